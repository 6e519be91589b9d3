"""How a check speaks: it returns its evidence, or raises with a witness."""

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np


class Evidence(NamedTuple):
    """`cases` counts the exact work that was done. `note` says what was taken without a check."""

    kind: str
    cases: int
    premises: tuple[str, ...] = ()
    note: str | None = None


class Refuted(Exception):
    def __init__(self, what: str, **facts: Any) -> None:
        super().__init__(what)
        self.witness = {"what": what} | {name: plain(value) for name, value in facts.items()}


class NotApplicable(Exception):
    """The statement says nothing about this n and κ."""


class Incomplete(Exception):
    """The check did not do all the work that a verdict needs."""


def exhaustive(cases: Any) -> Evidence:
    return Evidence("exhaustive", int(cases))


def sampled(cases: Any) -> Evidence:
    return Evidence("sampled", int(cases))


def symbolic(cases: Any) -> Evidence:
    return Evidence("symbolic", int(cases))


def deduced(cases: Any, *premises: str, note: str | None = None) -> Evidence:
    return Evidence("deduced", int(cases), premises, note)


def require(condition: Any, what: str, /, **facts: Any) -> int:
    """Refute if the condition is false. Like the next two, this returns the number of cases that it saw."""
    if not condition:
        raise Refuted(what, **facts)
    return 1


def require_each(conditions: Any, what: str, /, **facts: Any) -> int:
    """Refute at the first false entry; facts that are arrays are read at that entry."""
    if not np.all(conditions):
        at = np.unravel_index(np.argmin(conditions), np.shape(conditions))
        raise Refuted(what, **{k: v[at] if isinstance(v, np.ndarray) else v for k, v in facts.items()})
    return int(np.size(conditions))


def agree(found: Any, stated: Any, what: str, /, **facts: Any) -> int:
    """Require that what was computed equals what the paper states, entry by entry."""
    found, stated = np.broadcast_arrays(found, stated)
    return require_each(found == stated, what, **facts, found=found, stated=stated)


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
