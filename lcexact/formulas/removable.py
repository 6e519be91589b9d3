"""Where a formula loses its value at a point, and whether sinc gives it one."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from lcexact.algebra import balls
from lcexact.formulas import tree
from lcexact.formulas.enclosed import Ball, enclose_with_care
from lcexact.formulas.tree import Formula

BITS = 400


class UndefinedPart(NamedTuple):
    """A part of a formula that has no value at a point."""

    part: Formula
    times_zero: bool = False  # the part is a product with a factor zero, so it may have a limit
    divides_by_zero: bool = False


def undefined_part(formula: Formula, point: Sequence[Formula]) -> UndefinedPart | None:
    """The innermost part that is undefined, with its product if another factor is zero."""

    def value(part: Formula) -> Ball:
        return enclose_with_care(tree.substitute(part, point), snap=True)

    def undefined_child(part: Formula) -> Formula | None:
        for child in part.children:
            if not value(child).is_finite():
                return child
        return None

    def vanishes(part: Formula) -> bool:
        found = value(part)
        return bool(found.is_finite() and found.contains(0))

    with balls.precision(BITS):
        if value(formula).is_finite():
            return None
        path = [formula]  # down to the innermost undefined part
        while (child := undefined_child(path[-1])) is not None:
            path.append(child)
        divides = path[-1].kind == "inverse"
        for part in reversed(path):
            if part.kind == "product" and any(map(vanishes, part.children)):
                return UndefinedPart(
                    part, times_zero=True, divides_by_zero=divides and path[-1] in tree.factors(part)
                )
    return UndefinedPart(path[-1], divides_by_zero=divides)


def with_sinc(formula: Formula) -> Formula:
    """The formula with u·sinc(u) for sin(u), wherever a factor of u then cancels a divisor."""

    def step(part: Formula, children: list[Formula]) -> Formula:
        part = part._replace(children=tuple(children))
        return _product_with_sinc(part) if part.kind == "product" else part

    return tree.evaluate(formula, step)


def _product_with_sinc(product: Formula) -> Formula:
    exponents = _exponents(product)
    sines = [base for base, k in exponents.items() if base.kind == "sin" and k > 0]
    changed = False
    for sine in sines:
        inner = _exponents(sine.children[0])
        if any(k > 0 > exponents[base] and tree.axes(base) for base, k in inner.items()):
            count = exponents.pop(sine)
            exponents.update({base: k * count for base, k in inner.items()})
            exponents[Formula("sinc", sine.children)] += count
            changed = True
    if not changed:
        return product
    return tree.combined("product", [_power(base, k) for base, k in exponents.items() if k])


def _exponents(part: Formula) -> Counter[Formula]:
    """The part as a product of whole powers: the exponent of each base."""
    exponents = Counter[Formula]()
    for factor in tree.factors(part):
        k = -1 if factor.kind == "inverse" else tree.whole_exponent(factor)
        if k is None:
            exponents[factor] += 1
        else:
            exponents.update({base: k * j for base, j in _exponents(factor.children[0]).items()})
    return exponents


def _power(base: Formula, k: int) -> Formula:
    if k < 0:
        return tree.inverse(_power(base, -k))
    return base if k == 1 else tree.power(base, tree.number(k))
