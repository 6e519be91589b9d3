"""Bessel functions in balls."""

from flint import acb, arb, ctx

from lcexact.algebra import balls


def bessel(kind: str, order: arb | acb, x: arb | acb) -> arb | acb:
    """The function of the kind "j", "y", "i" or "k", on real or on complex balls."""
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
