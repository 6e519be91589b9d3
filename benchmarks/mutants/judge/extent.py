"""Statements on the m and κ for which a fault shows."""

import re

from benchmarks.mutants.judge import conditions
from benchmarks.mutants.judge.evidence import Evidence
from benchmarks.mutants.judge.statements import Refuted, read
from benchmarks.mutants.sets import Set
from benchmarks.mutants.sorting import Behaviour

EXTENT = r"(?:it is wrong on all|of the) \d+ sets tried.*"


def confirm_extent(evidence: Evidence, words: str) -> None:
    """The words speak of the sets tried. A reader takes them for a rule, so they must hold on every set."""
    wrong = {
        nodes: seen is Behaviour.WRONG_NUMBERS
        for nodes, seen in evidence.behaviours.items()
        if seen in (Behaviour.RIGHT, Behaviour.WRONG_NUMBERS)
    }
    tried = [nodes for nodes in wrong if nodes in evidence.tried]
    opening, count, rest = read(
        r"(it is wrong on all|of the) (\d+) sets tried"
        "(?: with the kinds of data on which it fails)?(?: that gave numbers)?(.*)",
        words,
    )
    # The check may have tried further sets for other purposes, and it does not count those.
    uncounted = len(tried) - int(count)
    if uncounted < 0:
        raise Refuted(f"only {len(tried)} of the sets tried give numbers")

    def holds(formula: str | None, nodes: Set) -> bool:
        return formula is None or bool(conditions.holds(formula, conditions.of_set(nodes)))

    if opening != "of the" and not rest:
        against = [nodes for nodes in wrong if not wrong[nodes]]
    elif match := re.fullmatch(", it is (wrong|right) on exactly those with (.+)", rest):
        wrong_where_it_holds = match[1] == "wrong"
        against = [n for n in wrong if holds(match[2], n) != (wrong[n] == wrong_where_it_holds)]
    else:
        count, formula = read(r", it is wrong on (\d+)(?:, all with (.+))?", rest)
        failing = sum(wrong[nodes] for nodes in tried)
        if not failing - uncounted <= int(count) <= failing:
            raise Refuted(f"it is wrong on {failing} of the sets tried")
        against = [nodes for nodes in wrong if wrong[nodes] and not holds(formula, nodes)]
    if against:
        raise Refuted(f"at {against[0]}, it is {'wrong' if wrong[against[0]] else 'right'}")
