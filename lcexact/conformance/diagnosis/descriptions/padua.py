"""A subject that fails in the plane may be a right transform for the Padua points, in some layout."""

from dataclasses import replace

from lcexact.conformance.cases.tasks import Battery
from lcexact.conformance.conventions import CONVENTIONS, rules_of
from lcexact.conformance.diagnosis.causes import Cause
from lcexact.conformance.outcomes import Subject, try_out
from lcexact.geometry.nodeset import NodeSet


def as_padua(subject: Subject, battery: Battery, on_padua_points: bool) -> list[Cause]:
    """The option under which it passes. `on_padua_points` says that the check was on them already."""
    for name, convention in CONVENTIONS.items():
        rules = rules_of(convention)
        if name != "lcexact" and not rules.is_padua:
            continue
        other = replace(battery, criteria=replace(battery.criteria, convention=convention))
        sets = [NodeSet((n, n + 1), rules.padua_kappa(n), extra_axis=0) for n in range(2, 8)]
        outcomes = try_out(subject, [next(other.tasks(nodes)) for nodes in sets])
        if all(o.passed for o in outcomes):
            if on_padua_points and name == battery.criteria.convention.name:
                return []
            option = "--family padua" if name == "lcexact" else f"--convention {name}"
            return [Cause("convention", f"it is right on the Padua points of degrees 2 to 7; try {option}")]
        if any(o.fault and o.fault.kind == "hangs" for o in outcomes):
            break
    return []
