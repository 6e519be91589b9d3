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

BITS_PER_BLOCK = 10**6  # in all the values that are computed in one step


def sample(nodes: NodeSet, domain: Domain, formula: Formula) -> np.ndarray:
    """A value that needs a higher precision is a ball that is not finite."""
    x = [coordinates_in_balls(domain, j, m, np.arange(m + 1)) for j, m in enumerate(nodes.m)]
    tables = layout(nodes)
    grids = []
    for axes in tables.axes:
        grid = np.empty(tuple(map(len, axes)), dtype=object)
        block_count = min(len(grid), 1 + grid.size * ctx.prec // BITS_PER_BLOCK)
        for rows in steps(np.array_split(np.arange(len(grid)), block_count), "sampling"):
            indices = np.ix_(axes[0][rows], *axes[1:])
            grid[rows] = enclose(formula, [x_j[i] for x_j, i in zip(x, indices)])
        grids.append(grid)
    return tables.from_grids(grids)


def settle(nodes: NodeSet, domain: Domain, formula: Formula, values: np.ndarray, wide: Iterable[int]) -> None:
    """Evaluate again at the positions `wide`, with exact numbers where possible, and update `values`.

    It stops at the first value that is still not finite, since the caller must then raise the precision.
    """
    for position in wide:
        constant = constant_at(nodes, domain, formula, position)
        values[position] = to_ball(constant)
        if not values[position].is_finite():
            with balls.precision(EXTRA_BITS[-1]):
                if not to_ball(constant).is_finite():
                    raise undefined_at(nodes, domain, position)
            return
