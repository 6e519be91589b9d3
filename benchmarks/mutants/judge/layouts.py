"""Statements that the coefficients are in other places of the array."""

from collections.abc import Callable

import numpy as np

from benchmarks.mutants.judge.evidence import Evidence
from benchmarks.mutants.judge.places import linear
from benchmarks.mutants.judge.statements import VECTOR, axes_in, statement, vector


def _undo(evidence: Evidence, rearranged: Callable[[np.ndarray], np.ndarray]) -> None:
    for measured in linear(evidence):
        rows = np.arange(len(measured.found)).reshape(measured.nodes.shape)
        measured.found = measured.found[np.argsort(rearranged(rows).ravel())]


@statement("transposed", f"transposed axes: its array has them in the order ({VECTOR})")
def _transposed(evidence: Evidence, axes: str) -> None:
    _undo(evidence, lambda box: box.transpose(vector(axes)))


@statement(
    "coefficient-order", r"its array of coefficients is reversed along (axis \d|the axes \d(?: and \d)+)"
)
def _reversed(evidence: Evidence, axes: str) -> None:
    _undo(evidence, lambda box: np.flip(box, tuple(axes_in(axes))))


@statement(
    "coefficient-order",
    r"its array of coefficients is shifted along axis (\d): each has an index one (higher|lower)",
)
def _shifted(evidence: Evidence, axis: str, way: str) -> None:
    _undo(evidence, lambda box: np.roll(box, 1 if way == "higher" else -1, int(axis) - 1))
