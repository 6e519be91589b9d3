"""Octave's text format, which its ``save`` writes by default."""

import math
import re
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.files.sheets import Unread

_KEYWORD = re.compile(r"[#%] *([a-z]+): *(.*)")
_NUMERIC = re.compile(r"(float |u?int\d+ )?(complex )?(scalar|matrix)|bool( matrix)?|null_matrix")


def is_octave(text: str) -> bool:
    return bool(re.search(r"^ *[#%] name: .*\n *[#%] type: ", text[:10_000], re.MULTILINE))


def read_variables(text: str, source: str) -> dict[str, Any]:
    """A struct becomes a dict, and a cell array or an array of structs a list. Numbers stay text."""
    parser, variables = _Parser(text), {}
    try:
        while parser.find_variable():
            name, value = parser.variable()
            if name in variables:
                raise InputError(f"{source} has the variable {shown(name)} twice; save it without -append")
            variables[name] = value
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        raise InputError(
            f"{source}, line {parser.position}: Octave's text format is damaged or cut off ({error}); "
            "save it again"
        ) from None
    return variables


class _Parser:
    """A variable is its name, its type and its sizes on lines like ``# rows: 3``, and then its entries."""

    def __init__(self, text: str) -> None:
        self.lines = [line.strip() for line in text.split("\n")]
        self.position = 0

    def find_variable(self) -> bool:
        if stray := self.words():
            raise ValueError(f"{shown(stray[0])} belongs to no variable")
        return self.position < len(self.lines)

    def line(self) -> str:
        self.position += 1
        return self.lines[self.position - 1]

    def keywords(self, *wanted: str) -> dict[str, str]:
        found: dict[str, str] = {}
        while self.position < len(self.lines):
            match = _KEYWORD.fullmatch(self.lines[self.position])
            if not match or match[1] not in wanted or match[1] in found:
                break
            found[match[1]] = match[2]
            self.position += 1
        return found

    def words(self) -> list[str]:
        """All up to the next variable."""
        found = []
        while self.position < len(self.lines) and not self.lines[self.position].startswith(
            ("# name:", "% name:")
        ):
            if not (line := self.line()).startswith(("#", "%")):
                found += line.split()
        return found

    def shape(self) -> tuple[tuple[int, ...], bool]:
        """The sizes, and whether the entries come row by row; else they come column by column."""
        sizes = self.keywords("ndims", "rows", "columns")
        if "ndims" in sizes:
            return tuple(map(int, self.line().split())), False
        return (int(sizes.get("rows", 1)), int(sizes.get("columns", 1))), True

    def variables(self, count: int) -> list[tuple[str, Any]]:
        found = []
        for _ in range(count):
            if not self.find_variable():
                raise ValueError("a variable is missing")
            found.append(self.variable())
        return found

    def variable(self) -> tuple[str, Any]:
        head = self.keywords("name", "type")
        return head["name"], self.value(head["type"].removeprefix("global "))

    def value(self, kind: str) -> Any:
        if _NUMERIC.fullmatch(kind):
            shape, by_rows = self.shape()
            entries = np.array([_number(word) for word in self.words()], dtype=object)
            if entries.size != math.prod(shape):
                raise ValueError(f"there are {entries.size} numbers for the shape {shape}")
            return entries.reshape(shape, order="C" if by_rows else "F")
        if kind in ("range", "double_range"):
            return _range(*map(float, self.words()))
        if kind == "cell":
            return [value for _, value in self.variables(math.prod(self.shape()[0]))]
        if kind in ("scalar struct", "struct"):
            self.shape()
            fields = dict(self.variables(int(self.keywords("length")["length"])))
            if kind == "scalar struct":
                return fields
            records = [dict(zip(fields, entries)) for entries in zip(*fields.values())]
            return records[0] if len(records) == 1 else records
        if kind.endswith("string"):
            return " ".join(self.words())
        if kind == "function handle":
            self.skip_function()
        else:
            self.words()
        return Unread(kind)

    def skip_function(self) -> None:
        """The variables that an anonymous function has captured follow it, and are not the file's own."""
        start = self.position
        self.words()
        for line in self.lines[start : self.position]:
            if (match := _KEYWORD.fullmatch(line)) and match[1] == "length":
                self.variables(int(match[2]))


def _number(word: str) -> str:
    if pair := re.fullmatch(r"\((.*),(.*)\)", word):
        return f"{pair[1]}+{pair[2]}j".replace("+-", "-")
    return word


def _range(base: float, limit: float, increment: float, *flags: float) -> np.ndarray:
    """As in Octave, a last entry that passes the limit by rounding alone is the limit."""
    if any(flags):
        raise ValueError("a reversed range is not read")
    steps = (limit - base) / increment
    count = max(math.floor(steps * (1 + 3 * np.finfo(float).eps)) + 1, 0)
    limits.FILE_BYTES.check(8 * count, "use a shorter range")
    return np.clip(base + increment * np.arange(count), min(base, limit), max(base, limit))[None]
