"""A polynomial in the space of a node set."""

import sys
from collections.abc import Sequence
from functools import cached_property
from typing import Any

import mpmath
import numpy as np

from lcexact.display import Table
from lcexact.errors import InputError
from lcexact.geometry import arguments
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.rows import frozen
from lcexact.interpolation import estimates
from lcexact.interpolation.arithmetic import REAL, Arithmetic, Parts
from lcexact.interpolation.arrays import as_array
from lcexact.interpolation.domain import Bound, Domain
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.one_point import PointEvaluator, plain_point
from lcexact.interpolation.points import as_points
from lcexact.interpolation.saved_derivatives import with_inferred_derivatives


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

    def __init__(
        self,
        nodes: NodeSet,
        domain: Domain,
        arithmetic: Arithmetic,
        parts: Parts,
        differentiated: tuple[int, ...] = (),
    ) -> None:
        self.nodes = nodes
        self._expansion = Expansion(nodes, domain, arithmetic, parts, differentiated)

    def __getstate__(self) -> dict[str, Any]:
        """Without the cached properties, which a copy computes again."""
        return {"nodes": self.nodes, "_expansion": self._expansion}

    @property
    def _arithmetic(self) -> Arithmetic:
        return self._expansion.arithmetic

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
        return self._expansion.domain.bounds

    @cached_property
    def coefficients(self) -> np.ndarray:
        """The c_γ of the unnormalised T_γ, in the order of ``nodes.spectrum``."""
        return frozen(self._arithmetic.numbers(self._expansion.parts))

    @cached_property
    def radii(self) -> np.ndarray | None:
        """Proven bounds on the errors of the coefficients; None in float64."""
        return self._arithmetic.radii(self._expansion.parts)

    @cached_property
    def _at_one_point(self) -> PointEvaluator:
        return PointEvaluator(self._expansion)

    def __call__(self, *points: Any, radii: bool = False) -> Any:
        """The values at points, inside the box or not.

        Parameters
        ----------
        *points
            One array of shape (..., d), or d numbers or arrays of coordinates.
        radii
            Whether to return proven bounds on the errors too.

        Returns
        -------
        number or array
            The values, in the shape (...); with ``radii``, a pair of the values and the bounds.

        Raises
        ------
        InputError
            If a point has not d finite real coordinates, or radii are asked for in float64.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> p = interpolate(NodeSet.padua(3), "x^2*y + 1")
        >>> print(round(p(0.5, 2), 12), p([[0, 0], [1, 1]]).round(12))
        1.5 [1. 2.]
        """
        if self.arithmetic == "float64" and not radii:
            point = plain_point(points, self.nodes.dimension)
            if point is not None:
                return self._at_one_point(point)
        return self._arithmetic.result(
            self._expansion.at_points(as_points(points, self.nodes.dimension)), radii
        )

    def on_grid(self, *axes: Any, radii: bool = False) -> Any:
        """The values on the tensor grid of d lists of coordinates; entry [a, b] is at (x[a], y[b])."""
        if len(axes) != self.nodes.dimension:
            raise InputError(f"a grid needs {self.nodes.dimension} lists of coordinates, not {len(axes)}")
        given = [as_array(x).reshape(-1) for x in axes]
        return self._arithmetic.result(self._expansion.on_grid(given), radii)

    def values(self, *, radii: bool = False) -> Any:
        """The values at the nodes, by the inverse transform, in the order of ``nodes.indices``."""
        return self._arithmetic.result(self._expansion.at_nodes(), radii)

    def diff(self, axis: int = 0, order: int = 1) -> "Interpolant":
        """The partial derivative, which lies in the same space."""
        axis, order = arguments.axis_number(axis, self.nodes.dimension), arguments.count(order, "order", 0)
        return interpolant_of(self._expansion.derivative(axis, order))

    def integral(self, *, radii: bool = False) -> Any:
        """The plain integral over the box."""
        return self._arithmetic.result(self._expansion.integral(), radii)

    def weighted_integral(self, *, radii: bool = False) -> Any:
        """The paper's quadrature Σ w_i h(i): the mean against the Chebyshev weight, which is c_0."""
        return self._arithmetic.result(self._expansion.weighted_integral(), radii)

    def error_estimate(self) -> Any:
        """An estimate, not a bound, of the largest distance from the sampled function on the box.

        It extrapolates the decay of the coefficients. For a result of `diff`, it is the distance from that
        derivative of the function.

        Returns
        -------
        float or mpmath.mpf
            An mpmath number with ``digits``, or if an exact interpolant's estimate is outside the range of
            doubles. It is infinite for a derivative of an order above m_j, of which the samples say nothing.

        Raises
        ------
        InputError
            If the coefficients contain symbols.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> p = interpolate(NodeSet(1000), "abs(x + 0.13)")
        >>> 5e-4 < p.error_estimate() < 5e-3  # the true error is 1e-3
        True
        """
        require_numbers(self)
        estimate = estimates.error_estimate(self._expansion)
        if self.digits:
            return estimate
        is_double = estimate in (0, mpmath.inf) or sys.float_info.min <= estimate <= sys.float_info.max
        return float(estimate) if is_double or self.arithmetic == "float64" else estimate

    def to_array(self) -> np.ndarray:
        """The coefficients over the whole box, zero outside Γ, as `numpy.polynomial.chebyshev` takes them."""
        return self._arithmetic.numbers(self._expansion.boxed())

    def to_sympy(self, symbols: Sequence[Any] | None = None) -> Any:
        """An exact interpolant as a SymPy polynomial in monomials.

        Parameters
        ----------
        symbols
            The d variables; by default x, y, z, or x1, x2, ... beyond three dimensions.

        Returns
        -------
        sympy.Expr
            A sum of monomials. Each coefficient is a sum of cosines, some of which SymPy writes as radicals.

        Raises
        ------
        InputError
            If the interpolant is not exact, or the symbols are not d that are absent from the data.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet(2), [1, 0, 3], exact=True).to_sympy()
        2*x**2 - x
        """
        from lcexact.interpolation.sympy_polynomials import to_sympy

        if self.arithmetic != "exact":
            raise InputError("only an exact interpolant is a SymPy polynomial; use exact=True, or to_array()")
        return to_sympy(self._expansion, symbols)

    def __repr__(self) -> str:
        kind = f"{self.digits} digits" if self.digits else self.arithmetic
        cube = all(map(self._expansion.domain.is_cube, range(self.nodes.dimension)))
        box = "" if cube else " over " + " × ".join(f"[{a}, {b}]" for a, b in self.domain)
        return f"<Interpolant on {self.nodes!r}{box}: {len(self.nodes):,} coefficients, {kind}>"

    def _repr_html_(self) -> str:
        first = {key: part[:10] for key, part in self._expansion.parts.items()}
        texts = (mpmath.nstr(c, 20) if self.digits else str(c) for c in self._arithmetic.numbers(first))
        rows = [
            (str(tuple(gamma)), text if len(text) <= 100 else text[:97] + "...")
            for gamma, text in zip(self.nodes.spectrum[:10].tolist(), texts)
        ]
        more = [("...", "")] if len(self._expansion.parts[REAL]) > len(rows) else []
        return Table(("γ", "coefficient"), rows + more, [repr(self)[1:-1]]).html()


def expansion_of(p: Interpolant) -> Expansion:
    """What other modules may know of an interpolant beyond its public members."""
    return p._expansion


def interpolant_of(expansion: Expansion) -> Interpolant:
    return Interpolant(
        expansion.nodes, expansion.domain, expansion.arithmetic, expansion.parts, expansion.differentiated
    )


def restored(nodes: NodeSet, domain: Domain, arithmetic: Arithmetic, parts: Parts) -> Interpolant:
    """An interpolant from saved coefficients, which may be those of a derivative."""
    return interpolant_of(with_inferred_derivatives(Expansion(nodes, domain, arithmetic, parts)))


def require_numbers(p: Interpolant) -> None:
    if not isinstance(p, Interpolant) or expansion_of(p).is_symbolic:
        raise InputError("this needs an Interpolant whose coefficients are numbers")
