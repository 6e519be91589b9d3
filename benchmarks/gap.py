"""Baselines in GAP's cyclotomic numbers. GAP times itself, so its start is not counted."""

import shutil
import subprocess
from functools import cache

import numpy as np

from lcexact import NodeSet

_COSINE = "C := function(k, m) return (E(2*m)^k + E(2*m)^(-k))/2; end;;"


def _run(program: str) -> tuple[float, list[str]]:
    if not shutil.which("gap"):
        raise SystemExit("this benchmark needs GAP; on Debian: apt-get install gap-core")
    script = f'{_COSINE}\n{program}\nPrint(took, " ", answer, "\\n"); QUIT;\n'
    done = subprocess.run(["gap", "-q", "-A", "-b", "-o", "8g"], input=script, text=True, capture_output=True)
    took, *answer = done.stdout.strip().split("\n")[-1].split()
    return int(took) / 1000, answer


def _weights(nodes: NodeSet) -> str:
    return f"[{', '.join(map(str, nodes.exact_weights))}]"


@cache
def dense_gram() -> float:
    """Seconds for the Gram matrix of n = (17, 16), as one matrix product."""
    nodes = NodeSet((17, 16))
    seconds, answer = _run(f"""
        I := {nodes.indices.tolist()};; G := {nodes.spectrum.tolist()};; w := {_weights(nodes)};;
        start := Runtime();;
        chi := List(G, g -> List(I, i -> C(g[1]*i[1], 17) * C(g[2]*i[2], 16)));;
        gram := List(chi, row -> List([1..Length(w)], k -> row[k]*w[k])) * TransposedMat(chi);;
        took := Runtime() - start;; answer := IsDiagonalMat(gram);;""")
    if answer != ["true"]:
        raise SystemExit("GAP's Gram matrix is not diagonal")
    return seconds


def separable_sum(nodes: NodeSet, values: np.ndarray) -> tuple[float, str]:
    """Seconds for the sums over a 2-D index grid, as two matrix products, and the sum at γ = 0."""
    m, n = nodes.m
    seconds, answer = _run(f"""
        I := {nodes.indices.tolist()};; h := {values.tolist()};; w := {_weights(nodes)};;
        start := Runtime();;
        g := NullMat({m + 1}, {n + 1});;
        for k in [1..Length(w)] do g[I[k][1] + 1][I[k][2] + 1] := w[k]*h[k]; od;
        table := m -> List([0..m], a -> List([0..m], b -> C(a*b, m)));;
        sums := table({m}) * g * table({n});;
        took := Runtime() - start;; answer := sums[1][1];;""")
    return seconds, answer[0]
