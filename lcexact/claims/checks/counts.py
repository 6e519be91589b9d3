"""The cardinalities of the index sets and the node sets."""

from fractions import Fraction
from math import prod

import numpy as np

from lcexact.claims.outcome import Evidence, agree, exhaustive, require_each
from lcexact.claims.tables import FamilyTables, count_by_face, face_number, faces
from lcexact.geometry.rows import distinct


def _even_axis(tables: FamilyTables) -> int | None:
    return next((j for j, n in enumerate(tables.n) if n % 2 == 0), None)


def _stated_face_count(tables: FamilyTables, M: list[int], r: int) -> Fraction:
    j = _even_axis(tables)
    rest = Fraction(prod(tables.n[i] - 1 for i in M if i != j), 2 ** len(M))
    if j is None:
        return rest
    return (tables.n[j] - 2 * (1 - r)) * rest if j in M else 2 * (1 - r) * rest


def indices_by_parity(tables: FamilyTables) -> Evidence:
    """#I_r is 2^−d p[n+1], with n_j + 2(1−r) in place of n_j + 1 for an even n_j; and #I_(M,r) is as in
    the formula above (2.3)."""
    j = _even_axis(tables)
    cases = 0
    for r in (0, 1):
        stated = prod(n + (2 * (1 - r) if i == j else 1) for i, n in enumerate(tables.n))
        cases += agree(tables.parity[r].sum(), Fraction(stated, 2**tables.d), "#I_r", r=r)
        for M, found in zip(faces(tables.d), count_by_face(tables.M[tables.parity[r]].T, tables.d)):
            cases += agree(found, _stated_face_count(tables, M, r), "#I_(M,r)", M=M, r=r)
    return exhaustive(cases)


def indices_by_face(tables: FamilyTables) -> Evidence:
    """I_0 and I_1 are disjoint, #I = 2^(1−d) p[n+1], and #I_M = 2^(1−#M) ∏_M (n_i − 1)."""
    require_each(tables.parity[0] != tables.parity[1], "an index has both parities", i=tables.I)
    cases = agree(len(tables.I), Fraction(prod(n + 1 for n in tables.n), 2 ** (tables.d - 1)), "#I")
    for M, found in zip(faces(tables.d), count_by_face(tables.M.T, tables.d)):
        cases += agree(found, Fraction(2 * prod(tables.n[j] - 1 for j in M), 2 ** len(M)), "#I_M", M=M)
    return exhaustive(cases)


def distinct_nodes(tables: FamilyTables) -> Evidence:
    """Different indices give different points: LC_0 and LC_1 are disjoint, and as large as I_0 and I_1."""
    sizes = [len(distinct(tables.LC[tables.parity[r]])) for r in (0, 1)]
    agree(sizes, [tables.parity[0].sum(), tables.parity[1].sum()], "#LC_r", r=np.arange(2))
    points = distinct(tables.LC)
    agree(len(points), sum(sizes), "#LC")
    return exhaustive(len(points))


def nodes_by_face(tables: FamilyTables) -> Evidence:
    """The points of I_M are exactly the nodes on the face F_M, and are as many as I_M, also by parity."""
    face = face_number(tables.M.T)
    on_face = face_number(tables.paper.face_of_point(*tables.paper.z(tables.I.T)))
    cases = require_each(face == on_face, "the node is on another face than its index", i=tables.I)
    point_and_face = (tables.LC.astype(np.int64) << tables.d) | on_face  # the face is in the last d bits
    for r, chosen in zip(("0", "1", "either"), (*tables.parity, tables.parity[0] | tables.parity[1])):
        found = np.bincount(distinct(point_and_face[chosen]) & (2**tables.d - 1), minlength=2**tables.d)
        stated = np.bincount(face[chosen], minlength=2**tables.d)
        cases += agree(found, stated, "#LC_(M,r)", r=r, M=np.array(faces(tables.d), dtype=object))
    return exhaustive(cases)


def second_family_counts(tables: FamilyTables) -> Evidence:
    """#I_(κ,r) is the product of n_i + 1 where κ_i ≡ r and of n_i elsewhere, and #I_κ is their sum.
    The nodes are distinct, and each lies on the face of its index."""
    stated = [prod(n + 1 if k % 2 == r else n for n, k in zip(tables.n, tables.kappa)) for r in (0, 1)]
    cases = agree([chosen.sum() for chosen in tables.parity], stated, "#I_(κ,r)", r=np.arange(2))
    cases += agree(len(tables.I), sum(stated), "#I_κ")
    return exhaustive(cases + distinct_nodes(tables).cases + nodes_by_face(tables).cases)
