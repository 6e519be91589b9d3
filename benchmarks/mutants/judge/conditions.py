"""Conditions on m, κ, a frequency or a node, such as "γ_1 = 0 and m_2 even", evaluated as they read."""

import operator
import re
from collections.abc import Callable, Iterator, Mapping
from itertools import combinations, pairwise

import numpy as np

from benchmarks.mutants.judge.evidence import Measurement
from benchmarks.mutants.judge.statements import Untestable
from benchmarks.mutants.sets import Set

Symbols = Mapping[str, np.ndarray]  # a symbol or a fixed phrase, with its value in each row

_COMPARISONS = {
    "=": operator.eq,
    "≠": operator.ne,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}


def indexed(letter: str, rows: np.ndarray) -> dict[str, np.ndarray]:
    return {f"{letter}_{j + 1}": rows[..., j] for j in range(rows.shape[-1])}


def of_set(nodes: Set) -> dict[str, np.ndarray]:
    m, kappa = np.array(nodes.m), np.array(nodes.kappa)
    return {
        **indexed("m", m),
        **indexed("κ", kappa),
        "N": np.array(len(nodes.indices)),
        "max m_j": m.max(),
        "min m_j": m.min(),
        "Σ(m_j + κ_j)": (m + kappa).sum(),
        "all κ_j equal": kappa.min() == kappa.max(),
        "the κ_j not all equal": kappa.min() != kappa.max(),
    }


def highest_level(nodes: Set) -> np.ndarray:
    """For each γ of the box, the largest γ_j/m_j + γ_k/m_k with j ≠ k."""
    return np.max([a + b for a, b in combinations((nodes.box / nodes.m).T, 2)], axis=0).round(9)


def of_frequencies(measured: Measurement) -> dict[str, np.ndarray]:
    nodes = measured.nodes
    gamma, centre = nodes.box, (2 * nodes.box == nodes.m).all(axis=1)
    return {
        **of_set(nodes),
        **indexed("γ", gamma),
        "γ = 0": ~gamma.any(axis=1),
        "γ ≠ 0": gamma.any(axis=1),
        "γ the extra index": measured.is_extra,
        "γ not the extra index": ~measured.is_extra,
        "γ = m/2 (the centre frequency)": centre,
        "γ ≠ m/2": ~centre,
        "the largest γ_j/m_j + γ_k/m_k equal to 1": highest_level(nodes) == 1,
        "every γ_j/m_j + γ_k/m_k ≤ 1": highest_level(nodes) <= 1,
        "an odd sum of the γ_j": gamma.sum(axis=1) % 2 == 1,
        "an even sum of the γ_j": gamma.sum(axis=1) % 2 == 0,
    }


def of_nodes(measured: Measurement) -> dict[str, np.ndarray]:
    nodes = measured.nodes
    i, place = nodes.indices, np.arange(len(nodes.indices))
    at_end, parity = (i == 0) | (i == nodes.m), (i[:, 0] + nodes.kappa[0]) % 2
    return {
        **of_set(nodes),
        **indexed("i", i),
        "i on the boundary": at_end.any(axis=1),
        "i in the interior": ~at_end.any(axis=1),
        "i at a corner": at_end.all(axis=1),
        "the first place in the input": place == 0,
        "the second place in the input": place == 1,
        "the last place in the input": place[::-1] == 0,
        "the last place but one in the input": place[::-1] == 1,
        **{f"parity r = {r} (one of the two grids)": parity == r for r in (0, 1)},
    }


def holds(text: str, symbols: Symbols) -> np.ndarray:
    """An "or" of "and"s."""
    result = np.array(False)
    for alternative in re.split(", or with | or ", text):
        term = np.array(True)
        for condition in alternative.split(" and "):
            term = term & _condition(condition, symbols)
        result = result | term
    return result


def value(text: str, symbols: Symbols) -> np.ndarray:
    """Of an arithmetic expression. It is rounded, so that equal fractions compare equal."""
    if text in symbols:
        return symbols[text]
    code = re.sub(r"(\d)(?=[γim]_)", r"\1*", text)
    for written, python in (("−", "-"), ("·", "*"), ("²", "**2"), ("⌊", "floor("), ("⌋", ")")):
        code = code.replace(written, python)
    if re.fullmatch(r"(?:[γκim]_[\dj]|floor|[-+*/() \d])+", code):
        try:
            return np.round(eval(code, {"floor": np.floor}, symbols), 12)
        except (NameError, SyntaxError):
            pass
    raise Untestable(f"cannot read {text!r}")


def _condition(text: str, symbols: Symbols) -> np.ndarray:
    if text in symbols:
        return symbols[text]
    for pattern, meaning in _forms(symbols):
        if match := re.fullmatch(pattern, text):
            return meaning(*match.groups())
    parts = re.split(" ([=≠<≤>≥]) ", text)
    if len(parts) < 3:
        raise Untestable(f"cannot read {text!r}")
    result = np.array(True)
    for sign, (left, right) in zip(parts[1::2], pairwise(parts[::2])):
        result = result & _COMPARISONS[sign](value(left, symbols), value(right, symbols))
    return result


def _forms(symbols: Symbols) -> Iterator[tuple[str, Callable[..., np.ndarray]]]:
    axes = [name[2:] for name in symbols if re.fullmatch(r"m_\d", name)]

    def count(text: str) -> np.ndarray:
        return np.sum([_condition(text.replace("_j", f"_{j}"), symbols) for j in axes], axis=0)

    def of(text: str) -> np.ndarray:
        return value(text, symbols)

    yield r"every (.+)", lambda text: count(text) == len(axes)
    yield r"some (.+)", lambda text: count(text) > 0
    yield r"(.+) on some axis", lambda text: count(text) > 0
    yield r"(.+) on exactly (\d) of the axes", lambda text, n: count(text) == int(n)
    yield r"(.+) on more than (\d) of the axes", lambda text, n: count(text) > int(n)
    yield r"(.+) even", lambda x: of(x) % 2 == 0
    yield r"(.+) odd", lambda x: of(x) % 2 == 1
    yield r"(.+) not (a .+)", lambda x, what: ~_condition(f"{x} {what}", symbols)
    yield r"(.+) a power of two", lambda x: np.log2(of(x)) % 1 == 0
    yield r"(.+) a multiple of (\d+)", lambda x, n: of(x) % int(n) == 0
    yield r"(.+) ∈ \{(.+), (.+)\}", lambda x, a, b: (of(x) == of(a)) | (of(x) == of(b))
