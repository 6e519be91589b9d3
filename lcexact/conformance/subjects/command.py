"""An outside program as a subject. It runs once for each batch, without a shell."""

import re
import shlex
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.outcomes import Answer, CallFault
from lcexact.conformance.subjects import protocol, watching
from lcexact.errors import InputError, shown
from lcexact.files.reading import decode, read_bytes

STARTS_TRIED = 32  # of a batch that hangs
_KEPT_BACKSLASH = "\0"  # stands in for it while shlex reads a command


class CommandSubject:
    def __init__(self, command: str | Sequence[str], timeout: float, folder: Path | None = None) -> None:
        """The program starts in `folder`, or else in the working folder."""
        self.folder = folder
        try:
            self.words = split_command(command) if isinstance(command, str) else list(map(str, command))
        except ValueError as error:
            raise InputError(f"cannot split the command {shown(command)}: {error}") from None
        if not self.words:
            raise InputError("the command is empty; name a program")
        if not any("{request}" in word for word in self.words):
            self.words += ["{request}", "{response}"]
        self.timeout, self.noise = timeout, ""
        self.notes: list[str] = []

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        """A program that dies may have buffered its output, so the task at fault has to be sought."""
        answers = self._run(tasks)
        fault = _fatal(answers)
        if fault is None or len(tasks) == 1:
            return answers
        done = len(answers) - 1
        for k in sorted({0, done}):
            if alone := _fatal(self._run(tasks[k : k + 1])):
                return [*answers[:k], Answer(None, alone._replace(seen_alone=True))]
        if found := self._up_to_the_fatal_task(tasks, fault):
            return found
        message = f"{fault.message}, in a batch of {len(tasks)} though not in this case alone"
        return [*answers[:done], Answer(None, fault._replace(message=message, of_batch=True))]

    def _up_to_the_fatal_task(self, tasks: Sequence[Task], fault: CallFault) -> list[Answer] | None:
        """Find the shortest start of the batch that is fatal. So each task keeps its earlier calls.

        For a hang, a bisection would spend the whole time limit again and again, so one task is added at a
        time. The result is None if that takes too many runs, or if the program may only be slow.
        """
        hangs = fault.kind == "hangs"
        answers: list[Answer] = []  # to the longest start that was not fatal
        fatal_length = len(tasks)
        while fatal_length - len(answers) > 1:
            length = len(answers) + 1 if hangs else (len(answers) + fatal_length) // 2
            start = time.monotonic()
            tried = self._run(tasks[:length])
            if found := _fatal(tried):
                fatal_length, fault = length, found
            elif hangs and (length >= STARTS_TRIED or time.monotonic() - start > self.timeout / 4):
                return None
            else:
                answers = tried
        return [*answers, Answer(None, fault)]

    def _run(self, tasks: Sequence[Task]) -> list[Answer]:
        with tempfile.TemporaryDirectory(prefix="lcexact-", ignore_cleanup_errors=True) as folder:
            request, response, log = (
                Path(folder) / name for name in ("request.txt", "response.txt", "output")
            )
            sent = protocol.request(tasks).encode()
            request.write_bytes(sent)
            fault = self._execute(request, response, log)
            output = watching.output_of(log)
            try:
                answers = list(protocol.answers(decode(read_bytes(response), response), tasks))
            except InputError:
                answers = [Answer(None, CallFault("cut-off", "writes no response, or one that is not text"))]
            fault = fault or _fatal(answers)
            if fault:
                return [*answers[:-1], Answer(None, fault._replace(output=output))]
            self.noise = self.noise or output
            if not request.is_file() or request.read_bytes() != sent:
                answers[0] = answers[0]._replace(
                    fault=CallFault("changes-input", "changes its input, the request")
                )
            return answers

    def _execute(self, request: Path, response: Path, log: Path) -> CallFault | None:
        words = [
            w.replace("{request}", str(request)).replace("{response}", str(response)) for w in self.words
        ]
        try:
            return watching.run_program(words, self.folder, self.timeout, log)
        except OSError as error:
            if isinstance(error, FileNotFoundError):
                fix = "write ./NAME, and quote a path with spaces"
            else:
                fix = "put its interpreter first"
            raise InputError(f"cannot run {shown(words[0], 200)}: {error.strerror}; {fix}") from None

    def restart(self) -> None:
        """Each batch has a fresh process anyway."""

    def close(self) -> None:
        """Nothing outlives a batch."""


def _fatal(answers: list[Answer]) -> CallFault | None:
    fault = answers[-1].fault
    return fault if fault and fault.is_fatal else None


def split_command(command: str) -> list[str]:
    r"""Quotes group words as in a POSIX shell, but paths keep their backslashes.

    On Windows a backslash is never an escape. Elsewhere it is one unless a letter or a digit follows.
    Raises ValueError if a quote is not closed.

    >>> split_command(r'"C:\My tools\run.exe" --plans .\plans')
    ['C:\\My tools\\run.exe', '--plans', '.\\plans']
    """
    if _KEPT_BACKSLASH in command:
        raise ValueError("it holds a null character")
    if sys.platform == "win32":
        marked = command.replace("\\", _KEPT_BACKSLASH)
    else:
        marked = re.sub(r"\\(.)", _marked_unless_escape, command)
    return [word.replace(_KEPT_BACKSLASH, "\\") for word in shlex.split(marked)]


def _marked_unless_escape(pair: re.Match[str]) -> str:
    following = pair[1]
    if following.isalnum() or following == "_":
        return _KEPT_BACKSLASH + following
    return pair[0]
