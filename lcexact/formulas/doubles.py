"""Values of formulas in float64, with running bounds on their errors."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
from flint import arb

from lcexact.algebra import balls
from lcexact.formulas import cuts, rounded
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.functions import function_of
from lcexact.formulas.rounded import Rounded
from lcexact.formulas.scalars import nearest
from lcexact.formulas.tree import OWN_FUNCTIONS, Formula, evaluate, is_complex, rational, whole_exponent


def in_doubles(formula: Formula, variables: Sequence[Rounded]) -> Rounded:
    """The values on arrays that broadcast. A real argument on a cut has no bound; balls must settle it."""

    def step(part: Formula, operands: list[Rounded]) -> Rounded:
        if part.kind == "variable":
            return variables[part.value]
        if not operands:
            return rounded.result(np.array(nearest(part)), 0.0)
        if part.kind == "sum":
            return reduce(rounded.add, operands)
        if part.kind == "product":
            return reduce(rounded.multiply, operands)
        if part.kind == "inverse":
            return rounded.invert(operands[0])
        if (k := whole_exponent(part)) is not None:
            return rounded.whole_power(operands[0], k)
        if part.kind == "power":
            base, exponent = operands
            return rounded.power(base, exponent, cuts.NEGATIVE_AXIS[0].distance(base.value))
        function = function_of(part)
        if part.kind not in OWN_FUNCTIONS and function.has_order:  # a rounded order may seem to be whole
            return function.in_doubles(rational(part.children[0]), operands[1])
        return function.in_doubles(*operands)

    with np.errstate(all="ignore"):
        return evaluate(formula, step)


def from_balls(enclosures: np.ndarray, kind: type) -> Rounded:
    """The midpoints as float or complex, and the radii, each rounded to nearest."""
    listed = enclosures.ravel().tolist()
    values: np.ndarray = np.array([kind(ball.mid()) for ball in listed], dtype=kind)
    errors = np.array([float(ball.rad()) for ball in listed])
    return Rounded(values.reshape(enclosures.shape), errors.reshape(enclosures.shape))


def at_doubles(formula: Formula, points: Sequence[np.ndarray]) -> np.ndarray:
    """The values at arrays of doubles of one shape, for a picture; NaN where they are not found."""
    kind = complex if is_complex(formula) else float
    found = in_doubles(formula, [Rounded(x, np.zeros(x.shape)) for x in points])
    values = np.array(np.broadcast_to(found.value, points[0].shape), dtype=kind)
    doubtful = ~(found.error < 1e-13 * abs(values))
    with balls.precision(300):
        enclosures = enclose(formula, [np.frompyfunc(arb, 1, 1)(x[doubtful]) for x in points])
    again = from_balls(np.broadcast_to(enclosures, (doubtful.sum(),)), kind)
    values[doubtful] = np.where(np.isfinite(again.error), again.value, np.nan)
    return values
