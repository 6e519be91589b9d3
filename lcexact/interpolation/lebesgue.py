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
    """The largest value of the Lebesgue function that a search found, and where in the cube."""

    value: float
    point: tuple[float, ...]


def lebesgue_function(nodes: NodeSet, points: Any, *, domain: Any = None) -> Any:
    """Σ_i |L_i(x)| at points of shape (..., d).

    >>> float(lebesgue_function(NodeSet(2), 0.5))
    1.25
    """
    plan, box, points = (
        plan_for(nodes),
        Domain.of(domain, nodes.dimension),
        as_points([points], nodes.dimension),
    )
    rows, chunk = points.reshape(-1, nodes.dimension), max(Float64.scratch // len(nodes), 1)
    values = np.empty(len(rows))
    for start in steps(range(0, len(rows), chunk), "Lebesgue function"):
        basis = basis_at(Float64(), nodes, box, rows[start : start + chunk])
        values[start : start + chunk] = (
            abs(plan.inverse(basis.T * layout(nodes).inverse_norms)) @ nodes.weights
        )
    return values.reshape(points.shape[:-1])[()]


def estimate_lebesgue_constant(nodes: NodeSet) -> LebesgueEstimate:
    """An estimate of the maximum of the Lebesgue function, from below. It is sampled, not proven.

    `lebesgue_constant` gives proven bounds; this is for sets that are too large for it.

    The search starts at the corners and at seeded random points, and climbs from the best of them.

    >>> round(estimate_lebesgue_constant(NodeSet(2)).value, 6)
    1.25
    """
    check_listable(nodes)
    d, random = nodes.dimension, np.random.default_rng(0)
    limits.LEBESGUE_WORK.check(2**d * len(nodes), "call lebesgue_function at points of your choice")
    inside = random.uniform(0, np.pi, (400, d))
    on_faces = np.where(random.random(inside.shape) < 0.5, inside, np.pi * (inside > np.pi / 2))
    angles = np.concatenate([np.pi * cartesian([np.arange(2)] * d), inside, on_faces])
    moves = np.concatenate([np.zeros((1, d)), np.eye(d), -np.eye(d)]) * np.pi / nodes.m
    for size in 0.7 ** np.arange(1, 30):
        best = angles[np.argsort(-lebesgue_function(nodes, np.cos(angles)), kind="stable")[:6]]
        angles = np.unique(np.clip(best[:, None] + size * moves, 0, np.pi).reshape(-1, d), axis=0)
    point = np.cos(best[0])
    return LebesgueEstimate(float(lebesgue_function(nodes, point)), tuple(point.tolist()))
