"""Test data: exact doubles, the same on every machine."""

import hashlib
from collections.abc import Iterator, Sequence
from itertools import product
from typing import TypeVar

import numpy as np

from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import double_cosines
from lcexact.geometry.nodeset import NodeSet

T = TypeVar("T")

MANY_POINTS = 331  # a prime, so that no size of a block divides it


def spread(items: Sequence[T], count: int) -> list[T]:
    """So many items at even steps, with the first and the last."""
    places = np.linspace(0, len(items) - 1, min(count, len(items)))
    return [items[round(place)] for place in places]


def uniform(count: int, *key: object) -> np.ndarray:
    """Doubles in [−1, 1) from SHAKE-256 of the key, which no release of a library can change."""
    words = np.frombuffer(hashlib.shake_256(repr(key).encode()).digest(8 * count), dtype="<i8")
    return (words >> 10) / 2.0**53


def random_values(nodes: NodeSet, *key: object) -> np.ndarray:
    return uniform(len(nodes), nodes.m, nodes.kappa, *key)


def evaluation_points(nodes: NodeSet, *key: object) -> np.ndarray:
    """Two corners, the centre, and five points inside."""
    d = nodes.dimension
    return np.vstack(
        [np.ones(d), (-1.0) ** np.arange(1, d + 1), np.zeros(d), uniform(5 * d, "points", *key).reshape(5, d)]
    )


def many_points(nodes: NodeSet, seed: int) -> np.ndarray:
    """All corners, up to 60 nodes, and points inside."""
    d = nodes.dimension
    special = [*product((1.0, -1.0), repeat=d), *nodes.points[spread(range(len(nodes)), 60)]]
    inside = uniform((MANY_POINTS - len(special)) * d, "many points", seed).reshape(-1, d)
    return np.vstack([special, inside])


def structured_values(nodes: NodeSet) -> Iterator[tuple[str, np.ndarray]]:
    """Deltas on the outermost and the innermost face, and basis functions on the boundary of Γ."""
    gamma, m = nodes.spectrum, np.array(nodes.m)
    face_dimensions = nodes.faces.sum(axis=1)
    outermost = int(face_dimensions.argmin())
    innermost = int(np.flatnonzero(face_dimensions == face_dimensions.max())[-1])
    for k in dict.fromkeys([outermost, innermost]):
        yield f"delta at {tuple(nodes.indices[k].tolist())}", (np.arange(len(nodes)) == k).astype(float)

    extra = int((gamma == m).any(axis=1).argmax())
    halves = (2 * gamma == m).sum(axis=1)  # so that a γ with the largest f(γ) is preferred
    farthest = int(((gamma % m / m).sum(axis=1) + halves).argmax())
    for k in dict.fromkeys([extra, farthest]):
        values = np.ones(len(nodes))
        for g, i, m_j in zip(gamma[k], nodes.indices.T, nodes.m):
            values *= double_cosines(m_j)[fold(g * i, m_j)]
        yield f"basis function {tuple(gamma[k].tolist())}", values + 0.0  # this turns −0 into 0
