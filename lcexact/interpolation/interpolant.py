"""A polynomial in the space of a node set.

A result that is annotated with `Any` has a type that depends on the arithmetic, on the shape of the points
and on ``radii``.
"""

import sys
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

import mpmath
import numpy as np

from lcexact.algebra.balls import as_fraction, as_mpf, double_above
from lcexact.algebra.decimals import bound_text
from lcexact.display import Table
from lcexact.errors import InputError, shown
from lcexact.geometry import arguments
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.rows import frozen
from lcexact.interpolation import combinations
from lcexact.interpolation.accuracy import estimates, proven
from lcexact.interpolation.arithmetics.arithmetic import Arithmetic
from lcexact.interpolation.domain import Bound
from lcexact.interpolation.evaluation.one_point import PointEvaluator, plain_point
from lcexact.interpolation.evaluation.points import as_points
from lcexact.interpolation.expansion import Expansion
from lcexact.interpolation.maxima.extremum import Extremum, extremum
from lcexact.interpolation.samples.arrays import as_array

if TYPE_CHECKING:
    import sympy
    from matplotlib.axes import Axes


class Interpolant:
    """The polynomial Σ c_γ T_γ, with γ in the spectrum Γ of a node set, mapped onto a box.

    Get one from `interpolate`, `approximate` or `load`. The constructor is not public.

    Results are in the arithmetic of the interpolant: doubles, mpmath numbers or exact numbers.
    With ``radii=True``, a method returns a pair: the result, and proven bounds on its errors.
    If `error_bound` is None, the radii bound only the rounding errors. They then say nothing about the
    distance from the function f that was sampled. If there is an `error_bound`, the radii enclose f itself.

    You can add, subtract and multiply interpolants on one box, whatever their node sets and arithmetics, and
    raise them to the powers 0, 1, 2, ... You can also add a number, and multiply or divide by a number.
    The result has an `error_bound` if every interpolant in it has one.

    Attributes
    ----------
    nodes : NodeSet
        The nodes, whose spectrum Γ lists the frequencies γ.

    Examples
    --------
    >>> from lcexact import interpolate
    >>> p = interpolate(NodeSet.padua(3), "x^2*y + 1", exact=True)
    >>> p(["1/2", 3]), p.diff(0).to_sympy(), p.integral()
    (Cyclotomic('7/4'), 2*x*y, Cyclotomic('4'))
    >>> (2 * p - p.diff(1) - 2).to_sympy()
    2*x**2*y - x**2
    >>> (p**2 - 1).to_sympy()
    x**4*y**2 + 2*x**2*y
    """

    __array_ufunc__ = None  # so that a NumPy number on the left leaves the operation to this class

    def __init__(self, expansion: Expansion) -> None:
        self.nodes: NodeSet = expansion.nodes
        self._expansion = expansion

    def __getstate__(self) -> dict[str, object]:
        """Without the cached properties, which a copy computes again."""
        return {"nodes": self.nodes, "_expansion": self._expansion}

    @property
    def _arithmetic(self) -> Arithmetic:
        return self._expansion.arithmetic

    @property
    def arithmetic(self) -> str:
        """The name of the arithmetic.

        Returns
        -------
        str
            ``"float64"``, ``"ball"`` or ``"exact"``.
        """
        return self._arithmetic.name

    @property
    def digits(self) -> int | None:
        """The number of decimal digits that was asked for.

        Returns
        -------
        int or None
            None in float64 and in exact arithmetic.
        """
        return self._arithmetic.digits

    @property
    def domain(self) -> tuple[tuple[Bound, Bound], ...]:
        """The box.

        Returns
        -------
        tuple
            The pair (lower bound, upper bound) for each axis. A bound such as π/2 is kept as text.
        """
        return self._expansion.domain.bounds

    @property
    def variables(self) -> tuple[str, ...]:
        """The names of the variables, in the order of the axes.

        Returns
        -------
        tuple of str
            The names that were given as ``variables``; by default x, y, z, or x1, x2, ... beyond three
            dimensions.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet.padua(2), "t*x", variables="t,x").variables
        ('t', 'x')
        """
        return self._expansion.domain.variables

    def _axis(self, axis: int | str) -> int:
        if isinstance(axis, str):
            return self._expansion.domain.axis(axis)
        return arguments.axis_number(axis, self.nodes.dimension)

    @cached_property
    def coefficients(self) -> np.ndarray:
        """The coefficients c_γ of the unnormalised Chebyshev polynomials T_γ.

        Returns
        -------
        numpy.ndarray
            A read-only array of N numbers, in the order of ``nodes.spectrum``.
        """
        return frozen(self._arithmetic.numbers(self._expansion.parts))

    @cached_property
    def radii(self) -> np.ndarray | None:
        """Proven bounds on the rounding errors of the `coefficients`.

        Returns
        -------
        numpy.ndarray or None
            N mpmath numbers with ``digits``, N zeros in exact arithmetic, and None in float64.
        """
        return self._arithmetic.radii(self._expansion.parts)

    @cached_property
    def error_bound(self) -> mpmath.mpf | float | None:
        """A proven bound on |f − p| over the box, for the polynomial p with these `coefficients`.

        `approximate` proves it for a formula f. What is computed from proven interpolants keeps a bound.

        Returns
        -------
        mpmath.mpf, float or None
            An mpmath number with ``digits``, a float in float64, and None if there is no proof.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet(8), "exp(x)", digits=30).error_bound is None
        True
        """
        bound = proven.error_bound(self._expansion)
        if bound is None:
            return None
        if self.digits:
            return as_mpf(bound)
        return double_above(bound)

    @cached_property
    def _function(self) -> proven.ProvenFunction:
        return proven.ProvenFunction(self._expansion)

    @property
    def _is_proven(self) -> bool:
        return self._expansion.remainder is not None

    @cached_property
    def _at_one_point(self) -> PointEvaluator:
        return PointEvaluator(self._expansion)

    def __call__(self, *points: object, radii: bool = False) -> Any:
        """The values at points, inside the box or not.

        Parameters
        ----------
        *points : array_like
            One array of shape (..., d), or d numbers or arrays of coordinates.
        radii : bool
            Whether to return proven bounds on the errors too. With an `error_bound`, they enclose f.

        Returns
        -------
        number or array
            The values, in the shape (...); with ``radii``, a pair of the values and the bounds.

        Raises
        ------
        InputError
            If a point does not have d finite real coordinates. With ``radii`` and an `error_bound`, if a
            point is outside the box. With ``radii`` in float64, if there is no `error_bound`.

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
        given = as_points(points, self.nodes.dimension)
        if radii and self._is_proven:
            return self._function.at_points(given).result(self._arithmetic)
        return self._arithmetic.result(self._expansion.at_points(given), radii)

    def on_grid(self, *axes: object, radii: bool = False) -> Any:
        """The values on a tensor grid.

        Parameters
        ----------
        *axes : array_like
            d lists of coordinates.
        radii : bool
            Whether to return proven bounds on the errors too. With an `error_bound`, they enclose f.

        Returns
        -------
        array
            Entry [a, b] is the value at (x[a], y[b]); with ``radii``, a pair of the values and the bounds.

        Raises
        ------
        InputError
            If there are not d lists, or in the cases in which a call at these points fails.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet.padua(2), "x*y").on_grid([1, 2], [3, 4]).round(12).tolist()
        [[3.0, 4.0], [6.0, 8.0]]
        """
        if len(axes) != self.nodes.dimension:
            raise InputError(f"a grid needs {self.nodes.dimension} lists of coordinates, not {len(axes)}")
        given = [as_array(x).reshape(-1) for x in axes]
        if radii and self._is_proven:
            return self._function.on_grid(given).result(self._arithmetic)
        return self._arithmetic.result(self._expansion.on_grid(given), radii)

    def values(self, *, radii: bool = False) -> Any:
        """The values at the nodes, by the inverse transform.

        Parameters
        ----------
        radii : bool
            Whether to return proven bounds on the errors too. With an `error_bound`, they enclose f.

        Returns
        -------
        array
            In the order of ``nodes.indices``; with ``radii``, a pair of the values and the bounds.

        Raises
        ------
        InputError
            If radii are asked for in float64 without an `error_bound`.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet(2), [1, 2, 5]).values().round(12).tolist()
        [1.0, 2.0, 5.0]
        """
        if radii and self._is_proven:
            return self._function.at_nodes().result(self._arithmetic)
        return self._arithmetic.result(self._expansion.at_nodes(), radii)

    def diff(self, axis: int | str = 0, order: int = 1) -> "Interpolant":
        """The partial derivative, which lies in the same space.

        Parameters
        ----------
        axis : int or str
            The variable: its axis, counted from 0, or its name.
        order : int
            How often to differentiate.

        Returns
        -------
        Interpolant
            If this one has an `error_bound`, the result has one for that derivative of f.

        Raises
        ------
        InputError
            If there is no such axis, or the order is negative.
        LimitError
            If an `error_bound` would have to follow more than 1,000 derivatives in all.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet(3), "x^3", exact=True).diff(0, 2).to_sympy()
        6*x
        """
        axis, order = self._axis(axis), arguments.count(order, "order", 0)
        return Interpolant(combinations.derivative(self._expansion, axis, order))

    def integral(self, *, axis: int | str | None = None, radii: bool = False) -> Any:
        """The integral over the box, or over one of its axes, with no weight function.

        Parameters
        ----------
        axis : int or str, optional
            The one variable to integrate over: its axis, counted from 0, or its name.
        radii : bool
            Whether to return a proven bound on the error too. With an `error_bound`, it encloses ∫ f.

        Returns
        -------
        number or Interpolant
            The integral; with ``radii``, a pair of it and the bound. If variables remain, it is an
            interpolant in those, which has an `error_bound` if this one has.

        Raises
        ------
        InputError
            If there is no such axis. With ``radii``, if variables remain, or in float64 without an
            `error_bound`.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> p = interpolate(NodeSet.padua(3), "x^2*y", exact=True, domain=(0, 1))
        >>> print(p.integral(), p.integral(axis=0).to_sympy())
        1/6 y/3
        """
        if axis is not None:
            axis = self._axis(axis)
            if self.nodes.dimension > 1:
                _refuse_radii(radii)
                return Interpolant(combinations.integral(self._expansion, axis))
        if radii and self._is_proven:
            return self._function.integral().result(self._arithmetic)
        return self._arithmetic.result(self._expansion.integral(), radii)

    def section(self, axis: int | str, value: object, *, radii: bool = False) -> Any:
        """Fix one variable at a value.

        Parameters
        ----------
        axis : int or str
            The variable: its axis, counted from 0, or its name.
        value : number or str
            Its value. Text such as "0.3" is exact.
        radii : bool
            In one dimension, whether to return a proven bound on the error too.

        Returns
        -------
        Interpolant or number
            An interpolant in the other variables, which keep their names. It has an `error_bound` if this one
            has. In one dimension, the result is that of ``p(value)``.

        Raises
        ------
        InputError
            If there is no such axis, or the value is not one real number. With an `error_bound`, if the value
            is outside the box. With ``radii``, if variables remain.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet.padua(3), "x^2*y", exact=True).section(0, "0.5").to_sympy()
        y/4
        """
        axis, given = self._axis(axis), as_array(value)
        if given.ndim:
            raise InputError(f"a section fixes its variable at one number, not at {shown(value)}")
        if self.nodes.dimension == 1:
            return self(value, radii=radii)
        _refuse_radii(radii)
        return Interpolant(combinations.section(self._expansion, axis, given))

    def restrict(self, domain: object) -> "Interpolant":
        """The same function on a part of the box.

        Parameters
        ----------
        domain : array_like
            The smaller box: one pair of bounds for all axes, or a pair for each axis.

        Returns
        -------
        Interpolant
            It has an `error_bound` if this one has, and then only the nodes that this accuracy needs.

        Raises
        ------
        InputError
            If the domain is not a part of the box.
        LimitError
            If a degree is too high.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> print(interpolate(NodeSet.padua(3), "x^2*y", exact=True).restrict([(0, 1), (0, 1)]).integral())
        1/6
        """
        return Interpolant(combinations.restricted(self._expansion, domain))

    def max(self, *, digits: int | None = None) -> Extremum:
        """Proven bounds on the global maximum over the box, and a point where the lower one is reached.

        With an `error_bound`, they enclose the maximum of f. Otherwise they enclose that of the polynomial.

        Parameters
        ----------
        digits : int, optional
            Stop when the bounds agree to about so many digits of max |p|. By default the search goes as far
            as the `error_bound` and the arithmetic allow, and to 30 digits for an exact interpolant.

        Returns
        -------
        Extremum
            The bounds ``lower`` and ``upper``, and the ``point``.

        Raises
        ------
        InputError
            If the interpolant is complex, or its coefficients contain symbols.
        LimitError
            If the coefficient array is too large.

        Warns
        -----
        UserWarning
            If the search reaches its limit, as it may on a ridge. The bounds are then wider, and still hold.

        Examples
        --------
        >>> from lcexact import approximate
        >>> top = approximate("x*exp(-3*x)", digits=20).max()
        >>> mpmath.nstr(top.lower, 15), mpmath.nstr(top.upper, 15), mpmath.nstr(top.point[0], 5)
        ('0.122626480390481', '0.122626480390481', '0.33333')
        """
        return extremum(self._expansion, 1, digits)

    def min(self, *, digits: int | None = None) -> Extremum:
        """Proven bounds on the global minimum over the box, and a point where the upper one is reached.

        It raises and warns as `max` does.

        Parameters
        ----------
        digits : int, optional
            As for `max`.

        Returns
        -------
        Extremum
            The bounds ``lower`` and ``upper``, and the ``point``.

        Examples
        --------
        >>> from lcexact import approximate
        >>> lower, upper, point = approximate("exp(x*y)").min()
        >>> print(f"{lower:.12f} {upper:.12f}")
        0.367879441171 0.367879441171
        """
        return extremum(self._expansion, -1, digits)

    def weighted_integral(self, *, radii: bool = False) -> Any:
        """The mean with the Chebyshev weight. It equals c_0, and the quadrature sum Σ w_i p(z_i).

        Parameters
        ----------
        radii : bool
            Whether to return a proven bound on the error too. With an `error_bound`, it encloses f's mean.

        Returns
        -------
        number
            With ``radii``, a pair of the mean and the bound.

        Raises
        ------
        InputError
            If radii are asked for in float64 without an `error_bound`.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> print(interpolate(NodeSet(2), "x^2", exact=True).weighted_integral())
        1/2
        """
        if radii and self._is_proven:
            return self._function.weighted_integral().result(self._arithmetic)
        return self._arithmetic.result(self._expansion.weighted_integral(), radii)

    def error_estimate(self) -> mpmath.mpf | float:
        """An estimate, not a bound, of the largest distance from the sampled function on the box.

        It extrapolates the decay of the coefficients. For a result of `diff`, it is the distance from that
        derivative of the function. A product, or another result on new nodes, inherits its estimate from
        the operands.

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
        if is_double or self.arithmetic == "float64":
            return float(estimate)
        return estimate

    def to_array(self) -> np.ndarray:
        """The coefficients as a dense array, in the form that `numpy.polynomial.chebyshev` takes.

        Returns
        -------
        numpy.ndarray
            An array of shape (m_1 + 1, ..., m_d + 1). The entry γ is c_γ for γ in Γ, and 0 elsewhere.

        Raises
        ------
        LimitError
            If the array would be too large. Use `coefficients` with ``nodes.spectrum`` then.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet(2), [1, 0, 1]).to_array().tolist()
        [0.5, 0.0, 0.5]
        """
        return self._arithmetic.numbers(self._expansion.coefficient_array())

    def to_sympy(self, symbols: "Sequence[sympy.Expr] | None" = None) -> "sympy.Expr":
        """An exact interpolant as a SymPy polynomial in monomials.

        Parameters
        ----------
        symbols : sequence of sympy.Symbol, optional
            The d variables; by default plain symbols with the names in `variables`.

        Returns
        -------
        sympy.Expr
            A sum of monomials. Each coefficient is a sum of cosines, some of which SymPy writes as radicals.

        Raises
        ------
        InputError
            If the interpolant is not exact, there are not d symbols, or one of them occurs in the data.

        Examples
        --------
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet(2), [1, 0, 3], exact=True).to_sympy()
        2*x**2 - x
        """
        from lcexact.interpolation.conversions.sympy_polynomials import to_sympy

        if self.arithmetic != "exact":
            raise InputError("only an exact interpolant is a SymPy polynomial; use exact=True, or to_array()")
        return to_sympy(self._expansion, symbols)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the interpolant, or its real part, as `lcexact.plotting.plot_interpolant` does.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw; by default in a new figure.

        Returns
        -------
        matplotlib.axes.Axes
            The axes that hold the picture.

        Raises
        ------
        InputError
            If the coefficients contain symbols.
        ImportError
            If matplotlib, from the ``plot`` extra, is missing.

        Examples
        --------
        >>> from matplotlib.figure import Figure
        >>> from lcexact import interpolate
        >>> interpolate(NodeSet(8), "exp(x)").plot(Figure().add_subplot()).get_ylabel()
        '$p(x)$'
        """
        from lcexact.plotting import plot_interpolant

        return plot_interpolant(self, ax)

    def __add__(self, other: object) -> "Interpolant":
        if isinstance(other, Interpolant):
            return Interpolant(combinations.plus(self._expansion, other._expansion))
        return Interpolant(combinations.plus_constant(self._expansion, other))

    __radd__ = __add__

    def __neg__(self) -> "Interpolant":
        return self * -1

    def __sub__(self, other: object) -> "Interpolant":
        if isinstance(other, Interpolant):
            return self + -other
        return Interpolant(combinations.plus_constant(self._expansion, other, sign=-1))

    def __rsub__(self, other: object) -> "Interpolant":
        return -self + other

    def __mul__(self, factor: object) -> "Interpolant":
        if isinstance(factor, Interpolant):
            return Interpolant(combinations.times(self._expansion, factor._expansion))
        return Interpolant(combinations.scaled(self._expansion, factor))

    __rmul__ = __mul__

    def __truediv__(self, divisor: object) -> "Interpolant":
        if isinstance(divisor, Interpolant):
            raise _no_polynomial("a quotient of interpolants")
        return Interpolant(combinations.scaled(self._expansion, divisor, divide=True))

    def __rtruediv__(self, dividend: object) -> "Interpolant":
        raise _no_polynomial("the reciprocal of an interpolant")

    def __pow__(self, exponent: object) -> "Interpolant":
        if not arguments.is_integer(exponent) or exponent < 0:
            raise InputError(
                f"the exponent must be an int, at least 0, not {shown(exponent)}; interpolate or approximate "
                "any other power as a function"
            )
        return Interpolant(combinations.power(self._expansion, int(exponent)))

    def __rpow__(self, base: object) -> "Interpolant":
        raise _no_polynomial("a power with an interpolant in its exponent")

    def __repr__(self) -> str:
        box = ""
        if not all(map(self._expansion.domain.is_cube, range(self.nodes.dimension))):
            box = " over " + " × ".join(f"[{low}, {high}]" for low, high in self.domain)
        accuracy = f"{self.digits} digits" if self.digits else self.arithmetic
        bound = proven.error_bound(self._expansion)
        if bound is not None:
            accuracy += f", proven error ≤ {bound_text(as_fraction(bound))}"
        elif self._expansion.unproven:
            accuracy += ", unproven"
        return f"<Interpolant on {self.nodes!r}{box}: {len(self.nodes):,} coefficients, {accuracy}>"

    def _repr_html_(self) -> str:
        first_ten = {key: part[:10] for key, part in self._expansion.parts.items()}
        rows = []
        for gamma, c in zip(self.nodes.spectrum[:10].tolist(), self._arithmetic.numbers(first_ten)):
            text = mpmath.nstr(c, 20) if self.digits else str(c)
            if len(text) > 100:
                text = text[:97] + "..."
            rows.append((str(tuple(gamma)), text))
        if len(self.nodes) > len(rows):
            rows.append(("...", ""))
        return Table(("γ", "coefficient"), rows, [repr(self).strip("<>")]).html()


def _no_polynomial(what: str) -> InputError:
    return InputError(f"{what} is in general no polynomial; interpolate or approximate it as a function")


def _refuse_radii(radii: bool) -> None:
    if radii:
        raise InputError("this result is an interpolant, not a number; ask for radii when you evaluate it")


def expansion_of(p: Interpolant) -> Expansion:
    """What other modules may know of an interpolant beyond its public members."""
    return p._expansion


def require_numbers(p: Interpolant) -> None:
    if not isinstance(p, Interpolant):
        raise InputError(f"this needs an Interpolant as its first argument, not {shown(p)}")
    if expansion_of(p).is_symbolic:
        raise InputError("this needs an Interpolant whose coefficients are numbers")
