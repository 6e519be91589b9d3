"""The errors that lcexact raises on purpose."""

import importlib
from types import ModuleType


class InputError(ValueError):
    """Input that lcexact cannot use. The message names the cause and the fix.

    This is a subclass of `ValueError`.

    Examples
    --------
    >>> from lcexact import NodeSet
    >>> try:
    ...     NodeSet((5, 0))
    ... except InputError as error:
    ...     print(error)
    every entry of m must be at least 1, but m is (5, 0)
    """


class LimitError(InputError):
    """A request that exceeds one of the documented limits.

    This is a subclass of `InputError`.

    Examples
    --------
    >>> from lcexact import NodeSet
    >>> try:
    ...     NodeSet((10**5, 10**5)).points
    ... except LimitError:
    ...     print("too many nodes to list")
    too many nodes to list
    """


class NotExactError(InputError):
    """A number that exact arithmetic cannot hold."""


class MissingExtraError(ImportError):
    """An optional dependency is not installed."""


def import_extra(module: str, extra: str) -> ModuleType:
    """Import an optional dependency, or say how to install it."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise MissingExtraError(
            f"this needs {module.split('.')[0]}, from the '{extra}' extra; "
            f'in your clone of lcexact, run: pip install ".[{extra}]"'
        ) from error


def shown(value: object, width: int = 60) -> str:
    """A user's value, short and on one line, for a message."""
    try:
        text = " ".join(repr(value).split())
    except ValueError:  # an integer with more digits than Python prints
        text = "a very long number"
    return text if len(text) <= width else text[: width - 3] + "..."
