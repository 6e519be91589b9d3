"""An interpolant's numbers as they are printed. A printed radius covers the rounding of its number too."""

from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np
from flint import arb

from lcexact.algebra.balls import as_fraction
from lcexact.algebra.decimals import bound_text, enclosure_text, leading_place
from lcexact.interpolation.accuracy.proven import DOUBLE_DIGITS, Enclosures, require_finite
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Parts
from lcexact.interpolation.interpolant import Interpolant, expansion_of
from lcexact.progress import steps

Record = dict[str, Any]  # "value" and "radius", ready for JSON: each is text, a float or None


def _complex_text(real: str, imaginary: str) -> str:
    if imaginary.startswith("-"):
        return f"{real}{imaginary}j"
    return f"{real}+{imaginary}j"


def _last_place(numbers: Iterable[arb], digits: int, dimension: int = 0) -> int:
    """The decimal place at which to round these numbers.

    For coefficients, the rounding adds at most 1/20 of the allowed radius, because |c_γ| ≤ 2^d max |h|.
    """
    largest = max(max(abs(as_fraction(x.mid())), as_fraction(x.rad())) for x in numbers)
    if not largest:
        return 0
    return leading_place(largest / 2**dimension) - digits - 1


def records(p: Interpolant, answers: Parts) -> list[Record]:
    """The keys "value" and "radius" for each of these numbers in p's arithmetic.

    Each answer ends at its own decimal place, since their magnitudes may differ widely.
    """
    parts = {key: np.reshape(part, -1) for key, part in answers.items()}
    _check_finite(p, parts)
    return _records(p, parts, None)


def proven_records(p: Interpolant, answers: Enclosures) -> list[Record]:
    """The same for numbers of the function f that p approximates, in any arithmetic.

    A value is rounded so that it differs from the true number by at most one unit in its last place.
    """
    distance, found = as_fraction(answers.distance), []
    parts = [np.reshape(answers.parts[key], -1) for key in (REAL, IMAGINARY) if key in answers.parts]
    for components in zip(*parts):
        place = _last_place(components, p.digits + 1 if p.digits else DOUBLE_DIGITS)
        radius = distance + sum(as_fraction(ball.rad()) for ball in components)
        if radius:
            place = max(place, leading_place(2 * radius) + 1)
        found.append(_ball_record(components, place, distance))
    return found


def _ball_record(components: Iterable[arb], place: int, distance: Fraction = Fraction(0)) -> Record:
    texts, radii = zip(*(enclosure_text(ball, place) for ball in components))
    value = texts[0] if len(texts) == 1 else _complex_text(*texts)
    return {"value": value, "radius": bound_text(sum(radii) + distance)}


def coefficient_records(p: Interpolant) -> Callable[[slice], list[Record]]:
    """A function that gives the same for a range of the coefficients, which all end at one decimal place."""
    parts, place = expansion_of(p).parts, None
    _check_finite(p, parts)
    if p.digits:
        balls = steps(chain(*parts.values()), "measuring coefficients", len(parts) * len(p.nodes))
        place = _last_place(balls, p.digits, p.nodes.dimension)
    return lambda rows: _records(p, {key: part[rows] for key, part in parts.items()}, place)


def _check_finite(p: Interpolant, parts: Parts) -> None:
    if p.arithmetic == "float64":
        require_finite(parts)


def _records(p: Interpolant, parts: Parts, common_place: int | None) -> list[Record]:
    if p.digits:
        found = []
        for components in zip(*(parts[key] for key in (REAL, IMAGINARY) if key in parts)):
            place = _last_place(components, p.digits + 1) if common_place is None else common_place
            found.append(_ball_record(components, place))
        return found
    numbers = expansion_of(p).arithmetic.numbers(parts).tolist()
    if p.arithmetic == "exact":
        return [{"value": str(x), "radius": "0"} for x in numbers]
    if IMAGINARY in parts:
        return [{"value": _complex_text(repr(z.real), repr(z.imag)), "radius": None} for z in numbers]
    return [{"value": x, "radius": None} for x in numbers]
