import numpy as np
import pytest

from lcexact import NodeSet, convention
from lcexact.conformance.cases.criteria import Criteria
from lcexact.conformance.cases.tasks import Task
from lcexact.conformance.subjects import protocol

TASK = Task("transform", NodeSet((2, 1)), Criteria(convention("lcexact")), "", (np.ones(3),))
SIX = "6\n1 2 3 4 5 6\n"


def read(response, count=1):
    return list(protocol.answers(response, [TASK] * count))


@pytest.mark.parametrize("newline", ["\n", ""])
def test_a_stated_shape_is_kept(newline):
    plain, stated = read(f"{SIX}shape 2 3\n{SIX}end{newline}", 2)
    assert (plain.found.shape, stated.found.shape) == ((3, 2), (2, 3))


def test_with_a_shape_real_data_may_get_a_complex_answer():
    (answer,) = read("shape 3 2\n12\n" + "1 2 " * 6 + "end")
    assert (answer.found == 1 + 2j).all()
    assert read("12\n" + "1 2 " * 6 + "end")[0].fault.kind == "wrong-shape"


def test_an_error_answers_its_own_case_only():
    first, second, third = read(f"error no 6 end\n#in f\nerror again\n{SIX}end\n", 3)
    assert first.fault[:3] == ("raises", "raises an error: no 6 end", "no 6 end\nin f")
    assert second.fault.output == "again" and third.fault is None


@pytest.mark.parametrize(
    ("response", "kinds"),
    [
        (SIX, [None, "cut-off"]),
        (SIX[:-1], ["cut-off"]),
        (SIX + SIX, [None, "cut-off"]),
        (SIX + "end", [None, "cut-off"]),
        (SIX + "6 1 2 end", [None, "cut-off"]),
        (SIX + "shape 3 2\n", [None, "cut-off"]),
        (SIX + "shape three\n" + SIX + "end", [None, "unreadable"]),
        (SIX + "shape 0 0\n0\nend", [None, "wrong-shape"]),
        (SIX + "shape 4 2\n" + SIX + "end", [None, "wrong-shape"]),
        (SIX + SIX + "7\nend", [None, "unreadable"]),
    ],
)
def test_a_broken_response_is_laid_to_its_case(response, kinds):
    assert [answer.fault and answer.fault.kind for answer in read(response, 2)] == kinds
