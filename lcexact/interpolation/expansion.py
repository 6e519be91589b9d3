"""The mathematics of an interpolant, for use inside the package. `expansion_of(p)` gives it."""

import pickle
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from math import prod

import mpmath
import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import balls
from lcexact.algebra.cyclotomic import ball_of
from lcexact.errors import InputError
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.accuracy.remainder import Remainder
from lcexact.interpolation.arithmetics.arithmetic import Arithmetic, Parts, elementwise
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.evaluation import series
from lcexact.interpolation.evaluation.points import to_cube
from lcexact.interpolation.terms import Terms


@dataclass(frozen=True, eq=False)
class Expansion:
    """Σ c_γ T_γ on a box. The coefficients and all results are parts, as the arithmetic holds them."""

    nodes: NodeSet
    domain: Domain
    arithmetic: Arithmetic
    parts: Parts
    differentiated: tuple[int, ...] = ()  # the axis of each derivative taken since f was sampled
    remainder: Remainder | None = None  # what is proven about f − p
    unproven: bool = False  # whether `approximate` made it from a callable, or an edit cost it its proof
    estimate: mpmath.mpf | None = None  # of max |f − p|, if the coefficients are not those of samples of f

    def __reduce__(self) -> tuple[object, ...]:
        """FLINT's balls can neither be pickled nor copied on their own."""
        return _unpickled, (balls.pickled(vars(self)),)

    @property
    def terms(self) -> Terms:
        return Terms(self.arithmetic, self.nodes.spectrum, self.parts)

    @property
    def is_symbolic(self) -> bool:
        return any(symbol is not None for symbol, _ in self.parts)

    def map(self, linear: Callable[[np.ndarray], object]) -> Parts:
        """Apply a real linear map to the coefficients."""
        with self.arithmetic.working():
            return {key: np.asarray(linear(part)) for key, part in self.parts.items()}

    def ball_parts(self) -> Parts:
        """The coefficients as balls. Only exact ones are rounded, to the working precision."""
        parts = self.parts
        if self.arithmetic.name != "ball":
            convert = ball_of if self.arithmetic.name == "exact" else arb
            parts = {key: elementwise(convert, part) for key, part in parts.items()}
        if not all(c.is_finite() for part in parts.values() for c in part):
            raise InputError("the interpolant has a coefficient that is not finite; scale it, or use digits")
        return parts

    def at_points(self, points: np.ndarray) -> Parts:
        """The values at users' points of shape (..., d)."""
        columns = points.reshape(-1, self.nodes.dimension).T
        x = np.stack(self._to_cube(list(columns)), axis=1)
        return self.map(
            lambda c: series.at_points(self.arithmetic, self.nodes.spectrum, c, x).reshape(points.shape[:-1])
        )

    def on_grid(self, axes: Sequence[np.ndarray]) -> Parts:
        """The values on the tensor grid of users' coordinates."""
        limits.DENSE_ARRAY.check(prod(map(len, axes)), "use a coarser grid")
        x = self._to_cube(axes)
        return self.map(lambda c: series.on_grid(self.arithmetic, self.nodes.spectrum, c, x))

    def at_nodes(self) -> Parts:
        return self.map(lambda c: self.arithmetic.inverse(self.nodes, c))

    def derivative(self, axis: int, order: int) -> "Expansion":
        """The derivative of the polynomial. It has no remainder; `combinations.derivative` keeps that."""
        order = min(order, self.nodes.m[axis] + 1)  # from there on, all derivatives are zero

        def differentiate(c: np.ndarray) -> np.ndarray:
            stretch = 1 / self.arithmetic.real(self.domain.half_width(axis))
            for _ in range(order):
                c = series.derivative(self.arithmetic, self.nodes.spectrum, c, axis) * stretch
            return c

        differentiated = self.differentiated + (axis,) * order
        return replace(self, parts=self.map(differentiate), differentiated=differentiated, remainder=None)

    def integral(self) -> Parts:
        def integrate(c: np.ndarray) -> object:
            mean = (c * series.means(self.arithmetic, self.nodes.spectrum)).sum()
            return mean * self.arithmetic.real(self.domain.volume())

        return self.map(integrate)

    def weighted_integral(self) -> Parts:
        """The coefficient c_0, as an array without axes."""
        return self.map(lambda c: c[:1].reshape(()))

    def coefficient_array(self) -> Parts:
        """The coefficients over the whole coefficient array, zero outside Γ."""
        shape = [m + 1 for m in self.nodes.m]
        limits.DENSE_ARRAY.check(prod(shape), "use .coefficients with nodes.spectrum")

        def spread(c: np.ndarray) -> np.ndarray:
            array = np.full(shape, self.arithmetic.zero)
            array[tuple(self.nodes.spectrum.T)] = c
            return array

        return self.map(spread)

    def _to_cube(self, axes: Sequence[np.ndarray]) -> list[np.ndarray]:
        return [to_cube(self.arithmetic, self.domain, j, x) for j, x in enumerate(axes)]


def _unpickled(fields: bytes) -> Expansion:
    return Expansion(**pickle.loads(fields))
