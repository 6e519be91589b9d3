"""Propositions 2.1 and 3.1: the maps from curve parameters to indices."""

from math import prod
from typing import Any, NamedTuple

import numpy as np

from lcexact import limits
from lcexact.algebra.congruences import solve_congruences
from lcexact.claims.definitions import Second
from lcexact.claims.outcome import Evidence, Refuted, agree, exhaustive, require, require_each
from lcexact.claims.setting import Setting
from lcexact.geometry.rows import distinct


class Map(NamedTuple):
    """Arrays over H, with axes l, ρ_1, ρ_2, ...; the first family has neither ρ nor g."""

    g: int
    solutions: np.ndarray  # how many i in I solve the congruences
    row: np.ndarray  # the row of I, where there is one solution


def _solve(s: Setting, g: int) -> Map:
    shape = (2 * s.steps,) + (2,) * ((s.d - 1) * (s.paper.epsilon - 1))
    limits.CURVE_POINTS.check(prod(shape), "use a smaller n")
    l, *rho = np.ix_(*(np.arange(size) for size in shape))
    solutions, row = np.zeros(shape, dtype=np.int32), np.zeros(shape, dtype=np.int32)
    for rows in map(np.flatnonzero, s.parity):
        axes = [distinct(column) for column in s.I[rows].T]
        require(prod(map(len, axes)) == len(rows), "I_r is not a cross product")
        count: Any = 1
        place: Any = 0
        for i, (a, modulus) in zip(axes, s.paper.congruences(l, rho, g)):
            hits = np.bincount(np.append(i, -i[2 * i % modulus != 0]) % modulus, minlength=modulus)
            which = np.zeros(modulus, dtype=np.int32)
            which[i % modulus] = which[-i % modulus] = np.arange(len(i))
            count, place = count * hits.astype(np.int32)[a % modulus], place * len(i) + which[a % modulus]
        solutions += count
        if len(rows):
            row = np.where(count > 0, rows[place], row)
    return Map(g, solutions, row)


def _maps(s: Setting) -> list[Map]:
    """The map for each admissible g, once it is known to be one."""
    if "maps" not in s.memo:
        s.memo["maps"] = [_solve(s, g) for g in (s.admissible_g() if isinstance(s.paper, Second) else [0])]
    for g, solutions, _ in s.memo["maps"]:
        if (solutions != 1).any():
            l, *rho = at = np.argwhere(solutions != 1)[0]
            raise Refuted("not just one index solves", l=l, rho=rho, g=g, solutions=solutions[tuple(at)])
    return s.memo["maps"]


def one_index(s: Setting) -> Evidence:
    """For each l, and in section 3 each ρ and admissible g, just one i in I solves the congruences
    i_j ≡ ±(...) of (2.7) or (3.3). The solutions in I are counted."""
    return exhaustive(sum(found.solutions.size for found in _maps(s)))


def parity(s: Setting) -> Evidence:
    """The index of l, or of (l, ρ), is in I_r just when l ≡ r (mod 2)."""
    for g, _, row in _maps(s):
        l = np.arange(len(row))
        for r in (0, 1):
            in_I_r = s.parity[r][row.reshape(len(l), -1)]
            as_stated = (in_I_r == (l % 2 == r)[:, None]).all(axis=1)
            require_each(as_stated, "the index has the other parity", l=l, g=g)
    return one_index(s)


def fibres(s: Setting) -> Evidence:
    """An index on the face M has 2^#M preimages. They are counted, and are just the parameters that
    the Chinese remainder theorem gives for the 2^d choices of signs v."""
    for g, _, row in _maps(s):
        found = np.bincount(row.ravel(), minlength=len(s.I))
        agree(found, 2 ** s.M.sum(axis=1), "the size of a fibre", i=s.I, g=g)
        reached = np.zeros(row.shape, dtype=bool)
        for rows in np.array_split(np.arange(len(s.I)), 1 + (len(s.I) << s.d) // 10**6):
            h, solved = _inverse(s, rows, g)
            back = solved & (row[h] == rows.reshape(-1, *[1] * s.d))
            require_each(back.reshape(len(rows), -1).all(axis=1), "the inverse fails", i=s.I[rows], g=g)
            reached[h] = True
        require(reached.all(), "the inverse misses a parameter", h=np.argwhere(~reached)[:1].ravel(), g=g)
    return one_index(s)


def _inverse(s: Setting, rows: np.ndarray, g: int) -> tuple[tuple[np.ndarray, ...], Any]:
    """The proofs' l or (l, ρ), as arrays over the rows of I and the signs v_1, ..., v_d."""
    rows, *v = np.ix_(rows, *[np.array([1, -1])] * s.d)
    a = [v[j] * s.I[rows, j] + s.kappa[j] % (4 * n) for j, n in enumerate(s.n)]
    second = isinstance(s.paper, Second)
    l, solved = solve_congruences(a, [4 * n if second and j == g else 2 * n for j, n in enumerate(s.n)])
    rho = [(a[j] - l) // (2 * n) & 1 for j, n in enumerate(s.n) if second and j != g]
    return (l, *rho), solved


def choice_of_g(s: Setting) -> Evidence:
    """Some g meets (3.2): every axis if all n_i are odd, and else only the axis of the even entry."""
    paper = Second(s.n, s.kappa)
    found = [g for g in range(s.d) if paper.admissible(g)]
    stated = [j for j, n in enumerate(s.n) if n % 2 == 0] or list(range(s.d))
    require(found == stated, "the admissible g", found=found, stated=stated)
    return exhaustive(s.d)
