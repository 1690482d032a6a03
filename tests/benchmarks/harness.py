"""What the parts of the benchmark share: calling floret-cli, taking medians, and some cases."""

import json
import os
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build/bin/floret-cli"


def launcher(ranks: int) -> list[str]:
    return ["mpirun", "-q", "--allow-run-as-root", "-n", str(ranks)] if ranks > 1 else []


def peak_bytes_of(*arguments: str | Path, ranks: int = 1) -> int:
    """Calls floret-cli. Of several ranks, it gives the largest."""
    command: list[str | Path] = [*launcher(ranks), PROGRAM, *arguments]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"'floret-cli {arguments[0]}' failed with status {os.waitstatus_to_exitcode(status)}.")
    return 1024 * usage.ru_maxrss


def seconds_of(*arguments: str | Path) -> float:
    start = time.perf_counter()
    peak_bytes_of(*arguments)
    return time.perf_counter() - start


def peer_seconds_of(folder: Path, *command: str) -> float:
    """The processor time of another program, on one thread."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    done = subprocess.run(command, cwd=folder, env=os.environ | {"OMP_NUM_THREADS": "1"}, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{(done.stdout + done.stderr)[-2000:]}")
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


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
    def seconds(self) -> float:
        return float(self.summary["solver_seconds"])

    @property
    def processor_seconds(self) -> float:
        return float(self.summary["solver_cpu_seconds"])

    def columns(self, *choice: str) -> dict[str, list[float]]:
        """Of an exported table, by their names without the units."""
        table = self.folder / "table.tsv"
        peak_bytes_of("export", self.folder, *choice, "-o", table)
        header, *rows = (line.split("\t") for line in table.read_text().splitlines())
        return {name.split(" [")[0]: [float(row[index]) for row in rows] for index, name in enumerate(header)}


@dataclass
class Bench:
    folder: Path
    repeats: int

    def project(self, text: str) -> Path:
        path = self.folder / "case.floret"
        path.write_text(text)
        return path

    def run(self, text: str, *options: str, threads: int = 1, ranks: int = 1, backend: str = "cpu") -> Run:
        out = self.folder / "result"
        project = self.project(text)
        options = ("--overwrite", "--backend", backend, "--threads", str(threads), *options)
        peak = peak_bytes_of("run", project, "--out", out, *options, ranks=ranks)
        return Run(json.loads((out / "summary.json").read_text()), peak, out)

    def medians(self, *measures: Callable[[], float]) -> list[float]:
        """Takes the measures in turns, so that a slow spell of the machine hits them alike."""
        rounds = [[measure() for measure in measures] for _ in range(self.repeats)]
        return [statistics.median(values) for values in zip(*rounds)]


def show(name: str, value: str, target: str = "") -> None:
    print(f"{name:68} {value:>12}  {target}", flush=True)


def example(name: str) -> str:
    return (ROOT / "resources/examples" / f"{name}.floret").read_text()


def square(side: int, steps: int) -> str:
    """A blast of ideal gas in a stream. Stripes stir all of it within a few steps, as level gas would be skipped."""
    stripes = [f"{{ box = [0, {row / 32}, 1, {(row + 0.5) / 32}], pressure = 1.1e5, temperature = 300 }}" for row in range(32)]
    return f"""
line = [{{ name = "rim", points = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]] }}]
area = [{{ name = "box", bottom = "rim:1-2", right = "rim:2-3", top = "rim:3-4", left = "rim:4-5" }}]
grid = [{{ name = "even", cell_size = {1 / side} }}]
[[case]]
name = "blast"
physics.properties = "constant"
stop = {{ time = 1, iterations = {steps} }}
[case.initial]
pressure = 1e5
temperature = 300
velocity = [30, 10]
regions = [{", ".join(stripes)}, {{ circle = [0.5, 0.5, 0.2], pressure = 1e6, temperature = 300 }}]
"""


def small_blocks(count: int, side: int, steps: int) -> str:
    """The blast of `square`, in count x count areas."""
    ticks = [tick / count for tick in range(count + 1)]
    lines = [f'{{ name = "h{index}", points = {[[x, y] for x in ticks]} }}' for index, y in enumerate(ticks)]
    lines += [f'{{ name = "v{index}", points = {[[x, y] for y in ticks]} }}' for index, x in enumerate(ticks)]
    areas = [
        f'{{ name = "a{i}_{j}", bottom = "h{j}:{i + 1}-{i + 2}", top = "h{j + 1}:{i + 1}-{i + 2}", '
        f'left = "v{i}:{j + 1}-{j + 2}", right = "v{i + 1}:{j + 1}-{j + 2}" }}'
        for j in range(count)
        for i in range(count)
    ]
    whole = square(count * side, steps)
    return f"line = [{', '.join(lines)}]\narea = [{', '.join(areas)}]\n{whole[whole.index('grid = '):]}"


def bump(cells: int, numerics: str = "") -> str:
    text = example("bump").replace("cells = 64", f"cells = {cells}")
    return text.replace("[case.stop]", f"[case.numerics]\n{numerics}\n[case.stop]")


def rate_of(bench: Bench, text: str) -> float:
    return bench.run(text).rate
