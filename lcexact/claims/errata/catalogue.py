"""The misprints, by their lines in the TeX source of arXiv:1511.04564, in the version dated 2017-08-21.

An entry has instances only if one of them meets every assumption of its passage and makes the printed
sentence false. Lines 884 and 1441 stand in proofs by contradiction, whose assumptions nothing meets.
"""

from collections.abc import Callable
from typing import NamedTuple

from lcexact.claims.errata import instances as tried
from lcexact.claims.outcome import Plain, plain
from lcexact.claims.sweeps.sweep import coprime_tuples
from lcexact.geometry.arguments import Vector

PROOF, TEXT, NOTATION = "only a proof", "only running text", "only notation"


class Erratum(NamedTuple):
    where: str
    line: int
    touches: str
    printed: str
    reading: str
    instances: Callable[[Vector], tried.Instances] | None = None

    def counterexample(self) -> dict[str, Plain] | None:
        """The first in the order of d, then p[n], then n, among entries up to 8."""
        if self.instances is None:
            return None
        candidates = [n for d in (1, 2, 3) for n in coprime_tuples(d, 8)]
        for n in candidates:
            for instance in self.instances(n):
                if not instance.as_printed:
                    return {name: plain(value) for name, value in {"n": n, **instance.facts}.items()}
        return None


_Z_FOR_N_0 = "γ ∈ Z^d", "γ ∈ N_0^d, where χ_γ is defined"
_W_FOR_W_D = "the weight w(x)", "w_d(x) of (2.28)"

ERRATA = (
    Erratum(
        "proof of 1.1",
        304,
        PROOF,
        "gcd{q_1, q_2} multiplies both s and the terms in t",
        "it multiplies s alone",
        tried.bezout_step,
    ),
    Erratum("proof of 1.2", 392, PROOF, "κ″_i = −κ_i + κ_1", "κ″_i = κ_i − κ_1", tried.sign_of_kappa),
    Erratum(
        "proof of 1.4",
        471,
        PROOF,
        "lcm{q_i} = p[n]",
        "so for d ≥ 2; for d = 1 it is 1",
        tried.lcm_of_frequencies,
    ),
    Erratum("proof of 1.4", 482, PROOF, "l ≡ 0 mod 2n_j", "l ≡ 0 mod n_j", tried.flip_of_a_sign),
    Erratum(
        "proof of 2.3", 665, PROOF, "T′_(n_3)(x_2) in the Jacobian", "T′_(n_3)(x_3)", tried.jacobian_entry
    ),
    Erratum("Proposition 2.5", 716, NOTATION, *_Z_FOR_N_0),
    Erratum("proof of 2.6", 833, PROOF, "γ′_i < n_k/2", "γ′_i < n_i/2", tried.bound_on_the_other_axes),
    Erratum("proof of 2.7", 884, PROOF, "γ′_k = γ″_k = 0", "γ′_k = γ″_k"),
    Erratum("proof of 2.8", 980, NOTATION, "for all i ∈ L(I)", "for all i ∈ I"),
    Erratum("Theorem 2.10", 1028, NOTATION, *_W_FOR_W_D),
    Erratum("section 3.1", 1067, NOTATION, "i ∈ N_0", "i ∈ N_0^d"),
    Erratum(
        "below (3.1)", 1073, TEXT, "#I_(0,0) is both p[n+1] and p[n]", "#I_(0,1) = p[n]", tried.second_count
    ),
    Erratum("section 3.1", 1087, NOTATION, "z_(κ,i)", "z_i"),
    Erratum("proof of 3.1", 1149, PROOF, "ρ ∈ {−1, 1}^(d−1)", "ρ ∈ {0, 1}^(d−1)", tried.range_of_rho),
    Erratum("proof of 3.5", 1272, NOTATION, "h′ ∈ Z", "h′ ∈ Z^d"),
    Erratum("Proposition 3.7", 1325, NOTATION, *_Z_FOR_N_0),
    Erratum("proof of 3.9", 1441, PROOF, "γ″_i < n_(k″)", "γ″_i < n_i"),
    Erratum(
        "below Corollary 3.11",
        1540,
        NOTATION,
        "the formula for c_γ runs over Γ_0",
        "over Γ_κ; the printed formula gives the right values",
    ),
    Erratum("Theorem 3.12", 1553, NOTATION, *_W_FOR_W_D),
)
