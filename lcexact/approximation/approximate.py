"""`approximate`: the checks of its arguments, and the choice between the proven route and sampling."""

import inspect
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeGuard

import numpy as np

from lcexact import limits
from lcexact.algebra.foreign import is_mpmath_constant
from lcexact.approximation.proof.proven import approximate_formula
from lcexact.approximation.request import Request
from lcexact.approximation.unproven.callables import approximate_callable
from lcexact.errors import InputError, shown
from lcexact.formulas import parser
from lcexact.geometry import arguments
from lcexact.interpolation.domain import Domain, is_formula
from lcexact.interpolation.interpolant import Interpolant
from lcexact.interpolation.samples.arrays import as_array

if TYPE_CHECKING:
    import sympy

MAX_NODES = 1_000_000


def approximate(
    f: "str | sympy.Expr | Callable[..., object]",
    digits: int | None = None,
    *,
    domain: object = None,
    dim: int | None = None,
    max_nodes: int = MAX_NODES,
    variables: parser.Variables | None = None,
) -> Interpolant:
    """Approximate f on a box by a polynomial p, to a given number of digits.

    The node set is chosen automatically. For a formula, the error bound is proven. For a callable, the
    error is only tested at sample points.

    Parameters
    ----------
    f : str, sympy.Expr or callable
        A formula as text, a SymPy expression, or a callable f(x, y, ...). It may be real or complex.
        With `digits`, a callable is called with mpmath numbers.
    digits : int, optional
        The accuracy: max |f − p| ≤ 10^−digits · max |f| on the box. By default the coefficients are
        doubles, and p is as close to f as doubles allow.
    domain : array_like, optional
        The box: one pair of bounds for all axes, or a pair for each axis. The default is [−1, 1]^d.
    dim : int, optional
        The number of variables. By default it is taken from the first of these that shows it:
        `variables`, a `domain` with several pairs, the formula or the callable's signature.
    max_nodes : int, optional
        The largest number of nodes that p may have.
    variables : str or sequence, optional
        The names of the variables in the order of the axes, such as ``"r,t"``. The result keeps them.

    Returns
    -------
    Interpolant
        For a formula, its ``error_bound`` is a proven bound on |f − p| over the box. Its values,
        integral and derivatives, with their radii, enclose those of f. For a callable,
        ``error_bound`` is None.

    Raises
    ------
    InputError
        If an argument is invalid, a formula is not proven to be analytic on the box, or a callable is
        too noisy.
    LimitError
        If more than `max_nodes` nodes would be needed, or the request exceeds another stated limit.

    Examples
    --------
    >>> import mpmath
    >>> p = approximate("exp(x*y)", digits=30)
    >>> mpmath.nstr(p.integral(), 25), bool(p.error_bound < 2.72e-30)
    ('4.229003501502914058287369', True)
    >>> q = approximate(lambda x, y: np.exp(x * y))
    >>> print(round(q.integral(), 12), q.error_bound)
    4.229003501503 None
    """
    names = None if variables is None else parser.variable_list(variables)
    dimension = dimension_for(f, dim, names, domain)
    request = _checked_request(Domain.of(domain, dimension, names), digits, max_nodes)
    if _is_function(f):
        _check_arity(f, dimension)
        return approximate_callable(f, request)
    formula, written_in = request.domain.formula(f, names)
    return approximate_formula(formula, request, written_in)


def dimension_for(f: object, dim: int | None, variables: parser.Variables | None, domain: object) -> int:
    """The number of variables, from the first of these arguments that states it, or else from f."""
    if not (is_formula(f) or _is_function(f)):
        raise InputError(
            f"f must be a formula as text, a SymPy expression or a callable, not {shown(f)}; "
            "for values at given nodes, use interpolate"
        )
    dimension = _stated_dimension(dim, variables, domain)
    if dimension is None:
        dimension = _arity(f) if _is_function(f) else parser.dimension_of(f)
    limits.DIMENSION.check(dimension, "use fewer variables")
    return dimension


def _is_function(f: object) -> TypeGuard[Callable[..., object]]:
    """SymPy's symbols and mpmath's constants are callable too, but are not functions of a point."""
    return callable(f) and not is_formula(f) and not is_mpmath_constant(f)


def _checked_request(domain: Domain, digits: int | None, max_nodes: int) -> Request:
    if digits is None:
        domain.check_fits_doubles()
    else:
        digits = arguments.digits(digits)
    if isinstance(max_nodes, float) and max_nodes % 1 == 0:  # such as 1e6
        max_nodes = int(max_nodes)
    max_nodes = arguments.count(max_nodes, "max_nodes", least=2)
    limits.NODES.check(max_nodes, "lower max_nodes")
    return Request(domain, digits, max_nodes)


def _stated_dimension(dim: int | None, variables: parser.Variables | None, domain: object) -> int | None:
    if dim is not None:
        return arguments.count(dim, "dim")
    if variables is not None:
        return len(parser.variable_list(variables))
    if domain is None:
        return None
    bounds = as_array(domain).size
    if bounds % 2:
        raise InputError("the domain needs two bounds for all axes, or two for each axis")
    return bounds // 2 if bounds > 2 else None


def _signature(f: Callable[..., object]) -> inspect.Signature | None:
    try:
        return inspect.signature(f.pyfunc if isinstance(f, np.vectorize) else f)
    except (TypeError, ValueError):  # some built-in functions have none
        return None


def _arity(f: Callable[..., object]) -> int:
    """The number of arguments that the callable requires."""
    if isinstance(f, np.ufunc):
        return f.nin
    if isinstance(f, Interpolant):
        return f.nodes.dimension
    signature = _signature(f)
    parameters = [] if signature is None else list(signature.parameters.values())
    positional = (inspect.Parameter.POSITIONAL_ONLY, inspect.Parameter.POSITIONAL_OR_KEYWORD)
    required = [one for one in parameters if one.kind in positional and one.default is one.empty]
    if not required:
        raise InputError("the callable's signature does not say how many variables it has; give dim")
    return len(required)


def _check_arity(f: Callable[..., object], dimension: int) -> None:
    if isinstance(f, np.ufunc | Interpolant):  # a ufunc would take a further coordinate for its output
        if _arity(f) != dimension:
            raise InputError(f"the dimension is {dimension}, but that of the callable is {_arity(f)}")
        return
    signature = _signature(f)
    if signature is not None:
        try:
            signature.bind(*range(dimension))
        except TypeError as error:
            raise InputError(
                f"the dimension is {dimension}, but the callable does not take one number for each axis "
                f"({error}); change dim or domain, or wrap it in a lambda"
            ) from None
