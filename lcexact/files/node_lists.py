"""A node set written out: points, weights and Γ, as a table, CSV or JSON."""

import re
from fractions import Fraction
from typing import Any

import numpy as np

from lcexact import limits
from lcexact.algebra.balls import rational_text
from lcexact.algebra.cyclotomic import cos_pi
from lcexact.algebra.decimals import rounded_text
from lcexact.errors import InputError
from lcexact.files.atomic import PathLike, check_target, json_text, write_text
from lcexact.formulas import tree
from lcexact.formulas.scalars import to_decimal, to_exact
from lcexact.geometry.nodeset import NodeSet
from lcexact.interpolation.domain import Domain
from lcexact.interpolation.interpolate import choose_arithmetic
from lcexact.progress import steps

FORMAT, VERSION = "lcexact-nodes", 1
SUFFIXES = (".csv", ".tsv", ".txt", ".json")


def describe(nodes: NodeSet, domain: Domain) -> dict[str, Any]:
    """The keys that name a node set and its box in a JSON file."""

    def bound(b: Any) -> Any:
        if isinstance(b, float | str) or (isinstance(b, int) and abs(b) <= 2**53):
            return b
        return rational_text(Fraction(b))

    box = [[bound(a), bound(b)] for a, b in domain.bounds]
    return {"m": list(nodes.m), "kappa": list(nodes.kappa), "extra_axis": nodes.extra_axis, "domain": box}


def listing(nodes: NodeSet, domain: Domain, digits: int | None, exact: bool) -> dict[str, Any]:
    """The JSON document. Numbers are doubles, text of so many digits, or exact text."""
    choose_arithmetic(nodes, digits, exact)
    limits.PRINTED_NODES.check(len(nodes), "use smaller sizes")

    def coordinate(j: int, i: int) -> str:
        x = domain.from_cube(j, tree.number(cos_pi(i, nodes.m[j])))
        return to_decimal(x, digits) if digits else str(to_exact(x))

    def fractions(values: np.ndarray) -> list[Any]:
        texts = {w: rounded_text(w, digits) if digits else str(w) if exact else float(w) for w in set(values)}
        return [texts[w] for w in values]

    if digits or exact:
        axes = [[coordinate(j, i) for i in steps(range(m + 1), "coordinates")] for j, m in enumerate(nodes.m)]
        points = [[axis[i_j] for axis, i_j in zip(axes, i)] for i in nodes.indices.tolist()]
    else:
        points = domain.doubles_from_cube(nodes.points).tolist()
    return {"format": FORMAT, "version": VERSION, **describe(nodes, domain)} | {
        "indices": nodes.indices.tolist(),
        "parities": nodes.parities.tolist(),
        "points": points,
        "weights": fractions(nodes.exact_weights),
        "spectrum": nodes.spectrum.tolist(),
        "squared_norms": fractions(nodes.squared_norms),
    }


def columns(document: dict[str, Any]) -> tuple[list[str], list[list[str]]]:
    """The header and rows. Row k holds the k-th node and, unrelated to it, the k-th frequency."""
    i, x, gamma = ([f"{name}{j + 1}" for j in range(len(document["m"]))] for name in ("i", "x", "gamma"))
    keys = ("indices", "parities", "points", "weights", "spectrum", "squared_norms")
    rows = [list(map(str, [*a, r, *z, w, *g, norm])) for a, r, z, w, g, norm in zip(*map(document.get, keys))]
    return [*i, "parity", *x, "weight", *gamma, "squared_norm"], rows


def write(path: PathLike, document: dict[str, Any]) -> None:
    """A table names its format in the heading of its row numbers, so that any CSV reader takes it."""
    suffix = check_target(path, SUFFIXES)
    if suffix == ".json":
        return write_text(path, json_text(document))
    facts = {key: ":".join(map(str, np.ravel(np.array(document[key], dtype=object)))) for key in _TAGGED}
    if all(bounds == [-1, 1] for bounds in document["domain"]):
        del facts["domain"]
    tag = " ".join([FORMAT, str(VERSION), *(f"{key}={text.replace(' ', '')}" for key, text in facts.items())])
    header, rows = columns(document)
    lines = [[*header, f"row [{tag}]"], *([*row, str(k)] for k, row in enumerate(rows))]
    write_text(path, "\n".join(("," if suffix == ".csv" else "\t").join(line) for line in lines))


_TAGGED = ("m", "kappa", "extra_axis", "domain")


def tagged_facts(names: list[str], source: str) -> dict[str, Any]:
    """What `write` put into the header."""
    for name in names:
        if match := re.search(rf"\[{FORMAT}\s+(\d+)\s+(.*)\]", name.lower()):
            facts: dict[str, Any] = {k: v.split(":") for k, v in re.findall(r"(\w+)=(\S+)", match[2])}
            if facts.keys() - _TAGGED:
                raise InputError(f"{source}: the heading of the row numbers is damaged; remove that column")
            return {"format": FORMAT, "version": match[1]} | facts
    return {}
