"""Floret beside OpenFOAM and SU2, on one core. A peer that is not installed is left out."""

import math
import shutil
import statistics

import openfoam
import su2
from harness import Bench, bump, example, show


def step(bench: Bench) -> None:
    text = example("step").replace("cell_size = 0.00625", "cell_size = 0.0125").replace("time = 4", "time = 1")
    solutions: list[openfoam.Solution] = []

    def peer_seconds() -> float:
        solutions.append(openfoam.solve_step(bench.folder / f"step-{len(solutions)}"))
        return solutions[-1].processor_seconds

    theirs, ours = bench.medians(peer_seconds, lambda: bench.run(text).processor_seconds)
    show(f"Step: rhoCentralFoam ({theirs:.1f} s) over Floret ({ours:.2f} s)", f"{theirs / ours:.1f}", "at least 50")
    own, other = bench.run(text).columns("--cells", "--quantities", "pressure")["pressure"], solutions[-1].pressures
    difference = statistics.fmean(own) / statistics.fmean(other) - 1
    show("Step: difference in mean pressure", f"{100 * difference:.2f} %", "within 1 %")
    show("Step: peak pressure of rhoCentralFoam", f"{max(other):.1f}", "pitot: 12.06")
    show("Step: peak pressure of Floret", f"{max(own):.1f}", "pitot: 12.06")


def transonic_bump(bench: Bench) -> None:
    mesh = su2.bump_mesh(64)
    solutions: list[su2.Solution] = []

    def peer_seconds() -> float:
        solutions.append(su2.solve(bench.folder, mesh, su2.BUMP))
        return solutions[-1].processor_seconds

    theirs, ours = bench.medians(peer_seconds, lambda: bench.run(bump(64)).processor_seconds)
    show(f"Bump: SU2 ({theirs:.1f} s) over Floret ({ours:.2f} s)", f"{theirs / ours:.1f}", "at least 20")
    difference = bench.run(bump(64)).summary["links"]["in"]["mass_flow"] / abs(solutions[-1].history["Avg_Massflow"][-1]) - 1
    show("Bump: difference in mass flow", f"{100 * difference:.2f} %", "within 0.5 %")


def settled_from(drags: list[float]) -> int:
    """The index from which a history stays within 0.1 % of its last value."""
    return 1 + max(index for index, drag in enumerate(drags) if abs(drag / drags[-1] - 1) > 1e-3)


def plate(bench: Bench) -> None:
    """Each program's time counts only up to the iteration from which its drag has settled."""
    text = example("flat_plate")
    run = bench.run(text)
    mesh = su2.plate_mesh(run)
    drags: list[float] = []

    def peer_seconds() -> float:
        solution = su2.solve(bench.folder, mesh, su2.PLATE)
        drags[:] = solution.history["CD"]
        return solution.processor_seconds * (1 + settled_from(drags)) / len(drags)

    steps = settled_from(run.columns("--history", "residuals")["wall_force_x"])
    settling = text.replace('model = "sa"', f'model = "sa"\n[case.stop]\niterations = {steps}')
    theirs, ours, whole = bench.medians(
        peer_seconds, lambda: bench.run(settling).processor_seconds, lambda: bench.run(text).processor_seconds
    )
    name = f"SA plate, friction to 0.1 %: SU2 ({theirs:.1f} s) over Floret ({ours:.2f} s)"
    show(name, f"{theirs / ours:.1f}", "at least 5")
    show(f"The same over Floret's whole run ({whole:.2f} s)", f"{theirs / whole:.1f}", "at least 10")
    drag = run.summary["links"]["plate"]["force"][0] / (0.7 * 114454.6 * 0.2**2 * 2)
    show("SA plate: difference in friction drag", f"{100 * (drag / drags[-1] - 1):.2f} %", "within 1 %")


def airfoil_in_time(bench: Bench) -> None:
    """Each program runs once, as SU2 takes minutes."""
    text = example("rae2822").split("[case.reference]")[0].replace("angle = 2.31", "angle = 3.31")
    text += "[case.stop]\ntime = 0.00428\n"
    chosen = bench.run(text).processor_seconds
    run = bench.run(text + "[case.numerics]\nstep = 4.28e-5\n")
    solution = su2.solve(bench.folder, su2.airfoil_mesh(run), su2.AIRFOIL_IN_TIME)
    theirs, ours = solution.processor_seconds, run.processor_seconds
    show(f"RAE 2822, one chord from a sudden start: SU2 ({theirs:.0f} s) over Floret ({ours:.0f} s)", f"{theirs / ours:.1f}", "at least 5")
    show(f"The same with the steps that Floret chooses ({chosen:.0f} s)", f"{theirs / chosen:.1f}")
    along, up = run.summary["links"]["foil"]["force"]
    lift = (up * math.cos(math.radians(3.31)) - along * math.sin(math.radians(3.31))) / (0.7 * 33210 * 0.729**2)
    show("RAE 2822: difference in the last lift", f"{100 * (lift / solution.history['CL'][-1] - 1):.1f} %", "within 2 %")


def peers(bench: Bench) -> None:
    with_su2 = [(su2.PROGRAM, compare) for compare in (transonic_bump, plate, airfoil_in_time)]
    for program, compare in ((openfoam.PROGRAM, step), *with_su2):
        if shutil.which(program):
            compare(bench)
        else:
            print(f"No comparison for {compare.__name__}: {program} is not on the path.")
