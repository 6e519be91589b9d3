"""Formulas written back as text, for messages."""

from collections.abc import Sequence
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple

import mpmath

from lcexact.algebra import balls
from lcexact.formulas import tree
from lcexact.formulas.tree import Formula

LONGEST_FRACTION = 10**6  # numerators and denominators from here on are tried as decimals
LONGEST_EXACT = 10**40  # from here on, a number that is no short decimal is rounded
ROUNDED_DIGITS = 15


class _Binding(IntEnum):
    """How tightly the outermost operation of a text binds."""

    SUM = 0
    PRODUCT = 1
    POWER = 2
    ATOM = 3


class _Text(NamedTuple):
    text: str
    binding: _Binding

    def at_least(self, binding: _Binding) -> str:
        """The text, in brackets if it binds less tightly than this."""
        return self.text if self.binding >= binding else f"({self.text})"


def formula_text(formula: Formula, names: Sequence[str]) -> str:
    """The formula as a user would write it, with names[j] for the variable of axis j.

    Floats are written as Python prints them, and numbers of more than 40 digits are rounded.

    >>> from lcexact.formulas.parser import parse
    >>> formula_text(parse("1/(x - 0.3)", 1), ["x"])
    '1/(x - 3/10)'
    """
    return _written(tree.written(formula), names).text


def _written(formula: Formula, names: Sequence[str]) -> _Text:
    if formula.kind == "variable":
        return _Text(names[formula.value], _Binding.ATOM)
    if formula.kind in ("number", "float"):
        return _number(formula)
    if formula.kind == "i" and "i" in names:
        return _Text("I", _Binding.ATOM)
    if formula.kind == "constant":
        return _Text(formula.value, _Binding.ATOM)
    if not formula.children:  # pi or i
        return _Text(formula.kind, _Binding.ATOM)
    if formula == Formula("exp", (tree.number(1),)) and "e" not in names:
        return _Text("e", _Binding.ATOM)
    if formula.kind == "sum":
        return _sum(formula.children, names)
    if formula.kind in ("product", "inverse"):
        return _quotient(tree.factors(formula), names)
    parts = [_written(child, names) for child in formula.children]
    if formula.kind == "power":
        return _Text("^".join(part.at_least(_Binding.ATOM) for part in parts), _Binding.POWER)
    return _Text(f"{formula.kind}({', '.join(part.text for part in parts)})", _Binding.ATOM)


def _number(formula: Formula) -> _Text:
    if not isinstance(formula.value, Fraction):  # an exact number, such as a node's coordinate
        return _Text(str(formula.value), _Binding.SUM)
    if formula.kind == "float" and 1e-300 < abs(formula.value) < 1e300:
        text = repr(float(formula.value))
    else:
        text = _rational(formula.value)
    if text.startswith("("):
        return _Text(text[1:-1], _Binding.SUM)
    return _Text(text, _Binding.PRODUCT if text.startswith("-") or "/" in text else _Binding.ATOM)


def _rational(value: Fraction) -> str:
    length = max(abs(value.numerator), value.denominator)
    if length < LONGEST_FRACTION:
        return str(value)
    if 1e-300 < abs(value) < 1e300 and Fraction(repr(float(value))) == value:
        return repr(float(value)).removesuffix(".0")
    if length < LONGEST_EXACT:
        return str(value)
    if value < 0:
        return "-" + _rational(-value)
    text = _rounded(value)
    rest = value - Fraction(text)
    if rest and len(text.partition("e")[0]) < ROUNDED_DIGITS:  # it would pass for an exact number
        return f"({text} {'+' if rest > 0 else '-'} {_rounded(abs(rest))})"
    return text


def _rounded(value: Fraction) -> str:
    with balls.precision(4 * ROUNDED_DIGITS + 20):
        text = mpmath.nstr(balls.as_mpf(balls.rational_ball(value).mid()), ROUNDED_DIGITS)
    return text.replace(".0e", "e").removesuffix(".0")


def _sum(terms: Sequence[Formula], names: Sequence[str]) -> _Text:
    texts = [_written(term, names).at_least(_Binding.PRODUCT) for term in terms]
    if tree.rational(terms[0]) is not None and texts[0].startswith("-"):  # the parser puts numbers first
        texts = [*texts[1:], texts[0]]
    total = texts[0]
    for text in texts[1:]:
        if text.startswith("-"):
            total += f" - {text[1:]}"
        else:
            total += f" + {text}"
    return _Text(total, _Binding.SUM)


def _quotient(factors: Sequence[Formula], names: Sequence[str]) -> _Text:
    coefficient, above, below = Fraction(1), [], []
    for factor in factors:
        if (value := tree.rational(factor)) is not None:
            coefficient *= value
        elif factor.kind == "inverse":
            below.append(_written(factor.children[0], names).at_least(_Binding.POWER))
        else:
            above.append(_written(factor, names).at_least(_Binding.POWER))
    numerator, _, denominator = _rational(abs(coefficient)).partition("/")
    if numerator != "1" or not above:
        above.insert(0, numerator)
    if denominator:
        below.insert(0, denominator)
    text = "*".join(above)
    if coefficient < 0:
        text = "-" + text
    if len(below) > 1:
        text += f"/({'*'.join(below)})"
    elif below:
        text += f"/{below[0]}"
    return _Text(text, _Binding.PRODUCT)
