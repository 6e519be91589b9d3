"""Reference data: exact doubles in, correctly rounded numbers out."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import product

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra.balls import nearest_double
from lcexact.algebra.cosine_tables import exact_cosines
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.algebra.decimals import nearest_text, rounded_text
from lcexact.conformance.cases import data
from lcexact.conformance.subjects.protocol import double_text
from lcexact.geometry import arguments
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics.arithmetic import REAL, Parts, elementwise
from lcexact.interpolation.interpolant import Interpolant, expansion_of
from lcexact.interpolation.interpolate import choose_arithmetic, interpolate

STRUCTURED_UP_TO = 600  # nodes; structured data has exact zeros, which only exact arithmetic can settle
SPARE_DIGITS = 45  # enough for coefficients that are themselves rounding errors of the data

VectorCase = dict[str, np.ndarray | str]  # the label of the data, and arrays


def _rounded(x: Fraction | Cyclotomic, digits: int | None) -> float | str:
    if not digits:
        return float(x)
    if isinstance(x, Fraction):
        return rounded_text(x, digits)
    return x.to_decimal(digits)


def _rounded_ball(ball: arb, digits: int | None) -> float | str | None:
    """None if the numbers in the ball do not all round alike."""
    return nearest_text(ball, digits) if digits else nearest_double(ball)


def _outputs(nodes: NodeSet, values: np.ndarray, at: np.ndarray, digits: int | None) -> dict[str, np.ndarray]:
    """A ball settles the rounding unless it holds a tie or zero; then the exact number does."""
    fractions, points = elementwise(Fraction, values), elementwise(Fraction, at)
    enclosed = interpolate(nodes, fractions, digits=(digits or 17) + SPARE_DIGITS)
    exact = cache(lambda: interpolate(nodes, fractions, exact=True))

    def correctly_rounded(quantity: Callable[[Interpolant], Parts]) -> np.ndarray:
        found = elementwise(lambda ball: _rounded_ball(ball, digits), quantity(enclosed)[REAL])
        unsettled = elementwise(lambda x: x is None, found).astype(bool)
        if unsettled.any():
            found[unsettled] = elementwise(lambda x: _rounded(x, digits), quantity(exact())[REAL][unsettled])
        return found

    return {
        "coefficients": correctly_rounded(lambda p: expansion_of(p).coefficient_array()),
        "integral": correctly_rounded(lambda p: expansion_of(p).integral()),
        "values_at": correctly_rounded(lambda p: expansion_of(p).at_points(points)),
    }


def cases(nodes: NodeSet, digits: int | None, seed: int) -> Iterator[VectorCase]:
    """With digits, every real number is text, and that of an input is its exact decimal expansion."""
    choose_arithmetic(nodes, digits, False)  # it refuses digits that are invalid or too many
    limits.CHECK_DIMENSION.check(nodes.dimension, "use fewer axes")
    limits.CHECK_NODES.check(len(nodes), "use a smaller set")
    labelled = [("random data", data.random_values(nodes, seed, 0))]
    if len(nodes) <= STRUCTURED_UP_TO:
        labelled += [("constant", np.ones(len(nodes))), *data.structured_values(nodes)]
    at = data.evaluation_points(nodes, seed)
    axes = [
        elementwise(lambda x: _rounded(x, digits), exact_cosines(m))[i]
        for m, i in zip(nodes.m, nodes.indices.T)
    ]
    shared = {
        "points": np.stack(axes, axis=1),
        "weights": elementwise(lambda w: _rounded(w, digits), nodes.exact_weights),
    }
    integers = {
        "m": np.array(nodes.m),
        "kappa": np.array(nodes.kappa),
        "extra_axis": np.array(nodes.extra_axis),
        "indices": np.array(nodes.indices),
        "spectrum": np.array(nodes.spectrum),
    }
    for label, values in labelled:
        inputs = {"values": values, "at": at}
        if digits:
            inputs = {key: elementwise(_exact_text, array) for key, array in inputs.items()}
        case: VectorCase = {"data": label, **integers}
        for key, array in (shared | inputs | _outputs(nodes, values, at, digits)).items():
            case[key] = array.astype(str if digits else float)
        yield case


def _exact_text(x: float) -> str:
    return double_text(x, every_digit=True)


def suite(dimension: int) -> list[NodeSet]:
    """The least set, one with the even entry on each axis, and every parity class of the second family."""
    d = arguments.count(dimension, "dim")
    limits.CHECK_DIMENSION.check(d, "use fewer axes")

    def padded(*entries: int) -> arguments.Vector:
        """The first d of these entries, with ones after them."""
        return (*entries, *[1] * d)[:d]

    n = padded(2, 3, 5) if d <= 3 else padded(2, 3)
    rotations = [n[j:] + n[:j] for j in range(d)]
    first_family = [NodeSet.lc(m) for m in (padded(1), padded(5, 3), *rotations)]
    second_family = [NodeSet.lc2(n, kappa) for kappa in product((0, 1), repeat=d)]
    return first_family + second_family
