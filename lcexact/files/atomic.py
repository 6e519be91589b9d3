"""Files appear whole or not at all."""

import os
import secrets
import shutil
import stat
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO

from lcexact.errors import InputError
from lcexact.files.streaming import json_pieces

PathLike = str | os.PathLike[str]

_WRITABLE_BY_ANYONE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def check_target(path: PathLike, suffixes: Collection[str] = (), *, appending: bool = False) -> str:
    """Refuse a path that cannot be written, before any work is done. Returns its ending."""
    path = Path(path)
    if suffixes and path.suffix.lower() not in suffixes:
        raise InputError(f"cannot tell the format of {path}; end its name in {', '.join(suffixes)}")
    try:
        if _is_new(path):
            _try_folder(path)
        else:
            _check_writable(path)
            if path.is_file() and not appending:
                _try_folder(path)
    except OSError as error:
        raise _cannot_write(path, error) from error
    return path.suffix.lower()


def _is_new(path: Path) -> bool:
    try:
        path.stat()
    except (FileNotFoundError, NotADirectoryError):
        return True
    return False


def _check_writable(path: Path) -> None:
    """The mode is read too, because the system lets the superuser write to any file."""
    if path.is_dir():
        raise InputError(f"{path} is a folder; name a file")
    if not (path.stat().st_mode & _WRITABLE_BY_ANYONE and os.access(path, os.W_OK)):
        raise InputError(f"cannot write {path}: it is read-only; choose another name, or make it writable")


def _try_folder(path: Path) -> None:
    """Only an attempt shows whether a folder takes a new file."""
    draft = _draft_of(path)
    for folder in (path.parent, draft.parent):  # they differ if the path is a link
        if not folder.is_dir():
            raise InputError(f"cannot write {path}: there is no folder {folder}; create it first")
    draft.touch(exist_ok=False)
    draft.unlink()


def _draft_of(path: PathLike) -> Path:
    return Path(path).resolve().with_name(f".{secrets.token_hex(8)}.part")


def _cannot_write(path: PathLike, error: OSError) -> InputError:
    return InputError(f"cannot write {path}: {error.strerror or error}; choose another place")


@contextmanager
def replacing(path: PathLike) -> Iterator[IO[bytes]]:
    """Write beside the file, and move the result into its place once it is complete."""
    check_target(path)
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device is written, not replaced
            with open(path, "wb") as stream:
                yield stream
        else:
            with _drafting(Path(path).resolve()) as stream:
                yield stream
    except OSError as error:
        raise _cannot_write(path, error) from error


@contextmanager
def _drafting(target: Path) -> Iterator[IO[bytes]]:
    draft = _draft_of(target)
    try:
        with open(draft, "xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        draft.unlink(missing_ok=True)


def write_pieces(path: PathLike, pieces: Iterable[str]) -> None:
    """Write text as it is made, and end its last line."""
    with replacing(path) as stream:
        for piece in pieces:
            stream.write(piece.encode())
        stream.write(b"\n")


def write_text(path: PathLike, text: str) -> None:
    write_pieces(path, [text])


def json_text(document: Mapping[str, object]) -> str:
    """A short document as `json_pieces` lays it out."""
    return "".join(json_pieces(document))
