"""Whether a diagnosis is true. The judge reads its words, and shares no code with lcexact."""

from collections.abc import Sequence
from enum import Enum
from typing import NamedTuple

from benchmarks.mutants.evidence import Evidence
from benchmarks.mutants.sorting import Behaviour


class Verdict(Enum):
    TRUE = "true"
    FALSE = "false"
    NOT_JUDGED = "not judged"


class Judgement(NamedTuple):
    cause: str
    text: str
    verdict: Verdict
    reason: str = ""


def judge(evidence: Evidence, causes: Sequence[str], texts: Sequence[str]) -> list[Judgement]:
    judgements = []
    for cause, text in zip(causes, texts):
        if cause in ("raises", "wrong-shape", "not-finite") and evidence.sets_with(Behaviour(cause)):
            judgements.append(Judgement(cause, text, Verdict.TRUE))
        else:
            judgements.append(Judgement(cause, text, Verdict.NOT_JUDGED))
    return judgements
