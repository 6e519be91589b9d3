"""Every claim: its number in the paper, its summary, and the function that decides it."""

import inspect
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from lcexact.claims.checks import (
    counts,
    curves,
    examples,
    interpolation,
    maps,
    nodeset,
    normal_forms,
    orthogonality,
    polynomials,
    samples,
    varieties,
)
from lcexact.claims.outcome import Evidence
from lcexact.claims.tables import FamilyTables
from lcexact.errors import InputError, shown

ONCE, EACH_KAPPA = (False,), (True,)
_THESE_MODULI = "for every residue of a few moduli; the theorem is about all moduli"
_THESE_CURVES = "for up to five curves for each κ; the theorem is about all curves"
_THESE_SHIFTS = "for every u, and for the κ mod 4n with these parities: all if exhaustive, some if sampled"
_THIS_KAPPA = "only for the κ that were run; these depend on κ mod 4n, not only on its parities"
_CLOSED_FORM = "the integral (2.28) of each x^k is taken from its closed form, which Coq proves"
_CARRIED_OVER = 'of the remark\'s "all results", only these are carried over; 2.10 as far as it is sampled'
_CORRECTED = "read with γ in N_0^d, where χ_γ is defined; Z^d, as printed, is a misprint"
# Even a brief report prints these, since the rows of their claims would otherwise say too much.
MAIN_CAVEATS = (_CORRECTED, _THIS_KAPPA)


@dataclass(frozen=True)
class Claim:
    name: str
    statement: str
    check: Callable[[FamilyTables], Evidence]
    with_kappa: tuple[bool, ...] = ONCE  # False: run on LC^(n). True: run on each LC^(2n)_κ.
    caveat: str | None = None  # goes with every "holds"

    @property
    def on_first_family(self) -> bool:
        return False in self.with_kappa

    @property
    def on_second_family(self) -> bool:
        return True in self.with_kappa

    @property
    def explanation(self) -> str:
        return " ".join((inspect.getdoc(self.check) or self.statement).split())


CLAIMS = (
    Claim("eq1.2", "Chinese remainder theorem", curves.chinese_remainders, caveat=_THESE_MODULI),
    Claim(
        "1.1a",
        "visits of a non-degenerate curve",
        curves.non_degenerate_multiplicities,
        EACH_KAPPA,
        caveat=_THESE_CURVES,
    ),
    Claim(
        "1.1b",
        "visits of a degenerate curve",
        curves.degenerate_multiplicities,
        EACH_KAPPA,
        caveat=_THESE_CURVES,
    ),
    Claim(
        "1.2a", "normal form with κ′ in {0,1}", normal_forms.reduced_form, EACH_KAPPA, caveat=_THESE_SHIFTS
    ),
    Claim(
        "1.2b",
        "normal form in sines and cosines",
        normal_forms.sine_cosine_form,
        EACH_KAPPA,
        caveat=_THESE_SHIFTS,
    ),
    Claim(
        "1.3a",
        "degenerate iff κ has one parity",
        normal_forms.degeneracy_criterion,
        EACH_KAPPA,
        caveat=_THESE_SHIFTS,
    ),
    Claim(
        "1.3b",
        "ℓ^(n) is always degenerate",
        normal_forms.first_curves_are_degenerate,
        EACH_KAPPA,
        caveat=_THESE_SHIFTS,
    ),
    Claim("1.4a", "visits of the standard curve", curves.standard_multiplicities),
    Claim("1.4b", "faces and counts of its samples", curves.faces_of_samples),
    Claim("eq1.18", "two counting identities", curves.counting_identities),
    Claim("eq2.3", "indices by parity", counts.indices_by_parity),
    Claim("eq2.4", "indices in all and by face", counts.indices_by_face),
    Claim("eq2.5", "nodes are distinct", counts.distinct_nodes),
    Claim("eq2.6", "nodes by face", counts.nodes_by_face),
    Claim("2.1a", "l → i is well defined", maps.one_index),
    Claim("2.1b", "l → i keeps parity", maps.parity),
    Claim("2.1c", "its fibres have 2^#M elements", maps.fibres),
    Claim("2.2", "nodes are samples of the curve", samples.first_family),
    Claim("2.3", "variety = curve; singular points", varieties.first_variety),
    Claim("2.4", "Lobatto, Padua and 3-D examples", examples.first_examples),
    Claim("2.5", "integral of χ_γ, read for γ ≥ 0", orthogonality.integrals, ONCE, _CORRECTED),
    Claim("2.6", "#Γ, and the flip is a bijection", orthogonality.first_spectrum),
    Claim("2.7", "the χ_γ are an orthogonal basis", orthogonality.orthogonal_basis),
    Claim("eq2.29", "norms of the T_γ on Γ; the kernel", polynomials.continuous_norms, caveat=_CLOSED_FORM),
    Claim("eq2.31", "T_γ(z_i) = χ_γ(i)", polynomials.chebyshev_at_nodes),
    Claim("2.8", "unique interpolation by the L_i", interpolation.lagrange_polynomials),
    Claim("2.9", "coefficients; cosine transform", interpolation.coefficients),
    Claim("2.10", "quadrature, and where it fails", polynomials.quadrature, caveat=_CLOSED_FORM),
    Claim("2.11", "the classical rule for d = 1", polynomials.classical_rule),
    Claim("2.12", "2.5 and 2.7 to 2.10 on each LD_u", orthogonality.reflected_sets, caveat=_CARRIED_OVER),
    Claim("2.13", "a Chebyshev lattice of rank 1", samples.rank_one_lattice),
    Claim("eq3.1", "indices and nodes are counted", counts.second_family_counts, EACH_KAPPA),
    Claim("3.1a", "(l, ρ) → i is well defined", maps.one_index, EACH_KAPPA, _THIS_KAPPA),
    Claim("3.1b", "(l, ρ) → i keeps parity", maps.parity, EACH_KAPPA, _THIS_KAPPA),
    Claim("3.1c", "its fibres have 2^#M elements", maps.fibres, EACH_KAPPA, _THIS_KAPPA),
    Claim("3.2", "the admissible axes g", maps.choice_of_g),
    Claim("3.3", "nodes are samples of the curves", samples.second_family, EACH_KAPPA, _THIS_KAPPA),
    Claim("3.4", "symmetry; where curves meet", samples.meetings, EACH_KAPPA, _THIS_KAPPA),
    Claim("3.5", "variety = curves; singular points", varieties.second_variety, EACH_KAPPA, _THIS_KAPPA),
    Claim("3.6", "three plane examples", examples.second_examples),
    Claim("3.7", "integral of χ_γ, read for γ ≥ 0", orthogonality.integrals, EACH_KAPPA, _CORRECTED),
    Claim("3.8", "#Γ, and the flip is a bijection", orthogonality.second_spectrum, EACH_KAPPA),
    Claim("3.9", "the χ_γ are an orthogonal basis", orthogonality.orthogonal_basis, EACH_KAPPA),
    Claim("3.10", "unique interpolation by the L_i", interpolation.lagrange_polynomials, EACH_KAPPA),
    Claim("3.11", "coefficients; cosine transform", interpolation.coefficients, EACH_KAPPA),
    Claim("3.12", "quadrature, and where it fails", polynomials.quadrature, EACH_KAPPA, caveat=_CLOSED_FORM),
    Claim("nodeset", "NodeSet is as printed", nodeset.nodeset_is_as_printed, ONCE + EACH_KAPPA),
)
BY_NAME = {claim.name: claim for claim in CLAIMS}


def _without_letter(name: str) -> str:
    return re.sub(r"(?<=\d)[a-c]$", "", name)


def select(names: Iterable[str] | str | None) -> list[Claim]:
    """The named claims in the paper's order; a number without its letter takes all parts."""
    if names is None:
        return list(CLAIMS)
    given = [names] if isinstance(names, str) else list(names)
    not_text = [name for name in given if not isinstance(name, str)]
    if not_text:
        raise InputError(f"name a claim as text, such as '2.10', not {shown(not_text[0])}")
    if not given:
        raise InputError("the list of claims is empty; name one, or leave the list out for all")
    chosen: set[str] = set()
    for name in ",".join(given).split(","):
        wanted = re.sub(r"^(theorem|proposition|corollary|remark|example)", "", name.lower().replace(" ", ""))
        found = {key for key in BY_NAME if wanted in (key, _without_letter(key))}
        if not found:
            raise InputError(f"there is no claim {shown(name)}; `lcexact claims` lists them")
        chosen |= found
    return [claim for claim in CLAIMS if claim.name in chosen]
