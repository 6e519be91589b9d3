"""Sort a mutant, run `check` on it, and have its diagnosis judged."""

import multiprocessing
import random
import runpy
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np

from benchmarks.mutants.judge import SYMPTOMS, Judgement, Verdict, judge, quoted_sets
from benchmarks.mutants.judge.evidence import Evidence
from benchmarks.mutants.judge.statements import set_in
from benchmarks.mutants.mutation import Mutant, Transform, mutants_of, transform_in
from benchmarks.mutants.sets import Set, Vector, sample, sets_up_to
from benchmarks.mutants.sorting import Sort, sort_of
from lcexact import check

PROGRAMS = [Path(__file__).parent / "programs" / name for name in ("fft2.py", "fft3.py")]
LARGEST = 12  # the bound on each m_j
SETS = 150  # on which a mutant is sorted and judged


@dataclass(frozen=True)
class Program:
    transform: Transform
    dimension: int
    family: str | None
    sets: list[Set]


@cache
def program_in(path: Path) -> Program:
    """The file defines `transform` and `DIMENSION`, and `FAMILY = "padua"` if it is for the Padua points."""
    names = runpy.run_path(str(path))
    dimension, family = names["DIMENSION"], names.get("FAMILY")
    sets = sets_up_to(dimension, family, LARGEST)
    tiny = sets[: SETS // 4]
    return Program(names["transform"], dimension, family, tiny + sample(sets[len(tiny) :], SETS - len(tiny)))


@dataclass(frozen=True)
class Result:
    mutant: Mutant
    sort: Sort
    passed: bool
    judgements: list[Judgement]

    @property
    def described(self) -> bool:
        causes = {judgement.cause for judgement in self.judgements}
        return "unknown" not in causes and bool(causes - SYMPTOMS - {"extent"})

    @property
    def status(self) -> str:
        verdicts = {judgement.verdict for judgement in self.judgements if judgement.cause != "unknown"}
        if self.sort is Sort.EQUIVALENT:
            return "equivalent" if self.passed else "wrongly-failed"
        if self.passed:
            return "wrongly-passed"
        if Verdict.FALSE in verdicts:
            return "false"
        if self.sort is Sort.BROKEN:
            return "broken"
        if not self.described:
            return "unknown"
        if Verdict.NOT_JUDGED in verdicts:
            return "not-judged"
        return "true"


def try_mutant(job: tuple[Path, Mutant], default_cases: bool = False) -> Result:
    path, mutant = job
    program = program_in(path)
    transform = transform_in(mutant.source, mutant.name)
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "sets"
        subject = _logged(transform, log)
        largest = None if default_cases else LARGEST
        report = check(subject, program.dimension, family=program.family, max_size=largest)
        tried = {set_in(line) for line in log.read_text().splitlines()}
    evidence = Evidence(transform, program.transform, program.sets, tried, quoted_sets(report.diagnosis))
    judgements = judge(evidence, report.causes, report.diagnosis)
    return Result(mutant, sort_of(evidence.behaviours), report.ok, judgements)


def _logged(transform: Transform, log: Path) -> Transform:
    """It lists the sets that it is given in a file, since it runs in another process."""
    seen = set()

    def subject(m: Vector, kappa: Vector, values: np.ndarray) -> np.ndarray:
        if (m, kappa) not in seen:
            seen.add((m, kappa))
            with log.open("a") as file:
                print(Set(m, kappa), file=file)
        return transform(m, kappa, values)

    return subject


def jobs_of(paths: Sequence[Path], count: int | None = None, seed: int = 0) -> list[tuple[Path, Mutant]]:
    """All mutants of these programs, or a seeded choice of `count` of them."""
    jobs = [(path, mutant) for path in paths for mutant in mutants_of(path)]
    if count is None or count >= len(jobs):
        return jobs
    return [jobs[k] for k in sorted(random.Random(seed).sample(range(len(jobs)), count))]


def try_all(
    jobs: Sequence[tuple[Path, Mutant]], workers: int = 2, default_cases: bool = False
) -> Iterator[Result]:
    attempt = partial(try_mutant, default_cases=default_cases)
    if workers == 1:
        yield from map(attempt, jobs)
    else:
        with ProcessPoolExecutor(workers, multiprocessing.get_context("spawn")) as pool:
            yield from pool.map(attempt, jobs)
