"""For each claim, whether it is proved for every n, and by which theorems of proofs_check/coq/Statements.

This is a record: nothing here runs a proof. A test compares it with that folder in both directions.
"""

from dataclasses import dataclass

from lcexact.claims.catalogue import BY_NAME

# The SHA-256 digest of the definitions and statements in Coq. The proofs are refused for any other text.
STATEMENTS_DIGEST = "f66c99d676dcb76adae70fcfef6df986b22ac872017a4d09b6ee862a2e29e575"


@dataclass(frozen=True)
class Proof:
    """What Coq proves of one claim, for every d, every pairwise coprime n and every integer κ.

    Parameters
    ----------
    theorems : tuple of str
        Their names in Coq. There are none if the claim is only checked for given n.
    left : str, optional
        The part of the claim that the theorems do not cover.

    Examples
    --------
    >>> PROOFS["2.7"].extent, PROOFS["2.7"].theorems[0]
    ('wholly', 'theorem_2_7_orthogonality')
    """

    theorems: tuple[str, ...] = ()
    left: str | None = None

    @property
    def extent(self) -> str:
        """One of "wholly", "in part" and "no"."""
        if not self.theorems:
            return "no"
        return "in part" if self.left else "wholly"

    @property
    def sentence(self) -> str:
        """The extent, every theorem, and what is left."""
        if not self.theorems:
            return "Not proved in Coq; only checked for given n."
        names = ", ".join(self.theorems)
        if self.left:
            return f"Proved in part for every pairwise coprime n, in Coq, by {names}. Left: {self.left}."
        return f"Proved for every pairwise coprime n, in Coq, by {names}."

    def to_dict(self) -> dict[str, str | list[str] | None]:
        """The record as JSON holds it."""
        return {"proved": self.extent, "theorems": list(self.theorems), "left": self.left}


def _by(*theorems: str, left: str | None = None) -> Proof:
    return Proof(theorems, left)


_PROVED = {
    "eq1.2": _by("equation_1_2"),
    "1.1a": _by("theorem_1_1a", "equation_1_6"),
    "1.1b": _by("theorem_1_1b", "equation_1_6"),
    "1.2a": _by("proposition_1_2a"),
    "1.2b": _by("proposition_1_2b"),
    "1.3a": _by("corollary_1_3a", "corollary_1_3a_standard_form"),
    "1.3b": _by("corollary_1_3b"),
    "1.4a": _by("theorem_1_4a"),
    "1.4b": _by("theorem_1_4b", "theorem_1_4b_counts"),
    "eq1.18": _by("equation_1_18", "equation_1_18_sum"),
    "eq2.3": _by("equation_2_3", "equation_2_3_faces"),
    "eq2.4": _by("equation_2_4", "equation_2_5"),
    "eq2.5": _by("equation_2_5"),
    "eq2.6": _by("equation_2_6"),
    "2.1a": _by("proposition_2_1a"),
    "2.1b": _by("proposition_2_1b"),
    "2.1c": _by("proposition_2_1a", "proposition_2_1c", "proposition_2_1c_inverse"),
    "2.2": _by("theorem_2_2", "theorem_2_2_all_nodes", "theorem_2_2_pointwise"),
    "2.3": _by("theorem_2_3", "theorem_2_3_polynomial", "theorem_2_3_singular_points", "theorem_2_3_nodes"),
    "2.4": _by("example_2_4_line", "example_2_4_padua", "example_2_4_plane", "example_2_4_space"),
    "2.5": _by("proposition_2_5", "proposition_2_5_value"),
    "2.6": _by("proposition_2_6", "proposition_2_6_flip"),
    "2.7": _by("theorem_2_7_orthogonality", "theorem_2_7_norms", "theorem_2_7_basis"),
    "eq2.29": _by("equation_2_29", "equation_2_31_kernel", "equation_2_28_moments"),
    "eq2.31": _by("equation_2_31", "theorem_2_3_polynomial"),
    "2.8": _by(
        "theorem_2_8_existence",
        "theorem_2_8_uniqueness",
        "theorem_2_8_span",
        "theorem_2_8_basis",
        "theorem_2_8_lagrange",
    ),
    "2.9": _by("corollary_2_9", "corollary_2_9_transform"),
    "2.10": _by("theorem_2_10", "theorem_2_10_failure"),
    "2.11": _by("remark_2_11"),
    "2.12": _by(
        "remark_2_12_nodes",
        "remark_2_12_variety",
        "remark_2_12_orthogonality",
        "remark_2_12_interpolation",
        "remark_2_12_transform",
        "remark_2_12_quadrature",
    ),
    "2.13": _by("remark_2_13"),
    "eq3.1": _by("equation_3_1", "equation_3_1_kappa_zero", "equation_3_1_nodes", "equation_3_1_faces"),
    "3.1a": _by("proposition_3_1a"),
    "3.1b": _by("proposition_3_1b"),
    "3.1c": _by("proposition_3_1a", "proposition_3_1c", "proposition_3_1c_inverse"),
    "3.2": _by("remark_3_2"),
    "3.3": _by(
        "theorem_3_3",
        "theorem_3_3_fixed_sign",
        "theorem_3_3_even_nodes",
        "theorem_3_3_odd_nodes",
        "theorem_3_3_disjoint",
        "theorem_3_3_pointwise",
    ),
    "3.4": _by(
        "remark_3_4_symmetry", "remark_3_4_odd_nodes", "remark_3_4_kappa_zero", "remark_3_4_any_kappa"
    ),
    "3.5": _by("theorem_3_5", "theorem_3_5_fixed_sign", "theorem_3_5_singular_points", "theorem_3_5_nodes"),
    "3.6": _by("example_3_6_sines", "example_3_6_sine_and_cosine", "example_3_6_two_curves"),
    "3.7": _by("proposition_3_7", "proposition_3_7_value"),
    "3.8": _by("proposition_3_8", "proposition_3_8_flip"),
    "3.9": _by("theorem_3_9_orthogonality", "theorem_3_9_norms", "theorem_3_9_basis"),
    "3.10": _by(
        "theorem_3_10_existence",
        "theorem_3_10_uniqueness",
        "theorem_3_10_span",
        "theorem_3_10_basis",
        "theorem_3_10_lagrange",
    ),
    "3.11": _by("corollary_3_11", "corollary_3_11_transform"),
    "3.12": _by("theorem_3_12", "theorem_3_12_failure"),
}
PROOFS = {name: _PROVED.get(name, Proof()) for name in BY_NAME}

OTHER_THEOREMS = {  # those that belong to no claim
    "equation_1_6_period": "2π is the fundamental period of a Lissajous curve",
    "self_intersections_by_visits": "self-intersections are the exceptional points of Theorem 1.1",
    "theorem_2_2_self_intersections": "the curve crosses itself exactly at the nodes with #M ≥ 2",
    "theorem_2_2_traversals": "for t in [0, π], it passes through such a node 2^(#M−1) times",
    "equation_2_28_substitution": "the substitution x = cos t, for a continuous function",
    "equation_2_28_span": "every polynomial is a finite combination of the T_γ",
    "equation_2_28_existence": "the weighted integral of a polynomial exists",
    "equation_2_28_uniqueness": "a weighted integral has only one value",
    "hypotheses_can_be_met": "outside the paper: examples that meet the hypotheses",
    "beyond_any_m_and_extra_axis": "outside the paper: interpolation is unique for any m and any extra axis",
}
