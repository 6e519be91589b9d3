"""The tie between the printed definitions and the class that the rest of lcexact uses."""

import numpy as np

from lcexact.algebra.congruences import shared_factor
from lcexact.claims.outcome import Evidence, NotApplicable, agree, exhaustive, require_each
from lcexact.claims.setting import Setting, count_by_face, faces
from lcexact.geometry.nodeset import NodeSet


def nodeset_is_as_printed(s: Setting) -> Evidence:
    """`NodeSet`, which is built another way, has the printed indices, parities, faces, points, weights,
    counts, Γ and norms. This is a claim of lcexact, not of the paper."""
    if shared_factor(s.n):
        raise NotApplicable("without coprimality NodeSet has a Γ of its own")
    nodes = NodeSet(s.m, s.kappa)
    for name, ours, printed in (("I", nodes.indices, s.I), ("Γ", nodes.spectrum, s.Gamma)):
        agree(len(ours), len(printed), f"the size of {name}")
        require_each((ours == printed).all(axis=1), f"{name} differs", ours=ours, printed=printed)
    require_each((nodes.faces == s.M).all(axis=1), "the face differs", i=s.I)
    require_each(s.locate(nodes.indices.T, nodes.m) == s.LC, "the point differs", i=s.I)
    for r in (0, 1):
        require_each((nodes.parities == r) == s.parity[r], "the parity differs", i=s.I)
        agree([nodes.count(r, M) for M in faces(s.d)], count_by_face(s.M[s.parity[r]].T, s.d), "a count", r=r)
    numerators, denominator = s.weights
    agree(_scaled(nodes.exact_weights, denominator), numerators, "the weight's numerator", i=s.I)
    stated = 2 ** (s.d - s.paper.norm_exponent(s.Gamma.T))
    agree(_scaled(nodes.squared_norms, 2**s.d), stated, "2^d ‖χ_γ‖²", gamma=s.Gamma)
    return exhaustive(2 * len(s.I))


def _scaled(fractions: np.ndarray, factor: int) -> np.ndarray:
    """The array holds few different objects, so each is multiplied once."""
    _, first, which = np.unique([id(f) for f in fractions], return_index=True, return_inverse=True)
    products = [f * factor for f in fractions[first]]
    return np.array([int(f) if f.denominator == 1 else f for f in products])[which]
