"""Checks the manual's links, project files and commands. FLORET_CLI names the program."""

import json
import math
import os
import re
import shlex
import shutil
import subprocess
import tempfile
import tomllib
import unittest
from functools import cache
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "resources/examples"
SAMPLES = ROOT / "tests/samples"
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]
REFINEMENT = 0.35
SOLVING_COMMANDS = {"run", "study", "sweep", "seek"}

# Only the options of these are checked.
NOT_RUN = {
    "mpirun -n 8 floret-cli run wing.floret": "It needs mpirun.",
    'srun --mpi=pmix --cpus-per-task="$SLURM_CPUS_PER_TASK" floret-cli run wing.floret --resume '
    '--threads "$SLURM_CPUS_PER_TASK"': "It needs Slurm.",
    "floret-cli run blast.floret --backend cuda [--device 1]": "It needs a GPU.",
}

COMMAND = re.compile(r"(?:(?:mpirun|srun) .*)?(?:\S*/)?floret-cli (.*)")
PLACEHOLDER = re.compile(r"(?<![\w°])[A-Z][A-Z\d_]*(?!\w)|\.\.\.")
OPTIONAL = re.compile(r"\[([^][]*)\]")


def cli(arguments, folder=None):
    if arguments[0] in SOLVING_COMMANDS and "--threads" not in arguments:
        arguments = [*arguments, "--threads", "1"]
    program = Path(shutil.which(os.environ["FLORET_CLI"]) or os.environ["FLORET_CLI"]).resolve()
    return subprocess.run([program, *arguments], cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          encoding="utf-8", errors="replace", timeout=100, check=False)


def succeed(arguments, folder=None):
    done = cli(arguments, folder)
    if done.returncode != 0:
        raise AssertionError(f"floret-cli {shlex.join(arguments)} ended with {done.returncode}:\n{done.stdout}")
    return done.stdout


# Pages


FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


def prose_of(page):
    return re.sub(r"^ {4}.*$", "", FENCE.sub("", text_of(page)), flags=re.MULTILINE)


def anchors_of(page):
    """As GitHub makes them from headings."""
    anchors = set()
    for heading in re.findall(r"^#+ (.*)$", prose_of(page), re.MULTILINE):
        stem = anchor = re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
        repeats = 0
        while anchor in anchors:
            repeats += 1
            anchor = f"{stem}-{repeats}"
        anchors.add(anchor)
    return anchors


def commands_in(text):
    text = FENCE.sub(lambda fence: re.sub(r"^", "    ", fence[2], flags=re.MULTILINE), text).replace("\\\n", " ")
    lines = (" ".join(line.split(" # ")[0].split()) for line in text.splitlines() if line.startswith("    "))
    return [line for line in lines if COMMAND.fullmatch(line)]


def sessions_of(page):
    """The lists of commands that a reader gives in one folder: a whole tutorial, or else a section."""
    text = text_of(page)
    parts = [text] if page.name.startswith("tutorial") else text.split("\n## ")
    return [commands for commands in map(commands_in, parts) if commands]


# Projects


def toml_of(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f"{json.dumps(key)} = {toml_of(part)}" for key, part in value.items()) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml_of, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_project(path, project):
    path.write_text("".join(f"{key} = {toml_of(value)}\n" for key, value in project.items()), encoding="utf-8")


def coarsen(path):
    project = tomllib.loads(text_of(path))
    for grid in project.get("grid", []):
        grid.setdefault("refinement", REFINEMENT)
    write_project(path, project)


def merged(base, fragment):
    """Tables are joined, and so are lists of named items. Any other value of the fragment replaces the base's."""
    if isinstance(base, dict) and isinstance(fragment, dict):
        return base | {key: merged(base.get(key), value) for key, value in fragment.items()}
    if isinstance(base, list) and isinstance(fragment, list) and all(
            isinstance(item, dict) and "name" in item for item in base + fragment):
        return list({item["name"]: item for item in base + fragment}.values())
    return fragment


def completed(base, fragment):
    """The base's first case takes the fragment's. A boundary that says what gas enters replaces the base's."""
    case = fragment.get("case", {})
    case = case[0] if isinstance(case, list) else case
    whole_case = merged(base["case"][0], case)
    for link, values in case.get("boundary", {}).items():
        if values.keys() & {"total_pressure", "pressure", "density"}:
            whole_case["boundary"][link] = values
    return merged(base, fragment) | {"case": [whole_case]}


@cache
def bases():
    """A fragment has to suit one of these."""
    stream = {"pressure": 1e5, "temperature": 300, "mach": 0.3}
    found = {"open air": {"format": 1, "case": [{"name": "air", "boundary": {"far": stream}}]}}
    for name in ("nozzle", "flat_plate", "backward_step", "hydrogen_flame", "plate_cascade"):
        found[name] = tomllib.loads(text_of(EXAMPLES / f"{name}.floret"))
        found[name].pop("chart", None)
    found["stream in a duct"] = completed(found["nozzle"], {"case": {"boundary": {"in": stream}}})
    return found


def complaints_about(fragment, folder):
    """Nothing if a base accepts the fragment, or else what each of them says."""
    complaints = []
    for name, base in bases().items():
        write_project(folder / "fragment.floret", completed(base, fragment))
        done = cli(["check", "fragment.floret"], folder)
        if done.returncode == 0:
            return ""
        complaints += [f"In {name}: {line}" for line in done.stdout.splitlines() if "error" in line] or [done.stdout]
    return "\n".join(complaints)


# The files that commands name


def plot3d_grid():
    columns, rows = 41, 9
    nodes = [(column / 40, row / 32) for row in range(rows) for column in range(columns)]
    return f"1\n{columns} {rows}\n" + "".join(f"{node[axis]}\n" for axis in (0, 1) for node in nodes)


def airfoil():
    angles = [2 * math.pi * step / 60 for step in range(61)]
    points = [((1 + math.cos(angle)) / 2, 0.05 * math.sin(angle) * (1 - math.cos(angle))) for angle in angles]
    return "A teardrop\n" + "".join(f"{x:.6f} {y:.6f}\n" for x, y in points)


def short_deck():
    return re.sub(r"ExitMonitorValue=[^>]*", "ExitMonitorValue=2e-6", text_of(ROOT / "resources/decks/burner.dat"))


WRITTEN_INPUTS = {
    "Wedge.dat": short_deck,
    "burner.dat": short_deck,
    "clarky.dat": airfoil,
    "duct.xyz": plot3d_grid,
    "flatplate.p2dfmt": plot3d_grid,
    "pulse.csv": lambda: "t [ms],p [bar]\n0,10\n1,11\n2,10\n",
    "traverse.csv": lambda: "y [mm],p0 [bar]\n0,10\n50,9.8\n",
    "taps.csv": lambda: "x,p\n0.2,9.1\n0.6,2.4\n0.9,6.9\n",
}
COPIED_INPUTS = {
    "channel.msh": SAMPLES / "imports/duct-4.msh",
    "deck_0000.rad": SAMPLES / "inlet.rad",
    "duct.floret": EXAMPLES / "nozzle.floret",
    "kryza": SAMPLES / "flower",
    "measured.dat": SAMPLES / "aeroel-all.dat",
}


def provide(name, folder):
    """Makes the file or the result of that name, if it is missing and there is a way to."""
    path = folder / name
    if path.exists():
        return
    source = COPIED_INPUTS.get(name, EXAMPLES / path.name)
    if name in WRITTEN_INPUTS:
        path.write_text(WRITTEN_INPUTS[name](), encoding="utf-8")
    elif name in COPIED_INPUTS and source.is_dir():
        shutil.copytree(source, path)
    elif source.is_file():
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, path)
        if path.suffix == ".floret":
            coarsen(path)
    elif name == "row.results":
        run_command(["cascade", "-o", "row.floret"], folder)
        run_command(["run", "row.floret", "--out", name], folder)
    elif result := re.fullmatch(r"(\w+)\.(\w+)\.results", name):
        run_command(["run", f"{result[1]}.floret", "--case", result[2]], folder)


def run_command(arguments, folder):
    for before, argument in zip(arguments, arguments[1:]):
        if before in ("--compare", "--cases"):
            for case in argument.split(","):
                provide(f"{arguments[1].split('.')[0]}.{case}.results", folder)
        if before not in ("-o", "--out"):
            provide(argument, folder)
    succeed(arguments, folder)
    if arguments[0] == "cascade":
        coarsen(folder / arguments[arguments.index("-o") + 1])


@cache
def help_of(subcommand):
    return succeed([subcommand, "--help"] if subcommand else ["--help"])


def unknown_words_in(command):
    arguments = COMMAND.fullmatch(command)[1]
    subcommand = re.match(r"[a-z]*", arguments)[0]
    if subcommand and not re.search(rf"^  {subcommand} ", help_of(""), re.MULTILINE):
        return [subcommand]
    option = re.compile(r"(?<![\w-])--?[a-z][\w-]*")
    return sorted(set(option.findall(arguments)) - set(option.findall(help_of(subcommand))))


class ManualTest(unittest.TestCase):
    def new_folder(self):
        return Path(self.enterContext(tempfile.TemporaryDirectory(prefix="floret-manual-")))

    def test_links_and_pictures_resolve(self):
        for page in PAGES:
            for target in re.findall(r"\]\(([^)\s]+)\)", re.sub(r"`[^`\n]*`", "", prose_of(page))):
                if re.match(r"[a-z]+:", target):
                    continue
                with self.subTest(page=page.name, target=target):
                    name, _, anchor = unquote(target).partition("#")
                    path = page.parent / name if name else page
                    self.assertTrue(path.exists(), "There is no such file.")
                    if anchor:
                        self.assertIn(anchor, anchors_of(path))

    def test_projects_and_fragments_are_accepted(self):
        blocks = [(page, text) for page in PAGES for kind, text in FENCE.findall(text_of(page)) if kind == "toml"]
        self.assertTrue(blocks)
        for page, text in blocks:
            with self.subTest(page=page.name, block=text[:60]):
                folder, project = self.new_folder(), tomllib.loads(text)
                if "format" in project:
                    (folder / "whole.floret").write_text(text, encoding="utf-8")
                    succeed(["check", "whole.floret"], folder)
                    write_project(folder / "whole.floret", completed(project, {"case": {"stop": {"iterations": 3}}}))
                    succeed(["run", "whole.floret"], folder)
                elif complaints := complaints_about(project, folder):
                    self.fail(complaints)

    def test_commands_have_known_options(self):
        for page in PAGES:
            for command in commands_in(text_of(page)) + re.findall(r"`(floret-cli [^`\n]+)`", prose_of(page)):
                with self.subTest(page=page.name, command=command):
                    self.assertEqual(unknown_words_in(command), [])

    def test_commands_run(self):
        for page in PAGES:
            for commands in sessions_of(page):
                folder = self.new_folder()
                for command in commands:
                    arguments = COMMAND.fullmatch(command)[1]
                    if command in NOT_RUN or PLACEHOLDER.search(arguments):
                        continue
                    with self.subTest(page=page.name, command=command):
                        if OPTIONAL.search(arguments):
                            copy = shutil.copytree(folder, self.new_folder() / "copy")
                            run_command(shlex.split(OPTIONAL.sub(r"\1", arguments)), copy)
                        run_command(shlex.split(OPTIONAL.sub("", arguments)), folder)

    def test_commands_that_are_not_run_are_in_the_manual(self):
        self.assertEqual(NOT_RUN.keys() - {command for page in PAGES for command in commands_in(text_of(page))}, set())

    def test_mistakes_would_be_noticed(self):
        self.assertIn("modle", complaints_about({"case": {"physics": {"modle": "sa"}}}, self.new_folder()))
        self.assertEqual(unknown_words_in("floret-cli run PROJECT [--case NAME] [--resum]"), ["--resum"])
        self.assertEqual(unknown_words_in("floret-cli solve PROJECT"), ["solve"])


if __name__ == "__main__":
    unittest.main()
