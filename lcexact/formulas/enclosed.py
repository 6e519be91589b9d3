"""Values of formulas in ball arithmetic, at the working precision."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from math import lcm
from operator import add, mul
from typing import Any

import numpy as np
from flint import acb, arb, ctx

from lcexact.algebra.balls import rational_ball
from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic, ball_of, cosines_of
from lcexact.errors import LimitError, NotExactError
from lcexact.formulas import exact, tree
from lcexact.formulas.constants import CONSTANTS
from lcexact.formulas.functions import FUNCTIONS, Ball
from lcexact.formulas.pi_multiples import PiMultiple
from lcexact.formulas.tree import Formula, evaluate, is_complex, whole_exponent

LARGEST_EXACT_DIVISOR = 120  # the common m of the cosines in a number by which it is quick to divide
LONGEST_EXACT_POWER = 25_000  # the exponent times the bits of the base, with 100 more for each cosine
_ONE = Formula("product")  # of no factors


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


def _whole_power(base: Ball, k: int) -> Ball:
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
    if part.kind == "sum":
        return reduce(np.frompyfunc(add, 2, 1), values)
    if part.kind == "product":
        return reduce(np.frompyfunc(mul, 2, 1), values)
    if part.kind == "inverse":
        return np.frompyfunc(lambda x: 1 / x, 1, 1)(values[0])
    if (k := whole_exponent(part)) is not None:
        return np.frompyfunc(lambda x: _whole_power(x, k), 1, 1)(values[0])
    function: Callable[..., Ball] = pow if part.kind == "power" else FUNCTIONS[part.kind].in_balls

    def where_defined(*arguments: Ball) -> Ball:
        if not all(x.is_finite() for x in arguments):  # FLINT would bound the sine of a pole by ±1
            return arb("nan")
        if complex_mode:
            return function(*map(acb, arguments))
        return function(*arguments)

    if len(values) > 2:  # min or max, which may have more arguments than NumPy allows
        return reduce(np.frompyfunc(where_defined, 2, 1), values)
    return np.frompyfunc(where_defined, len(values), 1)(*values)


def enclose(formula: Formula, variables: Sequence[np.ndarray | Ball]) -> Any:
    """The values on arrays of balls that broadcast; where the formula is undefined they are not finite."""
    complex_mode = is_complex(formula)

    def step(part: Formula, values: list[Any]) -> Any:
        if part.kind == "variable":
            return variables[part.value]
        return _apply(part, values, complex_mode)

    return evaluate(formula, step)


def enclose_with_care(constant: Formula, *, snap: bool = False) -> Ball:
    """The value of a constant formula, with every part that can be exact kept exact.

    This settles what balls alone never can: that 1 − 2x² is zero at a node, under a root or below
    a fraction bar. A proven pole gives a ball that is not finite, as does any other undefined value.

    With `snap`, an argument that the working precision cannot tell from 0 or ±1 is taken to be that number.
    That settles sqrt(1 − log(e)) too, but the ball is then no proof.
    """
    complex_mode = is_complex(constant)

    def step(part: Formula, values: list[PiMultiple | Ball]) -> PiMultiple | Ball:
        if part.kind == "sum":
            values = _with_like_terms_cancelled(part, values)
        if snap and part.kind not in ("sum", "product"):
            values = [_snapped(value) for value in values]
        if part.kind == "float":  # here it is the binary fraction that it holds
            part = part._replace(kind="number")
        exact_values = [value for value in values if isinstance(value, PiMultiple)]
        if len(exact_values) == len(values):
            try:
                if not _slow(part, exact_values):
                    return exact.rule(part, exact_values)
            except (NotExactError, LimitError):
                pass
        return _apply(part, [_as_ball(value) for value in values], complex_mode)

    try:
        return _as_ball(evaluate(constant, step))
    except ZeroDivisionError:
        return arb("nan")


def _as_ball(value: PiMultiple | Ball) -> Ball:
    if isinstance(value, PiMultiple):
        return ball(value.factor) * arb.pi() ** value.degree
    return value


def _with_like_terms_cancelled(total: Formula, values: list[PiMultiple | Ball]) -> list[PiMultiple | Ball]:
    """The values of the terms of a sum; all exact, if the inexact parts cancel, as in e − x at x = e."""
    exact_values = [value for value in values if isinstance(value, PiMultiple)]
    inexact = [
        (term, value) for term, value in zip(total.children, values) if not isinstance(value, PiMultiple)
    ]
    if not inexact or not all(value.is_finite() for _, value in inexact):
        return values
    try:
        coefficients = _like_terms(Formula("sum", tuple(term for term, _ in inexact)))
        constant = coefficients.pop(_ONE, Cyclotomic(0))
        if any(coefficients.values()):
            return values
    except LimitError:
        return values
    return [*exact_values, PiMultiple(constant)]


def _like_terms(part: Formula) -> dict[Formula, Cyclotomic]:
    """The part as a linear combination of products: the coefficient of each."""
    if part.kind == "sum":
        coefficients: dict[Formula, Cyclotomic] = {}
        for term in part.children:
            for product, coefficient in _like_terms(term).items():
                coefficients[product] = coefficients.get(product, Cyclotomic(0)) + coefficient
        return coefficients
    scale, others = Cyclotomic(1), []
    for factor in tree.factors(part):
        if factor.kind in ("number", "float"):
            scale *= factor.value
        else:
            others.append(factor)
    if len(others) == 1 and others[0].kind == "sum":
        return {product: scale * coefficient for product, coefficient in _like_terms(others[0]).items()}
    return {Formula("product", tuple(others)): scale}


def _snapped(value: PiMultiple | Ball) -> PiMultiple | Ball:
    if isinstance(value, PiMultiple):
        return value
    for point in (0, 1, -1):
        if value.contains(point) and value.rad() < arb(2) ** (-ctx.prec // 2):
            return PiMultiple(Cyclotomic(point))
    return value


def _slow(part: Formula, operands: list[PiMultiple]) -> bool:
    """Whether a division or a power is better left to the balls."""
    if part.kind not in ("inverse", "power") or operands[0].factor in (0, 1, -1):
        return False
    base = _cosines(operands[0].factor)
    long_division = lcm(*(angle.denominator for _, angle in base)) > LARGEST_EXACT_DIVISOR
    if part.kind == "inverse":
        return long_division
    k = operands[1].rational()
    bits = 0
    for c, angle in base:
        bits += c.numerator.bit_length() + c.denominator.bit_length()
        if angle > 0:
            bits += 100
    return bits * abs(k) > LONGEST_EXACT_POWER or (k < 0 and long_division)


def _cosines(value: Exact) -> list[tuple[Fraction, Fraction]]:
    """The coefficients and angles, over π, of the cosines in both parts of a number."""
    if isinstance(value, ComplexCyclotomic):
        return _cosines(value.real) + _cosines(value.imag)
    return cosines_of(value.shortest())
