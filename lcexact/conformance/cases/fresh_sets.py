"""Small node sets that a check has not tried yet. They test what a diagnosis says."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import product
from math import prod
from typing import TypeVar

import numpy as np

from lcexact.conformance.cases import data
from lcexact.conformance.cases.scope import Scope, size_key
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet

T = TypeVar("T")

SETS_OF_EACH_KIND = 56
MOST_NODES_IN_A_SET = 2_000
SIZES_PER_AXIS = {1: 200, 2: 20, 3: 12, 4: 7, 5: 5, 6: 4}  # by dimension
PADUA_DEGREES = 60


def fresh_sets(
    scope: Scope, tried: Collection[NodeSet], failing: Sequence[NodeSet], most_nodes: int
) -> list[NodeSet]:
    """Untried sets of the scope, with at most `most_nodes` nodes in all.

    There are three kinds: the smallest, the neighbours of failing sets, and a seeded choice of the rest.
    """
    sizes = _small_sizes(scope)
    smallest = (nodes for m in sizes for nodes in scope.admitted(m))
    chosen: list[NodeSet] = []
    for kind in (smallest, _in_turns(scope, _neighbours(failing)), _in_turns(scope, sizes)):
        chosen += _first_untried(kind, {*tried, *chosen})
    chosen.sort(key=size_key)
    totals = np.cumsum([nodes.count() for nodes in chosen])
    return [nodes for nodes, total in zip(chosen, totals) if total <= most_nodes]


def _small_sizes(scope: Scope) -> list[Vector]:
    """The smallest m come first."""
    low, d = scope.min_size, scope.dimension
    if scope.sizes:
        return []  # the check has tried each of them with every κ
    if scope.families == ("padua",):
        return [(n, n + 1) for n in range(low, low + PADUA_DEGREES)]
    return sorted(product(range(low, low + SIZES_PER_AXIS[d]), repeat=d), key=prod)


def _neighbours(sets: Iterable[NodeSet]) -> list[Vector]:
    """The m that differ from one of theirs by at most 2 in one entry. Their own m are among these."""
    sizes = []
    for m in dict.fromkeys(nodes.m for nodes in sets if nodes.count() <= MOST_NODES_IN_A_SET):
        for j, step in product(range(len(m)), (-2, -1, 0, 1, 2)):
            sizes.append((*m[:j], m[j] + step, *m[j + 1 :]))
    return list(dict.fromkeys(sizes))


def _shuffled(items: Sequence[T]) -> list[T]:
    return [items[k] for k in np.argsort(data.uniform(len(items), "fresh sets"))]


def _in_turns(scope: Scope, sizes: Sequence[Vector]) -> Iterator[NodeSet]:
    """The sets of these sizes in a seeded order: first one κ for each m, and then all the others."""
    others = []
    for turn, m in enumerate(_shuffled(sizes)):
        if sets := scope.admitted(m):
            yield sets.pop(turn % len(sets))
            others += sets
    yield from _shuffled(others)


def _first_untried(candidates: Iterable[NodeSet], tried: Collection[NodeSet]) -> list[NodeSet]:
    found = []
    for nodes in candidates:
        if nodes not in tried and nodes.count() <= MOST_NODES_IN_A_SET:
            found.append(nodes)
            if len(found) == SETS_OF_EACH_KIND:
                break
    return found
