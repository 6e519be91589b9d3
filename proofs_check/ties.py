"""The encoding against the code: on concrete n, each predicate selects just the set that the claims use."""

from collections.abc import Iterator
from functools import partial
from itertools import product
from typing import Any

import numpy as np
import z3

from lcexact import NodeSet
from lcexact.claims.checks.orthogonality import resonances
from lcexact.claims.definitions import First, Second
from lcexact.claims.setting import Setting
from lcexact.geometry.arguments import Vector
from proofs_check import encoding as e
from proofs_check.solving import ask_z3


class _Grid:
    """The frequencies 0 <= γ_j <= m_j of one m, for the solver."""

    def __init__(self, m: Vector) -> None:
        self.x = e.point("x", len(m))
        self.is_at = [[x == z3.Q(g, m_j) for g in range(m_j + 1)] for x, m_j in zip(self.x, m)]
        self.anywhere = e.every(map(e.some, self.is_at))

    def among(self, rows: np.ndarray, axis: int = 0) -> Any:
        if axis == len(self.x):
            return z3.BoolVal(len(rows) > 0)
        branches = ((g, rows[rows[:, axis] == g]) for g in np.unique(rows[:, axis]))
        return e.some(z3.And(self.is_at[axis][g], self.among(rest, axis + 1)) for g, rest in branches)

    def selects(self, predicate: Any, rows: np.ndarray) -> bool:
        return ask_z3(self.anywhere, predicate != self.among(rows)) == "unsat"


def _family(s: Setting, spectrum: Any) -> Iterator[tuple[str, bool]]:
    grid, kappa = _Grid(s.m), [z3.BoolVal(bool(k)) for k in s.kappa]
    yield "Γ", grid.selects(spectrum(grid.x, kappa), s.Gamma)
    for r in (0, 1):
        yield f"Γ_{r}", grid.selects(e.low_box(grid.x, kappa, r), s.select(partial(s.paper.in_low_box, r=r)))
    moved = np.transpose(s.paper.flip(s.Gamma.T)) != s.Gamma
    for j, image in enumerate(e.flip(grid.x)):
        yield (
            "the flip",
            grid.selects(z3.And(spectrum(grid.x, kappa), image != grid.x[j]), s.Gamma[moved[:, j]]),
        )
    resonates, _ = e.resonance(grid.x, [z3.RealVal(0)] * s.d, [z3.BoolVal(True)] * s.d)
    yield "the condition on h", grid.selects(resonates, np.array(list(resonances(s, most=1))))
    yield "the lemma", ask_z3(grid.anywhere, z3.Not(e.coprimality(grid.x, s.paper.epsilon))) == "unsat"


def ties(d: int) -> Iterator[tuple[str, bool]]:
    """What was compared, and whether it agrees."""
    n = ((6,), (5, 3), (3, 5, 2), (3, 1, 2, 5))[d - 1] if d <= 4 else (*[1] * (d - 3), 2, 1, 3)
    kappas = list(product((0, 1), repeat=d)) if d <= 3 else [(0,) * d, tuple(j // 2 % 2 for j in range(d))]
    for what, agrees in _family(Setting(First(n)), e.first_spectrum):
        yield f"{what} of n = {n}", agrees
    for kappa in kappas:
        for what, agrees in _family(Setting(Second(n, kappa)), e.second_spectrum):
            yield f"{what} of 2n for n = {n}, κ = {kappa}", agrees
        nodes = NodeSet((6, 4, 4, 3, 2, 2, 1, 2)[:d], kappa)
        grid = _Grid(nodes.m)
        yield (
            f"Γ of {nodes}",
            grid.selects(
                e.constructed_spectrum(grid.x, [z3.BoolVal(bool(k)) for k in kappa]), nodes.spectrum
            ),
        )
