"""Sums of rational multiples of cos(aπ) as text that SymPy reads, as LaTeX, and back from text."""

import re
from collections.abc import Iterable
from fractions import Fraction

from flint import fmpq

from lcexact.algebra.balls import integer_text, rational_text
from lcexact.errors import InputError, shown

CosineTerm = tuple[Fraction, Fraction]  # the coefficient, and the angle as a multiple of π

_TERM = re.compile(
    r"([+-]|^)(?=[\dc])(\d+(?:/0*[1-9]\d*)?)?(?:(?(2)\*)cos\((?:(\d{1,30})\*)?pi/([1-9]\d{0,30})\))?",
    re.ASCII,
)


def _joined(terms: Iterable[tuple[Fraction, str]]) -> str:
    text = "".join(f" {'-' if c < 0 else '+'} {body}" for c, body in terms)
    return ("-" if text.startswith(" -") else "") + text[3:] or "0"


def plain(terms: Iterable[CosineTerm]) -> str:
    def body(c: Fraction, a: Fraction) -> str:
        if not a:
            return rational_text(c)
        cosine = f"cos({'' if a.numerator == 1 else f'{a.numerator}*'}pi/{a.denominator})"
        return cosine if c == 1 else f"{rational_text(c)}*{cosine}"

    return _joined((c, body(abs(c), a)) for c, a in terms)


def latex(terms: Iterable[CosineTerm]) -> str:
    def body(c: Fraction, a: Fraction) -> str:
        top, bottom = integer_text(c.numerator), integer_text(c.denominator)
        factor = top if c.denominator == 1 else rf"\frac{{{top}}}{{{bottom}}}"
        if not a:
            return factor
        angle = rf"\frac{{{'' if a.numerator == 1 else a.numerator}\pi}}{{{a.denominator}}}"
        return rf"{'' if c == 1 else factor}\cos{angle}"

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
