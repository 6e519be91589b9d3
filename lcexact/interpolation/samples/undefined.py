"""What to tell a user whose formula has no value at a node."""

import contextlib
from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product
from typing import NamedTuple

from lcexact.algebra import balls
from lcexact.errors import InputError
from lcexact.formulas import tree
from lcexact.formulas.enclosed import Ball, enclose_with_care
from lcexact.formulas.printing import formula_text
from lcexact.formulas.tree import Formula
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples.node_points import node_point, not_finite

BITS = 400
MOST_TRIED_SETS = 40
MOST_TRIED_NODES = 4_000_000  # in all these sets together
LONGEST_QUOTE = 200  # characters

Sampler = Callable[[NodeSet, Domain, Formula], object]  # raises InputError unless all nodes have values


class UndefinedError(InputError):
    """A formula has no value at the node with this position."""

    position: int


def undefined_at(nodes: NodeSet, domain: Domain, position: int) -> UndefinedError:
    error = UndefinedError(f"{not_finite(nodes, position)}{_float_hint(nodes, domain, position)}")
    error.position = position
    return error


def _float_hint(nodes: NodeSet, domain: Domain, position: int) -> str:
    """A hint, if the node lies on a bound that is a float and was probably meant as a decimal."""
    for i, m, (low, high) in zip(nodes.indices[position].tolist(), nodes.m, domain.bounds):
        if 0 < i < m:
            continue
        bound = high if i == 0 else low
        if isinstance(bound, float) and bound.as_integer_ratio()[1] > 2**20:
            return f" (the float {bound} is a binary fraction; for the decimal, write the bound as '{bound}')"
    return ""


def explained(
    error: UndefinedError, nodes: NodeSet, domain: Domain, formula: Formula, sample: Sampler
) -> InputError:
    """The error, with the part of the formula that is undefined.

    For a 0/0 without a known limit it suggests another node set, which is first tried with `sample`.
    """
    undefined = _undefined_part(formula, node_point(nodes, domain, error.position))
    if undefined is None:
        return InputError(str(error))
    advice = "change the formula or the domain"
    if not undefined.times_zero:
        cause = "divides by zero" if undefined.divides_by_zero else "is not provably defined"
    else:
        cause = "is 0/0" if undefined.divides_by_zero else "is 0 times an undefined value"
        for other in _nearby(nodes, formula):
            with contextlib.suppress(InputError):
                sample(other, domain, formula)
                advice = f"use m = {other.m} with kappa = {other.kappa}, which has no such node"
                break
    return InputError(
        f"the formula has no finite value at {describe_node(nodes, error.position)}: "
        f"{_quoted(undefined.part, domain.variables)} {cause} there; {advice}"
        + _float_hint(nodes, domain, error.position)
    )


class _UndefinedPart(NamedTuple):
    """A part of a formula that has no value at a point."""

    part: Formula
    times_zero: bool = False  # the part is a product with a factor zero, so it may have a limit
    divides_by_zero: bool = False


def _undefined_part(formula: Formula, point: Sequence[Formula]) -> _UndefinedPart | None:
    """The innermost part that is undefined, with its product if another factor is zero."""

    def value(part: Formula) -> Ball:
        return enclose_with_care(tree.substitute(part, point), snap=True)

    def undefined_child(part: Formula) -> Formula | None:
        for child in part.children:
            if not value(child).is_finite():
                return child
        return None

    def vanishes(part: Formula) -> bool:
        found = value(part)
        return bool(found.is_finite() and found.contains(0))

    with balls.precision(BITS):
        if value(formula).is_finite():
            return None
        path = [formula]  # down to the innermost undefined part
        while (child := undefined_child(path[-1])) is not None:
            path.append(child)
        divides = path[-1].kind == "inverse"
        for part in reversed(path):
            if part.kind == "product" and any(map(vanishes, part.children)):
                return _UndefinedPart(
                    part, times_zero=True, divides_by_zero=divides and path[-1] in tree.factors(part)
                )
    return _UndefinedPart(path[-1], divides_by_zero=divides)


def _quoted(part: Formula, names: Sequence[str]) -> str:
    text = formula_text(part, names)
    return text if len(text) <= LONGEST_QUOTE else text[:LONGEST_QUOTE] + "..."


def _nearby(nodes: NodeSet, formula: Formula) -> Iterator[NodeSet]:
    """Other node sets, the most alike first. They differ only on the axes that the formula uses."""
    axes = tree.axes(formula)

    def raised(steps: dict[int, int]) -> tuple[int, ...]:
        return tuple(m + steps.get(j, 0) for j, m in enumerate(nodes.m))

    sizes = [nodes.m, *(raised({j: 1}) for j in axes)]
    sizes.append(raised({j: 1 - nodes.m[j] % 2 for j in axes}))  # an odd m_j has no node in the middle
    sizes += [raised(dict.fromkeys(axes, step)) for step in (1, 2, 3)]
    sizes = list(dict.fromkeys(sizes))
    kappas = [nodes.kappa]
    if nodes.dimension > 1:
        for axis in reversed(axes):
            flipped = list(nodes.kappa)
            flipped[axis] = 1 - flipped[axis] % 2
            kappas.append(tuple(flipped))
    # All sizes with the same kappa come early, since a change of kappa helps only at points and diagonals.
    choices = [
        *product(sizes[:1], kappas[1:]),
        *product(sizes[1:], kappas[:1]),
        *product(sizes[1:], kappas[1:]),
    ]
    tried = 0
    for m, kappa in islice(choices, MOST_TRIED_SETS):
        other = NodeSet(m, kappa)
        tried += other.count()
        if tried > MOST_TRIED_NODES:
            return
        yield other
