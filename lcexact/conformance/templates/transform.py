"""A NumPy implementation, with every operation that `lcexact check` can test.

lcexact check --python transform.py:transform --dim 2 --offers nodes,weights,inverse,evaluate,integral

It follows the paper: weighted values in an array of zeros, a cosine transform along each axis, and the
printed spectrum. To test your own code, keep the signatures and replace the bodies.
"""

from itertools import combinations

import numpy as np
from numpy.polynomial.chebyshev import chebvander

Sizes = tuple[int, ...]


def _is_node(m: Sizes, kappa: Sizes) -> np.ndarray:
    parity = [(i + k) % 2 for i, k in zip(np.indices([m_j + 1 for m_j in m]), kappa)]
    return np.asarray(np.all([r == parity[0] for r in parity], axis=0))


def _inverse_norms(m: Sizes, kappa: Sizes) -> np.ndarray:
    """1 over the squared norm of each frequency, and 0 outside the spectrum."""
    gamma = np.indices([m_j + 1 for m_j in m])
    inside = np.all([g < m_j for g, m_j in zip(gamma, m)], axis=0)
    for i, j in combinations(range(len(m)), 2):
        excess = gamma[i] * m[j] + gamma[j] * m[i] - m[i] * m[j]
        inside = inside & (excess < 0 if (kappa[i] - kappa[j]) % 2 else excess <= 0)
    f = np.maximum(sum(2 * g == m_j for g, m_j in zip(gamma, m)) - 1, 0)
    factors = inside * 2.0 ** ((gamma > 0).sum(axis=0) - f)
    factors[(0,) * (len(m) - 1) + (m[-1],)] = 1
    return factors


def _cosine_sums(array: np.ndarray, m: Sizes) -> np.ndarray:
    for m_j in m:
        k = np.arange(m_j + 1)
        array = np.tensordot(array, np.cos(np.pi * (np.outer(k, k) % (2 * m_j)) / m_j), axes=(0, 0))
    return array


def nodes(m: Sizes, kappa: Sizes) -> np.ndarray:
    return np.cos(np.pi * np.argwhere(_is_node(m, kappa)) / m)


def weights(m: Sizes, kappa: Sizes) -> np.ndarray:
    return 2.0 ** (np.argwhere(_is_node(m, kappa)) % m != 0).sum(axis=1) / (2 * np.prod(m))


def transform(m: Sizes, kappa: Sizes, values: np.ndarray) -> np.ndarray:
    array = np.zeros(np.add(m, 1), dtype=values.dtype)
    array[_is_node(m, kappa)] = weights(m, kappa) * values
    return _cosine_sums(array, m) * _inverse_norms(m, kappa)


def inverse(m: Sizes, kappa: Sizes, coefficients: np.ndarray) -> np.ndarray:
    return _cosine_sums(coefficients, m)[_is_node(m, kappa)]


def evaluate(m: Sizes, kappa: Sizes, coefficients: np.ndarray, points: np.ndarray) -> np.ndarray:
    sums = np.broadcast_to(coefficients, (len(points), *coefficients.shape))
    for x, m_j in zip(points.T, m):
        sums = np.einsum("pk...,pk->p...", sums, chebvander(x, m_j))
    return sums


def integral(m: Sizes, kappa: Sizes, values: np.ndarray) -> np.ndarray:
    array = transform(m, kappa, values)
    for m_j in m:
        array = np.tensordot(2 / (1 - np.arange(0, m_j + 1, 2) ** 2), array[::2], axes=1)
    return array
