"""The numbers of other libraries, known by their types and protocols and never by a name.

No optional library is imported here: a number of one can exist only once its owner has imported it.
"""

from __future__ import annotations

import inspect
import numbers
import sys
from fractions import Fraction
from typing import Any, NamedTuple, SupportsInt

import mpmath
import numpy as np
from flint import acb, arb, arf, fmpq, fmpz
from mpmath import libmp

from lcexact import limits

# Every context makes its constants from the same functions. Here is each as the text of a formula.
_CONSTANT_TEXTS = {
    libmp.mpf_pi: "pi",
    libmp.mpf_e: "e",
    libmp.mpf_ln2: "log(2)",
    libmp.mpf_ln10: "log(10)",
    libmp.mpf_phi: "(1 + sqrt(5))/2",
    libmp.mpf_degree: "pi/180",
    libmp.mpf_euler: "euler",
    libmp.mpf_catalan: "catalan",
    libmp.mpf_glaisher: "glaisher",
    libmp.mpf_khinchin: "khinchin",
    libmp.mpf_apery: "apery",
    libmp.mpf_mertens: "mertens",
    libmp.mpf_twinprime: "twinprime",
}
_CONSTANT = mpmath.mp.constant.__base__  # each context has a subclass of its own
_FRACTION_CODE = mpmath.fraction(1, 3).func.__code__
_EPSILON_CODE = mpmath.eps.func.__code__


class Binary(NamedTuple):
    """The number mantissa · 2^exponent, and the bits that its type holds if the type says so."""

    mantissa: int
    exponent: int
    precision: int | None = None

    def check_magnitude(self) -> None:
        limits.MAGNITUDE.check(abs(self.exponent + self.mantissa.bit_length()) * 3 // 10, "scale the data")

    def to_fraction(self) -> Fraction:
        self.check_magnitude()
        if self.exponent >= 0:
            return Fraction(self.mantissa << self.exponent)
        return Fraction(self.mantissa, 1 << -self.exponent)


def is_instance(value: object, module: str, *classes: str) -> bool:
    """Whether the value is of one of these classes, in a library that may not be imported."""
    library = sys.modules.get(module)
    return library is not None and isinstance(value, tuple(getattr(library, name) for name in classes))


def rational(value: object) -> Fraction | None:
    """The value of an integer or a fraction, made of Python's integers; None for any other type."""
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return value
    if isinstance(value, np.timedelta64):  # NumPy counts it among the integers
        return None
    if isinstance(value, int | np.integer | np.bool_ | fmpz):
        return Fraction(int(value))
    if is_instance(value, "gmpy2", "xmpz") and isinstance(value, SupportsInt):
        return Fraction(int(value))
    if isinstance(value, fmpq):
        return Fraction(int(value.p), int(value.q))
    if not isinstance(value, numbers.Rational):
        return None
    numerator, denominator = value._mpq_ if hasattr(value, "_mpq_") else (value.numerator, value.denominator)
    return Fraction(int(numerator), int(denominator))


def binary(value: Any) -> Binary | None:
    """A real floating-point number; None for any other type. Raises ArithmeticError if it is not finite."""
    if isinstance(value, float | np.floating):
        if not np.isfinite(value):
            raise ArithmeticError
        numerator, denominator = value.as_integer_ratio()
        precision = np.finfo(value.dtype).nmant + 1 if isinstance(value, np.floating) else 53
        return Binary(numerator, 1 - denominator.bit_length(), precision)
    if is_instance(value, "gmpy2", "mpfr"):
        if not value.is_finite():
            raise ArithmeticError
        mantissa, exponent = value.as_mantissa_exp()
        return Binary(int(mantissa), int(exponent), value.precision)
    if isinstance(value, arf) or (isinstance(value, arb) and value.is_exact()):
        if not value.is_finite():
            raise ArithmeticError
        mantissa, exponent = value.man_exp()
        return Binary(int(mantissa), int(exponent))
    if isinstance(value, arb) or not hasattr(value, "_mpf_") or is_interval(value):
        return None
    if is_instance(value, "sympy", "Float"):
        return _from_raw(value._mpf_, value._prec)  # SymPy has no public name for the precision
    return _from_raw(value._mpf_)


def _from_raw(raw: tuple[int, int, int, int], precision: int | None = None) -> Binary:
    sign, mantissa, exponent, _ = raw
    if exponent and not mantissa:
        raise ArithmeticError
    return Binary(-int(mantissa) if sign else int(mantissa), int(exponent), precision)


def is_complex(value: object) -> bool:
    """Whether the type has a real and an imaginary part, even one that is zero."""
    if isinstance(value, complex | np.complexfloating | acb) or is_instance(value, "gmpy2", "mpc"):
        return True
    if is_instance(value, "sympy", "Basic"):  # an expression, which may offer to round itself for mpmath
        return False
    return hasattr(value, "_mpc_") or (hasattr(value, "_mpci_") and not is_interval(value))


def is_interval(value: object) -> bool:
    """Whether it is a real number of mpmath's interval context."""
    return hasattr(value, "_mpi_")


def interval_ball(value: mpmath.ctx_iv.ivmpf) -> arb:
    """A ball around one of mpmath's intervals, at the working precision."""
    low, high = (arb(mpmath.mp.make_mpf(end)) for end in value._mpi_)
    return low if low == high else low.union(high)


def is_mpmath_constant(value: object) -> bool:
    """Whether mpmath works the value out anew at each precision, as it does for pi."""
    return isinstance(value, _CONSTANT | type(mpmath.iv.pi))


def constant_text(value: Any) -> str | None:
    """A formula for one of mpmath's constants; None for a constant that a user has defined."""
    function = value._f if is_interval(value) else value.func
    code = getattr(function, "__code__", None)
    if code is _FRACTION_CODE:
        parts = inspect.getclosurevars(function).nonlocals
        return f"{fmpz(int(parts['p']))}/({fmpz(int(parts['q']))})"
    if code is _EPSILON_CODE or value is mpmath.iv.eps:  # it means the precision of the moment
        context = value.ctx if is_interval(value) else value.context
        return f"1/{fmpz(2) ** (context.prec - 1)}"
    return _CONSTANT_TEXTS.get(function)
