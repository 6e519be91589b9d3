"""Run the checks for one n."""

from collections.abc import Iterable
from itertools import product
from math import prod

from lcexact import limits
from lcexact.claims.catalogue import BY_NAME, Claim, select
from lcexact.claims.definitions import First, Second
from lcexact.claims.outcome import NotApplicable, Refuted
from lcexact.claims.report import Report, Result
from lcexact.claims.setting import Setting
from lcexact.errors import LimitError
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector
from lcexact.progress import steps


def verify(
    n: Integers,
    claims: Iterable[str] | None = None,
    *,
    kappa: Integers | None = None,
    force: bool = False,
) -> Report:
    """Decide the paper's statements about LC^(n) and LC^(2n)_κ, in exact arithmetic.

    All claims are checked unless `claims` names some, and all 2^d parity classes of κ unless `kappa`
    names one. With `force`, n need not be pairwise coprime. A claim that is deduced brings its
    premises into the report.

    >>> verify((5, 3), claims=["2.7"]).results
    (<2.7: holds, exhaustive>,)
    >>> verify((3, 3), claims=["2.6"], force=True).results[0].witness
    {'what': 'Γ and I differ in size', 'frequencies': 7, 'nodes': 8}
    """
    n = arguments.sizes(n, "n")
    check_size(n)
    if not force:
        arguments.coprime_sizes(n, "use --force (force=True in Python) to see what breaks")
    chosen = select(claims)
    kappa = None if kappa is None else arguments.shifts(kappa, len(n))
    kappas: list[Vector | None] = [None, *(product((0, 1), repeat=len(n)) if kappa is None else [kappa])]
    run = _Run(n)
    tasks = [(claim, k) for k in kappas for claim in chosen if (k is not None) in claim.with_kappa]
    for claim, k in steps(tasks, "checking claims"):
        run.decide(claim, k)
    results = tuple(run.results[name, k] for name in BY_NAME for k in kappas if (name, k) in run.results)
    return Report(n, results, kappa, None if claims is None else tuple(c.name for c in chosen), force)


def check_size(n: Vector) -> None:
    limits.VERIFY_DIMENSION.check(len(n), "use fewer entries")
    limits.VERIFY_NODES.check(prod(n_j + 1 for n_j in n) >> (len(n) - 1), "use a smaller n")


class _Run:
    def __init__(self, n: Vector) -> None:
        self.first = self.latest = Setting(First(n))
        self.results: dict[tuple[str, Vector | None], Result] = {}

    def _setting(self, kappa: Vector | None) -> Setting:
        """Only one setting of the second family is kept, to bound the memory."""
        if kappa is not None and (self.latest is self.first or self.latest.kappa != kappa):
            self.latest = Setting(Second(self.first.n, kappa))
        return self.first if kappa is None else self.latest

    def decide(self, claim: Claim, kappa: Vector | None) -> Result:
        kappa = kappa if True in claim.with_kappa else None
        if (claim.name, kappa) not in self.results:
            self.results[claim.name, kappa] = self._check(claim, kappa)
        return self.results[claim.name, kappa]

    def _check(self, claim: Claim, kappa: Vector | None) -> Result:
        try:
            kind, cases, premises = claim.check(self._setting(kappa))
        except Refuted as refutation:
            return Result(claim.name, kappa, "refuted", "exhaustive", 1, refutation.witness)
        except NotApplicable as reason:
            return Result(claim.name, kappa, "not-applicable", note=str(reason))
        except (LimitError, MemoryError) as reason:
            return Result(claim.name, kappa, "skipped", note=str(reason) or "out of memory")
        for name in premises:
            if (verdict := self.decide(BY_NAME[name], kappa).verdict) != "holds":
                return Result(claim.name, kappa, "skipped", note=f"it rests on {name}, which is {verdict}")
        return Result(claim.name, kappa, "holds", kind, cases, premises=premises, note=claim.caveat)
