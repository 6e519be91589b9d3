"""Formulas from text and from SymPy, against a list of what is allowed."""

import re
from fractions import Fraction
from typing import Any

from lcexact import limits
from lcexact.errors import InputError, shown
from lcexact.formulas import numerals, tree
from lcexact.formulas.constants import CONSTANTS
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.tree import Node

_TOKEN = re.compile(rf"{numerals.DECIMAL}(?:[ij]\b)?|[A-Za-z_]\w*|\*\*|\.[*/^]|\S")
_SYNONYMS = {
    "**": "^",
    ".^": "^",
    ".*": "*",
    "./": "/",
    "×": "*",
    "·": "*",
    "π": "pi",
} | {other: name for name, function in FUNCTIONS.items() for other in function.other_names}
_E, _I = Node("exp", (tree.number(1),)), Node("i")
_CONSTANTS = {"pi": Node("pi"), "e": _E, "E": _E, "i": _I, "I": _I, "j": _I}
_CONSTANTS |= {name: Node("constant", (), name) for name in CONSTANTS}
_SYMPY_CONSTANTS = {"pi": "pi", "E": "e", "I": "i", "EulerGamma": "euler", "Catalan": "catalan"}


def variable_names(dimension: int) -> list[str]:
    return list("xyz"[:dimension]) if dimension <= 3 else [f"x{j + 1}" for j in range(dimension)]


def _variable(name: str, dimension: int) -> Node:
    axes = {f"x{j + 1}": j for j in range(dimension)} | dict(zip("xyz", range(dimension)))
    if name not in axes:
        variables = f"the variables are {', '.join(variable_names(dimension))}; " if dimension else ""
        raise InputError(
            f"unknown name {shown(name)} in a formula; {variables}the constants are pi, e and i, "
            f"and the functions {', '.join(FUNCTIONS)}"
        )
    return Node("variable", (), axes[name])


def parse(text: str, dimension: int) -> Node:
    """Read a formula in so many variables. Powers bind tightest and group from the right."""
    limits.FORMULA_LENGTH.check(len(text), "shorten it")
    parser = _Parser(text, dimension)
    node = parser.sum()
    parser.expect("")
    return node


class _Parser:
    def __init__(self, text: str, dimension: int) -> None:
        self.text, self.dimension, self.depth = text, dimension, 0
        tokens = _TOKEN.findall(text.translate(numerals.SIGNS))
        self.tokens = ["", *(_SYNONYMS.get(token, token) for token in reversed(tokens))]

    def take(self, *options: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in options else ""

    def fail(self, wanted: str) -> InputError:
        found = shown(self.tokens[-1], 20) if self.tokens[-1] else "the end"
        return InputError(f"cannot read the formula {shown(self.text)}: found {found} in place of {wanted}")

    def expect(self, token: str) -> None:
        if self.tokens[-1] != token:
            raise self.fail(f"one of + - * / ^ {token}".strip())
        self.tokens.pop()

    def sum(self) -> Node:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else tree.negative(self.product()))
        return tree.combined("sum", terms)

    def product(self) -> Node:
        factors = [self.signed()]
        while operator := self.take("*", "/"):
            factors.append(self.signed() if operator == "*" else tree.inverse(self.signed()))
        return tree.combined("product", factors)

    def signed(self) -> Node:
        limits.FORMULA_NESTING.check(self.depth, "use fewer brackets and powers")
        self.depth += 1
        if sign := self.take("+", "-"):
            node = self.signed() if sign == "+" else tree.negative(self.signed())
        else:
            node = self.atom()
            node = tree.power(node, self.signed()) if self.take("^") else node
        self.depth -= 1
        return node

    def bracketed(self) -> Node:
        if not self.take("("):
            raise self.fail("(")
        node = self.sum()
        self.expect(")")
        return node

    def atom(self) -> Node:
        token = self.tokens[-1]
        if token == "(":
            return self.bracketed()
        if match := re.fullmatch(rf"({numerals.DECIMAL})([ij]?)", token):
            self.tokens.pop()
            return tree.combined("product", [tree.number(numerals.decimal(match[1])), *[_I] * len(match[2])])
        if not token.isidentifier():
            raise self.fail("a number, a name or (")
        self.tokens.pop()
        if token in FUNCTIONS:
            return Node(token, (self.bracketed(),))
        return _CONSTANTS[token] if token in _CONSTANTS else _variable(token, self.dimension)


def from_sympy(expression: Any, dimension: int, depth: int = 0) -> Node:
    """The tree of a SymPy expression; its symbols are matched to the axes by name."""
    import sympy

    limits.FORMULA_NESTING.check(depth, "use a flatter expression")
    expression = expression.as_expr() if expression.is_Poly else expression
    if expression.is_Rational or expression.is_Float:
        value = sympy.Rational(expression)
        return Node("float" if expression.is_Float else "number", (), Fraction(value.p, value.q))
    if expression.is_Symbol:
        return _variable(expression.name, dimension)
    for sympy_name, name in _SYMPY_CONSTANTS.items():
        if expression is getattr(sympy, sympy_name):
            return _CONSTANTS[name]
    if expression in (sympy.GoldenRatio, sympy.TribonacciConstant):
        return from_sympy(expression.expand(func=True), dimension, depth + 1)
    name = _SYNONYMS.get(type(expression).__name__, type(expression).__name__)
    if name not in ("Add", "Mul", "Pow", *FUNCTIONS):
        raise InputError(f"{shown(expression)} is not among the allowed formulas; pass a callable or values")
    children = [from_sympy(argument, dimension, depth + 1) for argument in expression.args]
    if name in FUNCTIONS:
        return Node(name, tuple(children))
    return (
        tree.power(*children)
        if name == "Pow"
        else tree.combined("sum" if name == "Add" else "product", children)
    )
