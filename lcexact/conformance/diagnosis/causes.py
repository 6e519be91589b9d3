"""A cause, and the words for the numbers in it."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lcexact.geometry.nodeset import NodeSet

LISTED = 6  # entries in a list of examples


class Cause(NamedTuple):
    kind: str
    text: str


UNKNOWN = Cause("unknown", "wrong numbers, and the cause is unknown")


def at(nodes: NodeSet) -> str:
    return f"at m = {nodes.m}, kappa = {nodes.kappa}"


def index_text(index: np.ndarray) -> str:
    return str(tuple(index.tolist()))


def axes_text(axes: Sequence[int]) -> str:
    """Axes are counted from 1, as in m_1."""
    if len(axes) == 1:
        return f"axis {axes[0] + 1}"
    return "the axes " + " and ".join(str(j + 1) for j in axes)


def listed(items: Sequence[str], separator: str = ", ") -> str:
    if len(items) <= LISTED:
        return separator.join(items)
    return separator.join([*items[:LISTED], f"and {len(items) - LISTED} more"])


def simple_fraction(x: complex, slack: float) -> Fraction | None:
    """The fraction of small numbers that is within `slack` of x, if the slack is too small for chance."""
    if not (slack < 1e-2 and abs(x) < 1e3):
        return None
    fraction = Fraction(x.real).limit_denominator(16 if slack < 1e-4 else 4)
    return fraction if abs(x - float(fraction)) <= slack else None


def number_text(x: complex, slack: float = 0.0) -> str:
    """With the digits that are known, up to 12."""
    if (fraction := simple_fraction(x, slack)) is not None:
        return f"{float(fraction):.12g}"
    digits = 12
    if slack and x:
        digits = int(np.clip(np.log10(abs(x) / slack) + 1, 3, 12))
    if abs(x.imag) > slack:
        return f"({x:.{digits}g})"
    return f"{x.real:.{digits}g}"


def factor_text(excess: complex, slack: float) -> str:
    """The factor 1 + excess, which a double may be too short to tell from 1."""
    if slack < abs(excess) < 1e-9:
        return f"1 {'−' if excess.real < 0 else '+'} {abs(excess):.3g}"
    return number_text(1 + excess, slack)
