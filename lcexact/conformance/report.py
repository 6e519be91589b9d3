"""What a check found, as text, JSON and JUnit XML."""

import html
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any
from xml.etree import ElementTree

import mpmath
import numpy as np

from lcexact.conformance.diagnosis import Cause
from lcexact.conformance.outcomes import Outcome, comparable, has_wrong_numbers
from lcexact.conformance.saved.coverage import Coverage
from lcexact.conformance.saved.stored import case_document
from lcexact.display import Table
from lcexact.errors import InputError
from lcexact.files.atomic import PathLike, json_text, write_text
from lcexact.geometry.nodeset import NodeSet


@dataclass(frozen=True, repr=False)
class CheckReport:
    """The verdict of `check`. It passes only if cases ran, all passed, and nothing else was amiss."""

    _outcomes: Sequence[Outcome]
    _causes: Sequence[Cause]
    _smallest: Outcome | None
    output: str  # the subject's error output
    _coverage: Coverage | None = None  # of a result file, whose data lcexact did not choose
    notes: tuple[str, ...] = ()  # what the user should know; a note does not change the verdict

    @property
    def ok(self) -> bool:
        return bool(self._outcomes) and not self._causes and self._smallest is None

    @property
    def verdict(self) -> str:
        return "pass" if self.ok else "fail"

    @property
    def cases(self) -> int:
        return len(self._outcomes)

    @property
    def failures(self) -> int:
        return sum(not outcome.passed for outcome in self._outcomes)

    @property
    def smallest(self) -> NodeSet | None:
        """The smallest node set on which it was seen to fail."""
        return self._smallest.task.nodes if self._smallest else None

    @property
    def diagnosis(self) -> list[str]:
        return [cause.text for cause in self._causes]

    @property
    def causes(self) -> list[str]:
        """A short, fixed name for each entry of `diagnosis`."""
        return [cause.kind for cause in self._causes]

    @property
    def worst_error(self) -> float | None:
        """In units of ε, over all cases that gave numbers."""
        return max((o.error for o in self._outcomes if not math.isnan(o.error)), default=None)

    def save_case(self, path: PathLike) -> None:
        """Save the smallest failing case, for ``check(..., replay=path)``."""
        if self._smallest is None:
            raise InputError("no case failed, so there is none to save")
        write_text(path, json_text(case_document(self._smallest)))

    def to_dict(self) -> dict[str, Any]:
        """The report as JSON holds it."""
        smallest = None
        if self._smallest:
            task = self._smallest.task
            smallest = {"m": list(task.nodes.m), "kappa": list(task.nodes.kappa)}
            smallest |= {"operation": task.operation, "data": task.label}  # type: ignore[dict-item]
        worst = self.worst_error
        return {
            "format": "lcexact-check",
            "version": 2,
            "verdict": self.verdict,
            "cases": self.cases,
            "failures": self.failures,
            "worst_error": str(worst) if worst == math.inf else worst,
            "smallest": smallest,
            "diagnosis": self.diagnosis,
            "causes": self.causes,
            "worst_entries": [dict(zip(_ENTRY, row)) for row in _worst_entries(self._smallest)],
            "coverage": self._coverage.to_dict() if self._coverage else None,
            "output": self.output,
            "notes": list(self.notes),
        }

    def to_junit(self) -> str:
        """JUnit XML, with a test for each operation and node set."""
        suite = ElementTree.Element("testsuite", name="lcexact check")
        for (operation, nodes), group in groupby(
            self._outcomes, key=lambda o: (o.task.operation, o.task.nodes)
        ):
            test = ElementTree.SubElement(suite, "testcase", classname=operation, name=repr(nodes))
            if failed := [_described(outcome) for outcome in group if not outcome.passed]:
                ElementTree.SubElement(test, "failure", message=failed[0]).text = "\n".join(failed)
        if self._coverage:
            test = ElementTree.SubElement(suite, "testcase", classname="check", name="coverage")
            if not self._coverage.is_complete:
                ElementTree.SubElement(test, "skipped", message=str(self._coverage))
            ElementTree.SubElement(test, "system-out").text = str(self._coverage)
        whole = ElementTree.SubElement(suite, "testcase", classname="check", name="verdict")
        if not self.ok:
            ElementTree.SubElement(whole, "failure", message="; ".join(self.diagnosis)).text = str(self)
        suite.attrib |= {
            "tests": str(len(suite)),
            "failures": str(len(suite.findall("*/failure"))),
            "errors": "0",
            "skipped": str(len(suite.findall("*/skipped"))),
        }
        ElementTree.indent(suite)
        return '<?xml version="1.0" encoding="UTF-8"?>\n' + ElementTree.tostring(suite, encoding="unicode")

    def _summary(self) -> str:
        sets = len({outcome.task.nodes for outcome in self._outcomes})
        worst = "" if self.worst_error is None else f"; worst error {self.worst_error:.3g} ε"
        right = f"{self.cases - self.failures} of {self.cases} cases right"
        return f"{self.verdict}: {right}, on {sets} node set{'s' * (sets != 1)}{worst}"

    def _findings(self) -> list[tuple[str, str]]:
        """What follows the summary, each with its label."""
        findings = [("diagnosis", text) for text in self.diagnosis]
        if self._smallest:
            findings.append(("smallest", _described(self._smallest)))
        if self._coverage:
            findings.append(("coverage", str(self._coverage)))
        return findings + [("note", note) for note in self.notes]

    def _lines(self) -> list[str]:
        return [self._summary(), *(f"{label}: {text}" for label, text in self._findings())]

    def __str__(self) -> str:
        table = []
        if "unknown" in self.causes and (shown := _with_a_pattern(self._outcomes)):
            table = [f"worst entries of the {shown.task}:", Table(_ENTRY, _worst_entries(shown, 8)).text()]
        return "\n".join([*self._lines(), *table, *(["its output:", self.output] if self.output else [])])

    def __repr__(self) -> str:
        return "<CheckReport " + "\n  ".join(self._lines()) + ">"

    def _repr_html_(self) -> str:
        parts = [Table(self._summary().split(": ", 1), self._findings()).html()]
        if shown := _with_a_pattern(self._outcomes):
            parts.append(f"<p>worst entries of the {html.escape(str(shown.task))}:</p>")
            parts.append(Table(_ENTRY, _worst_entries(shown, 8)).html())
        if self.output:
            parts.append(f"<p>its output:</p><pre>{html.escape(self.output)}</pre>")
        # The classes keep a notebook from reading a subject's $...$ as a formula.
        return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def outcomes_of(report: CheckReport) -> Sequence[Outcome]:
    """Every case that ran, for the other modules of lcexact."""
    return report._outcomes


def causes_of(report: CheckReport) -> Sequence[Cause]:
    """The diagnosis, for the other modules of lcexact."""
    return report._causes


def revised(report: CheckReport, causes: Sequence[Cause], coverage: Coverage) -> CheckReport:
    """The same cases, with what else was learned from their result file."""
    return replace(report, _causes=causes, _coverage=coverage)


_PATTERN_SIZE = 4  # on a shorter axis, every index is at an end, next to one, or in the middle
_ENTRY = ("at", "found", "expected", "error")


def _described(outcome: Outcome) -> str:
    if outcome.fault:
        return f"{outcome.task}: it {outcome.fault.message}"
    allowed = outcome.task.criteria.allowed(outcome.task.nodes)
    return f"{outcome.task}: error {outcome.error:.3g} ε, where {allowed:g} ε is allowed"


def _with_a_pattern(outcomes: Sequence[Outcome]) -> Outcome | None:
    """Wrong numbers on the smallest set that has room for a pattern, from random data if there are any."""

    def rank(outcome: Outcome) -> tuple[int, bool, int]:
        nodes = outcome.task.nodes
        return -min(*nodes.m, _PATTERN_SIZE), outcome.task.label != "random data", len(nodes)

    return min(filter(has_wrong_numbers, outcomes), key=rank, default=None)


def _worst_entries(outcome: Outcome | None, count: int = 5) -> list[tuple[str, ...]]:
    """For a transform, "at" is γ."""
    if outcome is None or outcome.found is None or math.isnan(outcome.error):
        return []
    task, rows = outcome.task, []
    with task.criteria.working():
        found, expected = np.atleast_1d(comparable(task, outcome.found), task.expected)
        errors = abs(found - expected)
        for k in np.argsort(-errors.ravel(), kind="stable")[:count]:
            at = tuple(map(int, np.unravel_index(k, errors.shape)))
            if errors[at] > task.criteria.allowed(task.nodes) * task.unit:
                texts = (
                    mpmath.nstr(mpmath.mpmathify(x), n)
                    for x, n in ((found[at], 17), (expected[at], 17), (errors[at], 3))
                )
                rows.append((str(at), *texts))
    return rows
