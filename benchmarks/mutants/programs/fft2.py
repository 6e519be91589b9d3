"""The transform of real values in the plane, by an FFT of the mirrored data along each axis."""

import numpy as np

DIMENSION = 2


def transform(m: tuple[int, ...], kappa: tuple[int, ...], values: np.ndarray) -> np.ndarray:
    m1, m2 = m
    i1, i2 = np.meshgrid(np.arange(m1 + 1), np.arange(m2 + 1), indexing="ij")
    is_node = (i1 + kappa[0]) % 2 == (i2 + kappa[1]) % 2

    weights = np.full((m1 + 1, m2 + 1), 2 / (m1 * m2))
    weights[0, :] /= 2
    weights[m1, :] /= 2
    weights[:, 0] /= 2
    weights[:, m2] /= 2
    data = np.zeros((m1 + 1, m2 + 1))
    data[is_node] = values * weights[is_node]

    # The mirrored data hold each inner entry twice, and each end once.
    data[1:-1, :] /= 2
    mirrored = np.concatenate([data, data[-2:0:-1, :]], axis=0)
    sums = np.fft.fft(mirrored, axis=0).real[: m1 + 1, :]
    sums[:, 1:-1] /= 2
    mirrored = np.concatenate([sums, sums[:, -2:0:-1]], axis=1)
    sums = np.fft.fft(mirrored, axis=1).real[:, : m2 + 1]

    mask = i1 * m2 + i2 * m1 < m1 * m2
    if kappa[0] % 2 == kappa[1] % 2:
        mask |= (2 * i1 == m1) & (2 * i2 == m2)
    mask[0, m2] = True

    norms = np.ones((m1 + 1, m2 + 1))
    norms[1:, :] /= 2
    norms[:, 1:] /= 2
    norms[(2 * i1 == m1) & (2 * i2 == m2)] *= 2
    norms[0, m2] = 1
    return mask * sums / norms
