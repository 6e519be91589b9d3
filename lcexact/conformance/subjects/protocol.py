"""The request and response files of an outside program. docs/languages.md describes them."""

import math
import re
from collections import deque
from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from lcexact.conformance.cases.tasks import OPERATIONS, Task
from lcexact.conformance.outcomes import Answer, CallFault
from lcexact.conformance.subjects.watching import printable
from lcexact.errors import shown
from lcexact.formulas.numerals import DECIMAL
from lcexact.geometry.arguments import Vector

HEADER = "lcexact-request 1"
_NUMBER = re.compile(rf"[+-]?({DECIMAL}|nan|inf|infinity)", re.IGNORECASE)
_COUNT = re.compile(r"[0-9]{1,10}")
_LINE = re.compile(r"^(shape(?: +[0-9]{1,10})+ *\n|error\b.*\n(?:#.*\n)*)", re.MULTILINE)
_MOST_AXES = 32  # of an array in NumPy
_CUT_OFF = CallFault("cut-off", "leaves a response that is cut off, or lacks the last word 'end'")


def double_text(x: float, every_digit: bool) -> str:
    """The shortest text that reads back as this double, or its exact decimal expansion."""
    return str(Decimal(x)) if every_digit else repr(x)


def request(tasks: Sequence[Task]) -> str:
    lines = [HEADER, str(len(tasks))]
    for task in tasks:
        arrays = [np.ravel(array).view(float) for array in task.inputs]  # a complex number is two doubles
        numbers = np.concatenate(arrays).tolist() if arrays else []
        points = len(task.inputs[1]) if task.operation == "evaluate" else 0
        operation = OPERATIONS.index(task.operation) + 1
        parts = 2 if task.is_complex else 1
        head = (operation, task.nodes.dimension, parts, points, len(numbers))
        lines.append(" ".join(map(str, (*head, *task.nodes.m, *task.kappa))))
        lines.append(" ".join(double_text(x, bool(task.criteria.digits)) for x in numbers))
    return "\n".join(lines) + "\n"


class _BrokenResponseError(Exception):
    """The response cannot be read past this point."""

    def __init__(self, fault: CallFault) -> None:
        self.fault = fault


def answers(response: str, tasks: Sequence[Task]) -> Iterator[Answer]:
    """The answers in a response, up to the first that cannot be read."""
    tokens = _tokens(response)
    try:
        for position, task in enumerate(tasks, 1):
            answer = _next_answer(tokens, task)
            if position == len(tasks):
                _require_end(tokens)
            yield answer
    except _BrokenResponseError as error:
        yield Answer(None, error.fault)


def _tokens(response: str) -> deque[str]:
    """The words. A shape, or an error with its further lines, is one token that ends with a line break."""
    tokens: deque[str] = deque()
    for position, piece in enumerate(_LINE.split(response)):
        is_line = position % 2 == 1
        if is_line:
            tokens.append(piece)
        else:
            tokens.extend(piece.split())
    if tokens and tokens[-1] != "end" and not response[-1].isspace():
        tokens.pop()  # the file may end within this word
    return tokens


def _take(tokens: deque[str]) -> str:
    if not tokens:
        raise _BrokenResponseError(_CUT_OFF)
    return tokens.popleft()


def _misplaced(found: str, expected: str) -> _BrokenResponseError:
    return _BrokenResponseError(CallFault("unreadable", f"writes {shown(found)} in place of {expected}"))


def _require_end(tokens: deque[str]) -> None:
    if not tokens:
        raise _BrokenResponseError(_CUT_OFF)
    if list(tokens) != ["end"]:
        raise _misplaced(" ".join(list(tokens)[:3]), "the last word 'end'")


def _next_answer(tokens: deque[str], task: Task) -> Answer:
    token, shape = _take(tokens), None
    if token.startswith("error") and token.endswith("\n"):
        return Answer(None, _raised(token))
    if token.startswith("shape") and token.endswith("\n"):
        shape = tuple(map(int, token.split()[1:]))
        token = _take(tokens)
    if token == "end":
        raise _BrokenResponseError(_CUT_OFF)
    if not _COUNT.fullmatch(token):
        raise _misplaced(token, "a count of numbers")
    words = []
    for _ in range(int(token)):
        word = _take(tokens)
        if word == "end" and not tokens:
            raise _BrokenResponseError(_CUT_OFF)
        if not _NUMBER.fullmatch(word):
            raise _misplaced(word, "a number")
        words.append(word)
    return _answer(task, words, shape)


def _raised(token: str) -> CallFault:
    text = token.removeprefix("error").replace("\n#", "\n").strip()
    summary = printable(text.partition("\n")[0][:200])
    return CallFault("raises", f"raises an error: {summary}", printable(text))


def _answer(task: Task, words: list[str], stated: Vector | None) -> Answer:
    """With a stated shape, the answer may be complex though the data is real."""
    texts = [
        word.lower().replace("d", "e").replace("infinity", "inf").replace("-nan", "nan") for word in words
    ]
    found = task.criteria.numbers(np.array(texts, dtype=object if task.criteria.digits else float))
    shape = task.shape if stated is None else stated
    size = math.prod(shape)
    if (task.is_complex or stated) and len(found) == 2 * size:
        with np.errstate(invalid="ignore"):  # an infinite part is reported later, as not finite
            found = found[::2] + 1j * found[1::2]
    if len(found) != size or size == 0 or len(shape) > _MOST_AXES:
        return Answer(
            None, CallFault("wrong-shape", f"returns {len(found)} numbers for the shape {task.shape}")
        )
    if _long_axes(shape) == _long_axes(task.shape):  # as a row for a column
        shape = task.shape
    return Answer(found.reshape(shape))


def _long_axes(shape: Vector) -> list[int]:
    return [length for length in shape if length != 1]
