"""What a check found, as text, JSON and JUnit XML."""

import html
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from xml.etree import ElementTree

import mpmath
import numpy as np

from lcexact.conformance.cases.scope import FAMILIES, families_of
from lcexact.conformance.cases.tasks import OPERATIONS, Data
from lcexact.conformance.diagnosis import Cause
from lcexact.conformance.outcomes import Outcome, comparable, has_wrong_numbers
from lcexact.conformance.saved.coverage import Coverage
from lcexact.conformance.saved.stored import case_document
from lcexact.display import Table
from lcexact.errors import InputError
from lcexact.files.atomic import PathLike, json_text, write_text
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet


@dataclass(frozen=True, repr=False)
class CheckReport:
    """The result of `check`. Print it to see the verdict and the diagnosis.

    Attributes
    ----------
    output : str
        What the subject printed, if that helps to explain a failure.
    notes : tuple of str
        Remarks on the subject. They do not change the verdict.

    Examples
    --------
    >>> from lcexact import NodeSet, check, interpolate
    >>> def doubled(m, kappa, values):
    ...     return 2 * interpolate(NodeSet(m, kappa), values).to_array()
    >>> report = check(doubled, sizes=[(5, 3)], kappa=(0, 0))
    >>> report.verdict, report.causes, report.smallest.m
    ('fail', ['scaling'], (5, 3))
    """

    _outcomes: Sequence[Outcome]
    _causes: Sequence[Cause]
    _smallest: Outcome | None
    output: str  # the subject's error output
    _coverage: Coverage | None = None  # of a result file, whose data lcexact did not choose
    notes: tuple[str, ...] = ()  # what the user should know; a note does not change the verdict

    @property
    def ok(self) -> bool:
        """True if and only if at least one case ran, all cases passed, and the diagnosis is empty."""
        return bool(self._outcomes) and not self._causes and self._smallest is None

    @property
    def verdict(self) -> str:
        """The word "pass" if `ok` is true, and otherwise "fail"."""
        return "pass" if self.ok else "fail"

    @property
    def cases(self) -> int:
        """The number of cases that ran. A case is one operation on one node set with one input."""
        return len(self._outcomes)

    @property
    def failures(self) -> int:
        """The number of cases that failed."""
        return sum(not outcome.passed for outcome in self._outcomes)

    @property
    def smallest(self) -> NodeSet | None:
        """The smallest node set on which the subject was seen to fail, or None if no case failed."""
        return self._smallest.task.nodes if self._smallest else None

    @property
    def diagnosis(self) -> list[str]:
        """One sentence for each fault that was found. The list is empty if the subject passed."""
        return [cause.text for cause in self._causes]

    @property
    def causes(self) -> list[str]:
        """A short, fixed name for each entry of `diagnosis`."""
        return [cause.kind for cause in self._causes]

    @property
    def worst_error(self) -> float | None:
        """The largest error of all cases, in units of ε, or None if no case gave numbers."""
        return max((o.error for o in self._outcomes if not math.isnan(o.error)), default=None)

    def save_case(self, path: PathLike) -> None:
        """Save the smallest failing case, for ``check(..., replay=path)``.

        Parameters
        ----------
        path : path
            The JSON file to write.

        Raises
        ------
        InputError
            If no case failed, or if the file cannot be written.
        """
        if self._smallest is None:
            raise InputError("no case failed, so there is none to save")
        write_text(path, json_text(case_document(self._smallest)))

    def to_dict(self) -> dict[str, object]:
        """Return the report as plain data.

        Returns
        -------
        dict
            The document that ``lcexact check --json`` prints. docs/formats.md lists its keys.
        """
        smallest = None
        if self._smallest:
            task = self._smallest.task
            smallest = {
                "m": list(task.nodes.m),
                "kappa": list(task.kappa),
                "operation": task.operation,
                "data": task.label,
            }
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
        """Return the report as JUnit XML.

        Returns
        -------
        str
            A test suite with one test for each operation and node set, and one for the verdict.
        """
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
        noun = "node set" if sets == 1 else "node sets"
        return f"{self.verdict}: {right}, on {sets} {noun}{worst}"

    def _findings(self) -> list[tuple[str, str]]:
        """What follows the summary, each with its label."""
        findings = [("diagnosis", text) for text in self.diagnosis]
        if self._smallest:
            findings.append(("smallest", _described(self._smallest)))
        if self._coverage:
            findings.append(("coverage", str(self._coverage)))
        elif self.ok and (left_out := _not_tried(self._outcomes)):
            findings.append(("not tried", left_out))
        return findings + [("note", note) for note in self.notes]

    def _lines(self) -> list[str]:
        return [self._summary(), *(f"{label}: {text}" for label, text in self._findings())]

    def __str__(self) -> str:
        lines = self._lines()
        if "unknown" in self.causes and (shown := _with_a_pattern(self._outcomes)):
            lines += [f"worst entries of the {shown.task}:", Table(_ENTRY, _worst_entries(shown, 8)).text()]
        if self.output:
            lines += ["its output:", self.output]
        return "\n".join(lines)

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
    text = f"{outcome.task}: error {outcome.error:.3g} ε, where {allowed:g} ε is allowed"
    if outcome.task.operation == "evaluate":
        points = outcome.task.inputs[1]
        places = _worst_places(outcome, 3)
        text += "; it is worst at " + ", ".join(
            f"point {k + 1} = {_point_text(points[k])}" for (k,) in places
        )
    return text


def _point_text(point: np.ndarray) -> str:
    return "(" + ", ".join(f"{x:.6g}" for x in point) + ")"


def _not_tried(outcomes: Sequence[Outcome]) -> str:
    """What a pass says nothing about."""
    tasks = [outcome.task for outcome in outcomes]
    families = set().union(*map(families_of, {task.nodes for task in tasks}))
    d = tasks[0].nodes.dimension
    if d != 2:
        families.add("padua")
    if d == 1:  # every m is in one of the paper's families
        families.add("general")
    operations = {task.operation for task in tasks}
    parts = []
    if left_out := [name for name in FAMILIES if name not in families]:
        parts.append(f"--family {', '.join(left_out)}")
    if left_out := [name for name in OPERATIONS[1:] if name not in operations]:
        parts.append(f"--offers {', '.join(left_out)}")
    if not any(task.is_complex for task in tasks):
        parts.append("--complex")
    return "; ".join(parts)


def _with_a_pattern(outcomes: Sequence[Outcome]) -> Outcome | None:
    """Wrong numbers on the smallest set that has room for a pattern, from random data if there are any."""

    def rank(outcome: Outcome) -> tuple[int, bool, int]:
        nodes = outcome.task.nodes
        return -min(*nodes.m, _PATTERN_SIZE), outcome.task.kind is not Data.RANDOM, len(nodes)

    return min(filter(has_wrong_numbers, outcomes), key=rank, default=None)


def _text(number: object, digits: int) -> str:
    return str(mpmath.nstr(mpmath.mpmathify(number), digits))


def _worst_places(outcome: Outcome, count: int) -> list[Vector]:
    """Of the largest errors above the tolerance."""
    task = outcome.task
    assert outcome.found is not None
    with task.criteria.working():
        errors = abs(np.atleast_1d(comparable(task, outcome.found)) - task.expected)
        worst = np.argsort(-errors.ravel(), kind="stable")[:count]
        places = [tuple(map(int, np.unravel_index(k, errors.shape))) for k in worst]
        return [place for place in places if errors[place] > task.criteria.allowed(task.nodes) * task.unit]


def _worst_entries(outcome: Outcome | None, count: int = 5) -> list[tuple[str, ...]]:
    """A row for each of the largest errors. For a transform, "at" is γ."""
    if outcome is None or outcome.found is None or math.isnan(outcome.error):
        return []
    task = outcome.task
    with task.criteria.working():
        found, expected = np.atleast_1d(comparable(task, outcome.found)), task.expected
        return [
            (str(at), _text(found[at], 17), _text(expected[at], 17), _text(abs(found[at] - expected[at]), 3))
            for at in _worst_places(outcome, count)
        ]
