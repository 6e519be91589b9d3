"""Tables as plain text, HTML, Markdown and LaTeX. Whatever a cell holds stays text."""

import html
import re
from collections.abc import Sequence
from dataclasses import dataclass

_SYMBOLS = (  # each word is a character and its LaTeX
    r"κ\kappa γ\gamma Γ\Gamma χ\chi ρ\rho δ\delta ε\epsilon π\pi Π\Pi θ\theta "
    r"ℓ\ell →\to ≥\geq ≡\equiv ′' −- ‖\| ±\pm ²^2"
)
_LATEX = {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    **{c: "\\" + c for c in "&%$#_{}"},
    **{c: f"{{{c}}}" for c in "[]*"},
    **{c: f"${c}$" for c in "<>|"},
    **{pair[0]: f"${pair[1:]}$" for pair in _SYMBOLS.split()},
}


def latex_text(text: str) -> str:
    return "".join(_LATEX.get(c, c if c.isascii() else "?") for c in text)


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~])", r"\\\1", " ".join(text.split()))


@dataclass(frozen=True)
class Table:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    notes: Sequence[str] = ()  # lines below the table
    right: Sequence[str] = ()  # the columns that are set flush right

    def text(self) -> str:
        widths = [max(map(len, column)) for column in zip(self.header, *self.rows)]
        pads = [str.rjust if name in self.right else str.ljust for name in self.header]
        lines = [
            "  ".join(pad(cell, width) for pad, cell, width in zip(pads, row, widths)).rstrip()
            for row in (self.header, *self.rows)
        ]
        return "\n".join([*lines, *([""] if self.notes else []), *self.notes])

    def html(self) -> str:
        def line(tag: str, row: Sequence[str]) -> str:
            sides = ("right" if name in self.right else "left" for name in self.header)
            cells = (f'<{tag} style="text-align:{s}">{html.escape(c)}</{tag}>' for s, c in zip(sides, row))
            return f"<tr>{''.join(cells)}</tr>"

        body = "".join(line("td", row) for row in self.rows)
        notes = "".join(f"<p>{html.escape(note)}</p>" for note in self.notes)
        return f"<table>{line('th', self.header)}{body}</table>{notes}"

    def markdown(self) -> str:
        rule = "|" + "|".join("--:" if name in self.right else "---" for name in self.header) + "|"
        head, *body = (f"| {' | '.join(map(markdown_text, row))} |" for row in (self.header, *self.rows))
        return "\n\n".join(["\n".join([head, rule, *body]), *map(markdown_text, self.notes)])

    def latex(self) -> str:
        """For the packages longtable and booktabs."""
        columns = "".join("r" if name in self.right else "l" for name in self.header)
        head, *body = (" & ".join(map(latex_text, row)) + r" \\" for row in (self.header, *self.rows))
        lines = [rf"\begin{{longtable}}{{{columns}}}", r"\toprule", head, r"\midrule\endhead", *body]
        table = "\n".join([*lines, r"\bottomrule", r"\end{longtable}"])
        return "\n\n".join([table, *map(latex_text, self.notes)])
