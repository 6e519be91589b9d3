"""Binary fractions of any length as text, such as 0x1fp-3 for 31 · 2^−3."""

from flint import arb

from lcexact import limits


def binary_text(point: arb) -> str:
    """The value of a ball of radius zero."""
    mantissa, exponent = point.man_exp()
    return f"{int(mantissa):#x}p{int(exponent)}"


def parse_binary(text: str) -> tuple[int, int]:
    """The mantissa and the exponent."""
    mantissa, exponent = text.split("p")
    limits.MAGNITUDE.check(abs(int(exponent)) // 8)
    return int(mantissa, 16), int(exponent)
