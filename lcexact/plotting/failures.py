"""Where a failed check is wrong."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

import numpy as np

from lcexact.conformance.cases.tasks import Data
from lcexact.conformance.conventions import spectrum_mask
from lcexact.conformance.outcomes import Outcome, comparable
from lcexact.conformance.report import CheckReport, outcomes_of
from lcexact.errors import InputError
from lcexact.plotting import canvas

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_BEST_NODE_COUNT = 60  # enough to show a pattern, and few enough to see each entry
_SMALL_TO_LARGE = ("#F5B041", "#D7301F", "#67000D")  # the larger an error, the darker its mark


def plot_check(report: CheckReport, ax: Axes | None = None) -> Axes:
    """Draw where a failed check is wrong.

    The picture shows one failing case, with about 60 nodes if there is such a case. For a transform it
    shows the frequencies γ, and for other operations the nodes. A cross marks each wrong entry. The larger
    the error, the darker the cross.

    Parameters
    ----------
    report : CheckReport
        The result of `check`.
    ax : matplotlib.axes.Axes, optional
        Where to draw. A 3-D case needs axes with ``projection="3d"``. The default is a new figure.

    Returns
    -------
    matplotlib.axes.Axes
        The axes of the picture.

    Raises
    ------
    InputError
        If no case in up to three dimensions has wrong coefficients or wrong entries at nodes.
    LimitError
        If the case has too many nodes for a picture.

    Examples
    --------
    >>> from lcexact import NodeSet, check, interpolate
    >>> def transform(m, kappa, values):
    ...     coefficients = interpolate(NodeSet(m, kappa), values).to_array()
    ...     coefficients[0, -1] *= 2  # a fault
    ...     return coefficients
    >>> ax = plot_check(check(transform, sizes=[(7, 5)]))
    """
    drawable = [outcome for outcome in outcomes_of(report) if _has_errors_to_draw(outcome)]
    if not drawable:
        raise InputError("no case of up to three dimensions has wrong coefficients or nodes to draw")
    return _draw(min(drawable, key=_rank), ax)


def _has_errors_to_draw(outcome: Outcome) -> bool:
    task = outcome.task
    if task.nodes.dimension > 3 or task.operation in ("evaluate", "integral"):
        return False
    return not outcome.passed and outcome.error > 0


def _rank(outcome: Outcome) -> tuple[bool, float]:
    """Random data comes first, since it shows every wrong entry. Then the number of nodes decides."""
    task = outcome.task
    return task.kind is not Data.RANDOM, abs(math.log(len(task.nodes) / _BEST_NODE_COUNT))


def _places_and_errors(outcome: Outcome) -> tuple[np.ndarray, np.ndarray]:
    """The frequencies or nodes to draw, and the error at each in units of ε."""
    task, nodes = outcome.task, outcome.task.nodes
    assert outcome.found is not None
    with task.criteria.working():
        errors = abs(comparable(task, outcome.found) - task.expected) / task.unit
    if task.operation == "transform":
        shown = spectrum_mask(nodes) | (errors > task.criteria.allowed(nodes))
        return np.argwhere(shown), errors[shown]
    points = task.criteria.convention.export_values(nodes, nodes.points)
    return points, errors.reshape(len(nodes), -1).max(axis=1)


def _draw(outcome: Outcome, ax: Axes | None) -> Axes:
    task, nodes = outcome.task, outcome.task.nodes
    places, errors = _places_and_errors(outcome)
    wrong = errors > task.criteria.allowed(nodes)
    if task.operation == "transform":
        symbol, entry = r"\gamma", "coefficient"
    else:
        symbol, entry = "x", "entry"
    ax = canvas.axes_for_points(ax, nodes, symbol, f"Errors of {task.operation}")

    area = canvas.marker_area(len(nodes))
    exponents = canvas.log10_abs(errors[wrong])
    canvas.scatter(ax, places[~wrong], s=area / 3, c="0.6", linewidths=0, label=f"correct {entry}")
    crosses = canvas.scatter(
        ax,
        places[wrong],
        s=max(3 * area, 12),
        c=exponents,
        cmap=canvas.matplotlib("colors").LinearSegmentedColormap.from_list("errors", _SMALL_TO_LARGE),
        vmin=0,
        vmax=exponents.max(initial=16),
        marker="X",
        edgecolors="black",
        linewidths=0.4,
        label=f"wrong {entry}",
    )
    bar = ax.figure.colorbar(crosses, ax=ax, shrink=0.7, label=r"error in units of $\varepsilon$")
    canvas.label_as_powers(bar.ax.yaxis, most_ticks=4)
    canvas.legend_below(ax)
    return ax
