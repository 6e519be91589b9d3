"""Test an implementation, and say what is wrong with it."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import replace

from lcexact.conformance import conventions
from lcexact.conformance.cases.battery import Battery, tasks_in
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.scope import chosen_scope, family_names
from lcexact.conformance.cases.tasks import OPERATIONS, Task
from lcexact.conformance.outcomes import Subject, try_out
from lcexact.conformance.report import CheckReport
from lcexact.conformance.saved import stored
from lcexact.conformance.saved.result_files import check_result_file
from lcexact.conformance.subjects.command import CommandSubject
from lcexact.conformance.subjects.loading import SubjectFunction
from lcexact.conformance.subjects.octave import OctaveSubject
from lcexact.conformance.subjects.python import PythonSubject
from lcexact.conformance.verdict import report_on
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers

Offers = dict[str, SubjectFunction | None]  # the further operations, each with its function if one was given


def check(
    function: SubjectFunction | None = None,
    dim: int | None = None,
    *,
    command: str | Sequence[str] | None = None,
    octave: PathLike | None = None,
    result: PathLike | None = None,
    offers: Mapping[str, SubjectFunction] | Iterable[str] = (),
    convention: str = "lcexact",
    family: str | Iterable[str] | None = None,
    kappa: Integers | None = None,
    sizes: Iterable[Integers] = (),
    min_size: int = 1,
    max_size: int | None = None,
    max_nodes: int | None = None,
    precision: str | int = "double",
    tolerance: float | None = None,
    complex_data: bool = False,
    any_space: bool = False,
    allow_output: bool = False,
    timeout: float = 60,
    seed: int = 0,
    replay: PathLike | None = None,
) -> CheckReport:
    """Test an implementation of the transform from values to coefficients, and diagnose its faults.

    The implementation is called the *subject*. Give exactly one of `function`, `command`, `octave` and
    `result`. The expected answers come from ball arithmetic. docs/testing.md describes each kind of subject.

    Parameters
    ----------
    function : callable or str, optional
        A function ``f(m, kappa, values)``, or the text ``"FILE.py:FUNCTION"``. It returns the coefficients
        as an array of shape (m_1+1, ..., m_d+1) that is zero outside Γ. It runs in a process of its own.
    dim : int, optional
        The dimension d. By default it follows from `sizes` or `convention`, and otherwise it is 2.
    command : str or sequence of str, optional
        A program that reads a request file and writes a response file. It runs without a shell.
    octave : path, optional
        The .m file of a function ``C = f(m, kappa, values)``.
    result : path, optional
        A file with a finished run: ``m``, ``kappa``, ``values`` and ``coefficients``.
    offers : mapping or iterable of str, optional
        Further operations to test: "nodes", "weights", "inverse", "evaluate" and "integral". With a
        callable, map each name to its function. A name alone means the function of that name in FILE.py,
        or a file such as inverse.m beside the Octave file.
    convention : str, default "lcexact"
        The subject's order of the nodes and layout of the coefficients. See `convention`.
    family : str or iterable of str, optional
        The node sets that the subject supports: "first" (coprime m, κ = 0), "reflected" (coprime m, other
        κ), "second" (m = 2n), "padua" or "general". The default is the convention's: usually the first three.
    kappa : sequence of int, optional
        Test only this κ. The subject gets it as it is given. By default it gets every κ in {0,1}^d.
    sizes : iterable of sequences of int, optional
        Test only these m.
    min_size : int, default 1
        A lower bound on each m_j.
    max_size : int, optional
        An upper bound on each m_j.
    max_nodes : int, optional
        An upper bound on the number of nodes. The default is 12,000, or 35,000 for the Padua points, or
        enough for all `sizes`.
    precision : {"double", "single"} or int, default "double"
        The subject's precision: ε = 2^-52, ε = 2^-23, or ε = 10^-D for a number D of decimal digits.
    tolerance : float, optional
        The allowed error, in units of ε. The default is 8·(2^d + min(Σ m_j, 500)), or less in a low
        precision.
    complex_data : bool, default False
        Test with complex values too.
    any_space : bool, default False
        Accept any coefficients whose polynomial interpolates the values, also with frequencies outside Γ.
    allow_output : bool, default False
        Do not fail a subject because it prints.
    timeout : float, default 60
        The time limit in seconds, for one call of a Python function or one batch of a program.
    seed : int, default 0
        The seed of the random data.
    replay : path, optional
        A file from `CheckReport.save_case`. Only that case runs, with its own convention and tolerance.

    Returns
    -------
    CheckReport
        The verdict, the smallest failing case and the diagnosis. A wrong subject raises no exception.

    Raises
    ------
    InputError
        If the options are invalid or leave no case, if a file cannot be read, or if the subject cannot be
        started or has another signature.
    LimitError
        If the dimension, the number of nodes or the number of digits is above its limit.

    Examples
    --------
    >>> from lcexact import NodeSet, interpolate
    >>> def mirrored(m, kappa, values):
    ...     array = interpolate(NodeSet(m, kappa), values).to_array()
    ...     array[1::2] *= -1
    ...     return array
    >>> check(mirrored, dim=2, max_size=8).diagnosis
    ['a reflection: it works on the nodes mirrored in x1; of the ... sets tried, it is wrong on ...']
    """
    if sum(subject is not None for subject in (function, command, octave, result)) != 1:
        raise InputError("give one subject: a Python function, a command, an Octave file or a result file")
    offered = _offered(offers)
    if any_space and "integral" in offered:
        raise InputError(
            "the integral depends on the space, so it cannot be checked in any space; "
            "do not offer the integral, or leave out --any-space"
        )
    if not timeout > 0:
        raise InputError(f"the time limit must be a positive number of seconds, not {shown(timeout)}")
    if result is not None and replay is not None:
        raise InputError("a result file cannot answer a saved case; replay it on a function or a command")

    saved = None if replay is None else stored.read_case(replay)
    if saved:
        criteria = saved.task.criteria
    else:
        criteria = Criteria(conventions.convention(convention), precision, tolerance, any_space)
    battery = Battery(criteria, set(offered), complex_data, arguments.count(seed, "the seed", 0))

    with criteria.working():
        if result is not None:
            if kappa is not None or sizes or max_size or max_nodes:
                warnings.warn("a result file is checked whole, on its own m and kappa", stacklevel=2)
            return check_result_file(result, dim, battery, "padua" in family_names(family))

        if saved:
            scope = None
            tasks = [*saved.earlier, saved.task]
            battery = replace(battery, named_kappa=saved.task.named_kappa)
        else:
            scope = chosen_scope(
                criteria.convention, dim, family, kappa, sizes, min_size, max_size, max_nodes
            )
            if kappa is not None:
                battery = replace(battery, named_kappa=arguments.shifts(kappa, scope.dimension))
            tasks = tasks_in(scope, battery)

        subject: Subject
        if command is not None:
            subject = CommandSubject(command, timeout)
        elif octave is not None:
            _require_offered(offered, tasks)
            subject = OctaveSubject(octave, offered, criteria, timeout)
        else:
            assert function is not None
            subject = PythonSubject(_functions(function, offered, tasks), criteria, timeout)
        with closing(subject):
            return report_on(try_out(subject, tasks), battery, subject, scope, allow_output)


def _offered(offers: Mapping[str, SubjectFunction] | Iterable[str]) -> Offers:
    offered: Offers
    if isinstance(offers, str):
        offered = {offers: None}
    elif isinstance(offers, Mapping):
        offered = dict(offers)
    else:
        offered = dict.fromkeys(offers)
    further = OPERATIONS[1:]
    if unknown := [name for name in offered if name not in further]:
        raise InputError(
            f"there is no operation {shown(unknown[0])} to offer; choose from {', '.join(further)}"
        )
    return offered


def _functions(transform: SubjectFunction, offered: Offers, tasks: list[Task]) -> dict[str, SubjectFunction]:
    """The function for each operation. One offered by name alone is in the file of the transform."""
    functions = {"transform": transform}
    for name, function in offered.items():
        if function is not None:
            functions[name] = function
        elif isinstance(transform, str):
            functions[name] = f"{transform.rpartition(':')[0]}:{name}"
        else:
            raise InputError("give each offered operation with its function, as in offers={'inverse': g}")
    _require_offered(offered, tasks)
    return functions


def _require_offered(offered: Offers, tasks: list[Task]) -> None:
    if missing := [task.operation for task in tasks if task.operation not in ("transform", *offered)]:
        raise InputError(f"the saved case is for the operation {shown(missing[0])}; offer it")


def report_of_case(path: PathLike) -> CheckReport:
    """A saved case as it was, without running anything."""
    outcome = stored.read_case(path)
    return CheckReport([outcome], [], outcome, "")
