"""Proposition 1.2 and Corollary 1.3: delays that bring a curve into a normal form.

These statements depend on κ mod 4n. So each check takes many κ with the parities of the given one, and
works on integer arrays with one entry for each κ. A phase counts in multiples of π/(2n_j), modulo 4n_j.
It takes in the sign u_j, so two curves are equal if and only if their phases are. The delay t_r adds r
to each phase.

The printed coordinate j depends only on κ_j and u_j. Its phases are therefore read once for each κ_j
and both signs, and a comparison of both signs on each axis covers every u.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import prod
from typing import NamedTuple

import numpy as np

from lcexact.algebra.congruences import solve_congruences
from lcexact.claims.outcome import Evidence, agree, exhaustive, require, require_each, sampled
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector
from lcexact.geometry.curves import LissajousCurve

MOST_SHIFTS = 2**14  # the κ in one check
MOST_ON_AXIS = 128  # the values of one κ_j

Phases = list[np.ndarray]  # for each axis, a row for u_j = 1 and a row for u_j = −1


class Shifts(NamedTuple):
    """A cross product of values for the κ_j. It starts with the given κ, and holds each κ + 2e_j."""

    values: list[list[int]]  # for each axis
    positions: np.ndarray  # for each axis and each κ, where κ_j stands among the values
    kappa: np.ndarray  # for each axis and each κ, κ_j mod 4n_j
    complete: bool  # whether they are all κ mod 4n with the given parities

    def evidence(self, cases: int) -> Evidence:
        return exhaustive(cases) if self.complete else sampled(cases)


def _shifts(tables: FamilyTables) -> Shifts:
    sizes = [min(2 * n, MOST_ON_AXIS) for n in tables.n]
    while prod(sizes) > MOST_SHIFTS:
        sizes[sizes.index(max(sizes))] -= 1
    values = []
    for k, n, size in zip(tables.kappa, tables.n, sizes):
        spread = [1 + i * (2 * n - 1) // (size - 1) for i in range(size - 1)]
        values.append([k + 2 * step for step in (0, *spread)])
    positions = np.indices(sizes[::-1])[::-1].reshape(tables.d, -1)
    kappa = [np.array([k % (4 * n) for k in axis])[at] for axis, n, at in zip(values, tables.n, positions)]
    return Shifts(values, positions, np.array(kappa), sizes == [2 * n for n in tables.n])


def _integer_phases(tables: FamilyTables, epsilon: int, kappa: Vector, u: Vector) -> list[int]:
    key = "phases", epsilon, kappa, u
    if key not in tables.memo:
        curve, phases = tables.paper.curve(epsilon, kappa, u), []
        for q, alpha, u_j, n in zip(curve.q, curve.alpha, curve.u, tables.n):
            require(2 * n * q == 1 / tables.paper.t(1), "the delay t_1 does not add π/(2n_j)", curve=curve)
            phase, rest = divmod(2 * n * alpha.numerator, alpha.denominator)
            require(rest == 0, "a phase is no multiple of π/(2n_j)", curve=curve)
            phases.append((phase + (1 - u_j) * n) % (4 * n))
        tables.memo[key] = phases
    return tables.memo[key]


def _phases(tables: FamilyTables, epsilon: int, values: Sequence[Sequence[int]]) -> Phases:
    """The phases of the printed ℓ^(εn)_(κ,u), with a column for each value of κ_j."""
    kappas = [tuple(axis[i % len(axis)] for axis in values) for i in range(max(map(len, values)))]
    table = np.array(
        [[_integer_phases(tables, epsilon, k, u) for k in kappas] for u in (tables.ones, tables.signs[-1])]
    )
    return [table[:, : len(axis), j] for j, axis in enumerate(values)]


def _phases_of_shifts(tables: FamilyTables, epsilon: int, shifts: Shifts) -> Phases:
    """The phases with a column for each κ. At the given κ, every u is seen to act axis by axis."""
    if ("signs", epsilon) not in tables.memo:
        unsigned = tables.paper.curve(epsilon, tables.kappa, tables.ones)
        for u in tables.signs:
            curve = tables.curve(u) if epsilon == 2 else tables.paper.curve(epsilon, tables.kappa, u)
            as_printed = (curve.q, curve.alpha, curve.u) == (unsigned.q, unsigned.alpha, u)
            require(as_printed, "u does not give the signs of the coordinates", u=u, curve=curve)
        tables.memo["signs", epsilon] = True
    return [table[:, at] for table, at in zip(_phases(tables, epsilon, shifts.values), shifts.positions)]


def _confirm_form(
    tables: FamilyTables, shifts: Shifts, r: np.ndarray, options: list[list[int]], choice: np.ndarray
) -> None:
    """(1.13), with the u′ that the proof takes. For each κ, κ′_j is the entry choice[j] of options[j]."""
    phases, normal = _phases_of_shifts(tables, 2, shifts), _phases(tables, 2, options)
    for j, n in enumerate(tables.n):
        rho = (r + shifts.kappa[j] - np.array(options[j])[choice[j]]) // (2 * n) & 1
        equal = (phases[j] + r) % (4 * n) == normal[j][[rho, 1 - rho], choice[j]]
        require_each(equal.all(axis=0), "the curves differ", kappa=shifts.kappa.T, r=r, axis=j)


def _solve(shifts: Shifts, residues: Sequence[np.ndarray], moduli: Sequence[int], what: str) -> np.ndarray:
    r, solved = solve_congruences(residues, moduli)
    require_each(np.broadcast_to(solved, r.shape), what, kappa=shifts.kappa.T)
    return r


def reduced_form(tables: FamilyTables) -> Evidence:
    """A delay t_r′ and other signs u′ turn ℓ^(2n)_(κ,u) into a curve whose κ′ has entries 0 or 1, the
    first of them 0. κ′, r′ and u′ are constructed, and the curves compared. The cases are the κ mod 4n
    with the given parities, each with every u. If some n_j > 64, or if they are more than 16,384, they
    are sampled."""
    shifts = _shifts(tables)
    kappa_prime = (shifts.kappa - shifts.kappa[0]) % 2
    residues = list(kappa_prime - shifts.kappa)
    r = _solve(shifts, residues, [2 * n for n in tables.n], "no r′ has r′ + κ_i ≡ κ′_i (mod 2n_i)")
    _confirm_form(tables, shifts, r, [[0, 1]] * tables.d, kappa_prime)
    return shifts.evidence(len(r))


def sine_cosine_form(tables: FamilyTables) -> Evidence:
    """A delay t_r′ turns every coordinate of ℓ^(2n)_(κ,u) into ± a sine or a cosine of p_i[n]·t.
    δ, r′ and u′ are constructed, and the curves compared, in the cases of 1.2a."""
    shifts = _shifts(tables)
    r = _solve(shifts, list(-shifts.kappa), tables.n, "no r′ has r′ + κ_i ≡ 0 (mod n_i)")
    delta = np.array([(r + k) // n & 1 for k, n in zip(shifts.kappa, tables.n)])
    _confirm_form(tables, shifts, r, [[0, n] for n in tables.n], delta)
    for kappa, phase in (((0,) * tables.d, Fraction(0)), (tables.n, Fraction(1, 2))):
        normal = tables.paper.curve(2, kappa, tables.ones)
        stated = LissajousCurve(tables.paper.p_i(), [phase] * tables.d)
        require(normal == stated, "the normal form is not in sines and cosines", curve=normal)
    return shifts.evidence(len(r))


def _confirm_degeneracy(tables: FamilyTables, epsilon: int, shifts: Shifts, stated: np.ndarray) -> int:
    """Decide (1.7) for each κ, compare a degenerate curve with ℓ^(n)_(0,u′), and count the κ.

    A real delay t_r removes the phases, up to signs, if each phase + r is a multiple of 2n_j. Then r is an
    integer, and the congruences decide whether there is one.
    """
    what, kappa = "whether the curve is degenerate", shifts.kappa.T
    phases, standard = _phases_of_shifts(tables, epsilon, shifts), _phases(tables, 1, [[0]] * tables.d)
    r, degenerate = solve_congruences([-phase[0] for phase in phases], [2 * n for n in tables.n])
    agree(degenerate, stated, what, kappa=kappa)
    for j, n in enumerate(tables.n):
        delayed = (phases[j] + r) % (4 * n)
        is_standard = ((delayed == standard[j][0]) | (delayed == standard[j][1])).all(axis=0)
        require_each(is_standard | ~stated, "the delayed curve is not the standard one", kappa=kappa, axis=j)
    # The other checks decide (1.7) curve by curve. That must give the same, at κ and at each κ + 2e_j.
    for at in np.flatnonzero(shifts.positions.sum(axis=0) <= 1):
        shift = tuple(axis[i] for axis, i in zip(shifts.values, shifts.positions[:, at]))
        agree(
            tables.paper.degenerate(tables.paper.curve(epsilon, shift, tables.ones)),
            stated[at],
            what,
            kappa=shift,
        )
    return len(r)


def degeneracy_criterion(tables: FamilyTables) -> Evidence:
    """ℓ^(2n)_(κ,u) is degenerate if and only if all κ_i have one parity, and is then a delayed
    ℓ^(n)_(0,u′). Degeneracy is decided from definition (1.7), in the cases of 1.2a."""
    shifts = _shifts(tables)
    one_parity = ((shifts.kappa - shifts.kappa[0]) % 2 == 0).all(axis=0)
    return shifts.evidence(_confirm_degeneracy(tables, 2, shifts, one_parity))


def first_curves_are_degenerate(tables: FamilyTables) -> Evidence:
    """ℓ^(n)_(κ,u) equals ℓ^(2n)_(2κ,u) and is degenerate. Checked in the cases of 1.2a."""
    shifts = _shifts(tables)
    doubled = [[2 * k for k in axis] for axis in shifts.values]
    for j, (first, second) in enumerate(zip(_phases(tables, 1, shifts.values), _phases(tables, 2, doubled))):
        kappa_j = np.array(shifts.values[j], dtype=object)
        require_each((first == second).all(axis=0), "the curves differ", axis=j, kappa_j=kappa_j)
    return shifts.evidence(_confirm_degeneracy(tables, 1, shifts, np.ones(len(shifts.kappa.T), dtype=bool)))
