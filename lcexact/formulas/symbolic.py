"""Exact algebra on formulas: multiplying out, and derivatives.

A formula is multiplied out to a polynomial in its *atoms* and their inverses. The atoms are the variables,
π, and whatever cannot be opened: a call, a root, a sum in a denominator. Each step is an identity, so the
result equals the formula wherever the formula is defined. If no term is left, the formula is zero there.
The converse does not hold: sin(x)² + cos(x)² − 1 keeps its three terms.
"""

from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from functools import cache, lru_cache, reduce
from typing import TypeAlias

from lcexact.algebra.complex_numbers import ComplexCyclotomic, Exact
from lcexact.algebra.cyclotomic import Cyclotomic
from lcexact.errors import LimitError
from lcexact.formulas import exact, tree
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.pi_multiples import PiMultiple
from lcexact.formulas.tree import Formula

Monomial: TypeAlias = frozenset[tuple[Formula, int]]  # atoms with their exponents, none of which is 0
Terms: TypeAlias = dict[Monomial, Exact]  # with their coefficients, none of which is 0

MOST_PRODUCTS = 400  # of terms, in one multiplication
ONE = Cyclotomic(1)
_PI = Formula("pi")
# Twice the derivative of a Bessel function is the sum of those of the orders ν − 1 and ν + 1, with these
# signs (DLMF 10.6.1, 10.29.1).
_NEIGHBOURS = {"besselj": (1, -1), "bessely": (1, -1), "besseli": (1, 1), "besselk": (-1, -1)}


class NoDerivativeError(Exception):
    """The formula has a function whose derivative is not in the table."""


# What an attempt at exact algebra may end in. It then shows nothing.
UNDECIDED = (LimitError, NoDerivativeError, ZeroDivisionError)


def simplified(formula: Formula) -> Formula:
    return formula_of(expand(formula))


@lru_cache(maxsize=4096)
def expand(formula: Formula) -> Terms:
    """The terms, which must not be changed. Raises ZeroDivisionError at a pole, and LimitError."""
    operands = [expand(child) for child in formula.children]
    if formula.kind == "sum":
        return added(term for terms in operands for term in terms.items())
    if formula.kind == "product":
        return reduce(multiplied, operands)
    if formula.kind != "variable" and (value := _exact_value(formula, operands)) is not None:
        return added([(frozenset(merged([(_PI, value.degree)])), value.factor)])
    if formula.kind == "inverse":
        return _inverse(operands[0])
    if formula.kind == "sqrt":
        return _root(operands[0])
    if formula.kind == "power":
        return _power(*operands)
    if formula.kind == "quotient" and (plain := formula.value.without_bar(formula.children)) is not None:
        return expand(plain)
    return _call(formula, operands)


def added(terms: Iterable[tuple[Monomial, Exact]]) -> Terms:
    total: Terms = {}
    for monomial, coefficient in terms:
        total[monomial] = total[monomial] + coefficient if monomial in total else coefficient
    return {monomial: coefficient for monomial, coefficient in total.items() if coefficient}


def multiplied(first: Terms, second: Terms) -> Terms:
    if len(first) * len(second) > MOST_PRODUCTS:
        raise LimitError("the formula is too long to be multiplied out")
    return added((frozenset(merged([*m, *n])), a * b) for m, a in first.items() for n, b in second.items())


def merged(powers: Iterable[tuple[Formula, int]]) -> list[tuple[Formula, int]]:
    """The same product of powers, with each base once and no exponent 0."""
    exponents = Counter[Formula]()
    for base, k in powers:
        exponents[base] += k
    return [(base, k) for base, k in exponents.items() if k]


def _atom(atom: Formula, k: int = 1) -> Terms:
    return {frozenset([(atom, k)]): ONE}


def _scaled(terms: Terms, factor: Fraction) -> Terms:
    return {monomial: coefficient * factor for monomial, coefficient in terms.items()}


def exact_number(terms: Terms) -> PiMultiple | None:
    """The value, if it is an exact number times a power of π."""
    monomial, coefficient = next(iter(terms.items()), (frozenset(), Cyclotomic(0)))
    if len(terms) > 1 or any(atom != _PI for atom, _ in monomial):
        return None
    return PiMultiple(coefficient, sum(k for _, k in monomial))


def _exact_value(part: Formula, operands: list[Terms]) -> PiMultiple | None:
    values = [value for value in map(exact_number, operands) if value is not None]
    return exact.if_quick(part, values) if len(values) == len(operands) else None


def _inverse(terms: Terms) -> Terms:
    if len(terms) == 1:
        ((monomial, coefficient),) = terms.items()
        if (value := exact.if_quick(Formula("inverse"), [PiMultiple(coefficient)])) is not None:
            return {frozenset((atom, -k) for atom, k in monomial): value.factor}
    scale = 1 / _leading_rational(terms)
    return _scaled(_atom(formula_of(_scaled(terms, scale)), -1), scale)


def _root(terms: Terms) -> Terms:
    """√(c·v) = √c √v for c > 0."""
    scale = abs(_leading_rational(terms)) if any(terms) else Fraction(1)  # a plain number stays whole
    root = _atom(Formula("sqrt", (formula_of(_scaled(terms, 1 / scale)),)))
    return root if scale == 1 else multiplied(expand(Formula("sqrt", (tree.number(scale),))), root)


def _power(base: Terms, exponent: Terms) -> Terms:
    k = tree.rational(formula_of(exponent))
    if k is not None and k.denominator == 2:
        base, k = _root(base), 2 * k
    if k is None or k.denominator > 1:
        return _atom(Formula("power", (formula_of(base), formula_of(exponent))))
    if k < 0:
        base = _inverse(base)
    if abs(k) > MOST_PRODUCTS or any(exact.is_long_power(c, abs(k)) for c in base.values()):
        raise LimitError("the power is too high to be multiplied out")
    return reduce(multiplied, [base] * abs(int(k)), {frozenset(): ONE})


def _call(call: Formula, operands: list[Terms]) -> Terms:
    """Of the arguments a and −a, an even or odd function always gets the same one."""
    arguments = [formula_of(terms) for terms in operands]
    inner = arguments[-1] if arguments else call
    if (call.kind, inner.kind) == ("exp", "log"):
        return expand(inner.children[0])
    if (call.kind, inner.kind) == ("log", "exp") and tree.rational(inner.children[0]) is not None:
        return expand(inner.children[0])
    sign = FUNCTIONS[call.kind].symmetry(*arguments[:-1]) if call.kind in FUNCTIONS else None
    if sign is None or _leading_rational(operands[-1]) > 0:
        return _atom(call._replace(children=tuple(arguments)))
    arguments[-1] = formula_of(_scaled(operands[-1], Fraction(-1)))
    return _scaled(_atom(call._replace(children=tuple(arguments))), Fraction(sign))


def rank(monomial: Monomial) -> list[tuple[tuple, int]]:
    """The key of a lexicographic order, in which an atom comes after all that it contains."""
    return sorted(((_key(atom), k) for atom, k in monomial), reverse=True)


@lru_cache(maxsize=4096)
def _key(part: Formula) -> tuple:
    """The size of a tree, and then what tells it from others. It is the same in every run."""
    if part.kind in tree.OWN_FUNCTIONS:
        size, *rest = _key(tree.written(part))
        return (size + 1, *rest)
    children = tuple(map(_key, part.children))
    name = part.value if part.kind == "constant" else part.kind
    number = part.value if isinstance(part.value, int | Fraction | Cyclotomic) else 0
    return (1 + sum(key[0] for key in children), name, number, children)


def _leading_rational(terms: Terms) -> Fraction:
    """A scale that changes sign with the terms: the leading coefficient, or ±1 if that is not rational."""
    if not terms:
        return Fraction(1)
    leading = terms[max(terms, key=rank)]
    if isinstance(leading, ComplexCyclotomic):
        leading = leading.real or leading.imag
    return leading.to_fraction() if leading.is_rational() else Fraction(leading.sign())


def formula_of(terms: Terms) -> Formula:
    """Equal terms give equal trees."""
    products = []
    for monomial in sorted(terms, key=rank):
        factors = [
            tree.whole_power(atom, k) for atom, k in sorted(monomial, key=lambda power: _key(power[0]))
        ]
        if terms[monomial] != 1 or not factors:
            factors.insert(0, constant(terms[monomial]))
        products.append(tree.combined("product", factors))
    return tree.combined("sum", products or [tree.number(0)])


def constant(value: Exact) -> Formula:
    if isinstance(value, Cyclotomic):
        return tree.number(value.to_fraction() if value.is_rational() else value)
    if not value.imag:
        return constant(value.real)
    return Formula("sum", (constant(value.real), Formula("product", (constant(value.imag), Formula("i")))))


def derivative(formula: Formula, axis: int) -> Formula:
    """Right wherever each part of the formula is analytic. Raises NoDerivativeError."""
    if formula == tree.variable(axis):
        return tree.number(1)
    terms = [
        tree.combined("product", [partial_derivative(formula, k), derivative(child, axis)])
        for k, child in enumerate(formula.children)
        if axis in tree.axes(child)
    ]
    return tree.combined("sum", terms or [tree.number(0)])


def partial_derivative(part: Formula, k: int) -> Formula:
    """The derivative of a part by its child number k."""
    children = part.children
    if part.kind == "sum":
        return tree.number(1)
    if part.kind == "product":
        return tree.combined("product", [*children[:k], *children[k + 1 :]])
    if part.kind == "inverse":
        return tree.negative(tree.whole_power(part, 2))
    if part.kind == "power":
        base, exponent = children
        if k == 1:
            return Formula("product", (part, Formula("log", (base,))))
        lower = Formula("power", (base, Formula("sum", (exponent, tree.number(-1)))))
        return Formula("product", (exponent, lower))
    if part.kind == "quotient":
        return part.value.partial_derivative(children, k)
    if part.kind == "gamma":
        return Formula("product", (part, Formula("polygamma", (tree.number(0), *children))))
    if part.kind == "polygamma":
        return Formula("polygamma", (tree.combined("sum", [children[0], tree.number(1)]), children[1]))
    if part.kind in _NEIGHBOURS:
        order, x = children
        terms = []
        for step, sign in zip((-1, 1), _NEIGHBOURS[part.kind]):
            neighbour = Formula(part.kind, (tree.combined("sum", [order, tree.number(step)]), x))
            terms.append(Formula("product", (tree.number(Fraction(sign, 2)), neighbour)))
        return Formula("sum", tuple(terms))
    if part.kind not in FUNCTIONS or FUNCTIONS[part.kind].derivative is None:
        raise NoDerivativeError
    return tree.substitute(_tabled_derivative(part.kind), children)


@cache
def _tabled_derivative(name: str) -> Formula:
    from lcexact.formulas.parser import parse  # which needs this module, to divide out zeros

    return parse(FUNCTIONS[name].derivative or "", 1)
