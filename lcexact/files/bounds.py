"""The keys of a saved interpolant that say how far it is from its function.

A proven bound is true only of the numbers that it was proven for. A checksum ties it to them.
"""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.decimals import bound_text
from lcexact.formulas.numerals import parse_number
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy import proven
from lcexact.interpolation.accuracy.remainder import BITS, Remainder, Series
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL
from lcexact.interpolation.expansion import Expansion

SLACK = Fraction(1, 10**6)  # another release of FLINT may round the sum of the series differently


def binary_text(point: arb) -> str:
    """The value of a ball of radius zero, such as 0x1fp-3 for 31 · 2^−3."""
    mantissa, exponent = point.man_exp()
    return f"{int(mantissa):#x}p{int(exponent)}"


def parse_binary(text: str) -> tuple[int, int]:
    """The mantissa and the exponent."""
    mantissa, exponent = text.split("p")
    limits.MAGNITUDE.check(abs(int(exponent)) // 8)
    return int(mantissa, 16), int(exponent)


def bound_keys(expansion: Expansion) -> dict[str, object]:
    """The keys of version 2, or none if they would say nothing."""
    if expansion.remainder is None and not expansion.unproven and not expansion.differentiated:
        return {}
    bound, remainder = proven.error_bound(expansion), expansion.remainder
    stated = None if bound is None else bound_text(balls.as_fraction(bound))
    keys: dict[str, object] = {
        "error_bound": stated,
        "remainder": None if remainder is None else list(map(_series_record, remainder.series)),
        "unproven": expansion.unproven,
        "differentiated": list(expansion.differentiated),
    }
    if stated is not None:
        # With a bound, "variables" is written even if it is null. It shows that there was a checksum.
        keys |= {"checksum": _checksum(expansion, stated), "variables": expansion.domain.names}
    return keys


def _checksum(expansion: Expansion, stated_bound: str) -> str:
    """Of the numbers, not of their spelling in the file. Saved files rest on this, so it must not change."""
    digest = hashlib.sha256()
    for word in _words(expansion, stated_bound):
        digest.update(f"{word} ".encode())
    return f"sha256:{digest.hexdigest()}"


def _words(expansion: Expansion, stated_bound: str) -> Iterator[object]:
    assert expansion.remainder is not None
    nodes = expansion.nodes
    yield from (*nodes.m, *nodes.kappa, nodes.extra_axis)
    for side in expansion.domain.bounds:
        for end in side:
            yield end if isinstance(end, str) else balls.rational_text(Fraction(end))
    yield stated_bound
    for series in expansion.remainder.series:
        yield from (_series_record(series)["size"], *series.degrees, *series.steps, *series.powers)
    for key in (REAL, IMAGINARY):
        for c in expansion.parts.get(key, ()):
            ball = arb(c)  # a double is a ball of radius zero
            yield from (binary_text(ball.mid()), binary_text(ball.rad()))


def _series_record(series: Series) -> dict[str, object]:
    with balls.precision(max(BITS, series.size.bits())):
        size = binary_text(series.size.upper())
    return {"size": size, "degrees": series.degrees, "steps": series.steps, "powers": series.powers}


def with_bound(expansion: Expansion, content: Mapping[str, object]) -> tuple[Expansion, str | None]:
    """The expansion with what those keys say, and the reason if its proof no longer applies.

    Raises ValueError if the keys are damaged or disagree.
    """
    dimension, unproven = expansion.nodes.dimension, content["unproven"]
    differentiated = _whole_numbers(content, "differentiated", 0)
    if any(axis >= dimension for axis in differentiated):
        raise ValueError(f"differentiated names an axis beyond its {dimension}")
    if not isinstance(unproven, bool):
        raise ValueError("unproven is neither true nor false")
    expansion = replace(expansion, differentiated=differentiated, unproven=unproven)
    stated, records = content["error_bound"], content["remainder"]
    if stated is None and records is None:
        return expansion, None
    if not isinstance(stated, str) or not isinstance(records, list):
        raise ValueError("a bound needs both error_bound, as text, and remainder, as a list")
    if unproven or expansion.arithmetic.name == "exact":
        raise ValueError("an unproven or exact interpolant cannot have an error_bound")
    remainder = Remainder(tuple(_series(record, dimension) for record in records))
    if remainder.order() > proven.HIGHEST_ORDER:
        raise ValueError("the powers of its remainder are too high")
    bounded = replace(expansion, remainder=remainder)
    if "checksum" in content:
        if content["checksum"] != _checksum(bounded, stated):
            reason = "its coefficients, its box or its bound were changed after it was saved"
            return replace(expansion, unproven=True), reason
    elif "variables" in content:
        return replace(expansion, unproven=True), "its checksum was removed"
    bound = proven.error_bound(bounded)
    assert bound is not None  # since there is a remainder
    _require_agreement(stated, bound)
    return bounded, None


def _series(record: Mapping[str, object], dimension: int) -> Series:
    size = arb(parse_binary(str(record["size"])))
    if size < 0:
        raise ValueError("a size in its remainder is negative")
    degrees = _whole_numbers(record, "degrees", 1)
    steps, powers = _whole_numbers(record, "steps", 0), _whole_numbers(record, "powers", 0)
    if not len(degrees) == len(steps) == len(powers) == dimension:
        raise ValueError(f"its remainder needs {dimension} degrees, steps and powers in each series")
    return Series(size, degrees, steps, powers)


def _whole_numbers(record: Mapping[str, object], key: str, least: int) -> Vector:
    entries = record[key]
    if not isinstance(entries, list):
        raise ValueError(f"{key} is not a list")
    return tuple(arguments.count(entry, f"each entry of {key}", least) for entry in entries)


def _require_agreement(stated: str, bound: arb) -> None:
    """The readable bound is never used, but an edit of it or of the remainder must not be ignored."""
    texts = [bound_text(balls.as_fraction(bound) * factor) for factor in (1 - SLACK, 1 + SLACK)]
    if parse_number(stated) not in map(parse_number, texts):
        raise ValueError(f"its error_bound and its remainder, which gives {texts[1]}, disagree")
