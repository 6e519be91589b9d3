"""A cause, the data behind it, and the words for the numbers in it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

if TYPE_CHECKING:
    from lcexact.conformance.diagnosis.maps import LinearMap
    from lcexact.conformance.diagnosis.samples import Samples

LISTED = 4  # entries in an example


class Fault:
    """A difference from the right map, as data that hold for every node set."""

    kind: str

    def words(self) -> str:
        raise NotImplementedError

    def undo(self, samples: Samples) -> Samples:
        """What is left of the errors without this fault. Numbers that it leaves open are fitted anew."""
        raise NotImplementedError


class Cause(NamedTuple):
    """One sentence of a diagnosis. If it is about wrong numbers, it was written from the `facts`."""

    kind: str
    text: str
    operation: str = "transform"
    facts: tuple[object, ...] = ()


def example(linear: LinearMap, entries: Iterable[str]) -> str:
    """The first few entries, in brackets."""
    listed = list(islice(entries, LISTED + 1))
    listed[LISTED:] = ["..."] * (len(listed) > LISTED)
    return f" (at m = {linear.nodes.m}, kappa = {linear.kappa}: {', '.join(listed)})"


def index_text(index: np.ndarray) -> str:
    return str(tuple(index.tolist()))


def axes_text(axes: Sequence[int]) -> str:
    """Axes are counted from 1, as in m_1."""
    if len(axes) == 1:
        return f"axis {axes[0] + 1}"
    return "the axes " + ", ".join(str(j + 1) for j in axes[:-1]) + f" and {axes[-1] + 1}"


def simple_fraction(x: complex, slack: float) -> Fraction | None:
    """The fraction of small numbers that is within `slack` of x, if the slack is too small for chance."""
    if not (slack < 1e-2 and abs(x) < 1e3):
        return None
    fraction = Fraction(x.real).limit_denominator(16 if slack < 1e-4 else 4)
    return fraction if abs(x - float(fraction)) <= slack else None


def number_text(x: complex, digits: int = 6) -> str:
    if abs(x.imag) > 1e-9 * abs(x):
        return f"({x:.{digits}g})"
    return f"{x.real + 0.0:.{digits}g}"
