"""What version 2 adds to a saved interpolant: what is known of its distance from the function."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from flint import arb

from lcexact.algebra import balls
from lcexact.algebra.decimals import bound_text
from lcexact.files.binary_text import binary_text, parse_binary
from lcexact.formulas.numerals import parse_number
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.accuracy import proven
from lcexact.interpolation.accuracy.remainder import BITS, Remainder, Series
from lcexact.interpolation.expansion import Expansion

SLACK = Fraction(1, 10**6)  # another release of FLINT may round the sum of the series differently


def bound_keys(expansion: Expansion) -> dict[str, object]:
    """The keys of version 2, or none if they would say nothing."""
    if expansion.remainder is None and not expansion.unproven and not expansion.differentiated:
        return {}
    bound, remainder = proven.error_bound(expansion), expansion.remainder
    return {
        "error_bound": None if bound is None else bound_text(balls.as_fraction(bound)),
        "remainder": None if remainder is None else list(map(_series_record, remainder.series)),
        "unproven": expansion.unproven,
        "differentiated": list(expansion.differentiated),
    }


def _series_record(series: Series) -> dict[str, object]:
    with balls.precision(max(BITS, series.size.bits())):
        size = binary_text(series.size.upper())
    return {"size": size, "degrees": series.degrees, "steps": series.steps, "powers": series.powers}


def with_bound(expansion: Expansion, content: Mapping[str, object]) -> Expansion:
    """The expansion with what those keys say. Raises ValueError if they are damaged or disagree."""
    dimension, unproven = expansion.nodes.dimension, content["unproven"]
    differentiated = _whole_numbers(content, "differentiated", 0)
    if any(axis >= dimension for axis in differentiated):
        raise ValueError(f"differentiated names an axis beyond its {dimension}")
    if not isinstance(unproven, bool):
        raise ValueError("unproven is neither true nor false")
    expansion = replace(expansion, differentiated=differentiated, unproven=unproven)
    stated, records = content["error_bound"], content["remainder"]
    if stated is None and records is None:
        return expansion
    if not isinstance(stated, str) or not isinstance(records, list):
        raise ValueError("a bound needs both error_bound, as text, and remainder, as a list")
    if unproven or expansion.arithmetic.name == "exact":
        raise ValueError("an unproven or exact interpolant cannot have an error_bound")
    remainder = Remainder(tuple(_series(record, dimension) for record in records))
    if remainder.order() > proven.HIGHEST_ORDER:
        raise ValueError("the powers of its remainder are too high")
    expansion = replace(expansion, remainder=remainder)
    bound = proven.error_bound(expansion)
    assert bound is not None  # since there is a remainder
    _require_agreement(stated, bound)
    return expansion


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
