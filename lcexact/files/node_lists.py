"""A node set written out: points, weights and Γ, as a table, CSV or JSON."""

import re
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction

import numpy as np

from lcexact import limits
from lcexact.algebra.balls import rational_text
from lcexact.algebra.cosine_tables import double_cosines
from lcexact.algebra.cyclotomic import cos_pi
from lcexact.algebra.decimals import rounded_text
from lcexact.files.atomic import PathLike, check_target, write_pieces
from lcexact.files.streaming import BLOCK, BLOCK_OF_LONG_ENTRIES, LazyList, Listed, json_pieces
from lcexact.formulas import tree
from lcexact.formulas.scalars import to_decimal, to_exact
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.spectrum import norm_exponents
from lcexact.interpolation.arithmetics.arithmetic import elementwise
from lcexact.interpolation.domain import Bound, Domain
from lcexact.interpolation.interpolate import choose_arithmetic
from lcexact.progress import steps

FORMAT, VERSION = "lcexact-nodes", 1
TAG = re.compile(r"lcexact[\W_]?nodes[\W_]*\d", re.IGNORECASE)  # R and MATLAB replace its signs
SUFFIXES = (".csv", ".tsv", ".txt", ".json")
KEYS = (  # of the JSON document
    *("format", "version", "m", "kappa", "extra_axis", "domain"),
    *("indices", "parities", "points", "weights", "spectrum", "squared_norms"),
)


def describe(nodes: NodeSet, domain: Domain) -> dict[str, object]:
    """The keys that name a node set and its box in a JSON file."""
    box = [[_bound_in_json(a), _bound_in_json(b)] for a, b in domain.bounds]
    return {"m": list(nodes.m), "kappa": list(nodes.kappa), "extra_axis": nodes.extra_axis, "domain": box}


def _bound_in_json(bound: Bound) -> float | str:
    """A number that a double cannot hold becomes text."""
    if isinstance(bound, float | str) or (isinstance(bound, int) and abs(bound) <= 2**53):
        return bound
    return rational_text(Fraction(bound))


def node_headings(dimension: int) -> list[str]:
    return [*_numbered("i", dimension), "parity", *_numbered("x", dimension), "weight"]


def frequency_headings(dimension: int) -> list[str]:
    return [*_numbered("gamma", dimension), "squared_norm"]


def table_headings(dimension: int) -> list[str]:
    """Those of a saved table, without the tag."""
    return [*node_headings(dimension), *frequency_headings(dimension), "row"]


def _numbered(name: str, dimension: int) -> list[str]:
    return [f"{name}{j + 1}" for j in range(dimension)]


class Listing:
    """A node set in a box, listed block by block. Numbers are doubles, text of so many digits, or exact text.

    The constructor makes all checks, before the first byte is written.
    """

    def __init__(self, nodes: NodeSet, domain: Domain, digits: int | None, exact: bool) -> None:
        choose_arithmetic(nodes, digits, exact)
        limits.PRINTED_NODES.check(len(nodes), "use smaller sizes")
        self.nodes, self.domain, self.digits, self.exact = nodes, domain, digits, exact
        self._axes = [self._coordinates(axis) for axis in range(nodes.dimension)]

    def document(self) -> dict[str, object]:
        """What is saved, for `json_pieces`."""
        nodes = self.nodes
        lists: dict[str, Callable[[slice], np.ndarray]] = {
            "indices": lambda rows: nodes.indices[rows],
            "parities": lambda rows: nodes.parities[rows],
            "points": self._points,
            "weights": self._weights,
            "spectrum": lambda rows: nodes.spectrum[rows],
            "squared_norms": self._squared_norms,
        }
        head = {"format": FORMAT, "version": VERSION, **describe(nodes, self.domain)}
        return head | {key: self._listed(block, f"writing {key}") for key, block in lists.items()}

    def node_rows(self) -> LazyList[tuple[str, ...]]:
        """The cells below `node_headings`."""
        return self._lazy(lambda rows: _cells(self._node_columns(rows)), "listing nodes")

    def frequency_rows(self) -> LazyList[tuple[str, ...]]:
        """The cells below `frequency_headings`."""
        return self._lazy(lambda rows: _cells(self._frequency_columns(rows)), "listing frequencies")

    def rows(self) -> LazyList[tuple[str, ...]]:
        """Row k holds the k-th node and, unrelated to it, the k-th frequency; then k itself."""

        def cells(rows: slice) -> list[tuple[str, ...]]:
            numbers = np.arange(rows.start, rows.stop)
            return _cells([*self._node_columns(rows), *self._frequency_columns(rows), numbers])

        return self._lazy(cells, "writing nodes")

    def _listed(self, block: Callable[[slice], np.ndarray], task: str) -> LazyList[object]:
        return self._lazy(lambda rows: block(rows).tolist(), task)

    def _lazy(self, entries: Callable[[slice], list[Listed]], task: str) -> LazyList[Listed]:
        is_long = self.digits is not None and self.digits > 100
        return LazyList(len(self.nodes), entries, task, BLOCK_OF_LONG_ENTRIES if is_long else BLOCK)

    def _node_columns(self, rows: slice) -> list[np.ndarray]:
        nodes = self.nodes
        return [*nodes.indices[rows].T, nodes.parities[rows], *self._points(rows).T, self._weights(rows)]

    def _frequency_columns(self, rows: slice) -> list[np.ndarray]:
        return [*self.nodes.spectrum[rows].T, self._squared_norms(rows)]

    def _coordinates(self, axis: int) -> np.ndarray:
        """The coordinate for each index on the axis."""
        m = self.nodes.m[axis]
        if not (self.digits or self.exact):
            interval = Domain.of([self.domain.bounds[axis]], 1)
            return interval.doubles_from_cube(double_cosines(m)[:, np.newaxis])[:, 0]

        def text(i: int) -> str:
            x = self.domain.from_cube(axis, tree.number(cos_pi(i, m)))
            return to_decimal(x, self.digits) if self.digits else str(to_exact(x))

        return np.fromiter(map(text, steps(range(m + 1), "writing coordinates")), dtype=object)

    def _points(self, rows: slice) -> np.ndarray:
        return np.stack([axis[i] for axis, i in zip(self._axes, self.nodes.indices[rows].T)], axis=1)

    def _weights(self, rows: slice) -> np.ndarray:
        return self._numbers(self.nodes.exact_weights[rows], self.nodes.faces[rows].sum(axis=1))

    def _squared_norms(self, rows: slice) -> np.ndarray:
        exponents = norm_exponents(self.nodes.spectrum[rows], self.nodes.m)
        return self._numbers(self.nodes.squared_norms[rows], exponents)

    def _numbers(self, fractions: np.ndarray, kinds: np.ndarray) -> np.ndarray:
        """Fractions with the same entry in `kinds` are equal, so only one of them is converted."""
        _, firsts, which = np.unique(kinds, return_index=True, return_inverse=True)
        return elementwise(self._number, fractions[firsts])[which]

    def _number(self, fraction: Fraction) -> str | float:
        if self.digits:
            return rounded_text(fraction, self.digits)
        return str(fraction) if self.exact else float(fraction)


def _cells(columns: Sequence[np.ndarray]) -> list[tuple[str, ...]]:
    return list(zip(*(map(str, column.tolist()) for column in columns)))


def write(path: PathLike, listing: Listing) -> None:
    suffix = check_target(path, SUFFIXES)
    if suffix == ".json":
        write_pieces(path, json_pieces(listing.document()))
    else:
        write_pieces(path, _table(listing, "," if suffix == ".csv" else "\t"))


def _table(listing: Listing, separator: str) -> Iterator[str]:
    """A table names its format in the heading of its row numbers, so that any CSV reader takes it."""
    *headings, row = table_headings(listing.nodes.dimension)
    last = f"{row} [{_tag(listing.nodes, listing.domain)}]"
    if separator in last:  # as in the bound atan2(1,2)
        last = f'"{last}"'
    yield separator.join([*headings, last])
    for rows in listing.rows().blocks():
        yield "\n" + "\n".join(map(separator.join, rows))


def _tag(nodes: NodeSet, domain: Domain) -> str:
    """Text like ``lcexact-nodes 1 m=5:3 kappa=0:0 extra_axis=1``. The cube is not stated."""
    facts = describe(nodes, domain)
    if all(bounds == (-1, 1) for bounds in domain.bounds):
        del facts["domain"]
    words = [FORMAT, str(VERSION)]
    for key, value in facts.items():
        entries = np.ravel(np.array(value, dtype=object))
        words.append(f"{key}={':'.join(map(str, entries))}".replace(" ", ""))
    return " ".join(words)
