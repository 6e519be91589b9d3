"""The request and response files of an outside program. docs/testing.md describes them."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from lcexact.conformance.outcomes import Answer, Fault
from lcexact.conformance.tasks import OPERATIONS, Task
from lcexact.errors import shown
from lcexact.formulas.numerals import DECIMAL

HEADER = "lcexact-request 1"
_NUMBER = re.compile(rf"[+-]?({DECIMAL}|nan|inf|infinity)", re.IGNORECASE)


def double_text(x: float, every_digit: bool) -> str:
    """The shortest text that reads back as this double, or its exact decimal expansion."""
    return str(Decimal(x)) if every_digit else repr(x)


def request(tasks: Sequence[Task]) -> str:
    lines = [HEADER, str(len(tasks))]
    for task in tasks:
        arrays = [np.ravel(array).view(float) for array in task.inputs]  # a complex number is two doubles
        numbers = np.concatenate(arrays).tolist() if arrays else []
        points = len(task.inputs[1]) if task.operation == "evaluate" else 0
        head = (
            OPERATIONS.index(task.operation) + 1,
            task.nodes.dimension,
            1 + task.is_complex,
            points,
            len(numbers),
        )
        lines.append(" ".join(map(str, (*head, *task.nodes.m, *task.nodes.kappa))))
        lines.append(" ".join(double_text(x, bool(task.terms.digits)) for x in numbers))
    return "\n".join(lines) + "\n"


def answers(response: str, tasks: Sequence[Task]) -> Iterator[Answer]:
    """The answers in a response, up to the first that cannot be read."""
    words, at = response.split(), 0
    for task in tasks:
        count = int(words[at]) if at < len(words) and re.fullmatch(r"[0-9]{1,10}", words[at]) else None
        numbers = words[at + 1 : at + 1 + (count or 0)]
        if count is None and words[at : at + 1] not in ([], ["end"]):
            yield Answer(
                None, Fault("unreadable", f"writes {shown(words[at])} in place of a count of numbers")
            )
            return
        at += 1 + (count or 0)
        whole = numbers if at < len(words) else numbers[:-1]  # the last word of the file may be cut
        if junk := next((word for word in whole if not _NUMBER.fullmatch(word)), None):
            yield Answer(None, Fault("unreadable", f"writes {shown(junk)} in place of a number"))
            return
        if count is None or at >= len(words):
            yield Answer(
                None, Fault("cut-off", "leaves a response that is cut off, or lacks the last word 'end'")
            )
            return
        if task is tasks[-1] and words[at:] != ["end"]:
            yield Answer(
                None,
                Fault(
                    "unreadable", f"writes {shown(' '.join(words[at:][:3]))} in place of the last word 'end'"
                ),
            )
            return
        yield _answer(task, numbers)


def _answer(task: Task, words: list[str]) -> Answer:
    texts = [
        word.lower().replace("d", "e").replace("infinity", "inf").replace("-nan", "nan") for word in words
    ]
    found = task.terms.numbers(np.array(texts, dtype=object if task.terms.digits else float))
    size = int(np.prod(task.shape))
    if task.is_complex and len(found) == 2 * size:
        found = found[::2] + 1j * found[1::2]
    if len(found) != size:
        return Answer(None, Fault("wrong-shape", f"returns {len(found)} numbers for the shape {task.shape}"))
    return Answer(found.reshape(task.shape))
