"""Exact values of constant formulas."""

from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from lcexact import limits
from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic, total
from lcexact.algebra.from_sympy import TRIGONOMETRIC, trigonometric
from lcexact.algebra.radicals import square_root
from lcexact.errors import NotExactError
from lcexact.formulas.tree import Node, evaluate

USE_DIGITS = "for proven digits in place of exact numbers, use digits=D (--digits D)"
_ZERO, _ONE = Cyclotomic(0), Cyclotomic(1)
_SPECIAL = {("exp", 0): 1, ("cosh", 0): 1, ("log", 1): 0, ("acos", 1): 0, ("acosh", 1): 0} | {
    (name, 0): 0 for name in ("asin", "atan", "sinh", "tanh", "asinh", "atanh", "erf")
}


class Term(NamedTuple):
    """factor · π^degree, so that cos(pi/7) can be exact although pi is not."""

    factor: Any
    degree: int = 0


def not_exact(what: str) -> NotExactError:
    return NotExactError(f"{what} cannot be held exactly; {USE_DIGITS}")


def exact_value(node: Node) -> Exact:
    """Raises NotExactError for a number outside the exact ones, and ZeroDivisionError at a pole."""
    return _plain(evaluate(node, rule))


def rule(node: Node, terms: list[Term]) -> Term:
    if node.kind == "float":
        raise not_exact("a float, unlike an int, a Fraction or text such as '0.1',")
    if not terms:
        leaves = {"pi": Term(_ONE, 1), "i": Term(ComplexCyclotomic(_ZERO, _ONE))}
        return leaves.get(node.kind) or Term(Cyclotomic(node.value))
    if node.kind == "sum":
        terms = [term for term in terms if term.degree == 0 or term.factor]
        terms = [term for term in terms if term.factor] if any(term.degree for term in terms) else terms
        if len({term.degree for term in terms}) > 1:
            raise not_exact("π")
        factors = [term.factor for term in terms]
        real = all(isinstance(factor, Cyclotomic) for factor in factors)
        return Term(total(factors) if real else sum(factors), terms[0].degree if terms else 0)
    if node.kind == "product":
        return Term(prod(term.factor for term in terms), sum(term.degree for term in terms))
    if node.kind == "inverse":
        return Term(1 / terms[0].factor, -terms[0].degree)
    if node.kind == "power":
        return _power(terms[0], _rational(_plain(terms[1]), "this power"))
    return Term(_function(node.kind, terms[0]))


def _plain(term: Term) -> Exact:
    if term.degree and term.factor:
        raise not_exact("π")
    return term.factor


def _real(value: Exact, what: str) -> Cyclotomic:
    if isinstance(value, ComplexCyclotomic) and value.imag:
        raise not_exact(what)
    return value.real if isinstance(value, ComplexCyclotomic) else value


def _rational(value: Exact, what: str) -> Fraction:
    if not (value := _real(value, what)).is_rational():
        raise not_exact(what)
    return value.to_fraction()


def _root(value: Exact) -> Cyclotomic:
    try:
        return square_root(_real(value, "this root"))
    except NotExactError:
        raise not_exact("this root") from None


def _power(base: Term, k: Fraction) -> Term:
    limits.EXPONENT.check(int(abs(k)), "use smaller powers")
    if k.denominator == 1:
        return Term(base.factor ** int(k), base.degree * int(k))
    value = _plain(base)
    if value in (0, 1):
        return Term(value if k > 0 else 1 / value)
    if k.denominator > 2:
        raise not_exact("this root")
    return Term(_root(value) ** k.numerator)


def _function(name: str, term: Term) -> Exact:
    what = f"this value of {name}"
    if name in TRIGONOMETRIC and (term.degree == 1 or not term.factor):
        return trigonometric(name, _rational(term.factor, what))
    if name == "exp" and term.degree == 1:
        angle = _rational(term.factor * ComplexCyclotomic(_ZERO, -_ONE), what)
        return ComplexCyclotomic(trigonometric("cos", angle), trigonometric("sin", angle))
    value = _plain(term)
    if name == "sqrt":
        return _root(value)
    if name == "abs":
        return abs(value) if isinstance(value, Cyclotomic) else _root(value.real**2 + value.imag**2)
    if (name, value) in _SPECIAL:
        return Cyclotomic(_SPECIAL[name, _rational(value, what)])  # type: ignore[index]
    raise not_exact(what)
