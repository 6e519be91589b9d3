"""Result files that a user already has, and the saved case that replays a failure."""

import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.conformance.conventions import convention
from lcexact.conformance.outcomes import Answer, Outcome, judge
from lcexact.conformance.tasks import OPERATIONS, Task
from lcexact.conformance.terms import Terms
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike
from lcexact.files.readers.formats import read_structure
from lcexact.files.readers.structured import flattened, whole_numbers
from lcexact.files.reading import check_format, source_name
from lcexact.files.sheets import Sheet, plain_name
from lcexact.formulas.numerals import SIGNS
from lcexact.geometry.nodeset import NodeSet

CASE_FORMAT, VECTORS_FORMAT, VERSION = "lcexact-case", "lcexact-vectors", 1


def _nodes(record: dict[str, Any], terms: Terms, path: PathLike, padua: bool = False) -> NodeSet:
    m, kappa, axis = (whole_numbers(record, name, str(path)) for name in ("m", "kappa", "extra_axis"))
    nodes = terms.convention.nodes(m or (), kappa)
    limits.CHECK_NODES.check(nodes.count(), "use a smaller set")
    axis = axis or [nodes.m.index(min(nodes.m))] * padua
    return NodeSet(nodes.m, nodes.kappa, extra_axis=axis[0]) if axis else nodes


def _number_text(entry: Any, name: str, path: PathLike) -> str:
    """The entry as Python writes a number."""
    if entry is None:
        return "nan"
    text = str(entry).translate(SIGNS).lower().replace("infinity", "inf").replace(" ", "")
    if text.startswith("(") and not text.endswith("j)"):  # a spreadsheet's way to write a negative number
        raise InputError(f"{path}: {shown(entry)} in {shown(name)} has no clear sign; remove the brackets")
    return text.removesuffix("i") + "j" if text.endswith("i") else text


def _numbers(record: dict[str, Any], name: str, terms: Terms, path: PathLike) -> np.ndarray:
    """Complex numbers are text such as "1+2j"; a null is how JSON writers put NaN."""
    array = record[name]
    if not isinstance(array, np.ndarray) or array.dtype.kind == "O":
        array = np.array(array, dtype=object)
        array = np.array([_number_text(x, name, path) for x in array.flat], dtype=object).reshape(array.shape)
    try:
        return terms.numbers(array)
    except (TypeError, ValueError, AttributeError):
        raise InputError(f"{path}: {shown(name)} must be a rectangular array of numbers") from None


def read_result(path: PathLike, terms: Terms, dimension: int | None, padua: bool = False) -> list[Outcome]:
    """Each record has m, kappa, values and coefficients, and perhaps points, weights and integral."""
    content, path = read_structure(path), source_name(path)
    if isinstance(content, Sheet):
        content = _record_of(content)
    if isinstance(content, dict) and VECTORS_FORMAT in str(content.get("format")):
        if not isinstance(content["format"], str) or isinstance(content.get("version"), np.ndarray):
            raise InputError(f"{path} holds lcexact's vectors, which are read back from JSON only")
        check_format(content, VECTORS_FORMAT, VERSION, path)
    records = _cases(content) if isinstance(content, dict) else content
    if not (isinstance(records, list) and records and all(isinstance(record, dict) for record in records)):
        raise InputError(
            f"{path} holds no cases; give JSON, .mat, .npz or a table with m, kappa, values and coefficients"
        )
    return [judge(*pair) for record in records for pair in _results(record, terms, dimension, path, padua)]


def _cases(variables: dict[str, Any]) -> Any:
    """The list of cases, an only array of structs, or else all variables and fields as one case."""
    if "cases" in variables:
        return [variables["cases"]] if isinstance(variables["cases"], dict) else variables["cases"]
    if len(variables) == 1 and isinstance(only := next(iter(variables.values())), list):
        return only
    return [variables if "values" in map(plain_name, variables) else flattened(variables)]


def _record_of(sheet: Sheet) -> dict[str, Any] | None:
    """A table has a column for each quantity, as long as it needs; the points are the columns x1, x2, ..."""
    if sheet.names is None:
        return None
    record: dict[str, Any] = {}
    for name, column in zip(map(plain_name, sheet.names), sheet.columns):
        cells = column.tolist()
        while cells and not cells[-1]:
            cells.pop()
        if name and name in record:
            raise InputError(f"{sheet.source} has two columns named {shown(name)}; rename one")
        if cells:
            record[name] = cells
    if axes := [record[f"x{j + 1}"] for j in range(len(record)) if f"x{j + 1}" in record]:
        record["points"] = list(zip_longest(*axes))
    return record


def _results(
    record: dict[str, Any], terms: Terms, dimension: int | None, path: PathLike, padua: bool
) -> Iterator[tuple[Task, Answer]]:
    record = {plain_name(key).replace("extraaxis", "extra_axis"): value for key, value in record.items()}
    if missing := [name for name in ("m", "values", "coefficients") if name not in record]:
        raise InputError(f"{path} lacks {shown(missing[0])}; a result has m, kappa, values and coefficients")
    nodes, values = _nodes(record, terms, path, padua), _numbers(record, "values", terms, path).squeeze()
    if dimension not in (None, nodes.dimension):
        raise InputError(
            f"{path} has dimension {nodes.dimension}, not {dimension}; correct --dim or leave it out"
        )
    if values.ndim != 1 or not np.isfinite(values.astype(complex)).all():
        raise InputError(f"{path}: 'values' must be one list of finite numbers")
    if not abs(values).max() > (0 if terms.digits else 1e-290):
        raise InputError(f"{path}: 'values' are all zero or next to it, which tests nothing; use other data")
    terms.convention.import_values(nodes, values)
    keys = {"transform": "coefficients", "nodes": "points", "weights": "weights", "integral": "integral"}
    for operation, key in keys.items():
        if key == "integral" and key in record and terms.any_space:
            warnings.warn("the integral depends on the space, so it is not checked", stacklevel=2)
        elif key in record:
            inputs = (values,) if operation in ("transform", "integral") else ()
            task = Task(operation, nodes, terms, "the file's values" * len(inputs), inputs)
            yield task, Answer(_numbers(record, key, terms, path))


def _listed(array: np.ndarray) -> Any:
    if array.dtype.kind in "cO":
        return np.vectorize(lambda x: str(x).strip("()").replace(" ", ""), otypes=[object])(array).tolist()
    return array.tolist()


def case_document(outcome: Outcome) -> dict[str, Any]:
    task, terms = outcome.task, outcome.task.terms
    with terms.working():
        expected = task.expected
        if task.operation == "transform":
            expected = terms.convention.export_coefficients(
                task.nodes, expected[tuple(task.nodes.spectrum.T)]
            )
        return {
            "format": CASE_FORMAT,
            "version": VERSION,
            "operation": task.operation,
            "m": task.nodes.m,
            "kappa": task.nodes.kappa,
            "extra_axis": task.nodes.extra_axis,
            "convention": terms.convention.name,
            "precision": terms.precision,
            "tolerance": terms.tolerance,
            "any_space": terms.any_space,
            "label": task.label,
            **{f"input{k + 1}": _listed(array) for k, array in enumerate(task.inputs)},
            "expected": _listed(np.asarray(expected)),
            "found": None if outcome.found is None else _listed(outcome.found),
        }


def read_case(path: PathLike) -> Outcome:
    """The saved question and what was found then. The right answer is computed afresh."""
    record = read_structure(path)
    check_format(record, CASE_FORMAT, VERSION, path)
    try:
        precision, tolerance = str(record["precision"]), record["tolerance"]
        terms = Terms(
            convention(record["convention"]),
            int(precision) if precision.isdigit() else precision,
            None if tolerance is None else float(tolerance),
            bool(record["any_space"]),
        )
        if record["operation"] not in OPERATIONS:
            raise ValueError(f"there is no operation {shown(record['operation'])}")
        count = (1, 0, 0, 1, 2, 1)[OPERATIONS.index(record["operation"])]
        doubles = replace(terms, precision="double")
        inputs = tuple(_numbers(record, f"input{k + 1}", doubles, path) for k in range(count))
        task = Task(record["operation"], _nodes(record, terms, path), terms, str(record["label"]), inputs)
        with terms.working():
            task.expected  # noqa: B018  (this checks the shapes of the inputs)
            found = None if record["found"] is None else _numbers(record, "found", terms, path)
            return judge(task, Answer(found))
    except (KeyError, TypeError, ValueError) as error:
        cause = f"it lacks the key {error}" if isinstance(error, KeyError) else error
        raise InputError(f"{path} is damaged ({cause}); run the check again to save a new case") from None
