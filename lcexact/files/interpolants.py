"""Interpolants saved as JSON. Nothing is lost in any arithmetic."""

import re
import warnings
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import mpmath
import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra.balls import from_binary, mpmath_precision, rational_ball
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.errors import InputError, shown
from lcexact.files.atomic import PathLike, check_target, write_pieces
from lcexact.files.bounds import binary_text, bound_keys, parse_binary, with_bound
from lcexact.files.node_lists import describe
from lcexact.files.reading import check_format, decode, parse_json, read_bytes
from lcexact.files.streaming import BLOCK, BLOCK_OF_LONG_ENTRIES, LazyList, json_pieces
from lcexact.formulas.enclosed import ball
from lcexact.formulas.numerals import parse_number
from lcexact.geometry import arguments
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.arithmetics import float64
from lcexact.interpolation.arithmetics.arithmetic import IMAGINARY, REAL, Parts
from lcexact.interpolation.arithmetics.ball import Balls
from lcexact.interpolation.conversions.texts import Record, coefficient_records
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.interpolant import Interpolant, expansion_of
from lcexact.interpolation.interpolate import choose_arithmetic

if TYPE_CHECKING:
    import sympy

FORMAT, VERSION = "lcexact-interpolant", 2


def document(p: Interpolant) -> dict[str, object]:
    """What is saved, for `json_pieces`. The coefficients become text only as they are read."""
    expansion = expansion_of(p)
    bound = bound_keys(expansion)
    version = VERSION if bound else 1  # older releases read version 1 too
    head = {"format": FORMAT, "version": version, **describe(p.nodes, expansion.domain)}
    if expansion.domain.names:
        head["variables"] = expansion.domain.names
    head |= {"arithmetic": p.arithmetic, "digits": p.digits, **bound}
    if expansion.estimate is not None:
        head["error_estimate"] = mpmath.nstr(expansion.estimate, 17)
    if isinstance(expansion.arithmetic, Balls):
        head["bits"] = expansion.arithmetic.bits
    elif expansion.is_symbolic:
        head["parts"] = [
            {**_symbol_record(symbol), "imaginary": imaginary} for symbol, imaginary in expansion.parts
        ]
    return head | {"coefficients": listed_coefficients(p)}


def listed_coefficients(p: Interpolant) -> LazyList[Record]:
    """For each frequency, its coefficient as readable text, and whatever else restores it exactly."""
    expansion, records = expansion_of(p), coefficient_records(p)

    def entries(rows: slice) -> list[Record]:
        gammas = p.nodes.spectrum[rows].tolist()
        found = [{"gamma": gamma} | record for gamma, record in zip(gammas, records(rows))]
        parts = [part[rows] for part in expansion.parts.values()]
        if isinstance(expansion.arithmetic, Balls):
            for record, *components in zip(found, *parts):
                record["ball"] = [binary_text(x) for c in components for x in (c.mid(), c.rad())]
        elif expansion.is_symbolic:
            for record, *components in zip(found, *parts):
                record["parts"] = list(map(str, components))
        return found

    block = BLOCK if p.arithmetic == "float64" else BLOCK_OF_LONG_ENTRIES
    return LazyList(len(p.nodes), entries, "writing coefficients", block)


def save(p: Interpolant, path: PathLike) -> None:
    """Save an interpolant as JSON. `load` gives back the same coefficients, radii, error bound and names.

    The file is written completely or not at all. It is written in pieces, so saving needs little memory.

    Parameters
    ----------
    p : Interpolant
        The interpolant, in any arithmetic.
    path : str or path
        The file to write. An existing file is replaced.

    Raises
    ------
    InputError
        If the file is read-only or cannot be written, or if a coefficient is too large for a double.

    Examples
    --------
    >>> import os, tempfile
    >>> from lcexact import interpolate
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(interpolate(NodeSet((5, 3)), "x*y", exact=True), os.path.join(folder, "p.json"))
    ...     load(os.path.join(folder, "p.json")).arithmetic
    'exact'
    """
    if not isinstance(p, Interpolant):
        raise InputError(f"save(p, path) takes an Interpolant first, not {shown(p)}")
    check_target(path)
    write_pieces(path, json_pieces(document(p)))


def load(path: PathLike) -> Interpolant:
    """Read an interpolant that `save` or a command wrote.

    Parameters
    ----------
    path : str or path
        The file, in any version of the format up to that of this release.

    Returns
    -------
    Interpolant
        The interpolant, with its ``error_bound`` if it had one. The proof of that bound is not repeated.

    Raises
    ------
    InputError
        If the file cannot be read, is of another format or a newer version, or is damaged.

    Warns
    -----
    UserWarning
        If the coefficients, the box or the bound were edited. The result then has no ``error_bound``.

    Examples
    --------
    >>> import os, tempfile
    >>> from lcexact import interpolate
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     save(interpolate(NodeSet(3), "x^3", exact=True).diff(), os.path.join(folder, "p.json"))
    ...     load(os.path.join(folder, "p.json")).to_sympy()
    3*x**2
    """
    return read(path)[0]


def read(path: PathLike) -> tuple[Interpolant, bool]:
    """The interpolant of `load`, and whether an edit has cost it its proof."""
    content = parse_json(decode(read_bytes(path), path), path)
    check_format(content, FORMAT, VERSION, path)
    assert isinstance(content, dict)
    try:
        expansion, edit = _restore(content)
    except KeyError as error:
        raise InputError(f"{path} is damaged: it lacks the key {error}; save the interpolant again") from None
    except (TypeError, ValueError, AttributeError, OverflowError) as error:
        raise InputError(f"{path} is damaged ({error}); save the interpolant again") from None
    if edit:
        warnings.warn(
            f"{path} has no proven bound, because {edit}; for a bound, approximate the formula again",
            stacklevel=3,
        )
    return Interpolant(expansion), edit is not None


def _restore(content: dict[str, Any]) -> tuple[Expansion, str | None]:
    """The content is unchecked JSON. `load` turns the errors that a wrong type causes into one message."""
    nodes = NodeSet(content["m"], content["kappa"], extra_axis=content["extra_axis"])
    arithmetic = choose_arithmetic(nodes, content["digits"], content["arithmetic"] == "exact")
    if arithmetic.name != content["arithmetic"]:
        raise ValueError("its arithmetic and digits disagree")
    records = sorted(content["coefficients"], key=lambda record: record["gamma"])
    if len(records) != len(nodes) or [record["gamma"] for record in records] != nodes.spectrum.tolist():
        raise ValueError(f"its frequencies are not the {len(nodes)} of its node set")
    if isinstance(arithmetic, Balls):
        arithmetic.bits = arguments.count(content["bits"], "bits", 2)
        limits.DIGITS.check(arithmetic.bits // 6)
        with arithmetic.working():
            parts = _real_and_imaginary([_balls(record) for record in records])
    elif "parts" in content:
        parts = _symbolic_parts(content["parts"], [record["parts"] for record in records])
    elif arithmetic.name == "exact":
        parts = _real_and_imaginary([_exact_components(record["value"]) for record in records])
    else:
        values = np.array([_double(record["value"]) for record in records])
        if not np.isfinite(values).all():
            raise ValueError("a coefficient is not finite")
        parts = float64.split(values)
    domain = Domain.of(content["domain"], nodes.dimension, content.get("variables"))
    expansion = Expansion(nodes, domain, arithmetic, parts, estimate=_estimate(content.get("error_estimate")))
    if float(content["version"]) < 2:
        return expansion, None
    return with_bound(expansion, content)


def _estimate(text: str | None) -> mpmath.mpf | None:
    if text is None:
        return None
    with mpmath_precision(53):
        estimate = mpmath.mpf(text)
    if not estimate >= 0:
        raise ValueError("its error_estimate is negative, or no number")
    return estimate


def _symbolic_parts(descriptions: list[dict[str, Any]], rows: list[list[str]]) -> Parts:
    keys = [(_symbol(part), bool(part["imaginary"])) for part in descriptions]
    numbers = [[Cyclotomic(text) for text in row] for row in rows]
    parts = dict(zip(keys, _by_part(numbers), strict=True))
    if REAL not in parts or any((symbol, False) not in parts for symbol, _ in parts):
        raise ValueError("a real part is missing")
    return parts


def _exact_components(text: str) -> list[Cyclotomic]:
    """The number a, or the two parts of a + (b)*I."""
    if match := re.fullmatch(r"(.*) \+ \((.*)\)\*I", text):
        return [Cyclotomic(match[1]), Cyclotomic(match[2])]
    return [Cyclotomic(text)]


def _real_and_imaginary(rows: Sequence[Sequence[object]]) -> Parts:
    return dict(zip((REAL, IMAGINARY), _by_part(rows)))


def _double(value: float | str) -> float | complex:
    return complex(value) if isinstance(value, str) and value.endswith("j") else float(value)


def _by_part(rows: Sequence[Sequence[object]]) -> list[np.ndarray]:
    """An array for each part, from a row for each coefficient."""
    return [np.fromiter(part, dtype=object) for part in zip(*rows, strict=True)]


def _ball(middle: str, radius: str) -> arb:
    if parse_binary(radius)[0] < 0:
        raise ValueError("a radius is negative")
    return from_binary(parse_binary(middle), parse_binary(radius))


def _balls(record: dict[str, Any]) -> list[arb]:
    """The balls, which are checked against the decimal text so that an edit of that is not ignored."""
    texts, value, radius = record["ball"], parse_number(record["value"]), parse_number(record["radius"])
    components = [_ball(*pair) for pair in zip(texts[::2], texts[1::2], strict=True)]
    if value is None or not isinstance(radius, Fraction) or len(components) not in (1, 2):
        raise ValueError(f"the coefficient of {record['gamma']} is not a number")
    stated = ball(value)
    for middle, component in zip((stated.real, stated.imag), components):
        if not arb(middle, rational_ball(radius).upper()).overlaps(component):
            raise ValueError(f"the value and the ball of {record['gamma']} disagree")
    return components


def _symbol_record(symbol: "sympy.Expr | None") -> dict[str, object]:
    if symbol is None:
        return {"symbol": None}
    if type(symbol).__name__ != "Symbol":
        raise InputError(f"only plain SymPy symbols can be saved, not {shown(symbol)}")
    return {"symbol": symbol.name, "assumptions": symbol.assumptions0}


def _symbol(record: dict[str, Any]) -> "sympy.Symbol | None":
    import sympy

    return None if record["symbol"] is None else sympy.Symbol(record["symbol"], **record["assumptions"])
