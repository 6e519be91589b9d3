"""The degrees at which tensor interpolation is provably close to f, from ellipses for each summand."""

import math

from flint import arb

from lcexact.approximation.proof.analysis import Analysis
from lcexact.approximation.proof.cover import NoCoverError, log
from lcexact.approximation.proof.ellipses import Ellipse, EllipseSearch, tensor_remainder
from lcexact.formulas import tree
from lcexact.formulas.analytic import continuation
from lcexact.formulas.tree import Formula, axes
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy.remainder import Remainder
from lcexact.progress import steps

MOST_SUMMANDS = 12
BUDGETS = (400, 2_000, 10_000)  # the cells that may be tried for one ellipse
NODES_PER_CELL = 30  # a larger budget pays only for a reference with so many more nodes than it has cells


def reference_degrees(analysis: Analysis, tolerance: arb) -> tuple[Vector, Remainder]:
    """Degrees for the tensor interpolant q of f, and f − q, whose bound is at most the tolerance."""
    d, summands = len(analysis.domain.bounds), _summands(analysis.formula)
    # The degrees are guessed with room for the sums and the Lebesgue constants, and then checked.
    log_error = log(tolerance) - math.log(2 * d * len(summands)) - 1.5 * (d - 1)
    ellipses = _ellipses(analysis, summands, log_error)
    while True:
        degrees = _guess(ellipses, d, log_error)
        remainder = Remainder.of(tensor_remainder(by_axis, degrees) for by_axis in ellipses if by_axis)
        if remainder.bound() <= tolerance:
            return degrees, remainder
        log_error -= max(log(remainder.bound()) - log(tolerance), 0.1)


def _count(degrees: Vector) -> int:
    return math.prod(n + 1 for n in degrees)


def _summands(formula: Formula) -> list[Formula]:
    """Each gets its own ellipses, so that a faint pole does not set the degree of a large smooth part."""
    if formula.kind == "sum" and len(formula.children) <= MOST_SUMMANDS:
        return list(formula.children)
    return [formula]


def _guess(ellipses: list[dict[int, Ellipse]], d: int, log_error: float) -> Vector:
    degrees = [1] * d
    for by_axis in ellipses:
        for j, ellipse in by_axis.items():
            degrees[j] = math.ceil(min(max(degrees[j], ellipse.degree(log_error)), 1e18))
    return tuple(degrees)


def _ellipses(analysis: Analysis, summands: list[Formula], log_error: float) -> list[dict[int, Ellipse]]:
    """For each summand, an ellipse on each of its axes. The budget grows where that may lower the degree."""
    is_complex = tree.is_complex(analysis.formula)
    # A task (k, j) is the search for the ellipse of summand k on axis j.
    tasks = [(k, j) for k, summand in enumerate(summands) for j in axes(summand)]
    functions = [continuation(summand, is_complex) for summand in summands]
    found: list[dict[int, Ellipse]] = [{} for _ in summands]
    for budget in BUDGETS:
        nodes = _count(_guess(found, len(analysis.domain.bounds), log_error))
        if nodes < NODES_PER_CELL * budget:
            tasks = [(k, j) for k, j in tasks if j not in found[k]]
        unfinished = []
        for k, j in steps(tasks, "bounding on ellipses"):
            search = EllipseSearch(functions[k], axes(summands[k]), analysis.box, j, log_error, budget)
            try:
                found[k][j] = search.best()
            except NoCoverError as error:
                if j not in found[k] and (budget == BUDGETS[-1] or not search.wanted_more):
                    raise analysis.refusal(error) from None
            if search.wanted_more:
                unfinished.append((k, j))
        tasks = unfinished
    return found
