"""What to tell a user whose formula has no value at a node."""

from lcexact.errors import InputError
from lcexact.formulas.tree import Node
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.node_points import not_finite


def undefined_at(nodes: NodeSet, domain: Domain, formula: Node, position: int) -> InputError:
    message = str(not_finite(nodes, position))
    for i, m, (low, high) in zip(nodes.indices[position].tolist(), nodes.m, domain.bounds):
        bound = {0: high, m: low}.get(i)
        if isinstance(bound, float) and bound.as_integer_ratio()[1] > 2**20:
            hint = f"the float {bound} is a binary fraction; for the decimal, write the bound as '{bound}'"
            return InputError(f"{message} ({hint})")
    return InputError(message)
