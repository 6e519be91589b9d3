"""Linear forms in SymPy symbols, with exact coefficients."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from lcexact.algebra.complex_numbers import Exact

if TYPE_CHECKING:
    import sympy


@dataclass(frozen=True, repr=False)
class LinearForm:
    """A linear form Σ c_s · s in SymPy symbols s. Exact interpolants of symbolic data have these as values.

    Attributes
    ----------
    coefficients : dict
        The exact coefficient of each symbol. The key None stands for the constant term.

    Examples
    --------
    >>> import sympy
    >>> from lcexact import NodeSet, interpolate
    >>> p = interpolate(NodeSet(1), sympy.symbols("a b"), exact=True)
    >>> p(0).to_sympy()
    a/2 + b/2
    """

    coefficients: dict[sympy.Expr | None, Exact]

    def to_sympy(self) -> sympy.Expr:
        """Convert the form to SymPy, exactly.

        Returns
        -------
        sympy.Expr
            The same form.
        """
        import sympy

        return sympy.Add(
            *(c.to_sympy() * (1 if key is None else key) for key, c in self.coefficients.items())
        )

    _sympy_ = to_sympy

    def __str__(self) -> str:
        terms = (f"({c})" if key is None else f"({c})*{key}" for key, c in self.coefficients.items())
        return " + ".join(terms) or "0"

    def __repr__(self) -> str:
        text = str(self)
        if len(text) > 120:
            text = f"of {len(self.coefficients)} terms"
        return f"<LinearForm {text}>"

    def _repr_latex_(self) -> str:
        return self.to_sympy()._repr_latex_()
