"""Formulas from text and from SymPy, against a list of what is allowed."""

import math
import re
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias

from lcexact import limits
from lcexact.algebra import balls
from lcexact.errors import InputError, shown
from lcexact.formulas import numerals, tree
from lcexact.formulas.constants import CONSTANTS
from lcexact.formulas.enclosed import enclose_with_care
from lcexact.formulas.functions import FUNCTIONS
from lcexact.formulas.removable import with_zeros_divided_out
from lcexact.formulas.tree import Formula
from lcexact.formulas.wide_balls import whole_number

if TYPE_CHECKING:
    import sympy

Variables: TypeAlias = str | Iterable[object]  # "r,t", or names or SymPy symbols in the order of the axes

_NAME = r"[^\W\d]\w*"
_TOKEN = re.compile(rf"{numerals.DECIMAL}(?:[ij]\b)?|{_NAME}|\*\*|\.[*/^]|\S")
_SYNONYMS = {
    "**": "^",
    ".^": "^",
    ".*": "*",
    "./": "/",
    "×": "*",
    "·": "*",
    "π": "pi",
} | {other: name for name, function in FUNCTIONS.items() for other in function.other_names}
# j0(x) is besselj(0, x). Without the bracket, a name such as y0 is free for a variable.
_SHORT_BESSEL = {
    f"{kind}{order}": (f"bessel{kind.lower()}", order) for kind in "jyikJYIK" for order in (0, 1)
}
_E, _I = Formula("exp", (tree.number(1),)), Formula("i")
_CONSTANTS = {"pi": Formula("pi"), "e": _E, "E": _E, "i": _I, "I": _I, "j": _I}
_CONSTANTS |= {name: Formula("constant", (), name) for name in CONSTANTS}
_SYMPY_CONSTANTS = {"pi": "pi", "E": "e", "I": "i", "EulerGamma": "euler", "Catalan": "catalan"}


def variable_names(dimension: int) -> list[str]:
    return list("xyz"[:dimension]) if dimension <= 3 else [f"x{j + 1}" for j in range(dimension)]


def variable_list(variables: Variables, dimension: int | None = None) -> list[str]:
    """The names that a user has chosen for the axes, checked. With `dimension`, their count is checked too.

    >>> variable_list("r, t")
    ['r', 't']
    """
    if isinstance(variables, Set | Mapping):
        raise InputError("the variables must be in the order of the axes; give a list, not a set or a dict")
    if isinstance(variables, str):
        variables = variables.replace(",", " ").split()
    listed = list(variables) if isinstance(variables, Iterable) else [variables]
    names = [_checked_name(variable) for variable in listed]
    if not names:
        raise InputError("the list of variables is empty; give one name for each axis, such as 'r,t'")
    if len(set(names)) < len(names):
        raise InputError(f"the variables {shown(', '.join(names))} repeat a name; give each axis its own")
    if dimension is not None and len(names) != dimension:
        raise InputError(
            f"the dimension is {dimension}, but the variables are {shown(', '.join(names))}; "
            "give one name for each axis"
        )
    return names


def _checked_name(variable: object) -> str:
    name = getattr(variable, "name", None) if getattr(variable, "is_Symbol", False) else variable
    if not (isinstance(name, str) and name.isidentifier() and re.fullmatch(_NAME, name)):
        raise InputError(f"{shown(variable)} cannot name a variable; use a name such as r, t or theta_1")
    meaning = _SYNONYMS.get(name, name)
    if meaning in FUNCTIONS or meaning == "pi":
        kind = "a constant" if meaning == "pi" else "a function"
        raise InputError(f"{shown(name)} names {kind} in formulas; choose another name for the variable")
    return name


def dimension_of(formula: "str | sympy.Basic") -> int:
    """The least dimension, at least 1, whose default variables cover a text or a SymPy expression.

    >>> dimension_of("exp(x*z)"), dimension_of("x5"), dimension_of("pi")
    (3, 5, 1)
    """
    if isinstance(formula, str):
        names = _tokens(formula)
    else:
        expression = formula.as_expr() if formula.is_Poly else formula
        names = [symbol.name for symbol in expression.free_symbols]
    dimension = 1
    for name in names:
        if name in ("y", "z"):
            dimension = max(dimension, "xyz".index(name) + 1)
        elif re.fullmatch(r"x[1-9][0-9]{0,2}", name):
            dimension = max(dimension, int(name[1:]))
    return dimension


class _VariableTable:
    """The axis of each variable."""

    def __init__(self, dimension: int, variables: Variables | None) -> None:
        if variables is None:
            self.names = variable_names(dimension)
            self.axis_of = {f"x{j + 1}": j for j in range(dimension)} | dict(zip("xyz", range(dimension)))
        else:
            self.names = variable_list(variables, dimension)
            self.axis_of = {name: j for j, name in enumerate(self.names)}
        self.symbol_of: dict[Formula, sympy.Symbol] = {}

    def symbol(self, symbol: "sympy.Symbol") -> Formula:
        """Symbols that SymPy tells apart must not become one variable."""
        variable = self.variable(symbol.name)
        first = self.symbol_of.setdefault(variable, symbol)
        if first != symbol:
            raise InputError(
                f"two different symbols, named {shown(first.name)} and {shown(symbol.name)}, stand for the "
                f"axis of {self.names[variable.value]}; use one symbol for each axis, and note that a Dummy "
                "or other assumptions make another symbol"
            )
        return variable

    def variable(self, name: str) -> Formula:
        if name in self.axis_of:
            return tree.variable(self.axis_of[name])
        known = ""
        if self.names:
            known = (
                f"the variables are {', '.join(self.names)} (rename them with variables= or --variables); "
            )
        raise InputError(
            f"unknown name {shown(name)} in a formula; {known}the constants are pi, e and i, "
            f"and the functions {', '.join(FUNCTIONS)}"
        )


def _call(name: str, arguments: list[Formula]) -> Formula:
    function, count = FUNCTIONS[name], len(arguments)
    if count < function.arguments or (count > function.arguments and not function.takes_more):
        wanted = "one argument" if function.arguments == 1 else "two arguments"
        if function.takes_more:
            wanted += " or more"
        if function.has_order:
            wanted += f", as in {name}(0, x)"
        raise InputError(f"{name} takes {wanted}, but has {count}")
    if function.has_order:
        arguments = [_order(name, arguments[0]), *arguments[1:]]
    return Formula(name, tuple(arguments))


def _order(name: str, order: Formula) -> Formula:
    """The order, checked. A whole order becomes a plain number, however it was written."""
    if tree.axes(order):
        raise InputError(f"the order of {name} must be a constant, and comes first, as in {name}(0, x)")
    with balls.precision(128):
        value = enclose_with_care(order)
        if not value.is_finite():
            raise InputError(f"the order of {name} is not a finite number")
        limits.BESSEL_ORDER.check(math.ceil(min(float(value.abs_lower()), 1e300)), "use a smaller order")
    if value.imag.is_zero() and value.real.is_integer() and not tree.is_complex(order):
        return tree.number(whole_number(value.real))
    return order


def _tokens(text: str) -> list[str]:
    limits.FORMULA_LENGTH.check(len(text), "shorten it")
    return [_SYNONYMS.get(token, token) for token in _TOKEN.findall(text.translate(numerals.SIGNS))]


def parse(text: str, dimension: int, *, variables: Variables | None = None) -> Formula:
    """Read a formula in so many variables. Powers bind tightest and group from the right.

    A variable hides a constant of the same name, such as e or i.
    """
    parser = _FormulaParser(text, _VariableTable(dimension, variables))
    formula = parser.sum()
    parser.expect("")
    return with_zeros_divided_out(formula)


class _FormulaParser:
    """Recursive descent, with a method for each rule of this grammar:

    sum     = product {("+" | "-") product}
    product = signed {("*" | "/") signed}
    signed  = ("+" | "-") signed | atom ["^" signed]
    atom    = "(" sum ")" | numeral | function "(" sum {"," sum} ")" | constant | variable
    """

    def __init__(self, text: str, variables: _VariableTable) -> None:
        self.text, self.variables, self.depth = text, variables, 0
        self.tokens = ["", *reversed(_tokens(text))]  # a stack: the next token is last, and "" is the end

    def take(self, *options: str) -> str:
        """Remove and return the next token if it is one of these. Otherwise return empty text."""
        return self.tokens.pop() if self.tokens[-1] in options else ""

    def fail(self, wanted: str) -> InputError:
        found = shown(self.tokens[-1], 20) if self.tokens[-1] else "the end"
        return InputError(f"cannot read the formula {shown(self.text)}: found {found} in place of {wanted}")

    def expect(self, token: str) -> None:
        following = self.tokens[-1]
        if following != token:
            wanted = f"one of + - * / ^ {token}".strip()
            if following[:1].isalnum() or following == "(":
                wanted += "; a product needs *, as in 2*x"
            raise self.fail(wanted)
        self.tokens.pop()

    def sum(self) -> Formula:
        terms = [self.product()]
        while sign := self.take("+", "-"):
            terms.append(self.product() if sign == "+" else tree.negative(self.product()))
        return tree.combined("sum", terms)

    def product(self) -> Formula:
        factors = [self.signed()]
        while operator := self.take("*", "/"):
            factors.append(self.signed() if operator == "*" else tree.inverse(self.signed()))
        return tree.combined("product", factors)

    def signed(self) -> Formula:
        limits.FORMULA_NESTING.check(self.depth, "use fewer brackets and powers")
        self.depth += 1
        if self.take("+"):
            formula = self.signed()
        elif self.take("-"):
            formula = tree.negative(self.signed())
        else:
            formula = self.atom()
            if self.take("^"):
                formula = tree.power(formula, self.signed())
        self.depth -= 1
        return formula

    def bracketed(self) -> Formula:
        if not self.take("("):
            raise self.fail("(")
        formula = self.sum()
        self.expect(")")
        return formula

    def arguments(self) -> list[Formula]:
        if not self.take("("):
            raise self.fail("(")
        arguments = [self.sum()]
        while self.take(","):
            arguments.append(self.sum())
        self.expect(")")
        return arguments

    def atom(self) -> Formula:
        token = self.tokens[-1]
        if token == "(":
            return self.bracketed()
        if match := re.fullmatch(rf"({numerals.DECIMAL})([ij]?)", token):
            self.tokens.pop()
            return self.numeral(match[1], match[2])
        if not token.isidentifier():
            raise self.fail("a number, a name or (")
        self.tokens.pop()
        if token in FUNCTIONS:
            return _call(token, self.arguments())
        if token in _SHORT_BESSEL and self.tokens[-1] == "(":
            name, order = _SHORT_BESSEL[token]
            return _call(name, [tree.number(order), self.bracketed()])
        if token in _CONSTANTS and token not in self.variables.axis_of:
            return _CONSTANTS[token]
        return self.variables.variable(token)

    def numeral(self, digits: str, unit: str) -> Formula:
        value = tree.number(numerals.decimal(digits))
        if not unit:
            return value
        if unit in self.variables.axis_of:
            raise InputError(
                f"{shown(digits + unit)} is unclear, because {unit} is a variable; "
                f"write *{unit} for the variable, or *I for the imaginary unit"
            )
        return tree.combined("product", [value, _I])


def from_sympy(expression: "sympy.Basic", dimension: int, *, variables: Variables | None = None) -> Formula:
    """The tree of a SymPy expression. Its symbols are matched to the axes by name, one to each axis."""
    return with_zeros_divided_out(_from_sympy(expression, _VariableTable(dimension, variables), 0))


def _sympy_name(expression: "sympy.Basic") -> str | None:
    """Our name for the outermost operation. None if it is not SymPy's own, whatever it is called."""
    import sympy

    operation = type(expression)
    name = operation.__name__
    if name in ("expm1", "log1p", "log2", "log10"):
        from sympy.codegen import cfunctions

        own = getattr(cfunctions, name)
    else:
        own = getattr(sympy, name, None)
    return _SYNONYMS.get(name, name) if operation is own else None


def _from_sympy(expression: "sympy.Basic", variables: _VariableTable, depth: int) -> Formula:
    import sympy

    limits.FORMULA_NESTING.check(depth, "use a flatter expression")
    if expression.is_Poly:
        expression = expression.as_expr()
    if expression.is_Rational or expression.is_Float:
        value = sympy.Rational(expression)
        return Formula("float" if expression.is_Float else "number", (), Fraction(value.p, value.q))
    if expression.is_Symbol:
        return variables.symbol(expression)
    for sympy_name, ours in _SYMPY_CONSTANTS.items():
        if expression is getattr(sympy, sympy_name):
            return _CONSTANTS[ours]
    if expression in (sympy.GoldenRatio, sympy.TribonacciConstant):
        return _from_sympy(expression.expand(func=True), variables, depth + 1)
    name = _sympy_name(expression)
    if name is None and expression.is_Function:
        raise InputError(
            f"{shown(expression)} calls a function that is not SymPy's own, so its values are unknown; "
            "use SymPy's function, or pass a callable or values"
        )
    if name is None or name not in ("Add", "Mul", "Pow", *FUNCTIONS):
        raise InputError(f"{shown(expression)} is not among the allowed formulas; pass a callable or values")
    children = [_from_sympy(argument, variables, depth + 1) for argument in expression.args]
    if name in FUNCTIONS:
        return _call(name, children)
    if name == "Pow":
        return tree.power(*children)
    if name == "Add":
        return tree.combined("sum", children)
    return tree.combined("product", children)
