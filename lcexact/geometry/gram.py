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
from lcexact.geometry.gram_search import Entries
from lcexact.geometry.measures import SeparableMeasure
from lcexact.geometry.nodeset import NodeSet, axis_weights, check_listable, grid_axes


@dataclass(frozen=True, repr=False, eq=False)
class GramMatrix:
    """The discrete inner products ⟨χ_a, χ_b⟩ of a list of frequencies, as `gram_matrix` returns them.

    Attributes
    ----------
    nodes : NodeSet
        The nodes.
    frequencies : tuple of tuple of int
        The frequencies, in the order of the rows and columns.

    Examples
    --------
    >>> gram_matrix(NodeSet((5, 3)))
    <GramMatrix of 12 frequencies on 12 nodes: an orthogonal basis>
    """

    nodes: NodeSet
    frequencies: tuple[Vector, ...]
    _listed: Entries

    @cached_property
    def entries(self) -> dict[tuple[int, int], Fraction]:
        """The entries that are not zero.

        Returns
        -------
        dict
            A Fraction for each key (row, column).
        """
        rows, columns, numerators, unit, _ = self._listed
        places = zip(rows.tolist(), columns.tolist())
        return {place: numerator * unit for place, numerator in sorted(zip(places, numerators.tolist()))}

    def to_array(self) -> np.ndarray:
        """Write out the whole matrix.

        Returns
        -------
        numpy.ndarray
            A square array of Fractions.

        Raises
        ------
        LimitError
            If the matrix has too many entries.
        """
        size = len(self.frequencies)
        limits.GRAM_ENTRIES.check(size**2, "use .entries, which lists those that are not zero")
        matrix = np.full((size, size), Fraction(0))
        for place, value in self.entries.items():
            matrix[place] = value
        return matrix

    def clashes(self) -> list[tuple[Vector, Vector]]:
        """Find the pairs of listed frequencies that are not orthogonal.

        Returns
        -------
        list of tuple
            Each pair of frequencies once, in the order of the list.
        """
        return [(self.frequencies[a], self.frequencies[b]) for a, b in sorted(self.entries) if a < b]

    def rank(self) -> int:
        """Compute the exact rank.

        Returns
        -------
        int
            The dimension of the space that the χ_γ span on the nodes.

        Raises
        ------
        LimitError
            If too many frequencies are not orthogonal.
        """
        rows, columns, numerators, *_ = self._listed
        coupled = np.unique(rows[rows != columns])
        limits.GRAM_ENTRIES.check(len(coupled) ** 2, "list fewer frequencies that clash")
        inside = np.isin(rows, coupled)
        block = np.zeros((len(coupled), len(coupled)), dtype=np.int64)
        place = np.searchsorted(coupled, rows[inside]), np.searchsorted(coupled, columns[inside])
        block[place] = numerators[inside]
        rank = int(np.count_nonzero(~inside))  # each of these entries is alone in its row and column
        if len(coupled):
            rank += int(fmpz_mat(block.tolist()).rank())
        return rank

    def is_orthogonal_basis(self) -> bool:
        """Decide whether the χ_γ are an orthogonal basis of the functions on the nodes.

        Returns
        -------
        bool
            If it is true, interpolation by the T_γ has a unique solution.
        """
        rows, columns, *_ = self._listed
        return len(rows) == len(self.frequencies) == len(self.nodes) and bool((rows == columns).all())

    def __repr__(self) -> str:
        verdict = "an orthogonal basis" if self.is_orthogonal_basis() else "not an orthogonal basis"
        return f"<GramMatrix of {len(self.frequencies)} frequencies on {len(self.nodes)} nodes: {verdict}>"


def gram_matrix(nodes: NodeSet, frequencies: Iterable[Integers] | None = None) -> GramMatrix:
    """Compute the exact Gram matrix ⟨χ_a, χ_b⟩ = Σ_i w_i T_a(z_i) T_b(z_i).

    Parameters
    ----------
    nodes : NodeSet
        The nodes z_i, with their weights w_i.
    frequencies : iterable of sequences of int, optional
        The frequencies of the rows and columns. The default is the spectrum Γ of the nodes.

    Returns
    -------
    GramMatrix
        The matrix. It stores only the entries that are not zero.

    Raises
    ------
    InputError
        If the list is empty, or a frequency is not one integer for each axis.
    LimitError
        If there are too many nodes or entries.

    Examples
    --------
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
