"""Statements on the m and κ for which a fault shows."""

import re

from benchmarks.mutants.judge import conditions
from benchmarks.mutants.judge.evidence import Evidence
from benchmarks.mutants.judge.statements import OnlyWhereTried, Refuted, read
from benchmarks.mutants.sets import Set
from benchmarks.mutants.sorting import Behaviour

EXTENT = r"(?:it is wrong on all|of the) \d+ sets tried.*"


def confirm_extent(evidence: Evidence, words: str) -> None:
    """The words speak of the sets tried. A reader takes them for a rule, so that is tested too."""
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
    # The check may have tried further sets for other ends, and the words need not hold on those.
    uncounted = len(tried) - int(count)
    if uncounted < 0:
        raise Refuted(f"only {len(tried)} of the sets tried give numbers")

    def holds(formula: str | None, nodes: Set) -> bool:
        return formula is None or bool(conditions.holds(formula, conditions.of_set(nodes)))

    if opening != "of the" and not rest:
        against = [nodes for nodes in wrong if not wrong[nodes]]
    elif match := re.fullmatch(", it is (wrong|right) on exactly those with (.+)", rest):
        against = [
            nodes for nodes in wrong if holds(match[2], nodes) != (wrong[nodes] == (match[1] == "wrong"))
        ]
    else:
        count, formula = read(r", it is wrong on (\d+)(?:, all with (.+))?", rest)
        failing = sum(wrong[nodes] for nodes in tried)
        if not failing - uncounted <= int(count) <= failing:
            raise Refuted(f"it is wrong on {failing} of the sets tried")
        against = [nodes for nodes in wrong if wrong[nodes] and not holds(formula, nodes)]
    if against:
        in_check = [nodes for nodes in against if nodes in tried]
        nodes = (in_check or against)[0]
        reason = f"at {nodes}, it is {'wrong' if wrong[nodes] else 'right'}"
        raise Refuted(reason) if len(in_check) > uncounted else OnlyWhereTried(reason)
