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

import numpy as np

from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import doubled_moments
from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi, total
from lcexact.errors import LimitError
from lcexact.geometry.arguments import Vector
from lcexact.geometry.gram_search import Entries, Partners, search

AxisWeights = tuple[np.ndarray, np.ndarray]  # the indices on one axis and their integer weights


@dataclass(frozen=True)
class SeparableMeasure:
    """The integral of χ_γ is unit · Σ_r scales[r] · ∏_j tables[r][j][γ_j mod 2m_j]."""

    m: Vector
    tables: list[list[np.ndarray]]
    scales: list[int]
    unit: Fraction

    @classmethod
    def of_grids(
        cls, m: Vector, grids: Sequence[Sequence[AxisWeights]], scales: Sequence[Fraction]
    ) -> SeparableMeasure | None:
        """The sum of scaled product weights, or None if a sum on one axis is irrational or too large."""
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
        largest_numerator = sum(abs(scale) * peak for scale, peak in zip(measure.scales, peaks))
        if largest_numerator >= 2**50:  # the arrays hold 64-bit integers
            return None
        return measure

    def _support(self, j: int) -> np.ndarray:
        """The k for which the sum on axis j is not zero on some grid."""
        return np.flatnonzero(np.any([grid[j] for grid in self.tables], axis=0))

    @property
    def sums_taken(self) -> int:
        """The number of one-dimensional sums that `moments` rests on."""
        return sum(len(table) for grid in self.tables for table in grid)

    def moments(self) -> dict[Vector, Fraction]:
        """Every non-zero integral of a χ_γ with 0 <= γ_j < 2m_j, which is one period."""
        supports = [self._support(j) for j in range(len(self.m))]
        mesh = np.ix_(*supports)
        numerators = np.sum(
            [
                scale * prod(table[k] for table, k in zip(grid, mesh))
                for scale, grid in zip(self.scales, self.tables)
            ],
            axis=0,
        )
        gammas = product(*(support.tolist() for support in supports))
        return {
            gamma: value * self.unit for gamma, value in zip(gammas, numerators.ravel().tolist()) if value
        }

    def gram(self, frequencies: np.ndarray) -> Entries:
        """Every non-zero integral of a product χ_a·χ_b, for rows a and b of the frequencies."""
        if frequencies.min() < 0 or (frequencies.max(axis=0) > self.m).any():
            frequencies = fold(frequencies, np.array(self.m))
        d = len(self.m)
        axes = (self._partners(j) for j in range(d))
        return search(frequencies, self.m, axes, self.scales, self.unit / 2**d)

    def _partners(self, j: int) -> Partners:
        """For each entry a on axis j, the entries b for which cos a cos b may have a non-zero sum.

        As 2 cos a cos b = cos(a + b) + cos(a − b), the factor is table[a + b] + table[a − b].
        It is zero unless b is, up to its sign, a plus a member of the table's support.
        """
        m = self.m[j]
        a = np.arange(m + 1)[:, None]
        b = np.sort(fold(a + self._support(j), m), axis=1)
        factors = np.array([grid[j][(a + b) % (2 * m)] + grid[j][abs(a - b)] for grid in self.tables])
        repeated = np.diff(b, axis=1, prepend=-1) == 0
        factors[:, repeated] = 0
        return Partners(b, factors)


@dataclass(frozen=True)
class DenseMeasure:
    """Any weights on any indices, summed node by node in the cyclotomic field. For small sets only."""

    m: Vector
    indices: np.ndarray
    weights: np.ndarray
    unit: Fraction

    def _chi(self, gamma: Sequence[int]) -> list[Cyclotomic]:
        if len(self.indices) > 120:
            raise LimitError("the weights do not separate, and there are too many to sum one by one")
        return [prod(map(cos_pi, i * gamma, self.m), start=Cyclotomic(1)) for i in self.indices]

    def _integral(self, values: Sequence[Cyclotomic]) -> Cyclotomic:
        return total(value * w for value, w in zip(values, self.weights.tolist()))

    @property
    def sums_taken(self) -> int:
        """The number of sums that `moments` takes."""
        return prod(2 * m for m in self.m)

    def moments(self) -> dict[Vector, Cyclotomic]:
        """Every non-zero integral of a χ_γ with 0 <= γ_j < 2m_j, which is one period."""
        period = product(*(range(2 * m) for m in self.m))
        sums = {gamma: self._integral(self._chi(gamma)) for gamma in period}
        return {gamma: value * self.unit for gamma, value in sums.items() if value}

    def gram(self, frequencies: np.ndarray) -> Entries:
        """Every non-zero integral of a product χ_a·χ_b, for rows a and b of the frequencies."""
        chi = np.array([self._chi(gamma) for gamma in frequencies])
        matrix = np.array([[self._integral(a * b) for b in chi] for a in chi])
        rows, columns = np.nonzero(matrix)
        return Entries(rows, columns, matrix[rows, columns], self.unit, matrix.size)


Measure = SeparableMeasure | DenseMeasure


def measure(m: Vector, indices: np.ndarray, weights: np.ndarray, unit: Fraction) -> Measure:
    """The measure with the mass weights[k] · unit at indices[k].

    Nothing is assumed of it: that it separates over two grids is tested node by node.
    """
    grids, scales = [], []
    for part in by_parity(indices):
        factored = _factors([column[part] for column in indices.T], weights[part])
        if factored is None:
            return DenseMeasure(m, indices, weights, unit)
        grid, scale = factored
        grids.append(grid)
        scales.append(scale * unit)
    separable = SeparableMeasure.of_grids(m, grids, scales)
    return DenseMeasure(m, indices, weights, unit) if separable is None else separable


def by_parity(indices: np.ndarray) -> list[np.ndarray]:
    """The positions of the rows whose first entry is even, and of those where it is odd, if there are any."""
    parts = (np.flatnonzero(indices[:, 0] & 1 == r) for r in (0, 1))
    return [part for part in parts if len(part)]


def _factors(columns: list[np.ndarray], weights: np.ndarray) -> tuple[list[AxisWeights], Fraction] | None:
    """Write the weights as a scale times a product over the axes, if they are one."""
    occurs = [np.bincount(column) > 0 for column in columns]
    axes = [np.flatnonzero(on_axis) for on_axis in occurs]
    shape = tuple(map(len, axes))
    if prod(shape) != len(weights):
        return None
    table = np.zeros(shape, dtype=weights.dtype)
    table[tuple((np.cumsum(on_axis) - 1)[column] for on_axis, column in zip(occurs, columns))] = weights
    if table.min() <= 0:  # also if an index is listed twice, since another is then missing
        return None
    lines = [np.moveaxis(table, j, -1)[(0,) * (len(shape) - 1)] for j in range(len(shape))]
    lines = [line // np.gcd.reduce(line) for line in lines]
    scale = int(table.flat[0]) // prod(int(line[0]) for line in lines)
    if not np.array_equal(table, prod(np.ix_(*lines)) * scale):
        return None
    return list(zip(axes, lines)), Fraction(scale)
