"""Right and wrong implementations. None of them uses lcexact."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import scipy.fft
from numpy.polynomial.chebyshev import chebvander

ADAPTERS = Path(__file__).parents[2] / "examples" / "adapters"
good = SimpleNamespace(**runpy.run_path(str(ADAPTERS / "transform.py")))


def indices(m, kappa):
    return np.argwhere(good._is_node(m, kappa))


def by_dct(m, kappa, values):
    array = np.zeros(np.add(m, 1), dtype=values.dtype)
    array[good._is_node(m, kappa)] = values / (2 * int(np.prod(m)))
    return scipy.fft.dctn(array, 1) * good._inverse_norms(m, kappa).astype(array.dtype)


def by_solving(m, kappa, values):
    array, x = np.zeros(np.add(m, 1)), good.nodes(m, kappa)
    gamma = np.nonzero(good._inverse_norms(m, kappa))
    matrix = np.prod([chebvander(x[:, j], m[j])[:, gamma[j]] for j in range(len(m))], axis=0)
    array[gamma] = np.linalg.solve(matrix, values)
    return array


def by_unreduced_cosines(m, kappa, values):
    array = np.zeros(np.add(m, 1))
    array[good._is_node(m, kappa)] = good.weights(m, kappa) * values
    for m_j in m:
        k = np.arange(m_j + 1)
        array = np.tensordot(array, np.cos(np.outer(k, np.arccos(np.cos(k * np.pi / m_j)))), axes=(0, 1))
    return array * good._inverse_norms(m, kappa)


def after(change):
    def subject(m, kappa, values):
        array = good.transform(m, kappa, values)
        changed = change(array, m, np.indices(array.shape))
        return array if changed is None else changed

    return subject


def before(change):
    return lambda m, kappa, values: good.transform(m, kappa, change(values, m, indices(m, kappa)))


def in_order(keys):
    return before(lambda values, m, i: values[np.argsort(np.lexsort(keys(i.T)))])


def extra(m):
    return (0,) * (len(m) - 1) + (m[-1],)


def at_extra(factor):
    return after(lambda array, m, g: array.__setitem__(extra(m), array[extra(m)] * factor))


def ignores_kappa(m, kappa, values):
    return good.transform(m, (0,) * len(m), values)


def padua_space(m, kappa, values):
    array = good.transform(m, kappa, values)
    array[m[0], 0], array[0, m[1]] = (-1) ** sum(kappa) * array[0, m[1]], 0
    return array


def above(size, subject):
    return lambda m, kappa, values: (subject if max(m) > size else good.transform)(m, kappa, values)


def off_in_one(array, m, gamma):
    if min(m) > 2:
        array[1, 1] += 1e-11


def noisy_numbers(array, m, gamma):
    return array * (1 + 1e-11 * np.cos(np.arange(array.size) ** 2).reshape(array.shape))


orthonormal = after(lambda array, m, g: array / np.sqrt(2.0) ** (g > 0).sum(axis=0))

# name: (the subject, the causes that it must get)
BROKEN = {
    "first index fastest": (in_order(lambda i: i), ["node-order", "convention"]),
    "grid by grid": (in_order(lambda i: [*i[::-1], i[0] % 2]), ["node-order"]),
    "two nodes swapped": (before(lambda v, m, i: v[[1, 0, *range(2, len(v))]]), ["node-order"]),
    "transposed": (after(lambda array, m, g: array.T), ["transposed", "wrong-shape"]),
    "written column by column": (after(lambda array, m, g: array.T.reshape(array.shape)), ["transposed"]),
    "mirrored in y": (after(lambda array, m, g: array * (-1) ** g[1]), ["reflection"]),
    "ascending nodes": (after(lambda array, m, g: array * (-1) ** g.sum(axis=0)), ["reflection"]),
    "kappa ignored": (ignores_kappa, ["wrong-kappa", "raises"]),
    "orthonormal": (orthonormal, ["scaling"]),
    "twice too large": (after(lambda array, m, g: 2 * array), ["scaling"]),
    "factor that depends on m": (after(lambda array, m, g: array * m[0] / (m[0] + 1)), ["scaling"]),
    "first terms not halved": (after(lambda array, m, g: array * 2 ** (g == 0).sum(axis=0)), ["scaling"]),
    "extra index doubled": (at_extra(2), ["extra-index"]),
    "extra index missing": (at_extra(0), ["extra-index"]),
    "f forgotten": (after(lambda array, m, g: array * (1 + (m == 2 * g.T).all(axis=-1).T)), ["f-forgotten"]),
    "equal weights": (before(lambda v, m, i: v * 2 ** (i % m == 0).sum(axis=1)), ["boundary-weights"]),
    "corners as edges": (before(lambda v, m, i: v * (1 + (i % m == 0).all(axis=1))), ["boundary-weights"]),
    "upper ends not halved": (before(lambda v, m, i: v * 2 ** (i == m).sum(axis=1)), ["boundary-weights"]),
    "real part only": (after(lambda array, m, g: array.real), ["imaginary-part"]),
    "conjugated": (after(lambda array, m, g: array.conj()), ["imaginary-part"]),
    "a table in single": (
        after(lambda array, m, g: array * np.float32(1 / (3 + g[0] + 9 * g[1])) * (3 + g[0] + 9 * g[1])),
        ["single-precision"],
    ),
    "Padua's space": (padua_space, ["other-space"]),
    "not cut to the spectrum": (
        lambda m, k, v: (
            good.transform(m, k, v)
            + np.roll(good.transform(m, k, v), 1, 0) * (good._inverse_norms(m, k) == 0)
        ),
        ["outside-spectrum"],
    ),
    "printed with %.12g": (
        after(lambda array, m, g: np.vectorize(lambda z: complex(f"{z:.12g}"))(array)),
        ["few-digits"],
    ),
    "orthonormal, first index fastest": (
        lambda m, kappa, v: orthonormal(m, kappa, v[np.argsort(np.lexsort(indices(m, kappa).T))]),
        ["scaling", "node-order"],
    ),
    "scaled, with the extra index doubled": (lambda *a: 3 * at_extra(2)(*a), ["extra-index", "scaling"]),
    "Padua's space, two nodes swapped": (
        lambda m, k, v: padua_space(m, k, v[[1, 0, *range(2, len(v))]]),
        ["other-space", "node-order"],
    ),
    "off by 1e-11 in one coefficient": (after(off_in_one), ["not-linear"]),
    "off by 1e-11 everywhere": (after(noisy_numbers), ["norms"]),
    "small numbers flushed": (
        after(lambda array, m, g: np.where(abs(array) < 1e-30, 0, array)),
        ["not-linear"],
    ),
    "rubbish outside the spectrum": (
        after(lambda array, m, g: array + 1e-3 * (g.sum(axis=0) == sum(m))),
        ["outside-spectrum"],
    ),
    "zeros": (after(lambda array, m, g: 0 * array), ["zeros"]),
}
