"""Sections 2.2 and 3.2: integrals of the χ_γ, the size of Γ, and the orthogonal basis."""

from fractions import Fraction
from itertools import product
from math import prod

import numpy as np

from lcexact.claims.checks.inner_products import InnerProducts, inner_products
from lcexact.claims.checks.samples import LD
from lcexact.claims.outcome import Evidence, Refuted, agree, deduced, exhaustive, require, require_each
from lcexact.claims.sharing import shared
from lcexact.claims.tables import FamilyTables
from lcexact.geometry.arguments import Vector
from lcexact.geometry.measures import Measure, measure
from lcexact.geometry.rows import distinct, ranks


def resonances(tables: FamilyTables, most: int) -> dict[Vector, int]:
    """The γ that meet the printed condition with all h_i <= most, and their stated integrals."""
    found = map(tables.paper.resonance, product(range(most + 1), repeat=tables.d))
    return dict(pair for pair in found if pair is not None)


def same_integrals(omega: Measure, stated: dict[Vector, int], **facts: object) -> int:
    """The cases are the sums that were taken, and the integrals that are not zero on either side."""
    found, cases = omega.moments(), omega.sums_taken
    for gamma in sorted(found.keys() | stated.keys()):
        ours, theirs = found.get(gamma, 0), stated.get(gamma, 0)
        cases += require(
            ours == theirs, "the integral of χ_γ", gamma=gamma, **facts, found=ours, stated=theirs
        )
    return cases


def integrals(tables: FamilyTables) -> Evidence:
    """The integral of χ_γ vanishes unless γ_i = h_i m_i with an even sum of the h_i, where m is n or 2n;
    there it is 1, or (−1)^(h·κ) in section 3. Checked over a full period of γ. This reads γ in N_0^d,
    where χ_γ is defined; the printed Z^d is a misprint."""
    return exhaustive(same_integrals(tables.measure, resonances(tables, most=1)))


def as_many_frequencies_as_nodes(tables: FamilyTables) -> None:
    require(
        len(tables.Gamma) == len(tables.I),
        "Γ and I differ in size",
        frequencies=len(tables.Gamma),
        nodes=len(tables.I),
    )


def _flip_is_a_bijection(tables: FamilyTables) -> Evidence:
    as_many_frequencies_as_nodes(tables)
    Gamma_r = [
        tables.select(lambda gamma: tables.paper.in_Gamma_r(gamma, 0)),
        tables.select(lambda gamma: tables.paper.in_Gamma_r(gamma, 1)),
    ]
    cases = 0
    for r, subset in enumerate(Gamma_r):
        cases += require_each(tables.paper.in_Gamma(subset.T), "Γ_r is not inside Γ", r=r, gamma=subset)
        agree(len(subset), tables.parity[r].sum(), "#Γ_r against #I_r", r=r)
    image = tables.paper.flip(Gamma_r[1].T)
    in_rest = tables.paper.in_Gamma(image) & ~tables.paper.in_Gamma_r(image, 0)
    cases += require_each(in_rest, "the flip leaves Γ minus Γ_0", gamma=Gamma_r[1], image=np.transpose(image))
    different = len(distinct(ranks(np.transpose(image))))
    agree(different, len(Gamma_r[1]), "the number of different images")
    agree(different, len(tables.Gamma) - len(Gamma_r[0]), "images against the size of Γ minus Γ_0")
    return exhaustive(cases)


def first_spectrum(tables: FamilyTables) -> Evidence:
    """#Γ = 2^(1−d) p[n+1]. As in the proof, the flip (2.20) maps Γ_1 one-to-one onto Γ minus Γ_0."""
    evidence = _flip_is_a_bijection(tables)
    agree(len(tables.Gamma), Fraction(prod(n + 1 for n in tables.n), 2 ** (tables.d - 1)), "#Γ")
    return evidence


def second_spectrum(tables: FamilyTables) -> Evidence:
    """#Γ_κ = #I_κ. As in the proof, the flip (2.20) maps Γ_(κ,1) one-to-one onto Γ_κ minus Γ_(κ,0)."""
    return _flip_is_a_bijection(tables)


def gram_of(tables: FamilyTables) -> InnerProducts:
    return shared("Gram matrix", inner_products, tables.measure, tables.Gamma)


def norms_are(tables: FamilyTables, gram: InnerProducts, inverse: np.ndarray, what: str) -> int:
    """Require ‖χ_γ‖² · inverse[γ] = 1 for each γ of Γ."""
    as_stated = gram.norms * inverse * gram.unit.numerator == gram.unit.denominator
    if not as_stated.all():
        k = as_stated.argmin()
        raise Refuted(
            what, gamma=tables.Gamma[k], squared_norm=gram.norms.item(k) * gram.unit, factor=inverse[k]
        )
    return len(as_stated)


def _orthogonal_with_stated_norms(tables: FamilyTables, gram: InnerProducts) -> int:
    if gram.clash is not None:
        a, b, value = gram.clash
        raise Refuted(
            "two χ_γ are not orthogonal", gamma=tables.Gamma[a], other=tables.Gamma[b], inner_product=value
        )
    norms_are(
        tables,
        gram,
        2 ** tables.paper.norm_exponent(tables.Gamma.T),
        "‖χ_γ‖² is not 1 over the stated factor",
    )
    gram.confirm_search()
    return gram.examined


def orthogonal_basis(tables: FamilyTables) -> Evidence:
    """The χ_γ of Γ are an orthogonal basis. ‖χ_γ‖² is 2^−e(γ), or 2^(f(γ)−e(γ)) in section 3, and 1 at the
    extra index. A search lists every entry of the Gram matrix that is not zero; the cases are its
    candidates. As a control, it must find the aliases of the m_j e_j."""
    as_many_frequencies_as_nodes(tables)
    return exhaustive(_orthogonal_with_stated_norms(tables, gram_of(tables)))


def reflected_sets(tables: FamilyTables) -> Evidence:
    """2.5 and 2.7 to 2.10 carry over to each LD_u. For every u it is checked that LD_u is the reflected LC;
    that with the weights of its faces the integrals of the χ_γ change only by the sign ∏ u_j^γ_j; and that
    the χ_γ of Γ are an orthogonal basis with the same norms. 2.8 to 2.10 are deduced by reflection, as far
    as their own evidence goes. The remark says "all results"; the others are not restated for LD_u."""
    as_many_frequencies_as_nodes(tables)
    stated, cases = resonances(tables, most=1), 0
    for u in tables.signs:
        points = LD(tables, u)
        tables.same_points(points, tables.reflected(tables.LC, u), "LD_u is not the reflected LC", u=u)
        agree(len(points), len(tables.Gamma), "#LD_u against #Γ", u=u)
        k, m = tables.angles(points)
        weights, denominator = tables.paper.weight(tables.paper.face_of_point(k, m))
        omega = measure(tables.m, np.transpose(k), np.asarray(weights), Fraction(1, denominator))
        signed = {g: sign * prod(u_j**g_j for u_j, g_j in zip(u, g)) for g, sign in stated.items()}
        cases += same_integrals(omega, signed, u=u)
        cases += _orthogonal_with_stated_norms(tables, inner_products(omega, tables.Gamma))
    return deduced(cases, "2.8", "2.9", "2.10")
