"""MATLAB's files of version 7.3, which are HDF5 with the axes of each array reversed."""

import io
from typing import TYPE_CHECKING

import numpy as np

from lcexact import limits
from lcexact.errors import import_extra
from lcexact.files.sheets import Unread

if TYPE_CHECKING:
    import h5py

_NUMERIC = ("double", "single", "logical", "int", "uint")


def read_variables(content: bytes) -> dict[str, object]:
    """A struct becomes a dict, and a cell array or an array of structs a list."""
    with import_extra("h5py", "files").File(io.BytesIO(content), "r") as file:
        return _fields(file)


def _fields(group: "h5py.Group") -> dict[str, object]:
    import h5py

    names = [name for name in group if not name.startswith("#")]  # those hold the contents of cells
    if not all(isinstance(group.get(name, getlink=True), h5py.HardLink) for name in names):
        raise ValueError("it links to data elsewhere")
    return {name: _plain(group[name]) for name in names}


def _class(item: "h5py.HLObject") -> str:
    name = item.attrs.get("MATLAB_class", "")
    return name.decode() if isinstance(name, bytes) else str(name)


def _plain(item: "h5py.HLObject") -> object:
    import h5py

    kind = _class(item)
    if "MATLAB_sparse" in item.attrs:
        return Unread("sparse matrix")
    if isinstance(item, h5py.Group):
        return _struct(item) if kind == "struct" else Unread(kind or "group")
    if item.attrs.get("MATLAB_empty"):
        return np.empty((0, 0))
    if item.external or item.is_virtual:
        raise ValueError("it links to data elsewhere")
    limits.FILE_BYTES.check(item.size * item.dtype.itemsize, "use a smaller array")
    array = np.asarray(item[()])
    if h5py.check_ref_dtype(item.dtype):
        return [_plain(item.file[reference]) for reference in array.flat]
    if kind == "char":
        return "".join(map(chr, array.T.flat))
    if not kind.startswith(_NUMERIC):
        return Unread(kind or "dataset without a class")
    if array.dtype.names:
        array = array["real"] + 1j * array["imag"]
    return array.T


def _struct(group: "h5py.Group") -> dict[str, object] | list[dict[str, object]]:
    """In an array of structs each field is a list without a class, with an entry for each struct."""
    fields = _fields(group)
    lists = [value for name, value in fields.items() if isinstance(value, list) and not _class(group[name])]
    if lists and len(lists) == len(fields):
        return [dict(zip(fields, entries)) for entries in zip(*lists)]
    return fields
