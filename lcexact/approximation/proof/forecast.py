"""A quick look in doubles at the size of an approximation. It can end a request early, and proves nothing."""

import numpy as np

from lcexact.approximation.proof.analysis import Analysis
from lcexact.formulas.doubles import in_doubles
from lcexact.formulas.rounded import Rounded
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.samples.node_points import coordinates_in_doubles
from lcexact.interpolation.sizes import smallest_m_for_array

TRANSFORM_NOISE = 1e-15  # relative to the largest value


def least_m(analysis: Analysis, degrees: Vector, allowed: float) -> Vector:
    """A low estimate of the m for which Σ |c_γ| outside Γ is at most `allowed` · max |f|.

    The terms are those of the tensor interpolant of these degrees. Any that rounding may hide count as zero.
    """
    from scipy.fft import dctn

    axes = [coordinates_in_doubles(analysis.domain, j, n) for j, n in enumerate(degrees)]
    indices = np.ix_(*(np.arange(n + 1) for n in degrees))
    found = in_doubles(analysis.formula, [Rounded(x.value[i], x.error[i]) for x, i in zip(axes, indices)])
    with np.errstate(all="ignore"):
        top = np.max(abs(found.value))
        values, noise = found.value / top, np.max(found.error) / top + TRANSFORM_NOISE
    if not (np.isfinite(top) and noise < 1):
        return (1,) * len(degrees)
    magnitudes = abs(dctn(np.broadcast_to(values, [n + 1 for n in degrees]), type=1)) / np.prod(degrees)
    for axis in range(len(degrees)):
        np.moveaxis(magnitudes, axis, 0)[[0, -1]] /= 2
    magnitudes[magnitudes <= 2 ** len(degrees) * noise] = 0
    return smallest_m_for_array(magnitudes, allowed)
