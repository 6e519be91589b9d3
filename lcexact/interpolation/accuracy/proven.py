"""What an expansion with a remainder proves about the function f itself.

The remainder gives a bound |f − P| ≤ B, for some polynomial P with coefficients in the balls. So a linear
functional L, such as a value or an integral, has |L f − L P| ≤ ‖L‖ B. Ball arithmetic encloses L P.
In float64, the coefficients of P are the doubles themselves, read as balls of radius zero.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas.scalars import settled_ball
from lcexact.interpolation.accuracy.remainder import BITS
from lcexact.interpolation.arithmetics.arithmetic import Arithmetic, Parts, elementwise
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.arithmetics.float64 import Float64
from lcexact.interpolation.evaluation.points import require_inside
from lcexact.interpolation.expansion import Expansion

DOUBLE_DIGITS, BITS_FOR_DOUBLES = 15, 128
HIGHEST_ORDER = 1_000  # of all derivatives together; Markov's inequality says nothing useful long before


def in_balls(expansion: Expansion) -> Expansion:
    """A float64 expansion as balls of radius zero. One in balls stays as it is."""
    if isinstance(expansion.arithmetic, Balls):
        return expansion
    return replace(expansion, arithmetic=Balls(DOUBLE_DIGITS, BITS_FOR_DOUBLES), parts=expansion.ball_parts())


def rounded_to_doubles(expansion: Expansion) -> Expansion:
    """An expansion in balls as one in float64. Σ |change of c_γ| is added to its remainder, if any."""
    expansion.domain.check_fits_doubles()
    parts, errors = _doubles_and_errors(expansion.parts)
    require_finite(parts)
    remainder = expansion.remainder
    if remainder is not None:
        with balls.precision(BITS):
            change = errors.sum()
        remainder = remainder.plus_polynomial(change, expansion.terms.degrees)
    return replace(expansion, arithmetic=Float64(), parts=parts, remainder=remainder)


def require_finite(doubles: Parts) -> None:
    if not all(np.isfinite(part).all() for part in doubles.values()):
        raise InputError("a result is too large for a double; use digits")


def _doubles_and_errors(parts: Parts) -> tuple[Parts, np.ndarray]:
    """The doubles next to the midpoints, and for each number a bound on its distance from the whole ball."""
    doubles = {key: elementwise(float, part).astype(float) for key, part in parts.items()}
    with balls.precision(BITS):
        differences = [parts[key] - elementwise(arb, doubles[key]) for key in parts]
        errors = sum(elementwise(arb.abs_upper, difference) for difference in differences)
    return doubles, np.asarray(errors, dtype=object)


def error_bound(expansion: Expansion) -> arb | None:
    """A bound on |f − p| on the box, for the polynomial p whose coefficients are the midpoints."""
    if expansion.remainder is None:
        return None
    bound = expansion.remainder.bound()
    if not isinstance(expansion.arithmetic, Balls):
        return bound
    with balls.precision(BITS):
        return sum((c.rad() for part in expansion.parts.values() for c in part), bound).upper()


@dataclass(frozen=True)
class Enclosures:
    """Numbers of f: each is within `distance` of some number in its balls."""

    parts: Parts
    distance: arb

    def result(self, arithmetic: Arithmetic) -> tuple[Any, Any]:
        """The numbers that users see in this arithmetic, and radii around them that hold those of f."""
        if isinstance(arithmetic, Balls):
            parts = self.parts
            with balls.precision(BITS):
                errors = sum(elementwise(arb.rad, part) for part in parts.values())
                radii = elementwise(lambda error: balls.as_mpf((error + self.distance).upper()), errors)
        else:
            parts, errors = _doubles_and_errors(self.parts)
            with balls.precision(BITS):
                radii = elementwise(lambda error: balls.double_above(error + self.distance), errors).astype(
                    float
                )
        return arithmetic.result(parts, radii=False), radii[()]


class ProvenFunction:
    """Encloses the values and integrals of f, from an expansion that has a remainder."""

    def __init__(self, expansion: Expansion) -> None:
        assert expansion.remainder is not None
        self._polynomial = in_balls(expansion)
        self._distance = expansion.remainder.bound()

    def at_points(self, points: np.ndarray) -> Enclosures:
        self._require_inside(list(points.reshape(-1, points.shape[-1]).T))
        return Enclosures(self._polynomial.at_points(points), self._distance)

    def on_grid(self, axes: Sequence[np.ndarray]) -> Enclosures:
        self._require_inside(axes)
        return Enclosures(self._polynomial.on_grid(axes), self._distance)

    def at_nodes(self) -> Enclosures:
        return Enclosures(self._polynomial.at_nodes(), self._distance)

    def integral(self) -> Enclosures:
        volume = settled_ball(self._polynomial.domain.volume(), BITS, spare=16)
        with balls.precision(BITS):
            distance = (self._distance * volume).abs_upper()
        return Enclosures(self._polynomial.integral(), distance)

    def weighted_integral(self) -> Enclosures:
        """The mean against the Chebyshev weight, whose total is 1."""
        return Enclosures(self._polynomial.weighted_integral(), self._distance)

    def _require_inside(self, axes: Sequence[np.ndarray]) -> None:
        require_inside(self._polynomial.arithmetic, self._polynomial.domain, axes)
