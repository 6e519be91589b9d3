"""The errors that lcexact raises on purpose."""

import importlib
from types import ModuleType


class InputError(ValueError):
    """Bad input. The message names the cause and the mend."""


class LimitError(InputError):
    """A request past one of the documented limits."""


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
