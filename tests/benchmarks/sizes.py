"""How the time and the memory of `check` grow with a project, and how soon one past a limit is refused."""

import math
import resource
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

from harness import PROGRAM, Bench, peak_bytes_of, seconds_of, show, small_blocks, square


def long_line(points: int, shape: str) -> str:
    """A box whose top is a wave."""
    wave = [[index / (points - 1), 1 + 0.05 * math.sin(4 * math.pi * index / (points - 1))] for index in range(points)]
    wave[-1] = [1, 1]
    text = square(40, 1).replace("line = [", f'line = [{{ name = "wave", shape = "{shape}", points = {wave} }}, ')
    return text.replace('"rim:3-4"', '"wave"')


def refusal_seconds(bench: Bench, text: str, size: int = 0) -> float:
    project = bench.project(text)
    with project.open("a") as file:
        file.truncate(max(size, len(text)))
    return seconds_to_refuse("check", project)


def import_refusal_seconds(bench: Bench, name: str, text: str, size: int = 0) -> float:
    source = bench.folder / name
    with source.open("w") as file:
        file.write(text)
        file.truncate(max(size, len(text)))
    return seconds_to_refuse("import", source, "--output", bench.folder / "refused.floret")


def seconds_to_refuse(*arguments: str | Path) -> float:
    start = time.perf_counter()
    done = subprocess.run(
        [PROGRAM, *arguments],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30)),
        capture_output=True,
        check=False,
    )
    assert done.returncode == 2, done
    return time.perf_counter() - start


def sizes(bench: Bench) -> None:
    cases: dict[str, tuple[Callable[[int], str], int, int]] = {
        "1,024 areas over 100": (lambda count: small_blocks(count, 8, 1), 10, 32),
        "4,900 areas over 484": (lambda count: small_blocks(count, 8, 1), 22, 70),
        "A polyline of 100,000 points over 10,000": (lambda count: long_line(count, "polyline"), 10_000, 100_000),
        "A spline of 100,000 points over 10,000": (lambda count: long_line(count, "spline"), 10_000, 100_000),
    }
    for name, (text_of, few, many) in cases.items():
        small, large = text_of(few), text_of(many)
        short, long = bench.medians(
            lambda: seconds_of("check", bench.project(small)), lambda: seconds_of("check", bench.project(large))
        )
        little, much = (peak_bytes_of("check", bench.project(text)) for text in (small, large))
        show(f"{name} ({long:.2f} s, {much / 1e6:.0f} MB): time; memory", f"{long / short:.1f}; {much / little:.1f}", "about 10")
    components = "".join(f"[[case.components]]\nname = 'c{index}'\n" for index in range(201))
    slowest = max(
        refusal_seconds(bench, "format = 1\n", 3 << 30),
        refusal_seconds(bench, "a." * 200_000 + "a = 1"),
        refusal_seconds(bench, long_line(700_000, "polyline")),
        refusal_seconds(bench, small_blocks(71, 8, 1)),
        refusal_seconds(bench, square(8, 1) + components),
        refusal_seconds(bench, square(100_000, 1)),
        import_refusal_seconds(bench, "huge.txt", "0 0\n1 1\n", 3 << 30),
        import_refusal_seconds(bench, "long.txt", "0.5 0.25\n" * 200_001),
        import_refusal_seconds(bench, "vast.xyz", "1\n30000 30000\n900000000*0 900000000*1\n"),
    )
    show("The slowest refusal past a limit, in 1 GB of memory", f"{slowest:.2f} s", "under 1 s")
