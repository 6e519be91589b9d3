"""The degrees at which tensor interpolation is provably close to f, from ellipses for each summand."""

import math
from collections import Counter
from collections.abc import Iterable
from contextlib import suppress

from flint import arb

from lcexact.approximation.proof.analysis import Analysis
from lcexact.approximation.proof.cover import Cover, EllipticRegion, NoCoverError, log
from lcexact.approximation.proof.ellipses import (
    BUDGETS,
    WIDEST,
    Ellipse,
    EllipseSearch,
    lebesgue_bound,
    tensor_remainder,
)
from lcexact.approximation.proof.negligible import without_negligible_parts
from lcexact.formulas import tree
from lcexact.formulas.analytic import Continuation, NotAnalyticError, continuation
from lcexact.formulas.tree import Formula, axes
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy.remainder import Remainder
from lcexact.progress import steps

MOST_SUMMANDS = 12
HIGHEST_DEGREE = 10**18
HIGHEST_SAMPLED_DEGREE = 5 * 10**6  # a singularity that calls for more is named in a refusal
NODES_PER_CELL = 6  # times d²; a larger budget pays only if it may save so many more nodes than it has cells
NEGLIGIBLE_SHARE = 1 / 2  # of the tolerance
CHEAP_DEGREE = 400  # in one dimension, so many samples cost less than a search on quotients


def reference_degrees(analysis: Analysis, tolerance: arb) -> tuple[Vector, Remainder]:
    """Degrees for the tensor interpolant q of f, and f − q, whose bound is at most the tolerance.

    That bound is larger only with a degree of `HIGHEST_DEGREE`, for which no grid can be built.
    """
    summands, growth = _summands(analysis.formula), arb(3)
    while True:
        allowed = (tolerance * NEGLIGIBLE_SHARE / growth).lower()
        simpler, distance = without_negligible_parts(analysis, allowed)
        if simpler == analysis.formula:
            return _degrees(analysis, summands, tolerance)
        kept = _summands(simpler)
        degrees, remainder = _degrees(analysis, kept, tolerance * (1 - NEGLIGIBLE_SHARE))
        # The rest r = f − simpler has ‖r − I r‖ ≤ (1 + Λ) ‖r‖. A tenth more is for the series below.
        norm = math.prod(map(lebesgue_bound, degrees), start=arb(1))
        if (1.1 + norm) * distance <= tolerance * NEGLIGIBLE_SHARE:
            break
        growth = 1.2 + norm
    # Derivatives need r − I r as a series: (r − I′ r) + (I′ r − I r), with degrees for I′ that resolve r.
    of_rest = (Counter(summands) - Counter(kept)) + (Counter(kept) - Counter(summands))  # up to their signs
    high, far = _degrees(
        analysis, list(of_rest.elements()), max(distance, allowed / 2**100) / 40, sampled=False
    )
    if HIGHEST_DEGREE in high:
        return high, far
    between = (1 + norm) * distance + far.bound()
    return degrees, remainder.plus(far).plus_polynomial(between, tuple(map(max, degrees, high)))


def _summands(formula: Formula) -> list[Formula]:
    """Each gets its own ellipses, so that a faint pole does not set the degree of a large smooth part."""
    if formula.kind == "sum" and len(formula.children) <= MOST_SUMMANDS:
        return list(formula.children)
    return [formula]


def _degrees(
    analysis: Analysis, summands: list[Formula], tolerance: arb, *, sampled: bool = True
) -> tuple[Vector, Remainder]:
    """For a sum. If its grid will not be `sampled`, low degrees are not worth a long search."""
    d = len(analysis.domain.bounds)
    # The degrees are guessed with room for the sums and the Lebesgue constants, and then checked.
    log_error = log(tolerance) - math.log(2 * d * len(summands)) - 1.5 * (d - 1)
    ellipses = _ellipses(analysis, summands, log_error, sampled)
    while True:
        degrees = _guess(ellipses, d, log_error)
        remainder = Remainder.of(tensor_remainder(by_axis, degrees) for by_axis in ellipses if by_axis)
        if remainder.bound() <= tolerance or HIGHEST_DEGREE in degrees:
            return degrees, remainder
        log_error -= max(log(remainder.bound()) - log(tolerance), 0.1)


def _guess(ellipses: Iterable[dict[int, Ellipse]], d: int, log_error: float) -> Vector:
    degrees = [1] * d
    for by_axis in ellipses:
        for j, ellipse in by_axis.items():
            degrees[j] = math.ceil(min(max(degrees[j], ellipse.degree(log_error)), HIGHEST_DEGREE))
    return tuple(degrees)


def _ellipses(
    analysis: Analysis, summands: list[Formula], log_error: float, sampled: bool
) -> list[dict[int, Ellipse]]:
    """For each summand, an ellipse on each of its axes. The budget grows where that may save enough nodes."""
    d = len(analysis.domain.bounds)
    searches = []
    for summand in summands:
        f = _quickest_continuation(analysis, summand, log_error)
        searches.append([EllipseSearch(f, axes(summand), analysis.box, j, log_error) for j in axes(summand)])

    def found() -> list[dict[int, Ellipse]]:
        return [{search.axis: search.best for search in row if search.best} for row in searches]

    def may_pay(search: EllipseSearch, degrees: Vector, budget: int) -> bool:
        n, degree = degrees[search.axis], min(search.degree(), HIGHEST_DEGREE)
        saved = math.prod(k + 1.0 for k in degrees) * (degree - search.hoped_degree()) / n
        return sampled and degree > 0.8 * n and saved > NODES_PER_CELL * d**2 * budget

    for budget in BUDGETS:
        degrees = _guess(found(), d, log_error)
        chosen = [one for row in searches for one in row if not one.best or may_pay(one, degrees, budget)]
        for search in steps(chosen, "bounding on ellipses"):
            search.run(budget)
            hoped = search.degree() if budget == BUDGETS[-1] else search.hoped_degree()
            if hoped > (HIGHEST_SAMPLED_DEGREE if sampled else HIGHEST_DEGREE) and (
                error := search.obstacle()
            ):
                raise analysis.refusal(error)
    assert all(search.best for row in searches for search in row)  # a missing axis would void the proof
    return found()


def _quickest_continuation(analysis: Analysis, summand: Formula, log_error: float) -> Continuation:
    """That of the summand as it was written, if its zeros and roots are so far away that they cost little.

    Both forms are equal on the box, so an ellipse for one serves the other. A quotient is slow on wide balls.
    """
    is_complex, plain = tree.is_complex(analysis.formula), tree.written(summand)
    if plain != summand and len(analysis.domain.bounds) == 1:
        log_range = max(log(analysis.top) - log_error, 1)
        rho = math.exp(min(2 * log_range / CHEAP_DEGREE, WIDEST))  # half the degree is for a loose bound
        with suppress(NoCoverError, NotAnalyticError):
            f = continuation(plain, is_complex)
            cover = Cover(f, [0], EllipticRegion(analysis.box, 0, rho), BUDGETS[0] // 4)
            if Ellipse(rho, cover.upper()).degree(log_error) <= CHEAP_DEGREE:
                return f
    return continuation(summand, is_complex)
