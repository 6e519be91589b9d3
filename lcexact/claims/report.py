"""The verdicts of a run."""

import platform
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from itertools import groupby
from typing import Any

import flint
import numpy

from lcexact.algebra.congruences import shared_factor
from lcexact.claims.catalogue import BY_NAME, MAIN_CAVEATS
from lcexact.claims.outcome import plain
from lcexact.claims.proofs import PROOFS, STATEMENTS_DIGEST, Proof
from lcexact.claims.running.kappas import default_kappas
from lcexact.display import Table
from lcexact.geometry.arguments import Vector
from lcexact.version import __version__

VERDICTS = ("holds", "refuted", "not-applicable", "skipped")
VERSION = 2  # of the format lcexact-report
_NO_THEOREM = "The paper assumes a pairwise coprime n. This n is not, so the report cites no theorem"
_NOT_RUN = (
    "The theorems are those of proofs_check/coq/Statements in the source of lcexact. "
    f"Their statements and definitions have the SHA-256 digest {STATEMENTS_DIGEST}. "
    "They were not run for this report, and no verdict rests on them"
)


def tuple_text(values: Vector) -> str:
    return ",".join(map(str, values))


def facts_text(facts: Mapping[str, object]) -> str:
    def text(value: object) -> str:
        return f"({', '.join(map(text, value))})" if isinstance(value, list) else str(value)

    return ", ".join(f"{name} = {text(value)}" for name, value in facts.items())


def verdicts_text(counts: Mapping[str, int]) -> str:
    names = dict(zip(VERDICTS, ("hold", "refuted", "not applicable", "skipped")))
    return ", ".join(f"{counts.get(v, 0):,} {names[v]}" for v in VERDICTS if counts.get(v) or v == "refuted")


@dataclass(frozen=True, repr=False)
class Result:
    """The verdict on one claim, for one κ.

    Attributes
    ----------
    claim : str
        The number of the claim in the paper, such as "2.7".
    kappa : tuple of int or None
        The κ. It is None if the claim does not depend on κ.
    verdict : {"holds", "refuted", "not-applicable", "skipped"}
        The outcome. "skipped" means that the claim was not decided.
    evidence : {"exhaustive", "sampled", "symbolic", "deduced"} or None
        How the verdict was reached.
    cases : int
        The number of cases that were checked exactly.
    witness : dict or None
        The counterexample, if the claim is refuted.
    premises : tuple of str
        The claims from which this one is deduced.
    note : str or None
        The scope of the verdict, or the reason why there is none.

    Examples
    --------
    >>> from lcexact import verify
    >>> result = verify((5, 3), claims=["2.7"]).results[0]
    >>> result.verdict, result.evidence
    ('holds', 'exhaustive')
    """

    claim: str
    kappa: Vector | None
    verdict: str
    evidence: str | None = None
    cases: int = 0
    witness: dict[str, Any] | None = None
    premises: tuple[str, ...] = ()
    note: str | None = None

    @property
    def statement(self) -> str:
        """What the claim says.

        Returns
        -------
        str
            A summary in a few words.
        """
        return BY_NAME[self.claim].statement

    def __repr__(self) -> str:
        if self.verdict == "holds":
            return f"<{_label(self)}: holds, {self.evidence}>"
        return f"<{_label(self)}: {self.verdict}>"


def _label(result: Result) -> str:
    if result.kappa is None:
        return result.claim
    return f"{result.claim} at κ = ({tuple_text(result.kappa)})"


def _reason(result: Result) -> str:
    """Why the claim is refuted or skipped."""
    facts = dict(result.witness or {"what": result.note})
    reason = f"{_label(result)} is {result.verdict}: {facts.pop('what')}"
    return f"{reason} ({facts_text(facts)})" if facts else reason


@dataclass(frozen=True, repr=False)
class Report:
    """The verdicts of `verify`, and the input that gave them. Print the report to see a table.

    Attributes
    ----------
    n : tuple of int
        The paper's n.
    results : tuple of Result
        The verdicts, in the paper's order.
    kappa : tuple of int or None
        The κ that was asked for; None for the default.
    claims : tuple of str or None
        The claims that were asked for; None for all.
    force : bool
        Whether n was allowed not to be pairwise coprime.

    Examples
    --------
    >>> from lcexact import verify
    >>> verify((5, 3), claims=["2.7"]).ok
    True
    """

    n: Vector
    results: tuple[Result, ...]
    kappa: Vector | None = None
    claims: tuple[str, ...] | None = None
    force: bool = False

    @property
    def ok(self) -> bool:
        """Whether the run succeeded.

        Returns
        -------
        bool
            True if and only if no claim was refuted and none was skipped.
        """
        return self.exit_status == 0

    @property
    def exit_status(self) -> int:
        """The exit status of `lcexact verify` for this report.

        Returns
        -------
        int
            1 if a claim was refuted. Otherwise 3 if a claim was skipped, and 0 if none was.
        """
        verdicts = {result.verdict for result in self.results}
        if "refuted" in verdicts:
            return 1
        return 3 if "skipped" in verdicts else 0

    def to_dict(self) -> dict[str, Any]:
        """Convert the report to data that JSON can hold.

        Returns
        -------
        dict
            The report in the format lcexact-report.
        """
        results = [
            {name: value if name == "witness" else plain(value) for name, value in asdict(result).items()}
            | {"statement": result.statement}
            for result in self.results
        ]
        proofs = {name: proof.to_dict() for name, proof in cited_proofs(self).items()}
        return {
            "format": "lcexact-report",
            "version": VERSION,
            "versions": versions(),
            "command": command(self),
            "n": plain(self.n),
            "ok": self.ok,
            "results": results,
            "proofs": {"note": note_on_proofs(self), "digest": STATEMENTS_DIGEST, "claims": proofs},
        }

    def __str__(self) -> str:
        return as_table(self, brief_notes(self)).text()

    def __repr__(self) -> str:
        return f"<Report for {summary(self)}>"

    def _repr_html_(self) -> str:
        return as_table(self, brief_notes(self)).html()


def summary(report: Report) -> str:
    counts = Counter(result.verdict for result in report.results)
    return f"n = ({tuple_text(report.n)}): {verdicts_text(counts)}"


def command(report: Report) -> str:
    """The command line that reproduces the report."""
    words = ["lcexact verify", tuple_text(report.n)]
    if report.kappa:
        words.append(f"--kappa {tuple_text(report.kappa)}")
    words += [f"--claim {name}" for name in report.claims or ()]
    if report.force:
        words.append("--force")
    return " ".join(words)


def versions() -> dict[str, str]:
    """The versions of everything that a verdict depends on."""
    libraries = {"python-flint": flint.__version__, "NumPy": numpy.__version__}
    return {"lcexact": __version__, "Python": platform.python_version()} | libraries


def cited_proofs(report: Report) -> dict[str, Proof]:
    """What is proved of the report's claims; nothing for a forced n that the theorems exclude."""
    if shared_factor(report.n):
        return {}
    return {result.claim: PROOFS[result.claim] for result in report.results}


def note_on_proofs(report: Report) -> str:
    return _NO_THEOREM if shared_factor(report.n) else _NOT_RUN


def brief_notes(report: Report) -> list[str]:
    """What a reader must know beside the rows: the main caveats, and one line on the proofs."""
    holding = _holding(report)
    notes = []
    sampled: list[str] = []  # with the claims that are deduced from them, which come later in the paper
    for result in report.results:
        is_sampled = result.evidence == "sampled" or any(name in sampled for name in result.premises)
        if is_sampled and result.claim not in sampled:
            sampled.append(result.claim)
    if sampled:
        notes.append(f"{', '.join(sampled)}: rest on a sample; only some of their cases were decided")
    for caveat in MAIN_CAVEATS:
        if names := [name for name in holding if BY_NAME[name].caveat == caveat]:
            notes.append(f"{', '.join(names)}: {caveat}")
    if proofs := cited_proofs(report):
        proved = sum(proof.extent == "wholly" for proof in proofs.values())
        notes.append(
            f"claims proved in Coq for every n: {proved} of {len(proofs)} "
            f"(digest {STATEMENTS_DIGEST[:12]}, not run for this report; see --details)"
        )
    return notes


def full_notes(report: Report) -> list[str]:
    """All notes on the claims that hold, and the far κ. Claims with the same note share a line."""
    claims: dict[str, list[str]] = {}
    for name, result in _holding(report).items():
        if result.premises:
            claims.setdefault(f"deduced from {', '.join(result.premises)}", []).append(name)
        if result.note:
            claims.setdefault(result.note, []).append(name)
    notes = [f"{', '.join(names)}: {note}" for note, names in claims.items()]
    if report.kappa is None and any(result.kappa for result in report.results):
        notes.append(f"also tried, each in the row of its parities: {_far_kappas_text(report.n)}")
    return notes


def _far_kappas_text(n: Vector) -> str:
    """The far κ of a default run, for its report."""
    far = [f"({tuple_text(kappa)})" for kappa in default_kappas(n).values() if kappa]
    if len(far) <= 4:
        return f"κ = {', '.join(far)}"
    return f"{len(far)} κ outside {{0,1}}, such as {far[0]}"


def detailed_text(report: Report) -> str:
    """The report for a screen, with all that a saved report says."""
    proofs = [f"{name}: {proof.sentence}" for name, proof in cited_proofs(report).items()]
    return as_table(report, [*full_notes(report), *proofs, note_on_proofs(report)], every_kappa=True).text()


def _holding(report: Report) -> dict[str, Result]:
    return {result.claim: result for result in report.results if result.verdict == "holds"}


def as_table(report: Report, notes: list[str], every_kappa: bool = False) -> Table:
    """A row for each claim and outcome; then the notes, the reasons for any failure, and the verdict.

    The κ with one outcome share a row. With `every_kappa`, a claim whose outcome depends on κ gets one row
    for each κ.
    """
    rows = []
    for name, group in groupby(report.results, key=lambda result: result.claim):
        results = list(group)
        for alike in _grouped_by_row(results, every_kappa):
            first, kappas = alike[0], _kappas_text(alike, results, len(report.n))
            evidence = cases = ""
            if first.verdict == "holds":
                evidence, cases = str(first.evidence), f"{sum(result.cases for result in alike):,}"
            rows.append((name, kappas, first.statement, first.verdict, evidence, cases))
    reasons = [_reason(result) for result in report.results if result.verdict in ("refuted", "skipped")]
    header = ("claim", "κ", "statement", "verdict", "evidence", "cases")
    return Table(header, rows, [*notes, *reasons, summary(report)], right=("cases",))


def _grouped_by_row(results: list[Result], every_kappa: bool) -> list[list[Result]]:
    """The results of one claim, in groups that share a row."""
    by_outcome: dict[tuple[str, str | None], list[Result]] = {}
    for result in results:
        by_outcome.setdefault((result.verdict, result.evidence), []).append(result)
    if every_kappa and len(by_outcome) > 1:
        return [[result] for result in results]
    return list(by_outcome.values())


def _kappas_text(in_row: list[Result], of_claim: list[Result], d: int) -> str:
    """The κ of one row."""
    kappas = [tuple_text(result.kappa) for result in in_row if result.kappa]
    tried = sum(result.kappa is not None for result in of_claim)
    if len(kappas) == tried > 1:
        return f"{{0,1}}^{d}"
    if len(kappas) > 2:
        return f"{len(kappas)} of {tried}"
    return " ".join(kappas)
