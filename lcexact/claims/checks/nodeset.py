"""The tie between the printed definitions and the class that the rest of lcexact uses."""

from fractions import Fraction

import numpy as np

from lcexact.algebra.congruences import shared_factor
from lcexact.claims.definitions import Condition, every
from lcexact.claims.outcome import Evidence, NotApplicable, agree, exhaustive, require_each
from lcexact.claims.tables import FamilyTables, count_by_face, faces
from lcexact.geometry.nodeset import NodeSet


def nodeset_is_as_printed(tables: FamilyTables) -> Evidence:
    """`NodeSet`, which is built another way, has the printed indices, parities, faces, points, weights,
    counts, Γ and norms. This is a claim of lcexact, not of the paper."""
    if shared_factor(tables.n):
        raise NotApplicable("without coprimality NodeSet has a Γ of its own")
    nodes = NodeSet(tables.m, tables.kappa)
    cases = 0
    for name, ours, printed in (("I", nodes.indices, tables.I), ("Γ", nodes.spectrum, tables.Gamma)):
        agree(len(ours), len(printed), f"the size of {name}")
        cases += require_each(_same_rows(ours, printed), f"{name} differs", ours=ours, printed=printed)
    cases += require_each(_same_rows(nodes.faces, tables.M), "the face differs", i=tables.I)
    cases += require_each(
        tables.locate(nodes.indices.T, nodes.m) == tables.LC, "the point differs", i=tables.I
    )
    for r in (0, 1):
        cases += require_each((nodes.parities == r) == tables.parity[r], "the parity differs", i=tables.I)
        counted = count_by_face([inside[tables.parity[r]] for inside in tables.M.T], tables.d)
        cases += agree([nodes.count(r, M) for M in faces(tables.d)], counted, "a count", r=r)
    numerators, denominator = tables.weights
    cases += agree(
        _scaled(nodes.exact_weights, denominator), numerators, "the weight's numerator", i=tables.I
    )
    stated = 2 ** (tables.d - tables.paper.norm_exponent(tables.Gamma.T))
    cases += agree(_scaled(nodes.squared_norms, 2**tables.d), stated, "2^d ‖χ_γ‖²", gamma=tables.Gamma)
    return exhaustive(cases)


def _same_rows(a: np.ndarray, b: np.ndarray) -> Condition:
    return every(column == other for column, other in zip(a.T, b.T))


def _scaled(fractions: np.ndarray, factor: int) -> np.ndarray:
    """The array holds few different objects, so each is multiplied once."""
    addresses = np.frombuffer(fractions.tobytes(), dtype=np.intp)  # an array of objects stores these
    products: list[Fraction] = []
    which = np.full(len(fractions), -1, dtype=np.int32)
    while which.min() < 0:
        k = which.argmin()
        which[addresses == addresses[k]] = len(products)
        products.append(fractions[k] * factor)
    return np.array([int(f) if f.denominator == 1 else f for f in products])[which]
