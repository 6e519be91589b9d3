"""Lissajous curves whose phases are rational multiples of π."""

from __future__ import annotations

import numbers
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import gcd, lcm, prod
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lcexact import limits
from lcexact.algebra.congruences import fold, solve_congruences
from lcexact.algebra.cyclotomic import Cyclotomic, cos_pi
from lcexact.errors import InputError, shown
from lcexact.geometry import arguments
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.periodic import combined, places
from lcexact.geometry.rows import ranks


class Crossing(NamedTuple):
    """A self-intersection of a curve.

    Attributes
    ----------
    point : tuple of Cyclotomic
        The exact point.
    times : tuple of Fraction
        All t/π in [0, 2) at which the curve is at this point.

    Examples
    --------
    >>> len(LissajousCurve.of((3, 2)).self_intersections()[0].times)
    4
    """

    point: tuple[Cyclotomic, ...]
    times: tuple[Fraction, ...]


def _multiple_of_pi(value: object, name: str) -> Fraction:
    if not isinstance(value, numbers.Rational):
        raise InputError(
            f"{name} counts in multiples of π and must be an int or a Fraction, not {shown(value)}"
        )
    return Fraction(int(value.numerator), int(value.denominator))


@dataclass(frozen=True, init=False, eq=False, repr=False)
class LissajousCurve:
    """The Lissajous curve x_j = u_j cos(q_j t − α_j) of (1.6).

    Phases and exact parameters are given as multiples of π. Call the curve with parameters in radians to
    get points in double precision. Two curves are equal if they are the same function of t.

    Parameters
    ----------
    q : int or sequence of int
        The frequencies q_j >= 1, one for each axis.
    alpha : sequence of int or Fraction, optional
        The phases α_j/π; zero by default.
    u : sequence of int, optional
        A sign 1 or −1 for each axis; all 1 by default.

    Attributes
    ----------
    q, u : tuple of int
        The frequencies and the signs.
    alpha : tuple of Fraction
        The phases α_j/π.

    Raises
    ------
    InputError
        If a frequency is not a positive integer, a phase is not rational, or the lengths differ.

    Examples
    --------
    >>> curve = LissajousCurve.of((5, 3))
    >>> curve.q, curve.is_degenerate(), len(curve.self_intersections())
    ((3, 5), True, 4)
    """

    q: Vector
    alpha: tuple[Fraction, ...]
    u: Vector

    def __init__(
        self, q: Integers, alpha: Iterable[int | Fraction] | None = None, u: Integers | None = None
    ) -> None:
        q = arguments.sizes(q, "q")
        if alpha is None:
            alpha = [0] * len(q)
        phases = tuple(_multiple_of_pi(a, "alpha") for a in alpha)
        if len(phases) != len(q):
            raise InputError(f"alpha needs {len(q)} entries, one for each axis, but has {len(phases)}")
        object.__setattr__(self, "q", q)
        object.__setattr__(self, "alpha", phases)
        object.__setattr__(self, "u", arguments.signs(u, len(q)))

    @classmethod
    def of(
        cls, n: Integers, kappa: Integers | None = None, u: Integers | None = None, epsilon: int = 1
    ) -> LissajousCurve:
        """The paper's curve ℓ^(εn)_(κ,u).

        Parameters
        ----------
        n : int or sequence of int
            The paper's n, with positive entries.
        kappa : sequence of int, optional
            The shifts κ, one for each axis; zero by default.
        u : sequence of int, optional
            A sign 1 or −1 for each axis; all 1 by default.
        epsilon : int
            The factor ε: 1 for the first family, 2 for the second.

        Returns
        -------
        LissajousCurve
            The curve with q_j = p[n]/n_j and α_j = κ_j π/(ε n_j), where p[n] = n_1 ··· n_d.

        Raises
        ------
        InputError
            If n or ε is not made of positive integers, or κ or u does not fit n.
        """
        n, epsilon = arguments.sizes(n, "n"), arguments.count(epsilon, "epsilon")
        phases = [Fraction(k, epsilon * n_j) for k, n_j in zip(arguments.shifts(kappa, len(n)), n)]
        return cls([prod(n) // n_j for n_j in n], phases, u)

    def __call__(self, t: ArrayLike) -> np.ndarray:
        """Evaluate the curve in double precision.

        Parameters
        ----------
        t : float or array_like
            The parameters, in radians.

        Returns
        -------
        numpy.ndarray
            The points, of shape (..., d).

        Raises
        ------
        InputError
            If a parameter is masked.
        """
        if np.ma.is_masked(t):
            raise InputError("a parameter is masked, so it has no value; fill it in or leave it out")
        phases = np.pi * np.array([float(a) for a in _phases(self)])
        return np.cos(np.multiply.outer(np.asarray(t, dtype=float), self.q) - phases)

    def at(self, t: int | Fraction) -> tuple[Cyclotomic, ...]:
        """Evaluate the curve exactly.

        Parameters
        ----------
        t : int or Fraction
            The parameter, as a multiple of π.

        Returns
        -------
        tuple of Cyclotomic
            The point ℓ(tπ).

        Raises
        ------
        InputError
            If t is not rational.
        """
        t = _multiple_of_pi(t, "t")
        return tuple(cos_pi(q * t - a) for q, a in zip(self.q, _phases(self)))

    def delayed(self, t: int | Fraction) -> LissajousCurve:
        """Shift the parameter of the curve.

        Parameters
        ----------
        t : int or Fraction
            The delay, as a multiple of π.

        Returns
        -------
        LissajousCurve
            The curve s → ℓ(s − tπ).

        Raises
        ------
        InputError
            If t is not rational.
        """
        return LissajousCurve(self.q, [a + q * t for q, a in zip(self.q, self.alpha)], self.u)

    def is_degenerate(self) -> bool:
        """Decide whether the curve is degenerate, by definition (1.7).

        Returns
        -------
        bool
            True if and only if some delay removes every phase, up to signs.
        """
        return self._delay_to([Fraction(0)] * len(self.q), Fraction(1)) is not None

    def normal_form(self, form: str = "cosines") -> tuple[Fraction, LissajousCurve]:
        """Delay the curve so that its phases take a normal form.

        The form "cosines" has no phases, and exists for a degenerate curve (Corollary 1.3).
        In the form "sines" each phase is 0 or π/2 (Proposition 1.2 b).
        The form "reduced" has the phases κ_j π/(2n_j) with κ_1 = 0 and each κ_j 0 or 1, where
        n_j = lcm(q)/q_j (Proposition 1.2 a). Each curve ℓ^(2n)_κ has the last two forms.

        Parameters
        ----------
        form : {"cosines", "sines", "reduced"}
            The normal form.

        Returns
        -------
        t : Fraction
            The delay, as a multiple of π.
        curve : LissajousCurve
            The normal form. It equals ``self.delayed(t)``.

        Raises
        ------
        InputError
            If the form is unknown, or the curve has no such form.

        Examples
        --------
        >>> LissajousCurve.of((5, 3), kappa=(3, 8), epsilon=2).normal_form("reduced")[1]
        LissajousCurve((3, 5), alpha=(0, 1/6), u=(1, 1))
        """
        if form not in ("cosines", "sines", "reduced"):
            raise InputError(f"form must be 'cosines', 'sines' or 'reduced', not {shown(form)}")
        targets = [Fraction(0)] * len(self.q)
        step = Fraction(1, 2) if form == "sines" else Fraction(1)
        if form == "reduced":
            units = [Fraction(q, 2 * lcm(*self.q)) for q in self.q]
            kappa = [a / unit for a, unit in zip(self.alpha, units)]
            targets = [(k - kappa[0]) // 1 % 2 * unit for k, unit in zip(kappa, units)]
        delay = self._delay_to(targets, step)
        if delay is None:
            raise InputError(f"{self!r} has no normal form of the kind {form!r}")
        phases = _phases(self.delayed(delay))
        return delay, LissajousCurve(self.q, [a % 1 for a in phases], [1 if a < 1 else -1 for a in phases])

    def self_intersections(self) -> list[Crossing]:
        """Find the points that the curve visits more often than almost all of its other points.

        Returns
        -------
        list of Crossing
            Each has the exact `point`, and the `times` t/π in [0, 2) at which the curve is there.

        Raises
        ------
        LimitError
            If the frequencies, or the denominators of the phases, are too large.
        """
        D = critical_denominator(self)
        labels, counts, generic = visits(self, D)
        times: dict[int, list[Fraction]] = {}
        for l in np.flatnonzero(counts > generic).tolist():
            times.setdefault(int(labels[l]), []).append(Fraction(l, D))
        return [Crossing(self.at(ts[0]), tuple(ts)) for ts in times.values()]

    def _delay_to(self, targets: list[Fraction], step: Fraction) -> Fraction | None:
        """A real t with every α_j + q_j t ≡ targets[j] (mod step), if there is one."""
        offsets = [(target - a) / q for target, a, q in zip(targets, self.alpha, self.q)]
        periods = [step / q for q in self.q]
        D = lcm(*(x.denominator for x in offsets + periods))
        l, solved = solve_congruences([int(x * D) for x in offsets], [int(x * D) for x in periods])
        return Fraction(l, D) if solved else None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LissajousCurve) and (self.q, _phases(self)) == (other.q, _phases(other))

    def __hash__(self) -> int:
        return hash((self.q, _phases(self)))

    def __repr__(self) -> str:
        return f"LissajousCurve({self.q}, alpha=({', '.join(map(str, self.alpha))}), u={self.u})"


def _phases(curve: LissajousCurve) -> tuple[Fraction, ...]:
    """The phases in [0, 2), with the signs u taken into them."""
    return tuple((a + 1) % 2 if u < 0 else a % 2 for a, u in zip(curve.alpha, curve.u))


def sample(curve: LissajousCurve, D: int) -> tuple[list[np.ndarray], Vector]:
    """The points at t = lπ/D: an array k_j and an m_j for each axis, with x_j = cos(k_j π/m_j).

    Each array holds one period of its coordinate, from l = 0 on. The period divides 2D.
    """
    limits.CURVE_POINTS.check(2 * D, "use smaller frequencies")
    angles, m = [], []
    for q, a in zip(curve.q, _phases(curve)):
        m_j = lcm(D // gcd(q, D), a.denominator)
        period = 2 * D // gcd(q, 2 * D)
        angles.append(fold(np.arange(period) * (q * m_j // D % (2 * m_j)) - int(a * m_j), m_j))
        m.append(m_j)
    return angles, tuple(m)


def critical_denominator(curve: LissajousCurve) -> int:
    """A D such that isolated solutions of ℓ(s) = ℓ(t) have s and t in (π/D)·Z.

    ℓ(s) = ℓ(t) means q_j(s − v_j t) ≡ (1 − v_j)α_j (mod 2π) for some signs v: the congruences (1.8).
    With v_i = −1 and v_j = 1 they fix s + t modulo 2π/q_i and s − t modulo 2π/q_j.
    """
    return lcm(*curve.q, *((a / q).denominator for a, q in zip(curve.alpha, curve.q)))


def visits(curve: LissajousCurve, D: int) -> tuple[np.ndarray, np.ndarray, int]:
    """How often the curve visits its points, for a multiple D of its critical denominator.

    Returns a label of the point at each t = lπ/D with l < 2D, its number of visits in [0, 2π), and the
    number of visits for every other t.
    """
    generic, labels = _generic_visits(curve, D), _labels(curve, D)
    if labels.max() > 4 * len(labels):
        labels = np.unique(labels, return_inverse=True)[1]
    return labels, np.bincount(labels)[labels], generic


def multiplicities(curve: LissajousCurve) -> tuple[np.ndarray, int]:
    """The visits in [0, 2π) to each point that the curve has on its critical grid, and to every other."""
    D = critical_denominator(curve)
    generic, labels = _generic_visits(curve, D), np.sort(_labels(curve, D))
    is_boundary = np.ones(len(labels) + 1, dtype=bool)
    is_boundary[1:-1] = labels[1:] != labels[:-1]
    return np.diff(np.flatnonzero(is_boundary)), generic


def _labels(curve: LissajousCurve, D: int) -> np.ndarray:
    """An integer for each t = lπ/D with l < 2D. Two are equal if and only if the points are."""
    angles, m = sample(curve, D)
    shape = [m_j + 1 for m_j in m]
    if prod(shape) < 2**63:
        return places(angles, shape, 2 * D)
    return ranks(np.array([np.tile(k, 2 * D // len(k)) for k in angles]).T)


def _generic_visits(curve: LissajousCurve, D: int) -> int:
    """The visits to the point at any t off the grid (π/D)·Z, where D is a multiple of the critical one.

    Off that grid only equal signs v solve (1.8), for all t or for none. So one midpoint decides all.
    """
    angles, _ = sample(curve, 2 * D)
    return int(np.count_nonzero(combined(np.logical_and, [k == k[1] for k in angles], 4 * D)))
