"""The recursive cosine transform of the paper's sections 2.3 and 3.3."""

from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from math import prod

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import fold
from lcexact.algebra.cosine_tables import exact_cosines
from lcexact.algebra.cyclotomic import Cyclotomic, total
from lcexact.errors import InputError
from lcexact.geometry.nodeset import NodeSet, check_listable

Product = Callable[[np.ndarray, np.ndarray], np.ndarray]


def along_axes(array: np.ndarray, matrices: Sequence[np.ndarray], product: Product) -> np.ndarray:
    """Apply matrices[j] along axis j, for j = 0, 1, ... in turn; further axes are a batch."""
    for j, matrix in enumerate(matrices):
        front = np.moveaxis(array, j, 0)
        result = product(matrix, front.reshape(len(front), -1))
        array = np.moveaxis(result.reshape(len(matrix), *front.shape[1:]), 0, j)
    return array


def exact_product(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """The product of two matrices of `Cyclotomic` numbers."""
    return np.array([[total(row * column) for column in b.T] for row in a])


def cosine_transform(nodes: NodeSet, values: Iterable[int | Fraction | Cyclotomic]) -> np.ndarray:
    """Compute the paper's g_γ = Σ_i w_i h(i) χ_γ(i) exactly, for all 0 <= γ_j <= m_j.

    This is the recursion as printed, over the whole index grid. For γ in Γ, the coefficient of T_γ is
    g_γ / ‖χ_γ‖². `interpolate` computes those coefficients much faster.

    Parameters
    ----------
    nodes : NodeSet
        The nodes.
    values : iterable of int, Fraction or Cyclotomic
        The values h(i), in the order of the nodes.

    Returns
    -------
    numpy.ndarray
        The g_γ as `Cyclotomic` numbers, of shape (m_1 + 1, ..., m_d + 1).

    Raises
    ------
    InputError
        If a value is not exact, or there is not one value for each node.
    LimitError
        If the index grid is too large.

    Examples
    --------
    >>> cosine_transform(NodeSet(2), [1, 0, 0]).tolist()
    [Cyclotomic('1/4'), Cyclotomic('1/4'), Cyclotomic('1/4')]
    """
    check_listable(nodes)
    shape = [m + 1 for m in nodes.m]
    limits.EXACT_PRODUCTS.check(prod(shape) * sum(shape), "use interpolate(nodes, values, exact=True)")
    h = np.array([Cyclotomic(value) for value in values])
    if len(h) != len(nodes):
        raise InputError(f"{nodes} has {len(nodes)} nodes, but there are {len(h)} values")
    g = np.full(shape, Cyclotomic(0))
    g[tuple(nodes.indices.T)] = h * nodes.exact_weights
    cosines = [exact_cosines(m)[fold(np.outer(range(m + 1), range(m + 1)), m)] for m in nodes.m]
    return along_axes(g, cosines, exact_product)
