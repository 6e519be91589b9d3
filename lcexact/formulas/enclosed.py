"""Values of formulas in ball arithmetic, at the working precision."""

from collections.abc import Sequence
from fractions import Fraction
from functools import reduce
from operator import add, mul
from typing import Any

import numpy as np
from flint import acb, arb

from lcexact.algebra.balls import rational_ball
from lcexact.algebra.complex_numbers import ComplexCyclotomic
from lcexact.algebra.cyclotomic import Cyclotomic, ball_of
from lcexact.errors import LimitError, NotExactError
from lcexact.formulas import exact
from lcexact.formulas.tree import Node, evaluate, is_complex, rational

Ball = Any  # arb or acb


def ball(value: Fraction | Cyclotomic | ComplexCyclotomic) -> Ball:
    if isinstance(value, ComplexCyclotomic):
        return acb(ball(value.real), ball(value.imag))
    return rational_ball(value) if isinstance(value, Fraction) else ball_of(value.shortest())


def _whole_power(base: Ball, k: int) -> Ball:
    """By squaring, which also takes a ball around zero."""
    return reduce(lambda x, bit: x * x * base if bit == "1" else x * x, f"{k:b}", arb(1))


def _apply(node: Node, values: list[Any], widen: bool) -> Any:
    """One step, on balls or arrays of them. With `widen`, functions take their complex branches."""
    if not values:
        return arb.pi() if node.kind == "pi" else acb(0, 1) if node.kind == "i" else ball(node.value)
    if node.kind in ("sum", "product"):
        return reduce(np.frompyfunc(add if node.kind == "sum" else mul, 2, 1), values)

    def one(x: Ball, *exponent: Ball) -> Ball:
        if node.kind in ("inverse", "abs"):
            return 1 / x if node.kind == "inverse" else abs(x)
        if exponent and (k := rational(node.children[1])) is not None and k.denominator == 1:
            return _whole_power(x, int(k))
        x = acb(x) if widen else x
        return x ** exponent[0] if exponent else getattr(x, node.kind)()

    return np.frompyfunc(one, len(values), 1)(*values)


def enclose(formula: Node, variables: Sequence[np.ndarray]) -> Any:
    """The values on arrays of balls that broadcast; where the formula is undefined they are not finite."""
    widen = is_complex(formula)
    return evaluate(formula, lambda n, v: variables[n.value] if n.kind == "variable" else _apply(n, v, widen))


def enclose_with_care(constant: Node) -> Ball:
    """The value of a constant formula, with every part that can be exact kept exact.

    This settles what balls alone never can: that 1 − 2x² is zero at a node, under a root or below
    a fraction bar. A proven pole gives a ball that is not finite, as does any other undefined value.
    """
    widen = is_complex(constant)

    def inexact(value: Any) -> Ball:
        return ball(value.factor) * arb.pi() ** value.degree if isinstance(value, exact.Term) else value

    def step(node: Node, values: list[Any]) -> Any:
        if all(isinstance(value, exact.Term) for value in values) and not _slow(node, values):
            try:
                return exact.rule(node._replace(kind="number") if node.kind == "float" else node, values)
            except (NotExactError, LimitError):
                pass
        return _apply(node, [inexact(value) for value in values], widen)

    try:
        return inexact(evaluate(constant, step))
    except ZeroDivisionError:
        return arb("nan")


def _slow(node: Node, terms: list[exact.Term]) -> bool:
    """Inverses and high powers of irrational numbers are left to the balls."""
    high = node.kind == "power" and not 0 <= (rational(node.children[1]) or -1) <= 200
    if not (high or node.kind == "inverse") or not terms[0].factor:
        return False
    return not (isinstance(terms[0].factor, Cyclotomic) and terms[0].factor.is_rational())
