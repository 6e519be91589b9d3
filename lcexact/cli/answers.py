"""Values and integrals of an interpolant, as the commands print them."""

from collections.abc import Sequence
from typing import TypedDict

import numpy as np

from lcexact.cli import options
from lcexact.cli.console import print_table
from lcexact.display import Table
from lcexact.errors import InputError, shown
from lcexact.files.interpolants import listed_coefficients
from lcexact.files.streaming import LazyList
from lcexact.interpolation.accuracy.proven import ProvenFunction
from lcexact.interpolation.conversions.texts import Record, proven_records, records
from lcexact.interpolation.interpolant import Interpolant, expansion_of


class Answers(TypedDict, total=False):
    """The keys that ``--at`` and ``--integral`` add to the printed JSON."""

    at: list[Record]
    integral: Record


def parse_points(texts: Sequence[str], dimension: int) -> list[list[str]]:
    """The coordinates of each point, as text."""
    points = []
    for text in texts:
        is_one_formula = dimension == 1 and not options.is_list(text)  # it may have spaces, as 1 + pi has
        point = [text] if is_one_formula else options.entries(text)
        if len(point) != dimension:
            raise InputError(f"a point needs {dimension} coordinates, but {shown(text)} has {len(point)}")
        points.append(point)
    return points


def answers(p: Interpolant, points: Sequence[Sequence[object]], integral: bool) -> Answers:
    """The values and the integral. For a proven approximation, they are those of the function."""
    found: Answers = {}
    if points:
        values = _values(p, np.array(points, dtype=object))
        found["at"] = [{"point": list(map(str, point))} | value for point, value in zip(points, values)]
    if integral:
        found["integral"] = _integral(p)
    return found


def _values(p: Interpolant, points: np.ndarray) -> list[Record]:
    if p.error_bound is None:
        return records(p, expansion_of(p).at_points(points))
    return proven_records(p, ProvenFunction(expansion_of(p)).at_points(points))


def _integral(p: Interpolant) -> Record:
    if p.error_bound is None:
        return records(p, expansion_of(p).integral())[0]
    return proven_records(p, ProvenFunction(expansion_of(p)).integral())[0]


def print_coefficients(p: Interpolant) -> None:
    """A table of the records that an interpolant's file holds."""
    coefficients = listed_coefficients(p)
    keys = ["value", "radius"] if p.digits else ["value"]

    def cells(rows: slice) -> list[list[str]]:
        return [
            [",".join(map(str, record["gamma"])), *(str(record[key]) for key in keys)]
            for record in coefficients.entries(rows)
        ]

    print_table(["gamma", *keys], LazyList(coefficients.length, cells, coefficients.task, coefficients.block))


def with_radii(found: Answers) -> list[Record]:
    """The records of the values and of the integral."""
    return [*found.get("at", []), *([found["integral"]] if "integral" in found else [])]


def answers_text(p: Interpolant, found: Answers) -> str:
    labelled = [(f"({', '.join(record['point'])})", record) for record in found.get("at", [])]
    if "integral" in found:
        labelled.append(("integral", found["integral"]))
    has_radii = p.arithmetic != "exact" and all(record["radius"] for _, record in labelled)
    keys = ["value", "radius"] if has_radii else ["value"]
    rows = [[label, *(str(record[key]) for key in keys)] for label, record in labelled]
    return Table(["at", *keys], rows).text()
