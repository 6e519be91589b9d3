"""For which m and κ a fault shows."""

from collections.abc import Sequence
from itertools import combinations, permutations

import numpy as np

from lcexact.conformance.diagnosis.formulas import Conditions, Vocabulary
from lcexact.conformance.outcomes import Outcome, has_numbers, has_wrong_numbers


def extent(outcomes: Sequence[Outcome]) -> str:
    """Words that agree with every set on which these outcomes have numbers. One set gets none."""
    wrong = {o.task.nodes for o in outcomes if has_wrong_numbers(o)}
    labels = {o.task.label for o in outcomes if has_wrong_numbers(o)}
    asked = {o.task.nodes for o in outcomes if o.task.label in labels}  # not every set gets all kinds of data
    sets = list({o.task.nodes for o in outcomes if has_numbers(o)} & asked)
    if len(sets) < 2:
        return ""
    tried = f"{len(sets)} sets tried"
    if len(asked) < len({o.task.nodes for o in outcomes}):
        tried += " with the kinds of data on which it fails"
    if len(sets) < len(asked):
        tried += " that gave numbers"
    failing = np.array([nodes in wrong for nodes in sets])
    if failing.all():
        return f"it is wrong on all {tried}"
    m, kappa = np.array([nodes.m for nodes in sets]).T, np.array([nodes.kappa for nodes in sets]).T
    usual = dict(_usual_conditions(m, kappa))
    bounds = dict(_bounds(_sizes(m) | {"N": np.array([len(nodes) for nodes in sets])}, failing))
    vocabulary = Vocabulary(usual | bounds | dict(_rarer_conditions(m, kappa)))
    formula = Vocabulary(usual).exact(failing, ~failing, 2)
    if formula := formula or vocabulary.exact(failing, ~failing, 4 if len(wrong) > 8 else 2):
        return f"of the {tried}, it is wrong on exactly those with {formula.text}"
    if formula := vocabulary.exact(~failing, failing, 3 if len(sets) - len(wrong) > 8 else 2):
        return f"of the {tried}, it is right on exactly those with {formula.text}"
    if common := vocabulary.enclosing(failing, ~failing).text:
        return f"of the {tried}, it is wrong on {len(wrong)}, all with {common}"
    return f"of the {tried}, it is wrong on {len(wrong)}"


def _sizes(m: np.ndarray) -> dict[str, np.ndarray]:
    """Here and below, entry j of `m` and `kappa` has the m_j or κ_j of all the sets."""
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


def _bounds(sizes: dict[str, np.ndarray], failing: np.ndarray) -> Conditions:
    """A bound is the size of a set that was tried: the data show nothing about the sizes in a gap."""
    for name, size in sizes.items():
        largest_right = size[~failing].max()
        for bound in (3, 4, size[failing].min(), *np.sort(size[size > largest_right])[:1]):
            yield f"{name} ≥ {bound}", size >= bound
        for bound in (2, size[failing].max()):
            yield f"{name} ≤ {bound}", size <= bound


def _rarer_conditions(m: np.ndarray, kappa: np.ndarray) -> Conditions:
    axes = range(len(m))
    for name, size in _sizes(m).items():
        yield from ((f"{name} = 2", size == 2), (f"{name} ≠ 2", size != 2))
        yield f"{name} a power of two", size & (size - 1) == 0
        yield f"{name} not a power of two", size & (size - 1) != 0
    for j in axes:
        for divisor in (3, 4):
            yield f"m_{j + 1} a multiple of {divisor}", m[j] % divisor == 0
            yield f"m_{j + 1} not a multiple of {divisor}", m[j] % divisor != 0
    for j, k in permutations(axes, 2):  # whether a corner of the box is a node
        total, words = m[j] + kappa[j] + kappa[k], f"m_{j + 1} + κ_{j + 1} + κ_{k + 1}"
        yield from ((f"{words} even", total % 2 == 0), (f"{words} odd", total % 2 == 1))
    total = (m + kappa).sum(axis=0)
    yield from (("Σ(m_j + κ_j) even", total % 2 == 0), ("Σ(m_j + κ_j) odd", total % 2 == 1))
