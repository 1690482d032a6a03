"""A GPU beside all threads of the processor."""

import os
import re
import subprocess

from harness import PROGRAM, Bench, example, show, square


def stepping_rate(bench: Bench, text: str, steps: int, backend: str) -> float:
    """Cell steps in a second. The time of a short run is taken off, and with it that of the set-up."""
    threads = os.cpu_count() or 1
    short, long = (
        bench.run(re.sub(r"iterations = \d+", f"iterations = {count}", text), backend=backend, threads=threads)
        for count in (10, 10 + steps)
    )
    return float(long.summary["cells"] * steps / (long.seconds - short.seconds))


def gpu(bench: Bench) -> None:
    devices = subprocess.run([PROGRAM, "devices"], capture_output=True, text=True, check=True).stdout
    if "No GPU" in devices:
        print("No figures for a GPU: there is none.")
        return
    print(devices, end="")
    turbulent = 'physics = { properties = "constant", model = "sst" }\nnumerics.scheme = "exp"'
    bubble = example("helium_bubble").split("\n[view]")[0].replace("time = 0.0007", "time = 1\niterations = 1")
    cases = [(f"Blast, {side**2:,} cells", square(side, 1), steps) for side, steps in ((100, 4000), (316, 3000), (1000, 2000), (2000, 1000))]
    cases += [
        ("Blast with SST, 1,000,000 cells", square(1000, 1).replace('physics.properties = "constant"', turbulent), 300),
        ("Air and helium, three times as fine", bubble.replace("[[grid]]", "[[grid]]\nrefinement = 3"), 1000),
    ]
    for name, text, steps in cases:
        device, processor = bench.medians(
            lambda: stepping_rate(bench, text, steps, "cuda"), lambda: stepping_rate(bench, text, steps // 4, "cpu")
        )
        show(f"{name}: million cell steps a second", f"{device / 1e6:.0f}", f"{device / processor:.1f} times the processor")
    device, processor = bench.medians(
        lambda: bench.run(square(2000, 1), backend="cuda").seconds, lambda: bench.run(square(2000, 1)).seconds
    )
    show("Set-up of 4,000,000 cells", f"{device:.1f} s", f"{processor:.1f} s on the processor")
