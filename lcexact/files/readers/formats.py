"""A file's format is found from its content, so that standard input needs no name."""

import io
import zipfile
from pathlib import Path

from lcexact import limits
from lcexact.errors import InputError, MissingExtraError
from lcexact.files.atomic import PathLike
from lcexact.files.readers import arrays, hdf5, octave, pasted, workbook
from lcexact.files.readers.delimited import read_table
from lcexact.files.readers.structured import as_sheet
from lcexact.files.reading import decode, parse_json, read_bytes, source_name
from lcexact.files.sheets import Hints, Sheet
from lcexact.formulas.numerals import in_usual_notation

_NOT_READ = {
    b"\xd0\xcf\x11\xe0": "is an .xls or an encrypted workbook; save it as .xlsx or CSV",
    b"Octave-1-": "is in Octave's binary format; save it with -v7 or -text",
    b"\x89HDF": "is HDF5, but not MATLAB's; save it with -v7, or as CSV",
    b"\x1f\x8b": "is compressed; unpack it, and save R's data with write.csv",
}


def read_structure(path: PathLike, hints: Hints | None = None) -> object:
    """A Sheet if the file is a table, and else an array, a dict or a list. Numbers in text stay text."""
    content, source, hints = read_bytes(path), source_name(path), hints or Hints()
    suffix = Path(path).suffix.lower()
    for signature, refusal in _NOT_READ.items():
        if content.startswith(signature):
            raise InputError(f"{source} {refusal}")
    has_signature = content.startswith((b"\x93NUMPY", b"PK\x03\x04", b"MATLAB ")) and b"\0" in content[:200]
    is_matlab_4 = suffix == ".mat" and b"\0" in content[:4]  # that version has no signature
    if has_signature or is_matlab_4:
        return _from_binary(content, source, hints)
    return _from_text(decode(content, source), source, hints, is_json=suffix == ".json")


def read_as_sheet(path: PathLike, hints: Hints) -> Sheet:
    content = read_structure(path, hints)
    return content if isinstance(content, Sheet) else as_sheet(content, source_name(path), hints.column)


def _from_text(text: str, source: str, hints: Hints, is_json: bool) -> object:
    if octave.is_octave(text):
        return octave.read_variables(text, source)
    if is_json or text.lstrip().startswith(("[", "{")):
        try:
            return parse_json(text, source, numbers_as_text=True)
        except InputError:
            if is_json or text.lstrip("[{ \t\n").startswith('"'):
                raise
    text = in_usual_notation(text)
    printed = pasted.read_display(text, source, hints)
    return read_table(text, source, hints) if printed is None else printed


def _from_binary(content: bytes, source: str, hints: Hints) -> object:
    try:
        if content.startswith(b"\x93NUMPY"):
            return arrays.read_npy(content)
        if content.startswith(b"PK"):
            return _from_archive(content, source, hints)
        if content.startswith(b"MATLAB 7.3"):
            return hdf5.read_variables(content)
        return arrays.read_mat(content)
    except (InputError, MissingExtraError):
        raise
    except Exception as error:  # the libraries fail in many ways on a damaged file
        raise InputError(
            f"cannot read {source} ({error}); save plain numeric arrays, or a table as .xlsx or CSV"
        ) from None


def _from_archive(content: bytes, source: str, hints: Hints) -> object:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        limits.FILE_BYTES.check(sum(entry.file_size for entry in archive.infolist()), "use a smaller file")
        is_workbook = "xl/workbook.xml" in archive.namelist()
    return workbook.read_workbook(content, source, hints) if is_workbook else arrays.read_npz(content)
