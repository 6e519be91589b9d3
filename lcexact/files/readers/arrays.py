"""NumPy's files, and MATLAB's up to version 7. Nothing is ever unpickled."""

import io
import warnings
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.files.sheets import Unread


def read_npy(content: bytes) -> np.ndarray:
    return np.load(io.BytesIO(content), allow_pickle=False)


def read_npz(content: bytes) -> dict[str, np.ndarray]:
    with np.load(io.BytesIO(content), allow_pickle=False) as archive:
        found = dict(archive)
    if not all(isinstance(value, np.ndarray) for value in found.values()):
        raise ValueError("it holds other things than arrays")
    return found


def read_mat(content: bytes) -> dict[str, object]:
    """A struct becomes a dict, and a cell array or an array of structs a list."""
    import scipy.io

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # SciPy gives all objects one name, and then warns of it
        variables = scipy.io.loadmat(io.BytesIO(content))
    return {name: _plain(value) for name, value in variables.items() if not name.startswith("__")}


def _plain(value: Any) -> object:
    """The value is whatever SciPy, which has no types, makes of a MATLAB variable."""
    import scipy.io.matlab
    import scipy.sparse

    if scipy.sparse.issparse(value):
        limits.FILE_BYTES.check(8 * value.shape[0] * value.shape[1], "use a smaller array")
        return value.toarray()
    if isinstance(value, scipy.io.matlab.MatlabFunction):
        return Unread("function handle")
    if type(value) is not np.ndarray:
        return Unread("table or other object")
    if value.dtype.names:
        fields, structs = value.dtype.names, value.ravel(order="F")
        records = [{field: _plain(struct[field]) for field in fields} for struct in structs]
        return records[0] if len(records) == 1 else records
    if value.dtype.kind == "O":
        return [_plain(cell) for cell in value.ravel(order="F")]
    if value.dtype.kind == "U" and value.size == 1:
        return value.item()
    return value
