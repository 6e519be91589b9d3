"""Sines among the cosines: in the sums of real data, or as the way by which an imaginary part leaks."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from lcexact.conformance.diagnosis.causes import Cause, axes_text, number_text, simple_fraction
from lcexact.conformance.diagnosis.samples import SetSamples
from lcexact.conformance.diagnosis.sums import fourier_sums

Waves = tuple[str, ...]  # "cos" or "sin" for each axis


def _wave_sums(samples: SetSamples, values: np.ndarray) -> np.ndarray:
    """The coefficients with each choice of cosines and sines, which the last axis counts."""
    boxes = [samples.stages.weighted(values)]
    for j in range(samples.nodes.dimension):
        boxes = [fourier_sums(box, j, wave) for box in boxes for wave in ("cos", "sin")]
    return np.stack([samples.stages.normalised(box) for box in boxes], axis=-1)


def mixture(
    sets: Sequence[SetSamples], values: Sequence[np.ndarray], answers: Sequence[np.ndarray]
) -> dict[Waves, complex] | None:
    """The one combination of products of cosines and sines that gives these answers on every set."""
    d = sets[0].nodes.dimension
    k = max(range(len(sets)), key=lambda k: (min(*sets[k].nodes.m, 5), -len(sets[k].nodes)))
    rows = sets[k].drawn or [0]
    columns, wanted = _wave_sums(sets[k], values[k][rows]).reshape(-1, 2**d), answers[k][rows].ravel()
    if not np.isfinite(wanted).all() or len(rows) * len(sets[k].nodes) < 2**d + 3:
        return None
    shares = np.linalg.lstsq(columns, wanted, rcond=1e-9)[0]
    shares = (4 * shares).round() / 4
    for samples, x, y in zip(sets, values, answers):
        if samples.beyond(_wave_sums(samples, x) @ shares - y).any():
            return None
    return {waves: complex(c) for waves, c in zip(product(("cos", "sin"), repeat=d), shares) if c}


def mixture_text(shares: dict[Waves, complex]) -> str:
    terms = []
    for waves, share in shares.items():
        name = " ".join(f"{wave} θ_{j + 1}" for j, wave in enumerate(waves))
        signs = {1: "+ ", -1: "− ", 1j: "+ i ", -1j: "− i "}
        terms.append(signs.get(share, f"+ {number_text(share, 1e-9)} ") + name)
    return " ".join(terms).removeprefix("+ ") + ", with θ_j = π γ_j i_j/m_j"


def sine_terms(sets: Sequence[SetSamples]) -> list[Cause]:
    shares = mixture(sets, [s.values for s in sets], [s.found for s in sets])
    if not shares:
        return []
    axes = sorted({j for waves in shares for j, wave in enumerate(waves) if wave == "sin"})
    if not axes:
        return []
    if any(simple_fraction(share, 1e-9) is None for share in shares.values()):
        hint = f"the real part of the FFT along {axes_text(axes)} is not taken"
    elif len(shares) == 1:
        hint = f"it has sines for cosines along {axes_text(axes)}, as from the imaginary part of an FFT"
    elif all(waves.count("sin") % 2 == 0 for waves in shares):
        hint = "the real part is not taken after the FFT along each axis, only after several"
    else:
        hint = f"real and imaginary parts of the FFT along {axes_text(axes)} are mixed"
    text = (
        f"sine terms are left in: {hint}. In place of the product of cosines it sums {mixture_text(shares)}"
    )
    return [Cause("sine-terms", text)]
