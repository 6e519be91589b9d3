"""The nodes in a box, exactly, in balls and in doubles; and work on one node after another."""

from collections.abc import Callable

import numpy as np

from lcexact.algebra import balls
from lcexact.algebra.cosine_tables import double_cosines
from lcexact.algebra.cyclotomic import cos_pi
from lcexact.errors import InputError
from lcexact.formulas import rounded, tree
from lcexact.formulas.doubles import in_doubles
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.rounded import Rounded
from lcexact.formulas.scalars import settled_ball, to_ball
from lcexact.formulas.tree import Formula
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.domain import Domain
from lcexact.progress import steps


def not_finite(nodes: NodeSet, position: int) -> InputError:
    return InputError(
        f"the data has no finite value at {describe_node(nodes, position)}; "
        "it is NaN, infinite, out of range, or not provably defined there, so change the data or the domain"
    )


def at_each_node(nodes: NodeSet, value: Callable[[int], object]) -> np.ndarray:
    """Apply a function of the node's position, and name the node at which it fails."""
    found = []
    for position in steps(range(len(nodes)), "sampling"):
        try:
            found.append(value(position))
        except InputError as error:
            raise type(error)(f"at {describe_node(nodes, position)}: {error}") from None
        except (ArithmeticError, ValueError) as error:
            raise not_finite(nodes, position) from error
    return np.fromiter(found, dtype=object)


def node_point(nodes: NodeSet, domain: Domain, position: int) -> list[Formula]:
    """The exact coordinates of a node."""
    i = nodes.indices[position].tolist()
    return [domain.from_cube(j, tree.number(cos_pi(i[j], m))) for j, m in enumerate(nodes.m)]


def constant_at(nodes: NodeSet, domain: Domain, formula: Formula, position: int) -> Formula:
    """The formula with the coordinates of a node in place of its variables."""
    return tree.substitute(formula, node_point(nodes, domain, position))


def offset_bits(domain: Domain) -> int:
    """The most leading bits that the coordinates on one axis share, in a narrow box far from zero."""
    axes = range(len(domain.bounds))
    ratios = (settled_ball(domain.middle(j), 10) / settled_ball(domain.half_width(j), 10) for j in axes)
    return max(balls.binary_exponent(abs(ratio) + 1) for ratio in ratios)


def coordinates_in_balls(domain: Domain, axis: int, m: int, i: np.ndarray) -> np.ndarray:
    """The coordinates on one axis for an array of indices i, at the working precision."""
    different, which = np.unique(i, return_inverse=True)
    cosines = elementwise(lambda k: balls.cosine_ball(k, m), different.tolist())
    x = enclose(domain.from_cube(axis, tree.variable(0)), [cosines])
    low, high = domain.bounds[axis]
    x[different == m] = to_ball(low)
    x[different == 0] = to_ball(high)
    return x[which].reshape(i.shape)


def coordinates_in_doubles(domain: Domain, axis: int, m: int) -> Rounded:
    """The coordinates on one axis for i = 0..m."""
    return in_doubles(domain.from_cube(axis, tree.variable(0)), [rounded.result(double_cosines(m), 0.0)])
