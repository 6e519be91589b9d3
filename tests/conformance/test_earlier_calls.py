"""Subjects that are not functions of their input: stale caches, dirty buffers and chance."""

import json
import os
import shutil
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest

from lcexact import InputError, check
from lcexact.conformance.earlier_calls import fewest_calls
from tests.conformance.subjects import good

FEW = {"dim": 2, "max_size": 2}
HERE = Path(__file__).parent


def norms_kept_by(key):
    kept = {}

    def subject(m, kappa, values):
        array = np.zeros(np.add(m, 1))
        array[good._is_node(m, kappa)] = good.weights(m, kappa) * values
        norms = kept.setdefault(key(m, kappa), good._inverse_norms(m, kappa))
        return good._cosine_sums(array, m) * norms

    return subject


def array_not_cleared():
    boxes = {}

    def subject(m, kappa, values):
        array = boxes.setdefault(m, np.zeros(np.add(m, 1)))
        array[good._is_node(m, kappa)] = good.weights(m, kappa) * values
        return good._cosine_sums(array, m) * good._inverse_norms(m, kappa)

    return subject


def result_kept():
    kept = {}
    return lambda m, kappa, values: kept.setdefault((m, kappa), good.transform(m, kappa, values)).copy()


def weights_changed_in_place():
    kept = {}

    def subject(m, kappa, values):
        factor = kept.setdefault((m, kappa), np.full(1, 2.0))
        factor /= 2
        return good.transform(m, kappa, factor * values)

    return subject


def on_calls(is_wrong, fault=lambda array: 2 * array):
    calls = []

    def subject(m, kappa, values):
        calls.append(m)
        array = good.transform(m, kappa, values)
        return fault(array) if is_wrong(calls) else array

    return subject


def saved_and_replayed(report, folder, **subject):
    report.save_case(folder / "case.json")
    return json.loads((folder / "case.json").read_text()), check(**subject, replay=folder / "case.json")


@pytest.mark.parametrize(
    ("subject", "words", "calls"),
    [
        (norms_kept_by(lambda m, kappa: m), "kept when kappa changes", 1),
        (norms_kept_by(lambda m, kappa: kappa), "kept when m changes", 1),
        (array_not_cleared(), "the same m and another kappa, and its data reach the answer", 1),
        (result_kept(), "its result is returned again", 1),
        (weights_changed_in_place(), "changes in place", 1),
        (on_calls(lambda calls: len(calls) > 4), "after 4 calls", 4),
        (on_calls(lambda calls: (2, 2) in calls and calls[-1] == (1, 1)), "transform on m = (2, 2)", 1),
        (on_calls(lambda calls: len(calls) == 3, lambda array: os._exit(1)), "after 2 calls", 2),
    ],
)
def test_the_calls_that_matter_are_named_and_saved(subject, words, calls, tmp_path):
    report = check(subject, **FEW)
    assert report.causes[0] == "earlier-calls" and words in report.diagnosis[0], report
    assert set(report.causes[1:]) <= {"raises", "crashes"}
    case, replayed = saved_and_replayed(report, tmp_path, function=subject)
    assert (case["version"], len(case["earlier"])) == (2, calls)
    assert (replayed.causes[0], replayed.cases) == ("earlier-calls", calls + 1)
    assert check(good.transform, replay=tmp_path / "case.json").ok


def test_a_fault_of_the_first_call_alone(tmp_path):
    subject = on_calls(lambda calls: len(calls) == 1)
    report = check(subject, **FEW)
    assert report.causes == ["earlier-calls"] and "used before it is set" in report.diagnosis[0]
    case, replayed = saved_and_replayed(report, tmp_path, function=subject)
    assert case["version"] == 1 and "earlier" not in case and not replayed.ok


@pytest.mark.parametrize("sizes", [[(2, 2)], [(1, 1), (4, 6)]])
def test_a_stale_cache_behind_another_fault_is_not_measured(sizes):
    stale = norms_kept_by(lambda m, kappa: m)
    assert check(lambda *call: 2 * stale(*call), sizes=sizes).causes == ["earlier-calls"]


def test_a_dirty_buffer_that_few_cases_show_is_not_measured():
    dirty = array_not_cleared()
    assert check(lambda *call: 2 * dirty(*call), max_size=9).causes == ["earlier-calls"]


def test_a_buffer_that_the_calling_process_has_used():
    subject = array_not_cleared()
    subject((1, 1), (0, 1), np.ones(2))
    assert check(subject, **FEW).causes == ["earlier-calls"]


def test_an_operation_that_spoils_another(tmp_path):
    spoiled = []

    def weights(m, kappa):
        spoiled.append(m)
        return good.weights(m, kappa)

    subject = {"function": on_calls(lambda _: spoiled), "offers": {"weights": weights}}
    report = check(**subject, **FEW)
    assert "after one call: weights on" in report.diagnosis[0]
    assert not saved_and_replayed(report, tmp_path, **subject)[1].ok
    with pytest.raises(InputError, match="'weights'; offer it"):
        check(subject["function"], replay=tmp_path / "case.json")


def test_a_hang_that_needs_an_earlier_call(tmp_path, stuck):
    lock = threading.Lock()

    def never_releases(*call):
        if lock.locked():
            stuck.touch()
        lock.acquire()
        return good.transform(*call)

    report = check(never_releases, timeout=0.1, **FEW)
    assert report.causes == ["earlier-calls", "hangs"]
    assert "hangs" in saved_and_replayed(report, tmp_path, function=never_releases, timeout=0.1)[1].causes


@pytest.mark.parametrize(
    "subject",
    [
        lambda *call: good.transform(*call) + 1e-9 * np.random.rand(),
        lambda *call: good.transform(*call) * (1 + 1e-6 * np.random.default_rng().random()),
        on_calls(lambda _: os.urandom(1)[0] < 128),
        on_calls(lambda _: os.urandom(1)[0] < 32),
    ],
)
def test_chance_is_neither_earlier_calls_nor_a_scaling(subject):
    assert check(subject, **FEW).causes == ["not-repeatable"]


def test_rounding_that_varies_does_not_hide_a_steady_fault():
    def doubled(*call):
        return good.transform(*call) * (2 + 2.0**-51 * (os.urandom(1)[0] % 2))

    assert check(doubled, **FEW).causes == ["scaling"]


def test_a_case_of_version_2_opens(tmp_path, refused):
    path = HERE / "case-version-2.json"
    assert check(good.transform, replay=path).cases == 2
    assert check(array_not_cleared(), replay=path).causes == ["earlier-calls"]
    for earlier in (7, ["call"], [{"operation": "transform"}]):
        (tmp_path / "bad.json").write_text(json.dumps(json.loads(path.read_text()) | {"earlier": earlier}))
        with pytest.raises(InputError, match="is damaged"):
            check(good.transform, replay=tmp_path / "bad.json")


def test_the_fewest_calls_keep_their_order():
    assert fewest_calls(list(range(1000)), lambda calls: {17, 600} <= set(calls)) == [17, 600]
    assert fewest_calls(list(range(9)), lambda calls: False) is None


# Each is run just before the program answers a case. Its response is buffered, as in most programs.
STALE_IN_C = {
    "numbers": ("if (++calls > 2) c[0] += 1;", []),
    "crash": ("if (++calls > 2) _Exit(1);", ["crashes"]),
    "hang": ('if (++calls > 2) { fclose(fopen(STUCK, "w")); pause(); }', ["hangs"]),
}
PROGRAM = r"""
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>
int main(int count, char **files) {  /* the transform on m = (1,) */
    FILE *request = fopen(files[1], "r"), *response = fopen(files[2], "w");
    int calls = 0;
    double a, b;
    fscanf(request, "%*s %*d %*d");
    while (fscanf(request, "%*d %*d %*d %*d %*d %*d %*d %lf %lf", &a, &b) == 2) {
        double c[2] = {(a + b) / 2, (a - b) / 2};
        FAULT
        fprintf(response, "2 %.17g %.17g\n", c[0], c[1]);
    }
    fprintf(response, "end\n");
    return 0;
}
"""


@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler")
@pytest.mark.parametrize(("fault", "causes"), STALE_IN_C.values(), ids=STALE_IN_C)
def test_a_program_with_state(fault, causes, tmp_path, stuck):
    (tmp_path / "stale.c").write_text(PROGRAM.replace("FAULT", fault).replace("STUCK", f'"{stuck}"'))
    subprocess.run(["cc", "-w", "-o", tmp_path / "stale", tmp_path / "stale.c"], check=True)
    subject = {"command": [tmp_path / "stale"], "timeout": 0.1}
    report = check(**subject, sizes=[(1,)])
    assert report.causes == ["earlier-calls", *causes]
    case, replayed = saved_and_replayed(report, tmp_path, **subject)
    assert len(case["earlier"]) == 2 and not replayed.ok


def test_the_same_buffer_is_a_note():
    storage = np.zeros(100)

    def in_one_buffer(m, kappa, values):
        array = good.transform(m, kappa, values)
        storage[: array.size] = array.ravel()
        return storage[: array.size].reshape(array.shape)

    report = check(in_one_buffer, **FEW)
    assert report.ok and len(report.notes) == 1 and report.to_dict()["notes"] == list(report.notes)
    assert "note: transform returns the same buffer" in str(report) and "same buffer" in report._repr_html_()


def test_fresh_arrays_and_cached_tables_get_no_note():
    kept = {}

    def weights(m, kappa):
        return kept.setdefault((m, kappa), good.weights(m, kappa))

    report = check(good.transform, offers={"weights": weights}, sizes=[(3, 2)], kappa=(0, 0))
    assert report.ok and not report.notes


@pytest.mark.parametrize("entry", [None, float("nan"), float("inf")])
def test_a_saved_input_that_is_not_finite_is_not_blamed_on_the_subject(tmp_path, entry):
    case = json.loads((HERE / "case-version-2.json").read_text())
    case["input1"][0] = entry
    (tmp_path / "bad.json").write_text(json.dumps(case))
    with pytest.raises(InputError, match="an input is not a finite number"):
        check(good.transform, replay=tmp_path / "bad.json")
