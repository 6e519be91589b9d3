"""An outside program as a subject. It runs once for each batch, without a shell."""

import shlex
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

from lcexact.conformance import protocol
from lcexact.conformance.outcomes import Answer, Fault
from lcexact.conformance.subjects import processes
from lcexact.conformance.tasks import Task
from lcexact.errors import InputError, shown
from lcexact.files.reading import decode, read_bytes

ENDS_A_BATCH = ("crashes", "hangs", "cut-off", "unreadable")


class CommandSubject:
    def __init__(self, command: str | Sequence[str], timeout: float, folder: Path | None = None) -> None:
        """The program starts in `folder`, or else in the working folder."""
        self.folder = folder
        try:
            self.words = shlex.split(command) if isinstance(command, str) else list(map(str, command))
        except ValueError as error:
            raise InputError(f"cannot split the command {shown(command)}: {error}") from None
        if not self.words:
            raise InputError("the command is empty; name a program")
        if not any("{request}" in word for word in self.words):
            self.words += ["{request}", "{response}"]
        self.timeout, self.noise = timeout, ""

    def ask(self, tasks: Sequence[Task]) -> list[Answer]:
        """A program that dies may have buffered its output, so the task at fault is sought by halving."""
        answers = self._run(tasks)
        if not (fault := _fatal(answers)) or len(tasks) == 1:
            return answers
        done = len(answers) - 1
        for k in sorted({0, done}):
            if _fatal(alone := self._run(tasks[k : k + 1])):
                return answers[:k] + alone
        if fault.kind != "hangs":
            again = self.ask(tasks[: len(tasks) // 2])
            again += [] if _fatal(again) else self.ask(tasks[len(tasks) // 2 :])
            if _fatal(again):
                return again
        message = f"{fault.message}, in a batch of {len(tasks)} though not in this case alone"
        return [*answers[:done], Answer(None, fault._replace(message=message))]

    def _run(self, tasks: Sequence[Task]) -> list[Answer]:
        with tempfile.TemporaryDirectory(prefix="lcexact-") as folder:
            request, response, log = (
                Path(folder) / name for name in ("request.txt", "response.txt", "output")
            )
            request.write_bytes(sent := protocol.request(tasks).encode())
            fault = self._execute(request, response, log)
            output = processes.output_of(log)
            try:
                answers = list(protocol.answers(decode(read_bytes(response), response), tasks))
            except InputError:
                answers = [Answer(None, Fault("cut-off", "writes no response, or one that is not text"))]
            if fault := fault or _fatal(answers):
                return [*answers[:-1], Answer(None, fault._replace(output=output))]
            self.noise = self.noise or output
            if not request.is_file() or request.read_bytes() != sent:
                answers[0] = answers[0]._replace(
                    fault=Fault("changes-input", "changes its input, the request")
                )
            return answers

    def _execute(self, request: Path, response: Path, log: Path) -> Fault | None:
        words = [
            w.replace("{request}", str(request)).replace("{response}", str(response)) for w in self.words
        ]
        with open(log, "wb") as stream:
            try:
                process = subprocess.Popen(
                    words,
                    cwd=self.folder,
                    stdin=subprocess.DEVNULL,
                    stdout=stream,
                    stderr=stream,
                    start_new_session=True,
                )
            except OSError as error:
                missing = isinstance(error, FileNotFoundError)
                mend = (
                    "write ./NAME, and quote a path with spaces" if missing else "put its interpreter first"
                )
                raise InputError(f"cannot run {shown(words[0], 200)}: {error.strerror}; {mend}") from None

        def is_done(seconds: float) -> bool:
            try:
                process.wait(seconds)
            except subprocess.TimeoutExpired:
                return False
            return True

        try:
            fault = processes.wait(is_done, self.timeout, log)
        finally:
            processes.end_group(process.pid)
            process.kill()
            process.wait()
        return fault or (processes.crash(process.returncode) if process.returncode else None)

    def close(self) -> None:
        """Nothing outlives a batch."""


def _fatal(answers: list[Answer]) -> Fault | None:
    fault = answers[-1].fault
    return fault if fault and fault.kind in ENDS_A_BATCH else None
