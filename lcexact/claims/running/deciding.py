"""Run single checks, in whichever process."""

from lcexact.claims.catalogue import BY_NAME
from lcexact.claims.definitions import First, Second
from lcexact.claims.outcome import Incomplete, NotApplicable, Refuted
from lcexact.claims.reports.report import Result
from lcexact.claims.sharing import Store, sharing
from lcexact.claims.tables import FamilyTables
from lcexact.errors import LimitError
from lcexact.geometry.arguments import Vector


class Checker:
    """Runs the checks of one n. Only the tables of the latest κ are kept, to bound the memory."""

    def __init__(self, n: Vector) -> None:
        self.n = n
        self._kappa: Vector | None = None
        self._tables = FamilyTables(First(n))
        self._results: dict[str, Result] = {}
        self._store: Store = {}

    def check(self, name: str, kappa: Vector | None) -> list[Result]:
        """The outcome of a claim's own check, then those of its premises for the same κ.

        With `kappa` None the family is LC^(n). A deduction "holds" here whatever its premises do.
        """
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
                results += self.check(premise, kappa)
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
