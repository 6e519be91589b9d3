"""A user's callable on a box: its values at seeded points off all node sets, and its interpolants."""

import warnings
from collections.abc import Callable, Sequence
from typing import TypeAlias

import mpmath
import numpy as np

from lcexact.algebra import balls
from lcexact.approximation.request import Request
from lcexact.errors import InputError
from lcexact.formulas.scalars import EXTRA_BITS, nearest, settled_ball, to_mpmath
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.interpolate import interpolate
from lcexact.interpolation.samples import callables
from lcexact.interpolation.samples.digits import DOUBLE, FunctionDigits
from lcexact.interpolation.samples.node_points import offset_bits
from lcexact.progress import steps

# An absolute value. With digits it is an mpmath number, which cannot underflow.
Magnitude: TypeAlias = float | mpmath.mpf

SEED = 2017
POINTS_IN_DOUBLES, POINTS_WITH_DIGITS, FEWEST_POINTS = 4_000, 1_000, 128
TERMS_IN_DOUBLES, TERMS_WITH_DIGITS = 2 * 10**8, 5 * 10**6  # points times nodes, in one comparison
FEW_POINTS = 8
GUARD_BITS = 64


class Sampled:
    """Points are given in the cube, and mapped onto the box here.

    `points` are the test points, `values` the values of f there, and `scale` the largest |f| seen so far.
    """

    def __init__(self, function: Callable[..., object], request: Request) -> None:
        self.function, self.request, self.names = function, request, request.domain.variables
        self.rounds_to_doubles = False
        self.random = np.random.default_rng(SEED)
        self.points = _test_points(self.random, request)
        self._in_box = self._to_box(self.points)
        self._bits = 0  # the precision at which f is called, with digits
        if request.digits is not None:
            self._bits = balls.bits_for(request.digits) + GUARD_BITS
            self._try_mpmath(request.digits, self._bits)
            if lost := self._lost_bits(request.digits, self._bits):
                self.function = mpmath.extraprec(lost + GUARD_BITS)(self.function)
        self.values = self._values_at(self._in_box)
        self.scale: Magnitude = abs(self.values).max()

    def test_near(self, point: np.ndarray, m: Sequence[int]) -> None:
        """Add test points around this one, about as far from it as the next nodes are."""
        shifts = self.random.uniform(-np.pi, np.pi, (FEW_POINTS, len(m))) / m
        points = np.cos(np.arccos(point) + shifts)
        in_box = self._to_box(points)
        self.points = np.concatenate([points, self.points])
        self._in_box = np.concatenate([in_box, self._in_box])
        self.values = np.concatenate([self._values_at(in_box), self.values])

    def interpolant(self, m: Sequence[int]) -> Interpolant:
        return self._interpolate(NodeSet(m), self.function, self.request.domain.bounds)

    def along_line(self, point: np.ndarray, axis: int, m: int) -> Interpolant:
        """The interpolant of degree m in one variable, with the others fixed at the point."""
        fixed = self._to_box(point[None])[0].tolist()

        def restricted(t: np.ndarray | float | mpmath.mpf) -> object:
            x = [np.full_like(t, x_j) for x_j in fixed] if isinstance(t, np.ndarray) else list(fixed)
            x[axis] = t
            return self.function(*x)

        try:
            return self._interpolate(NodeSet(m), restricted, self.request.domain.bounds[axis])
        except InputError as error:
            where = f"along {self.names[axis]} through {self.place(point)}, with m = {m}"
            raise type(error)(f"{where}: {error}") from None

    def error_on_line(self, point: np.ndarray, axis: int, p: Interpolant) -> Magnitude:
        """The largest |f − p| for a result of `along_line`, at the point itself and a few others."""
        points = np.tile(point, (FEW_POINTS, 1))
        points[1:, axis] = self.random.uniform(-1, 1, FEW_POINTS - 1)
        x = self._to_box(points)
        return abs(p(x[:, [axis]]) - self._values_at(x)).max()

    def largest_error(self, p: Interpolant) -> tuple[Magnitude, np.ndarray]:
        """The largest |f − p| at the test points, and its point.

        A large p is compared at fewer of them. The point of the largest |f| is always among them.
        """
        terms = TERMS_IN_DOUBLES if self.request.digits is None else TERMS_WITH_DIGITS
        count = min(max(terms // len(p.nodes), FEWEST_POINTS), len(self.points))
        chosen = np.append(np.arange(count), abs(self.values).argmax())
        errors = abs(p(self._in_box[chosen]) - self.values[chosen])
        return errors.max(), self.points[chosen[errors.argmax()]]

    def place(self, point: np.ndarray) -> str:
        """A point for a message."""
        return self._text(self._to_box(point[None])[0])

    def _text(self, x: np.ndarray) -> str:
        return ", ".join(f"{name} = {mpmath.nstr(mpmath.mpf(x_j), 4)}" for name, x_j in zip(self.names, x))

    def _interpolate(self, nodes: NodeSet, function: Callable[..., object], bounds: object) -> Interpolant:
        with warnings.catch_warnings():  # whether it gives enough digits is measured, and is then an error
            warnings.filterwarnings("ignore", "the function gives about")
            return interpolate(nodes, function, digits=self.request.digits, domain=bounds)

    def _to_box(self, points: np.ndarray) -> np.ndarray:
        domain = self.request.domain
        if self.request.digits is None:
            return domain.doubles_from_cube(points)
        columns, bits = [], GUARD_BITS + offset_bits(domain)
        for axis, column in enumerate(points.T.tolist()):
            half_width = settled_ball(domain.half_width(axis), GUARD_BITS)
            middle = settled_ball(domain.middle(axis), bits)
            with balls.precision(bits):
                columns.append(balls.as_mpfs((middle + half_width * t).mid() for t in column))
        return np.array(columns, dtype=object).T

    def _values_at(self, in_box: np.ndarray) -> np.ndarray:
        if self.request.digits is not None:
            return self._in_mpmath(in_box, self._bits)
        with np.errstate(all="ignore"):
            found = callables.all_at_once(self.function, in_box)
            if found is not None and _are_finite_floats(found):
                return np.asarray(found, dtype=complex)
            return np.array([self._value(x, nearest) for x in steps(in_box, "sampling")])

    def _in_mpmath(self, in_box: np.ndarray, bits: int) -> np.ndarray:
        with balls.mpmath_precision(bits), balls.precision(bits):
            return np.array([self._value(x, to_mpmath) for x in steps(in_box, "sampling")], dtype=object)

    def _try_mpmath(self, digits: int, bits: int) -> None:
        """Note whether f rounds to doubles. One that takes only doubles can still give a few digits."""
        given, function = FunctionDigits(), self.function
        try:
            with balls.mpmath_precision(bits), balls.precision(bits), given.watching():
                for x in self._in_box[:FEW_POINTS]:
                    self._value(x, to_mpmath)
                    given.note(function(*x))
        except (TypeError, AttributeError) as error:
            if digits > DOUBLE:
                raise InputError(
                    f"with digits, the function is called with mpmath numbers, and it failed ({error}); "
                    "write it with mpmath's functions, pass a formula as text, or leave out digits"
                ) from error
            self.function = lambda *x: function(*map(float, x))
        self.rounds_to_doubles = given.stated <= DOUBLE < digits

    def _lost_bits(self, digits: int, bits: int) -> int:
        """The extra precision that makes up for cancellation inside f, judged at a few points."""
        x = self._in_box[:FEW_POINTS]
        for extra in EXTRA_BITS:
            rough, fine = self._in_mpmath(x, bits + extra), self._in_mpmath(x, bits + extra + GUARD_BITS)
            if abs(fine - rough).max() <= abs(fine).max() * mpmath.mpf(10) ** (-digits - 5):
                break
        return extra

    def _value(
        self, x: np.ndarray, convert: Callable[[object], complex | mpmath.mpc]
    ) -> complex | mpmath.mpc:
        cause = None
        try:
            value = convert(self.function(*x.tolist()))
            if mpmath.isfinite(value):
                return value
        except InputError as error:
            raise type(error)(f"the function's value at {self._text(x)}: {error}") from None
        except (ArithmeticError, ValueError) as error:
            cause = error
        raise InputError(
            f"the function has no finite value at {self._text(x)}; change it or the domain"
        ) from cause


def _are_finite_floats(values: np.ndarray) -> bool:
    """Real or complex, with no masked entry."""
    return values.dtype.kind in "fc" and bool(np.isfinite(np.ma.filled(values, np.nan)).all())


def _test_points(random: np.random.Generator, request: Request) -> np.ndarray:
    """Uniform points, but every fourth has the Chebyshev density, which comes closer to the boundary."""
    count = POINTS_IN_DOUBLES if request.digits is None else POINTS_WITH_DIGITS
    points = random.uniform(-1, 1, (count, request.dimension))
    points[3::4] = np.sin(np.pi / 2 * points[3::4])
    return points
