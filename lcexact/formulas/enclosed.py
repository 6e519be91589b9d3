"""Values of formulas in ball arithmetic, at the working precision."""

import contextlib
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache, reduce
from itertools import groupby
from operator import add, mul, truediv
from typing import Any

import numpy as np
from flint import acb, arb, ctx

from lcexact.algebra.balls import rational_ball
from lcexact.algebra.complex_numbers import ComplexCyclotomic
from lcexact.algebra.cyclotomic import Cyclotomic, ball_of
from lcexact.formulas import exact, symbolic, tree
from lcexact.formulas.constants import CONSTANTS
from lcexact.formulas.functions import Ball, function_of
from lcexact.formulas.pi_multiples import PiMultiple
from lcexact.formulas.tree import Formula, evaluate, is_complex, whole_exponent

_UNDEFINED = arb("nan")


def ball(value: Fraction | Cyclotomic | ComplexCyclotomic) -> Ball:
    if isinstance(value, ComplexCyclotomic):
        return acb(ball_of(value.real.shortest()), ball_of(value.imag.shortest()))
    if isinstance(value, Fraction):
        return rational_ball(value)
    return ball_of(value.shortest())


def leaf_ball(leaf: Formula) -> Ball:
    """The value of a part that has no children and is no variable."""
    if leaf.kind == "pi":
        return arb.pi()
    if leaf.kind == "i":
        return acb(0, 1)
    if leaf.kind == "constant":
        return CONSTANTS[leaf.value]()
    return ball(leaf.value)


def whole_power(base: Ball, k: int) -> Ball:
    """By squaring, which also takes a ball around zero."""
    if k == 0:
        return arb(1) if base.is_finite() else base
    result = base
    for bit in f"{k:b}"[1:]:
        result = result * result
        if bit == "1":
            result = result * base
    return result


def _apply(part: Formula, values: list[Any], complex_mode: bool) -> Any:
    """One step, on balls or arrays of them. In `complex_mode`, functions take their complex branches."""
    if not values:
        return leaf_ball(part)
    if part.kind in ("sum", "product"):
        operation = np.frompyfunc(add if part.kind == "sum" else mul, 2, 1)
        # To combine operands of one shape first, and small ones before large ones, saves passes over a grid.
        in_order = sorted(values, key=lambda x: (np.size(x), np.shape(x)))
        return reduce(operation, [reduce(operation, same) for _, same in groupby(in_order, np.shape)])
    if part.kind == "inverse":
        return np.frompyfunc(truediv, 2, 1)(arb(1), values[0])
    if (k := whole_exponent(part)) is not None:
        return np.frompyfunc(lambda x: whole_power(x, k), 1, 1)(values[0])
    if part.kind in tree.OWN_FUNCTIONS:
        return part.value.enclose(values, complex_mode)
    function: Callable[..., Ball] = pow if part.kind == "power" else function_of(part).in_balls
    if complex_mode:
        values = [np.frompyfunc(acb, 1, 1)(x) for x in values]
    # An undefined argument gives an undefined value, although FLINT would bound the sine of a pole by ±1.
    if len(values) == 1:
        return np.frompyfunc(lambda x: function(x) if x.is_finite() else _UNDEFINED, 1, 1)(values[0])
    of_two = np.frompyfunc(
        lambda x, y: function(x, y) if x.is_finite() and y.is_finite() else _UNDEFINED, 2, 1
    )
    return reduce(of_two, values)  # min and max may have more arguments


def enclose(formula: Formula, variables: Sequence[np.ndarray | Ball], *, complex_mode: bool = False) -> Any:
    """The values on arrays of balls that broadcast; where the formula is undefined they are not finite.

    With `complex_mode`, it takes complex branches even if it does not contain i.
    """
    complex_mode = complex_mode or is_complex(formula)

    def value(part: Formula) -> Any:
        if part.kind == "variable":
            return variables[part.value]
        if part.children and not tree.axes(part):
            return constant_ball(part, complex_mode)
        return _apply(part, [value(child) for child in part.children], complex_mode)

    return value(formula)


def constant_ball(part: Formula, complex_mode: bool) -> Ball:
    """A constant part of a formula. It may lie on a cut or at a branch point, where it must stay exact."""
    return _constant_ball(part, complex_mode, ctx.prec)


@lru_cache(maxsize=256)
def _constant_ball(constant: Formula, complex_mode: bool, bits: int) -> Ball:
    return enclose_with_care(constant, complex_mode=complex_mode)


def enclose_with_care(constant: Formula, *, snap: bool = False, complex_mode: bool = False) -> Ball:
    """The value of a constant formula, with every part that can be exact kept exact.

    This settles what balls alone never can: that 1 − 2x² is zero at a node, under a root or below
    a fraction bar. A proven pole gives a ball that is not finite, as does any other undefined value.

    With `snap`, an argument that the working precision cannot tell from 0 or ±1 is taken to be that number.
    That settles sqrt(1 − log(e)) too, but the ball is then no proof.
    """
    complex_mode = complex_mode or is_complex(constant)

    def step(part: Formula, values: list[PiMultiple | Ball]) -> PiMultiple | Ball:
        if snap and part.kind not in ("sum", "product"):
            values = [_snapped(value) for value in values]
        exact_values = [value for value in values if isinstance(value, PiMultiple)]
        if len(exact_values) == len(values) and (found := exact.if_quick(part, exact_values)) is not None:
            return found
        enclosure = _apply(part, [as_ball(value) for value in values], complex_mode)
        if enclosure.is_finite() and enclosure.contains_integer():  # terms may cancel, as in e − x at x = e
            with contextlib.suppress(*symbolic.UNDECIDED):
                if (found := symbolic.exact_number(symbolic.expand(part))) is not None:
                    return found
        return enclosure

    try:
        return as_ball(evaluate(constant, step))
    except ZeroDivisionError:
        return arb("nan")


def as_ball(value: PiMultiple | Ball) -> Ball:
    if isinstance(value, PiMultiple):
        return ball(value.factor) * arb.pi() ** value.degree
    return value


def _snapped(value: PiMultiple | Ball) -> PiMultiple | Ball:
    if isinstance(value, PiMultiple):
        return value
    for point in (0, 1, -1):
        if value.contains(point) and value.rad() < arb(2) ** (-ctx.prec // 2):
            return PiMultiple(Cyclotomic(point))
    return value
