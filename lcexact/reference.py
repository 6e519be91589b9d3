"""The paper's formulas in mpmath, plain and slow. Nothing here uses the rest of lcexact.

Work is at mpmath's current precision. Values are in lexicographic order of the indices.

>>> with mpmath.workdps(30):
...     values = [x * y for x, y in points((3, 2))]
...     print(mpmath.nstr(lagrange_form((3, 2), (0, 0), values, ["0.5", "0.2"]), 25))
0.1
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations, product
from math import gcd, prod

import mpmath

__all__ = ["chebyshev_sum", "dense_solve", "indices", "lagrange_form", "points", "spectrum"]

Vector = tuple[int, ...]


def _shifts(m: Sequence[int], kappa: Sequence[int] | None) -> Sequence[int]:
    if min(m) < 1 or (kappa is not None and len(kappa) != len(m)):
        raise ValueError("m needs positive entries, and kappa one entry for each of them")
    return [0] * len(m) if kappa is None else kappa


def indices(m: Sequence[int], kappa: Sequence[int] | None = None) -> list[Vector]:
    """List the indices of the nodes.

    Parameters
    ----------
    m : sequence of int
        The sizes m_j >= 1, one for each axis.
    kappa : sequence of int, optional
        The shifts κ; zero by default.

    Returns
    -------
    list of tuple of int
        The i with 0 <= i_j <= m_j for which all i_j − κ_j have one parity, in lexicographic order.

    Raises
    ------
    ValueError
        If a size is not positive, or κ has another length than m.

    Examples
    --------
    >>> indices((2, 1))
    [(0, 0), (1, 1), (2, 0)]
    """
    shifts, grid = _shifts(m, kappa), product(*(range(m_j + 1) for m_j in m))
    return [i for i in grid if len({(i_j - k) % 2 for i_j, k in zip(i, shifts)}) == 1]


def points(m: Sequence[int], kappa: Sequence[int] | None = None) -> list[list[mpmath.mpf]]:
    """List the nodes z_i of (1.5), with the coordinates cos(π i_j/m_j).

    Parameters
    ----------
    m : sequence of int
        The sizes m_j >= 1, one for each axis.
    kappa : sequence of int, optional
        The shifts κ; zero by default.

    Returns
    -------
    list of list of mpmath.mpf
        The nodes, in the order of `indices`.

    Raises
    ------
    ValueError
        If a size is not positive, or κ has another length than m.

    Examples
    --------
    >>> points((2, 1))[1]
    [mpf('0.0'), mpf('-1.0')]
    """
    return [[mpmath.cospi(mpmath.mpf(i_j) / m_j) for i_j, m_j in zip(i, m)] for i in indices(m, kappa)]


def spectrum(m: Sequence[int], kappa: Sequence[int] | None = None, extra_axis: int = -1) -> list[Vector]:
    """List the spectrum Γ as the paper prints it.

    Parameters
    ----------
    m : sequence of int
        The sizes. They are pairwise coprime (with any κ, the set is then an LD_u), or m = 2n.
    kappa : sequence of int, optional
        The shifts κ; zero by default.
    extra_axis : int
        The axis j whose frequency m_j·e_j belongs to Γ; the last by default.

    Returns
    -------
    list of tuple of int
        The frequencies γ, in lexicographic order.

    Raises
    ------
    ValueError
        If m is outside the paper's families, or κ has another length than m.

    Examples
    --------
    >>> spectrum((2, 1))
    [(0, 0), (0, 1), (1, 0)]
    """
    shifts, pairs = _shifts(m, kappa), list(combinations(range(len(m)), 2))
    common = {gcd(m[i], m[j]) for i, j in pairs}
    if not (common <= {1} or common <= {2}):
        raise ValueError(f"m = {tuple(m)} is outside the paper's families; give dense_solve the frequencies")

    def allowed(gamma: Vector, i: int, j: int) -> bool:
        total = Fraction(gamma[i], m[i]) + Fraction(gamma[j], m[j])
        return total < 1 or (total == 1 and common == {2} and (shifts[i] - shifts[j]) % 2 == 0)

    found = [gamma for gamma in product(*map(range, m)) if all(allowed(gamma, i, j) for i, j in pairs)]
    extra = tuple(m_j if j == extra_axis % len(m) else 0 for j, m_j in enumerate(m))
    return sorted([*found, extra])


def _T(gamma: Sequence[int], x: Sequence[object]) -> mpmath.mpf | mpmath.mpc:
    value = mpmath.mpf(1)
    for k, x_j in zip(gamma, map(mpmath.mpmathify, x), strict=True):
        previous, current = x_j, mpmath.mpf(1)
        for _ in range(k):
            previous, current = current, 2 * x_j * current - previous
        value *= current
    return value


def _checked(values: Sequence[object], count: int) -> list[mpmath.mpf | mpmath.mpc]:
    if len(values) != count:
        raise ValueError(f"there are {len(values)} values for {count} nodes; give one for each")
    return [mpmath.mpmathify(value) for value in values]


def lagrange_form(
    m: Sequence[int],
    kappa: Sequence[int] | None,
    values: Sequence[object],
    x: Sequence[object],
    extra_axis: int = -1,
) -> mpmath.mpf | mpmath.mpc:
    """Evaluate the interpolant Σ h(i) L_i(x) of Theorems 2.8 and 3.10.

    Parameters
    ----------
    m : sequence of int
        The sizes m_j >= 1, one for each axis.
    kappa : sequence of int or None
        The shifts κ. None means zero.
    values : sequence of numbers or str
        The values h(i), in lexicographic order of the indices.
    x : sequence of numbers or str
        The point.
    extra_axis : int
        The axis j whose frequency m_j·e_j belongs to Γ; the last by default.

    Returns
    -------
    mpmath.mpf or mpmath.mpc
        The value at x.

    Raises
    ------
    ValueError
        If m is outside the paper's families, or the length of κ, the values or x is wrong.

    Examples
    --------
    >>> values = [x * y for x, y in points((3, 2))]
    >>> mpmath.nstr(lagrange_form((3, 2), None, values, ["0.5", "0.2"]), 10)
    '0.1'
    """
    Gamma, I = spectrum(m, kappa, extra_axis), indices(m, kappa)
    extra = next(gamma for gamma in Gamma if gamma[extra_axis] == m[extra_axis])

    def factor(gamma: Vector) -> int:
        e, halves = sum(g > 0 for g in gamma), sum(2 * g == m_j for g, m_j in zip(gamma, m))
        return 2 ** (e - max(halves - 1, 0))

    at_x, terms = {gamma: _T(gamma, x) for gamma in Gamma}, []
    for h, i, z in zip(_checked(values, len(I)), I, points(m, kappa)):
        weight = mpmath.mpf(2) ** sum(0 < i_j < m_j for i_j, m_j in zip(i, m)) / (2 * prod(m))
        kernel = mpmath.fsum(factor(gamma) * _T(gamma, z) * at_x[gamma] for gamma in Gamma)
        terms.append(h * weight * (kernel - _T(extra, z) * at_x[extra]))
    return mpmath.fsum(terms)


def dense_solve(
    m: Sequence[int],
    kappa: Sequence[int] | None,
    values: Sequence[object],
    frequencies: Sequence[Sequence[int]] | None = None,
) -> dict[Vector, mpmath.mpf | mpmath.mpc]:
    """Solve the linear system of the interpolation conditions. No orthogonality is assumed.

    Parameters
    ----------
    m : sequence of int
        The sizes m_j >= 1, one for each axis.
    kappa : sequence of int or None
        The shifts κ. None means zero.
    values : sequence of numbers or str
        The values h(i), in lexicographic order of the indices.
    frequencies : sequence of sequences of int, optional
        One frequency γ for each node. The default is the printed Γ.

    Returns
    -------
    dict
        The coefficient of T_γ for each γ, as an mpmath number.

    Raises
    ------
    ValueError
        If there is not one value and one frequency for each node. Also if m is outside the paper's
        families and no frequencies are given.
    ZeroDivisionError
        If mpmath finds the system singular.

    Examples
    --------
    >>> mpmath.nstr(dense_solve((2, 1), None, [3, 2, 1])[1, 0], 10)
    '1.0'
    """
    if frequencies is None:
        frequencies = spectrum(m, kappa)
    Gamma = [tuple(map(int, gamma)) for gamma in frequencies]
    z = points(m, kappa)
    if len(Gamma) != len(z):
        raise ValueError(f"there are {len(Gamma)} frequencies for {len(z)} nodes; give one for each")
    matrix = mpmath.matrix([[_T(gamma, point) for gamma in Gamma] for point in z])
    return dict(zip(Gamma, mpmath.lu_solve(matrix, _checked(values, len(z)))))


def chebyshev_sum(
    coefficients: dict[Vector, mpmath.mpf | mpmath.mpc], x: Sequence[object]
) -> mpmath.mpf | mpmath.mpc:
    """Evaluate the polynomial Σ c_γ T_γ(x).

    Parameters
    ----------
    coefficients : dict
        The number c_γ for each frequency γ.
    x : sequence of numbers or str
        The point.

    Returns
    -------
    mpmath.mpf or mpmath.mpc
        The value at x.

    Raises
    ------
    ValueError
        If x and a frequency have different lengths.

    Examples
    --------
    >>> chebyshev_sum({(2, 0): 1, (0, 0): 3}, ["0.5", 0])
    mpf('2.5')
    """
    return mpmath.fsum(c * _T(gamma, x) for gamma, c in coefficients.items())
