"""Statements on how a call ends."""

import warnings
from contextlib import suppress

import numpy as np

from benchmarks.mutants.judge.evidence import Evidence
from benchmarks.mutants.judge.statements import SET, Refuted, Untestable, require, set_in, statement
from benchmarks.mutants.sorting import call, random_values

_CASE = rf" \(transform on ({SET}), (.+)\)"


def _answer(evidence: Evidence, example: str) -> np.ndarray:
    return call(evidence.mutant, set_in(example), random_values(set_in(example)))


@statement("raises", rf"it raises (?:\w+\.)*(\w+).*{_CASE}")
def _raises(evidence: Evidence, name: str, example: str, data: str) -> None:
    try:
        _answer(evidence, example)
    except Exception as error:
        require(type(error).__qualname__ == name, example, f"it raises {error!r}")
    else:
        raise Refuted(f"at {example}, it returns")


@statement("wrong-shape", rf"it returns the shape (\(.*\)), not (\(.*\)){_CASE}")
def _wrong_shape(evidence: Evidence, found: str, right: str, example: str, data: str) -> None:
    shapes = str(_answer(evidence, example).shape), str(set_in(example).shape)
    require(shapes == (found, right), example, f"the shapes are {shapes}")


@statement("not-finite", f"it returns NaN or infinity{_CASE}")
def _not_finite(evidence: Evidence, example: str, data: str) -> None:
    nodes = set_in(example)
    values = random_values(nodes)
    basis = np.cos(np.pi * nodes.box[:, None] * nodes.indices / nodes.m).prod(axis=2)
    for given in (values, *np.eye(len(values)), *basis, values * 2.0**330, values * 2.0**-330):
        if not np.isfinite(call(evidence.mutant, nodes, given)).all():
            return
    if data != "random data":
        raise Untestable("the judge does not have these data")
    raise Refuted(f"at {example}, its numbers are finite")


@statement("noise", "it prints noise.*")
def _noise(evidence: Evidence) -> None:
    """A mutant can only print by a warning."""
    for nodes in evidence.behaviours:
        values = random_values(nodes)
        with warnings.catch_warnings(record=True) as caught, np.errstate(divide="warn"), suppress(Exception):
            warnings.simplefilter("always")
            for given in (values, np.eye(len(values))[0]):
                evidence.mutant(nodes.m, nodes.kappa, given)
        if caught:
            return
    raise Untestable("it does not warn on the judge's data")
