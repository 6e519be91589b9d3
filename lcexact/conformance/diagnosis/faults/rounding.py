"""Errors that are those of rounding. They are known only by their size, so nothing is undone."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from lcexact.conformance.cases.criteria import FRACTION_BITS
from lcexact.conformance.cases.tasks import Data
from lcexact.conformance.diagnosis.samples import CLEARLY
from lcexact.conformance.outcomes import Outcome, comparable, has_numbers, has_wrong_numbers

A_LITTLE = 1_000  # times the tolerance


class Rounding(NamedTuple):
    kind: str
    text: str

    def words(self) -> str:
        return self.text


def lower_precision(outcomes: Sequence[Outcome]) -> Rounding | None:
    """Few decimal digits, or a shorter float."""
    ordinary = [o for o in outcomes if has_wrong_numbers(o) and o.task.kind not in (Data.HUGE, Data.TINY)]
    drawn = [o for o in ordinary if o.task.kind in (Data.RANDOM, Data.SAVED)]
    if not drawn:
        return None
    last = max(drawn, key=lambda o: len(o.task.nodes))
    criteria, nodes = last.task.criteria, last.task.nodes

    numbers = np.concatenate([np.array(o.found, dtype=complex).ravel().view(float)[:200] for o in drawn])
    lengths = [len(Decimal(repr(x)).normalize().as_tuple().digits) for x in numbers.tolist() if x]
    if len(lengths) >= 10 and 2 < (digits := max(lengths)) < 15:
        rounding = 2**nodes.dimension * 10.0 ** (1 - digits) / criteria.epsilon
        if all(o.error <= rounding + criteria.allowed(o.task.nodes) for o in ordinary):
            text = f"its numbers are rounded to {digits} decimal digits or fewer; write 17"
            return Rounding("few-digits", text)

    # The errors of a shorter float have its size, and are spread over most of the numbers.
    assert last.found is not None
    errors = np.ravel(abs(comparable(last.task, last.found) - last.task.expected) / last.task.unit)
    for name, bits in FRACTION_BITS.items():
        coarser = 2.0**-bits / criteria.epsilon
        passes = all(o.error <= coarser * criteria.default_allowed(o.task.nodes) for o in ordinary)
        is_spread = (errors > coarser / (1000 * len(nodes) ** 0.5)).sum() > min(len(nodes), len(errors)) / 2
        if coarser > 1 and passes and is_spread:
            text = f"{name} precision inside: it passes at that precision, and has errors of that size"
            return Rounding(f"{name}-precision", text)
    return None


def near_the_tolerance(outcomes: Sequence[Outcome]) -> Rounding | None:
    """Errors may be farther above the tolerance if plain random data show them too, as rounding errors do."""
    wrong = list(filter(has_wrong_numbers, outcomes))
    if not wrong:
        return None
    worst = max(wrong, key=lambda o: o.error)
    times = max(o.error / o.task.criteria.default_allowed(o.task.nodes) for o in wrong)
    is_general = any(o.task.kind is Data.RANDOM and o.error > worst.error / A_LITTLE for o in outcomes)
    if times > (A_LITTLE if is_general else CLEARLY):
        return None
    alike = [o for o in outcomes if has_numbers(o) and o.task.kind is worst.task.kind]
    shorter = [o.error for o in alike if 8 * max(o.task.nodes.m) <= max(worst.task.nodes.m)]
    enough = float(f"{2 * max(o.error for o in outcomes if has_numbers(o)):.1g}")
    text = f"its errors are only a little above the tolerance, up to {worst.error:.2g} ε"
    if shorter and worst.error > 2 * max(shorter):
        text += ", and they grow with m"
    text += ", as with Clenshaw's rule, a recurrence, or a π of too few digits"
    return Rounding("tolerance", f"{text}. If that is accurate enough, add --tolerance {enough:g}")
