"""The transform of real values in space, by a zero-padded FFT along each axis."""

import numpy as np

DIMENSION = 3


def transform(m: tuple[int, ...], kappa: tuple[int, ...], values: np.ndarray) -> np.ndarray:
    shape = [size + 1 for size in m]
    index = np.indices(shape)
    parity = [(index[j] + kappa[j]) % 2 for j in range(3)]
    is_node = (parity[0] == parity[1]) & (parity[1] == parity[2])

    weights = np.full(shape, 4 / (m[0] * m[1] * m[2]))
    for j in range(3):
        weights[(index[j] == 0) | (index[j] == m[j])] *= 0.5
    sums = np.zeros(shape)
    sums[is_node] = weights[is_node] * values

    for j in range(3):
        spectrum = np.fft.fft(sums, n=2 * m[j], axis=j)
        sums = np.take(spectrum.real, np.arange(m[j] + 1), axis=j)

    mask = (index[0] < m[0]) & (index[1] < m[1]) & (index[2] < m[2])
    for j, k in ((0, 1), (0, 2), (1, 2)):
        level = index[j] * m[k] + index[k] * m[j]
        if (kappa[j] - kappa[k]) % 2 == 0:
            mask &= level <= m[j] * m[k]
        else:
            mask &= level < m[j] * m[k]

    nonzero = sum(index[j] > 0 for j in range(3))
    halves = sum(2 * index[j] == m[j] for j in range(3))
    norms = 2.0 ** (np.maximum(halves - 1, 0) - nonzero)
    coefficients = np.where(mask, sums / norms, 0)
    coefficients[0, 0, m[2]] = sums[0, 0, m[2]]
    return coefficients
