"""Sums and multiples of expansions on one node set and box.

A sum is in the weaker of the two arithmetics. Float64 is weaker than balls, and balls are weaker than exact
numbers. An expansion with a remainder is computed in balls, even if the result is in float64. The remainder
of the result then covers the rounding to doubles.
"""

from dataclasses import replace
from typing import Any

import numpy as np
from flint import arb

from lcexact.errors import InputError, shown
from lcexact.formulas.scalars import nearest, settled_ball, to_exact, undefined
from lcexact.interpolation.accuracy.proven import in_balls, require_finite, rounded_to_doubles
from lcexact.interpolation.arithmetics import ball, exact, float64
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Arithmetic, Parts
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.arithmetics.float64 import Float64
from lcexact.interpolation.evaluation.inside import difference
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.samples.arrays import as_array, doubles

_WEAKEST_FIRST = ("float64", "ball", "exact")


def plus(p: Expansion, q: Expansion) -> Expansion:
    """p + q. It has a remainder if both have one."""
    _require_one_space(p, q)
    weaker = _weaker(p.arithmetic, q.arithmetic)
    if p.remainder is None or q.remainder is None:
        arithmetic, remainder = weaker, None
    else:
        remainder = p.remainder.plus(q.remainder)
        p, q = in_balls(p), in_balls(q)
        arithmetic = _weaker(p.arithmetic, q.arithmetic)
    with arithmetic.working():
        parts = _sum(_converted(p, arithmetic), _converted(q, arithmetic))
    differentiated: tuple[int, ...] = ()
    for axis in range(p.nodes.dimension):
        order = max(p.differentiated.count(axis), q.differentiated.count(axis))
        differentiated += (axis,) * order
    total = Expansion(
        p.nodes, p.domain, arithmetic, parts, differentiated, remainder, p.unproven or q.unproven
    )
    return _finished(total, weaker)


def plus_constant(p: Expansion, constant: object, sign: int = 1) -> Expansion:
    """p ± constant, which is as far from f ± constant as p is from f."""
    start = _for_computing(p)
    arithmetic, addend = start.arithmetic, {}
    with arithmetic.working():
        for key, part in _split(_scalar(constant, arithmetic), arithmetic).items():
            addend[key] = np.full(len(p.nodes), arithmetic.zero)
            addend[key][0] = sign * part[0]
        parts = _sum(start.parts, addend)
    return _finished(replace(start, parts=parts), p.arithmetic)


def times(p: Expansion, factor: object) -> Expansion:
    start = _for_computing(p)
    return _finished(_scaled(start, _scalar(factor, start.arithmetic)), p.arithmetic)


def divided(p: Expansion, divisor: object) -> Expansion:
    start = _for_computing(p)
    arithmetic = start.arithmetic
    number = _scalar(divisor, arithmetic)
    if not number != 0:  # a ball around zero is neither equal nor unequal to it
        raise InputError(f"cannot divide by {shown(divisor)}: it is zero, or too close to be told from zero")
    with arithmetic.working():
        if isinstance(arithmetic, Float64):  # a reciprocal would be rounded once more, and may overflow
            quotient = replace(start, parts=float64.split(arithmetic.numbers(start.parts) / number))
        else:
            quotient = _scaled(start, 1 / number)
    return _finished(quotient, p.arithmetic)


def _for_computing(p: Expansion) -> Expansion:
    """In balls, if the rounding must be added to a remainder."""
    if p.remainder is None:
        return p
    return in_balls(p)


def _scaled(p: Expansion, number: Any) -> Expansion:
    """(a + bi) p, for a number of p's arithmetic."""
    factor = {key: part[0] for key, part in _split(number, p.arithmetic).items()}
    with p.arithmetic.working():
        parts = {key: part * factor[REAL] for key, part in p.parts.items()}
        if IMAGINARY in factor:
            b = factor[IMAGINARY]
            times_bi: Parts = {}
            for (symbol, imaginary), part in p.parts.items():
                if imaginary:
                    times_bi[symbol, False] = part * -b
                else:
                    times_bi[symbol, True] = part * b
            parts = _sum(parts, times_bi)
        remainder = None if p.remainder is None else p.remainder.times(arb(abs(number)))
    return replace(p, parts=parts, remainder=remainder)


def _sum(first: Parts, second: Parts) -> Parts:
    total = dict(first)
    for key, part in second.items():
        if key in total:
            total[key] = total[key] + part
        else:
            total[key] = part
    return total


def _scalar(value: object, arithmetic: Arithmetic) -> Any:
    """A user's real or complex number. The type of the result is that of the arithmetic."""
    given = as_array(value)
    if given.ndim:
        raise InputError(
            f"an interpolant combines with one number or another interpolant, not {shown(value)}"
        )
    if isinstance(arithmetic, Balls):
        number = settled_ball(given.item(), arithmetic.bits - 16, spare=16)
        if not number.is_finite():
            raise undefined(value)
        return number
    if isinstance(arithmetic, Float64):
        double = nearest(given.item())
        if not np.isfinite(double):
            raise InputError(f"{shown(value)} is not a finite double")
        return double
    return to_exact(given.item())


def _split(number: Any, arithmetic: Arithmetic) -> Parts:
    """The parts of one number, each as an array with one entry."""
    if isinstance(arithmetic, Balls):
        return ball.split(np.array([number], dtype=object))
    if isinstance(arithmetic, Float64):
        return float64.split(np.array([number]))
    return exact.split([number])


def _weaker(first: Arithmetic, second: Arithmetic) -> Arithmetic:
    if isinstance(first, Balls) and isinstance(second, Balls):
        return Balls(min(first.digits, second.digits), max(first.bits, second.bits))
    return min(first, second, key=lambda arithmetic: _WEAKEST_FIRST.index(arithmetic.name))


def _converted(p: Expansion, weaker: Arithmetic) -> Parts:
    """The parts of p in an arithmetic that is not stronger than its own."""
    if p.arithmetic.name == weaker.name:
        return p.parts
    if p.is_symbolic:
        raise InputError("an interpolant with symbols combines only with an exact one; use exact=True")
    convert = doubles if isinstance(weaker, Float64) else weaker.reals
    return {key: convert(part) for key, part in p.parts.items()}


def _finished(result: Expansion, wanted: Arithmetic) -> Expansion:
    """The result in the wanted arithmetic. Doubles are checked for overflow."""
    if not isinstance(wanted, Float64):
        return result
    if isinstance(result.arithmetic, Balls):
        return rounded_to_doubles(result)
    require_finite(result.parts)
    return result


def _require_one_space(p: Expansion, q: Expansion) -> None:
    if (p.nodes.m, p.nodes.kappa) != (q.nodes.m, q.nodes.kappa):
        raise InputError(
            f"the interpolants are on different node sets, {p.nodes!r} and {q.nodes!r}; "
            "interpolate both on one set, or combine the functions first"
        )
    if p.nodes != q.nodes and not np.array_equal(p.nodes.spectrum, q.nodes.spectrum):
        raise InputError(
            f"the interpolants have different spectra, with extra_axis={p.nodes.extra_axis} and "
            f"extra_axis={q.nodes.extra_axis}; interpolate both with one extra_axis"
        )
    for axis, (ours, theirs) in enumerate(zip(p.domain.bounds, q.domain.bounds)):
        if ours != theirs and not all(difference(a, b).is_zero() for a, b in zip(ours, theirs)):
            raise InputError(
                f"the interpolants are on different boxes, with x{axis + 1} in {shown(ours)} and in "
                f"{shown(theirs)}; give both the same domain"
            )
