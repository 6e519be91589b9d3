"""The node sets on which mutants are sorted and descriptions are judged. They do not come from lcexact."""

import random
from functools import cache
from itertools import combinations, product
from math import gcd
from typing import NamedTuple

import numpy as np

Vector = tuple[int, ...]


class Set(NamedTuple):
    m: Vector
    kappa: Vector

    def __str__(self) -> str:
        return f"m = {self.m}, kappa = {self.kappa}"

    @property
    def shape(self) -> Vector:
        return tuple(m_j + 1 for m_j in self.m)

    @property
    def grid(self) -> np.ndarray:
        """All integer vectors from 0 to m as rows, in lexicographic order."""
        return _grid(self.shape)

    @property
    def indices(self) -> np.ndarray:
        """The index of each node, as rows."""
        return _indices(self)


@cache
def _grid(shape: Vector) -> np.ndarray:
    return np.indices(shape).reshape(len(shape), -1).T


@cache
def _indices(nodes: Set) -> np.ndarray:
    parities = (nodes.grid + nodes.kappa) % 2
    return nodes.grid[parities.min(axis=1) == parities.max(axis=1)]


def _in_paper(m: Vector) -> bool:
    """The entries are pairwise coprime, or twice such numbers."""
    return {gcd(a, b) for a, b in combinations(m, 2)} in ({1}, {2})


@cache
def sets_up_to(dimension: int, largest: int) -> list[Set]:
    """Every set of the paper's families with all m_j ≤ largest, the small ones first."""
    sizes = sorted(filter(_in_paper, product(range(1, largest + 1), repeat=dimension)), key=np.prod)
    return [Set(m, kappa) for m in sizes for kappa in product((0, 1), repeat=dimension)]


def sample(sets: list[Set], count: int) -> list[Set]:
    """A seeded choice, in the same order."""
    chosen = random.Random(0).sample(range(len(sets)), min(count, len(sets)))
    return [sets[k] for k in sorted(chosen)]
