"""What the judge knows of a mutant: its behaviour on each set, and its matrix on some of them."""

from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from benchmarks.mutants.mutation import Transform
from benchmarks.mutants.sets import Set, sample
from benchmarks.mutants.sorting import Behaviour, behaviour, call

MEASURED_SETS = 16
MEASURED_NODES = 130


@dataclass(frozen=True)
class Matrices:
    """A row for each γ of the box, and a column for each node."""

    nodes: Set
    found: np.ndarray
    right: np.ndarray


def matrix(transform: Transform, nodes: Set) -> np.ndarray:
    return np.array([call(transform, nodes, delta).ravel() for delta in np.eye(len(nodes.indices))]).T


right_matrix = cache(matrix)


class Evidence:
    def __init__(self, mutant: Transform, right: Transform, sets: list[Set]) -> None:
        self.mutant, self.right = mutant, right
        self.behaviours = {nodes: behaviour(mutant, right, nodes) for nodes in sets}

    def sets_with(self, wanted: Behaviour) -> list[Set]:
        return [nodes for nodes, seen in self.behaviours.items() if seen is wanted]

    def measure(self, nodes: Set) -> Matrices:
        return Matrices(nodes, matrix(self.mutant, nodes), right_matrix(self.right, nodes))

    @cached_property
    def measured(self) -> list[Matrices]:
        """On a sample of the sets with wrong numbers."""
        wrong = self.sets_with(Behaviour.WRONG_NUMBERS)
        small = [nodes for nodes in wrong if len(nodes.indices) <= MEASURED_NODES] or wrong[:2]
        return [self.measure(nodes) for nodes in sample(small, MEASURED_SETS)]
