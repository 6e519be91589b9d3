"""Work on one node after another, with progress, and errors that name the node."""

from collections.abc import Callable

import numpy as np

from lcexact.errors import InputError
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.interpolation.samples.node_points import not_finite
from lcexact.progress import steps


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
