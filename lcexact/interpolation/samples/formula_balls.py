"""The values of a formula at the nodes, in balls at the working precision."""

from collections.abc import Iterable

import numpy as np
from flint import ctx

from lcexact.algebra import balls
from lcexact.formulas.enclosed import enclose
from lcexact.formulas.scalars import EXTRA_BITS, to_ball
from lcexact.formulas.tree import Formula
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.samples.node_points import constant_at, coordinates_in_balls
from lcexact.interpolation.samples.undefined import undefined_at
from lcexact.interpolation.transforms.layout import layout
from lcexact.progress import steps


def sample(nodes: NodeSet, domain: Domain, formula: Formula) -> np.ndarray:
    """Values that this precision does not settle are not finite."""
    x = [coordinates_in_balls(domain, j, m, np.arange(m + 1)) for j, m in enumerate(nodes.m)]
    plan, grids = layout(nodes), []
    for axes in plan.axes:
        grid = np.empty(tuple(map(len, axes)), dtype=object)
        blocks = np.array_split(np.arange(len(grid)), min(len(grid), 1 + grid.size * ctx.prec // 10**6))
        for rows in steps(blocks, "sampling"):
            grid[rows] = enclose(formula, [x_j[i] for x_j, i in zip(x, np.ix_(axes[0][rows], *axes[1:]))])
        grids.append(grid)
    return plan.from_grids(grids)


def settle(nodes: NodeSet, domain: Domain, formula: Formula, values: np.ndarray, wide: Iterable[int]) -> None:
    """Evaluate again at these nodes, with exact numbers where possible, as long as the values are finite."""
    for position in wide:
        constant = constant_at(nodes, domain, formula, position)
        values[position] = to_ball(constant)
        if not values[position].is_finite():
            with balls.precision(EXTRA_BITS[-1]):
                if not to_ball(constant).is_finite():
                    raise undefined_at(nodes, domain, position)
            return
