"""Whether a file is a node list to which a user has added something.

The file may have passed through any program and may be large. So it is scanned, and not parsed.
"""

import csv
import re
from collections.abc import Generator, Iterator
from contextlib import closing
from itertools import chain, islice
from pathlib import Path

from lcexact import limits
from lcexact.files import node_lists
from lcexact.files.atomic import PathLike
from lcexact.progress import steps

_CHUNK = 1_000_000  # bytes; also more than any line of a table that lcexact writes
_LONGEST_HEADING = 100_000  # characters; the csv module takes a little more
_OVERLAP = 200  # characters; more than a key or the name of the format takes
_LINES_OF_HEAD = 20  # in which a heading is sought, since comments may stand above it
_BYTE_ORDER_MARKS = "\xef\xbb\xbf\xff\xfe"

_FIRST_COLUMN = re.compile(r"""(^|[\s,;"'])[ix]1($|[\s,;"'])""")
_JSON_FORMAT = re.compile(rf'"format"[\s:\[]*"{node_lists.FORMAT}"')
_OWN_KEY = re.compile(rf'"({"|".join(node_lists.KEYS)})"\s*$')


def is_filled_in(path: PathLike) -> bool:
    """Whether the file is a node list that is no longer as ``lcexact nodes`` wrote it."""
    if not Path(path).is_file():
        return False
    try:
        with closing(_chunks(path)) as chunks:
            first = next(chunks, "").lstrip(_BYTE_ORDER_MARKS)
            if first.lstrip().startswith("{"):
                return _is_filled_json(chain([first], chunks))
            return _is_filled_table(_lines(chain([first], chunks)))
    except PermissionError:
        return False


def _chunks(path: PathLike) -> Generator[str, None, None]:
    """The marks that are sought are ASCII. So Latin-1 without the zero bytes serves for any encoding."""
    with open(path, "rb") as stream:
        for _ in steps(range(0, Path(path).stat().st_size, _CHUNK), "reading the old file"):
            yield stream.read(_CHUNK).replace(b"\0", b"").decode("latin-1")


def _lines(chunks: Iterator[str]) -> Iterator[str]:
    """The lines that are not blank."""
    unfinished = ""
    for chunk in chain(chunks, ["\n"]):
        *lines, unfinished = (unfinished[:_CHUNK] + chunk).replace("\r", "\n").split("\n")
        yield from filter(None, map(str.strip, lines))


def _is_filled_json(chunks: Iterator[str]) -> bool:
    """In a node list, every colon follows one of its own keys. A table's heading is another program's."""
    is_list, has_other_key, before = False, False, ""
    for chunk in chunks:
        text = before + chunk
        if node_lists.TAG.search(text):
            return True
        if not is_list and _JSON_FORMAT.search(text):
            is_list = True
        colon = text.find(":", len(before))
        while colon >= 0 and not has_other_key:
            has_other_key = not _OWN_KEY.search(text[max(colon - _OVERLAP, 0) : colon])
            colon = text.find(":", colon + 1)
        if is_list and has_other_key:
            return True
        before = text[-_OVERLAP:]
    return False


def _is_filled_table(lines: Iterator[str]) -> bool:
    head = list(islice(lines, _LINES_OF_HEAD))
    if any(node_lists.TAG.search(line) for line in head) or (head and _FIRST_COLUMN.search(head[0])):
        return not _is_as_written(head[0], chain(head[1:], lines))
    return any(map(_is_lengthened_first_row, head[:2]))


def _is_as_written(heading: str, rows: Iterator[str]) -> bool:
    """No cell is added, and no values are written over a column that the nodes do not need."""
    separator = "\t" if "\t" in heading else ","
    *names, last = next(csv.reader([heading[:_LONGEST_HEADING]], delimiter=separator))
    d = len(names) // 3 - 1
    if names != node_lists.table_headings(d)[:-1] or not node_lists.TAG.search(last):
        return False
    cell, whole = f"[^{separator}]+", r"\d+"
    node = [whole] * d + ["[01]"] + [cell] * d + [f"(?P<weight>{cell})"]
    frequency = [whole] * d + [f"(?P<norm>{cell})"]
    pattern = re.compile(separator.join([*node, *frequency, whole]))
    weights, norms = set(), set()
    for row in rows:
        match = pattern.fullmatch(row)
        if not match:
            return False
        weights.add(match["weight"])
        norms.add(match["norm"])
        if max(len(weights), len(norms)) > d + 1:  # a node set has no more different ones
            return False
    return True


def _is_lengthened_first_row(line: str) -> bool:
    """Whether this is the first row of a node list, with a cell added. Octave and MATLAB drop the header.

    That row has d indices, the parity, d coordinates and the weight. Then it has γ = 0, the squared
    norm 1 and the row number 0.
    """
    cells = re.split(r"[\s,;]+", line, maxsplit=3 * limits.DIMENSION.most + 4)
    largest_d = (len(cells) - 5) // 3
    for d in range(1, largest_d + 1):
        try:
            *gamma, norm, row = map(float, cells[2 * d + 2 : 3 * d + 4])
            if not any(gamma) and norm == 1 and row == 0 and float(cells[d]) in (0, 1):
                return True
        except ValueError:
            return False
    return False
