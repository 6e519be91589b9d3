"""Values of formulas in float64."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from lcexact.formulas.scalars import nearest
from lcexact.formulas.tree import Node, evaluate, is_complex, rational

_RECIPROCALS = {"cot": np.tan, "sec": np.cos, "csc": np.sin}
_ZERO_AT_POLES: dict[str, Callable[[Any], Any]] = {
    "log": np.positive,
    "power": np.positive,
    "tan": np.cos,
    "tanh": np.cosh,
    "atan": lambda x: 1 + x * x,
    "atanh": lambda x: 1 - x * x,
    "gamma": lambda x: x - np.minimum(np.round(np.real(x)), 0),
}
_SUSPECTS = 16  # for each place in a formula where a pole can hide


def _on_the_side_of_the_balls(kind: str, x: Any) -> np.ndarray:
    """On a branch cut NumPy follows the sign of a zero. FLINT and mpmath come to it counterclockwise."""
    z = np.array(x + 0j)
    if kind in ("asin", "acos", "atanh"):
        z.imag = np.where(z.imag == 0, np.copysign(0.0, -z.real), z.imag)
    elif kind in ("atan", "asinh"):
        z.real = np.where(z.real == 0, np.copysign(0.0, z.imag), z.real)
    return z


def approximate(formula: Node, variables: Sequence[np.ndarray]) -> tuple[np.ndarray, list[int]]:
    """The values at the points, and the positions at which rounding may have hidden a pole."""
    widen, suspects = is_complex(formula), set[int]()

    def watch(distance: Any) -> None:
        """Note where something that must not vanish is suspiciously small."""
        size = np.broadcast_to(np.abs(distance), variables[0].shape)
        small = np.flatnonzero(size <= 1e-9 * max(float(np.median(size)), 1.0))
        suspects.update(small[np.argsort(size[small], kind="stable")[:_SUSPECTS]].tolist())

    def step(node: Node, values: list[Any]) -> Any:
        kind = node.kind
        if not values:
            return variables[node.value] if kind == "variable" else np.array(nearest(node))[()]
        if kind in ("sum", "product"):
            return reduce(np.add if kind == "sum" else np.multiply, values)
        x, k = values[0], rational(node.children[-1])
        if kind == "power" and k is not None and k.denominator == 1:
            return x ** int(k)
        x = _on_the_side_of_the_balls(kind, x) if widen else x
        if kind in ("inverse", *_RECIPROCALS):
            watch(divisor := x if kind == "inverse" else _RECIPROCALS[kind](x))
            return 1 / divisor
        if kind in _ZERO_AT_POLES:
            watch(_ZERO_AT_POLES[kind](x))
        if kind in ("erf", "gamma"):
            import scipy.special

            return getattr(scipy.special, kind)(x)
        return x ** values[1] if kind == "power" else getattr(np, kind)(x)

    with np.errstate(all="ignore"):
        result = evaluate(formula, step)
    return np.array(np.broadcast_to(result, variables[0].shape), complex if widen else float), sorted(
        suspects
    )
