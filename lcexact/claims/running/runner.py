"""Run the checks for one n."""

from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from math import prod

from lcexact import limits
from lcexact.claims.catalogue import BY_NAME, Claim, select
from lcexact.claims.outcome import plain
from lcexact.claims.report import Report, Result, tuple_text
from lcexact.claims.running.jobs import Check, Checker, Job, run_jobs
from lcexact.claims.running.kappas import default_kappas
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector
from lcexact.progress import steps

Kappas = dict[Vector, Vector | None]  # the κ of the results, each with the far κ that is also tried
Results = dict[Check, Result]


def verify(
    n: Integers,
    claims: Iterable[str] | None = None,
    *,
    kappa: Integers | None = None,
    force: bool = False,
    workers: int | None = 1,
) -> Report:
    """Decide the paper's statements about LC^(n) and LC^(2n)_κ, in exact arithmetic.

    Parameters
    ----------
    n : int or sequence of int
        The paper's n, with pairwise coprime entries.
    claims : iterable of str, optional
        The numbers of the claims; all by default. A deduced claim brings its premises into the report.
    kappa : sequence of int, optional
        The one κ to check. By default there is a result for each κ in {0,1}^d. At least one of them
        also covers a κ with the same parities and entries outside {0,1}.
    force : bool
        Run although n is not pairwise coprime.
    workers : int or None
        The most processes to use; fewer are used if they would need more than 3 GB together. With 1,
        none is started. None means one for each core if the run is long. The report is the same.

    Returns
    -------
    Report
        The verdicts, in the paper's order.

    Raises
    ------
    InputError
        If an argument is not valid, or n is past a limit.

    Examples
    --------
    >>> verify((5, 3), claims=["2.7"]).results
    (<2.7: holds, exhaustive>,)
    >>> verify((3, 3), claims=["2.6"], force=True).results[0].witness
    {'what': 'Γ and I differ in size', 'frequencies': 7, 'nodes': 8}
    """
    n = arguments.sizes(n, "n")
    check_size(n)
    if not force:
        arguments.coprime_sizes(n, "use --force (force=True in Python) to see what breaks")
    if workers is not None:
        workers = arguments.count(workers, "workers")
    chosen = select(claims)
    kappa = None if kappa is None else arguments.shifts(kappa, len(n))
    kappas: Kappas = default_kappas(n) if kappa is None else {kappa: None}
    decided = _with_premises(n, _outcomes(n, _jobs(chosen, kappas), workers))
    results = []
    for name in BY_NAME:
        if (name, None) in decided:
            results.append(decided[name, None])
        for near, far in kappas.items():
            if (name, near) in decided:
                far_result = None if far is None else decided.get((name, far))
                results.append(_joined(decided[name, near], far_result))
    names = None if claims is None else tuple(claim.name for claim in chosen)
    return Report(n, tuple(results), kappa, names, force)


def check_size(n: Vector) -> None:
    limits.VERIFY_DIMENSION.check(len(n), "use fewer entries")
    limits.VERIFY_NODES.check(prod(n_j + 1 for n_j in n) >> (len(n) - 1), "use a smaller n")


def _jobs(chosen: list[Claim], kappas: Kappas) -> list[Job]:
    """One job for LC^(n) and one for each κ. The jobs of a group stand together."""
    once = [claim.name for claim in chosen if claim.on_first_family]
    per_kappa = [claim.name for claim in chosen if claim.on_second_family]
    jobs = [Job(None, once), *(Job(kappa, per_kappa) for kappa in (*kappas, *kappas.values()) if kappa)]
    return sorted((job for job in jobs if job.claims), key=lambda job: job.group, reverse=True)


def _outcomes(n: Vector, jobs: list[Job], workers: int | None) -> Results:
    """What each check found by itself."""
    outcomes: Results = {}
    with closing(run_jobs(n, jobs, workers)) as checks:
        for results in steps(checks, "checking claims", sum(len(job.claims) for job in jobs)):
            for result in results:
                outcomes.setdefault((result.claim, result.kappa), result)
    return outcomes


def _with_premises(n: Vector, outcomes: Results) -> Results:
    """The verdicts: a deduction is skipped unless its premises hold. A missing premise is checked here."""
    checker = Checker(n)
    decided: Results = {}

    def decide(name: str, kappa: Vector | None) -> Result:
        if not BY_NAME[name].on_second_family:
            kappa = None
        if (name, kappa) not in decided:
            result = outcomes.get((name, kappa)) or checker.run((name, kappa))[0]
            for premise in result.premises:
                verdict = decide(premise, kappa).verdict
                if verdict != "holds":
                    result = Result(name, kappa, "skipped", note=f"it rests on {premise}, which is {verdict}")
                    break
            decided[name, kappa] = result
        return decided[name, kappa]

    for name, kappa in outcomes:
        decide(name, kappa)
    return decided


def _joined(near: Result, far: Result | None) -> Result:
    """The result of a κ in {0,1}^d, joined with that of its far κ. The worse verdict stands."""
    if far is None or far.kappa is None or near.verdict == "refuted":
        return near
    if far.witness is not None:
        named = {"what": far.witness["what"], "kappa": plain(far.kappa)}
        return replace(far, kappa=near.kappa, witness=named | far.witness)  # a check may name its own κ
    if far.verdict == "skipped" and near.verdict != "skipped":
        return replace(far, kappa=near.kappa, note=f"for κ = ({tuple_text(far.kappa)}), {far.note}")
    if near.verdict == far.verdict == "holds":
        weaker = far if far.premises and not near.premises else near
        return replace(weaker, kappa=near.kappa, cases=near.cases + far.cases)
    return near
