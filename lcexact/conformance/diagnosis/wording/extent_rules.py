"""A short condition on m and κ that separates the failing node sets from the others.

In the tables of this module, entry j of `m` and `kappa` holds the m_j or κ_j of all the sets.
"""

from collections.abc import Mapping, Sequence
from itertools import combinations, permutations
from typing import Literal, NamedTuple

import numpy as np

from lcexact.conformance.diagnosis.wording.conditions import Condition, Conditions, Vocabulary
from lcexact.geometry.nodeset import NodeSet

MANY_SETS = 8  # fewer sets earn only two conditions, since a longer formula would fit them by chance
LARGE_SIZE, LARGE_COUNT = 8, 64  # of m_j and N; below them, a fitted bound mostly stands for something else


class ExtentRule(NamedTuple):
    """The subject is wrong exactly where a condition holds, right exactly there, or wrong only there."""

    form: Literal["wrong exactly", "right exactly", "wrong only"]
    condition: str
    holds: Mapping[NodeSet, bool]

    def agrees_with(self, nodes: NodeSet, is_wrong: bool) -> bool:
        if self.form == "wrong exactly":
            return self.holds[nodes] == is_wrong
        if self.form == "right exactly":
            return self.holds[nodes] != is_wrong
        return self.holds[nodes] or not is_wrong

    def words(self, wrong_count: int) -> str:
        if self.form == "wrong exactly":
            return f"it is wrong on exactly those with {self.condition}"
        if self.form == "right exactly":
            return f"it is right on exactly those with {self.condition}"
        return f"it is wrong on {wrong_count}, all with {self.condition}"


def fitted_rule(is_wrong: Mapping[NodeSet, bool], fresh: Sequence[NodeSet]) -> ExtentRule | None:
    """A rule that agrees with the known sets. It is also evaluated on the `fresh` ones, to be tested."""
    sets = [*is_wrong, *fresh]
    if all(is_wrong.values()):
        return ExtentRule("wrong exactly", "any m and κ", dict.fromkeys(sets, True))
    wrong = np.array([is_wrong.get(nodes, False) for nodes in sets])
    right = np.array([not is_wrong.get(nodes, True) for nodes in sets])
    m, kappa = np.array([nodes.m for nodes in sets]).T, np.array([nodes.kappa for nodes in sets]).T
    counts = np.array([nodes.count() for nodes in sets])

    usual = dict(_usual_conditions(m, kappa))
    thresholds = dict(_thresholds(m, counts, wrong, right))
    everything = Vocabulary(usual | thresholds | dict(_rarer_conditions(m, kappa)))

    def on_sets(formula: Condition) -> dict[NodeSet, bool]:
        return dict(zip(sets, formula.holds.tolist()))

    formula = Vocabulary(usual).exact(wrong, right, 2)
    if formula is None:
        formula = everything.exact(wrong, right, 4 if wrong.sum() > MANY_SETS else 2)
    if formula:
        return ExtentRule("wrong exactly", formula.text, on_sets(formula))
    if formula := everything.exact(right, wrong, 3 if right.sum() > MANY_SETS else 2):
        return ExtentRule("right exactly", formula.text, on_sets(formula))
    common = Vocabulary(usual | thresholds).enclosing(wrong, right)
    if common.text:
        return ExtentRule("wrong only", common.text, on_sets(common))
    return None


def _sizes(m: np.ndarray) -> dict[str, np.ndarray]:
    named = {f"m_{j + 1}": size for j, size in enumerate(m)}
    return named | {"max m_j": m.max(axis=0), "min m_j": m.min(axis=0)}


def _usual_conditions(m: np.ndarray, kappa: np.ndarray) -> Conditions:
    axes = range(len(m))
    for j in axes:
        yield from ((f"m_{j + 1} even", m[j] % 2 == 0), (f"m_{j + 1} odd", m[j] % 2 == 1))
    for j, k in combinations(axes, 2):
        yield f"κ_{j + 1} = κ_{k + 1}", kappa[j] == kappa[k]
        yield f"κ_{j + 1} ≠ κ_{k + 1}", kappa[j] != kappa[k]
        yield from ((f"m_{j + 1} ≠ m_{k + 1}", m[j] != m[k]), (f"m_{j + 1} = m_{k + 1}", m[j] == m[k]))
    yield from (("every m_j even", (m % 2 == 0).all(axis=0)), ("some m_j odd", (m % 2 == 1).any(axis=0)))
    yield from (("some m_j even", (m % 2 == 0).any(axis=0)), ("every m_j odd", (m % 2 == 1).all(axis=0)))
    alike = (kappa == kappa[0]).all(axis=0)
    yield from (("all κ_j equal", alike), ("the κ_j not all equal", ~alike))
    for name, size in _sizes(m).items():
        yield from ((f"{name} = 1", size == 1), (f"{name} > 1", size > 1))
    for j in axes:
        yield from ((f"κ_{j + 1} = 0", kappa[j] == 0), (f"κ_{j + 1} = 1", kappa[j] == 1))
    for j, k in permutations(axes, 2):
        yield from ((f"m_{j + 1} < m_{k + 1}", m[j] < m[k]), (f"m_{j + 1} ≤ m_{k + 1}", m[j] <= m[k]))


def _thresholds(m: np.ndarray, counts: np.ndarray, wrong: np.ndarray, right: np.ndarray) -> Conditions:
    """Sizes at which a program may change its algorithm. Each is the size of a failing set that was tried."""
    measures = [(name, size, LARGE_SIZE) for name, size in _sizes(m).items()]
    for name, size, least in [*measures, ("N", counts, LARGE_COUNT)]:
        above_all_right = size[wrong & (size > size[right].max())]
        for sizes in (size[wrong], above_all_right):
            if sizes.size and sizes.min() >= least:
                yield f"{name} ≥ {sizes.min()}", size >= sizes.min()
        if size[wrong].max() >= least and size[wrong].max() < size[right].min():
            yield f"{name} ≤ {size[wrong].max()}", size <= size[wrong].max()


def _rarer_conditions(m: np.ndarray, kappa: np.ndarray) -> Conditions:
    axes = range(len(m))
    for name, size in _sizes(m).items():
        yield from ((f"{name} ≥ {bound}", size >= bound) for bound in range(3, LARGE_SIZE))
        yield from ((f"{name} ≤ 2", size <= 2), (f"{name} = 2", size == 2), (f"{name} ≠ 2", size != 2))
    is_power_of_two = m & (m - 1) == 0
    yield "some m_j not a power of two", ~is_power_of_two.all(axis=0)
    for j in axes:
        yield f"m_{j + 1} not a power of two", ~is_power_of_two[j]
        yield f"m_{j + 1} a multiple of 4", m[j] % 4 == 0
        yield f"m_{j + 1} not a multiple of 4", m[j] % 4 != 0
    for j, k in permutations(axes, 2):  # whether a corner of the box is a node
        total, words = m[j] + kappa[j] + kappa[k], f"m_{j + 1} + κ_{j + 1} + κ_{k + 1}"
        yield from ((f"{words} even", total % 2 == 0), (f"{words} odd", total % 2 == 1))
    total = (m + kappa).sum(axis=0)
    yield from (("Σ(m_j + κ_j) even", total % 2 == 0), ("Σ(m_j + κ_j) odd", total % 2 == 1))
