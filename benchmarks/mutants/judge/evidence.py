"""What the judge measures: a mutant's behaviour on each set, and its answers on some of them."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from enum import Enum
from functools import cache

import numpy as np

from benchmarks.mutants.judge.conditions import Row, of_frequencies, of_nodes, of_points
from benchmarks.mutants.sets import Set, sample

Function = Callable[..., np.ndarray]

MEASURED_SETS, MEASURED_NODES = 20, 130
DRAWS = 12  # of random data, on a set where the answers are not finite
POINTS = np.vstack([np.ones(6), np.zeros(6), np.random.default_rng(0).uniform(-1, 1, (9, 6))])


class Behaviour(Enum):
    """On one set. A mutant is sorted by the last of these that it has on any set."""

    RIGHT = "equivalent"
    BROKEN = "broken"  # it raises, or its answer has a wrong shape or is not finite
    WRONG_NUMBERS = "wrong numbers"


class Refuted(Exception):
    pass


def require(condition: bool | np.bool_, nodes: Set, reason: str) -> None:
    if not condition:
        raise Refuted(f"at {nodes}, {reason}")


def differs(a: np.ndarray, b: np.ndarray | complex) -> np.ndarray:
    return ~(abs(a - b) <= 1e-10 * max(1, abs(a).max(initial=0, where=np.isfinite(a))))


def same(a: np.ndarray, b: np.ndarray | complex) -> bool:
    return not differs(a, b).any()


@cache
def transform_matrix(transform: Function, nodes: Set) -> np.ndarray:
    """A row for each node, and a column for each γ of the index grid."""
    return np.array([transform(*nodes, delta).ravel() for delta in np.eye(len(nodes.indices))])


class Evidence:
    """`right` holds the functions of the unmutated program. `sets` are the judge's own."""

    def __init__(
        self,
        operation: str,
        mutant: Function,
        right: Mapping[str, Function],
        sets: list[Set],
        tried: Iterable[Set] = (),
    ) -> None:
        self.operation, self._mutant, self.right, self.sets = operation, mutant, right, sets
        self.behaviours = {nodes: self._behaviour(nodes) for nodes in dict.fromkeys([*sets, *tried])}
        self.sort = max(self.behaviours.values(), key=list(Behaviour).index)

    def mutant(self, nodes: Set, *inputs: np.ndarray) -> np.ndarray:
        with warnings.catch_warnings(action="ignore"):
            return np.asarray(self._mutant(*nodes, *(array.copy() for array in inputs)))

    def inputs(self, nodes: Set, values: np.ndarray) -> list[np.ndarray]:
        """The arguments after m and κ that stand for these values."""
        if self.operation in ("transform", "integral"):
            return [values]
        if self.operation in ("nodes", "weights"):
            return []
        points = [POINTS[:, : len(nodes.m)]] * (self.operation == "evaluate")
        return [self.right["transform"](*nodes, values), *points]

    def _behaviour(self, nodes: Set) -> Behaviour:
        """A division by a sum that cancels is finite for some data only. The first finite answer counts."""
        for draw in range(DRAWS):
            inputs = self.inputs(
                nodes, np.random.default_rng([draw, *nodes.m]).uniform(-1, 1, len(nodes.indices))
            )
            try:
                found = self.mutant(nodes, *inputs)
            except Exception:
                break
            if np.isfinite(found).all():
                expected = np.asarray(self.right[self.operation](*nodes, *inputs))
                if found.shape != expected.shape:
                    break
                return Behaviour.RIGHT if abs(found - expected).max() <= 1e-11 else Behaviour.WRONG_NUMBERS
        return Behaviour.BROKEN

    def models(self) -> Iterator["Model"]:
        """On a sample of the sets with wrong numbers."""
        wrong = [nodes for nodes, seen in self.behaviours.items() if seen is Behaviour.WRONG_NUMBERS]
        small = [nodes for nodes in wrong if nodes in self.sets and len(nodes.indices) <= MEASURED_NODES]
        return (Model(self, nodes) for nodes in sample(small, MEASURED_SETS) or wrong[:2])


class Model:
    """The mutant's answers on one set, and the right map as ``data @ matrix``. Faults change all three.

    The data are values for the transform, and otherwise whole coefficient arrays. Their first row is zero.
    The nodes and the weights have the identity as their data.
    """

    def __init__(self, evidence: Evidence, nodes: Set) -> None:
        self.evidence, self.nodes, self.operation = evidence, nodes, evidence.operation
        self.points, count = POINTS[:, : len(nodes.m)], len(nodes.indices)
        self.to_coefficients = transform_matrix(evidence.right["transform"], nodes)
        self.inside: np.ndarray = abs(self.to_coefficients).max(axis=0) > 1e-10
        self.to_values = self.waves(np.cos(np.pi * nodes.indices / nodes.m))
        if self.operation in ("nodes", "weights"):
            self.answers = evidence.mutant(nodes).reshape(count, -1).T
            self.matrix = evidence.right[self.operation](*nodes).reshape(count, -1).T
            self.data = np.eye(len(self.matrix))
            return
        values = np.vstack(
            [np.zeros(count), np.eye(count), np.random.default_rng(1).uniform(-1, 1, (4, count))]
        )
        answers = np.array([evidence.mutant(nodes, *evidence.inputs(nodes, row)).ravel() for row in values])
        self.answers, self.data = answers, values
        if self.operation == "transform":
            self.matrix = self.to_coefficients
            return
        self.data = self.data @ self.to_coefficients
        if self.operation == "integral":
            self.matrix = np.where(nodes.grid % 2, 0, 2 / (1 - nodes.grid**2.0)).prod(axis=1, keepdims=True)
        else:
            self.matrix = self.to_values if self.operation == "inverse" else self.waves(self.points)

    def waves(self, points: np.ndarray) -> np.ndarray:
        """T_γ at the points, with a row for each γ."""
        return np.cos(self.nodes.grid[:, None] * np.arccos(points)).prod(axis=2)

    @property
    def predicted(self) -> np.ndarray:
        return self.data @ self.matrix

    @property
    def measured(self) -> np.ndarray:
        """The mutant's own matrix. It is the right one where the data tell nothing."""
        return self.matrix + np.linalg.lstsq(self.data, self.answers - self.predicted, rcond=1e-9)[0]

    def is_input(self, side: str) -> bool:
        if side == "nodes":
            return self.operation in ("transform", "integral")
        return side == "frequencies" and self.operation != "transform"

    def bases(self, side: str) -> tuple[np.ndarray, np.ndarray]:
        """The matrices from the data to the numbers of an input side, and back."""
        if (self.operation, side) == ("integral", "nodes"):
            return self.to_values, self.to_coefficients
        return np.eye(len(self.matrix)), np.eye(len(self.matrix))

    def by_place(self, side: str) -> tuple[np.ndarray, np.ndarray]:
        """The mutant's matrix and the right one, each with a row for each place of the side."""
        if not self.is_input(side):
            return self.answers.T, self.predicted.T
        back = self.bases(side)[1]
        return back @ self.measured, back @ self.matrix

    def rows(self, side: str) -> list[Row]:
        if side == "points":
            return of_points(self.points[: self.answers.shape[1]])
        return of_nodes(self.nodes) if side == "nodes" else of_frequencies(self.nodes)
