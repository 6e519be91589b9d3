"""Run the checks of one n, in this process or in workers."""

from collections.abc import Generator, Iterator
from contextlib import closing
from math import prod
from typing import NamedTuple

from lcexact import processes
from lcexact.claims.catalogue import BY_NAME
from lcexact.claims.definitions import First, Second
from lcexact.claims.outcome import Incomplete, NotApplicable, Refuted
from lcexact.claims.report import Result
from lcexact.claims.sharing import Store, sharing
from lcexact.claims.tables import FamilyTables
from lcexact.errors import LimitError
from lcexact.geometry.arguments import Vector

Check = tuple[str, Vector | None]  # a claim and a κ, which is None for LC^(n)

MEMORY = 2_800_000_000  # bytes for all workers; with the parent they stay within 3 GB
LONG_RUN = 10_000_000  # this work takes about a second, and so pays for starting processes


class Job(NamedTuple):
    """The claims to check on one family. With `kappa` None that is LC^(n)."""

    kappa: Vector | None
    claims: list[str]

    @property
    def group(self) -> Vector:
        """Jobs of one group should have equal nodes. They share most if one process runs them in turn."""
        return tuple((k - self.kappa[0]) % 2 for k in self.kappa) if self.kappa else ()


def run_jobs(n: Vector, jobs: list[Job], workers: int | None) -> Generator[list[Result], None, None]:
    """Yield the outcomes of each check as they come. Closing the generator ends the workers."""
    if workers is None:
        workers = processes.core_count() if _is_long(n, jobs) else 1
    workers = min(workers, len(jobs), workers_that_fit(n))
    checker = Checker(n)  # each worker has its own copy
    if workers <= 1:
        yield from (checker.run((name, job.kappa)) for job in jobs for name in job.claims)
        return
    waiting, opened = list(jobs), set[Vector]()
    lanes = [_checks_of_a_worker(waiting, opened) for _ in range(workers)]
    with closing(processes.in_workers(checker.run, lanes)) as outcomes:
        for (name, kappa), outcome in outcomes:
            if isinstance(outcome, ChildProcessError):
                note = "its worker process died, perhaps for lack of memory; try --workers 1"
                yield [Result(name, kappa, "skipped", note=note)]
            elif isinstance(outcome, Exception):
                raise outcome
            else:
                yield outcome


def _checks_of_a_worker(waiting: list[Job], opened: set[Vector]) -> Iterator[Check]:
    """A worker keeps the tables of its family, so it takes whole jobs from those that all workers share.

    It stays in its group; else it opens a new group; else it helps with another's.
    """
    group = None
    while waiting:
        same = [job for job in waiting if job.group == group]
        new = [job for job in waiting if job.group not in opened]
        job = (same or new or waiting)[0]
        waiting.remove(job)
        group = job.group
        opened.add(group)
        for name in job.claims:
            yield name, job.kappa


def _is_long(n: Vector, jobs: list[Job]) -> bool:
    """A check costs about as much as 2^d curves of p[n] points, and each curve as 400 points more."""
    return sum(len(job.claims) for job in jobs) * 2 ** len(n) * (prod(n) + 400) >= LONG_RUN


def workers_that_fit(n: Vector) -> int:
    """How many workers the memory allows. The bytes are fitted to measured peaks of one process."""
    nodes = 2 * prod(n_j + 1 for n_j in n)
    curve_points = 2 ** len(n) * 8 * prod(n)
    maps = len(n) if prod(n) % 2 else 1  # one for each admissible axis g
    return MEMORY // (120_000_000 + 200 * nodes + (5 + maps) * curve_points + 400 * sum(n))


class Checker:
    """Runs the checks of one n. Only the tables of the latest κ are kept, to bound the memory."""

    def __init__(self, n: Vector) -> None:
        self.n = n
        self._kappa: Vector | None = None
        self._tables = FamilyTables(First(n))
        self._results: dict[str, Result] = {}
        self._store: Store = {}

    def run(self, check: Check) -> list[Result]:
        """The outcome of a claim's own check, then those of its premises for the same κ.

        A deduction "holds" here whatever its premises do.
        """
        name, kappa = check
        if kappa != self._kappa:
            self._kappa, self._results = kappa, {}
            self._tables = FamilyTables(First(self.n) if kappa is None else Second(self.n, kappa))
        if name not in self._results:
            with sharing(self._store):
                self._results[name] = self._outcome(name)
        results = [self._results[name]]
        for premise in results[0].premises:
            claim = BY_NAME[premise]
            applies = claim.on_first_family if kappa is None else claim.on_second_family
            if applies:
                results += self.run((premise, kappa))
                if results[-1].verdict != "holds":
                    break
        return results

    def _outcome(self, name: str) -> Result:
        claim, kappa = BY_NAME[name], self._kappa
        try:
            evidence = claim.check(self._tables)
        except Refuted as refutation:
            return Result(name, kappa, "refuted", "exhaustive", 1, refutation.witness)
        except NotApplicable as reason:
            return Result(name, kappa, "not-applicable", note=str(reason))
        except (LimitError, Incomplete, MemoryError) as reason:
            return Result(name, kappa, "skipped", note=str(reason) or "out of memory")
        note = "; ".join(text for text in (claim.caveat, evidence.note) if text) or None
        return Result(name, kappa, "holds", evidence.kind, evidence.cases, None, evidence.premises, note)
