"""The proof that a formula is analytic on its box, and bounds on max |f| there."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from flint import arb

from lcexact.algebra import balls
from lcexact.approximation.proof.cover import Box, Cell, Cover, NoCoverError
from lcexact.approximation.proof.refusals import point_text, refusal
from lcexact.approximation.proof.signs import is_nonnegative
from lcexact.errors import InputError, shown
from lcexact.formulas import tree
from lcexact.formulas.analytic import NotAnalyticError, continuation
from lcexact.formulas.even_roots import with_even_roots
from lcexact.formulas.printing import formula_text
from lcexact.formulas.scalars import EXTRA_BITS, settled_ball
from lcexact.formulas.tree import Formula
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples.node_points import offset_bits

BITS = 100
PRECISIONS = EXTRA_BITS[:3]  # further bits, since cancellation may hide every value at first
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
    cells: int  # how many it took to cover the box

    def refusal(self, error: NoCoverError) -> InputError:
        return refusal(error, self.formula, self.domain, self.names)


def analyse(formula: Formula, domain: Domain, names: Sequence[str] | None = None) -> Analysis:
    """Raises InputError, with the part and the place, if the formula is not shown to be analytic."""
    names = names or domain.variables
    offset = offset_bits(domain)
    with balls.precision(BITS + offset):
        is_complex = tree.is_complex(formula)
        if not is_complex:
            formula = _without_needless_abs(formula, domain)
        formula = with_even_roots(formula, cache(lambda v: is_complex or is_nonnegative(v, domain)))
    for extra in PRECISIONS:
        bits = BITS + extra + offset
        box = box_of(domain, bits)
        with balls.precision(bits):
            try:
                f = continuation(formula, is_complex)
                cover = Cover(f, tree.axes(formula), box, MOST_CELLS)
            except NotAnalyticError as error:
                if extra < PRECISIONS[-1]:
                    continue
                raise InputError(
                    f"the constant {shown(formula_text(error.part, names))} in the formula has no finite "
                    "value, or lies at a branch point where it cannot be held exactly; simplify it"
                ) from None
            except NoCoverError as error:
                raise refusal(error, formula, domain, names) from None
            cover.tighten(lambda lower, upper: upper - lower < LOG_GAP, MOST_HALVINGS)
            if cover.lower > 0 or cover.upper().is_zero():
                break
    return Analysis(formula, domain, names, box, bits, offset, cover.lower, cover.upper(), cover.tried)


def box_of(domain: Domain, bits: int) -> Box:
    axes = range(len(domain.bounds))
    middles = [settled_ball(domain.middle(j), bits).real for j in axes]
    half_widths = [settled_ball(domain.half_width(j), bits).real for j in axes]
    return Box(middles, half_widths)


def place_text(part: Formula, in_cube: Sequence[float], box: Box, names: Sequence[str]) -> str:
    """The coordinates in the box of a point of the cube, on the axes that matter to this part."""
    return point_text(part, box.balls(Cell(tuple(in_cube), (1e-10,) * len(in_cube))), names)


def _without_needless_abs(part: Formula, domain: Domain) -> Formula:
    """|v| and √(v²) are ±v if v keeps its sign. A quotient stays whole, since its own formula must match."""
    if part.kind == "quotient":
        return part
    part = part._replace(children=tuple(_without_needless_abs(child, domain) for child in part.children))
    if part.kind == "abs":
        return _unsigned(part.children[0], domain) or part
    if (k := tree.root_exponent(part)) and tree.whole_exponent(part.children[0]) == 2:
        v = _unsigned(part.children[0].children[0], domain)
        return part if v is None else tree.whole_power(v, k)
    return part


def _unsigned(v: Formula, domain: Domain) -> Formula | None:
    """v or −v, if one of them is proven not to be negative."""
    if not tree.axes(v):
        return None
    return next((w for w in (v, tree.negative(v)) if is_nonnegative(w, domain)), None)
