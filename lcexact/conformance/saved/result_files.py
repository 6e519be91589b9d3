"""Checking a run that a user already has, from its file."""

import warnings
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import zip_longest

import numpy as np

from lcexact.conformance import conventions
from lcexact.conformance.cases.battery import Battery
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.diagnosis import Cause
from lcexact.conformance.outcomes import Answer, Outcome, judge
from lcexact.conformance.report import CheckReport, causes_of, revised
from lcexact.conformance.saved.coverage import coverage_of
from lcexact.conformance.saved.records import nodes_in, numbers_in
from lcexact.conformance.saved.stored import VECTORS_FORMAT, VERSION
from lcexact.conformance.verdict import report_on
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike
from lcexact.files.readers.formats import read_structure
from lcexact.files.readers.structured import flattened, whole_numbers
from lcexact.files.reading import check_format, source_name
from lcexact.files.sheets import Sheet, plain_name
from lcexact.geometry.nodeset import NodeSet


def check_result_file(path: PathLike, dim: int | None, battery: Battery, padua: bool) -> CheckReport:
    outcomes = read_result(path, battery.criteria, dim, padua)
    if missing := sorted(set(battery.operations) - {o.task.operation for o in outcomes}):
        raise InputError(
            f"{path} holds nothing to check for the operation {shown(missing[0])}; leave out --offers"
        )
    report = report_on(outcomes, battery)
    causes = list(causes_of(report))
    if not report.ok and (passing := _under_another_convention(path, battery.criteria, dim, padua)):
        outcomes = passing  # only the right order of the values shows what they test
        causes = [cause for cause in causes if cause.kind != "unknown"]
        causes.append(
            Cause("convention", f"it passes with --convention {passing[0].task.criteria.convention.name}")
        )
    return revised(report, causes, coverage_of(outcomes))


def _under_another_convention(
    path: PathLike, criteria: Criteria, dim: int | None, padua: bool
) -> list[Outcome] | None:
    """The outcomes under the first convention with which the file passes."""
    for other in conventions.CONVENTIONS.values():
        with suppress(InputError):
            outcomes = read_result(path, replace(criteria, convention=other), dim, padua)
            if all(outcome.passed for outcome in outcomes):
                return outcomes
    return None


def read_result(
    path: PathLike, criteria: Criteria, dimension: int | None, padua: bool = False
) -> list[Outcome]:
    """Each record has a node set, values and coefficients, and perhaps points, weights and integral."""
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
    return [judge(*pair) for record in records for pair in _results(record, criteria, dimension, path, padua)]


def _cases(variables: dict[str, object]) -> object:
    """The list of cases, an only array of structs, or else all variables and fields as one case."""
    if "cases" in variables:
        cases = variables["cases"]
        return [cases] if isinstance(cases, dict) else cases
    contents = list(variables.values())
    if len(contents) == 1 and isinstance(contents[0], list):
        return contents[0]
    if "values" in map(plain_name, variables):
        return [variables]
    return [flattened(variables)]


def _record_of(sheet: Sheet) -> dict[str, object] | None:
    """A table has a column for each quantity, as long as it needs; the points are the columns x1, x2, ..."""
    if sheet.names is None:
        return None
    columns: dict[str, list[object]] = {}
    for name, column in zip(map(plain_name, sheet.names), sheet.columns):
        cells = column.tolist()
        while cells and not cells[-1]:
            cells.pop()
        if name and name in columns:
            raise InputError(f"{sheet.source} has two columns named {shown(name)}; rename one")
        if cells:
            columns[name] = cells
    record: dict[str, object] = dict(columns)
    if axes := [columns[f"x{j + 1}"] for j in range(len(columns)) if f"x{j + 1}" in columns]:
        record["points"] = list(zip_longest(*axes))
    return record


def _with_plain_names(record: dict[str, object]) -> dict[str, object]:
    """A name that is plain already comes first: a saved workspace may hold both n and N."""
    plain = {plain_name(key).replace("extraaxis", "extra_axis"): value for key, value in record.items()}
    return plain | {key: value for key, value in record.items() if key in plain}


def _lacking(name: str, path: PathLike) -> InputError:
    return InputError(
        f"{path} lacks {shown(name)}; a result has m, kappa, values and coefficients, "
        "or for the Padua points n in place of m and kappa"
    )


def _nodes(record: dict[str, object], criteria: Criteria, path: PathLike, padua: bool) -> NodeSet:
    """From m, or else from the degree n of the Padua points."""
    if "m" in record:
        return nodes_in(record, criteria, path, padua)
    n = whole_numbers(record, "n", str(path))
    if n is None:
        raise _lacking("m", path)
    if len(n) != 1 or n[0] < 1:
        raise InputError(
            f"{path}: n is the degree of the Padua points, one number from 1, not {shown(n)}; "
            "for another set give m"
        )
    degree = n[0]
    padua_set = {"m": [degree, degree + 1]}
    if record.get("kappa") is None:
        padua_set["kappa"] = list(conventions.rules_of(criteria.convention).padua_kappa(degree))
    return nodes_in(record | padua_set, criteria, path, padua=True)


def _results(
    record: dict[str, object], criteria: Criteria, dimension: int | None, path: PathLike, padua: bool
) -> Iterator[tuple[Task, Answer]]:
    record = _with_plain_names(record)
    if missing := [name for name in ("values", "coefficients") if name not in record]:
        raise _lacking(missing[0], path)
    nodes = _nodes(record, criteria, path, padua)
    values = numbers_in(record, "values", criteria, path).squeeze()
    if dimension not in (None, nodes.dimension):
        raise InputError(
            f"{path} has dimension {nodes.dimension}, not {dimension}; correct --dim or leave it out"
        )
    if values.ndim != 1 or not np.isfinite(values.astype(complex)).all():
        raise InputError(f"{path}: 'values' must be one list of finite numbers")
    if not abs(values).max() > (0 if criteria.digits else 1e-290):
        raise InputError(f"{path}: 'values' are all zero or next to it, which tests nothing; use other data")
    criteria.convention.import_values(nodes, values)  # it refuses a wrong number of values
    keys = {"transform": "coefficients", "nodes": "points", "weights": "weights", "integral": "integral"}
    for operation, key in keys.items():
        if key == "integral" and key in record and criteria.any_space:
            warnings.warn("the integral depends on the space, so it is not checked", stacklevel=2)
        elif key in record:
            if operation in ("transform", "integral"):
                task = Task(operation, nodes, criteria, "the file's values", (values,))
            else:
                task = Task(operation, nodes, criteria)
            yield task, Answer(numbers_in(record, key, criteria, path))
