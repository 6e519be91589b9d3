"""An interpolant's numbers as they are printed. A printed radius covers the rounding of its number too."""

import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import chain
from typing import Any

import numpy as np
from flint import arb

from lcexact.algebra.balls import as_fraction, rational_text
from lcexact.algebra.decimals import bound_text, decimal_text, enclosure_text, leading_place
from lcexact.formulas.scalars import constant, settled_ball
from lcexact.interpolation.accuracy.proven import DOUBLE_DIGITS, Enclosures, ProvenFunction, require_finite
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Parts
from lcexact.interpolation.interpolant import Interpolant, expansion_of
from lcexact.interpolation.maxima.extremum import Extremum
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


def records(p: Interpolant, points: np.ndarray | None) -> list[Record]:
    """The keys "value" and "radius" for p's value at each point, or for its integral if there are no points.

    For a proven approximation, they are those of the function. Each answer ends at its own decimal place,
    since their magnitudes may differ widely.
    """
    expansion = expansion_of(p)
    if expansion.remainder is not None:
        f = ProvenFunction(expansion)
        return _proven_records(p, f.integral() if points is None else f.at_points(points))
    answers = expansion.integral() if points is None else expansion.at_points(points)
    parts = {key: np.reshape(part, -1) for key, part in answers.items()}
    _check_finite(p, parts)
    return _records(p, parts, None)


def _proven_records(p: Interpolant, answers: Enclosures) -> list[Record]:
    """A value is rounded so that it differs from the true number by at most one unit in its last place."""
    distance, found = as_fraction(answers.distance), []
    parts = [np.reshape(answers.parts[key], -1) for key in (REAL, IMAGINARY) if key in answers.parts]
    for components in zip(*parts):
        place = _last_place(components, p.digits + 1 if p.digits else DOUBLE_DIGITS)
        radius = distance + sum(as_fraction(ball.rad()) for ball in components)
        if radius:
            place = max(place, leading_place(2 * radius) + 1)
        found.append(_ball_record(components, place, distance))
    return found


def bounds_record(lower: object, upper: object) -> Record:
    """The keys "lower" and "upper", rounded outward at the second digit of their gap."""
    low, high = constant(lower).value, constant(upper).value
    if low == high:
        return {"lower": _exact_text(low), "upper": _exact_text(high)}
    place = leading_place(high - low) - 1
    unit = Fraction(10) ** place
    return {
        "lower": decimal_text(math.floor(low / unit), place),
        "upper": decimal_text(math.ceil(high / unit), place),
    }


def extremum_record(found: Extremum) -> Record:
    """The same with the "point". It has all its digits, since the inner bound is proven only for it."""
    point = [_exact_text(constant(x).value) for x in found.point]
    return bounds_record(found.lower, found.upper) | {"point": point}


def short_point(p: Interpolant, point: Iterable[object]) -> str:
    """The point of an extremum, to half of p's digits of each side of the box. More are seldom right."""
    coordinates = []
    for axis, x in enumerate(point):
        half_width = settled_ball(expansion_of(p).domain.half_width(axis), 10).real
        place = leading_place(as_fraction(half_width.mid())) - max((p.digits or DOUBLE_DIGITS) // 2, 3)
        count = round(constant(x).value / Fraction(10) ** place)
        while place < 0 and count % 10 == 0:
            count, place = count // 10, place + 1
        coordinates.append(decimal_text(count, place))
    return f"({', '.join(coordinates)})"


def _exact_text(x: Fraction) -> str:
    """A binary fraction as a decimal, and any other as a quotient."""
    places = x.denominator.bit_length() - 1
    if x.denominator != 2**places:
        return rational_text(x)
    return decimal_text(x.numerator * 5**places, -places)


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
