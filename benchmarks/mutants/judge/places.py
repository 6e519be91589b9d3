"""Words that say at which coefficients or nodes something is so, and by which factor."""

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal, InvalidOperation

import numpy as np

from benchmarks.mutants.judge import conditions
from benchmarks.mutants.judge.evidence import Evidence, Measurement, differs, same
from benchmarks.mutants.judge.statements import (
    SET,
    VECTOR,
    Refuted,
    Untestable,
    entries,
    read,
    require,
    set_in,
    vector,
)

Rows = Mapping[Measurement, np.ndarray]  # for each set, a number or a truth value at each place
EXAMPLE = rf" \(at ({SET}): (.+)\)"


def linear(evidence: Evidence) -> list[Measurement]:
    """The measurements, for words that describe a linear map."""
    for measured in evidence.measured:
        require(measured.is_linear, measured.nodes, "it is not linear")
    return evidence.measured


def without_vanishing_sums(evidence: Evidence) -> list[Measurement]:
    """A right program need not mask a sum that is always zero, so other sums may leave a number there."""
    for measured in linear(evidence):
        measured.found[measured.vanishes] = 0
    return evidence.measured


def quoted(measurements: Iterable[Measurement], text: str) -> Measurement:
    for measured in measurements:
        if measured.nodes == set_in(text):
            return measured
    raise Refuted(f"at {text}, it gives no wrong numbers")


def is_number(x: np.ndarray, text: str) -> np.ndarray:
    """To within a unit of the last digit. Fewer than three digits stand for four."""
    try:
        number = Decimal(text)
    except InvalidOperation:
        raise Untestable(f"cannot read the number {text!r}") from None
    digits = len(number.as_tuple().digits)
    unit = 10.0 ** (number.adjusted() + 1 - (digits if digits > 2 else 4))
    return abs(x - float(number)) <= max(unit, 1e-9 * abs(float(number)), 1e-10)


def _indices(words: str, measured: Measurement) -> np.ndarray:
    return measured.nodes.indices if re.match(r"[a-z ]*?\bnodes\b", words) else measured.nodes.box


def row_of(index: str, words: str, measured: Measurement) -> int:
    rows = np.flatnonzero((_indices(words, measured) == vector(index)).all(axis=1))
    require(rows.size, measured.nodes, f"there is no {index}")
    return int(rows[0])


def confirm_places(words: str, actual: Rows, among: Rows) -> None:
    """The words "the coefficients with ..." must name the actual ones; "some of" need only enclose them."""
    pattern = rf"(the|all|some of the|some) (coefficients|nodes)(?: with (.+?))?(?:{EXAMPLE})?"
    article, plural, formula, example, examples = read(pattern, words)
    symbols = conditions.of_nodes if plural == "nodes" else conditions.of_frequencies
    for measured, found in actual.items():
        said = conditions.holds(formula, symbols(measured)) if formula else np.array(True)
        if article.startswith("some"):
            wrong = among[measured] & found & ~said
        else:
            wrong = among[measured] & (found != said)
        if wrong.any():
            place = tuple(_indices(words, measured)[wrong.argmax()].tolist())
            verb = "is missing from" if found[wrong.argmax()] else "is not affected, but is among"
            raise Refuted(f"at {measured.nodes}, {place} {verb} {words}")
    if example:
        measured = quoted(actual, example)
        for index in entries(examples):
            read(VECTOR, index)
            require(actual[measured][row_of(index, words, measured)], example, f"{index} is not affected")


def confirm_numbers(example: str, examples: str, words: str, numbers: Rows) -> None:
    """A list such as "2 at (0, 1), 4 at (1, 1)"."""
    measured = quoted(numbers, example)
    for entry in entries(examples):
        number, index = read(rf"(.+) at ({VECTOR})", entry)
        found = numbers[measured][row_of(index, words, measured)]
        require(is_number(found, number), example, f"it has {found:.6g} at {index}")


def confirm_factors(words: str, factors: Rows, among: Rows) -> None:
    """The factors are as the words say, and are 1 in all other places."""
    wrong = {measured: differs(row, 1) & among[measured] for measured, row in factors.items()}
    if match := re.fullmatch(rf"a factor that depends on m at (.+) \((at {SET}: .+)\)", words):
        confirm_places(match[1], wrong, among)
        confirm_one_factor(match[2], {m: factors[m][wrong[m]] for m in factors if wrong[m].any()})
    elif match := re.fullmatch(f"various factors at (.+){EXAMPLE}", words):
        confirm_places(match[1], wrong, among)
        confirm_numbers(match[2], match[3], match[1], factors)
    else:
        for part in words.split("; "):
            number, where = read("(.+?) at (.+)", part)
            has_it = {measured: is_number(row, number) for measured, row in factors.items()}
            confirm_places(where, has_it, among)
            wrong = {measured: wrong[measured] & ~has_it[measured] for measured in wrong}
        for measured, left in wrong.items():
            require(not left.any(), measured.nodes, f"it also has the factor {factors[measured][left][:1]}")


def confirm_one_factor(words: str, factors: Rows) -> None:
    """Each set has one factor. The words give it on one set, and perhaps as a formula in m."""
    example, number, formula = read(f"at ({SET}): by (.+?)(?:, which is (.+))?", words)
    for measured, row in factors.items():
        require(same(row, row[0]), measured.nodes, "there is more than one factor")
        if formula:
            said = conditions.value(formula, conditions.of_set(measured.nodes))
            require(np.isclose(row[0], said), measured.nodes, f"the factor is {row[0]:.6g}")
    found = factors[quoted(factors, example)][0]
    require(is_number(found, number), example, f"the factor is {found:.6g}")
