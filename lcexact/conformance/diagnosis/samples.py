"""What a subject answered on one node set, and what is left of its errors when a fault is undone."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from lcexact.conformance.cases.tasks import Data, Task
from lcexact.conformance.diagnosis.conditions import Quantities
from lcexact.conformance.diagnosis.maps import LinearMap, Side
from lcexact.conformance.diagnosis.places import quantities
from lcexact.conformance.outcomes import Outcome, comparable

DRAWS = 3  # so many vectors of random data test a factor that was fitted for each place
CLEARLY = 16  # an error of fewer tolerances than this could be absorbed by any fit


class Measured(NamedTuple):
    """The right numbers on one side, and the errors there that would give the subject's answers."""

    right: np.ndarray
    errors: np.ndarray
    tolerances: np.ndarray


@dataclass(frozen=True, eq=False)
class Samples:
    """Data and answers in lcexact's own order, with a row for each data vector.

    The arrays hold doubles. An error is subtracted at the subject's precision first, so it keeps its digits
    however small it is. Huge and tiny data are divided by `scales`, and so are their answers.
    """

    map: LinearMap
    kinds: np.ndarray  # of the data
    scales: np.ndarray  # a column
    data: np.ndarray
    right: np.ndarray
    errors: np.ndarray
    tolerances: np.ndarray  # a column

    @property
    def found(self) -> np.ndarray:
        return self.right + self.errors

    def beyond(self, differences: np.ndarray, times: float = 1) -> np.ndarray:
        """Where differences of answers are larger than so many tolerances, or are no numbers."""
        return ~(abs(differences) <= times * self.tolerances)

    @cached_property
    def is_right(self) -> bool:
        return not self.beyond(self.errors).any()

    @property
    def has_fresh_data(self) -> bool:
        """If not, a factor for each place would fit whatever the subject did."""
        return bool(self.map.inputs) and int((self.kinds == Data.RANDOM).sum()) >= DRAWS

    @cached_property
    def deltas(self) -> np.ndarray | None:
        """The rows with a delta at each place of the input, if all were answered. They give the matrix."""
        rows = np.flatnonzero(self.kinds == Data.DELTA)
        return rows if len(rows) == len(self.map.nodes) else None

    def quantities(self, side: Side) -> Quantities:
        """What a condition may say about the places of a side."""
        if side not in self.map.tables:
            self.map.tables[side] = quantities([self.map], side)
        return self.map.tables[side]

    def on(self, side: Side) -> np.ndarray:
        """The right numbers at the places of a side."""
        if side not in self.map.inputs:
            return self.right[:, self.map.columns(side)]
        if side != self.map.inputs[0]:
            return self.map.values(self.data)
        return self.data[:, self.map.columns(side)]

    def measure(self, side: Side) -> Measured | None:
        """None for the input of a map that has no inverse. Then only `matrices` tell about that side."""
        if side not in self.map.inputs:
            return Measured(self.on(side), self.errors[:, self.map.columns(side)], self.tolerances)
        if self.map.operation == "transform":
            tolerances = self.tolerances * len(self.map.nodes) ** 0.5
            return Measured(self.data, self.map.values(self.errors), tolerances)
        if self.map.operation == "inverse":
            errors = self.map.coefficients(self.errors)[:, self.map.columns(side)]
            return Measured(self.on(side), errors, self.tolerances)
        return None

    def matrices(self, side: Side) -> Measured | None:
        """The right answers and the errors for a delta at each place of an input side, if they are known."""
        if self.deltas is None:
            return None
        arrays = [array[self.deltas] for array in (self.right, self.errors, self.tolerances)]
        if side != self.map.inputs[0]:  # a delta at a node is a sum of deltas at the frequencies
            shares = self.map.coefficients(np.eye(len(self.deltas)))[:, self.map.inside]
            arrays = [shares @ arrays[0], shares @ arrays[1], abs(shares) @ arrays[2]]
        return Measured(*arrays)

    def left_with(self, errors: np.ndarray) -> "Samples":
        return replace(self, errors=errors)

    def predicted_by(self, answers: np.ndarray) -> "Samples":
        """As if these were the right answers."""
        return replace(self, right=answers, errors=self.errors - (answers - self.right))

    def untested(self) -> "Samples":
        """For a set that is too large to test a fault on. It refutes nothing."""
        return self.left_with(np.zeros_like(self.errors))

    def changed(self, side: Side, change: np.ndarray) -> "Samples":
        """As if the right numbers on this side were larger by the change."""
        linear = self.map
        is_input = side in linear.inputs
        if is_input and side != linear.inputs[0]:
            whole = linear.coefficients(change)
        else:
            whole = np.zeros((self.data if is_input else self.right).shape, dtype=change.dtype)
            whole[:, linear.columns(side)] = change
        if not is_input:
            return replace(self, right=self.right + whole, errors=self.errors - whole)
        effect = linear.apply(whole)
        return replace(self, data=self.data + whole, right=self.right + effect, errors=self.errors - effect)


def _as_rows(linear: LinearMap, array: np.ndarray) -> np.ndarray:
    """From the form of ``task.expected`` to rows of doubles in lcexact's order."""
    array = np.asarray(array)
    if array.dtype == object:
        array = array.astype(complex)
    if linear.output == "nodes":
        return array.reshape(len(array), -1)[np.argsort(linear.order)].T
    return array.reshape(1, -1)


def data_row(task: Task, linear: LinearMap) -> np.ndarray:
    """What the map takes: the task's data as one row of doubles."""
    row = task.own_input.astype(complex if task.is_complex else float).reshape(1, -1)
    return linear.coefficients(row) if task.operation == "integral" else row


def samples_of(outcomes: Sequence[Outcome], linear: LinearMap) -> Samples:
    """These outcomes are on one set, and have as many numbers as they should."""
    kinds, scales, data, right, errors, units = [], [], [], [], [], []
    for outcome in outcomes:
        task = outcome.task
        assert outcome.found is not None
        row = data_row(task, linear) if task.inputs else np.ones((1, 1))
        exponent = round(np.log2(abs(row).max() or 1))
        scale = 2.0**exponent if abs(exponent) > 8 else 1.0
        found = comparable(task, outcome.found.reshape(task.shape))
        errors += list(_as_rows(linear, (found - task.expected) / scale))
        for expected in _as_rows(linear, task.expected / scale):
            kinds.append(task.kind)
            scales.append([scale])
            data.append(row[0] / scale)
            right.append(expected)
            units.append([float(task.unit / scale)])

    # A fault that makes numbers larger does so to their rounding errors too.
    largest = abs(np.array(errors)).max(axis=1, keepdims=True)
    largest = np.maximum(largest, np.median(largest))
    criteria = outcomes[0].task.criteria
    allowed = max(criteria.allowed(linear.nodes), criteria.default_allowed(linear.nodes))
    tolerances = allowed * (np.array(units) + max(float(criteria.epsilon), 2.0**-52) * largest)
    arrays = [array if array.imag.any() else array.real for array in map(np.array, (data, right, errors))]
    return Samples(linear, np.array(kinds), np.array(scales), arrays[0], arrays[1], arrays[2], tolerances)
