"""What the judge knows of a mutant: its behaviour on each set, and its matrix on some of them."""

from collections.abc import Collection, Iterable
from functools import cache, cached_property

import numpy as np

from benchmarks.mutants.mutation import Transform
from benchmarks.mutants.sets import Set, Vector, sample
from benchmarks.mutants.sorting import Behaviour, behaviour, call, random_values

MEASURED_SETS = 20
MEASURED_NODES = 130
DRAWS = 4


def matrix(transform: Transform, nodes: Set) -> np.ndarray:
    return answers(transform, nodes, np.eye(len(nodes.indices)))


def answers(transform: Transform, nodes: Set, data: np.ndarray) -> np.ndarray:
    """A column for each column of data."""
    return np.array([call(transform, nodes, values).ravel() for values in data.T]).T


right_matrix = cache(matrix)


def differs(a: np.ndarray, b: np.ndarray | float) -> np.ndarray:
    return ~(abs(a - b) <= 1e-10 * max(1, abs(a).max(initial=0, where=np.isfinite(a))))


def rows_differ(a: np.ndarray, b: np.ndarray | float) -> np.ndarray:
    return np.asarray(differs(a, b).any(axis=1))


def same(a: np.ndarray, b: np.ndarray | float) -> bool:
    return not differs(a, b).any()


class Measurement:
    """The mutant on one set. Each matrix has a row for each γ of the box, and a column for each node."""

    def __init__(self, mutant: Transform, right: Transform, nodes: Set) -> None:
        self.nodes, self.mutant = nodes, mutant
        self.data = np.array([random_values(nodes, 1 + draw) for draw in range(DRAWS)]).T
        self.answers = answers(mutant, nodes, self.data)
        self.constant = call(mutant, nodes, np.zeros(len(self.data))).ravel()
        self.found = matrix(mutant, nodes)  # less the faults that were described so far
        self.is_linear = bool(np.isfinite(self.found).all()) and same(self.answers, self.found @ self.data)

        self.right = right_matrix(right, nodes)
        self.weights = self.right[0]
        self.inside = rows_differ(self.right, 0)
        self.is_extra = self.inside & (nodes.box == nodes.m).any(axis=1)
        self.angles = np.pi * nodes.box.T[:, :, None] * (nodes.indices / nodes.m).T[:, None, :]
        self.cosines = np.cos(self.angles).prod(axis=0)
        self.sums = self.cosines * self.weights
        self.vanishes = ~rows_differ(self.cosines, 0)
        self.inverse_norms = multiples(self.right, self.sums)  # 0 outside Γ

    @property
    def kept(self) -> np.ndarray:
        return rows_differ(self.found, 0)

    def row(self, gamma: Vector) -> int:
        return int(np.ravel_multi_index(gamma, self.nodes.shape))

    def settle(self) -> None:
        """A description has covered all that is wrong."""
        self.found, self.is_linear = self.right.copy(), True


def multiples(rows: np.ndarray, of: np.ndarray) -> np.ndarray:
    """For each row, the multiple of the other matrix's row that is nearest to it."""
    squares = (of * of).sum(axis=1)
    return np.where(squares > 1e-20, (rows * of).sum(axis=1) / np.maximum(squares, 1e-20), 0)


class Evidence:
    """`sets` are the judge's own, `tried` those of the check, and `quoted` those that its words name."""

    def __init__(
        self,
        mutant: Transform,
        right: Transform,
        sets: list[Set],
        tried: Collection[Set] = (),
        quoted: Iterable[Set] = (),
    ) -> None:
        self.mutant, self.right = mutant, right
        self.sets, self.tried, self.quoted = sets, tried, list(quoted)
        every_set = dict.fromkeys([*sets, *sorted(tried), *self.quoted])
        self.behaviours = {nodes: behaviour(mutant, right, nodes) for nodes in every_set}

    @cached_property
    def measured(self) -> list[Measurement]:
        """On a sample of the judge's sets with wrong numbers, and on the quoted ones."""
        wrong = [nodes for nodes, seen in self.behaviours.items() if seen is Behaviour.WRONG_NUMBERS]
        small = [nodes for nodes in wrong if nodes in self.sets and len(nodes.indices) <= MEASURED_NODES]
        chosen = sample(small, MEASURED_SETS) or wrong[:2]
        chosen += [nodes for nodes in self.quoted if nodes in wrong]
        return [Measurement(self.mutant, self.right, nodes) for nodes in dict.fromkeys(chosen)]
