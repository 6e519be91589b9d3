"""The one place where files become bytes, text and JSON."""

import codecs
import json
import sys
from functools import lru_cache
from pathlib import Path
from typing import BinaryIO

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def source_name(path: PathLike) -> str:
    return "standard input" if path == "-" else str(path)


def read_bytes(path: PathLike) -> bytes:
    """The content of a file, or for "-" of standard input."""
    source = source_name(path)
    try:
        if path != "-":
            limits.FILE_BYTES.check(Path(path).stat().st_size, "use a smaller file")
            with open(path, "rb") as stream:
                content = _within_limit(stream)
        else:
            content = _standard_input(sys.stdin.buffer) if sys.stdin else b""
    except OSError as error:
        raise InputError(f"cannot read {source}: {error.strerror}; check the name") from error
    if not content.strip():
        raise InputError(f"{source} is empty; check the name, or save it again")
    return content


@lru_cache(maxsize=1)
def _standard_input(stream: BinaryIO) -> bytes:
    """Kept, since a result that fails is read again under other conventions."""
    return _within_limit(stream)


def _within_limit(stream: BinaryIO) -> bytes:
    """A pipe does not say its size beforehand."""
    blocks, size = [], 0
    while block := stream.read(2**24):
        size += len(block)
        limits.FILE_BYTES.check(size, "use a smaller file")
        blocks.append(block)
    return b"".join(blocks)


def decode(content: bytes, path: PathLike) -> str:
    """The text, with Unix line ends. Any code page serves for non-Unicode text, as digits are the same."""
    encoding = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in content[:2]:
        encoding = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    text = text.rstrip("\0\x1a")
    if "\0" in text:
        raise InputError(f"{path} is not text; save it as CSV, JSON, .xlsx, .npy or .mat")
    return text.lstrip("\ufeff").replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def parse_json(text: str, path: PathLike, *, numbers_as_text: bool = False) -> object:
    """The content of a JSON text. A key that occurs twice in one record is refused."""

    def without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
        record = dict(pairs)
        if len(record) < len(pairs):
            keys = [key for key, _ in pairs]
            raise InputError(f"{path} has the key {shown(max(keys, key=keys.count))} twice; remove one")
        return record

    number = str if numbers_as_text else None
    try:
        return json.loads(
            text,
            object_pairs_hook=without_repeats,
            parse_float=number,
            parse_int=number,
            parse_constant=number,
        )
    except json.JSONDecodeError as error:
        raise InputError(
            f"{path}, line {error.lineno}: not valid JSON ({error.msg}); fix it, or see if it is cut off"
        ) from None
    except InputError:
        raise
    except (RecursionError, ValueError):
        raise InputError(f"{path} is nested too deeply or has too long an integer; save it as CSV") from None


def check_format(document: object, name: str, newest: int, path: PathLike) -> None:
    """Refuse a document of another format, or of a version above the newest."""
    if not isinstance(document, dict) or document.get("format") != name:
        raise InputError(f"{path} is not a file of the format {name}")
    if str(document.get("version")).removesuffix(".0") not in map(str, range(1, newest + 1)):
        raise InputError(
            f"{path} has version {shown(document.get('version'))} of {name}, and this release reads up to "
            f"{newest}; upgrade lcexact"
        )
