"""A plain FFT transform in any dimension, into which the tests write one-line faults."""

import numpy as np
import scipy.fft

SOURCE = """
def transform(m, kappa, values):
    d, sizes = len(m), np.reshape(m, (-1,) + (1,) * len(m))
    g = np.indices(np.add(m, 1))
    parity = (g + np.reshape(kappa, sizes.shape)) % 2
    is_node = (parity == parity[0]).all(axis=0)
    w = 2.0 ** (g % sizes > 0).sum(axis=0) / (2 * np.prod(m))
    array = np.zeros(g.shape[1:], dtype=values.dtype)
    array[is_node] = w[is_node] * values
    for j in range(d):
        array = np.fft.fft(array, 2 * m[j], j).real.take(range(m[j] + 1), j)
    halves = (2 * g == sizes).sum(axis=0)
    mask = (g < sizes).all(axis=0)
    for j in range(d):
        for k in range(j):
            tie = kappa[j] == kappa[k]
            mask &= g[j] * m[k] + g[k] * m[j] < m[j] * m[k] + tie
    c = mask * array * 2.0 ** ((g > 0).sum(axis=0) - np.maximum(halves - 1, 0))
    extra = (0,) * (d - 1) + (m[-1],)
    c[extra] = array[extra]
    return c
"""


def source_with(right, wrong):
    assert SOURCE.count(right) == 1
    return SOURCE.replace(right, wrong)


def planted(right="return c", wrong="return c"):
    names = {"np": np, "scipy": scipy}
    exec(source_with(right, wrong), names)
    return names["transform"]
