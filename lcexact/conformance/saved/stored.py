"""The saved case that replays a failure."""

from dataclasses import replace

import numpy as np

from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.tasks import INPUT_COUNTS, OPERATIONS, Task
from lcexact.conformance.conventions import convention
from lcexact.conformance.outcomes import Answer, Outcome, judge
from lcexact.conformance.saved.records import nodes_in, numbers_in
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike
from lcexact.files.readers.formats import read_structure
from lcexact.files.readers.structured import whole_numbers
from lcexact.files.reading import check_format

CASE_FORMAT, VECTORS_FORMAT, VERSION = "lcexact-case", "lcexact-vectors", 1
VERSION_WITH_EARLIER_CALLS = 2  # of a case; one that needs none keeps version 1, which older releases read


def _listed(array: np.ndarray) -> object:
    """As nested lists for JSON. Complex and mpmath numbers become text."""
    if array.dtype.kind in "cO":
        return np.vectorize(lambda x: str(x).strip("()").replace(" ", ""), otypes=[object])(array).tolist()
    return array.tolist()


def case_document(outcome: Outcome) -> dict[str, object]:
    task, criteria = outcome.task, outcome.task.criteria
    with criteria.working():
        expected = task.expected
        if task.operation == "transform":
            expected = criteria.convention.export_coefficients(
                task.nodes, expected[tuple(task.nodes.spectrum.T)]
            )
        document = {
            "format": CASE_FORMAT,
            "version": VERSION,
            "convention": criteria.convention.name,
            "precision": criteria.precision,
            "tolerance": criteria.tolerance,
            "any_space": criteria.any_space,
            **_call_record(task),
            "expected": _listed(np.asarray(expected)),
            "found": None if outcome.found is None else _listed(outcome.found),
        }
    if outcome.earlier:
        document["version"] = VERSION_WITH_EARLIER_CALLS
        document["earlier"] = [_call_record(call) for call in outcome.earlier]
    return document


def _call_record(task: Task) -> dict[str, object]:
    return {
        "operation": task.operation,
        "m": task.nodes.m,
        "kappa": task.kappa,
        "extra_axis": task.nodes.extra_axis,
        "label": task.label,
        **{f"input{k + 1}": _listed(array) for k, array in enumerate(task.inputs)},
    }


def read_case(path: PathLike) -> Outcome:
    """The saved question and what was found then. The right answer is computed afresh."""
    record = read_structure(path)
    check_format(record, CASE_FORMAT, VERSION_WITH_EARLIER_CALLS, path)
    assert isinstance(record, dict)  # check_format refuses anything else
    try:
        precision, tolerance = str(record["precision"]), record["tolerance"]
        criteria = Criteria(
            convention(record["convention"]),
            int(precision) if precision.isdigit() else precision,
            None if tolerance is None else float(tolerance),
            bool(record["any_space"]),
        )
        with criteria.working():
            task = _read_call(record, criteria, path)
            earlier = tuple(_read_call(call, criteria, path) for call in record.get("earlier", ()))
            found = None if record["found"] is None else numbers_in(record, "found", criteria, path)
            return replace(judge(task, Answer(found)), earlier=earlier)
    except (KeyError, TypeError, ValueError) as error:
        cause = f"it lacks the key {error}" if isinstance(error, KeyError) else error
        raise InputError(f"{path} is damaged ({cause}); run the check again to save a new case") from None


def _read_call(record: dict[str, object], criteria: Criteria, path: PathLike) -> Task:
    operation = record["operation"]
    if not isinstance(operation, str) or operation not in OPERATIONS:
        raise ValueError(f"there is no operation {shown(operation)}")
    count = INPUT_COUNTS[operation]
    doubles = replace(criteria, precision="double")
    inputs = tuple(numbers_in(record, f"input{k + 1}", doubles, path) for k in range(count))
    if not all(np.isfinite(array).all() for array in inputs):  # or the subject would get the blame
        raise ValueError("an input is not a finite number")
    nodes, kappa = nodes_in(record, criteria, path), whole_numbers(record, "kappa", str(path))
    task = Task(operation, nodes, criteria, str(record["label"]), inputs, named_kappa=tuple(kappa or ()))
    task.expected  # noqa: B018  (this checks the shapes of the inputs)
    return task
