"""The outcome of a check: it returns its evidence, or raises an exception with a witness."""

from fractions import Fraction
from typing import NamedTuple, SupportsInt, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

Plain: TypeAlias = "str | int | list[Plain] | None"  # a value as JSON holds it


class Evidence(NamedTuple):
    """`cases` counts the exact work that was done. `note` says which cases were left out."""

    kind: str
    cases: int
    premises: tuple[str, ...] = ()
    note: str | None = None


class Refuted(Exception):
    """The statement is false. The witness says what is wrong, and holds the facts that show it."""

    def __init__(self, what: str, **facts: object) -> None:
        super().__init__(what)
        self.witness = {name: plain(value) for name, value in {"what": what, **facts}.items()}


class NotApplicable(Exception):
    """The statement says nothing about this n and κ."""


class Incomplete(Exception):
    """The check did not do all the work that a verdict needs."""


def exhaustive(cases: SupportsInt) -> Evidence:
    return Evidence("exhaustive", int(cases))


def sampled(cases: SupportsInt, note: str | None = None) -> Evidence:
    return Evidence("sampled", int(cases), note=note)


def symbolic(cases: SupportsInt) -> Evidence:
    return Evidence("symbolic", int(cases))


def deduced(cases: SupportsInt, *premises: str) -> Evidence:
    return Evidence("deduced", int(cases), premises)


def require(condition: object, what: str, /, **facts: object) -> int:
    """Refute if the condition is false. Like the next two, this returns the number of cases that it saw."""
    if not condition:
        raise Refuted(what, **facts)
    return 1


def require_each(conditions: ArrayLike, what: str, /, **facts: object) -> int:
    """Refute at the first false entry; facts that are arrays are read at that entry."""
    if not np.all(conditions):
        at = np.unravel_index(np.argmin(conditions), np.shape(conditions))
        raise Refuted(what, **{k: v[at] if isinstance(v, np.ndarray) else v for k, v in facts.items()})
    return int(np.size(conditions))


def agree(found: object, stated: object, what: str, /, **facts: object) -> int:
    """Require that what was computed equals what the paper states, entry by entry."""
    left, right = np.broadcast_arrays(np.asarray(found), np.asarray(stated))
    return require_each(left == right, what, **facts, found=left, stated=right)


def plain(value: object) -> Plain:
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
