"""Compile a Coq project in a scratch folder, and put questions to it."""

import os
import re
import shutil
import subprocess
from collections.abc import Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from tempfile import TemporaryDirectory

from lcexact.processes import core_count
from proofs_check.coq_statements import STATEMENTS, coq_files, without_comments

PROGRAMS = ("coqc", "coqdep", "coqchk")
ROOT = "LC"  # every module of the project is LC.something
SECONDS = 900  # for one call of a program
# By default Coq fills a large heap at each start. With a small one, a file takes about a fifth less time.
COLLECTOR = {"OCAMLRUNPARAM": "s=2M,o=1000,i=16M"}


class CoqError(Exception):
    """Coq did not accept the project, or did not answer as expected."""


def coq_is_installed() -> bool:
    return all(shutil.which(program) for program in PROGRAMS)


def coquelicot_is_installed() -> bool:
    """Whether Coq can load that library."""
    with TemporaryDirectory(prefix="lcexact-coq-") as scratch:
        try:
            Project(Path(scratch)).ask("AskLibrary", ["From Coquelicot Require Markov."])
        except CoqError:
            return False
    return True


def module_name(file: str) -> str:
    return f"{ROOT}." + file.removesuffix(".v").replace("/", ".")


class Project:
    """A folder where Coq may write, and the files that have been compiled in it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.files: list[str] = []

    def call(self, program: str, *arguments: str) -> str:
        """All that the program prints."""
        try:
            done = subprocess.run(
                [program, "-Q", ".", ROOT, *arguments],
                cwd=self.folder,
                env=COLLECTOR | os.environ,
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

    def add(self, sources: Path, files: list[str], with_coquelicot: bool = True) -> None:
        """Copy the files, and compile each as soon as those that it requires are done, on all cores.

        Without Coquelicot, leave out the files that require it, directly or through others.
        """
        for file in files:
            (self.folder / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(sources / file, self.folder / file)
        requirements = self._requirements(files)
        order = TopologicalSorter(requirements)
        try:
            order.prepare()
        except CycleError as error:
            raise CoqError(f"these files require each other: {', '.join(error.args[1])}") from None
        running: dict[Future[str], str] = {}
        with ThreadPoolExecutor(core_count()) as pool:
            while True:
                # A file that is left out is never done, so those that require it are never ready.
                for file in order.get_ready():
                    if with_coquelicot or "Coquelicot" not in without_comments(self.folder / file):
                        running[pool.submit(self.call, "coqc", "-q", "-noglob", file)] = file
                if not running:
                    return
                for finished in wait(running, return_when=FIRST_COMPLETED).done:
                    finished.result()
                    self.files.append(running.pop(finished))
                    order.done(self.files[-1])

    def _requirements(self, files: list[str]) -> dict[str, list[str]]:
        """For each of the files, those among them that it requires."""
        if not files:
            return {}
        rules = dict(re.findall(r"(?m)^(?:\./)?(\S+)\.vo [^:]*:(.*)$", self.call("coqdep", *files)))
        requirements = {}
        for file in files:
            needed = {name.removeprefix("./") for name in rules[file.removesuffix(".v")].split()}
            requirements[file] = [other for other in files if other + "o" in needed]
        return requirements

    def ask(self, name: str, commands: list[str]) -> str:
        """What Coq prints for the commands, which become the file `name`.v."""
        (self.folder / f"{name}.v").write_text("\n".join(commands) + "\n", "utf-8")
        return self.call("coqc", "-q", "-noglob", "-w", "none", f"{name}.v")


@contextmanager
def compiled(sources: Path, with_coquelicot: bool = True) -> Iterator[Project]:
    """Compile from the sources alone: a compiled file that lies beside them is never used.

    The statements come first, while the folder holds nothing else. So no name, notation or coercion of
    another file can take part in their meaning.
    """
    files = coq_files(sources)
    statements = [file for file in files if file.startswith(f"{STATEMENTS}/")]
    with TemporaryDirectory(prefix="lcexact-coq-") as scratch:
        project = Project(Path(scratch))
        project.add(sources, statements)
        project.add(sources, [file for file in files if file not in statements], with_coquelicot)
        yield project
