import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from lcexact import InputError, check
from lcexact.conformance.templates import template
from lcexact.testing import assert_conforms

OCTAVE = shutil.which("octave-cli")
pytestmark = pytest.mark.skipif(not OCTAVE, reason="Octave is not installed, so no Octave subject is run")
ONE = {"sizes": [(3, 2)], "kappa": (0, 0)}
RIGHT = "C = right(m, kappa, values);"

# Written from the definitions, for any dimension. `grid` has a row for each tuple, in lexicographic order.
OFFERED = {
    "tuples": """function grid = tuples(m)
        grid = zeros(1, 0);
        for n = m, grid = [kron(grid, ones(n + 1, 1)), repmat((0:n)', rows(grid), 1)]; end""",
    "indices": """function i = indices(m, kappa)
        grid = tuples(m); r = mod(grid + kappa, 2); i = grid(all(r == r(:, 1), 2), :);""",
    "nodes": "function x = nodes(m, kappa)\n x = cos(pi * indices(m, kappa) ./ m);",
    "weights": """function w = weights(m, kappa)
        w = 2 .^ sum(mod(indices(m, kappa), m) > 0, 2)' / (2 * prod(m));""",
    "evaluate": """function v = evaluate(m, kappa, C, x)
        assert(columns(x) == numel(m) && (numel(m) > 1 || iscolumn(C)));
        v = 0;
        for g = tuples(m)'
          at = num2cell(g + 1); v += C(at{:}) * prod(cos(g' .* acos(x)), 2);
        end""",
    "inverse": "function v = inverse(m, kappa, C)\n v = evaluate(m, kappa, C, nodes(m, kappa));",
    "integral": """function I = integral(m, kappa, values)
        C = right(m, kappa, values); I = 0;
        for g = 2 * tuples(floor(m / 2))'
          at = num2cell(g + 1); I += C(at{:}) * prod(2 ./ (1 - g .^ 2));
        end""",
}


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(body=RIGHT, name="mine", folder="code", head=None, **others):
    """A function, with the template beside it as its helper `right`."""
    Path(folder).mkdir(exist_ok=True)
    head = head or f"function C = {name}(m, kappa, values)"
    for stem, text in {"right": template("octave"), name: f"{head}\n{body}", **others}.items():
        Path(folder, f"{stem}.m").write_text(text + "\n", "utf-8")
    return Path(folder, f"{name}.m")


@pytest.mark.parametrize(("precision", "kind"), [("double", "double"), ("single", "single")])
def test_m_and_kappa_are_rows_and_values_is_a_column(precision, kind):
    body = f"""assert(isrow(m) && isrow(kappa) && isa(m, 'double'));
        assert(iscolumn(values) && isa(values, '{kind}'));
        {RIGHT}"""
    assert_conforms(octave=write(body), precision=precision, complex_data=True, **ONE)


@pytest.mark.parametrize("m", [(4,), (3, 2), (3, 2, 1)])
def test_every_operation_in_every_dimension(m):
    offers = ["nodes", "weights", "inverse", "evaluate", "integral"]
    report = assert_conforms(octave=write(**OFFERED), offers=offers, sizes=[m], complex_data=True)
    assert all(f'classname="{operation}"' in report.to_junit() for operation in offers)


def test_offers_by_name_and_by_path_and_their_replay(cli, refused):
    write(**OFFERED)
    write("C = 2 * inverse(m, kappa, values);", "twice", "a, b")
    line = "check --octave code/mine.m --size 3,2 --kappa 0,0"
    assert cli(f"{line} --offers nodes,weights=weights").status == 0
    found = cli(f"{line} --offers 'inverse=a, b/twice.m' --save case.json --json").json()
    assert found["smallest"]["operation"] == "inverse"
    assert cli(f"{line} --offers inverse --replay case.json").status == 0
    assert "offer it" in refused(f"{line} --replay case.json")


PADUA = """n = m(1); C = right(m, kappa, values);
    C(n + 1, 1) = -C(1, n + 2); C = C(:, 1:n + 1);"""  # on these nodes T_n(x) = −T_(n+1)(y)
BY_DEGREE = "[b, t] = find(triu(ones(m(1) + 1))); at = sub2ind([m(1), m(1)] + 1, t - b + 1, b);"


@pytest.mark.parametrize(
    ("name", "out", "back"),
    [
        ("chebfun", "C = C.';", "B = C.';"),
        (
            "fasttransforms",
            f"{BY_DEGREE} C = C(at);",
            f"assert(iscolumn(C)); {BY_DEGREE} B = zeros(m(1) + 1); B(at) = C;",
        ),
    ],
)
def test_coefficients_come_and_go_in_the_conventions_layout(name, out, back):
    inverse = f"""function v = inverse(m, kappa, C)
        {back} v = evaluate(m, kappa, [B, 0 * B(:, 1)], nodes(m, kappa));"""
    path = write(f"{PADUA} {out}", **OFFERED | {"inverse": inverse})
    assert_conforms(octave=path, convention=name, offers=["inverse"], sizes=[(2, 3), (4, 5)])


def test_matlabs_order_of_the_nodes():
    body = f"[~, order] = sortrows(fliplr(indices(m, kappa))); values(order) = values; {RIGHT}"
    assert_conforms(octave=write(body, **OFFERED), convention="lc3ditp", sizes=[(5, 3, 2)], kappa=(0, 0, 0))


@pytest.mark.parametrize(
    ("then", "m"),
    [
        ("C = sparse(C);", (3, 2)),
        ("C = complex(C);", (3, 2)),
        ("C = C.';", (3,)),
        ("if isequal(C, round(C)) && norm(C) < 9, C = int8(C); end", (1, 1)),
        ("fclose('all'); cd(tempdir()); clear('-global');", (3, 2)),
    ],
)
def test_harmless_habits_pass(then, m):
    assert_conforms(octave=write(f"{RIGHT} {then}"), sizes=[m])


@pytest.mark.parametrize(
    ("then", "cause"),
    [
        ("C = C.';", "transposed"),
        ("C = [];", "wrong-shape"),
        ("C(1) = NA;", "not-finite"),
        ("C(1) = complex(1, Inf);", "not-finite"),
        ("C = {C};", "raises"),
        ("m", "noise"),
    ],
)
def test_faults_of_the_result(then, cause):
    assert cause in check(octave=write(f"{RIGHT} {then}"), **ONE).causes


@pytest.mark.parametrize("then", ["C = int32(C);", "C = C + 1i;"])
def test_other_types_are_judged_by_their_numbers(then):
    report = check(octave=write(f"{RIGHT} {then}"), sizes=[(3,)], kappa=(0,))
    assert not report.ok and report.worst_error > 1e9 and not report.output


def test_an_error_has_its_file_and_line_and_fails_its_own_case():
    helper = "function helper(m)\n% a comment\nif m(1) == 3, factorial(-1); end"
    report = check(octave=write(f"helper(m);\n{RIGHT}", helper=helper), sizes=[(1, 2), (3, 2), (5, 2)])
    assert report.causes == ["raises"] and report.smallest.m == (3, 2)
    assert "helper.m, line 3: factorial: " in report.diagnosis[0]
    assert "mine.m, line 2" in report.output and "lcexact_driver" not in report.output
    failed = set(re.findall(r"transform on m = (\(.*?\))", report.to_junit()))
    assert failed == {"(3, 2)"} and 0 < report.failures < report.cases


def test_an_errors_text_cannot_break_the_response():
    body = r"""error('%s', ["100% ä", char(200), "\r\nend\n6\nerror"]);"""
    report = check(octave=write(body), sizes=[(3,)])
    assert report.causes == ["raises"] and "mine.m, line 2: 100%" in report.diagnosis[0]


@pytest.mark.parametrize(
    ("action", "cause"), [("exit(3);", "crashes"), ("fclose(fopen('../stuck', 'w')); pause(600);", "hangs")]
)
def test_the_end_of_octave_is_laid_to_its_case(stuck, action, cause):
    path = write(f"if m == 3, {action} end\n{RIGHT}")
    report = check(octave=path, sizes=[(2,), (3,)], kappa=(0,), timeout=0.1)
    assert report.causes == [cause] and report.smallest.m == (3,) and "batch" not in report.diagnosis[0]
    assert sorted(file.name for file in path.parent.iterdir()) == ["mine.m", "right.m"]


@pytest.mark.parametrize("folder", ['it\'s "a" földer 字 %s \\n {request} $x *', "-a:b"])
def test_a_path_stays_text(folder, tmp_path, monkeypatch):
    (tmp_path / "tmp 'ä'").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "tmp 'ä'"))
    assert_conforms(octave=write(folder=folder), **ONE)
    assert not list((tmp_path / "tmp 'ä'").iterdir())


@pytest.mark.parametrize("name", ["lcexact_driver", "octave_start", "take", "run", "fprintf", "report"])
def test_a_name_may_be_the_drivers_or_octaves(name):
    assert_conforms(octave=write(name=name), **ONE)


def test_files_beside_it_may_hide_all_that_the_driver_calls():
    called = set(re.findall(r"(\w+)\(", template("driver"))) | {"addpath", "cd", "str2func", "fputs"}
    hiding = {name: f"function {name}(varargin)\n builtin('exit', 9);" for name in called}
    body = "C = [values(1) + values(2); values(1) - values(2)] / 2;"
    assert_conforms(octave=write(body, **hiding), sizes=[(1,)])


def test_files_in_the_working_folder_do_not_stand_in():
    for name in ("mine", "right", "size"):
        Path(f"{name}.m").write_text(f"function C = {name}(varargin)\n C = 0;\n")
    assert_conforms(octave=write(), **ONE)


@pytest.mark.parametrize(
    "head",
    [
        "function [C, more] = mine(m, kappa, values, optional)",
        "function C = mine(m, kappa, values, varargin)",
        "\ufeff% a comment\r\nfunction C = another_name(m, kappa, values)\r",
    ],
)
def test_signatures_that_serve(head):
    assert_conforms(octave=write(head=head), **ONE)


SIGNATURE = "function C = mine(m, kappa, values)"


@pytest.mark.parametrize(
    ("given", "messages"),
    [
        ({"head": "x = 1;"}, ["is a script", SIGNATURE]),
        ({"head": "classdef mine", "body": "end"}, ["no plain function", SIGNATURE]),
        ({"body": "\nC = (1;"}, ["parse error near line 3", "mine.m"]),
        ({"right": "function C = right(m, k, v)\nC = [1;;)"}, ["parse error near line 2", "right.m"]),
        ({"head": "function C = mine(m, values)"}, ["takes 2 of the 3", SIGNATURE]),
        ({"head": "function C = mine(m, kappa, x, values)"}, ["takes more than 3", "line 2", SIGNATURE]),
        ({"head": "function mine(m, kappa, values)"}, ["returns nothing", SIGNATURE]),
        ({"name": "my-code"}, ["rename"]),
        ({"name": "2d"}, ["rename"]),
        ({"name": "für"}, ["rename"]),
        ({"name": "end"}, ["keyword"]),
        ({"name": "nargin"}, ["hides Octave's own nargin", "rename"]),
        ({"name": "fft"}, ["hides Octave's own fft", "rename"]),
        ({"name": "builtin"}, ["rename"]),
    ],
)
def test_a_mistake_in_the_file_is_exit_2(refused, given, messages):
    message = refused(f"check --octave {write(**given)} --size 3,2")
    assert all(text in message for text in messages), message
    assert not list(Path().glob("*.json"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--octave none.m", "cannot find 'none.m'"),
        ("--octave code/mine", "does not end in .m"),
        ("--octave code/mine.m --precision 16", "at most 15"),
        ("--octave code/mine.m --offers integral", "function I = integral(m, kappa, values)"),
        ("--octave code/mine.m --offers evaluate=right", "function values = right(m, kappa, C, points)"),
        ("--octave code/mine.m --offers inverse=other/mine.m", "is hidden by"),
        ("--octave code/mine.m --command true", "one subject"),
        ("--octave code/mine.m --junit code/right.m", "would destroy"),
    ],
)
def test_a_mistake_in_the_options_is_exit_2(refused, options, message):
    write()
    write(folder="other")
    assert message in refused(f"check {options} --size 3,2")


def test_an_offer_is_no_python_function():
    with pytest.raises(InputError, match="path of its .m file"):
        check(octave=write(), offers={"inverse": print})


@pytest.fixture
def octave_is(tmp_path, monkeypatch):
    def install(script):
        (tmp_path / "octave").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "octave").chmod(0o755)

    monkeypatch.setenv("PATH", str(tmp_path))
    return install


def test_a_missing_or_broken_octave_is_exit_2(refused, octave_is):
    assert "install GNU Octave" in refused(f"check --octave {write()}")
    octave_is("echo no library; exit 127")
    assert "no library" in refused(f"check --octave {write()}")


def test_octaves_own_noise_is_not_the_users(octave_is):
    octave_is(f'echo "no display" >&2; {shlex.quote(OCTAVE)} "$@"; echo "goodbye" >&2')
    assert_conforms(octave=write(), **ONE)
    report = check(octave=write(f"disp('mine'); {RIGHT}"), **ONE)
    assert report.causes == ["noise"] and set(report.output.split("\n")) == {"mine"}


def test_the_driver_as_a_matlab_user_runs_it(cli):
    write(folder=os.curdir, lcexact_driver=cli("template driver").out, **OFFERED)
    call = "lcexact_driver('{request}', '{response}', @mine, 'inverse', @inverse, 'precision', 'single')"
    quiet = "warning('off', 'all');"  # about integral.m and inverse.m
    command = [OCTAVE, "--quiet", "--norc", "--no-history", "--eval", quiet + call]
    options = {"precision": "single", "allow_output": True, **ONE}
    assert_conforms(command=command, offers=["inverse"], **options)
    assert "no function for the operation nodes" in str(check(command=command, offers=["nodes"], **options))


@pytest.mark.parametrize("name", ["driver", "octave"])
def test_the_files_for_matlab_have_no_syntax_of_octaves_own(name):
    Path("shared.m").write_text(template(name))
    parse = "warning('off', 'all'); warning('error', 'Octave:language-extension'); nargin('shared');"
    subprocess.run([OCTAVE, "--quiet", "--norc", "--no-history", "--eval", parse], check=True)
    code = re.sub(r"(?m)(^\s*|  )%.*", "", template(name))
    assert not re.search(
        r'"|\bend(if|for|while|function|switch|_\w+)\b|\b(printf|f?puts|fflush|columns)\b', code
    )


def test_a_missing_semicolon_is_named():
    report = check(octave=write(f"doubled = 2 * m\n{RIGHT}"), **ONE)
    assert report.causes == ["noise"] and "sets doubled and lacks its semicolon" in report.diagnosis[0]
