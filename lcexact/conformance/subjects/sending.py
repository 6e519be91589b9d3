"""Packing functions for a new interpreter, with cloudpickle.

A function is sent with the present values of all that it uses from the user's own modules. If some value
cannot be sent, such as a ctypes library, the new interpreter can import those modules afresh instead.
Installed libraries are always imported afresh.
"""

import ctypes
import functools
import io
import pickle
import sys
import sysconfig
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any, Literal

import cloudpickle
from flint import arb

from lcexact.algebra import balls
from lcexact.conformance.subjects.watching import printable
from lcexact.errors import InputError

Afresh = Literal["none", "those on the path", "all"]  # of the user's own modules; pytest's tests are off it
_CACHED_FUNCTION = type(functools.cache(abs))


class CannotSendError(InputError):
    """The function, or something that it uses, cannot be brought into a new interpreter."""


def pack(contents: object, afresh: Afresh) -> bytes:
    own = [module for module in list(sys.modules.values()) if afresh != "all" and _is_users_own(module)]
    by_value = [module for module in own if afresh == "none" or not _is_on_path(module)]
    registered = cloudpickle.list_registry_pickle_by_value()
    added = [module for module in by_value if module.__name__ not in registered]
    for module in added:
        cloudpickle.register_pickle_by_value(module)
    try:
        stream = io.BytesIO()
        _Pickler(stream, {"__main__", *(module.__name__ for module in by_value)}).dump(contents)
        return stream.getvalue()
    except Exception as error:  # an object's own way to be pickled may raise anything
        raise _cannot_send(error) from None
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)


def unpack(packed: bytes) -> Any:
    try:
        return pickle.loads(packed)
    except (Exception, SystemExit) as error:
        raise _cannot_send(error) from None


def _cannot_send(error: BaseException) -> CannotSendError:
    return CannotSendError(
        "this process cannot fork, and the function cannot be sent to a new process "
        f"({type(error).__name__}: {printable(str(error))}); "
        "put it in a file that loads all that it needs, and give it as 'FILE.py:FUNCTION'"
    )


def _is_users_own(module: object) -> bool:
    """Whether it is Python source that belongs neither to Python, nor to an installed library, nor to us."""
    if type(module) is not ModuleType:
        return False
    name, file = vars(module).get("__name__", ""), vars(module).get("__file__")
    if sys.modules.get(name) is not module or name.partition(".")[0] in ("lcexact", "__main__"):
        return False
    if not (isinstance(file, str) and file.endswith(".py")):
        return False
    is_installed = "site-packages" in file or "dist-packages" in file
    return not is_installed and not Path(file).is_relative_to(sysconfig.get_path("stdlib"))


def _is_on_path(module: ModuleType) -> bool:
    """Whether an import of its name would find its file."""
    file = Path(str(module.__file__)).resolve()
    stem = file.parent if file.name == "__init__.py" else file.with_suffix("")
    return any(Path(folder, *module.__name__.split(".")).resolve() == stem for folder in sys.path)


class _Pickler(cloudpickle.Pickler):
    def __init__(self, stream: io.BytesIO, modules_by_value: set[str]) -> None:
        super().__init__(stream)
        self._modules_by_value = modules_by_value

    def reducer_override(self, thing: object) -> object:
        if isinstance(thing, ctypes.CDLL):  # its handle would be sent, which means nothing elsewhere
            raise pickle.PicklingError("it uses a library that ctypes has loaded")
        if isinstance(thing, arb):
            return balls.reduced(thing)
        if isinstance(thing, _CACHED_FUNCTION) and thing.__module__ in self._modules_by_value:
            parameters = thing.cache_parameters()  # cloudpickle would send only the function's name
            return _cached, (thing.__wrapped__, parameters["maxsize"], parameters["typed"])
        return super().reducer_override(thing)


def _cached(function: Callable[..., object], maxsize: int | None, typed: bool) -> Callable[..., object]:
    return functools.lru_cache(maxsize, typed)(function)
