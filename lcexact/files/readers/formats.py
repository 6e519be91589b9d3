"""A file's format is found from its content, so that standard input needs no name."""

import io
import os
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from lcexact import limits
from lcexact.errors import InputError, MissingExtraError
from lcexact.files.atomic import PathLike
from lcexact.files.readers import binary, octave, pasted, workbook
from lcexact.files.readers.delimited import read_table
from lcexact.files.reading import decode, parse_json, read_bytes, source_name
from lcexact.files.sheets import Hints
from lcexact.formulas.numerals import in_usual_notation

_HDF5 = b"\x89HDF"
_MATLAB_HEADER = 512  # bytes before the HDF5 data, whatever version the header names
_SPREADSHEET = "in your spreadsheet, save it as .xlsx or CSV"
_NOT_READ = {
    b"\xd0\xcf\x11\xe0": f"is an .xls or an encrypted workbook; {_SPREADSHEET}",
    b"<?xml": f"is XML, as in an .fods or some .xls files; {_SPREADSHEET}",
    b"<html": f"is HTML, as in some .xls files; {_SPREADSHEET}",
    b"Octave-1-": "is in Octave's binary format; save it with -v7 or -text",
    _HDF5: "is HDF5, but not MATLAB's; save it with -v7, or as CSV",
    b"\x1f\x8b": "is compressed; unpack it, and save R's data with write.csv",
}


def read_structure(path: PathLike, hints: Hints | None = None) -> object:
    """A Sheet if the file is a table, and else an array, a dict or a list. Numbers in text stay text."""
    source, suffix, hints = source_name(path), Path(path).suffix.lower(), hints or Hints()
    can_reopen = path != "-" and os.path.isfile(path) and os.access(path, os.R_OK)
    piped = b"" if can_reopen else read_bytes(path)

    @contextmanager
    def opened() -> Iterator[IO[bytes]]:
        try:
            with open(path, "rb") if can_reopen else io.BytesIO(piped) as stream:
                yield stream
        except (InputError, MissingExtraError):
            raise
        except Exception as error:  # the libraries fail in many ways on a damaged file
            raise InputError(
                f"cannot read {source} ({error}); save plain numeric arrays, or a table as .xlsx or CSV"
            ) from None

    with opened() as stream:
        head = stream.read(_MATLAB_HEADER + len(_HDF5))
        for signature, refusal in _NOT_READ.items():
            if head.startswith(signature):
                raise InputError(f"{source} {refusal}")
        if head.startswith(b"\x93NUMPY"):
            return binary.read_npy(opened)
        if head.startswith(b"PK\x03\x04"):
            return _from_archive(stream, opened, source, hints)
        if head[_MATLAB_HEADER:] == _HDF5:
            return binary.read_hdf5(opened)
        is_matlab_4 = suffix == ".mat" and b"\0" in head[:4]  # that version has no signature
        if is_matlab_4 or (head.startswith(b"MATLAB ") and b"\0" in head[:200]):
            return binary.read_mat(opened)
    return _from_text(decode(piped or read_bytes(path), source), source, hints, is_json=suffix == ".json")


def _from_archive(stream: IO[bytes], opened: binary.Opener, source: str, hints: Hints) -> object:
    with zipfile.ZipFile(stream) as archive:
        names, size = archive.namelist(), sum(entry.file_size for entry in archive.infolist())
    if "xl/workbook.xml" in names:
        limits.FILE_BYTES.check(size, "use a smaller file")
        return workbook.read_workbook(stream, source, hints)
    if arrays := [name for name in names if name.endswith(".npy")]:
        return binary.read_npz(opened, arrays)
    if "content.xml" in names:
        raise InputError(f"{source} is an OpenDocument file, such as .ods; {_SPREADSHEET}")
    raise InputError(f"{source} is an archive, but no .xlsx or .npz; unpack it, or {_SPREADSHEET}")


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
