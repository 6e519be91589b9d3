"""Numbers as people and programs write them. Every digit is kept."""

import re
from decimal import Decimal
from fractions import Fraction

from flint import fmpz

from lcexact import limits
from lcexact.algebra.complex_numbers import ComplexCyclotomic
from lcexact.algebra.cyclotomic import Cyclotomic

DECIMAL = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eEdD][+-]?[0-9]+)?"
_UNSIGNED = rf"{DECIMAL}(?:/{DECIMAL})?"
_REAL = re.compile(rf"[+-]?{_UNSIGNED}")
PLAIN = re.compile(r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?")  # what float() reads
# The groups are the real part, the sign of the imaginary part, and its absolute value.
_COMPLEX = re.compile(rf"(?:([+-]?{_UNSIGNED})(?=[+-]))?([+-]?)(?:({_UNSIGNED})\*?)?(?:[ijIJ]|im)")
# "1.5 +/- 2e-9", with both square brackets or with none.
_BALL = re.compile(rf"(\[)? *([+-]?{DECIMAL})? *(?:\+/-|±) *({DECIMAL}) *(?(1)\])")
_SPACED_BALL = re.compile(rf"\[ *([+-]?{DECIMAL})? *(?:\+/-|±) *({DECIMAL}) *\]")
# Fortran leaves out the E before a long exponent, as in 3.04-117.
_FORTRAN = re.compile(r"(?<![\w.*/])([0-9]?\.[0-9]+)([+-][1-9][0-9]{2,3})(?=[\s,;)\"]|$)(?! *[ijIJ*]\b)")
_PRECISION_MARK = re.compile(r"(?<=[0-9.])``?(?!`)[0-9.]*")  # Mathematica's, as in 3.04`20.
SIGNS = str.maketrans({"−": "-", "–": "-", "⁄": "/", "\u00a0": " ", "\u202f": " "})


def decimal(text: str) -> Fraction:
    """The value of a text that matches DECIMAL."""
    mantissa, _, exponent = text.lower().replace("d", "e").partition("e")
    whole, _, fraction = mantissa.partition(".")
    place = int(fmpz(exponent.lstrip("+") or 0))
    limits.MAGNITUDE.check(abs(place), "scale the data")
    place -= len(fraction)
    count = int(fmpz(whole + fraction))
    return Fraction(count * 10**place) if place >= 0 else Fraction(count, 10**-place)


def _real(text: str) -> Fraction:
    top, _, bottom = text.lstrip("+-").partition("/")
    value = decimal(top) / decimal(bottom) if bottom else decimal(top)
    return -value if text[0] == "-" else value


def parse_number(text: str) -> Fraction | ComplexCyclotomic | None:
    """The exact value of a decimal, a fraction or a complex number; None for any other text.

    >>> parse_number("−1.5D-3"), parse_number("(1/2 - 2i)")
    (Fraction(-3, 2000), <ComplexCyclotomic 1/2 + (-2)*I>)
    """
    limits.FORMULA_LENGTH.check(len(text), "give fewer digits")
    try:
        if _REAL.fullmatch(text):
            return _real(text)
        text = text.translate(SIGNS).strip()
        # Python prints complex numbers in brackets. A real one keeps them, since (1.5) may mean −1.5.
        if text.startswith("(") and text.endswith(")") and text[-2] in "ijIJ":
            text = text[1:-1]
        text = re.sub(r" ?([-+*/]) ?", r"\1", " ".join(text.split())).replace("+-", "-")
        if _REAL.fullmatch(text):
            return _real(text)
        if match := _COMPLEX.fullmatch(text):
            real, sign, imaginary = match.groups()
            return ComplexCyclotomic(
                Cyclotomic(_real(real or "0")), Cyclotomic(_real(sign + (imaginary or "1")))
            )
    except ZeroDivisionError:
        pass
    return None


def parse_ball(text: str) -> tuple[Fraction, Fraction] | None:
    """The midpoint and the radius in a text like "[1.5 +/- 2e-9]"; None for any other text."""
    limits.FORMULA_LENGTH.check(len(text), "give fewer digits")
    match = _BALL.fullmatch(text.translate(SIGNS).strip())
    if match is None:
        return None
    _, midpoint, radius = match.groups()
    return _real(midpoint or "0"), decimal(radius)


def decimals_in(text: str) -> list[Decimal]:
    """The parts of a real or complex decimal, with their digits as written. Other texts have none."""
    if "/" in text or parse_number(text) is None:
        return []
    return [Decimal(part.lower().replace("d", "e")) for part in re.findall(DECIMAL, text.translate(SIGNS))]


def in_usual_notation(text: str) -> str:
    """A file's text with the exponents of Mathematica and Fortran rewritten, and each ball as one word.

    This is not for formulas, in which 3.04-117 is a difference.

    >>> in_usual_notation("3.04`20.*^3 3.04-117 [1.5 +/- 2e-9]")
    '3.04e3 3.04e-117 [1.5+/-2e-9]'
    """
    if "`" in text:
        text = _PRECISION_MARK.sub("", text)
    if "+/-" in text or "±" in text:
        text = re.sub(r"(?<=[0-9.]) *(?:\+/-|±) *", "+/-", _SPACED_BALL.sub(r"[\1+/-\2]", text))
    if re.search("[+-](?<=[0-9][+-])", text):  # far quicker than the search below
        text = _FORTRAN.sub(r"\1e\2", text)
    return text.replace("*^", "e")
