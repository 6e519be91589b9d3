"""GNU OpenMP does not survive a fork. Code that the calling process has used must still get its verdict."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

LIBRARY = """
#include <omp.h>
int copy(int count, const double *from, double *to) {
    volatile char large_local_array[4 << 20];
    int team = 0;
    for (int k = 0; k < 4 << 20; k += 4096) large_local_array[k] = 0;
    #pragma omp parallel for reduction(max: team)
    for (int k = 0; k < count; k++) { to[k] = from[k]; team = omp_get_num_threads(); }
    return team;
}
"""
# It runs in a process of its own, so that OpenMP stays out of the other tests.
NOTEBOOK = """
import ctypes, json, signal, sys
import numpy as np
from lcexact import check
from tests.conformance.subjects import good

library = ctypes.CDLL(sys.argv[1])
library.omp_set_num_threads(3)

def transform(m, kappa, values):
    signal.signal(signal.SIGALRM, signal.SIG_IGN)  # which only a main thread may do
    assert np.geterr()["under"] == "warn"
    copied = np.empty_like(values)
    assert library.copy(len(values), values.ctypes, copied.ctypes) == 3
    return good.transform(m, kappa, copied)

np.seterr(under="warn")
transform((1, 1), (0, 0), np.ones(2))
subjects = transform, lambda *call: 2 * transform(*call)
print(json.dumps([check(f, max_size=3, timeout=10).causes for f in subjects]))
transform((1, 1), (0, 0), np.ones(2))
"""


def test_openmp_code_that_has_been_used(tmp_path):
    (tmp_path / "copy.c").write_text(LIBRARY)
    build = ["gcc", "-fopenmp", "-shared", "-fPIC", "-o", tmp_path / "copy.so", tmp_path / "copy.c"]
    if not shutil.which("gcc") or subprocess.run(build, capture_output=True).returncode:
        pytest.skip("there is no gcc with OpenMP")
    command = [sys.executable, "-c", NOTEBOOK, tmp_path / "copy.so"]
    done = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=100)
    assert done.returncode == 0, done.stderr
    assert json.loads(done.stdout) == [[], ["scaling"]]
