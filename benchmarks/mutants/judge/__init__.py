"""Whether a diagnosis is true. The judge reads its words, and shares no code with lcexact.

It measures the matrices of the mutant and of the unmutated program, on sets of its own. Each sentence is
tested by the statement whose pattern matches all of it. Together the sentences must account for the whole
difference between the two matrices.
"""

import re
from collections.abc import Callable, Sequence
from enum import Enum
from functools import partial
from typing import NamedTuple

import numpy as np

from benchmarks.mutants.judge import axes, layouts, masks, norms, outputs, products, symptoms, weights  # noqa: F401
from benchmarks.mutants.judge.evidence import Evidence, same
from benchmarks.mutants.judge.extent import EXTENT, confirm_extent
from benchmarks.mutants.judge.statements import (
    SET,
    Refuted,
    Untestable,
    confirm_statement,
    require,
    set_in,
)
from benchmarks.mutants.sets import Set

# These causes tell how a call ended, and nothing about wrong numbers.
SYMPTOMS = {"raises", "crashes", "hangs", "noise", "changes-input", "not-finite", "wrong-shape"}


class Verdict(Enum):
    TRUE = "true"
    FALSE = "false"
    NOT_JUDGED = "not judged"


class Judgement(NamedTuple):
    cause: str
    text: str
    verdict: Verdict
    reason: str = ""


def quoted_sets(texts: Sequence[str]) -> list[Set]:
    return [set_in(example) for text in texts for example in re.findall(f"at ({SET})", text)]


def judge(evidence: Evidence, causes: Sequence[str], texts: Sequence[str]) -> list[Judgement]:
    """A judgement for each description, and one for the words on m and κ. It uses the evidence up."""
    descriptions: list[Judgement] = []
    others = []
    for cause, whole in zip(causes, texts):
        text, *extent = re.split(f"; (?:by these faults together, )?(?={EXTENT})", whole)
        test = partial(confirm_statement, evidence, cause, text)
        if cause in SYMPTOMS:
            others.append(_judged(cause, text, test))
        elif cause == "unknown" or not _all_true(descriptions):
            descriptions.append(Judgement(cause, text, Verdict.NOT_JUDGED))
        elif not evidence.measured:
            descriptions.append(Judgement(cause, text, Verdict.NOT_JUDGED, "no set gives wrong numbers"))
        else:
            descriptions.append(_judged(cause, text, test))
        others += [_judged("extent", words, partial(confirm_extent, evidence, words)) for words in extent]
    if descriptions and _all_true(descriptions):
        last = descriptions.pop()
        descriptions.append(_judged(last.cause, last.text, partial(_nothing_is_left, evidence)))
    return descriptions + others


def _all_true(judgements: Sequence[Judgement]) -> bool:
    return all(judgement.verdict is Verdict.TRUE for judgement in judgements)


def _nothing_is_left(evidence: Evidence) -> None:
    for measured in evidence.measured:
        is_right = measured.is_linear and same(measured.found, measured.right)
        require(is_right, measured.nodes, "undoing the faults described does not give the right numbers")


def _judged(cause: str, text: str, test: Callable[[], None]) -> Judgement:
    try:
        with np.errstate(all="ignore"):
            test()
    except Refuted as error:
        return Judgement(cause, text, Verdict.FALSE, str(error))
    except Untestable as error:
        return Judgement(cause, text, Verdict.NOT_JUDGED, str(error))
    return Judgement(cause, text, Verdict.TRUE)
