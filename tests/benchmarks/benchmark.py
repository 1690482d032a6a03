"""Measures Floret's speed and memory. Every figure is a ratio or a size from this one run on this machine."""

import argparse
import functools
import platform
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

from gpu import gpu
from harness import ROOT, Bench, bump, example, peak_bytes_of, rate_of, seconds_of, show, small_blocks, square
from parallel import ranks, threads
from peers import peers
from saving import saving
from series import series
from sizes import sizes


def meshing(bench: Bench) -> None:
    (seconds,) = bench.medians(lambda: seconds_of("check", bench.project(bump(578))))
    show("Checking and meshing a million cells", f"{seconds:.2f} s", "under 1 s")


def explicit(bench: Bench) -> None:
    block = square(707, 200)
    single, scalar = bench.medians(
        lambda: bench.run(block).rate,
        lambda: bench.run(square(707, 40), "--instructions", "scalar").rate,
    )
    show("Cell steps a second, 500,000 cells, one core", f"{single / 1e6:.1f} million")
    show("SIMD over scalar", f"{single / scalar:.2f}", "at least 4")
    small, large = bench.medians(lambda: bench.run(square(200, 1000)).rate, lambda: bench.run(square(2000, 100)).rate)
    show("Rate at 4 million cells over that at 40,000", f"{large / small:.2f}", "at least 0.7")
    show("Peak memory a cell, explicit", f"{bench.run(square(2000, 2)).peak_bytes / 4e6:.0f} bytes", "at most 400")


def limits(_: Bench) -> None:
    subprocess.run([ROOT / "build/tests/limits_benchmark"], check=True)


def general(bench: Bench) -> None:
    """Each case runs to the same time by default, by Runge-Kutta, and by that in scalar code."""
    blast = "time = 3e-4, iterations"
    cases = {
        "Round nozzle": example("round_nozzle").split("[[case.monitor]]")[0] + "[case.stop]\ntime = 4e-3\n",
        "Air and helium": example("helium_bubble").replace("time = 0.0007", "time = 4e-5"),
        "400 blocks of 16 x 16": small_blocks(20, 16, 10_000).replace("time = 1, iterations", blast),
        "One block of 320 x 320": square(320, 10_000).replace("time = 1, iterations", blast),
    }
    for name, text in cases.items():
        text = text.split("\n[[chart]]")[0].split("\n[view]")[0]
        two_stages = text + "\n[case.numerics]\nscheme = 'exp'\n"
        run = bench.run(text)
        default, vector, scalar = bench.medians(
            lambda: bench.run(text).seconds,
            lambda: bench.run(two_stages).seconds,
            lambda: bench.run(two_stages, "--instructions", "scalar").seconds,
        )
        rate = run.summary["cells"] * run.summary["iterations"] / default / 1e6
        show(f"{name}: million cell steps a second", f"{rate:.0f}")
        show(f"{name}: exp over the default", f"{vector / default:.2f}")
        show(f"{name}: scalar exp over the default", f"{scalar / default:.1f}")


def steady(bench: Bench) -> None:
    small, large, plain, marched = bench.medians(
        lambda: bench.run(bump(64)).processor_seconds,
        lambda: bench.run(bump(202)).processor_seconds,
        lambda: bench.run(bump(202, "preconditioner = 'ilu'")).processor_seconds,
        lambda: bench.run(bump(64, "scheme = 'exp'")).processor_seconds,
    )
    show("Bump to 8 orders: 122,412 cells over 12,288", f"{large / small:.1f}", "at most 20")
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


def recirculating(bench: Bench) -> None:
    def seconds_for(name: str, *changes: tuple[str, str]) -> Callable[[], float]:
        text = example(name)
        for old, new in changes:
            text = text.replace(old, new)
        return lambda: bench.run(text, "--case", "sst").processor_seconds

    kept = ('model = "sst"', 'model = "sst"\n[case.numerics]\nkeep_steady = true')
    jet, step, untested, coarse = bench.medians(
        seconds_for("jet"),
        seconds_for("backward_step"),
        seconds_for("backward_step", kept),
        seconds_for("backward_step", kept, ("[[grid]]", "[[grid]]\nrefinement = 0.5")),
    )
    show("Jet with SST", f"{jet:.1f} s")
    show("Backward step with SST", f"{step:.1f} s")
    show("The same over one with no test of stability", f"{step / untested:.2f}", "at most 1.25")
    show("Backward step: 4 times the cells", f"{untested / coarse:.1f}", "at most 5")
    (cylinder,) = bench.medians(lambda: bench.run(example("cylinder")).processor_seconds)
    show("Cylinder at Re 100, 18 periods", f"{cylinder:.1f} s")


def gases(bench: Bench) -> None:
    ideal = square(400, 300)
    real = ideal.replace('properties = "constant"', 'properties = "variable"')
    mixed = real.replace(
        "[case.initial]\n",
        'components = [{ name = "n2" }, { name = "o2" }, { name = "h2o" }, { name = "co2" }]\n'
        "[case.initial]\nfractions = { n2 = 0.76, o2 = 0.23, h2o = 0.01 }\n",
    ).replace("temperature = 300 }]", "temperature = 2000, fractions = { n2 = 0.7, o2 = 0.05, h2o = 0.1, co2 = 0.15 } }]")
    one, air, four = bench.medians(*(functools.partial(rate_of, bench, text) for text in (ideal, real, mixed)))
    show("A cell step: air with variable cp over one ideal gas", f"{one / air:.2f}")
    show("A cell step: four gases with variable cp over one ideal gas", f"{one / four:.2f}", "at most 3")


def immersed(bench: Bench) -> None:
    for size, steps in ((0.002, 400), (0.01, 2000)):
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


def outlines(bench: Bench) -> None:
    text = example("wing_and_flap").replace("box = [", "refinement = 1.6\nbox = [")
    project = bench.project(text + "[case.stop]\ntime = 1\niterations = 1\n")
    (seconds,) = bench.medians(lambda: seconds_of("check", project))
    cells = bench.run(project.read_text()).summary["cells"]
    show(f"Meshing and checking {cells:,} cells round a wing and its flap", f"{seconds:.2f} s", "under 1 s for 100,000")
    for name, stop in (("naca0012", "[case.numerics]\ncfl = 0.95\n[case.stop]\ntime = 1\niterations = 2000\n"), ("naca0012_turbulent", "")):
        text = example(name)
        case = text[text.index("[[case]]") :].split("[[chart]]")[0].split("\n[[case]]")[0] + "\n" + stop
        drawing = text[: text.index("[[grid]]")]
        blocked = text[: text.index("[[case]]")] + case
        fitted = f"{drawing}[[grid]]\nname = 'own'\nkind = 'outlines'\n" + re.sub(r"\ngrid = .*", "", case)
        expert, own = bench.medians(*(functools.partial(rate_of, bench, project) for project in (blocked, fitted)))
        step = "cell step" if stop else "Newton step on a cell"
        show(f"{name}: a {step}, from outlines over areas", f"{expert / own:.2f}", "at most 1.5")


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


def main() -> None:
    measures: tuple[Callable[[Bench], None], ...]
    measures = (peers, explicit, limits, general, steady, turbulent, gases, immersed, outlines, threads, ranks)
    measures += (recirculating, gpu, series, vibration, meshing, saving, sizes, results, window)
    parts = {part.__name__: part for part in measures}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="run this part alone; may be repeated")
    parser.add_argument("--repeats", type=int, default=3, help="each figure is the median of this many runs")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), arguments.repeats)
        model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
        print(f"{model[1] if model else platform.machine()}, {bench.run(square(8, 1)).summary['backend']}")
        for name in arguments.only or parts:
            parts[name](bench)


if __name__ == "__main__":
    main()
