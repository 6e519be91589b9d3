"""For test suites: an assertion that a transform is right, and Hypothesis strategies."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from math import gcd, prod
from typing import TYPE_CHECKING, TypedDict, Unpack

from lcexact.conformance.check import check
from lcexact.conformance.report import CheckReport
from lcexact.conformance.subjects.loading import SubjectFunction
from lcexact.errors import InputError, import_extra
from lcexact.files.atomic import PathLike
from lcexact.geometry.arguments import Integers, Vector
from lcexact.geometry.nodeset import NodeSet

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy

__all__ = ["assert_conforms", "coprime_sizes", "kappas", "node_sets"]


class _CheckOptions(TypedDict, total=False):
    """The keyword arguments of `check`."""

    command: str | Sequence[str] | None
    octave: PathLike | None
    result: PathLike | None
    offers: Mapping[str, SubjectFunction] | Iterable[str]
    convention: str
    family: str | Iterable[str] | None
    kappa: Integers | None
    sizes: Iterable[Integers]
    min_size: int
    max_size: int | None
    max_nodes: int | None
    precision: str | int
    tolerance: float | None
    complex_data: bool
    any_space: bool
    allow_output: bool
    timeout: float
    seed: int
    replay: PathLike | None


def assert_conforms(
    function: SubjectFunction | None = None,
    dim: int | None = None,
    *,
    save: PathLike | None = None,
    **options: Unpack[_CheckOptions],
) -> CheckReport:
    """Run `lcexact.check`, and fail with its diagnosis if the implementation is wrong.

    Parameters
    ----------
    function : callable or str, optional
        The transform ``f(m, kappa, values)``, or ``"FILE.py:FUNCTION"``.
    dim : int, optional
        The dimension, as in `lcexact.check`.
    save : path, optional
        A file in which to save the smallest failing case. Run it again with ``replay=path``.
    **options
        Any other arguments of `lcexact.check`.

    Returns
    -------
    CheckReport
        The report of a check that passed.

    Raises
    ------
    AssertionError
        If the check fails. The message holds the report.
    InputError
        If the options are invalid, or if the implementation cannot be started.

    Examples
    --------
    >>> from lcexact import NodeSet, interpolate
    >>> def transform(m, kappa, values):
    ...     return interpolate(NodeSet(m, kappa), values).to_array()
    >>> assert_conforms(transform, dim=2, max_size=3).verdict
    'pass'
    """
    __tracebackhide__ = True
    report = check(function, dim, **options)
    if report.ok:
        return report
    saved = ""
    if save is not None and report.smallest is not None:
        report.save_case(save)
        saved = f"\nrun this case alone with replay={str(save)!r}"
    raise AssertionError(f"the implementation does not conform\n{report}{saved}")


def _require_hypothesis() -> None:
    import_extra("hypothesis.strategies", "testing")


def _dimensions(dim: int | None) -> "SearchStrategy[int]":
    from hypothesis import strategies as st

    return st.integers(1, 4) if dim is None else st.just(dim)


def coprime_sizes(dim: int | None = None, max_size: int = 12) -> "SearchStrategy[Vector]":
    """Return a Hypothesis strategy for the paper's n, whose entries are pairwise coprime.

    Parameters
    ----------
    dim : int, optional
        The number of entries. By default it is drawn from 1 to 4.
    max_size : int, default 12
        The largest entry. The smallest is 1.

    Returns
    -------
    hypothesis.strategies.SearchStrategy
        A strategy for tuples of integers.

    Examples
    --------
    >>> from math import gcd
    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, database=None, deadline=None)
    ... @given(coprime_sizes(2))
    ... def test_coprime(n):
    ...     assert gcd(*n) == 1
    >>> test_coprime()
    """
    _require_hypothesis()
    from hypothesis import strategies as st

    @st.composite
    def drawn(draw: "DrawFn") -> Vector:
        n: list[int] = []
        for _ in range(draw(_dimensions(dim))):
            coprime = [k for k in range(1, max_size + 1) if gcd(k, prod(n)) == 1]
            n.append(draw(st.sampled_from(coprime)))
        return tuple(draw(st.permutations(n)))

    return drawn()


def kappas(dim: int) -> "SearchStrategy[Vector]":
    """Return a Hypothesis strategy for κ, with −3 ≤ κ_j ≤ 4.

    Parameters
    ----------
    dim : int
        The number of entries.

    Returns
    -------
    hypothesis.strategies.SearchStrategy
        A strategy for tuples of integers.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, database=None, deadline=None)
    ... @given(kappas(3))
    ... def test_length(kappa):
    ...     assert len(kappa) == 3
    >>> test_length()
    """
    _require_hypothesis()
    from hypothesis import strategies as st

    return st.tuples(*[st.integers(-3, 4)] * dim)


def node_sets(
    dim: int | None = None, max_size: int = 12, family: str | None = None
) -> "SearchStrategy[NodeSet]":
    """Return a Hypothesis strategy for node sets.

    Parameters
    ----------
    dim : int, optional
        The dimension. By default it is drawn from 1 to 4.
    max_size : int, default 12
        An upper bound on each m_j. It must be at least 2.
    family : {"first", "reflected", "second", "padua", "general"}, optional
        The family of the sets; "general" has any m and κ. By default they come from "first" and "second".

    Returns
    -------
    hypothesis.strategies.SearchStrategy
        A strategy for `NodeSet` objects.

    Raises
    ------
    InputError
        If the family is unknown, if ``max_size < 2``, or if "padua" is given with a dimension other than 2.

    Examples
    --------
    >>> from hypothesis import given, settings
    >>> @settings(max_examples=5, database=None, deadline=None)
    ... @given(node_sets(dim=2))
    ... def test_counts(nodes):
    ...     assert len(nodes.spectrum) == len(nodes)
    >>> test_counts()
    """
    _require_hypothesis()
    from hypothesis import strategies as st

    def with_kappa(
        sizes: "SearchStrategy[Vector]", make: Callable[[Vector, Vector], NodeSet]
    ) -> "SearchStrategy[NodeSet]":
        return sizes.flatmap(lambda m: st.builds(make, st.just(m), kappas(len(m))))

    any_sizes = _dimensions(dim).flatmap(lambda d: st.tuples(*[st.integers(1, max_size)] * d))
    by_family = {
        "first": coprime_sizes(dim, max_size).map(NodeSet.lc),
        "reflected": with_kappa(coprime_sizes(dim, max_size), NodeSet),
        "second": with_kappa(coprime_sizes(dim, max_size // 2), NodeSet.lc2),
        "padua": st.builds(NodeSet.padua, st.integers(1, max_size - 1), st.integers(1, 4)),
        "general": with_kappa(any_sizes, NodeSet),
    }
    if family not in (None, *by_family) or max_size < 2 or (family == "padua" and dim not in (None, 2)):
        raise InputError(
            f"choose a family from {', '.join(by_family)}, a dimension that it has, and max_size >= 2"
        )
    if family is None:
        return by_family["first"] | by_family["second"]
    return by_family[family]
