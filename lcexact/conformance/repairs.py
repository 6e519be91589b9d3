"""The known faults of a transform, each as the repair that undoes it.

A repair changes what the subject found, or what is expected of it, for all trials on one node set.
It returns None where it does not apply. Only a repair after which every trial passes is reported.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import permutations, product
from typing import Any, NamedTuple

import numpy as np

from lcexact.conformance.conventions import boxed, root_two_power, spectrum_mask
from lcexact.conformance.outcomes import comparable, error, folded
from lcexact.conformance.tasks import Oracle, Task
from lcexact.geometry.arguments import Vector
from lcexact.geometry.nodeset import NodeSet
from lcexact.geometry.rows import ranks
from lcexact.geometry.spectrum import norm_exponents
from lcexact.interpolation.arithmetic import each


@dataclass(frozen=True)
class Trials:
    """The arrays have a first axis for the tasks. `found` is None while the answers have a wrong shape."""

    tasks: list[Task]
    raw: list[np.ndarray]
    values: np.ndarray
    found: Any
    expected: np.ndarray
    detail: str = ""

    @property
    def nodes(self) -> NodeSet:
        return self.tasks[0].nodes

    @property
    def gamma(self) -> np.ndarray:
        return np.indices(self.expected.shape[1:])

    def pass_all(self) -> bool:
        allowed = self.tasks[0].terms.allowed(self.nodes)
        return self.found is not None and all(
            e <= allowed for e in map(error, self.tasks, self.found, self.expected)
        )

    def given(self, values: np.ndarray, detail: str = "", nodes: NodeSet | None = None) -> "Trials":
        """With the answers that these values, or these nodes, would call for."""
        oracle = Oracle(nodes or self.nodes, self.tasks[0].terms)
        return replace(
            self, values=values, expected=np.array([oracle.box(row) for row in values]), detail=detail
        )

    def met_values(self) -> np.ndarray:
        """What the subject's polynomials are at the nodes."""
        oracle = Oracle(self.nodes, self.tasks[0].terms)
        return np.array([oracle.values(folded(self.nodes, box)) for box in self.found])


class Repair(NamedTuple):
    kind: str
    text: str
    undo: Callable[[Trials], Trials | None]


def _transposed(axes: Vector, t: Trials) -> Trials | None:
    shape = t.tasks[0].shape
    if len(shape) != len(axes) or any(raw.size != np.prod(shape) for raw in t.raw):
        return None
    arrays = (raw.reshape([shape[j] for j in axes]).transpose(np.argsort(axes)) for raw in t.raw)
    return replace(t, found=np.array(list(map(comparable, t.tasks, arrays))))


def _divided(factor: Callable[[Trials], Any], t: Trials) -> Trials:
    return replace(t, found=t.found / factor(t))


def _is_extra(t: Trials) -> np.ndarray:
    return boxed(t.nodes, (t.nodes.spectrum == t.nodes.m).any(axis=1))


def _extra_missing(t: Trials) -> Trials:
    return replace(t, found=t.found + t.expected * _is_extra(t))


def _f(t: Trials) -> np.ndarray:
    return boxed(t.nodes, np.maximum((2 * t.nodes.spectrum == t.nodes.m).sum(axis=1) - 1, 0))


def _e(t: Trials) -> np.ndarray:
    return (t.gamma > 0).sum(axis=0)


def _norm_exponents(t: Trials) -> np.ndarray:
    return boxed(t.nodes, norm_exponents(t.nodes.spectrum, t.nodes.m))


def _signs(u: Vector, t: Trials) -> np.ndarray:
    return 1 - 2 * (np.tensordot(np.array(u) < 0, t.gamma, axes=1) % 2)


def _other_space(t: Trials) -> Trials | None:
    allowed, inside = t.tasks[0].terms.allowed(t.nodes), spectrum_mask(t.nodes)
    used = np.any([abs(box) > allowed * task.unit for box, task in zip(t.found, t.tasks)], axis=0) & ~inside
    aliases = [(gamma, *t.nodes.alias(gamma)) for gamma in map(tuple, np.argwhere(used).tolist())]
    names = [
        f"{g} for {'−' * (sign < 0)}{own}" if own else f"{g}, zero on the nodes" for g, sign, own in aliases
    ]
    detail = "it uses " + "; ".join(names[:8]) + f"; and {len(names) - 8} more" * (len(names) > 8)
    return replace(
        t, found=np.array([folded(t.nodes, box) for box in t.found]), detail=detail if names else ""
    )


def _fit(t: Trials, found: np.ndarray, true: np.ndarray, classes: np.ndarray) -> np.ndarray | None:
    """The factor from true to found in each class, if enough numbers bear it out."""
    sizes = np.array([task.unit / task.terms.epsilon or 1 for task in t.tasks]).reshape(
        -1, *[1] * classes.ndim
    )
    found, true, factors = found / sizes, true / sizes, np.ones(classes.max() + 1, dtype=found.dtype)
    for k in np.unique(classes[classes >= 0]):
        a, b = found[:, classes == k], true[:, classes == k]
        if (abs(b) > 1e-6).sum() >= 3:
            factors[k] = (a * b.conjugate()).sum().real / (abs(b) ** 2).sum()
    return factors


def _factors_text(factors: np.ndarray) -> str:
    return ", ".join(f"{float(x.real):.12g}" for x in factors)


def _scaled(by_e: bool, t: Trials) -> Trials | None:
    classes = _e(t) * by_e
    factors = _fit(t, t.found, t.expected, classes)
    if factors is None or min(abs(factors)) < 1e-12:
        return None
    detail = f"by {_factors_text(factors)}" + " for the γ with 0, 1, ... entries that are not zero" * by_e
    return replace(t, found=t.found / factors[classes], detail=detail)


def _weights(by_end: bool, t: Trials) -> Trials | None:
    """Wrong weights act as right ones on values times a factor that depends on the face."""
    faces = ranks(np.where(t.nodes.faces, 2, t.nodes.indices > 0)) if by_end else t.nodes.faces.sum(axis=1)
    classes = np.unique(faces, return_inverse=True)[1]
    factors = _fit(t, t.met_values(), t.values, classes)
    if factors is None or max(abs(factors)) < 1e-12:
        return None
    detail = (
        "" if by_end else f"from the boundary inwards they are {_factors_text(factors)} times the right ones"
    )
    return t.given(t.values * factors[classes], detail)


def _wrong_kappa(t: Trials) -> Trials | None:
    for rest in product((0, 1), repeat=t.nodes.dimension - 1):
        other = NodeSet(t.nodes.m, (0, *rest), extra_axis=t.nodes.extra_axis)
        if len(other) == len(t.nodes) and not np.array_equal(other.indices, t.nodes.indices):
            values = np.array(
                [
                    task.terms.convention.import_values(other, task.terms.numbers(task.inputs[0]))
                    for task in t.tasks
                ]
            )
            if (tried := t.given(values, f"it works on kappa = {other.kappa}", other)).pass_all():
                return tried
    return None


def _order_name(nodes: NodeSet, sent: np.ndarray) -> str:
    """`sent[k]` is the place in the input from which the subject took the value of node k."""
    i, r, taken = nodes.indices.T, nodes.parities, np.argsort(sent)
    within = {"in lexicographic order": list(i[::-1]), "with the first index fastest": list(i)}
    grids = {"": [], ", grid by grid": [r], ", grid by grid, r = 1 first": [-r]}
    for grid, name, step in product(grids, within, (1, -1)):
        if np.array_equal(taken, np.lexsort(within[name] + grids[grid])[::step]):
            return f"it takes the nodes {name}{grid}{', backwards' * (step < 0)}"
    first = ", ".join(str(tuple(index)) for index in nodes.indices[taken[:6]].tolist())
    return f"it takes the nodes in the order {first}, ..."


def _wrong_order(t: Trials) -> Trials | None:
    """The polynomial takes the given values, but at other nodes. The first trial has distinct values."""
    met, given = (each(lambda x: float(x.real), rows[0]).astype(float) for rows in (t.met_values(), t.values))
    source = np.argsort(given)[np.argsort(np.argsort(met))]
    sent = t.tasks[0].terms.convention.import_values(t.nodes, np.arange(len(given)))[source]
    return t.given(t.values[:, source], _order_name(t.nodes, sent))


def repairs(d: int) -> Iterator[Repair]:
    """In the order in which they are undone; of two that both explain a failure, the earlier is reported."""

    def scaling(kind: str, text: str, factor: Callable[[Trials], Any]) -> Repair:
        return Repair(kind, text, partial(_divided, factor))

    for axes in list(permutations(range(d)))[1:] if d <= 4 else [tuple(range(d))[::-1]]:
        yield Repair(
            "transposed",
            f"transposed axes: its array has them in the order {axes}",
            partial(_transposed, axes),
        )
    yield Repair(
        "imaginary-part", "the imaginary part is dropped", lambda t: t.given(each(lambda x: x.real, t.values))
    )
    yield Repair(
        "imaginary-part", "the imaginary part has the wrong sign", lambda t: t.given(t.values.conjugate())
    )
    yield scaling("extra-index", "the coefficient of the extra index is doubled", lambda t: 1 + _is_extra(t))
    yield scaling(
        "extra-index", "the coefficient of the extra index is halved", lambda t: 1 - _is_extra(t) / 2
    )
    yield Repair("extra-index", "the extra index is missing", _extra_missing)
    yield scaling(
        "f-forgotten", "f(γ) is forgotten in the norm, so c_γ is 2^f times too large", lambda t: 2 ** _f(t)
    )
    for u in list(product((1, -1), repeat=d))[1:]:
        names = ", ".join(f"x{j + 1}" for j in range(d) if u[j] < 0)
        yield scaling(
            "reflection", f"a reflection: it works on the nodes mirrored in {names}", partial(_signs, u)
        )
    yield scaling(
        "scaling", "orthonormal scaling, for the basis 1, √2·T_k", lambda t: root_two_power(-_e(t), t.found)
    )
    yield scaling(
        "scaling",
        "orthonormal scaling, for the χ_γ/‖χ_γ‖",
        lambda t: root_two_power(-_norm_exponents(t), t.found),
    )
    yield scaling(
        "scaling", "wrong scaling: the sums are not divided by ‖χ_γ‖²", lambda t: 0.5 ** _norm_exponents(t)
    )
    yield Repair(
        "outside-spectrum",
        "the coefficients outside Γ are not zero",
        lambda t: replace(t, found=t.found * spectrum_mask(t.nodes)),
    )
    yield Repair("other-space", "a valid interpolant, but in another space", _other_space)
    yield Repair("wrong-kappa", "a wrong kappa", _wrong_kappa)
    yield Repair("node-order", "a wrong node order", _wrong_order)
    yield Repair("scaling", "wrong scaling of all coefficients", partial(_scaled, False))
    yield Repair("scaling", "another scaling of the basis", partial(_scaled, True))
    for by_end in (False, True):
        yield Repair("boundary-weights", "wrong boundary weights", partial(_weights, by_end))
