"""Values, integrals and extrema of an interpolant, as the commands print them."""

from collections.abc import Sequence
from typing import Any

import click
import numpy as np

from lcexact import limits
from lcexact.cli import options
from lcexact.cli.console import print_pieces, print_table
from lcexact.display import Table
from lcexact.errors import InputError, shown
from lcexact.files.atomic import write_pieces
from lcexact.files.interpolants import document, listed_coefficients
from lcexact.files.streaming import LazyList, json_pieces
from lcexact.interpolation.conversions import texts
from lcexact.interpolation.conversions.texts import Record
from lcexact.interpolation.interpolant import Interpolant

# What the options add to the printed JSON: a list of records under "at", and one record under each of
# "integral", "min", "max" and "distance".
Answers = dict[str, Any]


def parse_points(words: Sequence[str], dimension: int) -> list[list[str]]:
    """The coordinates of each point, as text."""
    points = []
    for text in words:
        is_one_formula = dimension == 1 and not options.is_list(text)  # it may have spaces, as 1 + pi has
        point = [text] if is_one_formula else options.entries(text)
        if len(point) != dimension:
            raise InputError(f"a point needs {dimension} coordinates, but {shown(text)} has {len(point)}")
        points.append(point)
    return points


def answers(
    p: Interpolant,
    points: Sequence[Sequence[object]],
    integral: bool,
    minimum: bool = False,
    maximum: bool = False,
) -> Answers:
    """What was asked for. For a proven approximation, it is that of the function."""
    found: Answers = {}
    if points:
        values = texts.records(p, np.array(points, dtype=object))
        found["at"] = [{"point": list(map(str, point))} | value for point, value in zip(points, values)]
    if integral:
        found["integral"] = texts.records(p, None)[0]
    if minimum:
        found["min"] = texts.extremum_record(p.min())
    if maximum:
        found["max"] = texts.extremum_record(p.max())
    return found


def save_and_print(p: Interpolant, found: Answers, output: str | None, as_json: bool) -> None:
    """Save p if there is an output. Print the answers as text, or in JSON together with p."""
    if output or as_json:
        limits.PRINTED_NODES.check(len(p.nodes), "ask for fewer digits, or only for --at or --integral")
        content = document(p)
    if output:
        write_pieces(output, json_pieces(content))
        click.echo(f"saved {len(p.nodes):,} coefficients to {output}", err=True)
    if as_json:
        print_pieces(json_pieces(content | found))
    elif found:
        click.echo(answers_text(p, found))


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


def numbers(found: Answers) -> list[tuple[str, Record]]:
    """The label and the record of each value, and of the integral."""
    labelled = [(f"({', '.join(record['point'])})", record) for record in found.get("at", [])]
    if "integral" in found:
        labelled.append(("integral", found["integral"]))
    return labelled


def answers_text(p: Interpolant, found: Answers) -> str:
    """A table of the numbers, and one of the bounds."""
    tables = []
    if labelled := numbers(found):
        has_radii = p.arithmetic != "exact" and all(record["radius"] for _, record in labelled)
        keys = ["value", "radius"] if has_radii else ["value"]
        rows = [[label, *(str(record[key]) for key in keys)] for label, record in labelled]
        tables.append(Table(["at", *keys], rows))
    bounds = [(name, found[name]) for name in ("min", "max", "distance") if name in found]
    if bounds:
        rows = []
        for name, record in bounds:
            near = texts.short_point(p, record["point"]) if "point" in record else ""
            rows.append([name, record["lower"], record["upper"], near])
        tables.append(Table(["of", "lower", "upper", "near" if any(row[-1] for row in rows) else ""], rows))
    return "\n\n".join(table.text() for table in tables)
