"""An interpolant in other forms: monomials, SymPy expressions and printed numbers."""
