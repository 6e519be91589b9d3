"""Sections 2.2 and 3.2: integrals of the χ_γ, the size of Γ, and the orthogonal basis."""

from fractions import Fraction
from itertools import product
from math import prod
from typing import Any

import numpy as np

from lcexact.claims.checks.samples import LD
from lcexact.claims.outcome import Evidence, Refuted, agree, deduced, exhaustive, require, require_each
from lcexact.claims.setting import Setting
from lcexact.geometry.arguments import Vector
from lcexact.geometry.measures import Entries, measure
from lcexact.geometry.rows import distinct, ranks


def resonances(s: Setting, most: int) -> dict[Vector, int]:
    """The γ that meet the printed condition with all h_i <= most, and their stated integrals."""
    return dict(found for h in product(range(most + 1), repeat=s.d) if (found := s.paper.resonance(h)))


def same_integrals(found: dict[Vector, Any], stated: dict[Vector, int], **facts: Any) -> None:
    for gamma in sorted(found.keys() | stated.keys()):
        ours, theirs = found.get(gamma, 0), stated.get(gamma, 0)
        require(ours == theirs, "the integral of χ_γ", gamma=gamma, **facts, found=ours, stated=theirs)


def integrals(s: Setting) -> Evidence:
    """The integral of χ_γ vanishes unless γ_i = h_i m_i with an even sum of the h_i, where m is n or 2n;
    there it is 1, or (−1)^(h·κ) in section 3. Checked over a full period of γ. This reads γ in N_0^d,
    where χ_γ is defined; the printed Z^d is a misprint."""
    same_integrals(s.measure.moments(), resonances(s, most=1))
    return exhaustive(prod(2 * m for m in s.m))


def as_many_frequencies_as_nodes(s: Setting) -> None:
    require(len(s.Gamma) == len(s.I), "Γ and I differ in size", frequencies=len(s.Gamma), nodes=len(s.I))


def _flip_is_a_bijection(s: Setting) -> Evidence:
    as_many_frequencies_as_nodes(s)
    boxes = [
        s.select(lambda gamma: s.paper.in_low_box(gamma, 0)),
        s.select(lambda gamma: s.paper.in_low_box(gamma, 1)),
    ]
    for r, box in enumerate(boxes):
        require_each(s.paper.in_Gamma(box.T), "Γ_r is not inside Γ", r=r, gamma=box)
        agree(len(box), s.parity[r].sum(), "#Γ_r against #I_r", r=r)
    image = s.paper.flip(boxes[1].T)
    in_rest = s.paper.in_Gamma(image) & ~s.paper.in_low_box(image, 0)
    require_each(in_rest, "the flip leaves Γ minus Γ_0", gamma=boxes[1], image=np.transpose(image))
    different = len(distinct(ranks(np.transpose(image))))
    agree(different, len(boxes[1]), "the number of different images")
    agree(different, len(s.Gamma) - len(boxes[0]), "images against the size of Γ minus Γ_0")
    return exhaustive(len(s.Gamma))


def first_spectrum(s: Setting) -> Evidence:
    """#Γ = 2^(1−d) p[n+1]. As in the proof, the flip (2.20) maps Γ_1 one-to-one onto Γ minus Γ_0."""
    evidence = _flip_is_a_bijection(s)
    agree(len(s.Gamma), Fraction(prod(n + 1 for n in s.n), 2 ** (s.d - 1)), "#Γ")
    return evidence


def second_spectrum(s: Setting) -> Evidence:
    """#Γ_κ = #I_κ. As in the proof, the flip (2.20) maps Γ_(κ,1) one-to-one onto Γ_κ minus Γ_(κ,0)."""
    return _flip_is_a_bijection(s)


def diagonal(s: Setting, gram: Entries) -> np.ndarray:
    """The numerators of the squared norms."""
    rows, columns, numerators, _ = gram
    norms = np.zeros(len(s.Gamma), dtype=numerators.dtype)
    norms[rows[rows == columns]] = numerators[rows == columns]
    return norms


def norms_are(s: Setting, gram: Entries, inverse: np.ndarray, what: str) -> None:
    """Require ‖χ_γ‖² · inverse[γ] = 1 for each γ of Γ."""
    norms = diagonal(s, gram)
    wrong = np.flatnonzero(norms * inverse * gram.unit.numerator != gram.unit.denominator)
    if len(wrong):
        k = wrong[0]
        raise Refuted(what, gamma=s.Gamma[k], squared_norm=norms.tolist()[k] * gram.unit, factor=inverse[k])


def _orthogonal_with_stated_norms(s: Setting, gram: Entries) -> None:
    for k in np.flatnonzero(gram.rows != gram.columns)[:1]:
        a, b, value = s.Gamma[gram.rows[k]], s.Gamma[gram.columns[k]], gram.numerators.tolist()[k] * gram.unit
        raise Refuted("two χ_γ are not orthogonal", gamma=a, other=b, inner_product=value)
    norms_are(s, gram, 2 ** s.paper.norm_exponent(s.Gamma.T), "‖χ_γ‖² is not 1 over the stated factor")


def orthogonal_basis(s: Setting) -> Evidence:
    """The χ_γ of Γ are an orthogonal basis. ‖χ_γ‖² is 2^−e(γ), or 2^(f(γ)−e(γ)) in section 3, and 1 at the
    extra index. Every entry of the Gram matrix is decided."""
    as_many_frequencies_as_nodes(s)
    _orthogonal_with_stated_norms(s, s.gram)
    return exhaustive(len(s.Gamma) ** 2)


def reflected_sets(s: Setting) -> Evidence:
    """The results on LC carry over to each LD_u. They are deduced by reflection. The step checked for
    every u: LD_u is the reflected LC; with the weights of its faces the integrals of the χ_γ change only by
    the sign ∏ u_j^γ_j; and the χ_γ of Γ are an orthogonal basis with the same norms."""
    as_many_frequencies_as_nodes(s)
    for u in s.signs:
        points = LD(s, u)
        s.same_points(points, s.reflected(s.LC, u), "LD_u is not the reflected LC", u=u)
        agree(len(points), len(s.Gamma), "#LD_u against #Γ", u=u)
        k, m = s.angles(points)
        weights, denominator = s.paper.weight(s.paper.face_of_point(k, m))
        omega = measure(s.m, np.transpose(k) // 2, weights, Fraction(1, denominator))
        signed = {g: sign * prod(u_j**g_j for u_j, g_j in zip(u, g)) for g, sign in resonances(s, 1).items()}
        same_integrals(omega.moments(), signed, u=u)
        _orthogonal_with_stated_norms(s, omega.gram(s.Gamma))
    return deduced(len(s.signs) * len(s.Gamma) ** 2, "2.8", "2.9", "2.10")
