"""The one place where files become text, JSON or named arrays. Nothing is ever unpickled."""

import codecs
import io
import json
from pathlib import Path
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: PathLike) -> bytes:
    try:
        limits.FILE_BYTES.check(Path(path).stat().st_size, "use a smaller file")
        with open(path, "rb") as stream:
            content = stream.read(limits.FILE_BYTES.most if not Path(path).is_file() else -1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; check the name") from error
    if not content.strip():
        raise InputError(f"{path} is empty")
    return content


def decode(content: bytes, path: PathLike) -> str:
    """Numbers are the same in every code page, so one that is not Unicode need not be known."""
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{path} is not text; save it as CSV, JSON, .npy or .mat")
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def parse_json(text: str, path: PathLike, **options: Any) -> Any:
    def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(record := dict(pairs)) < len(pairs):
            keys = [key for key, _ in pairs]
            raise InputError(f"{path} has the key {shown(max(keys, key=keys.count))} twice; remove one")
        return record

    try:
        return json.loads(text, object_pairs_hook=without_repeats, **options)
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}, line {error.lineno}: not valid JSON ({error.msg}); mend it, or see if it is cut off"
        ) from None
    except (RecursionError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"{path} is nested too deeply or has too long an integer") from None


def check_format(document: Any, name: str, newest: int, path: PathLike) -> None:
    if not isinstance(document, dict) or document.get("format") != name:
        raise InputError(f"{path} is not a file of the format {name}")
    if str(document.get("version")).removesuffix(".0") not in map(str, range(1, newest + 1)):
        raise InputError(
            f"{path} has version {shown(document.get('version'))} of {name}, and this release reads up to "
            f"{newest}; upgrade lcexact"
        )


def read_structure(path: PathLike) -> Any:
    """An array, a dict or a list from .npy, .npz, .mat or JSON, whose numbers stay text; else the text."""
    content = read_bytes(path)
    if content.startswith((b"\x93NUMPY", b"PK\x03\x04", b"MATLAB ", b"\x89HDF")) and b"\0" in content[:200]:
        return _arrays(content, path)
    if Path(path).suffix.lower() == ".mat" and b"\0" in content[:4]:  # version 4 has no mark
        return _arrays(content, path)
    text = decode(content, path)
    if text.startswith("# Created by Octave") and text.count("\n# name: ") > 1:
        raise InputError(f"{path} is in Octave's text format; save it with -v7")
    suffix, start = Path(path).suffix.lower(), text.lstrip()[:1]
    if suffix == ".json" or start in ("[", "{"):
        try:
            return parse_json(text, path, parse_float=str, parse_int=str, parse_constant=str)
        except InputError:
            if suffix == ".json":
                raise
    return text


def _arrays(content: bytes, path: PathLike) -> Any:
    try:
        if content.startswith(b"\x93NUMPY"):
            return np.load(io.BytesIO(content), allow_pickle=False)
        if content.startswith(b"PK"):
            with np.load(io.BytesIO(content), allow_pickle=False) as archive:
                limits.FILE_BYTES.check(sum(entry.file_size for entry in archive.zip.infolist()))
                found = dict(archive)
        else:
            import scipy.io

            found = {k: v for k, v in scipy.io.loadmat(io.BytesIO(content)).items() if k[:2] != "__"}
        if not all(isinstance(value, np.ndarray) for value in found.values()):
            raise ValueError("it holds other things than arrays")
        return found
    except Exception as error:  # these libraries fail in many ways on a damaged file
        raise InputError(
            f"cannot read {path} ({error}); save plain numeric arrays, from MATLAB or Octave with -v7, "
            "and a spreadsheet as CSV"
        ) from None
