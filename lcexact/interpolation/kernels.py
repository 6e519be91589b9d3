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
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.interpolate import choose_arithmetic, interpolate
from lcexact.interpolation.transforms.layout import layout


def lagrange_polynomial(
    nodes: NodeSet, index: Integers, *, digits: int | None = None, exact: bool = False, domain: Any = None
) -> Interpolant:
    """The L_i that is 1 at the node with the index i, a row of ``nodes.indices``, and 0 at the others.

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
    x = [to_cube(arithmetic, domain, j, column) for j, column in enumerate(points.T)]
    return np.prod(
        [arithmetic.chebyshev(x_j, m)[k] for x_j, m, k in zip(x, nodes.m, nodes.spectrum.T)], axis=0
    )


def reproducing_kernel(
    nodes: NodeSet, point: Any, *, digits: int | None = None, exact: bool = False, domain: Any = None
) -> Interpolant:
    """K(·, point) = Σ T_γ(point) T_γ / ‖T_γ‖², for the Chebyshev-weighted inner product on the nodes' space.

    >>> reproducing_kernel(NodeSet(1), "1/2", exact=True).to_sympy()
    x + 1
    """
    arithmetic, box = choose_arithmetic(nodes, digits, exact), Domain.of(domain, nodes.dimension)
    points = as_points([point], nodes.dimension).reshape(-1, nodes.dimension)
    if len(points) != 1:
        raise InputError(f"the kernel is centred on one point, not {len(points)}")
    with arithmetic.working():
        basis = basis_at(arithmetic, nodes, box, points)[:, 0]
        coefficients = basis * (2 ** (nodes.spectrum > 0).sum(axis=1)).astype(basis.dtype)
    return Interpolant(nodes, box, arithmetic, {REAL: coefficients})


def integration_weights(
    nodes: NodeSet, *, digits: int | None = None, exact: bool = False, domain: Any = None, radii: bool = False
) -> Any:
    """The plain integrals of the L_i, so that ``weights @ values`` is the integral of the interpolant.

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
