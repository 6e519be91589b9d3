"""What the solvers prove, for a given dimension, every n and every κ."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import combinations

import z3

from proofs_check import encoding as e
from proofs_check.encoding import Flags, Point

LEMMA = "the coprimality lemma"
Spectrum = Callable[[Point, Flags], z3.BoolRef]


@dataclass(frozen=True)
class Theorem:
    name: str
    says: str
    hypotheses: dict[str, z3.BoolRef]
    conclusion: z3.BoolRef


@dataclass(frozen=True)
class EncodedFamily:
    name: str
    spectrum: Spectrum
    epsilon: int | None  # None where m is arbitrary and there is no lemma
    bijection: str
    basis: str

    def lemma(self, *points: Point) -> dict[str, z3.BoolRef]:
        epsilon = self.epsilon
        return {LEMMA: e.every(e.coprimality(x, epsilon) for x in points)} if epsilon else {}


FAMILIES = (
    EncodedFamily(
        "first", e.first_spectrum, 1, "2.6", "2.7"
    ),  # with any κ, which takes in the reflections LD_u
    EncodedFamily("second", e.second_spectrum, 2, "3.8", "3.9"),
    EncodedFamily("general", e.constructed_spectrum, None, "general", "general"),
)


def _bijection(family: EncodedFamily, d: int) -> Iterator[Theorem]:
    x, kappa, Gamma = e.point("x", d), e.booleans("kappa", d), family.spectrum
    image, name = e.flip(x), family.bijection
    yield Theorem(
        f"{name}-boxes",
        "Γ_0 is inside Γ",
        {"γ in Γ_0": e.in_Gamma_r(x, kappa, 0)} | family.lemma(x),
        Gamma(x, kappa),
    )
    yield Theorem(
        f"{name}-into",
        "the flip takes Γ_1 into Γ minus Γ_0",
        {"γ in Γ_1": e.in_Gamma_r(x, kappa, 1)} | family.lemma(x),
        z3.And(Gamma(image, kappa), z3.Not(e.in_Gamma_r(image, kappa, 0)), e.same(e.flip(image), x)),
    )
    yield Theorem(
        f"{name}-onto",
        "the flip takes Γ minus Γ_0 back into Γ_1",
        {"γ in Γ minus Γ_0": z3.And(Gamma(x, kappa), z3.Not(e.in_Gamma_r(x, kappa, 0)))} | family.lemma(x),
        z3.And(e.in_Gamma_r(image, kappa, 1), e.same(e.flip(image), x)),
    )


def _basis(family: EncodedFamily, d: int) -> Iterator[Theorem]:
    """By (2.27), ⟨χ_γ′, χ_γ″⟩ is the mean over v of the integrals of the χ_γ(v), which 2.5 and 3.7 give."""
    x, y, kappa, plus = e.point("x", d), e.point("y", d), e.booleans("kappa", d), e.booleans("plus", d)
    both = z3.And(family.spectrum(x, kappa), family.spectrum(y, kappa))
    yield Theorem(
        f"{family.basis}-orthogonal",
        "for γ′ ≠ γ″, no χ_γ(v) has a non-zero integral",
        {"γ′ and γ″ in Γ": both, "γ′ ≠ γ″": z3.Not(e.same(x, y))} | family.lemma(x, y),
        z3.And(e.in_index_grid([*x, *y]), z3.Not(e.resonance(x, y, plus)[0])),
    )
    resonates, odd = e.resonance(x, x, plus)
    half = [a == e.HALF for a in x]
    free = [z3.Or(a == 0, z3.And(e.is_extra(x), a == 1)) for a in x]
    stated = z3.And(
        e.every(z3.Or(f, h, z3.Not(v)) for f, h, v in zip(free, half, plus)),
        z3.Not(e.odd_many(map(z3.And, half, plus))),
    )
    positive = z3.Implies(resonates, z3.Not(e.odd_many(map(z3.And, odd, kappa))))
    pairs_of_halves = combinations(half, 2) if family.epsilon == 1 else ()  # only section 2 states f = 0
    f_is_zero = e.every(z3.Not(z3.And(pair)) for pair in pairs_of_halves)
    yield Theorem(
        f"{family.basis}-norms",
        "for γ′ = γ″, the v with a non-zero integral are those of (3.18), and it is +1",
        {"γ in Γ": family.spectrum(x, kappa)},
        z3.And(e.in_index_grid(x), resonates == stated, positive, f_is_zero),
    )


def theorems(d: int) -> Iterator[Theorem]:
    x, kappa = e.point("x", d), e.booleans("kappa", d)
    for family in FAMILIES:
        yield from _bijection(family, d)
        yield from _basis(family, d)
        if family.epsilon:
            printed, constructed = family.spectrum(x, kappa), e.constructed_spectrum(x, kappa)
            yield Theorem(
                f"{family.name}-construction",
                "B_0 ∪ s(B_1) is the printed Γ",
                {"γ in one of the two": z3.Or(printed, constructed)} | family.lemma(x),
                z3.And(printed, constructed),
            )
