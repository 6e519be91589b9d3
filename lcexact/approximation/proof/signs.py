"""The proof that a real formula is not negative on a box, although it may touch zero.

Balls alone never show that: the ball of x on [0, 1] is rounded outward, and holds negative numbers.
"""

import contextlib
import math
from collections import Counter
from fractions import Fraction
from typing import TypeAlias

from flint import arb

from lcexact.formulas import symbolic, tree
from lcexact.formulas.enclosed import constant_ball, enclose
from lcexact.formulas.scalars import constant
from lcexact.formulas.tree import Formula
from lcexact.interpolation.domain import Domain

MOST_STEPS = 1_500  # signs of parts, in one proof
MOST_HALVINGS = 10  # of each side
HIGHEST_DERIVATIVE = 3

Sides: TypeAlias = list[tuple[Formula, Formula]]  # the exact ends of a cell


def is_nonnegative(formula: Formula, domain: Domain) -> bool:
    """True only if that is proven, given that the formula is analytic on the box."""
    signs, axes = _Signs(), tree.axes(formula)
    pending = [([(constant(low), constant(high)) for low, high in domain.bounds], 0)]
    while pending and signs.steps < MOST_STEPS:
        sides, halvings = pending.pop(0)
        if not signs.has(1, formula, sides, HIGHEST_DERIVATIVE):
            if _values(formula, sides) < 0 or halvings == MOST_HALVINGS * len(axes):
                return False
            j = axes[halvings % len(axes)]
            low, high = sides[j]
            middle = tree.combined("product", [tree.number(Fraction(1, 2)), Formula("sum", (low, high))])
            with contextlib.suppress(*symbolic.UNDECIDED):
                middle = symbolic.simplified(middle)
            for half in (low, middle), (middle, high):
                pending.append(([*sides[:j], half, *sides[j + 1 :]], halvings + 1))
    return not pending


def _values(part: Formula, sides: Sides) -> arb:
    cell = [constant_ball(low, False).real.union(constant_ball(high, False).real) for low, high in sides]
    return enclose(part, cell).real


class _Signs:
    def __init__(self) -> None:
        self.steps = 0

    def has(self, sign: int, part: Formula, sides: Sides, derivatives: int) -> bool:
        """Whether sign · part ≥ 0 on the cell is proven, with the help of at most so many derivatives."""
        self.steps += 1
        if not tree.axes(part):
            return bool(sign * constant_ball(part, False).real >= 0)
        values = sign * _values(part, sides)
        if values >= 0 or values < 0 or self.steps > MOST_STEPS:
            return bool(values >= 0)
        if self._by_its_children(sign, part, sides, derivatives):
            return True
        with contextlib.suppress(*symbolic.UNDECIDED):
            for j in tree.axes(part) if derivatives else ():
                least = self._least_along(j, sign, part, sides, derivatives)
                if least is not None:
                    return self.has(sign, least, sides, derivatives)
        return False

    def _by_its_children(self, sign: int, part: Formula, sides: Sides, derivatives: int) -> bool:
        if part.kind == "variable":
            return self.has(sign, sides[part.value][0 if sign > 0 else 1], sides, 0)
        if part.kind == "sum":
            return all(self.has(sign, term, sides, derivatives) for term in part.children)
        if part.kind == "product":
            odd = [factor for factor, k in Counter(tree.factors(part)).items() if k % 2]
        elif (k := tree.whole_exponent(part)) is not None:
            odd = [part.children[0]] * (k % 2)
        else:
            return False
        return math.prod(self._sign(factor, sides, derivatives) for factor in odd) == sign

    def _sign(self, part: Formula, sides: Sides, derivatives: int) -> int:
        """1 for ≥ 0, −1 for ≤ 0, and 0 if neither is proven."""
        return next((sign for sign in (1, -1) if self.has(sign, part, sides, derivatives)), 0)

    def _least_along(
        self, j: int, sign: int, part: Formula, sides: Sides, derivatives: int
    ) -> Formula | None:
        """A formula without x_j that is, times the sign, at most sign · part on the cell.

        That is the value at an end if the part is monotone in x_j, or the vertex if it is a parabola.
        """
        slope = symbolic.simplified(symbolic.derivative(part, j))
        if direction := self._sign(slope, sides, derivatives - 1):
            point = [tree.variable(k) for k in range(len(sides))]
            point[j] = sides[j][0 if direction == sign else 1]
            return tree.substitute(part, point)
        curvature = tree.rational(symbolic.simplified(symbolic.derivative(slope, j)))
        if curvature is None or sign * curvature <= 0:
            return None
        rise = Formula("product", (tree.number(-1 / (2 * curvature)), slope, slope))
        vertex = symbolic.simplified(Formula("sum", (part, rise)))
        return vertex if j not in tree.axes(vertex) and self.has(sign, vertex, sides, derivatives) else None
