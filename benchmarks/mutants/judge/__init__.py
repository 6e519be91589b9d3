"""Whether a diagnosis is true. The judge tests the data of each cause, and imports nothing from lcexact.

It measures a mutant on node sets and data of its own. Each fault of the diagnosis changes a model of the
right program. In the end, the model must give the mutant's answers.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from benchmarks.mutants.judge.conditions import holds, of_sets
from benchmarks.mutants.judge.evidence import Behaviour, Evidence, Model, Refuted, require, same
from benchmarks.mutants.judge.faults import FAULTS
from benchmarks.mutants.sets import Set


def judge(evidence: Evidence, facts: Sequence[Any]) -> tuple[str, str]:
    """The verdict "true", "false" or "not-judged" on all the facts of a diagnosis, and the reason."""
    by_name = [(type(fact).__name__, fact) for fact in facts]
    faults = [(name, fact) for name, fact in by_name if name not in ("Law", "Extent")]
    try:
        with np.errstate(all="ignore"):
            for name, fact in by_name:
                if name == "Law":
                    _law(evidence, fact)
                elif name == "Extent" and fact.rule:
                    _rule_for_sets(evidence, fact.rule)
                elif name not in ("Extent", *FAULTS):
                    return "not-judged", f"there is no test for {name}"
            for model in evidence.models() if faults else ():
                _faults(model, faults)
    except Refuted as error:
        return "false", str(error)
    return "true", ""


def _faults(model: Model, faults: Sequence[tuple[str, Any]]) -> None:
    for name, fault in faults:
        FAULTS[name](model, fault)
    require(same(model.answers, model.predicted), model.nodes, "the faults do not predict its answers")


def _law(evidence: Evidence, law: Any) -> None:
    """The example must be one, in its data and in its answers."""
    nodes = Set(law.whole.nodes.m, law.whole.nodes.kappa)
    data = sum(factor * part.inputs[0] for factor, part in law.parts)
    require(np.allclose(law.whole.inputs[0], data, 1e-12, 0), nodes, "the data are not that combination")
    left = evidence.mutant(nodes, *law.whole.inputs)
    right = sum(factor * evidence.mutant(nodes, *part.inputs) for factor, part in law.parts)
    require(abs(left - right).max() > 1e-13 * abs(left).max(), nodes, f"the example of {law.name} is none")


def _rule_for_sets(evidence: Evidence, rule: Any) -> None:
    """It must hold on the judge's own sets too, and not only on those that the check tried."""
    sets = [nodes for nodes, seen in evidence.behaviours.items() if seen is not Behaviour.BROKEN]
    for nodes, by_rule in zip(sets, holds(rule, of_sets(sets))):
        is_wrong = evidence.behaviours[nodes] is Behaviour.WRONG_NUMBERS
        require(by_rule == is_wrong, nodes, "the rule for m and κ fails")
