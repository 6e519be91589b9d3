"""The node set and the numbers in a record, which is a result or a saved case as read from a file."""

import numpy as np

from lcexact import limits
from lcexact.conformance.cases.criteria import Criteria
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike
from lcexact.files.readers.structured import Unread, whole_numbers
from lcexact.formulas.numerals import SIGNS
from lcexact.geometry.nodeset import NodeSet


def nodes_in(record: dict[str, object], criteria: Criteria, path: PathLike, padua: bool = False) -> NodeSet:
    m, kappa, axis = (whole_numbers(record, name, str(path)) for name in ("m", "kappa", "extra_axis"))
    nodes = criteria.convention.nodes(m or (), kappa)
    limits.CHECK_NODES.check(nodes.count(), "use a smaller set")
    if axis:
        return NodeSet(nodes.m, nodes.kappa, extra_axis=axis[0])
    if padua:
        return NodeSet(nodes.m, nodes.kappa, extra_axis=nodes.m.index(min(nodes.m)))
    return nodes


def _number_text(entry: object, name: str, path: PathLike) -> str:
    """The entry as Python writes a number."""
    if entry is None:
        return "nan"
    text = str(entry).translate(SIGNS).lower().replace("infinity", "inf").replace(" ", "")
    if text.startswith("(") and not text.endswith("j)"):  # a spreadsheet's way to write a negative number
        raise InputError(f"{path}: {shown(entry)} in {shown(name)} has no clear sign; remove the brackets")
    if text.endswith("i"):
        return text.removesuffix("i") + "j"
    return text


def numbers_in(record: dict[str, object], name: str, criteria: Criteria, path: PathLike) -> np.ndarray:
    """Complex numbers are text such as "1+2j"; a null is how JSON writers put NaN."""
    array = record[name]
    if isinstance(array, Unread):
        array = np.asarray(array)
    if not isinstance(array, np.ndarray) or array.dtype.kind == "O":
        entries = np.array(array, dtype=object)
        texts = [_number_text(entry, name, path) for entry in entries.flat]
        array = np.array(texts, dtype=object).reshape(entries.shape)
    try:
        return criteria.numbers(array)
    except (TypeError, ValueError, AttributeError):
        message = f"{path}: {shown(name)} must be a rectangular array of numbers"
        raise InputError(message + _first_misfit(record[name], name, criteria, path)) from None


def _first_misfit(given: object, name: str, criteria: Criteria, path: PathLike) -> str:
    """The end of the message, if one entry is to blame rather than rows of different lengths."""
    for position, entry in enumerate(np.array(given, dtype=object).flat, 1):
        if isinstance(entry, str):
            try:
                criteria.numbers(np.array([_number_text(entry, name, path)], dtype=object))
            except (TypeError, ValueError, AttributeError):
                return f"; correct its entry {position}, {shown(entry)}"
    return ""
