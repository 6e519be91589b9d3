"""Enclosures on wide complex balls, where FLINT's own are loose or not finite.

Each function here takes a ball that meets no cut, and encloses the values on it by a classical inequality.
A complex ball is a rectangle, so it holds the segment from its midpoint to each of its points.
DLMF is the NIST Digital Library of Mathematical Functions.
"""

from collections.abc import Callable
from typing import NamedTuple

from flint import acb, arb, ctx

from lcexact.algebra import balls

UNKNOWN = acb("nan")
MOST_BITS = 4096  # for the value at a midpoint


def common(*enclosures: acb) -> acb:
    """The intersection of the finite ones among some enclosures of the same values."""
    finite = [z for z in enclosures if z.is_finite()]
    if not finite:
        return UNKNOWN
    real, imag = finite[0].real, finite[0].imag
    for z in finite[1:]:
        real, imag = real.intersection(z.real), imag.intersection(z.imag)
    return acb(real, imag)


def _disc(radius: arb) -> acb:
    """A ball that contains all z with |z| ≤ radius."""
    if not radius.is_finite():
        return UNKNOWN
    side = arb(0, radius.abs_upper())
    return acb(side, side)


def _reach(z: acb) -> arb:
    """The distance from the midpoint to a corner."""
    return (z.real.rad() ** 2 + z.imag.rad() ** 2).sqrt().upper()


def _least(*bounds: arb) -> arb:
    """The best of several upper bounds."""
    return min((bound.upper() for bound in bounds if bound.is_finite()), default=arb("nan"))


def _at_midpoint(function: Callable[[acb], acb], z: acb) -> acb:
    """At a higher precision, if a series cancels."""
    value, bits = function(z.mid()), ctx.prec
    while value.rel_accuracy_bits() < ctx.prec // 2 and bits < MOST_BITS:
        bits *= 2
        with balls.precision(bits):
            value = function(z.mid())
    return value


def _by_slope(middle: acb, z: acb, slope: arb) -> acb:
    """|f(z) − f(midpoint)| ≤ |z − midpoint| max |f′|."""
    return middle + _disc(_reach(z) * slope)


def reciprocal(z: acb) -> acb:
    """|1/z − 1/m| = |z − m|/(|z| |m|), and |1/z| is at most 1/min |z|."""
    value = 1 / z
    if not value.is_finite() or z.imag.is_zero():
        return value
    most, middle = 1 / z.abs_lower(), 1 / z.mid()
    return common(value, _by_slope(middle, z, most * abs(middle)), _disc(most))


def _inverse_function(name: str, z: acb, branch_point: complex, power: float) -> acb:
    """For |f′(z)| = |z² − branch_point²|^−power."""
    least = (z - branch_point).abs_lower() * (z + branch_point).abs_lower()
    return _by_slope(getattr(z.mid(), name)(), z, least**-power)


def _strip(z: acb) -> tuple[arb, arb]:
    """The ranges of the two parts of asin z, from |sin(u + iv)| ≥ sinh |v|."""
    return arb(0, (arb.pi() / 2).upper()), arb(0, z.abs_upper().asinh().upper())


def asin(z: acb) -> acb:
    return common(_inverse_function("asin", z, 1, 0.5), acb(*_strip(z)))


def acos(z: acb) -> acb:
    return arb.pi() / 2 - asin(z)


def asinh(z: acb) -> acb:
    return -1j * asin(1j * z)


def acosh(z: acb) -> acb:
    angle, height = _strip(z)
    return common(_inverse_function("acosh", z, 1, 0.5), acb(height, 2 * angle))


def atan(z: acb) -> acb:
    return _inverse_function("atan", z, 1j, 1)


def atanh(z: acb) -> acb:
    return _inverse_function("atanh", z, 1, 1)


def sec(z: acb) -> acb:
    """A disc around zero, from |cos(x + iy)|² = cos² x + sinh² y."""
    return _disc((z.real.cos().abs_lower() ** 2 + z.imag.abs_lower().sinh() ** 2).rsqrt())


def csc(z: acb) -> acb:
    return sec(z - arb.pi() / 2)


def sech(z: acb) -> acb:
    return sec(1j * z)


def tan(z: acb) -> acb:
    """|tan z| ≤ 1 + |sec z|, because tan² z = sec² z − 1."""
    return _disc(1 + sec(z).real.abs_upper())


def cot(z: acb) -> acb:
    return tan(arb.pi() / 2 - z)


def tanh(z: acb) -> acb:
    return -1j * tan(1j * z)


def sinc(z: acb) -> acb:
    """sinc z is the integral of cos tz over 0 ≤ t ≤ 1, and |cos z| and |sin z| are at most cosh Im z."""
    wave = z.imag.abs_upper().cosh()
    bound = _least(wave, wave / z.abs_lower())
    return common(_by_slope(z.mid().sinc(), z, wave / 2), _disc(bound))


def _erf_slope(z: acb) -> arb:
    return 2 / arb.pi().sqrt() * (z.imag.abs_upper() ** 2 - z.real.abs_lower() ** 2).exp()


def erf(z: acb) -> acb:
    """The second enclosure starts from the real axis, where |erf| ≤ 1."""
    slope = _erf_slope(z)
    return common(_by_slope(z.mid().erf(), z, slope), arb(0, 1) + _disc(z.imag.abs_upper() * slope))


def erfc(z: acb) -> acb:
    return common(_by_slope(z.mid().erfc(), z, _erf_slope(z)), 1 - erf(z))


def _log_gamma(z: acb) -> acb:
    """Off the negative axis, Stirling's formula errs by at most 1/(6(|z| + Re z)) (DLMF 5.11(ii))."""
    if not (z.real > 0 or z.imag > 0 or z.imag < 0):
        return UNKNOWN
    middle = z.mid()
    stirling = (middle - 0.5) * middle.log() - middle + (2 * arb.pi()).log() / 2
    derivative = z.log() - 1 / (2 * z)
    worst = acb(z.real.lower(), z.imag.abs_lower())  # |z| + Re z grows with Re z and with |Im z|
    return stirling + derivative * (z - middle) + _disc(1 / (6 * (abs(worst) + worst.real)))


def gamma(z: acb) -> acb:
    if z.real.mid() < 0.5:
        by_stirling = arb.pi() * common((arb.pi() * z).csc(), csc(arb.pi() * z)) * (-_log_gamma(1 - z)).exp()
    else:
        by_stirling = _log_gamma(z).exp()
    if not z.real > 0:
        return by_stirling
    # |Γ(x + iy)| ≤ Γ(x), which is convex
    return common(by_stirling, _disc(z.real.lower().gamma().max(z.real.upper().gamma())))


class _Equation(NamedTuple):
    """w″ + p w′ + q w = 0 on a ball. The integrals are along any segment from the midpoint."""

    largest_q: arb
    integral_of_p: arb  # of |p|
    k: acb  # any number; at best q is near k²
    integral_of_rest: arb  # of |q − k²|

    def bounds(self, z: acb, w: acb, derivative: acb) -> tuple[arb, arb]:
        """Bounds on |w| and |w′| over the ball from their midpoint values, by Gronwall's inequality.

        With s² ≥ |q|, max(|w|, |w′|/s) grows at a rate of at most s + |p|. And max |w ± i w′/k|, which
        bounds |w| and |w′/k|, grows in the direction u at a rate of at most |Im ku| + |p| + |q − k²|/|k|.
        """
        s, k = self.largest_q.sqrt().upper(), self.k
        plain = abs(w).max(abs(derivative) / s) * (s * _reach(z) + self.integral_of_p).upper().exp()
        growth = (k * (z - z.mid())).imag.abs_upper() + self.integral_of_p + self.integral_of_rest / abs(k)
        wave = abs(w + 1j * derivative / k).max(abs(w - 1j * derivative / k)) * growth.upper().exp()
        return _least(plain, wave), _least(plain * s, wave * abs(k))


def airy(name: str, derivative: int, z: acb) -> acb:
    """FLINT's function airy_ai or airy_bi, or its first derivative. Both solve w″ = zw."""
    w = _at_midpoint(lambda t: getattr(t, name)(), z)
    w_prime = _at_midpoint(lambda t: getattr(t, name)(derivative=1), z)
    equation = _Equation(z.abs_upper(), arb(0), (-z.mid()).sqrt(), _reach(z) ** 2 / 2)
    bound, slope = equation.bounds(z, w, w_prime)
    if derivative:
        return common(_by_slope(w_prime, z, z.abs_upper() * bound), _disc(slope))
    return common(_by_slope(w, z, slope), _disc(bound))


def plain_bessel(kind: str, order: arb | acb, x: arb | acb) -> arb | acb:
    """FLINT's function of the kind "j", "y", "i" or "k", on real or on complex balls."""
    is_real = order.imag.is_zero() and x.imag.is_zero()
    if kind == "k" and is_real and order.is_exact() and ctx.prec / 8 < x.real < ctx.prec:
        return type(x)(_k_without_cancellation(order.real, x.real))
    return getattr(x, f"bessel_{kind}")(order)


def _k_without_cancellation(order: arb, x: arb) -> arb:
    """K falls on x > 0, so its values at the ends of the ball enclose it.

    The series loses about 3x bits. If that is half of the precision, FLINT integrates numerically, which
    is hundreds of times slower than the series at a higher precision.
    """
    with balls.precision(ctx.prec + 6 * int(float(x.upper()))):
        values = x.lower().bessel_k(order).union(x.upper().bessel_k(order))
    return +values


def bessel(kind: str, order: acb, z: acb) -> acb:
    """The Bessel function of the kind "j", "y", "i" or "k"."""

    def at_midpoint(nu: acb) -> acb:
        return _at_midpoint(lambda t: acb(plain_bessel(kind, nu, t)), z)

    w, bound, slope = at_midpoint(order), arb("nan"), arb("nan")
    if (nearest := z.abs_lower()) > 0:
        following = at_midpoint(order + 1)
        derivative = order / z.mid() * w + (following if kind == "i" else -following)  # DLMF 10.6.2, 10.29.2
        bound, slope = _bessel_equation(kind, order, z, nearest).bounds(z, w, derivative)
    if kind in "ji" and is_whole(order):
        n = abs(whole_number(order.real))
        bound = _least(bound, _whole_order_bound(kind, n, z))
        neighbours = _whole_order_bound(kind, abs(n - 1), z) + _whole_order_bound(kind, n + 1, z)
        slope = _least(slope, neighbours / 2)
    return common(_by_slope(w, z, slope), _disc(bound))


def is_whole(order: acb) -> bool:
    """Whether the ball is exactly one integer."""
    return bool(order.imag.is_zero() and order.real.is_integer())


def whole_number(x: arb) -> int:
    """The value of a ball that is exactly one integer."""
    value = x.unique_fmpz()
    assert value is not None
    return int(value)


def _bessel_equation(kind: str, order: acb, z: acb, nearest: arb) -> _Equation:
    """p = 1/z and q = ±1 − order²/z². On a segment |z|² ≥ nearest² + t², with t = 0 where |z| is least."""
    half = _reach(z) / (2 * nearest)
    square = order.abs_upper() ** 2
    k = acb(1) if kind in "jy" else acb(0, 1)
    return _Equation(1 + square / nearest**2, 2 * half.asinh(), k, 2 * square * half.atan() / nearest)


def _whole_order_bound(kind: str, n: int, z: acb) -> arb:
    """|J_n(z)| ≤ exp |Im z| · min(1, |z/2|^n / n!) (DLMF 10.14.3, 10.14.4), and |I_n(z)| = |J_n(iz)|."""
    across = z.imag if kind == "j" else z.real
    return across.abs_upper().exp() * _least(arb(1), (z.abs_upper() / 2) ** n / arb.fac_ui(n))
