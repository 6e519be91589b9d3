"""The further operations in the plane: the inverse by an FFT, and the evaluation by the recurrence."""

import numpy as np

from benchmarks.mutants.programs.fft2 import transform

DIMENSION = 2


def nodes(m: tuple[int, ...], kappa: tuple[int, ...]) -> np.ndarray:
    m1, m2 = m
    i1, i2 = np.meshgrid(np.arange(m1 + 1), np.arange(m2 + 1), indexing="ij")
    is_node = (i1 + kappa[0]) % 2 == (i2 + kappa[1]) % 2
    x1 = np.cos(np.pi * i1[is_node] / m1)
    x2 = np.cos(np.pi * i2[is_node] / m2)
    return np.stack([x1, x2], axis=1)


def weights(m: tuple[int, ...], kappa: tuple[int, ...]) -> np.ndarray:
    m1, m2 = m
    i1, i2 = np.indices((m1 + 1, m2 + 1))
    w = np.full(i1.shape, 2 / (m1 * m2))
    w[(i1 == 0) | (i1 == m1)] /= 2
    w[(i2 == 0) | (i2 == m2)] /= 2
    return w[(i1 + i2 + sum(kappa)) % 2 == 0]


def inverse(m: tuple[int, ...], kappa: tuple[int, ...], coefficients: np.ndarray) -> np.ndarray:
    m1, m2 = m
    sums = np.fft.fft(coefficients, 2 * m1, axis=0).real[: m1 + 1, :]
    sums[:, 1:-1] /= 2
    mirrored = np.concatenate([sums, sums[:, -2:0:-1]], axis=1)
    sums = np.fft.fft(mirrored, axis=1).real[:, : m2 + 1]
    i1, i2 = np.indices(sums.shape)
    return sums[(i1 + i2 + sum(kappa)) % 2 == 0]


def evaluate(
    m: tuple[int, ...], kappa: tuple[int, ...], coefficients: np.ndarray, points: np.ndarray
) -> np.ndarray:
    x1, x2 = points[:, 0], points[:, 1]
    t1 = np.ones((m[0] + 1, len(points)))
    t1[1] = x1
    for k in range(2, m[0] + 1):
        t1[k] = 2 * x1 * t1[k - 1] - t1[k - 2]
    t2 = np.cos(np.outer(np.arange(m[1] + 1), np.arccos(x2)))
    return np.sum(t1 * (coefficients @ t2), axis=0)


def integral(m: tuple[int, ...], kappa: tuple[int, ...], values: np.ndarray) -> float:
    coefficients = transform(m, kappa, values)[::2, ::2]
    k1 = np.arange(0, m[0] + 1, 2)
    k2 = np.arange(0, m[1] + 1, 2)
    moments1 = 2 / (1 - k1**2)
    moments2 = 2 / (1 - k2**2)
    return float(moments1 @ coefficients @ moments2)
