"""A quick look in doubles at the size of an approximation. It can end a request early, and proves nothing."""

import numpy as np

from lcexact.approximation.proof.analysis import Analysis
from lcexact.approximation.proof.reference import grid_blocks
from lcexact.formulas import tree
from lcexact.formulas.doubles import in_doubles
from lcexact.formulas.rounded import Rounded
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.samples.node_points import coordinates_in_doubles
from lcexact.interpolation.sizes import smallest_m_for_array

TRANSFORM_NOISE = 1e-15  # relative to the largest value
VALUES_PER_BLOCK = 200_000


def least_m(analysis: Analysis, degrees: Vector, allowed: float) -> Vector:
    """A low estimate of the m for which Σ |c_γ| outside Γ is at most `allowed` · max |f|.

    The terms are those of the tensor interpolant of these degrees. Any that rounding may hide count as zero.
    """
    from scipy.fft import dct

    axes = [coordinates_in_doubles(analysis.domain, j, n) for j, n in enumerate(degrees)]
    values = np.empty([n + 1 for n in degrees], dtype=complex if tree.is_complex(analysis.formula) else float)
    errors = []
    for indices in grid_blocks(degrees, VALUES_PER_BLOCK):
        found = in_doubles(analysis.formula, [Rounded(x.value[i], x.error[i]) for x, i in zip(axes, indices)])
        values[indices] = found.value
        errors.append(np.max(found.error))
    with np.errstate(all="ignore"):
        top = np.max(abs(values))
        values, noise = values / top, np.max(errors) / top + TRANSFORM_NOISE
    if not (np.isfinite(top) and noise < 1):
        return (1,) * len(degrees)
    for axis, n in enumerate(degrees):
        values = dct(values, type=1, axis=axis, overwrite_x=True) / n
        np.moveaxis(values, axis, 0)[[0, -1]] /= 2
    magnitudes = abs(values)
    magnitudes[magnitudes <= 2 ** len(degrees) * noise] = 0
    return smallest_m_for_array(magnitudes, allowed)
