"""The further operations in space, each with one loop over the axes."""

import numpy as np

from benchmarks.mutants.programs.fft3 import transform

DIMENSION = 3


def _is_node(m: tuple[int, ...], kappa: tuple[int, ...]) -> np.ndarray:
    parity = (np.indices([size + 1 for size in m]).T + kappa).T % 2
    return np.asarray(np.all(parity == parity[0], axis=0))


def nodes(m: tuple[int, ...], kappa: tuple[int, ...]) -> np.ndarray:
    return np.cos(np.argwhere(_is_node(m, kappa)) * np.pi / m)


def weights(m: tuple[int, ...], kappa: tuple[int, ...]) -> np.ndarray:
    index = np.argwhere(_is_node(m, kappa))
    is_inner = (index > 0) & (index < m)
    return 2.0 ** is_inner.sum(axis=1) / (2 * np.prod(m))


def inverse(m: tuple[int, ...], kappa: tuple[int, ...], coefficients: np.ndarray) -> np.ndarray:
    sums = coefficients
    for j in range(3):
        spectrum = np.fft.fft(sums, n=2 * m[j], axis=j)
        sums = np.take(spectrum.real, np.arange(m[j] + 1), axis=j)
    return sums[_is_node(m, kappa)]


def evaluate(
    m: tuple[int, ...], kappa: tuple[int, ...], coefficients: np.ndarray, points: np.ndarray
) -> np.ndarray:
    tables = []
    for j in range(3):
        table = [np.ones(len(points)), points[:, j]]
        for _ in range(m[j] - 1):
            table.append(2 * points[:, j] * table[-1] - table[-2])
        tables.append(table)
    return np.einsum("abc,ap,bp,cp->p", coefficients, tables[0], tables[1], tables[2])


def integral(m: tuple[int, ...], kappa: tuple[int, ...], values: np.ndarray) -> float:
    sums = transform(m, kappa, values)
    for j in range(3):
        k = np.arange(m[j] + 1)
        moments = np.zeros(len(k))
        moments[::2] = 2 / (1 - k[::2] * k[::2])
        sums = np.tensordot(moments, sums, axes=1)
    return float(sums)
