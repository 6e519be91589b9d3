"""What the error bound of a formula costs in float64."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Row, duration, warm
from lcexact import NodeSet, interpolate


def run() -> Iterator[Row]:
    """The baseline evaluates the formula in NumPy with no check, and then runs the same transform."""
    nodes = NodeSet((1001, 1000))

    def unchecked() -> np.ndarray:
        x, y = nodes.points.T
        return interpolate(nodes, np.exp(x * y)).coefficients

    ours, baseline = warm(lambda: interpolate(nodes, "exp(x*y)").coefficients, unchecked)
    times = duration(ours), duration(baseline), f"{ours / baseline:.2g}× the time"
    yield Row("exp(x*y) in float64, (1001,1000)", *times, "≤ 3×", ours <= 3 * baseline)
