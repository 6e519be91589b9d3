"""A box with the names of its variables, and the affine map between it and the cube [−1, 1]^d."""

import re
import warnings
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, TypeGuard

import numpy as np
from flint import arb

from lcexact import limits
from lcexact.algebra import foreign
from lcexact.algebra.complex_numbers import ComplexCyclotomic
from lcexact.errors import InputError, shown
from lcexact.formulas import parser, tree
from lcexact.formulas.scalars import (
    complex_parts,
    constant,
    constant_text,
    is_enclosure,
    is_sympy,
    nearest,
    settled_ball,
    sympy_text,
    to_ball,
)
from lcexact.formulas.tree import Formula
from lcexact.interpolation.samples.arrays import as_array

if TYPE_CHECKING:
    import sympy

Bound = int | Fraction | float | str
ONLY_ON_THE_BOX = "and the distance from f is proven only on the box"


@dataclass(frozen=True)
class Domain:
    """The lower and the upper bound of each axis. Derived lengths are exact, as constant formulas."""

    bounds: tuple[tuple[Bound, Bound], ...]
    names: tuple[str, ...] | None = None  # of the variables, if they were given any

    @classmethod
    def of(cls, domain: object, dimension: int, variables: parser.Variables | None = None) -> "Domain":
        """From None, one pair for all axes, or a pair for each axis, nested or flat."""
        names = None if variables is None else tuple(parser.variable_list(variables, dimension))
        if domain is None:
            return cls(((-1, 1),) * dimension, names)
        if isinstance(domain, Domain):
            return domain
        flat = as_array(domain)
        if flat.shape not in ((2,), (1, 2), (2 * dimension,), (dimension, 2)):
            raise InputError(f"the domain needs two bounds, or two for each of the {dimension} axes")
        pairs = np.broadcast_to(flat.reshape(-1, 2), (dimension, 2))
        found = cls(tuple((_bound(a), _bound(b)) for a, b in pairs), names)
        for axis, (a, b) in enumerate(found.bounds):
            if found.is_cube(axis):
                continue
            low, high, width = (settled_ball(x, 10, spare=50) for x in (a, b, found.half_width(axis)))
            are_real = all(isinstance(x, arb) and x.is_finite() for x in (low, high))
            if not are_real or width.real <= 0:
                raise InputError(f"the domain needs finite real bounds, the lower first, not {shown((a, b))}")
            if not width.real > 0:  # a comparison of balls is true only if it is proven
                raise InputError(f"the bounds {shown((a, b))} are equal, or too close to be told apart")
        return found

    @property
    def variables(self) -> tuple[str, ...]:
        return self.names or tuple(parser.variable_names(len(self.bounds)))

    def label(self, axis: int) -> str:
        """The variable of an axis, for a message."""
        return self.names[axis] if self.names else f"x{axis + 1}"

    def axis(self, name: str) -> int:
        """The axis of a variable.

        Where they are not own names, x, y, z count the axes, and so do x1, x2, ... That gets a warning if an
        own name contradicts the count, as x does in (t, x).
        """
        own = {variable: j for j, variable in enumerate(self.variables)}
        if name in own:
            return own[name]
        for usual in (["x", "y", "z"], [f"x{j + 1}" for j in range(limits.DIMENSION.most)]):
            if name not in usual[: len(own)]:
                continue
            axis = usual.index(name)
            if any(own.get(variable, j) != j for j, variable in enumerate(usual)):
                meaning = f"{name} counts the axes, and means {self.variables[axis]}"
                warnings.warn(f"the variables are {', '.join(own)}; {meaning}", stacklevel=3)
            return axis
        raise InputError(f"there is no variable {shown(name)}; the variables are {', '.join(own)}")

    def formula(
        self, f: "str | sympy.Basic", variables: parser.Variables | None = None
    ) -> tuple[Formula, tuple[str, ...]]:
        """A formula on this box, and the names that it is written in.

        These are `variables` if given, or else the own names. Failing that, they are the usual x, y, z.
        """
        dimension = len(self.bounds)

        def read(names: parser.Variables | None) -> tuple[Formula, tuple[str, ...]]:
            if isinstance(f, str):
                formula = parser.parse(f, dimension, variables=names)
            else:
                formula = parser.from_sympy(f, dimension, variables=names)
            return formula, Domain.of(None, dimension, names).variables

        if variables is not None:
            return read(parser.variable_list(variables))
        try:
            return read(self.names)
        except InputError:
            with suppress(InputError):
                return read(None)
            raise

    def require_inside(self, axis: int, x: object, reason: str = ONLY_ON_THE_BOX) -> None:
        """Refuse a user's coordinate unless it is proven to lie in the box, or on its boundary."""
        low, high = self.bounds[axis]
        above, below = difference(x, low), -difference(x, high)
        if above >= 0 and below >= 0:
            return
        verdict = "is outside" if above < 0 or below < 0 else "cannot be proven to lie in"
        message = f"{self.label(axis)} = {shown(x)} {verdict} [{low}, {high}], {reason}"
        if nearest(x) in (nearest(low), nearest(high)):
            message += "; for a point on the boundary, write the coordinate exactly as the bound is written"
        raise InputError(message)

    def check_fits_doubles(self) -> None:
        """Balls and exact numbers hold every box, but doubles do not."""
        if self._beyond_doubles is not None:
            raise InputError(
                f"the domain {shown(self._beyond_doubles)} is too narrow or too large for float64; "
                "scale it, or use digits=D or exact=True"
            )

    @cached_property
    def _beyond_doubles(self) -> tuple[Bound, Bound] | None:
        for axis, (a, b) in enumerate(self.bounds):
            if self.is_cube(axis):
                continue
            if nearest(self.half_width(axis)) == 0 or not np.isfinite([nearest(a), nearest(b)]).all():
                return a, b
        return None

    def is_cube(self, axis: int) -> bool:
        return self.bounds[axis] == (-1, 1)

    def _combination(self, axis: int, low_factor: Fraction, high_factor: Fraction) -> Formula:
        """low_factor · a + high_factor · b, for the side [a, b]."""
        a, b = (-1, 1) if self.is_cube(axis) else self.bounds[axis]  # so that ±1.0 counts as exact
        first = tree.combined("product", [tree.number(low_factor), constant(a)])
        second = tree.combined("product", [tree.number(high_factor), constant(b)])
        return tree.combined("sum", [first, second])

    def middle(self, axis: int) -> Formula:
        return self._combination(axis, Fraction(1, 2), Fraction(1, 2))

    def half_width(self, axis: int) -> Formula:
        return self._combination(axis, Fraction(-1, 2), Fraction(1, 2))

    def volume(self) -> Formula:
        sides = [self.half_width(axis) for axis in range(len(self.bounds))]
        return tree.combined("product", [tree.number(2 ** len(sides)), *sides])

    def from_cube(self, axis: int, x: Formula) -> Formula:
        """The coordinate in the box, for the coordinate x in [−1, 1]."""
        if self.is_cube(axis):
            return x
        if x.kind == "number" and x.value in (-1, 1):  # an end is the bound itself
            low, high = self.bounds[axis]
            return constant(high if x.value == 1 else low)
        return tree.combined("sum", [self.middle(axis), tree.combined("product", [self.half_width(axis), x])])

    def on_cube(self, f: Formula) -> Formula:
        """A formula on the box, as a function of the cube's variables."""
        return tree.substitute(f, [self.from_cube(j, tree.variable(j)) for j in range(len(self.bounds))])

    def doubles_from_cube(self, points: np.ndarray) -> np.ndarray:
        """Points of shape (..., d) in the box; the ends of the cube go exactly to its bounds."""
        self.check_fits_doubles()
        mapped = np.array(points, dtype=float)
        for axis, (a, b) in enumerate(self.bounds):
            if not self.is_cube(axis):
                x, low, high = points[..., axis], nearest(a), nearest(b)
                inner = np.clip(nearest(self.middle(axis)) + nearest(self.half_width(axis)) * x, low, high)
                mapped[..., axis] = np.where(x == -1, low, np.where(x == 1, high, inner))
        return mapped


def difference(a: object, b: object) -> arb:
    """A ball around a − b for real numbers. It shows the sign, or is exactly zero, where that is provable."""
    if is_enclosure(a):
        return to_ball(a).real - to_ball(b).real
    first, second = constant(a), constant(b)
    if first == second:
        return arb(0)
    return settled_ball(Formula("sum", (first, tree.opposite(second))), 10, spare=50).real


def is_formula(f: object) -> "TypeGuard[str | sympy.Basic]":
    """Whether it is text or a SymPy expression. A SymPy matrix is a list of values."""
    return isinstance(f, str) or (is_sympy(f) and not np.iterable(f))


def _bound(value: object) -> Bound:
    """A user's bound in a form that loses nothing and can be saved."""
    if isinstance(value, float) and np.isfinite(value):
        return float(value)
    try:
        formula = constant(value)
    except InputError as error:
        if not re.search("unknown name|not a finite number", str(error)):
            raise
        raise InputError(
            f"the bound {shown(value)} is not a finite constant, and the domain must be a box; a "
            "substitution turns other regions into one, see 'Substitutions' in docs/approximation.md"
        ) from None
    if isinstance(formula.value, Fraction):
        return formula.value.numerator if formula.value.denominator == 1 else formula.value
    if foreign.is_mpmath_constant(value):
        return constant_text(value)
    if foreign.is_complex(value) or isinstance(value, ComplexCyclotomic):
        real, imaginary = complex_parts(value)
        if not settled_ball(imaginary, 10).is_zero():
            raise InputError(f"the bounds of a domain must be real, not {shown(value)}")
        return _bound(real)
    if not isinstance(value, str) and any(part.kind == "float" for part in tree.walk(formula)):
        raise InputError(f"the bound {shown(value)} mixes a float into a formula; write it as text")
    if is_sympy(value):
        return sympy_text(value)
    return " ".join(str(value).split())
