"""For each statement of the paper, which part the SMT route shows for every n, and what that rests on."""

from typing import NamedTuple


class Proved(NamedTuple):
    part: str
    assumes: str
    rests_on: str  # names of identities and theorems
    whole: bool = True  # if not, this route leaves the rest open


def _spectrum(name: str) -> Proved:
    theorems = f"{name}-boxes {name}-into {name}-onto cardinalities"
    return Proved("#Γ and the bijection, for d ≤ {d}", "the coprimality lemma", theorems)


def _basis(name: str, integrals: str, count: str) -> Proved:
    theorems = f"{name}-orthogonal {name}-norms product_of_characters count_of_signs moments"
    return Proved("orthogonality and norms, for d ≤ {d}", f"{integrals}; for a basis, {count}", theorems)


_COUNTS = Proved("the counts of indices, for d ≤ 8", "at most one n_j is even", "cardinalities")
_INTEGRALS = Proved(
    "only the ingredients: the sum on one axis, and the signs",
    "nothing; the argument that joins them is not checked",
    "moments",
    whole=False,
)
_VARIETY = Proved(
    "T_a∘T_b = T_ab; the Jacobian's rank, for d ≤ 8", "nothing", "composition jacobian_rank", whole=False
)

PROVED = {
    "eq1.18": Proved("the second identity, for every d", "nothing", "sum_over_faces", whole=False),
    "eq2.3": _COUNTS,
    "eq2.4": _COUNTS,
    "2.3": _VARIETY,
    "2.5": _INTEGRALS,
    "2.6": _spectrum("2.6"),
    "2.7": _basis("2.7", "2.5 and the coprimality lemma", "2.6"),
    "eq2.31": Proved("T_k(cos θ) = cos kθ, for every k", "nothing", "composition"),
    "2.12": Proved(
        "2.6 and 2.7 on each LD_u, for d ≤ {d}",
        "the integrals of the χ_γ; the coprimality lemma",
        "moments 2.6-into 2.6-onto 2.7-orthogonal 2.7-norms",
        False,
    ),
    "eq3.1": Proved("the count on one axis", "nothing", "cardinalities", whole=False),
    "3.5": _VARIETY,
    "3.7": _INTEGRALS,
    "3.8": _spectrum("3.8"),
    "3.9": _basis("3.9", "3.7 and the coprimality lemma", "3.8"),
    "nodeset": Proved(
        "the constructed Γ is the printed one, for d ≤ {d}",
        "the coprimality lemma",
        "first-construction second-construction",
        whole=False,
    ),
    "general m": Proved(
        "outside the paper: B_0 ∪ s(B_1) is an orthogonal basis, for d ≤ {d}",
        "the integrals of the χ_γ; no coprimality",
        "general-boxes general-into general-onto general-orthogonal general-norms moments count_of_signs",
    ),
}
