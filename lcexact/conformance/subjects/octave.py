"""Plain Octave functions as a subject: a program made of Octave, the driver and the user's files."""

import os
import re
import shutil
import tempfile
import uuid
from collections.abc import Iterable, Mapping, Sequence
from importlib import resources
from pathlib import Path

from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Answer
from lcexact.conformance.subjects import octave_files, watching
from lcexact.conformance.subjects.command import CommandSubject
from lcexact.conformance.subjects.octave_files import FunctionFile
from lcexact.conformance.templates import template
from lcexact.errors import InputError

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


class OctaveSubject(CommandSubject):
    def __init__(
        self, transform: object, offers: Mapping[str, object], criteria: Criteria, timeout: float
    ) -> None:
        files = octave_files.function_files(transform, offers)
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
            inspections = {file: file.inspected(report) for file, report in zip(files, reports)}
        except BaseException:
            self._scratch.cleanup()
            raise
        self._with_more_inputs = [file for file in files if inspections[file].takes_more]
        self._hiding_octaves = [file for file in files if inspections[file].hides_octaves]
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
            raise octave_files.parse_error(found[0])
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
    folders = octave_files.folders_of(files)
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
    hidden = [name for name in called - local if any(octave_files.defines(f, name) for f in folders)]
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
