"""The files of NumPy and MATLAB. Nothing is ever unpickled, and no link to another file is followed.

A struct becomes a dict, and a cell array or an array of structs a list. Large arrays stay in the file until
they are needed, so each reader gets a function that opens it.
"""

import math
import warnings
import zipfile
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import partial
from typing import IO, TYPE_CHECKING, Any

import numpy as np

from lcexact import limits
from lcexact.errors import import_extra
from lcexact.files.readers.structured import SMALL, Array, Named, Unread, when_needed

if TYPE_CHECKING:
    import h5py

Opener = Callable[[], AbstractContextManager[IO[bytes]]]

_NUMERIC = ("double", "single", "logical", "int", "uint", "sparse")  # the beginnings of MATLAB's classes


def read_npy(opened: Opener) -> Array:
    def load() -> np.ndarray:
        with opened() as stream:
            return np.lib.format.read_array(stream, allow_pickle=False)

    with opened() as stream:
        if np.lib.format.read_magic(stream) == (1, 0):
            shape, _, dtype = np.lib.format.read_array_header_1_0(stream)
        else:
            shape, _, dtype = np.lib.format.read_array_header_2_0(stream)
    return Unread("pickled object") if dtype.hasobject else when_needed(shape, load)


def read_npz(opened: Opener, names: list[str]) -> Named:
    @contextmanager
    def member(name: str) -> Iterator[IO[bytes]]:
        with opened() as stream, zipfile.ZipFile(stream) as archive, archive.open(name) as entry:
            yield entry

    return {name.removesuffix(".npy"): read_npy(partial(member, name)) for name in names}


def read_mat(opened: Opener) -> Named:
    """Up to version 7. SciPy loads a struct or a cell array only as a whole."""
    import scipy.io

    def load(names: list[str] | None) -> Named:
        with opened() as stream, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # SciPy gives all objects one name, and then warns of it
            variables = scipy.io.loadmat(stream, variable_names=names)
        return {name: _from_scipy(value) for name, value in variables.items() if not name.startswith("__")}

    def load_array(name: str) -> np.ndarray:
        return np.asarray(load([name])[name])

    listed = []
    with opened() as stream, suppress(TypeError):  # SciPy cannot list a file that holds an object
        listed = scipy.io.whosmat(stream)
    large: Named = {
        name: when_needed(shape, partial(load_array, name))
        for name, shape, kind in listed
        if kind.startswith(_NUMERIC) and math.prod(shape) > SMALL and not name.startswith("__")
    }
    return load([name for name, _, _ in listed if name not in large] if large else None) | large


def _from_scipy(value: Any) -> object:
    """The value is whatever SciPy, which has no types, makes of a MATLAB variable."""
    import scipy.io.matlab
    import scipy.sparse

    if scipy.sparse.issparse(value):
        return when_needed(value.shape, value.toarray)
    if isinstance(value, scipy.io.matlab.MatlabFunction):
        return Unread("function handle")
    if type(value) is not np.ndarray:
        return Unread("table or other object")
    if value.dtype.names:
        fields, structs = value.dtype.names, value.ravel(order="F")
        records = [{field: _from_scipy(struct[field]) for field in fields} for struct in structs]
        return records[0] if len(records) == 1 else records
    if value.dtype.kind == "O":
        return [_from_scipy(cell) for cell in value.ravel(order="F")]
    if value.dtype.kind == "U" and value.size == 1:
        return value.item()
    return value


def read_hdf5(opened: Opener) -> Named:
    """MATLAB's version 7.3, in which the axes of each array are reversed."""
    with opened() as stream, import_extra("h5py", "files").File(stream, "r") as file:
        return _fields(file, opened)


def _fields(group: "h5py.Group", opened: Opener) -> Named:
    import h5py

    fields: Named = {}
    for name in group:
        if not isinstance(group.get(name, getlink=True), h5py.HardLink):
            fields[name] = Unread("link")
        elif not name.startswith("#"):  # those hold the contents of cells
            fields[name] = _from_hdf5(group[name], opened)
    return fields


def _class(item: "h5py.HLObject") -> str:
    name = item.attrs.get("MATLAB_class", "")
    return name.decode() if isinstance(name, bytes) else str(name)


def _from_hdf5(item: "h5py.HLObject", opened: Opener) -> object:
    import h5py

    kind = _class(item)
    if "MATLAB_sparse" in item.attrs:
        return Unread("sparse matrix")
    if isinstance(item, h5py.Group):
        return _struct(item, opened) if kind == "struct" else Unread(kind or "group")
    if item.attrs.get("MATLAB_empty"):
        return np.empty((0, 0))
    if item.external or item.is_virtual:
        return Unread("link")
    if h5py.check_ref_dtype(item.dtype) and item.size <= limits.NODES.most:
        return [_from_hdf5(item.file[reference], opened) for reference in np.ravel(item[()])]
    if kind == "char" and item.size <= SMALL:
        return "".join(map(chr, np.ravel(item[()], order="F")))
    if not kind.startswith(_NUMERIC):
        return Unread(kind or "dataset without a class")
    if item.size <= SMALL:
        return _numbers(item)
    reference = item.ref

    def load() -> np.ndarray:
        with opened() as stream, h5py.File(stream, "r") as file:
            return _numbers(file[reference])

    return when_needed(item.shape[::-1], load)


def _numbers(dataset: "h5py.Dataset") -> np.ndarray:
    array = np.asarray(dataset[()]).T
    return array["real"] + 1j * array["imag"] if array.dtype.names else array


def _struct(group: "h5py.Group", opened: Opener) -> Named | list[Named]:
    """In an array of structs each field is a list without a class, with an entry for each struct."""
    fields = _fields(group, opened)
    lists = [value for name, value in fields.items() if isinstance(value, list) and not _class(group[name])]
    if lists and len(lists) == len(fields):
        return [dict(zip(fields, entries)) for entries in zip(*lists)]
    return fields
