"""Rows in any order, matched to the nodes by their indices or coordinates."""

import numpy as np

from lcexact.algebra.cosine_tables import double_cosines
from lcexact.errors import InputError
from lcexact.files.sheets import Sheet
from lcexact.geometry.nodeset import NodeSet, describe_node
from lcexact.geometry.rows import row_positions
from lcexact.interpolation.arithmetics.float64 import Float64
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.evaluation.points import to_cube
from lcexact.interpolation.samples.sampling import wrong_count

TOLERANCE = 1e-3  # of half the width of the box, so that coordinates may be rounded


def rows_of_nodes(
    sheet: Sheet, nodes: NodeSet, box: Domain, index_columns: list[int], coordinate_columns: list[int]
) -> np.ndarray:
    """The row of each node, by its index or else its coordinates. If the table has both, they must agree."""
    if not index_columns:
        return _row_of_each_node(sheet, nodes, nearest_indices(nodes, box, sheet.doubles(coordinate_columns)))
    indices = from_zero(sheet.doubles(index_columns))
    rows = _row_of_each_node(sheet, nodes, indices)
    if coordinate_columns:
        expected = np.column_stack([double_cosines(m)[i] for m, i in zip(nodes.m, indices.T)])
        readings = _in_cube(box, sheet.doubles(coordinate_columns))
        far = min(((abs(x - expected) > TOLERANCE).any(axis=1) for x in readings), key=np.count_nonzero)
        if far.any():
            raise sheet.error_at(
                int(far.argmax()), "the coordinates are not those of the index; check m and the domain"
            )
    return rows


def _in_cube(box: Domain, points: np.ndarray) -> list[np.ndarray]:
    """The two readings of coordinates: as those of the box, and as those of the cube."""
    return [np.column_stack([to_cube(Float64(), box, j, x) for j, x in enumerate(points.T)]), points]


def nearest_indices(nodes: NodeSet, box: Domain, points: np.ndarray) -> np.ndarray:
    """The index of the nearest cos(iπ/m) on each axis, or −1 where none is near; in the better reading."""

    def on_axis(m: int, x: np.ndarray) -> np.ndarray:
        grid = double_cosines(m)
        i = np.searchsorted(-(grid[1:] + grid[:-1]) / 2, -x)
        return np.where(abs(grid[i] - x) <= TOLERANCE, i, -1)

    readings = [np.column_stack(list(map(on_axis, nodes.m, x.T))) for x in _in_cube(box, points)]
    return max(readings, key=lambda indices: np.count_nonzero(indices >= 0))


def from_zero(indices: np.ndarray) -> np.ndarray:
    """Every axis has a node with index 0, so indices that all start at 1 count from 1."""
    whole = np.where((indices == np.round(indices)) & (abs(indices) < 2**31), indices, -1).astype(np.int64)
    return whole - 1 if (whole.min(axis=0) == 1).all() else whole


def _node_positions(nodes: NodeSet, indices: np.ndarray) -> np.ndarray:
    """Where each index stands among the nodes, or −1."""
    return np.where((indices >= 0).all(axis=1), row_positions(nodes.indices, indices.clip(0)), -1)


def are_all_nodes(nodes: NodeSet, indices: np.ndarray) -> bool:
    return np.array_equal(np.sort(_node_positions(nodes, indices)), np.arange(len(nodes)))


def _row_of_each_node(sheet: Sheet, nodes: NodeSet, indices: np.ndarray) -> np.ndarray:
    """The row of the sheet for each node. Raises InputError unless each node has exactly one."""
    found = _node_positions(nodes, indices)
    if (found < 0).any():
        advice = _advice_on_other_nodes(nodes, indices)
        raise sheet.error_at(
            int(found.argmin()), f"this is no node of m = {nodes.m} with kappa = {nodes.kappa}; {advice}"
        )
    rows = np.argsort(found, kind="stable")
    repeats = np.flatnonzero(np.diff(found[rows]) == 0)
    if repeats.size:
        first, second = rows[repeats[0]], rows[repeats[0] + 1]
        node = describe_node(nodes, found[first])
        raise sheet.error_at(second, f"{node} is repeated from {sheet.place(first)}; keep one row for it")
    if len(rows) < len(nodes):
        missing = describe_node(nodes, int(np.bincount(found, minlength=len(nodes)).argmin()))
        raise InputError(f"{sheet.source} has no row for {missing}; {wrong_count(nodes, len(sheet))}")
    return rows


def _advice_on_other_nodes(nodes: NodeSet, indices: np.ndarray) -> str:
    """What to change, when some of the indices are not those of nodes."""
    if ((indices >= 0) & (indices <= nodes.m)).all():
        kappa = ((indices[0] - indices[0, 0]) % 2).tolist()
        if (_node_positions(NodeSet(nodes.m, kappa), indices) >= 0).all():
            return f"the rows fit kappa = {tuple(kappa)}"
    if len(indices) != len(nodes):
        return str(wrong_count(nodes, len(indices)))
    return "check m, the domain and the order of the axes"
