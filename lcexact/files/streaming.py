"""Long lists and JSON made piece by piece, so that the text of a file is never in memory at once."""

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from lcexact.progress import steps

BLOCK = 2_048  # entries that are made at a time
BLOCK_OF_LONG_ENTRIES = 64  # for exact numbers and many digits

Listed = TypeVar("Listed", covariant=True)


@dataclass(frozen=True)
class LazyList(Generic[Listed]):
    """A list whose entries are made block by block, each time that it is read. Reading reports progress."""

    length: int
    entries: Callable[[slice], Sequence[Listed]]
    task: str
    block: int = BLOCK

    def blocks(self) -> Iterator[Sequence[Listed]]:
        for start in steps(range(self.length), self.task):
            if start % self.block == 0:
                yield self.entries(slice(start, min(start + self.block, self.length)))

    def __iter__(self) -> Iterator[Listed]:
        return chain.from_iterable(self.blocks())


def flat_entries(array: ArrayLike, task: str) -> LazyList[complex | str]:
    """The entries of an array as Python's numbers or text; the last index runs fastest."""
    flat = np.ravel(array)
    return LazyList(flat.size, lambda rows: flat[rows].tolist(), task)


def json_pieces(document: Mapping[str, object]) -> Iterator[str]:
    """JSON with a line for each key, and for each entry of a list of records.

    A value may be a `LazyList`, and an entry of a record may be a NumPy array.
    """
    yield "{\n"
    for position, (key, value) in enumerate(document.items()):
        if position:
            yield ",\n"
        yield f" {_compact(key)}: "
        if isinstance(value, LazyList):
            yield from _lazy_list(value)
        elif isinstance(value, list) and value and isinstance(value[0], dict):
            yield from _records(value)
        else:
            yield _compact(value)
    yield "\n}"


_compact = json.JSONEncoder(allow_nan=False).encode


def _lazy_list(entries: LazyList[object]) -> Iterator[str]:
    end = "]"
    yield "["
    for position, block in enumerate(entries.blocks()):
        if position:
            yield ","
        if isinstance(block[0], dict):
            yield "\n  " + ",\n  ".join(map(_compact, block))
            end = "\n ]"
        else:
            if position:
                yield " "
            yield _compact(block)[1:-1]  # without the brackets
    yield end


def _records(records: list[dict[str, object]]) -> Iterator[str]:
    for position, record in enumerate(records):
        yield ",\n  " if position else "[\n  "
        if not any(isinstance(value, np.ndarray) for value in record.values()):
            yield _compact(record)
            continue
        for place, (key, value) in enumerate(record.items()):
            yield ", " if place else "{"
            yield f"{_compact(key)}: "
            yield from _array(np.asarray(value), f"writing {key}")
        yield "}"
    yield "\n ]"


def _array(array: np.ndarray, task: str) -> Iterator[str]:
    if array.size <= BLOCK:
        yield _compact(array.tolist())
    elif array[0].size <= BLOCK:
        block = BLOCK // array[0].size
        yield from _lazy_list(LazyList(len(array), lambda rows: array[rows].tolist(), task, block))
    else:
        for position, layer in enumerate(steps(array, task)):
            yield ", " if position else "["
            yield from _array(layer, task)
        yield "]"
