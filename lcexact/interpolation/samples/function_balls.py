"""The values of a user's function at the nodes, as balls."""

import warnings
from collections.abc import Callable
from contextlib import suppress

import mpmath
import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas.enclosed import Ball
from lcexact.formulas.scalars import settled_ball, to_ball
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples import callables
from lcexact.interpolation.samples.given_digits import DOUBLE, GivenDigits
from lcexact.interpolation.samples.node_loop import at_each_node
from lcexact.interpolation.samples.node_points import coordinates_in_balls

MISSING_DIGITS = 2  # so many may be missing without a warning


def sample(
    nodes: NodeSet, domain: Domain, function: Callable[..., object], bits: int, digits: int
) -> np.ndarray:
    """Balls around the values of a function that takes mpmath numbers.

    The function gets rounded nodes, and it rounds inside. So it is sampled at two precisions, and twice the
    difference is added to the radius. Where that is too much, the caller raises the precision.
    """
    bits += max(_offset_bits(domain, axis) for axis in range(nodes.dimension))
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


def _offset_bits(domain: Domain, axis: int) -> int:
    """The leading bits that all coordinates share, in a narrow box far from zero."""
    offset = abs(to_ball(domain.middle(axis)) / settled_ball(domain.half_width(axis), 10))
    mantissa, exponent = (offset + 1).upper().man_exp()
    return int(mantissa.bit_length() + exponent)


class _FunctionSampler:
    def __init__(self, nodes: NodeSet, domain: Domain, function: Callable[..., object]) -> None:
        self.nodes, self.domain, self.function = nodes, domain, function
        self.given = GivenDigits()
        self.made_doubles: list[bool] = []

    def values(self, bits: int) -> np.ndarray:
        probes = callables.probes(len(self.nodes))

        def value(position: int) -> Ball:
            point = [x_j[i] for x_j, i in zip(x, self.nodes.indices[position])]
            if position in probes:
                with callables.noting_doubles(self.made_doubles):
                    found = self.function(*point)
            else:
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
        stated = min(given.stated, DOUBLE) if any(self.made_doubles) else given.stated
        if stated == DOUBLE and stated < needed:
            return "gives about 16 digits, as it returns doubles or rounds to them inside"
        if stated < needed:
            return f"gives about {round(stated)} digits"
        if 0 < given.longest < needed and self._digits_between_nodes(bits) < needed:
            return f"gives about {round(given.longest)} digits"
        return None

    def _digits_between_nodes(self, bits: int) -> float:
        """At nodes such as 0 and 1/2, a polynomial has exact values of few digits. Elsewhere it has not."""
        if max(self.nodes.m) > 3:  # some nodes are irrational already
            return 0
        given = GivenDigits()
        with balls.mpmath_precision(bits), balls.precision(bits), suppress(Exception):
            given.note(self.function(*(x[0] + (x[1] - x[0]) / mpmath.e for x in self._axes())))
        return given.longest
