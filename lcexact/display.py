"""Tables as plain text, HTML, Markdown and LaTeX. Whatever a cell holds stays text."""

import html
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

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
# An index stands only after a symbol of one or two letters, so that a name such as theorem_2_7 stays whole.
_SCRIPT = re.compile(
    r"""
    (?: \^ | (?<=\b[^\W\d_]) _ | (?<=\b[^\W\d_]{2}) _ )
    (?: \( [^()]* \) | \#? [^\W_] (?![^\W_]) | \d+ )
    """,
    re.VERBOSE,
)

_SPELLINGS = {  # for a console that lacks the character; other Greek letters go by their names
    **{"ε": "eps", "λ": "lambda", "µ": "mu", "ℓ": "l", "Σ": "sum", "∏": "prod", "√": "sqrt", "∂": "d"},
    **{"→": "->", "≥": ">=", "≤": "<=", "≠": "!=", "≈": "~", "≡": "==", "⟨": "<", "⟩": ">", "‖": "||"},
    **{"−": "-", "–": "-", "±": "+-", "·": "*", "×": "x", "⁄": "/", "²": "^2", "³": "^3", "°": "deg"},
    **{"′": "'", "″": "''", "…": "...", "∈": "in", "∪": "union"},
    **{"∤": "does not divide", "⊋": "strictly contains"},
}
_ROWS_AT_ONCE = 256


def spelled(text: str, encoding: str) -> str:
    """The text with a stand-in, such as kappa for κ, for each character that the encoding lacks."""
    if text.isascii():
        return text
    return "".join(c if c.encode(encoding, "ignore") else _stand_in(c) for c in text)


def _stand_in(character: str) -> str:
    if character in _SPELLINGS:
        return _SPELLINGS[character]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(character, "")):
        case, name = greek.groups()
        return name.lower() if case == "SMALL" else name.capitalize()
    return character.encode("ascii", "backslashreplace").decode()


def _output_encoding() -> str:
    return getattr(sys.stdout, "encoding", None) or "utf-8"


def latex_text(text: str) -> str:
    """The text for LaTeX, with indices as in χ_γ lowered, and exponents as in 2^d raised."""
    pieces, done = [], 0
    for script in _SCRIPT.finditer(text):
        command = r"\textsuperscript" if script[0].startswith("^") else r"\textsubscript"
        pieces += [_escaped(text[done : script.start()]), f"{command}{{{_escaped(script[0][1:])}}}"]
        done = script.end()
    return "".join(pieces) + _escaped(text[done:])


def _escaped(text: str) -> str:
    return "".join(_LATEX.get(c, c if c.isascii() else "?") for c in text)


def markdown_text(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>|$&~])", r"\\\1", " ".join(text.split()))


@dataclass(frozen=True)
class Table:
    """Rows of text cells under a header."""

    header: Sequence[str]
    rows: Iterable[Sequence[str]]  # read more than once, so no iterator
    notes: Sequence[str] = ()  # lines below the table
    right: Sequence[str] = ()  # the columns that are set flush right

    def text(self) -> str:
        """Aligned for standard output: what its encoding lacks is spelled out before it is measured."""
        return "".join(self.pieces(self.widths()))

    def widths(self) -> list[int]:
        widths = [0] * len(self.header)
        for rows in self._spelled_rows():
            widths = [max(width, *map(len, column)) for width, column in zip(widths, zip(*rows))]
        return widths

    def pieces(self, widths: Sequence[int]) -> Iterator[str]:
        """The text, a few rows at a time."""
        sides = (">" if name in self.right else "<" for name in self.header)
        layout = "  ".join(f"{{:{side}{width}}}" for side, width in zip(sides, widths))
        for position, rows in enumerate(self._spelled_rows()):
            if position:
                yield "\n"
            yield "\n".join(layout.format(*row).rstrip() for row in rows)
        if self.notes:
            yield spelled("\n\n" + "\n".join(self.notes), _output_encoding())

    def _spelled_rows(self) -> Iterator[list[Sequence[str]]]:
        remaining, encoding = chain([self.header], self.rows), _output_encoding()
        while rows := list(islice(remaining, _ROWS_AT_ONCE)):
            if "".join(chain.from_iterable(rows)).isascii():
                yield rows
            else:
                yield [[spelled(cell, encoding) for cell in row] for row in rows]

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
