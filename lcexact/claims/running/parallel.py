"""Spread the checks of one n over worker processes."""

from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import ExitStack
from functools import lru_cache
from math import prod
from typing import NamedTuple

from lcexact.claims.reports.report import Result
from lcexact.claims.running.deciding import Checker
from lcexact.claims.running.workers import Worker
from lcexact.geometry.arguments import Vector
from lcexact.progress import listening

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


def is_long(n: Vector, jobs: list[Job]) -> bool:
    """A check costs about as much as 2^d curves of p[n] points, and each curve as 400 points more."""
    return sum(len(job.claims) for job in jobs) * 2 ** len(n) * (prod(n) + 400) >= LONG_RUN


def workers_that_fit(n: Vector) -> int:
    """How many workers the memory allows. The bytes are fitted to measured peaks of one process."""
    nodes = 2 * prod(n_j + 1 for n_j in n)
    curve_points = 2 ** len(n) * 8 * prod(n)
    maps = len(n) if prod(n) % 2 else 1  # one for each admissible axis g
    return MEMORY // (120_000_000 + 200 * nodes + (5 + maps) * curve_points + 400 * sum(n))


def in_this_process(n: Vector, jobs: list[Job]) -> Generator[list[Result], None, None]:
    """Yield the outcomes of each check."""
    checker = Checker(n)
    for kappa, claims in jobs:
        for name in claims:
            yield checker.check(name, kappa)


def in_workers(n: Vector, jobs: list[Job], count: int) -> Generator[list[Result], None, None]:
    """Yield the outcomes of each check as they come. Closing the iterator ends the workers."""
    with ExitStack() as stack:
        try:
            workers = [stack.enter_context(Worker()) for _ in range(count)]
        except (OSError, NotImplementedError, BrokenExecutor):  # this system cannot start them
            stack.close()
            yield from in_this_process(n, jobs)
        else:
            yield from _Schedule(n, jobs).run(workers)


class _Schedule:
    """A worker keeps the tables of its family, so all checks of a job go to it, one after another."""

    def __init__(self, n: Vector, jobs: list[Job]) -> None:
        self.n = n
        self.waiting = list(jobs)
        self.started: set[Vector] = set()  # the groups
        self.running: dict[Future[list[Result]], tuple[Worker, Job]] = {}  # each for its job's first claim

    def run(self, workers: list[Worker]) -> Iterator[list[Result]]:
        for worker in workers:
            self._take_job(worker, None)
        while self.running:
            done, _ = wait(self.running, 1, FIRST_COMPLETED)  # the time limit lets Ctrl-C in on Windows
            for future in done:
                worker, job = self.running.pop(future)
                name, *rest = job.claims
                try:
                    results = future.result()
                except BrokenExecutor:
                    note = "its worker process died, perhaps for lack of memory; try --workers 1"
                    results = [Result(name, job.kappa, "skipped", note=note)]
                if rest:
                    self._submit(worker, Job(job.kappa, rest))
                else:
                    self._take_job(worker, job.group)
                yield results

    def _take_job(self, worker: Worker, latest_group: Vector | None) -> None:
        """Stay in the worker's group; else open a new group; else help with another's."""
        same = [job for job in self.waiting if job.group == latest_group]
        new = [job for job in self.waiting if job.group not in self.started]
        by_preference = same + new + self.waiting
        if by_preference:
            job = by_preference[0]
            self.waiting.remove(job)
            self.started.add(job.group)
            self._submit(worker, job)

    def _submit(self, worker: Worker, job: Job) -> None:
        self.running[worker.submit(_check, self.n, job.claims[0], job.kappa)] = worker, job


@lru_cache(maxsize=1)
def _checker(n: Vector) -> Checker:
    """Called only in workers, which end with the run."""
    return Checker(n)


def _check(n: Vector, name: str, kappa: Vector | None) -> list[Result]:
    with listening(None):
        return _checker(n).check(name, kappa)
