"""Threads and MPI ranks."""

import os
import shutil
import subprocess
import sys

from harness import PROGRAM, ROOT, Bench, bump, launcher, show, square


def threads(bench: Bench) -> None:
    for name, text in (("explicit, 500,000 cells", square(707, 200)), ("Newton-Krylov, 122,412 cells", bump(202))):
        one, two = bench.medians(lambda: bench.run(text).seconds, lambda: bench.run(text, threads=2).seconds)
        show(f"Two threads over one: {name}", f"{one / two:.2f}", "at least 1.7")
    text = square(400, 400)
    cores = os.cpu_count() or 1
    one, many = bench.medians(lambda: bench.run(text).seconds, lambda: bench.run(text, threads=4 * cores).seconds)
    show("Four threads a core over one thread", f"{one / many:.2f}", "no collapse")
    others = [subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(cores)]
    try:
        one, two = bench.medians(lambda: bench.run(text).seconds, lambda: bench.run(text, threads=2).seconds)
    finally:
        for other in others:
            other.kill()
            other.wait()
    show("Two threads over one, with every core busy", f"{one / two:.2f}", "no collapse")


def ranks(bench: Bench) -> None:
    if shutil.which("mpirun") is None or not (PROGRAM.parent / "libfloret_mpi.so").exists():
        print("No figures for ranks: MPI is absent.")
        return
    for name, text in (("explicit, a million cells", square(1000, 200)), ("Newton-Krylov, 122,412 cells", bump(202))):
        one, two = bench.medians(lambda: bench.run(text).seconds, lambda: bench.run(text, ranks=2).seconds)
        show(f"Two ranks over one: {name}", f"{one / two:.2f}", "at least 1.7")
    subprocess.run([*launcher(2), ROOT / "build/tests/ranks_benchmark"], check=True)
