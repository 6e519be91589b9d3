"""List the non-zero entries of a Gram matrix without visiting the others.

The entry of two frequencies a and b is Σ_r scales[r] · ∏_j f_rj(a_j, b_j), with one term for each grid r.
For a given a_j, only a few b_j have a factor f_rj that is not zero: the partners of a_j.

A prefix is the first few entries of a frequency; the prefixes of a list form a tree. The search starts from
the pair of empty prefixes, and makes the pairs one entry longer on each axis in turn. It drops a pair as soon
as its product is zero on every grid, or no frequency of the list begins with its right prefix.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lcexact import limits
from lcexact.geometry.arguments import Vector
from lcexact.geometry.rows import distinct, positions

BLOCK = 2**17  # prefixes that are extended at once, so that the arrays stay small


class Entries(NamedTuple):
    """The non-zero entries of a matrix, unsorted: at (rows[k], columns[k]) stands numerators[k] · unit."""

    rows: np.ndarray
    columns: np.ndarray
    numerators: np.ndarray
    unit: Fraction
    examined: int  # the pairs of frequencies, or of their prefixes, that were looked at


class Partners(NamedTuple):
    """On one axis, the candidates b_j for each a_j. Every a_j has the same number of them."""

    entries: np.ndarray  # entries[a, c] is candidate number c of a
    factors: np.ndarray  # factors[r, a, c] is the factor of that pair on the grid r


class Groups(NamedTuple):
    """A sorted list, cut into numbered groups: group g has the positions starts[g] to starts[g + 1] − 1."""

    starts: np.ndarray

    @classmethod
    def of(cls, labels: np.ndarray) -> "Groups":
        """The groups of equal labels, once these are sorted."""
        return cls(np.append(0, np.cumsum(np.bincount(labels))))

    def sizes(self, groups: np.ndarray) -> np.ndarray:
        return self.starts[groups + 1] - self.starts[groups]

    def members(self, groups: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """All pairs (k, position) for which the position is in groups[k]."""
        sizes = self.sizes(groups)
        k = np.repeat(np.arange(len(groups)), sizes)
        listed_before = np.cumsum(sizes) - sizes
        return k, np.arange(len(k)) + (self.starts[groups] - listed_before)[k]


class Level(NamedTuple):
    """The different prefixes of one length, numbered in lexicographic order.

    A prefix is its parent, which is one entry shorter, and its last entry. Its key is parent · width + entry.
    """

    width: int
    keys: np.ndarray
    children: Groups  # for each parent, its prefixes on this level

    def last_entries(self, prefixes: np.ndarray) -> np.ndarray:
        return self.keys[prefixes] % self.width

    def find(self, parents: np.ndarray, entries: np.ndarray) -> np.ndarray:
        """The prefixes with these parents and last entries, or −1 where no row begins that way."""
        return positions(self.keys, parents.astype(np.int64) * self.width + entries)


def prefix_tree(rows: np.ndarray, largest: Vector) -> tuple[list[Level], np.ndarray]:
    """A level for each column, and the number of each row on the last level.

    Column j has entries from 0 to largest[j]. The empty prefix has the number 0.
    """
    levels = []
    prefixes = np.zeros(len(rows), dtype=np.int64)
    for column, most in zip(rows.T, largest):
        width = most + 1
        keys = prefixes * width + column
        different = distinct(keys)
        levels.append(Level(width, different, Groups.of(different // width)))
        prefixes = np.searchsorted(different, keys)
    return levels, prefixes


class _Pairs(NamedTuple):
    """Pairs of prefixes of one length. A prefix is given by its number on its level of the tree."""

    left: np.ndarray
    right: np.ndarray
    terms: np.ndarray  # terms[r, k] is the product for pair k on the grid r, over the axes so far


def search(
    frequencies: np.ndarray, m: Vector, axes: Iterable[Partners], scales: Sequence[int], unit: Fraction
) -> Entries:
    """The non-zero entries, for frequencies with 0 <= γ_j <= m_j in the rows of an array."""
    levels, leaves = prefix_tree(frequencies, m)
    empty_prefix = np.zeros(1, dtype=np.int32)
    pairs = _Pairs(empty_prefix, empty_prefix, np.array(scales)[:, None])
    examined = 0
    for partners in axes:
        is_last_axis = len(levels) == 1
        pairs, candidates = _extended(pairs, partners, levels.pop(0), is_last_axis)  # frees the level
        examined += candidates
    rows, columns, numerators = _by_rows(pairs, leaves)
    return Entries(rows, columns, numerators, unit, examined)


def _extended(pairs: _Pairs, partners: Partners, level: Level, is_last_axis: bool) -> tuple[_Pairs, int]:
    """The pairs that are one entry longer, and the number of candidates that were looked up."""
    has_factor = np.count_nonzero(partners.factors, axis=0) > 0
    blocks = 1 + int(level.children.sizes(pairs.left).sum()) // BLOCK
    found: list[_Pairs] = []
    candidates = listed = 0
    for block in np.array_split(np.arange(len(pairs.left)), blocks):
        # Extend each left prefix by every entry a that follows it in some frequency.
        place_in_block, left = level.children.members(pairs.left[block])
        parent, a = block[place_in_block], level.last_entries(left)
        for c in range(partners.entries.shape[1]):
            # Extend the right prefix by one partner of a. This gives −1 if no frequency begins that way.
            right = level.find(pairs.right[parent], partners.entries[:, c][a])
            candidates += len(right)
            kept = np.flatnonzero((right >= 0) & has_factor[:, c][a])
            terms = pairs.terms.take(parent[kept], axis=1) * partners.factors[:, :, c].take(a[kept], axis=1)
            if is_last_axis:  # the products are complete, and the terms of the grids may cancel
                terms = terms.sum(axis=0, keepdims=True)
            non_zero = np.flatnonzero(terms.any(axis=0))
            kept, terms = kept[non_zero], terms.take(non_zero, axis=1)
            found.append(_Pairs(left[kept].astype(np.int32), right[kept].astype(np.int32), terms))
            listed += len(kept)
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
