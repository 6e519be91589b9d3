"""Whether points lie in a box, decided with proof. The boundary belongs to the box."""

from collections.abc import Sequence

import numpy as np
from flint import arb

from lcexact.errors import InputError, shown
from lcexact.formulas import tree
from lcexact.formulas.scalars import constant, is_enclosure, nearest, settled_ball, to_ball
from lcexact.formulas.tree import Formula
from lcexact.interpolation.arithmetics.arithmetic import Arithmetic
from lcexact.interpolation.domain import Bound, Domain


def difference(a: object, b: object) -> arb:
    """A ball around a − b for real numbers. It shows the sign, or is exactly zero, where that is provable."""
    if is_enclosure(a):
        return to_ball(a).real - to_ball(b).real
    first, second = constant(a), constant(b)
    if first == second:
        return arb(0)
    return settled_ball(Formula("sum", (first, tree.opposite(second))), 10, spare=50).real


def require_inside(arithmetic: Arithmetic, domain: Domain, axes: Sequence[np.ndarray]) -> None:
    """Refuse users' coordinates, given axis by axis, unless balls prove that all lie in the box."""
    with arithmetic.working():
        for axis, (given, (a, b)) in enumerate(zip(axes, domain.bounds)):
            low, high = arithmetic.real(a), arithmetic.real(b)
            for coordinate, x in zip(given.tolist(), arithmetic.reals(given)):
                if not low <= x <= high:
                    _require_between(coordinate, a, b, domain.label(axis))


def _require_between(x: object, low: Bound, high: Bound, name: str) -> None:
    above, below = difference(x, low), -difference(x, high)
    if above >= 0 and below >= 0:
        return
    verdict = "is outside" if above < 0 or below < 0 else "cannot be proven to lie in"
    message = (
        f"{name} = {shown(x)} {verdict} [{low}, {high}], and the distance from f is proven only on the "
        "box; in Python, the polynomial's value is available without radii"
    )
    if nearest(x) in (nearest(low), nearest(high)):
        message += "; for a point on the boundary, write the coordinate exactly as the bound is written"
    raise InputError(message)
