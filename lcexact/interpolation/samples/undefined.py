"""What to tell a user whose formula has no value at a node."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice, product

from lcexact.errors import InputError
from lcexact.formulas import tree
from lcexact.formulas.printing import formula_text
from lcexact.formulas.removable import undefined_part, with_sinc
from lcexact.formulas.tree import Formula
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples.node_points import node_point, not_finite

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
    error: UndefinedError,
    nodes: NodeSet,
    domain: Domain,
    formula: Formula,
    names: Sequence[str],
    sample: Sampler,
) -> InputError:
    """The error, with the part of the formula that is undefined.

    For 0/0 it also gives advice. Each piece of advice is first tried with `sample`.
    """

    def works(other_nodes: NodeSet, other_formula: Formula) -> bool:
        try:
            sample(other_nodes, domain, other_formula)
        except InputError:
            return False
        return True

    undefined = undefined_part(formula, node_point(nodes, domain, error.position))
    if undefined is None:
        return InputError(str(error))
    advice = []
    if not undefined.times_zero:
        cause = "divides by zero" if undefined.divides_by_zero else "is not provably defined"
    else:
        cause = "is 0/0" if undefined.divides_by_zero else "is 0 times an undefined value"
        rewritten = with_sinc(formula)
        if rewritten != formula and works(nodes, rewritten):
            advice.append(f"write the formula as {_quoted(rewritten, names)}, where sinc(u) = sin(u)/u")
        for other in _nearby(nodes, formula):
            if works(other, formula):
                advice.append(f"use m = {other.m} with kappa = {other.kappa}, which has no such node")
                break
    if not advice:
        advice.append("change the formula or the domain")
    return InputError(
        f"the formula has no finite value at {describe_node(nodes, error.position)}: "
        f"{_quoted(undefined.part, names)} {cause} there; {', or '.join(advice)}"
        + _float_hint(nodes, domain, error.position)
    )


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
