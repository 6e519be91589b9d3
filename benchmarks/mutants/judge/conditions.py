"""The judge's own meaning for each quantity that a condition may name."""

import operator
from fractions import Fraction
from functools import cache
from itertools import combinations
from typing import Any

import numpy as np

from benchmarks.mutants.sets import Set

Row = dict[str, Any]
_RELATIONS = dict(zip("=≠<≤>≥", (getattr(operator, name) for name in ("eq", "ne", "lt", "le", "gt", "ge"))))


def holds(condition: Any, rows: list[Row]) -> np.ndarray:
    def is_true(row: Row, left: str, relation: str, right: str | int) -> bool:
        if relation in ("even", "odd"):
            return bool(row[left] % 2 == (relation == "odd"))
        if not relation:
            return bool(row[left])
        return bool(_RELATIONS[relation](row[left], row[right] if isinstance(right, str) else right))

    return np.array([any(all(is_true(row, *c) for c in term) for term in condition.terms) for row in rows])


def _of_set(nodes: Set) -> Row:
    row: Row = {"N": len(nodes.indices), "max m_j": max(nodes.m), "min m_j": min(nodes.m)}
    for j, (m, kappa) in enumerate(zip(*nodes), 1):
        row |= {f"m_{j}": m, f"m_{j} − 1": m - 1, f"κ_{j}": kappa}
    some_odd, kappas = any(m % 2 for m in nodes.m), len(set(nodes.kappa))
    row |= {"some m_j odd": some_odd, "every m_j even": not some_odd}
    return row | {"all κ_j equal": kappas == 1, "the κ_j not all equal": kappas > 1}


def of_sets(sets: list[Set]) -> list[Row]:
    return [_of_set(nodes) for nodes in sets]


def _listed(letter: str, places: np.ndarray) -> list[Row]:
    rows = []
    for k, place in enumerate(places.tolist()):
        row = {"the first place in the list": k == 0, "the last place in the list": k == len(places) - 1}
        for j, x in enumerate(place, 1):
            row |= {f"{letter}_{j}": x, f"2{letter}_{j}": 2 * x, f"{letter}_{j} mod 2": x % 2}
        rows.append(row)
    return rows


def of_points(points: np.ndarray) -> list[Row]:
    return _listed("x", points)


@cache
def of_nodes(nodes: Set) -> list[Row]:
    rows = _listed("i", nodes.indices)
    for row, i in zip(rows, nodes.indices.tolist()):
        ends = sum(i_j in (0, m) for i_j, m in zip(i, nodes.m))
        row |= _of_set(nodes) | {"#{j: i_j ∈ {0, m_j}}": ends, "r": (i[0] - nodes.kappa[0]) % 2}
    return rows


@cache
def of_frequencies(nodes: Set) -> list[Row]:
    """On the whole index grid."""
    rows, extra = _listed("γ", nodes.grid), [0] * (len(nodes.m) - 1) + [nodes.m[-1]]
    for row, gamma in zip(rows, nodes.grid.tolist()):
        shares = [Fraction(g, m) for g, m in zip(gamma, nodes.m)]
        halves, nonzero = shares.count(Fraction(1, 2)), len(gamma) - gamma.count(0)
        row |= _of_set(nodes) | {"γ the extra index": gamma == extra, "γ not the extra index": gamma != extra}
        row |= {"γ = 0": nonzero == 0, "γ ≠ 0": nonzero > 0, "#{j: γ_j > 0}": nonzero}
        row |= {"γ = m/2": halves == len(gamma), "#{j: 2γ_j = m_j}": halves}
        row["max (γ_j/m_j + γ_k/m_k)"] = sum(sorted(shares)[-2:])
        for (j, a), (k, b) in combinations(enumerate(shares, 1), 2):
            row[f"γ_{j}/m_{j} + γ_{k}/m_{k}"] = a + b
    return rows
