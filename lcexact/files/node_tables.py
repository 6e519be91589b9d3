"""What a file says of its node set and its box.

A table that ``lcexact nodes`` wrote says both in the *tag*, a part of its last heading. If another program
has rewritten or dropped the header, the columns still show the node set.
"""

import re
import warnings
from fractions import Fraction

import numpy as np

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.files import columns, matching, node_lists
from lcexact.files.readers.structured import whole_numbers
from lcexact.files.reading import check_format
from lcexact.files.sheets import WIDEST, Sheet, is_number
from lcexact.formulas.scalars import nearest
from lcexact.geometry.nodeset import NodeSet, same_nodes
from lcexact.interpolation.domain import Domain

_INTACT = re.compile(rf"\[{node_lists.FORMAT}\s+(\d+)\s+(.*)\]")
# R turns each sign of the tag into a point. MATLAB turns it into "_", drops spaces, and keeps 63 characters.
_REWRITTEN = re.compile(
    r"lcexact.?nodes[\W_]*(?P<version>\d+)[\W_]*m(?P<m>[\W_\d]+)kappa(?P<kappa>[\W_\d]+)"
    r"extra.axis[\W_](?P<extra_axis>\d+)(?P<rest>\D.*|)"
)
_MATLAB_NAME_LENGTH = 63
_SAMPLE = 30  # rows from which a node list is recognised


def stated_nodes(sheet: Sheet) -> NodeSet | None:
    """The node set that the file states, if any."""
    m, kappa, axis = (whole_numbers(sheet.facts, name, sheet.source) for name in ("m", "kappa", "extra_axis"))
    if m is None:
        return None
    return NodeSet(m, kappa, extra_axis=axis[0] if axis else -1)


def own_nodes(sheet: Sheet) -> NodeSet:
    """The node set that the file states, or that its indices show."""
    if nodes := stated_nodes(sheet):
        return nodes
    i = _listed_indices(sheet)
    if i is None:
        raise InputError(f"{sheet.source} does not say which nodes it is for; give m, as in 10,6")
    nodes = NodeSet(i.max(axis=0).tolist(), (i[0] - i[0, 0]).tolist())
    warnings.warn(
        f"the indices in {sheet.source} are taken for those of {nodes}; they do not show the extra axis, "
        "so for Padua points give --padua",
        stacklevel=3,
    )
    return nodes


def _listed_indices(sheet: Sheet) -> np.ndarray | None:
    """The indices, in the highest dimension for which the sheet has such columns."""
    for d in range(limits.DIMENSION.most, 0, -1):
        if found := columns.index_columns(sheet, d):
            i = matching.from_zero(sheet.doubles(found))
            return i if i.min() >= 0 and i.any(axis=0).all() else None
    return None


def box_of(sheet: Sheet, nodes: NodeSet, given: object) -> Domain:
    """The box, once the file is known not to be for other nodes or another box."""
    stated, d = stated_nodes(sheet), nodes.dimension
    if stated and not same_nodes(stated, nodes):
        raise InputError(
            f"{sheet.source} is for m = {stated.m} with kappa = {stated.kappa}; give those or none"
        )
    own = Domain.of(sheet.facts.get("domain"), d)
    if given is None:
        if sheet.box_is_lost:
            message = f"{sheet.source} has lost the bounds of its box; give them with --domain"
            bounds = ",".join(_extent(sheet, d))
            raise InputError(f"{message} (its coordinates span {bounds})" if bounds else message)
        return own
    box = Domain.of(given, d)
    if _flat_bounds(own) not in (_flat_bounds(box), [-1, 1] * d):
        raise InputError(f"{sheet.source} is for the domain {shown(own.bounds)}; give that or none")
    return box


def _flat_bounds(box: Domain) -> list[float | complex]:
    return [nearest(bound) for pair in box.bounds for bound in pair]


def _extent(sheet: Sheet, d: int) -> list[str]:
    """The least and the greatest coordinate on each axis. Every node set reaches the sides of its box."""
    axes = [sheet.doubles([k]) for k in columns.coordinate_columns(sheet, d)]
    return [repr(float(bound)).removesuffix(".0") for x in axes for bound in (x.min(), x.max())]


def restore(sheet: Sheet) -> None:
    """Give the sheet lcexact's headings again, and the facts that its tag or its columns still show."""
    _restore_headings(sheet)
    tags = [text for text in [*(sheet.names or []), *sheet.skipped] if node_lists.TAG.search(text)]
    if sheet.names:
        sheet.names = ["row" if name in tags else name for name in sheet.names]
    for tag in tags:
        facts = _facts_in_tag(sheet, tag)
        if any(str(sheet.facts.get(key, value)) != str(value) for key, value in facts.items()):
            raise InputError(f"{sheet.source}: {shown(tag)} contradicts the rest of the file; remove one")
        sheet.facts |= facts
    if sheet.facts.get("format") == node_lists.FORMAT:
        check_format(sheet.facts, node_lists.FORMAT, node_lists.VERSION, sheet.source)
    if "m" in sheet.facts:
        return
    if nodes := _listed_nodes(sheet):
        sheet.facts |= {"m": nodes.m, "kappa": nodes.kappa, "extra_axis": nodes.extra_axis}
        if "domain" not in sheet.facts:
            sheet.box_is_lost = _extent(sheet, nodes.dimension) not in ([], ["-1", "1"] * nodes.dimension)
    elif damaged := [tag for tag in tags if "kappa" in tag.lower() or tag not in sheet.skipped]:
        raise InputError(
            f"{sheet.source}: {shown(damaged[0])} named the node set, but is damaged; replace it by 'row', "
            "and give m, --kappa, --extra-axis and --domain"
        )


def _facts_in_tag(sheet: Sheet, tag: str) -> dict[str, object]:
    """If it was rewritten, its bounds have lost their signs. They then count if the coordinates agree."""
    if match := _INTACT.search(tag.lower()):
        facts = {key: entries.split(":") for key, entries in re.findall(r"(\w+)=(\S+)", match[2])}
        if facts.keys() - {"m", "kappa", "extra_axis", "domain"}:
            raise InputError(f"{sheet.source}: the heading of the row numbers is damaged; remove that column")
    elif match := _REWRITTEN.search(tag.lower()):
        facts = {key: re.findall(r"\d+", match[key]) for key in ("m", "kappa", "extra_axis")}
        d = len(facts["m"])
        if len(tag) == _MATLAB_NAME_LENGTH and "." not in tag:  # it may be cut off
            sheet.box_is_lost = _extent(sheet, d) != ["-1", "1"] * d
        elif re.search("[a-z]", match["rest"]):
            bounds = [str(Fraction(bound)) for bound in _extent(sheet, d)]
            stated = re.sub(r"[\W_]", ".", match["rest"]).lstrip(".")
            sheet.box_is_lost = not bounds or stated != re.sub(r"\W", ".", f"domain={':'.join(bounds)}]")
            if not sheet.box_is_lost:
                facts["domain"] = bounds
    else:
        return {}
    return {"format": node_lists.FORMAT, "version": match[1], **facts}


def _listed_nodes(sheet: Sheet) -> NodeSet | None:
    """The node set whose indices and frequencies the table lists. Only the latter show the extra axis."""
    names = sheet.plain_names()
    i = _listed_indices(sheet) if "gamma1" in names else None
    if i is None or any(f"gamma{j + 1}" not in names for j in range(i.shape[1])):
        return None
    m, gamma = i.max(axis=0), sheet.doubles([names.index(f"gamma{j + 1}") for j in range(i.shape[1])])
    extra_axes = np.flatnonzero(gamma.max(axis=0) == m)
    if len(extra_axes) != 1:
        return None
    parity = i[0, 0]  # of the first node; this choice makes κ_1 = 0
    if "parity" in names:
        parity = 1 if sheet.doubles([names.index("parity")])[0, 0] == 1 else 0
    nodes = NodeSet(m.tolist(), ((i[0] - parity) % 2).tolist(), extra_axis=int(extra_axes[0]))
    return nodes if nodes.count() == len(sheet) else None


def _restore_headings(sheet: Sheet) -> None:
    """Find the columns of a node list side by side, if they have no headings or ones like V1, V2."""
    width = len(sheet.columns)
    if not len(node_lists.table_headings(1)) <= width <= WIDEST or len(sheet) < 2:
        return
    if "i1" in sheet.plain_names():
        return
    sample = np.array([[_real(cell) for cell in column[:_SAMPLE].tolist()] for column in sheet.columns]).T
    for d in range(1, width // 3):
        headings = node_lists.table_headings(d)
        for start in range(width - len(headings) + 1):
            listed = range(start, start + len(headings))
            has_blank_header = not np.nan_to_num(sample[0, listed]).any()  # no node has the weight 0
            if not _is_node_list(sample[int(has_blank_header) :, listed], d):
                continue
            if has_blank_header:
                warnings.warn(f"{sheet.source}, {sheet.place(0)}, is taken for the header", stacklevel=2)
                sheet.drop_first_row()
            if sheet.names is None:
                sheet.names = [f"column{k + 1}" for k in range(width)]
                if start and columns.are_rising_labels(sheet.columns[0]):
                    sheet.names[0] = ""
            own = [k for k in columns.coordinate_columns(sheet, d) if k not in listed]
            sheet.names[start : listed.stop] = headings
            if len(own) == d and _follow_own_points(sheet, listed, own):
                sheet.names = [name for k, name in enumerate(sheet.names) if k not in own]
                sheet.columns = [column for k, column in enumerate(sheet.columns) if k not in own]
            return


def _follow_own_points(sheet: Sheet, listed: range, own: list[int]) -> bool:
    """Whether a workspace holds the nodes twice: in the list, and as the points of the values.

    If it does, the list is put into the order of those points.
    """
    from scipy.spatial import KDTree

    d = len(own)
    in_list, points = sheet.doubles(listed[d + 1 : 2 * d + 1]), sheet.doubles(own)
    if not np.ptp(points, axis=0).all() or not np.ptp(in_list, axis=0).all():
        return False
    in_list, points = ((x - x.min(axis=0)) / np.ptp(x, axis=0) for x in (in_list, points))
    distances, rows = KDTree(in_list).query(points)
    if distances.max() > matching.TOLERANCE or len(set(rows)) < len(rows):
        return False
    for k in listed:
        sheet.columns[k] = sheet.columns[k][rows]
    return True


def _real(cell: object) -> float:
    """The cell as a double, or NaN if it is not a real number."""
    if isinstance(cell, int | float | complex) or is_number(cell):
        value = nearest(cell)
        return value.real if value.imag == 0 else np.nan
    return np.nan


def _is_node_list(rows: np.ndarray, d: int) -> bool:
    """Whether the columns can be those of a node list."""
    i, parity, _, weight, gamma, norm, row = np.split(rows, np.cumsum([d, 1, d, 1, d, 1]), axis=1)
    if not np.isfinite(np.hstack([i, parity, gamma, row])).all():
        return False
    counts, fractions, kappa = np.hstack([i, gamma, row]), np.hstack([weight, norm]), (i - parity) % 2
    return bool(
        ((counts >= 0) & (counts % 1 == 0)).all()
        and ((fractions > 0) & (fractions <= 1)).all()
        and np.isin(parity, (0, 1)).all()
        and (kappa == kappa[0]).all()
        and len(np.unique(row)) == len(row)
    )
