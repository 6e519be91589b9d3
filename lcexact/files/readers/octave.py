"""Octave's text format, which its ``save`` writes by default.

A variable is a block of lines: its name, its type and its sizes on lines like ``# rows: 3``, and then its
entries. The fields of a struct and the entries of a cell array follow it as blocks of their own.
"""

import math
import re
from collections.abc import Iterator
from itertools import islice

import numpy as np

from lcexact.errors import InputError, shown
from lcexact.files.readers.structured import Array, Named, Unread, when_needed

_NAME = re.compile(r"^[ \t]*[#%] name: *", re.MULTILINE)
_KEYWORD = re.compile(r"^[ \t]*[#%] *([a-z]+): *(.*?) *$", re.MULTILINE)
_COMMENT = re.compile(r"^[ \t]*[#%].*", re.MULTILINE)
_NUMERIC = re.compile(r"(float |u?int\d+ )?(complex )?(scalar|matrix)|bool( matrix)?|null_matrix")


def is_octave(text: str) -> bool:
    return bool(re.search(r"^ *[#%] name: .*\n *[#%] type: ", text[:10_000], re.MULTILINE))


def read_variables(text: str, source: str) -> Named:
    """A struct becomes a dict, and a cell array or an array of structs a list. Numbers stay text."""
    blocks = iter(_NAME.split(text)[1:])
    variables: Named = {}
    for block in blocks:
        name = _name(block)
        if name in variables:
            raise InputError(f"{source} has the variable {shown(name)} twice; save it without -append")
        try:
            variables[name] = _value(block, blocks)
        except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
            raise InputError(
                f"{source}, in {shown(name)}: Octave's text format is damaged or cut off ({error}); "
                "save it again"
            ) from None
    return variables


def _name(block: str) -> str:
    return block.partition("\n")[0].strip()


def _value(block: str, following: Iterator[str]) -> object:
    """The value of the variable in this block. Its parts are taken from the following blocks."""
    _, _, body = block.partition("\n")
    keywords, words = dict(_KEYWORD.findall(body)), _COMMENT.sub("", body).split()
    kind = keywords["type"].removeprefix("global ")

    def parts(count: int) -> list[tuple[str, object]]:
        found = [(_name(part), _value(part, following)) for part in islice(following, count)]
        if len(found) < count:
            raise ValueError("a variable is missing")
        return found

    if _NUMERIC.fullmatch(kind):
        return _matrix(keywords, words)
    if kind in ("range", "double_range"):
        return _range(*map(float, words))
    if kind == "cell":
        return [value for _, value in parts(math.prod(_shape(keywords, words)))]
    if kind == "scalar struct":
        return dict(parts(int(keywords["length"])))
    if kind == "struct":
        return _structs(dict(parts(int(keywords["length"]))))
    if kind.endswith("string"):
        return " ".join(words)
    if kind == "function handle":  # the variables that it has captured are not the file's own
        parts(int(keywords.get("length", 0)))
    return Unread(kind)


def _shape(keywords: dict[str, str], words: list[str]) -> tuple[int, ...]:
    if "ndims" in keywords:
        return tuple(map(int, words[: int(keywords["ndims"])]))
    return int(keywords.get("rows", 1)), int(keywords.get("columns", 1))


def _matrix(keywords: dict[str, str], words: list[str]) -> Array:
    """After ``# ndims`` and the sizes, the entries come column by column. Else they come row by row."""
    shape, entries = _shape(keywords, words), words[int(keywords.get("ndims", 0)) :]
    if len(entries) != math.prod(shape):
        raise ValueError(f"there are {len(entries)} numbers for the shape {shape}")

    def load() -> np.ndarray:
        numbers = np.array(list(map(_number, entries)), dtype=object)
        return numbers.reshape(shape, order="F" if "ndims" in keywords else "C")

    return when_needed(shape, load)


def _structs(fields: Named) -> Named | list[Named]:
    """Each field of an array of structs is a cell array, with an entry for each struct."""
    cell_arrays = [value for value in fields.values() if isinstance(value, list)]
    if len(cell_arrays) != len(fields):
        raise ValueError("a field of a struct array is not a cell array")
    records = [dict(zip(fields, entries)) for entries in zip(*cell_arrays)]
    return records[0] if len(records) == 1 else records


def _number(word: str) -> str:
    if pair := re.fullmatch(r"\((.*),(.*)\)", word):
        return f"{pair[1]}+{pair[2]}j".replace("+-", "-")
    return word


def _range(base: float, limit: float, increment: float, *flags: float) -> Array:
    """As in Octave, a last entry that passes the limit by rounding alone is the limit."""
    steps = (limit - base) / increment if increment else math.inf
    if any(flags) or not math.isfinite(steps):
        return Unread("reversed or endless range")
    count = max(math.floor(steps * (1 + 3 * np.finfo(float).eps)) + 1, 0)
    low, high = sorted((base, limit))
    return when_needed((1, count), lambda: np.clip(base + increment * np.arange(count), low, high)[None])
