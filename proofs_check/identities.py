"""Identities in SymPy. Each function yields pairs of sides, which must agree after expansion alone."""

from collections.abc import Callable, Iterator
from itertools import combinations, combinations_with_replacement, product
from math import prod
from typing import TypeAlias

import sympy
from sympy import Rational, cos, floor, pi, sin

Side: TypeAlias = sympy.Basic | sympy.polys.rings.PolyElement | int
Sides = Iterator[tuple[Side, Side]]
DIMENSIONS = range(1, 9)
a, h, k, N = sympy.symbols("a h k N", integer=True)
A, theta = sympy.symbols("A theta", real=True)


def agree(left: Side, right: Side) -> bool:
    """Cosines become exponentials, and the difference is multiplied out. Nothing is simplified."""
    difference = left - right
    if isinstance(difference, sympy.Expr):
        difference = sympy.expand(difference.rewrite([cos, sin], sympy.exp))
    return difference == 0


def _subsets(d: int) -> Iterator[tuple[int, ...]]:
    return (M for size in range(d + 1) for M in combinations(range(d), size))


def product_of_cosines() -> Sides:
    """(2.15) for every r, by induction: a further factor splits each term cos A in two"""
    yield cos(theta), (cos(theta) + cos(-theta)) / 2
    yield cos(A) * cos(theta), (cos(A + theta) + cos(A - theta)) / 2
    angles = sympy.symbols("t:4", real=True)
    yield (
        prod(map(cos, angles)),
        sum(cos(sum(map(sympy.Mul, v, angles))) for v in product((1, -1), repeat=4)) / 16,
    )


def sum_of_cosines() -> Sides:
    """(2.16) for every N, by induction, with both sides times sin(θ/2)"""

    def right(N: sympy.Expr | int) -> sympy.Expr:
        return sin((N + 1) * theta / 2) * cos(N * theta / 2 - A)

    yield cos(-A) * sin(theta / 2), right(0)
    yield right(N) + cos((N + 1) * theta - A) * sin(theta / 2), right(N + 1)


def sum_over_faces() -> Sides:
    """The second identity of (1.18): for every d by induction, and multiplied out for d <= 8"""
    yield A + A * (N - 1) / 2, A * (N + 1) / 2
    for d in DIMENSIONS:
        ring, *n = sympy.ring(f"n:{d}", sympy.QQ)
        terms = (prod((n[j] - 1 for j in M), start=ring.one) / 2 ** len(M) for M in _subsets(d))
        yield sum(terms), prod(n_j + 1 for n_j in n) / 2**d


def product_of_characters() -> Sides:
    """(2.27) and (3.16): on one axis, which multiplies out to every d, and in full for d <= 3"""
    for d in (1, 2, 3):
        axes = [sympy.symbols(f"g{j} h{j} t{j}", real=True) for j in range(d)]
        terms = (
            prod(cos((g + v_j * h) * t) for v_j, (g, h, t) in zip(v, axes))
            for v in product((1, -1), repeat=d)
        )
        yield prod(cos(g * t) * cos(h * t) for g, h, t in axes), sum(terms) / 2**d


def composition() -> Sides:
    """T_a∘T_b = T_ab, as the recurrence gives T_k(cos θ) = cos kθ for all k; multiplied out for a, b <= 7"""
    yield 2 * cos(theta) * cos(k * theta) - cos((k - 1) * theta), cos((k + 1) * theta)
    yield 2 * cos(N * theta) * cos(k * N * theta) - cos((k - 1) * N * theta), cos((k + 1) * N * theta)
    T = [sympy.chebyshevt_poly(degree, A, polys=True) for degree in range(50)]
    yield from ((T[i].compose(T[j]), T[i * j]) for i, j in product(range(1, 8), repeat=2))


def jacobian_rank() -> Sides:
    """Where #M derivatives vanish, the Jacobian has rank min(d − #M, d − 1); for every pattern and d <= 8"""
    for d in DIMENSIONS[1:]:
        x = sympy.symbols(f"x:{d}")
        T = [sympy.Function(f"T{j}")(x_j) for j, x_j in enumerate(x)]
        jacobian = sympy.Matrix([T[j] - T[j + 1] for j in range(d - 1)]).jacobian(x)
        # Each column is an integer vector times its derivative, so scaling it back keeps the rank.
        pattern = jacobian * sympy.diag(*(1 / T_j.diff(x_j) for T_j, x_j in zip(T, x)))
        yield len(pattern.atoms(sympy.Derivative)), 0
        for M in _subsets(d):
            yield pattern[:, [j for j in range(d) if j not in M]].rank(), min(d - len(M), d - 1)


def _axis_counts(m: sympy.Expr, first: int) -> tuple[sympy.Expr, int]:
    """How many of first, first + 2, ... are at most m, and how many of those are 0 or m."""
    return floor(sympy.expand((m - first) / 2)) + 1, int(first == 0) + int(sympy.Mod(m - first, 2) == 0)


def cardinalities() -> Sides:
    """(2.3), (2.4), (3.1) and their sums over r and M, from the counts on each axis; symbolic n, d <= 8"""
    counts = {(odd, r): _axis_counts(2 * a + odd, r) for odd, r in product((0, 1), repeat=2)}
    for r in (0, 1):
        yield counts[0, r][0], a + 1 - r  # a factor of (3.1), and of #Γ_(κ,r): the γ <= n or γ < n
        yield counts[1, r][0], floor(a + Rational(1, 2)) + 1  # a factor of #Γ_r: the γ with 2γ < 2a + 1
    for d, even in product(DIMENSIONS, (False, True)):  # the formulas are symmetric, so n_1 is the even entry
        ring, *halves = sympy.ring(f"a:{d}", sympy.QQ)
        is_odd = [int(j > 0 or not even) for j in range(d)]
        n = [2 * a_j + odd for a_j, odd in zip(halves, is_odd)]
        inside = {
            r: [half + int(counts[odd, r][0] - a) - counts[odd, r][1] for half, odd in zip(halves, is_odd)]
            for r in (0, 1)
        }
        totals = [ring.zero, ring.zero]
        for M in _subsets(d):
            found = [
                prod((inside[r][j] if j in M else counts[is_odd[j], r][1] for j in range(d)), start=ring.one)
                for r in (0, 1)
            ]
            rest = prod((n[j] - 1 for j in M if is_odd[j]), start=ring.one) / 2 ** len(M)
            for r in (0, 1):
                if not even:
                    yield found[r], rest
                elif 0 in M:
                    yield found[r], rest * (n[0] - 2 * (1 - r))
                else:
                    yield found[r], rest * 2 * (1 - r)
                totals[r] += found[r]
            yield sum(found), 2 * prod((n[j] - 1 for j in M), start=ring.one) / 2 ** len(M)
        for r in (0, 1):
            yield totals[r], prod(n_j + (1 if odd else 2 * (1 - r)) for n_j, odd in zip(n, is_odd)) / 2**d
        yield sum(totals), prod(n_j + 1 for n_j in n) / 2 ** (d - 1)


def stated_integral(H: int, K: int) -> int:
    """The integral of χ_γ at γ_j = h_j m_j, from H = Σ h_j and K = Σ h_j κ_j; see `ties`."""
    if H % 2:
        return 0
    return -1 if K % 2 else 1


def stated_count_of_signs(d: int, e: int, halves: int) -> int:
    """2^d ‖χ_γ‖², if e entries of γ are positive and `halves` are m_j/2; see `ties`."""
    return 2 ** (d - e + max(halves - 1, 0))


def moments() -> Sides:
    """Ingredients of 2.5 and 3.7: the sum on one axis, for every m; the mean of the two grids' signs"""
    # On one axis, Σ w_i cos(kiπ/m) over i ≡ r is m·(−1)^(hr) for k = hm, and else 0.
    # For m ∤ k, put θ = kπ/m, so that sin θ ≠ 0. The sum with all weights 2 telescopes:
    yield 2 * sin(theta) * cos(N * theta), sin((N + 1) * theta) - sin((N - 1) * theta)
    for first, short_of_m in product((0, 1), repeat=2):  # the last i is m or m − 1
        last = k * pi - short_of_m * theta  # its angle, as mθ = kπ
        telescoped = sin(last + theta) - sin((first - 1) * theta)
        ends = (1 - first) + (1 - short_of_m) * cos(last)  # they have the weight 1, not 2
        yield telescoped, sin(theta) * ends
    # For k = hm, every cosine is (−1)^(hr), and the weights add up to m:
    for odd, r in product((0, 1), repeat=2):
        count, ends = _axis_counts(2 * a + odd, r)
        yield cos(h * (2 * N + r) * pi), cos(h * r * pi)
        yield 2 * count - ends, 2 * a + odd
    # Each grid is a product, with r = κ_j or κ_j + 1 on axis j. So with H = Σh_j and K = Σh_j κ_j:
    for H, K in product((0, 1), repeat=2):
        yield Rational(sum((-1) ** (K + r * H) for r in (0, 1)), 2), stated_integral(H, K)


def count_of_signs() -> Sides:
    """The v of (3.18) number 2^(d − e + f); counted for every e, #M and d <= 8"""
    for d in DIMENSIONS:
        for halves, e in combinations_with_replacement(range(d + 1), 2):
            count = sum(not any(v[halves:e]) and sum(v[:halves]) % 2 == 0 for v in product((0, 1), repeat=d))
            yield count, stated_count_of_signs(d, e, halves)


IDENTITIES: tuple[Callable[[], Sides], ...] = (
    product_of_cosines,
    sum_of_cosines,
    sum_over_faces,
    product_of_characters,
    composition,
    jacobian_rank,
    cardinalities,
    moments,
    count_of_signs,
)
