"""Compile a Coq project in a scratch folder, and put questions to it."""

import re
import shutil
import subprocess
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

from lcexact.claims.running.workers import core_count

SOURCES = Path(__file__).parent / "coq"
PROGRAMS = ("coqc", "coqdep", "coqchk")
LOAD_PATH = ("-Q", ".", "LC")
SECONDS = 900  # for one call of a program


class CoqError(Exception):
    """Coq did not accept the project, or did not answer as expected."""


def coq_is_installed() -> bool:
    return all(shutil.which(program) for program in PROGRAMS)


def listed_files(sources: Path) -> list[str]:
    """The files of _CoqProject. It must list every source, and no option that could weaken a check."""
    lines = [line.strip() for line in (sources / "_CoqProject").read_text("utf-8").splitlines()]
    listed = [line for line in lines if line and line != " ".join(LOAD_PATH)]
    present = {path.relative_to(sources).as_posix() for path in sources.rglob("*.v")}
    if differing := present.symmetric_difference(listed):
        raise CoqError(f"_CoqProject must list exactly the .v files; see {', '.join(sorted(differing))}")
    return listed


def module_name(file: str) -> str:
    return "LC." + file.removesuffix(".v").replace("/", ".")


def theorem_names(source: Path) -> list[str]:
    """The names of the statements in a file, outside its comments, which may be nested."""
    code, depth = [], 0
    for piece in re.split(r"(\(\*|\*\))", source.read_text("utf-8")):
        if piece == "(*":
            depth += 1
        elif piece == "*)" and depth:
            depth -= 1
        elif not depth:
            code.append(piece)
    keywords = "Theorem|Proposition|Corollary|Lemma|Remark|Fact|Example"
    return re.findall(rf"\b(?:{keywords})\s+([\w']+)", " ".join(code))


class Project:
    """A copy of the sources, in a folder where Coq may write."""

    def __init__(self, folder: Path, files: list[str]) -> None:
        self.folder, self.files = folder, files

    def call(self, program: str, *arguments: str) -> str:
        """All that the program prints."""
        try:
            done = subprocess.run(
                [program, *LOAD_PATH, *arguments],
                cwd=self.folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=SECONDS,
            )
        except subprocess.TimeoutExpired:
            raise CoqError(f"{program} did not end within {SECONDS} s on {arguments[-1]}") from None
        if done.returncode:
            raise CoqError(f"{program} failed on {arguments[-1]}:\n{(done.stderr or done.stdout).strip()}")
        return done.stdout + done.stderr

    def compile(self) -> None:
        """Compile each file as soon as those that it requires are done, on all cores."""
        order = TopologicalSorter(self._requirements())
        order.prepare()
        running: dict[Future[str], str] = {}
        with ThreadPoolExecutor(core_count()) as pool:
            while order.is_active():
                for file in order.get_ready():
                    running[pool.submit(self.call, "coqc", "-q", "-noglob", file)] = file
                for finished in wait(running, return_when=FIRST_COMPLETED).done:
                    finished.result()
                    order.done(running.pop(finished))

    def _requirements(self) -> dict[str, list[str]]:
        """For each file, the files before it that it requires."""
        rules = dict(re.findall(r"(?m)^(?:\./)?(\S+)\.vo [^:]*:(.*)$", self.call("coqdep", *self.files)))
        requirements: dict[str, list[str]] = {}
        for file in self.files:
            needed = {name.removeprefix("./") for name in rules[file.removesuffix(".v")].split()}
            requirements[file] = [earlier for earlier in requirements if earlier + "o" in needed]
        return requirements

    def ask(self, name: str, commands: list[str]) -> str:
        """What Coq prints for the commands, which become the file `name`.v."""
        (self.folder / f"{name}.v").write_text("\n".join(commands) + "\n", "utf-8")
        return self.call("coqc", "-q", "-noglob", "-w", "none", f"{name}.v")


@contextmanager
def compiled(sources: Path) -> Iterator[Project]:
    """Compile from the sources alone: a compiled file that lies beside them is never used."""
    files = listed_files(sources)
    with TemporaryDirectory(prefix="lcexact-coq-") as scratch:
        for file in files:
            copy = Path(scratch, file)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(sources / file, copy)
        project = Project(Path(scratch), files)
        project.compile()
        yield project
