"""Values and integrals of an interpolant, as ``interpolate`` and ``eval`` print them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from lcexact.cli import options
from lcexact.display import Table
from lcexact.errors import InputError, shown
from lcexact.interpolation.interpolant import Interpolant, integral_of, values_at
from lcexact.interpolation.texts import records


def parse_points(texts: Sequence[str], dimension: int) -> list[list[Any]]:
    points = [[text] if dimension == 1 and "," not in text else options.entries(text) for text in texts]
    for text, point in zip(texts, points):
        if len(point) != dimension:
            raise InputError(f"a point needs {dimension} coordinates, but {shown(text)} has {len(point)}")
    return points


def answers(p: Interpolant, points: list[list[Any]], integral: bool) -> dict[str, Any]:
    found: dict[str, Any] = {}
    if points:
        values = records(p, values_at(p, np.array(points, dtype=object)))
        found["at"] = [{"point": list(map(str, point))} | value for point, value in zip(points, values)]
    if integral:
        found["integral"] = records(p, integral_of(p))[0]
    return found


def table(p: Interpolant, title: str, labelled: Sequence[tuple[str, dict[str, Any]]]) -> str:
    keys = ["value", "radius"] if p.digits else ["value"]
    return Table(
        [title, *keys], [[label, *(str(record[key]) for key in keys)] for label, record in labelled]
    ).text()


def answers_text(p: Interpolant, found: dict[str, Any]) -> str:
    labelled = [(f"({', '.join(record['point'])})", record) for record in found.get("at", [])]
    return table(p, "at", labelled + [(name, found[name]) for name in ("integral",) if name in found])
