"""An exact interpolant as a SymPy polynomial.

General data gives hundreds of cosines in each coefficient, and SymPy's own simplification of such sums takes
most of the time. So like terms are collected here, and SymPy gets sums that are already in its normal form.
"""

import gc
from bisect import insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from fractions import Fraction
from functools import cache, cmp_to_key, lru_cache
from math import gcd, prod

import sympy

from lcexact.algebra.cyclotomic import Cyclotomic, integer_form
from lcexact.errors import InputError
from lcexact.geometry.arguments import Vector
from lcexact.interpolation.arithmetics.arithmetic import REAL, Part
from lcexact.interpolation.arithmetics.exact import ZERO
from lcexact.interpolation.conversions.polynomials import monomial_coefficients
from lcexact.interpolation.expansion import Expansion

IrrationalFactors = tuple[sympy.Expr, ...]
Multiple = int | Fraction  # an int wherever it can be, since Fraction is slow

_SYMPY_ORDER = cmp_to_key(sympy.Basic.compare)
# SymPy orders rationals by their class first, and −1, 1/2, other integers and other fractions have one each.
_ONE_OF_EACH_KIND = sorted(map(sympy.Rational, ("-1", "1/2", "2", "1/3")), key=_SYMPY_ORDER)
_KINDS_OF_RATIONAL = {type(c): rank for rank, c in enumerate(_ONE_OF_EACH_KIND)}
# SymPy's own constructors for arguments that are in its normal form already.
_raw_sum, _raw_product = sympy.Add._from_args, sympy.Mul._from_args
_rational = getattr(sympy.Rational, "from_coprime_ints", sympy.Rational)  # new in SymPy 1.14


@contextmanager
def _collector_paused() -> Iterator[None]:
    """The terms form no cycles, yet Python's search for cycles would take a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_collector_paused()
def to_sympy(expansion: Expansion, symbols: Sequence[sympy.Expr] | None) -> sympy.Expr:
    d, domain, real = expansion.nodes.dimension, expansion.domain, expansion.arithmetic.real
    if symbols is None:
        symbols = [sympy.Symbol(name) for name in domain.variables]
    if len(symbols) != d or any(symbol in symbols for symbol, _ in expansion.parts):
        raise InputError(f"pass {d} symbols for the variables, none of which occurs in the data")
    halves = [real(domain.half_width(j)) for j in range(d)]
    # The coordinate in the cube is a·x + b, with one pair (a, b) for each axis.
    maps = [(1 / half, -real(domain.middle(j)) / half) for j, half in enumerate(halves)]
    spectrum = list(map(tuple, expansion.nodes.spectrum.tolist()))

    numbers = {}
    for key, part in expansion.parts.items():
        terms = {gamma: c for gamma, c in zip(spectrum, part) if c is not ZERO}
        monomials = monomial_coefficients(terms, maps)
        numbers[key] = dict(zip(monomials, sympy_numbers(monomials.values())))
    are_plain = len(set(symbols)) == d and all(type(x) is sympy.Symbol and x.is_commutative for x in symbols)
    if are_plain and list(numbers) == [REAL]:
        return _polynomial(numbers[REAL], symbols)

    return _general_polynomial(numbers, symbols)


def _general_polynomial(
    numbers: dict[Part, dict[Vector, sympy.Expr]], symbols: Sequence[sympy.Expr]
) -> sympy.Expr:
    """By SymPy's own arithmetic: for complex or symbolic data, or for expressions in place of the symbols."""
    by_monomial: dict[Vector, dict[sympy.Expr, sympy.Expr]] = defaultdict(lambda: defaultdict(int))
    for (symbol, imaginary), coefficients in numbers.items():
        for powers, c in coefficients.items():
            if imaginary:
                c = sympy.I * c
            by_monomial[powers][1 if symbol is None else symbol] += c
    terms = []
    for powers, form in by_monomial.items():
        coefficient = sympy.Add(*(c * symbol for symbol, c in form.items()))
        terms.append(coefficient * prod(map(pow, symbols, powers)))
    return sympy.Add(*terms)


def _polynomial(coefficients: dict[Vector, sympy.Expr], symbols: Sequence[sympy.Symbol]) -> sympy.Expr:
    """Σ c·x^k for real numbers c. No two of its terms are alike."""
    power = cache(pow)
    terms = []
    for powers, c in coefficients.items():
        if c is sympy.S.Zero:
            continue
        if not any(powers):
            terms += sympy.Add.make_args(c)
            continue
        rational, others = c.as_coeff_mul()
        factors = sorted([*others, *(power(x, k) for x, k in zip(symbols, powers) if k)], key=_SYMPY_ORDER)
        if rational is not sympy.S.One:
            factors.insert(0, rational)
        terms.append(_raw_product(factors, True))
    constant = [term for term in terms if term.is_Rational]
    nearly_sorted = sorted((term for term in terms if not term.is_Rational), key=_rough_order)
    return _raw_sum(constant + sorted(nearly_sorted, key=_SYMPY_ORDER), True)


def _rough_order(term: sympy.Expr) -> tuple[int, ...]:
    """Nearly SymPy's order, after which a sort needs few of its slow comparisons."""
    if term.is_Mul and term.args[0].is_Rational:
        c = term.args[0]
        return len(term.args), _KINDS_OF_RATIONAL[type(c)], c.p, c.q
    return (len(term.args),)


@lru_cache(maxsize=1_000)
def _has_radicals(m: int) -> bool:
    """Whether SymPy rewrites the cos(kπ/m), which it decides by the denominator."""
    return m == 1 or sympy.cos(sympy.pi / m) != sympy.cos(sympy.pi / m, evaluate=False)


@lru_cache(maxsize=10_000)
def _cosine(k: int, m: int) -> list[tuple[Multiple, IrrationalFactors]]:
    """The terms of cos(kπ/m) as SymPy writes it: of each, the rational factor and the others."""
    cosine = sympy.cos(sympy.pi * sympy.Rational(k, m), evaluate=_has_radicals(m))
    terms = (term.as_coeff_mul() for term in sympy.Add.make_args(cosine))
    return [(c.p if c.q == 1 else Fraction(c.p, c.q), factors) for c, factors in terms]


def sympy_numbers(values: Iterable[Cyclotomic]) -> list[sympy.Expr]:
    """The same expressions as from ``to_sympy()`` of each value."""
    forms = [integer_form(x.shortest()) for x in values]
    angles: dict[int, set[int]] = defaultdict(set)
    for m, terms, _ in forms:
        angles[m].update(terms)
    cosines = {}
    for m, numerators in angles.items():
        cosines[m] = {k: _cosine(*Fraction(k, m).as_integer_ratio()) for k in numerators}

    # SymPy compares and hashes slowly, so each product of irrational factors is known by its rank.
    different: set[IrrationalFactors] = set()
    for table in cosines.values():
        for cosine in table.values():
            different.update(factors for _, factors in cosine)
    products = sorted(different, key=lambda factors: _SYMPY_ORDER(sympy.Tuple(*factors)))
    rank = {factors: k for k, factors in enumerate(products)}
    ranked: dict[int, dict[int, list[tuple[Multiple, int]]]] = defaultdict(dict)
    for m, table in cosines.items():
        for k, cosine in table.items():
            ranked[m][k] = [(multiple, rank[factors]) for multiple, factors in cosine]

    return [_sum(_collected(terms, ranked[m]), denominator, products) for m, terms, denominator in forms]


def _collected(
    terms: Mapping[int, int], cosines: dict[int, list[tuple[Multiple, int]]]
) -> dict[int, Multiple]:
    """The multiple of each product of cosines and radicals, by its rank."""
    multiples: dict[int, Multiple] = {}
    for k, c in terms.items():
        for multiple, rank in cosines[k]:
            if rank in multiples:
                multiples[rank] += multiple * c
            else:
                multiples[rank] = multiple * c
    return multiples


def _sum(multiples: dict[int, Multiple], denominator: int, products: list[IrrationalFactors]) -> sympy.Expr:
    """In SymPy's order: the constant, then products by their length, rational factor and other factors."""
    constant, bare, scaled = [], [], []
    for rank, c in multiples.items():
        if not c:
            continue
        p, q, factors = c.numerator, c.denominator * denominator, products[rank]
        common = gcd(p, q)
        p, q = p // common, q // common
        if not factors:
            constant.append(_rational(p, q))
        elif p == q:
            bare.append(_raw_product(factors, True))
        else:
            rational = _rational(p, q)
            product = _raw_product((rational, *factors), True)
            scaled.append((len(factors), _KINDS_OF_RATIONAL[type(rational)], p, q, rank, product))
    ordered = [entry[-1] for entry in sorted(scaled)]
    for term in bare:
        insort(ordered, term, key=_SYMPY_ORDER)
    return _raw_sum(constant + ordered, True)
