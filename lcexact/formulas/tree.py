"""A formula as a tree. Text and SymPy expressions both become one, and nothing else is evaluated."""

import math
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from lcexact import limits


class Formula(NamedTuple):
    """A leaf: "number", "float" (both with an exact value), "variable" (with its axis), "constant"
    (with its name), "pi" or "i". Or "sum", "product", "inverse", "power"
    or the name of a function, with its children."""

    kind: str
    children: tuple["Formula", ...] = ()
    value: Any = None


Rule = Callable[[Formula, list[Any]], Any]  # the value of a node from those of its children


def number(value: Any) -> Formula:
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


def negative(node: Formula) -> Formula:
    return combined("product", [number(-1), node])


def opposite(node: Formula) -> Formula:
    """The negative, with a double minus sign taken out."""
    if node.kind == "product" and len(node.children) == 2 and node.children[0] == number(-1):
        return node.children[1]
    return negative(node)


def inverse(node: Formula) -> Formula:
    value = rational(node)
    return number(1 / value) if value else Formula("inverse", (node,))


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


def rational(node: Formula) -> Fraction | None:
    return node.value if node.kind == "number" and isinstance(node.value, Fraction) else None


def whole_exponent(node: Formula) -> int | None:
    """The exponent of a power, if it is one of the constants 0, 1, 2, ..."""
    k = rational(node.children[1]) if node.kind == "power" else None
    return k.numerator if k is not None and k >= 0 and k.denominator == 1 else None


def evaluate(node: Formula, rule: Rule) -> Any:
    return rule(node, [evaluate(child, rule) for child in node.children])


def walk(node: Formula) -> Iterator[Formula]:
    yield node
    for child in node.children:
        yield from walk(child)


def axes(node: Formula) -> list[int]:
    """The axes of the variables that occur, in order."""
    return sorted({part.value for part in walk(node) if part.kind == "variable"})


def factors(node: Formula) -> list[Formula]:
    """The factors of a product, with inner products opened. Any other part is its own factor."""
    if node.kind != "product":
        return [node]
    return [factor for child in node.children for factor in factors(child)]


def substitute(node: Formula, point: Sequence[Formula]) -> Formula:
    """The formula with point[j] for the variable of axis j."""
    return evaluate(
        node, lambda n, new: point[n.value] if n.kind == "variable" else n._replace(children=tuple(new))
    )


def is_complex(node: Formula) -> bool:
    return any(part.kind == "i" for part in walk(node))


def in_complex_mode(part: Formula) -> Formula:
    """part + 0·i, so that a part of a complex formula takes the same branches when it stands alone."""
    return part if is_complex(part) else Formula("sum", (part, Formula("product", (number(0), Formula("i")))))


def check_expandable(formula: Formula) -> None:
    """Refuse a power whose exact coefficients would be too long."""
    for node in (node for node in walk(formula) if node.kind == "power"):
        longest = max(_decimal_length(rational(part) or Fraction(1)) for part in walk(node.children[0]))
        limits.MAGNITUDE.check(longest * _nested_exponent(node), "use smaller powers, or digits")


def _nested_exponent(node: Formula) -> int:
    own = rational(node.children[1]) if node.kind == "power" else None
    return max(math.ceil(own or 1), 1) * max(map(_nested_exponent, node.children), default=1)


def _decimal_length(value: Fraction) -> float:
    return math.log10(max(abs(value.numerator), value.denominator))


def _checked(value: Fraction) -> Fraction:
    limits.MAGNITUDE.check(_decimal_length(value) / 2, "use shorter numbers")
    return value
