"""Work that repeats across κ is done once.

A result is used again only if the inputs are equal, entry by entry. So nothing is assumed of how
the printed definitions depend on κ, and a report is the same whatever was shared.
"""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from numbers import Rational
from typing import Any, TypeVar

import numpy as np

Value = TypeVar("Value")
Store = dict[Hashable, tuple[tuple[object, ...], Any]]  # for each kind of work, its latest inputs and result

_store: ContextVar[Store | None] = ContextVar("store", default=None)


@contextmanager
def sharing(store: Store) -> Iterator[None]:
    """Within the block, `shared` keeps its results in this store."""
    token = _store.set(store)
    try:
        yield
    finally:
        _store.reset(token)


def shared(kind: Hashable, function: Callable[..., Value], *inputs: object) -> Value:
    """``function(*inputs)``, which is not computed again if the latest work of this kind had these inputs.

    The function must depend on nothing but its inputs, and nobody may change them or the result.
    """
    store = _store.get()
    if store is None:
        return function(*inputs)
    if kind in store and all(map(_equal, store[kind][0], inputs)):
        result = store[kind][1]
    else:
        store.pop(kind, None)  # frees the old arrays first
        result = function(*inputs)
    store[kind] = inputs, result
    return result


def _equal(a: object, b: object) -> bool:
    """Arrays and tuples are compared by value. Anything else must be the same object, or an equal number."""
    if a is b:
        return True
    if isinstance(a, np.ndarray) and isinstance(b, np.ndarray):
        return np.array_equal(a, b)
    return isinstance(a, tuple | Rational) and a == b
