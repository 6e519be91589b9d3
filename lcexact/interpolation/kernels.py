"""Lagrange polynomials, the reproducing kernel, and the weights of the plain integral."""

from typing import Any

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.interpolation.arithmetics.arithmetic import REAL, Arithmetic
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.evaluation.points import as_points, to_cube
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.interpolate import choose_arithmetic, interpolate
from lcexact.interpolation.transforms.layout import layout


def lagrange_polynomial(
    nodes: NodeSet, index: Integers, *, digits: int | None = None, exact: bool = False, domain: object = None
) -> Interpolant:
    """The Lagrange polynomial L_i, which is 1 at the node with index i and 0 at the other nodes.

    Parameters
    ----------
    nodes : NodeSet
        The nodes.
    index : int or sequence of int
        The index i, a row of ``nodes.indices``.
    digits : int, optional
        Use ball arithmetic with this many decimal digits. The default arithmetic is float64.
    exact : bool
        Use exact cyclotomic numbers.
    domain : sequence, optional
        A pair of bounds for each axis; by default the cube [−1, 1]^d.

    Returns
    -------
    Interpolant
        The polynomial L_i.

    Raises
    ------
    InputError
        If no node has this index, the domain is not a box, or both `digits` and `exact` are given.
    LimitError
        If the node set or `digits` is too large for the arithmetic.

    Examples
    --------
    >>> lagrange_polynomial(NodeSet((2, 1)), (1, 1), exact=True).to_sympy()
    1/2 - y/2
    """
    check_listable(nodes)
    delta = (nodes.indices == arguments.integers(index, "the index", nodes.dimension)).all(axis=1)
    if not delta.any():
        raise InputError(f"{shown(index)} is not an index of {nodes}; see nodes.indices")
    return interpolate(nodes, delta.astype(int), digits=digits, exact=exact, domain=domain)


def basis_at(arithmetic: Arithmetic, nodes: NodeSet, domain: Domain, points: np.ndarray) -> np.ndarray:
    """T_γ at the rows of points, with a row for each γ of Γ."""
    factors = []
    for j, m_j in enumerate(nodes.m):
        T = arithmetic.chebyshev(to_cube(arithmetic, domain, j, points[:, j]), m_j)
        factors.append(T[nodes.spectrum[:, j]])
    return np.prod(factors, axis=0)


def reproducing_kernel(
    nodes: NodeSet, point: object, *, digits: int | None = None, exact: bool = False, domain: object = None
) -> Interpolant:
    """The reproducing kernel K(x, y) = Σ_γ T_γ(x) T_γ(y) / ‖T_γ‖², as a polynomial in x.

    The sum is over the spectrum Γ. The norm is that of the integral with the normalised Chebyshev weight.

    Parameters
    ----------
    nodes : NodeSet
        The node set whose spectrum is Γ.
    point : array_like
        The d coordinates of y.
    digits : int, optional
        Use ball arithmetic with this many decimal digits. The default arithmetic is float64.
    exact : bool
        Use exact cyclotomic numbers.
    domain : sequence, optional
        A pair of bounds for each axis; by default the cube [−1, 1]^d.

    Returns
    -------
    Interpolant
        The polynomial K(·, y).

    Raises
    ------
    InputError
        If `point` is not one real point, the domain is not a box, or both `digits` and `exact` are given.
    LimitError
        If the node set or `digits` is too large for the arithmetic.

    Examples
    --------
    >>> reproducing_kernel(NodeSet(1), "1/2", exact=True).to_sympy()
    x + 1
    """
    arithmetic, box = choose_arithmetic(nodes, digits, exact), Domain.of(domain, nodes.dimension)
    points = as_points([point], nodes.dimension).reshape(-1, nodes.dimension)
    if len(points) != 1:
        raise InputError(f"the kernel is centred on one point, not {len(points)}")
    with arithmetic.working():
        basis = basis_at(arithmetic, nodes, box, points)[:, 0]
        inverse_norms = 2 ** np.count_nonzero(nodes.spectrum, axis=1)  # 1 / ‖T_γ‖²
        coefficients = basis * inverse_norms.astype(basis.dtype)
    return Interpolant(Expansion(nodes, box, arithmetic, {REAL: coefficients}))


def integration_weights(
    nodes: NodeSet,
    *,
    digits: int | None = None,
    exact: bool = False,
    domain: object = None,
    radii: bool = False,
) -> Any:
    """The cubature weights for the integral over the box, with no weight function.

    The weight of node i is the integral of the Lagrange polynomial L_i. So ``weights @ values`` is the
    integral of the interpolant.

    Parameters
    ----------
    nodes : NodeSet
        The nodes.
    digits : int, optional
        Use ball arithmetic with this many decimal digits. The default arithmetic is float64.
    exact : bool
        Use exact cyclotomic numbers.
    domain : sequence, optional
        A pair of bounds for each axis; by default the cube [−1, 1]^d.
    radii : bool
        Whether to return proven bounds on the errors too.

    Returns
    -------
    numpy.ndarray
        N weights in the order of ``nodes.indices``; with ``radii``, a pair of the weights and the bounds.

    Raises
    ------
    InputError
        If radii are asked for in float64, the domain is not a box, or both `digits` and `exact` are given.
    LimitError
        If the node set or `digits` is too large for the arithmetic.

    Examples
    --------
    >>> [str(w) for w in integration_weights(NodeSet(2), exact=True)]
    ['1/3', '4/3', '1/3']
    """
    arithmetic, box = choose_arithmetic(nodes, digits, exact), Domain.of(domain, nodes.dimension)
    arithmetic.check_domain(box)
    with arithmetic.working():
        means = series.means(arithmetic, nodes.spectrum)
        sums = arithmetic.inverse(nodes, means * layout(nodes).inverse_norms.astype(means.dtype))
        weights = nodes.weights if means.dtype == float else arithmetic.reals(nodes.exact_weights)
        return arithmetic.result({REAL: sums * weights * arithmetic.real(box.volume())}, radii)
