"""The proof that a formula is analytic on its box, and bounds on max |f| there."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import mpmath
from flint import arb

from lcexact.algebra import balls
from lcexact.approximation.proof.cover import Box, Cover, NoCoverError, integer_above
from lcexact.approximation.proof.signs import is_nonnegative
from lcexact.errors import InputError, shown
from lcexact.formulas import tree
from lcexact.formulas.analytic import NotAnalyticError, continuation
from lcexact.formulas.even_roots import with_even_roots
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.parser import variable_names
from lcexact.formulas.printing import formula_text
from lcexact.formulas.scalars import EXTRA_BITS, settled_ball
from lcexact.formulas.tree import Formula
from lcexact.interpolation.domain import Domain

BITS = 100
MOST_CELLS = 10_000
MOST_HALVINGS = 400  # in the search for the largest value
LOG_GAP = 3.0  # between the bounds on that value; a loose one only makes the reference larger


@dataclass(frozen=True)
class Analysis:
    """A formula that is analytic at each point of a box."""

    formula: Formula
    domain: Domain
    names: Sequence[str]  # of the variables, for messages
    box: Box
    bits: int  # the precision for covers
    bits_of_offset: int  # the extra precision for a narrow box far from the origin
    top: arb  # a lower bound on max |f| over the box
    ceiling: arb  # an upper bound on it

    def refusal(self, error: NoCoverError) -> InputError:
        return _refusal(error, self.box, self.names)


def analyse(formula: Formula, domain: Domain, names: Sequence[str] | None = None) -> Analysis:
    """Raises InputError, with the part and the place, if the formula is not shown to be analytic."""
    names = names or variable_names(len(domain.bounds))
    offset = _bits_of_offset(domain)
    with balls.precision(BITS + offset):
        is_complex = tree.is_complex(formula)
        formula = with_even_roots(formula, cache(lambda v: is_complex or is_nonnegative(v, domain)))
    for extra in EXTRA_BITS[:3]:  # cancellation may hide every value at the first precision
        bits = BITS + extra + offset
        box = box_of(domain, bits)
        with balls.precision(bits):
            try:
                f = continuation(formula, is_complex)
                cover = Cover(f, tree.axes(formula), box, MOST_CELLS)
            except NotAnalyticError as error:
                text = shown(formula_text(error.part, names))
                raise InputError(f"the constant {text} in the formula has no finite value") from None
            except NoCoverError as error:
                raise _refusal(error, box, names) from None
            cover.tighten(lambda lower, upper: upper - lower < LOG_GAP, MOST_HALVINGS)
            if cover.lower > 0 or cover.upper().is_zero():
                break
    return Analysis(formula, domain, names, box, bits, offset, cover.lower, cover.upper())


def box_of(domain: Domain, bits: int) -> Box:
    axes = range(len(domain.bounds))
    middles = [settled_ball(domain.middle(j), bits).real for j in axes]
    half_widths = [settled_ball(domain.half_width(j), bits).real for j in axes]
    return Box(middles, half_widths)


def _bits_of_offset(domain: Domain) -> int:
    bits = 0
    for j in range(len(domain.bounds)):
        offset = abs(settled_ball(domain.middle(j), 10)) / settled_ball(domain.half_width(j), 10).real
        bits = max(bits, integer_above(offset).bit_length())
    return bits


def _refusal(error: NoCoverError, box: Box, names: Sequence[str]) -> InputError:
    part = error.part
    text, place = shown(formula_text(part, names)), place_text(part, error.cell.centre, box, names)
    function = FUNCTIONS.get(part.kind)
    if function is not None and not function.analytic and function.continuation is None:
        return InputError(
            f"there is no proof for {text}, because {function.name} is not analytic in general; write the "
            "formula without it, on a box where one case holds, or use interpolate, which needs no proof"
        )
    if error.out_of_budget:
        return InputError(
            f"there is no proof that {text} is analytic near {place}; it may be singular there, or its "
            "terms may cancel, so simplify it or take a smaller box"
        )
    return InputError(
        f"there is no proof, because {text} {_singularity(part)} at or very near {place}; {_fix(part)}"
    )


def place_text(part: Formula, in_cube: Sequence[float], box: Box, names: Sequence[str]) -> str:
    """The coordinates in the box of a point of the cube, on the axes that matter to this part."""
    coordinates = []
    for j in tree.axes(part):
        x = (box.middles[j] + box.half_widths[j] * round(in_cube[j], 9)).mid()
        is_zero = abs(x) < box.half_widths[j] * 1e-8
        coordinates.append(f"{names[j]} = {0 if is_zero else _short(x)}")
    return ", ".join(coordinates)


def _short(x: arb) -> str:
    return mpmath.nstr(balls.as_mpf(x), 7).removesuffix(".0")


def _singularity(part: Formula) -> str:
    function = FUNCTIONS.get(part.kind)
    if function is not None and not function.analytic:
        return "is not analytic"
    if part.kind == "power" or (function is not None and function.cuts):
        return "has a branch point or a cut"
    return "has a pole" if part.kind == "inverse" else "has a pole, a cut or too large a value"


def _fix(part: Formula) -> str:
    if part.kind == "abs" and tree.is_complex(part):
        return "abs of a complex number is nowhere analytic, so write it as a root of a sum of real squares"
    if part.kind == "inverse":
        return "choose a box without that place, or remove a 0/0, as sinc(x) does for sin(x)/x"
    return "choose a box without that place, or use interpolate, which needs no proof"
