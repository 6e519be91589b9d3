"""The rows of an integer array as a tree, in which rows that begin alike share a branch."""

from typing import NamedTuple

import numpy as np

from lcexact.geometry.arguments import Vector
from lcexact.geometry.rows import distinct, positions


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
