import html

from lcexact import check
from tests.conformance.subjects import good

FEW = {"dim": 2, "max_size": 3}


def test_a_notebook_shows_the_diagnosis():
    report = check(lambda m, kappa, values: good.transform(m, kappa, values) / 2, **FEW)
    assert report.diagnosis and report.to_dict()["coverage"] is None
    for text in report.diagnosis:
        assert text in repr(report) and html.escape(text) in report._repr_html_()
    assert "smallest: transform on m = (1, 1)" in repr(report)


def test_the_help_groups_the_options(cli):
    sections = cli("check --help").out.split("\n\n")[-5:]
    firsts = [section.split("\n")[1].split()[0] for section in sections]
    assert firsts == ["--python", "--offers", "--dim", "--precision", "--replay"]
    assert sections[0].startswith("The code to test") and "--json" in sections[-1]


def test_a_subjects_text_stays_text_in_a_notebook():
    def subject(m, kappa, values):
        print("<i>one</i>\ntwo")
        raise ValueError("<b>$a$ & b</b>")

    page = check(subject, **FEW)._repr_html_()
    assert "<b>" not in page and "<i>" not in page and "mathjax_ignore" in page
    before, output = page.split("<pre>")
    assert "&lt;b&gt;$a$ &amp; b&lt;/b&gt;" in before and "&lt;i&gt;one&lt;/i&gt;\ntwo" in output
