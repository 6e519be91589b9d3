"""Matrix products and cosine sums in balls, at the working precision.

Python sees Ctrl-C only between two calls of FLINT. So long work is cut into calls of well under a second.
"""

import numpy as np
from flint import arb, arb_mat, ctx, fmpz_poly

from lcexact.algebra import balls
from lcexact.algebra.congruences import fold
from lcexact.geometry.nodeset import axis_weights
from lcexact.interpolation.arithmetics.arithmetic import elementwise, object_array

LONGEST_MATRIX_AXIS = 1_500  # above this m, a convolution takes the place of a matrix product
SHORTEST_FOLDED_AXIS = 16  # with fewer nodes on an axis, its symmetry saves no time
WORK_PER_PRODUCT = 5 * 10**10  # the terms of one matrix product, times bits^1.5
BITS_PER_CONVOLUTION = 2 * 10**7  # the terms on one side of one convolution, times the bits


def cosine_balls(m: int) -> np.ndarray:
    """cos(iπ/m) for i = 0..m."""
    half = elementwise(lambda i: balls.cosine_ball(i, m), range(m // 2 + 1))
    return np.concatenate([half, -half[: (m + 1) // 2][::-1]])


def matrix_product(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """A long product is halved along its longest side."""
    (rows, inner), columns = a.shape, b.shape[1]
    longest = max(rows, inner, columns)
    if longest == 1 or rows * inner * columns * ctx.prec**1.5 <= WORK_PER_PRODUCT:
        found = arb_mat(rows, inner, a.ravel().tolist()) * arb_mat(inner, columns, b.ravel().tolist())
        return object_array(found.entries(), (rows, columns))
    first, second = slice(longest // 2), slice(longest // 2, None)
    if longest == rows:
        return np.vstack([matrix_product(a[first], b), matrix_product(a[second], b)])
    if longest == columns:
        return np.hstack([matrix_product(a, b[:, first]), matrix_product(a, b[:, second])])
    return matrix_product(a[:, first], b[first]) + matrix_product(a[:, second], b[second])


def cosine_sums(x: np.ndarray, given: np.ndarray, wanted: np.ndarray, m: int) -> np.ndarray:
    """Σ_a x[a] cos(given[a]·wanted[b]·π/m) along the first axis, with the axis of b put last.

    Both lists of indices are evenly spaced.
    """
    method = _by_matrices if m <= LONGEST_MATRIX_AXIS else _by_convolution
    return method(x.reshape(len(given), -1).T, given, wanted, m).reshape(*x.shape[1:], len(wanted))


def lobatto_coefficients(values: np.ndarray) -> np.ndarray:
    """The Chebyshev coefficients from the values at cos(iπ/n) along the first axis, which is put last.

    c_k = Σ_i w_k w_i values_i cos(ikπ/n)/2n, where w is 1 at both ends and 2 between them.
    """
    n = len(values) - 1
    if n == 0:
        return np.moveaxis(values, 0, -1)
    i = np.arange(n + 1)
    w = axis_weights(i, n).astype(object)
    return cosine_sums((values.T * w).T, i, i, n) * (w / arb(2 * n))


def _by_matrices(rows: np.ndarray, given: np.ndarray, wanted: np.ndarray, m: int) -> np.ndarray:
    """If one list of indices is symmetric, cos(k(m − i)π/m) = (−1)^k cos(kiπ/m) halves the work."""
    table = cosine_balls(m)

    def sums(data: np.ndarray, i: np.ndarray, k: np.ndarray) -> np.ndarray:
        return matrix_product(data, table[fold(np.outer(i, k), m)])

    if _is_foldable(given, m):
        half = len(given) // 2
        left, middle, right = rows[:, :half], rows[:, half:-half], rows[:, ::-1][:, :half]
        found = np.empty((len(rows), len(wanted)), dtype=object)
        for parity, folded in enumerate((np.hstack([left + right, middle]), left - right)):
            chosen = wanted % 2 == parity
            found[:, chosen] = sums(folded, given[: folded.shape[1]], wanted[chosen])
        return found
    if _is_foldable(wanted, m):
        first_half, is_odd = wanted[: (len(wanted) + 1) // 2], given % 2 == 1
        even, odd = (sums(rows[:, chosen], given[chosen], first_half) for chosen in (~is_odd, is_odd))
        return np.hstack([even + odd, (even - odd)[:, len(wanted) // 2 - 1 :: -1]])
    return sums(rows, given, wanted)


def _is_foldable(indices: np.ndarray, m: int) -> bool:
    return len(indices) >= SHORTEST_FOLDED_AXIS and np.array_equal(indices[::-1], m - indices)


def _by_convolution(rows: np.ndarray, given: np.ndarray, wanted: np.ndarray, m: int) -> np.ndarray:
    """Bluestein's algorithm, in exact integers.

    For i = i_0 + s·a and k = k_0 + t·b we have 2ik = (2 k_0 s a − st·a²) + st·(a + b)² + (2 i_0 k − st·b²).
    So cos(ikπ/m) = Re(u_a v_(a+b) w_b) for three numbers of modulus 1, and the sum over a is a convolution.

    The only roundings are those of the data and of u, v and w. If the parts of these three are within δ,
    their product is within (1 + √2 δ)³ − 1 ≤ 5δ.
    """
    a, b, both = np.arange(len(given)), np.arange(len(wanted)), np.arange(len(given) + len(wanted) - 1)
    s, t = (int(indices[1] - indices[0]) if len(indices) > 1 else 1 for indices in (given, wanted))
    cosines, delta = _integers(cosine_balls(2 * m), -ctx.prec)

    def turn(j: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The real and the imaginary part of exp(iπj/2m)."""
        return cosines[fold(j, 2 * m)], cosines[fold(j - m, 2 * m)]

    u_re, u_im = turn(2 * wanted[0] * s * a - s * t * a**2)
    v_re, v_im = turn(s * t * both**2)
    w_re, w_im = turn(2 * given[0] * wanted - s * t * b**2)
    sums = np.full((len(rows), len(wanted)), arb(0))
    for position, row in enumerate(rows):
        total = sum(map(arb.abs_upper, row.tolist()), arb(0))
        if total.is_zero():  # its sums are exact, and it has no scale for a unit
            continue
        exponent = balls.binary_exponent(total) - ctx.prec - len(row).bit_length()
        x, error = _integers(row, exponent)
        xu_re, xu_im = x * u_re, x * u_im
        shared = _sliding_sums(xu_re + xu_im, v_re)  # Gauss's three products for a complex one
        real = shared - _sliding_sums(xu_im, v_re + v_im)
        imaginary = shared + _sliding_sums(xu_re, v_im - v_re)
        radius = len(row) * error + 5 * delta * (total + len(row) * error)
        sums[position] = balls.from_units(real * w_re - imaginary * w_im, exponent - 3 * ctx.prec, radius)
    return sums


def _integers(values: np.ndarray, exponent: int) -> tuple[np.ndarray, arb]:
    """Integer multiples of 2^exponent, and a bound on their errors."""
    scaled, error = balls.in_units(values, exponent)
    return balls.floors(scaled), error


def _sliding_sums(x: np.ndarray, v: np.ndarray) -> np.ndarray:
    """Σ_a x[a] v[a + b] for b = 0..len(v) − len(x).

    These are the middle coefficients in the product of two integer polynomials, which is made of pieces.
    """
    size = max(BITS_PER_CONVOLUTION // ctx.prec, 1)
    left, right = (
        [fmpz_poly(y[k : k + size].tolist()) for k in range(0, len(y), size)] for y in (x[::-1], v)
    )
    sums = np.zeros(len(x) + len(v), dtype=object)
    for k in range(max(len(left) - 2, 0), len(right)):  # the k whose products reach the middle
        found = fmpz_poly()
        for j, piece in enumerate(left[: k + 1]):
            found += piece * right[k - j]
        sums[k * size : k * size + len(found)] += object_array(found.coeffs(), (len(found),))
    return sums[len(x) - 1 : len(v)]
