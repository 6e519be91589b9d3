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
    box = np.zeros(np.add(m, 1), dtype=values.dtype)
    box[good._is_node(m, kappa)] = values / (2 * int(np.prod(m)))
    return scipy.fft.dctn(box, 1) * good._inverse_norms(m, kappa).astype(box.dtype)


def by_solving(m, kappa, values):
    box, x = np.zeros(np.add(m, 1)), good.nodes(m, kappa)
    gamma = np.nonzero(good._inverse_norms(m, kappa))
    matrix = np.prod([chebvander(x[:, j], m[j])[:, gamma[j]] for j in range(len(m))], axis=0)
    box[gamma] = np.linalg.solve(matrix, values)
    return box


def by_unreduced_cosines(m, kappa, values):
    box = np.zeros(np.add(m, 1))
    box[good._is_node(m, kappa)] = good.weights(m, kappa) * values
    for m_j in m:
        k = np.arange(m_j + 1)
        box = np.tensordot(box, np.cos(np.outer(k, np.arccos(np.cos(k * np.pi / m_j)))), axes=(0, 1))
    return box * good._inverse_norms(m, kappa)


def after(change):
    def subject(m, kappa, values):
        box = good.transform(m, kappa, values)
        changed = change(box, m, np.indices(box.shape))
        return box if changed is None else changed

    return subject


def before(change):
    return lambda m, kappa, values: good.transform(m, kappa, change(values, m, indices(m, kappa)))


def in_order(keys):
    return before(lambda values, m, i: values[np.argsort(np.lexsort(keys(i.T)))])


def extra(m):
    return (0,) * (len(m) - 1) + (m[-1],)


def at_extra(factor):
    return after(lambda box, m, g: box.__setitem__(extra(m), box[extra(m)] * factor))


def ignores_kappa(m, kappa, values):
    return good.transform(m, (0,) * len(m), values)


def padua_space(m, kappa, values):
    box = good.transform(m, kappa, values)
    box[m[0], 0], box[0, m[1]] = (-1) ** sum(kappa) * box[0, m[1]], 0
    return box


def above(size, subject):
    return lambda m, kappa, values: (subject if max(m) > size else good.transform)(m, kappa, values)


def off_in_one(box, m, gamma):
    if min(m) > 2:
        box[1, 1] += 1e-11


def noisy_numbers(box, m, gamma):
    return box * (1 + 1e-11 * np.cos(np.arange(box.size) ** 2).reshape(box.shape))


orthonormal = after(lambda box, m, g: box / np.sqrt(2.0) ** (g > 0).sum(axis=0))

# name: (the subject, the causes that it must get)
BROKEN = {
    "first index fastest": (in_order(lambda i: i), ["node-order"]),
    "grid by grid": (in_order(lambda i: [*i[::-1], i[0] % 2]), ["node-order"]),
    "two nodes swapped": (before(lambda v, m, i: v[[1, 0, *range(2, len(v))]]), ["node-order"]),
    "transposed": (after(lambda box, m, g: box.T), ["transposed", "wrong-shape"]),
    "written column by column": (after(lambda box, m, g: box.T.reshape(box.shape)), ["transposed"]),
    "mirrored in y": (after(lambda box, m, g: box * (-1) ** g[1]), ["reflection"]),
    "ascending nodes": (after(lambda box, m, g: box * (-1) ** g.sum(axis=0)), ["reflection"]),
    "kappa ignored": (ignores_kappa, ["wrong-kappa", "raises"]),
    "orthonormal": (orthonormal, ["scaling"]),
    "twice too large": (after(lambda box, m, g: 2 * box), ["scaling"]),
    "factor that depends on m": (after(lambda box, m, g: box * m[0] / (m[0] + 1)), ["scaling"]),
    "first terms not halved": (after(lambda box, m, g: box * 2 ** (g == 0).sum(axis=0)), ["scaling"]),
    "extra index doubled": (at_extra(2), ["extra-index"]),
    "extra index missing": (at_extra(0), ["extra-index"]),
    "f forgotten": (after(lambda box, m, g: box * (1 + (m == 2 * g.T).all(axis=-1).T)), ["f-forgotten"]),
    "equal weights": (before(lambda v, m, i: v * 2 ** (i % m == 0).sum(axis=1)), ["boundary-weights"]),
    "corners as edges": (before(lambda v, m, i: v * (1 + (i % m == 0).all(axis=1))), ["boundary-weights"]),
    "upper ends not halved": (before(lambda v, m, i: v * 2 ** (i == m).sum(axis=1)), ["boundary-weights"]),
    "real part only": (after(lambda box, m, g: box.real), ["imaginary-part"]),
    "conjugated": (after(lambda box, m, g: box.conj()), ["imaginary-part"]),
    "a table in single": (
        after(lambda box, m, g: box * np.float32(1 / (3 + g[0] + 9 * g[1])) * (3 + g[0] + 9 * g[1])),
        ["single-precision"],
    ),
    "Padua's space": (padua_space, ["other-space", "convention"]),
    "not cut to the spectrum": (
        lambda m, k, v: (
            good.transform(m, k, v)
            + np.roll(good.transform(m, k, v), 1, 0) * (good._inverse_norms(m, k) == 0)
        ),
        ["outside-spectrum"],
    ),
    "printed with %.12g": (
        after(lambda box, m, g: np.vectorize(lambda z: complex(f"{z:.12g}"))(box)),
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
    "small numbers flushed": (after(lambda box, m, g: np.where(abs(box) < 1e-30, 0, box)), ["not-linear"]),
    "rubbish outside the spectrum": (
        after(lambda box, m, g: box + 1e-3 * (g.sum(axis=0) == sum(m))),
        ["outside-spectrum"],
    ),
    "zeros": (after(lambda box, m, g: 0 * box), ["zeros"]),
}
