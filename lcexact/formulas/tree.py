"""A formula as a tree. Text and SymPy expressions both become one, and nothing else is evaluated."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeVar

from lcexact import limits
from lcexact.algebra.cyclotomic import Cyclotomic


class Formula(NamedTuple):
    """A formula, or a part of one. Its `kind` is one of these:

    - "number" or "float": a leaf, whose `value` is exact. A "float" came from a floating-point number, so
      exact arithmetic refuses it.
    - "variable": a leaf, whose `value` is its axis.
    - "constant": a leaf, whose `value` is its name.
    - "pi" or "i": a leaf without a value.
    - "sum", "product", "inverse", "power" or the name of a function: its operands are the `children`.
    - "quotient" or "even": a function of the `children` that the formula itself defines. The `value` is
      that function, and evaluates it in each arithmetic; see removable.py and even_roots.py.
    """

    kind: str
    children: tuple["Formula", ...] = ()
    value: Any = None  # its type depends on the kind


OWN_FUNCTIONS = ("quotient", "even")
Value = TypeVar("Value")


def number(value: int | Fraction | Cyclotomic) -> Formula:
    return Formula("number", (), Fraction(value) if isinstance(value, int) else value)


def variable(axis: int) -> Formula:
    return Formula("variable", (), axis)


def combined(kind: str, children: Sequence[Formula]) -> Formula:
    """The sum or product. Rational children are folded into one."""
    constants = [child.value for child in children if rational(child) is not None]
    rest = [child for child in children if rational(child) is None]
    if constants:
        value = constants[0]
        for constant in constants[1:]:
            value = _checked(value + constant if kind == "sum" else value * constant)
        rest.insert(0, number(value))
    return rest[0] if len(rest) == 1 else Formula(kind, tuple(rest))


def negative(formula: Formula) -> Formula:
    return combined("product", [number(-1), formula])


def opposite(formula: Formula) -> Formula:
    """The negative, with a double minus sign taken out."""
    if formula.kind == "product" and len(formula.children) == 2 and formula.children[0] == number(-1):
        return formula.children[1]
    return negative(formula)


def inverse(formula: Formula) -> Formula:
    value = rational(formula)
    if value is None or value == 0:
        return Formula("inverse", (formula,))
    return number(1 / value)


def power(base: Formula, exponent: Formula) -> Formula:
    b, k = rational(base), rational(exponent)
    if k is None:
        return Formula("power", (base, exponent))
    limits.EXPONENT.check(math.ceil(abs(k)) * _nested_exponent(base), "use smaller powers")
    if k < 0:
        return inverse(power(base, number(-k)))
    if b is not None and k.denominator == 1:
        limits.MAGNITUDE.check(_decimal_length(b) * int(k), "use smaller powers")
        return number(b ** int(k))
    return Formula("power", (base, exponent))


def whole_power(base: Formula, k: int) -> Formula:
    if k < 0:
        return inverse(whole_power(base, -k))
    return base if k == 1 else power(base, number(k))


def rational(formula: Formula) -> Fraction | None:
    """The value, if the formula is a single rational number."""
    if formula.kind == "number" and isinstance(formula.value, Fraction):
        return formula.value
    return None


def whole_exponent(formula: Formula) -> int | None:
    """The exponent of a power, if it is one of the constants 0, 1, 2, ..."""
    if formula.kind != "power":
        return None
    k = rational(formula.children[1])
    if k is None or k < 0 or k.denominator != 1:
        return None
    return k.numerator


def root_exponent(formula: Formula) -> int | None:
    """The odd k, if the formula is the k-th power of the square root of its first child."""
    if formula.kind == "sqrt":
        return 1
    if formula.kind != "power" or formula.children[1].kind not in ("number", "float"):
        return None
    exponent = formula.children[1].value
    return exponent.numerator if isinstance(exponent, Fraction) and exponent.denominator == 2 else None


def evaluate(formula: Formula, rule: Callable[[Formula, list[Value]], Value]) -> Value:
    """Work from the leaves up. The rule gives the value of a part from the values of its children."""
    return rule(formula, [evaluate(child, rule) for child in formula.children])


def walk(formula: Formula) -> Iterator[Formula]:
    yield formula
    for child in formula.children:
        yield from walk(child)


def axes(formula: Formula) -> list[int]:
    """The axes of the variables that occur, in order."""
    return sorted({part.value for part in walk(formula) if part.kind == "variable"})


def factors(formula: Formula) -> list[Formula]:
    """The factors of a product, with inner products opened. Any other part is its own factor."""
    if formula.kind != "product":
        return [formula]
    return [factor for child in formula.children for factor in factors(child)]


def substitute(formula: Formula, point: Sequence[Formula] | Mapping[int, Formula]) -> Formula:
    """The formula with point[j] for the variable of axis j."""

    def step(part: Formula, children: list[Formula]) -> Formula:
        if part.kind == "variable":
            return point[part.value]
        return part._replace(children=tuple(children))

    return evaluate(formula, step)


def written(formula: Formula) -> Formula:
    """The formula without parts of the kinds "quotient" and "even", as a user could write it."""
    if formula.kind in OWN_FUNCTIONS:
        return written(formula.value.written(formula.children))
    return formula._replace(children=tuple(map(written, formula.children)))


def is_complex(formula: Formula) -> bool:
    return any(part.kind == "i" for part in walk(formula))


def in_complex_mode(part: Formula) -> Formula:
    """part + 0·i, so that a part of a complex formula takes the same branches when it stands alone."""
    if is_complex(part):
        return part
    return Formula("sum", (part, Formula("product", (number(0), Formula("i")))))


def check_expandable(formula: Formula) -> None:
    """Refuse a power whose exact coefficients would be too long."""
    for part in walk(formula):
        if part.kind == "power":
            numbers = map(rational, walk(part.children[0]))
            longest = max((_decimal_length(x) for x in numbers if x is not None), default=0.0)
            limits.MAGNITUDE.check(longest * _nested_exponent(part), "use smaller powers, or digits")


def _nested_exponent(formula: Formula) -> int:
    """The largest product of exponents in powers of powers: 6 for (x² + 1)³."""
    inner = max(map(_nested_exponent, formula.children), default=1)
    if formula.kind == "power":
        k = rational(formula.children[1])
        if k is not None and k > 1:
            return math.ceil(k) * inner
    return inner


def _decimal_length(value: Fraction) -> float:
    return math.log10(max(abs(value.numerator), value.denominator))


def _checked(value: Fraction) -> Fraction:
    limits.MAGNITUDE.check(_decimal_length(value) / 2, "use shorter numbers")
    return value
