"""The verdicts of a run."""

import platform
from collections import Counter
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from itertools import groupby
from typing import Any

import flint
import numpy

from lcexact.claims.catalogue import BY_NAME
from lcexact.claims.kappas import far_kappas_text
from lcexact.claims.outcome import plain
from lcexact.display import Table
from lcexact.geometry.arguments import Vector
from lcexact.version import __version__

VERDICTS = ("holds", "refuted", "not-applicable", "skipped")


def tuple_text(values: Vector) -> str:
    return ",".join(map(str, values))


def facts_text(facts: dict[str, Any]) -> str:
    def text(value: Any) -> str:
        return f"({', '.join(map(text, value))})" if isinstance(value, list) else str(value)

    return ", ".join(f"{name} = {text(value)}" for name, value in facts.items())


def verdicts_text(counts: Mapping[str, int]) -> str:
    names = dict(zip(VERDICTS, ("hold", "refuted", "not applicable", "skipped")))
    return ", ".join(f"{counts.get(v, 0):,} {names[v]}" for v in VERDICTS if counts.get(v) or v == "refuted")


@dataclass(frozen=True, repr=False)
class Result:
    """One claim, decided for one κ, or with `kappa` None if it has none."""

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
        return BY_NAME[self.claim].statement

    def __repr__(self) -> str:
        return f"<{self._label()}: {self.verdict}{f', {self.evidence}' if self.verdict == 'holds' else ''}>"

    def _label(self) -> str:
        return self.claim + (f" at κ = ({tuple_text(self.kappa)})" if self.kappa else "")

    def _reason(self) -> str:
        facts = dict(self.witness or {"what": self.note})
        what, details = facts.pop("what"), facts_text(facts)
        return f"{self._label()} is {self.verdict}: {what}{f' ({details})' if details else ''}"


@dataclass(frozen=True, repr=False)
class Report:
    """What `verify` found: `results` in the paper's order, and the input that gave them."""

    n: Vector
    results: tuple[Result, ...]
    kappa: Vector | None = None
    claims: tuple[str, ...] | None = None
    force: bool = False

    @property
    def ok(self) -> bool:
        """Whether nothing was refuted and nothing was skipped."""
        return self.exit_status == 0

    @property
    def exit_status(self) -> int:
        verdicts = {result.verdict for result in self.results}
        return 1 if "refuted" in verdicts else 3 if "skipped" in verdicts else 0

    def to_dict(self) -> dict[str, Any]:
        """The report as JSON holds it."""
        results = [
            {name: value if name == "witness" else plain(value) for name, value in asdict(result).items()}
            | {"statement": result.statement}
            for result in self.results
        ]
        head = {"format": "lcexact-report", "version": 1, "versions": versions(), "command": command(self)}
        return head | {"n": plain(self.n), "ok": self.ok, "results": results}

    def __str__(self) -> str:
        return as_table(self).text()

    def __repr__(self) -> str:
        return f"<Report for {summary(self)}>"

    def _repr_html_(self) -> str:
        return as_table(self).html()


def summary(report: Report) -> str:
    return (
        f"n = ({tuple_text(report.n)}): {verdicts_text(Counter(result.verdict for result in report.results))}"
    )


def command(report: Report) -> str:
    """The command line that reproduces the report."""
    kappa = [f"--kappa {tuple_text(report.kappa)}"] if report.kappa else []
    claims = [f"--claim {name}" for name in report.claims or ()]
    return " ".join(["lcexact verify", tuple_text(report.n), *kappa, *claims, *["--force"] * report.force])


def versions() -> dict[str, str]:
    """Of everything that a verdict depends on."""
    libraries = {"python-flint": flint.__version__, "NumPy": numpy.__version__}
    return {"lcexact": __version__, "Python": platform.python_version()} | libraries


def as_table(report: Report, every_kappa: bool = False) -> Table:
    """A row for each claim and outcome; the κ with one outcome share a row."""
    rows = []
    for name, group in groupby(report.results, key=lambda result: result.claim):
        results = list(group)
        outcomes: dict[tuple[str, str, Any], list[Result]] = {}
        apart = every_kappa and len({(result.verdict, result.evidence) for result in results}) > 1
        for result in results:
            evidence = str(result.evidence) if result.verdict == "holds" else ""
            outcomes.setdefault((result.verdict, evidence, apart and result.kappa), []).append(result)
        for (verdict, evidence, _), alike in outcomes.items():
            kappas = [tuple_text(result.kappa) for result in alike if result.kappa]
            classes = sum(result.kappa is not None for result in results)
            if len(kappas) == classes > 1:
                kappas = [f"{{0,1}}^{len(report.n)}"]
            elif len(kappas) > 2:
                kappas = [f"{len(kappas)} of {classes}"]
            cases = f"{sum(result.cases for result in alike):,}" if verdict == "holds" else ""
            rows.append((name, " ".join(kappas), alike[0].statement, verdict, evidence, cases))
    holding = {result.claim: result for result in report.results if result.verdict == "holds"}
    remarks: dict[str, list[str]] = {}
    for name, result in holding.items():
        if remark := result.note or (result.premises and f"deduced from {', '.join(result.premises)}"):
            remarks.setdefault(str(remark), []).append(name)
    notes = [f"{', '.join(names)}: {remark}" for remark, names in remarks.items()]
    if report.kappa is None and any(result.kappa for result in report.results):
        notes.append(f"also tried, each in the row of its parities: {far_kappas_text(report.n)}")
    notes += [result._reason() for result in report.results if result.verdict in ("refuted", "skipped")]
    header = ("claim", "κ", "statement", "verdict", "evidence", "cases")
    return Table(header, rows, [*notes, summary(report)], right=("cases",))
