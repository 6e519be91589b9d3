"""Verify every admissible n up to a bound."""

from collections import Counter
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Executor, Future, wait
from contextlib import closing, suppress
from dataclasses import dataclass
from functools import partial
from itertools import islice
from math import gcd, prod

from lcexact import limits, processes
from lcexact.claims.catalogue import select
from lcexact.claims.report import verdicts_text
from lcexact.claims.running.runner import check_size, verify
from lcexact.claims.running.sweep_log import NOT_DONE, LogRecord, open_log
from lcexact.files.atomic import PathLike
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Vector
from lcexact.progress import listening, steps
from lcexact.version import __version__

Outcomes = Generator[tuple[Vector, object], None, None]  # each n with its record, or with why it has none


@dataclass(frozen=True, repr=False)
class SweepReport:
    """The outcome of `sweep`, including the n that earlier runs recorded in its log.

    Attributes
    ----------
    holds : tuple of tuple of int
        The n for which every claim holds that applies.
    refuted : tuple of tuple of int
        The n for which a claim is refuted.
    skipped : tuple of tuple of int
        The n for which no claim is refuted, but one was skipped.
    not_done : tuple of tuple of int
        The n whose run failed or did not start. The next sweep with this log tries them again.
    verdicts : dict
        How often each verdict occurred, over all n.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     report = sweep(2, 2, f"{folder}/sweep.jsonl", claims=["2.7"], workers=1)
    >>> report.ok, report.verdicts
    (True, {'holds': 3})
    """

    holds: tuple[Vector, ...]
    refuted: tuple[Vector, ...]
    skipped: tuple[Vector, ...]
    not_done: tuple[Vector, ...]
    verdicts: dict[str, int]

    @property
    def exit_status(self) -> int:
        """The exit status of `lcexact sweep` for this report.

        Returns
        -------
        int
            1 if a claim was refuted. Otherwise 3 if something was skipped or not done, and 0 if nothing
            was.
        """
        if self.refuted:
            return 1
        return 3 if self.skipped or self.not_done else 0

    @property
    def ok(self) -> bool:
        """Whether the sweep succeeded.

        Returns
        -------
        bool
            True if and only if every n is done, and no claim was refuted or skipped.
        """
        return self.exit_status == 0

    def __str__(self) -> str:
        others = {"refuted": self.refuted, "with skipped claims": self.skipped, "not done": self.not_done}
        total = len(self.holds) + sum(map(len, others.values()))
        share = f"{len(self.holds):,} of {total:,} n"
        lines = [f"all that applies holds for {share}; verdicts: {verdicts_text(self.verdicts)}"]
        for name, found in others.items():
            if found:
                listed = ", ".join(map(str, found[:10]))
                if len(found) > 10:
                    listed += ", ..."
                lines.append(f"{len(found):,} {name}: {listed}")
        return "\n".join(lines)

    def __repr__(self) -> str:
        return f"<SweepReport: {str(self).splitlines()[0]}>"


def coprime_tuples(dimension: int, most: int) -> list[Vector]:
    """Every n with pairwise coprime entries up to a bound, from the least product upwards.

    >>> coprime_tuples(2, 3)
    [(1, 1), (1, 2), (2, 1), (1, 3), (3, 1), (2, 3), (3, 2)]
    """
    found: list[Vector] = [()]
    for _ in range(dimension):
        found = [(*n, k) for n in found for k in range(1, most + 1) if gcd(k, prod(n)) == 1]
    return sorted(found, key=lambda n: (prod(n), n))


def verify_for_log(n: Vector, claims: list[str] | None) -> LogRecord:
    with listening(None):
        report = verify(n, claims)
    results = report.to_dict()["results"]
    return {
        "n": list(n),
        "status": {0: "holds", 1: "refuted", 3: "skipped"}[report.exit_status],
        "verdicts": dict(Counter(result["verdict"] for result in results)),
        "results": [result for result in results if result["verdict"] in ("refuted", "skipped")],
        "lcexact": __version__,
    }


def sweep(
    dim: int,
    max_entry: int,
    log: PathLike,
    *,
    claims: Iterable[str] | None = None,
    executor: Executor | None = None,
    workers: int | None = None,
) -> SweepReport:
    """Run `verify` for every pairwise coprime n up to a bound, and append each result to a log.

    Parameters
    ----------
    dim : int
        The number of entries of n.
    max_entry : int
        The largest entry of n.
    log : str or path
        The log file, in JSON Lines. If it exists, the sweep resumes: an n that is done is not run
        again.
    claims : iterable of str, optional
        The numbers of the claims; all by default.
    executor : concurrent.futures.Executor, optional
        An executor that runs the work, for example on a cluster. By default, local processes are
        started.
    workers : int, optional
        How many n are run at the same time. The default is the number of cores.

    Returns
    -------
    SweepReport
        The n, grouped by their outcome.

    Raises
    ------
    InputError
        If an argument is not valid. Also if the log is damaged, was made with other options, or is in
        use.
    LimitError
        If the sweep is too large.

    Examples
    --------
    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     report = sweep(2, 2, f"{folder}/sweep.jsonl", claims=["2.7"], workers=1)
    >>> report.holds
    ((1, 1), (1, 2), (2, 1))
    """
    dim, max_entry = arguments.count(dim, "dim"), arguments.count(max_entry, "the largest entry")
    limits.VERIFY_DIMENSION.check(dim, "use fewer entries")
    limits.SWEEP.check(max_entry**dim, "use a smaller bound")
    names = None if claims is None else [claim.name for claim in select(claims)]
    workers = processes.core_count() if workers is None else arguments.count(workers, "workers")
    everything = coprime_tuples(dim, max_entry)
    check_size(everything[-1])
    if executor is None:
        limits.WORKERS.check(workers, "use fewer")
    with open_log(log, {"dim": dim, "max": max_entry, "claims": names}) as written:

        def status(n: Vector) -> str:
            return written.records[n]["status"] if n in written.records else NOT_DONE

        waiting = [n for n in everything if status(n) == NOT_DONE]
        work = partial(verify_for_log, claims=names)
        outcomes: Outcomes
        if executor is None:
            outcomes = processes.in_workers(work, [iter(waiting)] * min(workers, len(waiting)))
        else:
            outcomes = _on_executor(executor, work, waiting, workers)
        with closing(outcomes):
            for n, outcome in steps(outcomes, "verifying each n", len(waiting)):
                if isinstance(outcome, dict):
                    written.append(outcome)
                else:
                    written.append({"n": list(n), "status": NOT_DONE, "verdicts": {}, "error": repr(outcome)})
        verdicts: Counter[str] = Counter()
        for n in everything:
            if n in written.records:
                verdicts += Counter(written.records[n]["verdicts"])
        holds, refuted, skipped, not_done = (
            tuple(n for n in everything if status(n) == name)
            for name in ("holds", "refuted", "skipped", NOT_DONE)
        )
        return SweepReport(holds, refuted, skipped, not_done, dict(verdicts))


def _on_executor(
    executor: Executor, work: Callable[[Vector], LogRecord], todo: list[Vector], at_once: int
) -> Outcomes:
    waiting = iter(todo)
    running: dict[Future[LogRecord], Vector] = {}
    try:
        while True:
            with suppress(RuntimeError):  # the executor is broken or shut down; the rest stays not done
                for n in islice(waiting, at_once - len(running)):
                    running[executor.submit(work, n)] = n
            if not running:
                return
            # The time limit is for executors whose cancelled futures wake nobody.
            wait(running, 1, FIRST_COMPLETED)
            for future in [future for future in running if future.done()]:
                error = "cancelled" if future.cancelled() else future.exception()
                yield running.pop(future), error or future.result()
    finally:
        for future in running:
            future.cancel()
