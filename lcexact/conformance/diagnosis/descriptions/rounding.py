"""Errors that are those of rounding: to few decimal digits, or to a shorter float."""

from dataclasses import replace
from decimal import Decimal

import numpy as np

from lcexact.conformance.cases.criteria import FRACTION_BITS
from lcexact.conformance.diagnosis.causes import Cause
from lcexact.conformance.outcomes import Outcome, comparable


def rounding(failures: list[Outcome]) -> list[Cause]:
    return _few_digits(failures) or _lower_precision(failures)


def _plain_cases(failures: list[Outcome]) -> tuple[list[Outcome], list[Outcome]]:
    """Those with data of ordinary size, and of these the ones with no structure."""
    unscaled = [o for o in failures if "times 2^" not in o.task.label]
    return unscaled, [o for o in unscaled if "delta" not in o.task.label and "basis" not in o.task.label]


def _few_digits(failures: list[Outcome]) -> list[Cause]:
    """Every number must be a short decimal, and every error no larger than its rounding."""
    unscaled, drawn = _plain_cases(failures)
    if not drawn or drawn[0].task.criteria.digits:
        return []
    numbers = np.concatenate([np.ravel(o.found).view(float)[:200] for o in drawn if o.found is not None])
    lengths = [len(Decimal(repr(x)).normalize().as_tuple().digits) for x in numbers.tolist() if x]
    digits = max(lengths, default=0)
    if len(lengths) < 10 or not 2 < digits < 15:
        return []
    for o in unscaled:
        rounding = 2**o.task.nodes.dimension * 10.0 ** (1 - digits) / o.task.criteria.epsilon
        if o.error > rounding + o.task.criteria.allowed(o.task.nodes):
            return []
    return [Cause("few-digits", f"its numbers are rounded to {digits} decimal digits or fewer; write 17")]


def _lower_precision(failures: list[Outcome]) -> list[Cause]:
    """The errors must be those of rounding: of the right size, and spread over most of the numbers."""
    unscaled, drawn = _plain_cases(failures)
    if not drawn:
        return []
    last = max(drawn, key=lambda o: len(o.task.nodes))
    criteria, size = last.task.criteria, len(last.task.nodes)
    assert last.found is not None
    errors = np.ravel(abs(comparable(last.task, last.found) - last.task.expected) / last.task.unit)
    for name, bits in FRACTION_BITS.items():
        coarser = 2.0**-bits / criteria.epsilon
        passes = all(
            o.error <= coarser * replace(criteria, tolerance=None).allowed(o.task.nodes) for o in unscaled
        )
        spread = (errors > coarser / (1000 * size**0.5)).sum() > min(size, len(errors)) / 2
        if coarser > 1 and passes and spread:
            text = f"{name} precision inside: it passes at that precision, and has errors of that size"
            return [Cause(f"{name}-precision", text)]
    return []
