import csv
import json
import shutil
import subprocess
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
import scipy.io

from lcexact import NodeSet, check, interpolate
from lcexact.conformance.reference_data import vectors

STORED = Path(__file__).parent / "vectors-version-1.json"


@pytest.mark.parametrize("digits", [None, 30])
def test_outputs_are_the_exact_numbers_rounded(cli, digits):
    option = f"--digits {digits}" if digits else ""
    for case in cli(f"vectors 6,4 --kappa 0,1 {option}").json()["cases"]:
        p = interpolate(NodeSet((6, 4), (0, 1)), list(map(Fraction, case["values"])), exact=True)
        rounded = np.vectorize(lambda x: x.to_decimal(digits) if digits else float(x), otypes=[object])
        assert case["coefficients"] == rounded(p.to_array()).tolist()
        assert case["integral"] == rounded(p.integral()).tolist()
        assert case["values_at"] == rounded(p([list(map(Fraction, x)) for x in case["at"]])).tolist()
        assert all(Fraction(v) == float(v) for v in case["values"])


def test_ties_and_exact_zeros():
    values = np.array([1 + 3 * 2.0**-52, 1, 1, 1])  # the ends weigh 1/6
    found = vectors._outputs(NodeSet(3), values, np.zeros((1, 1)), None)["coefficients"]
    assert found[0] == 1.0  # 1 + 2^-53 is a tie, which goes to the even neighbour
    constant = vectors._outputs(NodeSet(7), np.ones(8), np.zeros((1, 1)), None)["coefficients"]
    assert constant.tolist() == [1] + [0] * 7 and not np.signbit(constant.astype(float)).any()


def test_the_same_arguments_give_the_stored_numbers(cli):
    assert cli("vectors 3,2").json() == json.loads(STORED.read_text())
    assert check(result=STORED).ok


@pytest.mark.parametrize("options", ["", "--digits 25"])
def test_every_format_holds_the_same_numbers(cli, options):
    for suffix in ("json", "csv", "npz", "mat"):
        assert cli(f"vectors --dim 2 {options} -o v.{suffix}").status == 0
    expected = np.ravel(json.loads(Path("v.json").read_text())["cases"][7]["coefficients"]).tolist()
    with open("v.csv") as stream:
        rows = [
            r["value"] for r in csv.DictReader(stream) if (r["case"], r["quantity"]) == ("7", "coefficients")
        ]
    assert rows == list(map(str, expected))
    assert np.load("v.npz")["7/coefficients"].ravel().tolist() == expected
    assert (
        scipy.io.loadmat("v.mat", simplify_cells=True)["cases"][7]["coefficients"].ravel().tolist()
        == expected
    )
    assert check(result="v.json", precision=24 if options else "double").ok


@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler")
@pytest.mark.parametrize(("options", "conversion"), [("", "%.17g"), ("--digits 25", "%s")])
def test_the_c_header_compiles(cli, options, conversion):
    case = cli(f"vectors 5,3 {options} -o v.h --json").json()["cases"][0]
    body = (
        f'printf("{conversion} {conversion}", lcexact_cases[0].coefficients[5], lcexact_cases[0].integral);'
    )
    Path("main.c").write_text(f'#include <stdio.h>\n#include "v.h"\nint main(void) {{ {body} }}')
    subprocess.run(["cc", "-std=c99", "-Wall", "-Werror", "-pedantic", "main.c"], check=True)
    printed = subprocess.run(["./a.out"], capture_output=True, text=True).stdout.split()
    assert list(map(type(case["integral"]), printed)) == [case["coefficients"][1][1], case["integral"]]
