"""How a check speaks: it returns its evidence, or raises with a witness."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np


class Evidence(NamedTuple):
    kind: str
    cases: int
    premises: tuple[str, ...] = ()


class Refuted(Exception):
    def __init__(self, what: str, **facts: Any) -> None:
        super().__init__(what)
        self.witness = {"what": what} | {name: plain(value) for name, value in facts.items()}


class NotApplicable(Exception):
    """The statement says nothing about this n and κ."""


def exhaustive(cases: Any) -> Evidence:
    return Evidence("exhaustive", int(cases))


def symbolic(cases: Any) -> Evidence:
    return Evidence("symbolic", int(cases))


def deduced(cases: Any, *premises: str) -> Evidence:
    return Evidence("deduced", int(cases), premises)


def require(condition: Any, what: str, /, **facts: Any) -> None:
    if not condition:
        raise Refuted(what, **facts)


def require_each(conditions: Any, what: str, /, **facts: Any) -> None:
    """Refute at the first false entry; facts that are arrays are read at that entry."""
    if not np.all(conditions):
        at = np.unravel_index(np.argmin(conditions), np.shape(conditions))
        raise Refuted(what, **{k: v[at] if isinstance(v, np.ndarray) else v for k, v in facts.items()})


def agree(found: Any, stated: Any, what: str, /, **facts: Any) -> None:
    """Require that what was computed equals what the paper states, entry by entry."""
    found, stated = np.broadcast_arrays(found, stated)
    require_each(found == stated, what, **facts, found=found, stated=stated)


def plain(value: Any) -> Any:
    """The value as JSON holds it; numbers that a double cannot hold become text."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple):
        return [plain(entry) for entry in value]
    if isinstance(value, Fraction) and value.denominator == 1:
        value = value.numerator
    if value is None or isinstance(value, str) or (isinstance(value, int) and abs(value) <= 2**53):
        return value
    return str(value)
