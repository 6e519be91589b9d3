"""Named constants that no formula gives, as balls at the working precision."""

from collections.abc import Callable
from functools import lru_cache

from flint import arb, ctx, fmpz

from lcexact.algebra import balls


@lru_cache(maxsize=8)
def _mertens(bits: int) -> arb:
    """γ + Σ_(k ≥ 2) μ(k) log ζ(k) / k. As log ζ(k) ≤ 3·2^−k, the terms after K add at most 3·2^−K."""
    K = bits + 10
    with balls.precision(K + 20):
        total = arb.const_euler()
        for k in range(2, K + 1):
            mu = fmpz(k).moebius_mu()
            if mu != 0:
                total += mu * arb(k).zeta().log() / k
        return total + arb(0, 3) / 2**K


@lru_cache(maxsize=8)
def _twin_prime(bits: int) -> arb:
    """The product of (1 − 2/p) / (1 − 1/p)² over the odd primes p.

    With Σ_(j | k) j·b_j = 2^k we have 1 − 2t = ∏ (1 − t^k)^b_k. So the logarithm of the product is
    −Σ_(k ≥ 2) b_k log((1 − 2^−k) ζ(k)). A term is at most (5/2)(2/3)^k, so those after K add
    at most 5 (2/3)^K.
    """
    K = 7 * bits // 4 + 20
    k_times_b = [2**k for k in range(K + 1)]
    for j in range(1, K + 1):
        for k in range(2 * j, K + 1, j):
            k_times_b[k] -= k_times_b[j]
    with balls.precision(bits + K + 30):
        terms = (k_times_b[k] // k * ((1 - arb(2) ** -k) * arb(k).zeta()).log() for k in range(2, K + 1))
        return (-sum(terms, arb(0, 5) * (arb(2) / 3) ** K)).exp()


CONSTANTS: dict[str, Callable[[], arb]] = {
    "euler": arb.const_euler,
    "catalan": arb.const_catalan,
    "glaisher": arb.const_glaisher,
    "khinchin": arb.const_khinchin,
    "apery": lambda: arb(3).zeta(),
    "mertens": lambda: +_mertens(ctx.prec),
    "twinprime": lambda: +_twin_prime(ctx.prec),
}
