"""Which derivative a saved interpolant is. The file does not say, so it is told from the zeros.

The derivative of the orders r has the coefficient 0 at each γ for which γ + r is outside Γ. Rounding seldom
leaves exact zeros otherwise. Exact arithmetic does so for a polynomial, known by its rational coefficients.
"""

from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from lcexact.interpolation import series
from lcexact.interpolation.estimates import error_estimate
from lcexact.interpolation.expansion import Expansion

HIGHEST_MIXED_ORDER = 4


def with_inferred_derivatives(expansion: Expansion) -> Expansion:
    """The expansion as the derivative that explains most zeros.

    Several may explain the same zeros, as on Padua sets. Then it is the one with the largest error estimate.
    """
    m, gamma, parts = expansion.nodes.m, expansion.nodes.spectrum, list(expansion.parts.values())
    if expansion.is_symbolic:
        return expansion
    if expansion.arithmetic.name == "exact" and all(c.is_rational() for part in parts for c in part):
        return expansion
    used = np.any([~(part == 0) for part in parts], axis=0)
    if used.all() or not used.any():
        return expansion
    zeros = [int(series.depths(gamma, axis)[used].min()) for axis in range(len(m))]
    axes = [j for j in range(len(m)) if 0 < 2 * zeros[j] < m[j]]  # more zeros are a polynomial of low degree
    candidates = {(j,) * zeros[j] for j in axes}
    for order in range(2, HIGHEST_MIXED_ORDER + 1):
        mixed = combinations_with_replacement(axes, order)
        candidates |= {found for found in mixed if all(found.count(j) <= zeros[j] for j in axes)}

    explained = {}
    for differentiated in sorted(candidates):
        lost = _lost(gamma, np.bincount(differentiated, minlength=len(m)))
        if not (lost & used).any():
            explained[differentiated] = lost.sum()
    most = max(explained.values(), default=0)
    best = [replace(expansion, differentiated=found) for found, count in explained.items() if count == most]
    if len(best) > 1:
        return max(best, key=error_estimate)
    return best[0] if best else expansion


def _lost(gamma: np.ndarray, orders: np.ndarray) -> np.ndarray:
    """Which frequencies have the coefficient 0 in every derivative of these orders."""
    shape = (gamma.max(axis=0) + orders + 1).tolist()
    shifted, spectrum = (np.ravel_multi_index(tuple(rows.T), shape) for rows in (gamma + orders, gamma))
    return ~np.isin(shifted, spectrum)
