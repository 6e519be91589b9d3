"""The files of an Octave subject, and what must be true of them before a case can run."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from lcexact.conformance.subjects import watching
from lcexact.errors import InputError, shown

# For each operation: the name of its result, and its arguments after m and kappa.
_SIGNATURES = {
    "transform": ("C", ["values"]),
    "nodes": ("points", []),
    "weights": ("w", []),
    "inverse": ("values", ["C"]),
    "evaluate": ("values", ["C", "points"]),
    "integral": ("I", ["values"]),
}
_IDENTIFIER = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_KEYWORDS = re.compile(
    r"break|case|catch|continue|do|else|elseif|global|otherwise|persistent|return|until|end"
    r"|(end)?(classdef|for|function|if|parfor|spmd|switch|while)|(end_)?unwind_protect(_cleanup)?"
    r"|try|end_try_catch|end(arguments|enumeration|events|methods|properties)"
)
_FUNCTION_ENDINGS = (".m", ".oct", ".mex")


@dataclass(frozen=True)
class Inspection:
    """What may be harmless in a function, or else explains its errors."""

    takes_more: bool  # further arguments, which may be optional
    hides_octaves: bool  # Octave has a function of this name


@dataclass(frozen=True)
class FunctionFile:
    """The .m file that holds the function for one operation."""

    operation: str
    path: Path  # as the user gave it

    def __post_init__(self) -> None:
        if self.path.suffix != ".m":
            raise InputError(
                f"{shown(str(self.path), 200)} does not end in .m; name the file of {self.signature}"
            )
        if not os.path.isfile(self.path):
            raise InputError(
                f"cannot find {shown(str(self.path), 200)}; "
                f"check the path, or write {self.signature} in a file of that name"
            )
        if not _IDENTIFIER.fullmatch(self.name) or _KEYWORDS.fullmatch(self.name):
            raise InputError(
                f"Octave cannot call a function named {shown(self.name)}; rename {self.path} "
                "with ASCII letters, digits and _, a letter first, and no keyword"
            )

    @property
    def name(self) -> str:
        return self.path.stem

    @property
    def folder(self) -> Path:
        return self.path.absolute().parent.resolve()

    @property
    def arguments(self) -> list[str]:
        return ["m", "kappa", *_SIGNATURES[self.operation][1]]

    @property
    def signature(self) -> str:
        name = self.name if _IDENTIFIER.fullmatch(self.name) else self.operation
        return f"function {_SIGNATURES[self.operation][0]} = {name}({', '.join(self.arguments)})"

    def inspected(self, report: str) -> Inspection:
        """From what octave_start.m reports of it. A file that cannot serve is refused."""
        if not re.fullmatch(r"-?\d+ -?\d+ [01]", report):
            raise self._unreadable(report)
        inputs, outputs, hides = map(int, report.split())  # counts are negative with varargin or varargout
        if 0 <= inputs < len(self.arguments):
            raise self.other_signature(f"takes {inputs} of the {len(self.arguments)} arguments")
        if outputs == 0:
            raise self.other_signature("returns nothing")
        return Inspection(takes_more=inputs > len(self.arguments), hides_octaves=bool(hides))

    def other_signature(self, difference: str) -> InputError:
        return InputError(f"{self.path} {difference}; wrap it in a file that starts with {self.signature}")

    def _unreadable(self, message: str) -> InputError:
        if "user-defined script" in message:
            return InputError(
                f"{self.path} is a script, not a function; start the file with {self.signature}, "
                "or use --command for a script that reads the request itself"
            )
        if message.startswith("nargin:"):
            return InputError(f"{self.path} holds no plain function; start the file with {self.signature}")
        return parse_error(message)


def parse_error(message: str) -> InputError:
    """Octave's message has the file and the line."""
    text = " ".join(watching.printable(message).split()).removesuffix(" ^")
    return InputError(f"Octave cannot read a file: {text}; correct that line")


def function_files(transform: object, offers: Mapping[str, object]) -> list[FunctionFile]:
    """The transform first. An offer is a .m file, or the name of one beside the transform."""
    first = FunctionFile("transform", _path(transform))
    files = [first]
    for operation, given in offers.items():
        path = _path(given or operation)
        if _IDENTIFIER.fullmatch(str(path)):
            path = first.path.with_name(f"{path}.m")
        files.append(FunctionFile(operation, path))
    _require_visible(files)
    return files


def _path(given: object) -> Path:
    if not isinstance(given, str | os.PathLike):
        raise InputError(f"an Octave function is given as the path of its .m file, not as {shown(given)}")
    return Path(given)


def folders_of(files: list[FunctionFile]) -> list[Path]:
    """In the order in which Octave searches them."""
    return list(dict.fromkeys(file.folder for file in files))


def defines(folder: Path, name: str) -> bool:
    return any(os.path.isfile(folder / (name + ending)) for ending in _FUNCTION_ENDINGS)


def _require_visible(files: list[FunctionFile]) -> None:
    """Octave finds a function by its name alone, so it could run another file of that name."""
    folders = folders_of(files)
    for file in files:
        first = next(folder for folder in folders if defines(folder, file.name))
        if first != file.folder:
            raise InputError(f"{file.path} is hidden by a function of that name in {first}; rename one")
    for folder in folders:
        if defines(folder, "builtin"):
            raise InputError(f"{folder} has a function named builtin, which hides Octave's own; rename it")
    for folder in folders[1:]:  # the first is the working folder, and need not be on the path
        if os.pathsep in str(folder):
            raise InputError(f"Octave's path cannot hold {folder}, for its {os.pathsep!r}; rename the folder")
