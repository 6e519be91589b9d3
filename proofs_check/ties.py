"""The SMT route against the code: on concrete n, its sets and stated values are those that the claims use."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import product
from math import prod

import numpy as np
import z3

from lcexact import NodeSet
from lcexact.claims.checks.orthogonality import resonances
from lcexact.claims.definitions import Family, First, Second
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector
from proofs_check import encoding as e
from proofs_check import identities
from proofs_check.solving import ask_z3
from proofs_check.theorems import Spectrum


class _Grid:
    """The frequencies 0 <= γ_j <= m_j of one m, for the solver."""

    def __init__(self, m: Vector) -> None:
        self.x = e.point("x", len(m))
        self.is_at = [[x == z3.Q(g, m_j) for g in range(m_j + 1)] for x, m_j in zip(self.x, m)]
        self.anywhere = e.every(map(e.some, self.is_at))

    def among(self, rows: np.ndarray, axis: int = 0) -> z3.BoolRef:
        if axis == len(self.x):
            return z3.BoolVal(len(rows) > 0)
        branches = ((g, rows[rows[:, axis] == g]) for g in np.unique(rows[:, axis]))
        return e.some(z3.And(self.is_at[axis][g], self.among(rest, axis + 1)) for g, rest in branches)

    def selects(self, predicate: z3.BoolRef, rows: np.ndarray) -> bool:
        return ask_z3(self.anywhere, predicate != self.among(rows)) == "unsat"


def _family(tables: FamilyTables, spectrum: Spectrum) -> Iterator[tuple[str, bool]]:
    grid, kappa = _Grid(tables.m), [z3.BoolVal(bool(k)) for k in tables.kappa]
    yield "Γ", grid.selects(spectrum(grid.x, kappa), tables.Gamma)
    for r in (0, 1):
        yield (
            f"Γ_{r}",
            grid.selects(
                e.in_Gamma_r(grid.x, kappa, r), tables.select(partial(tables.paper.in_Gamma_r, r=r))
            ),
        )
    moved = np.transpose(tables.paper.flip(tables.Gamma.T)) != tables.Gamma
    for j, image in enumerate(e.flip(grid.x)):
        moves = z3.And(spectrum(grid.x, kappa), image != grid.x[j])
        yield "the flip", grid.selects(moves, tables.Gamma[moved[:, j]])
    resonates, _ = e.resonance(grid.x, [z3.RealVal(0)] * tables.d, [z3.BoolVal(True)] * tables.d)
    yield "the condition on h", grid.selects(resonates, np.array(list(resonances(tables, most=1))))
    yield "the lemma", ask_z3(grid.anywhere, z3.Not(e.coprimality(grid.x, tables.paper.epsilon))) == "unsat"
    yield "the stated integrals", _integrals_agree(tables.paper)
    yield "the weights", _weights_agree(tables)
    yield "the stated norms", _norms_agree(tables)


def _integrals_agree(paper: Family) -> bool:
    for h in product(range(3), repeat=paper.d):
        value = identities.stated_integral(sum(h), sum(h_j * k for h_j, k in zip(h, paper.kappa)))
        gamma = tuple(h_j * m for h_j, m in zip(h, paper.m))
        if paper.resonance(h) != ((gamma, value) if value else None):
            return False
    return True


def _weights_agree(tables: FamilyTables) -> bool:
    """`identities.moments` weighs an axis by 1/m at its ends and 2/m between, and each grid by 1/2."""
    numerators, denominator = tables.weights
    return all(
        Fraction(numerator, denominator)
        == prod(Fraction(1 if i_j in (0, m) else 2, m) for i_j, m in zip(i, tables.m)) * Fraction(1, 2)
        for i, numerator in zip(tables.I.tolist(), numerators.tolist())
    )


def _norms_agree(tables: FamilyTables) -> bool:
    for gamma, exponent in zip(
        tables.Gamma.tolist(), np.asarray(tables.paper.norm_exponent(tables.Gamma.T)).tolist()
    ):
        free = sum(g in (0, m) for g, m in zip(gamma, tables.m))  # the axes on which v_j may have either sign
        halves = sum(2 * g == m for g, m in zip(gamma, tables.m))
        if identities.stated_count_of_signs(tables.d, tables.d - free, halves) != 2 ** (tables.d - exponent):
            return False
    return True


def ties(d: int) -> Iterator[tuple[str, bool]]:
    """What was compared, and whether it agrees."""
    n = ((6,), (5, 3), (3, 5, 2), (3, 1, 2, 5))[d - 1] if d <= 4 else (*[1] * (d - 3), 2, 1, 3)
    kappas = list(product((0, 1), repeat=d)) if d <= 3 else [(0,) * d, tuple(j // 2 % 2 for j in range(d))]
    for what, agrees in _family(FamilyTables(First(n)), e.first_spectrum):
        yield f"{what} of n = {n}", agrees
    shifted = Second(n, (-1, 2, 3, -4, 5, -6, 7, 8)[:d])
    yield f"the stated integrals of 2n for n = {n}, κ = {shifted.kappa}", _integrals_agree(shifted)
    for kappa in kappas:
        for what, agrees in _family(FamilyTables(Second(n, kappa)), e.second_spectrum):
            yield f"{what} of 2n for n = {n}, κ = {kappa}", agrees
        nodes = NodeSet((6, 4, 4, 3, 2, 2, 1, 2)[:d], kappa)
        grid = _Grid(nodes.m)
        constructed = e.constructed_spectrum(grid.x, [z3.BoolVal(bool(k)) for k in kappa])
        yield f"Γ of {nodes}", grid.selects(constructed, nodes.spectrum)
