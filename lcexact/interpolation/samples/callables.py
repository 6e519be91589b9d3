"""The values of a user's function at the nodes.

A function may run without an error, and still give other numbers than were meant. The checks here see that.
"""

import warnings
from collections.abc import Callable
from contextlib import nullcontext, suppress

import mpmath
import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas.enclosed import Ball
from lcexact.formulas.scalars import to_ball
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples.digits import DOUBLE, FunctionDigits
from lcexact.interpolation.samples.node_points import at_each_node, coordinates_in_balls, offset_bits

MISSING_DIGITS = 2  # so many may be missing without a warning


def _probes(count: int) -> list[int]:
    """A few scattered positions among so many."""
    return sorted({k * 2_654_435_761 % count for k in range(8)})


def all_at_once(function: Callable[..., object], points: np.ndarray) -> np.ndarray | None:
    """The function's values on whole arrays of coordinates, or None if it takes one point at a time.

    One such as ``x * np.prod([x, y])`` runs on arrays too, but mixes the points. So a few are tried alone.
    """
    try:
        values = np.asanyarray(function(*points.T.copy()))
    except (TypeError, ValueError, AttributeError):
        return None
    if values.shape != (len(points),):
        return None
    if np.ma.is_masked(values):  # the caller refuses these
        return values
    chosen = _probes(len(points))
    try:
        alone = np.array([function(*points[k]) for k in chosen], dtype=complex).reshape(len(chosen))
        together = values[chosen].astype(complex)
    except Exception:  # it takes nothing but arrays
        return values
    same = np.isclose(together, alone, rtol=0, atol=1e-13 * abs(np.nan_to_num(alone)).max(), equal_nan=True)
    return values if same.all() else None


def in_balls(
    nodes: NodeSet, domain: Domain, function: Callable[..., object], bits: int, digits: int
) -> np.ndarray:
    """Balls around the values of a function that takes mpmath numbers.

    The function gets rounded nodes, and it rounds inside. So it is sampled at two precisions, and twice the
    difference is added to the radius. Where that is too much, the caller raises the precision.
    """
    bits += offset_bits(domain)
    sampler = _FunctionSampler(nodes, domain, function)
    rough, fine = sampler.values(bits), sampler.values(bits + 64)
    shortfall = sampler.shortfall(digits, bits)
    if shortfall is not None:
        warnings.warn(
            f"the function {shortfall}, but {digits} digits were asked for; the results and their radii "
            "hold for its rounded values only, so write it with mpmath's functions, at the working precision",
            stacklevel=5,
        )
        return fine
    return fine + (fine - rough) * arb(0, 2)


class _FunctionSampler:
    def __init__(self, nodes: NodeSet, domain: Domain, function: Callable[..., object]) -> None:
        self.nodes, self.domain, self.function = nodes, domain, function
        self.given = FunctionDigits()

    def values(self, bits: int) -> np.ndarray:
        probes = _probes(len(self.nodes))

        def value(position: int) -> Ball:
            point = [x_j[i] for x_j, i in zip(x, self.nodes.indices[position])]
            with self.given.watching() if position in probes else nullcontext():
                found = self.function(*point)
            if isinstance(found, mpmath.mpf | mpmath.mpc) and mpmath.isnan(found):
                return arb("nan")  # perhaps a higher precision gives a number
            ball = to_ball(found)
            if ball.is_finite():
                self.given.note(found)
            return ball

        with balls.mpmath_precision(bits), balls.precision(bits):
            x = self._axes()
            try:
                return at_each_node(self.nodes, value)
            except TypeError as error:
                raise InputError(
                    f"with digits, the function is called with {self.nodes.dimension} mpmath numbers, and it "
                    f"failed ({error}); write it with mpmath's functions, or pass a formula as text"
                ) from error

    def _axes(self) -> list[np.ndarray]:
        axes = (coordinates_in_balls(self.domain, j, m, np.arange(m + 1)) for j, m in enumerate(self.nodes.m))
        return [elementwise(lambda ball: balls.as_mpf(ball.mid()), axis) for axis in axes]

    def shortfall(self, digits: int, bits: int) -> str | None:
        """Words for a warning, if the function is seen to give fewer digits than these."""
        given, needed = self.given, digits - MISSING_DIGITS
        if given.all_short:
            return None
        if given.stated == DOUBLE and needed > DOUBLE:
            return "gives about 16 digits, as it returns doubles or rounds to them inside"
        if given.stated < needed:
            return f"gives about {round(given.stated)} digits"
        if 0 < given.longest < needed and self._digits_between_nodes(bits) < needed:
            return f"gives about {round(given.longest)} digits"
        return None

    def _digits_between_nodes(self, bits: int) -> float:
        """At nodes such as 0 and 1/2, a polynomial has exact values of few digits. Elsewhere it has not."""
        if max(self.nodes.m) > 3:  # some nodes are irrational already
            return 0
        given = FunctionDigits()
        with balls.mpmath_precision(bits), balls.precision(bits), suppress(Exception):
            given.note(self.function(*(x[0] + (x[1] - x[0]) / mpmath.e for x in self._axes())))
        return given.longest
