"""What a subject may return: long numbers, those of other libraries, and no masks."""

import sys
from concurrent.futures import ThreadPoolExecutor

import flint
import numpy as np
import pytest
import scipy.sparse

from lcexact import NodeSet, check, interpolate
from tests.conformance.subjects import good

# On m = 1 the coefficients are the mean and half the difference.
PROGRAM = """
import sys
from decimal import Decimal, getcontext
getcontext().prec = 5010
with open(sys.argv[2], "w") as response:
    lines = open(sys.argv[1]).read().splitlines()[2:]
    for line in lines[1::2]:
        a, b = map(Decimal, line.split())
        print(2, f"{(a + b) / 2:.5005e}", f"{(a - b) / 2:.5005e}", file=response)
    print("end", file=response)
"""


def test_a_program_with_5000_digits(tmp_path):
    options = {"dim": 1, "precision": 5000, "sizes": [(1,)], "max_size": 1}
    for name, text in {"right": PROGRAM, "wrong": PROGRAM.replace("5005e", "20e")}.items():
        (tmp_path / name).write_text(text)
        report = check(command=[sys.executable, str(tmp_path / name)], **options)
        assert report.ok == (name == "right"), str(report)


def test_a_masked_result_fails():
    def masked(m, kappa, values):
        return np.ma.array(interpolate(NodeSet(m, kappa), values).to_array(), mask=True)

    report = check(masked, 1, max_size=3)
    assert not report.ok and "masked" in " ".join(report.diagnosis)


def test_a_result_in_flint_numbers():
    def in_flint(m, kappa, values):
        return [flint.arb(c) for c in interpolate(NodeSet(m, kappa), values, digits=40).to_array()]

    assert check(in_flint, 1, max_size=3, precision=30).ok


def test_a_subject_may_use_lcexact_in_a_thread():
    def threaded(m, kappa, values):
        with ThreadPoolExecutor(1) as pool:
            return pool.submit(interpolate, NodeSet(m, kappa), values, digits=20).result().to_array()

    assert check(threaded, 1, max_size=2, timeout=20).ok


@pytest.mark.parametrize(
    ("dim", "sparse"),
    [
        (2, scipy.sparse.csr_array),
        (2, scipy.sparse.dok_matrix),
        (1, scipy.sparse.lil_matrix),
        (3, lambda array: [scipy.sparse.csc_array(layer) for layer in array]),
    ],
)
def test_a_sparse_result_is_judged_by_its_numbers(dim, sparse):
    assert check(lambda *call: sparse(good.transform(*call)), dim, max_size=2).ok
    assert check(lambda *call: sparse(2 * good.transform(*call)), dim, max_size=2).causes == ["scaling"]
