"""Values at the nodes, and points, from files as people bring them."""

import warnings
from typing import Any, NamedTuple

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files import columns, matching, node_lists
from lcexact.files.atomic import PathLike
from lcexact.files.delimited import read_table
from lcexact.files.reading import check_format, read_structure
from lcexact.files.sheets import Sheet
from lcexact.files.structured import as_sheet, whole_numbers
from lcexact.formulas.scalars import nearest
from lcexact.geometry.nodeset import NodeSet, check_listable, same_nodes
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.sampling import wrong_count


class Samples(NamedTuple):
    """What `read_values` found: the arguments for `interpolate`."""

    nodes: NodeSet
    values: np.ndarray
    domain: Any


def read_sheet(path: PathLike, decimal_mark: str | None = None, points_in: int = 0) -> Sheet:
    if decimal_mark not in (None, ".", ","):
        raise InputError(f"the decimal mark must be '.' or ',', not {shown(decimal_mark)}")
    content = read_structure(path)
    if isinstance(content, str):
        sheet = read_table(content, str(path), decimal_mark, points_in)
    else:
        sheet = as_sheet(content, str(path))
    sheet.facts |= node_lists.tagged_facts(sheet.names or [], sheet.source)
    if sheet.facts.get("format") == node_lists.FORMAT:
        check_format(sheet.facts, node_lists.FORMAT, node_lists.VERSION, path)
    return sheet


def read_values(
    path: PathLike,
    nodes: NodeSet | None = None,
    *,
    domain: Any = None,
    column: str | None = None,
    decimal_mark: str | None = None,
) -> Samples:
    """Read one value for each node from CSV, TSV, text, JSON, .npy, .npz or .mat, and put them in order.

    The file is a bare row or column in the order of ``nodes.indices``, or has index or coordinate columns.
    One that began as the output of ``lcexact nodes`` knows its own nodes and domain. Numbers in text stay
    text, so that they keep every digit.
    """
    sheet = read_sheet(path, decimal_mark)
    return samples_of(sheet, nodes or own_nodes(sheet), domain, column)


def samples_of(sheet: Sheet, nodes: NodeSet, domain: Any, column: str | None) -> Samples:
    check_listable(nodes)
    box = _domain(sheet, nodes, domain)
    indices, coordinates, chosen = columns.roles(sheet, nodes, box, column)
    values = sheet.checked(chosen[0])
    if len(chosen) == 2:
        imaginary = sheet.checked(chosen[1])
        if values.dtype.kind == imaginary.dtype.kind == "f":
            values = values + 1j * imaginary
        else:
            values = np.array([f"({a}) + ({b})*i" for a, b in zip(values, imaginary)], dtype=object)
    if not (indices or coordinates):
        if len(sheet) != len(nodes):
            blank = (
                f" (line {sheet.blank_lines[0]} is blank)"
                if sheet.blank_lines and len(sheet) < len(nodes)
                else ""
            )
            raise InputError(f"{sheet.source}{blank}: {wrong_count(nodes, len(sheet))}")
        return Samples(nodes, values[columns.row_order(sheet)], box.bounds)
    i = matching.from_zero(sheet.doubles(indices)) if indices else None
    if coordinates:
        i = _by_coordinates(sheet, nodes, box, sheet.doubles(coordinates), i)
    assert i is not None
    return Samples(nodes, values[matching.row_of_each_node(sheet, nodes, i)], box.bounds)


def _by_coordinates(
    sheet: Sheet, nodes: NodeSet, box: Domain, x: np.ndarray, i: np.ndarray | None
) -> np.ndarray:
    """Coordinates may be those of the box or those of the cube, and must agree with any indices."""
    boxes = (box, Domain.of(None, nodes.dimension))
    if i is None:
        return max(
            (matching.nearest_indices(nodes, b, x) for b in boxes), key=lambda found: (found >= 0).sum()
        )
    matching.row_of_each_node(sheet, nodes, i)
    far = min((matching.far_from(nodes, b, x, i) for b in boxes), key=np.count_nonzero)
    if far.any():
        raise sheet.fault(
            int(far.argmax()), "the coordinates are not those of the index; check m and the domain"
        )
    return i


def stated_nodes(sheet: Sheet) -> NodeSet | None:
    m, kappa, axis = (whole_numbers(sheet.facts, name, sheet.source) for name in ("m", "kappa", "extra_axis"))
    return None if m is None else NodeSet(m, kappa, extra_axis=axis[0] if axis else -1)


def own_nodes(sheet: Sheet) -> NodeSet:
    """The node set that the file states, or that its indices show."""
    if nodes := stated_nodes(sheet):
        return nodes
    keys = next((found for d in range(16, 0, -1) if (found := columns.axes(sheet, "i", d))), None)
    if not keys or (i := matching.from_zero(sheet.doubles(keys))).min() < 0:
        raise InputError(f"{sheet.source} does not say which nodes it is for; give m, as in 10,6")
    nodes = NodeSet(i.max(axis=0).tolist(), (i[0] - i[0, 0]).tolist())
    warnings.warn(f"the indices in {sheet.source} are taken for those of {nodes}", stacklevel=3)
    return nodes


def _domain(sheet: Sheet, nodes: NodeSet, given: Any) -> Domain:
    """The box, once the file is known not to be for other nodes or another box."""
    stated = stated_nodes(sheet)
    if stated and not same_nodes(stated, nodes):
        raise InputError(
            f"{sheet.source} is for m = {stated.m} with kappa = {stated.kappa}; give those or none"
        )
    own, box = (Domain.of(domain, nodes.dimension) for domain in (sheet.facts.get("domain"), given))
    if given is None:
        return own
    own_bounds, bounds = ([nearest(b) for pair in found.bounds for b in pair] for found in (own, box))
    if own_bounds not in (bounds, [-1, 1] * nodes.dimension):
        raise InputError(f"{sheet.source} is for the domain {shown(own.bounds)}; give that or none")
    return box


def read_points(path: PathLike, dimension: int, decimal_mark: str | None = None) -> np.ndarray:
    """Points of shape (K, d), from columns named like x, y or from a table of d columns."""
    sheet = read_sheet(path, decimal_mark, dimension)
    chosen = columns.axes(sheet, "x", dimension) or list(range(len(sheet.columns)))
    if len(chosen) == 1 and len(sheet) == dimension and len(set(sheet.lines or [0])) == 1:
        return sheet.checked(0).reshape(1, dimension)
    if len(chosen) != dimension:
        raise InputError(f"{path} needs {dimension} columns of coordinates, but has {len(chosen)}")
    return np.stack([sheet.checked(k).astype(object) for k in chosen], axis=1)
