"""Text around the numbers that may change their meaning. Such text gives a warning or an error."""

import re
import warnings

from lcexact.errors import InputError, shown

_POWER = r"(?:1(?:[.,]0*)?e[+-]?\d+|10\s*(?:\^|\*\*)\s*[({]?[+-]?\d+|10[⁻⁰¹²³⁴-⁹]+|1,?00+|0[.,]0*1)(?!\.?\d)"
_FACTORS = (
    rf"(?<!\d)(?<!\d )(?:\bx|[×*·]|\btimes)\s*{_POWER}(?!\s*[*/+-])",  # ×1000, but not 100 × 100
    rf"{_POWER}\s*[*×x]\s*$",  # 1.0e+03 *
    rf"[\[(]\s*{_POWER}\s*[^\d,:\])]{{0,4}}[\])]",  # [1e-3 m]
    r"\bin (?:thousands|millions|units of \d)",
    r"\b(?:scaled?|multipl\w+|divided?)\b[\w ]* by\b",
    r"\b(?:scale|factor|multiplier|offset)\s*(?:is|[:=,;]|\s)\s*[+-]?\.?\d",
)
_FACTOR = re.compile("|".join(_FACTORS), re.IGNORECASE)
_SETTING = re.compile(r"\b(?:m|kappa|extra.axis|domain|box|order)\s*[:=]|\bpadua\b", re.IGNORECASE)


def states_factor(text: str) -> bool:
    """Whether the text is like "×10^3", "in thousands" or "scale: 0.01"."""
    return bool(_FACTOR.search(text[:1000]))


def factor_error(place: str, text: str) -> InputError:
    return InputError(
        f"{place}: {shown(text)} seems to scale or shift the numbers; apply it to them if so, and remove it"
    )


def check_title(text: str, line: int, source: str) -> None:
    """A line above the table that is neither its header nor a comment."""
    if states_factor(text):
        raise factor_error(f"{source}, line {line}", text)
    if re.search(r"\d", text) or _SETTING.search(text):
        warnings.warn(
            f"{source}, line {line}: {shown(text)} is taken for a title, and not read", stacklevel=2
        )


def check_comment(text: str, line: int, source: str) -> None:
    """A comment is skipped silently, unless it seems to state a factor or the node set."""
    if states_factor(text):
        raise factor_error(f"{source}, line {line}", text)
    if _SETTING.search(text) and "lcexact" not in text:
        warnings.warn(f"{source}, line {line}: the comment {shown(text)} is not read", stacklevel=2)
