"""Real cyclotomic numbers: sums of rational multiples of cos(kπ/m)."""

from __future__ import annotations

import math
import numbers
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import total_ordering
from math import gcd, lcm
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

import mpmath
from flint import arb, arb_poly, fmpq_poly, fmpz_poly
from mpmath.libmp import mpf_pos, round_nearest

from lcexact import limits
from lcexact.algebra import balls, cosine_text, foreign, radicals
from lcexact.algebra.decimals import nearest_text, rounded_text
from lcexact.algebra.roots_of_unity import PowerCoefficients, in_basis, totient
from lcexact.errors import InputError, NotExactError, shown

if TYPE_CHECKING:
    import sympy

Answer = TypeVar("Answer")
Number = TypeVar("Number", bound=Any)  # anything with a product


@total_ordering
class Cyclotomic:
    """An exact real number Σ c_k cos(kπ/m) with rational c_k.

    These numbers can be combined with int, with Fraction, and with numbers that have another m.
    Equality and order are decided exactly. `cos_pi` and `Cyclotomic.from_sympy` also build them.

    Parameters
    ----------
    value : int, Fraction, str or Cyclotomic
        A rational number, or text such as ``'1/2 - 3*cos(2*pi/7)'``, which is the form that `str`
        gives.

    Raises
    ------
    InputError
        If the value is not exact, as a float is not, or the text cannot be read.

    Examples
    --------
    >>> cos_pi(1, 7) - cos_pi(2, 7) + cos_pi(3, 7) == 1 / 2
    True
    >>> 1 / cos_pi(1, 4)
    Cyclotomic('2*cos(pi/4)')
    """

    # The value is Σ _terms[k]·cos(kπ/_m) / _denominator with 0 <= 2k < _m. That form is not unique;
    # _unique holds the unique one once a question has needed it.
    __slots__ = ("_denominator", "_m", "_terms", "_unique")
    _m: int
    _terms: PowerCoefficients
    _denominator: int
    _unique: tuple[int, PowerCoefficients, int] | None

    def __new__(cls, value: int | Fraction | str | Cyclotomic = 0) -> Cyclotomic:
        if isinstance(value, str):
            terms = cosine_text.parse(value)
            m, common = lcm(*(a.denominator for _, a in terms)), lcm(*(c.denominator for c, _ in terms))
            return cosine_sum(m, ((int(a * m), int(c * common)) for c, a in terms), common)
        number = _coerce(value)
        if number is None:
            raise NotExactError(
                f"{shown(value)} is not exact; give an int, a Fraction or text such as '1/10'"
            )
        return number

    def __reduce__(self) -> tuple[object, ...]:
        return folded_sum, (self._m, self._terms, self._denominator)

    def __add__(self, other: object) -> Cyclotomic:
        number = _coerce(other)
        return NotImplemented if number is None else total((self, number))

    __radd__ = __add__

    def __neg__(self) -> Cyclotomic:
        return folded_sum(self._m, {k: -c for k, c in self._terms.items()}, self._denominator)

    def __pos__(self) -> Cyclotomic:
        return self

    def __sub__(self, other: object) -> Cyclotomic:
        number = _coerce(other)
        return NotImplemented if number is None else total((self, -number))

    def __rsub__(self, other: object) -> Cyclotomic:
        return (-self).__add__(other)

    def __mul__(self, other: object) -> Cyclotomic:
        other = _coerce(other)
        if other is None:
            return NotImplemented
        denominator = self._denominator * other._denominator
        if self._m == 1 or other._m == 1:
            scalar, rest = (self, other) if self._m == 1 else (other, self)
            factor = scalar._terms.get(0, 0)
            return folded_sum(rest._m, {k: factor * c for k, c in rest._terms.items()}, denominator)
        m = lcm(self._m, other._m)
        return cosine_sum(m, _doubled_product(self._over(m), other._over(m)), 2 * denominator)

    __rmul__ = __mul__

    def __truediv__(self, other: Cyclotomic | SupportsIndex | Fraction) -> Cyclotomic:
        number = _coerce(other)
        return NotImplemented if number is None else (self * number._inverse()).shortest()

    def __rtruediv__(self, other: object) -> Cyclotomic:
        return NotImplemented if _coerce(other) is None else self._inverse() * other

    def __pow__(self, exponent: int) -> Cyclotomic:
        if not isinstance(exponent, numbers.Integral):
            return NotImplemented
        base = self if exponent >= 0 else self._inverse()
        return power(base, abs(int(exponent)), one=Cyclotomic(1))

    def __abs__(self) -> Cyclotomic:
        return -self if self.sign() < 0 else self

    def __bool__(self) -> bool:
        return len(self._terms) == 1 or bool(self._unique_form()[1])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, float) and not math.isfinite(other):
            return False
        number = _coerce(Fraction(other) if isinstance(other, float) else other)
        return NotImplemented if number is None else not self - number

    def __lt__(self, other: object) -> bool:
        if isinstance(other, float) and math.isinf(other):
            return other > 0
        number = _coerce(Fraction(other) if isinstance(other, float) else other)
        return NotImplemented if number is None else (self - number).sign() < 0

    def __hash__(self) -> int:
        if self.is_rational():
            return hash(self.to_fraction())
        order, powers, denominator = self._unique_form()
        return hash((order, frozenset(powers.items()), denominator))

    def sign(self) -> int:
        """Decide the sign exactly.

        Zero is decided algebraically. Any other sign is read from an interval that excludes zero.

        Returns
        -------
        int
            −1, 0 or 1.
        """
        return self._decide(_sign_of_ball) if self else 0

    def is_rational(self) -> bool:
        """Decide exactly whether the number is rational.

        Returns
        -------
        bool
            True if and only if it is rational.
        """
        if len(self._terms) <= 1:
            return self._m in (1, 3)
        return self._unique_form()[0] == 1

    def to_fraction(self) -> Fraction:
        """Convert a rational number to a Fraction.

        Returns
        -------
        Fraction
            The same number.

        Raises
        ------
        InputError
            If the number is irrational.
        """
        if not self.is_rational():
            raise InputError(f"{shown(self)} is not rational; test is_rational() first")
        _, powers, denominator = self._unique_form()
        return Fraction(powers.get(0, 0), denominator)

    def minimal_polynomial(self) -> tuple[int, ...]:
        """Compute the minimal polynomial over the rationals.

        Returns
        -------
        tuple of int
            Its coprime integer coefficients. The constant term is first, and the last one is positive.

        Raises
        ------
        LimitError
            If the degree of the number's field is too large.

        Examples
        --------
        >>> cos_pi(1, 5).minimal_polynomial()
        (-1, -2, 4)
        """
        order = self._field_order()
        _, _, scale = self._unique_form()  # scale · self is an algebraic integer
        units = (u for u in range(1, order // 2 + 2) if gcd(u, order) == 1)
        conjugates = {self._conjugate(u) * scale for u in units}
        bits = 64
        while True:
            with balls.precision(bits):
                monic = arb_poly.from_roots([ball_of(root) for root in conjugates]).unique_fmpz_poly()
            if monic is not None:
                coefficients = [int(c) * scale**k for k, c in enumerate(monic.coeffs())]
                content = gcd(*coefficients)
                return tuple(c // content for c in coefficients)
            bits *= 2

    def shortest(self) -> Cyclotomic:
        """Use the relations between the cosines, if that gives fewer terms.

        Returns
        -------
        Cyclotomic
            The same number, with at most as many terms.
        """
        if len(self._terms) <= 1 and self._m != 3:
            return self
        reduced = self._conjugate(1)
        return reduced if (len(reduced._terms), reduced._m) < (len(self._terms), self._m) else self

    def __float__(self) -> float:
        """The nearest double, ties to even."""
        if self.is_rational():
            return balls.to_double(*self.to_fraction().as_integer_ratio())
        return self._decide(balls.nearest_double)

    def to_decimal(self, digits: int) -> str:
        """Write the number as correctly rounded decimal text.

        Parameters
        ----------
        digits : int
            The number of significant digits.

        Returns
        -------
        str
            The rounded number. Ties go to the even digit.

        Examples
        --------
        >>> cos_pi(1, 4).to_decimal(20)
        '0.70710678118654752440'
        """
        if self.is_rational():
            return rounded_text(self.to_fraction(), digits)
        return self._decide(lambda ball: nearest_text(ball, digits), balls.bits_for(digits))

    def to_mpmath(self, digits: int | None = None) -> mpmath.mpf:
        """Convert the number to mpmath.

        Parameters
        ----------
        digits : int, optional
            The relative error is below 10^−digits. By default, mpmath's current precision is used.

        Returns
        -------
        mpmath.mpf
            The rounded number.
        """
        bits = balls.mpmath_bits() if digits is None else balls.bits_for(digits) + 2
        if not self:
            return mpmath.mpf(0)
        close = self._decide(lambda ball: ball if ball.rel_accuracy_bits() > bits + 30 else None, bits)
        # Rounded without mpmath's own precision, which all threads share.
        return mpmath.mp.make_mpf(mpf_pos(balls.as_mpf(close.mid())._mpf_, bits, round_nearest))

    def _mpmath_(self, prec: int, rounding: str) -> mpmath.mpf:
        return self.to_mpmath(math.ceil(prec * math.log10(2)))

    def to_sympy(self) -> sympy.Expr:
        """Convert the number to SymPy, exactly.

        Returns
        -------
        sympy.Expr
            A sum of cosines. SymPy writes some of them as radicals.
        """
        import sympy

        return sympy.Add(*(sympy.Rational(c) * sympy.cos(sympy.pi * a) for c, a in cosines_of(self)))

    _sympy_ = to_sympy

    @staticmethod
    def from_sympy(expression: sympy.Basic | int | Fraction | str | Cyclotomic) -> Cyclotomic:
        """Convert a SymPy number, exactly.

        Parameters
        ----------
        expression : sympy.Expr
            A real number built from rationals, trigonometric functions at kπ/m, and the square roots that
            SymPy writes for these.

        Returns
        -------
        Cyclotomic
            The same number.

        Raises
        ------
        InputError
            If the expression is not recognised as a real cyclotomic number.

        Examples
        --------
        >>> import sympy
        >>> Cyclotomic.from_sympy(sympy.sqrt(2))
        Cyclotomic('2*cos(pi/4)')
        """
        if not foreign.is_instance(expression, "sympy", "Basic"):
            return Cyclotomic(expression)
        return _sympy_value(expression)

    def __str__(self) -> str:
        return cosine_text.plain(cosines_of(self))

    def __repr__(self) -> str:
        text = str(self)
        return f"Cyclotomic({text!r})" if len(text) <= 120 else f"<Cyclotomic ≈ {self.to_decimal(15)}>"

    def _repr_latex_(self) -> str:
        terms = cosines_of(self)
        tail = rf" + \dots \approx \text{{{self.to_decimal(15)}}}" if len(terms) > 12 else ""
        return f"${cosine_text.latex(terms[:12])}{tail}$"

    def _over(self, m: int) -> PowerCoefficients:
        """The terms with the angles written as kπ/m, for a multiple m of the number's own."""
        step = m // self._m
        return self._terms if step == 1 else {k * step: c for k, c in self._terms.items()}

    def _unique_form(self) -> tuple[int, PowerCoefficients, int]:
        """(order, powers, denominator): the value is Σ powers[k]·exp(2πik/order) / denominator."""
        if self._unique is None:
            order = 2 * self._m
            powers = {order - k: c for k, c in self._terms.items() if k} | self._terms
            powers[0] = 2 * powers.get(0, 0)
            order, powers = in_basis(order, powers)
            common = gcd(2 * self._denominator, *powers.values())
            self._unique = order, {k: c // common for k, c in powers.items()}, 2 * self._denominator // common
        return self._unique

    def _field_order(self) -> int:
        order = self._unique_form()[0]
        limits.FIELD_DEGREE.check(totient(order) // 2, "work with digits instead")
        return order

    def _conjugate(self, unit: int) -> Cyclotomic:
        order, powers, denominator = self._unique_form()
        return cosine_sum(order, ((2 * k * unit, c) for k, c in powers.items()), denominator)

    def _inverse(self) -> Cyclotomic:
        if not self:
            raise ZeroDivisionError("division by an exact zero")
        if self.is_rational():
            return Cyclotomic(1 / self.to_fraction())
        order = self._field_order()
        _, powers, denominator = self._unique_form()
        modulus = fmpq_poly(fmpz_poly.cyclotomic(order))
        _, inverse, _ = (fmpq_poly([powers.get(k, 0) for k in range(order)]) % modulus).xgcd(modulus)
        terms = ((2 * k, int(c) * denominator) for k, c in enumerate(inverse.numer().coeffs()))
        return cosine_sum(order, terms, int(inverse.denom()))

    def _decide(self, answer: Callable[[arb], Answer | None], bits: int = 53) -> Answer:
        """Shrink a ball around the number until `answer` returns something other than None."""
        bits += 50
        while True:
            with balls.precision(bits):
                found = answer(ball_of(self))
            if found is not None:
                return found
            bits *= 2


def cos_pi(k: int | Fraction, m: int = 1) -> Cyclotomic:
    """The exact number cos(kπ/m).

    Parameters
    ----------
    k : int or Fraction
        The numerator of the angle.
    m : int
        The denominator of the angle.

    Returns
    -------
    Cyclotomic
        The cosine.

    Raises
    ------
    InputError
        If k is not rational, or m is zero or not an integer.
    LimitError
        If the denominator is too large.

    Examples
    --------
    >>> cos_pi(2, 3)
    Cyclotomic('-1/2')
    """
    if type(k) is type(m) is int and m:
        return cosine_sum(abs(m), [(k, 1)])
    top, bottom = foreign.rational(k), foreign.rational(m)
    if top is None or not bottom or bottom.denominator != 1:
        raise InputError(
            f"cos_pi(k, m) needs a rational k and an integer m other than 0, not {shown((k, m))}"
        )
    return cosine_sum(abs(bottom.numerator) * top.denominator, [(top.numerator, 1)])


def _sympy_value(expression: sympy.Basic) -> Cyclotomic:
    """Evaluate a SymPy number with exact operations. Nothing here relies on SymPy's simplification."""
    import sympy

    if expression.is_Rational:
        return Cyclotomic(Fraction(expression.p, expression.q))
    if expression.is_Add:
        return total(map(_sympy_value, expression.args))
    if expression.is_Mul:
        return math.prod(map(_sympy_value, expression.args), start=Cyclotomic(1))
    if expression.is_Pow and expression.exp.is_Rational and expression.exp.q <= 2:
        base = _sympy_value(expression.base)
        if expression.exp.q == 2:
            base = square_root(base)
        return base ** int(expression.exp.p)
    if expression.func in (sympy.cos, sympy.sin, sympy.tan, sympy.cot, sympy.sec, sympy.csc):
        angle = expression.args[0] / sympy.pi
        if angle.is_Rational:
            return trigonometric(expression.func.__name__, Fraction(angle.p, angle.q))
    raise NotExactError(
        f"{shown(expression)} is not recognised as a real cyclotomic number; "
        "build it from rationals and cos(k*pi/m)"
    )


def trigonometric(name: str, angle: Fraction) -> Cyclotomic:
    """The function cos, sin, tan, cot, sec or csc at angle·π."""
    cos, sin, one = cos_pi(angle), cos_pi(angle - Fraction(1, 2)), Cyclotomic(1)
    numerator, denominator = {
        "cos": (cos, one),
        "sin": (sin, one),
        "tan": (sin, cos),
        "cot": (cos, sin),
        "sec": (one, cos),
        "csc": (one, sin),
    }[name]
    return numerator / denominator


def square_root(y: Cyclotomic) -> Cyclotomic:
    """The root of a rational, or of a rational multiple of cos²(kπ/m).

    These are the radicals that SymPy writes in place of cosines.

    >>> square_root(Cyclotomic(2)) == 2 * cos_pi(1, 4)
    True
    """
    if y >= 0 and y.is_rational():
        return _rational_root(y.to_fraction())
    terms = cosines_of(y)
    m = 2 * lcm(*(angle.denominator for _, angle in terms))
    if y > 0 and m <= radicals.LARGEST_DENOMINATOR:
        mean = radicals.mean_conjugate(terms)
        for k in range(1, m // 2):
            cosine = cos_pi(k, m)
            ratio = mean / radicals.mean_conjugate(cosines_of(cosine * cosine))
            if y == ratio * cosine * cosine:
                return cosine * _rational_root(ratio)
    raise NotExactError(f"the square root of {shown(str(y))} is not recognised as a real cyclotomic number")


def _rational_root(value: Fraction) -> Cyclotomic:
    """Each √p comes from Gauss's sum: Σ cos(2πk²/N) over k < N is √N if 4 divides N."""
    factor, primes = radicals.split_root(value)
    root = Cyclotomic(factor)
    for p in primes:
        root *= cosine_sum(2 * p, ((k * k, 1) for k in range(4 * p)), 2)
    return root


def folded_sum(m: int, terms: PowerCoefficients, denominator: int = 1) -> Cyclotomic:
    """Σ terms[k]·cos(kπ/m) / denominator, where 0 <= 2k < m already and denominator > 0."""
    if 0 in terms.values():
        terms = {k: c for k, c in terms.items() if c}
    step, content = gcd(m, *terms), gcd(denominator, *terms.values())
    if step > 1 or content > 1:
        terms = {k // step: c // content for k, c in terms.items()}
    limits.COSINE_DENOMINATOR.check(m // step, "use smaller denominators")
    number = object.__new__(Cyclotomic)
    number._m, number._terms, number._denominator = m // step, terms, denominator // content
    number._unique = None
    return number


def cosine_sum(m: int, terms: Iterable[tuple[int, int]], denominator: int = 1) -> Cyclotomic:
    """Σ c·cos(kπ/m) / denominator over the pairs (k, c) of integers."""
    folded: PowerCoefficients = {}
    period = 2 * m
    for k, c in terms:
        k = abs((k + m) % period - m)
        if 2 * k > m:
            k, c = m - k, -c
        folded[k] = folded[k] + c if k in folded else c
    if m % 2 == 0:
        folded.pop(m // 2, None)  # cos(π/2) = 0
    return folded_sum(m, folded, denominator)


def power(base: Number, exponent: int, one: Number) -> Number:
    """base^exponent by repeated squaring, for an exponent >= 0."""
    result = one
    for bit in f"{exponent:b}":
        result = result * result
        if bit == "1":
            result = result * base
    return result


def total(summands: Iterable[Cyclotomic]) -> Cyclotomic:
    """The sum, in one pass."""
    return _rational_combination([(x, 1, 1) for x in summands])


def sum_of_products(pairs: Iterable[tuple[Cyclotomic, Cyclotomic]]) -> Cyclotomic:
    """Σ x·y. Where y is rational, the product is never built."""
    return _rational_combination(
        [(x, y._terms.get(0, 0), y._denominator) if y._m == 1 else (x * y, 1, 1) for x, y in pairs]
    )


def _rational_combination(summands: list[tuple[Cyclotomic, int, int]]) -> Cyclotomic:
    """Σ x·p/q over the triples (x, p, q)."""
    m = lcm(*(x._m for x, _, _ in summands))
    denominator = lcm(*(x._denominator * q for x, _, q in summands))
    terms: PowerCoefficients = {}
    for x, p, q in summands:
        step, factor = m // x._m, p * (denominator // (x._denominator * q))
        for k, c in x._terms.items():
            k *= step
            terms[k] = terms[k] + c * factor if k in terms else c * factor
    return folded_sum(m, terms, denominator)


def integer_form(x: Cyclotomic) -> tuple[int, Mapping[int, int], int]:
    """(m, terms, denominator) with x = Σ terms[k]·cos(kπ/m) / denominator; `folded_sum` is the way back."""
    return x._m, x._terms, x._denominator


def cosines_of(x: Cyclotomic) -> list[cosine_text.CosineTerm]:
    """The pairs (c, a) of x = Σ c·cos(aπ)."""
    x = x.shortest()
    return [(Fraction(c, x._denominator), Fraction(k, x._m)) for k, c in sorted(x._terms.items())]


def ball_of(x: Cyclotomic) -> arb:
    """A ball around x, at the working precision."""
    return sum((balls.cosine_ball(k, x._m) * c for k, c in x._terms.items()), arb(0)) / x._denominator


def _sign_of_ball(ball: arb) -> int | None:
    """The sign of all numbers in the ball, or None if it contains zero."""
    if ball > 0:
        return 1
    if ball < 0:
        return -1
    return None


def _coerce(value: object) -> Cyclotomic | None:
    if isinstance(value, Cyclotomic):
        return value
    if isinstance(value, int):
        return folded_sum(1, {0: int(value)})
    fraction = foreign.rational(value)
    return None if fraction is None else folded_sum(1, {0: fraction.numerator}, fraction.denominator)


def _doubled_product(a: PowerCoefficients, b: PowerCoefficients) -> Iterator[tuple[int, int]]:
    """The terms of twice the product, by 2 cos j cos k = cos(j + k) + cos(j − k)."""
    top_a, top_b = max(a), max(b)
    if len(a) * len(b) <= 50 + top_a + top_b:
        limits.COSINE_TERMS.check(len(a) * len(b), "work with digits instead")
        return ((j + sign * k, c * e) for j, c in a.items() for k, e in b.items() for sign in (1, -1))
    limits.COSINE_TERMS.check(top_a + top_b, "work with digits instead")
    both_signs = [b.get(abs(k), 0) * (1 if k else 2) for k in range(-top_b, top_b + 1)]
    product = fmpz_poly([a.get(j, 0) for j in range(top_a + 1)]) * fmpz_poly(both_signs)
    return ((k, int(c)) for k, c in enumerate(product.coeffs(), -top_b) if c)
