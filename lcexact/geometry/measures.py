"""Exact integrals of χ_γ and of products χ_γ·χ_γ′ against weights on a grid of cosines.

Over a tensor grid with product weights, a sum of products is a product of one-dimensional sums.
Those are computed from their definition. Their tables prove sparse, so the non-zero integrals
can be listed, which decides all the others.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import product
from math import gcd, prod
from typing import Any, NamedTuple

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import doubled_moments
from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi, total
from lcexact.errors import LimitError
from lcexact.geometry.arguments import Vector
from lcexact.geometry.prefix_tree import Groups, Level, prefix_tree

Factor = tuple[np.ndarray, np.ndarray]  # the indices on one axis and their integer weights

BLOCK = 2**17  # prefixes that are extended at once, so that the arrays stay small


class Entries(NamedTuple):
    """The non-zero entries of a matrix, unsorted: at (rows[k], columns[k]) stands numerators[k] · unit."""

    rows: np.ndarray
    columns: np.ndarray
    numerators: np.ndarray
    unit: Fraction
    examined: int  # the pairs of frequencies, or of their prefixes, that were looked at


class _Pairs(NamedTuple):
    """Pairs of prefixes of one length. On grid r, terms[r, k] is pair k's product over the axes so far."""

    left: np.ndarray
    right: np.ndarray
    terms: np.ndarray


@dataclass(frozen=True)
class SeparableMeasure:
    """The integral of χ_γ is unit · Σ_r scales[r] · ∏_j tables[r][j][γ_j mod 2m_j]."""

    m: Vector
    tables: list[list[np.ndarray]]
    scales: list[int]
    unit: Fraction

    @classmethod
    def of_grids(
        cls, m: Vector, grids: Sequence[Sequence[Factor]], scales: Sequence[Fraction]
    ) -> SeparableMeasure | None:
        """The sum of scaled product weights, or None if a one-dimensional sum is irrational."""
        tables, factors = [], []
        for grid, scale in zip(grids, scales):
            sums = [doubled_moments(i, w, m_j) for (i, w), m_j in zip(grid, m)]
            rational = [table for table in sums if table is not None]
            if len(rational) < len(m):
                return None
            contents = [int(np.gcd.reduce(table)) or 1 for table in rational]
            tables.append([table // content for table, content in zip(rational, contents)])
            factors.append(scale * prod(contents) / 2 ** len(m))
        common = prod(factor.denominator for factor in factors)
        unit = Fraction(gcd(*(int(factor * common) for factor in factors)) or 1, common)
        measure = cls(m, tables, [int(factor / unit) for factor in factors], unit)
        peaks = (prod(2 * int(abs(table).max()) for table in grid) for grid in tables)
        return measure if sum(abs(s) * peak for s, peak in zip(measure.scales, peaks)) < 2**50 else None

    def _support(self, j: int) -> np.ndarray:
        return np.flatnonzero(np.any([grid[j] for grid in self.tables], axis=0))

    @property
    def sums_taken(self) -> int:
        """The number of one-dimensional sums that `moments` rests on."""
        return sum(len(table) for grid in self.tables for table in grid)

    def moments(self) -> dict[Vector, Any]:
        """Every non-zero integral of a χ_γ with 0 <= γ_j < 2m_j, which is one period."""
        supports = [self._support(j) for j in range(len(self.m))]
        box = np.ix_(*supports)
        numerators = np.sum(
            [
                scale * prod(table[k] for table, k in zip(grid, box))
                for scale, grid in zip(self.scales, self.tables)
            ],
            axis=0,
        )
        gammas = product(*(support.tolist() for support in supports))
        return {
            gamma: value * self.unit for gamma, value in zip(gammas, numerators.ravel().tolist()) if value
        }

    def gram(self, frequencies: np.ndarray) -> Entries:
        """Every non-zero integral of a product χ_a·χ_b, for rows a and b of the frequencies.

        On a grid the integral is a product with one factor for each axis, and few b_j give a given a_j
        a factor that is not zero. So the pairs (a, b) are built axis by axis, from the pair of empty
        prefixes. A pair is dropped once its product is zero, or no frequency begins as its b does.
        """
        if frequencies.min() < 0 or (frequencies.max(axis=0) > self.m).any():
            frequencies = fold(frequencies, np.array(self.m))
        levels, leaves = prefix_tree(frequencies, self.m)
        empty = np.zeros(1, dtype=np.int32)
        pairs = _Pairs(empty, empty, np.array(self.scales)[:, None])
        examined = 0
        for j in range(len(self.m)):
            pairs, candidates = self._extend(pairs, j, levels.pop(0))
            examined += candidates
        rows, columns, numerators = _by_rows(pairs, leaves)
        return Entries(rows, columns, numerators, self.unit / 2 ** len(self.m), examined)

    def _partners(self, j: int) -> tuple[np.ndarray, np.ndarray]:
        """On axis j: the b[a, c] that may go with a, and for grid r their factors[r, a, c].

        As 2 cos a cos b = cos(a + b) + cos(a − b), the factor is table[a + b] + table[a − b].
        It is zero unless b is, up to its sign, a plus a member of the table's support.
        """
        m = self.m[j]
        a = np.arange(m + 1)[:, None]
        b = np.sort(fold(a + self._support(j), m), axis=1)
        factors = np.array([grid[j][(a + b) % (2 * m)] + grid[j][abs(a - b)] for grid in self.tables])
        repeated = np.diff(b, axis=1, prepend=-1) == 0
        factors[:, repeated] = 0
        return b, factors

    def _extend(self, pairs: _Pairs, j: int, level: Level) -> tuple[_Pairs, int]:
        """The pairs that are one axis longer, and the number of candidates that were looked up.

        After the last axis, the terms of the grids are added up.
        """
        partners, factors = self._partners(j)
        useful = np.count_nonzero(factors, axis=0) > 0
        blocks = 1 + int(level.children.sizes(pairs.left).sum()) // BLOCK
        found, candidates, listed = [], 0, 0
        for block in np.array_split(np.arange(len(pairs.left)), blocks):
            k, left = level.children.members(pairs.left[block])
            parent_pair, a = block[k], level.last_entries(left)
            for c in range(partners.shape[1]):
                right = level.find(pairs.right[parent_pair], partners[:, c][a])
                candidates += len(right)
                hit = np.flatnonzero((right >= 0) & useful[:, c][a])
                terms = pairs.terms.take(parent_pair[hit], axis=1) * factors[:, :, c].take(a[hit], axis=1)
                if j == len(self.m) - 1:
                    terms = terms.sum(axis=0, keepdims=True)
                alive = np.flatnonzero(terms.any(axis=0))
                hit, terms = hit[alive], terms.take(alive, axis=1)
                found.append((left[hit].astype(np.int32), right[hit].astype(np.int32), terms))
                listed += len(hit)
            limits.GRAM_ENTRIES.check(listed, "list fewer frequencies")
        return _Pairs(*(np.concatenate(parts, axis=-1) for parts in zip(*found))), candidates


def _by_rows(pairs: _Pairs, leaves: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The rows, columns and numerators of finished pairs. Row k of the frequencies is the prefix leaves[k].

    Several rows have one leaf if a frequency is listed twice, or folds onto another.
    """
    left, right, (numerators,) = pairs
    rows_by_leaf = np.argsort(leaves, kind="stable").astype(np.int32)
    if leaves.max() + 1 == len(leaves):
        return rows_by_leaf[left], rows_by_leaf[right], numerators
    groups = Groups.of(leaves)
    limits.GRAM_ENTRIES.check(int(groups.sizes(left) @ groups.sizes(right)), "list fewer frequencies")
    pair, rows = groups.members(left)
    k, columns = groups.members(right[pair])
    return rows_by_leaf[rows[k]], rows_by_leaf[columns], numerators[pair[k]]


@dataclass(frozen=True)
class DenseMeasure:
    """Any weights on any indices, summed node by node in the cyclotomic field. For small sets only."""

    m: Vector
    indices: np.ndarray
    weights: np.ndarray
    unit: Fraction

    def _chi(self, gamma: Sequence[int]) -> list[Any]:
        if len(self.indices) > 120:
            raise LimitError("the weights do not separate, and there are too many to sum one by one")
        return [prod(map(cos_pi, i * gamma, self.m)) for i in self.indices]

    def _integral(self, values: Sequence[Cyclotomic]) -> Cyclotomic:
        return total(value * w for value, w in zip(values, self.weights.tolist()))

    @property
    def sums_taken(self) -> int:
        """The number of sums that `moments` takes."""
        return prod(2 * m for m in self.m)

    def moments(self) -> dict[Vector, Any]:
        period = product(*(range(2 * m) for m in self.m))
        return {gamma: value * self.unit for gamma in period if (value := self._integral(self._chi(gamma)))}

    def gram(self, frequencies: np.ndarray) -> Entries:
        chi = np.array([self._chi(gamma) for gamma in frequencies])
        matrix = np.array([[self._integral(a * b) for b in chi] for a in chi])
        rows, columns = np.nonzero(matrix)
        return Entries(rows, columns, matrix[rows, columns], self.unit, matrix.size)


Measure = SeparableMeasure | DenseMeasure


def measure(m: Vector, indices: np.ndarray, weights: np.ndarray, unit: Fraction) -> Measure:
    """The measure with the mass weights[k] · unit at indices[k].

    Nothing is assumed of it: that it separates over two grids is tested node by node.
    """
    split = [_factors([column[part] for column in indices.T], weights[part]) for part in by_parity(indices)]
    grids = [grid for grid in split if grid is not None]
    separable = None
    if len(grids) == len(split):
        separable = SeparableMeasure.of_grids(m, [grid for grid, _ in grids], [s * unit for _, s in grids])
    return separable or DenseMeasure(m, indices, weights, unit)


def by_parity(indices: np.ndarray) -> list[np.ndarray]:
    """The positions of the rows whose first entry is even, and of those where it is odd, if there are any."""
    parts = (np.flatnonzero(indices[:, 0] & 1 == r) for r in (0, 1))
    return [part for part in parts if len(part)]


def _factors(columns: list[np.ndarray], weights: np.ndarray) -> tuple[list[Factor], Fraction] | None:
    """Write the weights as a scale times a product over the axes, if they are one."""
    occurs = [np.bincount(column) > 0 for column in columns]
    axes = [np.flatnonzero(on_axis) for on_axis in occurs]
    shape = tuple(map(len, axes))
    if prod(shape) != len(weights):
        return None
    box = np.zeros(shape, dtype=weights.dtype)
    box[tuple((np.cumsum(on_axis) - 1)[column] for on_axis, column in zip(occurs, columns))] = weights
    if box.min() <= 0:  # also if an index is listed twice, since another is then missing
        return None
    lines = [np.moveaxis(box, j, -1)[(0,) * (len(shape) - 1)] for j in range(len(shape))]
    lines = [line // np.gcd.reduce(line) for line in lines]
    scale = int(box.flat[0]) // prod(int(line[0]) for line in lines)
    if not np.array_equal(box, prod(np.ix_(*lines)) * scale):
        return None
    return list(zip(axes, lines)), Fraction(scale)
