"""The spectrum Γ = B_0 ∪ s(B_1) of a node set, and how every other frequency folds into it.

On the grid of parity r, replacing γ_j by m_j − γ_j multiplies χ_γ by (−1)^(κ_j + r). So every
frequency comes down to a low one, with all 2γ_j <= m_j, and to whether the number of replacements
is even or odd.
"""

from fractions import Fraction

import numpy as np

from lcexact.algebra.congruences import fold
from lcexact.geometry.arguments import Vector
from lcexact.geometry.rows import cartesian, ranks


def _low_shape(m: Vector, kappa: Vector, r: int) -> Vector:
    """B_r holds the γ with 2γ_j < m_j, or 2γ_j = m_j and κ_j ≡ r."""
    return tuple(m_j // 2 + 1 if k % 2 == r else (m_j + 1) // 2 for m_j, k in zip(m, kappa))


def flip(gamma: np.ndarray, m: Vector, extra_axis: int) -> np.ndarray:
    """The map s on rows: m_k − γ_k for γ_k at the last k where γ_k/m_k is largest."""
    k = np.zeros(len(gamma), dtype=np.int64)
    top, bottom = gamma[:, 0], np.full(len(gamma), m[0])
    for j in range(1, len(m)):
        larger = gamma[:, j] * bottom >= top * m[j]
        k[larger] = j
        top, bottom = np.where(larger, gamma[:, j], top), np.where(larger, m[j], bottom)
    k[top == 0] = extra_axis
    flipped = gamma.copy()
    flipped[np.arange(len(gamma)), k] = np.array(m)[k] - top
    return flipped


def spectrum(m: Vector, kappa: Vector, extra_axis: int) -> np.ndarray:
    """The rows γ of Γ, in lexicographic order."""
    low, high = (cartesian([np.arange(size) for size in _low_shape(m, kappa, r)]) for r in (0, 1))
    gamma = np.concatenate([low, flip(high, m, extra_axis)])
    return gamma[np.argsort(ranks(gamma), kind="stable")]


def norm_exponents(gamma: np.ndarray, m: Vector) -> np.ndarray:
    """The k with ‖χ_γ‖² = 2^−k, for rows γ of the spectrum."""
    e, halves = (gamma > 0).sum(axis=1), (2 * gamma == m).sum(axis=1)
    return np.where((gamma == m).any(axis=1), 0, e - np.maximum(halves - 1, 0))


def alias(gamma: Vector, m: Vector, kappa: Vector, extra_axis: int) -> tuple[int, Vector | None]:
    """The sign and the γ′ in Γ with T_γ = sign · T_γ′ on the nodes; (0, None) if T_γ vanishes there."""
    folded = [fold(g, m_j) for g, m_j in zip(gamma, m)]
    low = [min(g, m_j - g) for g, m_j in zip(folded, m)]
    replaced = [j for j in range(len(m)) if low[j] != folded[j]]
    halves = [j for j in range(len(m)) if 2 * low[j] == m[j]]
    if len({kappa[j] for j in halves}) == 2:  # one factor vanishes on each grid
        return 0, None
    if len(replaced) % 2:
        largest = max(range(len(m)), key=lambda j: (Fraction(low[j], m[j]), j))
        k = largest if any(low) else extra_axis
        low[k] = m[k] - low[k]
        replaced.append(k)
    return (-1) ** sum(kappa[j] for j in replaced), tuple(low)
