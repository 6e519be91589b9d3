"""Finding the functions of a Python subject. What goes wrong here is a mistake in the set-up."""

import importlib.machinery
import importlib.util
import inspect
import sys
import traceback
from collections.abc import Callable, Mapping
from pathlib import Path
from types import ModuleType

from lcexact.conformance.subjects.watching import printable
from lcexact.errors import InputError, shown

SubjectFunction = Callable[..., object] | str  # a function, or FILE.py:FUNCTION
SubjectFunctions = Mapping[str, SubjectFunction]  # for each operation

PARAMETERS = {
    "transform": ("m", "kappa", "values"),
    "nodes": ("m", "kappa"),
    "weights": ("m", "kappa"),
    "inverse": ("m", "kappa", "coefficients"),
    "evaluate": ("m", "kappa", "coefficients", "points"),
    "integral": ("m", "kappa", "values"),
}
_LIBRARY_ENDINGS = {".so", ".dll", ".dylib", ".pyd"}
_SOURCE_ENDINGS = {".c", ".cc", ".cpp", ".f", ".f90", ".f95", ".jl", ".r", ".rs", ".exe"}


def check_name(function: SubjectFunction) -> None:
    """Refuse what is neither a function nor names one in a Python file. Nothing is imported."""
    if callable(function):
        return
    if isinstance(function, str):
        file = function.rpartition(":")[0]
        _refuse_other_language(file)
        if Path(file).is_file():
            return
        _refuse_other_language(function)
    raise InputError(f"cannot find a file and a function in {shown(function, 200)}; write FILE.py:FUNCTION")


def _refuse_other_language(file: str) -> None:
    ending = Path(file.rstrip(".0123456789")).suffix.lower()  # libfast.so.1 is a library too
    if ending == ".m":
        raise InputError(f"{file} is for Octave or MATLAB, not Python; check it with --octave {file}")
    if ending in _LIBRARY_ENDINGS:
        raise InputError(
            f"{file} is a compiled library, not a Python file; write a function f(m, kappa, values) that "
            "calls it, through ctypes or an import, and give that as FILE.py:FUNCTION"
        )
    if ending in _SOURCE_ENDINGS:
        raise InputError(f"{file} is not a Python file; run it as a program, with --command")
    if ending == ".ipynb":
        raise InputError(f"{file} is a notebook, not a Python file; call lcexact.check(f) in that notebook")


def load(functions: SubjectFunctions) -> dict[str, Callable[..., object]]:
    """Import each file once, and see that each function takes the arguments of its operation."""
    modules: dict[str, ModuleType] = {}
    loaded = {}
    for operation, function in functions.items():
        if isinstance(function, str):
            file, _, name = function.rpartition(":")
            if file not in modules:
                modules[file] = _imported(file, f"lcexact_subject_{len(modules)}")
            found = getattr(modules[file], name, None)
            if not callable(found):
                raise InputError(f"{file} has no function {shown(name)}; check the name")
            function = found
        # A decorator may supply arguments, so only the outermost function counts here.
        signature = _signature(function, follow_wrapped=False)
        if signature is not None and not _accepts(signature, operation):
            raise _other_signature(function, signature, operation)
        loaded[operation] = function
    return loaded


def _imported(file: str, name: str) -> ModuleType:
    sys.path.insert(0, str(Path(file).resolve().parent))
    loader = importlib.machinery.SourceFileLoader(name, file)
    module = importlib.util.module_from_spec(importlib.machinery.ModuleSpec(name, loader, origin=file))
    module.__file__ = file
    sys.modules[name] = module
    try:
        loader.exec_module(module)
    except SystemExit:
        raise InputError(
            f'{file} exits when it is imported; put its script under if __name__ == "__main__":'
        ) from None
    except BaseException as error:
        raise InputError(f"cannot import {file}: {_explained(error, file)}") from None
    return module


def _explained(error: BaseException, file: str) -> str:
    """The error, its line in the user's file, and what to do."""
    text = f"{type(error).__name__}: {error}"  # that of a syntax error names its line
    lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == file]
    if lines:
        text = f"line {lines[-1]} raises {text}"
    if isinstance(error, ModuleNotFoundError):
        return f"{printable(text)}; install that module for {sys.executable}, or put its folder on PYTHONPATH"
    return f"{printable(text)}; fix that first"


def set_up_error(function: Callable[..., object], operation: str, error: BaseException) -> InputError | None:
    """The mistake in the set-up, if any, that made the very first call of a function raise this error."""
    if isinstance(error, ImportError):
        file = traceback.extract_tb(error.__traceback__)[-1].filename
        return InputError(f"cannot run the function for {operation}: {_explained(error, file)}")
    signature = _signature(function, follow_wrapped=True)
    if signature is None:
        return None
    names, expected = tuple(signature.parameters), PARAMETERS[operation]
    in_another_order = names != expected and sorted(names) == sorted(expected)
    refused_arguments = isinstance(error, TypeError) and "argument" in str(error)
    if in_another_order or (refused_arguments and not _accepts(signature, operation)):
        return _other_signature(function, signature, operation)
    return None


def _signature(function: Callable[..., object], follow_wrapped: bool) -> inspect.Signature | None:
    try:
        return inspect.signature(function, follow_wrapped=follow_wrapped)
    except (TypeError, ValueError):  # compiled functions often have none
        return None


def _accepts(signature: inspect.Signature, operation: str) -> bool:
    try:
        signature.bind(*PARAMETERS[operation])
    except TypeError:
        return False
    return True


def _other_signature(
    function: Callable[..., object], signature: inspect.Signature, operation: str
) -> InputError:
    name = getattr(function, "__name__", "f")
    plain = [parameter.replace(annotation=parameter.empty) for parameter in signature.parameters.values()]
    found = printable(f"{name}{inspect.Signature(plain)}")
    return InputError(
        f"the function for {operation} is {found}, but it is called as "
        f"{name}({', '.join(PARAMETERS[operation])}); wrap it in a function with that signature"
    )
