"""An interpolant's numbers as they are printed. A printed radius covers the rounding of its number too."""

import math
from collections.abc import Iterable
from itertools import chain
from typing import Any

import numpy as np
from flint import arb

from lcexact.algebra.balls import as_fraction
from lcexact.algebra.decimals import bound_text, enclosure_text, leading_place
from lcexact.errors import InputError
from lcexact.interpolation.arithmetic import IMAGINARY, REAL, Parts
from lcexact.interpolation.interpolant import Interpolant


def _complex_text(real: str, imaginary: str) -> str:
    return f"{real}{'' if imaginary[0] == '-' else '+'}{imaginary}j"


def _last_place(numbers: Iterable[arb], digits: int, dimension: int = 0) -> int:
    """Rounding there costs a twentieth of the allowed radius at most, as no |c_γ| exceeds 2^d max |h|."""
    top = max(max(abs(as_fraction(x.mid())), as_fraction(x.rad())) for x in numbers)
    return leading_place(top / 2**dimension) - digits - 1 if top else 0


def records(p: Interpolant, answers: Parts | None = None) -> list[dict[str, Any]]:
    """The keys "value" and "radius" for each coefficient, or for each of these numbers in p's arithmetic.

    Coefficients end at one decimal place. An answer has its own, since it may be of any size.
    """
    parts = {key: np.reshape(part, -1) for key, part in (answers or p._parts).items()}
    if p.digits:
        common = None if answers else _last_place(chain(*parts.values()), p.digits, p.nodes.dimension)
        found = []
        for components in zip(*(parts[key] for key in (REAL, IMAGINARY) if key in parts)):
            place = _last_place(components, p.digits + 1) if common is None else common
            texts, radii = zip(*(enclosure_text(ball, place) for ball in components))
            value = texts[0] if len(texts) == 1 else _complex_text(*texts)
            found.append({"value": value, "radius": bound_text(sum(radii))})
        return found
    numbers = p._arithmetic.numbers(parts).tolist()
    if p.arithmetic == "exact":
        return [{"value": str(x), "radius": "0"} for x in numbers]
    if not all(math.isfinite(x.real) and math.isfinite(x.imag) for x in numbers):
        raise InputError("a result is too large for a double; use digits")
    texts_or_doubles = (
        _complex_text(repr(x.real), repr(x.imag)) if isinstance(x, complex) else x for x in numbers
    )
    return [{"value": value, "radius": None} for value in texts_or_doubles]
