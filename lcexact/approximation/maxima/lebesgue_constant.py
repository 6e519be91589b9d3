"""A proven enclosure of the Lebesgue constant."""

from numbers import Real
from typing import NamedTuple

from lcexact import limits
from lcexact.algebra.cyclotomic import cos_pi
from lcexact.approximation.maxima.cell_search import first_pass_size, search
from lcexact.approximation.maxima.lebesgue_function import LebesgueFunction, mirrored_axes
from lcexact.errors import InputError, LimitError, shown
from lcexact.geometry.nodeset import NodeSet, check_listable

DEFAULT_WIDTH = 1e-9
NARROWEST = 1e-13
LATER_PASSES = 10  # all passes together may take so many times the limit on the first
SMALLER = "use a smaller set, or estimate_lebesgue_constant, which proves nothing"


class LebesgueConstant(NamedTuple):
    """Proven bounds on a Lebesgue constant, as `lebesgue_constant` returns them.

    Attributes
    ----------
    lower : float
        A lower bound on the constant.
    upper : float
        An upper bound on the constant.
    point : tuple of float
        A point of the cube where the Lebesgue function is at least `lower`, rounded to doubles.

    Examples
    --------
    >>> lower, upper, point = lebesgue_constant(NodeSet(2))
    >>> lower <= 1.25 <= upper
    True
    """

    lower: float
    upper: float
    point: tuple[float, ...]


def lebesgue_constant(nodes: NodeSet, *, width: float = DEFAULT_WIDTH) -> LebesgueConstant:
    """Compute a proven lower and upper bound on the Lebesgue constant of a node set.

    The Lebesgue constant is max Σ_i |L_i(x)| over the cube, where the L_i are the Lagrange polynomials.
    The bounds include every rounding error.

    Parameters
    ----------
    nodes : NodeSet
        The node set. The constant is the same on every box.
    width : float, optional
        The relative width: upper − lower ≤ width · lower. It may be from 1e-13 to 1.

    Returns
    -------
    LebesgueConstant
        The bounds ``lower`` and ``upper``, and a ``point`` where the lower one is reached.

    Raises
    ------
    InputError
        If `nodes` is not a `NodeSet`, or the width is out of range.
    LimitError
        If the search would take too long.

    Examples
    --------
    >>> L = lebesgue_constant(NodeSet.padua(10))
    >>> print(f"{L.lower:.7f} {L.upper:.7f}")
    6.8771002 6.8771002
    """
    check_listable(nodes)
    if isinstance(width, bool) or not isinstance(width, Real) or not NARROWEST <= width <= 1:
        raise InputError(f"the relative width must be a number from {NARROWEST} to 1, not {shown(width)}")
    limits.LEBESGUE_AXIS.check(max(nodes.m), SMALLER)
    work_per_value = len(nodes) * (sum(nodes.m) + 100)
    first_pass = first_pass_size(nodes.spectrum, mirrored_axes(nodes))
    limits.SEARCH_CELLS.check(first_pass, SMALLER)
    limits.LEBESGUE_SEARCH.check(first_pass * work_per_value, SMALLER)
    most_values = LATER_PASSES * limits.LEBESGUE_SEARCH.most // work_per_value
    found = search(LebesgueFunction(nodes), float(width), most_values)
    if not found.is_within(float(width)):
        raise LimitError(
            f"the search reached its limit with the constant between {found.lower!r} and {found.upper!r}; "
            "ask for a larger width"
        )
    point = (float(cos_pi(i, n)) for i, n in zip(found.best.centres[0].tolist(), found.best.n))
    return LebesgueConstant(found.lower, found.upper, tuple(point))
