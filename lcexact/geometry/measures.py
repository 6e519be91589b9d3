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
from lcexact.geometry.rows import distinct, positions, ranks

Factor = tuple[np.ndarray, np.ndarray]  # the indices on one axis and their integer weights


class Entries(NamedTuple):
    """The non-zero entries of a matrix: at (rows[k], columns[k]) stands numerators[k] · unit."""

    rows: np.ndarray
    columns: np.ndarray
    numerators: np.ndarray
    unit: Fraction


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

    def moments(self) -> dict[Vector, Any]:
        """Every non-zero integral of a χ_γ with 0 <= γ_j < 2m_j, which is one period."""
        found = {}
        for gamma in product(*(self._support(j).tolist() for j in range(len(self.m)))):
            terms = (prod(int(table[k]) for table, k in zip(grid, gamma)) for grid in self.tables)
            if numerator := sum(scale * term for scale, term in zip(self.scales, terms)):
                found[gamma] = numerator * self.unit
        return found

    def gram(self, frequencies: np.ndarray) -> Entries:
        """Every non-zero integral of a product χ_a·χ_b, for rows a and b of the frequencies.

        On one axis, 2 cos a cos b = cos(a + b) + cos(a − b), so b must be a plus a member of the
        table's support, up to sign. The b are built axis by axis, and dropped as soon as no listed
        frequency begins that way.
        """
        gamma = fold(frequencies, np.array(self.m))
        rows = np.arange(len(gamma))
        prefix = np.zeros(len(gamma), dtype=np.int64)  # the beginning of each listed frequency, numbered
        partner = prefix  # the beginning of b, in the same numbering
        terms = np.repeat(np.array(self.scales)[:, None], len(gamma), axis=1)
        for j, m in enumerate(self.m):
            a = np.arange(m + 1)[:, None]
            b = np.sort(fold(a + self._support(j), m), axis=1)
            factors = np.array([grid[j][(a + b) % (2 * m)] + grid[j][abs(a - b)] for grid in self.tables])
            factors[:, :, 1:] *= b[:, 1:] != b[:, :-1]
            keys = prefix * (m + 1) + gamma[:, j]
            known = distinct(keys)
            prefix, a = positions(known, keys), gamma[rows, j]
            candidates = positions(known, partner[:, None] * (m + 1) + b[a])
            pair, choice = np.nonzero((candidates >= 0) & np.asarray(factors.any(axis=0))[a])
            limits.GRAM_ENTRIES.check(len(pair), "list fewer frequencies")
            rows, partner = rows[pair], candidates[pair, choice]
            terms = terms[:, pair] * factors[:, a[pair], choice]
        numerators = terms.sum(axis=0)
        kept = np.flatnonzero(numerators)
        pair, columns = _all_with_label(prefix, partner[kept])
        return Entries(rows[kept][pair], columns, numerators[kept][pair], self.unit / 2 ** len(self.m))


def _all_with_label(labels: np.ndarray, wanted: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All pairs (k, position) with labels[position] = wanted[k]."""
    counts = np.bincount(labels)
    repeats = counts[wanted]
    limits.GRAM_ENTRIES.check(int(repeats.sum()), "list fewer frequencies")
    k = np.repeat(np.arange(len(wanted)), repeats)
    within = np.arange(len(k)) - (np.cumsum(repeats) - repeats)[k]
    return k, np.argsort(labels, kind="stable")[(np.cumsum(counts) - counts)[wanted[k]] + within]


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

    def moments(self) -> dict[Vector, Any]:
        period = product(*(range(2 * m) for m in self.m))
        return {gamma: value * self.unit for gamma in period if (value := self._integral(self._chi(gamma)))}

    def gram(self, frequencies: np.ndarray) -> Entries:
        chi = np.array([self._chi(gamma) for gamma in frequencies])
        matrix = np.array([[self._integral(a * b) for b in chi] for a in chi])
        rows, columns = np.nonzero(matrix)
        return Entries(rows, columns, matrix[rows, columns], self.unit)


Measure = SeparableMeasure | DenseMeasure


def measure(m: Vector, indices: np.ndarray, weights: np.ndarray, unit: Fraction) -> Measure:
    """The measure with the mass weights[k] · unit at indices[k].

    Nothing is assumed of it: that it separates over two grids is tested node by node.
    """
    split = [_factors(indices[part], weights[part]) for r in (0, 1) if (part := indices[:, 0] % 2 == r).any()]
    grids = [grid for grid in split if grid is not None]
    separable = None
    if len(grids) == len(split):
        separable = SeparableMeasure.of_grids(m, [grid for grid, _ in grids], [s * unit for _, s in grids])
    return separable or DenseMeasure(m, indices, weights, unit)


def _factors(indices: np.ndarray, weights: np.ndarray) -> tuple[list[Factor], Fraction] | None:
    """Write the weights as a scale times a product over the axes, if they are one."""
    axes = [distinct(column) for column in indices.T]
    shape, keys = tuple(map(len, axes)), ranks(indices)
    if prod(shape) != len(indices) or len(distinct(keys)) != len(indices) or weights.min() <= 0:
        return None
    box = weights[np.argsort(keys, kind="stable")].reshape(shape)
    lines = [np.moveaxis(box, j, -1)[(0,) * (len(shape) - 1)] for j in range(len(shape))]
    lines = [line // np.gcd.reduce(line) for line in lines]
    scale = int(np.gcd.reduce(weights))
    if not np.array_equal(box, prod(np.ix_(*lines)) * scale):
        return None
    return list(zip(axes, lines)), Fraction(scale)
