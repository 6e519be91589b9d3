"""Single calls on an interpolant: its value at one point, and its SymPy polynomial."""

import gc
import time
from collections.abc import Callable, Iterator
from math import prod

import numpy as np
import sympy
from numpy.polynomial.chebyshev import chebval2d

from benchmarks.measure import Row, faster, warm
from lcexact import Cyclotomic, Interpolant, NodeSet, interpolate
from lcexact.geometry.cosine_transform import along_axes, exact_product


def _one_point(n: int, domain: tuple[float, float] | None) -> Iterator[Row]:
    """`chebval2d` is given the point on the cube, so it has no map to apply."""
    p = interpolate(NodeSet.padua(n), "exp(x*y)", domain=domain)
    low, high = domain or (-1, 1)
    array, x, y = p.to_array(), 0.3, 0.5
    s, t = ((2 * z - low - high) / (high - low) for z in (x, y))
    np.testing.assert_allclose(p(x, y), chebval2d(s, t, array), rtol=1e-13)
    point = np.array([x, y])
    calls = {"p(x, y)": lambda: p(x, y), "p([x, y])": lambda: p([x, y]), "p(array)": lambda: p(point)}
    baseline, *ours = warm(lambda: chebval2d(s, t, array), *calls.values(), rounds=3, repeats=101)
    for call, seconds in zip(calls, ours):
        yield faster(f"{call}, Padua {n}, {'box' if domain else 'cube'}", seconds, baseline, 1)


def _term_by_term(p: Interpolant) -> sympy.Expr:
    """The baseline: dense exact matrix products, and SymPy's own arithmetic for each term."""
    array, matrices = p.to_array(), []
    for size in array.shape:
        T = np.full((size, size), Cyclotomic(0))
        T[0, 0] = T[1, 1] = Cyclotomic(1)
        for k in range(2, size):
            T[k] = 2 * np.roll(T[k - 1], 1) - T[k - 2]
        matrices.append(T.T)
    monomials = np.ndenumerate(along_axes(array, matrices, exact_product))
    return sympy.Add(*(c.to_sympy() * prod(map(pow, sympy.symbols("x y"), k)) for k, c in monomials))


def _once(work: Callable[[], sympy.Expr]) -> tuple[float, sympy.Expr]:
    sympy.core.cache.clear_cache()
    gc.collect()  # so that neither pays for the garbage of earlier work
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def _to_sympy(name: str, data: str | list[int]) -> Row:
    p, q = (interpolate(NodeSet.padua(35), data, exact=True) for _ in range(2))
    seconds, ours = _once(p.to_sympy)
    baseline, theirs = _once(lambda: _term_by_term(q))
    if ours != theirs:
        raise AssertionError("the two polynomials differ")
    return faster(f"to_sympy, 666 nodes, {name}", seconds, baseline, 10)


def to_sympy_rows() -> Iterator[Row]:
    interpolate(NodeSet(3), [1, 2, 5, 3], exact=True).to_sympy()  # the imports are not timed
    _ = sympy.Symbol("x") + 1
    yield _to_sympy("a dense polynomial", "(1 + x/2 + y/3)^35")
    yield _to_sympy("integers", np.random.default_rng(0).integers(-1000, 1000, 666).tolist())


def run() -> Iterator[Row]:
    for n in (20, 100):
        for domain in (None, (0.0, 1.5)):
            yield from _one_point(n, domain)
    yield from to_sympy_rows()
