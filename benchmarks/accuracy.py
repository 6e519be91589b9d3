"""The error of the float64 coefficients, measured against the balls."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Row
from lcexact import NodeSet, interpolate

SIZES = ((131, 130), (65, 64, 63), (33, 32, 31, 29), (129, 128, 127), (1415, 1414), (100_003,))


def _worst_error(nodes: NodeSet, values: np.ndarray) -> float:
    """In units of ε times the largest value. The balls' own radii are below a millionth of that."""
    pairs = zip(
        interpolate(nodes, values, digits=22).coefficients, interpolate(nodes, values).coefficients.tolist()
    )
    return float(max(abs(ball - double) for ball, double in pairs) / abs(values).max() * 2**52)


def run() -> Iterator[Row]:
    for m in SIZES:
        nodes, random = NodeSet(m), np.random.default_rng(0)
        data = (
            random.uniform(-1, 1, len(nodes)),
            np.exp(nodes.points.sum(axis=1) / 10),
            np.where(nodes.indices[:, -1] % 4 < 2, 0.7, -0.7),  # equal terms, whose rounding errors add up
        )
        worst = max(_worst_error(nodes, values) for values in data)
        yield Row(f"float64 error, ({','.join(map(str, m))})", f"{worst:.2f} ε", "", "", "≤ 8 ε", worst <= 8)
