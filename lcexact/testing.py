"""For test suites: an assertion that a transform is right, and Hypothesis strategies."""

from collections.abc import Callable
from math import gcd, prod
from typing import Any

from lcexact.conformance.check import check
from lcexact.conformance.report import CheckReport
from lcexact.errors import InputError, import_extra
from lcexact.files.atomic import PathLike
from lcexact.geometry.nodeset import NodeSet

__all__ = ["assert_conforms", "coprime_sizes", "kappas", "node_sets"]


def assert_conforms(
    function: Callable[..., Any] | str | None = None,
    dim: int | None = None,
    *,
    save: PathLike | None = None,
    **options: Any,
) -> CheckReport:
    """Run `lcexact.check` with these options, and fail with its diagnosis. `save` keeps the failing case."""
    __tracebackhide__ = True
    report = check(function, dim, **options)
    if report.ok:
        return report
    saved = ""
    if save is not None and report.smallest is not None:
        report.save_case(save)
        saved = f"\nrun this case alone with replay={str(save)!r}"
    raise AssertionError(f"the implementation does not conform\n{report}{saved}")


def _strategies() -> Any:
    return import_extra("hypothesis.strategies", "testing")


def _dimensions(dim: int | None) -> Any:
    return _strategies().integers(1, 4) if dim is None else _strategies().just(dim)


def coprime_sizes(dim: int | None = None, max_size: int = 12) -> Any:
    """A strategy for the paper's n: pairwise coprime entries, 1 included. By default d is 1 to 4."""
    st = _strategies()

    def drawn(draw: Any) -> tuple[int, ...]:
        n: list[int] = []
        for _ in range(draw(_dimensions(dim))):
            n.append(draw(st.sampled_from([k for k in range(1, max_size + 1) if gcd(k, prod(n)) == 1])))
        return tuple(draw(st.permutations(n)))

    return st.composite(drawn)()


def kappas(dim: int) -> Any:
    """A strategy for κ: small integers of either sign."""
    return _strategies().tuples(*[_strategies().integers(-3, 4)] * dim)


def node_sets(dim: int | None = None, max_size: int = 12, family: str | None = None) -> Any:
    """A strategy for node sets with all m_j <= max_size, of both of the paper's families unless one is named.

    The families are "first", "reflected", "second", "padua" and "general", which is any m and κ.
    """
    st = _strategies()

    def with_kappa(sizes: Any, make: Callable[..., NodeSet]) -> Any:
        return sizes.flatmap(lambda m: kappas(len(m)).map(lambda kappa: make(m, kappa)))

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
    return by_family[family] if family else by_family["first"] | by_family["second"]
