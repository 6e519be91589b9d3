"""For which m and κ a fault shows. A rule is given only after it has predicted the subject on fresh sets."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from lcexact.conformance.diagnosis.conditions import Comparison, Condition, Quantities, Vocabulary
from lcexact.conformance.diagnosis.examiner import Examiner
from lcexact.conformance.outcomes import Outcome, has_numbers, has_wrong_numbers
from lcexact.geometry.nodeset import NodeSet

ATTEMPTS = 2  # a refuted rule is fitted once more, and then needs fresh sets of its own
FEWEST_FRESH_SETS = 20  # that give numbers; fewer do not confirm a rule
LARGE_SIZE, LARGE_COUNT = 8, 64  # of m_j and N; below them, a fitted bound mostly stands for something else


class Extent(NamedTuple):
    tried: int
    wrong: int
    rule: Condition | None  # it holds on exactly the wrong sets
    data: str = ""  # if plain random data do not show the fault, a kind that does

    def words(self, of_several_faults: bool) -> str:
        text = f"; it shows only on some data, such as {self.data}" if self.data else ""
        if self.tried < 2:
            return text
        text += "; by these faults together, " if of_several_faults else "; "
        if self.wrong == self.tried:
            return f"{text}it is wrong on all {self.tried} sets tried"
        which = f"exactly those with {self.rule}" if self.rule else self.wrong
        return f"{text}of the {self.tried} sets tried, it is wrong on {which}"


def extent(examiner: Examiner) -> Extent:
    for number in range(1, ATTEMPTS + 1):
        known = _wrong_by_set(examiner.known_before(number))
        table, wrong = _quantities(list(known)), np.array(list(known.values()))
        rule = Vocabulary(_comparisons(next(iter(known)).dimension, table, wrong), table).exact(
            wrong, ~wrong, 2
        )

        outcomes = examiner.known_before(number) + examiner.fresh_from(number)
        is_wrong = _wrong_by_set(outcomes)
        if rule is None or len(is_wrong) - len(known) < FEWEST_FRESH_SETS:
            rule = None
            break
        if rule.holds(_quantities(list(is_wrong))).tolist() == list(is_wrong.values()):
            break
        rule = None
    failing = [o.task.variety for o in outcomes if has_wrong_numbers(o)]
    data = "" if outcomes[0].task.variety in failing else failing[0]
    return Extent(len(is_wrong), sum(is_wrong.values()), rule, data)


def _wrong_by_set(outcomes: Sequence[Outcome]) -> dict[NodeSet, bool]:
    """For each set that gave numbers on data that could show the fault, whether it did."""
    wrong = [o.task for o in outcomes if has_wrong_numbers(o)]
    varieties = {task.variety for task in wrong}
    is_wrong = {o.task.nodes: False for o in outcomes if has_numbers(o) and o.task.variety in varieties}
    return is_wrong | {task.nodes: True for task in wrong}


def _quantities(sets: Sequence[NodeSet]) -> Quantities:
    m, kappa = np.array([nodes.m for nodes in sets]).T, np.array([nodes.kappa for nodes in sets]).T
    table = {
        "N": np.array([nodes.count() for nodes in sets]),
        "max m_j": m.max(axis=0),
        "min m_j": m.min(axis=0),
    }
    for j in range(len(m)):
        table |= {f"m_{j + 1}": m[j], f"κ_{j + 1}": kappa[j]}
    all_even, all_equal = (m % 2 == 0).all(axis=0), (kappa == kappa[0]).all(axis=0)
    table |= {"every m_j even": all_even, "some m_j odd": ~all_even}
    return table | {"all κ_j equal": all_equal, "the κ_j not all equal": ~all_equal}


def _comparisons(d: int, table: Quantities, wrong: np.ndarray) -> Iterator[Comparison]:
    axes = range(1, d + 1)
    sizes = [*(f"m_{j}" for j in axes), "max m_j", "min m_j"]
    yield from (Comparison(f"m_{j}", parity) for j in axes for parity in ("even", "odd"))
    for j, k in combinations(axes, 2):
        yield from (Comparison(f"κ_{j}", relation, f"κ_{k}") for relation in "=≠")
        yield from (Comparison(f"m_{j}", relation, f"m_{k}") for relation in "≠=<>")
    yield from map(Comparison, ("every m_j even", "some m_j odd", "all κ_j equal", "the κ_j not all equal"))
    for size in sizes:
        yield from (Comparison(size, "=", 1), Comparison(size, ">", 1), Comparison(size, ">", 2))
    yield from (Comparison(f"κ_{j}", "=", parity) for j in axes for parity in (0, 1))
    for size in [*sizes, "N"]:  # at which a program may change its algorithm
        least = int(table[size][wrong].min())
        if least >= (LARGE_COUNT if size == "N" else LARGE_SIZE):
            yield Comparison(size, "≥", least)
