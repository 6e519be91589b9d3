"""Check a mutant, sort it, and have its diagnosis judged."""

import multiprocessing
import random
import runpy
import warnings
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np

from benchmarks.mutants.judge import judge
from benchmarks.mutants.judge.evidence import Behaviour, Evidence, Function
from benchmarks.mutants.mutation import Mutant, functions_in, mutants_of
from benchmarks.mutants.sets import Set, sample, sets_up_to
from lcexact import NodeSet, convention
from lcexact.conformance.cases.battery import Battery, tasks_in
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.scope import chosen_scope
from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Answer, CallFault, try_out
from lcexact.conformance.report import causes_of
from lcexact.conformance.verdict import report_on

PROGRAMS = sorted((Path(__file__).parent / "programs").glob("[a-z]*.py"))
LARGEST = 12  # the bound on each m_j
SETS = 150  # on which a mutant is sorted and judged


@cache
def program_in(path: Path) -> tuple[dict[str, Function], int, list[Set]]:
    """The names that the file defines, its dimension, and the judge's sets."""
    names = runpy.run_path(str(path))
    sets = sets_up_to(names["DIMENSION"], LARGEST)
    tiny = sets[: SETS // 4]
    return names, names["DIMENSION"], tiny + sample(sets[len(tiny) :], SETS - len(tiny))


class _SharedBattery(Battery):
    """All mutants get the same tasks, so each right answer is computed only once."""

    def tasks(self, nodes: NodeSet) -> Iterator[Task]:
        return iter(_tasks(self, nodes))


@cache
def _tasks(battery: Battery, nodes: NodeSet) -> list[Task]:
    return list(Battery.tasks(battery, nodes))


class _InThisProcess:
    """A subject that needs no process of its own, since no mutant crashes, hangs or keeps state."""

    noise = ""

    def __init__(self, functions: Mapping[str, Function]) -> None:
        self.functions, self.notes, self.tried = functions, list[str](), set[Set]()

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        self.tried |= {Set(task.nodes.m, task.kappa) for task in tasks if task.nodes.extra_axis > 0}
        with warnings.catch_warnings(action="ignore"):
            return [self._answer(task) for task in tasks]

    def _answer(self, task: Task) -> Answer:
        try:
            result = self.functions[task.operation](task.nodes.m, task.kappa, *map(np.copy, task.inputs))
            return Answer(task.criteria.numbers(result))
        except Exception as error:
            return Answer(None, CallFault("raises", f"raises {error!r}"))

    def restart(self) -> None: ...

    def close(self) -> None: ...


@dataclass(frozen=True)
class Result:
    mutant: Mutant
    sort: Behaviour
    diagnosis: list[str]
    is_described: bool
    verdict: str  # the judge's
    reason: str

    @property
    def status(self) -> str:
        if self.sort is Behaviour.RIGHT:
            return "wrongly-failed" if self.diagnosis else "equivalent"
        if not self.diagnosis:
            return "wrongly-passed"
        if self.verdict == "false":
            return "false"
        if self.sort is Behaviour.BROKEN:
            return "broken"
        return self.verdict if self.is_described else "unknown"


def try_mutant(job: tuple[Path, Mutant], default_cases: bool = False) -> Result:
    path, mutant = job
    right, dimension, sets = program_in(path)
    operation = mutant.operation
    function = functions_in(mutant.source, mutant.name)[operation]

    subject = _InThisProcess(right | {operation: function})
    battery = _SharedBattery(Criteria(convention("lcexact")), (operation,), False, 0)
    scope = chosen_scope(battery.criteria.convention, dimension, max_size=None if default_cases else LARGEST)
    tasks = [task for task in tasks_in(scope, battery) if task.operation == operation]
    report = report_on(try_out(subject, tasks), battery, subject, scope)

    facts = [fact for cause in causes_of(report) for fact in cause.facts]
    evidence = Evidence(operation, function, right, sets, sorted(subject.tried))
    is_described = bool(facts) and "unknown" not in report.causes
    return Result(mutant, evidence.sort, report.diagnosis, is_described, *judge(evidence, facts))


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
