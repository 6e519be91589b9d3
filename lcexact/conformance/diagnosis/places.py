"""What a condition may say about a node, a frequency or a point."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations, permutations
from typing import Any

import numpy as np

from lcexact.conformance.diagnosis.conditions import EVERYWHERE, Comparison, Condition, Vocabulary
from lcexact.conformance.diagnosis.maps import LinearMap, Side

EXTRA, NOT_EXTRA = Comparison("γ the extra index"), Comparison("γ not the extra index")
NONZERO, HALVES, ENDS = "#{j: γ_j > 0}", "#{j: 2γ_j = m_j}", "#{j: i_j ∈ {0, m_j}}"
LEVEL = "max (γ_j/m_j + γ_k/m_k)"
FIRST, LAST = Comparison("the first place in the list"), Comparison("the last place in the list")
_PLURALS = {"nodes": "nodes", "frequencies": "coefficients", "outside": "coefficients", "points": "points"}
_LETTERS = {"nodes": "i", "frequencies": "γ", "outside": "γ", "points": "x"}


def quantities(maps: Sequence[LinearMap], side: Side) -> dict[str, np.ndarray]:
    """A table with a row for each place of each set."""
    places = [linear.places(side) for linear in maps]
    counts = [len(rows) for rows in places]
    x, letter = np.concatenate(places).T, _LETTERS[side]
    m = np.repeat([linear.nodes.m for linear in maps], counts, axis=0).T
    kappa = np.repeat([linear.nodes.kappa for linear in maps], counts, axis=0).T
    table: dict[str, Any] = {}
    for j in range(len(m)):
        table |= {f"{letter}_{j + 1}": x[j], f"2{letter}_{j + 1}": 2 * x[j], f"κ_{j + 1}": kappa[j]}
        table |= {f"m_{j + 1}": m[j], f"m_{j + 1} − 1": m[j] - 1}
    if letter == "γ":
        is_extra = (x == m).any(axis=0) & (side == "frequencies")
        table |= {EXTRA.left: is_extra, NOT_EXTRA.left: ~is_extra, "γ = m/2": (2 * x == m).all(axis=0)}
        table |= {
            "γ = 0": ~x.any(axis=0),
            "γ ≠ 0": x.any(axis=0),
            NONZERO: (x > 0).sum(axis=0),
            HALVES: (2 * x == m).sum(axis=0),
        }
        pairs = combinations(range(len(m)), 2)
        levels = {_level(j, k): (x[j] * m[k] + x[k] * m[j]) / (m[j] * m[k]) for j, k in pairs}
        return table | levels | {LEVEL: np.max([x[0] / m[0], *levels.values()], axis=0)}
    if side == "nodes":
        table |= {ENDS: (x % m == 0).sum(axis=0), "r": (x[0] + kappa[0]) % 2}
        table |= {f"i_{j + 1} mod 2": i % 2 for j, i in enumerate(x)}
        position = np.concatenate([np.argsort(linear.order) for linear in maps])
    else:
        position = np.concatenate([np.arange(count) for count in counts])
    return table | {FIRST.left: position == 0, LAST.left: position == np.repeat(counts, counts) - 1}


def _level(j: int, k: int) -> str:
    return f"γ_{j + 1}/m_{j + 1} + γ_{k + 1}/m_{k + 1}"


def _comparisons(side: Side, d: int) -> Iterator[Comparison]:
    """The plainest come first."""
    axes = [(f"{_LETTERS[side]}_{j + 1}", f"m_{j + 1}") for j in range(d)]
    if side == "points":
        yield from (FIRST, LAST)
        for x, _ in axes:
            yield from (Comparison(x, "<", 0), Comparison(x, "=", 0), Comparison(x, ">", 0))
            yield from (Comparison(x, "=", 1), Comparison(x, "=", -1))
        return
    if side != "nodes":
        yield from (Comparison("γ = 0"), Comparison("γ ≠ 0"), EXTRA, NOT_EXTRA, Comparison("γ = m/2"))
    for x, m in axes:
        yield from (
            Comparison(x, "=", 0),
            Comparison(x, "=", m),
            Comparison(x, ">", 0),
            Comparison(x, "<", m),
        )
    if side == "nodes":
        yield from (FIRST, LAST, Comparison("r", "=", 0), Comparison("r", "=", 1))
    else:
        for level in [_level(j, k) for j, k in combinations(range(d), 2)] + [LEVEL]:
            yield from (Comparison(level, relation, 1) for relation in "=<>≤≥")
    for x, m in axes:
        yield from (Comparison(x, "=", 1), Comparison(x, "=", f"{m} − 1"))
        yield from (Comparison(x, ">", 1), Comparison(x, "<", f"{m} − 1"))
        yield from (Comparison(f"2{x}", relation, m) for relation in "=≠<>≤≥")
        yield from (Comparison(x, "even"), Comparison(x, "odd"), Comparison(x, "=", 2))
    for count in [ENDS] if side == "nodes" else [NONZERO, HALVES]:
        yield from (Comparison(count, relation, k) for relation in "=>" for k in range(d + 1))
    for j, k in combinations(range(d), 2):
        yield from (Comparison(f"κ_{j + 1}", relation, f"κ_{k + 1}") for relation in "=≠")
    for (x, _), (_, m) in permutations(axes, 2):  # the m of the wrong axis
        yield Comparison(x, "=", m)


def the_places(side: Side, where: Condition) -> str:
    if where == EVERYWHERE:
        return f"the {_PLURALS[side]}"
    return f"the {_PLURALS[side]} with {where}"


class Places:
    """The places of one side on many sets, to which conditions are fitted."""

    def __init__(self, maps: Sequence[LinearMap], side: Side) -> None:
        self.maps, self.side = maps, side
        self.owner = np.repeat(np.arange(len(maps)), [len(linear.columns(side)) for linear in maps])

    @cached_property
    def table(self) -> dict[str, np.ndarray]:
        return quantities(self.maps, self.side)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(_comparisons(self.side, len(self.maps[0].axes)), self.table)

    def exact(self, wanted: np.ndarray, barred: np.ndarray) -> Condition | None:
        """Few rows earn only few comparisons, since a long condition would fit them by chance."""
        if not barred.any():
            return EVERYWHERE
        return self.vocabulary.exact(wanted, barred, 6 if wanted.sum() > 30 else 3)

    def around(self, wanted: np.ndarray, barred: np.ndarray) -> Condition:
        """A condition that holds in all the wanted rows: an exact one, if there is a short one."""
        return self.vocabulary.exact(wanted, barred, 4) or self.vocabulary.enclosing(wanted, barred)

    def first_set_with(self, wanted: np.ndarray) -> tuple[LinearMap, dict[int, np.ndarray]]:
        """That set, and its wanted places by their rows."""
        owner = self.owner[wanted.argmax()]
        rows, places = np.flatnonzero(self.owner == owner).tolist(), self.maps[owner].places(self.side)
        return self.maps[owner], {row: place.round(3) for row, place in zip(rows, places) if wanted[row]}
