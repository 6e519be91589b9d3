"""Sums of rational multiples of cos(aπ) as text that SymPy reads, as LaTeX, and back from text."""

import re
from collections.abc import Iterable
from fractions import Fraction

from flint import fmpq

from lcexact.algebra.balls import integer_text, rational_text
from lcexact.errors import InputError, shown

CosineTerm = tuple[Fraction, Fraction]  # the coefficient, and the angle as a multiple of π

_TERM = re.compile(
    r"([+-]|^)(?=[\dc])"  # the sign, which the first term may omit
    r"(\d+(?:/0*[1-9]\d*)?)?"  # the rational factor
    r"(?:(?(2)\*)cos\((?:(\d{1,30})\*)?pi/([1-9]\d{0,30})\))?",  # cos(k*pi/m), after a * if there is a factor
    re.ASCII,
)


def _joined(terms: Iterable[tuple[Fraction, str]]) -> str:
    """A sum, from each term's coefficient and its text without a sign."""
    text = "".join(f" {'-' if c < 0 else '+'} {body}" for c, body in terms)
    if not text:
        return "0"
    if text.startswith(" - "):
        return "-" + text.removeprefix(" - ")
    return text.removeprefix(" + ")


def plain(terms: Iterable[CosineTerm]) -> str:
    def body(c: Fraction, a: Fraction) -> str:
        if not a:
            return rational_text(c)
        multiple = "pi" if a.numerator == 1 else f"{a.numerator}*pi"
        cosine = f"cos({multiple}/{a.denominator})"
        return cosine if c == 1 else f"{rational_text(c)}*{cosine}"

    return _joined((c, body(abs(c), a)) for c, a in terms)


def latex(terms: Iterable[CosineTerm]) -> str:
    def body(c: Fraction, a: Fraction) -> str:
        top, bottom = integer_text(c.numerator), integer_text(c.denominator)
        factor = top if c.denominator == 1 else rf"\frac{{{top}}}{{{bottom}}}"
        if not a:
            return factor
        multiple = r"\pi" if a.numerator == 1 else rf"{a.numerator}\pi"
        cosine = rf"\cos\frac{{{multiple}}}{{{a.denominator}}}"
        return cosine if c == 1 else factor + cosine

    return _joined((c, body(abs(c), a)) for c, a in terms)


def parse(text: str) -> list[CosineTerm]:
    """Read what `plain` writes."""
    packed, position = re.sub(r"\s*([+-])\s*", r"\1", text.strip()), 0
    terms: list[CosineTerm] = []
    while position < len(packed) or not terms:
        match = _TERM.match(packed, position)
        if not match or not (match[2] or match[4]):
            raise InputError(
                f"cannot read {shown(text)} as an exact number; write it like '1/2 - 3*cos(2*pi/7)'"
            )
        sign, factor, k, m = match.groups()
        c = fmpq(factor or 1)
        angle = Fraction(int(k or 1), int(m)) if m else Fraction(0)
        terms.append((Fraction(int(-c.p if sign == "-" else c.p), int(c.q)), angle))
        position = match.end()
    return terms
