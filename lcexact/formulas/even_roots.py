"""Parts that are even in a square root, such as cos(sqrt(x)). docs/approximation-proof.md has the proof.

Such a part has the same value for both roots, so it has no cut. It becomes one part of the tree, of the
kind "even".
"""

import contextlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from flint import acb, arb

from lcexact.formulas import symbolic, tree, wide_balls
from lcexact.formulas.analytic import OnBalls
from lcexact.formulas.doubles import in_doubles
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.functions import FUNCTIONS, Ball
from lcexact.formulas.pi_multiples import PiMultiple, not_exact
from lcexact.formulas.rounded import Rounded
from lcexact.formulas.tree import Formula

_S = tree.variable(0)


@dataclass(frozen=True)
class EvenInRoot:
    """The function F(√v, p), for an F that is even in its first variable s, whatever the p_j are.

    The children are v and the p_j. In a real formula, v is proven not to be negative on the box.
    """

    formula: Formula

    @cached_property
    def _on_balls(self) -> OnBalls:
        return OnBalls(self.formula, is_complex=False)

    def written(self, children: Sequence[Formula]) -> Formula:
        return tree.substitute(self.formula, [Formula("sqrt", (children[0],)), *children[1:]])

    def exactly(self, *operands: PiMultiple) -> PiMultiple:
        raise not_exact("this value")

    def in_doubles(self, v: Rounded, *p: Rounded) -> Rounded:
        return in_doubles(self.formula, [FUNCTIONS["sqrt"].in_doubles(v), *p])

    def enclose(self, operands: list[Any], complex_mode: bool) -> Any:
        root = np.frompyfunc(_either_root if complex_mode else _real_root, 1, 1)(operands[0])
        return enclose(self.formula, [root, *operands[1:]], complex_mode=complex_mode)

    def analytically(self, v: acb, *p: acb, real: bool = False) -> acb:
        """F is even only where it is defined, so it must be analytic at both roots."""
        s = _either_root(v)
        values = self._on_balls([s, *p]), self._on_balls([-s, *p])
        return wide_balls.common(*values) if all(z.is_finite() for z in values) else wide_balls.UNKNOWN


def _either_root(v: Ball) -> acb:
    """A ball that holds a root of each point of v. The cut is turned away from v, to keep it narrow."""
    return acb(v).sqrt() if v.real.mid() >= 0 else 1j * acb(-v).sqrt()


def _real_root(v: arb) -> arb:
    """The roots of the points of v that are not negative."""
    return v.sqrt() if v > 0 else acb(v).sqrt().real


def with_even_roots(formula: Formula, has_root: Callable[[Formula], bool]) -> Formula:
    """The same function, with each smallest part that is even in a root as one part.

    `has_root(v)` says whether √v is defined on the whole box.
    """
    if not _radicands(formula):
        return formula
    if formula.kind != "quotient" or not _radicands(
        formula.children[1]
    ):  # else all of it depends on the root
        formula = formula._replace(children=tuple(with_even_roots(c, has_root) for c in formula.children))
    for v in _radicands(formula):
        with contextlib.suppress(*symbolic.UNDECIDED):
            part = _in_terms_of_root(formula, v)
            if _is_even(part) and has_root(v):
                formula = part
    return formula


def _radicands(formula: Formula) -> list[Formula]:
    under_roots = (part.children[0] for part in tree.walk(formula) if tree.root_exponent(part))
    return [v for v in dict.fromkeys(under_roots) if tree.axes(v)]


def _in_terms_of_root(formula: Formula, v: Formula) -> Formula:
    """The formula as F(√v, p). The p_j are its variables, constants, calls and inverses without that root."""
    axis_of: dict[Formula, int] = {}
    ratios = {w: _ratio_of_roots(w, v) for w in _radicands(formula)}
    multiples = {w for w, ratio in ratios.items() if not tree.axes(ratio)}

    def parameter(part: Formula) -> Formula:
        return tree.variable(axis_of.setdefault(part, len(axis_of) + 1))

    def in_s(part: Formula) -> Formula:
        if part.kind in ("number", "float"):
            return part
        is_polynomial = part.kind in ("sum", "product") or tree.whole_exponent(part) is not None
        if not is_polynomial and not multiples.intersection(_radicands(part)):
            return parameter(part)
        if (k := tree.root_exponent(part)) and (w := part.children[0]) in multiples:
            if w == v:
                return tree.whole_power(_S, k)
            parameter(w)  # so that it must still be defined
            return tree.whole_power(Formula("product", (ratios[w], _S)), k)
        operands = tuple(map(in_s, part.children))
        if part.kind == "quotient":  # g = G(u, p) is known only for the principal root, so g is just kept
            return part.value.at([*operands[1:], operands[0]])
        return part._replace(children=operands)

    function = EvenInRoot(in_s(formula))
    return Formula("even", (v, *axis_of), function)


def _ratio_of_roots(w: Formula, v: Formula) -> Formula:
    above, below = Formula("sqrt", (w,)), Formula("sqrt", (v,))
    return tree.number(1) if w == v else symbolic.simplified(Formula("product", (above, tree.inverse(below))))


def _is_even(part: Formula) -> bool:
    """Whether F(s, p) − F(−s, p) multiplies out to zero.

    The p_j are independent here, so that F stays even when another rule changes the children.
    """
    formula = tree.written(part.value.formula)
    kinds = {inner.kind for inner in tree.walk(part.value.formula)}
    if 0 not in tree.axes(formula) or any(not FUNCTIONS[name].analytic for name in kinds & set(FUNCTIONS)):
        return False
    reflected = [tree.negative(_S), *map(tree.variable, range(1, len(part.children)))]
    return symbolic.expand(formula) == symbolic.expand(tree.substitute(formula, reflected))
