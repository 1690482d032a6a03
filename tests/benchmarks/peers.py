"""Floret beside OpenFOAM and SU2, on one core. Without them, its own scalar code stands in as the baseline."""

import csv
import json
import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from harness import Bench, Run, bump, example, show

# The gas and the openings of the flat_plate example. The numerics are the fastest of nine that were tried.
SU2_PLATE = """
SOLVER= RANS
KIND_TURB_MODEL= SA
SA_OPTIONS= WITHFT2
MESH_FILENAME= plate.su2
MACH_NUMBER= 0.2
FREESTREAM_TEMPERATURE= 300
REYNOLDS_NUMBER= 5e6
REYNOLDS_LENGTH= 1
REF_AREA= 2
REF_DIMENSIONALIZATION= FREESTREAM_PRESS_EQ_ONE
MARKER_HEATFLUX= (plate, 0)
MARKER_INLET= (in, 302.4, 117691.5, 1, 0, 0)
MARKER_OUTLET= (out, 114454.6)
MARKER_FAR= (far)
MARKER_SYM= (centre)
MARKER_MONITORING= (plate)
MARKER_PLOTTING= (plate)
NUM_METHOD_GRAD= GREEN_GAUSS
CONV_NUM_METHOD_FLOW= ROE
MUSCL_FLOW= YES
SLOPE_LIMITER_FLOW= NONE
TIME_DISCRE_FLOW= EULER_IMPLICIT
CONV_NUM_METHOD_TURB= SCALAR_UPWIND
MUSCL_TURB= NO
TIME_DISCRE_TURB= EULER_IMPLICIT
CFL_NUMBER= 100
CFL_ADAPT= YES
CFL_ADAPT_PARAM= (0.1, 2, 100, 1e4)
LINEAR_SOLVER= FGMRES
LINEAR_SOLVER_PREC= ILU
LINEAR_SOLVER_ERROR= 0.1
LINEAR_SOLVER_ITER= 10
ITER= 200
CONV_RESIDUAL_MINVAL= -30
HISTORY_OUTPUT= (ITER, RMS_RES, AERO_COEFF)
OUTPUT_FILES= (SURFACE_CSV)
OUTPUT_WRT_FREQ= 100000
"""


def peer_figures(bench: Bench, *arguments: str) -> dict[str, float]:
    folder = tempfile.mkdtemp(dir=bench.folder)
    command = [sys.executable, str(bench.peer_script), *arguments[:2], folder, *arguments[2:]]
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return dict(json.loads(output.splitlines()[-1]))


def find_su2() -> str | None:
    """On the path, or where the peer script puts it."""
    cache = Path(os.environ.get("PEERS", Path.home() / ".cache/peers"))
    return shutil.which("SU2_CFD") or shutil.which("SU2_CFD", path=cache / "su2/bin")


def plate_mesh(run: Run) -> str:
    """The run's grid in SU2's format. Its lines are straight, so they follow from the cells' centres."""
    cells = run.columns("--cells", "--quantities", "u")
    xs, ys = [-0.3333333], [0.0]
    for lines, centres in ((xs, cells["x"]), (ys, cells["y"])):
        for centre in sorted(centres):
            if centre > lines[-1]:
                lines.append(2 * centre - lines[-1])
    edge = min(range(len(xs)), key=lambda i: abs(xs[i]))
    columns = [[i * len(ys) + j for j in range(len(ys))] for i in range(len(xs))]
    quads = [(a, b, b + 1, a + 1) for left, right in zip(columns, columns[1:]) for a, b in zip(left[:-1], right)]
    floor = [column[0] for column in columns]
    markers = {"in": columns[0], "out": columns[-1], "far": [column[-1] for column in columns]}
    markers |= {"centre": floor[: edge + 1], "plate": floor[edge:]}
    rows = ["NDIME= 2", f"NELEM= {len(quads)}", *(f"9 {a} {b} {c} {d}" for a, b, c, d in quads)]
    rows += [f"NPOIN= {len(xs) * len(ys)}", *(f"{x!r} {y!r}" for x in xs for y in ys), f"NMARK= {len(markers)}"]
    for name, nodes in markers.items():
        rows += [f"MARKER_TAG= {name}", f"MARKER_ELEMS= {len(nodes) - 1}"]
        rows += [f"3 {a} {b}" for a, b in zip(nodes, nodes[1:])]
    return "\n".join(rows) + "\n"


def settled_from(drags: list[float]) -> int:
    """The index from which a history stays within 0.1 % of its last value."""
    return 1 + max(index for index, drag in enumerate(drags) if abs(drag / drags[-1] - 1) > 1e-3)


def su2_plate(program: str, folder: Path, mesh: str, settings: str = SU2_PLATE) -> dict[str, float]:
    """Its time counts only up to the iteration from which its drag has settled."""
    (folder / "plate.su2").write_text(mesh)
    (folder / "plate.cfg").write_text(settings)
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    one_thread = os.environ | {"OMP_NUM_THREADS": "1"}
    subprocess.run([program, "plate.cfg"], cwd=folder, env=one_thread, check=True, capture_output=True)
    seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
    with open(folder / "history.csv") as file:
        drags = [float(value) for row in csv.DictReader(file) for key, value in row.items() if key.strip(' "') == "CD"]
    needed = 1 + settled_from(drags)
    return {"cpu_seconds": seconds * needed / len(drags), "iterations": needed, "drag": drags[-1]}


def plate(bench: Bench) -> None:
    program = find_su2()
    if program is None:
        print("No comparison on the turbulent plate: SU2 is absent.")
        return
    text = example("flat_plate")
    run = bench.run(text)
    mesh = plate_mesh(run)
    last: dict[str, float] = {}

    def peer_seconds() -> float:
        last.update(su2_plate(program, bench.folder, mesh))
        return last["cpu_seconds"]

    steps = settled_from(run.columns("--history", "residuals")["wall_force_x"])
    settling = text.replace('model = "sa"', f'model = "sa"\n[case.stop]\niterations = {steps}')
    theirs, ours, whole = bench.medians(
        peer_seconds, lambda: bench.run(settling).processor_seconds, lambda: bench.run(text).processor_seconds
    )
    name = f"SA plate, friction to 0.1 %: SU2 ({theirs:.1f} s) over Floret ({ours:.2f} s)"
    show(name, f"{theirs / ours:.1f}", "at least 5")
    show(f"The same over Floret's whole run to 8 orders ({whole:.2f} s)", f"{theirs / whole:.1f}")
    drag = run.summary["links"]["plate"]["force"][0] / (0.7 * 114454.6 * 0.2**2 * 2)
    show("SA plate: difference in friction drag", f"{100 * (drag / last['drag'] - 1):.2f} %", "within 1 %")


def peers(bench: Bench) -> None:
    step = example("step").replace("cell_size = 0.00625", "cell_size = 0.0125").replace("time = 4", "time = 1")
    if not bench.peer_script.exists():
        print(f"OpenFOAM and SU2 need {bench.peer_script}, which is absent. The baseline is Floret's scalar code.")
        for name, text in (("Step", step), ("Bump", bump(64))):
            scalar, ours = bench.medians(
                lambda: bench.run(text, "--instructions", "scalar").processor_seconds,
                lambda: bench.run(text).processor_seconds,
            )
            show(f"{name}: scalar ({scalar:.1f} s) over default ({ours:.2f} s)", f"{scalar / ours:.1f}")
        plate(bench)
        return
    last: dict[str, float] = {}

    def peer_seconds(*arguments: str) -> float:
        last.update(peer_figures(bench, *arguments))
        return last["cpu_seconds"]

    theirs, ours = bench.medians(
        lambda: peer_seconds("openfoam", "step", "--cell-size", "0.0125", "--time", "1"),
        lambda: bench.run(step).processor_seconds,
    )
    show(f"Step: rhoCentralFoam ({theirs:.1f} s) over Floret ({ours:.2f} s)", f"{theirs / ours:.1f}", "at least 50")
    pressures = bench.run(step).columns("--cells", "--quantities", "pressure")["pressure"]
    difference = statistics.fmean(pressures) / last["mean_pressure"] - 1
    show("Step: difference in mean pressure", f"{100 * difference:.2f} %", "within 1 %")
    show("Step: peak pressure, theirs; ours", f"{last['peak_pressure']:.1f}; {max(pressures):.1f}", "pitot: 12.06")
    theirs, ours = bench.medians(lambda: peer_seconds("su2", "bump"), lambda: bench.run(bump(64)).processor_seconds)
    show(f"Bump: SU2 ({theirs:.1f} s) over Floret ({ours:.2f} s)", f"{theirs / ours:.1f}", "at least 10")
    difference = bench.run(bump(64)).summary["links"]["in"]["mass_flow"] / last["mass_flow"] - 1
    show("Bump: difference in mass flow", f"{100 * difference:.2f} %", "within 0.5 %")
    plate(bench)
