"""The error of the float64 coefficients, measured against the balls."""

import warnings
from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Row
from lcexact import NodeSet, interpolate

SIZES = (
    (131, 130),
    (300, 299),
    (997, 24),
    (199, 197, 2),
    (65, 64, 63),
    (33, 32, 31, 29),
    (129, 128, 127),
    (1415, 1414),
    (100_003,),
)


def _worst_error(nodes: NodeSet, values: np.ndarray) -> float:
    """In units of ε times the largest value. The balls' own radii are below a millionth of that."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the data has about")  # here the doubles are meant as exact
        precise = interpolate(nodes, values, digits=22).coefficients
    doubles = interpolate(nodes, values).coefficients.tolist()
    return float(
        max(abs(ball - double) for ball, double in zip(precise, doubles)) / abs(values).max() * 2**52
    )


def _data(nodes: NodeSet) -> Iterator[np.ndarray]:
    yield np.random.default_rng(0).uniform(-1, 1, len(nodes))
    yield np.exp(nodes.points.sum(axis=1) / 10)
    blocks = []  # equal terms, whose rounding errors add up
    for i, m in zip(nodes.indices.T, nodes.m):
        for pattern in (i % 4 < 2, i % 3 == 0, i % 2 == 0, 2 * i < m):
            blocks += [np.where(pattern, height, -height) for height in (0.1, 0.6, 0.7)]
    if len(nodes) >= 100_000:
        blocks = blocks[:: len(blocks) // 2 + 2]  # two of them
    yield from blocks


def run() -> Iterator[Row]:
    for m in SIZES:
        nodes = NodeSet(m)
        worst = max(_worst_error(nodes, values) for values in _data(nodes))
        yield Row(f"float64 error, ({','.join(map(str, m))})", f"{worst:.2f} ε", "", "", "≤ 8 ε", worst <= 8)
