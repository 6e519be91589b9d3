"""The Lebesgue function, in float64."""

from typing import Any, NamedTuple

import numpy as np

from lcexact import limits
from lcexact.geometry.nodeset import NodeSet, check_listable
from lcexact.geometry.rows import cartesian
from lcexact.interpolation.arithmetics.float64 import Float64
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.evaluation.points import as_points
from lcexact.interpolation.kernels import basis_at
from lcexact.interpolation.transforms.layout import layout
from lcexact.interpolation.transforms.plan import plan_for
from lcexact.progress import steps


class LebesgueEstimate(NamedTuple):
    """The largest value of the Lebesgue function that a search found.

    Attributes
    ----------
    value : float
        The value, which estimates the Lebesgue constant from below.
    point : tuple of float
        The point of the cube [−1, 1]^d at which the Lebesgue function has this value.

    Examples
    --------
    >>> value, point = estimate_lebesgue_constant(NodeSet(2))
    >>> round(value, 6), round(abs(point[0]), 2)
    (1.25, 0.5)
    """

    value: float
    point: tuple[float, ...]


def lebesgue_function(nodes: NodeSet, points: object, *, domain: object = None) -> Any:
    """The Lebesgue function Σ_i |L_i(x)| in float64, where the L_i are the Lagrange polynomials.

    Parameters
    ----------
    nodes : NodeSet
        The nodes.
    points : array_like
        The points x, in the shape (..., d). In one dimension, the last axis may be left out.
    domain : sequence, optional
        A pair of bounds for each axis; by default the cube [−1, 1]^d.

    Returns
    -------
    float or numpy.ndarray
        The values, in the shape (...).

    Raises
    ------
    InputError
        If a point does not have d finite real coordinates, or the domain is not a box.
    LimitError
        If the node set is too large.

    Examples
    --------
    >>> float(lebesgue_function(NodeSet(2), 0.5))
    1.25
    """
    plan = plan_for(nodes)
    box = Domain.of(domain, nodes.dimension)
    given = as_points([points], nodes.dimension)
    rows = given.reshape(-1, nodes.dimension)
    values = np.empty(len(rows))
    chunk = max(Float64.scratch // len(nodes), 1)
    for start in steps(range(0, len(rows), chunk), "evaluating the Lebesgue function"):
        basis = basis_at(Float64(), nodes, box, rows[start : start + chunk])
        # L_i(x) = w_i Σ_γ T_γ(x) T_γ(z_i) / ‖χ_γ‖², and the inverse transform gives this sum for all i.
        sums = plan.inverse(basis.T * layout(nodes).inverse_norms)
        values[start : start + chunk] = abs(sums) @ nodes.weights
    return values.reshape(given.shape[:-1])[()]


def estimate_lebesgue_constant(nodes: NodeSet) -> LebesgueEstimate:
    """An estimate of the Lebesgue constant from below. It is sampled, not proven.

    The Lebesgue constant is the maximum of `lebesgue_function` on the cube. The search starts at the corners
    and at seeded random points, and climbs from the best of them. Use this function for node sets that
    are too large for `lebesgue_constant`, which gives proven bounds.

    Parameters
    ----------
    nodes : NodeSet
        The nodes.

    Returns
    -------
    LebesgueEstimate
        The largest ``value`` that was found, and its ``point``.

    Raises
    ------
    LimitError
        If 2^d times the number of nodes is too large.

    Examples
    --------
    >>> round(estimate_lebesgue_constant(NodeSet(2)).value, 6)
    1.25
    """
    check_listable(nodes)
    d, random = nodes.dimension, np.random.default_rng(0)
    limits.LEBESGUE_WORK.check(2**d * len(nodes), "call lebesgue_function at points of your choice")
    # A point x is held as its angles arccos(x_j), in which the nodes are evenly spaced.
    corners = np.pi * cartesian([np.arange(2)] * d)
    inside = random.uniform(0, np.pi, (400, d))
    nearer_end = np.where(inside > np.pi / 2, np.pi, 0.0)
    on_faces = np.where(random.random(inside.shape) < 0.5, inside, nearer_end)
    angles = np.concatenate([corners, inside, on_faces])
    moves = np.concatenate([np.zeros((1, d)), np.eye(d), -np.eye(d)]) * np.pi / nodes.m
    for step in 0.7 ** np.arange(1, 30):
        best = angles[np.argsort(-lebesgue_function(nodes, np.cos(angles)), kind="stable")[:6]]
        angles = np.unique(np.clip(best[:, None] + step * moves, 0, np.pi).reshape(-1, d), axis=0)
    point = np.cos(best[0])
    return LebesgueEstimate(float(lebesgue_function(nodes, point)), tuple(point.tolist()))
