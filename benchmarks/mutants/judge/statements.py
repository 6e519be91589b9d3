"""A statement is a form of words, with the test of what it asserts."""

import re
from collections.abc import Callable
from typing import NamedTuple

from benchmarks.mutants.judge.evidence import Evidence
from benchmarks.mutants.sets import Set, Vector

VECTOR = r"\(\d+(?:, \d+)*,?\)"
SET = rf"m = {VECTOR}, kappa = {VECTOR}"


class Refuted(Exception):
    """The mutant does not do what the words say."""


class Untestable(Exception):
    """The judge cannot read the words, or has no test for them."""


class Statement(NamedTuple):
    causes: list[str]
    pattern: str
    test: Callable[..., None]  # takes the evidence and the groups of the pattern


STATEMENTS: list[Statement] = []


def statement(causes: str, pattern: str) -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Register a test, which may stand under any of these cause names.

    It raises if the words are false. If they are true, it takes the fault that they describe out of the
    evidence, so that the next statement sees only what is left.
    """

    def register(test: Callable[..., None]) -> Callable[..., None]:
        STATEMENTS.append(Statement(causes.split(), pattern, test))
        return test

    return register


def confirm_statement(evidence: Evidence, cause: str, text: str) -> None:
    for causes, pattern, test in STATEMENTS:
        if cause in causes and (match := re.fullmatch(pattern, text, re.DOTALL)):
            test(evidence, *match.groups())
            return
    raise Untestable("no test for these words")


def require(holds: object, nodes: Set | str, otherwise: str) -> None:
    if not holds:
        raise Refuted(f"at {nodes}, {otherwise}")


def read(pattern: str, text: str) -> tuple[str, ...]:
    """The groups of a pattern that must match the whole text."""
    if match := re.fullmatch(pattern, text):
        return match.groups()
    raise Untestable(f"cannot read {text!r}")


def vector(text: str) -> Vector:
    return tuple(map(int, re.findall(r"\d+", text)))


def set_in(text: str) -> Set:
    return Set(*map(vector, re.findall(VECTOR, text)[:2]))


def entries(text: str, separator: str = r", (?![^(]*\))") -> list[str]:
    """Of a list, which may end in "and 3 more"."""
    return [entry for entry in re.split(separator, text) if not re.fullmatch(r"and \d+ more", entry)]


def axes_in(text: str) -> list[int]:
    """From words that count the axes from 1."""
    return [int(digit) - 1 for digit in re.findall(r"\d", text)]
