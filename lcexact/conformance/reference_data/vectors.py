"""Reference data: exact doubles in, correctly rounded numbers out."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cache
from itertools import product
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.algebra.balls import nearest_double
from lcexact.algebra.cosine_tables import exact_cosines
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

Case = dict[str, Any]


def _rounded(x: Any, digits: int | None) -> float | str:
    if isinstance(x, Fraction):
        return rounded_text(x, digits) if digits else float(x)
    return x.to_decimal(digits) if digits else float(x)


def _outputs(nodes: NodeSet, values: np.ndarray, at: np.ndarray, digits: int | None) -> dict[str, np.ndarray]:
    """A ball settles the rounding unless it holds a tie or zero; then the exact number does."""
    fractions, points = elementwise(Fraction, values), elementwise(Fraction, at)
    enclosed = interpolate(nodes, fractions, digits=(digits or 17) + SPARE_DIGITS)
    exact = cache(lambda: interpolate(nodes, fractions, exact=True))

    def correctly_rounded(quantity: Callable[[Interpolant], Parts]) -> np.ndarray:
        found = elementwise(
            lambda ball: nearest_text(ball, digits) if digits else nearest_double(ball),
            quantity(enclosed)[REAL],
        )
        if (unsettled := np.equal(found, None)).any():  # type: ignore[call-overload]
            found[unsettled] = elementwise(lambda x: _rounded(x, digits), quantity(exact())[REAL][unsettled])
        return found

    return {
        "coefficients": correctly_rounded(lambda p: expansion_of(p).boxed()),
        "integral": correctly_rounded(lambda p: expansion_of(p).integral()),
        "values_at": correctly_rounded(lambda p: expansion_of(p).at_points(points)),
    }


def cases(nodes: NodeSet, digits: int | None, seed: int) -> Iterator[Case]:
    """With digits, every real number is text, and that of an input is its exact decimal expansion."""
    choose_arithmetic(nodes, digits, False)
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
    for label, values in labelled:
        inputs = {"values": values, "at": at}
        inputs = (
            {key: elementwise(lambda x: double_text(x, True), array) for key, array in inputs.items()}
            if digits
            else inputs
        )
        reals = shared | inputs | _outputs(nodes, values, at, digits)
        whole = {"m": nodes.m, "kappa": nodes.kappa, "extra_axis": nodes.extra_axis, "indices": nodes.indices}
        yield (
            {"data": label}
            | {key: np.array(value) for key, value in (whole | {"spectrum": nodes.spectrum}).items()}
            | {key: array.astype(str if digits else float) for key, array in reals.items()}
        )


def suite(dimension: int) -> list[NodeSet]:
    """The least set, one with the even entry on each axis, and every parity class of the second family."""
    limits.CHECK_DIMENSION.check(d := arguments.count(dimension, "dim"), "use fewer axes")
    n = (2, 3, 5)[:d] if d < 4 else (2, 3, *[1] * (d - 2))
    first = [(1,) * d, (5, 3, 1, 1, 1, 1)[:d], *(n[j:] + n[:j] for j in range(d))]
    return [*map(NodeSet.lc, first), *(NodeSet.lc2(n, kappa) for kappa in product((0, 1), repeat=d))]
