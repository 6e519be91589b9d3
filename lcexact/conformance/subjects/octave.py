"""Plain Octave functions as a subject: a program made of Octave, the driver and the user's files."""

import os
import re
import shutil
import tempfile
import uuid
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from importlib import resources
from pathlib import Path

from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Answer
from lcexact.conformance.subjects import watching
from lcexact.conformance.subjects.command import CommandSubject
from lcexact.conformance.templates import template
from lcexact.errors import InputError, shown

MOST_DIGITS = 15  # of a double
_START = "octave_start.m"
_SECONDS_TO_START = 60
_OPTIONS = ("--quiet", "--norc", "--no-history", "--no-window-system")
_NOISE_AT_EXIT = "error: ignoring const execution_exception& while preparing to exit"
_PARSE_ERROR = re.compile(r"parse error near line \d+ of file .*?(?=\nin \S+ at |\Z)", re.DOTALL)

# A local function of the driver comes before a user's file of the same name.
_OCTAVES_OWN = """
function varargout = {name}(varargin)
  [varargout{{1:nargout}}] = builtin('{name}', varargin{{:}});
end
"""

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


@dataclass
class FunctionFile:
    """The .m file that holds the function for one operation."""

    operation: str
    path: Path  # as the user gave it
    # Found by `inspect`. Either may be harmless, or else explains the function's errors.
    takes_more: bool = False  # further arguments, which may be optional
    hides_octaves: bool = False  # Octave has a function of this name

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

    def inspect(self, report: str) -> None:
        """Read what octave_start.m reports of it. A file that cannot serve is refused."""
        if not re.fullmatch(r"-?\d+ -?\d+ [01]", report):
            raise self._unreadable(report)
        inputs, outputs, hides = map(int, report.split())  # counts are negative with varargin or varargout
        if 0 <= inputs < len(self.arguments):
            raise self.other_signature(f"takes {inputs} of the {len(self.arguments)} arguments")
        if outputs == 0:
            raise self.other_signature("returns nothing")
        self.takes_more, self.hides_octaves = inputs > len(self.arguments), bool(hides)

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
        return _parse_error(message)


def _parse_error(message: str) -> InputError:
    """Octave's message has the file and the line."""
    text = " ".join(watching.printable(message).split()).removesuffix(" ^")
    return InputError(f"Octave cannot read a file: {text}; correct that line")


def _function_files(transform: object, offers: Mapping[str, object]) -> list[FunctionFile]:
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


def _folders_of(files: list[FunctionFile]) -> list[Path]:
    """In the order in which Octave searches them."""
    return list(dict.fromkeys(file.folder for file in files))


def _defines(folder: Path, name: str) -> bool:
    return any(os.path.isfile(folder / (name + ending)) for ending in _FUNCTION_ENDINGS)


def _require_visible(files: list[FunctionFile]) -> None:
    """Octave finds a function by its name alone, so it could run another file of that name."""
    folders = _folders_of(files)
    for file in files:
        first = next(folder for folder in folders if _defines(folder, file.name))
        if first != file.folder:
            raise InputError(f"{file.path} is hidden by a function of that name in {first}; rename one")
    for folder in folders:
        if _defines(folder, "builtin"):
            raise InputError(f"{folder} has a function named builtin, which hides Octave's own; rename it")
    for folder in folders[1:]:  # the first is the working folder, and need not be on the path
        if os.pathsep in str(folder):
            raise InputError(f"Octave's path cannot hold {folder}, for its {os.pathsep!r}; rename the folder")


class OctaveSubject(CommandSubject):
    def __init__(
        self, transform: object, offers: Mapping[str, object], criteria: Criteria, timeout: float
    ) -> None:
        files = _function_files(transform, offers)
        if (criteria.digits or 0) > MOST_DIGITS:
            raise InputError(
                f"Octave's doubles cannot give {criteria.digits} digits; "
                f"use the precision double, single or at most {MOST_DIGITS}"
            )
        octave = [_program(), *_OPTIONS, _START]
        self._scratch = tempfile.TemporaryDirectory(prefix="lcexact-")
        folder = Path(self._scratch.name)
        try:
            _prepare(folder, files, criteria)
            reports, output = _inspect(octave, folder)
            for file, report in zip(files, reports):
                file.inspect(report)
        except BaseException:
            self._scratch.cleanup()
            raise
        self._with_more_inputs = [file for file in files if file.takes_more]
        self._hiding_octaves = [file for file in files if file.hides_octaves]
        # No function was called yet, so Octave itself printed this as it started or ended.
        self._own_noise = {_NOISE_AT_EXIT, *filter(None, output.splitlines())}
        super().__init__([*octave, "answer"], timeout, folder)

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        answers = [self._checked(answer) for answer in super().ask(tasks)]
        self.noise = self._without_own_noise(self.noise)
        while self._with_more_inputs:  # only the first batch decides this
            _require_optional_inputs(self._with_more_inputs.pop(0), tasks, answers)
        return answers

    def _checked(self, answer: Answer) -> Answer:
        if answer.fault is None:
            return answer
        output = self._without_own_noise(answer.fault.output)
        if answer.fault.kind == "raises":
            self._refuse_a_wrong_set_up(output)
        return answer._replace(fault=answer.fault._replace(output=output))

    def _refuse_a_wrong_set_up(self, error: str) -> None:
        """Two mistakes show only in a call."""
        if found := _PARSE_ERROR.search(error):  # in a helper file
            raise _parse_error(found[0])
        for file in self._hiding_octaves:
            if error.count(f"\nin {file.name} at ") > 1:
                raise InputError(
                    f"{file.path} hides Octave's own {file.name}, and is called in its place "
                    f"({error.splitlines()[0]}); rename the file"
                )

    def _without_own_noise(self, output: str) -> str:
        return "\n".join(line for line in output.splitlines() if line not in self._own_noise).strip()

    def close(self) -> None:
        super().close()
        self._scratch.cleanup()


def _program() -> str:
    found = shutil.which("octave-cli") or shutil.which("octave")
    if found is None:
        raise InputError(
            "cannot find octave-cli or octave; install GNU Octave and put it on the PATH, "
            "or for MATLAB see: lcexact template driver"
        )
    return os.path.abspath(found)


def _prepare(scratch: Path, files: list[FunctionFile], criteria: Criteria) -> None:
    """Write the files that octave_start.m reads."""
    folders = _folders_of(files)
    driver = f"lcexact_driver_{uuid.uuid4().hex}"  # a name that no file of the user's has
    (scratch / f"{driver}.m").write_text(_driver_beside(folders), "ascii")
    (scratch / _START).write_bytes(resources.files(__package__).joinpath(_START).read_bytes())
    _write_entries(scratch / "folders", folders)
    _write_entries(scratch / "functions", [entry for file in files for entry in (file.operation, file.name)])
    _write_entries(scratch / "options", [driver, "single" if criteria.precision == "single" else "double"])


def _write_entries(path: Path, entries: Iterable[str | Path]) -> None:
    path.write_bytes(b"".join(os.fsencode(entry) + b"\0" for entry in entries))


def _driver_beside(folders: list[Path]) -> str:
    """The driver, made to call Octave's own functions where files in these folders would hide them."""
    driver = template("driver")
    called = set(re.findall(r"(\w+)\(", driver))
    local = set(re.findall(r"^function .*?(\w+)\(", driver, re.MULTILINE))
    hidden = [name for name in called - local if any(_defines(f, name) for f in folders)]
    return driver + "".join(_OCTAVES_OWN.format(name=name) for name in sorted(hidden))


def _inspect(octave: list[str], scratch: Path) -> tuple[list[str], str]:
    """What Octave says of each function without calling it, and what it prints in that run."""
    report, log = scratch / "inspection", scratch / "output"
    try:
        fault = watching.run_program([*octave, "inspect", str(report)], scratch, _SECONDS_TO_START, log)
    except OSError as error:
        raise InputError(f"{octave[0]} does not start ({error}); repair that installation") from None
    output = watching.output_of(log)
    if fault or not report.is_file():
        raise InputError(
            f"before it calls a function, {octave[0]} {fault.message if fault else 'ends'} "
            f"({output or 'no message'}); see that it runs by itself"
        )
    return report.read_bytes().decode(errors="replace").split("\0"), output


def _require_optional_inputs(file: FunctionFile, tasks: Sequence[Task], answers: list[Answer]) -> None:
    """Further inputs may be optional. They are not if the function raises an error on every case."""
    faults = [answer.fault for task, answer in zip(tasks, answers) if task.operation == file.operation]
    errors = [fault for fault in faults if fault and fault.kind == "raises"]
    if errors and len(errors) == len(faults):
        raise file.other_signature(
            f"takes more than {len(file.arguments)} arguments, and without the others it {errors[0].message}"
        )
