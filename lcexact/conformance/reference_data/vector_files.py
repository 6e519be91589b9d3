"""Reference data as JSON, CSV, .npz, .mat and a C header."""

import csv
import io
import json
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import count
from typing import IO, Any

import numpy as np

from lcexact.conformance.reference_data.vectors import Case
from lcexact.conformance.saved.stored import VECTORS_FORMAT, VERSION
from lcexact.files.atomic import PathLike, check_target, replacing, write_pieces
from lcexact.files.streaming import flat_entries, json_pieces
from lcexact.progress import steps

SUFFIXES = (".json", ".csv", ".npz", ".mat", ".h")
_MAT_CELL_BYTES = 56  # that a .mat file spends on a cell, besides its text


def _head(digits: int | None, seed: int) -> dict[str, Any]:
    return {"format": VECTORS_FORMAT, "version": VERSION, "digits": digits or 0, "seed": seed}


def as_json(cases: Sequence[Case], digits: int | None, seed: int) -> Iterator[str]:
    return json_pieces(_head(digits, seed) | {"cases": list(cases)})


def _csv(cases: Sequence[Case], head: dict[str, Any]) -> Iterator[str]:
    yield "case,quantity,position,value"
    yield _csv_lines([("", key, 0, value) for key, value in head.items()])
    for number, case in enumerate(cases):
        for key, array in case.items():
            positions = count()
            for block in flat_entries(array, f"writing {key}").blocks():
                yield _csv_lines([(number, key, next(positions), x) for x in block])


def _csv_lines(rows: list[tuple[Any, ...]]) -> str:
    """Each row with a line break before it."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return "\n" + stream.getvalue().removesuffix("\n")


def _literal(x: Any) -> str:
    return x.hex() if isinstance(x, float) else json.dumps(x)


def _c_array(declaration: str, array: np.ndarray, task: str) -> Iterator[str]:
    """Four entries on a line; the length of a block is a multiple of that."""
    yield f"\n{declaration} = {{"
    for position, block in enumerate(flat_entries(array, task).blocks()):
        texts = list(map(_literal, block))
        yield ",\n" if position else "\n"
        yield ",\n".join("    " + ", ".join(texts[k : k + 4]) for k in range(0, len(texts), 4))
    yield "\n};"


def _c_header(cases: Sequence[Case], head: dict[str, Any]) -> Iterator[str]:
    arrays = [key for key, value in cases[0].items() if np.ndim(value)]
    kinds = {
        key: {"i": "int", "f": "double", "U": "char *const"}[np.asarray(value).dtype.kind]
        for key, value in cases[0].items()
    }
    fields = [f"    const {kinds[key]} {'*' * (key in arrays)}{key};" for key in cases[0]]
    lines = [
        f"/* {VECTORS_FORMAT} {VERSION}, for C99 and C++17. In every array the last index runs fastest. */",
        "#ifndef LCEXACT_VECTORS_H\n#define LCEXACT_VECTORS_H",
        *(f"#define LCEXACT_VECTORS_{key.upper()} {_literal(value)}" for key, value in head.items()),
        f"#define LCEXACT_CASE_COUNT {len(cases)}",
        "struct lcexact_case {\n    const int dimension, node_count, box_size, at_count;",
        *fields,
        "};",
    ]
    yield "\n".join(lines)
    entries = []
    for number, case in enumerate(cases):
        for key in arrays:
            declaration = f"static const {kinds[key]} lcexact_{number}_{key}[]"
            yield from _c_array(declaration, case[key], f"writing {key}")
        sizes = len(case["m"]), len(case["values"]), case["coefficients"].size, len(case["at"])
        members = (
            f"lcexact_{number}_{key}" if key in arrays else _literal(np.asarray(a).item())
            for key, a in case.items()
        )
        entries.append(f"    {{{', '.join([*map(str, sizes), *members])}}},")
    yield "\n".join(["", "static const struct lcexact_case lcexact_cases[] = {", *entries, "};", "#endif"])


def _for_matlab(value: Any) -> Any:
    """Integers become doubles, and arrays of text become cell arrays."""
    if not isinstance(value, np.ndarray) or (value.dtype.kind == "U" and not value.ndim):
        return value
    return value.astype(object if value.dtype.kind == "U" else float)


class _Watched:
    """A stream that takes a step for each kilobyte. SciPy seeks after each cell, and so shows its place."""

    def __init__(self, stream: IO[bytes], kilobytes: Iterator[int]) -> None:
        self.write, self.tell = stream.write, stream.tell
        self._stream, self._kilobytes, self._done = stream, kilobytes, 0

    def seek(self, position: int) -> None:
        self._stream.seek(position)
        while self._done < position // 1000:
            self._done += 1
            next(self._kilobytes, None)


def _write_mat(stream: IO[bytes], cases: Sequence[Case], head: dict[str, Any]) -> None:
    """Arrays of text take long, since each of their entries is a cell."""
    import scipy.io

    arrays = (np.asarray(value) for case in cases for value in case.values())
    size = sum(_MAT_CELL_BYTES * a.size + a.nbytes // 4 for a in arrays if a.dtype.kind == "U")  # roughly
    cells = np.array([{key: _for_matlab(value) for key, value in case.items()} for case in cases])
    with closing(k for k in steps(range(size // 1000), "writing kilobytes")) as kilobytes:
        scipy.io.savemat(_Watched(stream, kilobytes), head | {"cases": cells}, oned_as="column")


def write(path: PathLike, cases: Sequence[Case], digits: int | None, seed: int) -> None:
    suffix, head = check_target(path, SUFFIXES), _head(digits, seed)
    if suffix == ".json":
        return write_pieces(path, as_json(cases, digits, seed))
    if suffix in (".csv", ".h"):
        return write_pieces(path, (_csv if suffix == ".csv" else _c_header)(cases, head))
    with replacing(path) as stream:
        if suffix == ".npz":
            named = {
                f"{number}/{key}": value for number, case in enumerate(cases) for key, value in case.items()
            }
            np.savez_compressed(stream, **(head | {"count": len(cases)} | named))
        else:
            _write_mat(stream, cases, head)
