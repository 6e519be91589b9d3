"""A table that ``lcexact nodes`` wrote, after another program has rewritten or dropped its header."""

import re
import warnings
from fractions import Fraction

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files import columns, matching, node_lists
from lcexact.files.reading import check_format
from lcexact.files.sheets import Sheet, is_number, plain_name
from lcexact.formulas.scalars import nearest
from lcexact.geometry.nodeset import NodeSet

# R turns each sign of the tag into a point. MATLAB turns it into "_", drops spaces, and keeps 63 characters.
_NAME = re.compile(r"lcexact[\W_]?nodes", re.IGNORECASE)
_REWRITTEN = re.compile(
    r"lcexact.?nodes[\W_]*(?P<version>\d+)[\W_]*m(?P<m>[\W_\d]+)kappa(?P<kappa>[\W_\d]+)"
    r"extra.axis[\W_](?P<extra_axis>\d+)(?P<rest>\D.*|)"
)
_MATLAB_NAME_LENGTH = 63
_SAMPLE = 30


def restore(sheet: Sheet) -> None:
    """Give the sheet lcexact's headings again, and the facts that its tag or its columns still show.

    The tag is the part of the last heading that names the format and the node set.
    """
    _restore_headings(sheet)
    tags = [text for text in [*(sheet.names or []), *sheet.remarks] if _NAME.search(text)]
    if sheet.names:
        sheet.names = ["row" if name in tags else name for name in sheet.names]
    for tag in tags:
        facts = node_lists.tagged_facts(tag, sheet.source) or _rewritten_facts(sheet, tag)
        if any(str(sheet.facts.get(key, value)) != str(value) for key, value in facts.items()):
            raise InputError(f"{sheet.source}: {shown(tag)} contradicts the rest of the file; remove one")
        sheet.facts |= facts
    if sheet.facts.get("format") == node_lists.FORMAT:
        check_format(sheet.facts, node_lists.FORMAT, node_lists.VERSION, sheet.source)
    if "m" not in sheet.facts:
        _restore_node_set(sheet)
    if tags and "m" not in sheet.facts:
        raise InputError(
            f"{sheet.source}: {shown(tags[0])} named the node set, but is damaged; replace it by 'row', "
            "and give m, --kappa, --extra-axis and --domain"
        )


def _restore_node_set(sheet: Sheet) -> None:
    nodes = _listed_nodes(sheet)
    if nodes is None:
        return
    sheet.facts |= {"m": nodes.m, "kappa": nodes.kappa, "extra_axis": nodes.extra_axis}
    if "domain" not in sheet.facts:
        bounds = extent(sheet, nodes.dimension)
        sheet.box_is_lost = bool(bounds) and bounds != ["-1", "1"] * nodes.dimension


def extent(sheet: Sheet, d: int) -> list[str]:
    """The least and the greatest coordinate on each axis. Every node set reaches the sides of its box."""
    coordinates = columns.coordinate_columns(sheet, d)
    if not coordinates:
        return []
    axes = sheet.doubles(coordinates).T
    return [repr(float(bound)).removesuffix(".0") for x in axes for bound in (x.min(), x.max())]


def _rewritten_facts(sheet: Sheet, tag: str) -> dict[str, object]:
    """Whole numbers survive. The bounds have lost their signs, so they count if the coordinates agree."""
    match = _REWRITTEN.search(tag.lower())
    if not match:
        return {}
    facts: dict[str, object] = {"format": node_lists.FORMAT, "version": match["version"]}
    facts |= {key: re.findall(r"\d+", match[key]) for key in ("m", "kappa", "extra_axis")}
    may_be_cut = len(tag) == _MATLAB_NAME_LENGTH and "." not in tag
    names_domain = re.search("[a-z]", match["rest"])
    if not (may_be_cut or names_domain):
        return facts
    d = len(re.findall(r"\d+", match["m"]))
    bounds = [str(Fraction(bound)) for bound in extent(sheet, d)]
    stated = re.sub(r"[\W_]", ".", match["rest"]).lstrip(".")
    expected = re.sub(r"\W", ".", f"domain={':'.join(bounds)}]")
    if may_be_cut:
        sheet.box_is_lost = bounds != ["-1", "1"] * d
    elif bounds and stated == expected:
        facts["domain"] = bounds
    else:
        sheet.box_is_lost = True
    return facts


def _listed_nodes(sheet: Sheet) -> NodeSet | None:
    """The node set whose indices and frequencies the table lists. Only the latter show the extra axis."""
    names = [plain_name(name) for name in sheet.names or []]
    d = sum(bool(re.fullmatch(r"gamma\d+", name)) for name in names)
    frequencies = [names.index(f"gamma{j + 1}") for j in range(d) if f"gamma{j + 1}" in names]
    if d == 0 or len(frequencies) < d:
        return None
    keys = columns.index_columns(sheet, d)
    if not keys:
        return None
    i, gamma = matching.from_zero(sheet.doubles(keys)), sheet.doubles(frequencies)
    m = i.max(axis=0)
    extra_axes = np.flatnonzero(gamma.max(axis=0) == m)
    if i.min() < 0 or m.min() < 1 or len(extra_axes) != 1:
        return None
    parity = i[0, 0]  # of the first node; this choice makes κ_1 = 0
    if "parity" in names:
        parity = 1 if sheet.doubles([names.index("parity")])[0, 0] == 1 else 0
    kappa = (i[0] - parity) % 2
    nodes = NodeSet(m.tolist(), kappa.tolist(), extra_axis=int(extra_axes[0]))
    return nodes if nodes.count() == len(sheet) else None


def _headings(d: int) -> list[str]:
    return [*node_lists.node_headings(d), *node_lists.frequency_headings(d), "row"]


def _restore_headings(sheet: Sheet) -> None:
    """Find the columns of a node list side by side, if they have no headings or ones like V1, V2."""
    width = len(sheet.columns)
    if not len(_headings(1)) <= width <= 100 or len(sheet) < 2 or "i1" in map(plain_name, sheet.names or []):
        return
    sample = np.array([[_real(cell) for cell in column[:_SAMPLE].tolist()] for column in sheet.columns]).T
    for d in range(1, width // 3):
        headings = _headings(d)
        for start in range(width - len(headings) + 1):
            window = sample[:, start : start + len(headings)]
            has_blank_header = not np.nan_to_num(window[0]).any()  # no node has the weight 0
            if not _is_node_list(window[1:] if has_blank_header else window, d):
                continue
            if has_blank_header:
                warnings.warn(f"{sheet.source}, {sheet.place(0)}, is taken for the header", stacklevel=2)
                sheet.drop_first_row()
            if sheet.names is None:
                sheet.names = [f"column {k + 1}" for k in range(width)]
                if start and columns.counts_rows(sheet):
                    sheet.names[0] = ""
            sheet.names[start : start + len(headings)] = headings
            return


def _real(cell: object) -> float:
    """The cell as a double, or NaN if it is not a real number."""
    if isinstance(cell, int | float | complex) or is_number(cell):
        value = nearest(cell)
        return value.real if value.imag == 0 else np.nan
    return np.nan


def _is_node_list(rows: np.ndarray, d: int) -> bool:
    """Whether the columns can be those of `_headings`."""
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
