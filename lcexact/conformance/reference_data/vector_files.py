"""Reference data as JSON, CSV, .npz, .mat and a C header."""

import csv
import io
import json
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import count
from typing import IO

import numpy as np

from lcexact.conformance.reference_data.vectors import VectorCase
from lcexact.conformance.saved.stored import VECTORS_FORMAT, VERSION
from lcexact.files.atomic import PathLike, check_target, replacing, write_pieces
from lcexact.files.streaming import flat_entries, json_pieces
from lcexact.progress import steps

SUFFIXES = (".json", ".csv", ".npz", ".mat", ".h")
_MAT_CELL_BYTES = 56  # that a .mat file spends on a cell, besides its text
_C_TYPES = {"i": "int", "f": "double", "U": "char *const"}  # by the kind of a NumPy array

Head = dict[str, str | int]  # the entries that come before the cases


def _head(digits: int | None, seed: int) -> Head:
    return {"format": VECTORS_FORMAT, "version": VERSION, "digits": digits or 0, "seed": seed}


def as_json(cases: Sequence[VectorCase], digits: int | None, seed: int) -> Iterator[str]:
    return json_pieces(_head(digits, seed) | {"cases": list(cases)})


def _csv(cases: Sequence[VectorCase], head: Head) -> Iterator[str]:
    yield "case,quantity,position,value"
    yield _csv_lines([("", key, 0, value) for key, value in head.items()])
    for number, case in enumerate(cases):
        for key, array in case.items():
            positions = count()
            for block in flat_entries(array, f"writing {key}").blocks():
                yield _csv_lines([(number, key, next(positions), x) for x in block])


def _csv_lines(rows: Sequence[Sequence[object]]) -> str:
    """Each row with a line break before it."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows(rows)
    return "\n" + stream.getvalue().removesuffix("\n")


def _literal(x: object) -> str:
    return x.hex() if isinstance(x, float) else json.dumps(x)


def _c_array(declaration: str, array: np.ndarray, task: str) -> Iterator[str]:
    """Four entries on a line; the length of a block is a multiple of that."""
    yield f"\n{declaration} = {{"
    for position, block in enumerate(flat_entries(array, task).blocks()):
        texts = list(map(_literal, block))
        yield ",\n" if position else "\n"
        yield ",\n".join("    " + ", ".join(texts[k : k + 4]) for k in range(0, len(texts), 4))
    yield "\n};"


def _c_header(cases: Sequence[VectorCase], head: Head) -> Iterator[str]:
    arrays = [key for key, value in cases[0].items() if np.ndim(value)]
    types = {key: _C_TYPES[np.asarray(value).dtype.kind] for key, value in cases[0].items()}
    fields = []
    for key, c_type in types.items():
        name = f"*{key}" if key in arrays else key
        fields.append(f"    const {c_type} {name};")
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
        members = [str(np.size(case[key])) for key in ("m", "values", "coefficients")]
        members.append(str(len(case["at"])))
        for key, value in case.items():
            if key in arrays:
                name = f"lcexact_{number}_{key}"
                yield from _c_array(
                    f"static const {types[key]} {name}[]", np.asarray(value), f"writing {key}"
                )
                members.append(name)
            else:
                members.append(_literal(np.asarray(value).item()))
        entries.append("    {" + ", ".join(members) + "},")
    yield "\n".join(["", "static const struct lcexact_case lcexact_cases[] = {", *entries, "};", "#endif"])


def _for_matlab(value: np.ndarray | str) -> np.ndarray | str:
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


def _write_mat(stream: IO[bytes], cases: Sequence[VectorCase], head: Head) -> None:
    """Arrays of text take long, since each of their entries is a cell."""
    import scipy.io

    arrays = (np.asarray(value) for case in cases for value in case.values())
    size = sum(_MAT_CELL_BYTES * a.size + a.nbytes // 4 for a in arrays if a.dtype.kind == "U")  # roughly
    cells = np.array([{key: _for_matlab(value) for key, value in case.items()} for case in cases])
    with closing(k for k in steps(range(size // 1000), "writing kilobytes")) as kilobytes:
        scipy.io.savemat(_Watched(stream, kilobytes), head | {"cases": cells}, oned_as="column")


def _write_npz(stream: IO[bytes], cases: Sequence[VectorCase], head: Head) -> None:
    arrays: dict[str, object] = {**head, "count": len(cases)}
    for number, case in enumerate(cases):
        arrays |= {f"{number}/{key}": value for key, value in case.items()}
    np.savez_compressed(stream, **arrays)  # type: ignore[arg-type]  # the stub fears a key allow_pickle


def write(path: PathLike, cases: Sequence[VectorCase], digits: int | None, seed: int) -> None:
    """The suffix of the path chooses the format."""
    suffix, head = check_target(path, SUFFIXES), _head(digits, seed)
    if suffix == ".json":
        write_pieces(path, as_json(cases, digits, seed))
    elif suffix == ".csv":
        write_pieces(path, _csv(cases, head))
    elif suffix == ".h":
        write_pieces(path, _c_header(cases, head))
    elif suffix == ".npz":
        with replacing(path) as stream:
            _write_npz(stream, cases, head)
    else:
        with replacing(path) as stream:
            _write_mat(stream, cases, head)
