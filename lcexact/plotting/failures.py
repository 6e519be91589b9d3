"""Where a failed check is wrong."""

import math

import numpy as np

from lcexact.conformance.conventions import spectrum_mask
from lcexact.conformance.outcomes import Outcome, comparable
from lcexact.conformance.report import CheckReport, outcomes_of
from lcexact.errors import InputError
from lcexact.plotting import canvas
from lcexact.plotting.canvas import Axes
from lcexact.plotting.functions import logarithms

TELLING_NODES = 60  # enough to show a pattern, and few enough to see each entry


def plot_check(report: CheckReport, ax: Axes | None = None) -> Axes:
    """The wrong coefficients, or the wrong nodes, of a failing case of moderate size."""
    failed = [o for o in outcomes_of(report) if not o.passed and o.error > 0 and o.task.nodes.dimension <= 3]
    failed = [o for o in failed if o.task.operation not in ("evaluate", "integral")]
    if not failed:
        raise InputError("no case of up to three dimensions has wrong coefficients or nodes to draw")
    chosen = min(
        failed,
        key=lambda o: (o.task.label != "random data", abs(math.log(len(o.task.nodes) / TELLING_NODES))),
    )
    return _draw(chosen, ax)


def _draw(outcome: Outcome, ax: Axes | None) -> Axes:
    task, nodes = outcome.task, outcome.task.nodes
    assert outcome.found is not None
    with task.criteria.working():
        errors = abs(comparable(task, outcome.found) - task.expected) / task.unit
    if task.operation == "transform":
        shown = spectrum_mask(nodes) | (errors > task.criteria.allowed(nodes))
        letter, places, errors = r"\gamma", np.argwhere(shown), errors[shown]
    else:
        letter, places = "x", task.criteria.convention.export_values(nodes, nodes.points)
        errors = errors.reshape(len(nodes), -1).max(axis=1)
    ax, wrong = (
        canvas.set_axes(ax, nodes, letter, f"Errors of {task.operation}"),
        errors > task.criteria.allowed(nodes),
    )
    area, sizes = canvas.marker_area(len(nodes)), logarithms(errors[wrong])
    canvas.scatter(ax, places[~wrong], s=area / 3, c="0.65", linewidths=0, label="right")
    scale = {"cmap": canvas.COLOUR_MAP, "vmin": 0, "vmax": max(sizes.max(initial=0), 16)}
    marks = canvas.scatter(
        ax,
        places[wrong],
        s=max(2 * area, 12),
        c=sizes,
        marker="X",
        edgecolors="black",
        linewidths=0.5,
        label="wrong",
        **scale,
    )
    canvas.label_as_powers(
        ax.figure.colorbar(marks, ax=ax, shrink=0.7, label=r"error in units of $\varepsilon$").ax.yaxis
    )
    canvas.legend_below(ax)
    return ax
