"""Packing functions for a new interpreter, with cloudpickle.

A function is sent with the present values of all that it uses from the user's own modules. If some value
cannot be sent, such as a ctypes library, the new interpreter imports those modules afresh instead.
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
from typing import NamedTuple

import cloudpickle

from lcexact.conformance.subjects.loading import SubjectFunctions
from lcexact.conformance.subjects.processes import printable
from lcexact.conformance.subjects.serving import Received
from lcexact.errors import InputError

_STATE_LOST = (
    "your modules were imported afresh, since they hold something that cannot be sent to a new process; "
    "what you changed in them after their import was not tested"
)
_CACHED_FUNCTION = type(functools.cache(abs))


class Parcel(NamedTuple):
    pickled: bytes
    keeps_state: bool  # that of all the user's own modules


def pack(functions: SubjectFunctions) -> list[Parcel]:
    """The ways in which the functions can be sent, the most faithful first."""
    own = [module for module in list(sys.modules.values()) if _is_users_own(module)]
    not_importable = [module for module in own if not _is_on_path(module)]  # pytest's tests, for example
    parcels, errors = [], []
    for by_value in (own, not_importable, []):
        try:
            parcels.append(Parcel(_pickled(functions, by_value), keeps_state=by_value == own))
        except Exception as error:  # an object's own way to be pickled may raise anything
            errors.append(error)
    if not parcels:
        raise _cannot_send(errors[0])
    return parcels


def unpack(parcels: list[Parcel]) -> Received:
    """The functions from the first parcel that opens."""
    errors = []
    for parcel in parcels:
        try:
            return Received(pickle.loads(parcel.pickled), () if parcel.keeps_state else (_STATE_LOST,))
        except (Exception, SystemExit) as error:
            errors.append(error)
    raise _cannot_send(errors[0])


def _cannot_send(error: BaseException) -> InputError:
    return InputError(
        "this system cannot fork, and the function cannot be sent to a new process "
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


def _pickled(functions: SubjectFunctions, by_value: list[ModuleType]) -> bytes:
    registered = cloudpickle.list_registry_pickle_by_value()
    added = [module for module in by_value if module.__name__ not in registered]
    for module in added:
        cloudpickle.register_pickle_by_value(module)
    try:
        stream = io.BytesIO()
        _Pickler(stream, {"__main__", *(module.__name__ for module in by_value)}).dump(dict(functions))
        return stream.getvalue()
    finally:
        for module in added:
            cloudpickle.unregister_pickle_by_value(module)


class _Pickler(cloudpickle.Pickler):
    def __init__(self, stream: io.BytesIO, modules_by_value: set[str]) -> None:
        super().__init__(stream)
        self._modules_by_value = modules_by_value

    def reducer_override(self, thing: object) -> object:
        if isinstance(thing, ctypes.CDLL):  # its handle would be sent, which means nothing elsewhere
            raise pickle.PicklingError("it uses a library that ctypes has loaded")
        if isinstance(thing, _CACHED_FUNCTION) and thing.__module__ in self._modules_by_value:
            parameters = thing.cache_parameters()  # cloudpickle would send only the function's name
            return _cached, (thing.__wrapped__, parameters["maxsize"], parameters["typed"])
        return super().reducer_override(thing)


def _cached(function: Callable[..., object], maxsize: int | None, typed: bool) -> Callable[..., object]:
    return functools.lru_cache(maxsize, typed)(function)
