"""Run the definitions of Definitions.v on small n and κ, and compare them with those of the package.

Each side gives a table: rows of integers, in any order. A fraction is its numerator and its denominator.
"""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import product
from typing import NamedTuple

from lcexact import NodeSet
from lcexact.claims.definitions import Family, First, Second
from lcexact.geometry.arguments import Vector
from lcexact.geometry.crt import FirstMap, SecondMap
from proofs_check.coq_project import CoqError, Project

Rows = list[list[int]]
TablesByName = dict[str, Rows]

FAMILIES = (
    *map(First, [(1,), (4,), (5, 3), (2, 3), (3, 1, 2), (3, 4, 5), (1, 2, 1, 3)]),
    *(Second((3, 2), kappa) for kappa in product((0, 1), repeat=2)),
    Second((3,), (-1,)),
    Second((1, 3), (-3, 6)),
    Second((2, 3), (7, -5)),
    Second((1, 1, 1), (0, 0, 0)),
    Second((1, 2, 3), (2, -1, 5)),
)
_MOST_H = 3  # the integrals are compared for γ_j ≤ 3 m_j

_PREAMBLE = """Require Import LC.Statements.Definitions.
Set Printing Depth 1000000.
Definition whole := map Z.of_nat.
Definition fraction (q : Q) := [Qnum (Qred q); Zpos (Qden (Qred q))].
Definition table {A} (X : list A) (row : A -> list Z) := map row X.
Definition by_r (X : nat -> list (list nat)) :=
  flat_map (fun r => table (X r) (fun i => whole (r :: i))) [0; 1].
Definition nonzero (X : list (list nat)) (f : list nat -> Z) :=
  table (filter (fun x => negb (f x =? 0)%Z) X) (fun x => whole x ++ [f x])."""


class Comparison(NamedTuple):
    what: str
    family: str
    against: str
    rows: int
    agrees: bool


def _coq_list(entries: Iterable[int], scope: str) -> str:
    return f"[{'; '.join(map(str, entries))}]%{scope}"


def _coq_terms(paper: Family) -> dict[str, str]:
    n = _coq_list(paper.n, "nat")
    if isinstance(paper, Second):
        m, of_n, of_n_kappa = f"(twice {n})", f"2n {n}", f"2n {n} {_coq_list(paper.kappa, 'Z')}"
        maps = f"""flat_map (fun g => table (H_2n {n}) (fun '(l, rho) =>
            Z.of_nat g :: l :: whole (rho ++ index_{of_n_kappa} g l rho)))
            (filter (odd_outside {n}) (axes {n}))"""
    else:
        m, of_n, of_n_kappa = n, f"n {n}", f"n {n}"
        maps = f"table (H_n {n}) (fun l => l :: whole (index_n {n} l))"
    return {
        "indices": f"by_r (Ir_{of_n_kappa})",
        "weights": f"table (I_{of_n_kappa}) (fun i => whole i ++ fraction (weight_{of_n} i))",
        "Γ": f"table (Gamma_{of_n_kappa}) whole",
        "norms": f"table (Gamma_{of_n_kappa}) (fun g => whole g ++ fraction (stated_norm2_{of_n} g))",
        "integrals, with signs": f"nonzero (J (map (Nat.mul {_MOST_H}) {m})) (stated_integral_{of_n_kappa})",
        "maps to the indices": maps,
        "the sets Γ_r": f"by_r (Gammar_{of_n_kappa})",
        "the flip": f"table (J {m}) (fun g => whole (g ++ flip {m} g))",
    }


def tables_of_coq(project: Project, families: Sequence[Family] = FAMILIES) -> list[TablesByName]:
    """The tables of each family, computed by Coq."""
    terms = [_coq_terms(paper) for paper in families]
    commands = [f"Eval vm_compute in {term}." for of_family in terms for term in of_family.values()]
    answer = project.ask("AskTables", [_PREAMBLE, *commands])
    printed = re.findall(r"= (\[.*?\])\s+: list \(list Z\)", answer, re.DOTALL)
    if len(printed) != len(commands):
        raise CoqError(f"Coq printed {len(printed)} tables, where {len(commands)} were asked for")
    try:
        rows = iter([json.loads(re.sub(r"%Z|[()]", "", text).replace(";", ",")) for text in printed])
    except ValueError:
        raise CoqError("a definition of Definitions.v does not compute to numbers") from None
    return [{what: next(rows) for what in of_family} for of_family in terms]


def _index_grid(m: Iterable[int]) -> list[Vector]:
    return list(product(*(range(m_j + 1) for m_j in m)))


def _with_fraction(entries: Iterable[int], value: Fraction) -> list[int]:
    return [*entries, value.numerator, value.denominator]


def _parameters(paper: Family) -> Iterator[tuple[int, int, Vector]]:
    """Every g, l and ρ of the second family."""
    assert isinstance(paper, Second)
    return product(
        filter(paper.admissible, range(paper.d)), range(4 * paper.p()), _index_grid([1] * (paper.d - 1))
    )


def _solutions(paper: Family, l: int, rho: Vector, g: int) -> Iterator[Vector]:
    """The tuples of the index grid that solve (2.7) or (3.3)."""
    on_each_axis = [
        [i for i in range(m + 1) if (i - a) % modulus == 0 or (i + a) % modulus == 0]
        for m, (a, modulus) in zip(paper.m, paper.congruences(l, rho, g))
    ]
    return product(*on_each_axis)


def _weight(paper: Family, i: Sequence[int]) -> Fraction:
    numerator, denominator = paper.weight(paper.face_of_index(i))
    return Fraction(int(numerator), denominator)


def tables_of_definitions(paper: Family) -> TablesByName:
    index_grid = _index_grid(paper.m)
    indices = [[r, *i] for r in (0, 1) for i in index_grid if paper.in_I(i, r)]
    Gamma = [gamma for gamma in index_grid if paper.in_Gamma(gamma)]
    resonances = filter(None, map(paper.resonance, _index_grid([_MOST_H] * paper.d)))
    if isinstance(paper, Second):
        maps = [[g, l, *rho, *i] for g, l, rho in _parameters(paper) for i in _solutions(paper, l, rho, g)]
    else:
        maps = [[l, *i] for l in range(2 * paper.p()) for i in _solutions(paper, l, (), 0)]
    return {
        "indices": indices,
        "weights": [_with_fraction(i, _weight(paper, i)) for _, *i in indices],
        "Γ": [list(gamma) for gamma in Gamma],
        "norms": [
            _with_fraction(gamma, Fraction(1, 2) ** int(paper.norm_exponent(gamma))) for gamma in Gamma
        ],
        "integrals, with signs": [[*gamma, integral] for gamma, integral in resonances],
        "maps to the indices": maps,
        "the sets Γ_r": [[r, *gamma] for r in (0, 1) for gamma in index_grid if paper.in_Gamma_r(gamma, r)],
        "the flip": [[*gamma, *map(int, paper.flip(gamma))] for gamma in index_grid],
    }


def tables_of_nodeset(paper: Family) -> TablesByName:
    """From `NodeSet` and the maps of the geometry, which are built without the printed definitions."""
    if isinstance(paper, Second):
        nodes = NodeSet.lc2(paper.n, paper.kappa)
        maps = [[g, l, *rho, *SecondMap(paper.n, paper.kappa, g)(l, rho)] for g, l, rho in _parameters(paper)]
    else:
        nodes = NodeSet.lc(paper.n)
        maps = [[l, *FirstMap(paper.n)(l)] for l in range(2 * paper.p())]
    indices, Gamma = nodes.indices.tolist(), nodes.spectrum.tolist()
    # The integral of χ_γ is ±1 where T_γ = ±T_0 on the nodes, and else 0.
    aliases = {gamma: nodes.alias(gamma) for gamma in _index_grid(_MOST_H * m for m in nodes.m)}
    zero = (0,) * paper.d
    return {
        "indices": [[r, *i] for r, i in zip(nodes.parities.tolist(), indices)],
        "weights": list(map(_with_fraction, indices, nodes.exact_weights)),
        "Γ": Gamma,
        "norms": list(map(_with_fraction, Gamma, nodes.squared_norms)),
        "integrals, with signs": [
            [*gamma, sign] for gamma, (sign, alias) in aliases.items() if alias == zero
        ],
        "maps to the indices": maps,
    }


def compare(of_coq: list[TablesByName], families: Sequence[Family] = FAMILIES) -> Iterator[Comparison]:
    for paper, tables in zip(families, of_coq, strict=True):
        family = f"2n for n = {paper.n}, κ = {paper.kappa}" if isinstance(paper, Second) else f"n = {paper.n}"
        sides = {"claims/definitions.py": tables_of_definitions(paper), "NodeSet": tables_of_nodeset(paper)}
        for against, theirs in sides.items():
            for what, rows in theirs.items():
                yield Comparison(what, family, against, len(rows), sorted(rows) == sorted(tables[what]))
