"""The exact Gram matrix of any frequencies on any node set."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import prod

import numpy as np
from flint import fmpz_mat

from lcexact import limits
from lcexact.algebra.congruences import fold
from lcexact.errors import InputError
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.measures import Entries, SeparableMeasure
from lcexact.geometry.nodeset import NodeSet, axis_weights, check_listable, grid_axes


@dataclass(frozen=True, repr=False, eq=False)
class GramMatrix:
    """The inner products ⟨χ_a, χ_b⟩ of a list of frequencies; rows and columns follow that list."""

    nodes: NodeSet
    frequencies: tuple[Vector, ...]
    _listed: Entries

    @cached_property
    def entries(self) -> dict[tuple[int, int], Fraction]:
        """The entries that are not zero, by row and column."""
        rows, columns, numerators, unit, _ = self._listed
        places = zip(rows.tolist(), columns.tolist())
        return {place: numerator * unit for place, numerator in sorted(zip(places, numerators.tolist()))}

    def to_array(self) -> np.ndarray:
        """The whole matrix, as Fractions."""
        size = len(self.frequencies)
        limits.GRAM_ENTRIES.check(size**2, "use .entries, which lists those that are not zero")
        matrix = np.full((size, size), Fraction(0))
        for place, value in self.entries.items():
            matrix[place] = value
        return matrix

    def clashes(self) -> list[tuple[Vector, Vector]]:
        """The pairs of listed frequencies that are not orthogonal."""
        return [(self.frequencies[a], self.frequencies[b]) for a, b in sorted(self.entries) if a < b]

    def rank(self) -> int:
        """The dimension of the space that the χ_γ span on the nodes."""
        rows, columns, numerators, *_ = self._listed
        coupled = np.unique(rows[rows != columns])
        limits.GRAM_ENTRIES.check(len(coupled) ** 2, "list fewer frequencies that clash")
        inside = np.isin(rows, coupled)
        block = np.zeros((len(coupled), len(coupled)), dtype=np.int64)
        block[np.searchsorted(coupled, rows[inside]), np.searchsorted(coupled, columns[inside])] = numerators[
            inside
        ]
        return int((~inside).sum()) + (int(fmpz_mat(block.tolist()).rank()) if len(coupled) else 0)

    def is_orthogonal_basis(self) -> bool:
        """Whether the χ_γ are an orthogonal basis, so that their T_γ interpolate uniquely."""
        rows, columns, *_ = self._listed
        return len(rows) == len(self.frequencies) == len(self.nodes) and bool((rows == columns).all())

    def __repr__(self) -> str:
        verdict = "an orthogonal basis" if self.is_orthogonal_basis() else "not an orthogonal basis"
        return f"<GramMatrix of {len(self.frequencies)} frequencies on {len(self.nodes)} nodes: {verdict}>"


def gram_matrix(nodes: NodeSet, frequencies: Iterable[Integers] | None = None) -> GramMatrix:
    """The exact Gram matrix of the χ_γ for the given γ, by default those of the nodes' own Γ.

    >>> gram = gram_matrix(NodeSet((5, 3)), [(0, 0), (1, 2), (4, 1)])
    >>> gram.entries[1, 2], gram.clashes(), gram.rank()
    (Fraction(1, 4), [((1, 2), (4, 1))], 2)
    """
    check_listable(nodes)
    if frequencies is None:
        listed, folded = tuple(map(tuple, nodes.spectrum.tolist())), nodes.spectrum
    else:
        listed = tuple(arguments.integers(gamma, "each frequency", nodes.dimension) for gamma in frequencies)
        if not listed:
            raise InputError("the list of frequencies is empty; give at least one")
        folded = np.array([list(map(fold, gamma, nodes.m)) for gamma in listed])
    grids = [[(i, axis_weights(i, m)) for i, m in zip(grid_axes(nodes, r), nodes.m)] for r in (0, 1)]
    measure = SeparableMeasure.of_grids(nodes.m, grids, [Fraction(1, 2 * prod(nodes.m))] * 2)
    if measure is None:
        raise ArithmeticError(f"a one-dimensional sum of {nodes} is irrational, which cannot be")
    return GramMatrix(nodes, listed, measure.gram(folded))
