"""SU2 on the grids of the bump, the flat plate and the RAE 2822. SU2_CFD must be on the path."""

import csv
import math
import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from harness import Run, peak_bytes_of, peer_seconds_of

PROGRAM = "SU2_CFD"

# The gas and the openings of the flat_plate example. The numerics are the fastest of nine that were tried.
PLATE = """
SOLVER= RANS
KIND_TURB_MODEL= SA
SA_OPTIONS= WITHFT2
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

# Those of the bump example. The numerics are the fastest of about 33 that were tried.
BUMP = """
SOLVER= EULER
MACH_NUMBER= 0.6
FREESTREAM_PRESSURE= 79440
FREESTREAM_TEMPERATURE= 268.8
GAS_CONSTANT= 287.058
REF_DIMENSIONALIZATION= FREESTREAM_PRESS_EQ_ONE
MARKER_INLET= (in, 288.15, 101325, 1, 0, 0)
MARKER_OUTLET= (out, 74671.7)
MARKER_EULER= (floor, roof)
MARKER_ANALYZE= (in)
MARKER_PLOTTING= (floor)
NUM_METHOD_GRAD= GREEN_GAUSS
CONV_NUM_METHOD_FLOW= ROE
ENTROPY_FIX_COEFF= 0.05
MUSCL_FLOW= YES
SLOPE_LIMITER_FLOW= VENKATAKRISHNAN_WANG
VENKAT_LIMITER_COEFF= 0.2
TIME_DISCRE_FLOW= EULER_IMPLICIT
CFL_NUMBER= 2000
LINEAR_SOLVER= FGMRES
LINEAR_SOLVER_PREC= ILU
LINEAR_SOLVER_ERROR= 0.05
LINEAR_SOLVER_ITER= 40
ITER= 600
CONV_FIELD= REL_RMS_DENSITY
CONV_RESIDUAL_MINVAL= -8
HISTORY_OUTPUT= (ITER, RMS_RES, REL_RMS_RES, FLOW_COEFF)
OUTPUT_FILES= (SURFACE_CSV)
OUTPUT_WRT_FREQ= 100000
"""

# The rae2822 example, one degree steeper, started suddenly and followed for one chord in 100 steps. Five inner
# iterations settle the lift of a step to 0.01 %.
AIRFOIL_IN_TIME = """
SOLVER= RANS
KIND_TURB_MODEL= SA
MACH_NUMBER= 0.729
AOA= 3.31
FREESTREAM_TEMPERATURE= 255.5
REYNOLDS_NUMBER= 6.5e6
REYNOLDS_LENGTH= 1
REF_AREA= 1
MARKER_HEATFLUX= (foil, 0)
MARKER_FAR= (far)
MARKER_MONITORING= (foil)
MARKER_PLOTTING= (foil)
NUM_METHOD_GRAD= GREEN_GAUSS
CONV_NUM_METHOD_FLOW= ROE
MUSCL_FLOW= YES
SLOPE_LIMITER_FLOW= VAN_ALBADA_EDGE
TIME_DISCRE_FLOW= EULER_IMPLICIT
CONV_NUM_METHOD_TURB= SCALAR_UPWIND
MUSCL_TURB= NO
TIME_DISCRE_TURB= EULER_IMPLICIT
CFL_NUMBER= 1000
LINEAR_SOLVER= FGMRES
LINEAR_SOLVER_PREC= ILU
LINEAR_SOLVER_ERROR= 0.1
LINEAR_SOLVER_ITER= 10
TIME_DOMAIN= YES
TIME_MARCHING= DUAL_TIME_STEPPING-2ND_ORDER
TIME_STEP= 4.28e-5
TIME_ITER= 100
INNER_ITER= 5
CONV_RESIDUAL_MINVAL= -30
HISTORY_OUTPUT= (ITER, RMS_RES, AERO_COEFF)
OUTPUT_FILES= (SURFACE_CSV)
OUTPUT_WRT_FREQ= 100000
"""

Node = tuple[float, float]
Quad = tuple[int, int, int, int]


def mesh_text(nodes: list[list[Node]], roof: str, floors: dict[str, slice]) -> str:
    """One block, by its columns of nodes from the inlet to the exit. `floors` names stretches of its bottom."""
    height = len(nodes[0])
    columns = [[i * height + j for j in range(height)] for i in range(len(nodes))]
    quads = [(a, b, b + 1, a + 1) for left, right in zip(columns, columns[1:]) for a, b in zip(left[:-1], right)]
    markers = {"in": columns[0], "out": columns[-1], roof: [column[-1] for column in columns]}
    markers |= {name: [column[0] for column in columns[stretch]] for name, stretch in floors.items()}
    edges = {name: list(zip(numbers, numbers[1:])) for name, numbers in markers.items()}
    return file_text([node for column in nodes for node in column], quads, edges)


def file_text(nodes: list[Node], quads: list[Quad], markers: dict[str, list[tuple[int, int]]]) -> str:
    rows = ["NDIME= 2", f"NELEM= {len(quads)}", *(f"9 {a} {b} {c} {d}" for a, b, c, d in quads)]
    rows += [f"NPOIN= {len(nodes)}", *(f"{x!r} {y!r}" for x, y in nodes), f"NMARK= {len(markers)}"]
    for name, edges in markers.items():
        rows += [f"MARKER_TAG= {name}", f"MARKER_ELEMS= {len(edges)}", *(f"3 {a} {b}" for a, b in edges)]
    return "\n".join(rows) + "\n"


def airfoil_mesh(run: Run) -> str:
    """The run's grid, from its Tecplot export. Sides of only one cell are the foil or, far from it, the far field."""
    export = run.folder / "grid.dat"
    peak_bytes_of("export", run.folder, "--cells", "--quantities", "u", "-o", export)
    numbers: dict[Node, int] = {}
    quads: list[Quad] = []
    for width, height, values in re.findall(r"I=(\d+), J=(\d+).*?DOUBLE\)\n([^Z]*)", export.read_text(), re.DOTALL):
        width, count = int(width), int(width) * int(height)
        places = [round(float(value), 10) for value in values.split()[: 2 * count]]
        own = [numbers.setdefault(node, len(numbers)) for node in zip(places[:count], places[count:])]
        corners = [first for first in range(count - width) if (first + 1) % width]
        quads += [(own[first], own[first + 1], own[first + width + 1], own[first + width]) for first in corners]
    nodes = list(numbers)
    sides = Counter((min(a, b), max(a, b)) for quad in quads for a, b in zip(quad, quad[1:] + quad[:1]))
    markers: dict[str, list[tuple[int, int]]] = {"foil": [], "far": []}
    for side in (side for side, cells in sides.items() if cells == 1):
        markers["foil" if math.hypot(*nodes[side[0]]) < 2 else "far"].append(side)
    return file_text(nodes, quads, markers)


def plate_mesh(run: Run) -> str:
    """The run's grid. Its lines are straight, so they follow from the cells' centres."""
    cells = run.columns("--cells", "--quantities", "u")
    xs, ys = [-0.3333333], [0.0]
    for lines, centres in ((xs, cells["x"]), (ys, cells["y"])):
        for centre in sorted(centres):
            if centre > lines[-1]:
                lines.append(2 * centre - lines[-1])
    edge = min(range(len(xs)), key=lambda i: abs(xs[i]))
    floors = {"centre": slice(edge + 1), "plate": slice(edge, None)}
    return mesh_text([[(x, y) for y in ys] for x in xs], "far", floors)


def bump_mesh(cells: int) -> str:
    """Three areas of cells x cells. Straight lines join even steps along the floor to even steps along the roof."""
    height = 0.1
    radius = (0.25 + height**2) / (2 * height)
    shares = [index / cells for index in range(cells + 1)]
    angles = [(2 * share - 1) * math.asin(0.5 / radius) for share in shares[1:-1]]
    floor = [(share, 0.0) for share in shares]
    floor += [(1.5 + radius * math.sin(angle), height - radius * (1 - math.cos(angle))) for angle in angles]
    floor += [(2 + share, 0.0) for share in shares]
    nodes = [[(x + share * (i / cells - x), y + share * (1 - y)) for share in shares] for i, (x, y) in enumerate(floor)]
    return mesh_text(nodes, "roof", {"floor": slice(None)})


@dataclass
class Solution:
    processor_seconds: float
    # One value an iteration, by the names of SU2's history file.
    history: dict[str, list[float]]


def solve(folder: Path, mesh: str, settings: str) -> Solution:
    (folder / "grid.su2").write_text(mesh)
    (folder / "case.cfg").write_text(settings + "MESH_FILENAME= grid.su2\n")
    seconds = peer_seconds_of(folder, PROGRAM, "case.cfg")
    with open(folder / "history.csv") as file:
        header, *rows = csv.reader(file)
    return Solution(seconds, {name.strip(' "'): [float(row[at]) for row in rows] for at, name in enumerate(header)})
