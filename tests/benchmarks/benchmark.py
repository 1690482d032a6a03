"""Measures Floret's speed and memory. Every figure is a ratio or a size from this one run on this machine."""

import argparse
import functools
import json
import os
import platform
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build/bin/floret-cli"


def peak_bytes_of(*arguments: str | Path) -> int:
    """Calls floret-cli."""
    process = subprocess.Popen([PROGRAM, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"'floret-cli {arguments[0]}' failed with status {os.waitstatus_to_exitcode(status)}.")
    return 1024 * usage.ru_maxrss


def seconds_of(*arguments: str | Path) -> float:
    start = time.perf_counter()
    peak_bytes_of(*arguments)
    return time.perf_counter() - start


@dataclass
class Run:
    summary: dict[str, Any]
    peak_bytes: int
    folder: Path

    @property
    def rate(self) -> float:
        """Cell steps in a second, with the solver's set-up included."""
        return float(self.summary["cells"] * self.summary["iterations"] / self.summary["solver_seconds"])

    @property
    def processor_seconds(self) -> float:
        return float(self.summary["solver_cpu_seconds"])


@dataclass
class Bench:
    folder: Path
    repeats: int
    peer_script: Path

    def project(self, text: str) -> Path:
        path = self.folder / "case.floret"
        path.write_text(text)
        return path

    def run(self, text: str, *options: str, threads: int = 1) -> Run:
        out = self.folder / "result"
        project = self.project(text)
        peak = peak_bytes_of("run", project, "--out", out, "--overwrite", "--threads", str(threads), *options)
        return Run(json.loads((out / "summary.json").read_text()), peak, out)

    def medians(self, *measures: Callable[[], float]) -> list[float]:
        """Takes the measures in turns, so that a slow spell of the machine hits them alike."""
        rounds = [[measure() for measure in measures] for _ in range(self.repeats)]
        return [statistics.median(values) for values in zip(*rounds)]

    def peer(self, name: str, case: str, *options: str) -> dict[str, float]:
        folder = tempfile.mkdtemp(dir=self.folder)
        command = [sys.executable, str(self.peer_script), name, case, f"{folder}/peer", *options]
        output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
        return dict(json.loads(output.splitlines()[-1]))


def show(name: str, value: str, target: str = "") -> None:
    print(f"{name:58} {value:>12}  {target}", flush=True)


def example(name: str) -> str:
    return (ROOT / "resources/examples" / f"{name}.floret").read_text()


def square(side: int, steps: int) -> str:
    """One block with a blast in a stream."""
    return f"""
line = [{{ name = "rim", points = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]] }}]
area = [{{ name = "box", bottom = "rim:1-2", right = "rim:2-3", top = "rim:3-4", left = "rim:4-5" }}]
grid = [{{ name = "even", cell_size = {1 / side} }}]
[[case]]
name = "blast"
stop = {{ time = 1, iterations = {steps} }}
[case.initial]
pressure = 1e5
temperature = 300
velocity = [30, 10]
regions = [{{ circle = [0.5, 0.5, 0.2], pressure = 1e6, temperature = 300 }}]
"""


def bump(cells: int, numerics: str = "") -> str:
    text = example("bump").replace("cells = 64", f"cells = {cells}")
    return text.replace("[case.stop]", f"[case.numerics]\n{numerics}\n[case.stop]")


def rate_of(bench: Bench, text: str) -> float:
    return bench.run(text).rate


def meshing(bench: Bench) -> None:
    (seconds,) = bench.medians(lambda: seconds_of("check", bench.project(bump(578))))
    show("Checking and meshing a million cells", f"{seconds:.2f} s", "under 1 s")


def explicit(bench: Bench) -> None:
    block = square(707, 200)
    single, double, scalar = bench.medians(
        lambda: bench.run(block).rate,
        lambda: bench.run(block, threads=2).rate,
        lambda: bench.run(square(707, 40), "--instructions", "scalar").rate,
    )
    show("Cell steps a second, 500,000 cells, one core", f"{single / 1e6:.1f} million")
    show("SIMD over scalar", f"{single / scalar:.2f}", "at least 4")
    show("Two threads over one", f"{double / single:.2f}", "at least 1.7")
    small, large = bench.medians(lambda: bench.run(square(200, 1000)).rate, lambda: bench.run(square(2000, 100)).rate)
    show("Rate at 4 million cells over that at 40,000", f"{large / small:.2f}", "at least 0.7")
    show("Peak memory a cell, explicit", f"{bench.run(square(2000, 2)).peak_bytes / 4e6:.0f} bytes", "at most 400")


def steady(bench: Bench) -> None:
    small, large, plain, marched = bench.medians(
        lambda: bench.run(bump(64)).processor_seconds,
        lambda: bench.run(bump(202)).processor_seconds,
        lambda: bench.run(bump(202, "preconditioner = 'ilu'")).processor_seconds,
        lambda: bench.run(bump(64, "scheme = 'exp'")).processor_seconds,
    )
    show("Bump to 8 orders: 122,412 cells over 12,288", f"{large / small:.1f}", "at most 25")
    show("Plain ILU over multigrid, 122,412 cells", f"{plain / large:.1f}")
    show("Explicit over Newton-Krylov, 12,288 cells", f"{marched / small:.1f}")
    show("Peak memory a cell, Newton-Krylov", f"{bench.run(bump(202)).peak_bytes / 122412:.0f} bytes", "at most 3000")


def turbulent(bench: Bench) -> None:
    text = example("flat_plate")
    plate, inviscid = bench.medians(
        lambda: bench.run(text).processor_seconds, lambda: bench.run(bump(64)).processor_seconds
    )
    show(f"SA plate, 137 x 97 nodes ({plate:.2f} s), over the bump", f"{plate / inviscid:.1f}", "under 10")
    run = bench.run(text)
    show("Peak memory a cell, SA plate", f"{run.peak_bytes / run.summary['cells']:.0f} bytes", "at most 5000")


def gases(bench: Bench) -> None:
    ideal = square(400, 300)
    mixed = ideal.replace(
        "[case.initial]\n",
        'components = [{ name = "n2" }, { name = "o2" }, { name = "h2o" }, { name = "co2" }]\n'
        'physics.properties = "variable"\n'
        "[case.initial]\nfractions = { n2 = 0.76, o2 = 0.23, h2o = 0.01 }\n",
    ).replace("temperature = 300 }", "temperature = 2000, fractions = { n2 = 0.7, o2 = 0.05, h2o = 0.1, co2 = 0.15 } }")
    one, four = bench.medians(lambda: bench.run(ideal).rate, lambda: bench.run(mixed).rate)
    show("A cell step: four gases with variable cp over one ideal gas", f"{one / four:.2f}", "at most 3")


def immersed(bench: Bench) -> None:
    for size, steps in ((0.002, 100), (0.01, 2000)):
        text = example("ramp").replace("cell_size = 0.01", f"cell_size = {size}\nkind = 'KIND'")
        text += f"[case.stop]\ntime = 1\niterations = {steps}\n"
        fitted, cut = bench.medians(
            *(functools.partial(rate_of, bench, text.replace("KIND", kind)) for kind in ("fitted", "cartesian"))
        )
        show(f"Ramp, cells of {size} m: a Cartesian cell step over a fitted one", f"{fitted / cut:.2f}", "at most 1")
    deck = bench.folder / "deck.dat"
    large = "<data/MaxX=1800>\n<data/MaxY=600>\n<data/dx=8.3333e-5>\n<data/dy=8.3333e-5>\n"
    deck.write_text((ROOT / "resources/decks/burner.dat").read_text().replace("<data/MaxX", large + "<data/MaxX"))
    (seconds,) = bench.medians(lambda: seconds_of("import", deck, "-o", bench.project(""), "--overwrite"))
    show("Importing and meshing a deck of a million cells", f"{seconds:.2f} s", "under 3 s")


def vibration(bench: Bench) -> None:
    project = bench.project("")
    peak_bytes_of("cascade", "--fineness", "1.37", "--overwrite", "-o", project)
    start = time.perf_counter()
    run = bench.run(project.read_text(), threads=2)
    name = f"24 phase angles on {run.summary['cells']:,} cells, two threads"
    show(name, f"{time.perf_counter() - start:.0f} s", "under 60 s")
    show("Its peak memory", f"{run.peak_bytes / 1e6:.0f} MB", "under 1000 MB")


def results(bench: Bench) -> None:
    # Unlike a uniform stream, this flow gives each cell numbers of full length.
    folder = bench.run(bump(578).replace("residual = 1e-8", "iterations = 1")).folder
    table, picture = bench.medians(
        lambda: seconds_of("export", folder, "--cells", "-o", bench.folder / "cells.tsv"),
        lambda: seconds_of("plot", folder, "--field", "mach", "-o", bench.folder / "mach.png"),
    )
    megabytes = (bench.folder / "cells.tsv").stat().st_size / 1e6
    show(f"TSV export of a million cells, {megabytes:.0f} MB", f"{table:.2f} s", "under 3 s")
    show("PNG of a million cells, with isolines", f"{picture:.2f} s")
    blast = square(200, 10_000).replace("time = 1,", "time = 4e-4,")
    folder = bench.run(blast + "[case.output]\nframe_interval = 1e-5\n").folder
    for name, *command in (
        ("series.tsv", "export", "--cells"),
        ("series.pvd", "export", "--cells"),
        ("series.cgns", "export", "--cells"),
        ("series.png", "plot"),
        ("series.gif", "plot"),
    ):
        few, many = (
            peak_bytes_of(*command, folder, "-o", bench.folder / name, "--frames", span) for span in ("1,5", "1,40")
        )
        show(f"Peak memory, {name}: 40 frames over 5 ({few / 1e6:.0f} MB)", f"{many / few:.2f}", "about 1")


def window(_: Bench) -> None:
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1400x900x24"]
    subprocess.run([*screen, str(ROOT / "build/tests/window_benchmark")], check=True, stderr=subprocess.DEVNULL)


def mean_pressure(run: Run) -> float:
    table = run.folder / "cells.tsv"
    subprocess.run([PROGRAM, "export", run.folder, "--cells", "-o", table], check=True)
    header, *rows = (line.split("\t") for line in table.read_text().splitlines())
    return statistics.fmean(float(row[header.index("pressure [Pa]")]) for row in rows)


def peers(bench: Bench) -> None:
    if not bench.peer_script.exists():
        print(f"No comparison with OpenFOAM and SU2: {bench.peer_script} is absent.")
        return
    last: dict[str, float] = {}

    def peer_seconds(*arguments: str) -> float:
        last.update(bench.peer(*arguments))
        return last["cpu_seconds"]

    step = example("step").replace("cell_size = 0.00625", "cell_size = 0.0125").replace("time = 4", "time = 1")
    theirs, ours = bench.medians(
        lambda: peer_seconds("openfoam", "step", "--cell-size", "0.0125", "--time", "1"),
        lambda: bench.run(step).processor_seconds,
    )
    show(f"Step: rhoCentralFoam ({theirs:.1f} s) over Floret ({ours:.2f} s)", f"{theirs / ours:.1f}", "at least 20")
    difference = mean_pressure(bench.run(step)) / last["mean_pressure"] - 1
    show("Step: difference in mean pressure", f"{100 * difference:.2f} %", "within 1 %")
    theirs, ours = bench.medians(lambda: peer_seconds("su2", "bump"), lambda: bench.run(bump(64)).processor_seconds)
    show(f"Bump: SU2 ({theirs:.1f} s) over Floret ({ours:.2f} s)", f"{theirs / ours:.1f}", "at least 3")
    difference = bench.run(bump(64)).summary["links"]["in"]["mass_flow"] / last["mass_flow"] - 1
    show("Bump: difference in mass flow", f"{100 * difference:.2f} %", "within 0.5 %")


def main() -> None:
    measures = (meshing, explicit, steady, turbulent, gases, immersed, vibration, results, window, peers)
    parts = {part.__name__: part for part in measures}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="run this part alone; may be repeated")
    parser.add_argument("--repeats", type=int, default=3, help="each figure is the median of this many runs")
    parser.add_argument("--peer-script", type=Path, default=ROOT.parent / "shared/peers/peer.py")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.repeats, arguments.peer_script)
        model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        print(f"{model[1] if model else platform.machine()}, {bench.run(square(8, 1)).summary['backend']}")
        for name in arguments.only or parts:
            parts[name](bench)


if __name__ == "__main__":
    main()
