"""Files appear whole or not at all."""

import json
import os
import secrets
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

from lcexact.errors import InputError

PathLike = str | os.PathLike[str]


def check_target(path: PathLike, suffixes: Collection[str] = ()) -> str:
    """Refuse a path that cannot be written, before any work is done. Returns its ending."""
    path = Path(path)
    if suffixes and path.suffix.lower() not in suffixes:
        raise InputError(f"cannot tell the format of {path}; end its name in {', '.join(suffixes)}")
    if path.is_dir():
        raise InputError(f"{path} is a folder; name a file")
    if not path.parent.is_dir():
        raise InputError(f"cannot write {path}: there is no folder {path.parent}; create it first")
    return path.suffix.lower()


@contextmanager
def replacing(path: PathLike) -> Iterator[IO[bytes]]:
    """Write beside the file, and move the result into its place once it is complete."""
    check_target(path)
    if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device is written, not replaced
        with open(path, "wb") as stream:
            yield stream
        return
    target = Path(path).resolve()
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with open(draft, "xb") as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}; choose another place") from error
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: PathLike, text: str) -> None:
    with replacing(path) as stream:
        stream.write(text.encode() + b"\n")


def json_text(document: dict[str, Any]) -> str:
    """JSON with a line for each key, and for each entry of a list of records."""

    def compact(value: Any) -> str:
        return json.dumps(value, allow_nan=False)

    def spread(value: Any) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n  " + ",\n  ".join(map(compact, value)) + "\n ]"
        return compact(value)

    return "{\n" + ",\n".join(f" {compact(key)}: {spread(value)}" for key, value in document.items()) + "\n}"
