"""Octave's text format, which its ``save`` writes by default."""

import math
import re

import numpy as np

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.files.sheets import Unread

_KEYWORD = re.compile(r"[#%] *([a-z]+): *(.*)")
_NUMERIC = re.compile(r"(float |u?int\d+ )?(complex )?(scalar|matrix)|bool( matrix)?|null_matrix")


def is_octave(text: str) -> bool:
    return bool(re.search(r"^ *[#%] name: .*\n *[#%] type: ", text[:10_000], re.MULTILINE))


def read_variables(text: str, source: str) -> dict[str, object]:
    """A struct becomes a dict, and a cell array or an array of structs a list. Numbers stay text."""
    reader, variables = _OctaveReader(text), {}
    try:
        while reader.find_variable():
            name, value = reader.variable()
            if name in variables:
                raise InputError(f"{source} has the variable {shown(name)} twice; save it without -append")
            variables[name] = value
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, ArithmeticError, RecursionError) as error:
        raise InputError(
            f"{source}, line {reader.position}: Octave's text format is damaged or cut off ({error}); "
            "save it again"
        ) from None
    return variables


class _OctaveReader:
    """A variable is its name, its type and its sizes on lines like ``# rows: 3``, and then its entries."""

    def __init__(self, text: str) -> None:
        self.lines = [line.strip() for line in text.split("\n")]
        self.position = 0

    def find_variable(self) -> bool:
        """Move to the next variable, and say whether there is one."""
        if stray := self.words():
            raise ValueError(f"{shown(stray[0])} belongs to no variable")
        return self.position < len(self.lines)

    def next_line(self) -> str:
        self.position += 1
        return self.lines[self.position - 1]

    def keywords(self, *wanted: str) -> dict[str, str]:
        """Read the next lines like ``# rows: 3``, as long as they have these keywords."""
        found: dict[str, str] = {}
        while self.position < len(self.lines):
            match = _KEYWORD.fullmatch(self.lines[self.position])
            if not match or match[1] not in wanted or match[1] in found:
                break
            found[match[1]] = match[2]
            self.position += 1
        return found

    def words(self) -> list[str]:
        """All words up to the next variable, without the comments."""
        found = []
        while self.position < len(self.lines):
            if self.lines[self.position].startswith(("# name:", "% name:")):
                break
            line = self.next_line()
            if not line.startswith(("#", "%")):
                found += line.split()
        return found

    def shape(self) -> tuple[tuple[int, ...], bool]:
        """The sizes, and whether the entries come row by row; else they come column by column."""
        sizes = self.keywords("ndims", "rows", "columns")
        if "ndims" in sizes:
            return tuple(map(int, self.next_line().split())), False
        return (int(sizes.get("rows", 1)), int(sizes.get("columns", 1))), True

    def variables(self, count: int) -> list[tuple[str, object]]:
        found = []
        for _ in range(count):
            if not self.find_variable():
                raise ValueError("a variable is missing")
            found.append(self.variable())
        return found

    def variable(self) -> tuple[str, object]:
        head = self.keywords("name", "type")
        return head["name"], self.value(head["type"].removeprefix("global "))

    def value(self, kind: str) -> object:
        if _NUMERIC.fullmatch(kind):
            return self.matrix()
        if kind in ("range", "double_range"):
            return _range(*map(float, self.words()))
        if kind == "cell":
            shape, _ = self.shape()
            return [value for _, value in self.variables(math.prod(shape))]
        if kind == "scalar struct":
            return self.fields()
        if kind == "struct":
            return self.structs()
        if kind.endswith("string"):
            return " ".join(self.words())
        if kind == "function handle":
            self.skip_function()
        else:
            self.words()
        return Unread(kind)

    def matrix(self) -> np.ndarray:
        shape, by_rows = self.shape()
        entries = np.array([_number(word) for word in self.words()], dtype=object)
        if entries.size != math.prod(shape):
            raise ValueError(f"there are {entries.size} numbers for the shape {shape}")
        return entries.reshape(shape, order="C" if by_rows else "F")

    def fields(self) -> dict[str, object]:
        self.shape()
        count = int(self.keywords("length")["length"])
        return dict(self.variables(count))

    def structs(self) -> dict[str, object] | list[dict[str, object]]:
        """Each field of an array of structs is a cell array, with an entry for each struct."""
        fields = self.fields()
        cell_arrays = [value for value in fields.values() if isinstance(value, list)]
        if len(cell_arrays) != len(fields):
            raise ValueError("a field of a struct array is not a cell array")
        records = [dict(zip(fields, entries)) for entries in zip(*cell_arrays)]
        return records[0] if len(records) == 1 else records

    def skip_function(self) -> None:
        """The variables that an anonymous function has captured follow it, and are not the file's own."""
        start = self.position
        self.words()
        for line in self.lines[start : self.position]:
            match = _KEYWORD.fullmatch(line)
            if match and match[1] == "length":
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
