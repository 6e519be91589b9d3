"""The paper's index sets in linear real arithmetic.

A frequency γ is the real vector x with x_j = γ_j/m_j, where m is n, 2n or anything. The parities of κ
are Booleans. What holds for all real x holds for every m. Coprimality enters only as a lemma.
"""

from collections.abc import Iterable, Sequence
from functools import reduce
from itertools import combinations

import z3

Point = Sequence[z3.ArithRef]  # a real term for each axis
Flags = Sequence[z3.BoolRef]  # a Boolean for each axis
HALF = z3.Q(1, 2)


def point(name: str, d: int) -> list[z3.ArithRef]:
    return [z3.Real(f"{name}{j + 1}") for j in range(d)]


def booleans(name: str, d: int) -> list[z3.BoolRef]:
    return [z3.Bool(f"{name}{j + 1}") for j in range(d)]


def every(formulas: Iterable[z3.BoolRef]) -> z3.BoolRef:
    """With two operands at least, as SMT-LIB wants."""
    return z3.And(True, True, *formulas)


def some(formulas: Iterable[z3.BoolRef]) -> z3.BoolRef:
    return z3.Or(False, False, *formulas)


def odd_many(flags: Iterable[z3.BoolRef]) -> z3.BoolRef:
    return reduce(z3.Xor, flags, z3.BoolVal(False))


def same(x: Point, y: Point) -> z3.BoolRef:
    return every(a == b for a, b in zip(x, y))


def in_index_grid(x: Point) -> z3.BoolRef:
    return every(z3.And(a >= 0, a <= 1) for a in x)


def coprimality(x: Point, epsilon: int) -> z3.BoolRef:
    """For coprime n_i and n_j, γ_i/n_i ± γ_j/n_j is an integer only if both terms are.

    (Times n_i n_j, it says that n_i divides γ_i n_j.) In the index grid, γ_j/n_j = ε x_j is between 0 and ε.
    """

    def whole(term: z3.ArithRef, most: int) -> z3.BoolRef:
        return some(term == k for k in range(-most, most + 1))

    return every(
        z3.Implies(
            whole(epsilon * (a + sign * b), 2 * epsilon), every(whole(epsilon * c, epsilon) for c in (a, b))
        )
        for a, b in combinations(x, 2)
        for sign in (1, -1)
    )


def is_extra(x: Point) -> z3.BoolRef:
    return same(x, [0] * (len(x) - 1) + [1])


def first_spectrum(x: Point, kappa: Flags) -> z3.BoolRef:
    """(2.19)"""
    inside = every([*(z3.And(a >= 0, a < 1) for a in x), *(a + b < 1 for a, b in combinations(x, 2))])
    return z3.Or(inside, is_extra(x))


def second_spectrum(x: Point, kappa: Flags) -> z3.BoolRef:
    """Above Proposition 3.8"""
    pairs = (z3.If(k == l, a + b <= 1, a + b < 1) for (a, k), (b, l) in combinations(zip(x, kappa), 2))
    return z3.Or(every([*(z3.And(a >= 0, a < 1) for a in x), *pairs]), is_extra(x))


def in_Gamma_r(x: Point, kappa: Flags, r: int) -> z3.BoolRef:
    """Γ_r of (2.21) for κ = 0, Γ_(κ,r) of section 3, and B_r of the general construction"""
    return every(z3.And(a >= 0, z3.If(k == bool(r), a <= HALF, a < HALF)) for a, k in zip(x, kappa))


def last_largest(x: Point, k: int) -> z3.BoolRef:
    return every(x[j] <= x[k] if j < k else x[j] < x[k] for j in range(len(x)) if j != k)


def flip(x: Point) -> list[z3.ArithRef]:
    """(2.20)"""
    return [z3.If(last_largest(x, k), 1 - a, a) for k, a in enumerate(x)]


def constructed_spectrum(x: Point, kappa: Flags) -> z3.BoolRef:
    """B_0 ∪ s(B_1): x is in B_0, or comes from a point of B_1 by a flip at some k."""
    sources = ([1 - a if j == k else a for j, a in enumerate(x)] for k in range(len(x)))
    return some(
        [
            in_Gamma_r(x, kappa, 0),
            *(z3.And(in_Gamma_r(y, kappa, 1), last_largest(y, k)) for k, y in enumerate(sources)),
        ]
    )


def resonance(x: Point, y: Point, plus: Flags) -> tuple[z3.BoolRef, list[z3.BoolRef]]:
    """Whether γ(v) = |γ′ + vγ″| meets (2.14) or (3.12), and which of its h_j are odd.

    `plus` says where v_j = 1. Both points must be in the index grid, so that no h_j exceeds 2.
    """
    h = [z3.If(v, a + b, z3.If(a >= b, a - b, b - a)) for a, b, v in zip(x, y, plus)]
    odd = [h_j == 1 for h_j in h]
    return z3.And(every(some(h_j == k for k in (0, 1, 2)) for h_j in h), z3.Not(odd_many(odd))), odd
