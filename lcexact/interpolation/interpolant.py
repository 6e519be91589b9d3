"""A polynomial in the space of a node set."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import prod
from typing import Any

import mpmath
import numpy as np

from lcexact import limits
from lcexact.display import Table
from lcexact.errors import InputError
from lcexact.formulas.parser import variable_names
from lcexact.geometry import arguments
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.rows import frozen
from lcexact.interpolation import series
from lcexact.interpolation.arithmetic import REAL, Arithmetic, Parts
from lcexact.interpolation.domain import Bound, Domain
from lcexact.interpolation.points import as_array, as_points, to_cube
from lcexact.interpolation.polynomials import monomial_coefficients


class Interpolant:
    """The polynomial Σ c_γ T_γ over the Γ of a node set, mapped onto a box. `interpolate` makes one.

    Results are in its arithmetic: doubles, mpmath numbers or exact numbers. Methods that take ``radii``
    then return a pair: the result, and proven bounds on its errors. These bound the arithmetic, not the
    distance from the function that was sampled.

    >>> from lcexact import interpolate
    >>> p = interpolate(NodeSet.padua(3), "x^2*y + 1", exact=True)
    >>> p(["1/2", 3]), p.diff(0).to_sympy(), p.integral()
    (Cyclotomic('7/4'), 2*x*y, Cyclotomic('4'))
    """

    def __init__(self, nodes: NodeSet, domain: Domain, arithmetic: Arithmetic, parts: Parts) -> None:
        self.nodes, self._domain, self._arithmetic, self._parts = nodes, domain, arithmetic, parts

    def __reduce__(self) -> tuple[Any, ...]:
        return Interpolant, (self.nodes, self._domain, self._arithmetic, self._parts)

    @property
    def arithmetic(self) -> str:
        """``"float64"``, ``"ball"`` or ``"exact"``."""
        return self._arithmetic.name

    @property
    def digits(self) -> int | None:
        return self._arithmetic.digits

    @property
    def domain(self) -> tuple[tuple[Bound, Bound], ...]:
        """The lower and upper bound on each axis."""
        return self._domain.bounds

    @cached_property
    def coefficients(self) -> np.ndarray:
        """The c_γ of the unnormalised T_γ, in the order of ``nodes.spectrum``."""
        return frozen(self._arithmetic.numbers(self._parts))

    @cached_property
    def radii(self) -> np.ndarray | None:
        """Proven bounds on the errors of the coefficients; None in float64."""
        return self._arithmetic.radii(self._parts)

    def __call__(self, *points: Any, radii: bool = False) -> Any:
        """The values at points of shape (..., d), or at d arrays of coordinates, inside the box or not."""
        return self._arithmetic.result(values_at(self, as_points(points, self.nodes.dimension)), radii)

    def on_grid(self, *axes: Any, radii: bool = False) -> Any:
        """The values on the tensor grid of d lists of coordinates; entry [a, b] is at (x[a], y[b])."""
        if len(axes) != self.nodes.dimension:
            raise InputError(f"a grid needs {self.nodes.dimension} lists of coordinates, not {len(axes)}")
        given = [as_array(x).reshape(-1) for x in axes]
        limits.BOX.check(prod(map(len, given)), "use a coarser grid")
        x = [to_cube(self._arithmetic, self._domain, j, x_j) for j, x_j in enumerate(given)]
        return self._arithmetic.result(
            self._map(lambda c: series.on_grid(self._arithmetic, self.nodes.spectrum, c, x)), radii
        )

    def values(self, *, radii: bool = False) -> Any:
        """The values at the nodes, by the inverse transform, in the order of ``nodes.indices``."""
        return self._arithmetic.result(self._map(lambda c: self._arithmetic.inverse(self.nodes, c)), radii)

    def diff(self, axis: int = 0, order: int = 1) -> "Interpolant":
        """The partial derivative, which lies in the same space."""
        axis, order = arguments.axis_number(axis, self.nodes.dimension), arguments.count(order, "order", 0)

        def derivative(c: np.ndarray) -> np.ndarray:
            stretch = 1 / self._arithmetic.real(self._domain.half_width(axis))
            for _ in range(min(order, self.nodes.m[axis] + 1)):
                c = series.derivative(self._arithmetic, self.nodes.spectrum, c, axis) * stretch
            return c

        return Interpolant(self.nodes, self._domain, self._arithmetic, self._map(derivative))

    def integral(self, *, radii: bool = False) -> Any:
        """The plain integral over the box."""
        return self._arithmetic.result(integral_of(self), radii)

    def weighted_integral(self, *, radii: bool = False) -> Any:
        """The paper's quadrature Σ w_i h(i): the mean against the Chebyshev weight, which is c_0."""
        return self._arithmetic.result(self._map(lambda c: c[:1].reshape(())), radii)

    def error_estimate(self) -> Any:
        """An estimate, not a bound, of the distance from the sampled function.

        It is twice the sum of the sizes of the outermost coefficients: the last two along each line of Γ.
        """
        require_numbers(self)
        outer = self.coefficients[series.outermost(self.nodes.spectrum)]
        return 2 * (
            mpmath.fsum(outer, absolute=True) if self.digits else float(abs(outer.astype(complex)).sum())
        )

    def to_array(self) -> np.ndarray:
        """The coefficients over the whole box, zero outside Γ, as `numpy.polynomial.chebyshev` takes them."""
        return self._arithmetic.numbers(self._map(self._boxed))

    def to_sympy(self, symbols: Sequence[Any] | None = None) -> Any:
        """An exact interpolant as an expanded SymPy polynomial, by default in x, y, z or x1, x2, ..."""
        import sympy

        if self.arithmetic != "exact":
            raise InputError("only an exact interpolant is a SymPy polynomial; use exact=True, or to_array()")
        d, real = self.nodes.dimension, self._arithmetic.real
        symbols = sympy.symbols(variable_names(d)) if symbols is None else symbols
        if len(symbols) != d or any(symbol in symbols for symbol, _ in self._parts):
            raise InputError(f"pass {d} symbols for the variables, none of which occurs in the data")
        halves = [real(self._domain.half_width(j)) for j in range(d)]
        maps = [(1 / half, -real(self._domain.middle(j)) / half) for j, half in enumerate(halves)]
        box = self._arithmetic.numbers(self._map(lambda c: monomial_coefficients(self._boxed(c), maps)))
        return sympy.Add(*(c.to_sympy() * prod(map(pow, symbols, k)) for k, c in np.ndenumerate(box)))

    def _boxed(self, c: np.ndarray) -> np.ndarray:
        shape = [m + 1 for m in self.nodes.m]
        limits.BOX.check(prod(shape), "use .coefficients with nodes.spectrum")
        box = np.full(shape, self._arithmetic.zero)
        box[tuple(self.nodes.spectrum.T)] = c
        return box

    def _map(self, linear: Callable[[np.ndarray], Any]) -> Parts:
        with self._arithmetic.working():
            return {key: np.asarray(linear(part)) for key, part in self._parts.items()}

    def __repr__(self) -> str:
        kind = f"{self.digits} digits" if self.digits else self.arithmetic
        cube = all(map(self._domain.is_cube, range(self.nodes.dimension)))
        box = "" if cube else " over " + " × ".join(f"[{a}, {b}]" for a, b in self.domain)
        return f"<Interpolant on {self.nodes!r}{box}: {len(self.nodes):,} coefficients, {kind}>"

    def _repr_html_(self) -> str:
        first = {key: part[:10] for key, part in self._parts.items()}
        texts = (mpmath.nstr(c, 20) if self.digits else str(c) for c in self._arithmetic.numbers(first))
        rows = [
            (str(tuple(gamma)), text if len(text) <= 100 else text[:97] + "...")
            for gamma, text in zip(self.nodes.spectrum[:10].tolist(), texts)
        ]
        more = [("...", "")] if len(self._parts[REAL]) > len(rows) else []
        return Table(("γ", "coefficient"), rows + more, [repr(self)[1:-1]]).html()


def require_numbers(p: Interpolant) -> None:
    if not isinstance(p, Interpolant) or any(symbol is not None for symbol, _ in p._parts):
        raise InputError("this needs an Interpolant whose coefficients are numbers")


def values_at(p: Interpolant, points: np.ndarray) -> Parts:
    """The values at points of shape (..., d), as the arithmetic holds them."""
    rows = points.reshape(-1, p.nodes.dimension)
    x = np.stack([to_cube(p._arithmetic, p._domain, j, column) for j, column in enumerate(rows.T)], axis=1)
    return p._map(
        lambda c: series.at_points(p._arithmetic, p.nodes.spectrum, c, x).reshape(points.shape[:-1])
    )


def integral_of(p: Interpolant) -> Parts:
    ring = p._arithmetic
    return p._map(lambda c: (c * series.means(ring, p.nodes.spectrum)).sum() * ring.real(p._domain.volume()))
