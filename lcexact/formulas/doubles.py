"""Values of formulas in float64."""

from collections.abc import Sequence
from functools import reduce
from typing import Any

import numpy as np

from lcexact.formulas.scalars import nearest
from lcexact.formulas.tree import Node, evaluate, is_complex, rational

_RECIPROCALS = {"cot": np.tan, "sec": np.cos, "csc": np.sin}
_SUSPECTS = 16  # for each place in a formula where a pole can hide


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
        x = x + 0j if widen else x
        if kind in ("inverse", *_RECIPROCALS):
            watch(divisor := x if kind == "inverse" else _RECIPROCALS[kind](x))
            return 1 / divisor
        if kind in ("log", "tan", "atanh", "gamma", "power"):
            watch(np.cos(x) if kind == "tan" else 1 - x * x if kind == "atanh" else x)
        if kind in ("erf", "gamma"):
            import scipy.special

            return getattr(scipy.special, kind)(x)
        return x ** values[1] if kind == "power" else getattr(np, kind)(x)

    with np.errstate(all="ignore"):
        result = evaluate(formula, step)
    return np.array(np.broadcast_to(result, variables[0].shape), complex if widen else float), sorted(
        suspects
    )
