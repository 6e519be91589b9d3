import pytest
import sympy

import lcexact
from lcexact import NodeSet, check, cos_pi, interpolate, verify
from lcexact.display import Table, latex_text


def shouting(m, kappa, values):
    raise ValueError("<script>")


@pytest.mark.parametrize(
    ("make", "plain", "rich"),
    [
        (lambda: NodeSet((10, 6), (0, 1)), "NodeSet((10, 6), kappa=(0, 1))", "38 nodes"),
        (lambda: cos_pi(1, 7), "cos(pi/7)", r"\cos"),
        (lambda: interpolate(NodeSet((31, 30)), "x/3", digits=50), "496 coefficients, 50 digits", "<table>"),
        (lambda: verify((5, 3), ["2.7"]), "1 hold, 0 refuted", "exhaustive"),
        (lambda: check(shouting, sizes=[(2, 1)]), "fail: 0 of", "&lt;script&gt;"),
    ],
)
def test_objects_have_a_short_repr_and_a_rich_one(make, plain, rich):
    shown = make()
    assert plain in repr(shown) and len(repr(shown).splitlines()[0]) < 100 and repr(shown).count("\n") < 4
    assert rich in (getattr(shown, "_repr_html_", None) or shown._repr_latex_)()


def test_a_symbol_name_stays_text_in_a_notebook():
    p = interpolate(NodeSet(1), [sympy.Symbol("<b>"), 0], exact=True)
    assert "&lt;b&gt;" in p._repr_html_() and "<b>" not in p._repr_html_()


def test_cells_stay_text_in_every_markup():
    table = Table(["a"], [[r"<i>|$\input{x}"]])
    assert r"&lt;i&gt;|$\input{x}" in table.html()
    assert r"\<i\>\|\$\\input{x}" in table.markdown()
    assert r"\$\textbackslash{}input\{x\}" in table.latex()


def test_every_public_name_is_documented():
    assert all(getattr(lcexact, name).__doc__ for name in lcexact.__all__)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("χ_γ", r"$\chi$\textsubscript{$\gamma$}"),
        ("N_0^d", r"N\textsubscript{0}\textsuperscript{d}"),
        ("LD_u has 2^#M", r"LD\textsubscript{u} has 2\textsuperscript{\#M}"),
        ("ℓ^(n)", r"$\ell$\textsuperscript{(n)}"),
        ("theorem_2_7 in proofs_check", r"theorem\_2\_7 in proofs\_check"),
        (r"x^(\input{y}) ^", r"x\textsuperscript{(\textbackslash{}input\{y\})} \textasciicircum{}"),
    ],
)
def test_latex_has_indices_and_exponents(text, latex):
    assert latex_text(text) == latex
