"""Arrays as MATLAB, Octave, R, NumPy and Mathematica print them."""

import re
from dataclasses import replace

from lcexact.errors import InputError, shown
from lcexact.files.readers.delimited import NumberedLine, NumberedRow, table_of_rows
from lcexact.files.sheets import Hints, Sheet, is_number

_FACTOR = re.compile(r"^ *1(?:\.0*)?[eE]([+-]?[0-9]{1,3}) +\* *$", re.MULTILINE)
_BLOCK = re.compile(r"^ *Columns? ([0-9]{1,9})(?: (?:through|and) [0-9]+)?:? *$", re.MULTILINE)
_PROMPT = re.compile(r"(>>|octave:\d+>).*|[\w.]+ *=|\d+[x×]\d+ [a-z0-9 ]+|```\w*")
_DECIMAL = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE]([+-]?[0-9]{1,4}))?")
_IMAGINARY_PART = re.compile(r"(?<![ij\s])\s+([+-])\s*([0-9.]+(?:[eE][+-]?[0-9]+)?[ij]\b)")
_POSITION = re.compile(r" *\[([0-9]{1,9})\] ")
_LIST = re.compile(r"\s*(?:[\w.]+ *= *)?(?:(?:np\.)?array\()?[\[{]([^\[\]{}]*)[\]}]\)?;?\s*")


def read_display(text: str, source: str, hints: Hints) -> Sheet | None:
    """The table, or None if the text is no such display."""
    has_factor = "*" in text and _FACTOR.search(text)  # the test with `in` only saves time
    has_blocks = "Column" in text and _BLOCK.search(text)
    listed = _LIST.fullmatch(text)
    if has_factor or has_blocks:
        rows = _matlab_rows(_lines(text), source)
    elif _POSITION.match(text.lstrip("\n")):
        rows = _r_rows(_lines(text), source)
    elif listed and "+/-" not in text:  # [1.5 +/- 0.1] is a ball
        first_line = text.count("\n", 0, listed.start(1)) + 1
        rows = _list_rows(listed[1], first_line, is_assigned="=" in text)
    else:
        return None
    return table_of_rows(rows, source, replace(hints, decimal_mark=".")) if rows else None


def _lines(text: str) -> list[NumberedLine]:
    return [(k, line.strip()) for k, line in enumerate(text.split("\n"), 1) if line.strip()]


def _words(line: str) -> list[str]:
    """A complex number such as 1.5 - 2.0i is one word."""
    return _IMAGINARY_PART.sub(r"\1\2", line).split()


def _numbers(line: str, number: int, source: str) -> list[str]:
    words = _words(line)
    for word in words:
        if not is_number(word):
            raise InputError(
                f"{source}, line {number}: {shown(word)} is not a finite number; paste one whole array"
            )
    return words


def _matlab_rows(lines: list[NumberedLine], source: str) -> list[NumberedRow]:
    """A common factor stands above the entries, and a wide array comes in blocks of columns."""
    power: int | None = None
    blocks: list[list[NumberedRow]] = [[]]
    for number, line in lines:
        started = any(blocks)
        if line.startswith(("#", "%", "```")) or line == ">>" or (not started and _PROMPT.fullmatch(line)):
            continue
        if factor := _FACTOR.fullmatch(line):
            if started or power is not None:
                raise InputError(f"{source}, line {number}: a second array begins here; paste only one")
            power = int(factor[1])
        elif heading := _BLOCK.fullmatch(line):
            expected = 1 + sum(len(block[0][1]) for block in blocks if block)
            if int(heading[1]) != expected:
                raise InputError(f"{source}, line {number}: column {expected} should come next; paste it all")
            blocks.append([])
        else:
            blocks[-1].append((number, [_scaled(word, power) for word in _numbers(line, number, source)]))
    blocks = [block for block in blocks if block]
    for block in blocks:
        if len(block) != len(blocks[0]):
            raise InputError(f"{source}, line {block[0][0]}: this block has other rows than the first")
    return [_side_by_side(pieces) for pieces in zip(*blocks)]


def _side_by_side(pieces: tuple[NumberedRow, ...]) -> NumberedRow:
    """One row of the array, from its piece in each block."""
    first_line, _ = pieces[0]
    return first_line, [cell for _, cells in pieces for cell in cells]


def _scaled(word: str, power: int | None) -> str:
    """The word times 10^power, with the same digits."""
    if power is None:
        return word
    return _DECIMAL.sub(lambda part: f"{part[1]}e{int(part[2] or 0) + power}", word)


def _r_rows(lines: list[NumberedLine], source: str) -> list[NumberedRow]:
    """Each line begins with the position of its first entry, as in [6]."""
    rows: list[NumberedRow] = []
    for number, line in lines:
        position = _POSITION.match(line)
        if not position or int(position[1]) != len(rows) + 1:
            raise InputError(f"{source}, line {number}: [{len(rows) + 1}] should come next; paste it all")
        rows += [(number, [word]) for word in _numbers(line[position.end() :], number, source)]
    return rows


def _list_rows(inside: str, first_line: int, is_assigned: bool) -> list[NumberedRow]:
    """One list in brackets. Semicolons, or the lines of an assignment, end the rows of a MATLAB matrix."""
    lines = [(k + first_line - 1, line) for k, line in _lines(inside)]
    if ";" in inside and re.search("[0-9],[0-9]", inside) and "." not in inside:
        return []  # these may be decimal commas
    if ";" in inside:
        rows = [(k, row) for k, line in lines for row in line.split(";") if row.strip()]
        return [(k, _words(row.replace(",", " "))) for k, row in rows]
    if "," not in inside and is_assigned:
        return [(k, _words(line)) for k, line in lines]
    if "," not in inside:
        return [(k, [word]) for k, line in lines for word in _words(line)]
    if all(line.endswith(",") for _, line in lines[:-1]):
        return [(k, [cell.strip()]) for k, line in lines for cell in line.removesuffix(",").split(",")]
    return []
