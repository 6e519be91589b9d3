"""Test an implementation, and say what is wrong with it."""

import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from typing import Any

from lcexact.conformance import conventions, stored
from lcexact.conformance.command_subject import CommandSubject
from lcexact.conformance.diagnosis import Cause, as_padua, diagnose
from lcexact.conformance.outcomes import Outcome, Subject, try_out
from lcexact.conformance.python_subject import PythonSubject
from lcexact.conformance.report import CheckReport
from lcexact.conformance.scope import Scope, size_key
from lcexact.conformance.shrinking import shrink
from lcexact.conformance.tasks import OPERATIONS, Battery
from lcexact.conformance.terms import Terms
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers
from lcexact.geometry.nodeset import NodeSet

Function = Callable[..., Any] | str
_WHOLLY_OTHER = {"unknown", "other-space", "wrong-shape", "raises", "crashes"}


def check(
    function: Function | None = None,
    dim: int | None = None,
    *,
    command: str | Sequence[str] | None = None,
    result: PathLike | None = None,
    offers: Mapping[str, Function] | Iterable[str] = (),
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
    """Test a Python function, an outside program or a result file against the ball path.

    The function is ``f(m, kappa, values)``, or ``"FILE.py:FUNCTION"``. It returns an array of shape
    (m_1+1, ..., m_d+1) that is zero outside Γ. `offers` names further operations to test: nodes, weights,
    inverse, evaluate and integral, for a Python subject each with its function. docs/testing.md has the
    contracts, the file protocol and every option.

    >>> from lcexact import interpolate
    >>> def mirrored(m, kappa, values):
    ...     box = interpolate(NodeSet(m, kappa), values).to_array()
    ...     box[1::2] *= -1
    ...     return box
    >>> check(mirrored, dim=2, max_size=8).diagnosis
    ['a reflection: it works on the nodes mirrored in x1']
    """
    if sum(subject is not None for subject in (function, command, result)) != 1:
        raise InputError("give one subject: a Python function, a command or a result file")
    offers = [offers] if isinstance(offers, str) else offers if isinstance(offers, Mapping) else list(offers)
    for name in set(offers) - set(OPERATIONS[1:]):
        raise InputError(
            f"there is no operation {shown(name)} to offer; choose from {', '.join(OPERATIONS[1:])}"
        )
    if any_space and "integral" in offers:
        raise InputError("the integral depends on the space, so it cannot be checked in any; leave out one")
    if not timeout > 0:
        raise InputError(f"the time limit must be a positive number of seconds, not {shown(timeout)}")
    case = None if replay is None else stored.read_case(replay).task
    terms = case.terms if case else Terms(conventions.convention(convention), precision, tolerance, any_space)
    battery = Battery(terms, set(offers), complex_data, arguments.count(seed, "the seed", 0))
    with terms.working():
        if result is not None:
            if case:
                raise InputError(
                    "a result file cannot answer a saved case; replay it on a function or a command"
                )
            if kappa is not None or sizes or max_size or max_nodes:
                warnings.warn("a result file is checked whole, on its own m and kappa", stacklevel=2)
            return _check_file(result, dim, battery, "padua" in _names(family))
        scope = None if case else _scope(terms, dim, family, kappa, sizes, min_size, max_size, max_nodes)
        tasks = (
            [t for nodes in scope.all_sets() for t in battery.tasks(nodes)] if scope else [case] * bool(case)
        )
        if not tasks:
            raise InputError("no case is left to run; widen the family, kappa, sizes or the number of nodes")
        with closing(
            _subject(function, command, offers, terms, timeout, case.operation if case else None)
        ) as subject:
            outcomes = try_out(subject, tasks)  # type: ignore[arg-type]
            return _report(outcomes, subject, scope, battery, allow_output)


def _names(family: Any) -> tuple[str, ...]:
    return (family,) if isinstance(family, str) else tuple(dict.fromkeys(family or ()))


def _scope(
    terms: Terms, dim: Any, family: Any, kappa: Any, sizes: Any, low: Any, high: Any, nodes: Any
) -> Scope:
    listed = tuple(arguments.sizes(m, "each size") for m in sizes)
    d = (
        arguments.count(dim, "dim")
        if dim is not None
        else len(listed[0])
        if listed
        else terms.convention._dimension or 2
    )
    if any(len(m) != d for m in listed):
        raise InputError(f"each size needs {d} entries, one for each axis")
    families = _names(family) or terms.convention._families + ("general",) * bool(
        listed and "second" in terms.convention._families
    )
    most = max((NodeSet(m).count() for m in listed), default=35_000 if families == ("padua",) else 12_000)
    return Scope(
        terms.convention,
        d,
        families,
        None if kappa is None else tuple(k % 2 for k in arguments.shifts(kappa, d)),
        listed,
        arguments.count(low, "the least size"),
        None if high is None else arguments.count(high, "the largest size"),
        most if nodes is None else arguments.count(nodes, "the number of nodes"),
    )


def _subject(
    function: Any, command: Any, offers: Any, terms: Terms, timeout: float, needed: str | None
) -> Subject:
    if command is not None:
        return CommandSubject(command, timeout)
    if not isinstance(offers, Mapping):  # functions of these names, in the same file
        if offers and not isinstance(function, str):
            raise InputError("give each offered operation with its function, as in offers={'inverse': g}")
        offers = {name: f"{function.rpartition(':')[0]}:{name}" for name in offers}
    if needed not in (None, "transform", *offers):
        raise InputError(f"the saved case is for the operation {shown(needed)}; offer it")
    return PythonSubject({"transform": function, **offers}, terms, timeout)


def _report(
    outcomes: list[Outcome],
    subject: Subject | None,
    scope: Scope | None,
    battery: Battery,
    allow_output: bool,
) -> CheckReport:
    failures = sorted((o for o in outcomes if not o.passed), key=lambda o: size_key(o.task.nodes))
    if failures and subject and scope:
        passed = {o.task.nodes for o in outcomes} - {o.task.nodes for o in failures}
        if (smallest := shrink(failures[0], passed, subject, scope, battery)) is not failures[0]:
            failures.insert(0, smallest)
            outcomes = [*outcomes, smallest]
    causes = diagnose(failures, subject, battery)
    faults = {o.fault.kind: (o.fault, o.task) for o in reversed(failures) if o.fault}
    causes += [Cause(kind, f"it {fault.message} ({task})") for kind, (fault, task) in faults.items()]
    noise = subject.noise if subject and not allow_output else ""
    causes += [Cause("noise", "it prints noise; silence it, or accept that with --allow-output")] * bool(
        noise
    )
    if subject and scope and scope.dimension == 2 and _may_be_for_padua(failures, causes):
        causes += as_padua(subject, battery)
    output = "\n".join(text for text in (*(fault.output for fault, _ in faults.values()), noise) if text)
    return CheckReport(outcomes, causes, failures[0] if failures else None, output)


def _may_be_for_padua(failures: list[Outcome], causes: list[Cause]) -> bool:
    kinds = {cause.kind for cause in causes}
    in_transform = any(o.task.operation == "transform" for o in failures)
    return in_transform and "hangs" not in kinds and bool(kinds & _WHOLLY_OTHER)


def _check_file(path: PathLike, dim: int | None, battery: Battery, padua: bool) -> CheckReport:
    report = _report(stored.read_result(path, battery.terms, dim, padua), None, None, battery, True)
    for name in set(battery.operations) - {o.task.operation for o in report._outcomes}:
        raise InputError(f"{path} holds nothing to check for the operation {shown(name)}; leave out --offers")
    for name, other in () if report.ok else conventions.CONVENTIONS.items():
        with suppress(InputError):
            terms = replace(battery.terms, convention=other)
            if all(o.passed for o in stored.read_result(path, terms, dim, padua)):
                known = [cause for cause in report._causes if cause.kind != "unknown"]
                return replace(
                    report, _causes=[*known, Cause("convention", f"it passes with --convention {name}")]
                )
    return report


def report_of_case(path: PathLike) -> CheckReport:
    """A saved case as it was, without running anything."""
    outcome = stored.read_case(path)
    return CheckReport([outcome], [], outcome, "")
